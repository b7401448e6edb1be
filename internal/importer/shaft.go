package importer

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"asiento/internal/calc"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/form"
)

// shaftPlan is the rows of one shaft, and the design that they give.
type shaftPlan struct {
	name string
	rows []positionRow
	// stored is nil for a shaft that the project lacks.
	stored  *db.ShaftInput
	design  *calc.Design
	changed bool
	told    remarks
}

// sameName makes names alike that differ in case, in the width of letters or by a final full stop.
func sameName(name string) string {
	return strings.TrimRight(strings.ToLower(norm.NFKC.String(name)), ".")
}

// PlanPositions reads the list as positions, and lays them over the target's shafts.
func (l *List) PlanPositions(t *Target) (*Plan, error) {
	p, told := l.newPlan()
	defer func() { told.sort() }()
	if told.has(trace.Fail) {
		return p, nil
	}
	e, err := edition.Named(t.Edition)
	if err != nil {
		return nil, err
	}
	p.shafts = l.groupRows(told, t.Shafts)
	if err := errors.Join(slices.Collect(calc.InParallel(slices.Chunk(p.shafts, 32), runtime.GOMAXPROCS(0)*2, func(shafts []*shaftPlan) error {
		return planShafts(t, e, shafts)
	}))...); err != nil {
		return nil, err
	}
	for _, s := range p.shafts {
		switch *told = append(*told, s.told...); {
		case s.stored == nil:
			p.Added++
		case s.changed:
			p.Changed++
		default:
			p.Same++
		}
	}
	return p, nil
}

func planShafts(t *Target, e *edition.Edition, shafts []*shaftPlan) error {
	for _, s := range shafts {
		if err := s.plan(&planner{t, e}); err != nil {
			return err
		}
	}
	return nil
}

// groupRows gathers the rows by shaft. A row without one belongs to the shaft above, as under a merged cell.
func (l *List) groupRows(told *remarks, stored []db.ShaftInput) []*shaftPlan {
	inProject := map[string][]*db.ShaftInput{}
	for i := range stored {
		key := sameName(stored[i].Name)
		inProject[key] = append(inProject[key], &stored[i])
	}
	var shafts []*shaftPlan
	var current *shaftPlan
	byName := map[string]*shaftPlan{}
	l.eachRow(told, func(r row) {
		before := len(*told)
		name := r.text(shaftName, form.MaxName)
		key := sameName(name)
		switch {
		case len(*told) > before:
			return
		case name == "" && current == nil:
			r.refuse(shaftName, trace.Refuse("", "required"))
			return
		case name == "":
		case byName[key] != nil:
			current = byName[key]
		default:
			current = &shaftPlan{name: name}
			byName[key] = current
			if namesakes := inProject[key]; len(namesakes) == 1 {
				current.stored, current.name = namesakes[0], namesakes[0].Name
			} else if len(namesakes) > 1 {
				r.tell(trace.Fail, shaftName, "import.namesakes", trace.Text("name", name))
			}
		}
		if name != "" && len(r.Texts()) == 1 { // a line that only heads the rows below it
			return
		}
		if len(current.rows) == 0 {
			shafts = append(shafts, current)
		}
		r.told = &current.told
		current.rows = append(current.rows, positionRow{row: r})
	})
	if len(shafts) == 0 && !told.has(trace.Fail) {
		told.add(trace.Fail, 0, 0, "import.no_rows")
	}
	return shafts
}

// planner is what planning a shaft draws on.
type planner struct {
	*Target
	edition *edition.Edition
}

func (p *planner) evaluate(d *calc.Design) (*calc.Result, error) {
	return calc.Evaluate(p.edition, d)
}

// start gives the design to lay the rows over: the shaft's newest, with its result, or a new one.
func (s *shaftPlan) start(p *planner) (before *calc.Result, encoded []byte, err error) {
	if s.stored == nil || s.stored.Input == nil {
		s.design = calc.NewDesign(p.Rules)
		s.design.Positions = make([]calc.Position, 0, min(len(s.rows), calc.MaxRows))
		return &calc.Result{}, nil, nil
	}
	if s.design, err = (&calc.Record{Input: s.stored.Input}).Design(); err != nil {
		return nil, nil, err
	}
	if before, err = p.evaluate(s.design); err != nil {
		return nil, nil, fmt.Errorf("evaluate the stored shaft %s: %w", s.stored.ID, err)
	}
	encoded, err = json.Marshal(s.design)
	return before, encoded, err
}

func (s *shaftPlan) plan(p *planner) error {
	if len(s.rows) > calc.MaxRows {
		s.rows[calc.MaxRows].tell(trace.Fail, shaftName, "import.too_many_positions", trace.Exact("limit", calc.MaxRows, trace.None))
		return nil
	}
	before, encoded, err := s.start(p)
	if err != nil {
		return err
	}
	agree(s, speed, &s.design.SpeedRPM, func(r row) *float64 { return r.number(speed) }, sameNumber)
	agree(s, rotatingRing, &s.design.RotatingRing, func(r row) seat.Ring { return rings.read(r, rotatingRing) }, func(a, b seat.Ring) bool { return a == b })
	for i := range s.rows {
		if position := s.positionOf(i); position != nil {
			s.rows[i].apply(position, before.Position(position.ID), p.Catalogue)
		}
	}
	if s.told.has(trace.Fail) {
		return nil
	}
	s.assumeRoles()
	result, err := p.evaluate(s.design)
	if err != nil {
		return s.refuse(err)
	}
	for i := range s.rows {
		r := &s.rows[i]
		r.settle(s.design.Position(r.id), result.Position(r.id))
	}
	if err := calc.CheckComplete(s.design, result); err != nil {
		return s.refuse(err)
	}
	if s.changed = encoded == nil; !s.changed {
		after, err := json.Marshal(s.design)
		s.changed = !bytes.Equal(encoded, after)
		return err
	}
	return nil
}

func sameNumber(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }

// agree sets an input of the whole shaft from the rows that state it, which must all state the same.
func agree[T comparable](s *shaftPlan, f Field, input *T, read func(row) T, same func(a, b T) bool) {
	var none T
	first := 0
	for _, r := range s.rows {
		switch v := read(r.row); {
		case v == none:
		case first == 0:
			*input, first = v, r.Number
		case !same(v, *input):
			r.tell(trace.Fail, f, "import.disagrees", trace.Text("row", strconv.Itoa(first)), trace.Text("name", s.name))
		}
	}
}

// positionOf finds or adds the position of a row. A row without a name is lettered by its place on the shaft.
func (s *shaftPlan) positionOf(i int) *calc.Position {
	r, d := &s.rows[i], s.design
	name := cmp.Or(r.text(positionName, form.MaxName), string(rune('A'+i)))
	named := func(p calc.Position) bool { return !p.Archived && sameName(p.Name) == sameName(name) }
	at := slices.IndexFunc(d.Positions, named)
	if at < 0 {
		at = len(d.Positions)
		d.Positions = append(d.Positions, calc.Position{ID: s.newID(), Name: name})
	} else if slices.ContainsFunc(d.Positions[at+1:], named) {
		r.tell(trace.Fail, positionName, "import.namesakes", trace.Text("name", name))
		return nil
	}
	if twin := slices.IndexFunc(s.rows[:i], func(o positionRow) bool { return o.id == d.Positions[at].ID }); twin >= 0 {
		r.tell(trace.Fail, positionName, "import.position_twice", trace.Text("row", strconv.Itoa(s.rows[twin].Number)), trace.Text("name", name))
		return nil
	}
	r.id = d.Positions[at].ID
	return &d.Positions[at]
}

// newID letters the positions of a new shaft. On one with a history it is
// random, so as not to take over the past of a position that was removed.
func (s *shaftPlan) newID() string {
	if s.stored == nil || s.stored.Head == 0 {
		return string(rune('a' + len(s.design.Positions)))
	}
	return db.NewID()
}

// assumeRoles gives the usual role to each new position whose row states none.
func (s *shaftPlan) assumeRoles() {
	for _, r := range s.rows {
		p := s.design.Position(r.id)
		if p.Role != "" {
			continue
		}
		held := slices.ContainsFunc(s.design.Positions, func(o calc.Position) bool {
			return !o.Archived && (o.Role == seat.Locating || o.Role == seat.Adjusted)
		})
		switch b := p.Bearing(); {
		case b.Type.Opposed() && !p.Paired().Paired():
			p.Role = seat.Adjusted
		case held || b.SlidesWithin():
			p.Role = seat.NonLocating
		default:
			p.Role = seat.Locating
		}
		r.tell(trace.Note, role, "import.role_assumed", trace.Term("role", "role."+string(p.Role)))
	}
}

// refuse tells the refusals of a design at the rows and columns that they come from.
func (s *shaftPlan) refuse(err error) error {
	refusals := trace.Refusals(err)
	for _, refusal := range refusals {
		i, field := rowAndField(refusal.Field, "positions.")
		at := slices.IndexFunc(s.rows, func(r positionRow) bool {
			return i >= 0 && r.id == s.design.Positions[i].ID || i < 0 && r.raw(field) != ""
		})
		if at >= 0 && field.spec() != nil {
			s.rows[at].refuse(field, refusal)
			continue
		}
		r := s.rows[max(at, 0)]
		r.tell(trace.Fail, Ignored, "import.other_input", trace.Text("name", s.name), trace.Text("field", refusal.Field),
			trace.Text("message", r.Lang.Refusal(refusal)))
	}
	if len(refusals) == 0 {
		return err
	}
	return nil
}
