// Package life works out equivalent loads, rating life and static safety.
package life

import (
	"cmp"
	"errors"
	"math"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// Pairing says whether a position holds one bearing or a set side by side; empty is one.
type Pairing string

// The pairings. [bearing.Bearing.Pair] has the same values.
const (
	Single     Pairing = "single"
	BackToBack Pairing = "o"
	FaceToFace Pairing = "x"
	Tandem     Pairing = "tandem"
)

// Pairings lists the pairings.
func Pairings() []Pairing { return []Pairing{Single, BackToBack, FaceToFace, Tandem} }

// Paired reports whether there are two bearings or more.
func (p Pairing) Paired() bool { return p.BothWays() || p == Tandem }

// Count is the number of bearings in the position.
func (p Pairing) Count(b *bearing.Bearing) int {
	if !p.Paired() {
		return 1
	}
	return max(2, b.Details.SetOf)
}

// CheckSet refuses, at the field "bearings_in_set", a number that no set has, or one without its arrangement. Zero is unstated.
func (p Pairing) CheckSet(count float64) error {
	const largestSet = 8
	switch {
	case count == 0:
		return nil
	case count != math.Trunc(count) || count < 2 || count > largestSet:
		return trace.Refuse("bearings_in_set", "limit.set_count", trace.Exact("most", largestSet, trace.None))
	case !p.Paired():
		return trace.Refuse("bearings_in_set", "limit.set_pairing")
	}
	return nil
}

// BothWays reports whether the two bearings face each other, and so carry thrust in both directions.
func (p Pairing) BothWays() bool { return p == BackToBack || p == FaceToFace }

// Check refuses, at the field "pairing", an unknown pairing or one that the type does not have.
func (p Pairing) Check(t bearing.Type) error {
	if p.Paired() && !t.Opposed() {
		return trace.Refuse("pairing", "pairing_type")
	}
	return trace.OneOf("pairing", cmp.Or(p, Single), Pairings()...)
}

// Load is what one position carries, as magnitudes.
type Load struct {
	RadialN float64 `json:"radial_N"`
	AxialN  float64 `json:"axial_N"`
}

const largestLoadN = 1e9

// Check refuses a negative or absurd load at "radial_N" or "axial_N".
func (l Load) Check() error {
	return errors.Join(
		trace.Within("radial_N", l.RadialN, 0, largestLoadN, trace.Newton),
		trace.Within("axial_N", l.AxialN, 0, largestLoadN, trace.Newton))
}

// Loads are the equivalent loads of a position, with the factors of P = X·Fr + Y·Fa.
type Loads struct {
	DynamicN float64 `json:"equivalent_load_N"`
	StaticN  float64 `json:"static_equivalent_load_N"`
	X        float64 `json:"X"`
	Y        float64 `json:"Y"`
	// E is the Fa/Fr above which the factors change, if they do.
	E float64 `json:"e,omitempty"`
	// held is set if P keeps the value that it has at e; see aroundE.
	held bool
}

// Equivalent gives the equivalent dynamic and static loads by ISO 281 and ISO 76.
// clearanceRows picks the factors of a deep groove ball bearing: "C3" or "C4"
// if that much clearance is left in operation; anything else takes the CN rows.
//
// It reports false, with a finding, if a factor is missing or the bearing cannot
// carry this kind of load. With a nil log it explains nothing.
func Equivalent(e *edition.Edition, b *bearing.Bearing, pairing Pairing, clearanceRows string, load Load, log *trace.Log) (Loads, bool) {
	f, stop := factorsFor(factorTables.For(e), b, pairing, clearanceRows, load)
	if stop != none {
		if log != nil {
			explainObstacle(log, stop, &f, load)
		}
		return Loads{}, false
	}
	loads := f.apply(load, b.Type.Thrust())
	if log != nil {
		explainFactors(log, b, &f, load)
		explainDynamicLoad(log, b, &f, load, loads).Headline()
		explainStaticLoad(log, b, &f, load, loads)
		explainPair(log, b, pairing)
		checkDeepGrooveThrust(log, b, load)
	}
	return loads, true
}

// equivalentN is X · Fr + Y · Fa, the form of both equivalent loads (NTN 2203/E, equations 4.28 and 4.30).
func equivalentN(x, y float64, load Load) float64 { return x*load.RadialN + y*load.AxialN }

func (f *factors) apply(load Load, thrust bool) Loads {
	l := Loads{X: f.x, Y: f.y, E: f.e}
	if f.e > 0 {
		l.X, l.Y, l.held = f.aroundE(load)
	}
	l.DynamicN = trace.Round(equivalentN(l.X, l.Y, load), trace.Newton)
	if l.held {
		l.X, l.Y = trace.Round(l.X, trace.None), trace.Round(l.Y, trace.None)
	}
	static := equivalentN(f.x0, f.y0, load)
	if !thrust {
		static = max(static, load.RadialN)
	}
	l.StaticN = trace.Round(static, trace.Newton)
	return l
}

// aroundE picks X and Y by Fa/Fr. The printed factors are rounded, so their two
// lines miss each other at e and more load could give a smaller P. Where a
// smaller load at e gives the larger P, that value is held.
func (f *factors) aroundE(load Load) (x, y float64, held bool) {
	x, y = 1, f.yUpToE
	heldX, heldY := 0.0, f.x/f.e+f.y // the same Fa with less Fr
	if trace.Settle(load.AxialN-f.e*load.RadialN) > 0 {
		x, y = f.x, f.y
		heldX, heldY = 1+f.yUpToE*f.e, 0 // the same Fr with less Fa
	}
	if trace.Settle((heldX-x)*load.RadialN+(heldY-y)*load.AxialN) > 0 {
		return heldX, heldY, true
	}
	return x, y, false
}

// exceeds reports whether part/whole, as it is shown, lies above limit.
func exceeds(part, whole, limit float64) bool {
	return part > 0 && (whole == 0 || trace.Round(part/whole, trace.None) > limit)
}

// Ratings gives C, C0 and Cu of a position in newtons; 0 is unknown. A set of i has
// i^0.7 C (balls) or i^(7/9) C (rollers), and i times C0 and Cu.
func Ratings(b *bearing.Bearing, pairing Pairing) (dynamicN, staticN, fatigueN float64) {
	dynamicN, staticN, fatigueN = trace.Settle(1000*b.DynamicKN), trace.Settle(1000*b.StaticKN), trace.Settle(1000*b.FatigueKN)
	if !pairing.Paired() || !b.Type.Opposed() {
		return dynamicN, staticN, fatigueN
	}
	i, exponent := float64(pairing.Count(b)), exponentsOf(b.Type).set.value()
	return trace.Round(math.Pow(i, exponent)*dynamicN, trace.Newton), i * staticN, i * fatigueN
}
