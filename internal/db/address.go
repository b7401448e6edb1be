package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

func setAddressProof(ctx context.Context, tx pgx.Tx, userID string, proof auth.AddressProof) error {
	_, err := tx.Exec(ctx, `UPDATE users SET address_proof = $2 WHERE id = $1`, userID, proof)
	return err
}

// MailAddressLink mails the actor the link that verifies their address.
func (db *DB) MailAddressLink(ctx context.Context, a Actor) error {
	return db.mailOwnLink(ctx, a, forAddress, MailAddress)
}

// CheckAddressLink is ErrNotFound unless VerifyAddress would take the link.
func (db *DB) CheckAddressLink(ctx context.Context, u User, token auth.Token) error {
	return checkLink(ctx, db.pool, token, u.ID, forAddress)
}

// VerifyAddress uses up a mailed link. It needs the account's login too: an owner who merely
// opened the mail must not vouch for an account that somebody else made in their name.
func (db *DB) VerifyAddress(ctx context.Context, u User, token auth.Token) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		proof, err := useLink(ctx, tx, token, u.ID, forAddress)
		if err != nil {
			return err
		}
		if err := setAddressProof(ctx, tx, u.ID, proof); err != nil {
			return err
		}
		return recordEverywhere(ctx, tx, u, u.entry("account.verified"))
	})
}

// operatorsAdmins lists the admins of the workspaces that set-up or the command line made.
// Anyone can be the admin of a workspace of their own, so only these can vouch for a person.
const operatorsAdmins = `(SELECT o.user_id FROM members o JOIN workspaces ow ON ow.id = o.workspace_id WHERE ow.by_operator AND o.role = 'admin')`

// Unvouched reports whether nothing shows whose an account is: its address is not verified,
// and it is in none of the operator's workspaces.
func (db *DB) Unvouched(ctx context.Context, userID string) (unvouched bool, err error) {
	err = db.pool.QueryRow(ctx, `
		SELECT address_proof = '' AND NOT EXISTS (
			SELECT FROM members m JOIN workspaces w ON w.id = m.workspace_id WHERE m.user_id = u.id AND w.by_operator)
		FROM users u WHERE id = $1`, userID).Scan(&unvouched)
	return unvouched, notFound(err)
}
