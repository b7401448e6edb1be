package main

import (
	"context"
	"fmt"
	"strings"

	"asiento/internal/db"
	"asiento/internal/demo"
)

func loadDemo(ctx context.Context, c *console, args []string) error {
	flags := c.flags("demo")
	data := dataFlag(flags)
	if _, err := parse(flags, args, 0); err != nil {
		return err
	}
	return c.withDatabaseOrNew(ctx, *data, func(database *db.DB) error {
		login, err := demo.Load(ctx, database)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(c.out, "The example machines are loaded. Log in with:\n\n  e-mail:   %s\n  password: %s\n\n"+
			"To check and approve, use the same password with %s.\n", login.Email, login.Password, strings.Join(login.Colleagues, " or "))
		return err
	})
}
