package db

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/calc"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// Shaft is the unit of saving, with what its pages need of its project.
type Shaft struct {
	ID       string
	Name     string
	Head     int // the newest revision's number; 0 before the first save
	Archived bool

	ProjectID       string
	ProjectName     string
	ProjectArchived bool
	Edition         string
	Rules           seat.RuleSet
}

// Frozen reports whether the shaft or its project is in the archive.
func (s *Shaft) Frozen() bool { return s.Archived || s.ProjectArchived }

func (s *Shaft) entry(action string) Entry {
	return Entry{Action: action, ProjectID: s.ProjectID, SubjectID: s.ID, Subject: s.Name}
}

// Queries on visibleShafts take the workspace as $1 and the member as $2.
const (
	shaftColumns = `s.id, s.name, s.head, s.archived, p.id AS project_id, p.name AS project_name,
		p.archived AS project_archived, p.edition, p.rules`
	visibleShafts = ` visible_projects($1, $2) p JOIN shafts s ON s.workspace_id = $1 AND s.project_id = p.id `
	selectShaft   = `SELECT ` + shaftColumns + ` FROM` + visibleShafts + `WHERE s.id = $3`
)

// targets are where a scan puts shaftColumns.
func (s *Shaft) targets() []any {
	return []any{&s.ID, &s.Name, &s.Head, &s.Archived, &s.ProjectID, &s.ProjectName, &s.ProjectArchived, &s.Edition, (*string)(&s.Rules)}
}

// Shaft finds a shaft.
func (db *DB) Shaft(ctx context.Context, a Actor, id string) (Shaft, error) {
	return findShaft(ctx, db.pool, a, id)
}

func findShaft(ctx context.Context, q querier, a Actor, id string) (Shaft, error) {
	return one[Shaft](ctx, q, selectShaft, a.WorkspaceID, a.ID, id)
}

// lockShaft holds off other writers, and then reads the shaft as the last of them left it.
func lockShaft(ctx context.Context, tx pgx.Tx, a Actor, id string) (s Shaft, err error) {
	err = tx.SendBatch(ctx, lockShaftBatch(a, id, &s)).Close()
	return s, notFound(err)
}

func lockShaftBatch(a Actor, id string, into *Shaft) *pgx.Batch {
	batch := &pgx.Batch{}
	batch.Queue(`SELECT FROM shafts WHERE workspace_id = $1 AND id = $2 FOR NO KEY UPDATE`, a.WorkspaceID, id)
	batch.Queue(selectShaft, a.WorkspaceID, a.ID, id).QueryRow(func(row pgx.Row) error { return row.Scan(into.targets()...) })
	return batch
}

// ShaftSummary is a shaft with its newest revision's outcome.
type ShaftSummary struct {
	Shaft
	Level      trace.Level
	AuthorName string
	SavedAt    *time.Time
	Decisions  []Decision `db:"-"`
}

// Shafts lists a project's shafts with their current decisions, in two queries.
func (db *DB) Shafts(ctx context.Context, a Actor, projectID string) ([]ShaftSummary, error) {
	shafts, err := listShafts(ctx, db.pool, a, projectID)
	if err != nil {
		return nil, err
	}
	decisions, err := many[Decision](ctx, db.pool, `
		SELECT `+decisionColumns+` FROM`+visibleShafts+`
		JOIN fit_decisions d ON (d.workspace_id, d.shaft_id, d.number) = (s.workspace_id, s.id, s.head)
		WHERE p.id = $3 ORDER BY d.place`, a.WorkspaceID, a.ID, projectID)
	byShaft := map[string][]Decision{}
	for _, d := range decisions {
		byShaft[d.ShaftID] = append(byShaft[d.ShaftID], d)
	}
	for i := range shafts {
		shafts[i].Decisions = byShaft[shafts[i].ID]
	}
	return shafts, err
}

func listShafts(ctx context.Context, q querier, a Actor, projectID string) ([]ShaftSummary, error) {
	return many[ShaftSummary](ctx, q, `
		SELECT `+shaftColumns+`, coalesce(r.level, '') AS level, coalesce(r.author_name, '') AS author_name, r.created_at AS saved_at
		FROM`+visibleShafts+`
		LEFT JOIN shaft_revisions r ON (r.workspace_id, r.shaft_id, r.number) = (s.workspace_id, s.id, s.head)
		WHERE p.id = $3 ORDER BY s.created_at, s.id`, a.WorkspaceID, a.ID, projectID)
}

// CreateShaft adds a shaft without revisions to a project, and returns its id.
func (db *DB) CreateShaft(ctx context.Context, a Actor, projectID, name string) (string, error) {
	var s Shaft
	err := db.tx(ctx, func(tx pgx.Tx) error {
		if err := lockEdition(ctx, tx, a, projectID); err != nil {
			return err
		}
		p, err := activeProject(ctx, tx, a, projectID)
		if err == nil {
			s, err = insertShaft(ctx, tx, a, p, name, Shaft{})
		}
		return err
	})
	return s.ID, err
}

func insertShaft(ctx context.Context, tx pgx.Tx, a Actor, p Project, name string, original Shaft) (Shaft, error) {
	s := Shaft{ID: NewID(), Name: name, ProjectID: p.ID, ProjectName: p.Name, Edition: p.Edition, Rules: p.Rules}
	_, err := tx.Exec(ctx, `
		INSERT INTO shafts (workspace_id, id, project_id, name, copied_from, copied_number)
		VALUES ($1, $2, $3, $4, nullif($5, ''), nullif($6, 0))`, a.WorkspaceID, s.ID, p.ID, name, original.ID, original.Head)
	if err != nil {
		return Shaft{}, err
	}
	return s, record(ctx, tx, a, s.entry("shaft.created"))
}

// CopyShaft starts a shaft in a project from another's newest revision, and returns its id.
func (db *DB) CopyShaft(ctx context.Context, a Actor, id, projectID, name string) (string, error) {
	team, err := db.Catalogue(ctx, a)
	if err != nil {
		return "", err
	}
	var copyID string
	err = db.tx(ctx, func(tx pgx.Tx) error {
		if err := lockEdition(ctx, tx, a, projectID); err != nil {
			return err
		}
		original, err := findShaft(ctx, tx, a, id)
		if err != nil {
			return err
		}
		p, err := activeProject(ctx, tx, a, projectID)
		if err == nil {
			copyID, err = copyShaft(ctx, tx, a, original, p, name, team.Resolve)
		}
		return err
	})
	return copyID, err
}

func copyShaft(ctx context.Context, tx pgx.Tx, a Actor, original Shaft, into Project, name string, find calc.Catalogue) (string, error) {
	s, err := insertShaft(ctx, tx, a, into, name, original)
	if err != nil || original.Head == 0 {
		return s.ID, err
	}
	rev, err := findRevision(ctx, tx, a, original.ID, original.Head)
	if err != nil {
		return "", err
	}
	design, err := DesignFor(&rev, into.Edition, find)
	if err != nil {
		return "", err
	}
	return s.ID, appendRevision(ctx, tx, a, s, design, "")
}

// RenameShaft changes a shaft's name.
func (db *DB) RenameShaft(ctx context.Context, a Actor, id, name string) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		s, err := lockShaft(ctx, tx, a, id)
		if err != nil || s.Name == name {
			return err
		}
		if s.Frozen() {
			return ErrArchived
		}
		if _, err := tx.Exec(ctx, `UPDATE shafts SET name = $3 WHERE workspace_id = $1 AND id = $2`, a.WorkspaceID, id, name); err != nil {
			return err
		}
		e := s.entry("shaft.renamed")
		e.Detail = name
		return record(ctx, tx, a, e)
	})
}

// ArchiveShaft puts a shaft into the archive, or takes it out.
func (db *DB) ArchiveShaft(ctx context.Context, a Actor, id string, archived bool) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		s, err := lockShaft(ctx, tx, a, id)
		if err != nil || s.Archived == archived {
			return err
		}
		if s.ProjectArchived {
			return ErrArchived
		}
		if _, err := tx.Exec(ctx, `UPDATE shafts SET archived = $3 WHERE workspace_id = $1 AND id = $2`, a.WorkspaceID, id, archived); err != nil {
			return err
		}
		return record(ctx, tx, a, s.entry(archiveAction("shaft", archived)))
	})
}
