package seat

import (
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/trace"
)

var skfCite = trace.Cite{Source: "SKF PUB 17000/1", Status: trace.OneSource}

// standingClear is FAG's housing for a thrust washer that must not be guided, which serves a relieved ring too.
var standingClear = iso286.MustClass("E8")

// shakes reports a spherical roller bearing whose load turns with its shaft, as in a vibrating screen.
func (c *Conditions) shakes(f *bearing.Figures) bool {
	return f.Type == bearing.SphericalRoller && !f.TaperedBore() && c.RotatingRing == Inner && c.LoadDirection == WithInner
}

// screenChoice is SKF's for a vibrating screen (chapters 9 and C.1).
func screenChoice(ring Ring) Choice {
	return Choice{Class: iso286.MustClass(pick(ring, "g6", "P6")), Alternatives: []iso286.Class{iso286.MustClass(pick(ring, "f6", "P7"))}}
}

// standsFree reports the outer ring of a radial bearing that is to take no radial load.
func (c *Conditions) standsFree(f *bearing.Figures, ring Ring) bool {
	return c.Relieved && ring == Outer && c.RotatingRing == Inner && !f.Type.Thrust()
}

// chooseSpecial seats a screen bearing or a relieved ring, which the tables do not foresee, and reports whether it did.
func (s selector) chooseSpecial(q *query, choice *Choice) bool {
	switch {
	case q.standsFree(q.bearing, q.ring):
		choice.Class = standingClear
		s.log.Step("recommend.relieved", trace.Text("", choice.Class.String()), trace.OwnRuling, "")
		s.log.Find(trace.Note, "recommend.relieved", trace.Text("class", choice.Class.String()))
	case q.forScreens && q.shakes(q.bearing):
		screen := screenChoice(q.ring)
		choice.Class, choice.Alternatives = screen.Class, screen.Alternatives
		s.log.Step("recommend.screen", trace.Text("", choice.Class.String()), skfCite, "", q.ring.seatParam())
	default:
		return false
	}
	return true
}

// judgeRelief warns of a housing that can touch a ring which is meant to stand free.
func (d *drafter) judgeRelief() {
	if d.service.standsFree(&d.bearing.Figures, d.ring) && d.class.Letter() >= iso286.H {
		d.log.Find(trace.Caution, "form.relief_guided", trace.Text("class", d.class.String()), trace.Text("take", standingClear.String()))
	}
}
