package shaft

import (
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// guide is a table's range of guide values.
type guide struct {
	low, high float64
	cite      trace.Cite
}

var beltFactors = edition.Derive(func(e *edition.Edition) map[Drive]guide {
	table := map[Drive]guide{}
	for _, r := range e.Table("belt_factors").Rows {
		table[Drive(r.Text("drive"))] = guide{r.Number("low"), r.Number("high"), r.Cite()}
	}
	return table
})

type inducedRow struct {
	angleDeg, ratio float64
	cite            trace.Cite
}

var inducedRows = edition.Derive(func(e *edition.Edition) (rows []inducedRow) {
	for _, r := range e.Table("induced_axial_force").Rows {
		rows = append(rows, inducedRow{r.Number("contact_angle_deg"), r.Number("R"), r.Cite()})
	}
	return rows
})
