package pressfit

import (
	"asiento/internal/calc/edition"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/trace"
)

// Result holds what the seat's input allows; the rest is absent. Pressures,
// stresses and holding forces are the worse of 20 °C and the service temperature.
type Result struct {
	// Range is the interference as made, at 20 °C.
	*iso286.Range
	Fit *iso286.Fit `json:"fit,omitempty"`
	// ThermalChangeUM is the interference gained at the service temperature.
	ThermalChangeUM *float64 `json:"thermal_change_um,omitempty"`

	MaxPressureMPa *float64 `json:"max_pressure_MPa,omitempty"`
	MinPressureMPa *float64 `json:"min_pressure_MPa,omitempty"`
	// Lame and Birnie are the hoop stresses at the largest pressure.
	Lame   *Stresses `json:"lame,omitempty"`
	Birnie *Stresses `json:"birnie,omitempty"`

	PressForceKN       *float64 `json:"press_force_kN,omitempty"`
	HeatedPressForceKN *float64 `json:"heated_press_force_kN,omitempty"`
	AssuredAxialKN     *float64 `json:"assured_axial_kN,omitempty"`
	AssuredTorqueNm    *float64 `json:"assured_torque_Nm,omitempty"`
	SlipSafety         *float64 `json:"slip_safety,omitempty"`

	// JoiningK heats the hub, or CoolingK cools the shaft, until the parts just
	// pass. The two temperatures include the margin.
	JoiningK     *float64 `json:"joining_K,omitempty"`
	CoolingK     *float64 `json:"cooling_K,omitempty"`
	HeatHubToC   *float64 `json:"heat_hub_to_C,omitempty"`
	CoolShaftToC *float64 `json:"cool_shaft_to_C,omitempty"`

	// The inverses, as interferences to be made: the least that carries the
	// load, and the most that the stress limits allow.
	NeededUM  *float64 `json:"needed_interference_um,omitempty"`
	AllowedUM *float64 `json:"allowed_interference_um,omitempty"`
	// Candidates are the best fits that meet every stated limit, if the seat's own does not.
	Candidates []iso286.Fit `json:"candidates,omitempty"`
}

// Stresses are hoop stresses; tension is positive. A hollow shaft has one at
// its bore, a solid one at its centre.
type Stresses struct {
	HubOutsideMPa   float64  `json:"hub_outside_MPa"`
	HubBoreMPa      float64  `json:"hub_bore_MPa"`
	ShaftSurfaceMPa float64  `json:"shaft_surface_MPa"`
	ShaftBoreMPa    *float64 `json:"shaft_bore_MPa,omitempty"`
	ShaftCentreMPa  *float64 `json:"shaft_centre_MPa,omitempty"`
}

var (
	textbookCite = trace.Cite{Source: "Hall, Holowenko, Laughlin, Machine Design", Status: trace.OneSource}
	lameCite     = trace.Cite{Source: textbookCite.Source, Status: trace.TwoSources}
	dinCite      = trace.Cite{Source: "DIN 7190-1", Status: trace.OneSource}
	thermalCite  = trace.Cite{Source: "NTN 2203/E", Status: trace.OneSource}

	hubPart   = trace.Term("part", "hub_part.hub")
	shaftPart = trace.Term("part", "hub_part.shaft")
)

const groundSmoothingUM = 2 // within NTN's 1 to 2.5 µm for a ground seat

var thermalFormula = trace.Formula("({αi} − {αo}) · {d} · ({T} − %v °C)", iso286.ReferenceC)

type guide struct {
	value float64
	cite  trace.Cite
}

var guides = edition.Derive(func(e *edition.Edition) map[string]guide {
	byName := map[string]guide{}
	for _, r := range e.Table("pressfit_guides").Rows {
		byName[r.Text("name")] = guide{r.Number("value"), r.Cite()}
	}
	return byName
})

// assessment is the working state of one call of Assess.
type assessment struct {
	e    *edition.Edition
	seat *Seat
	log  *trace.Log
	out  Result

	hub, shaft  edition.Material
	joint       Joint
	smoothingUM float64
	// Of the thermal change, gainUM is the part above zero and lossUM the part below.
	gainUM, lossUM float64
	// The pressures, not rounded.
	maxMPa, minMPa float64
}

// Assess works out and judges a seat. Its error is that of [Seat.Check].
func Assess(e *edition.Edition, s *Seat, log *trace.Log) (Result, error) {
	if err := s.Check(e); err != nil {
		return Result{}, err
	}
	a := assessment{e: e, seat: s, log: log, hub: s.HubMaterial.figures(e), shaft: s.ShaftMaterial.figures(e)}
	if err := a.fit(); err != nil {
		return Result{}, err
	}
	a.thermal()
	if s.Keyed && trace.Or(s.TorqueNm, 0)+trace.Or(s.AxialN, 0) > 0 {
		log.Find(trace.Note, "pressfit.keyed_load_unused")
	}
	if s.Kind == PlainBearing {
		a.running()
	} else if a.tight() || a.loaded() || s.limitsStress() {
		a.press()
	}
	return a.out, a.choose()
}

// press covers a seat that is, or has to be, tight.
func (a *assessment) press() {
	if a.seat.ServiceC == nil {
		a.materials()
	}
	joint, sized := a.seat.Joint(a.e)
	a.joint = joint
	if sized {
		a.stiffness()
		a.pressures()
		a.strength()
		a.hold()
	} else {
		a.log.Find(trace.Unchecked, "pressfit.needs_hub")
	}
	a.join()
}

func (a *assessment) materials() {
	a.seat.HubMaterial.explain(&a.hub, hubPart, a.log)
	a.seat.ShaftMaterial.explain(&a.shaft, shaftPart, a.log)
}

// thermal finds the change of interference with both parts at the service temperature.
func (a *assessment) thermal() {
	t := a.seat.ServiceC
	if t == nil {
		return
	}
	a.materials()
	change := trace.Num("ΔU", iso286.GrowthUM(a.shaft.Expansion-a.hub.Expansion, a.seat.SizeMM, *t-iso286.ReferenceC), trace.Micron)
	a.log.Step("pressfit.thermal", change, thermalCite, thermalFormula,
		trace.Exact("αi", a.shaft.Expansion, trace.Expansion), trace.Exact("αo", a.hub.Expansion, trace.Expansion),
		a.size(), trace.Exact("T", *t, trace.Celsius))
	a.out.ThermalChangeUM = new(change.Value)
	a.gainUM, a.lossUM = max(change.Value, 0), min(change.Value, 0)
}

// tight reports whether the fit is known and can have interference.
func (a *assessment) tight() bool { return a.out.Range != nil && a.tightestUM() > 0 }

func (a *assessment) tightestUM() float64 { return trace.Settle(a.out.Max.UM() + a.gainUM) }

func (a *assessment) loosestUM() float64 { return trace.Settle(a.out.Min.UM() + a.lossUM) }

func (a *assessment) size() trace.Param { return trace.Exact("d", a.seat.SizeMM, trace.Millimetre) }
