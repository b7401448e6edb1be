package calc

import (
	"asiento/internal/calc/clearance"
	"asiento/internal/calc/rolling"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// assessRolling adds its subject only where the balls or rollers are described.
// A diameter alone may be meant for the hardened depth of a raceway.
func (p *position) assessRolling() error {
	in, a := p.in, p.models.assembly
	raceway := a.Inner.Surface == seat.Raceway || a.Outer.Surface == seat.Raceway
	if in.Rolling == (rolling.Input{}) && (in.Mounting.RollerMM == 0 || raceway) {
		return nil
	}
	if err := in.Rolling.Check(&p.Bearing.Figures, in.Mounting.RollerMM); err != nil {
		return trace.Under("rolling.", err)
	}
	duty := rolling.Duty{
		Input: in.Rolling, DiameterMM: in.Mounting.RollerMM, Bearing: &p.Bearing.Figures, Paired: p.Pairing.Paired(),
		Rotating: p.design.RotatingRing, RadialN: p.RadialN, AxialN: trace.Or(p.AxialN, 0),
	}
	if _, known := p.models.clearance.OperatingUM(clearance.Actual{}); known {
		duty.Operating = p.Clearance.Operating
	}
	if p.design.Life.OscillationDeg == 0 {
		for _, c := range p.design.cases() {
			duty.SpeedRPM = max(duty.SpeedRPM, trace.Or(c.SpeedRPM, 0))
		}
	}
	log := new(trace.Log)
	p.Rolling = rolling.Assess(p.e, &duty, log)
	p.Checks.add(Rolling, log)
	return nil
}
