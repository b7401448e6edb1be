package edition

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"asiento/internal/calc/trace"
)

// Table is one CSV file. Its first line is "# source: …", the standard or
// catalogue that a trace cites for it. The files are embedded and tested, so
// a malformed one is a bug and panics.
type Table struct {
	Name    string
	Source  string
	Columns []string
	Rows    []Row
}

// Row is one line of a table. An empty cell means no value, never zero.
type Row struct {
	table *Table
	Cells []string
}

// Table reads a table. Call it inside Derive, not for every calculation.
func (e *Edition) Table(name string) *Table {
	head, body, _ := bytes.Cut(e.file(name), []byte("\n"))
	source, ok := strings.CutPrefix(string(head), "# source: ")
	records, err := csv.NewReader(bytes.NewReader(body)).ReadAll()
	if !ok || err != nil || len(records) < 2 {
		panic(fmt.Sprintf("table %s needs a source line, a header and rows: %v", name, err))
	}
	t := &Table{Name: name, Source: source, Columns: records[0]}
	for _, cells := range records[1:] {
		t.Rows = append(t.Rows, Row{table: t, Cells: cells})
	}
	return t
}

// Text returns a cell.
func (r Row) Text(column string) string {
	i := slices.Index(r.table.Columns, column)
	if i < 0 {
		panic(fmt.Sprintf("table %s has no column %s", r.table.Name, column))
	}
	return r.Cells[i]
}

// Has reports whether a cell holds a value.
func (r Row) Has(column string) bool { return r.Text(column) != "" }

// Number returns a cell that must hold a number.
func (r Row) Number(column string) float64 {
	v, err := strconv.ParseFloat(r.Text(column), 64)
	if err != nil {
		panic(fmt.Sprintf("table %s, column %s: %v", r.table.Name, column, err))
	}
	return v
}

// Cite gives the table's source with the status in the row's "status" column.
func (r Row) Cite() trace.Cite { return r.CiteColumn("status") }

// CiteColumn is Cite for a table with a status for each group of columns.
func (r Row) CiteColumn(statusColumn string) trace.Cite {
	cite := trace.Cite{Source: r.table.Source}
	switch status := r.Text(statusColumn); status {
	case "two sources agree":
		cite.Status = trace.TwoSources
	case "one source":
		cite.Status = trace.OneSource
	case "ruling":
		cite.Status = trace.Ruling
	case "recalled, not checked":
		cite.Status = trace.Recalled
	default:
		panic(fmt.Sprintf("table %s has the unknown status %q", r.table.Name, status))
	}
	return cite
}

// Band is a range of sizes: over OverMM, up to and including UpToMM.
type Band struct{ OverMM, UpToMM float64 }

// Band reads the columns over_mm and up_to_mm; an empty upper limit is infinite.
func (r Row) Band() Band {
	b := Band{OverMM: r.Number("over_mm"), UpToMM: math.Inf(1)}
	if r.Has("up_to_mm") {
		b.UpToMM = r.Number("up_to_mm")
	}
	return b
}

// Holds reports whether a size lies in the band.
func (b Band) Holds(sizeMM float64) bool { return sizeMM > b.OverMM && sizeMM <= b.UpToMM }

// Interpolate gives the value at x on the straight line through two rows of a table, (x0, y0) and (x1, y1).
func Interpolate(x, x0, y0, x1, y1 float64) float64 { return y0 + (y1-y0)*(x-x0)/(x1-x0) }
