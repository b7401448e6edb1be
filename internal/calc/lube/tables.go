package lube

import (
	"math"
	"slices"
	"strings"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

var (
	fagCite = trace.Cite{Source: "FAG WL 41 520", Status: trace.OneSource}
	skfCite = trace.Cite{Source: "SKF PUB 17000/1", Status: trace.OneSource}
)

// figure is one tabulated number.
type figure struct {
	value float64
	cite  trace.Cite
}

// typeRow is a row that holds for some bearing types. Without series it holds for all of theirs.
type typeRow struct {
	variant string
	series  []string
	values  [4]float64 // an empty cell is 0
	cite    trace.Cite
}

func (r *typeRow) holds(series string) bool {
	return len(r.series) == 0 || slices.Contains(r.series, series)
}

type byType map[bearing.Type][]typeRow

type grade struct {
	number, at40 float64
	// line is that of a mineral oil, unless the grade is too thin for ASTM D341.
	line   walther
	inD341 bool
	at100  float64
	cite   trace.Cite
}

// indexRow gives the viscosities at 40 °C of the reference oils of index 0 and
// 100, as quadratics in the viscosity at 100 °C.
type indexRow struct {
	upTo      float64
	low, high [3]float64
}

type tableSet struct {
	guides    map[string]figure
	grades    []grade
	gradeList string
	index     []indexRow
	indexCite trace.Cite

	greaseSpeeds, intervals, friction, palmgren byType
}

var tables = edition.Derive(func(e *edition.Edition) tableSet {
	t := tableSet{
		guides:       map[string]figure{},
		greaseSpeeds: readByType(e.Table("grease_speed_limits"), "ndm_C_over_P_15", "ndm_C_over_P_8", "ndm_C_over_P_4"),
		intervals:    readByType(e.Table("relubrication_types"), "K"),
		friction:     readByType(e.Table("friction_constant"), "mu_min", "mu_max"),
		palmgren:     readByType(e.Table("friction_palmgren"), "f0_grease", "f0_oil", "f1_coefficient", "f1_exponent"),
	}
	for _, r := range e.Table("lubrication_guides").Rows {
		t.guides[r.Text("name")] = figure{r.Number("value"), trace.Cite{Source: r.Text("publication"), Status: r.Cite().Status}}
	}
	for _, r := range e.Table("astm_d2270").Rows {
		row := indexRow{math.Inf(1), [3]float64{r.Number("a"), r.Number("b"), r.Number("c")}, [3]float64{r.Number("d"), r.Number("e"), r.Number("f")}}
		if r.Has("up_to_mm2s") {
			row.upTo = r.Number("up_to_mm2s")
		}
		t.index, t.indexCite = append(t.index, row), r.Cite()
	}
	var names []string
	for _, r := range e.Table("iso3448_grades").Rows {
		g := grade{number: r.Number("grade"), at40: r.Number("viscosity_40C_mm2s"), cite: r.Cite()}
		g.at100, g.inD341 = t.at100(g.at40, t.guide("viscosity_index").value)
		if g.inD341 {
			g.line = newWalther(g.at40, g.at100)
		}
		t.grades, names = append(t.grades, g), append(names, r.Text("grade"))
	}
	t.gradeList = strings.Join(names, ", ")
	return t
})

func readByType(table *edition.Table, columns ...string) byType {
	rows := byType{}
	for _, r := range table.Rows {
		row := typeRow{cite: r.Cite()}
		if slices.Contains(table.Columns, "case") {
			row.variant = r.Text("case")
		}
		if slices.Contains(table.Columns, "series") {
			row.series = strings.Fields(r.Text("series"))
		}
		for i, column := range columns {
			if r.Has(column) {
				row.values[i] = r.Number(column)
			}
		}
		for name := range strings.FieldsSeq(r.Text("types")) {
			rows[bearing.Type(name)] = append(rows[bearing.Type(name)], row)
		}
	}
	return rows
}

// find returns the row for a bearing's type and series, or nil.
func (t byType) find(b *bearing.Bearing, variant string) *typeRow {
	rows := t[b.Type]
	for i := range rows {
		if rows[i].variant == variant && rows[i].holds(b.Series) {
			return &rows[i]
		}
	}
	return nil
}

// guide returns a row of lubrication_guides. The names are constants of the
// program, so a missing one is a bug and panics.
func (t *tableSet) guide(name string) figure {
	f, ok := t.guides[name]
	if !ok {
		panic("lubrication_guides has no row " + name)
	}
	return f
}

func (t *tableSet) grade(number float64) *grade {
	for i := range t.grades {
		if t.grades[i].number == number {
			return &t.grades[i]
		}
	}
	return nil
}
