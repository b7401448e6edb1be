package db

import (
	"context"
	"iter"
	"slices"

	"asiento/internal/review"
	"asiento/internal/verify"
)

// The rows fetched at a time: a revision has tens of kilobytes, the others some hundred bytes.
const (
	largeRows = 32
	smallRows = 1000
)

const entryColumns = `e.seq, e.at, e.actor_id, e.actor_name, e.action, e.project_id, e.subject_id, e.subject, e.number, e.detail, e.digest, e.hash`

// Audit says what VerifyAll is to tell while it runs.
type Audit struct {
	// Begin is called before each workspace, whose faults follow.
	Begin func(verify.Workspace)
	Fault func(verify.Fault)
	// Entry sees every entry of the workspace's audit trail.
	Entry func(*Entry)
}

// VerifyAll checks every workspace, in one snapshot.
func (db *DB) VerifyAll(ctx context.Context, audit Audit) (verify.Tally, error) {
	var tally verify.Tally
	err := db.inSnapshot(ctx, func(s *snapshot) error {
		// Rows may be left of a workspace whose own row is gone.
		for w := range stream[verify.Workspace](s, smallRows, `
			SELECT id, coalesce(name, '') AS name, coalesce(audit_seq, 0) AS audit_seq, coalesce(audit_hash, '') AS audit_hash
			FROM (SELECT id FROM workspaces UNION SELECT workspace_id FROM audit_trail
			      UNION SELECT workspace_id FROM projects UNION SELECT workspace_id FROM shaft_revisions) ids
			LEFT JOIN workspaces USING (id) ORDER BY created_at, id`) {
			audit.Begin(w)
			c := s.checker(w, &tally, audit.Fault)
			c.Trail(func(yield func(Entry) bool) {
				for e := range s.trail(w.ID) {
					if audit.Entry(&e); !yield(e) {
						return
					}
				}
			})
			s.checkRows(c, scope{workspaceID: w.ID})
		}
		return nil
	})
	return tally, err
}

// Proof is the outcome of verifying a revision or a release. It tells nothing of other projects.
type Proof struct {
	Revisions, Signatures int
	// Signed are the signatures that were checked, oldest first.
	Signed []review.Signature
	// FieldRecords counts measurements, concessions and service records.
	FieldRecords int
	// Faults are the first hundred of each check.
	Faults []verify.Fault
	// TrailBroken says that the audit trail has a fault in an entry that is not known to be the project's.
	TrailBroken bool
}

// Checks lists what was checked. Sign-off and field records are left out where there are none to speak of.
func (p *Proof) Checks() []verify.Check {
	checks := []verify.Check{verify.Content, verify.Decisions, verify.Authorship, verify.History}
	if p.Signatures > 0 || len(p.Of(verify.SignOff)) > 0 {
		checks = append(checks, verify.SignOff)
	}
	if p.FieldRecords > 0 || len(p.Of(verify.Field)) > 0 {
		checks = append(checks, verify.Field)
	}
	return append(checks, verify.Trail)
}

// Of lists the faults of one check.
func (p *Proof) Of(check verify.Check) []verify.Fault {
	return slices.DeleteFunc(slices.Clone(p.Faults), func(f verify.Fault) bool { return f.Check != check })
}

// Sound reports whether nothing is wrong.
func (p *Proof) Sound() bool { return len(p.Faults) == 0 && !p.TrailBroken }

// VerifyRevision recalculates one revision, and checks its shaft's history and field records,
// the reviews that pin it, the project's comments and the audit trail.
func (db *DB) VerifyRevision(ctx context.Context, a Actor, shaftID string, number int) (Proof, error) {
	return db.prove(ctx, a, func(s *snapshot) (scope, error) {
		return one[scope](ctx, s.tx, `
			SELECT p.id AS project_id, ARRAY[s.id::text] AS shaft_ids, ARRAY[r.number] AS numbers,
			       ARRAY(SELECT review_id::text FROM review_pins WHERE workspace_id = $1 AND shaft_id = s.id AND number = r.number) AS review_ids
			FROM`+visibleShafts+`JOIN shaft_revisions r ON r.workspace_id = $1 AND r.shaft_id = s.id
			WHERE s.id = $3 AND r.number = $4`, a.WorkspaceID, a.ID, shaftID, number)
	})
}

// VerifyRelease is VerifyRevision for every revision of a release, with the release's review.
func (db *DB) VerifyRelease(ctx context.Context, a Actor, projectID string, number int) (Proof, error) {
	return db.prove(ctx, a, func(s *snapshot) (scope, error) {
		return one[scope](ctx, s.tx, `
			SELECT p.id AS project_id, ARRAY[rel.review_id::text] AS review_ids, pins.*
			FROM visible_projects($1, $2) p JOIN releases rel ON rel.workspace_id = $1 AND rel.project_id = p.id, LATERAL (
				SELECT array_agg(shaft_id::text ORDER BY shaft_id) AS shaft_ids, array_agg(number ORDER BY shaft_id) AS numbers
				FROM review_pins WHERE workspace_id = $1 AND review_id = rel.review_id AND round = rel.round) pins
			WHERE p.id = $3 AND rel.number = $4`, a.WorkspaceID, a.ID, projectID, number)
	})
}

func (db *DB) prove(ctx context.Context, a Actor, find func(*snapshot) (scope, error)) (Proof, error) {
	var proof Proof
	err := db.inSnapshot(ctx, func(s *snapshot) error {
		within, err := find(s)
		if err != nil {
			return err
		}
		within.workspaceID = a.WorkspaceID
		w, err := findTrailHead(ctx, s.tx, a)
		if err != nil {
			return err
		}
		var tally verify.Tally
		kept := map[verify.Check]int{}
		c := s.checker(w, &tally, func(f verify.Fault) {
			if f.Check == verify.Field && f.ProjectID != within.ProjectID { // it is on one of these shafts, whichever project it names
				f.Place = verify.Place{ProjectID: within.ProjectID}
			}
			if f.ProjectID != within.ProjectID {
				proof.TrailBroken = proof.TrailBroken || f.Check == verify.Trail
			} else if kept[f.Check]++; kept[f.Check] <= 100 {
				proof.Faults = append(proof.Faults, f)
			}
		})
		c.Trail(s.trail(w.ID))
		s.checkRows(c, within)
		proof.Revisions, proof.Signatures = tally.Revisions, tally.Signatures
		proof.FieldRecords = tally.Inspections + tally.Concessions + tally.ServiceRecords
		return s.tx.QueryRow(ctx, `SELECT coalesce(json_agg(x ORDER BY x.at), '[]') FROM signatures x WHERE workspace_id = $1 AND review_id = ANY ($2::text[])`,
			a.WorkspaceID, within.ReviewIDs).Scan(&proof.Signed)
	})
	return proof, err
}

func findTrailHead(ctx context.Context, q querier, a Actor) (verify.Workspace, error) {
	return one[verify.Workspace](ctx, q, `SELECT id, name, audit_seq, audit_hash FROM workspaces WHERE id = $1`, a.WorkspaceID)
}

// AuditTrail gives the head of the workspace's audit trail and a page of its entries, like
// Timeline. It has those of every project, so it is for admins.
func (db *DB) AuditTrail(ctx context.Context, a Actor, before int) (verify.Workspace, []Entry, error) {
	w, err := findTrailHead(ctx, db.pool, a)
	if err != nil {
		return w, nil, err
	}
	last := w.AuditSeq
	if before > 0 {
		last = min(last, int64(before)-1)
	}
	entries, err := many[Entry](ctx, db.pool, `
		SELECT `+entryColumns+` FROM audit_trail e WHERE e.workspace_id = $1 AND e.seq <= $2 ORDER BY e.seq DESC LIMIT $3`,
		a.WorkspaceID, last, PageSize)
	return w, entries, err
}

// checker reports no fault once reading has failed: rows would only seem to be missing.
func (s *snapshot) checker(w verify.Workspace, tally *verify.Tally, report func(verify.Fault)) *verify.Checker {
	projects := stream[verify.Project](s, smallRows, `SELECT id, name, archived FROM projects WHERE workspace_id = $1`, w.ID)
	return verify.New(w, slices.Collect(projects), tally, func(f verify.Fault) {
		if s.err == nil {
			report(f)
		}
	})
}

// checkRows follows the check of the audit trail.
func (s *snapshot) checkRows(c *verify.Checker, in scope) {
	c.Shafts(s.shaftRows(in))
	c.Reviews(s.reviewRows(in))
	c.Comments(s.comments(in))
	c.Field(s.fieldRows(in))
}

func (s *snapshot) trail(workspaceID string) iter.Seq[Entry] {
	return stream[Entry](s, smallRows, `SELECT `+entryColumns+` FROM audit_trail e WHERE e.workspace_id = $1 ORDER BY e.seq`, workspaceID)
}
