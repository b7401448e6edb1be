package grip

import (
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// ExactChangeUM is [Joint.ChangeUM] before it is rounded.
func (j *Joint) ExactChangeUM(temperatureC float64) float64 {
	return seat.ExactThermalChange(j.e, j.Ring, j.SizeMM, j.Material, temperatureC)
}

// ExactGradientUM is a joint's GradientUM before it is rounded.
func (a *Assembly) ExactGradientUM(ring seat.Ring) float64 {
	if ring == seat.Inner {
		return 0
	}
	return iso286.GrowthUM(a.Outer.Material.Expansion, a.Outer.SizeMM, trace.Or(a.Conditions.RingOverHousingK, 0))
}

// HoldsFromUM is the least interference at 20 °C that holds the ring throughout its
// service. It is not rounded, since 0.1 µm can move the odds by more than a point.
func (m *Model) HoldsFromUM(ring seat.Ring) float64 {
	a, r := m.assembly, m.ring(ring)
	um := r.SmoothingUM - r.ExactChangeUM(r.loosest.temperatureC) - min(a.ExactGradientUM(ring), 0)
	if r.byFormula {
		um += exactHeatLoss(r.SizeMM, r.loosest.temperatureC-a.AmbientC)
	}
	if r.loadUM > 0 {
		load, _ := exactLoadLoss(&a.Bearing.Figures, *m.radialN)
		um += load * r.softness
	}
	return um
}

// SlidesUpToUM is the greatest interference at 20 °C, so zero or a clearance as a
// rule, that leaves the ring free throughout its service. It is not rounded either.
func (m *Model) SlidesUpToUM(ring seat.Ring) float64 {
	a, r := m.assembly, m.ring(ring)
	return -max(r.ExactChangeUM(a.OperatingC)+max(a.ExactGradientUM(ring), 0), r.ExactChangeUM(a.AmbientC), r.ExactChangeUM(a.ColdestC))
}
