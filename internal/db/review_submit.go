package db

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/calc/trace"
	"asiento/internal/review"
)

// Assignment says who is to sign a review, and by which day. The signers need no names.
type Assignment struct {
	Signers []review.Signer
	DueOn   time.Time
}

// Submission puts a project's newest revisions up for review.
type Submission struct {
	ProjectID string
	// ReviewID is the review to resubmit, or empty for a new one.
	ReviewID string
	// Digest is that of the proposal that the designer saw, without waivers.
	Digest string
	Note   string
	Assignment
}

// Submit opens a review, or the next round of the one under way, and returns its id.
func (db *DB) Submit(ctx context.Context, a Actor, s Submission) (string, error) {
	var v review.Review
	err := db.inTurn(ctx, a, func(tx pgx.Tx) error {
		standing, err := findStanding(ctx, tx, a, s.ProjectID)
		if err != nil {
			return err
		}
		if standing.ProjectArchived {
			return ErrArchived
		}
		v = review.Review{Project: standing.Project}
		if live := standing.Live(); live != nil {
			if v, err = findReview(ctx, tx, a, live.ID); err != nil {
				return err
			}
			if last := v.Latest(); v.State == review.StateOpen && last.UserID == a.ID && last.Note == s.Note && len(v.Drift()) == 0 {
				return nil // the form was sent twice
			}
		}
		if v.ID != s.ReviewID || s.Digest != review.Digest(v.Proposal(), nil) {
			return trace.Refuse(review.Whole, "review.proposal_moved")
		}
		if err := v.MaySubmit(standing.Settled()); err != nil {
			return err
		}
		if v.ID == "" {
			v.ID, v.Number = NewID(), len(standing.Reviews)+1
		}
		if err := submitRound(ctx, tx, a, &v, s); err != nil {
			return err
		}
		return db.mailSubmission(ctx, tx, a, &v, s)
	})
	return v.ID, err
}

func submitRound(ctx context.Context, tx pgx.Tx, a Actor, v *review.Review, s Submission) error {
	signers, err := v.Appoint(s.Signers, v.Proposal())
	if err != nil {
		return err
	}
	round := review.Round{Round: len(v.Rounds) + 1, Note: s.Note, Person: a.person(), At: now()}
	if round.Pins, err = pinHeads(ctx, tx, a, v.ProjectID); err != nil {
		return err
	}
	batch := &pgx.Batch{}
	batch.Queue(`
		INSERT INTO reviews (workspace_id, id, project_id, number, state, due_on) VALUES ($1, $2, $3, $4, 'open', $5)
		ON CONFLICT (workspace_id, id) DO UPDATE SET state = 'open'`, a.WorkspaceID, v.ID, v.ProjectID, v.Number, s.DueOn)
	// Withdrawing is no way around an objection: open threads pass to the next review.
	batch.Queue(`
		UPDATE threads SET review_id = $2 WHERE workspace_id = $1 AND resolved_by = ''
		AND review_id IN (SELECT id FROM reviews WHERE workspace_id = $1 AND project_id = $3 AND state = 'withdrawn')`,
		a.WorkspaceID, v.ID, v.ProjectID)
	queueRound(batch, a.WorkspaceID, v.ID, &round)
	if err := tx.SendBatch(ctx, batch).Close(); err != nil {
		return err
	}
	if err := record(ctx, tx, a, reviewEntry(v, "review.submitted", s.Note, round.Seal())); err != nil {
		return err
	}
	return assign(ctx, tx, a, v, Assignment{signers, s.DueOn})
}

// pinHeads pins the newest revision of each of a project's active shafts.
func pinHeads(ctx context.Context, tx pgx.Tx, a Actor, projectID string) ([]review.Pin, error) {
	var pins []review.Pin
	keep := func(s review.Shaft) {
		s.Failures = review.Failures(s.Findings)
		pins = append(pins, s.Pin)
	}
	err := eachPin(ctx, tx, keep, `
		SELECT json_build_object('shaft_id', s.id, 'shaft_name', s.name, 'number', r.number, 'digest', r.digest) AS pin,
		       r.edition, r.digest, r.input, r.result
		FROM shafts s JOIN shaft_revisions r ON (r.workspace_id, r.shaft_id, r.number) = (s.workspace_id, s.id, s.head)
		WHERE s.workspace_id = $1 AND s.project_id = $2 AND NOT s.archived ORDER BY s.created_at, s.id`, a.WorkspaceID, projectID)
	return pins, err
}

func queueRound(batch *pgx.Batch, workspaceID, reviewID string, round *review.Round) {
	batch.Queue(`
		INSERT INTO review_rounds (workspace_id, review_id, round, note, user_id, user_name, at)
		VALUES ($1, $2, $3, $4, nullif($5, ''), $6, $7)`,
		workspaceID, reviewID, round.Round, round.Note, round.UserID, round.UserName, round.At)
	for place, pin := range round.Pins {
		batch.Queue(`
			INSERT INTO review_pins (workspace_id, review_id, round, shaft_id, place, shaft_name, number, digest, failures)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)`,
			workspaceID, reviewID, round.Round, pin.ShaftID, place, pin.ShaftName, pin.Number, pin.Digest, pin.Failures)
	}
}

// Reassign gives a review other signers or another due day. Signatures already given stand.
func (db *DB) Reassign(ctx context.Context, a Actor, id string, to Assignment) error {
	return db.onReview(ctx, a, id, func(tx pgx.Tx, v *review.Review) error {
		if err := v.MayChange(); err != nil {
			return err
		}
		signers, err := v.Appoint(to.Signers, v.Latest().Pins)
		if err != nil {
			return err
		}
		if err := db.mailNewSigners(ctx, tx, a, v, to); err != nil {
			return err
		}
		return assign(ctx, tx, a, v, Assignment{signers, to.DueOn})
	})
}

// assign stores appointed signers, unless the review has just these and that due day.
func assign(ctx context.Context, tx pgx.Tx, a Actor, v *review.Review, to Assignment) error {
	isNew := func(s review.Signer) bool { return !v.Asks(s.UserID, s.Meaning) }
	if to.DueOn.Equal(v.DueOn) && len(to.Signers) == len(v.Signers) && !slices.ContainsFunc(to.Signers, isNew) {
		return nil
	}
	batch := &pgx.Batch{}
	batch.Queue(`UPDATE reviews SET due_on = $3 WHERE workspace_id = $1 AND id = $2`, a.WorkspaceID, v.ID, to.DueOn)
	batch.Queue(`DELETE FROM review_signers WHERE workspace_id = $1 AND review_id = $2`, a.WorkspaceID, v.ID)
	var names []string
	for _, s := range to.Signers {
		names = append(names, s.UserName)
		batch.Queue(`INSERT INTO review_signers (workspace_id, review_id, meaning, user_id, user_name) VALUES ($1, $2, $3, $4, $5)`,
			a.WorkspaceID, v.ID, s.Meaning, s.UserID, s.UserName)
	}
	if err := tx.SendBatch(ctx, batch).Close(); err != nil {
		return err
	}
	return record(ctx, tx, a, reviewEntry(v, "review.assigned", strings.Join(names, ", ")+" · "+to.DueOn.Format(time.DateOnly), ""))
}

// Withdraw ends a review without a release.
func (db *DB) Withdraw(ctx context.Context, a Actor, id string) error {
	return db.onReview(ctx, a, id, func(tx pgx.Tx, v *review.Review) error {
		if v.State == review.StateWithdrawn {
			return nil
		}
		if err := v.MayChange(); err != nil {
			return err
		}
		if err := setReviewState(ctx, tx, a, id, review.StateWithdrawn); err != nil {
			return err
		}
		if err := db.mailReview(ctx, tx, a, v, reviewNews{kind: MailWithdrawn, to: involved(v)}); err != nil {
			return err
		}
		return record(ctx, tx, a, reviewEntry(v, "review.withdrawn", "", ""))
	})
}
