package pressfit

import (
	"errors"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// Material is a row of the edition's materials, steel if unnamed, with any
// figure of the engineer's own in its place. In JSON it may be just the name.
type Material struct {
	Name       string   `json:"name,omitempty"`
	ModulusGPa *float64 `json:"E_GPa,omitempty"`
	Poisson    *float64 `json:"poisson,omitempty"`
	Expansion  *float64 `json:"expansion_um_per_m_K,omitempty"`
	YieldMPa   *float64 `json:"yield_MPa,omitempty"`
}

// UnmarshalJSONFrom is UnmarshalJSON for a reader that names the member at fault.
func (m *Material) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	*m = (Material{})
	if decoder.PeekKind() == '"' {
		return json.UnmarshalDecode(decoder, &m.Name)
	}
	type members Material
	return json.UnmarshalDecode(decoder, (*members)(m), json.RejectUnknownMembers(true))
}

// UnmarshalJSON reads a name or an object, and refuses a member it does not know.
func (m *Material) UnmarshalJSON(text []byte) error { return json.Unmarshal(text, m) }

// check refuses an unknown name at field, and a figure at its path below field.
func (m *Material) check(e *edition.Edition, field string) error {
	_, nameErr := e.Material(field, m.Name)
	err := errors.Join(
		trace.Optional("E_GPa", m.ModulusGPa, 0.1, 1000, trace.Gigapascal),
		trace.Optional("poisson", m.Poisson, 0, 0.5, trace.None),
		trace.Optional("expansion_um_per_m_K", m.Expansion, 0.1, 300, trace.Expansion),
		trace.Optional("yield_MPa", m.YieldMPa, 1, maxStressMPa, trace.Megapascal),
	)
	if m.YieldMPa != nil && m.Name == edition.GreyIron {
		err = errors.Join(err, trace.Refuse("yield_MPa", "pressfit.brittle"))
	}
	if err != nil {
		err = trace.Under(field+".", err)
	}
	return errors.Join(nameErr, err)
}

// figures gives the constants of a checked material. Typed ones have no source.
func (m *Material) figures(e *edition.Edition) edition.Material {
	f, _ := e.Material("", m.Name) // check has accepted the name
	if m.ModulusGPa != nil {
		f.ModulusGPa, f.ModulusCite = *m.ModulusGPa, trace.Cite{}
	}
	if m.Poisson != nil {
		f.Poisson, f.PoissonCite = *m.Poisson, trace.Cite{}
	}
	if m.Expansion != nil {
		f.Expansion, f.ExpansionCite = *m.Expansion, trace.Cite{}
	}
	return f
}

// explain records the constants that came from the table.
func (m *Material) explain(f *edition.Material, part trace.Param, log *trace.Log) {
	var basis trace.Basis
	if m.Name == "" {
		basis = trace.Assumed
	}
	name := trace.Term("material", "material."+f.Name)
	if m.ModulusGPa == nil {
		log.Step("pressfit.modulus", trace.Exact("E", f.ModulusGPa, trace.Gigapascal), f.ModulusCite, "", part, name).As(basis)
	}
	if m.Poisson == nil {
		log.Step("pressfit.poisson", trace.Exact("ν", f.Poisson, trace.None), f.PoissonCite, "", part, name).As(basis)
	}
	if m.Expansion == nil {
		log.Step("pressfit.expansion", trace.Exact("α", f.Expansion, trace.Expansion), f.ExpansionCite, "", part, name).As(basis)
	}
}
