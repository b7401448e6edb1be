package life

import (
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/trace"
)

// fraction is an exponent as the standards print it.
type fraction struct{ over, under float64 }

func (f fraction) value() float64 { return f.over / f.under }

func (f fraction) String() string {
	if f.under == 1 {
		return trace.Formula("%v", f.over)
	}
	return trace.Formula("%v/%v", f.over, f.under)
}

// asPower writes a true fraction in brackets.
func (f fraction) asPower() string {
	if f.under == 1 {
		return "^" + f.String()
	}
	return "^(" + f.String() + ")"
}

// exponents differ between the point contact of balls and the line contact of rollers.
type exponents struct {
	// life is p of L10 = (C/P)^p (ISO 281; NTN 2203/E, equations 3.1 and 3.2).
	life fraction
	// set gives i bearings side by side the rating i^set · C (ISO 281).
	set fraction
	// weibull is the slope of the distribution of lives (NTN 2203/E, equation 3.3).
	weibull fraction
}

func exponentsOf(t bearing.Type) exponents {
	if t.Ball() {
		return exponents{life: fraction{3, 1}, set: fraction{0.7, 1}, weibull: fraction{10, 9}}
	}
	return exponents{life: fraction{10, 3}, set: fraction{7, 9}, weibull: fraction{9, 8}}
}
