package db

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// How many wrong passwords are taken in attemptWindow, which starts with the first.
const (
	attemptWindow      = 15 * time.Minute
	attemptsPerPair    = 10 // for one address, from one client or one known browser
	attemptsPerAddress = 30
	attemptsPerClient  = 100
)

// Attempt is one try at a password.
type Attempt struct {
	// Email is the address typed, whether or not it has an account.
	Email string
	// Client is the network address that the attempt comes from.
	Client string
	// Browser is the token that KnowBrowser gave, if the browser has one.
	Browser auth.Token
	// Signing tries the signing password, in place of the one that logs in.
	Signing bool
}

// ThrottledError refuses an attempt unheard.
type ThrottledError struct{ Wait time.Duration }

func (e *ThrottledError) Error() string { return fmt.Sprintf("too many attempts; wait %s", e.Wait) }

// allowance is a count of attempts with its limit, in a window that starts with the first.
type allowance struct {
	key    []byte
	limit  int
	window time.Duration
}

func newAllowance(limit int, of ...string) allowance {
	sum := sha256.Sum256([]byte(strings.Join(of, "\x00")))
	return allowance{sum[:], limit, attemptWindow}
}

func (a allowance) daily() allowance { a.window = 24 * time.Hour; return a }

// allowances lists what an attempt counts against, the narrowest first. A
// browser that has logged in to the account has an allowance of its own, which
// no stranger can use up.
func (db *DB) allowances(ctx context.Context, at Attempt) ([]allowance, error) {
	email := strings.ToLower(at.Email)
	var known bool
	err := db.pool.QueryRow(ctx, `
		SELECT EXISTS (SELECT FROM known_browsers b JOIN users u ON u.id = b.user_id
		               WHERE u.email = $1 AND b.token_hash = $2 AND b.expires_at > now())`, email, at.Browser.Hash()).Scan(&known)
	if known {
		return []allowance{newAllowance(attemptsPerPair, "browser", email, string(at.Browser))}, err
	}
	return []allowance{
		newAllowance(attemptsPerPair, "pair", email, at.Client),
		newAllowance(attemptsPerAddress, "address", email),
		newAllowance(attemptsPerClient, "client", at.Client),
	}, err
}

// TryPassword returns the account that a password opens. A wrong password and
// an unknown address are both ErrNotFound, and too many of either are a
// *ThrottledError. The attempt is counted before the password is compared, so
// the limits hold for attempts made at once.
func (db *DB) TryPassword(ctx context.Context, at Attempt, password string) (Credentials, error) {
	allowances, err := db.allowances(ctx, at)
	if err != nil {
		return Credentials{}, err
	}
	if err := db.spend(ctx, allowances); err != nil {
		return Credentials{}, err
	}
	find := db.Credentials
	if at.Signing {
		find = db.signingCredentials
	}
	account, err := find(ctx, at.Email)
	if err != nil && !errors.Is(err, ErrNotFound) {
		return Credentials{}, err
	}
	if !auth.PasswordMatches(account.PasswordHash, password) {
		return Credentials{}, ErrNotFound
	}
	return account, db.refund(ctx, allowances)
}

// spend counts an attempt against all its allowances, or against none if one is used up.
func (db *DB) spend(ctx context.Context, allowances []allowance) error {
	_, err := db.pool.Exec(ctx, `
		DELETE FROM attempts WHERE key IN (
			SELECT key FROM attempts WHERE ends_at <= now() LIMIT 100 FOR UPDATE SKIP LOCKED)`)
	if err != nil {
		return err
	}
	return db.sideTx(ctx, func(tx pgx.Tx) error { return countAttempt(ctx, tx, allowances) })
}

// countAttempt is a *ThrottledError at the first allowance that is used up. The transaction must then be rolled back.
func countAttempt(ctx context.Context, tx pgx.Tx, allowances []allowance) error {
	for _, a := range allowances {
		var count int
		var left time.Duration
		err := tx.QueryRow(ctx, `
			INSERT INTO attempts AS a (key, count, ends_at) VALUES ($1, 1, now() + $2)
			ON CONFLICT (key) DO UPDATE SET
				count   = CASE WHEN a.ends_at > now() THEN a.count + 1 ELSE 1 END,
				ends_at = CASE WHEN a.ends_at > now() THEN a.ends_at ELSE excluded.ends_at END
			RETURNING count, ends_at - now()`, a.key, a.window).Scan(&count, &left)
		if err != nil {
			return err
		}
		if count > a.limit {
			return &ThrottledError{Wait: min(left, a.window)}
		}
	}
	return nil
}

// refund follows a right password. The narrowest count starts afresh; the
// others, which strangers share, only lose this attempt.
func (db *DB) refund(ctx context.Context, allowances []allowance) error {
	return db.sideTx(ctx, func(tx pgx.Tx) error {
		_, err := tx.Exec(ctx, `DELETE FROM attempts WHERE key = $1`, allowances[0].key)
		for _, a := range allowances[1:] {
			if err == nil {
				_, err = tx.Exec(ctx, `UPDATE attempts SET count = count - 1 WHERE key = $1 AND count > 0`, a.key)
			}
		}
		return err
	})
}

// BrowserLife is how long a browser stays known after it last logged in.
const BrowserLife = 365 * 24 * time.Hour

// KnowBrowser notes that a browser has logged in to an account, and returns
// its new token. The accounts that knew its former token go on knowing it.
func (db *DB) KnowBrowser(ctx context.Context, userID string, former auth.Token) (auth.Token, error) {
	token := auth.NewToken()
	_, err := db.pool.Exec(ctx, `
		WITH stale AS (DELETE FROM known_browsers WHERE user_id = $1 AND (token_hash = $2 OR expires_at < now())),
		     others AS (UPDATE known_browsers SET token_hash = $3 WHERE token_hash = $2 AND user_id <> $1)
		INSERT INTO known_browsers (user_id, token_hash, expires_at) VALUES ($1, $3, now() + $4)`,
		userID, former.Hash(), token.Hash(), BrowserLife)
	return token, err
}
