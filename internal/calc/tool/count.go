package tool

import (
	"bytes"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"asiento/internal/calc"
	"asiento/internal/calc/trace"
)

// The limits of any JSON that is read.
const (
	// MaxDepth is the deepest nesting of objects and arrays.
	MaxDepth = 32
	// MaxMembers is the most that one object may have.
	MaxMembers = 200
	// maxCharacters is the length of the longest text that any field takes.
	maxCharacters = 4000
)

// listLimit is the most elements of a list, with the code of the refusal beyond that.
type listLimit struct {
	most int
	code string
}

// ownLimits is an input whose lists are not all limited as the rows of a design are.
type ownLimits interface {
	limitOf(list string) listLimit
}

func rowLimit(string) listLimit { return listLimit{calc.MaxRows, "design.too_many"} }

func (*LifeQuestion) limitOf(string) listLimit { return listLimit{mostLifeCases, "life.too_many"} }

func (*ShaftQuestion) limitOf(list string) listLimit {
	const mostLoads = 1000 // of each kind
	if list == "supports" {
		return listLimit{mostSupports, "design.too_many"}
	}
	return listLimit{mostLoads, "design.too_many"}
}

// count refuses what is beyond the limits at its first token too many, and builds nothing:
// decoded, an empty object can be a thousand times its text. It ends at a fault of syntax, as decoding will.
// Without limitOf, lists may have any length.
func count(text []byte, limitOf func(list string) listLimit) error {
	in := jsontext.NewDecoder(bytes.NewBuffer(text))
	var limits [MaxDepth + 1]listLimit // of the lists that are open, by depth
	var name string                    // of the member that is being read
	for {
		depth, from := in.StackDepth(), in.InputOffset()
		token, err := in.ReadToken()
		if err != nil || in.StackDepth() == 0 {
			return nil //nolint:nilerr // decoding reports it
		}
		if in.StackDepth() < depth {
			continue
		}
		within, length := in.StackIndex(depth)
		switch {
		case in.StackDepth() > MaxDepth:
			return trace.Refuse("", "json_depth", limit(MaxDepth))
		case within == '[' && length > int64(limits[depth].most):
			return trace.Refuse(fieldAt(in.StackPointer().Parent()), limits[depth].code, limit(limits[depth].most))
		case within == '{' && length > 2*MaxMembers: // names and values count apart
			return trace.Refuse(fieldAt(in.StackPointer().Parent()), "json_members", limit(MaxMembers))
		case token.Kind() == '[' && limitOf == nil:
			limits[depth+1].most = len(text)
		case token.Kind() == '[' && within == '[':
			limits[depth+1] = limits[depth]
		case token.Kind() == '[':
			limits[depth+1] = limitOf(name)
		case within == '{' && length%2 == 1 && in.InputOffset()-from <= maxCharacters:
			if limitOf != nil {
				name = token.String()
			}
		case token.Kind() == '"' && in.InputOffset()-from > maxCharacters && utf8.RuneCountInString(token.String()) > maxCharacters:
			at := in.StackPointer()
			if within == '{' && length%2 == 1 {
				at = at.Parent() // the text is a member's name, and too long to repeat
			}
			return trace.Refuse(fieldAt(at), "too_long", limit(maxCharacters))
		}
	}
}

func limit(n int) trace.Param { return trace.Exact("limit", float64(n), trace.None) }
