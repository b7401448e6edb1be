version: "2"

run:
  tests: true
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - nilerr
    - noctx
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    depguard:
      rules:
        pure-calculations:
          files: ["**/internal/calc/**", "!$test", "!**/designtest/**", "!**/griptest/**"]
          deny:
            - { pkg: asiento/internal/db, desc: calculations use no database }
            - { pkg: database/sql, desc: calculations use no database }
            - { pkg: github.com/jackc, desc: calculations use no database }
            - { pkg: asiento/internal/handlers, desc: calculations know nothing of HTTP }
            - { pkg: asiento/views, desc: calculations know nothing of pages }
            - { pkg: net, desc: calculations know nothing of HTTP }
            - { pkg: github.com/labstack, desc: calculations know nothing of HTTP }
            - { pkg: asiento/internal/i18n, desc: calculations return codes and not text }
            - { pkg: time, desc: a result must not depend on the clock }
            - { pkg: math/rand, desc: a result must be reproducible }
            - { pkg: crypto/rand, desc: a result must be reproducible }
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    generated: lax
    presets:
      - std-error-handling
    paths:
      - _templ\.go$
    rules:
      - path: _test\.go$
        linters: [noctx]

formatters:
  enable:
    - gofmt
    - goimports
  exclusions:
    generated: lax
    paths:
      - _templ\.go$

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
