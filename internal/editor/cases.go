package editor

import (
	"slices"
	"sync"

	"asiento/internal/calc"
	"asiento/internal/calc/edition"
	"asiento/internal/form"
	"asiento/internal/i18n"
)

// Cases is the name of the list of load cases.
const Cases = "cases"

func caseList() list[calc.Case] {
	return list[calc.Case]{
		name: Cases, rows: func(d *design) *[]calc.Case { return &d.Cases }, id: func(c *calc.Case) *string { return &c.ID },
		fields: form.Fields[calc.Case]{
			form.Text("name", form.TextInput, func(c *calc.Case) *string { return &c.Name }),
			form.Optional("share_percent", form.Share, func(c *calc.Case) **float64 { return &c.SharePercent }).Or(0),
			form.Optional("speed_rpm", form.Speed, func(c *calc.Case) **float64 { return &c.SpeedRPM }).OrTerm("default.of_shaft"),
			form.Optional("scale", form.Factor, func(c *calc.Case) **float64 { return &c.Scale }).Or(1),
			form.Optional("operating_C", form.Temperature, func(c *calc.Case) **float64 { return &c.OperatingC }).OrTerm("default.of_bearing"),
			form.Flag("brief", func(c *calc.Case) *bool { return &c.Brief }),
		},
	}
}

var caseLoadFields = sync.OnceValue(func() form.Fields[calc.CaseLoad] {
	return form.Fields[calc.CaseLoad]{
		form.Optional("radial_N", form.Force, func(l *calc.CaseLoad) **float64 { return &l.RadialN }).OrTerm("default.scaled"),
		form.Optional("axial_N", form.Force, func(l *calc.CaseLoad) **float64 { return &l.AxialN }).OrTerm("default.scaled"),
	}
})

var caseTemperatureFields = sync.OnceValue(func() form.Fields[calc.CaseLoad] {
	return form.Fields[calc.CaseLoad]{
		form.Optional("operating_C", form.Temperature, func(l *calc.CaseLoad) **float64 { return &l.OperatingC }).OrTerm("default.of_case"),
	}
})

func caseLoadPrefix(positionID, caseID string) string {
	return rowPrefix(Positions, positionID) + rowPrefix("case_loads", caseID)
}

// readCaseLoads reads each bearing's own loads and temperature in each case.
func readCaseLoads(f *form.Form, d *design) {
	for i := range d.Positions {
		p := &d.Positions[i]
		for _, c := range d.Cases {
			load := calc.CaseLoad{Case: c.ID}
			caseLoadFields().Read(f, caseLoadPrefix(p.ID, c.ID), &load)
			caseTemperatureFields().Read(f, caseLoadPrefix(p.ID, c.ID), &load)
			if load != (calc.CaseLoad{Case: c.ID}) {
				p.CaseLoads = append(p.CaseLoads, load)
			}
		}
	}
}

func writeCaseLoads(f *form.Form, d *design, l i18n.Lang) {
	for i := range d.Positions {
		for _, load := range d.Positions[i].CaseLoads {
			caseLoadFields().Write(f, caseLoadPrefix(d.Positions[i].ID, load.Case), &load, l)
			caseTemperatureFields().Write(f, caseLoadPrefix(d.Positions[i].ID, load.Case), &load, l)
		}
	}
}

// offerCaseTemperatures adds a row for each case to the block of a bearing's temperatures.
func (ed *Editor) offerCaseTemperatures(blocks []Block, p *position) {
	if !ed.Edition.Has(edition.CaseTemperatures) {
		return
	}
	b := &blocks[slices.IndexFunc(blocks, func(b Block) bool { return b.Key == "temperatures" })]
	for _, c := range ed.Design.Cases {
		b.Rows = append(b.Rows, Row{Title: c.Name, Inputs: caseTemperatureFields().Inputs(caseLoadPrefix(p.ID, c.ID))})
	}
}
