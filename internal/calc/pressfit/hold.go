package pressfit

import (
	"cmp"
	"math"
	"strings"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/trace"
)

const (
	// joiningMarginK makes up for the heat that is lost while the parts are joined.
	joiningMarginK  = 30
	liquidNitrogenC = -196
)

// SurfaceLoadN is the force along a joint's contact surface that a torque and a thrust make together.
func SurfaceLoadN(torqueNm, axialN, sizeMM float64) float64 {
	return trace.Settle(math.Hypot(2000*torqueNm/sizeMM, axialN))
}

// holdingNPerMPa is the force that friction holds for each MPa of contact pressure, f · π · d · L (DIN 7190-1).
func holdingNPerMPa(friction, sizeMM, lengthMM float64) float64 {
	return friction * math.Pi * sizeMM * lengthMM
}

// holdingTorqueNm is the torque of a holding force, F · d/2 (DIN 7190-1).
func holdingTorqueNm(forceN, sizeMM float64) float64 { return forceN * sizeMM / 2000 }

// loadN is the load that friction has to carry.
func (s *Seat) loadN() float64 {
	if s.Keyed {
		return 0
	}
	return SurfaceLoadN(trace.Or(s.TorqueNm, 0), trace.Or(s.AxialN, 0), s.SizeMM)
}

func (a *assessment) loaded() bool { return a.seat.loadN() > 0 }

// hold finds what friction in the joint resists: the press, and the load.
func (a *assessment) hold() {
	s := a.seat
	if s.Friction == nil || s.LengthMM == nil {
		if a.tight() || a.loaded() {
			a.log.Find(trace.Unchecked, "pressfit.needs_friction")
		}
		return
	}
	newtonPerMPa := holdingNPerMPa(*s.Friction, s.SizeMM, *s.LengthMM)
	if a.out.Range != nil {
		a.pressForce(newtonPerMPa)
		a.assured(newtonPerMPa)
	}
	switch {
	case a.loaded():
		a.slip(newtonPerMPa)
	case a.out.Range == nil:
	case trace.Settle(a.minMPa) == 0:
		a.log.Find(trace.Note, "pressfit.locates_only")
	case s.TorqueNm == nil && s.AxialN == nil && !s.Keyed:
		a.log.Find(trace.Unchecked, "pressfit.needs_load")
	}
}

// contact lists the parameters of f·π·d·L, followed by more.
func (a *assessment) contact(more ...trace.Param) []trace.Param {
	return append(more, trace.Exact("f", *a.seat.Friction, trace.None), a.size(), trace.Exact("L", *a.seat.LengthMM, trace.Millimetre))
}

// pressForce is for the workshop, so the service temperature has no part in it.
func (a *assessment) pressForce(newtonPerMPa float64) {
	effectiveUM := a.out.Max.UM() - a.smoothingUM
	cold := a.joint.PressureMPa(effectiveUM)
	force := trace.Num("F", newtonPerMPa*cold/1000, trace.Kilonewton)
	a.log.Step("pressfit.press_force", force, lameCite, "{f} · π · {d} · {L} · {p}", a.contact(stress("p", cold))...).Headline()
	a.out.PressForceKN = new(force.Value)
	if warmK := a.seat.HubHeatedK; warmK != nil {
		warm := a.joint.PressureMPa(effectiveUM - iso286.GrowthUM(a.hub.Expansion, a.seat.SizeMM, *warmK))
		force = trace.Num("F", newtonPerMPa*warm/1000, trace.Kilonewton)
		a.log.Step("pressfit.heated_force", force, textbookCite, "{f} · π · {d} · {L} · {k} · max({U} − {G} − {α} · {d} · {ΔT}; 0)",
			a.contact(a.perUM(), a.out.Max.Param("U"), a.smoothing(), trace.Exact("α", a.hub.Expansion, trace.Expansion), trace.Exact("ΔT", *warmK, trace.Kelvin))...)
		a.out.HeatedPressForceKN = new(force.Value)
	}
}

func (a *assessment) assured(newtonPerMPa float64) {
	forceN := newtonPerMPa * a.minMPa
	force, torque := trace.Num("Fh", forceN/1000, trace.Kilonewton), trace.Num("T", holdingTorqueNm(forceN, a.seat.SizeMM), trace.NewtonMetre)
	a.log.Step("pressfit.assured_axial", force, lameCite, "{f} · π · {d} · {L} · {pmin}", a.contact(stress("pmin", a.minMPa))...)
	a.log.Step("pressfit.assured_torque", torque, lameCite, "{Fh} · {d}/2", force, a.size()).Headline()
	a.out.AssuredAxialKN, a.out.AssuredTorqueNm = new(force.Value), new(torque.Value)
}

// wantedSafety takes the worst kind of load for an unstated one.
func (a *assessment) wantedSafety() trace.Param {
	if typed := a.seat.SlipSafety; typed != nil {
		return trace.Exact("S", *typed, trace.None)
	}
	kind := string(cmp.Or(a.seat.LoadKind, Alternating))
	g := (*guides.For(a.e))["slip_safety_"+kind]
	safety := trace.Exact("S", g.value, trace.None)
	step := a.log.Step("pressfit.wanted_safety", safety, g.cite, "", trace.Term("kind", "hub_load."+kind))
	if a.seat.LoadKind == "" {
		step.As(trace.Assumed)
	}
	return safety
}

// slip finds the least interference that carries the load, and judges the loosest pairing.
func (a *assessment) slip(newtonPerMPa float64) {
	s, loadN := a.seat, a.seat.loadN()
	load := trace.Num("F", loadN/1000, trace.Kilonewton)
	a.log.Step("pressfit.load", load, trace.OwnRuling, "√((2 · {T}/{d})² + {Fa}²)",
		trace.Exact("T", trace.Or(s.TorqueNm, 0), trace.NewtonMetre), a.size(), trace.Exact("Fa", trace.Or(s.AxialN, 0), trace.Newton))
	wanted := a.wantedSafety()
	// Rounding up keeps a fit at this limit on the safe side.
	um := math.Ceil(trace.Settle(a.joint.interferenceUM(wanted.Value*loadN/newtonPerMPa, a.smoothingUM, a.lossUM)*10)) / 10
	needed := trace.Num("Umin", um, trace.Interference)
	a.log.Step("pressfit.needed", needed, lameCite, "{S} · {F}/({f} · π · {d} · {L} · {k}) + {G} − {ΔU}",
		a.contact(wanted, load, a.perUM(), a.smoothing(), trace.Exact("ΔU", a.lossUM, trace.Micron))...).Key = a.out.Range == nil
	a.out.NeededUM = new(needed.Value)
	if a.out.Range == nil {
		return
	}
	safety := trace.Num("Sr", newtonPerMPa*a.minMPa/loadN, trace.None)
	a.log.Step("pressfit.safety", safety, dinCite, "{Fh}/{F}", trace.Exact("Fh", *a.out.AssuredAxialKN, trace.Kilonewton), load).Headline()
	a.out.SlipSafety = new(safety.Value)
	switch {
	case safety.Value >= trace.Round(wanted.Value, trace.None):
		a.log.Find(trace.Pass, "pressfit.holds", safety, wanted)
	case safety.Value >= 1:
		a.log.Find(trace.Caution, "pressfit.barely_holds", safety, wanted, needed)
	default:
		a.log.Find(trace.Fail, "pressfit.slips", safety, needed)
	}
	if f := &a.log.Findings[len(a.log.Findings)-1]; f.Level.Alarms() && a.e.Has(edition.NamedRemedies) {
		if fit := a.tighterFit(); fit != nil {
			f.Cure("pressfit.take_fit", fitName(fit))
		} else {
			f.Cure("pressfit.no_fit_holds")
		}
	}
}

// tighterFit is the loosest fit with the seat's hole and the grade of its shaft
// that carries the load within the limits of stress; nil if there is none.
func (a *assessment) tighterFit() *iso286.Fit {
	hole, grade := iso286.MustClass("H7"), "6"
	if own := a.out.Fit; own != nil {
		hole, grade = own.Hole, strings.TrimPrefix(own.Shaft.Grade().String(), "IT")
	}
	for letter := range strings.FieldsSeq("k m n p r s t u v x y z za zb zc") {
		shaft, err := iso286.ParseClass(letter + grade)
		if err != nil {
			continue
		}
		fit, err := iso286.NewFit(a.e, a.seat.SizeMM, hole, shaft)
		if err == nil && fit.Min.UM() >= *a.out.NeededUM && fit.Max.UM() <= trace.Or(a.out.AllowedUM, maxRangeUM) {
			return &fit
		}
	}
	return nil
}

// join finds the temperatures at which the tightest pairing goes together without force.
func (a *assessment) join() {
	if a.out.Range == nil || a.out.Max <= 0 {
		return
	}
	ambient := trace.Exact("T0", trace.Or(a.seat.AmbientC, iso286.RoomC), trace.Celsius)
	if a.seat.AmbientC == nil {
		a.log.Step("pressfit.ambient", ambient, trace.OwnRuling, "").As(trace.Assumed)
	}
	u, margin := a.out.Max.Param("U"), trace.Exact("ΔTm", joiningMarginK, trace.Kelvin)
	difference := func(m float64) (kelvin, expansion trace.Param) {
		return trace.Exact("ΔT", fourDigits(iso286.RiseK(m, a.seat.SizeMM, u.Value)), trace.Kelvin), trace.Exact("α", m, trace.Expansion)
	}

	heating, expansion := difference(a.hub.Expansion)
	a.log.Step("pressfit.heating", heating, textbookCite, "{U}/({α} · {d})", u, expansion, a.size())
	hot := trace.Num("T", ambient.Value+heating.Value+joiningMarginK, trace.Celsius)
	a.log.Step("pressfit.heat_to", hot, trace.OwnRuling, "{T0} + {ΔT} + {ΔTm}", ambient, heating, margin).Headline()
	a.out.JoiningK, a.out.HeatHubToC = new(heating.Value), new(hot.Value)
	if g := (*guides.For(a.e))["tempering_C"]; hot.Value > g.value {
		limit := trace.Exact("limit", g.value, trace.Celsius)
		a.log.Step("pressfit.tempering", limit, g.cite, "")
		a.log.Find(trace.Note, "pressfit.hot", hot, limit)
	}

	cooling, expansion := difference(a.shaft.Expansion)
	a.log.Step("pressfit.cooling", cooling, textbookCite, "{U}/({α} · {d})", u, expansion, a.size())
	a.out.CoolingK = new(cooling.Value)
	if cold := trace.Num("T", ambient.Value-cooling.Value-joiningMarginK, trace.Celsius); cold.Value >= liquidNitrogenC {
		a.log.Step("pressfit.cool_to", cold, trace.OwnRuling, "{T0} − {ΔT} − {ΔTm}", ambient, cooling, margin)
		a.out.CoolShaftToC = new(cold.Value)
	} else {
		a.log.Find(trace.Note, "pressfit.too_cold")
	}
}
