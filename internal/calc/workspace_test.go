package calc_test

import (
	"bytes"
	"encoding/json"
	"sync"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/designtest"
	"asiento/internal/calc/edition"
)

func encoded(t *testing.T, r *calc.Result) []byte {
	t.Helper()
	text, err := json.Marshal(r)
	if err != nil {
		t.Error(err)
	}
	return text
}

func TestResultsDoNotDisturbEachOther(t *testing.T) {
	e := edition.Default()
	var workers sync.WaitGroup
	for worker := range uint64(4) {
		workers.Go(func() {
			for n := range uint64(25) {
				seed := 100*worker + n
				d, other := designtest.Design(seed), designtest.Design(seed+50)
				lasting, err := calc.Evaluate(e, d)
				if err != nil {
					continue
				}
				want := encoded(t, lasting)
				err = calc.Borrow(func(w *calc.Workspace) error {
					borrowed, err := w.Evaluate(e, d)
					_, _ = w.Evaluate(e, other) // answered or refused, it writes to the same memory
					if !bytes.Equal(encoded(t, borrowed), want) {
						t.Errorf("seed %d: the borrowed result differs", seed)
					}
					return err
				})
				if err != nil || !bytes.Equal(encoded(t, lasting), want) {
					t.Errorf("seed %d: the lasting result changed, or %v", seed, err)
				}
			}
		})
	}
	workers.Wait()
}

func TestWhatOutlivesALoanIsEmpty(t *testing.T) {
	d := example(t, "Rotor")
	want := encoded(t, evaluate(t, d))
	var (
		workspace *calc.Workspace
		result    *calc.Result
		position  *calc.PositionResult
		check     *calc.Check
	)
	err := calc.Borrow(func(w *calc.Workspace) (err error) {
		if result, err = w.Evaluate(edition.Default(), d); err == nil {
			workspace, position, check = w, &result.Positions[0], result.Positions[0].Checks.Of(calc.Life)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	if result.Positions != nil || position.Checks != nil || check.Steps != nil {
		t.Error("a borrowed result can still be read")
	}
	for _, w := range []*calc.Workspace{workspace, nil} {
		if r, err := w.Evaluate(edition.Default(), d); err != nil || !bytes.Equal(encoded(t, r), want) {
			t.Errorf("a workspace that is not on loan gives another result, or %v", err)
		}
	}
}
