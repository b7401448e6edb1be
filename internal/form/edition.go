package form

import (
	"slices"
	"strings"

	"asiento/internal/calc/edition"
)

// Offered leaves out the inputs and options, members of T, that an edition does
// not know. What has been typed or chosen stays, so that its refusal can be seen and mended.
func Offered[T any](f *Form, e *edition.Edition, inputs []Input) []Input {
	if len(edition.Default().ChangesOver(e)) == 0 {
		return inputs
	}
	var offered []Input
	for _, in := range inputs {
		typed := f.Get(in.Name)
		if typed == "" && !edition.Offers[T](e, in.Name, "") {
			continue
		}
		in.Options = slices.DeleteFunc(slices.Clone(in.Options), func(o Option) bool {
			material := strings.HasPrefix(o.Label.Term, "material.")
			return o.Value != typed && (!edition.Offers[T](e, in.Name, o.Value) || material && !slices.Contains(e.MaterialNames(), o.Value))
		})
		offered = append(offered, in)
	}
	return offered
}
