package calc_test

import (
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/edition"
)

// benchmark times work on the demo motor, which has two bearings and the inputs of every check.
func benchmark(b *testing.B, work func(*calc.Design) error) {
	d := example(b, "Rotor")
	evaluate(b, d)
	b.ReportAllocs()
	for b.Loop() {
		if err := work(d); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkEvaluate(b *testing.B) {
	benchmark(b, func(d *calc.Design) error {
		_, err := calc.Evaluate(edition.Default(), d)
		return err
	})
}

func BenchmarkSeal(b *testing.B) {
	benchmark(b, func(d *calc.Design) error {
		_, _, err := calc.Seal(edition.Default(), d)
		return err
	})
}
