package frozen

import (
	"flag"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc/edition"
)

const shipped = "testdata"

var (
	freezing = flag.Bool("freeze", false, "append to the set of a released edition, and rewrite that of any other")
	dir      = flag.String("dir", shipped, "the folder of the frozen sets")
	size     = flag.Int("designs", 300, "the fewest designs that -freeze gives an edition")
	searched = flag.Int("search", 12000, "how many generated designs -freeze looks through")
)

const cure = "A released edition never changes: make a new one. For one that is not released, run make freeze."

func TestNothingDrifts(t *testing.T) {
	for _, e := range edition.All() {
		t.Run(e.Name, func(t *testing.T) {
			if *freezing {
				check(t, freeze(*dir, e, effort{*size, *searched}))
			} else {
				t.Parallel() // not while freezing, which reads the coverage of the whole process
			}
			s := storedSet(t, e)
			if len(s.designs) < 200 || len(s.measurements) < 20 {
				t.Fatalf("%d designs and %d measurements, want at least 200 and 20\n%s", len(s.designs), len(s.measurements), cure)
			}
			if err := s.drift(e); err != nil {
				t.Errorf("%v\n%s", err, cure)
			}
		})
	}
}

func TestEveryFrozenEditionStillExists(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(*dir, "*"+digestsFile))
	if len(files) == 0 {
		t.Fatal("no edition is frozen")
	}
	for _, file := range files {
		if name := strings.TrimSuffix(filepath.Base(file), digestsFile); !slices.Contains(edition.Names(), name) {
			t.Errorf("edition %s was removed", name)
		}
	}
}

func TestTheSetsReachWhereTheEditionsDiffer(t *testing.T) {
	current, err := edition.Named("2026.1")
	check(t, err)
	classic, err := edition.Named("classic.1")
	check(t, err)
	for _, e := range []*edition.Edition{current, classic} {
		var lives, seats int
		for _, input := range storedSet(t, e).designs {
			_, a, errA := seal(current, input)
			_, b, errB := seal(classic, input)
			if errA != nil || errB != nil || len(a.Positions) == 0 {
				continue
			}
			p, q := &a.Positions[0], &b.Positions[0]
			if encode(p.Life) != encode(q.Life) {
				lives++
			}
			if encode(p.Shaft.Limits) != encode(q.Shaft.Limits) {
				seats++
			}
		}
		if lives < 10 || seats < 10 {
			t.Errorf("in the set of %s, the editions differ in %d lives and %d seats", e.Name, lives, seats)
		}
	}
}
