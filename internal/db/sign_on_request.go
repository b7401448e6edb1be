package db

import (
	"context"
	"time"

	"asiento/internal/auth"
)

const (
	// SignOnLife is how long a person may stay at the provider.
	SignOnLife = 15 * time.Minute
	// SignOnMemory is how long a request is kept, so that one who comes back late still has what they typed.
	SignOnMemory = 24 * time.Hour

	confirmationLife = 5 * time.Minute
)

// Purpose is why a browser goes to the provider of single sign-on.
type Purpose string

// The purposes, each with its request's Target.
const (
	ToLogIn   Purpose = "log_in"  // the page to open afterwards
	ToJoin    Purpose = "join"    // the invitation's id
	ToLink    Purpose = "link"    // none
	ToConfirm Purpose = "confirm" // the address of the form
)

// SignOnRequest is what a browser went to the provider for.
type SignOnRequest struct {
	Purpose Purpose
	// UserID is who was logged in, if anyone.
	UserID string
	Target string
	// Form is what was typed, encoded as a query.
	Form string
	// Age is the time since it started, and Began that moment on this machine's clock.
	Age   time.Duration
	Began time.Time
}

// StartSignOn notes a request, and clears some old ones.
func (db *DB) StartSignOn(ctx context.Context, key auth.Token, t SignOnRequest) error {
	_, err := db.pool.Exec(ctx, `
		WITH old AS (DELETE FROM sign_on_trips WHERE key_hash IN (
			SELECT key_hash FROM sign_on_trips WHERE started_at < now() - $6::interval LIMIT 100 FOR UPDATE SKIP LOCKED))
		INSERT INTO sign_on_trips (key_hash, purpose, user_id, target, form) VALUES ($1, $2, nullif($3, ''), $4, $5)`,
		key.Hash(), t.Purpose, t.UserID, t.Target, t.Form, SignOnMemory)
	return err
}

// EndSignOn returns a request, once.
func (db *DB) EndSignOn(ctx context.Context, key auth.Token) (SignOnRequest, error) {
	r, err := one[SignOnRequest](ctx, db.pool, `
		DELETE FROM sign_on_trips WHERE key_hash = $1
		RETURNING purpose, coalesce(user_id, '') AS user_id, target, form, now() - started_at AS age`, key.Hash())
	r.Began = time.Now().Add(-r.Age)
	return r, err
}

// Confirm notes a fresh authentication, for a few minutes.
func (db *DB) Confirm(ctx context.Context, key auth.Token) error {
	_, err := db.pool.Exec(ctx, `
		WITH old AS (DELETE FROM confirmations WHERE key_hash IN (
			SELECT key_hash FROM confirmations WHERE expires_at < now() FOR UPDATE SKIP LOCKED))
		INSERT INTO confirmations (key_hash, expires_at) VALUES ($1, now() + $2)`, key.Hash(), confirmationLife)
	return err
}

// UseConfirmation reports whether there is a fresh authentication with that key, and uses it up.
func (db *DB) UseConfirmation(ctx context.Context, key auth.Token) (bool, error) {
	used, err := db.pool.Exec(ctx, `DELETE FROM confirmations WHERE key_hash = $1 AND expires_at > now()`, key.Hash())
	return used.RowsAffected() == 1, err
}
