package editor

import (
	"maps"
	"net/url"
	"slices"
	"strings"

	"asiento/internal/calc"
	"asiento/internal/form"
)

// Conflict is a field that two people changed differently.
type Conflict struct {
	Place
	Mine, Theirs string
}

// theirsPrefix names the hidden fields that keep the other side of each
// conflict until a value is chosen.
const theirsPrefix = "theirs:"

// Merge brings in what changed from base to theirs, the revision that someone
// else saved meanwhile. A field that only they changed takes their value. One
// that both changed keeps what was typed here, and is listed by Conflicts. A
// row that one side removed stays if the other side changed it.
//
// The editor must hold a design without refusals.
func (ed *Editor) Merge(base, theirs *calc.Design) {
	was, mine, other := ed.valuesOf(base), ed.valuesOf(&ed.Design), ed.valuesOf(theirs)
	merged := form.New(nil)
	for _, l := range lists() {
		merged.Values[l.listName()] = mergeRows(l.listName(), was, mine, other)
	}
	names := slices.Concat(slices.Collect(maps.Keys(was)), slices.Collect(maps.Keys(mine)), slices.Collect(maps.Keys(other)))
	for _, name := range names {
		if isList(name) {
			continue
		}
		w, m, o := was.Get(name), mine.Get(name), other.Get(name)
		switch {
		case !hasRow(merged.Values, name):
		case !hasRow(mine, name), hasRow(other, name) && m == w:
			merged.Set(name, o)
		default:
			merged.Set(name, m)
			if hasRow(other, name) && o != w && o != m {
				merged.Values.Set(theirsPrefix+name, o)
			}
		}
	}
	mergeOrigins(merged, mine, other)
	ed.Form = merged
	ed.evaluate()
}

// mergeOrigins ties each override to the code on the side that has its value, so
// that one person's figure does not pass unasked to the other's new bearing.
func mergeOrigins(merged *form.Form, mine, other url.Values) {
	for _, id := range merged.Values[Positions] {
		prefix := rowPrefix(Positions, id)
		code := prefix + "code"
		for _, o := range overrides() {
			field := prefix + o.Name
			for _, side := range []url.Values{other, mine} {
				if text := merged.Get(field); text != "" && text == side.Get(field) && typedFor(merged.Values, field) != merged.Get(code) {
					noteOrigin(merged, field, side.Get(code))
				}
			}
		}
	}
}

func mergeRows(list string, was, mine, other url.Values) []string {
	var ids []string
	for _, id := range slices.Concat(other[list], mine[list]) {
		inMine, inOther := slices.Contains(mine[list], id), slices.Contains(other[list], id)
		keeper := other
		if inMine {
			keeper = mine
		}
		keep := inMine && inOther || !slices.Contains(was[list], id) || !maps.Equal(rowOf(was, list, id), rowOf(keeper, list, id))
		if keep && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return ids
}

func rowOf(values url.Values, list, id string) map[string]string {
	row := map[string]string{}
	for name := range values {
		if strings.HasPrefix(name, rowPrefix(list, id)) {
			row[name] = values.Get(name)
		}
	}
	return row
}

// hasRow reports whether the row that a field belongs to exists; a field of the shaft itself always does.
func hasRow(values url.Values, name string) bool {
	list, id, inRow := rowOfField(name)
	return !inRow || slices.Contains(values[list], id)
}

// Conflicts lists the fields that still differ from what the other person saved.
func (ed *Editor) Conflicts() []Conflict {
	var conflicts []Conflict
	for name := range ed.Form.Values {
		field, ok := strings.CutPrefix(name, theirsPrefix)
		if ok && ed.Form.Get(field) != ed.Form.Get(name) {
			conflicts = append(conflicts, Conflict{Place: ed.Locate(field), Mine: ed.Form.Get(field), Theirs: ed.Form.Get(name)})
		}
	}
	slices.SortFunc(conflicts, func(a, b Conflict) int { return strings.Compare(a.Input.Name, b.Input.Name) })
	return conflicts
}
