package pressfit

import (
	"errors"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/trace"
)

// Kind is the part that sits on the shaft. Its term is "hub_kind.<kind>".
type Kind string

// The kinds. Only a plain bearing is judged differently: it must never be tight.
const (
	Gear         Kind = "gear"
	Pulley       Kind = "pulley"
	Bush         Kind = "bush"
	PlainBearing Kind = "plain_bearing"
)

// Kinds lists the kinds.
func Kinds() []Kind { return []Kind{Gear, Pulley, Bush, PlainBearing} }

// Wanted says what a wanted range measures. Its term is "wanted_fit.<name>".
type Wanted string

// The two measures.
const (
	WantedClearance    Wanted = "clearance"
	WantedInterference Wanted = "interference"
)

// Wanteds lists the measures.
func Wanteds() []Wanted { return []Wanted{WantedClearance, WantedInterference} }

// LoadKind is how the carried load varies. Its term is "hub_load.<kind>".
type LoadKind string

// The kinds of load.
const (
	Steady      LoadKind = "steady"
	Pulsating   LoadKind = "pulsating"
	Alternating LoadKind = "alternating"
)

// LoadKinds lists the kinds of load, the mildest first.
func LoadKinds() []LoadKind { return []LoadKind{Steady, Pulsating, Alternating} }

// Seat is a gear, pulley, bush or plain bearing on the shaft. Only SizeMM is required.
type Seat struct {
	ID   string   `json:"id,omitempty"`
	Name string   `json:"name,omitempty"`
	Kind Kind     `json:"kind,omitempty"`
	XMM  *float64 `json:"x_mm,omitempty"`

	SizeMM float64 `json:"size_mm,omitempty"`
	// The fit is two classes, or one interference, which is negative for a clearance.
	Hole           string   `json:"hole,omitempty"`
	Shaft          string   `json:"shaft,omitempty"`
	InterferenceUM *float64 `json:"interference_um,omitempty"`

	// Wanted is clearance for a plain bearing and otherwise interference, unless stated.
	Wanted      Wanted   `json:"wanted,omitempty"`
	WantedMinUM *float64 `json:"wanted_min_um,omitempty"`
	WantedMaxUM *float64 `json:"wanted_max_um,omitempty"`
	// Basis is the system in which fits are searched: the hole basis unless stated.
	Basis iso286.Basis `json:"basis,omitempty"`

	HubOutsideMM  *float64 `json:"hub_outside_mm,omitempty"`
	LengthMM      *float64 `json:"length_mm,omitempty"`
	ShaftBoreMM   float64  `json:"shaft_bore_mm,omitempty"`
	HubMaterial   Material `json:"hub_material,omitzero"`
	ShaftMaterial Material `json:"shaft_material,omitzero"`
	Friction      *float64 `json:"friction,omitempty"`
	SmoothingUM   *float64 `json:"smoothing_um,omitempty"`

	// AllowedStressMPa limits Lamé's hoop stress, in tension or compression, in both parts.
	AllowedStressMPa *float64 `json:"allowed_stress_MPa,omitempty"`
	// YieldSafety divides the elastic limits that the materials' yield strengths give.
	YieldSafety *float64 `json:"yield_safety,omitempty"`

	// Wheel is the id of the gear or pulley whose hub this is; empty is the one at XMM.
	// Keyed says that a key or splines carry the torque, and a shoulder the thrust.
	Wheel string `json:"wheel,omitempty" needs:"hub_loads"`
	Keyed bool   `json:"keyed,omitempty" needs:"hub_loads"`

	TorqueNm *float64 `json:"torque_Nm,omitempty"`
	AxialN   *float64 `json:"axial_N,omitempty"`
	LoadKind LoadKind `json:"load_kind,omitempty"`
	// SlipSafety takes the place of the safety that LoadKind gives.
	SlipSafety *float64 `json:"slip_safety,omitempty"`

	AmbientC *float64 `json:"ambient_C,omitempty"`
	ServiceC *float64 `json:"service_C,omitempty"`
	// HubHeatedK is how much warmer than the shaft the hub is while it is pressed on.
	HubHeatedK *float64 `json:"hub_heated_K,omitempty"`
}

const (
	minSizeMM    = 0.1
	maxLengthMM  = 100_000
	maxStressMPa = 5000
	maxRangeUM   = 20_000
)

// Check refuses bad input by its JSON field. ID and Name are the caller's to check.
func (s *Seat) Check(e *edition.Edition) error {
	sizeErr := trace.Within("size_mm", s.SizeMM, minSizeMM, iso286.MaxSizeMM, trace.Millimetre)
	if sizeErr == nil {
		sizeErr = errors.Join(s.checkFit(e), s.checkWalls())
	}
	return errors.Join(
		sizeErr,
		trace.OneOf("kind", s.Kind, "", Gear, Pulley, Bush, PlainBearing),
		trace.Optional("x_mm", s.XMM, -maxLengthMM, maxLengthMM, trace.Millimetre),
		s.checkWanted(),
		trace.Optional("length_mm", s.LengthMM, minSizeMM, maxLengthMM, trace.Millimetre),
		s.HubMaterial.check(e, "hub_material"),
		s.ShaftMaterial.check(e, "shaft_material"),
		trace.Optional("friction", s.Friction, 0.01, 1, trace.None),
		trace.Optional("smoothing_um", s.SmoothingUM, 0, 200, trace.Micron),
		trace.Optional("allowed_stress_MPa", s.AllowedStressMPa, 1, maxStressMPa, trace.Megapascal),
		trace.Optional("yield_safety", s.YieldSafety, 1, 10, trace.None),
		trace.Optional("torque_Nm", s.TorqueNm, 0, 1e9, trace.NewtonMetre),
		trace.Optional("axial_N", s.AxialN, 0, 1e9, trace.Newton),
		trace.OneOf("load_kind", s.LoadKind, "", Steady, Pulsating, Alternating),
		trace.Optional("slip_safety", s.SlipSafety, 1, 10, trace.None),
		trace.Optional("ambient_C", s.AmbientC, -60, 80, trace.Celsius),
		trace.Optional("service_C", s.ServiceC, -200, 400, trace.Celsius),
		trace.Optional("hub_heated_K", s.HubHeatedK, 0, 500, trace.Kelvin),
	)
}

func (s *Seat) checkFit(e *edition.Edition) error {
	switch {
	case s.Hole == "" && s.Shaft == "":
		tenthUM := s.SizeMM * 100
		return trace.Optional("interference_um", s.InterferenceUM, -min(tenthUM, maxRangeUM), min(tenthUM, maxRangeUM), trace.Micron)
	case s.InterferenceUM != nil:
		return trace.Refuse("interference_um", "pressfit.two_fits")
	}
	hole, shaft, err := s.classes()
	if err == nil {
		_, err = iso286.NewFit(e, s.SizeMM, hole, shaft)
	}
	return err
}

func (s *Seat) classes() (hole, shaft iso286.Class, err error) {
	hole, holeErr := iso286.ParseClass(s.Hole)
	shaft, shaftErr := iso286.ParseClass(s.Shaft)
	return hole, shaft, errors.Join(trace.At("hole", holeErr), trace.At("shaft", shaftErr))
}

func (s *Seat) checkWalls() error {
	const thinnestMM = 0.001
	var outsideErr, boreErr error
	if d := s.HubOutsideMM; d != nil && !(trace.Settle(*d-s.SizeMM) >= thinnestMM && *d <= maxLengthMM) {
		outsideErr = trace.Refuse("hub_outside_mm", "pressfit.hub_wall",
			trace.Exact("size", s.SizeMM, trace.Millimetre), trace.Exact("high", maxLengthMM, trace.Millimetre))
	}
	if d := s.ShaftBoreMM; !(trace.Settle(s.SizeMM-d) >= thinnestMM && (d == 0 || d >= thinnestMM)) {
		boreErr = trace.Refuse("shaft_bore_mm", "pressfit.shaft_wall", trace.Exact("size", s.SizeMM, trace.Millimetre))
	}
	return errors.Join(outsideErr, boreErr)
}

func (s *Seat) checkWanted() error {
	var rangeErr error
	switch low, high := s.WantedMinUM, s.WantedMaxUM; {
	case low == nil && high != nil:
		rangeErr = trace.Refuse("wanted_min_um", "required")
	case low != nil && high == nil:
		rangeErr = trace.Refuse("wanted_max_um", "required")
	case low != nil && *low >= *high:
		rangeErr = trace.Refuse("wanted_max_um", "pressfit.empty_range")
	}
	return errors.Join(
		rangeErr,
		trace.OneOf("wanted", s.Wanted, "", WantedClearance, WantedInterference),
		trace.Optional("wanted_min_um", s.WantedMinUM, -maxRangeUM, maxRangeUM, trace.Micron),
		trace.Optional("wanted_max_um", s.WantedMaxUM, -maxRangeUM, maxRangeUM, trace.Micron),
		trace.OneOf("basis", s.Basis, "", iso286.HoleBasis, iso286.ShaftBasis),
	)
}

// Joint gives the cylinders of a checked seat, for [Joint.Curves]. It reports
// false without the hub's outside diameter.
func (s *Seat) Joint(e *edition.Edition) (Joint, bool) {
	hub, shaft := s.HubMaterial.figures(e), s.ShaftMaterial.figures(e)
	return Joint{
		SizeMM:       s.SizeMM,
		ShaftBoreMM:  s.ShaftBoreMM,
		HubOutsideMM: trace.Or(s.HubOutsideMM, 0),
		Shaft:        Elastic{shaft.ModulusGPa, shaft.Poisson},
		Hub:          Elastic{hub.ModulusGPa, hub.Poisson},
	}, s.HubOutsideMM != nil
}
