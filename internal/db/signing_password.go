package db

import (
	"context"
	"errors"
	"strings"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// A signing password is for a linked account whose provider cannot ask for a fresh login. It opens
// no login. A login alone never sets it, or whoever found a browser open could sign.

// ErrCannotVouch refuses an admin whose workspaces are all of their own making.
var ErrCannotVouch = errors.New("only an admin of one of the operator's workspaces may do this")

func (db *DB) signingCredentials(ctx context.Context, email string) (Credentials, error) {
	return one[Credentials](ctx, db.pool,
		`SELECT id, email, name, signing_hash AS password_hash FROM users WHERE email = $1`, strings.ToLower(email))
}

// StartSigningLink returns the token of a link that sets a user's signing password. It is for
// the command line, and for an account at the moment when it is linked.
func (db *DB) StartSigningLink(ctx context.Context, userID string) (auth.Token, error) {
	token := auth.NewToken()
	return token, insertLink(ctx, db.pool, accountLink{token: token, userID: userID, purpose: forSigning})
}

// MailSigningLink mails the actor such a link.
func (db *DB) MailSigningLink(ctx context.Context, a Actor) error {
	return db.mailOwnLink(ctx, a, forSigning, MailSigning)
}

// StartMemberSigningLink is StartSigningLink by an admin, for another member. The link
// needs that member's login, so the admin cannot use it.
func (db *DB) StartMemberSigningLink(ctx context.Context, a Actor, userID string) (auth.Token, error) {
	token := auth.NewToken()
	return token, db.teamTx(ctx, a, auth.Admin, func(tx pgx.Tx) error {
		m, err := findMember(ctx, tx, a, userID)
		if err != nil {
			return err
		}
		var vouches bool
		switch err := tx.QueryRow(ctx, `SELECT $1 IN `+operatorsAdmins, a.ID).Scan(&vouches); {
		case err != nil:
			return err
		case m.ID == a.ID || !m.SignsOn:
			return ErrForbidden
		case !vouches:
			return ErrCannotVouch
		}
		if err := insertLink(ctx, tx, accountLink{token: token, userID: userID, purpose: forSigning, by: a}); err != nil {
			return err
		}
		return record(ctx, tx, a, m.entry("signing_password.link_made"))
	})
}

// CheckSigningLink is ErrNotFound unless SetSigningPassword would take the link.
func (db *DB) CheckSigningLink(ctx context.Context, u User, token auth.Token) error {
	return checkLink(ctx, db.pool, token, u.ID, forSigning)
}

// SetSigningPassword uses up the user's link.
func (db *DB) SetSigningPassword(ctx context.Context, u User, token auth.Token, hash string) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		if _, err := useLink(ctx, tx, token, u.ID, forSigning); err != nil {
			return err
		}
		return setSigningHash(ctx, tx, u, hash)
	})
}

// ChangeSigningPassword is for a user who has shown the old one.
func (db *DB) ChangeSigningPassword(ctx context.Context, u User, hash string) error {
	return db.tx(ctx, func(tx pgx.Tx) error { return setSigningHash(ctx, tx, u, hash) })
}

func setSigningHash(ctx context.Context, tx pgx.Tx, u User, hash string) error {
	_, err := one[User](ctx, tx, `UPDATE users SET signing_hash = $2 WHERE id = $1 AND password_hash = '' RETURNING id`, u.ID, hash)
	if err != nil {
		return err
	}
	return recordEverywhere(ctx, tx, u, u.entry("signing_password.set"))
}
