package editor

import (
	"cmp"
	"slices"
	"sync"

	"asiento/internal/calc/iso286"
	"asiento/internal/calc/pressfit"
	"asiento/internal/calc/shaft"
	"asiento/internal/calc/trace"
	"asiento/internal/form"
)

// Seats is the name of the list of gears, pulleys and bushes that have a fit.
const Seats = "seats"

type hub = pressfit.Seat

// seatSections puts a name and a place before the inputs of the press-fit calculator.
var seatSections = sync.OnceValue(func() form.Sections[hub] {
	sections := HubSections()
	sections[0].Fields = slices.Concat(form.Fields[hub]{
		form.Text("name", form.TextInput, func(s *hub) *string { return &s.Name }),
		form.Optional("x_mm", form.Length, func(s *hub) **float64 { return &s.XMM }),
		form.Text(wheelField, form.TextInput, func(s *hub) *string { return &s.Wheel }).OrTerm("default.wheel_at_place"),
		form.Flag("keyed", func(s *hub) *bool { return &s.Keyed }),
	}, sections[0].Fields)
	return sections
})

const wheelField = "wheel"

// seatBlocks offers the shaft's gears and pulleys as the wheel of a hub. One that was
// removed stays on offer, and refused, until a person chooses another.
func (ed *Editor) seatBlocks(s *hub) []Block {
	prefix := rowPrefix(Seats, s.ID)
	blocks := blocksOf(seatSections().Groups(prefix))
	var options []form.Option
	offer := func(e *shaft.Element) {
		options = append(options, form.Option{Value: e.ID, Label: trace.Text("", cmp.Or(e.Name, e.ID))})
	}
	for i := range ed.Design.Gears {
		offer(&ed.Design.Gears[i].Element)
	}
	for i := range ed.Design.Belts {
		offer(&ed.Design.Belts[i].Element)
	}
	if s.Wheel != "" && !slices.ContainsFunc(options, func(o form.Option) bool { return o.Value == s.Wheel }) {
		options = append(options, form.Option{Value: s.Wheel, Label: trace.Term("", "default.removed_wheel")})
	}
	first := &blocks[0]
	at := slices.IndexFunc(first.Inputs, func(in form.Input) bool { return in.Name == prefix+wheelField })
	if first.Inputs[at].Kind, first.Inputs[at].Options = form.ChoiceInput, options; len(options) == 0 {
		first.Inputs = slices.Delete(first.Inputs, at, at+1)
	}
	return blocks
}

// HubSections are the inputs for a hub on a shaft.
func HubSections() form.Sections[hub] {
	return form.Sections[hub]{
		{Fields: form.Fields[hub]{
			form.Choice("kind", "hub_kind", pressfit.Kinds(), func(s *hub) *pressfit.Kind { return &s.Kind }).OrTerm("default.unstated"),
			form.AboveZero("size_mm", form.Diameter, func(s *hub) *float64 { return &s.SizeMM }),
			form.Text("hole", form.TextInput, func(s *hub) *string { return &s.Hole }),
			form.Text("shaft", form.TextInput, func(s *hub) *string { return &s.Shaft }).Labelled("field.shaft_class"),
			form.Optional("hub_outside_mm", form.Diameter, func(s *hub) **float64 { return &s.HubOutsideMM }),
			form.Optional("length_mm", form.Diameter, func(s *hub) **float64 { return &s.LengthMM }),
			form.Optional("friction", form.Factor, func(s *hub) **float64 { return &s.Friction }),
			form.Number("shaft_bore_mm", form.Diameter, func(s *hub) *float64 { return &s.ShaftBoreMM }).OrTerm("default.solid"),
		}},
		{Key: "wanted", Fields: form.Fields[hub]{
			form.Choice("wanted", "wanted_fit", pressfit.Wanteds(), func(s *hub) *pressfit.Wanted { return &s.Wanted }).OrTerm("default.from_kind"),
			form.Choice("basis", "fit_basis", iso286.Bases(), func(s *hub) *iso286.Basis { return &s.Basis }).OrTerm("fit_basis.hole"),
			form.Optional("wanted_min_um", form.Deviation, func(s *hub) **float64 { return &s.WantedMinUM }),
			form.Optional("wanted_max_um", form.Deviation, func(s *hub) **float64 { return &s.WantedMaxUM }),
			form.Optional("interference_um", form.Deviation, func(s *hub) **float64 { return &s.InterferenceUM }),
		}},
		{Key: "carried", Fields: form.Fields[hub]{
			form.Optional("torque_Nm", form.Torque, func(s *hub) **float64 { return &s.TorqueNm }),
			form.Optional("axial_N", form.Force, func(s *hub) **float64 { return &s.AxialN }),
			form.Choice("load_kind", "hub_load", pressfit.LoadKinds(), func(s *hub) *pressfit.LoadKind { return &s.LoadKind }).OrTerm("hub_load.alternating"),
			form.Optional("slip_safety", form.Factor, func(s *hub) **float64 { return &s.SlipSafety }),
			form.Optional("allowed_stress_MPa", form.Stress, func(s *hub) **float64 { return &s.AllowedStressMPa }),
			form.Optional("yield_safety", form.Factor, func(s *hub) **float64 { return &s.YieldSafety }),
		}},
		{Key: "hub_material", Fields: form.Nest("hub_material.", materialFields(), func(s *hub) *pressfit.Material { return &s.HubMaterial })},
		{Key: "shaft_material", Fields: form.Nest("shaft_material.", materialFields(), func(s *hub) *pressfit.Material { return &s.ShaftMaterial })},
		{Key: "joining", Fields: form.Fields[hub]{
			form.Optional("smoothing_um", form.Deviation, func(s *hub) **float64 { return &s.SmoothingUM }).Or(2),
			form.Optional("ambient_C", form.Temperature, func(s *hub) **float64 { return &s.AmbientC }).Or(20).Labelled("field.mounting.workshop_C"),
			form.Optional("service_C", form.Temperature, func(s *hub) **float64 { return &s.ServiceC }),
			form.Optional("hub_heated_K", form.Difference, func(s *hub) **float64 { return &s.HubHeatedK }),
		}},
	}
}

func materialFields() form.Fields[pressfit.Material] {
	type m = pressfit.Material
	const fromTable = "default.from_table"
	return form.Fields[m]{
		material("name", func(m *m) *string { return &m.Name }).Labelled("field.material"),
		form.Optional("yield_MPa", form.Stress, func(m *m) **float64 { return &m.YieldMPa }),
		form.Optional("E_GPa", form.Modulus, func(m *m) **float64 { return &m.ModulusGPa }).OrTerm(fromTable),
		form.Optional("poisson", form.Factor, func(m *m) **float64 { return &m.Poisson }).OrTerm(fromTable),
		form.Optional("expansion_um_per_m_K", form.Expansion, func(m *m) **float64 { return &m.Expansion }).OrTerm(fromTable),
	}
}
