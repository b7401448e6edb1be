package db

import (
	"context"
	"time"

	"asiento/internal/auth"
)

// MailKind is what a mail is about. The messages "mail.<kind>.subject" and "mail.<kind>.body" word it.
type MailKind string

// The kinds of mail.
const (
	MailInvitation       MailKind = "invitation"
	MailReset            MailKind = "reset"
	MailAdminReset       MailKind = "admin_reset"
	MailRequested        MailKind = "requested"
	MailResubmitted      MailKind = "resubmitted"
	MailChecked          MailKind = "checked"
	MailChangesRequested MailKind = "changes_requested"
	MailApproved         MailKind = "approved"
	MailWithdrawn        MailKind = "withdrawn"
)

// Mail is a row of the outbox.
type Mail struct {
	ID                  string
	Kind                MailKind
	Recipient, Language string
	ActorName           string
	// Subject names the workspace or the project.
	Subject string
	// Token is the secret of an invitation or a reset link.
	Token                 auth.Token
	WorkspaceID, ReviewID string
	Number                int
	// Detail is a review's due day or its release's letter, and Note what the actor wrote.
	Detail, Note string
	// Attempts includes the one that is about to be made.
	Attempts int
	Age      time.Duration
	// Wanted is false once its link has ended, or the recipient may no longer see its project.
	Wanted bool
	// GivenUp says that it was only kept for admins to see, and is now to be removed.
	GivenUp bool
}

// MailPatience is how long a mail is tried, as RFC 5321 (4.5.4.1) advises. It outlasts a long weekend.
const MailPatience = 5 * 24 * time.Hour

// givenUpLife is how long admins then see it.
const givenUpLife = 7 * 24 * time.Hour

// QueueMail has actions put mail into the outbox. Call it before the first of them.
func (db *DB) QueueMail() { db.mails = true }

// QueuesMail reports whether QueueMail was called.
func (db *DB) QueuesMail() bool { return db.mails }

// ClaimMail takes the mail that is due first, or is ErrNotFound. No other
// worker gets it during the lease; after that, it is due again.
func (db *DB) ClaimMail(ctx context.Context, lease time.Duration) (Mail, error) {
	return one[Mail](ctx, db.pool, `
		UPDATE outbox o SET attempts = attempts + 1, failed_at = NULL, next_at = now() + $1
		WHERE id = (SELECT id FROM outbox WHERE next_at <= now() ORDER BY next_at LIMIT 1 FOR UPDATE SKIP LOCKED)
		RETURNING id, kind, recipient, language, actor_name, subject, token, number, detail, note, attempts, given_up, now() - queued_at AS age,
			coalesce(workspace_id, '') AS workspace_id, coalesce(review_id, '') AS review_id,
			EXISTS (SELECT FROM invitations WHERE token_hash = sha256(convert_to(o.token, 'UTF8')) AND expires_at > now())
			OR EXISTS (SELECT FROM password_resets WHERE token_hash = sha256(convert_to(o.token, 'UTF8')) AND expires_at > now())
			OR EXISTS (SELECT FROM members m, reviews v, visible_projects(o.workspace_id, o.user_id) p
			           WHERE (m.workspace_id, m.user_id) = (o.workspace_id, o.user_id)
			             AND (v.workspace_id, v.id) = (o.workspace_id, o.review_id) AND p.id = v.project_id) AS wanted`, lease)
}

// PostponeMail notes why a mail failed, and makes it due again after a wait.
func (db *DB) PostponeMail(ctx context.Context, id string, wait time.Duration, answer string) error {
	_, err := db.pool.Exec(ctx, `UPDATE outbox SET next_at = now() + $2, failed_at = now(), answer = $3 WHERE id = $1`, id, wait, answer)
	return err
}

// GiveUpMail erases a mail's link and text, and keeps the rest for admins to see. An empty answer leaves the last one.
func (db *DB) GiveUpMail(ctx context.Context, id, answer string) error {
	_, err := db.pool.Exec(ctx, `
		UPDATE outbox SET given_up = true, token = '', note = '', next_at = now() + $2, answer = coalesce(nullif($3, ''), answer)
		WHERE id = $1`, id, givenUpLife, answer)
	return err
}

// RemoveMail takes a mail, with its link, out of the outbox.
func (db *DB) RemoveMail(ctx context.Context, id string) error {
	_, err := db.pool.Exec(ctx, `DELETE FROM outbox WHERE id = $1`, id)
	return err
}

// Language is the code of the language of an account's mail. It is empty before the first login.
func (db *DB) Language(ctx context.Context, userID string) (string, error) {
	var code string
	err := db.pool.QueryRow(ctx, `SELECT coalesce(language, '') FROM users WHERE id = $1`, userID).Scan(&code)
	return code, notFound(err)
}

// SetLanguage chooses the language of an account's mail.
func (db *DB) SetLanguage(ctx context.Context, userID, code string) error {
	_, err := db.pool.Exec(ctx, `UPDATE users SET language = $2 WHERE id = $1`, userID, code)
	return err
}

// SuggestLanguage is SetLanguage for an account that has none yet.
func (db *DB) SuggestLanguage(ctx context.Context, userID, code string) error {
	_, err := db.pool.Exec(ctx, `UPDATE users SET language = $2 WHERE id = $1 AND language IS NULL`, userID, code)
	return err
}
