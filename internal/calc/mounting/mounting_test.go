package mounting_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"asiento/internal/calc/bearing"
	gt "asiento/internal/calc/grip/griptest"
	"asiento/internal/calc/mounting"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

func assess(t testing.TB, p gt.Position, in mounting.Input, shaft, housing string) (mounting.Result, *trace.Log) {
	a, _ := p.Build(t)
	m, err := mounting.New(a, in, 50)
	gt.Must(t, err)
	var log trace.Log
	r := m.Assess(gt.Fit(t, a, shaft), gt.Fit(t, a, housing), &log)
	gt.CheckLog(t, r, &log)
	return r, &log
}

func TestMethods(t *testing.T) {
	for _, c := range []struct {
		code, shaft, housing, findings string
		terms                          []string
	}{
		{"6210", "k6", "H7", "pass cold_or_warm", []string{"mounting_method.press", "mounting_order.shaft_first", "mounting_heater.any", "dismounting.puller"}},
		{"6210-2Z/C3", "k6", "H7", "pass cold_only", []string{"mounting_heater.dry", "cleaning.closed"}},
		{"6210 P5", "k5", "M7", "pass cold_or_warm, pass cold_or_warm", []string{"mounting_heater.dry", "mounting_order.both"}},
		{"6210", "g6", "N7", "pass cold_or_warm", []string{"mounting_order.housing_first", "dismounting.with_housing"}},
		{"6220-2Z", "k6", "H7", "note short_margin", []string{"mounting_method.heat_ring"}},
		{"6220-2Z", "r6", "H7", "caution too_hot", []string{"mounting_method.heat_and_press"}},
		{"NU220", "m6", "N7", "pass warm, pass warm", []string{"mounting_method.heat_housing", "mounting_order.apart", "dismounting.induction"}},
		{"22210 K", "", "H7", "", []string{"mounting_method.nut", "dismounting.taper_tap", "cleaning.taper"}},
		{"22220 K", "", "H7", "", []string{"mounting_method.hydraulic_nut"}},
		{"22232 K", "", "H7", "", []string{"mounting_method.oil_injection", "dismounting.taper_injection"}},
		{"HK2016", "h6", "N6", "unchecked needs_hardness, unchecked needs_hardening", []string{"mounting_order.cup"}},
		{"6210", "", "H7", "unchecked needs_fit", nil},
	} {
		_, log := assess(t, gt.Position{Code: c.code}, mounting.Input{}, c.shaft, c.housing)
		if got := gt.Findings(log); got != c.findings {
			t.Errorf("%s %s/%s: got %q, want %q", c.code, c.shaft, c.housing, got, c.findings)
		}
		for _, term := range c.terms {
			if !slices.ContainsFunc(log.Steps, func(s trace.Step) bool { return s.Result.Term == term }) {
				t.Errorf("%s %s/%s lacks %s", c.code, c.shaft, c.housing, term)
			}
		}
	}
}

// The expected figures were calculated apart from this code, from the published formulas.
func TestFigures(t *testing.T) {
	motor, _ := assess(t, gt.Position{Code: "6210"}, mounting.Input{}, "k6", "H7")
	idler, _ := assess(t, gt.Position{Code: "6205", Conditions: seat.Conditions{HousingMaterial: "aluminium_alloy"}}, mounting.Input{WorkshopC: new(10.0)}, "g6", "M7")
	sleeve, _ := assess(t, gt.Position{Code: "22220 K"}, mounting.Input{}, "", "H7")
	taper, _ := assess(t, gt.Position{Code: "22220 K", Conditions: seat.Conditions{Mount: seat.TaperedShaft}}, mounting.Input{}, "", "H7")
	for name, c := range map[string][2]float64{
		"heating":         {motor.Inner.HeatingC, 20 + 30/(0.0125*50) + 30},
		"press-on":        {motor.Inner.PressKN, 7.686},
		"pull-off":        {motor.Inner.PullKN, 11.53},
		"housing heating": {idler.Outer.HeatingC, 10 + 30/(0.023*52) + 30},
		"housing press":   {idler.Outer.PressKN, 2.571},
		"sleeve":          {sleeve.Inner.PressKN, 91.44},
		"off a taper":     {taper.Inner.PullKN, 42.67},
	} {
		if math.Abs(c[0]/c[1]-1) > 0.002 {
			t.Errorf("%s is %v, should be %v", name, c[0], c[1])
		}
	}
}

func TestRaceway(t *testing.T) {
	for _, c := range []struct {
		in       mounting.Input
		findings string
		from, to float64
	}{
		{mounting.Input{HardnessHRC: 58, Hardening: mounting.Case, RollerMM: 3}, "pass hardness", 0.3, 0.36},
		{mounting.Input{HardnessHRC: 64, Hardening: mounting.Induction, RollerMM: 2}, "pass hardness", 0.2, 0.36},
		{mounting.Input{HardnessHRC: 57.5, Hardening: mounting.Through}, "fail soft", 0, 0},
		{mounting.Input{HardnessHRC: 66, Hardening: mounting.Case}, "caution hard, unchecked needs_hardening", 0, 0},
	} {
		r, log := assess(t, gt.Position{Code: "NK25/20"}, c.in, "", "H7")
		if got := gt.Findings(log); got != c.findings || r.DepthFromMM != c.from || r.DepthToMM != c.to {
			t.Errorf("%+v: %s, depth %v to %v", c.in, got, r.DepthFromMM, r.DepthToMM)
		}
	}
}

func TestRefusals(t *testing.T) {
	for field, in := range map[string]mounting.Input{
		"workshop_C": {WorkshopC: new(math.NaN())}, "raceway_hardness_HRC": {HardnessHRC: 700},
		"raceway_hardening": {Hardening: "soft"}, "roller_diameter_mm": {RollerMM: 7},
	} {
		if r := trace.Refusals(in.Check(&bearing.Figures{BoreMM: 30, OutsideMM: 42})); len(r) != 1 || r[0].Field != field {
			t.Errorf("%s: %v", field, r)
		}
	}
}

func TestTighterNeverMountsEasierAndLogAgreesWithVerdict(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 1))
	for range 400 {
		p, i := gt.Random(t, r), r.IntN(len(gt.Housings)-1)
		in := mounting.Input{HardnessHRC: 60, Hardening: mounting.Through}
		loose, _ := assess(t, p, in, gt.Shafts[i], gt.Housings[i])
		tight, log := assess(t, p, in, gt.Shafts[i+1], gt.Housings[i+1])
		for _, v := range [][2]mounting.Verdict{{loose.Inner, tight.Inner}, {loose.Outer, tight.Outer}} {
			if v[1].PressKN < v[0].PressKN || v[1].HeatingC < v[0].HeatingC || v[1].Level.Rank() < v[0].Level.Rank() {
				t.Fatalf("%s: %+v", p.Code, v)
			}
		}
		if trace.Worse(trace.Worse(tight.Inner.Level, tight.Outer.Level), trace.Pass) != trace.Worse(log.Worst(), trace.Pass) {
			t.Fatalf("%s: %+v, but the log has %s", p.Code, tight, gt.Findings(log))
		}
	}
}

func BenchmarkAssess(b *testing.B) {
	a, _ := gt.Position{Code: "6210"}.Build(b)
	shaft, housing := gt.Fit(b, a, "k6"), gt.Fit(b, a, "H7")
	for b.Loop() {
		m, _ := mounting.New(a, mounting.Input{}, 0)
		m.Assess(shaft, housing, new(trace.Log))
	}
}
