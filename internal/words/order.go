package words

import (
	"asiento/internal/calc"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

// Designation is the full designation to order, followed by the code as it was entered where the two disagree.
func Designation(l i18n.Lang, o calc.Order) string {
	if o.Entered == "" {
		return o.String()
	}
	return o.String() + " (" + Entered(l, o) + ")"
}

// Entered names the code that a typed figure contradicts, if there is one.
func Entered(l i18n.Lang, o calc.Order) string {
	if o.Entered == "" {
		return ""
	}
	return l.T("order.entered", trace.Text("code", o.Entered))
}
