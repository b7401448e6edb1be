package calc

import (
	"cmp"
	"slices"
	"strings"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/life"
	"asiento/internal/calc/lube"
	"asiento/internal/calc/trace"
)

// assessService judges how long the bearing and its lubricant last.
func (p *position) assessService() error {
	lubeLog := trace.Draft()
	defer lubeLog.Release()
	oil, _ := lube.Viscosity(p.e, &p.design.Lubricant, p.Bearing.Sealing, p.in.OperatingC, lubeLog) // an unknown oil is zero
	if err := p.assessLife(oil); err != nil {
		return err
	}
	p.lubricate(oil, lubeLog)
	return nil
}

func (p *position) assessLife(oil lube.Oil) error {
	in := life.Input{
		Bearing: &p.Bearing, Pairing: p.Pairing, ClearanceRows: string(p.Clearance.FactorRows), ViscosityMM2S: oil.FilmMM2S,
		TemperatureC: p.in.OperatingC, Shock: p.design.Shock != "", Rings: p.in.Rings, Goal: p.design.Life,
	}
	in.EPAdditives = in.EPAdditives || p.design.Lubricant.EP
	for i := range p.loads {
		in.Cases = append(in.Cases, p.loads[i].Case)
		if err := p.loads[i].Check(); err != nil {
			return trace.At("radial_N", err) // only scaling can have taken it out of range
		}
	}
	log := trace.Draft()
	defer log.Release()
	log.Steps, log.Findings = append(log.Steps, p.loadLog.Steps...), append(log.Findings, p.loadLog.Findings...)
	p.Life, p.models.life = life.Assess(p.e, in, log), in
	if p.axialOpen && p.Bearing.AxialDirections() > 0 {
		log.Find(trace.Unchecked, "design.axial_open")
	}
	p.Checks.add(p.store, Life, log)
	return nil
}

// lubricate checks a duty cycle in its fastest case, which wears the grease
// out, in its slowest, which has the thinnest film, and in its heaviest.
func (p *position) lubricate(oil lube.Oil, log *trace.Log) {
	turning := slices.DeleteFunc(slices.Clone(p.loads), func(l caseLoad) bool { return trace.Or(l.SpeedRPM, 0) == 0 || l.SharePercent == 0 })
	if len(turning) == 0 {
		steady := life.Case{SpeedRPM: p.design.SpeedRPM}
		if len(p.loads) > 0 {
			steady = p.loads[0].Case
		}
		p.Lube = p.lubricateCase(oil, &steady, log)
		p.Checks.add(p.store, Lubrication, log)
		return
	}
	bySpeed := func(a, b caseLoad) int {
		return cmp.Or(cmp.Compare(*a.SpeedRPM, *b.SpeedRPM), cmp.Compare(a.Mean.RadialN, b.Mean.RadialN))
	}
	fastest, slowest := slices.MaxFunc(turning, bySpeed), slices.MinFunc(turning, bySpeed)
	p.Lube = p.lubricateCase(oil, &fastest.Case, log)
	p.Checks.addCase(p.store, Lubrication, fastest.Name, log)
	heaviest, checkedN := fastest, p.equivalentN(&fastest.Case)
	if *slowest.SpeedRPM != *fastest.SpeedRPM {
		slow := p.lubricateAlso(oil, &slowest.Case)
		p.Lube.RatedViscosityMM2S, p.Lube.Kappa, p.Lube.GradeNeeded = slow.RatedViscosityMM2S, slow.Kappa, slow.GradeNeeded
		checkedN = max(checkedN, p.equivalentN(&slowest.Case))
	}
	heaviestN := checkedN
	for i := range turning {
		if n := p.equivalentN(&turning[i].Case); n > heaviestN {
			heaviest, heaviestN = turning[i], n
		}
	}
	if heaviestN > checkedN {
		p.lubricateAlso(oil, &heaviest.Case)
	}
}

// equivalentN is a case's P, or 0 if it has none.
func (p *position) equivalentN(c *life.Case) float64 {
	loads, _ := life.Equivalent(p.e, &p.Bearing, p.Pairing, p.models.life.ClearanceRows, c.Mean, nil)
	return loads.DynamicN
}

// lubricateAlso checks a further case, and keeps what it asks beyond those before.
func (p *position) lubricateAlso(oil lube.Oil, c *life.Case) lube.Result {
	log := trace.Draft()
	defer log.Release()
	also := p.lubricateCase(oil, c, log)
	p.Checks.addCase(p.store, Lubrication, c.Name, log)
	p.Lube.EPDue = p.Lube.EPDue || also.EPDue
	if also.IntervalH > 0 {
		p.Lube.IntervalH = min(p.Lube.IntervalH, also.IntervalH)
	}
	if also.GreaseLifeH > 0 {
		p.Lube.GreaseLifeH = min(p.Lube.GreaseLifeH, also.GreaseLifeH)
	}
	return also
}

func (p *position) lubricateCase(oil lube.Oil, c *life.Case, log *trace.Log) lube.Result {
	duty := lube.Duty{
		Bearing: &p.Bearing, Pairing: p.Pairing, Rotating: p.design.RotatingRing, Role: p.in.Role,
		TemperatureC: p.in.OperatingC, Seal: p.in.Seal, RequiredLifeH: p.Life.RequiredHours,
	}
	if c.SpeedRPM != nil {
		duty.SpeedRPM = new(p.design.Life.EquivalentRPM(*c.SpeedRPM))
	}
	if len(p.loads) > 0 {
		duty.Load = &c.Mean
		if loads, ok := life.Equivalent(p.e, &p.Bearing, p.Pairing, p.models.life.ClearanceRows, c.Mean, nil); ok {
			duty.Equivalent = &loads
		}
	}
	lubricant := p.design.Lubricant
	lubricant.VerticalShaft = lubricant.VerticalShaft || strings.HasSuffix(string(p.design.Gravity), "x")
	return lube.Assess(p.e, &lubricant, oil, &duty, log)
}

// Candidates lists the catalogue bearings of the same bore that would
// serve in the space that the position states. They depend on today's catalogue,
// so they are no part of a result, and a stored result has none.
func (r *PositionResult) Candidates(e *edition.Edition, in *Position, log *trace.Log) []life.Candidate {
	if r.models == nil || in.MaxOutsideMM == 0 && in.MaxWidthMM == 0 {
		return nil
	}
	space := life.Space{BoreMM: r.Bearing.BoreMM, MaxOutsideMM: in.MaxOutsideMM, MaxWidthMM: in.MaxWidthMM}
	return life.Candidates(e, r.models.life, space, log)
}

func (v *evaluation) systemLife() {
	var members []life.Member
	for i := range v.Positions {
		if p := &v.Positions[i]; !p.Life.NoFatigue {
			members = append(members, life.Member{Type: p.Bearing.Type, Hours: p.Life.L10Hours})
		}
	}
	if len(v.Positions) > 1 {
		log := trace.Draft()
		defer log.Release()
		v.SystemL10Hours = life.SystemLife(members, log)
		v.Checks.add(v.store, SystemLife, log)
	}
}
