package measure_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/designtest"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/measure"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// drawn is a 6210 under 4 kN: Ø50 k6 (+18/+2) in a bore of 0/−12, Ø90 H7 (+35/0) on a ring of 0/−15, clearance 6 to 23 µm.
func drawn(change func(*calc.Position)) *measure.Position {
	d := calc.NewDesign(seat.FAG)
	d.SpeedRPM, d.Positions[0].Code, d.Positions[0].RadialN = new(1500.0), "6210", new(4000.0)
	if change != nil {
		change(&d.Positions[0])
	}
	return must(calc.Evaluate(edition.Default(), must(d, d.LookUp(bearing.Resolve)))).Positions[0].Drawn()
}

func at(partC float64, mm ...float64) *measure.Measurement {
	return &measure.Measurement{PartC: partC, DiametersMM: [measure.Count]float64(slices.Repeat(mm, measure.Count/len(mm)))}
}

func failures(r *measure.Result) string {
	var codes []string
	for _, f := range r.Log.Findings {
		if f.Level.Rank() >= trace.Caution.Rank() {
			codes = append(codes, strings.TrimPrefix(f.Code, "measure."))
		}
	}
	return strings.Join(codes, " ")
}

func TestSizeAndFormAgreeWithHandCalculation(t *testing.T) {
	p := drawn(func(p *calc.Position) { p.HousingMaterial = "aluminium_alloy" })
	warmGauge, coldPart := at(28, 50.018), at(20, 50.010)
	warmGauge.InstrumentC, coldPart.InstrumentC = new(28.0), new(28.0)
	for _, c := range []struct {
		ring                    seat.Ring
		m                       *measure.Measurement
		firstUM, ovalUM, coneUM float64
		findings                string
	}{
		{seat.Inner, at(20, 50.018), 18, 0, 0, ""},
		{seat.Inner, at(20, 50.002), 2, 0, 0, ""},
		{seat.Inner, at(20, 50.0181), 18.1, 0, 0, "oversize"},
		{seat.Inner, at(20, 50.0019), 1.9, 0, 0, "undersize"},
		// 12.5 · 0.050 · 8 = 5 µm.
		{seat.Inner, at(28, 50.023), 18, 0, 0, ""},
		{seat.Inner, at(28, 50.006), 1, 0, 0, "undersize"},
		{seat.Inner, at(12, 49.997), 2, 0, 0, ""},
		{seat.Inner, warmGauge, 18, 0, 0, ""},
		{seat.Inner, coldPart, 15, 0, 0, ""},
		{seat.Inner, at(36, 50.020), 10, 0, 0, "large_correction"},
		// IT5 is 11 µm: t1 = 5.5, roundness 4.4 on the radius, so 8.8 on the diameter; parallelism 8.8.
		{seat.Inner, at(20, 50.004, 50.0128), 4, 8.8, 0, ""},
		{seat.Inner, at(20, 50.004, 50.0129), 4, 8.9, 0, "oval"},
		{seat.Inner, at(20, 50.004, 50.004, 50.0128, 50.0128), 4, 0, 8.8, ""},
		{seat.Inner, at(20, 50.004, 50.005, 50.008, 50.014), 4, 6, 9, "tapered"},
		// Aluminium: 23 · 0.090 · 5 = 10.35, so 10.4 µm. IT6 is 22 µm, which allows 17.6.
		{seat.Outer, at(25, 90.0454, 90.0278), 35, 17.6, 0, ""},
		{seat.Outer, at(25, 90.010), -0.4, 0, 0, "undersize"},
		{seat.Outer, at(20, 90), 0, 0, 0, ""},
	} {
		r := must(p.Assess(c.ring, c.m, nil))
		conforms := c.findings == "" || c.findings == "large_correction"
		if r.Readings[0].DeviationUM != c.firstUM || r.Ovality.UM != c.ovalUM || r.Taper.UM != c.coneUM || failures(r) != c.findings || r.Conforms != conforms {
			t.Errorf("%+v: %+v, %+v, %+v, %q, conforms %t", *c.m, r.Readings[0], r.Ovality, r.Taper, failures(r), r.Conforms)
		}
	}
}

// By Lamé, the inner raceway (58 mm) grows by 0.8628 of the effective interference and the outer one (82 mm)
// shrinks by 0.9121. Smoothing takes 2 µm, and the load 0.08 · √(50 · 4000/20) = 8 µm.
func TestGripAndClearanceAgreeWithHandCalculation(t *testing.T) {
	p, shaft := drawn(nil), at(20, 50.011, 50.013)
	r := must(p.Assess(seat.Inner, shaft, at(20, 90.02))).Mounted
	if g := r.Clearance.Mounted; r.MinUM != 12 || r.MaxUM != 24 || r.Grip.MinMarginUM != 2 || r.Grip.Hold != trace.Pass || g.MinUM != -13 || g.MaxUM != 14.4 {
		t.Errorf("%v to %v, %+v, %+v", r.MinUM, r.MaxUM, r.Grip, g)
	}
	r = must(p.Assess(seat.Outer, at(20, 89.99), shaft)).Mounted
	if g := r.Clearance.Mounted; r.MinUM != -5 || r.MaxUM != 10 || g.MinUM != -20.3 || g.MaxUM != 14.4 {
		t.Errorf("%v to %v, %+v", r.MinUM, r.MaxUM, g)
	}
}

func TestASeatOutsideItsLimitsGetsNoCreditForItsClass(t *testing.T) {
	p := drawn(func(p *calc.Position) { p.Role = seat.NonLocating })
	if v := must(p.Assess(seat.Inner, at(20, 49.99), nil)).Mounted.Grip; v.Hold != trace.Fail {
		t.Errorf("a loose shaft: %+v", v)
	}
	if v := must(p.Assess(seat.Outer, at(20, 89.98), nil)).Mounted.Grip; v.Slide != trace.Fail {
		t.Errorf("a tight bore: %+v", v)
	}
}

func TestSlipsAreAskedAboutAndNonsenseIsRefused(t *testing.T) {
	p := drawn(nil)
	for want, m := range map[string]*measure.Measurement{
		"":                              at(20, 50.021),
		"diameters_mm.1":                at(20, 50.012, 50.12, 50.013, 50.011),
		"diameters_mm.2":                at(20, 50.003, 50.004, 50.030, 50.003),
		"diameters_mm.0 diameters_mm.2": at(20, 50.102, 0),
		"part_C":                        at(2, 50),
	} {
		if got := strings.Join(p.Doubts(seat.Inner, m), " "); got != want {
			t.Errorf("%+v: asked about %q", *m, got)
		}
	}
	for _, m := range []*measure.Measurement{at(20, 5.012), at(20, 50012), at(20, -50), at(20, math.NaN()), at(20, 50, 0), at(200, 50), at(math.NaN(), 50)} {
		if _, err := p.Assess(seat.Inner, m, nil); len(trace.Refusals(err)) == 0 {
			t.Errorf("%+v is accepted", *m)
		}
	}
}

func TestSeatsOnTheirLimitsConformAndStayWithinTheDesign(t *testing.T) {
	seats := 0
	for seed := range uint64(300) {
		result, err := calc.Evaluate(edition.Default(), designtest.Design(seed))
		for i := 0; err == nil && i < len(result.Positions); i++ {
			for _, s := range result.Positions[i].Seats() {
				if s.Limits != nil && s.Limits.Upper%10 == 0 && s.Limits.Lower%10 == 0 { // finer limits lie between two readings
					seats++
					checkLimits(t, &result.Positions[i], s)
				}
			}
		}
	}
	if seats < 200 {
		t.Errorf("only %d seats were tried", seats)
	}
}

func checkLimits(t *testing.T, p *calc.PositionResult, s *calc.Seat) {
	t.Helper()
	largest, smallest := s.Limits.SizesMM(s.SizeMM())
	for mm, conforms := range map[float64]bool{largest: true, smallest: true, largest + 0.0001: false, smallest - 0.0001: false} {
		r, err := p.Drawn().Assess(s.Ring, at(20, mm), nil)
		if err != nil || r.Conforms != conforms {
			t.Fatalf("Ø%v %s at %v: %v, %+v", s.SizeMM(), s.Class, mm, err, r)
		}
		must(json.Marshal(r))
		logs := []trace.Log{r.Log}
		if m := r.Mounted; m != nil && conforms {
			logs = append(logs, m.GripLog, m.ClearanceLog)
			own, all := m.Clearance.Mounted, p.Clearance.Mounted
			if m.MinUM != s.Fit.MinUM && m.MaxUM != s.Fit.MaxUM || all != nil && (own.MinUM < all.MinUM || own.MaxUM > all.MaxUM) {
				t.Errorf("Ø%v %s at %v: %v to %v and %+v, designed %+v and %+v", s.SizeMM(), s.Class, mm, m.MinUM, m.MaxUM, own, s.Fit, all)
			}
		}
		if text := spell(logs); strings.Contains(text, "⟦") {
			t.Fatalf("a message is missing: %s", text)
		}
	}
}

func spell(logs []trace.Log) string {
	var text strings.Builder
	for _, log := range logs {
		for i := range log.Steps {
			text.WriteString(i18n.Spanish.StepLabel(&log.Steps[i]) + i18n.Spanish.Working(&log.Steps[i]))
		}
		for _, f := range log.Findings {
			text.WriteString(i18n.Spanish.Finding(f) + i18n.Spanish.Remedy(f))
		}
	}
	return text.String()
}
