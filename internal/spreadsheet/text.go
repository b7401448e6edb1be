package spreadsheet

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"asiento/internal/calc/trace"
)

var (
	lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	// separatorLine is the first line with which a file tells Excel its separator.
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;|\t])"?[,;\t ]*\n`)
	// codeFence surrounds a table that was copied from a Markdown page.
	codeFence = regexp.MustCompile("(?m)^```\\w*$")
)

func (l *List) openText(content []byte, encoding string, known func(string) bool) (source, error) {
	text, codePage, err := decode(content, encoding)
	if err != nil {
		return nil, err
	}
	if l.Encoding, l.Separated = codePage, true; strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	if strings.HasPrefix(text, "```") {
		text = codeFence.ReplaceAllString(text, "")
	}
	if line := separatorLine.FindStringSubmatch(text); line != nil {
		return separated(text[len(line[0]):], rune(line[1][0])), nil
	}
	return separated(text, findSeparator(text, known)), nil
}

// findSeparator takes the sign that gives the most known column names, or else
// the first that parts most rows. The comma comes last, as it is a decimal sign too.
func findSeparator(text string, known func(string) bool) rune {
	best, bestScore := ',', 0
	for _, sign := range "\t;|," {
		rows, err := separated(text, sign)(headRows)
		if err != nil {
			continue
		}
		parted := 0
		for _, row := range rows {
			if len(row.Cells) > 1 {
				parted++
			}
		}
		_, names := likeliestHeader(rows, known)
		score := 2 * names
		if 2*parted > len(rows) {
			score++
		}
		if score > bestScore {
			best, bestScore = sign, score
		}
	}
	return best
}

func separated(text string, sign rune) source {
	return func(limit int) ([]Row, error) {
		if row := widerThanAnySheet(text, sign); row > 0 {
			return nil, tooWide(row)
		}
		if limit == 0 && longerThanAnyList(text, sign) {
			return nil, tooManyRows()
		}
		in, ration := newRecords(text, sign)
		var rows []Row
		var cells []Cell
		for linesInCells := 0; limit == 0 || len(rows) < limit; {
			from := in.InputOffset()
			ration.taken = 0
			record, err := in.Read()
			if errors.Is(err, io.EOF) {
				break
			}
			if errors.Is(err, errPieceTooLong) {
				return nil, rowTooLong(1 + strings.Count(text[:from], "\n") - linesInCells)
			}
			if err != nil {
				return nil, trace.Refuse(FileField, "sheet.not_a_table")
			}
			line, _ := in.FieldPos(0)
			number, breaks := line-linesInCells, 0
			cells = cells[:0]
			for _, field := range record {
				cells, breaks = append(cells, readText(field)), breaks+strings.Count(field, "\n")
			}
			if breaks > 0 && limit == 0 && !wellQuoted(text[from:in.InputOffset()], sign) {
				return nil, trace.Refuse(FileField, "sheet.open_quote", rowNumber(number))
			}
			linesInCells += breaks
			if rows, err = appendRow(rows, number, cells); err != nil {
				return nil, err
			}
		}
		return rows, nil
	}
}

func newRecords(text string, sign rune) (*csv.Reader, *rationed) {
	ration := &rationed{Reader: strings.NewReader(text)}
	in := csv.NewReader(ration)
	in.Comma, in.FieldsPerRecord, in.ReuseRecord = sign, -1, true
	in.LazyQuotes = true // for inches, as in 1.5"
	in.TrimLeadingSpace = sign != '\t'
	return in, ration
}

func rowTooLong(row int) error {
	return trace.Refuse(FileField, "sheet.row_too_long", rowNumber(row), limit(maxPieceBytes>>10))
}

// longerThanAnyList counts the rows that hold anything before any is kept, since a cell takes twenty times its shortest text.
func longerThanAnyList(text string, sign rune) bool {
	in, ration := newRecords(text, sign)
	for rows := 0; rows <= MaxRows+headRows; ration.taken = 0 {
		record, err := in.Read()
		if err != nil {
			return false
		}
		if slices.ContainsFunc(record, func(field string) bool { return tidy(field) != "" }) {
			rows++
		}
	}
	return true
}

// wellQuoted tells a cell with line breaks from a stray quotation mark that has swallowed the rows below it.
func wellQuoted(record string, sign rune) bool {
	in := csv.NewReader(strings.NewReader(record))
	in.Comma, in.TrimLeadingSpace = sign, sign != '\t'
	_, err := in.Read()
	return err == nil
}

// widerThanAnySheet finds a line of so many separators that parsing it would only waste memory.
func widerThanAnySheet(text string, sign rune) (row int) {
	const sheetColumns = 16384
	for line := range strings.Lines(text) {
		if row++; len(line) > sheetColumns && strings.Count(line, string(sign)) > sheetColumns {
			return row
		}
	}
	return 0
}
