package calculatorform

import (
	"asiento/internal/calc/edition"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/pressfit"
	"asiento/internal/calc/tool"
	"asiento/internal/calc/trace"
	"asiento/internal/editor"
	"asiento/internal/form"
)

// Limits looks up one class.
func Limits() *Calculator[tool.LimitsQuestion, tool.LimitsAnswer] {
	type q = tool.LimitsQuestion
	return define("limits", "size_mm=50&class=k6", form.Sections[q]{{Fields: form.Fields[q]{
		form.AboveZero("size_mm", form.Diameter, func(q *q) *float64 { return &q.SizeMM }),
		form.Text("class", form.TextInput, func(q *q) *string { return &q.Class }),
	}}}, tool.Limits)
}

// Fit pairs two classes.
func Fit() *Calculator[tool.FitQuestion, tool.FitAnswer] {
	type q = tool.FitQuestion
	return define("fit", "size_mm=40&hole=H7&shaft=s6", form.Sections[q]{{Fields: form.Fields[q]{
		form.AboveZero("size_mm", form.Diameter, func(q *q) *float64 { return &q.SizeMM }),
		form.Text("hole", form.TextInput, func(q *q) *string { return &q.Hole }),
		form.Text("shaft", form.TextInput, func(q *q) *string { return &q.Shaft }).Labelled("field.shaft_class"),
	}}}, tool.Fit)
}

// WantedFit is a fit search in words, so that nobody has to sign a clearance.
type WantedFit struct {
	SizeMM       float64
	Wanted       pressfit.Wanted
	MinUM, MaxUM *float64
	Basis        iso286.Basis
}

// FindFit searches for the fits inside a range.
func FindFit() *Calculator[WantedFit, tool.FindFitAnswer] {
	type q = WantedFit
	return define("find-fit", "size_mm=100&wanted_min_um=70&wanted_max_um=170", form.Sections[q]{{Fields: form.Fields[q]{
		form.AboveZero("size_mm", form.Diameter, func(q *q) *float64 { return &q.SizeMM }),
		form.Choice("wanted", "wanted_fit", pressfit.Wanteds(), func(q *q) *pressfit.Wanted { return &q.Wanted }).OrTerm("wanted_fit.clearance"),
		form.Optional("wanted_min_um", form.Deviation, func(q *q) **float64 { return &q.MinUM }),
		form.Optional("wanted_max_um", form.Deviation, func(q *q) **float64 { return &q.MaxUM }),
		form.Choice("basis", "fit_basis", iso286.Bases(), func(q *q) *iso286.Basis { return &q.Basis }).OrTerm("fit_basis.hole"),
	}}}, findFit)
}

func findFit(e *edition.Edition, w WantedFit) (tool.FindFitAnswer, error) {
	q := tool.FindFitQuestion{SizeMM: w.SizeMM, MinUM: w.MinUM, MaxUM: w.MaxUM, Basis: w.Basis}
	least, most := "wanted_min_um", "wanted_max_um"
	if w.Wanted != pressfit.WantedInterference {
		q.MinUM, q.MaxUM, least, most = negative(w.MaxUM), negative(w.MinUM), most, least
	}
	if w.MinUM != nil && w.MaxUM != nil && *w.MinUM >= *w.MaxUM {
		return tool.FindFitAnswer{}, trace.Refuse("wanted_max_um", "calculator.range_order")
	}
	answer, err := tool.FindFit(e, q)
	return answer, trace.Rename(err, func(field string) string {
		switch field {
		case "min_interference_um":
			return least
		case "max_interference_um":
			return most
		}
		return field
	})
}

func negative(v *float64) *float64 {
	if v == nil {
		return nil
	}
	return new(-*v)
}

// PressFit works out a hub on a shaft.
func PressFit() *Calculator[pressfit.Seat, tool.PressFitAnswer] {
	return define("press-fit", "size_mm=40&hole=H7&shaft=s6&hub_outside_mm=80&length_mm=30&friction=0.18&torque_Nm=150", editor.HubSections(),
		func(e *edition.Edition, s pressfit.Seat) (tool.PressFitAnswer, error) {
			return tool.PressFit(e, tool.PressFitQuestion{Seat: s})
		})
}
