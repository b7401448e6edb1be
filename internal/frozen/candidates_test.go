package frozen

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/designtest"
	"asiento/internal/calc/pressfit"
	"asiento/internal/calc/seat"
)

const (
	steeringFile = "testdata/steering.jsonl"
	caseFiles    = "../calc/tool/testdata/*.jsonl"
)

// lookUp decodes a design that names its bearings by their codes.
func lookUp(input []byte, team []bearing.TeamRow) (*calc.Design, error) {
	d, err := decode(string(input))
	if err != nil {
		return nil, err
	}
	return d, d.LookUp(bearing.NewTeam(team).Resolve)
}

// steeringDesigns reads the designs that were written to reach what the generators miss.
func steeringDesigns() ([]*calc.Design, error) {
	lines, err := readLines(steeringFile)
	var designs []*calc.Design
	for i, line := range lines {
		var row struct {
			Design json.RawMessage   `json:"design"`
			Team   []bearing.TeamRow `json:"team"`
		}
		errRow := json.Unmarshal([]byte(line), &row)
		d, errDesign := lookUp(row.Design, row.Team)
		if err := errors.Join(errRow, errDesign); err != nil {
			return nil, fmt.Errorf("line %d of %s: %w", i+1, steeringFile, err)
		}
		designs = append(designs, d)
	}
	return designs, err
}

// workedCases reads the cases of the calculator "design", except those that are there to be refused.
func workedCases() ([]*calc.Design, error) {
	files, _ := filepath.Glob(caseFiles) // the pattern is constant and valid
	var designs []*calc.Design
	for _, file := range files {
		lines, err := readLines(file)
		if err != nil {
			return nil, err
		}
		for _, line := range lines {
			var row struct {
				Input struct {
					Tool  string          `json:"tool"`
					Input json.RawMessage `json:"input"`
				} `json:"input"`
			}
			if json.Unmarshal([]byte(line), &row) != nil || row.Input.Tool != "design" {
				continue
			}
			if d, err := lookUp(row.Input.Input, nil); err == nil {
				d.Rules = cmp.Or(d.Rules, seat.FAG)
				designs = append(designs, d)
			}
		}
	}
	return designs, nil
}

// generate steers some designs to where the editions differ, IT5 above 500 mm
// and every reliability, some to a fit that is searched for, and some to known balls or rollers.
func generate(seed uint64) *calc.Design {
	d, turn := designtest.Design(seed), seed/6
	switch seed % 6 {
	case 0:
		boreMM := []float64{530, 630, 710, 850, 1060, 1320, 1700}[turn%7]
		d.Positions = d.Positions[:1]
		p := &d.Positions[0]
		*p = calc.Position{
			ID: p.ID, Name: p.Name, Code: "Large", Role: p.Role, RadialN: new(900 * boreMM), OperatingC: p.OperatingC,
			Figures: bearing.Figures{
				Type: bearing.SphericalRoller, BoreMM: boreMM, OutsideMM: boreMM + 280, WidthMM: 185, DynamicKN: 9 * boreMM, StaticKN: 18 * boreMM,
			},
			ShaftClass: []string{"h5", "k5", "js5", "m5", "p5"}[turn%5], Reason: p.Reason,
		}
		d.Forces, d.Gears, d.Belts, d.Masses, d.Couples = nil, nil, nil, nil, nil
	case 1:
		d.Life.ReliabilityPercent = []float64{92, 95, 96, 97, 98, 98.5, 99, 99.5, 99.95}[turn%9]
	case 2:
		for i := range d.Seats {
			s := &d.Seats[i]
			s.Hole, s.Shaft, s.WantedMinUM, s.WantedMaxUM = "", "", new(float64(5+turn%20)), new(float64(90+turn%170))
			s.Wanted = []pressfit.Wanted{pressfit.WantedClearance, pressfit.WantedInterference}[turn%2]
		}
	case 3:
		p := &d.Positions[0]
		p.Mounting.RollerMM = math.Round(0.22*(p.Figures.OutsideMM-p.Figures.BoreMM)*10) / 10
		p.Rolling.Count = float64(7 + turn%6)
		if turn%2 == 0 {
			p.Rolling.LengthMM = math.Floor(0.5 * p.Figures.WidthMM)
		}
	}
	return d
}
