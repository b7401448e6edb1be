// Package designtest makes varied designs for tests, from a seed.
package designtest

import (
	"math"
	"math/rand/v2"
	"strconv"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/grip"
	"asiento/internal/calc/life"
	"asiento/internal/calc/lube"
	"asiento/internal/calc/pressfit"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/shaft"
)

type dice struct{ *rand.Rand }

func pick[T any](r dice, choices ...T) T { return choices[r.IntN(len(choices))] }

// sometimes is one of the choices one time in three, and otherwise unset.
func sometimes[T any](r dice, choices ...T) (v T) {
	if r.IntN(3) == 0 {
		return pick(r, choices...)
	}
	return v
}

// between has one decimal, like a typed number.
func (r dice) between(low, high float64) float64 {
	return math.Round((low+r.Float64()*(high-low))*10) / 10
}

func (r dice) maybe(low, high float64) *float64 { return pick(r, nil, new(r.between(low, high))) }

// Design makes a looked-up design that uses a random part of all inputs. Many
// are poor designs, and a few are refused.
func Design(seed uint64) *calc.Design {
	r := dice{rand.New(rand.NewPCG(seed, 286))}
	d := &calc.Design{
		Rules: pick(r, seat.RuleSets()...), RotatingRing: pick(r, seat.Inner, seat.Inner, seat.Outer),
		SpeedRPM: pick(r, nil, new(0.0), new(r.between(1, 100)), new(r.between(100, 3000)), new(r.between(100, 9000))),
		Shock:    sometimes(r, calc.Shocks()...), HighAccuracy: r.IntN(5) == 0, Layout: sometimes(r, shaft.Layouts()...),
		ShaftMaterial: sometimes(r, "steel", "stainless_austenitic"), AmbientC: r.maybe(10, 35), ColdestC: r.maybe(-40, 5),
		ShaftC: r.maybe(20, 120), HousingC: r.maybe(20, 90),
		Life: life.Goal{
			RequiredHours: sometimes(r, 5000.0, 30000), MachineClass: sometimes(r, life.MachineClasses()...), A23: sometimes(r, 0.6, 2),
			ReliabilityPercent: sometimes(r, 95, 97.5, 99, 99.9), Contamination: sometimes(r, life.Contaminations()...),
			OscillationDeg: sometimes(r, 0, 0, 3.0, 45), WheelDiameterMM: sometimes(r, 650.0), Quietness: sometimes(r, life.Quietnesses()...),
		},
		Lubricant: lube.Lubricant{
			Method: sometimes(r, lube.Methods()...), Grade: pick(r, nil, new(pick(r, 10.0, 46, 100, 460))), EP: r.IntN(3) == 0,
			Surroundings: sometimes(r, lube.AllSurroundings()...),
		},
	}
	d.LoadFactor = r.maybe(1, 2)
	count := pick(r, 1, 2, 2, 2, 2, 3)
	for i := range count {
		d.Positions = append(d.Positions, r.position(i))
	}
	if r.IntN(4) == 0 {
		d.Cases = []calc.Case{
			{ID: "full", Name: "Full", SharePercent: new(30.0), Scale: r.maybe(0.8, 2)},
			{ID: "part", Name: "Part", SharePercent: new(70.0), SpeedRPM: r.maybe(10, 2000), Scale: r.maybe(0, 1)},
		}
		d.Positions[0].CaseLoads = sometimes(r, []calc.CaseLoad{{Case: "part", RadialN: new(r.between(0, 5000))}})
	}
	if r.IntN(3) == 0 {
		r.addElements(d)
	}
	if r.IntN(4) == 0 {
		d.Seats = []pressfit.Seat{r.hub()}
	}
	_ = d.LookUp(bearing.Resolve) // a code that is refused leaves a design that Evaluate refuses
	return d
}

func (r dice) position(i int) calc.Position {
	b := pick(r, bearing.Rated()...)
	loadN := b.DynamicKN * 1000
	p := calc.Position{
		ID: "p" + strconv.Itoa(i), Name: "P" + strconv.Itoa(i), Code: b.AsListed, Maker: b.Maker, Role: pick(r, seat.Roles()...),
		XMM: new(r.between(0, 100) + 400*float64(i)), RadialN: new(r.between(0, 0.25*loadN)), AxialN: sometimes(r, new(r.between(0, 0.1*loadN))),
		LoadDirection: sometimes(r, seat.Directions()...), RotatingN: sometimes(r, 0, r.between(0, 0.1*loadN)),
		HousingMaterial: sometimes(r, edition.Default().MaterialNames()...), ThinWall: r.IntN(8) == 0, HeatThroughShaft: r.IntN(8) == 0,
		ShaftBoreMM: sometimes(r, math.Floor(0.7*b.BoreMM)), HousingOutsideMM: sometimes(r, math.Ceil(1.3*b.OutsideMM)), Finish: sometimes(r, grip.Finishes()...),
		OperatingC: r.maybe(20, 160), InnerOverOuterK: r.maybe(-3, 25), RingOverHousingK: r.maybe(0, 15),
		Holding: shaft.Holding{MisalignmentArcmin: r.maybe(0, 12)}, Seal: lube.Seal{Kind: sometimes(r, lube.SealKinds()...)},
		ShaftClass: sometimes(r, seat.UsualClasses(seat.Inner)...).String(), HousingClass: sometimes(r, seat.UsualClasses(seat.Outer)...).String(),
		Reason: "A test",
	}
	p.Figures.Clearance = sometimes(r, "C2", "C3", "C4")
	switch {
	case b.Type.Thrust():
		p.RadialN, p.AxialN = nil, new(r.between(0, 0.25*loadN))
	case b.Type.Opposed():
		p.Pairing = sometimes(r, life.Pairings()...)
	case b.Type == bearing.SphericalRoller && r.IntN(2) == 0:
		p.Figures.Taper, p.ShaftClass, p.SleeveBoreMM = bearing.Taper12, "", sometimes(r, math.Floor(0.9*b.BoreMM))
	case b.Type.Cylindrical() && r.IntN(8) == 0:
		p.OmittedRing, p.RacewayMM = pick(r, seat.Rings()...), sometimes(r, math.Floor(b.MeanDiameterMM()))
	case r.IntN(10) == 0:
		p.RadialN = nil
	default:
		if r.IntN(10) == 0 {
			p.RiseFromN = new(math.Floor(*p.RadialN / 3))
		}
	}
	return p
}

func (r dice) addElements(d *calc.Design) {
	at := func(id string) shaft.Element {
		return shaft.Element{ID: id, Name: id, XMM: new(r.between(-150, 650))}
	}
	wheel := func(id string) shaft.Wheel {
		return shaft.Wheel{Element: at(id), PitchDiameterMM: r.between(60, 400), PowerKW: new(r.between(-20, 20))}
	}
	d.SpeedRPM = new(r.between(200, 3000))
	d.Forces = []shaft.Force{{Element: at("force"), YN: r.between(-5000, 5000), ZN: r.between(-2000, 2000), AxialN: sometimes(r, r.between(-900, 900))}}
	d.Gears = sometimes(r, []shaft.Gear{{Wheel: wheel("gear"), MeshAngleDeg: r.between(0, 359), HelixAngleDeg: r.between(1, 25), Hand: pick(r, shaft.Hands()...)}})
	d.Belts = sometimes(r, []shaft.Belt{{Wheel: wheel("belt"), DirectionDeg: r.between(0, 359), Drive: pick(r, shaft.Drives()...)}})
	d.Masses = sometimes(r, []shaft.Mass{{Element: at("mass"), MassKG: r.between(1, 200), UnbalanceGMM: r.between(0, 90000)}})
	d.Couples = sometimes(r, []shaft.Couple{{Element: at("couple"), AboutZNm: r.between(-300, 300)}})
}

func (r dice) hub() pressfit.Seat {
	sizeMM := pick(r, 30.0, 55, 140, 560)
	return pressfit.Seat{
		ID: "hub", Name: "Hub", Kind: pick(r, pressfit.Kinds()...), SizeMM: sizeMM, Hole: pick(r, "H7", "H6"), Shaft: pick(r, "g6", "k5", "p5", "s6", "u6"),
		HubOutsideMM: r.maybe(1.2*sizeMM, 2*sizeMM), LengthMM: r.maybe(10, 90), Friction: pick(r, nil, new(0.12)), TorqueNm: r.maybe(10, 900),
		HubMaterial: pressfit.Material{Name: sometimes(r, "bronze", "grey_iron"), YieldMPa: r.maybe(150, 700)}, ServiceC: r.maybe(-20, 110),
	}
}
