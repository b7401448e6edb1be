package shaft

import (
	"cmp"
	"errors"
	"math"
	"strconv"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

const standardPressureAngleDeg = 20 // ISO 53

// Applied is what one element puts on the shaft, load factor included.
type Applied struct {
	Kind ElementKind `json:"kind"`
	Element
	YN      float64 `json:"y_N"`
	ZN      float64 `json:"z_N"`
	RadialN float64 `json:"radial_N"`
	// AxialN is positive towards +x.
	AxialN float64 `json:"axial_N"`
	// RotatingN is the size of the force that turns with the shaft.
	RotatingN float64 `json:"rotating_N,omitempty"`
	// AboutYNm and AboutZNm are a couple, or the moment of an axial force off the axis.
	AboutYNm float64 `json:"about_y_Nm,omitempty"`
	AboutZNm float64 `json:"about_z_Nm,omitempty"`
}

// across is a vector at right angles to the axis: its real part is y and its
// imaginary part z. Multiplying by i turns it by 90° from +y towards +z.
type across = complex128

func at(angleDeg float64) across {
	sin, cos := math.Sincos(radians(angleDeg))
	return complex(cos, sin)
}

func times(k float64, v across) across { return complex(k*real(v), k*imag(v)) }

func size(v across) float64 { return math.Hypot(real(v), imag(v)) }

// action is an element's load before rounding. A couple is held in N·mm as
// lever × force: the couple of a force F at the distance l towards +x is l·F.
type action struct {
	steady, turning, couple across
	axialN                  float64
}

// sums are the resultants of the actions, with their moments about x = 0.
type sums struct {
	steady, steadyMoment   across
	turning, turningMoment across
	thrustN                float64
}

// gathering turns the elements of one load case into forces.
type gathering struct {
	e       *edition.Edition
	loading *Loading
	c       Case
	factor  float64
	log     *trace.Log

	sums
	applied []Applied
	powerKW float64
	errs    []error
}

func gather(e *edition.Edition, l *Loading, c Case, log *trace.Log) (*gathering, error) {
	g := &gathering{e: e, loading: l, c: c, factor: 1, log: log}
	g.explainGivens()
	each(g, ForceElement, l.Forces, g.force)
	each(g, CoupleElement, l.Couples, g.couple)
	each(g, MassElement, l.Masses, g.mass)
	each(g, GearElement, l.Gears, g.gear)
	each(g, BeltElement, l.Belts, g.belt)
	if balance := trace.Num("P", -g.powerKW, trace.Kilowatt); balance.Value != 0 {
		log.Step("statics.coupling", balance, trace.Cite{}, "")
	}
	return g, errors.Join(g.errs...)
}

func (g *gathering) explainGivens() {
	l := g.loading
	if l.LoadFactor != nil {
		g.factor = *l.LoadFactor
	}
	assumeIf(l.LoadFactor == nil, g.log.Step("statics.load_factor", trace.Exact("fw", g.factor, trace.None), trace.Cite{}, ""))
	if g.c.Scale != 1 {
		g.log.Step("statics.scale", trace.Exact("s", g.c.Scale, trace.None), trace.Cite{}, "")
	}
	if len(l.Gears) > 0 {
		sense := trace.Term("", "rotation."+string(cmp.Or(l.Rotation, Clockwise)))
		assumeIf(l.Rotation == "", g.log.Step("statics.rotation", sense, trace.Cite{}, ""))
	}
	if len(l.Masses) > 0 {
		assumeIf(l.Gravity == "", g.log.Step("statics.gravity", trace.Term("", "gravity."+string(l.down())), trace.Cite{}, ""))
	}
}

func (l *Loading) down() Gravity { return cmp.Or(l.Gravity, Gravities()[0]) }

func assumeIf(assumed bool, step *trace.Step) {
	if assumed {
		step.As(trace.Assumed)
	}
}

func (e Element) common() Element { return e }

func each[T interface{ common() Element }](g *gathering, kind ElementKind, list []T, act func(*T, int, trace.Param) action) {
	for i := range list {
		element := list[i].common()
		if g.c.ID == "" || element.Case == "" || element.Case == g.c.ID {
			g.add(kind, element, act(&list[i], i, trace.Text("name", cmp.Or(element.Name, strconv.Itoa(i+1)))))
		}
	}
}

func (g *gathering) add(kind ElementKind, element Element, a action) {
	steady, turning, couple := times(g.factor, a.steady), times(g.factor, a.turning), times(g.factor, a.couple)
	var x float64
	if element.XMM != nil {
		x = *element.XMM
	}
	g.steady += steady
	g.steadyMoment += times(x, steady) + couple
	g.turning += turning
	g.turningMoment += times(x, turning)
	g.thrustN += g.factor * a.axialN
	g.applied = append(g.applied, Applied{
		Kind: kind, Element: element,
		YN: newtons(real(steady)), ZN: newtons(imag(steady)), RadialN: newtons(size(steady)),
		AxialN: newtons(g.factor * a.axialN), RotatingN: newtons(size(turning)),
		AboutYNm: newtonMetres(-imag(couple)), AboutZNm: newtonMetres(real(couple)),
	})
}

func newtonMetres(newtonMM float64) float64 {
	return trace.Round(newtons(newtonMM)/1000, trace.NewtonMetre)
}

// offAxis is an axial force that acts at a radius, with the couple that it makes.
func offAxis(axialN, radiusMM, angleDeg float64) action {
	return action{axialN: axialN, couple: times(-axialN*radiusMM, at(angleDeg))}
}

func (g *gathering) force(f *Force, _ int, _ trace.Param) action {
	a := offAxis(g.c.Scale*f.AxialN, f.RadiusMM, f.AngleDeg)
	a.steady = times(g.c.Scale, complex(f.YN, f.ZN))
	return a
}

func (g *gathering) couple(c *Couple, _ int, _ trace.Param) action {
	return action{couple: times(1000*g.c.Scale, complex(c.AboutZNm, -c.AboutYNm))}
}

func (g *gathering) mass(m *Mass, _ int, name trace.Param) (a action) {
	if weight := weightN(m.MassKG); weight > 0 {
		g.log.Step("statics.weight", force("G", weight), trace.Cite{}, weightFormula, name, trace.Exact("m", m.MassKG, trace.Kilogram))
		down := g.loading.down()
		if down[0] == '-' {
			weight = -weight
		}
		switch down[1] {
		case 'x':
			a.axialN = weight
		case 'y':
			a.steady = complex(weight, 0)
		default:
			a.steady = complex(0, weight)
		}
	}
	if m.UnbalanceGMM > 0 {
		pull := unbalanceN(m.UnbalanceGMM, g.c.SpeedRPM)
		g.log.Step("statics.unbalance", force("Fu", pull), trace.Cite{}, unbalanceFormula,
			name, trace.Exact("U", m.UnbalanceGMM, trace.GramMM), trace.Exact("n", g.c.SpeedRPM, trace.RPM))
		a.turning = times(pull, at(m.UnbalanceAngleDeg))
	}
	return a
}

// TorqueNm is 9549·P/n in a case in which the shaft turns, positive where the wheel is driven.
func (w *Wheel) TorqueNm(c Case) float64 {
	return tangentialN(c.Scale**w.PowerKW, w.PitchDiameterMM, c.SpeedRPM) * w.PitchDiameterMM / 2000
}

// ThrustN is a gear's axial force in such a case, positive towards +x if the shaft turns clockwise.
func (g *Gear) ThrustN(c Case) float64 {
	return g.thrustN(tangentialN(c.Scale**g.PowerKW, g.PitchDiameterMM, c.SpeedRPM))
}

// thrustN is square to the tooth, and a right-hand tooth runs towards +x as the angle grows.
func (g *Gear) thrustN(tangentialN float64) float64 {
	axialN := -helixThrustN(tangentialN, g.HelixAngleDeg)
	if g.Hand == LeftHand {
		return -axialN
	}
	return axialN
}

// tangential is the force at the pitch circle, positive with the rotation: a
// driven wheel is pushed along, and a driving one is held back.
func (g *gathering) tangential(w *Wheel, list string, i int, name trace.Param) float64 {
	powerKW := g.c.Scale * *w.PowerKW
	if powerKW == 0 {
		return 0
	}
	forceN := tangentialN(powerKW, w.PitchDiameterMM, g.c.SpeedRPM)
	if math.Abs(forceN) > maxForceN {
		refusal := trace.Refuse(path(list, i)+"power_kW", "statics.too_slow", trace.Exact("n", g.c.SpeedRPM, trace.RPM))
		g.errs = append(g.errs, refusal)
		return 0
	}
	g.powerKW += powerKW
	g.log.Step("statics.tangential", force("Ft", math.Abs(forceN)), citeNTN, tangentialFormula, name,
		trace.Exact("P", math.Abs(powerKW), trace.Kilowatt), trace.Exact("dp", w.PitchDiameterMM, trace.Millimetre),
		trace.Exact("n", g.c.SpeedRPM, trace.RPM))
	return forceN
}

func (g *gathering) gear(gear *Gear, i int, name trace.Param) action {
	tangentialN := g.tangential(&gear.Wheel, "gears", i, name)
	if g.loading.Rotation == Anticlockwise {
		tangentialN = -tangentialN
	}
	pressureDeg := trace.Or(gear.PressureAngleDeg, standardPressureAngleDeg)
	apartN := separatingN(tangentialN, pressureDeg, gear.HelixAngleDeg)
	axialN := gear.thrustN(tangentialN)

	ft, beta := force("Ft", math.Abs(tangentialN)), trace.Exact("β", gear.HelixAngleDeg, trace.Degree)
	assumeIf(gear.PressureAngleDeg == nil, g.log.Step("statics.separating", force("Fs", apartN), trace.Cite{},
		"{Ft} · tan {αn}/cos {β}", name, ft, trace.Exact("αn", pressureDeg, trace.Degree), beta))
	if axialN != 0 {
		g.log.Step("statics.gear_thrust", force("Fx", math.Abs(axialN)), trace.Cite{}, "{Ft} · tan {β}", name, ft, beta, way(axialN))
	}
	a := offAxis(axialN, gear.PitchDiameterMM/2, gear.MeshAngleDeg)
	a.steady = complex(-apartN, tangentialN) * at(gear.MeshAngleDeg)
	return a
}

func way(axialN float64) trace.Param { return trace.Term("way", "resists."+string(towards(axialN))) }

func (g *gathering) belt(b *Belt, i int, name trace.Param) action {
	tangentialN := math.Abs(g.tangential(&b.Wheel, "belts", i, name))
	var factor float64
	if b.BeltFactor != nil {
		factor = *b.BeltFactor
	} else {
		row := (*beltFactors.For(g.e))[b.Drive]
		factor = row.high
		g.log.Step("statics.belt_factor", trace.Exact("fb", factor, trace.None), row.cite, "", name,
			trace.Term("drive", "drive."+string(b.Drive)), trace.Exact("low", row.low, trace.None),
			trace.Exact("high", row.high, trace.None)).As(trace.Assumed)
	}
	g.log.Step("statics.belt_pull", force("Fb", factor*tangentialN), citeNTN, "{fb} · {Ft}",
		name, trace.Exact("fb", factor, trace.None), force("Ft", tangentialN))
	return action{steady: times(factor*tangentialN, at(b.DirectionDeg))}
}
