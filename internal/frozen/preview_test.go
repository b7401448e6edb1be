package frozen

import (
	"regexp"
	"slices"
	"testing"

	"asiento/internal/calc/edition"
	"asiento/internal/compare"
	"asiento/internal/i18n"
)

var jsonNumber = regexp.MustCompile(`":-?[0-9][0-9.e+-]*`)

func sameNumbers[T any](a, b T) bool {
	return slices.Equal(jsonNumber.FindAllString(encode(a), -1), jsonNumber.FindAllString(encode(b), -1))
}

func TestTheComparisonOfTwoEditionsShowsEveryPartWhoseNumbersChange(t *testing.T) {
	from, err := edition.Named("2026.1")
	check(t, err)
	for _, name := range []string{"classic.1", "2026.2"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			to, err := edition.Named(name)
			check(t, err)
			previewMoves(t, from, to)
		})
	}
}

func previewMoves(t *testing.T, from, to *edition.Edition) {
	compared := 0
	for n, input := range storedSet(t, from).designs {
		before, a, err := seal(from, input)
		check(t, err)
		after, b, err := seal(to, input)
		if err != nil {
			continue // a refusal blocks the move
		}
		compared++
		diff, err := compare.Shafts(i18n.English, &before, &after)
		check(t, err)
		expect := func(id string, same bool) {
			if !same && !slices.ContainsFunc(diff.Parts, func(p compare.Part) bool { return p.ID == id }) {
				t.Errorf("design %d: the numbers of %s change unseen", n+1, id)
			}
		}
		for i := range a.Positions {
			expect(a.Positions[i].ID, sameNumbers(a.Positions[i], b.Positions[i]))
		}
		for i := range a.Seats {
			expect(a.Seats[i].ID, sameNumbers(a.Seats[i], b.Seats[i]))
		}
	}
	if compared < 200 {
		t.Errorf("only %d designs could be moved", compared)
	}
}
