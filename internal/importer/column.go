package importer

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/trace"
	"asiento/internal/form"
	"asiento/internal/spreadsheet"
)

// Column is a column of the file with what it is taken to hold.
type Column struct {
	Heading string
	Field   Field
	// Unit is that of the numbers that have none of their own.
	Unit string
	// Samples are the column's first few values.
	Samples []string

	aside  string
	symbol bool
}

// takeUnitsRow joins to the header a second row of it that holds only units.
func (l *List) takeUnitsRow() {
	if len(l.Rows) == 0 || l.HeaderRow == spreadsheet.NoHeader {
		return
	}
	header := slices.Clone(l.Header)
	for i, c := range l.Rows[0].Cells {
		switch text := c.String(); {
		case unitNamed(text) != "":
			header[i] += " [" + strings.Trim(text, "()[]") + "]"
		case text != header[i] && strings.Trim(text, "()[]-–— ") != "":
			return
		}
	}
	l.Header, l.Rows = header, l.Rows[1:]
}

func (l *List) mapColumns() {
	const samples = 3
	l.Columns = make([]Column, len(l.Header))
	for i, text := range l.Header {
		h := readHeading(text, l.Kind)
		c := Column{Heading: text, Field: h.field, Unit: h.unit, aside: h.aside, symbol: h.symbol}
		if f, chosen := l.choices.Fields[i]; chosen && (f == Ignored || slices.Contains(l.Kind.Fields(), f)) {
			c.Field, c.symbol = f, false
		}
		for j := 0; j < len(l.Rows) && len(c.Samples) < samples; j++ {
			if cell := l.Rows[j].Cell(i); cell.String() != "" {
				c.Samples = append(c.Samples, brief(cell.String()))
			}
		}
		l.Columns[i] = c
	}
	l.partDiameters()
	l.columns = map[Field]int{}
	for i, c := range l.Columns {
		if first, twice := l.columns[c.Field]; twice {
			l.remarks.ask(ColumnChoice, 0, i+1, "import.column_twice", l.columnParam("other", first), trace.Term("field", c.Field.Label()))
		} else if c.Field != Ignored {
			l.columns[c.Field] = i
		}
	}
	for _, f := range []Field{shaftName, code} {
		if !l.has(f) && f.spec().of(l.Kind) {
			l.remarks = append(l.remarks, Remark{Level: trace.Fail, Choice: ColumnChoice, Missing: f,
				Key: "import.column_missing", Params: []trace.Param{trace.Term("field", f.Label())}})
		}
	}
}

func (l *List) has(f Field) bool { return l.column(f) > 0 }

// column is the place of a field from 1, or 0.
func (l *List) column(f Field) int {
	if i, ok := l.columns[f]; ok {
		return i + 1
	}
	return 0
}

func (l *List) cell(row *spreadsheet.Row, f Field) spreadsheet.Cell { return row.Cell(l.column(f) - 1) }

// partDiameters mends a header whose d and D have lost their case: the bore is the smaller in every row.
func (l *List) partDiameters() {
	var at []int
	for i, c := range l.Columns {
		if c.Field == bore || c.Field == outside {
			at = append(at, i)
		}
	}
	if len(at) != 2 {
		return
	}
	first, second := &l.Columns[at[0]], &l.Columns[at[1]]
	if first.Field != second.Field || first.Unit != second.Unit {
		return
	}
	var orders []int
	for i := range l.Rows {
		a, errA := form.Diameter.Parse("", l.Rows[i].Cell(at[0]).String())
		b, errB := form.Diameter.Parse("", l.Rows[i].Cell(at[1]).String())
		if errA == nil && errB == nil {
			orders = append(orders, cmp.Compare(a, b))
		}
	}
	if orders = slices.Compact(orders); len(orders) != 1 || orders[0] == 0 {
		return
	}
	if orders[0] > 0 {
		first, second, at[0] = second, first, at[1]
	}
	if (first.symbol || first.Field == bore) && (second.symbol || second.Field == outside) {
		first.Field, second.Field = bore, outside
		l.remarks.add(trace.Note, 0, at[0]+1, "import.smaller_is_bore")
	}
}

var totalLabel = regexp.MustCompile(`(?i)^(grand |gran |sub-?)?(totals?|totales|sum|suma|average|promedio)\b`)

// dropOtherRows leaves out totals, and the notes below the table, and tells of each.
func (l *List) dropOtherRows() {
	end := len(l.Rows)
	for end > 0 && (l.isTotal(&l.Rows[end-1]) || l.isNote(&l.Rows[end-1])) {
		end--
	}
	kept := l.Rows[:0]
	for i, row := range l.Rows {
		if i < end && !l.isTotal(&row) {
			kept = append(kept, row)
		} else {
			l.remarks.add(trace.Note, row.Number, 0, "import.row_skipped", trace.Text("text", brief(strings.Join(row.Texts(), " "))))
		}
	}
	if l.Rows = kept; len(kept) == 0 {
		l.remarks.add(trace.Fail, 0, 0, "import.no_rows")
	}
}

func (l *List) namesBearing(row *spreadsheet.Row) bool {
	_, err := bearing.Decode(l.cell(row, code).String())
	return err == nil || !l.cell(row, bearingType).Empty()
}

func (l *List) isTotal(row *spreadsheet.Row) bool {
	texts := row.Texts()
	if len(texts) == 0 || !totalLabel.MatchString(texts[0]) {
		return false
	}
	// A shaft may be called Total, and its bearing be misspelt.
	named := l.cell(row, code).String()
	return (named == texts[0] || len(named) < 3) && !l.namesBearing(row)
}

// isNote knows a line of prose, which commas may have cut into cells, by its lack of a bearing and of figures.
func (l *List) isNote(row *spreadsheet.Row) bool {
	texts := row.Texts()
	if l.namesBearing(row) || len(texts) == 0 {
		return false
	}
	if len(texts) == 1 {
		return l.cell(row, code).Empty() || strings.Count(texts[0], " ") > 1 || !strings.ContainsAny(texts[0], "0123456789")
	}
	return strings.Contains(texts[0], ":") && !slices.ContainsFunc(texts[1:], func(t string) bool { return strings.ContainsAny(t, "0123456789") })
}
