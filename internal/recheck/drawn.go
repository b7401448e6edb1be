package recheck

import (
	"fmt"
	"strings"

	"github.com/go-json-experiment/json"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// outcome is what a recheck needs of a stored [calc.Result]. Most of a result is its steps, which are skipped.
type outcome struct {
	Checks    []check `json:"checks"`
	Positions []struct {
		ID      string          `json:"id"`
		Bearing bearing.Bearing `json:"bearing"`
		Shaft   drawnSeat       `json:"shaft"`
		Housing drawnSeat       `json:"housing"`
		Checks  []check         `json:"checks"`
	} `json:"positions"`
	Seats []struct {
		ID     string `json:"id"`
		Result struct {
			Candidates []struct {
				Hole  string `json:"hole"`
				Shaft string `json:"shaft"`
			} `json:"candidates"`
		} `json:"result"`
		Checks []check `json:"checks"`
	} `json:"seats"`
}

type drawnSeat struct {
	Class string `json:"class"`
}

type check struct {
	Subject  calc.Subject    `json:"subject"`
	Findings []trace.Finding `json:"findings"`
}

func readOutcome(result []byte) (*outcome, error) {
	var o outcome
	if err := json.Unmarshal(result, &o); err != nil {
		return nil, fmt.Errorf("decode the stored result: %w", err)
	}
	return &o, nil
}

// pin states in the design every class that it left to the recommendation or to the search for a fit.
// The clearance group needs no pin: it is typed or in the code, and never follows the advice.
func (o *outcome) pin(own *edition.Edition, d *calc.Design) {
	for i := range o.Positions {
		drawn := &o.Positions[i]
		if p := d.Position(drawn.ID); p != nil {
			p.ShaftClass, p.HousingClass = drawn.Shaft.Class, drawn.Housing.Class
		}
	}
	for i := range o.Seats {
		drawn := &o.Seats[i]
		s, found := d.Seat(drawn.ID), drawn.Result.Candidates
		if s == nil || len(found) == 0 || s.Hole != "" || s.Shaft != "" || s.InterferenceUM != nil {
			continue
		}
		s.Hole, s.Shaft = found[0].Hole, found[0].Shaft
		// A stated fit gets more checks than a searched one. What its own edition says of it is not news.
		if stated, err := calc.Evaluate(own, d); err == nil {
			for _, c := range stated.Seat(s.ID).Checks {
				drawn.Checks = append(drawn.Checks, check{c.Subject, c.Findings})
			}
		}
	}
}

// PartAt finds the position or hub that a JSON path leads into.
func PartAt(d *calc.Design, path string) Part {
	for i := range d.Positions {
		if strings.HasPrefix(path, fmt.Sprintf("positions.%d.", i)) {
			return Part{d.Positions[i].ID, d.Positions[i].Name}
		}
	}
	for i := range d.Seats {
		if strings.HasPrefix(path, fmt.Sprintf("seats.%d.", i)) {
			return Part{d.Seats[i].ID, d.Seats[i].Name}
		}
	}
	return Part{}
}

// Redrawn is a class on the drawing that differs between two results of one design.
type Redrawn struct {
	Part Part
	// Ring is empty for a hub, whose fit has both classes.
	Ring seat.Ring
	// Before is never empty: a seat that had no class was not made to one.
	Before, After string
}

// Redrawings lists the classes that change, since they follow the recommendation or the search for a fit.
func Redrawings(before *calc.Record, after *calc.Result) ([]Redrawn, error) {
	o, err := readOutcome(before.Result)
	if err != nil {
		return nil, err
	}
	var list []Redrawn
	add := func(part Part, ring seat.Ring, was, is string) {
		if was != "" && was != is {
			list = append(list, Redrawn{part, ring, was, is})
		}
	}
	for i := range o.Positions {
		if was, is := &o.Positions[i], after.Position(o.Positions[i].ID); is != nil {
			add(Part{is.ID, is.Name}, seat.Inner, was.Shaft.Class, is.Shaft.Class.String())
			add(Part{is.ID, is.Name}, seat.Outer, was.Housing.Class, is.Housing.Class.String())
		}
	}
	for _, was := range o.Seats {
		if is, found := after.Seat(was.ID), was.Result.Candidates; is != nil && is.Result.Range == nil && len(found) > 0 {
			add(Part{is.ID, is.Name}, "", found[0].Hole+"/"+found[0].Shaft, bestOf(is.Result.Candidates))
		}
	}
	return list, nil
}

func bestOf(fits []iso286.Fit) string {
	if len(fits) == 0 {
		return ""
	}
	return fits[0].Hole.String() + "/" + fits[0].Shaft.String()
}

// Pin states the class in the design as it was drawn.
func (c *Redrawn) Pin(d *calc.Design) {
	switch c.Ring {
	case seat.Inner:
		d.Position(c.Part.ID).ShaftClass = c.Before
	case seat.Outer:
		d.Position(c.Part.ID).HousingClass = c.Before
	default:
		hub := d.Seat(c.Part.ID)
		hub.Hole, hub.Shaft, _ = strings.Cut(c.Before, "/")
	}
}
