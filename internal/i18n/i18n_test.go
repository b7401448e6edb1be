package i18n

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc/trace"
)

func TestEveryMessageHasBothLanguagesWithTheSameParameters(t *testing.T) {
	placeholder := regexp.MustCompile(`\{[^}]*\}`)
	names := func(text string) []string {
		return slices.Compact(slices.Sorted(slices.Values(placeholder.FindAllString(text, -1))))
	}
	for key, m := range catalogue() {
		if m[English] == "" || m[Spanish] == "" {
			t.Errorf("%s lacks a language", key)
		}
		if !slices.Equal(names(m[English]), names(m[Spanish])) {
			t.Errorf("%s has other parameters in Spanish", key)
		}
	}
}

// Keys that are put together at run time are covered by the tests that render
// results and pages and look for the ⟦ mark.
func TestEveryKeyInTheSourceHasAMessage(t *testing.T) {
	uses := map[string]*regexp.Regexp{
		"":         regexp.MustCompile(`(?:\.T\(|\bTerm\("[^"]*", )"([^"]+)"[,)]`),
		"step.":    regexp.MustCompile(`\.Step\("([^"]+)",`),
		"finding.": regexp.MustCompile(`\.Find\([\w.]+, "([^"]+)"[,)]`),
		"remedy.":  regexp.MustCompile(`\.(?:Find\(trace\.(?:Caution|Fail), |Cure\()"([^"]+)"[,)]`),
		"error.":   regexp.MustCompile(`\bRefuse\([^,\n]+, "([^"]+)"[,)]`),
	}
	root, found := os.DirFS("../.."), 0
	err := fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(root, path)
		for prefix, use := range uses {
			for _, match := range use.FindAllSubmatch(source, -1) {
				found++
				if key := prefix + string(match[1]); !Has(key) {
					t.Errorf("%s uses the missing message %s", path, key)
				}
			}
		}
		return err
	})
	if err != nil || found == 0 {
		t.Fatalf("found %d keys: %v", found, err)
	}
}

func TestWriting(t *testing.T) {
	step := &trace.Step{Formula: "0.5 · {a} − {b}", Params: []trace.Param{
		trace.Num("a", 1.25, trace.Millimetre), trace.Num("b", -3, trace.Interference),
	}}
	symbols, values := Spanish.Formula(step)
	for _, c := range [][2]string{
		{English.Callout(50, "k6", 18, 2), "Ø50 k6 (+0.018/+0.002)"},
		{English.Callout(90, "H7", 35, 0), "Ø90 H7 (+0.035/0)"},
		{Spanish.Callout(25.4, "js7", 10.5, -10.5), "Ø25,4 js7 (+0,0105/−0,0105)"},
		{English.Deviation(-1200), "−1.200"},
		{English.Deviation(0.15), "+0.00015"},
		{English.Number(1234567.5), "1\u202f234\u202f567.5"},
		{Spanish.Number(-1234.5), "−1234,5"},
		{English.Pairing(-12), "12\u00a0µm clearance"},
		{English.Value(trace.Num("G", -4, trace.Play)), "4\u00a0µm preload"},
		{symbols, "0,5 · a − b"},
		{values, "0,5 · 1,25\u00a0mm − (−3\u00a0µm)"},
		{Choose("", "de, es-MX;q=0.8").Code(), "es"},
		{Choose("", "es-MX,en;q=0.9").Code(), "es"},
		{Choose("", "en;q=0.1,es").Code(), "es"},
		{Choose("", "en-GB;q=0.1,es").Code(), "es"},
		{Choose("en", "es").Code(), "en"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
