package db

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
	"asiento/internal/review"
)

// How many reset links may be asked for in attemptWindow.
const (
	resetsPerAddress = 3
	resetsPerClient  = 20
)

// How many of the links that admins make are mailed in a day. Whoever is invited
// can start a workspace and invite too, so there is also a limit for all.
const (
	linksPerAddress = 10
	linksPerAccount = 200
	linksInAll      = 2000
)

// SecretLink is a single-use link that an admin has just made. Its token cannot be read back.
type SecretLink struct {
	Token auth.Token
	// Mailed says that it is in the outbox, and HeldBack that it would be but for a limit.
	Mailed, HeldBack bool
}

// offerByMail queues an admin's link, if mail is set up and the day's limits allow it.
func (db *DB) offerByMail(ctx context.Context, tx pgx.Tx, a Actor, kind MailKind, email string, link *SecretLink) error {
	if !db.mails {
		return nil
	}
	err := pgx.BeginFunc(ctx, tx, func(savepoint pgx.Tx) error {
		return countAttempt(ctx, savepoint, []allowance{
			newAllowance(linksPerAddress, "link address", email).daily(),
			newAllowance(linksPerAccount, "link account", a.ID).daily(),
			newAllowance(linksInAll, "link").daily(),
		})
	})
	if _, link.HeldBack = errors.AsType[*ThrottledError](err); link.HeldBack {
		return nil
	}
	if err != nil {
		return err
	}
	link.Mailed = true
	return db.mailLink(ctx, tx, a, kind, email, link.Token)
}

// mailLink queues a link, in the language of the address's account or else of the actor's.
func (db *DB) mailLink(ctx context.Context, tx pgx.Tx, a Actor, kind MailKind, email string, token auth.Token) error {
	if !db.mails {
		return nil
	}
	_, err := tx.Exec(ctx, `
		INSERT INTO outbox (id, kind, recipient, actor_name, subject, token, workspace_id, language)
		VALUES ($1, $2, $3, $4, $5, $6, nullif($8, ''),
		        coalesce((SELECT language FROM users WHERE email = $3), (SELECT language FROM users WHERE id = $7), ''))`,
		NewID(), kind, email, a.Name, a.WorkspaceName, token, a.ID, a.WorkspaceID)
	return err
}

// AskForReset mails a reset link to an address, if it has an account that is
// not linked to the provider with that issuer. The result does not say whether
// it has: either way the request counts, and too many are a *ThrottledError.
func (db *DB) AskForReset(ctx context.Context, at Attempt, issuer string) error {
	email := strings.ToLower(at.Email)
	address := newAllowance(resetsPerAddress, "reset address", email)
	if err := db.spend(ctx, []allowance{address, newAllowance(resetsPerClient, "reset client", at.Client)}); err != nil {
		return err
	}
	return db.tx(ctx, func(tx pgx.Tx) error {
		// It writes in either case, so that waiting for the disk gives nothing away.
		user, err := one[User](ctx, tx, `
			WITH written AS (UPDATE attempts SET count = count WHERE key = $3)
			SELECT id FROM users u WHERE email = $1
			AND NOT EXISTS (SELECT FROM identities WHERE user_id = u.id AND issuer = $2) FOR SHARE`, email, issuer, address.key)
		if errors.Is(err, ErrNotFound) {
			return nil
		} else if err != nil {
			return err
		}
		token := auth.NewToken()
		if err := insertLink(ctx, tx, accountLink{token: token, userID: user.ID, purpose: forPassword, proof: auth.ByMail}); err != nil {
			return err
		}
		return db.mailLink(ctx, tx, Actor{}, MailReset, email, token)
	})
}

// reviewNews is something to tell about a review. Its detail and note are those of [Mail].
type reviewNews struct {
	kind         MailKind
	detail, note string
	to           []string
}

// mailReview queues news, once each, for those of its users who may see the project, but not for the actor.
func (db *DB) mailReview(ctx context.Context, tx pgx.Tx, a Actor, v *review.Review, news reviewNews) error {
	if !db.mails {
		return nil
	}
	_, err := tx.Exec(ctx, `
		INSERT INTO outbox (id, kind, recipient, language, user_id, workspace_id, review_id, actor_name, subject, number, detail, note)
		SELECT $5 || u.id, $6, u.email, coalesce(u.language, ''), u.id, m.workspace_id, $7, $8, $9, $10, $11, $12
		FROM members m JOIN users u ON u.id = m.user_id
		WHERE m.workspace_id = $1 AND u.id = ANY ($2::text[]) AND u.id <> $3
		  AND EXISTS (SELECT FROM visible_projects($1, u.id) p WHERE p.id = $4)`,
		a.WorkspaceID, news.to, a.ID, v.ProjectID, NewID(), news.kind, v.ID, a.Name, v.ProjectName, v.Number, news.detail, news.note)
	return err
}

// mailSubmission tells the signers of a round that v does not have yet.
func (db *DB) mailSubmission(ctx context.Context, tx pgx.Tx, a Actor, v *review.Review, s Submission) error {
	kind := MailRequested
	if len(v.Rounds) > 0 {
		kind = MailResubmitted
	}
	return db.mailReview(ctx, tx, a, v, reviewNews{kind, s.DueOn.Format(time.DateOnly), s.Note, userIDs(s.Signers)})
}

// mailNewSigners tells the signers whom v does not have yet. After a request for changes, they hear at the resubmission.
func (db *DB) mailNewSigners(ctx context.Context, tx pgx.Tx, a Actor, v *review.Review, to Assignment) error {
	if v.State != review.StateOpen {
		return nil
	}
	added := slices.DeleteFunc(slices.Clone(to.Signers), func(s review.Signer) bool { return v.Asks(s.UserID, s.Meaning) })
	return db.mailReview(ctx, tx, a, v, reviewNews{MailRequested, to.DueOn.Format(time.DateOnly), "", userIDs(added)})
}

// mailSignature tells everyone of a release, and the approvers of the check that makes it their turn.
func (db *DB) mailSignature(ctx context.Context, tx pgx.Tx, a Actor, v *review.Review, m review.Meaning, release *review.Release) error {
	switch {
	case release != nil:
		return db.mailReview(ctx, tx, a, v, reviewNews{MailApproved, review.Letter(release.Number), "", involved(v)})
	case m == review.Checked && len(v.Signed(m)) == v.Policy.Needs(m):
		approvers := slices.DeleteFunc(slices.Clone(v.Signers), func(s review.Signer) bool { return s.Meaning != review.Approved })
		return db.mailReview(ctx, tx, a, v, reviewNews{MailChecked, v.DueOn.Format(time.DateOnly), "", userIDs(approvers)})
	}
	return nil
}

func userIDs(signers []review.Signer) []string {
	ids := make([]string, len(signers))
	for i, s := range signers {
		ids[i] = s.UserID
	}
	return ids
}

// involved are a review's signers, those who submitted it, and the authors of its shafts.
func involved(v *review.Review) []string {
	ids := userIDs(v.Signers)
	for _, round := range v.Rounds {
		ids = append(ids, round.UserID)
	}
	for _, head := range v.Heads {
		if slices.ContainsFunc(v.Latest().Pins, func(pin review.Pin) bool { return pin.ShaftID == head.ShaftID }) {
			ids = append(ids, head.Authors...)
		}
	}
	return ids
}
