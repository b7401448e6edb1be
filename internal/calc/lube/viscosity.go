package lube

import (
	"cmp"
	"math"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// The short form of ASTM D341 holds from 2 mm²/s. The other limits are rulings:
// oil turns waxy in the cold and breaks down in the heat.
const (
	thinnestMM2S = 2
	thickestMM2S = 1e6
	coldestC     = -20
	hottestC     = 200
	zeroCelsiusK = 273.15
)

var d341Cite = trace.Cite{Source: "ASTM D341", Status: trace.OneSource}

// walther is the line log log(ν + 0.7) = a − b·log T of ASTM D341.
type walther struct{ a, b float64 }

const waltherOffsetMM2S = 0.7

var waltherFormula = trace.Formula("10^(10^({A} − {B} · log {T})) − %v", waltherOffsetMM2S)

func logLog(mm2s float64) float64 { return math.Log10(math.Log10(mm2s + waltherOffsetMM2S)) }

func logKelvin(celsius float64) float64 { return math.Log10(celsius + zeroCelsiusK) }

func newWalther(at40, at100 float64) walther {
	b := (logLog(at40) - logLog(at100)) / (logKelvin(100) - logKelvin(40))
	return walther{a: logLog(at40) + b*logKelvin(40), b: b}
}

func (w walther) at(celsius float64) float64 {
	return math.Pow(10, math.Pow(10, w.a-w.b*logKelvin(celsius))) - waltherOffsetMM2S
}

// at40 is the viscosity at 40 °C of an oil with a viscosity index, by ASTM D2270.
func (t *tableSet) at40(at100, index float64) float64 {
	i := 0
	for at100 > t.index[i].upTo {
		i++
	}
	quadratic := func(c *[3]float64) float64 { return (c[0]*at100+c[1])*at100 + c[2] }
	low, high := quadratic(&t.index[i].low), quadratic(&t.index[i].high)
	if index <= 100 {
		return low - index/100*(low-high)
	}
	return high / math.Pow(at100, math.Log10(1+0.00715*(index-100)))
}

// at100 inverts at40. It reports false for an oil that is too thin for the standard.
func (t *tableSet) at100(at40, index float64) (float64, bool) {
	thin, thick := float64(thinnestMM2S), at40
	if trace.Settle(t.at40(thin, index)) > at40 {
		return 0, false
	}
	for range 48 {
		if middle := (thin + thick) / 2; t.at40(middle, index) < at40 {
			thin = middle
		} else {
			thick = middle
		}
	}
	return trace.Round(thick, trace.Viscosity), true
}

// Oil is the oil, or a grease's base oil, at the operating temperature. The zero value is unknown.
type Oil struct {
	ViscosityMM2S float64 `json:"viscosity_mm2s,omitempty"`
	// FilmMM2S is the viscosity times B1 and B2: the one that κ, and so the life, takes.
	FilmMM2S float64 `json:"film_viscosity_mm2s,omitempty"`
	// Basis is Estimated if the viscosity index was not stated.
	Basis trace.Basis `json:"viscosity_basis,omitempty"`
}

func viscosity(name string, mm2s float64) trace.Param { return trace.Num(name, mm2s, trace.Viscosity) }

// Viscosity gives the oil in a bearing at its operating temperature, for a
// checked lubricant. It reports false, with a finding, if that is not known.
// The oil of a shaft does not reach a bearing that is closed on both sides.
func Viscosity(e *edition.Edition, l *Lubricant, sealing bearing.Sealing, temperatureC *float64, log *trace.Log) (oil Oil, ok bool) {
	switch {
	case sealing.BothSides() && l.Method.oil():
		log.Find(trace.Unchecked, "lube.needs_own_grease")
	case l.Viscosity != nil:
		typed := trace.Exact("ν", *l.Viscosity, trace.Viscosity)
		log.Step("lube.viscosity_typed", typed, trace.Cite{}, "")
		oil.ViscosityMM2S = typed.Value
	case l.Grade == nil && l.Viscosity40 == nil:
		log.Find(trace.Unchecked, "lube.needs_viscosity")
	case temperatureC == nil:
		log.Find(trace.Unchecked, "lube.needs_temperature")
	default:
		oil = l.atTemperature(tables.For(e), *temperatureC, log)
		if oil.ViscosityMM2S == 0 {
			log.Find(trace.Unchecked, "lube.outside_d341", viscosity("thinnest", thinnestMM2S),
				trace.Exact("coldest", coldestC, trace.Celsius), trace.Exact("hottest", hottestC, trace.Celsius))
		}
	}
	if oil.ViscosityMM2S == 0 {
		return Oil{}, false
	}
	oil.FilmMM2S = oil.ViscosityMM2S
	if l.B1 != nil || l.B2 != nil || l.Synthetic {
		b1, b2 := trace.Exact("B1", trace.Or(l.B1, 1), trace.None), trace.Exact("B2", trace.Or(l.B2, 1), trace.None)
		film := viscosity("νB", oil.ViscosityMM2S*b1.Value*b2.Value)
		step := log.Step("lube.film_viscosity", film, fagCite, "{ν} · {B1} · {B2}", viscosity("ν", oil.ViscosityMM2S), b1, b2)
		if l.B1 == nil || l.B2 == nil {
			step.As(trace.Assumed)
		}
		oil.FilmMM2S = film.Value
	}
	return oil, true
}

// atTemperature gives the zero Oil outside the range of the standards.
func (l *Lubricant) atTemperature(t *tableSet, celsius float64, log *trace.Log) (oil Oil) {
	at40, _ := l.at40(t)
	v40 := trace.Exact("ν40", at40, trace.Viscosity)
	at100 := trace.Or(l.Viscosity100, 0)
	if l.Grade != nil {
		g := t.grade(*l.Grade)
		log.Step("lube.grade", v40, g.cite, "", trace.Exact("grade", g.number, trace.None))
		if l.Index == nil {
			at100 = cmp.Or(at100, g.at100)
		}
	}
	if l.Viscosity100 == nil {
		mineral := t.guide("viscosity_index")
		index := trace.Exact("VI", trace.Or(l.Index, mineral.value), trace.None)
		if l.Index == nil {
			oil.Basis = trace.Estimated
			log.Step("lube.index", index, mineral.cite, "").As(trace.Assumed)
		}
		if at100 == 0 {
			at100, _ = t.at100(at40, index.Value)
		}
		if at100 > 0 {
			log.Step("lube.at_100", viscosity("ν100", at100), t.indexCite, "", v40, index).As(trace.Estimated)
		}
	}
	if at100 < thinnestMM2S || !(celsius >= coldestC && celsius <= hottestC) {
		return Oil{}
	}
	line := newWalther(at40, at100)
	v := viscosity("ν", line.at(celsius))
	if v.Value < thinnestMM2S || v.Value > thickestMM2S {
		return Oil{}
	}
	// Four digits of A and B would not give ν back.
	constant := func(name string, c float64) trace.Param {
		return trace.Exact(name, math.Round(trace.Settle(c)*1e6)/1e6, trace.None)
	}
	log.Step("lube.viscosity", v, d341Cite, waltherFormula, constant("A", line.a), constant("B", line.b),
		trace.Exact("T", celsius+zeroCelsiusK, trace.Kelvin), trace.Exact("t", celsius, trace.Celsius)).As(oil.Basis)
	oil.ViscosityMM2S = v.Value
	return oil
}

// gradeFor finds the thinnest mineral oil that has a viscosity at a temperature, or nil.
func (t *tableSet) gradeFor(mm2s, celsius float64) *grade {
	needed, logT := logLog(max(mm2s, thinnestMM2S)), logKelvin(celsius)
	for i := range t.grades {
		if g := &t.grades[i]; g.inD341 && trace.Settle(g.line.a-g.line.b*logT-needed) >= 0 {
			return g
		}
	}
	return nil
}
