package verify

import (
	"cmp"
	"iter"
	"maps"
	"runtime"
	"slices"
	"time"

	"asiento/internal/calc"
	"asiento/internal/calc/trace"
)

// ShaftRows are the rows of any number of shafts, each stream in the order of shaft id (bytewise) and number.
type ShaftRows struct {
	Shafts iter.Seq[Shaft]
	// Positions and Decisions are nil for a source that has none, since they follow from the revisions.
	Positions iter.Seq[Position]
	// A revision without Input is not recalculated or counted; it serves as history.
	Revisions iter.Seq[Revision]
	Decisions iter.Seq[Decision]
	// Entries are those of ShaftActions, by SubjectID, Number and Seq.
	Entries iter.Seq[Entry]
}

// ShaftActions are the actions that vouch for shafts and revisions.
func ShaftActions() []string {
	return []string{"shaft.created", "shaft.renamed", "shaft.archived", "shaft.unarchived", "revision.saved"}
}

// Shafts recalculates revisions on every core, and checks each shaft's rows
// against them and the audit trail. It holds only a few revisions at a time.
func (c *Checker) Shafts(rows ShaftRows) {
	shafts := open(rows.Shafts, func(s *Shaft) key { return key{s.ID, 0} })
	defer shafts.stop()
	positions := open(rows.Positions, func(p *Position) key { return key{p.ShaftID, 0} })
	defer positions.stop()
	revisions := open(calc.InParallel(rows.Revisions, 16*runtime.GOMAXPROCS(0), recalculate), func(r *recalculated) key { return key{r.ShaftID, r.Number} })
	defer revisions.stop()
	decisions := open(rows.Decisions, func(d *Decision) key { return key{d.ShaftID, d.Number} })
	defer decisions.stop()
	entries := open(rows.Entries, func(e *Entry) key { return key{e.SubjectID, e.Number} })
	defer entries.stop()

	next := func() (key, bool) {
		return least(shafts.peek, positions.peek, revisions.peek, decisions.peek, entries.peek)
	}
	for k, more := next(); more; {
		whole := key{k.id, 0}
		s := c.beginShaft(k.id, shafts.take(whole), entries.take(whole))
		s.bare = rows.Decisions == nil
		stored := positions.take(whole)
		for k, more = next(); more && k.id == whole.id; k, more = next() {
			s.revision(k.number, revisions.take(k), decisions.take(k), entries.take(k))
		}
		s.end(stored)
	}
}

// shaft is one shaft while its revisions pass.
type shaft struct {
	*Checker
	at  Place
	row *Shaft // nil if it was removed
	// last is the newest number met.
	last int
	// newest is each position's newest decision, as it should be.
	newest map[string]Decision
	// blind says that some revision's decisions are not known, so that nothing is deduced from them.
	blind bool
	// bare says that the source has no decisions or positions.
	bare bool
}

func (c *Checker) beginShaft(id string, rows []Shaft, entries []Entry) *shaft {
	var told *Shaft
	for _, e := range entries {
		switch {
		case e.Action == "shaft.created":
			told = &Shaft{ID: id, ProjectID: e.ProjectID, Name: e.Subject}
		case told == nil:
		case e.Action == "shaft.renamed":
			told.Name = e.Detail
		case e.Action == "shaft.archived", e.Action == "shaft.unarchived":
			told.Archived = e.Action == "shaft.archived"
		}
	}
	s := &shaft{Checker: c, newest: map[string]Decision{}}
	if len(rows) > 0 {
		s.row = &rows[0]
	}
	named := cmp.Or(s.row, told, &Shaft{Name: id})
	s.at = Place{ProjectID: named.ProjectID, Shaft: named.Name}
	switch {
	case s.row == nil:
		c.fault(s.at, History, "removed")
	case told == nil:
		c.fault(s.at, History, "not_in_trail")
	default:
		told.Head = s.row.Head
		compare(c, s.at, History, "differs_from_trail", s.row, told)
	}
	return s
}

// revision checks all that bears one number. There is at most one revision in stored.
func (s *shaft) revision(number int, stored []recalculated, rows []Decision, entries []Entry) {
	s.gapBefore(number)
	at, before := s.at, s.tally.Faults
	at.Revision, s.last = number, max(number, s.last)
	if len(stored) == 0 {
		s.fault(at, History, "removed")
		s.blind = true
	} else {
		s.content(at, &stored[0])
		s.decisions(at, &stored[0], s.authorship(at, &stored[0].Revision, entries), rows)
	}
	if len(stored) == 0 || stored[0].reproduced || stored[0].code != "" {
		s.tally.Revisions++
		if s.tally.Faults > before {
			s.tally.Differ++
		}
	}
}

func (s *shaft) gapBefore(number int) {
	if number <= s.last+1 {
		return
	}
	s.blind = true
	if number == s.last+2 {
		s.fault(s.at, History, "revision_missing", count("n", s.last+1))
		return
	}
	s.fault(s.at, History, "revisions_missing", count("n", s.last+1), count("last", number-1))
}

func (s *shaft) content(at Place, r *recalculated) {
	if r.code != "" {
		s.fault(at, Content, r.code, trace.Text("edition", r.Edition))
	}
	if r.figure != nil {
		s.fault(at, Content, "figure_differs", r.figure...)
	}
	if r.reproduced && r.Level != r.level {
		s.fault(at, Content, "level_changed", trace.Text("stored", string(r.Level)), trace.Text("wanted", string(r.level)))
	}
}

// saving is what a revision and its audit entry both say.
type saving struct {
	AuthorID, AuthorName, Note, Digest string
	CreatedAt                          time.Time
}

// authorship returns the account of the save to go by: the audit trail's, if it has one.
func (s *shaft) authorship(at Place, r *Revision, entries []Entry) saving {
	stored := saving{r.AuthorID, r.AuthorName, r.Note, r.Digest, r.CreatedAt}
	if len(entries) == 0 {
		s.fault(at, Authorship, "not_in_trail")
		return stored
	}
	if len(entries) > 1 {
		s.fault(at, Authorship, "saved_twice")
	}
	e := &entries[0]
	told := saving{e.ActorID, e.ActorName, e.Detail, e.Digest, e.At}
	compare(s.Checker, at, Authorship, "differs_from_trail", &stored, &told)
	return told
}

func (s *shaft) decisions(at Place, r *recalculated, save saving, rows []Decision) {
	if s.bare {
		return
	}
	wanted := r.decisions
	if !r.reproduced {
		wanted = nil
		for i := range rows {
			wanted = append(wanted, rows[i].Decision)
		}
	}
	for _, d := range wanted {
		should := Decision{ShaftID: r.ShaftID, Number: r.Number, Decision: d, ChosenBy: save.AuthorName, CreatedAt: save.CreatedAt}
		if old, ok := s.newest[d.PositionID]; ok && old.Number == r.Number-1 &&
			old.Code == d.Code && old.ShaftClass == d.ShaftClass && old.HousingClass == d.HousingClass {
			should.ChosenBy = old.ChosenBy
		}
		name := trace.Text("name", d.PositionName)
		if i := slices.IndexFunc(rows, func(row Decision) bool { return row.PositionID == d.PositionID }); i < 0 {
			s.fault(at, Decisions, "decision_removed", name)
		} else {
			if s.blind {
				should.ChosenBy = rows[i].ChosenBy
			}
			compare(s.Checker, at, Decisions, "decision_changed", &rows[i], &should, name)
			rows = slices.Delete(rows, i, i+1)
		}
		s.newest[d.PositionID] = should
	}
	for i := range rows {
		s.fault(at, Decisions, "decision_added", trace.Text("name", rows[i].PositionName))
	}
}

// end checks the rows that point at the newest revision.
func (s *shaft) end(positions []Position) {
	if s.row != nil && s.row.Head != s.last {
		s.fault(s.at, History, "wrong_head", count("head", s.row.Head), count("n", s.last))
	}
	if s.blind {
		return
	}
	for _, p := range positions {
		d, ok := s.newest[p.ID]
		if !ok {
			s.fault(s.at, History, "position_added", trace.Text("name", p.ID))
			continue
		}
		should := Position{ShaftID: p.ShaftID, ID: p.ID, Number: d.Number, Current: d.Number == s.last, Basic: d.Basic, DecidedAt: d.CreatedAt}
		compare(s.Checker, s.at, History, "position_changed", &p, &should, trace.Text("name", d.PositionName))
		delete(s.newest, p.ID)
	}
	for _, id := range slices.Sorted(maps.Keys(s.newest)) {
		s.fault(s.at, History, "position_removed", trace.Text("name", s.newest[id].PositionName))
	}
}
