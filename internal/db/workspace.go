package db

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// ErrForbidden means that the actor's role, as it now stands, does not allow the action.
var ErrForbidden = errors.New("the role does not allow this")

// Workspace is a team's own part of the site.
type Workspace struct{ ID, Name string }

// Workspaces lists every workspace. It is for the command line.
func (db *DB) Workspaces(ctx context.Context) ([]Workspace, error) {
	return many[Workspace](ctx, db.pool, `SELECT id, name FROM workspaces ORDER BY created_at`)
}

// CreateWorkspace starts a workspace with a user as its admin, and returns its
// id. If they administer one of that name already, it returns that one.
func (db *DB) CreateWorkspace(ctx context.Context, founder User, name string) (string, error) {
	return db.createWorkspace(ctx, founder, name, false)
}

// AddWorkspace is CreateWorkspace for the command line. Its admins are the operator's choice.
func (db *DB) AddWorkspace(ctx context.Context, founder User, name string) (string, error) {
	return db.createWorkspace(ctx, founder, name, true)
}

func (db *DB) createWorkspace(ctx context.Context, founder User, name string, byOperator bool) (string, error) {
	var id string
	err := db.tx(ctx, func(tx pgx.Tx) error {
		if _, err := tx.Exec(ctx, `SELECT FROM users WHERE id = $1 FOR NO KEY UPDATE`, founder.ID); err != nil {
			return err
		}
		err := tx.QueryRow(ctx, `
			SELECT w.id FROM members m JOIN workspaces w ON w.id = m.workspace_id
			WHERE m.user_id = $1 AND m.role = 'admin' AND w.name = $2`, founder.ID, name).Scan(&id)
		if !errors.Is(err, pgx.ErrNoRows) {
			return err
		}
		actor, err := insertWorkspace(ctx, tx, founder, name, byOperator)
		id = actor.WorkspaceID
		return err
	})
	return id, err
}

// RenameWorkspace changes the name of the actor's workspace.
func (db *DB) RenameWorkspace(ctx context.Context, a Actor, name string) error {
	return db.teamTx(ctx, a, auth.Admin, func(tx pgx.Tx) error {
		if _, err := tx.Exec(ctx, lockTrail, a.WorkspaceID); err != nil {
			return err
		}
		renamed, err := tx.Exec(ctx, `UPDATE workspaces SET name = $2 WHERE id = $1 AND name <> $2`, a.WorkspaceID, name)
		if err != nil || renamed.RowsAffected() == 0 {
			return err
		}
		return record(ctx, tx, a, Entry{Action: "workspace.renamed", SubjectID: a.WorkspaceID, Subject: name})
	})
}

// lockTeam puts the changes to who may do what in a workspace in order. It is
// not lockTrail, which has to be the last lock of a transaction.
func lockTeam(ctx context.Context, tx pgx.Tx, workspaceID string) error {
	_, err := tx.Exec(ctx, `SELECT pg_advisory_xact_lock(hashtextextended('team ' || $1, 0))`, workspaceID)
	return err
}

// teamTx runs an action under lockTeam, if the actor still has the role once the lock is held.
func (db *DB) teamTx(ctx context.Context, a Actor, needed auth.Role, action func(pgx.Tx) error) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		if err := lockTeam(ctx, tx, a.WorkspaceID); err != nil {
			return err
		}
		self, err := findMember(ctx, tx, a, a.ID)
		if err != nil {
			return err
		}
		if !self.Role.AtLeast(needed) {
			return ErrForbidden
		}
		return action(tx)
	})
}
