package editor

import (
	"slices"
	"strconv"
	"strings"

	"asiento/internal/calc"
	"asiento/internal/calc/seat"
	"asiento/internal/form"
)

// An Action is the value of a button on the shaft page: "<verb>:<what>".
type Action string

// Show turns to a part.
func Show(part string) Action { return Action("show:" + part) }

// Add adds a row to a list.
func Add(list string) Action { return Action("add:" + list) }

// Remove takes a row out of a list other than the positions.
func Remove(list, id string) Action { return Action("remove:" + list + "." + id) }

// UseBearing puts a catalogue bearing into the position that is shown.
func UseBearing(maker, code string) Action { return Action("bearing:" + maker + ":" + code) }

// Duplicate copies a position.
func Duplicate(id string) Action { return Action("duplicate:" + id) }

// Archive sets a position aside; one that names no bearing is removed.
func Archive(id string) Action { return Action("archive:" + id) }

// Unarchive brings a position back.
func Unarchive(id string) Action { return Action("unarchive:" + id) }

// TakeTheirs settles a conflict with the other person's value.
func TakeTheirs(field string) Action { return Action("theirs:" + field) }

// KeepMine settles a conflict with the value that was typed here.
func KeepMine(field string) Action { return Action("mine:" + field) }

// Do carries out an action; newID is for a row that it adds. An action that no
// page of ours offers does nothing.
func (ed *Editor) Do(action Action, newID string) {
	f := ed.Form
	verb, what, _ := strings.Cut(string(action), ":")
	p := ed.Design.Position(what)
	switch {
	case verb == "show":
		ed.Part = what
	case verb == "goto":
		ed.Part, f.Focus = ed.Locate(what).Part, what
	case verb == "add" && isList(what) && ed.HasRoom(what):
		ed.add(what, newID)
	case verb == "remove":
		if list, id, _ := strings.Cut(what, "."); isList(list) && list != Positions {
			removeRow(f, list, id)
		}
	case verb == "bearing" && ed.Position() != nil:
		ed.useBearing(what)
	case verb == "adopt":
		ed.adopt(what)
	case verb == "choose":
		ed.choose(what)
	case verb == "duplicate" && p != nil && ed.HasRoom(Positions):
		copyRow(f, Positions, what, newID)
		ed.appendPosition(newID)
		f.Set(rowPrefix(Positions, newID)+"x_mm", "")
	case verb == "archive" && p != nil && p.Blank():
		removeRow(f, Positions, what)
	case verb == "archive" && p != nil:
		f.Set(rowPrefix(Positions, what)+"archived", form.Checked)
	case verb == "unarchive" && p != nil:
		f.Set(rowPrefix(Positions, what)+"archived", "")
		ed.Part = what
	case verb == "theirs" && f.Values.Has(theirsPrefix+what):
		f.Set(what, f.Get(theirsPrefix+what)).Set(theirsPrefix+what, "")
		ed.Answered = true
	case verb == "mine":
		f.Set(theirsPrefix+what, "")
		ed.Answered = true
	case verb == "keep", verb == "clear":
		ed.answer(what, verb == "keep")
	case action == RefreshDrafts:
		ed.refreshDrafts()
	case action == ClearResting:
		for _, load := range ed.RestingLoads() {
			f.Set(load.Name, "")
		}
	}
	ed.evaluate()
}

// HasRoom reports whether a list can take another row.
func (ed *Editor) HasRoom(list string) bool { return len(ed.Form.Values[list]) < calc.MaxRows }

// add appends a row with a name of its own; a position or a seat is shown at once.
func (ed *Editor) add(list, id string) {
	if list == Positions {
		ed.addPosition(id)
		return
	}
	ed.Form.Values.Add(list, id)
	ed.Form.Set(rowPrefix(list, id)+"name", ed.Lang.T("row."+list)+" "+strconv.Itoa(len(ed.Form.Values[list])))
	ed.Form.Focus = rowPrefix(list, id) + "name"
	if list == Cases && len(ed.Form.Values[list]) == 1 {
		ed.Form.Set(rowPrefix(list, id)+"share_percent", "100")
	}
	if list == Seats {
		ed.Part = id
	}
}

// addPosition gives the new bearing the role that goes with the first one's.
func (ed *Editor) addPosition(id string) {
	role := seat.Locating
	if i := slices.IndexFunc(ed.Design.Positions, func(p calc.Position) bool { return !p.Archived }); i >= 0 {
		switch first := ed.Design.Positions[i].Role; first {
		case seat.Locating:
			role = seat.NonLocating
		case seat.Adjusted, seat.Floating:
			role = first
		}
	}
	ed.Form.Set(rowPrefix(Positions, id)+"role", string(role))
	ed.appendPosition(id)
}

// appendPosition names the position with the first free letter, and shows it.
func (ed *Editor) appendPosition(id string) {
	name := 'A'
	for slices.ContainsFunc(ed.Design.Positions, func(p calc.Position) bool { return p.Name == string(name) }) {
		name++
	}
	ed.Form.Values.Add(Positions, id)
	ed.Form.Set(rowPrefix(Positions, id)+"name", string(name))
	ed.Part, ed.Form.Focus = id, rowPrefix(Positions, id)+"code"
}
