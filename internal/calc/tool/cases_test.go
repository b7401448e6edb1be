package tool

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

// workedCase is one line of a file in testdata. Expect maps dotted paths of the
// answer to a value, {"one_of": […]} or {"at_least": n}; null means absent.
// Numbers are exact unless Tolerance gives "rel" or an amount for their path.
//
// A case that names no edition is run under each. With and Without limit it to
// those that have or lack a change of method, and Line to those whose name begins so.
type workedCase struct {
	With      edition.Change     `json:"with"`
	Without   edition.Change     `json:"without"`
	Line      string             `json:"line"`
	Name      string             `json:"name"`
	Input     json.RawMessage    `json:"input"`
	Expect    map[string]any     `json:"expect"`
	Tolerance map[string]float64 `json:"tolerance"`
	// Finds gives the level of findings anywhere in the answer, by code; an empty level means absent.
	Finds map[string]trace.Level `json:"finds"`
}

func TestWorkedCases(t *testing.T) {
	files, err := filepath.Glob("testdata/*.jsonl")
	if err != nil || len(files) == 0 {
		t.Fatalf("no case files: %v", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			content, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			for line := range bytes.Lines(content) {
				var c workedCase
				if err := json.Unmarshal(line, &c); err != nil || len(c.Expect)+len(c.Finds) == 0 || len(c.underEachEdition()) == 0 {
					t.Fatalf("not a case: %s: %v", line, err)
				}
				for _, under := range c.underEachEdition() {
					under.run(t)
				}
			}
		})
	}
}

func (c *workedCase) underEachEdition() (cases []workedCase) {
	rest, isObject := bytes.CutPrefix(c.Input, []byte("{"))
	if !isObject || bytes.Contains(rest, []byte(`"edition"`)) || !bytes.Contains(rest, []byte(`"`)) {
		return []workedCase{*c}
	}
	for _, e := range edition.All() {
		if (c.With == "" || e.Has(c.With)) && !e.Has(c.Without) && strings.HasPrefix(e.Name, c.Line) {
			under := *c
			under.Name, under.Input = c.Name+" under "+e.Name, append([]byte(`{"edition":"`+e.Name+`",`), rest...)
			cases = append(cases, under)
		}
	}
	return cases
}

func (c *workedCase) run(t *testing.T) {
	answer := c.answer(t)
	for path, want := range c.Expect {
		if got := valueAt(answer, path); !c.holds(got, want, path) {
			t.Errorf("%s: %s is %v, should be %v (refusal: %v)", c.Name, path, got, want, valueAt(answer, "error"))
		}
	}
	for code, want := range c.Finds {
		if got := levelOf(answer, code); got != want {
			t.Errorf("%s: the finding %s is %q, should be %q (refusal: %v)", c.Name, code, got, want, valueAt(answer, "error"))
		}
	}
	for _, lang := range i18n.Langs() {
		for _, text := range explanations(t, lang, answer) {
			if strings.Contains(text, "⟦") {
				t.Errorf("%s: a message or parameter is missing: %s", c.Name, text)
			}
		}
	}
}

// answer runs the case as the command line does.
func (c *workedCase) answer(t *testing.T) (answer any) {
	out, err := Run(c.Input)
	if err == nil {
		if err := json.Unmarshal(out, &answer); err != nil {
			t.Fatalf("%s: %v", c.Name, err)
		}
		return answer
	}
	refusals := trace.Refusals(err)
	if len(refusals) == 0 {
		t.Fatalf("%s: an error that is no refusal: %v", c.Name, err)
	}
	for _, r := range refusals {
		for _, lang := range i18n.Langs() {
			if text := lang.Refusal(r); strings.Contains(text, "⟦") {
				t.Errorf("%s: a message or parameter is missing: %s", c.Name, text)
			}
		}
	}
	return map[string]any{"error": map[string]any{"field": refusals[0].Field, "message": i18n.English.Refusal(refusals[0])}}
}

func valueAt(v any, path string) any {
	for step := range strings.SplitSeq(path, ".") {
		switch node := v.(type) {
		case map[string]any:
			v = node[step]
		case []any:
			i, err := strconv.Atoi(step)
			if err != nil || i < 0 || i >= len(node) {
				return nil
			}
			v = node[i]
		default:
			return nil
		}
	}
	return v
}

func (c *workedCase) holds(got, want any, path string) bool {
	number, isNumber := got.(float64)
	switch want := want.(type) {
	case map[string]any:
		if choices, ok := want["one_of"].([]any); ok {
			return slices.ContainsFunc(choices, func(choice any) bool { return reflect.DeepEqual(got, choice) })
		}
		least, ok := want["at_least"].(float64)
		return ok && isNumber && number >= least
	case float64:
		slack, stated := c.Tolerance[path]
		if !stated {
			slack = c.Tolerance["rel"] * math.Abs(want)
		}
		return isNumber && math.Abs(number-want) <= slack+1e-6
	}
	return reflect.DeepEqual(got, want)
}

// levelOf is the worst level of a finding at any depth of an answer.
func levelOf(v any, code string) (worst trace.Level) {
	switch node := v.(type) {
	case []any:
		for _, child := range node {
			worst = trace.Worse(worst, levelOf(child, code))
		}
	case map[string]any:
		if level, ok := node["level"].(string); ok && node["code"] == code {
			return trace.Level(level)
		}
		for _, child := range node {
			worst = trace.Worse(worst, levelOf(child, code))
		}
	}
	return worst
}

// explanations renders every step and finding at any depth of an answer.
func explanations(t *testing.T, lang i18n.Lang, v any) (texts []string) {
	switch node := v.(type) {
	case []any:
		for _, child := range node {
			texts = append(texts, explanations(t, lang, child)...)
		}
	case map[string]any:
		for _, child := range node {
			texts = append(texts, explanations(t, lang, child)...)
		}
		log := logIn(t, node)
		for _, f := range log.Findings {
			texts = append(texts, lang.Finding(f), lang.Remedy(f))
		}
		for _, s := range log.Steps {
			symbols, values := lang.Formula(&s)
			texts = append(texts, lang.StepLabel(&s), lang.Value(s.Result), symbols, values)
		}
	}
	return texts
}

func logIn(t *testing.T, node map[string]any) (log trace.Log) {
	text, err := json.Marshal(map[string]any{"steps": node["steps"], "findings": node["findings"]})
	if err == nil {
		err = json.Unmarshal(text, &log)
	}
	if err != nil {
		t.Fatalf("steps or findings that are no trace: %v", err)
	}
	return log
}
