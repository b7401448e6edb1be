package editor

import (
	"errors"
	"strconv"

	"asiento/internal/calc"
	"asiento/internal/calc/trace"
)

// Clean gives a design that came as JSON the treatment of one that was typed:
// its texts are cleaned and limited, and its choices are ones that the page
// offers. A refusal's field counts rows, as a calculation's does.
func Clean(d *calc.Design) error {
	errs := []error{shaftFields().Clean("", d)}
	for _, l := range lists() {
		errs = append(errs, l.clean(d))
	}
	return errors.Join(append(errs, d.CheckCaseLoads())...)
}

func (l list[T]) clean(d *calc.Design) error {
	rows := *l.rows(d)
	if len(rows) > calc.MaxRows {
		return trace.Refuse(l.name, "design.too_many", trace.Exact("limit", calc.MaxRows, trace.None))
	}
	var errs []error
	for i := range rows {
		errs = append(errs, l.fields.Clean(rowPrefix(l.name, strconv.Itoa(i)), &rows[i]))
	}
	return errors.Join(errs...)
}
