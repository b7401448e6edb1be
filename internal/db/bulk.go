package db

import (
	"context"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/calc"
	"asiento/internal/calc/edition"
)

// ShaftDesign is a design to append to a shaft. A shaft without an id is made, under its name.
type ShaftDesign struct {
	Shaft
	Design *calc.Design
}

// BulkSave is a save of many shafts of one project.
type BulkSave struct {
	ProjectID string
	Note      string
	// Plan is given the project's active shafts, which are locked, and returns what to save. It must not use the database.
	Plan func(Project, []ShaftInput) ([]ShaftDesign, error)
	// Progress may be nil. It must not wait for the database.
	Progress func(done, total int)
}

// ShaftInputs lists the active shafts of a project that may be changed, each with its newest input.
func (db *DB) ShaftInputs(ctx context.Context, a Actor, projectID string) (Project, []ShaftInput, error) {
	return shaftInputs(ctx, db.pool, a, projectID)
}

// activeHeads takes the project as $3.
const activeHeads = visibleShafts + `
	LEFT JOIN shaft_revisions r ON (r.workspace_id, r.shaft_id, r.number) = (s.workspace_id, s.id, s.head)
	WHERE p.id = $3 AND NOT s.archived `

func shaftInputs(ctx context.Context, q querier, a Actor, projectID string) (Project, []ShaftInput, error) {
	p, err := activeProject(ctx, q, a, projectID)
	if err != nil {
		return Project{}, nil, err
	}
	shafts, err := many[ShaftInput](ctx, q, `SELECT `+shaftColumns+`, r.input FROM`+activeHeads, a.WorkspaceID, a.ID, projectID)
	return p, shafts, err
}

// EachNewestRevision visits the newest revision of each active shaft of a project, holding one at a time.
func (db *DB) EachNewestRevision(ctx context.Context, a Actor, projectID string, visit func(shaft string, number int, r *calc.Record) error) error {
	rows, _ := db.pool.Query(ctx, `
		SELECT s.name, r.number, r.input, r.result FROM`+activeHeads+`AND s.head > 0 ORDER BY s.created_at, s.id`,
		a.WorkspaceID, a.ID, projectID) // the error comes with the rows
	var (
		name   string
		number int
		r      calc.Record
	)
	_, err := pgx.ForEachRow(rows, []any{&name, &number, (*[]byte)(&r.Input), (*[]byte)(&r.Result)}, func() error { return visit(name, number, &r) })
	return err
}

// SaveShafts appends a revision to many shafts, all or none. It seals on other
// cores while it stores, and takes the lock of the audit trail only at its end.
func (db *DB) SaveShafts(ctx context.Context, a Actor, save BulkSave) error {
	return db.tx(ctx, func(tx pgx.Tx) error {
		// Every statement looks rows up by their keys, in tables that outgrow its plan. Compiling one would take longer than running it.
		if _, err := tx.Exec(ctx, `SET LOCAL jit = off; SET LOCAL enable_seqscan = off`); err != nil {
			return err
		}
		if err := lockEdition(ctx, tx, a, save.ProjectID); err != nil {
			return err
		}
		_, err := tx.Exec(ctx, `SELECT FROM shafts WHERE workspace_id = $1 AND project_id = $2 ORDER BY id FOR NO KEY UPDATE`,
			a.WorkspaceID, save.ProjectID)
		if err != nil {
			return err
		}
		p, stored, err := shaftInputs(ctx, tx, a, save.ProjectID)
		if err != nil {
			return err
		}
		designs, err := save.Plan(p, stored)
		if err != nil || len(designs) == 0 {
			return err
		}
		created, err := insertShafts(ctx, tx, a, p, designs)
		if err != nil {
			return err
		}
		saved, err := appendRevisions(ctx, tx, a, &save, p, designs)
		if err != nil {
			return err
		}
		entries := slices.Concat(created, saved)
		if err := recordMany(ctx, tx, a.WorkspaceID, len(entries), func(i int) Entry { return by(a, entries[i]) }); err != nil {
			return err
		}
		return refreshSearch(ctx, tx, a, designs)
	})
}

// insertShafts makes the shafts that have no id yet, in their order, and returns their audit entries.
func insertShafts(ctx context.Context, tx pgx.Tx, a Actor, p Project, designs []ShaftDesign) ([]Entry, error) {
	var entries []Entry
	var rows [][]any
	start := now()
	for i := range designs {
		if s := &designs[i].Shaft; s.ID == "" {
			s.ID, s.ProjectID = NewID(), p.ID
			e := s.entry("shaft.created")
			e.At = start.Add(time.Duration(i) * time.Microsecond)
			entries, rows = append(entries, e), append(rows, []any{a.WorkspaceID, s.ID, p.ID, s.Name, e.At})
		}
	}
	_, err := tx.CopyFrom(ctx, pgx.Identifier{"shafts"}, []string{"workspace_id", "id", "project_id", "name", "created_at"}, pgx.CopyFromRows(rows))
	return entries, err
}

// appendRevisions stores the designs in batches, and returns their audit entries.
func appendRevisions(ctx context.Context, tx pgx.Tx, a Actor, save *BulkSave, p Project, designs []ShaftDesign) ([]Entry, error) {
	const perBatch = 25
	e, err := edition.Named(p.Edition)
	if err != nil {
		return nil, err
	}
	entries, batch, batchStart := make([]Entry, 0, len(designs)), &pgx.Batch{}, 0
	var revisions [][]any // copied, since a batch would hold them in one buffer that keeps growing
	// One core is left free: with all of them sealing, this goroutine would not get to feed the database.
	cores := make(chan struct{}, max(1, runtime.GOMAXPROCS(0)-1))
	seal := func(d ShaftDesign) *sealedShaft {
		cores <- struct{}{}
		defer func() { <-cores }()
		return sealShaft(e, d)
	}
	for s := range calc.InParallel(slices.Values(designs), 4*perBatch, seal) {
		if s.err != nil {
			return nil, s.err
		}
		s.rev.Note, s.rev.AuthorID, s.rev.AuthorName, s.rev.CreatedAt = save.Note, a.ID, a.Name, now()
		revisions = append(revisions, storedValues(a.WorkspaceID, &s.rev))
		queueDecisions(batch, a.WorkspaceID, &s.rev, s.decisions)
		if entries = append(entries, s.savedEntry(&s.rev)); len(entries)%perBatch != 0 && len(entries) < len(designs) {
			continue
		}
		if _, err := tx.CopyFrom(ctx, pgx.Identifier{"shaft_revisions"}, strings.Split(storedColumns, ", "), pgx.CopyFromRows(revisions)); err != nil {
			return nil, err
		}
		// Filed here, while the other cores seal. A first revision's entries rest only on its own rows and on the project's, which are locked.
		batch.Queue(`INSERT INTO search_entries SELECT * FROM search_source WHERE workspace_id = $1::text AND shaft_id = ANY($2::text[])`,
			a.WorkspaceID, withoutRevision(designs[batchStart:len(entries)]))
		if err := tx.SendBatch(ctx, batch).Close(); err != nil {
			return nil, err
		}
		batchStart, revisions = len(entries), nil
		if n := len(entries); n == analyzeAfter || n > analyzeAfter && n == len(designs) {
			if err := analyze(ctx, tx); err != nil {
				return nil, err
			}
		}
		if batch = (&pgx.Batch{}); save.Progress != nil {
			save.Progress(len(entries), len(designs))
		}
	}
	return entries, nil
}

// analyzeAfter is the number of revisions after which a save has outgrown the planner's picture of its tables.
const analyzeAfter = 200

// analyze shows the planner the rows that this transaction has added. Without
// that it takes a workspace that was small for small still, and reads all of it
// for every key that it looks up.
func analyze(ctx context.Context, tx pgx.Tx) error {
	_, err := tx.Exec(ctx, `
		ANALYZE (SKIP_LOCKED) shafts (workspace_id, id, project_id), shaft_revisions (workspace_id, shaft_id, number),
			positions (workspace_id, shaft_id, id, current), fit_decisions (workspace_id, shaft_id, number, position_id)`)
	return err
}

// withoutRevision lists the shafts that get their first revision.
func withoutRevision(designs []ShaftDesign) []string {
	var ids []string
	for i := range designs {
		if designs[i].Head == 0 {
			ids = append(ids, designs[i].ID)
		}
	}
	return ids
}

// refreshSearch adds the terms of first revisions in one statement, and files later revisions as a single save does.
func refreshSearch(ctx context.Context, tx pgx.Tx, a Actor, designs []ShaftDesign) error {
	batch := &pgx.Batch{}
	for i := range designs {
		if d := &designs[i]; d.Head > 0 {
			queueSearch(batch, a.WorkspaceID, d.ID, d.Head+1)
		}
	}
	batch.Queue(`
		INSERT INTO search_terms
		SELECT DISTINCT $1::text, term FROM search_entries, unnest(tsvector_to_array(words) || designation::text COLLATE "default") term
		WHERE workspace_id = $1::text AND shaft_id = ANY($2::text[])
		ON CONFLICT DO NOTHING`, a.WorkspaceID, withoutRevision(designs))
	return tx.SendBatch(ctx, batch).Close()
}
