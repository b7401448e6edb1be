package tool

import (
	"cmp"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// DesignQuestion is a whole shaft, as the API's evaluate takes it.
type DesignQuestion struct {
	Header
	Input *calc.Design `json:"input,omitempty" required:"true" doc:"Codes are looked up in the built-in catalogue; any listed figures that are sent are ignored."`
}

// Design evaluates a whole shaft without a database.
func Design(e *edition.Edition, q DesignQuestion) (*calc.Result, error) {
	if q.Input == nil {
		return nil, trace.Refuse("input", "required")
	}
	result, err := evaluate(e, q.Input)
	return result, trace.Under("input.", err)
}

func evaluate(e *edition.Edition, d *calc.Design) (*calc.Result, error) {
	d.Rules = cmp.Or(d.Rules, seat.FAG)
	if len(d.Positions) > calc.MaxRows {
		return nil, trace.Refuse("positions", "design.too_many", trace.Exact("limit", calc.MaxRows, trace.None))
	}
	if err := d.CheckCaseLoads(); err != nil {
		return nil, err
	}
	if err := d.LookUp(bearing.Resolve); err != nil {
		return nil, err
	}
	return calc.Evaluate(e, d)
}
