// Package spreadsheet reads and writes tables as CSV and XLSX. It knows files and
// cells, and nothing of bearings.
package spreadsheet

import (
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"asiento/internal/form"
	"asiento/internal/i18n"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats that a table is written in.
const (
	CSV  Format = "csv"
	XLSX Format = "xlsx"
)

// Known reports whether a table can be written in the format.
func (f Format) Known() bool { return f == CSV || f == XLSX }

// MediaType is the format's Content-Type.
func (f Format) MediaType() string {
	if f == XLSX {
		return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	}
	return "text/csv; charset=utf-8"
}

// Table is a header and its rows.
type Table struct {
	// Name labels the tab of a workbook: at most 31 characters, none of []:*?/\.
	Name   string
	Header []string
	Rows   [][]Cell
	// More, if set, gives further rows, which are written as they come and not held.
	More iter.Seq[[]Cell]
}

// Write writes the table in a format. A CSV gets the separator and the decimal
// sign that a spreadsheet in that language expects.
func (t *Table) Write(w io.Writer, f Format, l i18n.Lang) error {
	if f == XLSX {
		return t.writeXLSX(w)
	}
	return t.writeCSV(w, l)
}

// likeFormula matches text that a spreadsheet would evaluate, with any
// apostrophes before it, so that the one added in a CSV can be taken off again.
var likeFormula = regexp.MustCompile(`^'*(?:[\t\r\n]|[\s\p{Z}]*[=+\-@＝＋－＠])`)

func inert(text string) string {
	if likeFormula.MatchString(text) {
		return "'" + text
	}
	return text
}

func (t *Table) writeCSV(w io.Writer, l i18n.Lang) error {
	// Without the byte-order mark Excel reads UTF-8 as its own code page.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	if l.Decimal("0.5") == "0,5" {
		out.Comma = ';'
	}
	var record []string
	for _, row := range t.all() {
		record = record[:0]
		for _, c := range row {
			if c.isNumber {
				record = append(record, form.Quantity{}.Format(c.number, l))
			} else {
				record = append(record, inert(c.text))
			}
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func (t *Table) withHeader() [][]Cell {
	header := make([]Cell, len(t.Header))
	for i, name := range t.Header {
		header[i] = Text(name)
	}
	return append([][]Cell{header}, t.Rows...)
}

// all gives the header and every row, with their indexes.
func (t *Table) all() iter.Seq2[int, []Cell] {
	return func(yield func(int, []Cell) bool) {
		held := t.withHeader()
		for i, row := range held {
			if !yield(i, row) {
				return
			}
		}
		if t.More != nil {
			i := len(held) - 1
			t.More(func(row []Cell) bool { i++; return yield(i, row) })
		}
	}
}

func (t *Table) writeXLSX(w io.Writer) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	tab := book.GetSheetName(0)
	if t.Name != "" {
		if err := book.SetSheetName(tab, t.Name); err != nil {
			return err
		}
		tab = t.Name
	}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	stream, err := book.NewStreamWriter(tab)
	if err != nil {
		return err
	}
	if err := t.stream(stream, bold); err != nil {
		return err
	}
	return book.Write(w)
}

func (t *Table) stream(out *excelize.StreamWriter, headerStyle int) error {
	rows := t.withHeader()
	for i := range t.Header {
		width := columnWidth(rows, i)
		if t.More != nil {
			width = max(width, unseenWidth)
		}
		if err := out.SetColWidth(i+1, i+1, width); err != nil {
			return err
		}
	}
	if err := out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	style := headerStyle
	for i, row := range t.all() {
		values := make([]any, len(row))
		for j, c := range row {
			switch {
			case c.isNumber:
				values[j] = c.number
			case c.text != "":
				values[j] = excelize.Cell{StyleID: style, Value: strings.ToValidUTF8(c.text, "\ufffd")}
			}
		}
		corner, err := excelize.CoordinatesToCellName(1, i+1)
		if err != nil {
			return err
		}
		if err := out.SetRow(corner, values); err != nil {
			return err
		}
		style = 0
	}
	return out.Flush()
}

// unseenWidth is the least width of a column whose rows are still to come.
const unseenWidth = 20

// columnWidth fits a column to its text, within reason.
func columnWidth(rows [][]Cell, column int) float64 {
	const least, most = 8, 48
	width := least
	for _, row := range rows {
		if column < len(row) {
			width = max(width, utf8.RuneCountInString(row[column].text))
		}
	}
	return float64(min(width, most) + 2)
}
