package calc

import (
	"cmp"
	"slices"

	"asiento/internal/calc/life"
	"asiento/internal/calc/lube"
	"asiento/internal/calc/trace"
)

// assessUniformService is the method of the editions in which all cases share one temperature.
func (p *position) assessUniformService(lifeLog *trace.Log) {
	lubeLog := new(trace.Log)
	in := &p.models.service.Input
	oil, _ := lube.Viscosity(p.e, &p.design.Lubricant, p.Bearing.Sealing, p.in.OperatingC, lubeLog) // an unknown oil is zero
	in.ViscosityMM2S = oil.FilmMM2S
	p.Life = life.Assess(p.e, *in, lifeLog)
	p.keepLife(lifeLog)
	p.lubricate(oil, lubeLog)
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
		p.Checks.add(Lubrication, log)
		return
	}
	bySpeed := func(a, b caseLoad) int {
		return cmp.Or(cmp.Compare(*a.SpeedRPM, *b.SpeedRPM), cmp.Compare(a.Mean.RadialN, b.Mean.RadialN))
	}
	fastest, slowest := slices.MaxFunc(turning, bySpeed), slices.MinFunc(turning, bySpeed)
	p.Lube = p.lubricateCase(oil, &fastest.Case, log)
	p.Checks.addCase(Lubrication, fastest.Name, log)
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
	loads, _ := life.Equivalent(p.e, &p.Bearing, p.Pairing, p.models.service.ClearanceRows, c.Mean, nil)
	return loads.DynamicN
}

// lubricateAlso checks a further case, and keeps what it asks beyond those before.
func (p *position) lubricateAlso(oil lube.Oil, c *life.Case) lube.Result {
	log := new(trace.Log)
	also := p.lubricateCase(oil, c, log)
	p.Checks.addCase(Lubrication, c.Name, log)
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
		if loads, ok := life.Equivalent(p.e, &p.Bearing, p.Pairing, p.models.service.ClearanceRows, c.Mean, nil); ok {
			duty.Equivalent = &loads
		}
	}
	return lube.Assess(p.e, &p.models.service.Lubricant, oil, &duty, log)
}
