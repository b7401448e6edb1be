package designtest

import (
	"math"
	"math/rand/v2"
	"strconv"

	"asiento/internal/calc"
	"asiento/internal/calc/clearance"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/life"
	"asiento/internal/calc/mounting"
	"asiento/internal/calc/pressfit"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/shaft"
)

// Unusual is [Design] with rare bearings, rare inputs and gaps in the usual ones.
// Its figures are arbitrary, and many of its designs are refused.
func Unusual(seed uint64) *calc.Design {
	r, d := dice{rand.New(rand.NewPCG(seed, 492))}, Design(seed)
	for i := range d.Positions {
		r.varyBearing(&d.Positions[i])
	}
	_ = d.LookUp(team().Resolve) // a code that is refused leaves a design that Evaluate refuses
	for i := range d.Positions {
		r.varyPosition(&d.Positions[i])
	}
	r.varyArrangement(d)
	r.varyLoading(d)
	r.varyService(d)
	for i := range d.Seats {
		r.varyHub(&d.Seats[i])
	}
	return d
}

// rarely makes each change one time in odds.
func (r dice) rarely(odds int, changes ...func()) {
	for _, change := range changes {
		if r.IntN(odds) == 0 {
			change()
		}
	}
}

// spread is as likely to fall in one decade as in another, and has two decimals.
func (r dice) spread(low, high float64) float64 {
	return math.Round(low*math.Pow(high/low, r.Float64())*100) / 100
}

func (r dice) varyPosition(p *calc.Position) {
	b := p.Bearing()
	loadN := 1000 * max(b.DynamicKN, b.BoreMM/2, 1)
	if p.RadialN != nil && p.RiseFromN == nil {
		p.RadialN = new(r.spread(loadN/500, loadN/2))
	}
	if b.Type.AxialOnly() && r.IntN(4) > 0 {
		p.RadialN, p.RiseFromN, p.RotatingN, p.AxialN = nil, nil, 0, new(r.spread(loadN/5000, loadN/2))
	}
	r.rarely(10,
		func() { p.RadialN, p.RiseFromN = pick(r, nil, new(0.0)), nil },
		func() { p.AxialN = pick(r, nil, new(r.spread(loadN/100, loadN))) },
		func() { p.LoadClass = pick(r, seat.LoadClasses()...) },
		func() { p.XMM = nil },
		func() { p.Reason = "" },
		func() { p.ShaftClass, p.HousingClass = "", "" },
		func() { p.BoreUpperUM, p.BoreLowerUM = new(pick(r, 0.0, 5)), new(-r.between(4, 20)) },
		func() { p.OutsideUpperUM, p.OutsideLowerUM = new(0.0), new(-r.between(4, 25)) },
		func() { p.SmoothingUM = new(r.between(0, 6)) },
		func() { p.OperatingC = new(r.between(-30, 290)) },
		func() {
			p.Clearance.InitialMinUM, p.Clearance.InitialMaxUM = new(r.between(0, 30)), new(r.between(30, 120))
		},
		func() { p.Mounting.WorkshopC = new(r.between(5, 40)) },
		func() { p.HeatStabilised = true },
		func() { p.HardnessFactor = r.between(0.4, 1) },
		func() { p.DiameterMM = new(r.between(b.BoreMM, b.OutsideMM)) },
		func() { p.MaxOutsideMM, p.MaxWidthMM = math.Ceil(1.2*b.OutsideMM), math.Ceil(1.5*b.WidthMM) },
	)
	r.rarely(25,
		func() { p.Resists = pick(r, shaft.ResistsChoices()...) },
		func() { p.Relieved = true },
		func() { p.LoadCentreMM = new(r.between(-20, 420)) },
		func() { p.Pairing = pick(r, life.Pairings()...) },
		func() { p.Archived = true },
		func() { p.ShaftClass = pick(r, "d9", "f7", "h9", "h11", "s6", "u7", "x8", "js4") },
		func() { p.HousingClass = pick(r, "D10", "E8", "H10", "R7", "U7", "JS4") },
	)
	if r.IntN(3) == 0 {
		p.Mounting.RollerMM = r.between(0.15*(b.OutsideMM-b.BoreMM), 0.3*(b.OutsideMM-b.BoreMM))
		p.Rolling.Count, p.Rolling.LengthMM = float64(6+r.IntN(5)), pick(r, 0, math.Floor(b.WidthMM/2), math.Floor(b.WidthMM/2))
		p.Rolling.PitchMM = sometimes(r, math.Ceil(b.MeanDiameterMM()))
		r.rarely(8, func() { p.Mounting.RollerMM = 0 }, func() { p.Rolling.Count = 0 })
		r.rarely(2, func() { p.AxialN = nil })
	}
	if b.TaperedBore() {
		p.Mount, p.Clearance.DriveUpTable = pick(r, append(seat.Mounts(), "")...), sometimes(r, clearance.DriveUpTables()...)
		p.Clearance.ReductionUM, p.SleeveBoreMM = sometimes(r, r.between(10, 90)), sometimes(r, math.Floor(0.9*b.BoreMM))
		p.ShaftClass = sometimes(r, "", "h9", "h7")
	}
	if (b.Type.Cylindrical() || b.Type.Needle()) && r.IntN(4) == 0 {
		p.OmittedRing, p.RacewayMM = pick(r, seat.Rings()...), pick(r, 0, math.Floor(b.MeanDiameterMM()))
	}
	if p.OmittedRing != "" || b.Type.NoInnerRing() {
		p.Mounting.HardnessHRC, p.Mounting.Hardening = sometimes(r, 45.0, 56, 60, 66), pick(r, append(mounting.Hardenings(), "")...)
	}
}

// varyArrangement gives half of the designs roles that belong together.
func (r dice) varyArrangement(d *calc.Design) {
	if len(d.Positions) > 1 && r.IntN(2) == 0 {
		a, b := &d.Positions[0], &d.Positions[1]
		switch {
		case a.Bearing().Type.Opposed() || r.IntN(3) == 0:
			id, name, at := b.ID, b.Name, b.XMM
			a.Role = pick(r, seat.Adjusted, seat.Adjusted, seat.Floating)
			*b = *a
			b.ID, b.Name, b.XMM = id, name, at
			d.Layout = pick(r, append(shaft.Layouts(), "")...)
		default:
			a.Role, b.Role = seat.Locating, seat.NonLocating
		}
	}
	r.rarely(60, func() { d.Positions[0] = calc.Position{ID: "blank", Name: "Blank", Role: seat.Locating} })
}

func (r dice) varyLoading(d *calc.Design) {
	r.rarely(6,
		func() { d.ThrustN = r.between(-4000, 4000) },
		func() { d.Rotation = pick(r, shaft.Rotations()...) },
		func() { d.Gravity = pick(r, shaft.Gravities()...) },
		func() { d.InducedFactor = new(pick(r, 0.47, 0.5, 0.6)) },
		func() {
			d.Seats = append(d.Seats, r.hub())
			d.Seats[len(d.Seats)-1].ID = "hub" + strconv.Itoa(len(d.Seats))
		},
	)
	inCase := func(e *shaft.Element) {
		if len(d.Cases) > 0 {
			e.Case = sometimes(r, d.Cases[0].ID)
		}
	}
	for i := range d.Forces {
		f := &d.Forces[i]
		inCase(&f.Element)
		f.RadiusMM, f.AngleDeg = sometimes(r, r.between(10, 200)), sometimes(r, r.between(0, 359))
		r.rarely(8, func() { f.YN, f.ZN = 0, 0 })
	}
	for i := range d.Gears {
		g := &d.Gears[i]
		inCase(&g.Element)
		g.PressureAngleDeg = r.maybe(14, 25)
		r.rarely(4, func() { g.HelixAngleDeg, g.Hand = 0, "" }, func() { g.PowerKW = nil })
	}
	for i := range d.Belts {
		inCase(&d.Belts[i].Element)
		d.Belts[i].BeltFactor = r.maybe(1.2, 4)
		r.rarely(6, func() { d.Belts[i].PowerKW = nil }, func() { d.Belts[i].Drive = "" })
	}
	for i := range d.Masses {
		inCase(&d.Masses[i].Element)
		d.Masses[i].UnbalanceAngleDeg, d.Masses[i].UnbalanceGMM = sometimes(r, r.between(0, 359)), pick(r, 0, r.spread(100, 1e6))
	}
	for i := range d.Couples {
		inCase(&d.Couples[i].Element)
		d.Couples[i].AboutYNm = sometimes(r, r.between(-300, 300))
	}
	if len(d.Cases) > 0 {
		r.rarely(4,
			func() {
				d.Cases = append(d.Cases, calc.Case{ID: "peak", Name: "Peak", Scale: r.maybe(1, 5), SpeedRPM: sometimes(r, new(0.0), new(9000.0))})
			},
			func() { d.Cases[1].SpeedRPM = new(0.0) },
			func() { d.Positions[0].CaseLoads = []calc.CaseLoad{{Case: "full", AxialN: new(r.between(0, 3000))}} },
		)
	}
}

func (r dice) varyService(d *calc.Design) {
	goal, oil := &d.Life, &d.Lubricant
	r.rarely(10,
		func() { d.SpeedRPM = new(r.spread(0.5, 60000)) },
		func() { d.ShaftMaterial = pick(r, edition.Default().MaterialNames()...) },
		func() {
			goal.VehicleClass, goal.MachineClass, goal.RequiredHours = pick(r, life.VehicleClasses()...), "", 0
			goal.WheelDiameterMM = pick(r, 0.0, 650, 920)
		},
		func() { goal.RequiredKM, goal.WheelDiameterMM = r.spread(1e4, 3e6), pick(r, 0.0, 650, 920) },
		func() { goal.Smooth = true },
		func() { goal.EC, goal.Contamination = new(r.between(0, 1)), "" },
		func() { goal.EPAdditives = true },
		func() { oil.Grade, oil.Viscosity40 = nil, new(r.spread(10, 1000)) },
		func() { oil.Grade, oil.Viscosity = nil, new(r.spread(1, 500)) },
		func() {
			oil.Grade, oil.Viscosity40, oil.Viscosity100 = nil, new(r.between(60, 220)), new(r.between(8, 25))
		},
		func() { oil.Index = new(r.between(60, 180)) },
		func() { oil.B1, oil.B2 = r.maybe(0.5, 2), r.maybe(0.5, 2) },
		func() { oil.Synthetic = true },
		func() { oil.VerticalShaft = true },
	)
}

func (r dice) varyHub(s *pressfit.Seat) {
	material := func() pressfit.Material {
		return pressfit.Material{
			Name: sometimes(r, edition.Default().MaterialNames()...), ModulusGPa: r.maybe(70, 210), Poisson: sometimes(r, new(0.27)),
			Expansion: r.maybe(9, 24), YieldMPa: r.maybe(100, 900),
		}
	}
	r.rarely(5,
		func() { s.XMM = new(r.between(0, 400)) },
		func() { s.Hole, s.Shaft, s.InterferenceUM = "", "", new(r.between(-20, 150)) },
		func() { s.Hole, s.Shaft = "", "" },
		func() { s.ShaftBoreMM = math.Floor(0.6 * s.SizeMM) },
		func() { s.HubMaterial = material() },
		func() { s.ShaftMaterial = material() },
		func() { s.SmoothingUM = new(r.between(0, 12)) },
		func() { s.AllowedStressMPa = new(r.between(50, 500)) },
		func() { s.YieldSafety = new(r.between(1, 2)) },
		func() { s.AxialN = new(r.between(0, 20000)) },
		func() { s.LoadKind = pick(r, pressfit.LoadKinds()...) },
		func() { s.SlipSafety = new(r.between(1, 3)) },
		func() { s.AmbientC = new(r.between(5, 35)) },
		func() { s.HubHeatedK = new(r.between(10, 250)) },
		func() { s.Basis = pick(r, iso286.Bases()...) },
		func() { s.HubOutsideMM, s.LengthMM, s.Friction = new(2*s.SizeMM), new(s.SizeMM), new(0.14) },
	)
	if s.InterferenceUM == nil && r.IntN(5) == 0 {
		s.Wanted, s.WantedMinUM, s.WantedMaxUM = pick(r, pressfit.Wanteds()...), new(r.between(0, 30)), new(r.between(30, 200))
		r.rarely(2, func() { s.Hole, s.Shaft = "", "" })
	}
}
