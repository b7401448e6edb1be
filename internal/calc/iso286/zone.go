package iso286

import (
	"encoding/json"
	"math"
	"strconv"

	"asiento/internal/calc/trace"
)

// Deviation is an exact length in hundredths of a micrometre, fine enough for
// half of IT01. In JSON it is a number of µm.
type Deviation int32

const (
	perMicron = 100
	// maxDeviationUM is above the coarsest tolerance, and keeps sums within a Deviation.
	maxDeviationUM = 100_000
)

// FromUM takes a length in µm to the nearest hundredth. One that is not a
// number within ±100 mm is refused at field.
func FromUM(field string, um float64) (Deviation, error) {
	if err := trace.Within(field, um, -maxDeviationUM, maxDeviationUM, trace.Micron); err != nil {
		return 0, err
	}
	return Tabulated(um), nil
}

// Tabulated is FromUM for a figure from a table, which needs no check.
func Tabulated(um float64) Deviation { return Deviation(math.Round(um * perMicron)) }

// UM is the length in µm.
func (d Deviation) UM() float64 { return float64(d) / perMicron }

// SizeMM is the size that lies this far from a nominal one.
func (d Deviation) SizeMM(nominalMM float64) float64 { return trace.Settle(nominalMM + d.UM()/1000) }

// Param is the length as a value of a step or a finding.
func (d Deviation) Param(name string) trace.Param { return trace.Exact(name, d.UM(), trace.Micron) }

// MarshalJSON writes the length in µm.
func (d Deviation) MarshalJSON() ([]byte, error) {
	return strconv.AppendFloat(nil, d.UM(), 'f', -1, 64), nil
}

// UnmarshalJSON reads a length in µm.
func (d *Deviation) UnmarshalJSON(text []byte) (err error) {
	var um float64
	if err = json.Unmarshal(text, &um); err == nil {
		*d, err = FromUM("", um)
	}
	return err
}

// Zone is a pair of limit deviations from the nominal size.
type Zone struct {
	Upper Deviation `json:"upper_um"`
	Lower Deviation `json:"lower_um"`
}

// Width is the tolerance.
func (z Zone) Width() Deviation { return z.Upper - z.Lower }

// SizesMM gives the largest and the smallest size of a part.
func (z Zone) SizesMM(nominalMM float64) (largest, smallest float64) {
	return z.Upper.SizeMM(nominalMM), z.Lower.SizeMM(nominalMM)
}
