package calc_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/clearance"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
)

// commonBearings are the rated ones of the usual series, with bores from 20 to 120 mm.
func commonBearings() (codes []string) {
	for _, series := range []string{"60", "62", "63", "12", "22", "72", "73", "32", "NU2", "NU3", "NU22", "NJ2", "302", "322", "320", "222", "223"} {
		for _, bore := range []string{"04", "05", "06", "07", "08", "09", "10", "11", "12", "13", "14", "16", "18", "20", "22", "24"} {
			if b, err := bearing.Resolve(series+bore, ""); err == nil && b.DynamicKN > 0 {
				codes = append(codes, series+bore)
			}
		}
	}
	return codes
}

// asAdvised is a shaft on two of one bearing at 70 °C, with the recommended classes and clearance group.
func asAdvised(t *testing.T, rules seat.RuleSet, code string, loadRatio float64) *calc.Result {
	t.Helper()
	b, _ := bearing.Resolve(code, "")
	roles := [2]seat.Role{seat.Locating, seat.NonLocating}
	switch {
	case b.Type.Opposed():
		roles = [2]seat.Role{seat.Adjusted, seat.Adjusted}
	case b.AxialDirections() == 1:
		roles = [2]seat.Role{seat.Floating, seat.Floating}
	case b.AxialDirections() == 0:
		roles[0] = seat.NonLocating
	}
	d := &calc.Design{Rules: rules, RotatingRing: seat.Inner, SpeedRPM: new(1000.0)}
	for i, role := range roles {
		id := string(rune('a' + i))
		d.Positions = append(d.Positions, calc.Position{
			ID: id, Name: id, Code: code, Role: role, RadialN: new(loadRatio * b.DynamicKN * 1000), OperatingC: new(70.0), InnerOverOuterK: new(5.0),
		})
	}
	evaluate := func() *calc.Result {
		if err := d.LookUp(bearing.Resolve); err != nil {
			t.Fatal(err)
		}
		r, err := calc.Evaluate(edition.Default(), d)
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
	for i, p := range evaluate().Positions {
		d.Positions[i].Code = bearing.Amend(code, bearing.Figures{Clearance: string(cmp.Or(p.Clearance.Order, clearance.CN))})
	}
	return evaluate()
}

// fitAlarms lists the cautions and failures that concern a shaft's fits.
func fitAlarms(r *calc.Result) (codes []string) {
	about := []calc.Subject{calc.Recommendation, calc.ShaftSeat, calc.HousingSeat, calc.Grip, calc.Clearance, calc.Mounting}
	for _, p := range r.Positions {
		for _, c := range p.Checks {
			for _, f := range c.Findings {
				if f.Level.Alarms() && (slices.Contains(about, c.Subject) || strings.HasPrefix(f.Code, "role.")) {
					codes = append(codes, f.Code)
				}
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(codes)))
}

func TestWhatIsRecommendedPassesItsOwnChecks(t *testing.T) {
	codes := commonBearings()
	if len(codes) < 200 {
		t.Fatalf("only %d common bearings are rated", len(codes))
	}
	for _, rules := range seat.RuleSets() {
		shafts, alarmed := 0, 0
		examples := map[string][]string{}
		for _, code := range codes {
			for _, ratio := range []float64{0.04, 0.09, 0.18} {
				r, name := asAdvised(t, rules, code, ratio), fmt.Sprint(code, " at ", ratio)
				if p := r.Positions[0]; p.Shaft.Class.IsZero() || p.Housing.Class.IsZero() {
					t.Errorf("%s: %s lacks a class", rules, name)
				}
				if shafts++; len(fitAlarms(r)) > 0 {
					alarmed++
				}
				for _, alarm := range fitAlarms(r) {
					examples[alarm] = append(examples[alarm], name)
				}
			}
		}
		t.Logf("%s: %d of %d shafts draw an alarm about their fits", rules, alarmed, shafts)
		for _, alarm := range slices.Sorted(maps.Keys(examples)) {
			t.Logf("%s: %s on %s", rules, alarm, strings.Join(examples[alarm], ", "))
		}
		if alarmed*20 > shafts {
			t.Errorf("%s: more than 5 %% draw an alarm", rules)
		}
	}
}
