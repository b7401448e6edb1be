package lube

import (
	"cmp"
	"slices"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/life"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// Service is one position through its whole duty cycle. Life and lubrication
// depend on each other, and a design and each calculator join them here.
// It is for editions that have the change "case_temperatures".
type Service struct {
	// Input has at least one case. Its viscosities, and what its setting says of the lubricant, are filled in here.
	life.Input
	Lubricant Lubricant
	Rotating  seat.Ring
	Role      seat.Role
	Seal      Seal
}

// CaseLog explains the lubrication in one case.
type CaseLog struct {
	Name string
	trace.Log
}

// state is one case while its lubrication is being judged.
type state struct {
	CaseLog
	c    *life.Case
	duty Duty
	oil  Oil
	out  Result
}

// Assess judges life, limits and lubrication. It explains the first two in
// lifeLog, and the lubrication in each case that decides something, the fastest first.
func (s Service) Assess(e *edition.Edition, lifeLog *trace.Log) (life.Result, Result, []CaseLog) {
	states := s.prepare(e)
	lives := life.Assess(e, s.Input, lifeLog)
	requiredH := lives.RequiredHours
	if lives.L10KM > 0 {
		requiredH = max(requiredH, trace.Round(lives.RequiredKM*lives.L10Hours/lives.L10KM, trace.Hours))
	}
	for _, st := range states {
		if len(s.Cases) == 1 {
			st.duty.RequiredLifeH = requiredH
		}
		st.out = Assess(e, &s.Lubricant, st.oil, &st.duty, &st.Log)
	}
	out, shown := summarise(states)
	switch {
	case len(s.Cases) == 1:
	case out.ForLife:
		out.GreaseLifeH = s.cycleGreaseLife(states, requiredH, &shown[0].Log)
	default:
		s.settleInterval(states, &out, &shown[0].Log)
	}
	logs := make([]CaseLog, len(shown))
	for i, st := range shown {
		logs[i] = st.CaseLog
	}
	return lives, out, logs
}

// Limits makes the findings of [life.Limits] under this lubricant.
func (s Service) Limits(e *edition.Edition, log *trace.Log) {
	s.prepare(e)
	life.Limits(e, s.Input, log)
}

// Candidates are those of [life.Candidates], each judged with its lubrication too.
func (s Service) Candidates(e *edition.Edition, space life.Space, log *trace.Log) []life.Candidate {
	return life.CandidatesBy(e, s.Input, space, func(in life.Input, own *trace.Log) life.Result {
		s.Input = in
		lives, _, logs := s.Assess(e, own)
		for i := range logs {
			AddFindings(own, &logs[i].Log, trace.Caution)
		}
		return lives
	}, log)
}

// AddFindings copies the findings from a level upwards, unless the log already has their code at their level.
func AddFindings(log, from *trace.Log, level trace.Level) {
	for _, f := range from.Findings {
		if f.Level.Rank() >= level.Rank() && !has(log, f) {
			log.Findings = append(log.Findings, f)
		}
	}
}

func has(log *trace.Log, f trace.Finding) bool {
	return slices.ContainsFunc(log.Findings, func(other trace.Finding) bool { return other.Code == f.Code && other.Level == f.Level })
}

// prepare finds the oil in every case and the method for them all. It gives the
// cases that turn for a share of the time, the fastest first, or else the first case.
func (s *Service) prepare(e *edition.Edition) []*state {
	s.Cases = slices.Clone(s.Cases)
	all := make([]*state, len(s.Cases))
	for i := range s.Cases {
		all[i] = s.stateOf(e, &s.Cases[i])
	}
	turning := slices.DeleteFunc(slices.Clone(all), func(st *state) bool { return trace.Or(st.c.SpeedRPM, 0) == 0 || s.Rare(st.c) })
	slices.SortStableFunc(turning, func(a, b *state) int {
		return cmp.Or(cmp.Compare(*b.c.SpeedRPM, *a.c.SpeedRPM), cmp.Compare(b.c.Mean.RadialN, a.c.Mean.RadialN))
	})
	if len(turning) == 0 {
		turning = all[:1]
	}
	l, unread := &s.Lubricant, new(trace.Log)
	method := s.methodFor(e, turning, unread)
	for _, st := range turning {
		st.duty.OfCycle = method
	}
	s.InOil, s.CoolingKLMin = method.oil(), trace.Settle(trace.Or(l.FlowLMin, 0)*trace.Or(l.RiseK, 0))
	s.EPAdditives, s.Vertical, s.OuterTurns = s.EPAdditives || l.EP, l.VerticalShaft, s.Rotating == seat.Outer
	if l.Viscosity == nil { // an oil is at least as thick as at the end of the equation's range
		cold, _ := Viscosity(e, l, s.Bearing.Sealing, new(max(s.StartC(), coldestC)), unread)
		s.ColdMM2S = cold.ViscosityMM2S
	}
	return turning
}

func (s *Service) stateOf(e *edition.Edition, c *life.Case) *state {
	st := &state{c: c, CaseLog: CaseLog{Name: c.Name}, duty: Duty{
		Bearing: s.Bearing, Pairing: s.Pairing, Rotating: s.Rotating, Role: s.Role, TemperatureC: s.TemperatureIn(c), Seal: s.Seal,
	}}
	if c.SpeedRPM != nil {
		st.duty.SpeedRPM = new(s.EquivalentRPM(*c.SpeedRPM))
	}
	if !s.LoadUnknown {
		st.duty.Load = &c.Mean
		if loads, ok := life.Equivalent(e, s.Bearing, s.Pairing, s.ClearanceRows, c.Mean, nil); ok {
			st.duty.Equivalent = &loads
		}
	}
	l := s.Lubricant
	switch {
	case c.Oil != nil:
		l.Viscosity = &c.Oil.MM2S
	case s.ViscosityMM2S > 0:
		l.Viscosity = &s.ViscosityMM2S
	}
	if c.TemperatureC != nil {
		own := trace.Exact("T", *c.TemperatureC, trace.Celsius)
		st.Step("limit.case_temperature", own, trace.Cite{}, "", trace.Text("case", c.Name))
		if c.Oil == nil && l.Viscosity != nil && len(s.Cases) > 1 && (s.TemperatureC == nil || *s.TemperatureC != *c.TemperatureC) {
			st.Find(trace.Unchecked, "limit.needs_oil_grade", own)
		}
	}
	st.oil, _ = Viscosity(e, &l, s.Bearing.Sealing, st.duty.TemperatureC, &st.Log) // an unknown oil is zero
	c.Oil = &life.Oil{MM2S: st.oil.ViscosityMM2S, FilmMM2S: st.oil.FilmMM2S}
	return st
}

// methodFor is the bearing's own grease, or the stated method, or else the simplest that serves every case.
func (s *Service) methodFor(e *edition.Edition, turning []*state, unread *trace.Log) Method {
	if s.Bearing.Sealing.BothSides() {
		return Grease
	}
	if s.Lubricant.Method != "" {
		return s.Lubricant.Method
	}
	methods, most := Methods(), 0
	for _, st := range turning {
		if a, ok := begin(e, &s.Lubricant, st.oil, &st.duty, unread); ok {
			a.method()
			most = max(most, slices.Index(methods, a.out.Method))
		}
	}
	return methods[most]
}

// summarise gives the figures of the fastest case, with the thinnest film and the
// shortest interval of any. It lists the cases that give them, or that raise a further doubt.
func summarise(states []*state) (Result, []*state) {
	out, thinnest, shortest := states[0].out, states[0], states[0]
	for _, st := range states[1:] {
		if cmp.Or(cmp.Compare(st.out.Kappa, thinnest.out.Kappa), cmp.Compare(thinnest.out.RatedViscosityMM2S, st.out.RatedViscosityMM2S)) < 0 {
			thinnest = st
		}
		if st.out.IntervalH > 0 && st.out.IntervalH < shortest.out.IntervalH {
			shortest = st
		}
		out.EPDue, out.GradeNeeded = out.EPDue || st.out.EPDue, max(out.GradeNeeded, st.out.GradeNeeded)
	}
	out.RatedViscosityMM2S, out.Kappa = thinnest.out.RatedViscosityMM2S, thinnest.out.Kappa
	out.BaseIntervalH, out.IntervalH = shortest.out.BaseIntervalH, shortest.out.IntervalH
	out.TopUpFromH, out.TopUpToH = shortest.out.TopUpFromH, shortest.out.TopUpToH
	var shown []*state
	var said trace.Log
	for i, st := range states {
		before := len(said.Findings)
		if AddFindings(&said, &st.Log, trace.Note); i == 0 || st == thinnest || st == shortest || len(said.Findings) > before {
			shown = append(shown, st)
		}
	}
	return out, shown
}
