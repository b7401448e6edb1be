package editor

import (
	"encoding/json"
	"strings"
)

// Precedent is an approved decision that a position can follow.
type Precedent struct {
	// PositionID is the position that follows, and the diameters are those that its bearing must have.
	PositionID               string
	BoreMM, OutsideMM        float64
	ShaftClass, HousingClass string
	// Clearance is the group of its bearing.
	Clearance string `json:",omitempty"`
	// Source names the project, its release and the position there.
	Source string
}

const adoptVerb = "adopt:"

// Adopt sets a position's classes to those of a precedent, with its clearance group if that is a special one, and drafts the reason.
func Adopt(p *Precedent) Action {
	text, _ := json.Marshal(p) // the diameters are finite
	return Action(adoptVerb + string(text))
}

// Adopts reports whether Adopt made the action.
func (a Action) Adopts() bool { return strings.HasPrefix(string(a), adoptVerb) }

// adopt does nothing if the position has got a bearing of another size since the precedent was offered.
func (ed *Editor) adopt(encoded string) {
	var from Precedent
	if json.Unmarshal([]byte(encoded), &from) != nil {
		return
	}
	p := ed.Design.Position(from.PositionID)
	if p == nil {
		return
	}
	if b := p.Bearing(); b.BoreMM != from.BoreMM || b.OutsideMM != from.OutsideMM {
		return
	}
	prefix := rowPrefix(Positions, p.ID)
	// The engineer's own lines stay; the draft of an earlier adoption would now be untrue.
	own, _ := splitReason(p.Reason)
	if from.Clearance != "CN" {
		ed.regroup(p, from.Clearance)
	}
	ed.enterClasses(p, from.ShaftClass, from.HousingClass, own+"\n"+draftReason(ed.Lang, from.Source))
	ed.Part, ed.Form.Focus = p.ID, prefix+"shaft_class"
}

func (ed *Editor) enterClasses(p *position, shaft, housing, reason string) {
	prefix := rowPrefix(Positions, p.ID)
	ed.enter(prefix+"shaft_class", shaft)
	ed.enter(prefix+"housing_class", housing)
	ed.enter(prefix+"reason", strings.TrimSpace(reason))
	ed.Form.Set(draftOrigin(p.ID), "")
}
