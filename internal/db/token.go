package db

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// APIToken is what is known of a token apart from its secret.
type APIToken struct {
	ID        string
	Name      string
	UserName  string
	CreatedAt time.Time
	// LastUsedAt is right to a minute, and nil before the first use.
	LastUsedAt *time.Time
}

// The tokens that the member $2 of the workspace $1 manages: their own, or all if $3 says that they are an admin.
const managedTokens = ` t.workspace_id = $1 AND (t.user_id = $2 OR $3) `

// APITokens lists the working tokens that the actor manages, newest first.
func (db *DB) APITokens(ctx context.Context, a Actor) ([]APIToken, error) {
	return many[APIToken](ctx, db.pool, `
		SELECT t.id, t.name, u.name AS user_name, t.created_at, t.last_used_at FROM api_tokens t JOIN users u ON u.id = t.user_id
		WHERE`+managedTokens+`AND NOT t.revoked ORDER BY t.created_at DESC`, a.WorkspaceID, a.ID, a.Role == auth.Admin)
}

// AddAPIToken lets a token act as the actor. The same token again adds none, and stays revoked if it was.
func (db *DB) AddAPIToken(ctx context.Context, a Actor, name string, token auth.Token) error {
	return db.teamTx(ctx, a, auth.Viewer, func(tx pgx.Tx) error {
		id := NewID()
		added, err := tx.Exec(ctx, `
			INSERT INTO api_tokens (workspace_id, id, user_id, token_hash, name) VALUES ($1, $2, $3, $4, $5)
			ON CONFLICT (token_hash) DO NOTHING`, a.WorkspaceID, id, a.ID, token.Hash(), name)
		if err != nil || added.RowsAffected() == 0 {
			return err
		}
		return record(ctx, tx, a, Entry{Action: "token.added", SubjectID: id, Subject: name})
	})
}

// RevokeAPIToken ends a token that the actor manages, at once.
func (db *DB) RevokeAPIToken(ctx context.Context, a Actor, id string) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		var name string
		var revoked bool
		err := tx.QueryRow(ctx, `SELECT t.name, t.revoked FROM api_tokens t WHERE`+managedTokens+`AND t.id = $4 FOR NO KEY UPDATE`,
			a.WorkspaceID, a.ID, a.Role == auth.Admin, id).Scan(&name, &revoked)
		if err != nil || revoked {
			return notFound(err)
		}
		if _, err := tx.Exec(ctx, `UPDATE api_tokens SET revoked = true WHERE workspace_id = $1 AND id = $2`, a.WorkspaceID, id); err != nil {
			return err
		}
		return record(ctx, tx, a, Entry{Action: "token.revoked", SubjectID: id, Subject: name})
	})
}

// TokenActor finds the member whom a token acts as, with their present role, and
// notes the use. It writes once a minute, so that a busy token's requests do not queue.
func (db *DB) TokenActor(ctx context.Context, token auth.Token) (Actor, error) {
	return one[Actor](ctx, db.pool, `
		WITH used AS (UPDATE api_tokens SET last_used_at = now()
		              WHERE token_hash = $1 AND NOT revoked AND (last_used_at IS NULL OR last_used_at < now() - interval '1 minute'))
		SELECT u.id, u.email, u.name, `+accessColumns+`, w.id AS workspace_id, w.name AS workspace_name, m.role
		FROM api_tokens t JOIN members m USING (workspace_id, user_id)
		JOIN users u ON u.id = t.user_id JOIN workspaces w ON w.id = t.workspace_id
		WHERE t.token_hash = $1 AND NOT t.revoked`, token.Hash())
}

// WorkspacesOf lists the workspaces that a user belongs to. It is for the command line.
func (db *DB) WorkspacesOf(ctx context.Context, userID string) ([]Workspace, error) {
	return many[Workspace](ctx, db.pool, `
		SELECT w.id, w.name FROM members m JOIN workspaces w ON w.id = m.workspace_id WHERE m.user_id = $1 ORDER BY m.joined_at`, userID)
}
