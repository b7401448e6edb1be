package frozen

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"asiento/internal/calc/edition"
)

// pin is the SHA-256 of the first lines of a released edition's file, unpacked.
type pin struct {
	edition, file string
	lines         int
	sum           string
}

// pins are added to, and never changed. The first four are of the files as they were released.
var pins = []pin{
	{"2026.1", digestsFile, 301, "9d0292ea1890cbdfab91ac3a4c786d6e3eb4e87ba24281ac8d03abc643a79593"},
	{"2026.1", designsFile, 300, "1ea0867937b53610790cb9a747b35e5c4dd59737181cc0ae22567098a318f605"},
	{"classic.1", digestsFile, 301, "b2346eb8acd0cb9887b6a28683d661e4e1dd11eb68ae636af39a001c7d4ffa8d"},
	{"classic.1", designsFile, 300, "22e83b02f9cd8b4243927c01fa3fe631074ecfc5968f85b0c2dfce1b6cc386de"},
}

func sumOf(lines []string) string { return fmt.Sprintf("%x", sha256.Sum256(joinLines(lines))) }

func checkPins(dir string, e *edition.Edition) error {
	var errs []error
	for _, p := range pins {
		if p.edition != e.Name {
			continue
		}
		lines, err := readLines(filepath.Join(dir, p.edition+p.file))
		if err == nil && (len(lines) < p.lines || sumOf(lines[:p.lines]) != p.sum) {
			err = fmt.Errorf("the first %d lines of %s have changed; restore the file", p.lines, p.edition+p.file)
		}
		errs = append(errs, err)
	}
	return errors.Join(errs...)
}

func TestReleasedSetsAreOnlyAppendedTo(t *testing.T) {
	for _, e := range edition.All() {
		check(t, checkPins(shipped, e))
		switch pinned := slices.ContainsFunc(pins, func(p pin) bool { return p.edition == e.Name }); {
		case pinned && !e.Released:
			t.Errorf("%s was released, and must stay so", e.Name)
		case e.Released && !pinned:
			lines, err := readLines(filepath.Join(shipped, e.Name+digestsFile))
			check(t, err)
			t.Errorf("%s is released: freeze it, and then add {%q, digestsFile, %d, %q} to pins", e.Name, e.Name, len(lines), sumOf(lines))
		}
	}
}
