package measure

import (
	"math"

	"asiento/internal/calc/iso286"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

func amount(name string, um float64) trace.Param { return trace.Exact(name, um, trace.Micron) }

func (r *Result) deviations() []trace.Param {
	params := make([]trace.Param, Count)
	for i, name := range [Count]string{"A0", "A90", "B0", "B90"} {
		params[i] = amount(name, r.Readings[i].DeviationUM)
	}
	return params
}

func (p *Position) explainSize(ring seat.Ring, m *Measurement, r *Result) {
	log, joint := &r.Log, p.Assembly.Joint(ring)
	size, correction := trace.Exact("d", p.seat(ring).SizeMM, trace.Millimetre), amount("c", r.CorrectionUM)
	expansion, part := trace.Exact("α", joint.Material.Expansion, trace.Expansion), trace.Exact("T", m.PartC, trace.Celsius)
	log.Step("seat.expansion", expansion, joint.Material.ExpansionCite, "", joint.MaterialParam())
	if m.InstrumentC == nil {
		log.Step("measure.instrument", trace.Exact("Ti", iso286.ReferenceC, trace.Celsius), trace.OwnRuling, "").As(trace.Assumed)
		log.Step("measure.correction", correction, referenceCite, partFormula, expansion, size, part)
	} else {
		steel := trace.Exact("αi", p.instrumentSteel().Expansion, trace.Expansion)
		log.Step("measure.instrument_steel", steel, trace.OwnRuling, "").As(trace.Assumed)
		log.Step("measure.correction", correction, referenceCite, instrumentFormula,
			expansion, size, part, steel, trace.Exact("Ti", *m.InstrumentC, trace.Celsius))
	}
	for i, deviation := range r.deviations() {
		log.Step("measure.deviation", deviation, referenceCite, "{x} − {d} + {c}",
			trace.Exact("x", m.DiametersMM[i], trace.Millimetre), size, correction, trace.Text("place", Label(i)))
	}
	log.Step("measure.mean", amount("e", r.MeanUM), trace.OwnRuling, "({A0} + {A90} + {B0} + {B90})/4", r.deviations()...)
}

func explainForm(s *Seat, r *Result) {
	r.Log.Step("measure.ovality", amount("", r.Ovality.UM), trace.OwnRuling, "max(|{A0} − {A90}|; |{B0} − {B90}|)", r.deviations()...)
	r.Log.Step("measure.taper", amount("", r.Taper.UM), trace.OwnRuling, "max(|{A0} − {B0}|; |{A90} − {B90}|)", r.deviations()...)
	if r.Ovality.LimitUM > 0 {
		r.Log.Step("measure.ovality_limit", amount("", r.Ovality.LimitUM), trace.OwnRuling, "2 · {t}", amount("t", s.Form.RoundnessUM))
		r.Log.Step("measure.taper_limit", amount("", r.Taper.LimitUM), trace.OwnRuling, "")
	}
}

func findSize(s *Seat, r *Result) {
	var aboveUM, belowUM float64
	for _, reading := range r.Readings {
		aboveUM, belowUM = max(aboveUM, reading.BeyondUM), max(belowUM, -reading.BeyondUM)
	}
	if aboveUM > 0 {
		r.Log.Find(trace.Fail, "measure.oversize", amount("by", aboveUM))
	}
	if belowUM > 0 {
		r.Log.Find(trace.Fail, "measure.undersize", amount("by", belowUM))
	}
	if aboveUM == 0 && belowUM == 0 {
		r.Log.Find(trace.Pass, "measure.within")
	}
	if toleranceUM := s.Limits.Width().UM(); math.Abs(r.CorrectionUM) > toleranceUM/2 {
		r.Log.Find(trace.Caution, "measure.large_correction", amount("correction", math.Abs(r.CorrectionUM)), amount("tolerance", toleranceUM))
	}
}

func findForm(r *Result) {
	if r.Ovality.LimitUM == 0 {
		r.Log.Find(trace.Unchecked, "measure.needs_form")
		return
	}
	if p := r.Ovality.params(); r.Ovality.exceeds() {
		r.Log.Find(trace.Fail, "measure.oval", p...)
	} else {
		r.Log.Find(trace.Pass, "measure.round", p...)
	}
	if p := r.Taper.params(); r.Taper.exceeds() {
		r.Log.Find(trace.Fail, "measure.tapered", p...)
	} else {
		r.Log.Find(trace.Pass, "measure.parallel", p...)
	}
}

func (f FormError) params() []trace.Param {
	return []trace.Param{amount("found", f.UM), amount("limit", f.LimitUM)}
}

func explainFit(f *seat.Fit, log *trace.Log) {
	formula, loosest, tightest := "{e} − {r}", f.RingUpper, f.RingLower
	if f.Ring == seat.Outer {
		formula, loosest, tightest = "{r} − {e}", f.RingLower, f.RingUpper
	}
	log.Step("measure.loosest", trace.Exact("Umin", f.MinUM, trace.Interference), trace.OwnRuling, formula, f.Upper.Param("e"), loosest.Param("r"))
	log.Step("measure.tightest", trace.Exact("Umax", f.MaxUM, trace.Interference), trace.OwnRuling, formula, f.Upper.Param("e"), tightest.Param("r"))
}
