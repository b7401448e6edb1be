package db

import (
	"context"
	"fmt"
	"runtime"
	"strings"

	"asiento/internal/calc"
	"asiento/internal/recheck"
)

// RecheckScope narrows a recheck. The zero value is the whole workspace.
type RecheckScope struct {
	ProjectID string
	// After is the Next of an earlier page.
	After string
}

// A place in the order of a recheck is one of these, and the id of a shaft.
const amongReleased, amongDrafts = "r-", "d-"

// recheckedRevisions lists, for the projects in place of %[1]s, the revisions of each newest release and then the other
// newest revisions of active shafts. It takes a project or "" as $3, and a place as $4 (among drafts) and $5 (its shaft, or "").
const recheckedRevisions = `
	SELECT x.project_id, x.project_name, x.archived, x.shaft_id, x.shaft_name, x.number, x.release, x.current, r.*
	FROM (
		SELECT p.id AS project_id, p.name AS project_name, p.archived, s.id AS shaft_id, s.name AS shaft_name, s.created_at,
		       v.number, v.release, v.release = 0 AS draft, v.number = s.head AND NOT (s.archived OR p.archived) AS current
		FROM %[1]s p
		LEFT JOIN LATERAL (SELECT number, review_id, round FROM releases WHERE workspace_id = $1 AND project_id = p.id ORDER BY number DESC LIMIT 1) rel ON true
		JOIN shafts s ON s.workspace_id = $1 AND s.project_id = p.id
		LEFT JOIN review_pins pin ON pin.workspace_id = $1 AND (pin.review_id, pin.round, pin.shaft_id) = (rel.review_id, rel.round, s.id)
		CROSS JOIN LATERAL (
			SELECT pin.number, rel.number AS release WHERE pin.number IS NOT NULL
			UNION ALL SELECT s.head, 0 WHERE s.head > coalesce(pin.number, 0) AND NOT (s.archived OR p.archived)) v
		WHERE ($3::text = '' OR p.id = $3) AND ($5::text = '' OR (v.release = 0, p.name, p.id, s.created_at, s.id) > (
			SELECT $4::boolean, p.name, p.id, s.created_at, s.id FROM %[1]s p JOIN shafts s ON s.workspace_id = $1 AND s.project_id = p.id WHERE s.id = $5))
		ORDER BY draft, p.name, p.id, s.created_at, s.id OFFSET 0) x
	CROSS JOIN LATERAL (
		SELECT edition AS saved, input, result FROM shaft_revisions WHERE workspace_id = $1 AND shaft_id = x.shaft_id AND number = x.number OFFSET 0) r
	ORDER BY x.draft, x.project_name, x.project_id, x.created_at, x.shaft_id`

// Recheck judges the newest releases and the current shafts that a member may see, in one snapshot and a few at a
// time. visit sees each, affected or not, until it returns false. It must not use the database.
func (db *DB) Recheck(ctx context.Context, a Actor, in RecheckScope, visit func(*recheck.Shaft) bool) error {
	return db.recheck(ctx, a, `visible_projects($1, $2)`, in, visit)
}

// RecheckWorkspace is Recheck over every project, for whoever runs the server.
func (db *DB) RecheckWorkspace(ctx context.Context, workspaceID string, visit func(*recheck.Shaft) bool) error {
	const all = `(SELECT * FROM projects WHERE workspace_id = $1 AND $2::text = '')` // $2 is the member, of whom there is none
	return db.recheck(ctx, Actor{WorkspaceID: workspaceID}, all, RecheckScope{}, visit)
}

func (db *DB) recheck(ctx context.Context, a Actor, projects string, in RecheckScope, visit func(*recheck.Shaft) bool) error {
	draft, afterShaft, err := db.recheckPlace(ctx, a, in.After)
	if err != nil {
		return err
	}
	team, err := db.Catalogue(ctx, a)
	if err != nil {
		return err
	}
	type stored struct {
		recheck.Shaft
		Saved         string
		Input, Result []byte
	}
	type judged struct {
		shaft recheck.Shaft
		err   error
	}
	judge := func(row stored) (j judged) {
		j.shaft = row.Shaft
		j.shaft.Verdict, j.err = recheck.Judge(&calc.Record{Edition: row.Saved, Input: row.Input, Result: row.Result}, team.Resolve)
		return j
	}
	return db.inSnapshot(ctx, func(s *snapshot) error {
		rows := stream[stored](s, largeRows, fmt.Sprintf(recheckedRevisions, projects), a.WorkspaceID, a.ID, in.ProjectID, draft, afterShaft)
		for j := range calc.InParallel(rows, 2*runtime.GOMAXPROCS(0), judge) {
			if j.err != nil {
				return fmt.Errorf("recheck revision %d of shaft %s: %w", j.shaft.Number, j.shaft.ShaftID, j.err)
			}
			if !visit(&j.shaft) {
				break
			}
		}
		return nil
	})
}

// recheckPlace refuses a place that it cannot find, since an empty page would read as "nothing more is affected".
func (db *DB) recheckPlace(ctx context.Context, a Actor, after string) (draft bool, shaftID string, err error) {
	if after == "" {
		return false, "", nil
	}
	shaftID, draft = strings.CutPrefix(after, amongDrafts)
	if !draft {
		shaftID = strings.TrimPrefix(after, amongReleased)
	}
	_, err = db.Shaft(ctx, a, shaftID)
	return draft, shaftID, err
}

// MostRechecked bounds the work of one page: it ends after that many revisions, however few were affected.
const MostRechecked = 2000

// RecheckPage is a part of the recall list.
type RecheckPage struct {
	Affected []recheck.Shaft
	// Judged counts the revisions that the page covers.
	Judged int
	// Next is empty on the last page.
	Next string
}

// RecheckSome gives at most limit affected revisions.
func (db *DB) RecheckSome(ctx context.Context, a Actor, in RecheckScope, limit int) (RecheckPage, error) {
	var page RecheckPage
	var place string
	err := db.Recheck(ctx, a, in, func(s *recheck.Shaft) bool {
		if page.Judged == MostRechecked || len(page.Affected) == limit && s.Affected() {
			page.Next = place
			return false
		}
		if page.Judged++; s.Affected() {
			page.Affected = append(page.Affected, *s)
		}
		if place = amongReleased + s.ShaftID; s.Release == 0 {
			place = amongDrafts + s.ShaftID
		}
		return true
	})
	return page, err
}

// RecheckRelease lists the affected shafts of a release, superseded or not.
func (db *DB) RecheckRelease(ctx context.Context, v *Released) ([]recheck.Shaft, error) {
	team, err := db.Catalogue(ctx, Actor{WorkspaceID: v.workspaceID})
	if err != nil {
		return nil, err
	}
	var affected []recheck.Shaft
	err = db.eachReleasedRecord(ctx, v, func(row *pinnedRecord) (err error) {
		pin, release := &row.Pin, v.Review.Release
		s := recheck.Shaft{
			ProjectID: v.Review.ProjectID, ProjectName: release.ProjectName, ShaftID: pin.ShaftID, ShaftName: pin.ShaftName,
			Number: pin.Number, Release: release.Number,
		}
		if s.Verdict, err = recheck.Judge(&row.Record, team.Resolve); err != nil {
			return fmt.Errorf("recheck revision %d of shaft %s: %w", s.Number, s.ShaftID, err)
		}
		if s.Affected() {
			affected = append(affected, s)
		}
		return nil
	})
	return affected, err
}
