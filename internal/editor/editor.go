// Package editor is the shaft page's form: which inputs a design has, how they
// are grouped, and what adding, removing and merging do to them. The typed text
// is the state, so nothing is lost when an input is refused.
package editor

import (
	"errors"
	"maps"
	"net/url"
	"slices"
	"strings"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
	"asiento/internal/form"
	"asiento/internal/i18n"
)

// ShaftPart is the Part that holds the inputs of the shaft as a whole. Every other part is a row's id.
const ShaftPart = "_shaft"

// Setting is what a design is read and evaluated under.
type Setting struct {
	Edition *edition.Edition
	// Team is the workspace's catalogue; nil is the built-in one.
	Team *bearing.Team
	Lang i18n.Lang
}

// Editor is a design being edited.
type Editor struct {
	Setting
	Form *form.Form
	// Design holds whatever could be read from the form.
	Design calc.Design
	// Result is nil while an input that the calculation needs is refused.
	Result *calc.Result
	// Part is the tab that is shown.
	Part string
	// Advice is set by [Editor.Advise].
	Advice Advice
	// Chosen is set after a choice of the explorer.
	Chosen *Chosen
	// Recoded is set when adopting has changed a bearing.
	Recoded *Recoded
	// Redrafted are the reasons whose drafts were just refreshed.
	Redrafted []Redraft
	// Answered is set after an answer to a question or a conflict.
	Answered bool
	// insists is set once a save is tried.
	insists bool
}

// Open starts from a stored or a new design.
func Open(s Setting, d *calc.Design, part string) *Editor {
	ed := &Editor{Setting: s, Part: part}
	ed.Form = form.New(ed.valuesOf(d))
	ed.evaluate()
	if p := ed.Position(); p != nil && p.Blank() {
		ed.Form.Focus = rowPrefix(Positions, p.ID) + "code"
	}
	return ed
}

// Read starts from a submitted form. Fields whose names begin with "_" belong to the page.
func Read(s Setting, submitted url.Values, part string) *Editor {
	values := maps.Clone(submitted)
	maps.DeleteFunc(values, func(name string, texts []string) bool {
		return strings.HasPrefix(name, "_") || texts[0] == "" && !CountsEmpty(name)
	})
	ed := &Editor{Setting: s, Form: form.New(values), Part: part}
	for _, l := range lists() {
		tidyRows(ed.Form, l.listName())
	}
	ed.evaluate()
	return ed
}

// CountsEmpty reports whether a field that is sent empty means more than one that is not sent.
func CountsEmpty(name string) bool { return strings.HasPrefix(name, theirsPrefix) }

// Stored shows a revision as it was saved, without working anything out.
func Stored(l i18n.Lang, record *calc.Record, part string) (*Editor, error) {
	e, editionErr := edition.Named(record.Edition)
	d, r, err := record.Open()
	if err := errors.Join(editionErr, err); err != nil {
		return nil, err
	}
	ed := &Editor{Setting: Setting{Edition: e, Lang: l}, Design: *d, Result: r, Part: part}
	ed.Form = form.New(ed.valuesOf(d))
	ed.settlePart()
	return ed, nil
}

func (ed *Editor) valuesOf(d *calc.Design) url.Values {
	f := form.New(nil)
	shaftFields().Write(f, "", d, ed.Lang)
	for _, l := range lists() {
		l.write(f, d, ed.Lang)
	}
	writeCaseLoads(f, d, ed.Lang)
	return f.Values
}

// evaluate reads the form afresh and works the design out.
func (ed *Editor) evaluate() {
	f := &form.Form{Values: ed.Form.Values, Focus: ed.Form.Focus}
	ed.Form, ed.Design, ed.Result = f, calc.Design{}, nil
	shaftFields().Read(f, "", &ed.Design)
	for _, l := range lists() {
		l.read(f, &ed.Design)
	}
	readCaseLoads(f, &ed.Design)
	ed.Note(ed.Design.LookUp(ed.Team.Resolve))
	f.Refusals = slices.DeleteFunc(f.Refusals, func(r *trace.Refusal) bool { return ed.inArchive(r.Field) })
	if !f.Refused() {
		var err error
		ed.Result, err = calc.Evaluate(ed.Edition, &ed.Design)
		ed.Note(err)
	}
	ed.settlePart()
	ed.noteDefaults()
	ed.noteOrigins()
	ed.noteDraftOrigins()
}

// Note marks the fields that a calculation refused, and reports whether there were any.
func (ed *Editor) Note(err error) bool {
	return ed.Form.Note(trace.Rename(err, func(path string) string { return fieldName(ed.Form, path) }))
}

// Complete reports whether the design can be saved. If not, it marks what is
// missing and turns to the part that has the first marked field. Conflicts and
// questions come first, since their answers change the design; then the drafts are refreshed.
func (ed *Editor) Complete() bool {
	if ed.insists = true; ed.Unanswered() {
		return false
	}
	if !ed.Form.Refused() && ed.refreshDrafts() {
		ed.evaluate()
	}
	if ed.Result != nil {
		ed.Note(calc.CheckComplete(&ed.Design, ed.Result))
	}
	if !ed.Form.Refused() {
		return true
	}
	ed.Form.Focus = ed.Form.Refusals[0].Field
	ed.Part = ed.Locate(ed.Form.Focus).Part
	ed.settlePart()
	ed.noteDefaults()
	return false
}

// Unanswered reports whether a conflict or a question stands in the way of saving.
func (ed *Editor) Unanswered() bool { return len(ed.Conflicts()) > 0 || len(ed.Questions()) > 0 }

func (ed *Editor) inArchive(field string) bool {
	return slices.ContainsFunc(ed.Design.Positions, func(p calc.Position) bool {
		return p.Archived && strings.HasPrefix(field, rowPrefix(Positions, p.ID))
	})
}

// Position is the position that is shown, or nil for another part.
func (ed *Editor) Position() *calc.Position { return ed.Design.Position(ed.Part) }

// settlePart falls back on the first bearing when the part does not exist.
func (ed *Editor) settlePart() {
	if p := ed.Position(); ed.Part == ShaftPart || ed.Design.Seat(ed.Part) != nil || p != nil && !p.Archived {
		return
	}
	ed.Part = ShaftPart
	if i := slices.IndexFunc(ed.Design.Positions, func(p calc.Position) bool { return !p.Archived }); i >= 0 {
		ed.Part = ed.Design.Positions[i].ID
	}
}
