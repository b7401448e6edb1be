package editor

import (
	"cmp"
	"strings"

	"asiento/internal/calc/bearing"
)

// Recoded tells what adopting did to a position's bearing, so that nothing happens unseen.
type Recoded struct {
	// From and To are the designations to order; they are equal if only something was cleared.
	From, To string
	// Cleared are the values that no longer hold.
	Cleared []Leftover
}

// amended is the code with a feature put in, if the catalogue then gives the same ratings with that feature.
func (ed *Editor) amended(code, maker string, feature bearing.Figures) (string, bool) {
	was, wasErr := ed.Team.Resolve(code, maker)
	amended := bearing.Amend(code, feature)
	is, isErr := ed.Team.Resolve(amended, maker)
	variant := func(b bearing.Bearing) string { return bearing.Designation{Bearing: b}.Variant() }
	if wasErr != nil || isErr != nil || variant(is) != variant(was.With(feature)) || is.DynamicKN != was.DynamicKN || is.Maker != was.Maker {
		return code, false
	}
	return amended, true
}

// regroup gives a position another clearance group: in its code, or as a typed figure where the code is only a name.
func (ed *Editor) regroup(p *position, group string) {
	if group == "" {
		return
	}
	prefix, after := rowPrefix(Positions, p.ID), *p
	other := group != cmp.Or(p.Bearing().Clearance, "CN")
	code, coded := ed.amended(p.Code, p.Maker, bearing.Figures{Clearance: group})
	if !other && !coded {
		return
	}
	after.Code, after.Figures.Clearance = code, group
	recoded := &Recoded{From: p.Order().String(), To: after.Order().String()}
	if coded {
		group = ""
	}
	ed.Form.Set(prefix+"code", code)
	ed.enter(prefix+"figures.clearance", group)
	for _, o := range overrides() {
		if field := prefix + o.Name; strings.HasPrefix(o.Name, "clearance.initial_") && other {
			recoded.Cleared = append(recoded.Cleared, ed.drop(p, &o)...)
		} else if typedFor(ed.Form.Values, field) == p.Code {
			noteOrigin(ed.Form, field, code)
		}
	}
	if other {
		ed.Recoded = recoded
	}
}

// drop clears an override, and gives what it held.
func (ed *Editor) drop(p *position, o *override) []Leftover {
	field := rowPrefix(Positions, p.ID) + o.Name
	text := ed.Form.Get(field)
	if text == "" {
		return nil
	}
	ed.enter(field, "")
	return []Leftover{{Input: o.Input, Typed: o.Show(ed.Lang, text), For: p.Code}}
}

// useBearing takes a candidate. Its code gets the former bearing's clearance, precision, seals and
// taper as far as they suit it. The figures that were typed go, since it was judged without them.
func (ed *Editor) useBearing(makerAndCode string) {
	maker, code, _ := strings.Cut(makerAndCode, ":")
	p := ed.Position()
	was := p.Bearing()
	is, _ := ed.Team.Resolve(code, maker) // what it refuses is marked at the field afterwards
	features := []bearing.Figures{{Precision: was.Precision}}
	if is.Type == was.Type {
		features = append(features, bearing.Figures{Sealing: was.Sealing}, bearing.Figures{Taper: was.Taper})
	}
	if !is.Type.Opposed() && !is.Type.Thrust() {
		features = append(features, bearing.Figures{Clearance: was.Clearance})
	}
	for _, feature := range features {
		code, _ = ed.amended(code, maker, feature)
	}
	ed.Recoded = &Recoded{From: p.Order().String(), To: code}
	for _, o := range overrides() {
		if o.listed != nil {
			ed.Recoded.Cleared = append(ed.Recoded.Cleared, ed.drop(p, &o)...)
		}
	}
	prefix := rowPrefix(Positions, p.ID)
	ed.Form.Set(prefix+"code", code)
	ed.enter(prefix+"maker", maker)
}
