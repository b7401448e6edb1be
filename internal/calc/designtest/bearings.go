package designtest

import (
	"math"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
)

// rareCodes are of the types, sizes and suffixes that [bearing.Rated] lacks.
var rareCodes = []string{
	"4206", "4310", "RLS 8", "RMS 12", "R8", "3206", "3310 A", "QJ 210", "QJ 314", "1206", "2210 K", "1310 K/C3", "NN 3010 K", "NNU 4920", "NNF 5010",
	"NCF 3010", "NJ 310", "NUP 210", "N 210", "NA 4906", "NKI 30/20", "NK 30/20", "RNA 4906", "HK 2016", "BK 1210", "51110", "52210", "81110", "AXK 3047",
	"29412", "29330", "608", "623", "618/4", "61806", "16010", "618/500", "230/500", "240/630 K30", "23120 K", "24024 K30", "22210 K + H 310",
	"6210-2RS1", "6210-2Z/C3", "6210-RS1", "6206-2RZ", "6206-Z", "6210/P6", "6210/P5", "6210/P4", "6210/P2", "6210 CM", "6210/C5", "6210 XYZ", "FAG 6210",
	"NTN 6308", "7210", "7210 C", "7210 AC", "7210 BECBP DB", "7210 B DF", "7210 B DT", "30210/P6X", "32210/P5", "31310 DF", "NU 210", "NU 2210 E/C4",
	"LM11949/LM11910", "6210/HC5", "6210/S1", "W 6205", "WORKS-40", "WORKS-INCH", "6207",
}

// team has a row that corrects a listed bearing, and two under codes of its own.
func team() *bearing.Team {
	return bearing.NewTeam([]bearing.TeamRow{
		{Code: "6207", Maker: "SKF", Source: "A test", Version: 2, Figures: bearing.Figures{
			Type: bearing.DeepGrooveBall, BoreMM: 35, OutsideMM: 72, WidthMM: 17, DynamicKN: 26, StaticKN: 15,
		}},
		{Code: "WORKS-40", Maker: "Works", Source: "A test", Version: 1, Figures: bearing.Figures{
			Type: bearing.CylindricalRoller, Ribs: "NJ", BoreMM: 40, OutsideMM: 85, WidthMM: 22, DynamicKN: 60, StaticKN: 55,
		}},
		{Code: "WORKS-INCH", Maker: "Works", Source: "A test", Version: 1, Figures: bearing.Figures{
			Type: bearing.TaperedRoller, BoreMM: 44.45, OutsideMM: 82.931, WidthMM: 23.812, DynamicKN: 80, StaticKN: 100, E: 0.33, Y: 1.8,
		}},
	})
}

func (r dice) varyBearing(p *calc.Position) {
	f := &p.Figures
	switch r.IntN(3) {
	case 0:
		*f, p.Code, p.Maker = bearing.Figures{}, pick(r, rareCodes...), ""
		if listed, err := team().Resolve(p.Code, ""); err == nil && listed.DynamicKN == 0 && r.IntN(4) > 0 {
			f.DynamicKN, f.StaticKN = r.spread(10, 200), r.spread(10, 200)
		}
	case 1:
		*f, p.Code, p.Maker = r.figures(), pick(r, "", "Special"), ""
	default:
		r.rarely(3, func() { f.Precision = r.precision() }, func() { f.Sealing = pick(r, bearing.Sealings()...) })
		return
	}
	p.Pairing, p.OmittedRing, p.RacewayMM, p.SleeveBoreMM, p.ShaftBoreMM, p.HousingOutsideMM = "", "", 0, 0, 0, 0
}

func (r dice) precision() string { return pick(r, "Normal", "P6", "P6X", "P5", "P4", "P2", "SP") }

// figures are typed ones, of any type and size, with gaps.
func (r dice) figures() bearing.Figures {
	bore := pick(r, 2, 5, 9, 12.7, 17, 25, 25.4, 30, 40, 50, 50, 63.5, 80, 100, 140, 200, 300, 480, 670, 1250, 2240, 2800)
	f := bearing.Figures{
		Type: pick(r, bearing.Types()...), BoreMM: bore, OutsideMM: math.Ceil(bore*r.between(1.3, 2.2)) + 4, WidthMM: math.Ceil(bore/3) + 2,
		DynamicKN: r.spread(bore/2, 3*bore), StaticKN: r.spread(bore/2, 3*bore), Precision: sometimes(r, r.precision()),
		Clearance: sometimes(r, "C1", "C2", "CN", "C3", "C4", "C5", "CM"), Sealing: sometimes(r, bearing.Sealings()...),
	}
	r.rarely(3,
		func() { f.ChamferMM = pick(r, 0.1, 0.3, 0.6, 1, 1.3, 2.1, 4, 7.5) },
		func() { f.FatigueKN = r.spread(bore/50, bore/10) },
		func() { f.F0 = r.between(11, 17) },
		func() { f.E, f.Y, f.Y0 = r.between(0.2, 0.9), r.between(0.7, 2), r.between(0.5, 2.5) },
		func() { f.E, f.Y1, f.Y2 = r.between(0.2, 0.5), r.between(1.5, 3), r.between(3, 4.5) },
		func() { f.ContactAngleDeg = pick(r, 10.0, 15, 20, 25, 30, 35, 40, 45) },
		func() { f.PressureCentreMM = r.between(bore/4, bore) },
		func() { f.ReferenceSpeedRPM = r.spread(500, 20000) },
		func() { f.LimitingSpeedRPM = r.spread(500, 20000) },
		func() { f.MassKG = r.spread(0.1, 50) },
	)
	r.rarely(12,
		func() { f.DynamicKN = 0 },
		func() { f.StaticKN = 0 },
		func() { f.WidthMM = 0 },
		func() { f.Taper = pick(r, bearing.Cylindrical, bearing.Taper12, bearing.Taper30) },
	)
	if f.Type.Cylindrical() {
		f.Ribs = pick(r, "", "N", "NU", "NJ", "NUP", "NF", "NP", "NH", "NCF", "NJG", "NN", "NNU", "NNC", "NNF", "NNCF", "NNCL")
	}
	if f.Type.Thrust() {
		f.ContactAngleDeg = sometimes(r, 50.0, 60, 90)
	}
	return f
}
