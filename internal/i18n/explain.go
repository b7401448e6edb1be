package i18n

import (
	"strings"
	"unicode/utf8"

	"asiento/internal/calc/trace"
)

// Value writes a parameter: its text, its translated term, or its number and unit.
func (l Lang) Value(p trace.Param) string {
	switch {
	case p.Text != "":
		return p.Text
	case p.Term != "":
		return l.T(p.Term)
	case p.Unit == trace.Interference:
		return l.Pairing(p.Value)
	case p.Unit == trace.Play && p.Value < 0:
		return l.T("pairing.preload", trace.Exact("amount", -p.Value, trace.Micron))
	case p.Unit == trace.Play:
		return l.Quantity(p.Value, trace.Micron)
	}
	return l.Quantity(p.Value, p.Unit)
}

// Finding states a finding.
func (l Lang) Finding(f trace.Finding) string { return l.T("finding."+f.Code, f.Params...) }

// Remedy says what to change. Cautions and failures always have one; others may.
func (l Lang) Remedy(f trace.Finding) string {
	for _, p := range f.Params {
		if p.Name == trace.RemedyParam {
			return l.T("remedy."+p.Text, f.Params...)
		}
	}
	if key := "remedy." + f.Code; f.Level == trace.Caution || f.Level == trace.Fail || Has(key) {
		return l.T(key, f.Params...)
	}
	return ""
}

// Refusal says why an input was refused, and the cure.
func (l Lang) Refusal(r *trace.Refusal) string { return l.T("error."+r.Code, r.Params...) }

// StepLabel names what a step works out.
func (l Lang) StepLabel(s *trace.Step) string { return l.T("step."+s.Code, s.Params...) }

// Formula writes a step's formula twice: with its symbols, and with the values put in.
func (l Lang) Formula(s *trace.Step) (symbols, values string) {
	formula := l.Decimal(s.Formula)
	symbols = fill(formula, s.Params, func(p trace.Param) string { return p.Name })
	return symbols, l.substitute(formula, s.Params)
}

// substitute puts values into a formula. It brackets one that would be misread:
// "(130 mm)²" is not 130 mm², and "a/(2 MPa/µm)" is not a/2 MPa/µm.
func (l Lang) substitute(formula string, params []trace.Param) string {
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(formula, "{")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		var name string
		name, formula, _ = strings.Cut(rest, "}")
		out.WriteString(lookUp(name, params, func(p trace.Param) string {
			if p.Unit == trace.Interference || p.Unit == trace.Play {
				p.Unit = trace.Micron
			}
			if needsBrackets(p, before, formula) {
				return "(" + l.Value(p) + ")"
			}
			return l.Value(p)
		}))
	}
}

func needsBrackets(p trace.Param, before, after string) bool {
	next, _ := utf8.DecodeRuneInString(after)
	powered := strings.ContainsRune("²³^", next) || strings.HasSuffix(before, "√")
	divided := next == '/' || strings.HasSuffix(before, "/")
	negated := p.Value == 0 && p.Text == "" && strings.HasSuffix(before, minus)
	return p.Value < 0 || negated || p.Unit != trace.None && powered || divided && strings.Contains(string(p.Unit), "/")
}

// Working writes a step's formula as one equation: "P = X · Fr = 1 · 4000 N".
func (l Lang) Working(s *trace.Step) string {
	text, values := l.Formula(s)
	if s.Result.Name != "" && s.Result.Name != text {
		text = s.Result.Name + " = " + text
	}
	if len(s.Params) == 0 {
		return text
	}
	return text + " = " + values
}

// Citation names a source, and how well it is confirmed.
func (l Lang) Citation(c trace.Cite) string {
	switch {
	case c.Status == "":
		return c.Source
	case c.Source == "" || c.Source == "Asiento":
		return l.T("status." + string(c.Status))
	}
	return c.Source + " (" + l.T("status."+string(c.Status)) + ")"
}

// ErrorReply is a refusal as the command line and the API give it.
type ErrorReply struct {
	Error ErrorDetail `json:"error"`
}

// ErrorDetail names the refused field and the cure. Code is the same in every language.
type ErrorDetail struct {
	Field   string `json:"field"`
	Code    string `json:"code"`
	Message string `json:"message"`
}

// ErrorReply words a refusal for a program.
func (l Lang) ErrorReply(r *trace.Refusal) ErrorReply {
	return ErrorReply{ErrorDetail{Field: r.Field, Code: r.Code, Message: l.Refusal(r)}}
}
