package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)([-.].*)?$`)

// licences are the notices of all that the target's program holds: Go, the embedded assets, and each module that is linked in.
func (t target) licences(ctx context.Context) ([]byte, error) {
	root, err := t.goTool(ctx, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	listed, err := t.goTool(ctx, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}", "./cmd/web")
	if err != nil {
		return nil, err
	}
	type notice struct{ of, path string }
	notices := []notice{{"htmx", "static/htmx.LICENSE.txt"}, {"DejaVu fonts", "internal/report/DejaVu.LICENSE.txt"}}
	modules := strings.FieldsFunc("Go\t"+root+"\n"+listed, func(r rune) bool { return r == '\n' })
	slices.Sort(modules)
	for _, line := range slices.Compact(modules) {
		module, folder, _ := strings.Cut(line, "\t")
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return e.IsDir() || !licenceName.MatchString(e.Name()) })
		if len(entries) == 0 {
			return nil, fmt.Errorf("%s has no licence file in %s", module, folder)
		}
		for _, entry := range entries {
			notices = append(notices, notice{module, filepath.Join(folder, entry.Name())})
		}
	}
	var all []byte
	for _, n := range notices {
		text, err := os.ReadFile(n.path)
		if err != nil {
			return nil, err
		}
		all = fmt.Appendf(all, "===== %s: %s =====\n\n%s\n\n", n.of, filepath.Base(n.path), text)
	}
	return all, nil
}
