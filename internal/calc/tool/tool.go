// Package tool is the calculator interface: one JSON object in, one out.
// The command line, the API and the calculator pages all call these.
package tool

import (
	"cmp"
	"encoding/json"
	"reflect"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// Header is part of every question.
type Header struct {
	Tool    string `json:"tool,omitempty"`
	Edition string `json:"edition,omitempty"`
}

type calculator struct {
	Signature
	run func(e *edition.Edition, question []byte) ([]byte, error)
}

// Signature is a tool's name with the types of its question and its answer.
type Signature struct {
	Name             string
	Question, Answer reflect.Type
}

// Signatures describes the tools.
func Signatures() []Signature {
	var all []Signature
	for _, c := range calculators() {
		all = append(all, c.Signature)
	}
	return all
}

// Names lists the tools.
func Names() []string {
	var names []string
	for _, c := range calculators() {
		names = append(names, c.Name)
	}
	return names
}

// Run answers one question. Bad input gives a [trace.Refusal].
func Run(question []byte) ([]byte, error) { return RunAs("", question) }

// RunAs is Run for a question that need not name its tool, and must not name another.
func RunAs(name string, question []byte) ([]byte, error) {
	head, err := decodeHeader(question)
	if err != nil {
		return nil, err
	}
	name = cmp.Or(name, head.Tool)
	if head.Tool != "" && head.Tool != name {
		return nil, trace.Refuse("tool", "other_tool", trace.Text("name", name))
	}
	e, err := edition.Named(head.Edition)
	if err != nil {
		return nil, err
	}
	for _, c := range calculators() {
		if c.Name == name {
			return c.run(e, question)
		}
	}
	return nil, trace.OneOf("tool", name, Names()...)
}

// define wraps a typed calculator. In embeds Header. A field that In lacks is
// refused: a misspelt name must not turn into a silent default.
func define[In, Out any](name string, answer func(*edition.Edition, In) (Out, error)) calculator {
	return calculator{Signature{name, reflect.TypeFor[In](), reflect.TypeFor[Out]()}, func(e *edition.Edition, question []byte) ([]byte, error) {
		var in In
		if err := Decode(question, &in); err != nil {
			return nil, err
		}
		if err := edition.CheckInput(e, &in); err != nil {
			return nil, err
		}
		out, err := answer(e, in)
		if err != nil {
			return nil, err
		}
		return json.Marshal(out)
	}}
}
