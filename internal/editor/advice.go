package editor

import (
	"asiento/internal/calc/explore"
	"asiento/internal/calc/life"
	"asiento/internal/calc/trace"
)

// Advice is what could be changed about the position that is shown. It is no part
// of a result, so a stored revision has none.
type Advice struct {
	Cures explore.Cures
	// Candidates are the bearings that would serve in the position's space, and CandidatesLog says why there are none.
	Candidates    []life.Candidate
	CandidatesLog trace.Log
}

// Advise works out the Advice. Call it after the last change to the form.
func (ed *Editor) Advise() {
	ed.Advice = Advice{}
	if ed.Result == nil {
		return
	}
	if r := ed.Result.Position(ed.Part); r != nil {
		ed.Advice.Cures = explore.FindCures(&ed.Design, ed.Result, ed.Part)
		ed.Advice.Candidates = r.Candidates(ed.Edition, ed.Position(), &ed.Advice.CandidatesLog)
	}
}
