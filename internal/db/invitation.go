package db

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// InvitationLife is how long an invitation's link works.
const InvitationLife = 7 * 24 * time.Hour

// ErrAlreadyInvited means that the address has an open invitation to the workspace.
var ErrAlreadyInvited = errors.New("this address has an open invitation")

// ErrUnproven means that an invitation's link does not show that its holder has the address.
var ErrUnproven = errors.New("the link does not prove the address")

// Invitation offers one address a role in a workspace.
type Invitation struct {
	ID            string
	WorkspaceID   string
	WorkspaceName string
	Email         string
	Role          auth.Role
	InviterName   string
	ExpiresAt     time.Time
	// Proof is what the link by which it was found shows of the address.
	Proof auth.AddressProof
	// Vouched says that the inviter is an admin of one of the operator's workspaces.
	Vouched bool
}

// Admits reports whether the link lets an account with a password join. That is a new one if
// there is no holder. Where there is mail, the address must be proven by the link or the account.
// Without mail, a new account rests on the word of an admin whom the operator trusts.
func (db *DB) Admits(i *Invitation, holder *Actor) bool {
	switch {
	case i.Proof != auth.Unproven:
		return true
	case holder.ID != "":
		return !db.mails || holder.AddressProof != auth.Unproven
	}
	return !db.mails && i.Vouched
}

const (
	invitationColumns = `i.id, i.workspace_id, w.name AS workspace_name, i.email, i.role, u.name AS inviter_name, i.expires_at`
	openInvitations   = ` FROM invitations i JOIN workspaces w ON w.id = i.workspace_id JOIN users u ON u.id = i.invited_by
		WHERE i.expires_at > now()`
)

// Invitations lists the open invitations of the actor's workspace.
func (db *DB) Invitations(ctx context.Context, a Actor) ([]Invitation, error) {
	return many[Invitation](ctx, db.pool, `SELECT `+invitationColumns+openInvitations+` AND i.workspace_id = $1 ORDER BY i.email`, a.WorkspaceID)
}

// Invitation finds the open invitation that a link's token belongs to.
func (db *DB) Invitation(ctx context.Context, token auth.Token) (Invitation, error) {
	return one[Invitation](ctx, db.pool, `
		SELECT `+invitationColumns+`, i.invited_by IN `+operatorsAdmins+` AS vouched,
		       CASE WHEN i.shown_hash <> $1 THEN 'mail' ELSE '' END AS proof`+openInvitations+` AND $1 IN (i.token_hash, i.shown_hash)`, token.Hash())
}

// Invite makes an invitation, and returns the link for the admin to see. Its mail has another.
func (db *DB) Invite(ctx context.Context, a Actor, email string, role auth.Role) (SecretLink, error) {
	link, id, email := SecretLink{Token: auth.NewToken()}, NewID(), strings.ToLower(email)
	err := db.teamTx(ctx, a, auth.Admin, func(tx pgx.Tx) error {
		if _, err := one[Member](ctx, tx, selectMembers+` AND u.email = $2`, a.WorkspaceID, email); err == nil {
			return ErrAlreadyMember
		} else if !errors.Is(err, ErrNotFound) {
			return err
		}
		if _, err := tx.Exec(ctx, `DELETE FROM invitations WHERE workspace_id = $1 AND expires_at <= now()`, a.WorkspaceID); err != nil {
			return err
		}
		added, err := tx.Exec(ctx, `
			INSERT INTO invitations (workspace_id, id, token_hash, email, role, invited_by, expires_at)
			VALUES ($1, $2, $3, $4, $5, $6, now() + $7) ON CONFLICT (workspace_id, email) DO NOTHING`,
			a.WorkspaceID, id, link.Token.Hash(), email, role, a.ID, InvitationLife)
		if err != nil {
			return err
		}
		if added.RowsAffected() == 0 {
			return ErrAlreadyInvited
		}
		if err := db.mailInvitation(ctx, tx, a, id, email, &link); err != nil {
			return err
		}
		return record(ctx, tx, a, Entry{Action: "invitation.made." + string(role), SubjectID: id, Subject: email})
	})
	return link, err
}

// mailInvitation gives an invitation a new link that only the mailbox gets, and notes in shown whether it went.
func (db *DB) mailInvitation(ctx context.Context, tx pgx.Tx, inviter Actor, id, email string, shown *SecretLink) error {
	mailed := SecretLink{Token: auth.NewToken()}
	err := db.offerByMail(ctx, tx, inviter, MailInvitation, email, &mailed)
	shown.Mailed, shown.HeldBack = mailed.Mailed, mailed.HeldBack
	if err != nil || !mailed.Mailed {
		return err
	}
	_, err = tx.Exec(ctx, `
		UPDATE invitations SET shown_hash = coalesce(shown_hash, token_hash), token_hash = $3 WHERE workspace_id = $1 AND id = $2`,
		inviter.WorkspaceID, id, mailed.Token.Hash())
	return err
}

// MailInvitationAgain mails an invitation anew, which ends the link of any earlier mail.
// It reports false if the day's limits hold the mail back.
func (db *DB) MailInvitationAgain(ctx context.Context, i *Invitation) (bool, error) {
	var link SecretLink
	err := db.tx(ctx, func(tx pgx.Tx) error {
		if err := lockTeam(ctx, tx, i.WorkspaceID); err != nil {
			return err
		}
		inviter, err := one[User](ctx, tx, `SELECT u.id, u.name`+openInvitations+` AND i.workspace_id = $1 AND i.id = $2`, i.WorkspaceID, i.ID)
		if err != nil {
			return err
		}
		return db.mailInvitation(ctx, tx, Actor{User: inviter, WorkspaceID: i.WorkspaceID, WorkspaceName: i.WorkspaceName}, i.ID, i.Email, &link)
	})
	return link.Mailed, err
}

// RevokeInvitation makes an invitation's link useless.
func (db *DB) RevokeInvitation(ctx context.Context, a Actor, id string) error {
	return db.teamTx(ctx, a, auth.Admin, func(tx pgx.Tx) error {
		i, err := one[Invitation](ctx, tx, `DELETE FROM invitations WHERE workspace_id = $1 AND id = $2 RETURNING email`, a.WorkspaceID, id)
		if err != nil {
			return err
		}
		return record(ctx, tx, a, Entry{Action: "invitation.revoked", SubjectID: id, Subject: i.Email})
	})
}

// Join uses up an invitation for an existing account. One made for another address is ErrNotFound.
func (db *DB) Join(ctx context.Context, token auth.Token, user User) (Actor, error) {
	return db.accept(ctx, token, user.Email, func(tx pgx.Tx, i *Invitation) (User, error) {
		holder, err := one[Actor](ctx, tx, `SELECT id, address_proof FROM users WHERE id = $1 FOR NO KEY UPDATE`, user.ID)
		switch {
		case err != nil:
			return User{}, err
		case !db.Admits(i, &holder):
			return User{}, ErrUnproven
		case holder.AddressProof != auth.Unproven:
			return user, nil
		}
		return user, setAddressProof(ctx, tx, user.ID, i.Proof)
	})
}

// JoinAsNew is Join for an account that it creates. If the address has one, it
// is ErrEmailTaken, and the invitation stays open.
func (db *DB) JoinAsNew(ctx context.Context, token auth.Token, u NewUser) (Actor, error) {
	return db.accept(ctx, token, u.Email, func(tx pgx.Tx, i *Invitation) (User, error) {
		if !db.Admits(i, &Actor{}) {
			return User{}, ErrUnproven
		}
		u.addressProof = i.Proof
		return insertUser(ctx, tx, u)
	})
}

func (db *DB) accept(ctx context.Context, token auth.Token, email string, account func(pgx.Tx, *Invitation) (User, error)) (Actor, error) {
	i, err := db.Invitation(ctx, token)
	if err != nil {
		return Actor{}, err
	}
	var actor Actor
	err = db.tx(ctx, func(tx pgx.Tx) error {
		if err := lockTeam(ctx, tx, i.WorkspaceID); err != nil {
			return err
		}
		_, err := one[Invitation](ctx, tx, `DELETE FROM invitations WHERE $1 IN (token_hash, shown_hash) AND email = $2 RETURNING id`,
			token.Hash(), strings.ToLower(email))
		if err != nil {
			return err
		}
		user, err := account(tx, &i)
		if err != nil {
			return err
		}
		if actor, err = insertMember(ctx, tx, i.WorkspaceID, user, i.Role); err != nil {
			return err
		}
		return record(ctx, tx, actor, user.entry("member.joined."+string(i.Role)))
	})
	return actor, err
}
