package db

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
	"asiento/internal/review"
)

// Released is a release. Review has the pins, signatures and waivers, but no threads and nothing of the project's present.
type Released struct {
	Review review.Review
	// Editions are those of its revisions, in order of name.
	Editions []string
	// Large says that its shafts are too many or too big to be printed as one file.
	Large bool

	workspaceID string
}

// A release is printed as one file up to these. Laid out, a result takes about thirty times its stored size.
const (
	mostShaftsInOneFile      = 40
	mostResultBytesInOneFile = 3 << 20
)

// Pins lists the release's shafts.
func (v *Released) Pins() []review.Pin { return v.Review.Rounds[v.Review.Release.Round-1].Pins }

// Release finds a project's release by its number.
func (db *DB) Release(ctx context.Context, a Actor, projectID string, number int) (Released, error) {
	reviewID, err := releaseReview(ctx, db.pool, a, projectID, number)
	if err != nil {
		return Released{}, err
	}
	return db.readRelease(ctx, a.WorkspaceID, reviewID)
}

// releaseReview finds the id of the review that made a release.
func releaseReview(ctx context.Context, q querier, a Actor, projectID string, number int) (string, error) {
	var reviewID string
	err := q.QueryRow(ctx, `
		SELECT rel.review_id FROM visible_projects($1, $2) p JOIN releases rel ON rel.workspace_id = $1 AND rel.project_id = p.id
		WHERE p.id = $3 AND rel.number = $4`, a.WorkspaceID, a.ID, projectID, number).Scan(&reviewID)
	return reviewID, notFound(err)
}

// readRelease leaves it to the caller to know that the reader may see the release.
func (db *DB) readRelease(ctx context.Context, workspaceID, reviewID string) (Released, error) {
	v, err := one[review.Review](ctx, db.pool, `
		SELECT v.project_id, `+reviewSummaryColumns+`, `+reviewRecordColumns+` FROM reviews v WHERE v.workspace_id = $1 AND v.id = $2`,
		workspaceID, reviewID)
	if err != nil {
		return Released{}, err
	}
	released := Released{Review: v, workspaceID: workspaceID}
	shafts := len(released.Pins())
	var resultBytes int64
	err = db.pool.QueryRow(ctx, `
		SELECT array_agg(DISTINCT r.edition::text ORDER BY r.edition::text), sum(CASE WHEN $4 THEN octet_length(r.result) ELSE 0 END)
		FROM reviews v`+pinnedRevisions+`WHERE v.workspace_id = $1 AND v.id = $2 AND pin.round = $3`,
		workspaceID, reviewID, v.Release.Round, shafts <= mostShaftsInOneFile).Scan(&released.Editions, &resultBytes)
	released.Large = shafts > mostShaftsInOneFile || shafts > 1 && resultBytes > mostResultBytesInOneFile
	return released, err
}

// ReleasesOf gives the numbers of the releases that have a revision, oldest
// first. A query on many revisions joins the view released_revisions instead.
func (db *DB) ReleasesOf(ctx context.Context, a Actor, shaftID string, number int) ([]int, error) {
	rows, _ := db.pool.Query(ctx, `
		SELECT x.release FROM visible_projects($1, $2) p JOIN released_revisions x ON x.workspace_id = $1 AND x.project_id = p.id
		WHERE x.shaft_id = $3 AND x.number = $4 ORDER BY x.release`, a.WorkspaceID, a.ID, shaftID, number) // the error comes with the rows
	return pgx.CollectRows(rows, pgx.RowTo[int])
}

// Link lets whoever holds its token read one release.
type Link struct {
	ID        string
	Release   int
	Recipient string
	UserName  string
	ExpiresAt time.Time
}

// Links lists the links to a project's releases that still work.
func (db *DB) Links(ctx context.Context, a Actor, projectID string) ([]Link, error) {
	return many[Link](ctx, db.pool, `
		SELECT l.id, l.release, l.recipient, l.user_name, l.expires_at
		FROM visible_projects($1, $2) p JOIN release_links l ON l.workspace_id = $1 AND l.project_id = p.id
		WHERE p.id = $3 AND NOT l.revoked AND l.expires_at > now() ORDER BY l.release DESC, l.created_at`, a.WorkspaceID, a.ID, projectID)
}

// NewLink is a link to make.
type NewLink struct {
	ProjectID string
	Release   int
	Recipient string
	Token     auth.Token
	Life      time.Duration
}

// ShareRelease makes a link. The same token again makes no second one.
func (db *DB) ShareRelease(ctx context.Context, a Actor, l NewLink) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		reviewID, err := releaseReview(ctx, tx, a, l.ProjectID, l.Release)
		if err != nil {
			return err
		}
		added, err := tx.Exec(ctx, `
			INSERT INTO release_links (workspace_id, id, project_id, release, token_hash, recipient, user_name, expires_at)
			VALUES ($1, $2, $3, $4, $5, $6, $7, now() + $8) ON CONFLICT (token_hash) DO NOTHING`,
			a.WorkspaceID, NewID(), l.ProjectID, l.Release, l.Token.Hash(), l.Recipient, a.Name, l.Life)
		if err != nil || added.RowsAffected() == 0 {
			return err
		}
		return record(ctx, tx, a, Entry{
			Action: "release.shared", ProjectID: l.ProjectID, SubjectID: reviewID, Subject: review.Letter(l.Release), Detail: l.Recipient,
		})
	})
}

// RevokeLink ends a link to a release at once.
func (db *DB) RevokeLink(ctx context.Context, a Actor, projectID string, release int, id string) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		reviewID, err := releaseReview(ctx, tx, a, projectID, release)
		if err != nil {
			return err
		}
		l, err := one[Link](ctx, tx, `
			UPDATE release_links SET revoked = true
			WHERE workspace_id = $1 AND project_id = $2 AND release = $3 AND id = $4 AND NOT revoked RETURNING recipient`,
			a.WorkspaceID, projectID, release, id)
		if errors.Is(err, ErrNotFound) {
			return nil // revoked already
		}
		if err != nil {
			return err
		}
		return record(ctx, tx, a, Entry{
			Action: "release.unshared", ProjectID: projectID, SubjectID: reviewID, Subject: review.Letter(release), Detail: l.Recipient,
		})
	})
}

// SharedRelease finds the release of a link that still works.
func (db *DB) SharedRelease(ctx context.Context, token auth.Token) (Released, error) {
	var workspaceID, reviewID string
	err := db.pool.QueryRow(ctx, `
		SELECT l.workspace_id, rel.review_id FROM release_links l
		JOIN releases rel ON (rel.workspace_id, rel.project_id, rel.number) = (l.workspace_id, l.project_id, l.release)
		WHERE l.token_hash = $1 AND NOT l.revoked AND l.expires_at > now()`, token.Hash()).Scan(&workspaceID, &reviewID)
	if err != nil {
		return Released{}, notFound(err)
	}
	return db.readRelease(ctx, workspaceID, reviewID)
}
