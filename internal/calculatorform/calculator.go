// Package calculatorform ties the inputs of the stand-alone calculator pages to the
// tools of package tool. A page's address holds its whole input.
package calculatorform

import (
	"asiento/internal/calc/edition"
	"asiento/internal/form"
)

// Page describes a calculator to its view. Name is in its address and in the
// messages "calculator.<name>" and "calculator.<name>.intro".
type Page struct {
	Name   string
	Groups []form.Group
	// Example is the query of a worked example.
	Example string
}

// Calculator reads a question Q from a form and gives an answer A.
type Calculator[Q, A any] struct {
	Page
	fields form.Fields[Q]
	answer func(*edition.Edition, Q) (A, error)
}

// Names lists the calculators in the order of their tabs.
func Names() []string {
	return []string{"limits", "fit", "find-fit", "press-fit", "life", "designation"}
}

func define[Q, A any](name, example string, sections form.Sections[Q], answer func(*edition.Edition, Q) (A, error)) *Calculator[Q, A] {
	choice := form.Input{Name: "edition", Label: "field.edition", Kind: form.ChoiceInput, Options: form.Options("edition", edition.Names())}
	groups := append(sections.Groups(""), form.Group{Key: "edition", Inputs: []form.Input{choice}})
	return &Calculator[Q, A]{Page: Page{Name: name, Groups: groups, Example: example}, fields: sections.Fields(), answer: answer}
}

// Answered is a question with its answer, under an edition.
type Answered[Q, A any] struct {
	Edition  *edition.Edition
	Question Q
	Answer   A
}

// Ask answers the form's question. It returns nil while the form is empty or refused.
func (c *Calculator[Q, A]) Ask(f *form.Form) *Answered[Q, A] {
	if filled, _ := f.Count(c.fields.Inputs("")); filled == 0 {
		return nil
	}
	var a Answered[Q, A]
	var err error
	a.Edition, err = edition.Named(f.Get("edition"))
	f.Note(err)
	if c.fields.Read(f, "", &a.Question); f.Refused() {
		return nil
	}
	if f.Note(edition.CheckInput(a.Edition, &a.Question)) {
		return nil
	}
	if a.Answer, err = c.answer(a.Edition, a.Question); err != nil {
		f.Note(err) // a tool's every error is a refusal
		return nil
	}
	return &a
}
