package calc

import (
	"errors"

	"asiento/internal/calc/pressfit"
	"asiento/internal/calc/trace"
)

// evaluateSeats leaves out a seat that has no size yet.
func (v *evaluation) evaluateSeats() error {
	var errs []error
	for i := range v.design.Seats {
		s := &v.design.Seats[i]
		if s.SizeMM == 0 {
			continue
		}
		log := trace.Draft()
		defer log.Release()
		result, err := pressfit.Assess(v.e, s, log)
		r := SeatResult{ID: s.ID, Name: s.Name, Result: result}
		r.Checks.add(v.store, HubFit, log)
		r.Level = r.Checks.Worst()
		v.Seats, errs = append(v.Seats, r), append(errs, inRow("seats", i, err))
	}
	return errors.Join(errs...)
}
