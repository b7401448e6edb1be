package life

import (
	"math"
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

// slope is the Weibull slope of the member's life, as a number and as it is written.
func (m Member) slope() (float64, string) {
	if m.Type.Ball() {
		return 10.0 / 9, "10/9"
	}
	return 9.0 / 8, "9/8"
}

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
			slope, _ := m.slope()
			sum += math.Pow(hours/m.Hours, slope)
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

// JudgeSystem combines the judged lives of a shaft's bearings, compares that
// with the required life, and gives it in hours; 0 is unknown.
func JudgeSystem(bearings []Rated, log *trace.Log) float64 {
	judgeSystem(bearings, trace.Kilometre, log, func(r *Result) (float64, float64) { return r.JudgedKM, r.RequiredKM })
	return judgeSystem(bearings, trace.Hours, log, func(r *Result) (float64, float64) { return r.JudgedHours, r.RequiredHours })
}

// judgeSystem also judges an incomplete system, if the bearings whose lives are known already fall short.
func judgeSystem(bearings []Rated, unit trace.Unit, log *trace.Log, lives func(*Result) (judged, required float64)) float64 {
	var members []Member
	var required float64
	complete := true
	for _, b := range bearings {
		judged, wanted := lives(b.Result)
		if required = max(required, wanted); judged > 0 {
			members = append(members, Member{b.Type, judged})
		}
		complete = complete && (judged > 0 || b.NoFatigue)
	}
	if required == 0 || len(members) == 0 || complete && len(members) == 1 {
		return 0
	}
	life, wanted := trace.Exact("L", combine(members, unit), unit), trace.Exact("required", required, unit)
	short := life.Value < required && len(members) > 1
	if !complete && !short {
		log.Find(trace.Unchecked, "limit.needs_all_lives")
		return 0
	}
	explainSystem(log, "limit.system", members, life)
	if short {
		log.Find(trace.Caution, "limit.system_short", life, wanted, trace.Num("factor", required/life.Value, trace.None))
	} else {
		log.Find(trace.Pass, "limit.system_enough", life, wanted)
	}
	if !complete {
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
		_, slope := m.slope()
		terms[i], params[i] = "(x/{"+name+"})^("+slope+")", trace.Exact(name, m.Hours, life.Unit)
	}
	log.Step(code, life, cite,
		"x: "+strings.Join(terms, " + ")+" = 1", params...).Headline()
}
