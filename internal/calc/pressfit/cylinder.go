// Package pressfit calculates a hub on a shaft: the thick-cylinder equations,
// which also serve for bearing rings, and the seat of a gear, pulley, bush or
// plain bearing with its fit, stresses, holding force and joining temperature.
package pressfit

import "math"

// Elastic holds the elastic constants of a material.
type Elastic struct {
	ModulusGPa float64
	Poisson    float64
}

// Joint is two cylinders of equal length, one inside the other, in plane stress
// (Lamé; DIN 7190-1). A bearing's inner ring is the hub of its joint, and its
// outer ring the shaft. The caller sees to 0 ≤ ShaftBoreMM < SizeMM < HubOutsideMM.
type Joint struct {
	SizeMM       float64
	ShaftBoreMM  float64 // zero for a solid shaft
	HubOutsideMM float64 // zero for an infinitely thick hub
	Shaft, Hub   Elastic
}

// Hoop is the tangential stress at the four surfaces; tension is positive.
// For a solid shaft, ShaftBoreMPa is the stress at the centre.
type Hoop struct {
	HubOutsideMPa   float64
	HubBoreMPa      float64
	ShaftSurfaceMPa float64
	ShaftBoreMPa    float64
}

// A modulus in GPa is one in MPa times 1000, and a length in µm one in mm over
// 1000, so p[MPa]·d[mm]/E[GPa] is a length in µm without any factor.

// PressurePerUM is the contact pressure in MPa for 1 µm of diametral interference.
func (j Joint) PressurePerUM() float64 {
	hub := (wall(j.hubRatio()) + j.Hub.Poisson) / j.Hub.ModulusGPa
	shaft := (wall(j.shaftRatio()) - j.Shaft.Poisson) / j.Shaft.ModulusGPa
	return 1 / (j.SizeMM * (hub + shaft))
}

// PressureMPa is the contact pressure at an effective interference; a clearance gives zero.
func (j Joint) PressureMPa(interferenceUM float64) float64 {
	return max(interferenceUM, 0) * j.PressurePerUM()
}

// interferenceUM inverts PressureMPa: it is the interference to make, so that a
// pressure is left after smoothing and after temperature has added changeUM.
func (j Joint) interferenceUM(pressureMPa, smoothingUM, changeUM float64) float64 {
	return pressureMPa/j.PressurePerUM() + smoothingUM - changeUM
}

// Lame gives the hoop stresses under a contact pressure.
func (j Joint) Lame(pressureMPa float64) Hoop {
	hub, shaft := wall(j.hubRatio()), wall(j.shaftRatio())
	h := Hoop{
		HubOutsideMPa:   pressureMPa * (hub - 1),
		HubBoreMPa:      pressureMPa * hub,
		ShaftSurfaceMPa: -pressureMPa * shaft,
		ShaftBoreMPa:    -pressureMPa,
	}
	if j.ShaftBoreMM > 0 {
		h.ShaftBoreMPa = -pressureMPa * (shaft + 1)
	}
	return h
}

// Birnie gives the hoop strain times the modulus, σt − ν·σr, which the theory
// of the largest strain compares with the strength.
func (j Joint) Birnie(pressureMPa float64) Hoop {
	h := j.Lame(pressureMPa)
	h.HubBoreMPa += j.Hub.Poisson * pressureMPa
	h.ShaftSurfaceMPa += j.Shaft.Poisson * pressureMPa
	if j.ShaftBoreMM == 0 {
		h.ShaftBoreMPa = h.ShaftSurfaceMPa
	}
	return h
}

// HubGrowthUM is how much the hub's outside diameter grows under a contact pressure.
func (j Joint) HubGrowthUM(pressureMPa float64) float64 {
	return j.freeChangeUM(pressureMPa, j.hubRatio(), j.Hub)
}

// BoreShrinkageUM is how much the shaft's bore shrinks under a contact pressure.
func (j Joint) BoreShrinkageUM(pressureMPa float64) float64 {
	return j.freeChangeUM(pressureMPa, j.shaftRatio(), j.Shaft)
}

func (j Joint) freeChangeUM(pressureMPa, ratio float64, m Elastic) float64 {
	return 2 * pressureMPa * j.SizeMM * ratio / (m.ModulusGPa * (1 - ratio*ratio))
}

func (j Joint) hubRatio() float64 {
	if j.HubOutsideMM == 0 {
		return 0
	}
	return j.SizeMM / j.HubOutsideMM
}

func (j Joint) shaftRatio() float64 { return j.ShaftBoreMM / j.SizeMM }

// wall is (1 + q²)/(1 − q²) for a cylinder whose diameters have the ratio q.
func wall(q float64) float64 { return (1 + q*q) / (1 - q*q) }

// hubElasticShare is the share of its yield strength that a ductile hub with the
// ratio of diameters q takes as contact pressure (DIN 7190-1).
func hubElasticShare(q float64) float64 { return (1 - q*q) / math.Sqrt(3) }

// shaftElasticShare is the same share for a hollow shaft, at which Lamé's hoop stress at its bore reaches the yield strength.
func shaftElasticShare(q float64) float64 { return (1 - q*q) / 2 }
