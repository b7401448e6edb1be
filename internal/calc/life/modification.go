package life

import (
	"cmp"
	"math"
	"slices"

	"asiento/internal/calc/trace"
)

// ISO 281 covers this range of the viscosity ratio κ.
const (
	LeastKappa   = 0.1
	LargestKappa = 4
)

// The limits of ISO 281 on the credit for EP additives. The temperature is SKF's.
const (
	epLeastEC = 0.2
	epLargest = 3
	epBelowC  = 80
)

// largeFromMM is the mean diameter from which eC and the estimate of Cu change.
const largeFromMM = 100

// leastAISO is the factor of ISO 281's equations, and so aISO where eC·Cu/P is zero.
const leastAISO = 0.1

var (
	aisoFormula         = trace.Formula("min(%v; %v · (1 − ({A} − {B}/{κ}^{c})^{m} · ({eC} · {Cu}/({k} · {P}))^{q})^−{z})", largestAISO, leastAISO)
	epFormula           = trace.Formula("max({aISO(κ)}; min(%v; {aISO(1)}))", epLargest)
	fatigueLimitFormula = trace.Formula("{C0}/{k} · min(1; %v mm/{dm})^{m}", largeFromMM)
)

// fatigueEstimate holds the constants with which ISO 281 estimates Cu from C0.
type fatigueEstimate struct{ divisor, power float64 }

var ballFatigue, rollerFatigue = fatigueEstimate{22, 0.5}, fatigueEstimate{8.2, 0.3}

func (f fatigueEstimate) limitN(staticN, meanDiameterMM float64) float64 {
	return staticN / f.divisor * math.Pow(min(largeFromMM/meanDiameterMM, 1), f.power)
}

// modification is aISO with the row that gave it, for κ from 0.1 to 4 and x = eC·Cu/P.
func modification(rows []aisoRow, kappa, x float64) (float64, *aisoRow) {
	r := &rows[0]
	for i := range rows {
		if kappa >= rows[i].kappaFrom {
			r = &rows[i]
		}
	}
	film := max(r.a-r.b/math.Pow(kappa, r.c), 0) // just below zero for rollers at κ = 0.1
	bracket := 1 - math.Pow(film, r.m)*math.Pow(x/r.divisor, r.q)
	if bracket <= 0 {
		return largestAISO, r
	}
	return trace.Round(min(leastAISO*math.Pow(bracket, -r.z), largestAISO), trace.None), r
}

// modify sets κ and aISO as far as the input allows. Of an unknown speed the caller speaks.
func (a *assessment) modify() {
	b := a.in.Bearing
	switch {
	case a.MeanSpeedRPM == 0:
		return
	case slices.ContainsFunc(a.running, func(c *loadedCase) bool { return a.in.oilIn(c.Case).FilmMM2S == 0 }):
		if a.log != nil && (a.in.A23 == 0 || a.in.EC != nil || a.in.Contamination != "") {
			a.log.Find(trace.Unchecked, "life.needs_viscosity")
		}
		return
	case b.BoreMM == 0 || b.OutsideMM == 0:
		if a.log != nil {
			a.log.Find(trace.Unchecked, "life.needs_diameters")
		}
		return
	}
	kappas := a.findKappas()
	a.filmBroken = a.Kappa < LeastKappa
	if a.filmBroken {
		if a.log != nil {
			a.log.Find(trace.Caution, "life.no_film", trace.Exact("κ", a.Kappa, trace.None),
				trace.Exact("limit", LeastKappa, trace.None), trace.Exact("ν1", a.RatedViscosity, trace.Viscosity))
		}
		return
	}
	if !a.findFatigueLimit() {
		return
	}
	a.findContamination()
	var basic, modified float64
	for i, c := range a.running {
		if c.dynamicN > 0 {
			basic += a.damage(c)
			modified += a.damage(c) / a.modifyCase(c, kappas[i])
		}
	}
	a.AISO = trace.Round(basic/modified, trace.None)
	if a.log == nil {
		return
	}
	if a.dutyCycle() {
		a.log.Step("life.aiso_cycle", trace.Exact("aISO", a.AISO, trace.None), trace.OwnRuling,
			"Σ u · P^({p}) / Σ (u · P^({p})/aISO)", a.exponentParam())
	}
	if a.in.EPAdditives && a.Kappa < 1 && !a.epCounts(a.in.hottestC(anyCase)) {
		a.log.Find(trace.Note, "life.no_ep_credit", trace.Exact("eC", epLeastEC, trace.None), trace.Exact("T", epBelowC, trace.Celsius))
	}
}

// findKappas gives κ of each running case that carries a load, and keeps the lowest.
func (a *assessment) findKappas() []float64 {
	kappas, meanDiameterMM := make([]float64, len(a.running)), a.in.Bearing.MeanDiameterMM()
	for i, c := range a.running {
		if c.dynamicN == 0 {
			continue
		}
		film, rated := a.in.oilIn(c.Case).FilmMM2S, ratedViscosity(c.speedRPM, meanDiameterMM)
		kappas[i] = trace.Round(film/rated, trace.None)
		if a.RatedViscosity == 0 || kappas[i] < a.Kappa || kappas[i] == a.Kappa && rated > a.RatedViscosity {
			a.RatedViscosity, a.Kappa = rated, kappas[i]
		}
		if a.log != nil {
			ExplainRatedViscosity(c.speedRPM, meanDiameterMM, a.log)
			a.log.Step("life.kappa", trace.Exact("κ", kappas[i], trace.None), iso281, "({ν})/({ν1})",
				trace.Exact("ν", film, trace.Viscosity), trace.Exact("ν1", rated, trace.Viscosity))
		}
	}
	return kappas
}

// findFatigueLimit estimates Cu from C0 if the maker gives none.
func (a *assessment) findFatigueLimit() bool {
	if a.fatigueN > 0 {
		return true
	}
	if a.staticN == 0 {
		if a.log != nil {
			a.log.Find(trace.Unchecked, "life.needs_fatigue_limit")
		}
		return false
	}
	estimate := rollerFatigue
	if a.in.Bearing.Type.Ball() {
		estimate = ballFatigue
	}
	meanDiameterMM := a.in.Bearing.MeanDiameterMM()
	a.fatigueN = trace.Round(estimate.limitN(a.staticN, meanDiameterMM), trace.Newton)
	if a.log != nil {
		a.log.Step("life.fatigue_limit", trace.Exact("Cu", a.fatigueN, trace.Newton), trace.Cite{Source: iso281.Source, Status: trace.OneSource},
			fatigueLimitFormula, trace.Exact("C0", a.staticN, trace.Newton), trace.Exact("k", estimate.divisor, trace.None),
			trace.Exact("dm", meanDiameterMM, trace.Millimetre), trace.Exact("m", estimate.power, trace.None)).As(trace.Estimated)
	}
	return true
}

// findContamination takes the typed eC, or else the lower end of the level's range.
func (a *assessment) findContamination() {
	if a.in.EC != nil {
		a.EC = new(trace.Settle(*a.in.EC))
		return
	}
	level, ranges := cmp.Or(a.in.Contamination, NormalCleanliness), a.t.ecSmall
	if trace.Settle(a.in.Bearing.MeanDiameterMM()) >= largeFromMM {
		ranges = a.t.ecLarge
	}
	guide := ranges[level]
	a.EC, a.ecAssumed = new(guide.from), a.in.Contamination == ""
	if a.log == nil {
		return
	}
	step := a.log.Step("life.ec", trace.Exact("eC", guide.from, trace.None), guide.cite, "",
		trace.Term("level", "contamination."+string(level)), trace.Exact("from", guide.from, trace.None), trace.Exact("to", guide.to, trace.None))
	if a.ecAssumed {
		step.As(trace.Assumed)
	}
}

func (a *assessment) epCounts(temperatureC *float64) bool {
	return a.in.EPAdditives && *a.EC >= epLeastEC && (temperatureC == nil || trace.Round(*temperatureC, trace.Celsius) < epBelowC)
}

// fatigueRatio is eC·Cu/P, with which aISO is entered (NTN 2203/E, equation 3.8).
func (a *assessment) fatigueRatio(c *loadedCase) float64 {
	return *a.EC * a.fatigueN * c.relief / c.dynamicN
}

func (a *assessment) modifyCase(c *loadedCase, kappa float64) float64 {
	kind := a.in.Bearing.Type
	rows, x := a.t.aiso[aisoKey{kind.Thrust(), kind.Ball()}], a.fatigueRatio(c)
	kappa = min(kappa, LargestKappa)
	plain, row := modification(rows, kappa, x)
	if a.log != nil {
		a.explainModification(c, kappa, plain, row)
	}
	if kappa >= 1 || !a.epCounts(a.in.TemperatureIn(c.Case)) {
		return plain
	}
	atOne, _ := modification(rows, 1, x)
	credited := max(plain, min(atOne, epLargest))
	if a.log != nil {
		a.log.Step("life.aiso_ep", trace.Exact("aISO", credited, trace.None), trace.Cite{Source: "SKF, Rolling bearings", Status: trace.OneSource},
			epFormula, trace.Exact("aISO(κ)", plain, trace.None), trace.Exact("aISO(1)", atOne, trace.None))
	}
	return credited
}

func (a *assessment) explainModification(c *loadedCase, kappa, factor float64, r *aisoRow) {
	constant := func(name string, v float64) trace.Param { return trace.Exact(name, v, trace.None) }
	if factor == largestAISO { // the bracket may be negative, and its power meaningless
		a.log.Step("life.aiso_limit", constant("aISO", factor), r.cite, "", constant("κ", kappa),
			trace.Num("x", a.fatigueRatio(c), trace.None))
		return
	}
	a.log.Step("life.aiso", constant("aISO", factor), r.cite, aisoFormula,
		constant("A", r.a), constant("B", r.b), constant("κ", kappa), constant("c", r.c), constant("m", r.m),
		constant("eC", *a.EC), trace.Exact("Cu", a.fatigueN*c.relief, trace.Newton), constant("k", r.divisor),
		trace.Exact("P", c.dynamicN, trace.Newton), trace.Num("q", r.q, trace.None), constant("z", r.z))
}
