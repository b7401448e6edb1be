package life

import (
	"errors"
	"math"
	"strconv"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/trace"
)

// Input is one bearing position and its service.
type Input struct {
	Bearing *bearing.Bearing
	Pairing Pairing
	// ClearanceRows is as for [Equivalent].
	ClearanceRows string
	// Cases has one case for steady service, and none while the load is unknown.
	Cases []Case
	// LoadUnknown is set if the cases give only speeds and temperatures.
	LoadUnknown bool
	// ViscosityMM2S is that of the oil, or of a grease's base oil, at operating temperature; 0 is unknown.
	ViscosityMM2S float64
	TemperatureC  *float64
	Shock         bool
	Rings
	Goal
	Setting
}

// Oil is the viscosity of an oil, or of a grease's base oil; 0 is unknown.
type Oil struct {
	// FilmMM2S is the one that κ takes, which differs from MM2S for a synthetic oil.
	MM2S, FilmMM2S float64
}

// Case is one state of service.
type Case struct {
	Name string
	// SharePercent is the share of the time; a lone case needs none. In a
	// duty cycle, a case without a share counts only for static safety and speed.
	SharePercent float64
	// SpeedRPM is in cycles a minute if the bearing oscillates; 0 is standing and nil unknown.
	SpeedRPM *float64
	// Mean is the load for fatigue. Peak is that for static safety and for what
	// the type can carry; a component below Mean's is raised to it.
	Mean, Peak Load
	// Trough is the low end of a load that rises and falls; nil if it is steady.
	Trough *Load
	// CrestAxialN is the high end of a thrust that rises and falls. A peak beyond it is a shock.
	CrestAxialN float64
	// Brief is set if the case lasts about 1000 turns at a time, or fewer.
	Brief bool
	// TemperatureC and Oil take the place of the position's.
	TemperatureC *float64
	Oil          *Oil
}

// Rings says how a position's raceways differ from those that the ratings presume.
type Rings struct {
	// HardnessFactor is the maker's factor for a raceway below 58 HRC; 0 is none.
	HardnessFactor float64 `json:"hardness_factor,omitempty"`
	// HeatStabilised rings are treated for the operating temperature.
	HeatStabilised bool `json:"heat_stabilised,omitempty"`
}

// Goal is what a shaft's bearings must achieve, and under which conditions. All of it is optional.
type Goal struct {
	ReliabilityPercent float64 `json:"reliability_percent,omitempty"`
	// A typed life takes the place of its class's.
	MachineClass    MachineClass `json:"machine_class,omitempty"`
	RequiredHours   float64      `json:"required_life_h,omitempty"`
	VehicleClass    VehicleClass `json:"vehicle_class,omitempty"`
	RequiredKM      float64      `json:"required_life_km,omitempty"`
	WheelDiameterMM float64      `json:"wheel_diameter_mm,omitempty"`
	// OscillationDeg is the amplitude γ, from the middle to either end.
	OscillationDeg float64   `json:"oscillation_deg,omitempty"`
	Quietness      Quietness `json:"quietness,omitempty"`
	// Smooth service is free of vibration; shock overrules it.
	Smooth bool    `json:"smooth,omitempty"`
	A23    float64 `json:"a23,omitempty"`
	// EC takes the place of the contamination level's factor.
	Contamination Contamination `json:"contamination,omitempty"`
	EC            *float64      `json:"eC,omitempty"`
	EPAdditives   bool          `json:"ep_additives,omitempty"`
	// BasicLife says that the typed life must be reached by L10, as a machine class's must.
	BasicLife bool `json:"basic_life,omitempty" needs:"basic_life"`
}

// MachineClass names a guide value of life in hours. Its term is "machine_class.<value>".
type MachineClass string

// MachineClasses lists the classes by rising life.
func MachineClasses() []MachineClass {
	return []MachineClass{"household", "short_periods", "intermittent_reliable", "eight_hours", "continuous", "waterworks", "power_plant"}
}

// VehicleClass names a guide value of life in km. Its term is "vehicle_class.<value>".
type VehicleClass string

// VehicleClasses lists the classes by rising life.
func VehicleClasses() []VehicleClass {
	return []VehicleClass{"car", "truck", "goods_wagon", "tram", "passenger_coach", "railcar", "locomotive"}
}

// Quietness is how much quiet running matters; empty counts as normal. Its term is "quietness.<value>".
type Quietness string

// The demands on quiet running.
const (
	NoiseUnimportant Quietness = "unimportant"
	NormalQuietness  Quietness = "normal"
	VeryQuiet        Quietness = "high"
)

// Quietnesses lists the demands, the lowest first.
func Quietnesses() []Quietness { return []Quietness{NoiseUnimportant, NormalQuietness, VeryQuiet} }

// Contamination is a level of ISO 281. Its term is "contamination.<value>".
type Contamination string

// NormalCleanliness is assumed when neither a level nor eC is given.
const NormalCleanliness Contamination = "normal_cleanliness"

// Contaminations lists the levels, the cleanest first.
func Contaminations() []Contamination {
	return []Contamination{
		"extreme_cleanliness", "high_cleanliness", NormalCleanliness, "slight_contamination",
		"typical_contamination", "severe_contamination", "very_severe_contamination",
	}
}

// Check refuses each bad value at its JSON field.
func (g *Goal) Check() error {
	errs := []error{
		unsetOrWithin("reliability_percent", g.ReliabilityPercent, basicReliability, 99.95, trace.Percent),
		unsetOrOneOf("machine_class", g.MachineClass, MachineClasses),
		unsetOrWithin("required_life_h", g.RequiredHours, 1, 1e7, trace.Hours),
		unsetOrOneOf("vehicle_class", g.VehicleClass, VehicleClasses),
		unsetOrWithin("required_life_km", g.RequiredKM, 10, 1e8, trace.Kilometre),
		unsetOrWithin("wheel_diameter_mm", g.WheelDiameterMM, 10, 10000, trace.Millimetre),
		unsetOrWithin("oscillation_deg", g.OscillationDeg, 0.1, 3600, trace.Degree),
		unsetOrOneOf("quietness", g.Quietness, Quietnesses),
		unsetOrWithin("a23", g.A23, 0.01, largestAISO, trace.None),
		unsetOrOneOf("contamination", g.Contamination, Contaminations),
	}
	if g.EC != nil {
		errs = append(errs, trace.Within("eC", *g.EC, 0, 1, trace.None))
	}
	if g.OscillationDeg != 0 && (g.WheelDiameterMM != 0 || g.VehicleClass != "" || g.RequiredKM != 0) {
		errs = append(errs, trace.Refuse("oscillation_deg", "life.oscillating_wheel"))
	}
	return errors.Join(errs...)
}

// EquivalentRPM turns the cycles a minute of an oscillating bearing into the
// speed that sweeps the same angle. For one that rotates it returns the speed.
func (g *Goal) EquivalentRPM(speed float64) float64 {
	if g.OscillationDeg == 0 {
		return trace.Settle(speed)
	}
	return trace.Round(turnsPerCycle(g.OscillationDeg)*speed, trace.RPM)
}

// Check refuses a bad factor at "hardness_factor".
func (r Rings) Check() error {
	return unsetOrWithin("hardness_factor", r.HardnessFactor, 0.05, 1, trace.None)
}

// Check refuses bad values at "share_percent", "speed_rpm", "radial_N",
// "axial_N", "peak_radial_N", "peak_axial_N" and "temperature_C".
func (c *Case) Check() error {
	errs := []error{
		unsetOrWithin("share_percent", c.SharePercent, 0.0001, 100, trace.Percent),
		c.Mean.Check(), trace.Under("peak_", c.Peak.Check()),
	}
	if c.SpeedRPM != nil {
		errs = append(errs, trace.Within("speed_rpm", *c.SpeedRPM, 0, 1e6, trace.RPM))
	}
	errs = append(errs, trace.Optional("temperature_C", c.TemperatureC, -273, 1000, trace.Celsius))
	return errors.Join(errs...)
}

// Check refuses each bad value at its JSON field: the bearing's under
// "bearing.", and a case's under "cases.0." and so on.
func (in *Input) Check() error {
	errs := []error{
		trace.Under("bearing.", in.Bearing.Check()), in.Pairing.Check(in.Bearing.Type), in.Rings.Check(), in.Goal.Check(),
		unsetOrWithin("viscosity_mm2s", in.ViscosityMM2S, 0.1, 1e6, trace.Viscosity),
	}
	if in.TemperatureC != nil {
		errs = append(errs, trace.Within("temperature_C", *in.TemperatureC, -273, 1000, trace.Celsius))
	}
	var total float64
	for i := range in.Cases {
		errs = append(errs, trace.Under("cases."+strconv.Itoa(i)+".", in.Cases[i].Check()))
		total += in.Cases[i].SharePercent
	}
	// Three shares of 33.3 % are a whole.
	const slackPercent = 0.5
	total = trace.Settle(total)
	if trace.Finite(total) && math.Abs(total-100) > slackPercent && (len(in.Cases) > 1 || total != 0) {
		errs = append(errs, trace.Refuse("cases", "life.shares", trace.Exact("total", total, trace.Percent)))
	}
	return errors.Join(errs...)
}

func unsetOrWithin(field string, v, low, high float64, u trace.Unit) error {
	if v == 0 {
		return nil
	}
	return trace.Within(field, v, low, high, u)
}

func unsetOrOneOf[T ~string](field string, v T, choices func() []T) error {
	if v == "" {
		return nil
	}
	return trace.OneOf(field, v, choices()...)
}

// basicReliability is that of L10, in per cent.
const basicReliability = 90

// largestAISO is the limit that ISO 281 sets to the life modification factor.
const largestAISO = 50
