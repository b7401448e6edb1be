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

// pins are added to, and never changed. The first four are of the files as they were
// released, and the next four take in what was appended with the released code.
var pins = []pin{
	{"2026.1", digestsFile, 301, "9d0292ea1890cbdfab91ac3a4c786d6e3eb4e87ba24281ac8d03abc643a79593"},
	{"2026.1", designsFile, 300, "1ea0867937b53610790cb9a747b35e5c4dd59737181cc0ae22567098a318f605"},
	{"classic.1", digestsFile, 301, "b2346eb8acd0cb9887b6a28683d661e4e1dd11eb68ae636af39a001c7d4ffa8d"},
	{"classic.1", designsFile, 300, "22e83b02f9cd8b4243927c01fa3fe631074ecfc5968f85b0c2dfce1b6cc386de"},
	{"2026.1", digestsFile, 599, "1f7ab19865f8f56d802603a48db0f105726a81f1d5f1cca2da08a53e792c9b7a"},
	{"2026.1", measurementsFile, 108, "7385c5b5c80eed517adf9b310cf0ab9a32ba22da28e7c736bb00973f57aa7b7d"},
	{"classic.1", digestsFile, 586, "660e11c6ec222212688b8b41089597746107b023f8888721c8f4a3f95d88d5bf"},
	{"classic.1", measurementsFile, 101, "053617b8d4234d64f2263ff5a0b5d7d6abfcb6babec1d8fa6e8a93a59f40ecd0"},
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
			s, err := readSet(shipped, e)
			check(t, err)
			t.Errorf("%s is released. Once it is frozen, add these to pins:\n{%[1]q, digestsFile, %d, %q},\n{%[1]q, measurementsFile, %[4]d, %q},",
				e.Name, len(s.digests), sumOf(s.digests), len(s.measurements), sumOf(s.measurements))
		}
	}
}
