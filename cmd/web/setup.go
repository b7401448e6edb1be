package main

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"time"

	"asiento/internal/db"
	"asiento/internal/handlers"
)

// printSetUpLink logs the link to first-run set-up while there is no account. The token is
// in the database, so every replica and every restart prints the same one.
func (s *settings) printSetUpLink(ctx context.Context, database *db.DB, addr string) error {
	token, err := database.FirstRunToken(ctx)
	if errors.Is(err, db.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	link := cmp.Or(s.baseURL, localURL(addr)) + handlers.SetUpPath(token)
	line := slog.NewRecord(time.Now(), slog.LevelWarn, "no account exists yet; open this link to create the first", 0)
	line.Add("token", token, "link", link)
	return s.log.Handler().Handle(ctx, line) // whatever the level of the log, since nobody gets in without it
}
