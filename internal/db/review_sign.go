package db

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"

	"asiento/internal/calc/trace"
	"asiento/internal/review"
)

func movedOn() error { return trace.Refuse(review.Whole, "review.moved_on") }

// Sign records the actor's signature on the content that has digest, and
// refuses if the review now has other content. The caller has made sure who
// the actor is. The approval that completes a review makes its release, which
// is returned; otherwise that is nil.
func (db *DB) Sign(ctx context.Context, a Actor, id string, meaning review.Meaning, digest string) (*review.Release, error) {
	var release *review.Release
	err := db.onReview(ctx, a, id, func(tx pgx.Tx, v *review.Review) error {
		if digest != v.Digest() {
			return movedOn()
		}
		if v.HasSigned(a.ID, meaning) && !v.Awaits(a.ID, meaning) {
			release = v.Release
			return nil // the form was sent twice
		}
		if err := v.MaySign(a.ID, meaning); err != nil {
			return err
		}
		err := appendSignature(ctx, tx, a, v, meaning)
		if err == nil && meaning == review.Approved && v.Complete() {
			release, err = makeRelease(ctx, tx, a, v)
		}
		if err != nil {
			return err
		}
		return db.mailSignature(ctx, tx, a, v, meaning, release)
	})
	return release, err
}

func appendSignature(ctx context.Context, tx pgx.Tx, a Actor, v *review.Review, meaning review.Meaning) error {
	s := review.Signature{
		Round: v.Latest().Round, Meaning: meaning, Digest: v.Digest(),
		OwnWork: v.Authored(a.ID, v.Latest().Pins), Person: a.person(), At: now(),
	}
	err := tx.QueryRow(ctx, `SELECT email, address_proof FROM users WHERE id = $1`, a.ID).Scan(&s.Email, &s.AddressProof)
	if err != nil {
		return err
	}
	v.Signatures = append(v.Signatures, s)
	_, err = tx.Exec(ctx, `
		INSERT INTO signatures (workspace_id, review_id, number, round, meaning, digest, own_work, user_id, user_name, at, email, address_proof)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)`,
		a.WorkspaceID, v.ID, len(v.Signatures), s.Round, s.Meaning, s.Digest, s.OwnWork, s.UserID, s.UserName, s.At, s.Email, s.AddressProof)
	if err != nil {
		return err
	}
	return record(ctx, tx, a, reviewEntry(v, "review."+string(meaning), "", s.Seal()))
}

func makeRelease(ctx context.Context, tx pgx.Tx, a Actor, v *review.Review) (*review.Release, error) {
	r := &review.Release{
		ReviewID: v.ID, Round: v.Latest().Round, ProjectName: v.ProjectName, Digest: v.Digest(),
		Checks: v.Policy.Checks, Approvals: v.Policy.Approvals, At: now(),
	}
	err := tx.QueryRow(ctx, `
		WITH earlier AS (UPDATE reviews SET state = 'superseded' WHERE workspace_id = $1 AND project_id = $2 AND state = 'approved')
		INSERT INTO releases (workspace_id, project_id, number, review_id, round, project_name, digest, checks, approvals, at)
		VALUES ($1, $2, (SELECT coalesce(max(number), 0) + 1 FROM releases WHERE workspace_id = $1 AND project_id = $2),
		        $3, $4, $5, $6, $7, $8, $9)
		RETURNING number`,
		a.WorkspaceID, v.ProjectID, v.ID, r.Round, r.ProjectName, r.Digest, r.Checks, r.Approvals, r.At).Scan(&r.Number)
	if err != nil {
		return nil, err
	}
	if err := setReviewState(ctx, tx, a, v.ID, review.StateApproved); err != nil {
		return nil, err
	}
	e := reviewEntry(v, "release.made", "", r.Seal())
	e.Subject = review.Letter(r.Number)
	return r, record(ctx, tx, a, e)
}

// RequestChanges sends the round with that number back to the designer.
func (db *DB) RequestChanges(ctx context.Context, a Actor, id string, round int, reason string) error {
	return db.onReview(ctx, a, id, func(tx pgx.Tx, v *review.Review) error {
		if slices.ContainsFunc(v.Requests, func(c review.ChangeRequest) bool { return c.Round == round && c.UserID == a.ID && c.Reason == reason }) {
			return nil // the form was sent twice
		}
		if round != v.Latest().Round {
			return movedOn()
		}
		if err := v.MayRequestChanges(a.ID); err != nil {
			return err
		}
		c := review.ChangeRequest{Round: round, Reason: reason, Person: a.person(), At: now()}
		_, err := tx.Exec(ctx, `
			INSERT INTO change_requests (workspace_id, review_id, round, reason, user_id, user_name, at)
			VALUES ($1, $2, $3, $4, $5, $6, $7)`, a.WorkspaceID, id, c.Round, c.Reason, c.UserID, c.UserName, c.At)
		if err != nil {
			return err
		}
		if err := setReviewState(ctx, tx, a, id, review.StateChangesRequested); err != nil {
			return err
		}
		if err := db.mailReview(ctx, tx, a, v, reviewNews{kind: MailChangesRequested, note: reason, to: involved(v)}); err != nil {
			return err
		}
		return record(ctx, tx, a, reviewEntry(v, "review.changes_requested", reason, c.Seal()))
	})
}

// Waive accepts the failed check that has a topic's key.
func (db *DB) Waive(ctx context.Context, a Actor, id, topicKey, reason string) error {
	return db.onReview(ctx, a, id, func(tx pgx.Tx, v *review.Review) error {
		if err := v.MayWaive(a.ID); err != nil {
			return err
		}
		t, err := findTopic(ctx, tx, a, v, topicKey)
		if err != nil {
			return err
		}
		if t.Finding == nil || t.Finding.Level != trace.Fail {
			return movedOn()
		}
		if given := v.Waiver(t.ShaftID, t.Fingerprint); given != nil {
			if given.UserID == a.ID && given.Reason == reason {
				return nil // the form was sent twice
			}
			return trace.Refuse(review.Whole, "review.waived_already", trace.Text("name", given.UserName))
		}
		w := review.Waiver{
			ShaftID: t.ShaftID, Fingerprint: t.Fingerprint, PartID: t.PartID, Code: t.Finding.Code, Reason: reason,
			OwnWork: v.Authored(a.ID, v.Latest().Pins), Person: a.person(), At: now(),
		}
		_, err = tx.Exec(ctx, `
			INSERT INTO waivers (workspace_id, review_id, shaft_id, fingerprint, part_id, code, reason, own_work, user_id, user_name, at)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)`,
			a.WorkspaceID, id, w.ShaftID, w.Fingerprint, w.PartID, w.Code, w.Reason, w.OwnWork, w.UserID, w.UserName, w.At)
		if err != nil {
			return err
		}
		return record(ctx, tx, a, reviewEntry(v, "review.waived", t.Subject+": "+reason, w.Seal()))
	})
}
