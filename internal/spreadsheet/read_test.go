package spreadsheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

func known(heading string) bool { return slices.Contains([]string{"Name", "Code", "Load"}, heading) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// outcome is a list in one line, or its refusal.
func outcome(content []byte, o Options) string {
	l, err := Read(content, o, known)
	if err != nil {
		return err.Error()
	}
	text := strings.Join(l.Header, "|")
	for _, row := range l.Rows {
		var cells []string
		for _, c := range row.Cells {
			if err := c.Check(); err != nil {
				cells = append(cells, err.Error())
			} else {
				cells = append(cells, c.String())
			}
		}
		text += " / " + strings.Join(cells, "|")
	}
	return text
}

const (
	plain     = "Name;Code;Load\npiñón;6205;4,2\nB;6206;\n"
	plainRead = "Name|Code|Load / piñón|6205|4,2 / B|6206"
)

func TestTextAsPeopleSaveIt(t *testing.T) {
	tabs := strings.ReplaceAll(plain, ";", "\t")
	for name, text := range map[string]string{
		"plain":            plain,
		"byte-order mark":  "\ufeff" + plain,
		"UTF-16":           must(utf.UTF16(utf.LittleEndian, utf.UseBOM).NewEncoder().String(tabs)),
		"UTF-16, unmarked": must(utf.UTF16(utf.BigEndian, utf.IgnoreBOM).NewEncoder().String(plain)),
		"Windows-1252":     must(charmap.Windows1252.NewEncoder().String(plain)),
		"old Mac lines":    strings.ReplaceAll(plain, "\n", "\r"),
		"loose accents":    strings.ReplaceAll(plain, "ñ", "n\u0303"),
		"commas":           "Name, Code, Load,\r\n\"piñón\", 6205, \"4,2\",\r\nB,6206,,",
		"sep line":         "sep=|\n" + strings.ReplaceAll(plain, ";", "|"),
		"titles":           "List, by hand, of May;;\n;;\n" + plain + ";;\n \n",
		"repeated header":  strings.Replace(plain, "B;", "Name;Code;Load\nB;", 1),
		"code fence":       "```csv\n" + plain + "```\n",
	} {
		if got := outcome([]byte(text), Options{}); got != plainRead {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestWhatIsOpenOrWrongIsNamed(t *testing.T) {
	cyrillic := must(charmap.Windows1251.NewEncoder().String("Name;Code\nОпора;6205"))
	for _, c := range []struct {
		text string
		o    Options
		want string
	}{
		{cyrillic, Options{}, "encoding: sheet.code_page"},
		{cyrillic, Options{Encoding: "windows-1251"}, "Name|Code / Опора|6205"},
		{must(charmap.Macintosh.NewEncoder().String(plain)), Options{}, "encoding: sheet.code_page"},
		{must(charmap.CodePage850.NewEncoder().String(plain)), Options{}, "encoding: sheet.code_page"},
		{strings.Replace(plain, "ó", "\xf3", 1), Options{}, "file: sheet.mixed_encoding"},
		{"Name,Code\n\"A,6205\nB,6206\n", Options{}, "file: sheet.open_quote"},
		{"Name,Code\n1.5\" shaft,#REF!\n", Options{}, "Name|Code / 1.5\" shaft|: sheet.error_value"},
		{"A\t6205\nB\t6206", Options{}, "| / A|6205 / B|6206"},
		{"x;y\nA;B", Options{HeaderRow: NoHeader}, "| / x|y / A|B"},
		{plain, Options{HeaderRow: 9}, "header-row: sheet.no_such_row"},
		{" \n", Options{}, "file: sheet.empty"},
		{"%PDF-1.7", Options{}, "file: sheet.not_a_table"},
		{"PK\x03\x04 cut off", Options{}, "file: sheet.not_a_table"},
		{"\xd0\xcf\x11\xe0\xa1", Options{}, "file: sheet.old_workbook"},
		{strings.Repeat("x", MaxBytes+1), Options{}, "file: sheet.too_large"},
		{"Name,Code\n" + strings.Repeat("a,1\n", MaxRows+1), Options{}, "file: sheet.too_many_rows"},
		{"Name,Code\n" + strings.Repeat("a,", MaxColumns) + "a", Options{}, "file: sheet.too_wide"},
	} {
		if got := outcome([]byte(c.text), c.o); got != c.want {
			t.Errorf("%.40q: got %.80s, want %s", c.text, got, c.want)
		}
	}
	if l, err := Read([]byte("Name,Code\n"+strings.Repeat("a,1\n", MaxRows)), Options{}, known); err != nil || len(l.Rows) != MaxRows {
		t.Errorf("a list at the limit: %v", err)
	}
}

func TestRowsAreNumberedAsInASpreadsheet(t *testing.T) {
	l := must(Read([]byte("Title\n\nName,Code\n\"two\nlines\",1\n\nB,2"), Options{}, known))
	if l.HeaderRow != 3 || l.Rows[0].Number != 4 || l.Rows[1].Number != 6 {
		t.Errorf("%+v", l)
	}
}

func TestWorkbooksWithSeveralSheetsAndMergedCells(t *testing.T) {
	book := excelize.NewFile()
	put := func(tab, corner string, values ...any) {
		must(book.NewSheet(tab))
		must(0, book.SetSheetRow(tab, corner, &values))
	}
	put("Sheet1", "A1", "A cover page")
	put("List", "B2", "Name", "Code", "Load")
	put("List", "B3", "Input", 6205, 0.1+0.2+1.2)
	put("List", "C4", "6206", "1.500")
	put("List", "B5", "Output", 45000)
	must(0, book.MergeCell("List", "B3", "B4"))
	must(0, book.SetCellStyle("List", "C5", "C5", must(book.NewStyle(&excelize.Style{NumFmt: 14}))))
	const want = "|Name|Code|Load / |Input|6205|1.5 / |Input|6206|1.500 / |Output|: sheet.date"
	if got := outcome(must(book.WriteToBuffer()).Bytes(), Options{}); got != want {
		t.Error(got)
	}
	put("Old", "A1", "Name", "Code")
	content := must(book.WriteToBuffer()).Bytes()
	if open, chosen := outcome(content, Options{}), outcome(content, Options{Tab: "List"}); open != "sheet: sheet.which_tab" || chosen != want {
		t.Error(open, chosen)
	}
	must(0, book.SetSheetVisible("Old", false))
	if got := outcome(must(book.WriteToBuffer()).Bytes(), Options{}); got != want {
		t.Error(got)
	}
}

// workbookParts are the files of a small workbook. Each has a place, %s, for more.
var workbookParts = [...][2]string{
	{"xl/s.xml", `<worksheet><sheetData><row><c t="inlineStr"><is><r><t>Na</t></r><r><t>me</t></r></is></c>` +
		`<c t="s"><v>0</v></c></row>%s</sheetData></worksheet>`},
	{"xl/workbook.xml", `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="a"/>%s</sheets></workbook>`},
	{"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/>` +
		`<Relationship Id="b" Type="x/worksheet" Target="s.xml"/><Relationship Type="x/sharedStrings" Target="t.xml"/>` +
		`<Relationship Type="x/styles" Target="y.xml"/>%s</Relationships>`},
	{"xl/t.xml", `<sst><si><t>Code</t></si>%s</sst>`},
	{"xl/y.xml", `<styleSheet>%s<cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`},
}

// workbookOf packs workbookParts, with a text in the place of each. The first is the rows below the header.
func workbookOf(more ...string) []byte {
	var out bytes.Buffer
	files := zip.NewWriter(&out)
	for i, part := range workbookParts {
		header, text := &zip.FileHeader{Name: part[0]}, ""
		if i < len(more) {
			text = more[i]
		}
		if len(text) > MaxBytes {
			header.Method = zip.Deflate
		}
		must(fmt.Fprintf(must(files.CreateHeader(header)), part[1], text))
	}
	return must(&out, files.Close()).Bytes()
}

func TestFormulasAndTheLimitsOfAWorkbook(t *testing.T) {
	for rows, want := range map[string]string{
		`<row><c t="str"><f>A9</f><v>A</v></c><c><f>6200+5</f><v>6205</v></c></row>`: "Name|Code / A|6205",
		`<row><c><f>1+1</f></c><c t="e"><v>#DIV/0!</v></c></row>`:                    "Name|Code / : sheet.uncalculated|: sheet.error_value",
		`<row r="1048576"><c r="B1048576"><v>1</v></c><c r="XFD1048576"/></row>`:     "Name|Code / |1",
		`<row><c r="XFD2"><v>1</v></c></row>`:                                        "file: sheet.too_wide",
		`<row><c t="s"><v>7</v></c></row>`:                                           "file: sheet.not_a_table",
		strings.Repeat("<a>", 200):                                                   "file: sheet.not_a_table",
		strings.Repeat(" ", maxUnzippedBytes):                                        "file: sheet.too_large_unzipped",
	} {
		if got := outcome(workbookOf(rows), Options{}); got != want {
			t.Errorf("%.60s: %s", rows, got)
		}
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	table := &Table{Header: []string{"Name", "Code"}}
	texts := []string{"=1+1", "'=1", "-x", "'quoted'", "a;b,\"c\"", "two\nlines", "ñ 🔩", "_x0041_"}
	for _, text := range texts {
		table.Rows = append(table.Rows, []Cell{Text(text), Number(7)})
	}
	want := "Name|Code / " + strings.Join(texts, "|7 / ") + "|7"
	for _, f := range []Format{CSV, XLSX} {
		for _, l := range i18n.Langs() {
			if got := outcome(written(t, table, f, l).Bytes(), Options{}); got != want {
				t.Errorf("%s in %s: %q", f, l.Code(), got)
			}
		}
	}
}

// FuzzRead takes its input as a file, or as the XML in one part of a workbook.
// What is read must be clean, in order, and the same after it is written and read again.
func FuzzRead(f *testing.F) {
	const rows = `<row r="3"><c r="A3" s="1"><v>1.5</v></c><c t="s"><v>0</v></c></row><row><c><f/></c><c t="b"><v>1</v></c></row>` +
		`<row><c t="e"><v>#N/A</v></c><c t="str"><v>a_x000D_b</v></c></row><mergeCell ref="A3:A9"/>`
	for part, seed := range []string{
		rows, `<sheet name="T" state="visible" r:id="b"/>`, `<Relationship Id="a" Type="x/worksheet" Target="../xl/t.xml"/>`,
		`<si><r><t> _x0041_</t></r></si>`, `<numFmt numFmtId="164" formatCode="[Red]&quot;d&quot;yy"/>`,
	} {
		f.Add(uint8(part), int8(0), []byte(seed))
	}
	for i, seed := range []string{plain, "sep=,\n\"a\nb\",c", "\xff\xfeN\x00", "a\xf1;b", "```\nName|Code\n'=1|#REF!\n```", string(workbookOf(rows))} {
		f.Add(uint8(len(workbookParts)+i%2), int8(i%3-1), []byte(seed))
	}
	f.Fuzz(func(t *testing.T, part uint8, headerRow int8, input []byte) {
		o := Options{HeaderRow: int(headerRow)}
		if more := [len(workbookParts)]string{rows}; int(part) < len(more) {
			more[part] = string(input)
			input = workbookOf(more[:]...)
		} else if part%2 == 0 {
			o.Encoding = Encodings()[int(part)%len(Encodings())]
		}
		l, err := Read(input, o, known)
		if err != nil {
			if r := trace.Refusals(err); len(r) == 0 || strings.Contains(i18n.Spanish.Refusal(r[0]), "⟦") {
				t.Fatalf("an error without a message: %v", err)
			}
			return
		}
		table, last := &Table{Header: []string{"Name", "Code"}}, l.HeaderRow
		for _, row := range l.Rows {
			text := strings.Join(row.Texts(), "")
			if row.Number <= max(last, 0) || len(row.Cells) > len(l.Header) || !utf8.ValidString(text) || strings.ContainsAny(text, "\x00\r\t") {
				t.Fatalf("row %+v after %d, under %q", row, last, l.Header)
			}
			last = row.Number
			for _, text := range row.Texts() {
				table.Rows = append(table.Rows, []Cell{Text("x"), Text(text)})
			}
		}
		again, err := Read(written(t, table, CSV, i18n.English).Bytes(), Options{HeaderRow: 1}, known)
		if err != nil || len(again.Rows) != len(table.Rows) {
			t.Fatalf("%v is read back as %v, %v", table.Rows, again.Rows, err)
		}
		for i, row := range again.Rows {
			if got, want := row.Cell(1).String(), table.Rows[i][1].String(); got != want {
				t.Fatalf("%q is read back as %q", want, got)
			}
		}
	})
}
