package calc

import (
	"cmp"
	"slices"

	"asiento/internal/calc/life"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/shaft"
	"asiento/internal/calc/trace"
)

// caseLoad is what one bearing carries in one case.
type caseLoad struct {
	life.Case
	// The parts of the peak radial load: one of fixed direction, and one that turns.
	steadyN, rotatingN float64
}

// cases is the duty cycle, or one nameless case for steady service. Every speed is filled in that is known.
func (d *Design) cases() []Case {
	if len(d.Cases) == 0 {
		return []Case{{SpeedRPM: d.SpeedRPM}}
	}
	cases := slices.Clone(d.Cases)
	for i := range cases {
		cases[i].SpeedRPM = cmp.Or(cases[i].SpeedRPM, d.SpeedRPM)
	}
	return cases
}

func (c *Case) scale() float64 { return *cmp.Or(c.Scale, new(1.0)) }

// load joins the parts of a bearing's load. meanN is the steady part's mean over time.
func (c *Case) load(steadyN, meanN, rotatingN, axialN float64, log *trace.Log) caseLoad {
	if rotatingN > 0 {
		meanN = life.SteadyPlusRotating(meanN, rotatingN, log)
	}
	return caseLoad{steadyN: steadyN, rotatingN: rotatingN, Case: life.Case{
		Name: c.Name, SharePercent: trace.Or(c.SharePercent, 0), SpeedRPM: c.SpeedRPM,
		Mean: life.Load{RadialN: meanN, AxialN: axialN},
		Peak: life.Load{RadialN: trace.Settle(steadyN + rotatingN), AxialN: axialN},
	}}
}

// findLoads gives every position its loads: solved where the forces allow it, and else as typed.
func (v *evaluation) findLoads() (Checks, error) {
	var checks Checks
	if !v.design.Empty() {
		if err := v.solve(&checks); err != nil || v.Solved() {
			return checks, err
		}
	}
	for _, c := range v.design.cases() {
		log := new(trace.Log)
		if err := v.takeTyped(&c, log); err != nil {
			return nil, err
		}
		checks.addCase(Loads, c.Name, log)
	}
	for i := range v.positions {
		// A cycle with a gap would give too long a life.
		if p := &v.positions[i]; len(p.loads) < len(v.design.Cases) {
			p.loads = nil
		}
	}
	return checks, nil
}

func (v *evaluation) solve(checks *Checks) error {
	d := v.design
	turns := len(d.Gears)+len(d.Belts) > 0 || slices.ContainsFunc(d.Masses, func(m shaft.Mass) bool { return m.UnbalanceGMM != 0 })
	for n, c := range d.cases() {
		if c.SpeedRPM == nil && turns {
			return trace.Refuse("speed_rpm", "design.speed_for_loads")
		}
		log := new(trace.Log)
		state := shaft.Case{ID: c.ID, SpeedRPM: trace.Or(c.SpeedRPM, 0), Scale: c.scale(), OnHousing: d.RotatingRing == seat.Outer}
		statics, err := shaft.Solve(v.e, v.shaft, &d.Loading, state, log)
		if err != nil {
			return trace.Rename(err, func(field string) string {
				if field == "scale" || field == "speed_rpm" && c.SpeedRPM != d.SpeedRPM {
					return rowPath("cases", n) + field
				}
				return field
			})
		}
		if statics.Supports == nil {
			checks.add(Loads, log)
			return nil
		}
		checks.addCase(Loads, c.Name, log)
		v.Statics = append(v.Statics, statics)
		for i, r := range statics.Supports {
			p := &v.positions[i]
			p.loads = append(p.loads, c.load(r.RadialN, r.RadialN, r.RotatingN, r.AxialN, &p.loadLog))
			p.axialOpen = p.axialOpen || !statics.AxialSettled
		}
	}
	return nil
}

// takeTyped adds one case to the positions whose load is typed, with the axial forces that they induce in each other.
func (v *evaluation) takeTyped(c *Case, log *trace.Log) error {
	factor := *cmp.Or(v.design.LoadFactor, new(1.0))
	peaks, known := make([]life.Load, len(v.positions)), make([]bool, len(v.positions))
	partnerUnknown := false
	for i := range v.positions {
		p := &v.positions[i]
		var l caseLoad
		l, known[i] = p.typedLoad(c, factor)
		if known[i] {
			p.loads, peaks[i] = append(p.loads, l), l.Peak
		} else if p.Bearing.Type.Opposed() {
			partnerUnknown = true
		}
	}
	axial, settled, err := shaft.Distribute(v.e, v.shaft, peaks, trace.Settle(v.design.ThrustN*c.scale()*factor), v.design.InducedFactor, log)
	if err != nil {
		return err
	}
	for i := range v.positions {
		if p := &v.positions[i]; known[i] {
			l := &p.loads[len(p.loads)-1]
			l.Mean.AxialN, l.Peak.AxialN = axial[i], axial[i]
			p.axialOpen = p.axialOpen || !settled || partnerUnknown
		}
	}
	return nil
}

// typedLoad scales a position's loads for a case, unless the case has its own. The load factor counts for both.
func (p *position) typedLoad(c *Case, factor float64) (l caseLoad, known bool) {
	own := CaseLoad{}
	if i := slices.IndexFunc(p.in.CaseLoads, func(l CaseLoad) bool { return l.Case == c.ID }); i >= 0 {
		own = p.in.CaseLoads[i]
	}
	known = cmp.Or(own.RadialN, p.in.RadialN) != nil || p.in.RotatingN > 0 ||
		p.Bearing.Type.Thrust() && (cmp.Or(own.AxialN, p.in.AxialN) != nil || p.design.ThrustN != 0)
	if !known {
		return l, false
	}
	take := func(symbol string, own, usual *float64) float64 {
		typed, k := trace.Or(usual, 0), c.scale()*factor
		if own != nil {
			typed, k = *own, factor
		}
		if k == 1 || typed == 0 {
			return typed
		}
		scaled := trace.Num(symbol, typed*k, trace.Newton)
		p.loadLog.Step("design.scaled_load", scaled, trace.Cite{}, "{f} · {F}", trace.Exact("f", k, trace.None),
			trace.Exact("F", typed, trace.Newton), trace.Text("symbol", symbol), trace.Text("case", c.Name))
		return scaled.Value
	}
	steadyN := take("Fr", own.RadialN, p.in.RadialN)
	meanN, leastN := steadyN, steadyN
	if p.in.RiseFromN != nil && own.RadialN == nil {
		leastN = take("Fmin", nil, p.in.RiseFromN)
		meanN = life.LinearRise(leastN, steadyN, &p.loadLog)
	}
	l = c.load(steadyN, meanN, take("Frot", nil, &p.in.RotatingN), take("Fa", own.AxialN, p.in.AxialN), &p.loadLog)
	if leastN < steadyN {
		l.Trough = &life.Load{RadialN: max(leastN, l.rotatingN), AxialN: l.Mean.AxialN}
	}
	return l, true
}

// findGoverningLoad picks the case that the fits are chosen for. Where a case
// has no equivalent load, none governs and the largest radial load is shown.
func (p *position) findGoverningLoad() {
	var shown, heaviest *caseLoad
	complete := true
	for i := range p.loads {
		l := &p.loads[i]
		if heaviest == nil || l.Peak.RadialN > heaviest.Peak.RadialN {
			heaviest = l
		}
		loads, ok := life.Equivalent(p.e, &p.Bearing, p.Pairing, "", l.Peak, nil)
		complete = complete && ok
		if complete && (p.governing == nil || loads.DynamicN > p.governing.DynamicN) {
			p.governing, p.governingCase, shown = &loads, l.Name, l
		}
	}
	if !complete {
		p.governing, shown = nil, heaviest
	}
	if shown != nil {
		p.RadialN, p.AxialN = new(shown.Peak.RadialN), new(shown.Peak.AxialN)
	}
}
