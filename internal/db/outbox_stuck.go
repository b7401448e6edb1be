package db

import (
	"context"
	"time"
)

// StuckMail is what an admin sees of a mail that has not gone out. It has no link and no text.
type StuckMail struct {
	Kind      MailKind
	Recipient string
	// Subject names the workspace or the project.
	Subject string
	// Answer says why the last attempt failed. It is empty if there has been none.
	Answer           string
	Attempts         int
	QueuedAt, NextAt time.Time
	GivenUp          bool
}

// MostStuckMail bounds the list of StuckMail.
const MostStuckMail = 200

// A mail that no worker has tried for minutes is stuck too.
const stuckMail = ` FROM outbox WHERE workspace_id = $1 AND (answer <> '' OR queued_at < now() - interval '5 minutes')`

// StuckMail lists the workspace's, newest first. It is of every project, so it is for admins.
func (db *DB) StuckMail(ctx context.Context, a Actor) ([]StuckMail, error) {
	return many[StuckMail](ctx, db.pool, `SELECT kind, recipient, subject, answer, attempts, queued_at, next_at, given_up`+
		stuckMail+` ORDER BY queued_at DESC, recipient LIMIT $2`, a.WorkspaceID, MostStuckMail)
}

// CountStuckMail counts all of the workspace's.
func (db *DB) CountStuckMail(ctx context.Context, a Actor) (n int, err error) {
	err = db.pool.QueryRow(ctx, `SELECT count(*)`+stuckMail, a.WorkspaceID).Scan(&n)
	return n, err
}

// RetryMail makes the workspace's failed mail due at once, but not twice in half a minute.
func (db *DB) RetryMail(ctx context.Context, a Actor) error {
	_, err := db.pool.Exec(ctx, `
		UPDATE outbox SET next_at = least(next_at, failed_at + interval '30 seconds')
		WHERE workspace_id = $1 AND failed_at IS NOT NULL AND NOT given_up`, a.WorkspaceID)
	return err
}
