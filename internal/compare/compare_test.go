package compare

import (
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

func sealed(t *testing.T, change func(*calc.Design)) *calc.Record {
	t.Helper()
	d := calc.NewDesign(seat.FAG)
	d.SpeedRPM = new(1500.0)
	p := &d.Positions[0]
	p.Code, p.RadialN, p.InnerOverOuterK = "6210 C3", new(4000.0), new(10.0)
	change(d)
	if err := d.LookUp(bearing.Resolve); err != nil {
		t.Fatal(err)
	}
	record, _, err := calc.Seal(edition.Default(), d)
	if err != nil {
		t.Fatal(err)
	}
	return &record
}

func diffOf(t *testing.T, before, after *calc.Record) []Part {
	t.Helper()
	diff, err := Shafts(i18n.English, before, after)
	if err != nil {
		t.Fatal(err)
	}
	return diff.Parts
}

func TestATighterClassIsToldWithWhatFollows(t *testing.T) {
	plain := sealed(t, func(*calc.Design) {})
	if parts := diffOf(t, plain, plain); len(parts) != 0 {
		t.Fatalf("a revision differs from itself: %+v", parts)
	}
	parts := diffOf(t, plain, sealed(t, func(d *calc.Design) { d.Positions[0].ShaftClass = "p6" }))
	if len(parts) != 1 {
		t.Fatalf("%+v", parts)
	}
	p := parts[0]
	if p.Outcome[0] != (Change{"Shaft", "Ø50 k6 (+0.018/+0.002)", "Ø50 p6 (+0.042/+0.026)"}) || p.Outcome[1].Label != "Least probable operating clearance" {
		t.Errorf("outcome: %+v", p.Outcome)
	}
	if !slices.Equal(p.Inputs, []Change{{"Shaft class", "–", "p6"}}) || p.New[0].Level != trace.Fail {
		t.Errorf("inputs %+v, new %+v", p.Inputs, p.New)
	}
	if !slices.Contains(p.Figures, Change{"Shaft seat: Tightest pairing", "30\u00a0µm interference", "54\u00a0µm interference"}) ||
		slices.ContainsFunc(p.Figures, func(c Change) bool { return strings.HasPrefix(c.Label, "Housing seat") }) {
		t.Errorf("figures: %+v", p.Figures)
	}
}

func TestPartsComeAndGo(t *testing.T) {
	one := sealed(t, func(*calc.Design) {})
	two := sealed(t, func(d *calc.Design) {
		d.SpeedRPM = new(3000.0)
		d.Positions = append(d.Positions, calc.Position{ID: "b", Name: "B", Code: "NU 210", Role: seat.NonLocating})
	})
	added, removed := diffOf(t, one, two), diffOf(t, two, one)
	if !added[1].Added || added[1].Name != "B" || !removed[2].Removed || removed[2].Name != "B" {
		t.Errorf("added %+v, removed %+v", added[1], removed[2])
	}
	if len(added[0].Inputs) != 0 || added[2].Inputs[0].Label != "Speed" {
		t.Errorf("the speed belongs to the shaft: %+v, %+v", added[0].Inputs, added[2].Inputs)
	}
	if parts := diffOf(t, nil, one); len(parts) != 2 || !parts[0].Added {
		t.Errorf("a new shaft: %+v", parts)
	}
}

func TestTheOutcomeHasTheDrawingAndTheClearanceThatIsJudged(t *testing.T) {
	after := sealed(t, func(*calc.Design) {})
	d, err := after.Design()
	old, editionErr := edition.Named("2026.1")
	if err != nil || editionErr != nil {
		t.Fatal(err, editionErr)
	}
	before, _, err := calc.Seal(old, d)
	if err != nil {
		t.Fatal(err)
	}
	p := diffOf(t, &before, after)[0]
	if !p.Retoleranced || !slices.Contains(p.Outcome, Change{"Shaft: Roughness Ra, at most", "1.6\u00a0µm", "0.8\u00a0µm"}) {
		t.Errorf("outcome: %+v", p.Outcome)
	}

	p = diffOf(t, after, sealed(t, func(d *calc.Design) { d.Positions[0].InnerOverOuterK = new(15.0) }))[0]
	shown := p.Outcome[0]
	if p.Retoleranced || !slices.ContainsFunc(p.Figures, func(c Change) bool {
		return strings.Contains(c.Label, "Least probable clearance") && c.Before == shown.Before && c.After == shown.After
	}) {
		t.Errorf("%+v is not the probable figure among %+v", shown, p.Figures)
	}
}
