package life

import (
	"slices"
	"strings"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// typedRow holds for some types and, unless names is empty, for some of their series or cages.
type typedRow struct {
	types, names []string
	design       string
	cited
}

type typedRows []typedRow

// find gives the first row that holds; its value is 0 if none does.
func (rows typedRows) find(t bearing.Type, design, name string) cited {
	for _, r := range rows {
		if r.design == design && slices.Contains(r.types, string(t)) && (len(r.names) == 0 || slices.Contains(r.names, name)) {
			return r.cited
		}
	}
	return cited{}
}

// heatRange is what a seal or a cage stands. brieflyC is 0 if it takes no more for a short while.
type heatRange struct {
	coldestC, hottestC, brieflyC float64
	cite                         trace.Cite
}

// limitTable has the limits that makers print. Only editions that check them have its tables.
type limitTable struct {
	figures                  map[string]cited
	least, cages, stabilised typedRows
	parts                    map[string]heatRange
	// induced is the axial force that a radial load of 1 induces, by contact angle.
	induced map[float64]float64
}

var limitTables = edition.Derive(func(e *edition.Edition) limitTable {
	t := limitTable{
		figures: map[string]cited{}, parts: map[string]heatRange{}, induced: map[float64]float64{},
		least:      readTyped(e.Table("least_load_factors"), "series", "factor"),
		cages:      readTyped(e.Table("guided_cages"), "cages", "ndm_in_grease"),
		stabilised: readTyped(e.Table("stabilised_rings"), "", "up_to_C"),
	}
	for _, r := range e.Table("makers_limits").Rows {
		t.figures[r.Text("name")] = cited{r.Number("value"), trace.Cite{Source: r.Text("publication"), Status: r.Cite().Status}}
	}
	for _, r := range e.Table("part_temperatures").Rows {
		t.parts[r.Text("part")] = heatRange{r.Number("coldest_C"), r.Number("hottest_C"), numberOrZero(r, "briefly_C"), r.Cite()}
	}
	for _, r := range e.Table("induced_axial_force").Rows {
		t.induced[r.Number("contact_angle_deg")] = r.Number("R")
	}
	return t
})

func readTyped(table *edition.Table, names, value string) (rows typedRows) {
	for _, r := range table.Rows {
		row := typedRow{types: strings.Fields(r.Text("types")), cited: cited{r.Number(value), r.Cite()}}
		if names != "" {
			row.names = strings.Fields(r.Text(names))
		}
		if slices.Contains(table.Columns, "design") {
			row.design = r.Text("design")
		}
		rows = append(rows, row)
	}
	return rows
}

// Limit gives a row of the table makers_limits. The names are constants of the
// program, so a missing one is a bug and panics.
func Limit(e *edition.Edition, name string) (float64, trace.Cite) {
	f, ok := limitTables.For(e).figures[name]
	if !ok {
		panic("makers_limits has no row " + name)
	}
	return f.value, f.cite
}

func (a *assessment) limit(name string) cited {
	value, cite := Limit(a.e, name)
	return cited{value, cite}
}

func (c cited) as(symbol string) trace.Param { return trace.Exact(symbol, c.value, trace.None) }
