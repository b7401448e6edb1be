package iso286

const (
	// ReferenceC is the temperature at which sizes and their limits hold (ISO 1).
	ReferenceC = 20
	// RoomC stands in for an ambient or workshop temperature that is not stated.
	RoomC = ReferenceC
)

// GrowthUM is how much a size grows when it warms, α · d · ΔT, for a coefficient of
// expansion in µm/(m·K). With the difference of two parts' coefficients it is the
// change of their fit (NTN 2203/E, chapter 7).
func GrowthUM(expansion, sizeMM, riseK float64) float64 {
	return expansion * sizeMM / 1000 * riseK
}

// RiseK is the rise of temperature that makes a size grow by growthUM. It inverts [GrowthUM].
func RiseK(expansion, sizeMM, growthUM float64) float64 {
	return 1000 * growthUM / (expansion * sizeMM)
}
