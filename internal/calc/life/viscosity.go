package life

import (
	"math"

	"asiento/internal/calc/trace"
)

// fastFromRPM is where the second equation of the rated viscosity takes over.
const fastFromRPM = 1000

// The constants of ν1 below that speed and from it on (ISO 281; NTN 2203/E, equations 3.10 and 3.11).
const (
	slowViscosityFactor, slowSpeedExponent = 45000, 0.83
	fastViscosityFactor                    = 4500
)

var (
	slowViscosityFormula = trace.Formula("%v · ({n})^−%v · ({dm})^−0.5", slowViscosityFactor, slowSpeedExponent)
	fastViscosityFormula = trace.Formula("%v · ({n})^−0.5 · ({dm})^−0.5", fastViscosityFactor)
)

// ratedViscosity is ν1 of ISO 281 in mm²/s: what the oil needs at operating
// temperature for κ = 1. It is 0, which means unknown, without a speed or a diameter.
func ratedViscosity(speedRPM, meanDiameterMM float64) float64 {
	n, dm := trace.Settle(speedRPM), trace.Settle(meanDiameterMM)
	switch {
	case !(n > 0 && dm > 0):
		return 0
	case n < fastFromRPM:
		return trace.Round(slowViscosityFactor*math.Pow(n, -slowSpeedExponent)/math.Sqrt(dm), trace.Viscosity)
	}
	return trace.Round(fastViscosityFactor/math.Sqrt(n*dm), trace.Viscosity)
}

// ExplainRatedViscosity is ratedViscosity with its step.
func ExplainRatedViscosity(speedRPM, meanDiameterMM float64, log *trace.Log) float64 {
	rated := ratedViscosity(speedRPM, meanDiameterMM)
	if rated == 0 {
		return 0
	}
	formula := fastViscosityFormula
	if trace.Settle(speedRPM) < fastFromRPM {
		formula = slowViscosityFormula
	}
	log.Step("life.rated_viscosity", trace.Exact("ν1", rated, trace.Viscosity), iso281, formula,
		trace.Exact("n", speedRPM, trace.RPM), trace.Exact("dm", meanDiameterMM, trace.Millimetre))
	return rated
}
