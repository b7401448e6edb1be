package db

import (
	"context"
	"errors"
	"strings"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// ErrEmailTaken means that an account with that address exists.
var ErrEmailTaken = errors.New("an account with this e-mail address exists")

// User is an account.
type User struct {
	ID    string
	Email string
	Name  string
}

// NewUser is an account to create.
type NewUser struct {
	Email        string
	Name         string
	PasswordHash string

	addressProof auth.AddressProof
}

// Credentials are an account with its password hash.
type Credentials struct {
	User
	PasswordHash string
}

// Credentials finds an account by its address.
func (db *DB) Credentials(ctx context.Context, email string) (Credentials, error) {
	return one[Credentials](ctx, db.pool,
		`SELECT id, email, name, password_hash FROM users WHERE email = $1`, strings.ToLower(email))
}

// FirstRunToken returns the token that first-run set-up asks for, or
// ErrNotFound once an account exists.
func (db *DB) FirstRunToken(ctx context.Context) (string, error) {
	var token string
	err := db.pool.QueryRow(ctx, `SELECT token FROM first_run`).Scan(&token)
	return token, notFound(err)
}

// SetUp creates the first account and its workspace. It succeeds once; after
// that it is ErrNotFound.
func (db *DB) SetUp(ctx context.Context, u NewUser, workspace string) (Actor, error) {
	var actor Actor
	err := db.tx(ctx, func(tx pgx.Tx) error {
		ended, err := tx.Exec(ctx, `DELETE FROM first_run`)
		if err != nil {
			return err
		}
		if ended.RowsAffected() == 0 {
			return ErrNotFound
		}
		actor, err = insertFounder(ctx, tx, u, workspace)
		return err
	})
	return actor, err
}

// AddFounder creates an account with a workspace of its own. It is for the
// command line, and ends the first run.
func (db *DB) AddFounder(ctx context.Context, u NewUser, workspace string) (Actor, error) {
	var actor Actor
	err := db.tx(ctx, func(tx pgx.Tx) error {
		_, err := tx.Exec(ctx, `DELETE FROM first_run`)
		if err == nil {
			actor, err = insertFounder(ctx, tx, u, workspace)
		}
		return err
	})
	return actor, err
}

func insertFounder(ctx context.Context, tx pgx.Tx, u NewUser, workspace string) (Actor, error) {
	u.addressProof = auth.ByOperator
	user, err := insertUser(ctx, tx, u)
	if err != nil {
		return Actor{}, err
	}
	return insertWorkspace(ctx, tx, user, workspace, true)
}

func insertUser(ctx context.Context, tx pgx.Tx, u NewUser) (User, error) {
	user, err := one[User](ctx, tx, `
		INSERT INTO users (id, email, name, password_hash, address_proof) VALUES ($1, $2, $3, $4, $5)
		ON CONFLICT (email) DO NOTHING RETURNING id, email, name`,
		NewID(), strings.ToLower(u.Email), u.Name, u.PasswordHash, u.addressProof)
	if errors.Is(err, ErrNotFound) {
		err = ErrEmailTaken
	}
	return user, err
}

func insertWorkspace(ctx context.Context, tx pgx.Tx, founder User, name string, byOperator bool) (Actor, error) {
	actor := Actor{User: founder, WorkspaceID: NewID(), WorkspaceName: name, Role: auth.Admin}
	_, err := tx.Exec(ctx, `
		WITH w AS (INSERT INTO workspaces (id, name, by_operator) VALUES ($1, $2, $5))
		INSERT INTO members (workspace_id, user_id, role) VALUES ($1, $3, $4)`,
		actor.WorkspaceID, name, founder.ID, actor.Role, byOperator)
	if err != nil {
		return Actor{}, err
	}
	return actor, record(ctx, tx, actor, Entry{Action: "workspace.created", SubjectID: actor.WorkspaceID, Subject: name})
}
