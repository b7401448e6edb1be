package main

import (
	"cmp"
	"context"
	"runtime"
	"runtime/debug"
	"strings"

	"asiento/internal/calc/edition"
	"asiento/migrations"
)

// version is set by the linker in make build, make install and make dist.
var version string

func printVersion(_ context.Context, c *console, args []string) error {
	if _, err := parse(c.flags("version"), args, 0); err != nil {
		return err
	}
	var recorded string // by a plain go build
	if info, ok := debug.ReadBuildInfo(); ok {
		recorded = info.Main.Version
	}
	c.line("asiento %s", cmp.Or(version, recorded, "(devel)"))
	c.line("built with %s for %s/%s", runtime.Version(), runtime.GOOS, runtime.GOARCH)
	c.line("database schema %d", migrations.Latest())
	c.line("editions %s", strings.Join(edition.Names(), ", "))
	return nil
}
