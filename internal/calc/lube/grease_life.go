package lube

import (
	"cmp"
	"math"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

var (
	jtektCite = trace.Cite{Source: "JTEKT BS004RU", Status: trace.OneSource}
	nskCite   = trace.Cite{Source: "NSK E1102e", Status: trace.OneSource}
)

// greaseLife estimates how long the fill of a closed deep groove ball bearing lasts.
func (a *assessment) greaseLife() {
	if a.tooHot() {
		return
	}
	if grease := a.Bearing.Details.Grease; grease != "" {
		a.log.Find(trace.Unchecked, "limit.needs_special_grease", trace.Text("grease", grease))
		return
	}
	t, strict := a.Bearing.Type, a.e.Has(edition.GreaseLife)
	covered := (t == bearing.DeepGrooveBall || t == bearing.DeepGrooveBallInch) && (strict || a.Rotating != seat.Outer)
	if covered && !a.loadKnown {
		a.log.Find(trace.Unchecked, "lube.needs_load")
		return
	}
	temperature, basis := a.temperature()
	basis = cmp.Or(basis, trace.Estimated)
	if !covered || !a.jtektLife(temperature.Value, basis) {
		if strict {
			a.log.Find(trace.Unchecked, "limit.needs_grease_life")
		} else {
			a.log.Find(trace.Unchecked, "lube.no_grease_life")
		}
		return
	}
	if strict {
		a.halveIfVertical(basis)
		a.nskLife(temperature.Value, basis)
		judgeGrease(a.out.GreaseLifeH, a.RequiredLifeH, a.TemperatureC != nil, a.log)
		return
	}
	a.nskLife(temperature.Value, basis)
	if lasts := trace.Exact("life", a.out.GreaseLifeH, trace.Hours); lasts.Value < a.RequiredLifeH {
		a.log.Find(trace.Note, "lube.grease_ends_first", lasts, temperature, trace.Exact("required", a.RequiredLifeH, trace.Hours))
	}
}

func (a *assessment) halveIfVertical(basis trace.Basis) {
	if !a.l.VerticalShaft {
		return
	}
	f := a.t.guide("vertical_factor")
	hours := trace.Num("L", f.value*a.out.GreaseLifeH, trace.Hours)
	a.log.Step("limit.grease_life_vertical", hours, f.cite, "{f} · {L′}",
		trace.Exact("f", f.value, trace.None), trace.Exact("L′", a.out.GreaseLifeH, trace.Hours)).As(basis).Headline()
	a.out.GreaseLifeH = hours.Value
}

// judgeGrease sets the grease of a closed bearing against the required life. An assumed temperature gives no verdict.
func judgeGrease(lastsH, requiredH float64, temperatureKnown bool, log *trace.Log) {
	lasts, required := trace.Exact("life", lastsH, trace.Hours), trace.Exact("required", requiredH, trace.Hours)
	switch {
	case requiredH == 0:
	case !temperatureKnown:
		log.Find(trace.Unchecked, "limit.needs_grease_temperature", lasts, required, trace.Exact("T", referenceC, trace.Celsius))
	case lastsH < requiredH:
		log.Find(trace.Caution, "limit.grease_short", lasts, required)
	default:
		log.Find(trace.Pass, "limit.grease_lasts", lasts, required)
	}
}

// jtektLife raises each input to the start of the equation's range, and reports false beyond its end.
func (a *assessment) jtektLife(celsius float64, basis trace.Basis) bool {
	ndm := a.out.SpeedFactor
	if a.Rotating == seat.Outer {
		outer := speedFactor("n·D", a.n.Value*a.Bearing.OutsideMM)
		a.log.Step("lube.outer_speed_factor", outer, skfCite, "{n} · {D}", a.n, trace.Exact("D", a.Bearing.OutsideMM, trace.Millimetre))
		ndm = outer.Value
	}
	t, ndm, ratio := max(celsius, 50), max(ndm, 125_000), max(a.loadRatio, 0.04)
	if t > 120 || ndm > 500_000 || ratio > 0.16 {
		return false
	}
	hours := trace.Num("L", math.Pow(10, 6.10-4.40e-6*ndm-3.125*(ratio-0.04)-(0.021-1.80e-8*ndm)*t), trace.Hours)
	a.log.Step("lube.grease_life", hours, jtektCite, "10^(6.10 − 4.40·10⁻⁶ · {n·dm} − 3.125 · ({P/C} − 0.04) − (0.021 − 1.80·10⁻⁸ · {n·dm}) · {T})",
		speedFactor("n·dm", ndm), trace.Exact("P/C", ratio, trace.None), trace.Exact("T", t, trace.Celsius)).As(basis).
		Key = !a.l.VerticalShaft || !a.e.Has(edition.GreaseLife)
	a.out.GreaseLifeH = hours.Value
	return true
}

// nskLife is a second figure for NSK's own bearings, whose limiting speed is the one that its equations take.
func (a *assessment) nskLife(celsius float64, basis trace.Basis) {
	b := a.Bearing
	if b.Maker != "NSK" || b.LimitingSpeedRPM < 1 {
		return
	}
	t, s := max(celsius, 70), max(trace.Round(a.n.Value/b.LimitingSpeedRPM, trace.None), 0.25)
	hottest, exponent, formula := 110.0, 6.54-2.6*s-(0.025-0.012*s)*t, "10^(6.54 − 2.6 · {s} − (0.025 − 0.012 · {s}) · {T})"
	if a.l.Synthetic && !a.l.Method.oil() {
		hottest, exponent, formula = 130, 6.12-1.4*s-(0.018-0.006*s)*t, "10^(6.12 − 1.4 · {s} − (0.018 − 0.006 · {s}) · {T})"
	}
	if t <= hottest && s <= 1 && a.loadRatio <= 0.1 {
		a.log.Step("lube.nsk_life", trace.Num("L", math.Pow(10, exponent), trace.Hours), nskCite, formula,
			trace.Exact("s", s, trace.None), trace.Exact("T", t, trace.Celsius)).As(basis)
	}
}
