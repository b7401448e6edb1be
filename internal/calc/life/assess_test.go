package life

import (
	"cmp"
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

func steady(b *bearing.Bearing, speedRPM float64, load Load) Input {
	return Input{Bearing: b, Cases: []Case{{SpeedRPM: &speedRPM, Mean: load}}}
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func TestOrdinaryMotorBearingRaisesNoAlarm(t *testing.T) {
	in := steady(withFigures(t, "6210-2Z/C3", bearing.Figures{}), 1475, Load{RadialN: 3300})
	for _, in.ViscosityMM2S = range []float64{0, 20} {
		var log trace.Log
		r := Assess(edition.Default(), in, &log)
		if log.Worst() != trace.Unchecked || r.LifeLevel != trace.Unchecked || r.StaticLevel != trace.Pass || r.L10Hours == 0 {
			t.Errorf("got %+v, %v", r, log.Findings)
		}
	}
}

func TestSpeedAndLeastLoadFindings(t *testing.T) {
	b := &bearing.Bearing{Figures: bearing.Figures{Type: bearing.AngularContactBall, DynamicKN: 40, ReferenceSpeedRPM: 9000, LimitingSpeedRPM: 10000}}
	for _, c := range []struct {
		speedRPM, radialN float64
		pairing           Pairing
		want              []string
	}{
		{7499, 400, "", []string{"life.load_enough", "life.speed_within"}},
		{7499, 399, "", []string{"life.light", "life.speed_within"}},
		{7500, 399, "", []string{"life.light_and_fast", "life.fast"}},
		{10000, 400, "", []string{"life.load_enough", "life.above_reference"}},
		{10001, 400, "", []string{"life.load_enough", "life.too_fast"}},
		{5000, 400, Tandem, []string{"life.light", "life.speed_within"}},
		{8001, 700, Tandem, []string{"life.load_enough", "limit.too_fast_set"}},
	} {
		in, log := steady(b, c.speedRPM, Load{RadialN: c.radialN}), trace.Log{}
		in.Pairing = c.pairing
		Assess(edition.Default(), in, &log)
		last := log.Findings[len(log.Findings)-2:]
		if last[0].Code != c.want[0] || last[1].Code != c.want[1] {
			t.Errorf("%+v: got %v", c, last)
		}
		requireMessages(t, &log)
	}
}

// The steps are small enough to fall into the gap between the two lines at e,
// and larger than the rounding of an interpolated Y.
func TestMoreLoadNeverLengthensLife(t *testing.T) {
	r, rated, compared := rand.New(rand.NewPCG(1, 281)), bearing.Rated(), 0
	for range 1500 {
		b := &rated[r.IntN(len(rated))]
		load := Load{RadialN: b.StaticKN * (10 + 200*r.Float64())}
		in := steady(b, pick(r, 30.0, 700, 3000), load)
		in.ViscosityMM2S, in.EPAdditives, in.ClearanceRows = 10+100*r.Float64(), r.IntN(2) == 0, pick(r, "", "C3", "C4")
		if b.Type.Opposed() {
			in.Pairing = pick(r, Pairings()...)
		}
		at, _ := Equivalent(edition.Default(), b, in.Pairing, in.ClearanceRows, Load{load.RadialN, 0.3 * load.RadialN}, nil)
		load.AxialN = at.E * load.RadialN * (0.94 + 0.12*r.Float64())
		if b.Type.Thrust() {
			load = Load{AxialN: load.RadialN}
		}
		growing, previous := pick(r, &load.RadialN, &load.AxialN), Result{}
		for range 30 {
			*growing *= 1.003
			in.Cases[0].Mean = load
			got := Assess(edition.Default(), in, nil)
			if previous.LnmHours > 0 {
				compared++
				if got.L10Hours > previous.L10Hours || got.LnmHours > previous.LnmHours || got.StaticSafety > previous.StaticSafety {
					t.Fatalf("%s at %+v: %+v after %+v", b.AsListed, load, got, previous)
				}
			}
			previous = got
		}
	}
	if compared < 20000 {
		t.Errorf("only %d loads were compared", compared)
	}
}

func TestAThickerFilmNeverShortensLife(t *testing.T) {
	for kind, rows := range lifeTables.For(edition.Default()).aiso {
		for _, x := range []float64{0, 0.005, 0.05, 0.3, 1, 5} {
			previous := 0.1
			for kappa := LeastKappa; kappa <= LargestKappa; {
				got, _ := modification(rows, kappa, x)
				if kappa == rows[1].kappaFrom { // the standard's own constants leave a small step here
					previous *= 0.998
				}
				if !trace.Finite(got) || got < previous || got > largestAISO {
					t.Fatalf("%+v, x = %v: aISO is %v at κ = %v, after %v", kind, x, got, kappa, previous)
				}
				previous = got
				if kappa < 1 { // every value that a rounded κ can have
					kappa = trace.Settle(kappa + 0.0001)
				} else {
					kappa = trace.Settle(kappa + 0.001)
				}
			}
		}
	}
}

func TestHigherReliabilityNeverLengthensLife(t *testing.T) {
	for _, e := range edition.All() {
		in, previous := steady(withFigures(t, "6205", bearing.Figures{}), 100, Load{RadialN: 900}), 1.0
		for hundredths := 9000.0; hundredths <= 9995; hundredths++ {
			in.ReliabilityPercent = hundredths / 100
			a1 := Assess(e, in, nil).A1
			if a1 > previous || (a1 == 0) != (e.Newest().Name == "classic.2" && hundredths > 9900) {
				t.Fatalf("%s: a1 is %v at %v %%, after %v", e.Name, a1, in.ReliabilityPercent, previous)
			}
			previous = a1
		}
	}
}

func extremeInput(r *rand.Rand) Input {
	optional := func(choices ...float64) *float64 { return pick(r, nil, new(pick(r, choices...))) }
	force := func() float64 { return pick(r, 0, 0, 0, 5e-324, 1e-9, 1, 300, 3000, 1e9) }
	in := Input{
		Bearing: &bearing.Bearing{Figures: bearing.Figures{
			Type: pick(r, bearing.Types()...), BoreMM: pick(r, 0, 0.5, 50, 50), OutsideMM: pick(r, 0.0, 90, 90, 12000),
			DynamicKN: pick(r, 0, 0.001, 35, 35, 2e5), StaticKN: pick(r, 0, 0.001, 23, 23, 5e5), FatigueKN: pick(r, 0, 0.0001),
			E: pick(r, 0, 0.01, 0.3, 5), ContactAngleDeg: pick(r, 0.0, 15, 40), Ribs: "NJ", LimitingSpeedRPM: pick(r, 0.0, 5000),
		}},
		Pairing: pick(r, "", "", "", "", BackToBack), ViscosityMM2S: pick(r, 0, 0.1, 3, 20, 1e6),
		TemperatureC: optional(-273, 70, 160, 245), Shock: r.IntN(2) == 0, Rings: Rings{pick(r, 0, 0.05), r.IntN(2) == 0},
		Goal: Goal{
			ReliabilityPercent: pick(r, 0, 92, 99.95), MachineClass: pick(r, "", pick(r, MachineClasses()...)),
			RequiredHours: pick(r, 0, 0, 1, 1e7), VehicleClass: pick(r, "", "", pick(r, VehicleClasses()...)),
			WheelDiameterMM: pick(r, 0.0, 0, 10), OscillationDeg: pick(r, 0, 0, 0, 0.1, 5), Quietness: pick(r, "", pick(r, Quietnesses()...)),
			Smooth: r.IntN(2) == 0, A23: pick(r, 0, 0.01), Contamination: pick(r, "", pick(r, Contaminations()...)),
			EC: optional(0, 1e-300, 1), EPAdditives: r.IntN(2) == 0,
		},
	}
	for _, share := range pick(r, nil, []float64{0}, []float64{100}, []float64{0.0001, 100}, []float64{0, 40, 60}) {
		c := Case{SharePercent: share, SpeedRPM: cmp.Or(optional(1500), optional(0, 5e-324, 1e-9, 1e6)), Mean: Load{force(), pick(r, 0, force())}}
		if in.Bearing.Type.Thrust() {
			c.Mean = Load{c.Mean.AxialN, c.Mean.RadialN}
		}
		c.Peak = pick(r, Load{}, Load{}, Load{force(), force()})
		in.Cases = append(in.Cases, c)
	}
	return in
}

func TestNoInputYieldsNaNOrAMissingMessage(t *testing.T) {
	r, modified := rand.New(rand.NewPCG(2, 76)), 0
	for range 16000 {
		in, e := extremeInput(r), pick(r, edition.All()...)
		if in.Check() != nil {
			continue
		}
		var log trace.Log
		got := Assess(e, in, &log)
		if _, err := json.Marshal([]any{got, log}); err != nil { // refuses NaN and infinity
			t.Fatalf("%+v: %v", in, err)
		}
		if quiet := Assess(e, in, nil); !reflect.DeepEqual(got, quiet) {
			t.Fatalf("the log changes the result: %+v, %+v", got, quiet)
		}
		if got.LifeLevel == trace.Pass && !in.required() || log.Worst().Rank() < trace.Worse(got.LifeLevel, got.StaticLevel).Rank() {
			t.Fatalf("%+v: the verdicts of %+v do not follow from %v", in, got, log.Findings)
		}
		if got.LnmHours > 0 {
			modified++
		}
		requireMessages(t, &log)
	}
	if modified < 100 {
		t.Errorf("only %d inputs had a modified life", modified)
	}
}

func TestEveryChoiceHasItsRowAndTerm(t *testing.T) {
	table := lifeTables.For(edition.Default())
	require := func(enum, value string, tabulated bool) {
		if !tabulated || !i18n.Has(enum+"."+value) {
			t.Errorf("%s %s lacks a row or a term", enum, value)
		}
	}
	for _, c := range MachineClasses() {
		require("machine_class", string(c), table.required[string(c)].from > 0)
	}
	for _, c := range VehicleClasses() {
		require("vehicle_class", string(c), table.required[string(c)].from > 0)
	}
	for _, c := range Contaminations() {
		require("contamination", string(c), table.ecLarge[c].cite.Status != "")
	}
	for _, q := range Quietnesses() {
		require("quietness", string(q), table.safety[safetyKey{"shock", string(q), true}].value > 0)
	}
}

func TestSystemLife(t *testing.T) {
	const ball, roller = bearing.DeepGrooveBall, bearing.TaperedRoller
	for _, c := range []struct {
		name      string
		members   []Member
		want, rel float64
	}{
		{"NTN's printed example", []Member{{roller, 1900}, {roller, 7550}}, 1600, 0.002},
		{"two equal ball bearings", []Member{{ball, 1000}, {ball, 1000}}, 1000 * math.Pow(2, -0.9), 0.0002},
		{"mixed, solved by bisection", []Member{{ball, 1000}, {roller, 2000}}, 712.95, 0.0002},
		{"one", []Member{{ball, 1234}}, 1234, 0},
		{"one unknown", []Member{{ball, 1234}, {ball, 0}}, 0, 0},
		{"none", nil, 0, 0},
	} {
		var log trace.Log
		if got := SystemLife(c.members, &log); math.Abs(got-c.want) > c.rel*c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
		requireMessages(t, &log)
	}
}

func TestCandidatesServeAndComeSmallestFirst(t *testing.T) {
	in := steady(nil, 1000, Load{RadialN: 6000})
	in.RequiredHours = 10000
	found := Candidates(edition.Default(), in, Space{BoreMM: 50, MaxOutsideMM: 110, MaxWidthMM: 27, Type: bearing.DeepGrooveBall}, &trace.Log{})
	neededKN, want := 6*math.Cbrt(600), 0
	for _, b := range bearing.Rated() {
		if b.Type == bearing.DeepGrooveBall && b.BoreMM == 50 && b.OutsideMM <= 110 && b.WidthMM <= 27 && b.DynamicKN >= neededKN {
			want++
		}
	}
	if want == 0 || len(found) != want {
		t.Errorf("found %d bearings, want %d", len(found), want)
	}

	in.Cases[0].Mean.AxialN = 1000
	found = Candidates(edition.Default(), in, Space{BoreMM: 50}, &trace.Log{})
	found = slices.DeleteFunc(found, func(c Candidate) bool { return len(c.Cautions) > 0 })
	if len(found) < 10 || !slices.IsSortedFunc(found, func(a, b Candidate) int { return cmp.Compare(a.Bearing.OutsideMM, b.Bearing.OutsideMM) }) {
		t.Errorf("%d bearings, too few or out of order", len(found))
	}
	for _, c := range found {
		if c.Bearing.AxialDirections() == 0 || c.Bearing.Type.Thrust() || c.L10Hours < 10000 {
			t.Errorf("%s does not serve", c.Bearing.AsListed)
		}
	}
}

func BenchmarkAssess(b *testing.B) {
	in := steady(withFigures(b, "6210", bearing.Figures{}), 1475, Load{3300, 900})
	in.ViscosityMM2S, in.MachineClass = 20, "eight_hours"
	b.Run("explained", func(b *testing.B) {
		for b.Loop() {
			Assess(edition.Default(), in, &trace.Log{})
		}
	})
	b.Run("bare", func(b *testing.B) {
		for b.Loop() {
			Assess(edition.Default(), in, nil)
		}
	})
}
