package life

import "asiento/internal/calc/trace"

// The shares of the smaller load in the mean of a steady and a rotating one.
const smallerShare, smallerSquareShare = 0.3, 0.2

var steadyPlusRotatingFormula = trace.Formula("{F1} + %v · {F2} + %v · ({F2})²/{F1}", smallerShare, smallerSquareShare)

// linearMeanN is the mean of a load that rises linearly (NTN 2203/E, equation 4.25).
func linearMeanN(leastN, mostN float64) float64 { return (leastN + 2*mostN) / 3 }

// combinedMeanN is the mean of a steady and a rotating load (NSK E1102e, equations 5.23 and 5.24).
func combinedMeanN(largerN, smallerN float64) float64 {
	return largerN + smallerShare*smallerN + smallerSquareShare*smallerN*smallerN/largerN
}

// LinearRise is the mean of a load that varies linearly between two
// magnitudes, given in either order, at a steady speed. The log may be nil.
func LinearRise(fromN, toN float64, log *trace.Log) float64 {
	least, most := min(fromN, toN), max(fromN, toN)
	mean := trace.Round(linearMeanN(least, most), trace.Newton)
	if log != nil && least != most {
		log.Step("life.linear_rise", trace.Exact("Fm", mean, trace.Newton), trace.Cite{Source: "SKF, NSK, NTN", Status: trace.TwoSources},
			"({Fmin} + 2 · {Fmax})/3", trace.Num("Fmin", least, trace.Newton), trace.Num("Fmax", most, trace.Newton))
	}
	return mean
}

// SteadyPlusRotating is the mean of a steady radial load and one that turns with
// the shaft, such as an unbalance. Their peak is their sum. The log may be nil.
func SteadyPlusRotating(steadyN, rotatingN float64, log *trace.Log) float64 {
	larger, smaller := max(steadyN, rotatingN), min(steadyN, rotatingN)
	if smaller <= 0 {
		return trace.Round(larger, trace.Newton)
	}
	mean := trace.Round(combinedMeanN(larger, smaller), trace.Newton)
	if log != nil {
		log.Step("life.steady_plus_rotating", trace.Exact("Fm", mean, trace.Newton), trace.Cite{Source: "NSK, Rolling Bearings", Status: trace.OneSource},
			steadyPlusRotatingFormula, trace.Num("F1", larger, trace.Newton), trace.Num("F2", smaller, trace.Newton))
	}
	return mean
}
