package designtest

import (
	"math"
	"math/rand/v2"

	"asiento/internal/calc"
	"asiento/internal/calc/measure"
)

// Measurement makes readings of a seat, in or near its limits. It is nil for a seat that has none.
func Measurement(seed uint64, s *calc.Seat) *measure.Measurement {
	if s.Limits == nil {
		return nil
	}
	r := dice{rand.New(rand.NewPCG(seed, 1))}
	m := &measure.Measurement{PartC: pick(r, 20, r.between(15, 25), r.between(0, 60)), InstrumentC: r.maybe(15, 30)}
	widthUM := s.Limits.Width().UM()
	meanUM, scatterUM := s.Limits.Lower.UM()+widthUM*pick(r, r.Float64(), r.between(-2, 3)), widthUM*pick(r, 0.05, 0.3, 1)
	for i := range m.DiametersMM {
		m.DiametersMM[i] = math.Round((1000*s.SizeMM()+meanUM+r.between(-scatterUM, scatterUM))*10) / 1e4
	}
	return m
}
