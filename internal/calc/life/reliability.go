package life

import (
	"cmp"
	"math"

	"asiento/internal/calc/trace"
)

var reliabilityFormula = trace.Formula("max({a1min}; min({a1max}; (1 − {k}) · (ln(100 %%/{S})/ln(100/%v))^(2/3) + {k}))", basicReliability)

// reliabilityFactor is a1 on the Weibull curve that runs through the table of ISO 281, and falls to floor at 100 %.
func reliabilityFactor(percent, floor float64) float64 {
	return (1-floor)*math.Pow(math.Log(100/percent)/math.Log(100.0/basicReliability), 2.0/3) + floor
}

// findReliability sets a1. Between rows it follows the Weibull curve that gives
// every row, kept within the neighbouring rows so that their rounding cannot
// make a higher reliability last longer. Beyond the table a1 stays unknown.
func (a *assessment) findReliability() {
	percent := trace.Settle(cmp.Or(a.in.ReliabilityPercent, basicReliability))
	low, high, ok := around(a.t.a1, percent)
	if !ok {
		if a.log != nil {
			a.log.Find(trace.Unchecked, "life.needs_reliability", trace.Exact("limit", a.t.a1[len(a.t.a1)-1].at, trace.Percent))
		}
		return
	}
	a.A1 = low.value
	floor := a.t.a1Floor
	if low.at < high.at {
		curve := reliabilityFactor(percent, floor)
		a.A1 = min(max(trace.Round(curve, trace.None), high.value), low.value)
	}
	if a.log == nil {
		return
	}
	a1, reliability := trace.Exact("a1", a.A1, trace.None), trace.Exact("S", percent, trace.Percent)
	switch {
	case low.at < high.at:
		a.log.Step("life.a1", a1, trace.Cite{Source: low.cite.Source, Status: trace.Recalled},
			reliabilityFormula, reliability,
			trace.Exact("k", floor, trace.None), trace.Exact("a1min", high.value, trace.None), trace.Exact("a1max", low.value, trace.None))
	case a.in.ReliabilityPercent == 0:
		a.log.Step("life.a1", a1, low.cite, "", reliability).As(trace.Assumed)
	default:
		a.log.Step("life.a1", a1, low.cite, "", reliability)
	}
}
