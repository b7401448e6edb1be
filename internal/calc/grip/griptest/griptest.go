// Package griptest builds bearing positions for the tests of the packages that rest on an assembly.
package griptest

import (
	"cmp"
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/grip"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

// Position is a bearing in service. Unless stated, its inner ring turns under a normal, stationary load.
type Position struct {
	Code string
	seat.Conditions
	grip.Parts
	grip.Temperatures
}

// Build gives the assembly and FAG's recommendation.
func (p Position) Build(t testing.TB) (*grip.Assembly, *seat.Recommendation) {
	t.Helper()
	b, err := bearing.Resolve(p.Code, "")
	Must(t, err)
	p.RotatingRing, p.LoadDirection = cmp.Or(p.RotatingRing, seat.Inner), cmp.Or(p.LoadDirection, seat.Stationary)
	p.LoadClass = cmp.Or(p.LoadClass, seat.Normal)
	rec, err := seat.Recommend(edition.Default(), seat.FAG, &b, p.Conditions, new(trace.Log))
	Must(t, err)
	a, err := grip.NewAssembly(edition.Default(), &b, p.Conditions, p.Parts, p.Temperatures)
	Must(t, err)
	return a, &rec
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Fit gives the fit of a class, on the shaft or in the housing as its case says.
// It is nil for no class, or if that ring has no fit.
func Fit(t testing.TB, a *grip.Assembly, name string) *seat.Fit {
	t.Helper()
	if name == "" {
		return nil
	}
	class, ring := iso286.MustClass(name), seat.Inner
	if class.Hole() {
		ring = seat.Outer
	}
	if a.Joint(ring).Surface != seat.RingSeat {
		return nil
	}
	fit, err := seat.NewFit(a.Edition, &a.Bearing.Figures, ring, class, nil, new(trace.Log))
	Must(t, err)
	return &fit
}

// Classes of one grade, from loose to tight.
var (
	Shafts   = []string{"f6", "g6", "h6", "js6", "k6", "m6", "n6", "p6", "r6"}
	Housings = []string{"F7", "G7", "H7", "JS7", "K7", "M7", "N7", "P7"}
)

// Pick chooses one of a list.
func Pick[T any](r *rand.Rand, list ...T) T { return list[r.IntN(len(list))] }

// Maybe is absent one time in three, and otherwise from low to high.
func Maybe(r *rand.Rand, low, high float64) *float64 {
	return Pick(r, nil, new(low+(high-low)*r.Float64()), new(Pick(r, low, high)))
}

// Random makes a valid position of any kind.
func Random(t testing.TB, r *rand.Rand) Position {
	t.Helper()
	p := Position{Code: Pick(r, "608", "6205-2RS", "6210 C3", "6210 CM", "6330", "6224-2Z", "1210", "1210 K", "3210", "7210 B", "QJ210", "32210",
		"NU311", "NJ2220", "NU240", "NA4905", "NK25/20", "HK2016", "22220", "22220 K", "23140 K", "51110", "29420", "AXK2542")}
	b, err := bearing.Resolve(p.Code, "")
	Must(t, err)
	material := func() string { return Pick(r, "", Pick(r, edition.Default().MaterialNames()...)) }
	p.Conditions = seat.Conditions{
		RotatingRing: Pick(r, seat.Rings()...), LoadDirection: Pick(r, seat.Directions()...), Role: Pick(r, seat.Roles()...),
		HousingMaterial: material(), ThinWall: r.IntN(4) == 0, RingOverHousingK: Maybe(r, -10, 30), Mount: Pick(r, seat.Mounts()...),
	}
	p.Parts = grip.Parts{
		ShaftMaterial: material(), ShaftBoreMM: Pick(r, 0, 0.95*r.Float64()*b.BoreMM), HousingOutsideMM: Pick(r, 0, (1.02+r.Float64())*b.OutsideMM),
		Finish: Pick(r, grip.Finishes()...), SmoothingUM: Maybe(r, 0, 8),
	}
	if b.Type.Cylindrical() && !b.TaperedBore() {
		p.OmittedRing = Pick(r, "", "", seat.Inner, seat.Outer)
	}
	p.Temperatures = grip.Temperatures{
		AmbientC: Maybe(r, 0, 50), OperatingC: Maybe(r, 0, 150), ColdestC: Maybe(r, -50, 0), InnerOverOuterK: Maybe(r, -10, 40),
	}
	return p
}

// CheckLog fails on a number that is not finite, and on a message that is missing in any language.
func CheckLog[R any](t testing.TB, result R, log *trace.Log) {
	t.Helper()
	_, err := json.Marshal(result)
	Must(t, err)
	_, err = json.Marshal(log)
	Must(t, err)
	for _, lang := range i18n.Langs() {
		var texts []string
		for _, f := range log.Findings {
			texts = append(texts, lang.Finding(f), lang.Remedy(f))
		}
		for i := range log.Steps {
			s := &log.Steps[i]
			_, values := lang.Formula(s)
			texts = append(texts, lang.StepLabel(s), lang.Value(s.Result), values)
		}
		if all := strings.Join(texts, "\n"); strings.Contains(all, "⟦") {
			t.Fatalf("a message or parameter is missing:\n%s", all)
		}
	}
}

// Findings lists a log's findings as "level code", separated by commas.
func Findings(log *trace.Log) string {
	var list []string
	for _, f := range log.Findings {
		_, code, _ := strings.Cut(f.Code, ".")
		list = append(list, string(f.Level)+" "+code)
	}
	return strings.Join(list, ", ")
}
