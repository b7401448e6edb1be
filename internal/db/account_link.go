package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// The mails that carry an account's link, beside those for a new password.
const (
	MailAddress MailKind = "address"
	MailSigning MailKind = "signing"
)

// linkPurpose is what an account's link does. It does nothing else.
type linkPurpose string

const (
	forPassword linkPurpose = "password"
	forAddress  linkPurpose = "address"
	forSigning  linkPurpose = "signing"
)

// accountLink is a single-use link that acts on one account. It works for ResetLife.
type accountLink struct {
	token   auth.Token
	userID  string
	purpose linkPurpose
	// proof is what using it shows of the address.
	proof auth.AddressProof
	// by is the admin who made it, if one did.
	by Actor
}

// insertLink replaces any link that the account has.
func insertLink(ctx context.Context, q querier, l accountLink) error {
	_, err := q.Exec(ctx, `
		INSERT INTO password_resets (user_id, token_hash, workspace_id, made_by, expires_at, purpose, address_proof)
		VALUES ($1, $2, nullif($3, ''), nullif($4, ''), now() + $5, $6, $7)
		ON CONFLICT (user_id) DO UPDATE SET (token_hash, workspace_id, made_by, expires_at, purpose, address_proof) =
			(excluded.token_hash, excluded.workspace_id, excluded.made_by, excluded.expires_at, excluded.purpose, excluded.address_proof)`,
		l.userID, l.token.Hash(), l.by.WorkspaceID, l.by.ID, ResetLife, l.purpose, l.proof)
	return err
}

const openLink = ` password_resets WHERE token_hash = $1 AND user_id = $2 AND purpose = $3 AND expires_at > now()`

// checkLink is ErrNotFound unless useLink would take the link.
func checkLink(ctx context.Context, q querier, token auth.Token, userID string, purpose linkPurpose) error {
	_, err := one[User](ctx, q, `SELECT user_id AS id FROM`+openLink, token.Hash(), userID, purpose)
	return err
}

// useLink locks the account, uses its link up, and returns what that shows of the address.
func useLink(ctx context.Context, tx pgx.Tx, token auth.Token, userID string, purpose linkPurpose) (proof auth.AddressProof, err error) {
	if _, err := tx.Exec(ctx, `SELECT FROM users WHERE id = $1 FOR NO KEY UPDATE`, userID); err != nil {
		return "", err
	}
	err = tx.QueryRow(ctx, `DELETE FROM`+openLink+` RETURNING address_proof`, token.Hash(), userID, purpose).Scan(&proof)
	return proof, notFound(err)
}

// mailOwnLink sends the actor a link that nobody else sees. Too many are a *ThrottledError.
func (db *DB) mailOwnLink(ctx context.Context, a Actor, purpose linkPurpose, kind MailKind) error {
	if err := db.spend(ctx, []allowance{newAllowance(resetsPerAddress, "own link", a.Email)}); err != nil {
		return err
	}
	return db.tx(ctx, func(tx pgx.Tx) error {
		link := accountLink{token: auth.NewToken(), userID: a.ID, purpose: purpose, proof: auth.ByMail}
		if err := insertLink(ctx, tx, link); err != nil {
			return err
		}
		return db.mailLink(ctx, tx, Actor{User: a.User}, kind, a.Email, link.token)
	})
}
