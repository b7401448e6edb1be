package main

import (
	"context"
	"errors"
	"flag"
	"fmt"

	"asiento/internal/db"
	"asiento/internal/db/local"
)

func dataFlag(flags *flag.FlagSet) *string {
	return flags.String("data", "", "folder of the built-in database; without it, DATABASE_URL or else the default folder is used")
}

// need is what a command asks of the database.
type need int

const (
	// existing refuses a folder or a database that Asiento has not been started on, and leaves it alone.
	existing need = iota
	// orNew is for the commands that an installation begins with.
	orNew
)

const whoCreates = "Only serve, demo, restore and user add create one"

// withServer calls use with the address of PostgreSQL: the built-in one in
// dataDir, else DATABASE_URL, else the built-in one in its default folder.
func (c *console) withServer(ctx context.Context, dataDir string, n need, use func(url string) error) (err error) {
	url := c.getenv("DATABASE_URL")
	if url == "" || dataDir != "" {
		var server *local.Server
		if server, err = c.openBuiltIn(ctx, dataDir, n); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, server.Close()) }()
		url = server.URL()
	}
	if n == existing {
		if begun, err := db.HasSchema(ctx, url); err != nil {
			return err
		} else if !begun {
			return fmt.Errorf("%w. %s", db.ErrNoSchema, whoCreates)
		}
	}
	return use(url)
}

func (c *console) openBuiltIn(ctx context.Context, dataDir string, n need) (server *local.Server, err error) {
	if dataDir == "" {
		if dataDir, err = local.DefaultDir(); err != nil {
			return nil, err
		}
	}
	if n == existing && local.Missing(dataDir) {
		return nil, fmt.Errorf("there is no database in %q: check --data or DATABASE_URL. %s", dataDir, whoCreates)
	}
	return local.Open(ctx, dataDir, c.log)
}

// withDatabase is withServer for the migrated database, which must exist.
func (c *console) withDatabase(ctx context.Context, dataDir string, use func(*db.DB) error) error {
	return c.withServer(ctx, dataDir, existing, opened(ctx, use))
}

// withDatabaseOrNew is withDatabase that creates one where there is none.
func (c *console) withDatabaseOrNew(ctx context.Context, dataDir string, use func(*db.DB) error) error {
	return c.withServer(ctx, dataDir, orNew, opened(ctx, use))
}

func opened(ctx context.Context, use func(*db.DB) error) func(url string) error {
	return func(url string) error {
		database, err := db.Open(ctx, url)
		if err != nil {
			return err
		}
		defer database.Close()
		return use(database)
	}
}
