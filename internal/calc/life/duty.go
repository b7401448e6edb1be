package life

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"asiento/internal/calc/trace"
)

// smallestSwingDeg is the amplitude below which an oscillating bearing counts as standing.
const smallestSwingDeg = 5

// loadedCase is a case with its equivalent loads.
type loadedCase struct {
	*Case
	number            int
	dynamicN, staticN float64
	// lightestN is P at the trough, which the least load is judged by.
	lightestN float64
	// speedRPM is the speed or its equivalent; it is 0 if unknown or standing.
	speedRPM float64
	standing bool
	// share is that of all revolutions.
	share float64
	// relief is how much higher the ratings are in this case than in the hottest.
	relief float64
}

func (c *loadedCase) name() trace.Param {
	return trace.Text("case", cmp.Or(c.Name, strconv.Itoa(c.number)))
}

func (c *Case) peak() Load {
	return Load{max(c.Peak.RadialN, c.Mean.RadialN), max(c.Peak.AxialN, c.Mean.AxialN)}
}

func (g *Goal) barelySwings() bool {
	return g.OscillationDeg > 0 && g.OscillationDeg < smallestSwingDeg
}

func (a *assessment) dutyCycle() bool { return len(a.in.Cases) > 1 }

// loadCases finds each case's equivalent loads. It reports false, with a finding, if one has none.
func (a *assessment) loadCases(t *factorTable) bool {
	in := a.in
	if len(in.Cases) == 0 || in.LoadUnknown {
		a.stop(needsLoad, &factors{}, Load{})
		return false
	}
	a.cases = make([]loadedCase, len(in.Cases))
	var mostThrustN float64
	for i := range a.cases {
		c := &a.cases[i]
		c.Case, c.number, c.relief = &in.Cases[i], i+1, 1
		if c.SpeedRPM != nil {
			c.speedRPM = in.EquivalentRPM(*c.SpeedRPM)
		}
		c.standing = c.SpeedRPM != nil && c.speedRPM == 0 || in.barelySwings()
		if c.standing {
			c.speedRPM = 0
		}
		if !a.loadCase(t, c) {
			a.cases = nil
			return false
		}
		mostThrustN = max(mostThrustN, c.peak().AxialN)
	}
	if !a.dutyCycle() {
		a.DynamicN = &a.cases[0].dynamicN
	}
	if a.log != nil {
		explainPair(a.log, in.Bearing, in.Pairing)
		checkDeepGrooveThrust(a.log, in.Bearing, Load{AxialN: mostThrustN})
	}
	return true
}

func (a *assessment) loadCase(t *factorTable, c *loadedCase) bool {
	b, peak := a.in.Bearing, c.peak()
	peakFactors, stop := factorsFor(t, b, a.in.Pairing, a.in.ClearanceRows, peak)
	if stop != none {
		a.stop(stop, &peakFactors, peak)
		return false
	}
	peakLoads := peakFactors.apply(peak, b.Type.Thrust())
	f, loads := peakFactors, peakLoads
	if peak != c.Mean {
		f, stop = factorsFor(t, b, a.in.Pairing, a.in.ClearanceRows, c.Mean)
		if stop != none {
			a.stop(stop, &f, c.Mean)
			return false
		}
		loads = f.apply(c.Mean, b.Type.Thrust())
	}
	c.dynamicN, c.staticN = loads.DynamicN, peakLoads.StaticN
	c.lightestN = c.dynamicN
	if c.Trough != nil {
		c.lightestN = c.Trough.RadialN // if the type has no P for this mix of loads
		if low, stop := factorsFor(t, b, a.in.Pairing, a.in.ClearanceRows, *c.Trough); stop == none {
			c.lightestN = low.apply(*c.Trough, b.Type.Thrust()).DynamicN
		}
	}
	if a.log == nil {
		return true
	}
	if a.dutyCycle() {
		a.log.Step("life.case", trace.Exact("q", c.SharePercent, trace.Percent), trace.Cite{}, "", c.name())
	}
	if c.TemperatureC != nil {
		a.log.Step("limit.case_temperature", celsius("T", *c.TemperatureC), trace.Cite{}, "", c.name())
	}
	if a.in.OscillationDeg > 0 && c.speedRPM > 0 {
		a.log.Step("life.equivalent_speed", trace.Exact("n", c.speedRPM, trace.RPM), lecture, equivalentSpeedFormula,
			trace.Exact("γ", a.in.OscillationDeg, trace.Degree), trace.Exact("nosc", *c.SpeedRPM, trace.None))
	}
	explainFactors(a.log, b, &f, c.Mean)
	explainDynamicLoad(a.log, b, &f, c.Mean, loads).Key = !a.dutyCycle()
	explainStaticLoad(a.log, b, &peakFactors, peak, peakLoads)
	return true
}

func (a *assessment) stop(stop obstacle, f *factors, load Load) {
	if stop >= carriesNoThrust {
		a.LifeLevel, a.StaticLevel = trace.Fail, trace.Fail
	}
	if a.log != nil {
		explainObstacle(a.log, stop, f, load)
	}
}

// weighCases finds the running cases, the mean speed and the mean load.
// It reports false if a duty cycle lacks a speed.
func (a *assessment) weighCases() bool {
	if !a.dutyCycle() {
		if c := &a.cases[0]; !c.standing {
			c.share, a.running, a.MeanSpeedRPM, a.heaviestN = 1, []*loadedCase{c}, c.speedRPM, c.dynamicN
		}
		return true
	}
	var time, turns float64
	for i := range a.cases {
		c := &a.cases[i]
		time += c.SharePercent
		switch {
		case c.SharePercent == 0 || c.standing:
		case c.SpeedRPM == nil:
			a.running = nil
			return false
		default:
			turns += c.SharePercent * c.speedRPM
			a.running = append(a.running, c)
		}
	}
	if len(a.running) == 0 {
		return true
	}
	var damage float64
	for _, c := range a.running {
		c.share = c.SharePercent * c.speedRPM / turns
		damage += a.damage(c)
		a.heaviestN = max(a.heaviestN, trace.Settle(c.dynamicN/c.relief))
	}
	a.MeanSpeedRPM = trace.Round(turns/time, trace.RPM)
	a.DynamicN = new(trace.Round(math.Pow(damage, 1/a.exponent), trace.Newton))
	if a.log != nil {
		a.explainCycle()
	}
	return true
}

// damage is in proportion to the share of the basic life that a case uses up.
// The sum over the cases is the mean load to the power p (NTN 2203/E, equation 4.23).
func (a *assessment) damage(c *loadedCase) float64 {
	return c.share * math.Pow(c.dynamicN/c.relief, a.exponent)
}

func (a *assessment) explainCycle() {
	mean := trace.Exact("nm", a.MeanSpeedRPM, trace.RPM)
	a.log.Step("life.mean_speed", mean, lecture, "Σ q · n")
	for _, c := range a.running {
		a.log.Step("life.case_turns", trace.Num("u", 100*c.share, trace.Percent), lecture, "{q} · ({n})/({nm})",
			c.name(), trace.Exact("q", c.SharePercent, trace.Percent), trace.Exact("n", c.speedRPM, trace.RPM), mean)
	}
	formula := "(Σ u · P^({p}))^(1/({p}))"
	if slices.ContainsFunc(a.running, func(c *loadedCase) bool { return c.relief != 1 }) {
		formula = "(Σ u · (P/r)^({p}))^(1/({p}))"
	}
	a.log.Step("life.mean_load", trace.Exact("P", *a.DynamicN, trace.Newton), lecture, formula, a.exponentParam()).Headline()
}

func (a *assessment) exponentParam() trace.Param {
	return trace.Text("p", exponentsOf(a.in.Bearing.Type).life.String())
}
