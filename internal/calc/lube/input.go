// Package lube judges a bearing's lubrication and its seal: the oil film, grease
// or oil, fill and relubrication, friction, and the seal's surface speed.
package lube

import (
	"errors"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/life"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// Method is how the lubricant reaches the bearing. Its term is "lube_method.<method>".
type Method string

// The methods.
const (
	Grease         Method = "grease"
	OilBath        Method = "oil_bath"
	CirculatingOil Method = "circulating_oil"
	OilAir         Method = "oil_air"
	OilJet         Method = "oil_jet"
)

// Methods lists the methods, from slow to fast.
func Methods() []Method { return []Method{Grease, OilBath, CirculatingOil, OilAir, OilJet} }

func (m Method) oil() bool { return m != "" && m != Grease }

func (m Method) param() trace.Param { return trace.Term("method", "lube_method."+string(m)) }

// Surroundings shorten a grease's service. Their term is "surroundings.<name>".
type Surroundings string

// The surroundings.
const (
	Clean    Surroundings = "clean"
	Ordinary Surroundings = "ordinary"
	Dirty    Surroundings = "dirty"
)

// AllSurroundings lists the surroundings, the best first.
func AllSurroundings() []Surroundings { return []Surroundings{Clean, Ordinary, Dirty} }

// Lubricant is what a shaft's bearings share. Every member is optional. The
// viscosities of a grease are those of its base oil.
type Lubricant struct {
	Method Method `json:"method,omitempty"`
	// State one of Grade, Viscosity40 and Viscosity.
	Grade       *float64 `json:"iso_vg,omitempty"`
	Viscosity40 *float64 `json:"viscosity_40C_mm2s,omitempty"`
	// Viscosity is that at the operating temperature.
	Viscosity *float64 `json:"viscosity_mm2s,omitempty"`
	// Viscosity100 or Index gives the fall with temperature; without them the index is 95.
	Viscosity100 *float64 `json:"viscosity_100C_mm2s,omitempty"`
	Index        *float64 `json:"viscosity_index,omitempty"`

	// B1 and B2 are the oil's pressure-viscosity coefficient and its density,
	// each over that of a mineral oil.
	B1        *float64 `json:"B1,omitempty"`
	B2        *float64 `json:"B2,omitempty"`
	Synthetic bool     `json:"synthetic,omitempty"`
	// EP says that the lubricant has extreme-pressure additives of proven effect.
	EP bool `json:"ep_additives,omitempty"`

	Surroundings  Surroundings `json:"surroundings,omitempty"`
	VerticalShaft bool         `json:"vertical_shaft,omitempty"`

	// FlowLMin is the circulating oil that passes through each bearing, and RiseK is how much it warms there.
	FlowLMin *float64 `json:"oil_flow_l_min,omitempty" needs:"axial_limits"`
	RiseK    *float64 `json:"oil_rise_K,omitempty" needs:"axial_limits"`
}

// Check refuses bad input by its JSON field.
func (l *Lubricant) Check(e *edition.Edition) error {
	return errors.Join(
		trace.OneOf("method", l.Method, "", Grease, OilBath, CirculatingOil, OilAir, OilJet),
		trace.Optional("viscosity_40C_mm2s", l.Viscosity40, 1, 10_000, trace.Viscosity),
		trace.Optional("viscosity_mm2s", l.Viscosity, 0.1, 100_000, trace.Viscosity),
		trace.Optional("viscosity_100C_mm2s", l.Viscosity100, 0.5, 2000, trace.Viscosity),
		trace.Optional("viscosity_index", l.Index, 0, 400, trace.None),
		trace.Optional("B1", l.B1, 0.1, 5, trace.None),
		trace.Optional("B2", l.B2, 0.5, 3, trace.None),
		trace.OneOf("surroundings", l.Surroundings, "", Clean, Ordinary, Dirty),
		l.checkViscosities(tables.For(e)), l.checkCooling(),
	)
}

func (l *Lubricant) checkCooling() error {
	switch {
	case l.FlowLMin == nil && l.RiseK == nil:
		return nil
	case l.FlowLMin == nil:
		return trace.Refuse("oil_flow_l_min", "required")
	case l.RiseK == nil:
		return trace.Refuse("oil_rise_K", "required")
	case l.Method != CirculatingOil && l.Method != OilJet:
		return trace.Refuse("oil_flow_l_min", "limit.flow_method")
	}
	return errors.Join(trace.Within("oil_flow_l_min", *l.FlowLMin, 0, 1000, trace.None), trace.Within("oil_rise_K", *l.RiseK, 0, 100, trace.Kelvin))
}

func (l *Lubricant) checkViscosities(t *tableSet) error {
	at40, known := l.at40(t)
	switch {
	case l.Grade != nil && t.grade(*l.Grade) == nil:
		return trace.Refuse("iso_vg", "choice", trace.Text("choices", t.gradeList))
	case l.Grade != nil && l.Viscosity40 != nil:
		return trace.Refuse("viscosity_40C_mm2s", "lube.two_viscosities")
	case known && l.Viscosity != nil:
		return trace.Refuse("viscosity_mm2s", "lube.two_viscosities")
	case l.Viscosity100 != nil && l.Index != nil:
		return trace.Refuse("viscosity_index", "lube.two_slopes")
	case !known && (l.Viscosity100 != nil || l.Index != nil):
		return trace.Refuse("viscosity_40C_mm2s", "required")
	case l.Viscosity100 != nil && *l.Viscosity100 >= at40:
		return trace.Refuse("viscosity_100C_mm2s", "lube.thickens", trace.Exact("ν40", at40, trace.Viscosity))
	}
	return nil
}

func (l *Lubricant) at40(t *tableSet) (mm2s float64, known bool) {
	if l.Grade != nil {
		if g := t.grade(*l.Grade); g != nil {
			return g.at40, true
		}
	}
	return trace.Or(l.Viscosity40, 0), l.Viscosity40 != nil
}

// SealKind is a seal beside the bearing. Its term is "seal_kind.<kind>".
type SealKind string

// The seals. Lip is a radial shaft seal of nitrile rubber.
const (
	Gap             SealKind = "gap"
	Labyrinth       SealKind = "labyrinth"
	Felt            SealKind = "felt"
	Lip             SealKind = "lip"
	VRing           SealKind = "v_ring"
	VRingStationary SealKind = "v_ring_stationary"
)

// SealKinds lists the seals, those without contact first.
func SealKinds() []SealKind { return []SealKind{Gap, Labyrinth, Felt, Lip, VRing, VRingStationary} }

// Seal is the external seal of one position.
type Seal struct {
	Kind SealKind `json:"seal,omitempty"`
	// DiameterMM is that of the surface on which the seal runs.
	DiameterMM *float64 `json:"seal_diameter_mm,omitempty"`
}

// Check refuses bad input by its JSON field.
func (s *Seal) Check() error {
	return errors.Join(
		trace.OneOf("seal", s.Kind, "", Gap, Labyrinth, Felt, Lip, VRing, VRingStationary),
		trace.Optional("seal_diameter_mm", s.DiameterMM, 0.1, 10_000, trace.Millimetre),
	)
}

// Duty is one bearing at work. Only Bearing is required; nil or empty is unknown.
type Duty struct {
	Bearing  *bearing.Bearing
	Pairing  life.Pairing
	SpeedRPM *float64
	// Load is Fr and Fa, and Equivalent is P and P0, of the whole position.
	Load       *life.Load
	Equivalent *life.Loads
	Rotating   seat.Ring
	Role       seat.Role
	// TemperatureC is that of the bearing in operation.
	TemperatureC *float64
	Seal         Seal
	// RequiredLifeH is set against the grease life of a closed bearing; zero is none.
	RequiredLifeH float64
	// OfCycle is the method that the whole duty cycle needs, for a lubricant that states none.
	OfCycle Method
}
