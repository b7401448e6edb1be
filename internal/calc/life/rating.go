package life

import (
	"cmp"
	"math"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// largestShareOfC bounds P/C for the life equations (NTN, SKF).
const largestShareOfC = 0.5

const halfTurnDeg = 180

var (
	equivalentSpeedFormula = trace.Formula("2 · {γ}/%v° · {nosc}", halfTurnDeg)
	cyclesFormula          = trace.Formula("%v°/(2 · {γ}) · {L10}", halfTurnDeg)
	neededRatingFormula    = trace.Formula("max({P} · ({Lreq}/({a1} · {a}))^(1/({p})); %v · {Pmax})/{fT·fH}", 1/largestShareOfC)
)

// basicLifeMrev is L10 (ISO 281; NTN 2203/E, equations 3.1 and 3.2).
func basicLifeMrev(ratingN, loadN, exponent float64) float64 {
	return math.Pow(ratingN/loadN, exponent)
}

// neededRatingN inverts basicLifeMrev: it is the C that gives a basic life.
func neededRatingN(basicMrev, loadN, exponent float64) float64 {
	return loadN * math.Pow(basicMrev, 1/exponent)
}

// turnsPerCycle is the share of a turn that one cycle of an oscillation sweeps
// (Laboratorio de Tecnologías IV, Rodamientos).
func turnsPerCycle(amplitudeDeg float64) float64 { return 2 * amplitudeDeg / halfTurnDeg }

// cyclesPerTurn is the inverse of turnsPerCycle.
func cyclesPerTurn(amplitudeDeg float64) float64 { return halfTurnDeg / (2 * amplitudeDeg) }

// assessLife works out the lives and compares one with the required life.
func (a *assessment) assessLife() {
	if !a.weighCases() {
		if a.log != nil {
			a.log.Find(trace.Unchecked, "life.needs_speed")
		}
		return
	}
	if len(a.running) == 0 || *a.DynamicN == 0 {
		a.NoFatigue, a.LifeLevel = true, trace.Note
		if a.log != nil {
			a.explainNoFatigue()
		}
		return
	}
	a.findRequired()
	switch {
	case a.dynamicN == 0:
		if a.log != nil {
			a.log.Find(trace.Unchecked, "life.needs_rating")
		}
	case a.withinRange():
		a.findLives()
		a.judge()
	}
	a.findNeededRating()
}

func (a *assessment) explainNoFatigue() {
	switch {
	case a.in.barelySwings():
		a.log.Find(trace.Caution, "life.small_swing",
			trace.Exact("γ", a.in.OscillationDeg, trace.Degree), trace.Exact("limit", smallestSwingDeg, trace.Degree))
	case len(a.running) == 0:
		a.log.Find(trace.Note, "life.standing")
	default:
		a.log.Find(trace.Note, "life.unloaded")
	}
}

// withinRange reports whether the life equations hold for every running case.
// Outside them a required life cannot be shown; without one, a slow bearing may still serve.
func (a *assessment) withinRange() bool {
	limitN, bound := trace.Round(largestShareOfC*a.dynamicN, trace.Newton), "C/2"
	if a.staticN > 0 && a.staticN < limitN && !a.in.Bearing.Type.Thrust() {
		limitN, bound = a.staticN, "C0"
	}
	if a.heaviestN <= limitN {
		return true
	}
	if a.sizedByStatics() {
		a.LifeLevel = trace.Note
		if a.log != nil {
			a.log.Find(trace.Note, "limit.slow", trace.Exact("P", a.heaviestN, trace.Newton), trace.Text("bound", bound),
				trace.Exact("limit", limitN, trace.Newton), trace.Exact("n", a.limit("slow_rpm").value, trace.RPM))
		}
		return false
	}
	a.LifeLevel = trace.Caution
	if a.in.required() {
		a.LifeLevel = trace.Fail
	}
	if a.log != nil {
		a.log.Find(a.LifeLevel, "life.overloaded",
			trace.Exact("P", a.heaviestN, trace.Newton), trace.Text("bound", bound), trace.Exact("limit", limitN, trace.Newton))
	}
	return false
}

// sizedByStatics reports whether no life is asked of a bearing that only ever turns very slowly.
func (a *assessment) sizedByStatics() bool {
	fastest, unknown := a.in.fastest()
	return a.e.Has(edition.SlowBearings) && !a.in.required() && !unknown && fastest <= a.limit("slow_rpm").value
}

// findLives works out each life that the input allows. The last of them is judged.
func (a *assessment) findLives() {
	basic := basicLifeMrev(a.dynamicN, *a.DynamicN, a.exponent)
	a.L10Mrev = trace.Round(basic, trace.MillionRevs)
	if a.log != nil {
		a.log.Step("life.basic", trace.Exact("L10", a.L10Mrev, trace.MillionRevs), iso281, "({C}/{P})^({p})",
			trace.Exact("C", a.dynamicN, trace.Newton), trace.Exact("P", *a.DynamicN, trace.Newton), a.exponentParam()).Key = a.MeanSpeedRPM == 0
	}
	if swingDeg := a.in.OscillationDeg; swingDeg > 0 {
		a.L10Mcycles = trace.Round(cyclesPerTurn(swingDeg)*basic, trace.Millions)
		if a.log != nil {
			a.log.Step("life.cycles", trace.Exact("L10osc", a.L10Mcycles, trace.Millions), lecture, cyclesFormula,
				trace.Exact("γ", swingDeg, trace.Degree), trace.Exact("L10", a.L10Mrev, trace.MillionRevs)).Headline()
		}
	}
	a.L10Hours, a.L10KM = a.express(Basic, basic)
	a.modify()
	if a.A1 == 0 {
		a.Judged, a.JudgedHours, a.JudgedKM = "", 0, 0
		return
	}
	if a.in.A23 > 0 || a.A1 != 1 && a.AISO == 0 {
		a.LnaMrev, a.LnaHours, a.LnaKM = a.multiply(Adjusted, "a23", cmp.Or(a.in.A23, 1), basic)
	}
	if a.AISO > 0 {
		a.LnmMrev, a.LnmHours, a.LnmKM = a.multiply(Modified, "aISO", a.AISO, basic)
	}
}

func (a *assessment) multiply(kind Kind, name string, factor, basicMrev float64) (mrev, hours, km float64) {
	exact := a.A1 * factor * basicMrev
	mrev = trace.Round(exact, trace.MillionRevs)
	if a.log != nil {
		step := a.log.Step("life.revolutions", trace.Exact(string(kind), mrev, trace.MillionRevs), iso281, "{a1} · {"+name+"} · {L10}",
			kind.term(), trace.Exact("a1", a.A1, trace.None), trace.Exact(name, factor, trace.None), trace.Exact("L10", a.L10Mrev, trace.MillionRevs))
		step.Key, step.Basis = a.MeanSpeedRPM == 0, a.basis(kind)
		if kind == Adjusted {
			step.Cite = lecture
		}
	}
	hours, km = a.express(kind, exact)
	return mrev, hours, km
}

// express turns a life into hours and km as far as the input allows, and makes it the judged one.
func (a *assessment) express(kind Kind, mrev float64) (hours, km float64) {
	if a.MeanSpeedRPM > 0 {
		hours = trace.Round(mrev/a.mrevPerHour(), trace.Hours)
	}
	if a.in.WheelDiameterMM > 0 {
		km = trace.Round(mrev*a.kmPerMrev(), trace.Kilometre)
	}
	a.Judged, a.JudgedHours, a.JudgedKM = kind, hours, km
	if a.log == nil {
		return hours, km
	}
	life := trace.Num("L", mrev, trace.MillionRevs)
	if hours > 0 {
		a.log.Step("life.hours", trace.Exact(string(kind)+"h", hours, trace.Hours), iso281, "{L}/(60 · {n})",
			kind.term(), life, trace.Exact("n", a.MeanSpeedRPM, trace.RPM)).As(a.basis(kind)).Headline()
	}
	if km > 0 {
		a.log.Step("life.distance", trace.Exact(string(kind)+"s", km, trace.Kilometre), lecture, "π · {D} · {L}",
			kind.term(), trace.Exact("D", a.in.WheelDiameterMM, trace.Millimetre), life).As(a.basis(kind)).Headline()
	}
	return hours, km
}

// basis marks a life that rests on a default or on an estimate of Cu.
func (a *assessment) basis(kind Kind) trace.Basis {
	switch {
	case kind == Modified && a.ecAssumed, kind == Adjusted && a.in.A23 == 0:
		return trace.Assumed
	case kind == Modified && a.in.Bearing.FatigueKN == 0:
		return trace.Estimated
	}
	return ""
}

func (k Kind) term() trace.Param { return trace.Term("kind", "life_kind."+string(k)) }

func (a *assessment) mrevPerHour() float64 { return 60 * a.MeanSpeedRPM / 1e6 }

func (a *assessment) kmPerMrev() float64 { return math.Pi * a.in.WheelDiameterMM }
