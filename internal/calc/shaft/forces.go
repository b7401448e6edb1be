package shaft

import (
	"math"

	"asiento/internal/calc/trace"
)

const (
	standardGravity = 9.80665 // m/s²
	// halfMinuteS turns π · n in r/min into rad/s.
	halfMinuteS = 30
	// powerFactor turns kW over mm/min into N.
	powerFactor = 6e7
	// TorqueFactor turns kW over r/min into N·m.
	TorqueFactor = powerFactor / 2000 / math.Pi
)

var (
	weightFormula     = trace.Formula("{m} · %v", standardGravity)
	unbalanceFormula  = trace.Formula("10⁻⁶ · {U} · (π · {n}/%v)²", halfMinuteS)
	tangentialFormula = trace.Formula("%v·10⁷ · {P}/(π · {dp} · {n})", powerFactor/1e7)
)

// weightN is the weight of a mass under standard gravity.
func weightN(massKG float64) float64 { return massKG * standardGravity }

// unbalanceN is the centrifugal force of an unbalance, U · ω².
func unbalanceN(unbalanceGMM, speedRPM float64) float64 {
	omega := speedRPM * math.Pi / halfMinuteS
	return unbalanceGMM * 1e-6 * omega * omega
}

// tangentialN is the force at the pitch circle of a gear or pulley (NTN 2203/E, equations 4.3 and 4.19).
func tangentialN(powerKW, pitchDiameterMM, speedRPM float64) float64 {
	return powerFactor * powerKW / (math.Pi * pitchDiameterMM * speedRPM)
}

// separatingN is the force that pushes two gears apart (NTN 2203/E, equations 4.4a and 4.4b).
func separatingN(tangentialN, pressureAngleDeg, helixAngleDeg float64) float64 {
	return math.Abs(tangentialN) * math.Tan(radians(pressureAngleDeg)) / math.Cos(radians(helixAngleDeg))
}

// helixThrustN is the axial force of a helical gear (NTN 2203/E, equation 4.6).
func helixThrustN(tangentialN, helixAngleDeg float64) float64 {
	return tangentialN * math.Tan(radians(helixAngleDeg))
}

// Prevails reports whether a steady or a turning load is at least twice the other,
// and so decides how the rings are loaded. It is a ruling.
func Prevails(loadN, otherN float64) bool { return loadN >= 2*otherN }
