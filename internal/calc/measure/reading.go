// Package measure judges a machined seat from its measured diameters: size at
// 20 °C, ovality and taper, and the grip and clearance of the assembly that it makes.
package measure

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"asiento/internal/calc/clearance"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/grip"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// Position is one bearing as it was designed.
type Position struct {
	Assembly       *grip.Assembly
	Grip           *grip.Model
	Clearance      *clearance.Model
	Shaft, Housing Seat
}

// Seat is a seat as it is drawn. Without Limits it cannot be measured; Fit is nil where no ring sits on it.
type Seat struct {
	SizeMM float64
	Limits *iso286.Zone
	Form   seat.Form
	Fit    *seat.Fit
}

func (p *Position) seat(ring seat.Ring) *Seat {
	if ring == seat.Inner {
		return &p.Shaft
	}
	return &p.Housing
}

// Other is the bearing's other ring.
func Other(ring seat.Ring) seat.Ring {
	if ring == seat.Inner {
		return seat.Outer
	}
	return seat.Inner
}

// Count is the number of diameters of one seat.
const Count = 4

// Measurement is what was read off one seat.
type Measurement struct {
	// DiametersMM are in plane A at 0° and 90°, then in plane B at 0° and 90°.
	DiametersMM [Count]float64 `json:"diameters_mm"`
	PartC       float64        `json:"part_C"`
	// InstrumentC is that of a steel instrument. Without it the instrument is taken to read true.
	InstrumentC *float64 `json:"instrument_C,omitempty"`
}

// The fields of the temperatures.
const (
	PartField       = "part_C"
	InstrumentField = "instrument_C"
)

// DiameterField is the field of a diameter.
func DiameterField(i int) string { return "diameters_mm." + strconv.Itoa(i) }

// Label names the place of a diameter in any language.
func Label(i int) string { return [Count]string{"A 0°", "A 90°", "B 0°", "B 90°"}[i] }

// These figures are rulings: beyond the first three an input is refused, and beyond the rest it is asked about.
const (
	coldestC, hottestC = -20, 100
	furthestShare      = 0.1

	usualFromC, usualUpToC = 10, 40
	doubtfulTolerances     = 2
)

// Reading is one diameter at 20 °C.
type Reading struct {
	SizeMM      float64 `json:"size_mm"`
	DeviationUM float64 `json:"deviation_um"`
	// BeyondUM is how far it lies above the upper limit or, if negative, below the lower one.
	BeyondUM float64 `json:"beyond_um,omitempty"`
}

func micron(um float64) float64 { return trace.Round(um, trace.Micron) }

// Check refuses what cannot be meant, each at its field. A diameter of zero is one that has not been taken yet.
func (p *Position) Check(ring seat.Ring, m *Measurement) error {
	s := p.seat(ring)
	if s.Limits == nil {
		return trace.Refuse("ring", "measure.no_limits")
	}
	errs := []error{
		trace.Within(PartField, m.PartC, coldestC, hottestC, trace.Celsius),
		trace.Optional(InstrumentField, m.InstrumentC, coldestC, hottestC, trace.Celsius),
	}
	for i, mm := range m.DiametersMM {
		if near := math.Abs(mm-s.SizeMM) <= furthestShare*s.SizeMM; mm != 0 && !near {
			errs = append(errs, trace.Refuse(DiameterField(i), "measure.far", trace.Exact("size", s.SizeMM, trace.Millimetre)))
		}
	}
	return errors.Join(errs...)
}

func (p *Position) instrumentSteel() edition.Material {
	steel, _ := p.Assembly.Edition.Material("", edition.Steel) // every edition has this row
	return steel
}

var (
	partFormula       = trace.Formula("−{α} · {d} · ({T} − %v °C)", iso286.ReferenceC)
	instrumentFormula = trace.Formula("{d} · ({αi} · ({Ti} − %[1]v °C) − {α} · ({T} − %[1]v °C))", iso286.ReferenceC)
)

// strainUMPerM is how much longer a material is at a temperature than at the reference temperature of ISO 1.
func strainUMPerM(expansion, temperatureC float64) float64 {
	return expansion * (temperatureC - iso286.ReferenceC)
}

// correctionUM is what takes a reading to 20 °C. A warm part is too large, and a warm instrument reads too little.
func (p *Position) correctionUM(ring seat.Ring, m *Measurement) float64 {
	strain := -strainUMPerM(p.Assembly.Joint(ring).Material.Expansion, m.PartC)
	if m.InstrumentC != nil {
		strain = trace.Settle(strain) + trace.Settle(strainUMPerM(p.instrumentSteel().Expansion, *m.InstrumentC))
	}
	return micron(strain * p.seat(ring).SizeMM / 1000)
}

// Correct takes the diameters of a checked measurement to 20 °C. One that has not been taken stays zero.
func (p *Position) Correct(ring seat.Ring, m *Measurement) (readings [Count]Reading) {
	s, correction := p.seat(ring), p.correctionUM(ring, m)
	for i, mm := range m.DiametersMM {
		if mm != 0 {
			um := micron(micron(mm*1000) - micron(s.SizeMM*1000) + correction)
			readings[i] = Reading{SizeMM: trace.Settle(s.SizeMM + um/1000), DeviationUM: um, BeyondUM: beyondUM(s.Limits, um)}
		}
	}
	return readings
}

func beyondUM(limits *iso286.Zone, deviationUM float64) float64 {
	return trace.Settle(deviationUM - min(max(deviationUM, limits.Lower.UM()), limits.Upper.UM()))
}

// Doubts lists the fields of a checked measurement that look like a slip of the finger: an unusual
// temperature, or a diameter that is two tolerances outside its limits or one away from the others.
func (p *Position) Doubts(ring seat.Ring, m *Measurement) []string {
	var fields []string
	if m.PartC < usualFromC || m.PartC > usualUpToC {
		fields = append(fields, PartField)
	}
	if c := m.InstrumentC; c != nil && (*c < usualFromC || *c > usualUpToC) {
		fields = append(fields, InstrumentField)
	}
	toleranceUM, readings := p.seat(ring).Limits.Width().UM(), p.Correct(ring, m)
	for i, r := range readings {
		if math.Abs(r.BeyondUM) > doubtfulTolerances*toleranceUM || strayUM(readings, i) > toleranceUM {
			fields = append(fields, DiameterField(i))
		}
	}
	return fields
}

// strayUM is how far a reading is from the median of the other three; zero until all have been taken.
func strayUM(readings [Count]Reading, i int) float64 {
	var others []float64
	for j, r := range readings {
		if r.SizeMM == 0 {
			return 0
		}
		if j != i {
			others = append(others, r.DeviationUM)
		}
	}
	slices.Sort(others)
	return micron(math.Abs(readings[i].DeviationUM - others[1]))
}
