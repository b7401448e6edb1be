package frozen

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc/edition"
)

// sample is the first designs of a released edition's set, with their measurements.
func sample(t *testing.T) (*edition.Edition, *set) {
	t.Helper()
	const designs = 3
	e, err := edition.Named("2026.1")
	check(t, err)
	whole, err := readSet(shipped, e)
	check(t, err)
	return e, &set{whole.designs[:designs], whole.digests[:designs+1], whole.measurements[:1]}
}

func freezeCopy(t *testing.T, e *edition.Edition, before *set) (after *set, refusal error) {
	t.Helper()
	folder := t.TempDir()
	check(t, before.write(folder, e))
	refusal = freeze(folder, e, effort{size: 5})
	after, err := readSet(folder, e)
	check(t, err)
	return after, refusal
}

func TestFreezingAReleasedEditionAppends(t *testing.T) {
	e, before := sample(t)
	after, err := freezeCopy(t, e, before)
	check(t, err)
	check(t, after.drift(e))
	for _, file := range [][2][]string{{before.designs, after.designs}, {before.digests, after.digests}, {before.measurements, after.measurements}} {
		if old, now := file[0], file[1]; len(now) <= len(old) || !slices.Equal(old, now[:len(old)]) {
			t.Errorf("%d lines became %d, want them kept and added to", len(old), len(now))
		}
	}
	again, err := freezeCopy(t, e, after)
	if err != nil || !reflect.DeepEqual(again, after) {
		t.Errorf("a second run changed the set: %v", err)
	}
}

func TestFreezingWritesNothingIfAReleasedEditionHasDrifted(t *testing.T) {
	for want, spoil := range map[string]func(*set){
		"the tables have changed":          func(s *set) { s.digests[0] += "0" },
		"design 2 has drifted":             func(s *set) { s.digests[2] = strings.Replace(s.digests[2], " ", " 0", 1) },
		"design 3 has drifted":             func(s *set) { s.designs[2] = `{"rules":"withdrawn"}` },
		"2 designs and 4 lines of digests": func(s *set) { s.designs = s.designs[:2] },
		"3 designs and 0 lines of digests": func(s *set) { s.digests = nil },
		"measurement 1 has drifted":        func(s *set) { s.measurements[0] = strings.Replace(s.measurements[0], `"digest":"`, `"digest":"0`, 1) },
	} {
		t.Run(want, func(t *testing.T) {
			e, before := sample(t)
			spoil(before)
			after, err := freezeCopy(t, e, before)
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got the refusal %v", err)
			}
			if !slices.Equal(before.designs, after.designs) || !slices.Equal(before.digests, after.digests) || !slices.Equal(before.measurements, after.measurements) {
				t.Error("the files were changed")
			}
		})
	}
}

func TestFreezingRewritesAnEditionThatIsNotReleased(t *testing.T) {
	released, before := sample(t)
	draft := *released
	draft.Released = false
	want := slices.Clone(before.digests[:3])
	before.digests[0], before.digests[2], before.designs[2] = "other tables", "another digest", `{"rules":"withdrawn"}`
	after, err := freezeCopy(t, &draft, before)
	check(t, err)
	check(t, after.drift(released))
	if !slices.Equal(after.digests[:3], want) || slices.Contains(after.designs, before.designs[2]) {
		t.Errorf("got %q, want %q and the refused design gone", after.digests[:3], want)
	}
}

func TestThePinsNoticeASetThatWasCutShort(t *testing.T) {
	e, s := sample(t)
	folder := t.TempDir()
	check(t, s.write(folder, e))
	if checkPins(folder, e) == nil {
		t.Error("three designs pass for the whole set")
	}
}
