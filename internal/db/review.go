package db

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"

	"asiento/internal/review"
)

// A review is read whole in one statement, so its parts always belong to one moment.
// These columns need the project as p and the review as v; the workspace is $1.
const (
	reviewPolicy = `coalesce((SELECT to_json(x) FROM review_policies x WHERE x.workspace_id = $1), '{"checks": 1, "approvals": 1}')`

	reviewProjectColumns = `p.id AS project_id, p.name AS project_name, p.archived AS project_archived, ` + reviewPolicy + ` AS policy,
		(SELECT json_agg(x ORDER BY x.created_at, x.shaft_id) FROM (
			SELECT s.id AS shaft_id, s.name AS shaft_name, s.head AS number, s.archived, s.created_at, r.digest,
			       ARRAY(SELECT DISTINCT author FROM unreleased_authors($1, s.id, s.head) author) AS authors
			FROM shafts s
			LEFT JOIN shaft_revisions r ON (r.workspace_id, r.shaft_id, r.number) = (s.workspace_id, s.id, s.head)
			WHERE s.workspace_id = $1 AND s.project_id = p.id) x) AS heads,
		(SELECT json_agg(json_build_object('user_id', u.id, 'user_name', u.name) ORDER BY lower(u.name), u.id)
		 FROM members m JOIN users u ON u.id = m.user_id
		 WHERE m.workspace_id = $1 AND m.role IN ('reviewer', 'admin')
		   AND EXISTS (SELECT FROM visible_projects($1, m.user_id) seen WHERE seen.id = p.id)) AS eligible,
		(SELECT count(*) FROM members WHERE workspace_id = $1 AND role IN ('reviewer', 'admin')) AS reviewers`

	ofReview = ` x WHERE x.workspace_id = $1 AND x.review_id = v.id`

	reviewSummaryColumns = `v.id, v.number, v.state, v.due_on, (SELECT to_json(x) FROM releases` + ofReview + `) AS release,
		EXISTS (SELECT FROM review_rounds` + ofReview + ` AND x.user_id IS NULL) AS imported`

	reviewRecordColumns = `
		(SELECT json_agg(x ORDER BY x.meaning DESC, x.user_name, x.user_id) FROM review_signers` + ofReview + `) AS signers,
		(SELECT json_agg(to_jsonb(x) || jsonb_build_object('pins', (
			SELECT jsonb_agg(pin ORDER BY pin.place) FROM review_pins pin
			WHERE pin.workspace_id = $1 AND pin.review_id = v.id AND pin.round = x.round)) ORDER BY x.round)
		 FROM review_rounds` + ofReview + `) AS rounds,
		(SELECT json_agg(x ORDER BY x.round) FROM change_requests` + ofReview + `) AS requests,
		(SELECT json_agg(x ORDER BY x.at) FROM waivers` + ofReview + `) AS waivers,
		(SELECT json_agg(x ORDER BY x.number) FROM signatures` + ofReview + `) AS signatures`

	reviewThreadColumn = `
		(SELECT json_agg(t ORDER BY t.began, t.id) FROM (
			SELECT x.*, c.* FROM LATERAL (SELECT * FROM threads` + ofReview + `) x, LATERAL (
				SELECT json_agg(c ORDER BY c.number) AS comments, min(c.at) AS began FROM comments c
				WHERE c.workspace_id = $1 AND c.thread_id = x.id) c) t) AS threads`

	visibleReviews = ` visible_projects($1, $2) p JOIN reviews v ON v.workspace_id = $1 AND v.project_id = p.id `

	selectReviews = `SELECT ` + reviewSummaryColumns + `, ` + reviewProjectColumns + `, ` + reviewRecordColumns + `, ` +
		reviewThreadColumn + ` FROM` + visibleReviews
)

// Review finds a review with all that happened in it.
func (db *DB) Review(ctx context.Context, a Actor, id string) (review.Review, error) {
	return findReview(ctx, db.pool, a, id)
}

func findReview(ctx context.Context, q querier, a Actor, id string) (review.Review, error) {
	return one[review.Review](ctx, q, selectReviews+`WHERE v.id = $3`, a.WorkspaceID, a.ID, id)
}

// Duty is a review that wants something from a member.
type Duty struct {
	Review  *review.Review
	Task    review.Task
	Overdue bool
}

// Duties lists what waits for the actor, the earliest due first.
func (db *DB) Duties(ctx context.Context, a Actor) ([]Duty, error) {
	reviews, err := many[review.Review](ctx, db.pool, selectReviews+`
		WHERE v.state IN ('open', 'changes_requested') AND NOT p.archived
		  AND (EXISTS (SELECT FROM review_signers`+ofReview+` AND x.user_id = $2)
		       OR EXISTS (SELECT FROM review_rounds`+ofReview+` AND x.user_id = $2)
		       OR EXISTS (SELECT FROM review_pins pin JOIN shaft_revisions r USING (workspace_id, shaft_id)
		                  WHERE pin.workspace_id = $1 AND pin.review_id = v.id AND r.author_id = $2))
		ORDER BY v.due_on, p.name, v.id`, a.WorkspaceID, a.ID)
	var duties []Duty
	for i := range reviews {
		if task := reviews[i].TaskFor(a.ID, now()); task != "" {
			duties = append(duties, Duty{&reviews[i], task, reviews[i].Overdue(now())})
		}
	}
	return duties, err
}

// Standing is where a project stands with its reviews.
type Standing struct {
	review.Project
	// Reviews are all of them, newest first.
	Reviews []review.Summary `db:"-"`
	// Released are the pins of the newest release; none before the first.
	Released []review.Pin
}

// Live is the review that is under way, or nil.
func (s *Standing) Live() *review.Summary {
	if len(s.Reviews) > 0 && s.Reviews[0].State.Live() {
		return &s.Reviews[0]
	}
	return nil
}

// Settled are the pins that need no further review: those of the newest release, unless it was imported.
func (s *Standing) Settled() []review.Pin {
	if i := slices.IndexFunc(s.Reviews, func(v review.Summary) bool { return v.Release != nil }); i >= 0 && s.Reviews[i].Imported {
		return nil
	}
	return s.Released
}

// Releases lists the project's releases, newest first.
func (s *Standing) Releases() []*review.Release {
	var list []*review.Release
	for _, v := range s.Reviews {
		if v.Release != nil {
			list = append(list, v.Release)
		}
	}
	return list
}

// Release finds the release with a number, or returns nil.
func (s *Standing) Release(number int) *review.Release {
	list := s.Releases()
	if i := slices.IndexFunc(list, func(r *review.Release) bool { return r.Number == number }); i >= 0 {
		return list[i]
	}
	return nil
}

// Standing finds a project's reviews and releases, in two queries.
func (db *DB) Standing(ctx context.Context, a Actor, projectID string) (Standing, error) {
	return findStanding(ctx, db.pool, a, projectID)
}

func findStanding(ctx context.Context, q querier, a Actor, projectID string) (Standing, error) {
	s, err := one[Standing](ctx, q, `
		SELECT `+reviewProjectColumns+`,
		       (SELECT json_agg(pin ORDER BY pin.place) FROM review_pins pin JOIN (
		            SELECT * FROM releases WHERE workspace_id = $1 AND project_id = p.id ORDER BY number DESC LIMIT 1
		        ) newest USING (workspace_id, review_id, round)) AS released
		FROM visible_projects($1, $2) p WHERE p.id = $3`, a.WorkspaceID, a.ID, projectID)
	if err != nil {
		return Standing{}, err
	}
	s.Reviews, err = many[review.Summary](ctx, q,
		`SELECT `+reviewSummaryColumns+` FROM reviews v WHERE v.workspace_id = $1 AND v.project_id = $2 ORDER BY v.number DESC`,
		a.WorkspaceID, projectID)
	return s, err
}

// inTurn runs an action with the audit trail locked from the start. Every save, change of
// role and review action takes that lock before it commits, so what the action reads stays
// true until it has committed. It must lock no row that others lock before the trail.
func (db *DB) inTurn(ctx context.Context, a Actor, action func(pgx.Tx) error) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		if _, err := tx.Exec(ctx, lockTrail, a.WorkspaceID); err != nil {
			return err
		}
		return action(tx)
	})
}

// onReview is inTurn for an action on one review of an active project.
func (db *DB) onReview(ctx context.Context, a Actor, id string, action func(pgx.Tx, *review.Review) error) error {
	return db.inTurn(ctx, a, func(tx pgx.Tx) error {
		v, err := findReview(ctx, tx, a, id)
		if err != nil {
			return err
		}
		if v.ProjectArchived {
			return ErrArchived
		}
		return action(tx, &v)
	})
}

func reviewEntry(v *review.Review, action, detail, seal string) Entry {
	return Entry{Action: action, ProjectID: v.ProjectID, SubjectID: v.ID, Subject: v.ProjectName, Number: v.Number, Detail: detail, Digest: seal}
}

func setReviewState(ctx context.Context, tx pgx.Tx, a Actor, id string, state review.State) error {
	_, err := tx.Exec(ctx, `UPDATE reviews SET state = $3 WHERE workspace_id = $1 AND id = $2`, a.WorkspaceID, id, state)
	return err
}

func (a *Actor) person() review.Person { return review.Person{UserID: a.ID, UserName: a.Name} }
