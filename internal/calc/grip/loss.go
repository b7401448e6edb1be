package grip

import (
	"math"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/trace"
)

// The coefficients of NTN 2203/E, for mm, N and K, giving µm.
const (
	lightLoadFactor = 0.08
	heavyLoadFactor = 0.02
	heavyAboveC0    = 0.3
	heatFactor      = 0.0015
)

var (
	lightLoadFormula = trace.Formula("%v · √({d} · {Fr}/{B})", lightLoadFactor)
	heavyLoadFormula = trace.Formula("%v · {Fr}/{B}", heavyLoadFactor)
	heatFormula      = trace.Formula("%v · {d} · {T−Ta}", heatFactor)
)

// lightLoadLossUM is the interference that an ordinary radial load takes from an inner ring (NTN 2203/E, equation 7.1).
func lightLoadLossUM(boreMM, widthMM, radialN float64) float64 {
	return lightLoadFactor * math.Sqrt(boreMM*radialN/widthMM)
}

// heavyLoadLossUM is the interference that a heavy radial load takes (NTN 2203/E, equation 7.2).
func heavyLoadLossUM(widthMM, radialN float64) float64 { return heavyLoadFactor * radialN / widthMM }

// heatLossUM is the interference that an inner ring loses when the bearing is warmer
// than its surroundings (NTN 2203/E, equation 7.3).
func heatLossUM(boreMM, overAmbientK float64) float64 { return heatFactor * boreMM * overAmbientK }

// loadLoss takes the heavy-load formula above 0.3 C0, but only where it gives
// more, or the loss would fall as the load rises. An unknown C0 counts as exceeded.
func loadLoss(f *bearing.Figures, radialN float64) (um float64, heavy bool) {
	um, heavy = exactLoadLoss(f, radialN)
	return micron(um), heavy
}

func exactLoadLoss(f *bearing.Figures, radialN float64) (um float64, heavy bool) {
	lightUM := trace.Settle(lightLoadLossUM(f.BoreMM, f.WidthMM, radialN))
	heavyUM := trace.Settle(heavyLoadLossUM(f.WidthMM, radialN))
	if radialN > trace.Settle(heavyAboveC0*1000*f.StaticKN) && heavyUM > lightUM {
		return heavyUM, true
	}
	return lightUM, false
}

// ExplainLoadLoss gives and records the interference in µm that a radial load
// takes from an inner ring. The figures must hold d and B. Only the step is rounded.
func ExplainLoadLoss(f *bearing.Figures, radialN float64, log *trace.Log) float64 {
	um, heavy := exactLoadLoss(f, radialN)
	result, load, width := trace.Num("ΔF", um, trace.Micron), trace.Num("Fr", radialN, trace.Newton), trace.Exact("B", f.WidthMM, trace.Millimetre)
	if heavy {
		log.Step("grip.heavy_load_loss", result, lossCite, heavyLoadFormula, load, width)
	} else {
		log.Step("grip.load_loss", result, lossCite, lightLoadFormula, trace.Exact("d", f.BoreMM, trace.Millimetre), load, width)
	}
	return um
}

// heatLoss counts no gain for a bearing that is cooler than its surroundings.
func heatLoss(boreMM, overAmbientK float64) float64 {
	return micron(exactHeatLoss(boreMM, overAmbientK))
}

func exactHeatLoss(boreMM, overAmbientK float64) float64 {
	return trace.Settle(heatLossUM(boreMM, max(overAmbientK, 0)))
}

// ExplainHeatLoss gives and records the interference in µm that an inner ring
// loses by being warmer than its shaft. Only the step is rounded.
func ExplainHeatLoss(boreMM, overAmbientK float64, log *trace.Log) float64 {
	um := exactHeatLoss(boreMM, overAmbientK)
	log.Step("grip.heat_loss", trace.Num("ΔT", um, trace.Micron), lossCite, heatFormula,
		trace.Exact("d", boreMM, trace.Millimetre), trace.Exact("T−Ta", max(overAmbientK, 0), trace.Kelvin))
	return um
}
