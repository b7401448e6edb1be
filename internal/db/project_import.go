package db

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"asiento/internal/calc"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
	"asiento/internal/projectfile"
	"asiento/internal/review"
	"asiento/internal/verify"
)

// fileSection is one kind of record on its way into and out of a project file.
type fileSection struct {
	export func(s *snapshot, workspaceID string, f *projectfile.File)
	insert func(*arrival) error
}

// fileSections are inserted in this order. The timeline locks the audit trail, so it stays last.
func fileSections() []fileSection {
	return []fileSection{
		{exportShafts, (*arrival).insertShafts},
		{exportAuthors, (*arrival).insertAuthors},
		{exportReviews, (*arrival).insertReviews},
		{exportField, (*arrival).insertField},
		{exportTimeline, (*arrival).insertTimeline},
	}
}

// ProjectImport is a file to make a project of.
type ProjectImport struct {
	File *projectfile.Reader
	// ID is the new project's. If it exists, nothing is done, so a form that is sent twice acts once.
	ID string
	// OtherName is taken where the actor already sees this project, or one of its name.
	OtherName string
}

// Imported is the outcome of an import.
type Imported struct {
	// Again says that the workspace had the project already, and now has two.
	Again bool
	// Faults are the first of a file that does not verify, FaultCount how many it has. Nothing was stored then.
	Faults     []verify.Fault
	FaultCount int
}

// ImportProject verifies a file and, if it has no fault, makes it a new project
// with its whole history, all or nothing. Its people stay names without accounts.
func (db *DB) ImportProject(ctx context.Context, a Actor, in ProjectImport) (Imported, error) {
	const mostFaults = 20
	var outcome Imported
	tally, err := in.File.Verify(func(f verify.Fault) {
		if len(outcome.Faults) < mostFaults {
			outcome.Faults = append(outcome.Faults, f)
		}
	})
	if outcome.FaultCount = tally.Faults; err != nil || tally.Faults > 0 {
		return outcome, err
	}
	err = db.tx(ctx, func(tx pgx.Tx) error {
		m := &arrival{ctx: ctx, tx: tx, actor: a, Reader: in.File, ids: map[string]string{}}
		for _, id := range m.IDs() {
			m.ids[id] = NewID()
		}
		m.ids[m.Project.ID] = in.ID
		outcome.Again, err = m.run(in.OtherName)
		return err
	})
	// A file can agree with itself and still break a rule of the tables.
	if pg, ok := errors.AsType[*pgconn.PgError](err); ok && (strings.HasPrefix(pg.Code, "22") || strings.HasPrefix(pg.Code, "23")) {
		err = trace.Refuse(projectfile.Field, "project_file.damaged", trace.Text("name", pg.TableName))
	}
	return outcome, err
}

// arrival is a file while it is inserted.
type arrival struct {
	*projectfile.Reader
	ctx   context.Context
	tx    pgx.Tx
	actor Actor
	// ids gives the new identifier for each of the file's, and the empty text for any other.
	ids map[string]string
}

func (m *arrival) run(otherName string) (again bool, err error) {
	p, a := m.Project, m.actor
	p.ID = m.ids[p.ID]
	err = m.tx.QueryRow(m.ctx, `SELECT EXISTS (SELECT FROM visible_projects($1, $2) WHERE id <> $3 AND (id = $4 OR name = $5))`,
		a.WorkspaceID, a.ID, p.ID, m.Project.ID, p.Name).Scan(&again)
	if err != nil {
		return false, err
	}
	if again {
		p.Name = otherName
	}
	added, err := m.tx.Exec(m.ctx, `
		WITH p AS (INSERT INTO projects (workspace_id, id, name, description, edition, rules, restricted, archived, created_by)
		           VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) ON CONFLICT DO NOTHING RETURNING *),
		     named AS (INSERT INTO project_members SELECT workspace_id, id, created_by FROM p WHERE restricted)
		SELECT FROM p`, a.WorkspaceID, p.ID, p.Name, p.Description, p.Edition, p.Rules, p.Restricted, p.Archived, a.ID)
	if err != nil || added.RowsAffected() == 0 {
		return again, err
	}
	for _, section := range fileSections() {
		if err := section.insert(m); err != nil {
			return again, err
		}
	}
	return again, m.conclude(&p)
}

// conclude records what the import itself did, and makes the decisions searchable.
func (m *arrival) conclude(p *projectfile.Project) error {
	entries := []Entry{{
		Action: "project.imported", SubjectID: p.ID, Subject: m.Project.Name, Digest: m.Digest,
		Detail: m.Workspace + " · " + m.ExportedAt.UTC().Format("2006-01-02 15:04 UTC") + " · " + m.Digest,
	}}
	if p.Name != m.Project.Name {
		entries = append(entries, Entry{Action: "project.edited", SubjectID: p.ID, Subject: p.Name})
	}
	for i := range m.Reviews {
		if v := &m.Reviews[i]; v.State.Live() {
			entries = append(entries, Entry{Action: "review.withdrawn", SubjectID: m.ids[v.ID], Subject: p.Name, Number: v.Number})
		}
	}
	for _, e := range entries {
		e.ProjectID = p.ID
		if err := record(m.ctx, m.tx, m.actor, e); err != nil {
			return err
		}
	}
	_, err := m.tx.Exec(m.ctx, `SELECT refresh_search($1, id, 1) FROM shafts WHERE workspace_id = $1 AND project_id = $2`, m.actor.WorkspaceID, p.ID)
	return err
}

func (m *arrival) send(batch *pgx.Batch) error { return m.tx.SendBatch(m.ctx, batch).Close() }

func (m *arrival) insertShafts() error {
	batch := &pgx.Batch{}
	for place, s := range m.Shafts {
		batch.Queue(`
			INSERT INTO shafts (workspace_id, id, project_id, name, archived, created_at)
			VALUES ($1, $2, $3, $4, $5, now() + $6 * interval '1 microsecond')`,
			m.actor.WorkspaceID, m.ids[s.ID], m.ids[m.Project.ID], s.Name, s.Archived, place)
	}
	if err := m.send(batch); err != nil {
		return err
	}
	for revision, err := range m.Whole() {
		if err == nil {
			err = m.insertRevision(revision.Row())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// insertRevision stores what the server calculates, which has the file's digest but not its spacing.
func (m *arrival) insertRevision(rev Revision) error {
	e, editionErr := edition.Named(rev.Edition)
	d, err := rev.Design()
	if err := errors.Join(editionErr, err); err != nil {
		return err
	}
	if err := projectfile.CheckDesign(d); err != nil {
		return err
	}
	sealed, result, err := calc.Seal(e, d)
	if err != nil || sealed.Digest != rev.Digest {
		return errors.Join(err, errors.New("the file changed after it was verified"))
	}
	rev.ShaftID, rev.Record = m.ids[rev.ShaftID], sealed
	batch := &pgx.Batch{}
	queueRevision(batch, m.actor.WorkspaceID, &rev, calc.Decisions(d, result))
	return m.send(batch)
}

func (m *arrival) insertReviews() error {
	for i := range m.Reviews {
		batch := &pgx.Batch{}
		m.queueReview(batch, &m.Reviews[i])
		m.queueSignOff(batch, &m.Reviews[i])
		m.queueThreads(batch, &m.Reviews[i])
		if err := m.send(batch); err != nil {
			return err
		}
	}
	return nil
}

// queueReview ends a review that was under way: its signers are not here.
func (m *arrival) queueReview(batch *pgx.Batch, v *projectfile.Review) {
	workspaceID, id, state := m.actor.WorkspaceID, m.ids[v.ID], v.State
	if state.Live() {
		state = review.StateWithdrawn
	}
	batch.Queue(`INSERT INTO reviews (workspace_id, id, project_id, number, state, due_on) VALUES ($1, $2, $3, $4, $5, $6::text::date)`,
		workspaceID, id, m.ids[m.Project.ID], v.Number, state, v.DueOn)
	for _, s := range v.Signers {
		batch.Queue(`INSERT INTO review_signers (workspace_id, review_id, meaning, user_name) VALUES ($1, $2, $3, $4)`, workspaceID, id, s.Meaning, s.UserName)
	}
	for _, round := range v.Rounds {
		round.Pins = slices.Clone(round.Pins)
		for i := range round.Pins {
			round.Pins[i].ShaftID = m.ids[round.Pins[i].ShaftID]
		}
		queueRound(batch, workspaceID, id, &round)
	}
	for _, c := range v.Requests {
		batch.Queue(`INSERT INTO change_requests (workspace_id, review_id, round, reason, user_name, at) VALUES ($1, $2, $3, $4, $5, $6)`,
			workspaceID, id, c.Round, c.Reason, c.UserName, c.At)
	}
}

func (m *arrival) queueSignOff(batch *pgx.Batch, v *projectfile.Review) {
	workspaceID, id := m.actor.WorkspaceID, m.ids[v.ID]
	for _, w := range v.Waivers {
		batch.Queue(`
			INSERT INTO waivers (workspace_id, review_id, shaft_id, fingerprint, part_id, code, reason, own_work, user_name, at)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)`,
			workspaceID, id, m.ids[w.ShaftID], w.Fingerprint, w.PartID, w.Code, w.Reason, w.OwnWork, w.UserName, w.At)
	}
	for i, s := range v.Signatures {
		batch.Queue(`
			INSERT INTO signatures (workspace_id, review_id, number, round, meaning, digest, own_work, user_name, at, email, address_proof)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)`,
			workspaceID, id, i+1, s.Round, s.Meaning, s.Digest, s.OwnWork, s.UserName, s.At, s.Email, s.AddressProof)
	}
	if r := v.Release; r != nil {
		batch.Queue(`
			INSERT INTO releases (workspace_id, project_id, number, review_id, round, project_name, digest, checks, approvals, at)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)`,
			workspaceID, m.ids[m.Project.ID], r.Number, id, r.Round, r.ProjectName, r.Digest, r.Checks, r.Approvals, r.At)
	}
}

func (m *arrival) queueThreads(batch *pgx.Batch, v *projectfile.Review) {
	for _, t := range v.Threads {
		batch.Queue(`
			INSERT INTO threads (workspace_id, id, review_id, shaft_id, part_id, subject, finding, resolved_by) VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
			m.actor.WorkspaceID, m.ids[t.ID], m.ids[v.ID], m.ids[t.ShaftID], t.PartID, t.Subject, t.Finding, t.ResolvedBy)
		for i, c := range t.Comments {
			batch.Queue(`INSERT INTO comments (workspace_id, thread_id, number, body, user_name, at) VALUES ($1, $2, $3, $4, $5, $6)`,
				m.actor.WorkspaceID, m.ids[t.ID], i+1, c.Body, c.UserName, c.At)
		}
	}
}

// insertTimeline goes on with the workspace's chain. The entries keep their times, and have no actor's id.
func (m *arrival) insertTimeline() error {
	return recordMany(m.ctx, m.tx, m.actor.WorkspaceID, len(m.Timeline.Entries), func(i int) Entry {
		e := m.Timeline.Entries[i].Row(m.ids[m.Project.ID])
		e.SubjectID = m.ids[e.SubjectID]
		return e
	})
}
