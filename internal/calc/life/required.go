package life

import (
	"cmp"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// required reports whether a life is asked for.
func (g *Goal) required() bool {
	return g.RequiredHours > 0 || g.MachineClass != "" || g.RequiredKM > 0 || g.VehicleClass != ""
}

func (a *assessment) findRequired() {
	a.RequiredHours = a.requirement(a.in.RequiredHours, "machine_class.", string(a.in.MachineClass), trace.Hours)
	a.RequiredKM = a.requirement(a.in.RequiredKM, "vehicle_class.", string(a.in.VehicleClass), trace.Kilometre)
}

// requirement is the typed life, or else the lower end of its class's range.
func (a *assessment) requirement(typed float64, enum, class string, unit trace.Unit) float64 {
	guide := a.t.required[class]
	life := trace.Exact("Lreq", cmp.Or(typed, guide.from), unit)
	switch {
	case a.log == nil || life.Value == 0:
	case typed > 0:
		a.log.Step("life.required", life, trace.Cite{}, "").Headline()
	default:
		if guide.to > guide.from {
			a.log.Step("life.class_top", trace.Exact("L", guide.to, unit), guide.cite, "", trace.Term("class", enum+class))
		}
		a.log.Step("life.required", life, guide.cite, "").Headline()
	}
	return life.Value
}

// judge compares the judged life with each required one.
func (a *assessment) judge() {
	switch {
	case a.Judged == "": // findReliability has said why
	case !a.in.required():
		if a.log != nil {
			a.log.Find(trace.Unchecked, "life.needs_required")
		}
	default:
		a.LifeLevel = trace.Worse(
			a.compare(a.JudgedHours, a.L10Hours, a.RequiredHours, trace.Hours),
			a.compare(a.JudgedKM, a.L10KM, a.RequiredKM, trace.Kilometre))
	}
}

// wantsBasic reports whether the life that is required in a unit is a basic life.
func (a *assessment) wantsBasic(unit trace.Unit) bool {
	byClass := unit == trace.Hours && a.in.MachineClass != "" && a.in.RequiredHours == 0
	return a.e.Has(edition.BasicLife) && (a.in.BasicLife || byClass)
}

func (a *assessment) compare(judged, basic, required float64, unit trace.Unit) trace.Level {
	var level trace.Level
	var code string
	switch {
	case required == 0:
		return ""
	case unit == trace.Hours && a.MeanSpeedRPM == 0:
		level, code = trace.Unchecked, "life.needs_speed"
	case unit == trace.Kilometre && a.in.WheelDiameterMM == 0:
		level, code = trace.Unchecked, "life.needs_wheel"
	case judged < required:
		level, code = trace.Fail, "life.short"
	case basic < required && a.wantsBasic(unit):
		level, code = trace.Caution, "limit.basic_short"
	case a.filmBroken:
		level, code = trace.Unchecked, "life.needs_film"
	case a.ecAssumed && trace.Round(a.A1*basic, unit) < required:
		level, code = trace.Caution, "life.rests_on_cleanliness"
	case basic < required:
		level, code = trace.Note, "life.rests_on_factor"
	default:
		level, code = trace.Pass, "life.enough"
	}
	if a.log != nil {
		a.log.Find(level, code, a.Judged.term(),
			trace.Exact("life", judged, unit), trace.Exact("basic", basic, unit), trace.Exact("required", required, unit))
	}
	return level
}

// findNeededRating gives the C that reaches the required life and keeps P within
// the range of the equations. It holds P and aISO at this bearing's values.
func (a *assessment) findNeededRating() {
	if a.RequiredHours > 0 && a.MeanSpeedRPM == 0 || a.RequiredKM > 0 && a.in.WheelDiameterMM == 0 {
		return
	}
	neededMrev := a.RequiredHours * a.mrevPerHour()
	if a.RequiredKM > 0 {
		neededMrev = max(neededMrev, a.RequiredKM/a.kmPerMrev())
	}
	if neededMrev == 0 || a.A1 == 0 || a.filmBroken {
		return
	}
	factor := cmp.Or(a.AISO, a.in.A23, 1)
	if a.ecAssumed {
		factor = min(factor, 1)
	}
	if a.wantsBasic(trace.Hours) {
		factor = min(factor, trace.Round(1/a.A1, trace.None))
	}
	neededN := max(neededRatingN(neededMrev/(a.A1*factor), *a.DynamicN, a.exponent), a.heaviestN/largestShareOfC)
	a.NeededDynamicKN = trace.Round(neededN/a.derating/1000, trace.Kilonewton)
	if a.log == nil {
		return
	}
	step := a.log.Step("life.needed_dynamic", trace.Exact("C", a.NeededDynamicKN, trace.Kilonewton), iso281, neededRatingFormula,
		trace.Exact("P", *a.DynamicN, trace.Newton), trace.Num("Lreq", neededMrev, trace.MillionRevs),
		trace.Exact("a1", a.A1, trace.None), trace.Exact("a", factor, trace.None), a.exponentParam(),
		trace.Exact("Pmax", a.heaviestN, trace.Newton), trace.Exact("fT·fH", a.derating, trace.None)).Headline()
	if a.AISO > 0 {
		step.As(trace.Estimated)
	}
}
