package db

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5"

	"asiento/internal/calc"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
	"asiento/internal/recheck"
)

// ErrOtherPreview means that a move is blocked, or is no longer what its preview showed.
var ErrOtherPreview = errors.New("the move is not the one that was confirmed")

// Move is what moving a project to another edition would do.
type Move struct {
	Project Project
	To      string
	// Shafts are the active ones that have a revision.
	Shafts []MovedShaft
	// Released says that the project has a release, so that parts may have been made.
	Released bool
	// AsDrawn is set by KeepClasses.
	AsDrawn bool
}

// MovedShaft is a shaft with its newest record, and the one that would follow.
type MovedShaft struct {
	Shaft
	Before calc.Record
	// After is nil if the other edition refuses the design.
	After     *calc.Record
	Obstacles []Obstacle
	// Redrawn are the classes on the drawing that would change, and Kept those that are pinned so that they do not.
	Redrawn, Kept []recheck.Redrawn
}

// Obstacle is why a design cannot be saved under the other edition. Part names its position or seat, if it has one.
type Obstacle struct {
	Part string
	*trace.Refusal
}

// Blocked reports whether any shaft stands in the way.
func (m *Move) Blocked() bool {
	return slices.ContainsFunc(m.Shafts, func(s MovedShaft) bool { return len(s.Obstacles) > 0 })
}

// Digest changes with anything that the preview shows as before or after.
func (m *Move) Digest() string {
	text := fmt.Appendln(nil, m.Project.ID, m.Project.Edition, m.To)
	for _, s := range m.Shafts {
		text = fmt.Appendln(text, s.ID, s.Head, s.Before.Digest)
		if s.After != nil {
			text = fmt.Appendln(text, s.After.Digest)
		}
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:])
}

// PlanMove calculates a project's newest revisions under another edition and today's reading of their codes, and stores nothing.
func (db *DB) PlanMove(ctx context.Context, a Actor, projectID string, to *edition.Edition) (Move, error) {
	team, err := db.Catalogue(ctx, a)
	if err != nil {
		return Move{}, err
	}
	return planMove(ctx, db.pool, a, projectID, to, team.Resolve)
}

func planMove(ctx context.Context, q querier, a Actor, projectID string, to *edition.Edition, find calc.Catalogue) (Move, error) {
	p, err := activeProject(ctx, q, a, projectID)
	m := Move{Project: p, To: to.Name}
	if err != nil || p.Edition == to.Name {
		return m, err
	}
	err = q.QueryRow(ctx, `SELECT EXISTS (SELECT FROM releases WHERE workspace_id = $1 AND project_id = $2)`, a.WorkspaceID, projectID).Scan(&m.Released)
	if err != nil {
		return m, err
	}
	type head struct {
		Shaft
		Saved, Digest string
		Input, Result []byte
	}
	heads, err := many[head](ctx, q, `
		SELECT `+shaftColumns+`, r.edition AS saved, r.digest, r.input, r.result FROM`+visibleShafts+`
		JOIN shaft_revisions r ON (r.workspace_id, r.shaft_id, r.number) = (s.workspace_id, s.id, s.head)
		WHERE p.id = $3 AND NOT s.archived ORDER BY s.created_at, s.id`, a.WorkspaceID, a.ID, projectID)
	for _, h := range heads {
		s := MovedShaft{Shaft: h.Shaft, Before: calc.Record{Edition: h.Saved, Input: h.Input, Result: h.Result, Digest: h.Digest}}
		if err := s.calculate(to, find); err != nil {
			return m, err
		}
		m.Shafts = append(m.Shafts, s)
	}
	return m, err
}

func (s *MovedShaft) calculate(to *edition.Edition, find calc.Catalogue) error {
	d, err := s.Before.Design()
	if err != nil {
		return err
	}
	if err = d.LookUp(find); err == nil {
		err = s.seal(to, d)
	}
	return s.noteObstacles(d, err)
}

// noteObstacles takes the refusals in err, and returns any other error.
func (s *MovedShaft) noteObstacles(d *calc.Design, err error) error {
	for _, r := range trace.Refusals(err) {
		s.Obstacles = append(s.Obstacles, Obstacle{recheck.PartAt(d, r.Field).Name, r})
	}
	if len(s.Obstacles) > 0 {
		return nil
	}
	return err
}

func (s *MovedShaft) seal(to *edition.Edition, d *calc.Design) error {
	after, result, err := calc.Seal(to, d)
	if err != nil {
		return err
	}
	s.After = &after
	if s.Redrawn, err = recheck.Redrawings(&s.Before, result); err != nil {
		return err
	}
	return calc.CheckComplete(d, result)
}

// MoveProject carries out the move whose Digest is preview: the project takes the edition, and
// each shaft a revision with the note. A project that has the edition already is left alone.
func (db *DB) MoveProject(ctx context.Context, a Actor, projectID string, to *edition.Edition, preview, note string) error {
	return db.moveProject(ctx, a, projectID, to, preview, note, "")
}

// MoveProjectAsDrawn is MoveProject after [Move.KeepClasses].
func (db *DB) MoveProjectAsDrawn(ctx context.Context, a Actor, projectID string, to *edition.Edition, preview, note, reason string) error {
	return db.moveProject(ctx, a, projectID, to, preview, note, reason)
}

// moveProject keeps the classes if it is given a reason to.
func (db *DB) moveProject(ctx context.Context, a Actor, projectID string, to *edition.Edition, preview, note, reason string) error {
	team, err := db.Catalogue(ctx, a)
	if err != nil {
		return err
	}
	return db.tx(ctx, func(tx pgx.Tx) error {
		if err := lockEdition(ctx, tx, a, projectID); err != nil {
			return err
		}
		_, err := tx.Exec(ctx, `SELECT FROM shafts WHERE workspace_id = $1 AND project_id = $2 ORDER BY id FOR NO KEY UPDATE`, a.WorkspaceID, projectID)
		if err != nil {
			return err
		}
		m, err := planMove(ctx, tx, a, projectID, to, team.Resolve)
		if err != nil || m.Project.Edition == to.Name {
			return err
		}
		if reason != "" {
			if err := m.KeepClasses(to, reason); err != nil {
				return err
			}
		}
		if m.Blocked() || m.Digest() != preview {
			return ErrOtherPreview
		}
		return applyMove(ctx, tx, a, &m, note)
	})
}

// DesignFor is a revision's design, to be saved under an edition. If that is not its own, its
// codes are looked up again, since one edition reads more in a code than another.
func DesignFor(rev *Revision, editionName string, find calc.Catalogue) (*calc.Design, error) {
	d, err := rev.Design()
	if err != nil || rev.Edition == editionName {
		return d, err
	}
	return d, d.LookUp(find)
}

// lockEdition keeps a move and the adding of a shaft apart, so that no shaft starts under the edition that is being left.
func lockEdition(ctx context.Context, tx pgx.Tx, a Actor, projectID string) error {
	_, err := tx.Exec(ctx, `SELECT FROM projects WHERE workspace_id = $1 AND id = $2 FOR NO KEY UPDATE`, a.WorkspaceID, projectID)
	return err
}

func applyMove(ctx context.Context, tx pgx.Tx, a Actor, m *Move, note string) error {
	if _, err := tx.Exec(ctx, `UPDATE projects SET edition = $3 WHERE workspace_id = $1 AND id = $2`, a.WorkspaceID, m.Project.ID, m.To); err != nil {
		return err
	}
	e := m.Project.entry("project.moved")
	e.Detail = m.Project.Edition + " → " + m.To
	if err := record(ctx, tx, a, e); err != nil {
		return err
	}
	for _, s := range m.Shafts {
		d, err := s.After.Design()
		if err != nil {
			return err
		}
		s.Edition = m.To
		if err := appendRevision(ctx, tx, a, s.Shaft, d, note); err != nil {
			return err
		}
	}
	return nil
}
