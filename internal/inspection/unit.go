package inspection

import (
	"slices"

	"asiento/internal/calc"
	"asiento/internal/calc/measure"
	"asiento/internal/calc/trace"
	"asiento/internal/review"
)

// State is where a seat or a whole machine stands. Its term is "inspection_state.<name>".
type State string

// The states.
const (
	Unmeasured State = "unmeasured"
	Incomplete State = "incomplete"
	Conforming State = "conforming"
	Conceded   State = "conceded"
	Outside    State = "outside"
)

// Level is the weight with which a state is shown.
func (s State) Level() trace.Level {
	switch s {
	case Conforming:
		return trace.Pass
	case Conceded:
		return trace.Caution
	case Outside:
		return trace.Fail
	default:
		return trace.Unchecked
	}
}

// Assessed is a record with its stored result.
type Assessed struct {
	Record
	Result *measure.Result
}

// State is that of the seat as the record has it; a nil record is of one that has not been measured.
func (a *Assessed) State() State {
	switch {
	case a == nil:
		return Unmeasured
	case a.Conforms:
		return Conforming
	case a.Concession != nil:
		return Conceded
	}
	return Outside
}

// Place is a seat with its drawing.
type Place struct {
	Seat
	Shaft    *review.Shaft
	Position *calc.PositionResult
	Drawn    *calc.Seat
}

// Measurable reports whether the seat has limits. A tapered one has none.
func (p *Place) Measurable() bool { return p.Drawn.Limits != nil }

// Places lists the bearing seats of some shafts, in their order.
func Places(shafts []review.Shaft) []Place {
	var places []Place
	for i := range shafts {
		shaft := &shafts[i]
		for j := range shaft.Result.Positions {
			p := &shaft.Result.Positions[j]
			for _, s := range p.Seats() {
				places = append(places, Place{Seat{shaft.ShaftID, p.ID, s.Ring}, shaft, p, s})
			}
		}
	}
	return places
}

// Outline is a shaft with only what names its seats and gives their limits, so that those of a large release can all be held.
func Outline(s *review.Shaft) review.Shaft {
	outline := review.Shaft{Pin: s.Pin, Record: calc.Record{Edition: s.Record.Edition}, Design: s.Design, Result: &calc.Result{}}
	for i := range s.Result.Positions {
		p := &s.Result.Positions[i]
		outline.Result.Positions = append(outline.Result.Positions, calc.PositionResult{ID: p.ID, Name: p.Name, Shaft: p.Shaft, Housing: p.Housing})
	}
	return outline
}

// Unit is one machine, built to a release.
type Unit struct {
	Serial string
	Places []Place
	// Records are oldest first.
	Records []Assessed
}

// Place finds a seat that can be measured by its key, or returns nil.
func (u *Unit) Place(key string) *Place {
	if i := slices.IndexFunc(u.Places, func(p Place) bool { return p.Key() == key && p.Measurable() }); i >= 0 {
		return &u.Places[i]
	}
	return nil
}

// History lists a seat's records, newest first.
func (u *Unit) History(s Seat) []*Assessed {
	var list []*Assessed
	for i := range slices.Backward(u.Records) {
		if u.Records[i].Seat == s {
			list = append(list, &u.Records[i])
		}
	}
	return list
}

// Current is a seat's newest record, or nil.
func (u *Unit) Current(s Seat) *Assessed {
	if list := u.History(s); len(list) > 0 {
		return list[0]
	}
	return nil
}

// Find is the record of a shaft with a number, or nil.
func (u *Unit) Find(shaftID string, number int) *Assessed {
	if i := slices.IndexFunc(u.Records, func(r Assessed) bool { return r.ShaftID == shaftID && r.Number == number }); i >= 0 {
		return &u.Records[i]
	}
	return nil
}

// Mate is the newest measurement of the other seat of a seat's bearing, or nil.
func (u *Unit) Mate(s Seat) *measure.Measurement {
	if other := u.Current(s.otherSeat()); other != nil {
		return &other.Measured
	}
	return nil
}

// Assembly is the record that has the present clearance of a seat's bearing: the later
// of its two seats', which took the other into account. It is nil if there is none.
func (u *Unit) Assembly(s Seat) *Assessed {
	var later *Assessed
	for _, r := range []*Assessed{u.Current(s), u.Current(s.otherSeat())} {
		if r != nil && r.Result.Mounted != nil && (later == nil || r.Number > later.Number) {
			later = r
		}
	}
	return later
}

// Next is the first seat that is still to be measured, or nil.
func (u *Unit) Next() *Place {
	if i := slices.IndexFunc(u.Places, func(p Place) bool { return p.Measurable() && u.Current(p.Seat) == nil }); i >= 0 {
		return &u.Places[i]
	}
	return nil
}

// ShaftsOutside lists the shafts with a seat that is out of tolerance and has no concession.
func (u *Unit) ShaftsOutside() []review.Pin {
	var pins []review.Pin
	for _, p := range u.Places {
		if u.Current(p.Seat).State() == Outside {
			pins = append(pins, p.Shaft.Pin)
		}
	}
	return review.Union(pins)
}

// Progress counts the seats of a machine: those that can be measured, those that were,
// and of those the ones that are out of tolerance without and with a concession.
type Progress struct{ Seats, Measured, Outside, Conceded int }

// Progress counts the unit's seats.
func (u *Unit) Progress() Progress {
	count := map[State]int{}
	places := slices.DeleteFunc(slices.Clone(u.Places), func(p Place) bool { return !p.Measurable() })
	for _, p := range places {
		count[u.Current(p.Seat).State()]++
	}
	return Progress{len(places), len(places) - count[Unmeasured], count[Outside], count[Conceded]}
}

// State is that of the whole machine.
func (p Progress) State() State {
	switch {
	case p.Outside > 0:
		return Outside
	case p.Measured == 0:
		return Unmeasured
	case p.Measured < p.Seats:
		return Incomplete
	case p.Conceded > 0:
		return Conceded
	}
	return Conforming
}
