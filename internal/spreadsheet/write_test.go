package spreadsheet

import (
	"bytes"
	"testing"

	"github.com/xuri/excelize/v2"

	"asiento/internal/i18n"
)

var hostile = &Table{Name: "Fits", Header: []string{"Name", "Load"}, Rows: [][]Cell{
	{Text("=1+1"), Number(-4.5)},
	{Text(" @SUM(A1)"), Number(1.125)},
	{Text("piñón; 1,5"), Optional(nil)},
}}

func written(t *testing.T, table *Table, f Format, l i18n.Lang) *bytes.Buffer {
	t.Helper()
	var out bytes.Buffer
	if err := table.Write(&out, f, l); err != nil {
		t.Fatal(err)
	}
	return &out
}

func TestCSVFollowsTheLanguageAndHoldsNoFormula(t *testing.T) {
	for l, want := range map[i18n.Lang]string{
		i18n.English: "\ufeffName,Load\r\n'=1+1,-4.5\r\n' @SUM(A1),1.1250\r\n\"piñón; 1,5\",\r\n",
		i18n.Spanish: "\ufeffName;Load\r\n'=1+1;-4,5\r\n' @SUM(A1);1,1250\r\n\"piñón; 1,5\";\r\n",
	} {
		if got := written(t, hostile, CSV, l).String(); got != want {
			t.Errorf("%s: got %q, want %q", l.Code(), got, want)
		}
	}
}

func TestWorkbookKeepsTextAndNumbersApart(t *testing.T) {
	book, err := excelize.OpenReader(written(t, hostile, XLSX, i18n.Spanish))
	if err != nil {
		t.Fatal(err)
	}
	for cell, want := range map[string]struct {
		value string
		kind  excelize.CellType
	}{"A2": {"=1+1", excelize.CellTypeInlineString}, "B2": {"-4.5", excelize.CellTypeUnset}} {
		value, _ := book.GetCellValue("Fits", cell)
		kind, _ := book.GetCellType("Fits", cell)
		formula, _ := book.GetCellFormula("Fits", cell)
		if value != want.value || kind != want.kind || formula != "" {
			t.Errorf("%s holds %q of type %v with formula %q", cell, value, kind, formula)
		}
	}
}
