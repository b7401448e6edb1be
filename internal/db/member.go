package db

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// What a change of members can run into.
var (
	ErrAlreadyMember = errors.New("this account is a member of the workspace already")
	ErrLastAdmin     = errors.New("the workspace would have no admin")
)

// Member is an account with its standing in one workspace.
type Member struct {
	User
	Role     auth.Role
	JoinedAt time.Time
	// Elsewhere says that the account also belongs to another workspace.
	Elsewhere bool
	// SignsOn says that the account is linked to single sign-on.
	SignsOn      bool
	AddressProof auth.AddressProof
}

const selectMembers = `
	SELECT u.id, u.email, u.name, u.address_proof, m.role, m.joined_at, EXISTS (SELECT FROM identities i WHERE i.user_id = u.id) AS signs_on,
	       EXISTS (SELECT FROM members o WHERE o.user_id = u.id AND o.workspace_id <> $1) AS elsewhere
	FROM members m JOIN users u ON u.id = m.user_id WHERE m.workspace_id = $1`

// Members lists the members of the actor's workspace, by name.
func (db *DB) Members(ctx context.Context, a Actor) ([]Member, error) {
	return many[Member](ctx, db.pool, selectMembers+` ORDER BY lower(u.name), u.email`, a.WorkspaceID)
}

// Member finds a member of the actor's workspace.
func (db *DB) Member(ctx context.Context, a Actor, userID string) (Member, error) {
	return findMember(ctx, db.pool, a, userID)
}

func findMember(ctx context.Context, q querier, a Actor, userID string) (Member, error) {
	return one[Member](ctx, q, selectMembers+` AND u.id = $2`, a.WorkspaceID, userID)
}

// ChangeRole gives a member another role.
func (db *DB) ChangeRole(ctx context.Context, a Actor, userID string, role auth.Role) error {
	return db.teamTx(ctx, a, auth.Admin, func(tx pgx.Tx) error {
		m, err := findMember(ctx, tx, a, userID)
		if err != nil || m.Role == role {
			return err
		}
		if err := stepDown(ctx, tx, a, m); err != nil {
			return err
		}
		_, err = tx.Exec(ctx, `UPDATE members SET role = $3 WHERE workspace_id = $1 AND user_id = $2`, a.WorkspaceID, userID, role)
		if err != nil {
			return err
		}
		return record(ctx, tx, a, m.entry("member.made."+string(role)))
	})
}

// RemoveMember takes a member out of the workspace: anyone for an admin, else
// only the actor. The account stays, and so does its name in the history.
func (db *DB) RemoveMember(ctx context.Context, a Actor, userID string) error {
	needed, action := auth.Admin, "member.removed"
	if userID == a.ID {
		needed, action = auth.Viewer, "member.left"
	}
	return db.teamTx(ctx, a, needed, func(tx pgx.Tx) error {
		m, err := findMember(ctx, tx, a, userID)
		if err != nil {
			return err
		}
		if err := stepDown(ctx, tx, a, m); err != nil {
			return err
		}
		_, err = tx.Exec(ctx, `
			WITH r AS (DELETE FROM password_resets WHERE workspace_id = $1 AND user_id = $2)
			DELETE FROM members WHERE workspace_id = $1 AND user_id = $2`, a.WorkspaceID, userID)
		if err != nil {
			return err
		}
		return record(ctx, tx, a, m.entry(action))
	})
}

// stepDown comes before a member loses their role. An admin needs a successor,
// and the links they made end, since they could use them to get back in.
func stepDown(ctx context.Context, tx pgx.Tx, a Actor, m Member) error {
	if m.Role != auth.Admin {
		return nil
	}
	var succeeded bool
	err := tx.QueryRow(ctx, `
		WITH i AS (DELETE FROM invitations WHERE workspace_id = $1 AND invited_by = $2),
		     r AS (DELETE FROM password_resets WHERE workspace_id = $1 AND made_by = $2)
		SELECT EXISTS (SELECT FROM members WHERE workspace_id = $1 AND user_id <> $2 AND role = 'admin')`,
		a.WorkspaceID, m.ID).Scan(&succeeded)
	if err == nil && !succeeded {
		return ErrLastAdmin
	}
	return err
}

// AddMember puts the account with u's address into a workspace, and creates it
// from u if there is none. It asks for nobody's consent, so it is for the
// command line and the examples; pages invite.
func (db *DB) AddMember(ctx context.Context, workspaceID string, u NewUser, role auth.Role) (Actor, error) {
	var actor Actor
	u.addressProof = auth.ByOperator
	err := db.tx(ctx, func(tx pgx.Tx) error {
		if err := lockTeam(ctx, tx, workspaceID); err != nil {
			return err
		}
		user, err := findOrInsertUser(ctx, tx, u)
		if err != nil {
			return err
		}
		if actor, err = insertMember(ctx, tx, workspaceID, user, role); err != nil {
			return err
		}
		return record(ctx, tx, actor, user.entry("member.added."+string(role)))
	})
	return actor, err
}

func findOrInsertUser(ctx context.Context, tx pgx.Tx, u NewUser) (User, error) {
	user, err := insertUser(ctx, tx, u)
	if errors.Is(err, ErrEmailTaken) {
		return one[User](ctx, tx, `SELECT id, email, name FROM users WHERE email = $1`, strings.ToLower(u.Email))
	}
	return user, err
}

// insertMember also drops the account's invitation, which would let it back in after a removal.
func insertMember(ctx context.Context, tx pgx.Tx, workspaceID string, user User, role auth.Role) (Actor, error) {
	actor := Actor{User: user, WorkspaceID: workspaceID, Role: role}
	if err := tx.QueryRow(ctx, `SELECT name FROM workspaces WHERE id = $1`, workspaceID).Scan(&actor.WorkspaceName); err != nil {
		return Actor{}, notFound(err)
	}
	added, err := tx.Exec(ctx, `
		WITH i AS (DELETE FROM invitations WHERE workspace_id = $1 AND email = $4)
		INSERT INTO members (workspace_id, user_id, role) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`,
		workspaceID, user.ID, role, user.Email)
	if err == nil && added.RowsAffected() == 0 {
		err = ErrAlreadyMember
	}
	return actor, err
}

// entry is a line of the audit trail about a person. It has their address, since names can be alike.
func (u *User) entry(action string) Entry {
	return Entry{Action: action, SubjectID: u.ID, Subject: u.Name + " <" + u.Email + ">"}
}
