package tool

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"asiento/internal/calc/trace"
)

// Decode reads one JSON object into a struct, and refuses whatever could be
// misread: a name that the struct lacks, a name in another case (d_mm is not
// D_mm), and a name given twice. It counts first: a list may be as long as one
// of a design, unless the struct has limits of its own. Every error is a [trace.Refusal].
func Decode(text []byte, into any) error {
	limitOf := rowLimit
	if own, ok := into.(ownLimits); ok {
		limitOf = own.limitOf
	}
	if err := check(text, limitOf); err != nil {
		return err
	}
	return DecodeCounted(text, into)
}

// DecodeCounted is Decode for an object that its reader has kept within limits of its own.
func DecodeCounted(text []byte, into any) error {
	if err := json.Unmarshal(text, into, json.RejectUnknownMembers(true)); err != nil {
		return refuseJSON(err)
	}
	return nil
}

// decodeHeader passes over the rest of a question.
func decodeHeader(text []byte) (head Header, err error) {
	if err := check(text, nil); err != nil {
		return head, err
	}
	if err := json.Unmarshal(text, &head); err != nil {
		return head, refuseJSON(err)
	}
	return head, nil
}

func check(text []byte, limitOf func(list string) listLimit) error {
	switch {
	case !utf8.Valid(text), slices.Contains(text, 0): // UTF-16 without its mark has zeros
		return trace.Refuse("", "json_encoding")
	case jsontext.Value(text).Kind() != '{':
		return trace.Refuse("", "json")
	}
	return count(text, limitOf)
}

func refuseJSON(err error) error {
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok && errors.Is(err, jsontext.ErrDuplicateName) {
		return trace.Refuse(fieldAt(syntax.JSONPointer), "repeated")
	}
	wrong, ok := errors.AsType[*json.SemanticError](err)
	switch {
	case !ok:
		return trace.Refuse("", "json")
	case len(trace.Refusals(err)) > 0:
		return trace.At(fieldAt(wrong.JSONPointer), err)
	case errors.Is(err, json.ErrUnknownName):
		return trace.Refuse(fieldAt(wrong.JSONPointer), "json_unknown_field")
	}
	return trace.Refuse(fieldAt(wrong.JSONPointer), "json_type")
}

func fieldAt(p jsontext.Pointer) string { return strings.Join(slices.Collect(p.Tokens()), ".") }

// Text reads questions as editors save them: it drops a byte-order mark, and turns UTF-16 that has one into UTF-8.
func Text(saved io.Reader) io.Reader {
	return transform.NewReader(saved, unicode.BOMOverride(transform.Nop))
}
