package calc

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/pressfit"
	"asiento/internal/calc/shaft"
	"asiento/internal/calc/trace"
)

// evaluateSeats leaves out a seat that has no size yet.
func (v *evaluation) evaluateSeats() error {
	var errs []error
	for i := range v.design.Seats {
		s := &v.design.Seats[i]
		if s.SizeMM == 0 {
			continue
		}
		log := new(trace.Log)
		r := SeatResult{ID: s.ID, Name: s.Name}
		var err error
		if v.e.Has(edition.HubLoads) {
			s, err = v.completeHub(*s, &r, log)
		}
		if err == nil {
			r.Result, err = pressfit.Assess(v.e, s, log)
		}
		r.Checks.add(HubFit, log)
		r.Level = r.Checks.Worst()
		v.Seats, errs = append(v.Seats, r), append(errs, inRow("seats", i, err))
	}
	return errors.Join(errs...)
}

// wheel is a gear or a pulley; gear is nil for a pulley.
type wheel struct {
	*shaft.Wheel
	gear *shaft.Gear
}

func (d *Design) wheels() []wheel {
	var wheels []wheel
	for i := range d.Gears {
		wheels = append(wheels, wheel{&d.Gears[i].Wheel, &d.Gears[i]})
	}
	for i := range d.Belts {
		wheels = append(wheels, wheel{Wheel: &d.Belts[i].Wheel})
	}
	return wheels
}

// completeHub gives a copy of a seat with what it takes from its shaft and from its gear or pulley.
func (v *evaluation) completeHub(s pressfit.Seat, r *SeatResult, log *trace.Log) (*pressfit.Seat, error) {
	if err := s.Check(v.e); err != nil {
		return nil, err
	}
	v.design.shareWithHub(&s, log)
	wheels, err := v.design.wheelsOn(&s, log)
	if err != nil || len(wheels) == 0 {
		return &s, err
	}
	var names []string
	for _, w := range wheels {
		r.Carries, names = append(r.Carries, w.ID), append(names, cmp.Or(w.Name, w.ID))
		if outside := trace.Or(s.HubOutsideMM, 0); outside > w.PitchDiameterMM && w.gear != nil {
			log.Find(trace.Note, "design.hub_beyond_teeth", trace.Exact("outside", outside, trace.Millimetre), trace.Exact("pitch", w.PitchDiameterMM, trace.Millimetre))
		}
	}
	name := trace.Text("name", strings.Join(names, ", "))
	worst, known := v.design.worstHubLoad(wheels, s.SizeMM)
	switch {
	case s.Keyed || s.TorqueNm != nil && *s.TorqueNm == 0:
		log.Find(trace.Note, "design.hub_keyed", name)
	case !known:
		log.Find(trace.Unchecked, "design.hub_needs_speed", name)
	default:
		worst.put(&s, trace.Or(v.design.LoadFactor, 1), name, log)
		r.TorqueNm, r.AxialN = s.TorqueNm, s.AxialN
	}
	return &s, nil
}

// shareWithHub gives a seat the material and the temperature of its shaft, unless it states its own.
func (d *Design) shareWithHub(s *pressfit.Seat, log *trace.Log) {
	material := func(name, material string) trace.Param { return trace.Term(name, "material."+material) }
	switch own := s.ShaftMaterial.Name; {
	case own == "" && d.ShaftMaterial != "":
		s.ShaftMaterial.Name = d.ShaftMaterial
		log.Step("design.hub_shaft_material", material("", d.ShaftMaterial), trace.Cite{}, "")
	case own != "" && d.ShaftMaterial != "" && own != d.ShaftMaterial:
		log.Find(trace.Caution, "design.hub_other_shaft", material("own", own), material("shaft", d.ShaftMaterial))
	}
	const hottestC, coldestC = 400, -200 // what a seat accepts
	if t := d.ShaftC; s.ServiceC == nil && t != nil && *t >= coldestC && *t <= hottestC {
		s.ServiceC = t
		log.Step("design.hub_temperature", trace.Exact("T", *t, trace.Celsius), trace.Cite{}, "")
	}
}

// wheelsOn lists the meshes and drives whose loads pass through a seat: those at the place of
// the wheel that it names, or within its length, or else those of the only wheel of its kind.
func (d *Design) wheelsOn(s *pressfit.Seat, log *trace.Log) ([]wheel, error) {
	all, reachMM := d.wheels(), trace.Or(s.LengthMM, 0)/2
	near := func(xMM, reachMM float64) []wheel {
		return slices.DeleteFunc(slices.Clone(all), func(w wheel) bool { return trace.Settle(math.Abs(*w.XMM-xMM)) > reachMM })
	}
	if s.Wheel != "" {
		i := slices.IndexFunc(all, func(w wheel) bool { return w.ID == s.Wheel })
		if i < 0 {
			return nil, trace.Refuse("wheel", "design.no_such_wheel")
		}
		if xMM := *all[i].XMM; s.XMM != nil && s.LengthMM != nil && trace.Settle(math.Abs(xMM-*s.XMM)) > 2*reachMM {
			log.Find(trace.Note, "design.hub_elsewhere", trace.Exact("own", *s.XMM, trace.Millimetre), trace.Exact("x", xMM, trace.Millimetre))
		}
		return near(*all[i].XMM, 0), nil
	}
	if s.Kind == pressfit.PlainBearing {
		return nil, nil
	}
	if s.XMM != nil {
		if found := near(*s.XMM, reachMM); len(found) > 0 {
			return found, nil
		}
	}
	ofKind := slices.DeleteFunc(slices.Clone(all), func(w wheel) bool {
		return s.Kind == pressfit.Bush || s.Kind == pressfit.Gear && w.gear == nil || s.Kind == pressfit.Pulley && w.gear != nil
	})
	switch {
	case len(ofKind) == 0, s.Kind == "" && s.XMM != nil: // a part without a wheel, such as a coupling
	case s.Kind != "" && s.XMM == nil && !slices.ContainsFunc(ofKind, func(w wheel) bool { return *w.XMM != *ofKind[0].XMM }):
		log.Step("design.hub_wheel", trace.Text("", cmp.Or(ofKind[0].Name, ofKind[0].ID)), trace.Cite{}, "").As(trace.Assumed)
		return ofKind, nil
	case !s.Keyed:
		log.Find(trace.Unchecked, "design.hub_needs_wheel")
	}
	return nil, nil
}

// hubLoad is what the wheels on a hub put through it in one case, before the load factor.
type hubLoad struct {
	torqueNm, axialN, powerKW, speedRPM float64
}

// worstHubLoad finds the case with the largest force on a seat. It reports false if a case lacks its speed.
func (d *Design) worstHubLoad(wheels []wheel, sizeMM float64) (worst hubLoad, known bool) {
	force := func(l hubLoad) float64 { return pressfit.SurfaceLoadN(l.torqueNm, l.axialN, sizeMM) }
	for _, c := range d.cases() {
		state := shaft.Case{SpeedRPM: trace.Or(c.SpeedRPM, 0), Scale: c.scale()}
		l := hubLoad{speedRPM: state.SpeedRPM}
		for _, w := range wheels {
			if w.Case != "" && w.Case != c.ID || state.Scale**w.PowerKW == 0 {
				continue
			}
			if state.SpeedRPM == 0 {
				return worst, false
			}
			l.torqueNm, l.powerKW = l.torqueNm+w.TorqueNm(state), l.powerKW+state.Scale**w.PowerKW
			if w.gear != nil {
				l.axialN += w.gear.ThrustN(state)
			}
		}
		if force(l) > force(worst) {
			worst = l
		}
	}
	return worst, true
}

var hubTorqueFormula = trace.Formula("{fw} · %.0f · {P}/{n}", shaft.TorqueFactor)

// typedSlack lets a typed load that is the wheel's, but rounded, pass for it.
const typedSlack = 0.98

// put gives the seat the larger of its typed loads and the wheels', and warns of a typed one that is too small.
func (l hubLoad) put(s *pressfit.Seat, factor float64, name trace.Param, log *trace.Log) {
	const largest = 1e9 // what a seat accepts
	take := func(typed **float64, nominal, factored trace.Param) {
		if own := trace.Or(*typed, 0); own > 0 && own < trace.Settle(typedSlack*nominal.Value) {
			log.Find(trace.Caution, "design.hub_load_differs", name, trace.Exact("typed", own, nominal.Unit), trace.Exact("found", nominal.Value, nominal.Unit),
				trace.Exact("judged", factored.Value, nominal.Unit))
		}
		*typed = new(min(max(trace.Or(*typed, 0), factored.Value), largest))
	}
	fw := trace.Exact("fw", factor, trace.None)
	torque := trace.Num("T", factor*math.Abs(l.torqueNm), trace.NewtonMetre)
	if l.speedRPM > 0 {
		log.Step("design.hub_torque", torque, trace.Cite{}, hubTorqueFormula, name, fw,
			trace.Num("P", math.Abs(l.powerKW), trace.Kilowatt), trace.Exact("n", l.speedRPM, trace.RPM)).Headline()
	}
	take(&s.TorqueNm, trace.Num("", math.Abs(l.torqueNm), trace.NewtonMetre), torque)
	if nominal := trace.Num("Fx", math.Abs(l.axialN), trace.Newton); nominal.Value >= 1 {
		thrust := trace.Num("Fa", factor*nominal.Value, trace.Newton)
		log.Step("design.hub_thrust", thrust, trace.Cite{}, "{fw} · {Fx}", name, fw, nominal).Headline()
		take(&s.AxialN, nominal, thrust)
	}
}
