package spreadsheet

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"asiento/internal/calc/trace"
)

// Cell is text or a number. The zero Cell is empty.
type Cell struct {
	text     string
	number   float64
	isNumber bool
	// merged marks a copy of the cell that this one is merged with.
	merged bool
	flaw   flaw
}

// flaw is why a cell that was read has no value to go by.
type flaw uint8

const (
	errorValue flaw = iota + 1
	uncalculated
	date
)

// Text is a cell that no spreadsheet takes for a formula.
func Text(text string) Cell { return Cell{text: text} }

// Number is a cell that a spreadsheet can add up.
func Number(v float64) Cell { return Cell{number: v, isNumber: true} }

// Optional is a number, or an empty cell for nil.
func Optional(v *float64) Cell {
	if v == nil {
		return Cell{}
	}
	return Number(*v)
}

// Empty reports whether the cell holds nothing.
func (c Cell) Empty() bool { return c.text == "" && !c.isNumber && c.flaw == 0 }

// Value is the cell's number, if it is stored as one and not as text.
func (c Cell) Value() (float64, bool) { return c.number, c.isNumber }

// String is the cell's text, or its number with a decimal point.
func (c Cell) String() string {
	if c.isNumber {
		return strconv.FormatFloat(c.number, 'f', -1, 64)
	}
	return c.text
}

// Check refuses a cell that has no value to go by.
func (c Cell) Check() error {
	switch c.flaw {
	case errorValue:
		return trace.Refuse("", "sheet.error_value", trace.Text("text", c.text))
	case uncalculated:
		return trace.Refuse("", "sheet.uncalculated")
	case date:
		return trace.Refuse("", "sheet.date")
	}
	return nil
}

// likeData reports whether the cell has three digits in a row or begins with one, as a column's name does not.
func (c Cell) likeData() bool {
	text := c.String()
	digits := strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
	return len(digits) > 0 && strings.HasPrefix(text, digits[0]) || slices.ContainsFunc(digits, func(run string) bool { return len(run) > 2 })
}

// errorValues are a spreadsheet's errors as they are saved in text, in English and Spanish.
var errorValues = []string{
	"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!",
	"#N/D", "#¡REF!", "#¡VALOR!", "#¡DIV/0!", "#¿NOMBRE?", "#¡NUM!", "#¡NULO!",
}

// readText is the cell for a text in a file.
func readText(text string) Cell {
	c := Cell{text: tidy(text)}
	if strings.HasPrefix(c.text, "#") && slices.Contains(errorValues, c.text) {
		c.flaw = errorValue
	}
	return c
}

func visible(text string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), r == '\ufeff', r == '\u200b', r == '\u00ad':
			return -1
		}
		return r
	}, text))
}
