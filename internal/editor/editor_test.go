package editor

import (
	"encoding/json"
	"net/url"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/designtest"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/form"
	"asiento/internal/i18n"
)

func setting(l i18n.Lang) Setting {
	return Setting{Edition: edition.Default(), Lang: l}
}

func asJSON(d *calc.Design) string {
	text, _ := json.Marshal(d)
	return string(text)
}

// submitted is what a browser sends for the part that is shown.
func submitted(ed *Editor) url.Values {
	values, blocks := url.Values{}, ed.Blocks()
	for _, h := range ed.Hidden(blocks) {
		values.Add(h.Name, h.Value)
	}
	for _, b := range blocks {
		for _, in := range b.All() {
			values.Add(in.Name, ed.Form.Get(in.Name))
		}
	}
	return values
}

func TestADesignSurvivesEveryPartOfTheForm(t *testing.T) {
	for seed := range uint64(120) {
		d, s := designtest.Design(seed), setting(i18n.Langs()[seed%2])
		ed := Open(s, d, "")
		for _, part := range ed.Parts() {
			ed.Do(Show(part), "")
			ed = Read(s, submitted(ed), part)
		}
		if got, want := asJSON(&ed.Design), asJSON(d); got != want {
			t.Fatalf("seed %d:\n got %s\nwant %s", seed, got, want)
		}
		for _, r := range ed.Form.Refusals {
			if ed.Locate(r.Field).Input.Label == "field.other" {
				t.Errorf("seed %d: no input for the refusal %v", seed, r)
			}
		}
	}
}

func TestEveryInputHasItsWords(t *testing.T) {
	ed := Open(setting(i18n.Spanish), calc.NewDesign(seat.FAG), "")
	for _, l := range lists() {
		ed.Do(Add(l.listName()), l.listName())
	}
	for _, part := range ed.Parts() {
		for _, b := range ed.BlocksOf(part) {
			for _, in := range b.All() {
				text := ed.Lang.T(in.Label)
				for _, o := range in.Options {
					text += ed.Lang.Value(o.Label)
				}
				if in.Default != nil {
					text += ed.Lang.Value(*in.Default)
				}
				if strings.Contains(text, "⟦") || b.Key != "" && !i18n.Has("group."+b.Key) {
					t.Errorf("%s in %s: %s", in.Name, b.Key, text)
				}
			}
		}
	}
}

func TestMergeKeepsRowsFromBothSides(t *testing.T) {
	design := func(cases ...calc.Case) *calc.Design {
		d := calc.NewDesign(seat.FAG)
		cases = append(cases, calc.Case{ID: "all", Name: "All", SharePercent: new(100.0)})
		d.Cases = cases
		return d
	}
	row := func(id, name string) calc.Case { return calc.Case{ID: id, Name: name} }
	base := design(row("gone", "Gone"), row("kept", "Kept"), row("dropped", "Dropped"))
	mine := design(row("kept", "Changed here"), row("dropped", "Dropped"), row("mine", "Mine"))
	theirs := design(row("gone", "Gone"), row("theirs", "Theirs"))

	ed := Open(setting(i18n.English), mine, "")
	ed.Merge(base, theirs)
	var names []string
	for _, c := range ed.Design.Cases {
		names = append(names, c.Name)
	}
	if got := strings.Join(names, ", "); got != "Theirs, All, Changed here, Mine" || len(ed.Conflicts()) > 0 {
		t.Errorf("got %s, with conflicts %v", got, ed.Conflicts())
	}
}

func TestASlipDoesNotBringBackTheFieldsOfSolvedLoads(t *testing.T) {
	s := setting(i18n.English)
	values := url.Values{
		"rules": {"fag"}, "rotating_ring": {"inner"}, "speed_rpm": {"1500"}, Positions: {"a", "b"},
		"positions.a.code": {"6210"}, "positions.a.role": {"locating"}, "positions.a.x_mm": {"0"},
		"positions.b.code": {"6210"}, "positions.b.role": {"non_locating"}, "positions.b.x_mm": {"200"},
		"masses": {"m"}, "masses.m.x_mm": {"100"}, "masses.m.mass_kg": {"40"},
	}
	asksForLoad := func() bool {
		return slices.ContainsFunc(Read(s, values, "a").Blocks()[0].Inputs, func(in form.Input) bool { return in.Name == "positions.a.radial_N" })
	}
	if ed := Read(s, values, "a"); ed.Result == nil || asksForLoad() {
		t.Fatalf("the loads are not solved: %v", ed.Form.Refusals)
	}
	if values.Set("speed_rpm", "fast"); asksForLoad() {
		t.Error("a refused speed brings the load's field back")
	}
	if values.Set("positions.a.radial_N", "much"); !asksForLoad() {
		t.Error("a refused load cannot be corrected")
	}
}
