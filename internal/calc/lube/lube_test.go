package lube

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/life"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

func motor(tb testing.TB, code string) *Duty {
	b, err := bearing.Resolve(code, "")
	if err != nil {
		tb.Fatal(err)
	}
	return &Duty{Bearing: &b, SpeedRPM: new(1475.0), Load: &life.Load{RadialN: 3300}, Equivalent: &life.Loads{DynamicN: 3300, StaticN: 3300}}
}

func run(l *Lubricant, d *Duty) (Result, trace.Log) {
	var log trace.Log
	oil, _ := Viscosity(edition.Default(), l, d.Bearing.Sealing, d.TemperatureC, &log)
	out := Assess(edition.Default(), l, oil, d, &log)
	return out, log
}

func TestAnOrdinaryMotorRaisesNoAlarm(t *testing.T) {
	for _, code := range []string{"6210-2Z/C3", "6210", "NU 210"} {
		d := motor(t, code)
		if _, log := run(&Lubricant{}, d); log.Worst() != trace.Unchecked {
			t.Errorf("%s from five inputs: %v", code, log.Findings)
		}
		d.TemperatureC, d.RequiredLifeH = new(70.0), 12000
		if _, log := run(&Lubricant{Method: Grease, Grade: new(100.0)}, d); log.Worst().Rank() > trace.Note.Rank() {
			t.Errorf("%s with its grease: %v", code, log.Findings)
		}
	}
}

// The 6210 has dm = 70 mm and a rated viscosity of 14 mm²/s; Ø50 runs at 3.86 m/s.
func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		code  string
		level trace.Level
		l     Lubricant
		rpm   float64
		temp  *float64
		seal  Seal
	}{
		{code: "lube.thin", level: trace.Caution, l: Lubricant{Viscosity: new(13.0)}},
		{code: "lube.thin_with_ep", level: trace.Note, l: Lubricant{Viscosity: new(13.0), EP: true}},
		{code: "lube.no_film", level: trace.Caution, l: Lubricant{Viscosity: new(1.0), EP: true}},
		{code: "lube.thick", level: trace.Note, l: Lubricant{Viscosity: new(60.0)}},
		{code: "lube.needs_b1", level: trace.Unchecked, l: Lubricant{Viscosity: new(20.0), Synthetic: true}},
		{code: "lube.needs_temperature", level: trace.Unchecked, l: Lubricant{Grade: new(68.0)}},
		{code: "lube.too_fast", level: trace.Caution, l: Lubricant{Method: Grease}, rpm: 7000},
		{code: "lube.too_fast", level: trace.Caution, l: Lubricant{Method: OilBath}, rpm: 4300},
		{code: "lube.speed_suits", level: trace.Pass, l: Lubricant{Method: OilBath}, rpm: 4280},
		{code: "lube.oil_hot", level: trace.Caution, l: Lubricant{Method: OilBath}, temp: new(101.0)},
		{code: "lube.oil_cool", level: trace.Pass, l: Lubricant{Method: CirculatingOil}, temp: new(150.0)},
		{code: "lube.grease_hot", level: trace.Caution, temp: new(121.0)},
		{code: "lube.no_grade", level: trace.Note, rpm: 1},
		{code: "lube.seal_suits", level: trace.Pass, seal: Seal{Felt, new(50.0)}},
		{code: "lube.felt_hot", level: trace.Caution, seal: Seal{Felt, new(50.0)}, temp: new(105.0)},
		{code: "lube.needs_seal_diameter", level: trace.Unchecked, seal: Seal{Kind: Felt}},
		{code: "lube.seal_too_fast", level: trace.Fail, seal: Seal{Felt, new(55.0)}},
		{code: "lube.seal_too_fast", level: trace.Fail, seal: Seal{Kind: Lip}, rpm: 4600},
		{code: "lube.seal_too_fast", level: trace.Fail, seal: Seal{VRing, new(160.0)}},
		{code: "lube.v_ring_support", level: trace.Note, seal: Seal{VRing, new(110.0)}},
		{code: "lube.seal_suits", level: trace.Pass, seal: Seal{VRingStationary, new(250.0)}},
		{code: "lube.seal_no_contact", level: trace.Pass, seal: Seal{Kind: Labyrinth}, rpm: 20000},
	} {
		d := motor(t, "6210")
		d.TemperatureC, d.Seal = c.temp, c.seal
		if c.rpm > 0 {
			d.SpeedRPM = &c.rpm
		}
		if _, log := run(&c.l, d); !slices.ContainsFunc(log.Findings, func(f trace.Finding) bool { return f.Code == c.code && f.Level == c.level }) {
			t.Errorf("want %s as %s, got %v", c.code, c.level, log.Findings)
		}
	}
}

// 10^(6.54 − 1.3 − 0.019·80) and 10^(6.12 − 0.7 − 0.015·80).
func TestNSKGreaseLifeAtHalfTheLimitingSpeed(t *testing.T) {
	for synthetic, want := range map[bool]float64{false: 5248, true: 16600} {
		d := motor(t, "6210-2Z")
		d.Bearing.Maker, d.Bearing.LimitingSpeedRPM, d.TemperatureC = "NSK", 2950, new(80.0)
		_, log := run(&Lubricant{Synthetic: synthetic}, d)
		if !slices.ContainsFunc(log.Steps, func(s trace.Step) bool { return s.Code == "lube.nsk_life" && s.Result.Value == want }) {
			t.Errorf("no life of %v h in %v", want, log.Steps)
		}
	}
}

// A wrong digit in the coefficients would show as a jump between two rows.
func TestViscosityIndexRowsJoin(t *testing.T) {
	set := tables.For(edition.Default())
	for _, row := range set.index[:len(set.index)-1] {
		for _, index := range []float64{0, 100} {
			if below, above := set.at40(row.upTo, index), set.at40(row.upTo+1e-9, index); math.Abs(above/below-1) > 0.004 {
				t.Errorf("index %v jumps from %v to %v at %v", index, below, above, row.upTo)
			}
		}
	}
}

func TestTheGradeNeededIsTheThinnestThatGivesAFilm(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var grades []float64
	for _, g := range tables.For(edition.Default()).grades {
		grades = append(grades, g.number)
	}
	d := motor(t, "6210")
	for range 500 {
		d.SpeedRPM, d.TemperatureC = new(200+5000*r.Float64()), new(40+50*r.Float64())
		out, _ := run(&Lubricant{}, d)
		i := slices.Index(grades, out.GradeNeeded)
		enough, _ := run(&Lubricant{Grade: &grades[i]}, d)
		thinner, _ := run(&Lubricant{Grade: &grades[i-1]}, d)
		if enough.Kappa < 1 || thinner.Kappa > 1 {
			t.Fatalf("VG %v gives κ = %v, the next thinner %v", out.GradeNeeded, enough.Kappa, thinner.Kappa)
		}
	}
}

func TestEveryBearingIsFiniteAndWorded(t *testing.T) {
	r, e := rand.New(rand.NewPCG(3, 4)), edition.Default()
	maybe := func(low, high float64) *float64 {
		if r.IntN(4) == 0 {
			return nil
		}
		return new(low * math.Pow(high/low, r.Float64()))
	}
	all := bearing.Rated()
	for _, kind := range bearing.Types() {
		all = append(all, bearing.Bearing{Figures: bearing.Figures{Type: kind, BoreMM: 900, OutsideMM: 1100}})
	}
	for _, b := range all {
		b.Sealing = bearing.Sealings()[r.IntN(3)]
		l := Lubricant{Method: append(Methods(), "")[r.IntN(6)], Viscosity40: maybe(1, 1e4), B1: maybe(0.1, 5), Surroundings: AllSurroundings()[r.IntN(3)], VerticalShaft: r.IntN(2) == 0}
		if l.Viscosity40 != nil {
			l.Index = maybe(1, 400)
		}
		d := Duty{Bearing: &b, SpeedRPM: new(math.Pow(10, 9*r.Float64()-4)), TemperatureC: maybe(1, 400), Rotating: seat.Rings()[r.IntN(2)],
			Role: seat.Roles()[r.IntN(4)], Seal: Seal{append(SealKinds(), "")[r.IntN(7)], maybe(1, 1000)}, RequiredLifeH: 20000}
		if r.IntN(4) > 0 {
			d.Load = &life.Load{RadialN: trace.Or(maybe(1, 1e6), 0), AxialN: trace.Or(maybe(1, 1e4), 0)}
			if loads, ok := life.Equivalent(e, &b, life.Single, "", *d.Load, nil); ok {
				d.Equivalent = &loads
			}
		}
		out, log := run(&l, &d)
		if _, err := json.Marshal([]any{out, log}); err != nil || l.Check(e) != nil {
			t.Fatalf("%s: %v, %v", b.Basic, err, l.Check(e))
		}
		for _, lang := range i18n.Langs() {
			var text strings.Builder
			for _, s := range log.Steps {
				symbols, _ := lang.Formula(&s)
				text.WriteString(lang.StepLabel(&s) + symbols + lang.Value(s.Result) + "\n")
			}
			for _, f := range log.Findings {
				text.WriteString(lang.Finding(f) + lang.Remedy(f) + "\n")
			}
			if strings.Contains(text.String(), "⟦") {
				t.Fatalf("a message is missing in\n%s", &text)
			}
		}
	}
}

func BenchmarkViscosityAndAssess(b *testing.B) {
	d, l := motor(b, "6210"), &Lubricant{Grade: new(100.0)}
	d.TemperatureC = new(70.0)
	for b.Loop() {
		run(l, d)
	}
}
