package grip_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"asiento/internal/calc/grip"
	gt "asiento/internal/calc/grip/griptest"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

func model(t testing.TB, p gt.Position, radialN *float64) (*grip.Assembly, *grip.Model) {
	a, rec := p.Build(t)
	m, err := grip.New(a, rec, radialN)
	gt.Must(t, err)
	return a, m
}

func at(c float64) grip.Temperatures { return grip.Temperatures{OperatingC: &c} }

var (
	motor   = gt.Position{Code: "6210-2Z/C3", Conditions: seat.Conditions{Role: seat.NonLocating}, Temperatures: at(60)}
	idler   = gt.Position{Code: "6205", Conditions: seat.Conditions{RotatingRing: seat.Outer, HousingMaterial: "aluminium_alloy"}, Temperatures: at(90)}
	hollow  = gt.Position{Code: "6210", Parts: grip.Parts{ShaftBoreMM: 40}, Temperatures: at(60)}
	wheel   = seat.Conditions{RotatingRing: seat.Outer, ThinWall: true}
	sliding = seat.Conditions{Role: seat.NonLocating, HousingMaterial: "aluminium_alloy"}
)

func TestFindings(t *testing.T) {
	for _, c := range []struct {
		name           string
		position       gt.Position
		radialN        *float64
		shaft, housing string
		want           string
	}{
		{"motor", motor, new(3300.0), "k6", "H7", "note holds_mostly, pass stress_within, pass slides"},
		{"five inputs", gt.Position{Code: "6210"}, new(3300.0), "k6", "H7", "note holds_mostly, pass stress_within, unchecked needs_heat, pass free"},
		{"no load given", motor, nil, "k6", "H7", "pass stress_within, unchecked needs_load, pass slides"},
		{"small catalogue fit", gt.Position{Code: "6200", Temperatures: at(50)}, new(300.0), "j6", "H7", "note holds_mostly, note stress_mostly, pass free"},
		{"catalogue fit, heavy load", motor, new(12000.0), "k6", "H7", "caution catalogue_short, pass stress_within, pass slides"},
		{"loose shaft, tight housing", motor, new(3300.0), "h6", "N7", "fail creeps, pass stress_within, fail binds, pass stress_within"},
		{"too tight", motor, new(3300.0), "r6", "H7", "pass holds, fail overstressed, pass slides"},
		{"tight at one extreme", motor, new(3300.0), "n6", "H7", "pass holds, caution overstressed, pass slides"},
		{"hollow shaft", hollow, new(1000.0), "k6", "H7", "caution may_creep, pass stress_within, pass free"},
		{"hollow shaft above d/1000", hollow, new(1000.0), "p6", "H7", "pass holds, note above_guide, pass free"},
		{"aluminium idler", idler, new(1000.0), "g6", "M7", "pass free, pass stress_within, fail loosens, pass stress_within"},
		{"aluminium, no temperature", gt.Position{Code: "6205", Conditions: idler.Conditions}, new(1000.0), "f6", "M7", "pass free, unchecked needs_temperature"},
		{"aluminium binds when cold", gt.Position{Code: "6210", Conditions: sliding, Temperatures: grip.Temperatures{OperatingC: new(60.0), ColdestC: new(-20.0)}},
			new(0.0), "k6", "H7", "note holds_mostly, pass stress_within, fail binds, pass stress_within"},
		{"thin wall of unknown size", gt.Position{Code: "6210", Conditions: wheel}, new(0.0), "f6", "M7", "pass free, note holds_mostly, pass stress_within, unchecked needs_wall"},
		{"tapered bore, no housing class", gt.Position{Code: "22220 K"}, new(0.0), "h9", "", "unchecked needs_fit"},
	} {
		a, m := model(t, c.position, c.radialN)
		var log trace.Log
		gt.CheckLog(t, m.Assess(gt.Fit(t, a, c.shaft), gt.Fit(t, a, c.housing), &log), &log)
		if got := gt.Findings(&log); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

// The expected figures were calculated apart from this code, from the published formulas.
func TestFigures(t *testing.T) {
	a, m := model(t, motor, new(4000.0))
	solid := m.Verdict(gt.Fit(t, a, "k6"))
	a, bored := model(t, hollow, new(4000.0))
	tube := bored.Verdict(gt.Fit(t, a, "k6"))
	a, warm := model(t, idler, new(1000.0))
	alloy := warm.Verdict(gt.Fit(t, a, "M7"))
	for name, c := range map[string][2]float64{
		"needed":               {solid.NeededUM, 8 + 3 + 2},
		"mean margin":          {solid.MeanMarginUM, 16 - 13},
		"pressure":             {solid.PressureMPa, 20.39},
		"hoop stress":          {solid.HoopMPa, 96.21},
		"needed, hollow":       {tube.NeededUM, 8*1.6167 + 3 + 2},
		"loosest, aluminium":   {alloy.LoosestUM, -13 - 10.5*0.052*70},
		"pressure, aluminium":  {alloy.PressureMPa, 8.74},
		"hoop, aluminium":      {alloy.HoopMPa, 88.8},
		"remaining at 100 °C":  {m.RemainingUM(seat.Inner, 20, 100), 20 - 8 - 6 - 2},
		"remaining, aluminium": {warm.RemainingUM(seat.Outer, 20, 50), 20 - 10.5*0.052*30 - 2},
		"holds from":           {warm.HoldsFromUM(seat.Outer), 2 + 10.5*0.052*70},
		"slides up to":         {m.SlidesUpToUM(seat.Outer), 0},
	} {
		if math.Abs(c[0]-c[1]) > 0.06 {
			t.Errorf("%s is %v, should be %v", name, c[0], c[1])
		}
	}
}

func TestTighterNeverGripsLessAndLogAgreesWithVerdict(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	for range 500 {
		p := gt.Random(t, r)
		a, m := model(t, p, gt.Maybe(r, 0, 50000))
		for _, classes := range [][]string{gt.Shafts, gt.Housings} {
			var last grip.Verdict
			for i, class := range classes {
				fit := gt.Fit(t, a, class)
				if fit == nil {
					break
				}
				v := m.Verdict(fit)
				judged := v.Hold != "" && last.Hold != ""
				if i > 0 && (v.LoosestUM < last.LoosestUM || v.HoopMPa < last.HoopMPa ||
					judged && (v.MeanMarginUM < last.MeanMarginUM || v.Hold.Rank() > last.Hold.Rank())) {
					t.Fatalf("%s %s: %+v after %+v", p.Code, class, v, last)
				}
				if spare := fit.MinUM - m.HoldsFromUM(fit.Ring); v.Hold != "" && math.Abs(spare-v.MinMarginUM) > 0.2 { // four rounded terms
					t.Fatalf("%s %s: %+v, but holds from %v", p.Code, class, v, m.HoldsFromUM(fit.Ring))
				}
				last = v
			}
		}
		var log trace.Log
		result := m.Assess(gt.Fit(t, a, gt.Pick(r, gt.Shafts...)), gt.Fit(t, a, gt.Pick(r, gt.Housings...)), &log)
		gt.CheckLog(t, result, &log)
		if trace.Worse(result.Inner.Level(), result.Outer.Level()) != log.Worst() {
			t.Fatalf("%s: %+v, but the log has %s", p.Code, result, gt.Findings(&log))
		}
	}
}

func TestVerdictDoesNotAllocate(t *testing.T) {
	a, m := model(t, idler, new(1000.0))
	fit := gt.Fit(t, a, "M7")
	if n := testing.AllocsPerRun(10, func() { m.Verdict(fit) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkVerdict(b *testing.B) {
	a, m := model(b, motor, new(3300.0))
	fit := gt.Fit(b, a, "k6")
	for b.Loop() {
		m.Verdict(fit)
	}
}

func BenchmarkAssess(b *testing.B) {
	a, rec := motor.Build(b)
	shaft, housing := gt.Fit(b, a, "k6"), gt.Fit(b, a, "H7")
	for b.Loop() {
		a, _ := grip.NewAssembly(a.Edition, a.Bearing, a.Conditions, a.Parts, a.Stated)
		m, _ := grip.New(a, rec, new(3300.0))
		m.Assess(shaft, housing, new(trace.Log))
	}
}
