# Asiento for a team. See docs/operation.md.
services:
  app:
    build: .
    restart: unless-stopped
    environment:
      # The password goes apart from the URL, so it may hold any character.
      DATABASE_URL: postgres://asiento@db:5432/asiento?sslmode=disable
      PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
      ASIENTO_BASE_URL: ${ASIENTO_BASE_URL:-}
      ASIENTO_METRICS_ADDR: ${ASIENTO_METRICS_ADDR:-}
      ASIENTO_POOL_SIZE: ${ASIENTO_POOL_SIZE:-}
      ASIENTO_RATE_LIMIT: ${ASIENTO_RATE_LIMIT:-}
      ASIENTO_REQUEST_TIMEOUT: ${ASIENTO_REQUEST_TIMEOUT:-}
      ASIENTO_SHUTDOWN_DELAY: ${ASIENTO_SHUTDOWN_DELAY:-}
      ASIENTO_SHUTDOWN_TIMEOUT: ${ASIENTO_SHUTDOWN_TIMEOUT:-}
      ASIENTO_TRUSTED_PROXIES: ${ASIENTO_TRUSTED_PROXIES:-}
      ASIENTO_LOG_FORMAT: ${ASIENTO_LOG_FORMAT:-}
      ASIENTO_LOG_LEVEL: ${ASIENTO_LOG_LEVEL:-}
      # Single sign-on.
      ASIENTO_OIDC_ISSUER: ${ASIENTO_OIDC_ISSUER:-}
      ASIENTO_OIDC_CLIENT_ID: ${ASIENTO_OIDC_CLIENT_ID:-}
      ASIENTO_OIDC_CLIENT_SECRET: ${ASIENTO_OIDC_CLIENT_SECRET:-}
      ASIENTO_OIDC_TRUSTED_DOMAINS: ${ASIENTO_OIDC_TRUSTED_DOMAINS:-}
      ASIENTO_OIDC_REQUIRED: ${ASIENTO_OIDC_REQUIRED:-}
      ASIENTO_OIDC_NAME: ${ASIENTO_OIDC_NAME:-}
      # Mail.
      ASIENTO_MAIL_FROM: ${ASIENTO_MAIL_FROM:-}
      ASIENTO_SMTP_HOST: ${ASIENTO_SMTP_HOST:-}
      ASIENTO_SMTP_USER: ${ASIENTO_SMTP_USER:-}
      ASIENTO_SMTP_SECURITY: ${ASIENTO_SMTP_SECURITY:-}
      ASIENTO_SMTP_PASSWORD: ${ASIENTO_SMTP_PASSWORD:-}
      ASIENTO_SMTP_AUTH: ${ASIENTO_SMTP_AUTH:-}
      ASIENTO_SMTP_PORT: ${ASIENTO_SMTP_PORT:-}
      ASIENTO_SMTP_OAUTH_TOKEN_URL: ${ASIENTO_SMTP_OAUTH_TOKEN_URL:-}
      ASIENTO_SMTP_OAUTH_CLIENT_ID: ${ASIENTO_SMTP_OAUTH_CLIENT_ID:-}
      ASIENTO_SMTP_OAUTH_CLIENT_SECRET: ${ASIENTO_SMTP_OAUTH_CLIENT_SECRET:-}
      ASIENTO_SMTP_OAUTH_SCOPE: ${ASIENTO_SMTP_OAUTH_SCOPE:-}
      ASIENTO_SMTP_OAUTH_REFRESH_TOKEN: ${ASIENTO_SMTP_OAUTH_REFRESH_TOKEN:-}
    # Longer than --shutdown-timeout.
    stop_grace_period: 30s
    ports:
      - "${ASIENTO_PUBLISH:-127.0.0.1:8080}:8080"
    depends_on:
      db:
        condition: service_healthy
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

  db:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: asiento
      POSTGRES_DB: asiento
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the temporary server of the first start answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=asiento]
      interval: 5s
      timeout: 5s
      retries: 12

volumes:
  database:
