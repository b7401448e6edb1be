// Package grip judges whether each ring of a bearing holds on its seat, slides
// where it must, and bears the stress of its fit.
//
// An [Assembly] holds what does not depend on the tolerance classes; packages
// clearance and mounting build on it too. A [Model] adds the load. Its Verdict
// judges one fit without allocating, and Assess explains the same verdicts.
package grip

import (
	"cmp"
	"errors"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// Finish is how the seats are machined. Its term is "finish.<name>".
type Finish string

// The finishes; the empty one is ground.
const (
	Ground Finish = "ground"
	Turned Finish = "turned"
)

// Finishes lists the finishes, the default first.
func Finishes() []Finish { return []Finish{Ground, Turned} }

// Parts describes the shaft and the housing, beyond what [seat.Conditions] says of them.
type Parts struct {
	ShaftMaterial string `json:"shaft_material,omitempty"`
	// ShaftBoreMM is zero for a solid shaft, and HousingOutsideMM for a very thick housing.
	ShaftBoreMM      float64 `json:"shaft_bore_mm,omitempty"`
	HousingOutsideMM float64 `json:"housing_outside_mm,omitempty"`
	Finish           Finish  `json:"finish,omitempty"`
	// SmoothingUM takes the place of the figure that goes with Finish.
	SmoothingUM *float64 `json:"smoothing_um,omitempty"`
}

// Temperatures are those of one bearing's service.
type Temperatures struct {
	// AmbientC is taken as 20 °C if absent, and ColdestC as AmbientC.
	AmbientC        *float64 `json:"ambient_C,omitempty"`
	OperatingC      *float64 `json:"operating_C,omitempty"`
	ColdestC        *float64 `json:"coldest_C,omitempty"`
	InnerOverOuterK *float64 `json:"inner_over_outer_K,omitempty"`
}

// What can be meant. Package seat bounds the temperatures.
const (
	maxSmoothingUM = 100
	maxLoadN       = 1e12
	maxHousingMM   = 100000
	// leastWallMM is the least difference between the diameters of a part.
	leastWallMM = 0.1
)

// Check refuses parts that cannot go with the bearing, each at its JSON field.
func (p *Parts) Check(e *edition.Edition, f *bearing.Figures) error {
	var bore, outside error
	if p.ShaftBoreMM != 0 && !(p.ShaftBoreMM > 0 && p.ShaftBoreMM <= f.BoreMM-leastWallMM) {
		bore = trace.Refuse("shaft_bore_mm", "grip.shaft_bore", trace.Exact("d", f.BoreMM, trace.Millimetre))
	}
	if p.HousingOutsideMM != 0 && !(p.HousingOutsideMM >= f.OutsideMM+leastWallMM && p.HousingOutsideMM <= maxHousingMM) {
		outside = trace.Refuse("housing_outside_mm", "grip.housing_outside", trace.Exact("D", f.OutsideMM, trace.Millimetre))
	}
	_, material := e.Material("shaft_material", p.ShaftMaterial)
	return errors.Join(material, bore, outside,
		trace.OneOf("finish", cmp.Or(p.Finish, Ground), Finishes()...),
		trace.Optional("smoothing_um", p.SmoothingUM, 0, maxSmoothingUM, trace.Micron))
}

// Check refuses temperatures that cannot be meant, each at its JSON field.
func (t *Temperatures) Check() error {
	err := errors.Join(
		trace.Optional("ambient_C", t.AmbientC, seat.ColdestC, seat.HottestC, trace.Celsius),
		trace.Optional("operating_C", t.OperatingC, seat.ColdestC, seat.HottestC, trace.Celsius),
		trace.Optional("coldest_C", t.ColdestC, seat.ColdestC, seat.HottestC, trace.Celsius),
		trace.Optional("inner_over_outer_K", t.InnerOverOuterK, -seat.MaxGradientK, seat.MaxGradientK, trace.Kelvin))
	if err != nil || t.ColdestC == nil {
		return err
	}
	if *t.ColdestC > min(trace.Or(t.AmbientC, seat.HottestC), trace.Or(t.OperatingC, seat.HottestC)) {
		return trace.Refuse("coldest_C", "grip.coldest")
	}
	return nil
}

func micron(um float64) float64 { return trace.Round(um, trace.Micron) }
