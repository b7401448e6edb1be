package shaft

import (
	"errors"
	"math"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// leastSpanMM is the distance below which two supports count as one.
const leastSpanMM = 1

// Case is one state of running.
type Case struct {
	// ID leaves out the elements that belong to another case; empty leaves out none.
	ID       string
	SpeedRPM float64
	// Scale multiplies forces, couples and powers, but not weight or unbalance. It is 1 for the loads as stated.
	Scale float64
	// OnHousing says that the elements sit on a turning hub or housing, and the shaft stands still.
	OnHousing bool
}

// Reaction is the load that one support takes; the support pushes back with its opposite.
type Reaction struct {
	// CentreMM is where the radial load acts; nil for a support that takes none.
	CentreMM *float64 `json:"load_centre_mm,omitempty"`
	Resists  Resists  `json:"resists"`
	YN       float64  `json:"y_N"`
	ZN       float64  `json:"z_N"`
	// RadialN is the size of the steady load, and RotatingN that of the load that turns with the shaft.
	RadialN   float64 `json:"radial_N"`
	RotatingN float64 `json:"rotating_N,omitempty"`
	// AxialN is a size, with any induced force.
	AxialN float64 `json:"axial_N"`
}

// Statics is the solution of one load case.
type Statics struct {
	// Supports is in the order of the shaft's. It is nil, with a finding, if the bearing loads have to be typed.
	Supports []Reaction `json:"supports,omitempty"`
	Elements []Applied  `json:"elements,omitempty"`
	// ThrustN is the sum of the elements' axial forces, positive towards +x.
	ThrustN float64 `json:"thrust_N"`
	// AxialSettled is false, with a finding, if the axial loads do not balance or lack an induced force.
	AxialSettled bool `json:"axial_settled"`
}

// Solve finds the bearing loads of a rigid shaft on two radial supports and any
// thrust bearings. Refusals name a field of the Loading or the Shaft,
// "speed_rpm" or "scale".
func Solve(e *edition.Edition, s Shaft, l *Loading, c Case, log *trace.Log) (Statics, error) {
	if err := errors.Join(s.Check(), l.Check(), trace.Within("speed_rpm", c.SpeedRPM, 0, maxSpeedRPM, trace.RPM),
		trace.Within("scale", c.Scale, 0, 100, trace.None)); err != nil {
		return Statics{}, err
	}
	c.SpeedRPM = math.Abs(c.SpeedRPM) // never a negative zero
	g, err := gather(e, l, c, log)
	if err != nil {
		return Statics{}, err
	}
	result := Statics{Elements: g.applied, ThrustN: newtons(g.thrustN)}
	radial := s.radial()
	if !s.determinate(radial, log) {
		return result, nil
	}
	thrustN := result.ThrustN
	if c.OnHousing { // pushing the hub one way loads the bearings as pushing the shaft the other way does
		thrustN = -thrustN
	}
	ways := s.facing(thrustN, log)
	reactions := make([]Reaction, len(s.Supports))
	if err := s.share(&g.sums, radial, ways, reactions, log); err != nil {
		return Statics{}, err
	}
	peakN := make([]float64, len(reactions))
	for i, r := range reactions {
		peakN[i] = r.RadialN + r.RotatingN
	}
	axialN, settled := s.distribute(e, ways, peakN, thrustN, l.InducedFactor, log)
	for i := range reactions {
		reactions[i].Resists, reactions[i].AxialN = ways[i], axialN[i]
		if max(peakN[i], axialN[i]) > maxForceN {
			return Statics{}, s.refusePlace(i, "statics.too_large")
		}
	}
	s.explainAxial(ways, axialN, log)
	result.Supports, result.AxialSettled = reactions, settled
	return result, nil
}

func (s Shaft) determinate(radial []int, log *trace.Log) bool {
	switch {
	case len(radial) > 2:
		log.Find(trace.Unchecked, "statics.indeterminate", trace.Exact("count", float64(len(radial)), trace.None))
	case len(radial) < 2:
		log.Find(trace.Unchecked, "statics.needs_supports")
	case !s.placed(radial):
		log.Find(trace.Unchecked, "statics.needs_places")
	default:
		return true
	}
	return false
}

// facing is Resisting with every direction settled, and says what it had to assume.
func (s Shaft) facing(thrustN float64, log *trace.Log) []Resists {
	ways, assumed := s.Resisting()
	matters := thrustN != 0
	for i := range ways {
		support := &s.Supports[i]
		shifts := support.induces() && support.LoadCentreMM == nil
		matters = matters || shifts
		if ways[i] != "" {
			continue
		}
		ways[i] = towards(thrustN)
		if len(ways) > 1 && (thrustN != 0 || shifts) {
			log.Find(trace.Unchecked, "statics.needs_direction", support.name(), way(thrustN))
		}
	}
	if assumed && matters {
		log.Step("statics.layout", trace.Term("", "layout.x"), trace.OwnRuling, "").As(trace.Assumed)
		log.Find(trace.Unchecked, "statics.needs_layout")
	}
	return ways
}

// share divides the radial loads between the two radial supports, by moments about the first.
func (s Shaft) share(total *sums, radial []int, ways []Resists, reactions []Reaction, log *trace.Log) error {
	first, second := radial[0], radial[1]
	a, b := &s.Supports[first], &s.Supports[second]
	fromMM, toMM := a.loadCentre(ways[first], log), b.loadCentre(ways[second], log)
	spanMM := trace.Settle(toMM - fromMM)
	if math.Abs(spanMM) < leastSpanMM || s.spanMM(radial) < leastSpanMM {
		return s.refusePlace(second, "statics.coincident")
	}
	moment := total.steadyMoment - times(fromMM, total.steady)
	steady := times(1/spanMM, moment)
	turning := times(1/spanMM, total.turningMoment-times(fromMM, total.turning))
	reactions[first] = newReaction(fromMM, total.steady-steady, total.turning-turning)
	reactions[second] = newReaction(toMM, steady, turning)

	span, near, far := trace.Num("L", spanMM, trace.Millimetre), &reactions[first], &reactions[second]
	log.Step("statics.span", span, trace.Cite{}, "{x2} − {x1}", trace.Exact("x2", toMM, trace.Millimetre), trace.Exact("x1", fromMM, trace.Millimetre))
	plane := func(axis string, momentNMM, sumN, nearN, farN float64) {
		if nearN == 0 && farN == 0 {
			return
		}
		along, m := trace.Text("axis", axis), trace.Num("ΣM", newtons(momentNMM), trace.NewtonMM)
		log.Step("statics.moment", m, trace.Cite{}, "", a.name(), along)
		log.Step("statics.component", force("F2", farN), trace.Cite{}, "{ΣM}/{L}", b.name(), along, m, span)
		log.Step("statics.component", force("F1", nearN), trace.Cite{}, "{ΣF} − {F2}", a.name(), along, force("ΣF", sumN), force("F2", farN))
	}
	plane("y", real(moment), real(total.steady), near.YN, far.YN)
	plane("z", imag(moment), imag(total.steady), near.ZN, far.ZN)
	near.explain(a, log)
	far.explain(b, log)
	return nil
}

func newReaction(centreMM float64, steady, turning across) Reaction {
	return Reaction{CentreMM: &centreMM, YN: newtons(real(steady)), ZN: newtons(imag(steady)),
		RadialN: newtons(size(steady)), RotatingN: newtons(size(turning))}
}

func (r *Reaction) explain(s *Support, log *trace.Log) {
	log.Step("statics.radial", force("Fr", r.RadialN), trace.Cite{}, "√({Fy}² + {Fz}²)", s.name(), force("Fy", r.YN), force("Fz", r.ZN)).Headline()
	if r.RotatingN > 0 {
		log.Step("statics.rotating", force("Fu", r.RotatingN), trace.Cite{}, "", s.name()).Headline()
	}
}

func (s Shaft) refusePlace(i int, code string) error {
	field := "x_mm"
	if s.Supports[i].LoadCentreMM != nil {
		field = "load_centre_mm"
	}
	return trace.Refuse(path("supports", i)+field, code)
}

// loadCentre is where a support's radial load meets the axis. The catalogue's a
// is measured from the outer ring's thrust face, which lies on the side that the
// bearing resists. The two centres of a tandem pair have their mean at the same
// distance from the pair's middle.
func (s *Support) loadCentre(resists Resists, log *trace.Log) float64 {
	b := s.Bearing
	switch {
	case s.LoadCentreMM != nil:
		return *s.LoadCentreMM
	case b.Type.Thrust():
		log.Find(trace.Unchecked, "statics.needs_thrust_centre", s.name())
		return *s.XMM
	case !s.induces() || resists.Sign() == 0:
		return *s.XMM
	}
	tangent, width := s.contactTangent(), trace.Exact("B", b.WidthMM, trace.Millimetre)
	if b.WidthMM == 0 || b.PressureCentreMM == 0 && (tangent == 0 || b.BoreMM == 0 || b.OutsideMM == 0) {
		log.Find(trace.Unchecked, "statics.needs_centre", s.name())
		return *s.XMM
	}
	a, basis := trace.Exact("a", b.PressureCentreMM, trace.Millimetre), trace.Basis("")
	if a.Value == 0 {
		a, basis = trace.Num("a", pressureCentreMM(b.WidthMM, b.MeanDiameterMM(), tangent), trace.Millimetre), trace.Estimated
		log.Step("statics.pressure_centre", a, trace.OwnRuling, "({B} + {dm} · {tan α})/2", s.name(), width,
			trace.Num("dm", b.MeanDiameterMM(), trace.Millimetre), trace.Num("tan α", tangent, trace.None)).As(basis)
	}
	formula := "{x} − ({a} − {B}/2)"
	if resists == MinusX {
		formula = "{x} + ({a} − {B}/2)"
	}
	centre := trace.Num("xc", *s.XMM-resists.Sign()*(a.Value-b.WidthMM/2), trace.Millimetre)
	log.Step("statics.load_centre", centre, trace.Cite{}, formula, s.name(), trace.Exact("x", *s.XMM, trace.Millimetre), a, width).As(basis)
	return centre.Value
}

// pressureCentreMM estimates the catalogue's a: the line of contact starts from the middle of the
// bearing at its mean diameter, and meets the axis that far from the thrust face. It is a ruling.
func pressureCentreMM(widthMM, meanDiameterMM, contactTangent float64) float64 {
	return (widthMM + meanDiameterMM*contactTangent) / 2
}
