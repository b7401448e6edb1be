package trace

import "testing"

func TestAFormulaShowsItsConstantsAsTheyArePrinted(t *testing.T) {
	got := Formula("%v · {n}^−%v/(%v · {d}) + %.2f + %v", 45000, 0.83, 0.000077, 6.10, 3e7)
	if want := "45000 · {n}^−0.83/(0.000077 · {d}) + 6.10 + 30000000"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
