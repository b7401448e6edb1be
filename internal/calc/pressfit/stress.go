package pressfit

import (
	"math"

	"asiento/internal/calc/trace"
)

const perMicron trace.Unit = "MPa/µm"

// stiffness records what turns an interference into a pressure.
func (a *assessment) stiffness() {
	a.smoothingUM = trace.Or(a.seat.SmoothingUM, groundSmoothingUM)
	if a.seat.SmoothingUM == nil {
		a.log.Step("pressfit.smoothing", a.smoothing(), trace.OwnRuling, "").As(trace.Assumed)
	}
	j := &a.joint
	a.log.Step("pressfit.hub_wall", a.hubWall(), lameCite, "({do}² + {d}²)/({do}² − {d}²)", trace.Exact("do", j.HubOutsideMM, trace.Millimetre), a.size())
	a.log.Step("pressfit.shaft_wall", a.shaftWall(), lameCite, "({d}² + {di}²)/({d}² − {di}²)", trace.Exact("di", j.ShaftBoreMM, trace.Millimetre), a.size())
	a.log.Step("pressfit.stiffness", a.perUM(), lameCite, "1/({d} · (({Qo} + {νo})/{Eo} + ({Qi} − {νi})/{Ei}))", a.size(),
		a.hubWall(), trace.Exact("νo", j.Hub.Poisson, trace.None), trace.Exact("Eo", j.Hub.ModulusGPa, trace.Gigapascal),
		a.shaftWall(), trace.Exact("νi", j.Shaft.Poisson, trace.None), trace.Exact("Ei", j.Shaft.ModulusGPa, trace.Gigapascal))
}

func (a *assessment) smoothing() trace.Param { return trace.Exact("G", a.smoothingUM, trace.Micron) }

func (a *assessment) perUM() trace.Param { return trace.Num("k", a.joint.PressurePerUM(), perMicron) }

func (a *assessment) hubWall() trace.Param {
	return trace.Num("Qo", wall(a.joint.hubRatio()), trace.None)
}

func (a *assessment) shaftWall() trace.Param {
	return trace.Num("Qi", wall(a.joint.shaftRatio()), trace.None)
}

// fourDigits rounds a stress or a joining temperature: in a light fit, a tenth of
// their unit is several per cent.
func fourDigits(v float64) float64 { return trace.Round(v, trace.None) }

func stress(name string, mpa float64) trace.Param {
	return trace.Exact(name, fourDigits(mpa), trace.Megapascal)
}

// pressures records the pressure of both pairings and the stresses of the tightest.
func (a *assessment) pressures() {
	if a.out.Range == nil {
		return
	}
	tightest, loosest := a.tightestUM(), a.loosestUM()
	a.maxMPa, a.minMPa = a.joint.PressureMPa(tightest-a.smoothingUM), a.joint.PressureMPa(loosest-a.smoothingUM)
	most, least, k := stress("pmax", a.maxMPa), stress("pmin", a.minMPa), a.perUM()
	const formula = "{k} · max({U} − {G}; 0)"
	a.log.Step("pressfit.max_pressure", most, lameCite, formula, k, trace.Exact("U", tightest, trace.Interference), a.smoothing()).Headline()
	a.log.Step("pressfit.min_pressure", least, lameCite, formula, k, trace.Exact("U", loosest, trace.Interference), a.smoothing())
	a.out.MaxPressureMPa, a.out.MinPressureMPa = new(most.Value), new(least.Value)
	a.out.Lame, a.out.Birnie = a.rounded(a.joint.Lame(a.maxMPa)), a.rounded(a.joint.Birnie(a.maxMPa))
	a.explainStresses(most)
}

func (a *assessment) rounded(h Hoop) *Stresses {
	s := &Stresses{HubOutsideMPa: fourDigits(h.HubOutsideMPa), HubBoreMPa: fourDigits(h.HubBoreMPa), ShaftSurfaceMPa: fourDigits(h.ShaftSurfaceMPa)}
	if a.joint.ShaftBoreMM > 0 {
		s.ShaftBoreMPa = new(fourDigits(h.ShaftBoreMPa))
	} else {
		s.ShaftCentreMPa = new(fourDigits(h.ShaftBoreMPa))
	}
	return s
}

func (a *assessment) explainStresses(p trace.Param) {
	j, log, lame, birnie := &a.joint, a.log, a.out.Lame, a.out.Birnie
	qo, qi := a.hubWall(), a.shaftWall()
	log.Step("pressfit.lame_hub_bore", stress("σt", lame.HubBoreMPa), lameCite, "{pmax} · {Qo}", p, qo).Headline()
	log.Step("pressfit.birnie_hub_bore", stress("σt", birnie.HubBoreMPa), textbookCite, "{pmax} · ({Qo} + {νo})", p, qo, trace.Exact("νo", j.Hub.Poisson, trace.None))
	outside := stress("σt", lame.HubOutsideMPa)
	log.Step("pressfit.hub_outside", outside, textbookCite, "{pmax} · ({Qo} − 1)", p, qo)
	log.Step("pressfit.hub_growth", trace.Num("Δdo", j.HubGrowthUM(a.maxMPa), trace.Micron), lameCite, "{σt} · {do}/{Eo}",
		outside, trace.Exact("do", j.HubOutsideMM, trace.Millimetre), trace.Exact("Eo", j.Hub.ModulusGPa, trace.Gigapascal))
	log.Step("pressfit.lame_shaft", stress("σt", lame.ShaftSurfaceMPa), textbookCite, "−{pmax} · {Qi}", p, qi)
	log.Step("pressfit.birnie_shaft", stress("σt", birnie.ShaftSurfaceMPa), textbookCite, "−{pmax} · ({Qi} − {νi})", p, qi, trace.Exact("νi", j.Shaft.Poisson, trace.None))
	if lame.ShaftBoreMPa == nil {
		return
	}
	bore := stress("σt", *lame.ShaftBoreMPa)
	log.Step("pressfit.shaft_bore", bore, textbookCite, "−{pmax} · ({Qi} + 1)", p, qi)
	log.Step("pressfit.bore_shrinkage", trace.Num("Δdi", j.BoreShrinkageUM(a.maxMPa), trace.Micron), lameCite, "−{σt} · {di}/{Ei}",
		bore, trace.Exact("di", j.ShaftBoreMM, trace.Millimetre), trace.Exact("Ei", j.Shaft.ModulusGPa, trace.Gigapascal))
}

func (s *Seat) limitsStress() bool {
	return s.AllowedStressMPa != nil || s.HubMaterial.YieldMPa != nil || s.ShaftMaterial.YieldMPa != nil
}

// strength judges the stresses and finds the most interference that they allow.
func (a *assessment) strength() {
	s := a.seat
	limitMPa := min(a.allowedStress(), a.hubYield(), a.shaftYield())
	if s.AllowedStressMPa == nil && (a.tight() || a.out.Range == nil) {
		if s.HubMaterial.YieldMPa == nil {
			a.log.Find(trace.Unchecked, "pressfit.needs_strength", hubPart)
		} else if s.ShaftMaterial.YieldMPa == nil && s.ShaftBoreMM > 0 {
			a.log.Find(trace.Unchecked, "pressfit.needs_strength", shaftPart)
		}
	}
	if !s.limitsStress() {
		return
	}
	// Rounding down keeps a fit at this limit on the safe side.
	um := math.Floor(trace.Settle(a.joint.interferenceUM(limitMPa, a.smoothingUM, a.gainUM)*10)) / 10
	allowed := trace.Num("Umax", um, trace.Interference)
	a.log.Step("pressfit.allowed", allowed, lameCite, "{p}/{k} + {G} − {ΔU}",
		stress("p", limitMPa), a.perUM(), a.smoothing(), trace.Exact("ΔU", a.gainUM, trace.Micron)).Key = a.out.Range == nil
	a.out.AllowedUM = new(allowed.Value)
}

// allowedStress judges the largest hoop stress, and returns the pressure at which it reaches the allowed one.
func (a *assessment) allowedStress() (limitMPa float64) {
	if a.seat.AllowedStressMPa == nil {
		return math.Inf(1)
	}
	unit := a.joint.Lame(1)
	part, perMPa := hubPart, unit.HubBoreMPa
	if trace.Settle(-unit.ShaftBoreMPa-perMPa) > 0 {
		part, perMPa = shaftPart, -unit.ShaftBoreMPa
	}
	limitMPa = *a.seat.AllowedStressMPa / perMPa
	allowed, largest := stress("σ", *a.seat.AllowedStressMPa), stress("stress", a.maxMPa*perMPa)
	a.log.Step("pressfit.allowed_pressure", stress("p", limitMPa), textbookCite, "{σ}/{Q}", part, allowed, trace.Num("Q", perMPa, trace.None))
	switch {
	case a.out.Range == nil:
	case largest.Value <= allowed.Value:
		a.log.Find(trace.Pass, "pressfit.stress_within", part, largest, allowed)
	default:
		a.log.Find(trace.Fail, "pressfit.overstressed", part, largest, allowed)
	}
	return limitMPa
}

func (a *assessment) hubYield() (limitMPa float64) {
	q := a.joint.hubRatio()
	return a.elasticLimit(hubPart, a.seat.HubMaterial.YieldMPa, q, hubElasticShare(q), dinCite, "{Re} · (1 − {q}²)/√3")
}

// shaftYield sets the yield strength against the hoop stress at the bore, where
// it acts alone, or against the even pressure in a solid shaft.
func (a *assessment) shaftYield() (limitMPa float64) {
	q := a.joint.shaftRatio()
	if q == 0 {
		return a.elasticLimit(shaftPart, a.seat.ShaftMaterial.YieldMPa, q, 1, trace.OwnRuling, "{Re}")
	}
	return a.elasticLimit(shaftPart, a.seat.ShaftMaterial.YieldMPa, q, shaftElasticShare(q), trace.OwnRuling, "{Re} · (1 − {q}²)/2")
}

// elasticLimit judges a part that yields at the pressure share · yieldMPa, and
// returns the pressure that leaves the wanted safety.
func (a *assessment) elasticLimit(part trace.Param, yieldMPa *float64, ratio, share float64, cite trace.Cite, formula string) float64 {
	if yieldMPa == nil {
		return math.Inf(1)
	}
	elasticMPa, safety := *yieldMPa*share, trace.Or(a.seat.YieldSafety, 1)
	limit, p := stress("pel", elasticMPa), stress("p", a.maxMPa)
	a.log.Step("pressfit.elastic_limit", limit, cite, formula, part, trace.Exact("Re", *yieldMPa, trace.Megapascal), trace.Num("q", ratio, trace.None))
	wanted := trace.Exact("S", safety, trace.None)
	switch {
	case a.out.Range == nil:
	case p.Value > limit.Value:
		a.log.Find(trace.Fail, "pressfit.yields", part, p, limit)
	case p.Value > fourDigits(elasticMPa/safety):
		a.log.Find(trace.Caution, "pressfit.near_yield", part, p, limit, wanted)
	default:
		a.log.Find(trace.Pass, "pressfit.elastic", part, p, limit, wanted)
	}
	return elasticMPa / safety
}
