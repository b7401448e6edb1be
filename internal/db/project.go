package db

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// ProjectSettings is what a person states about a project.
type ProjectSettings struct {
	Name        string
	Description string
	Rules       seat.RuleSet
}

// Project is a machine.
type Project struct {
	ID string
	ProjectSettings
	Edition    string
	Restricted bool
	Archived   bool
	// CopiedFrom and CopiedName are empty unless the reader may see the original.
	CopiedFrom string
	CopiedName string
}

// ProjectSummary is a line of the project list.
type ProjectSummary struct {
	Project
	Shafts    int
	Levels    []trace.Level
	ChangedAt time.Time
}

// Level is the weightiest finding on the project's shafts.
func (p *ProjectSummary) Level() trace.Level {
	var worst trace.Level
	for _, l := range p.Levels {
		worst = trace.Worse(worst, l)
	}
	return worst
}

// Projects lists the active or the archived projects, last changed first.
func (db *DB) Projects(ctx context.Context, a Actor, archived bool) ([]ProjectSummary, error) {
	return many[ProjectSummary](ctx, db.pool, `
		SELECT p.id, p.name, p.description, p.rules, p.edition, p.restricted, p.archived, s.shafts, s.levels,
		       coalesce(s.changed_at, p.created_at) AS changed_at
		FROM visible_projects($1, $2) p, LATERAL (
			SELECT count(*) AS shafts, array_remove(array_agg(DISTINCT r.level), NULL) AS levels, max(r.created_at) AS changed_at
			FROM shafts s
			LEFT JOIN shaft_revisions r ON (r.workspace_id, r.shaft_id, r.number) = (s.workspace_id, s.id, s.head)
			WHERE s.workspace_id = $1 AND s.project_id = p.id AND NOT s.archived) s
		WHERE p.archived = $3
		ORDER BY changed_at DESC, p.id`, a.WorkspaceID, a.ID, archived)
}

// Project finds a project.
func (db *DB) Project(ctx context.Context, a Actor, id string) (Project, error) {
	return findProject(ctx, db.pool, a, id)
}

func findProject(ctx context.Context, q querier, a Actor, id string) (Project, error) {
	return one[Project](ctx, q, `
		SELECT p.id, p.name, p.description, p.rules, p.edition, p.restricted, p.archived,
		       coalesce(o.id, '') AS copied_from, coalesce(o.name, '') AS copied_name
		FROM visible_projects($1, $2) p
		LEFT JOIN visible_projects($1, $2) o ON o.id = p.copied_from
		WHERE p.id = $3`, a.WorkspaceID, a.ID, id)
}

// activeProject is findProject for an action that changes the project's content.
func activeProject(ctx context.Context, q querier, a Actor, id string) (Project, error) {
	p, err := findProject(ctx, q, a, id)
	if err == nil && p.Archived {
		err = ErrArchived
	}
	return p, err
}

// CreateProject adds a project that calculates under the named edition, and returns its id.
func (db *DB) CreateProject(ctx context.Context, a Actor, s ProjectSettings, edition string) (string, error) {
	p := Project{ID: NewID(), ProjectSettings: s, Edition: edition}
	return p.ID, db.tx(ctx, func(tx pgx.Tx) error { return insertProject(ctx, tx, a, p) })
}

func insertProject(ctx context.Context, tx pgx.Tx, a Actor, p Project) error {
	_, err := tx.Exec(ctx, `
		INSERT INTO projects (workspace_id, id, name, description, edition, rules, restricted, copied_from, created_by)
		VALUES ($1, $2, $3, $4, $5, $6, $7, nullif($8, ''), $9)`,
		a.WorkspaceID, p.ID, p.Name, p.Description, p.Edition, p.Rules, p.Restricted, p.CopiedFrom, a.ID)
	if err != nil {
		return err
	}
	return record(ctx, tx, a, p.entry("project.created"))
}

func (p *Project) entry(action string) Entry {
	return Entry{Action: action, ProjectID: p.ID, SubjectID: p.ID, Subject: p.Name}
}

// UpdateProject changes a project's settings.
func (db *DB) UpdateProject(ctx context.Context, a Actor, id string, s ProjectSettings) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		p, err := activeProject(ctx, tx, a, id)
		if err != nil || p.ProjectSettings == s {
			return err
		}
		p.ProjectSettings = s
		_, err = tx.Exec(ctx, `UPDATE projects SET name = $3, description = $4, rules = $5 WHERE workspace_id = $1 AND id = $2`,
			a.WorkspaceID, id, s.Name, s.Description, s.Rules)
		if err != nil {
			return err
		}
		return record(ctx, tx, a, p.entry("project.edited"))
	})
}

// ArchiveProject puts a project into the archive, or takes it out.
func (db *DB) ArchiveProject(ctx context.Context, a Actor, id string, archived bool) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		p, err := findProject(ctx, tx, a, id)
		if err != nil || p.Archived == archived {
			return err
		}
		_, err = tx.Exec(ctx, `UPDATE projects SET archived = $3 WHERE workspace_id = $1 AND id = $2`, a.WorkspaceID, id, archived)
		if err != nil {
			return err
		}
		return record(ctx, tx, a, p.entry(archiveAction("project", archived)))
	})
}

func archiveAction(subject string, archived bool) string {
	if archived {
		return subject + ".archived"
	}
	return subject + ".unarchived"
}

// CopyProject starts a new project from the newest revisions of another's
// active shafts, open to the same people, and returns its id.
func (db *DB) CopyProject(ctx context.Context, a Actor, id, name string) (string, error) {
	team, err := db.Catalogue(ctx, a)
	if err != nil {
		return "", err
	}
	copyID := NewID()
	return copyID, db.tx(ctx, func(tx pgx.Tx) error {
		p, err := findProject(ctx, tx, a, id)
		if err != nil {
			return err
		}
		p.ID, p.Name, p.CopiedFrom = copyID, name, id
		if err := insertProject(ctx, tx, a, p); err != nil {
			return err
		}
		_, err = tx.Exec(ctx, `
			INSERT INTO project_members SELECT workspace_id, $3, user_id FROM project_members
			WHERE workspace_id = $1 AND project_id = $2`, a.WorkspaceID, id, copyID)
		if err != nil {
			return err
		}
		shafts, err := listShafts(ctx, tx, a, id)
		if err != nil {
			return err
		}
		for _, s := range shafts {
			if s.Archived {
				continue
			}
			if _, err := copyShaft(ctx, tx, a, s.Shaft, p, s.Name, team.Resolve); err != nil {
				return err
			}
		}
		return nil
	})
}
