package db

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
)

// ResetLife is how long a link for a new password works.
const ResetLife = 24 * time.Hour

// ErrOtherWorkspaces refuses an admin a way into workspaces that are not theirs.
var ErrOtherWorkspaces = errors.New("the account also belongs to another workspace")

// StartReset returns the token of a link that sets a user's password. It is for the command line.
func (db *DB) StartReset(ctx context.Context, userID string) (auth.Token, error) {
	token := auth.NewToken()
	return token, insertLink(ctx, db.pool, accountLink{token: token, userID: userID, purpose: forPassword, proof: auth.ByOperator})
}

// StartMemberReset is StartReset by an admin, for another member who belongs to no other workspace.
func (db *DB) StartMemberReset(ctx context.Context, a Actor, userID string) (SecretLink, error) {
	link := SecretLink{Token: auth.NewToken()}
	err := db.teamTx(ctx, a, auth.Admin, func(tx pgx.Tx) error {
		m, err := findMember(ctx, tx, a, userID)
		switch {
		case err != nil:
			return err
		case m.ID == a.ID: // a borrowed login must not get round the old password
			return ErrForbidden
		case m.SignsOn:
			return ErrSignsOn
		case m.Elsewhere:
			return ErrOtherWorkspaces
		}
		if err := insertLink(ctx, tx, accountLink{token: link.Token, userID: userID, purpose: forPassword, by: a}); err != nil {
			return err
		}
		if err := db.offerByMail(ctx, tx, a, MailAdminReset, m.Email, &link); err != nil {
			return err
		}
		return record(ctx, tx, a, m.entry("password.link_made"))
	})
	return link, err
}

// An admin's link holds only while their workspace is the account's only one, and it does not use single sign-on.
const selectResetUser = `
	SELECT u.id, u.email, u.name FROM password_resets r JOIN users u ON u.id = r.user_id
	WHERE r.token_hash = $1 AND r.purpose = 'password' AND r.expires_at > now()
	  AND (r.workspace_id IS NULL
	       OR (SELECT bool_and(m.workspace_id = r.workspace_id) FROM members m WHERE m.user_id = u.id)
	          AND NOT EXISTS (SELECT FROM identities i WHERE i.user_id = u.id))`

// ResetUser finds whose password a link would set.
func (db *DB) ResetUser(ctx context.Context, token auth.Token) (User, error) {
	return one[User](ctx, db.pool, selectResetUser, token.Hash())
}

// ResetPassword uses up a link, and ends all logins of its account.
func (db *DB) ResetPassword(ctx context.Context, token auth.Token, passwordHash string) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		user, err := one[User](ctx, tx, selectResetUser+` FOR NO KEY UPDATE OF u`, token.Hash())
		if err != nil {
			return err
		}
		// The link may have been used while this waited for the account.
		proof, err := useLink(ctx, tx, token, user.ID, forPassword)
		if err != nil {
			return err
		}
		// An admin's link proves nothing, and whoever used it may not be who verified the address.
		if err := setAddressProof(ctx, tx, user.ID, proof); err != nil {
			return err
		}
		return setPassword(ctx, tx, user, passwordHash, "", "password.reset")
	})
}
