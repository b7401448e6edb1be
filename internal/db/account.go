package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// RenameUser changes the name of an account. What is in the history keeps the name that it was made under.
func (db *DB) RenameUser(ctx context.Context, u User, name string) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		renamed, err := tx.Exec(ctx, `UPDATE users SET name = $2 WHERE id = $1 AND name <> $2`, u.ID, name)
		if err != nil || renamed.RowsAffected() == 0 {
			return err
		}
		return recordEverywhere(ctx, tx, u, Entry{Action: "account.renamed", SubjectID: u.ID, Subject: name})
	})
}

// ChangePassword is for a user who has shown the old password. It ends all their logins but one.
func (db *DB) ChangePassword(ctx context.Context, u User, passwordHash string, keep auth.Token) error {
	return db.tx(ctx, func(tx pgx.Tx) error { return setPassword(ctx, tx, u, passwordHash, keep, "password.changed") })
}

// SetPassword is for the command line. It ends all the user's logins.
func (db *DB) SetPassword(ctx context.Context, u User, passwordHash string) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		if err := setAddressProof(ctx, tx, u.ID, auth.ByOperator); err != nil {
			return err
		}
		return setPassword(ctx, tx, u, passwordHash, "", "password.set")
	})
}

// setPassword also takes away all that the old password gave: logins, API tokens, known browsers and a reset link.
// An account logs in with a password or an identity, never both.
func setPassword(ctx context.Context, tx pgx.Tx, u User, passwordHash string, keep auth.Token, action string) error {
	if _, err := tx.Exec(ctx, `UPDATE users SET password_hash = $2, signing_hash = '' WHERE id = $1`, u.ID, passwordHash); err != nil {
		return err
	}
	_, err := tx.Exec(ctx, `
		WITH l AS (DELETE FROM logins WHERE user_id = $1 AND token_hash <> $2),
		     t AS (UPDATE api_tokens SET revoked = true WHERE user_id = $1),
		     i AS (DELETE FROM identities WHERE user_id = $1),
		     b AS (DELETE FROM known_browsers WHERE user_id = $1)
		DELETE FROM password_resets WHERE user_id = $1`, u.ID, keep.Hash())
	if err != nil {
		return err
	}
	return recordEverywhere(ctx, tx, u, u.entry(action))
}

// recordEverywhere adds an entry about an account to the trail of each of its workspaces.
func recordEverywhere(ctx context.Context, tx pgx.Tx, u User, e Entry) error {
	workspaces, err := many[Workspace](ctx, tx, `SELECT workspace_id AS id FROM members WHERE user_id = $1 ORDER BY 1`, u.ID)
	if err != nil {
		return err
	}
	for _, w := range workspaces {
		if err := record(ctx, tx, Actor{User: u, WorkspaceID: w.ID}, e); err != nil {
			return err
		}
	}
	return nil
}
