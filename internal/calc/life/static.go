package life

import (
	"cmp"

	"asiento/internal/calc/trace"
)

// guideFor is the static safety that a case should have: the table's cell, or
// the type's own least value if that is higher. An unknown speed counts as running.
func (a *assessment) guideFor(c *loadedCase) (guide safetyGuide, key safetyKey, byType bool) {
	key = safetyKey{"normal", string(cmp.Or(a.in.Quietness, NormalQuietness)), a.in.Bearing.Type.Ball()}
	switch {
	case a.in.Shock:
		key.service = "shock"
	case a.in.Smooth:
		key.service = "smooth"
	}
	if c.standing {
		key.running = "standing"
	}
	guide = a.t.safety[key]
	if own := a.t.safetyByType[a.in.Bearing.Type]; own.value > guide.firm() {
		if own.value >= guide.value {
			return safetyGuide{cited: own}, key, true
		}
		guide.makers = own.value
	}
	return guide, key, false
}

// firm is the part of the guide value that is not in doubt.
func (g safetyGuide) firm() float64 { return cmp.Or(g.makers, g.value) }

// safety is s0 = C0/P0 (ISO 76; NTN 2203/E, equation 3.12).
func (a *assessment) safety(c *loadedCase) float64 {
	return trace.Round(c.relief*a.staticN/c.staticN, trace.None)
}

func (a *assessment) staticLevel(c *loadedCase, guide safetyGuide) trace.Level {
	switch {
	case c.staticN == 0:
		return trace.Pass
	case a.staticN == 0:
		return trace.Unchecked
	case a.safety(c) >= guide.value:
		return trace.Pass
	case a.safety(c) >= guide.firm():
		return trace.Caution
	}
	return trace.Fail
}

// checkStatic judges the case with the worst verdict and, among equals, the least margin.
func (a *assessment) checkStatic() {
	var worst *loadedCase
	var worstN, neededN float64
	a.StaticLevel = ""
	for i := range a.cases {
		c := &a.cases[i]
		guide, _, _ := a.guideFor(c)
		level, caseN := a.staticLevel(c, guide), trace.Settle(guide.value*c.staticN/c.relief)
		if level.Rank() > a.StaticLevel.Rank() || level == a.StaticLevel && caseN > worstN {
			worst, worstN, a.StaticLevel, a.RequiredSafety = c, caseN, level, guide.value
		}
		neededN = max(neededN, caseN)
	}
	a.StaticN = &worst.staticN
	if worst.staticN == 0 {
		return
	}
	a.StaticSafety, a.NeededStaticKN = a.safety(worst), trace.Round(neededN/a.derating/1000, trace.Kilonewton)
	if a.log != nil {
		a.explainStatic(worst, neededN)
	}
}

func (a *assessment) explainStatic(c *loadedCase, neededN float64) {
	guide, key, byType := a.guideFor(c)
	safety, required := trace.Exact("s0", a.StaticSafety, trace.None), trace.Exact("s0req", guide.value, trace.None)
	load, needed := trace.Exact("P0", c.staticN, trace.Newton), trace.Exact("C0", a.NeededStaticKN, trace.Kilonewton)
	if a.dutyCycle() {
		a.log.Step("life.static_case", load, iso76, "", c.name())
	}
	if a.staticN > 0 {
		a.log.Step("life.static_safety", safety, iso76, "{C0}/{P0}", trace.Exact("C0", c.relief*a.staticN, trace.Newton), load).Headline()
	}
	service := trace.Term("service", "life_service."+key.service)
	switch {
	case byType:
		a.log.Step("life.guide_type", required, guide.cite, "")
	case guide.makers > 0:
		a.log.Step("life.guide_doubtful", required, guide.cite, "", trace.Exact("makers", guide.makers, trace.None))
	case c.standing:
		a.log.Step("life.guide_standing", required, guide.cite, "", service)
	default:
		step := a.log.Step("life.guide_running", required, guide.cite, "", service, trace.Term("quietness", "quietness."+key.running))
		if a.in.Quietness == "" {
			step.As(trace.Assumed)
		}
	}
	a.log.Step("life.needed_static", needed, iso76, "{s0req·P0}/{fT·fH}",
		trace.Num("s0req·P0", neededN, trace.Newton), trace.Exact("fT·fH", a.derating, trace.None))
	switch a.StaticLevel {
	case trace.Pass:
		a.log.Find(trace.Pass, "life.static_enough", safety, required)
	case trace.Unchecked:
		a.log.Find(trace.Unchecked, "life.needs_static_rating", needed)
	case trace.Caution:
		a.log.Find(trace.Caution, "life.static_doubtful", safety, required, trace.Exact("makers", guide.makers, trace.None), needed)
	default:
		a.log.Find(trace.Fail, "life.static_low", safety, required, needed)
	}
}
