package calc_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/designtest"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/shaft"
	"asiento/internal/calc/trace"
	"asiento/internal/demo"
	"asiento/internal/i18n"
)

func evaluate(t testing.TB, d *calc.Design) *calc.Result {
	t.Helper()
	if err := d.LookUp(bearing.Resolve); err != nil {
		t.Fatal(err)
	}
	r, err := calc.Evaluate(edition.Default(), d)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func example(t testing.TB, shaftName string) *calc.Design {
	t.Helper()
	for _, m := range demo.Machines() {
		for _, s := range m.Shafts {
			if s.Name == shaftName {
				return &s.Design
			}
		}
	}
	t.Fatalf("the demo has no %s", shaftName)
	return nil
}

// single is the five-input first answer.
func single(code string, radialN float64) *calc.Design {
	d := calc.NewDesign(seat.FAG)
	d.SpeedRPM, d.Positions[0].Code, d.Positions[0].RadialN = new(1500.0), code, &radialN
	return d
}

func allChecks(r *calc.Result) calc.Checks {
	all := slices.Clone(r.Checks)
	for _, p := range r.Positions {
		all = append(all, p.Checks...)
	}
	for _, s := range r.Seats {
		all = append(all, s.Checks...)
	}
	return all
}

// worded lists the findings of a level, with their remedies.
func worded(checks calc.Checks, level trace.Level) (texts []string) {
	for _, c := range checks {
		for _, f := range c.Findings {
			if f.Level == level {
				texts = append(texts, string(c.Subject)+": "+i18n.English.Finding(f)+" → "+i18n.English.Remedy(f))
			}
		}
	}
	return texts
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 0.001*math.Abs(want) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestTheSoundExamplesRaiseNoAlarm(t *testing.T) {
	for _, name := range []string{"Rotor", "Input shaft", "Output shaft", "Steel roller", "Exciter shaft"} {
		checks := allChecks(evaluate(t, example(t, name)))
		alarms := slices.Concat(worded(checks, trace.Fail), worded(checks, trace.Caution))
		if name == "Rotor" {
			alarms = append(alarms, worded(checks, trace.Unchecked)...)
		}
		if len(alarms) > 0 {
			t.Errorf("%s:\n%s", name, strings.Join(alarms, "\n"))
		}
	}
}

func TestKnownMistakesFailWithARemedy(t *testing.T) {
	hot := single("6210", 4000)
	hot.Positions[0].InnerOverOuterK = new(25.0)
	twoLocating := example(t, "Rotor")
	twoLocating.Positions[1].Role = seat.Locating
	stuck := example(t, "Rotor")
	stuck.Positions[1].HousingClass = "M7"
	thrustOnNU := example(t, "Rotor")
	thrustOnNU.Positions[1].Code, thrustOnNU.Positions[1].AxialN = "NU 210", new(500.0)
	for want, d := range map[string]*calc.Design{
		"grip: ": example(t, "Aluminium roller, oven exit"), "clearance: ": hot, "arrangement: ": twoLocating, "location: ": stuck, "life: ": thrustOnNU,
	} {
		failures := worded(allChecks(evaluate(t, d)), trace.Fail)
		if !slices.ContainsFunc(failures, func(f string) bool { return strings.HasPrefix(f, want) && !strings.HasSuffix(f, "→ ") }) {
			t.Errorf("no failure of %q in %q", want, failures)
		}
	}
}

func TestFiveInputsLeaveTheRestUnchecked(t *testing.T) {
	r := evaluate(t, single("6210", 4000))
	p := &r.Positions[0]
	near(t, "L10h", p.Life.L10Hours, 8865) // (37.1/4)³ · 10⁶/(60 · 1500)
	for _, subject := range []calc.Subject{calc.Clearance, calc.Life, calc.Lubrication} {
		if level := p.Checks.Of(subject).Worst(); level != trace.Unchecked {
			t.Errorf("%s is %s", subject, level)
		}
	}
	// P/C = 0.108 is normal for FAG and NSK, and heavy for SKF.
	var opinions []string
	for _, o := range p.Opinions {
		opinions = append(opinions, string(o.LoadClass)+" "+o.Shaft.String())
	}
	if want := []string{"normal k6", "heavy k5", "normal k5"}; !slices.Equal(opinions, want) {
		t.Errorf("opinions: %q", opinions)
	}
}

func TestADutyCycleSumsDamageAndItsPeakChoosesTheFit(t *testing.T) {
	d := single("6210", 2000)
	d.LoadFactor = new(1.25)
	d.Cases = []calc.Case{
		{ID: "a", Name: "Idle", SharePercent: new(75.0)},
		{ID: "b", Name: "Cut", SharePercent: new(25.0), SpeedRPM: new(500.0), Scale: new(9.0)},
	}
	d.Positions[0].CaseLoads = []calc.CaseLoad{{Case: "b", RadialN: new(6400.0)}}
	p := evaluate(t, d).Positions[0]
	// 2500 N for 1125 and 8000 N for 125 of 1250 revolutions a minute:
	// P = (0.9 · 2500³ + 0.1 · 8000³)^(1/3) = 4026.1 N, and L10h = (37100/4026.1)³ · 10⁶/(60 · 1250).
	near(t, "L10h", p.Life.L10Hours, 10433)
	if *p.RadialN != 8000 || p.LoadClass != seat.Heavy {
		t.Errorf("the fit is chosen for %v N, %s", *p.RadialN, p.LoadClass)
	}
	d.Positions[0].RadialN = nil
	if life := evaluate(t, d).Positions[0].Life; life.L10Hours != 0 {
		t.Errorf("a cycle with a gap lasts %v h", life.L10Hours)
	}
}

func TestGearForcesReachTheBearings(t *testing.T) {
	r := evaluate(t, example(t, "Input shaft"))
	// T = 45 kW/(1450 r/min) = 296.36 N·m, so Ft = 1.2 · 2T/75 mm = 9483.5 N, Fr = Ft · tan 20°/cos 12° = 3528.8 N
	// and Fa = Ft · tan 12° = 2015.8 N. The pinion sits at 80 of 180 mm. A right-hand pinion that drives clockwise
	// is pushed towards +x, at z = +37.5 mm: a couple of 75.59 N·m, which is 420.0 N at each bearing.
	near(t, "A", *r.Positions[0].RadialN, math.Hypot(9483.5*100/180, 3528.8*100/180-420))
	near(t, "B", *r.Positions[1].RadialN, math.Hypot(9483.5*80/180, 3528.8*80/180+420))
	near(t, "thrust", *r.Positions[0].AxialN, 2015.8)
}

func TestTypedLoadsInduceAxialForcesInOpposedBearings(t *testing.T) {
	d := single("30207", 6400)
	d.Layout, d.Positions[0].Role = shaft.LayoutX, seat.Adjusted
	d.Positions = append(d.Positions, calc.Position{ID: "b", Name: "B", Code: "30207", Role: seat.Adjusted, RadialN: new(1600.0)})
	b := evaluate(t, d).Positions[1]
	near(t, "Fa", *b.AxialN, 2000)       // 0.5 · 6400/1.6
	near(t, "P", *b.Life.DynamicN, 3840) // 0.4 · 1600 + 1.6 · 2000
	d.Positions[0].RadialN = nil
	if texts := worded(evaluate(t, d).Positions[1].Checks, trace.Unchecked); !strings.Contains(strings.Join(texts, ""), "whole axial load") {
		t.Errorf("without the partner's load: %q", texts)
	}
}

func TestATurningLoadMovesTheTightFitToTheOtherRing(t *testing.T) {
	for rotatingN, want := range map[float64]string{0: "k6 H7", 1000: "k6 H7", 2500: "k6 M7", 7000: "h6 N7"} {
		d := single("6210", 3200)
		d.Positions[0].RotatingN = rotatingN
		p := evaluate(t, d).Positions[0]
		if got := p.Shaft.Class.String() + " " + p.Housing.Class.String(); got != want {
			t.Errorf("%v N turning: %s, want %s", rotatingN, got, want)
		}
	}
}

func TestThreeRadialSupportsTakeTheTypedLoads(t *testing.T) {
	d := example(t, "Input shaft")
	d.Positions = append(d.Positions, calc.Position{ID: "c", Name: "C", Code: "NU 210", Role: seat.NonLocating, XMM: new(400.0), RadialN: new(5000.0)})
	r := evaluate(t, d)
	if r.Solved() || r.Checks.Of(calc.Loads).Worst() != trace.Unchecked || r.Positions[0].RadialN != nil || *r.Positions[2].RadialN != 1.2*5000 {
		t.Errorf("solved %v, loads %+v", r.Solved(), r.Checks.Of(calc.Loads))
	}
}

// JSON refuses NaN and infinity, so sealing a design shows that it has none.
func TestEveryDesignIsAnsweredInWordsOrRefusedAtAField(t *testing.T) {
	answered := 0
	for seed := range uint64(600) {
		_, r, err := calc.Seal(edition.All()[seed%2], designtest.Design(seed))
		if err != nil {
			if refusals := trace.Refusals(err); len(refusals) == 0 || strings.Contains(i18n.Spanish.Refusal(refusals[0]), "⟦") {
				t.Fatalf("seed %d: %v", seed, err)
			}
			continue
		}
		answered++
		l := i18n.Langs()[seed/2%2]
		for _, c := range allChecks(r) {
			text := ""
			for _, f := range c.Findings {
				text += l.Finding(f) + l.Remedy(f)
			}
			for _, s := range c.Steps {
				text += l.StepLabel(&s) + l.Working(&s) + l.Value(s.Result)
			}
			if i := strings.Index(text, "⟦"); i >= 0 {
				t.Fatalf("seed %d, %s: %.60s", seed, c.Subject, text[i:])
			}
		}
	}
	if answered < 550 {
		t.Errorf("only %d designs were answered", answered)
	}
}

func TestMoreLoadNeverLengthensLife(t *testing.T) {
	compared := 0
	for seed := range uint64(500) {
		d := designtest.Design(seed)
		before, err := calc.Evaluate(edition.Default(), d)
		if err != nil {
			continue
		}
		// The fits stay as they are: another clearance would bring other load factors.
		for i, p := range before.Positions {
			d.Positions[i].ShaftClass, d.Positions[i].HousingClass = p.Shaft.Class.String(), p.Housing.Class.String()
		}
		d.LoadFactor = new(2.2)
		after, err := calc.Evaluate(edition.Default(), d)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for i, p := range before.Positions {
			if more := after.Positions[i].Life; p.Life.L10Mrev > 0 {
				if compared++; more.L10Mrev > p.Life.L10Mrev {
					t.Errorf("seed %d: %v grows to %v", seed, p.Life.L10Mrev, more.L10Mrev)
				}
			}
		}
	}
	if compared < 300 {
		t.Errorf("only %d lives were compared", compared)
	}
}

func TestTheDigestIgnoresSpacingAndNothingElse(t *testing.T) {
	d := single("6210", 4000)
	evaluate(t, d)
	record, _, err := calc.Seal(edition.Default(), d)
	if err != nil {
		t.Fatal(err)
	}
	sum := func(change func(*calc.Record)) string {
		r := record
		change(&r)
		digest, _ := r.Sum()
		return digest
	}
	replace := func(old, with string) func(*calc.Record) {
		return func(r *calc.Record) { r.Input = []byte(strings.Replace(string(r.Input), old, with, 1)) }
	}
	if sum(replace(`"radial_N":4000`, ` "radial_N" : 4.0e3`)) != record.Digest {
		t.Error("spelling changes the digest")
	}
	if sum(replace("4000", "4001")) == record.Digest || sum(func(r *calc.Record) { r.Edition = "classic.1" }) == record.Digest {
		t.Error("the digest misses a change")
	}
}
