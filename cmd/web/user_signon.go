package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/internal/handlers"
)

func printSigningLink(ctx context.Context, c *console, args []string) error {
	flags := c.flags("user signing-link")
	data, typed, base := dataFlag(flags), emailFlag(flags), c.baseURLFlag(flags)
	if _, err := parse(flags, args, 0); err != nil {
		return err
	}
	email, emailErr := form.Email("email", *typed)
	baseURL, baseErr := checkBaseURL(*base)
	if err := errors.Join(emailErr, baseErr); err != nil {
		return aboutFlags(err)
	}
	return c.withDatabase(ctx, *data, func(database *db.DB) error {
		account, err := findAccount(ctx, database, email)
		if err != nil {
			return err
		}
		if account.PasswordHash != "" {
			return fmt.Errorf("--email: %s signs with the password that logs it in; change that with asiento user reset-password", email)
		}
		token, err := database.StartSigningLink(ctx, account.ID)
		if err != nil {
			return err
		}
		return c.printLink(email, baseURL, handlers.SigningPasswordPath(token))
	})
}

func exemptUser(ctx context.Context, c *console, args []string) error {
	flags := c.flags("user exempt")
	data, typed := dataFlag(flags), emailFlag(flags)
	length := flags.Duration("for", 24*time.Hour, "how long the exemption lasts; 0s ends it")
	if _, err := parse(flags, args, 0); err != nil {
		return err
	}
	email, err := form.Email("email", *typed)
	if err != nil {
		return aboutFlags(err)
	}
	if *length < 0 {
		return errors.New("--for: give 0s or more")
	}
	return c.withDatabase(ctx, *data, func(database *db.DB) error {
		account, err := findAccount(ctx, database, email)
		if err != nil {
			return err
		}
		if err := database.Exempt(ctx, account.User, *length); err != nil {
			return err
		}
		if account.PasswordHash == "" {
			_, _ = fmt.Fprintln(c.errOut, "The account is linked and has no password. Give it one with asiento user reset-password.")
		}
		_, err = fmt.Fprintf(c.out, "%s may use its password until %s.\n", email, time.Now().Add(*length).UTC().Format("2006-01-02 15:04 UTC"))
		return err
	})
}
