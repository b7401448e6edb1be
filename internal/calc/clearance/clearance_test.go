package clearance_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"testing"

	"asiento/internal/calc/clearance"
	"asiento/internal/calc/grip"
	gt "asiento/internal/calc/grip/griptest"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// The worked cases are those of the clearance tool.

func model(t testing.TB, p gt.Position, in clearance.Input) (*grip.Assembly, *clearance.Model) {
	a, _ := p.Build(t)
	m, err := clearance.New(a, in)
	gt.Must(t, err)
	return a, m
}

var motor = gt.Position{Code: "6210 C3", Temperatures: grip.Temperatures{InnerOverOuterK: new(10.0)}}

func figures(r clearance.Range) [5]float64 {
	return [5]float64{r.MinUM, r.ProbableMinUM, r.MeanUM, r.ProbableMaxUM, r.MaxUM}
}

func TestTighterNeverAddsClearance(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 1))
	for range 500 {
		p := gt.Random(t, r)
		a, m := model(t, p, clearance.Input{})
		group := gt.Pick(r, clearance.Groups()...)
		var last [5]float64
		for i, s, h := 0, 0, 0; s < len(gt.Shafts) && h < len(gt.Housings); i++ {
			now := figures(m.Verdict(gt.Fit(t, a, gt.Shafts[s]), gt.Fit(t, a, gt.Housings[h]), group).Judged)
			for k := range now {
				if i > 0 && now[k] > last[k] || k > 0 && now[k] < now[k-1] {
					t.Fatalf("%s %s on %s/%s: %v after %v", p.Code, group, gt.Shafts[s], gt.Housings[h], now, last)
				}
			}
			step := r.IntN(2)
			last, s, h = now, s+step, h+1-step
		}
	}
}

func TestLogAgreesWithVerdictAndTheGroupToOrderCures(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 2))
	for range 1000 {
		p := gt.Random(t, r)
		a, m := model(t, p, gt.Pick(r, clearance.Input{}, clearance.Input{DriveUpTable: clearance.Timken},
			clearance.Input{InitialMinUM: new(10.0), InitialMaxUM: new(40.0), ReductionUM: 20}))
		shaft, housing := gt.Fit(t, a, gt.Pick(r, gt.Shafts...)), gt.Fit(t, a, gt.Pick(r, gt.Housings...))
		var log trace.Log
		result := m.Assess(shaft, housing, &log)
		gt.CheckLog(t, result, &log)
		if v := m.Verdict(shaft, housing, cmp.Or(result.Group, clearance.CN)); v.Level() != log.Worst() {
			t.Fatalf("%s: %+v, but the log has %s", p.Code, v, gt.Findings(&log))
		}
		if order := m.Order(shaft, housing); order != "" {
			if v := m.Verdict(shaft, housing, order); v.Level().Rank() >= trace.Caution.Rank() {
				t.Fatalf("%s: %s is to be ordered, but has %+v", p.Code, order, v)
			}
		}
		if o := result.Operating; o != nil && math.Abs(result.Initial.MeanUM-result.InnerFitUM-result.OuterFitUM-result.HeatUM-o.MeanUM) > 0.11 {
			t.Fatalf("%s: the losses do not add up: %+v to %+v", p.Code, result, o)
		}
	}
}

func TestOneAssembly(t *testing.T) {
	const mounted = 30 - 20*50.0/58
	for innerOverOuterK, want := range map[float64]float64{0: mounted, 10: mounted - 8.75, 20: mounted - 17.5} {
		p := motor
		p.InnerOverOuterK = &innerOverOuterK
		_, m := model(t, p, clearance.Input{})
		if got, known := m.OperatingUM(clearance.Actual{InitialUM: 30, InnerUM: 22, OuterUM: -10}); !known || math.Abs(got-want) > 0.15 {
			t.Errorf("at %v K it is %v, should be %v", innerOverOuterK, got, want)
		}
	}
}

func TestVerdictDoesNotAllocate(t *testing.T) {
	a, m := model(t, motor, clearance.Input{})
	shaft, housing := gt.Fit(t, a, "k6"), gt.Fit(t, a, "K7")
	if n := testing.AllocsPerRun(10, func() { m.Verdict(shaft, housing, clearance.C5) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkEveryCombination(b *testing.B) {
	a, m := model(b, motor, clearance.Input{})
	fits := map[seat.Ring][]*seat.Fit{}
	for _, ring := range seat.Rings() {
		for _, class := range seat.UsualClasses(ring) {
			fits[ring] = append(fits[ring], gt.Fit(b, a, class.String()))
		}
	}
	for b.Loop() {
		for _, g := range clearance.Groups() {
			for _, shaft := range fits[seat.Inner] {
				for _, housing := range fits[seat.Outer] {
					m.Verdict(shaft, housing, g)
				}
			}
		}
	}
}

func BenchmarkAssess(b *testing.B) {
	a, _ := motor.Build(b)
	shaft, housing := gt.Fit(b, a, "k6"), gt.Fit(b, a, "H7")
	for b.Loop() {
		m, _ := clearance.New(a, clearance.Input{})
		m.Assess(shaft, housing, new(trace.Log))
	}
}
