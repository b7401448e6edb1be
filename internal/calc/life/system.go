package life

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/trace"
)

// Member is one bearing of a system, with its life in hours.
type Member struct {
	Type  bearing.Type
	Hours float64
}

// slope is the Weibull slope of the member's life.
func (m Member) slope() fraction { return exponentsOf(m.Type).weibull }

// SystemLife is the time in hours that all members survive together, at the
// reliability that each of their lives has. It solves Σ (L/Li)^ei = 1, so ball
// and roller bearings each keep their own slope.
//
// It is 0, which means unknown, if there is no member or a member's life is
// unknown: leave out only bearings that carry no load. The log may be nil.
func SystemLife(members []Member, log *trace.Log) float64 {
	if len(members) == 0 {
		return 0
	}
	hours := combine(members, trace.Hours)
	if log != nil && hours > 0 {
		explainSystem(log, "life.system", members, trace.Exact("L", hours, trace.Hours))
	}
	return hours
}

func combine(members []Member, unit trace.Unit) float64 {
	hours := math.Inf(1)
	for _, m := range members {
		if m.Hours <= 0 || !trace.Finite(m.Hours) {
			return 0
		}
		hours = min(hours, m.Hours)
	}
	// Each round divides the error of ln L by 80 or more, as the slopes are so close.
	for range 8 {
		var sum float64
		for _, m := range members {
			sum += math.Pow(hours/m.Hours, m.slope().value())
		}
		hours *= math.Pow(sum, -8.0/9)
	}
	return trace.Round(hours, unit)
}

// Rated is one bearing of a system with its assessment.
type Rated struct {
	Type bearing.Type
	*Result
}

// JudgeSystem combines the judged lives of a shaft's bearings, compares that with the required life, and
// gives it in hours; 0 is unknown. Where a typed life is a basic one, the basic lives must reach it too.
func JudgeSystem(bearings []Rated, goal *Goal, log *trace.Log) float64 {
	km := systemOf(bearings, trace.Kilometre, func(r *Result) (float64, float64, float64) { return r.JudgedKM, r.L10KM, r.RequiredKM })
	km.judge(goal.BasicLife && goal.RequiredKM > 0, goal.BasicLife && goal.RequiredKM == 0, log)
	hours := systemOf(bearings, trace.Hours, func(r *Result) (float64, float64, float64) { return r.JudgedHours, r.L10Hours, r.RequiredHours })
	return hours.judge(goal.BasicLife && goal.RequiredHours > 0, goal.RequiredHours == 0, log)
}

// system has, in one unit, the lives of those bearings of a shaft whose lives are known.
type system struct {
	judged, basic []Member
	required      float64
	unit          trace.Unit
	complete      bool
}

func systemOf(bearings []Rated, unit trace.Unit, lives func(*Result) (judged, basic, required float64)) system {
	s := system{unit: unit, complete: true}
	for _, b := range bearings {
		judged, basic, required := lives(b.Result)
		s.required = max(s.required, required)
		if judged > 0 {
			s.judged, s.basic = append(s.judged, Member{b.Type, judged}), append(s.basic, Member{b.Type, basic})
		}
		s.complete = s.complete && (judged > 0 || b.NoFatigue)
	}
	return s
}

// judge also judges an incomplete system, if the bearings whose lives are known already fall short.
// A typed basic life is asked of the whole system, and a class's basic life only of each bearing.
func (s system) judge(typedBasic, classBasic bool, log *trace.Log) float64 {
	if s.required == 0 || len(s.judged) == 0 || s.complete && len(s.judged) == 1 {
		return 0
	}
	life, basic := trace.Exact("L", combine(s.judged, s.unit), s.unit), trace.Exact("L", combine(s.basic, s.unit), s.unit)
	members, step := s.judged, "limit.system"
	if typedBasic && basic.Value < life.Value {
		members, step, life = s.basic, "limit.system_basic", basic
	}
	short := life.Value < s.required && len(members) > 1
	if classBasic && slices.Equal(s.judged, s.basic) {
		short = short && slices.ContainsFunc(s.basic, func(m Member) bool { return m.Hours < s.required })
	}
	if !s.complete && !short {
		log.Find(trace.Unchecked, "limit.needs_all_lives")
		return 0
	}
	explainSystem(log, step, members, life)
	switch required := trace.Exact("required", s.required, s.unit); {
	case short:
		log.Find(trace.Caution, "limit.system_short", life, required, trace.Num("factor", s.required/life.Value, trace.None))
	case classBasic && basic.Value < s.required:
		log.Find(trace.Note, "limit.system_below_class", basic, required)
	default:
		log.Find(trace.Pass, "limit.system_enough", life, required)
	}
	if !s.complete {
		return 0
	}
	return life.Value
}

func explainSystem(log *trace.Log, code string, members []Member, life trace.Param) {
	terms, params := make([]string, len(members)), make([]trace.Param, len(members))
	cite := trace.Cite{Source: "NTN, Ball and Roller Bearings", Status: trace.OneSource}
	for i, m := range members {
		if m.Type.Ball() != members[0].Type.Ball() {
			cite = trace.OwnRuling
		}
		name := "L" + strconv.Itoa(i+1)
		terms[i], params[i] = "(x/{"+name+"})"+m.slope().asPower(), trace.Exact(name, m.Hours, life.Unit)
	}
	log.Step(code, life, cite,
		"x: "+strings.Join(terms, " + ")+" = 1", params...).Headline()
}
