package db

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"asiento/internal/calc"
	"asiento/internal/calc/edition"
	"asiento/internal/verify"
)

// ErrSavedMeanwhile means that the shaft has a newer revision than the one that was edited.
var ErrSavedMeanwhile = errors.New("someone else saved first")

// Revision is one save of a shaft. It never changes.
type Revision = verify.Revision

const revisionColumns = `r.shaft_id, r.number, r.level, r.note, coalesce(r.author_id, '') AS author_id,
	r.author_name, r.created_at, r.edition, r.digest`

// Revision finds a revision with its input and result.
func (db *DB) Revision(ctx context.Context, a Actor, shaftID string, number int) (Revision, error) {
	return findRevision(ctx, db.pool, a, shaftID, number)
}

func findRevision(ctx context.Context, q querier, a Actor, shaftID string, number int) (Revision, error) {
	return one[Revision](ctx, q, `
		SELECT `+revisionColumns+`, r.input, r.result FROM`+visibleShafts+`
		JOIN shaft_revisions r ON r.workspace_id = $1 AND r.shaft_id = s.id
		WHERE s.id = $3 AND r.number = $4`, a.WorkspaceID, a.ID, shaftID, number)
}

// Revisions lists a shaft's revisions, newest first, without input and result; paged like Timeline.
func (db *DB) Revisions(ctx context.Context, a Actor, shaftID string, before int) ([]Revision, error) {
	return many[Revision](ctx, db.pool, `
		SELECT `+revisionColumns+` FROM`+visibleShafts+`
		JOIN shaft_revisions r ON r.workspace_id = $1 AND r.shaft_id = s.id
		WHERE s.id = $3 AND (r.number < $4 OR $4 = 0) ORDER BY r.number DESC LIMIT $5`, a.WorkspaceID, a.ID, shaftID, before, PageSize)
}

// ShaftInput is a shaft with its newest revision's input, which is nil before the first save.
type ShaftInput struct {
	Shaft
	Input json.RawMessage
	// CatalogueStamp is for [DB.CatalogueAt].
	CatalogueStamp string
}

const headInput = `(SELECT input FROM shaft_revisions WHERE workspace_id = $1 AND shaft_id = s.id AND number = s.head) AS input`

// ShaftInput finds what the shaft page starts from.
func (db *DB) ShaftInput(ctx context.Context, a Actor, id string) (ShaftInput, error) {
	return one[ShaftInput](ctx, db.pool, `
		SELECT `+shaftColumns+`, `+catalogueStamp+` AS catalogue_stamp, `+headInput+`
		FROM`+visibleShafts+`WHERE s.id = $3`, a.WorkspaceID, a.ID, id)
}

// Save is a design to store. Base is the number of the revision that it was edited from.
type Save struct {
	ShaftID string
	Base    int
	Design  *calc.Design
	Note    string
}

// SaveRevision calculates a design under its project's edition, appends it and
// returns the revision's number. A design that equals the newest revision adds
// none, so a form that is sent twice acts once.
func (db *DB) SaveRevision(ctx context.Context, a Actor, save Save) (int, error) {
	var number int
	err := db.tx(ctx, func(tx pgx.Tx) error {
		var s Shaft
		var newest string
		batch := lockShaftBatch(a, save.ShaftID, &s)
		batch.Queue(`SELECT coalesce((SELECT digest FROM shaft_revisions WHERE workspace_id = $1 AND shaft_id = $2 ORDER BY number DESC LIMIT 1), '')`,
			a.WorkspaceID, save.ShaftID).QueryRow(func(row pgx.Row) error { return row.Scan(&newest) })
		if err := tx.SendBatch(ctx, batch).Close(); err != nil {
			return notFound(err)
		}
		if s.Frozen() {
			return ErrArchived
		}
		next, err := nextRevision(a, s, save.Design, save.Note)
		if number = s.Head; err != nil || next.rev.Digest == newest {
			return err
		}
		if number++; save.Base != s.Head {
			return ErrSavedMeanwhile
		}
		batch = &pgx.Batch{}
		queueRevision(batch, a.WorkspaceID, &next.rev, next.decisions)
		batch.Queue(`SELECT share_trail($1)`, a.WorkspaceID)
		queueSearch(batch, a.WorkspaceID, s.ID, number)
		batch.Queue(`SELECT lock_shared_trail($1)`, a.WorkspaceID)
		queueEntry(batch, a, s.savedEntry(&next.rev))
		return commitWith(ctx, tx, batch)
	})
	return number, err
}

// appendRevision is a save within a larger action. It needs the shaft locked, or made in this transaction.
func appendRevision(ctx context.Context, tx pgx.Tx, a Actor, s Shaft, d *calc.Design, note string) error {
	next, err := nextRevision(a, s, d, note)
	if err != nil {
		return err
	}
	batch := &pgx.Batch{}
	queueRevision(batch, a.WorkspaceID, &next.rev, next.decisions)
	batch.Queue(lockTrail, a.WorkspaceID)
	queueSearch(batch, a.WorkspaceID, s.ID, next.rev.Number)
	queueEntry(batch, a, s.savedEntry(&next.rev))
	return tx.SendBatch(ctx, batch).Close()
}

func nextRevision(a Actor, s Shaft, d *calc.Design, note string) (*sealedShaft, error) {
	e, err := edition.Named(s.Edition)
	if err != nil {
		return nil, err
	}
	next := sealShaft(e, ShaftDesign{Shaft: s, Design: d})
	next.rev.Note, next.rev.AuthorID, next.rev.AuthorName, next.rev.CreatedAt = note, a.ID, a.Name, now()
	return next, next.err
}

// sealedShaft is a revision that is ready to be stored, or the reason why not.
type sealedShaft struct {
	Shaft
	rev       Revision
	decisions []calc.Decision
	err       error
}

func sealShaft(e *edition.Edition, d ShaftDesign) *sealedShaft {
	s := &sealedShaft{Shaft: d.Shaft, rev: Revision{ShaftID: d.ID, Number: d.Head + 1}}
	sealed, result, err := calc.Seal(e, d.Design)
	if err != nil {
		s.err = err
		return s
	}
	s.rev.Record, s.rev.Level, s.decisions = sealed, result.Level, calc.Decisions(d.Design, result)
	s.err = calc.CheckComplete(d.Design, result)
	return s
}

func (s *Shaft) savedEntry(rev *Revision) Entry {
	entry := s.entry("revision.saved")
	entry.At, entry.Number, entry.Detail, entry.Digest = rev.CreatedAt, rev.Number, rev.Note, rev.Digest
	return entry
}

const storedColumns = `workspace_id, shaft_id, number, edition, digest, level, note, author_id, author_name, created_at, input, result`

func storedValues(workspaceID string, rev *Revision) []any {
	return []any{
		workspaceID, rev.ShaftID, rev.Number, rev.Edition, rev.Digest, rev.Level, rev.Note, pgtype.Text{String: rev.AuthorID, Valid: rev.AuthorID != ""},
		rev.AuthorName, rev.CreatedAt, []byte(rev.Input), []byte(rev.Result),
	}
}

// queueRevision stores a revision with its decisions, and makes it the shaft's newest.
func queueRevision(batch *pgx.Batch, workspaceID string, rev *Revision, decisions []calc.Decision) {
	batch.Queue(`INSERT INTO shaft_revisions (`+storedColumns+`) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)`, storedValues(workspaceID, rev)...)
	queueDecisions(batch, workspaceID, rev, decisions)
}

// queueDecisions is queueRevision for one whose own row is stored.
func queueDecisions(batch *pgx.Batch, workspaceID string, rev *Revision, decisions []calc.Decision) {
	batch.Queue(`UPDATE shafts SET head = $3 WHERE workspace_id = $1 AND id = $2`, workspaceID, rev.ShaftID, rev.Number)
	for i := range decisions {
		queueDecision(batch, workspaceID, rev, &decisions[i])
	}
	if rev.Number > 1 {
		batch.Queue(`UPDATE positions SET current = false WHERE workspace_id = $1 AND shaft_id = $2 AND number < $3 AND current`,
			workspaceID, rev.ShaftID, rev.Number)
	}
}

// queueSearch files a new revision for searching, in a batch that has locked or shared the trail.
func queueSearch(batch *pgx.Batch, workspaceID, shaftID string, number int) {
	batch.Queue(`SELECT refresh_search($1, $2, $3)`, workspaceID, shaftID, number)
}
