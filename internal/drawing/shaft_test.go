package drawing

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/shaft"
	"asiento/internal/i18n"
)

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func randomPlace(r *rand.Rand, measured bool) Place {
	p := Place{
		Name:    oneOf(r, "", "A", "Lado del accionamiento", strings.Repeat("W", 80), "軸受軸受軸受軸受軸受"),
		RadialN: oneOf(r, 0, 5000, -0.123456, 98765432, math.NaN()), AxialN: oneOf(r, 0, 0, 812.5, math.Inf(1)),
		Thrust: Side(r.IntN(3) - 1), Selected: r.IntN(4) == 0,
	}
	if measured || r.IntN(2) == 0 {
		p.XMM = new(oneOf(r, 0, 0.001, 100, -250, r.Float64()*20000))
	}
	return p
}

func randomLayout(r *rand.Rand) ShaftLayout {
	layout := ShaftLayout{Rotating: oneOf(r, seat.Inner, seat.Outer, ""), SpeedRPM: oneOf(r, nil, new(0.0), new(123456.0), new(math.NaN()))}
	measured := r.IntN(2) == 0
	for range oneOf(r, 0, 1, 2, 2, 3, 5, calc.MaxRows) {
		layout.Bearings = append(layout.Bearings, Bearing{
			Place: randomPlace(r, measured), Code: oneOf(r, "", "6210", "SKF 23060 CCK/W33 + OH 3060 H and more"),
			Figures: bearing.Figures{
				Type: oneOf(r, append(bearing.Types(), "", "unheard_of")...), Ribs: oneOf(r, "", "N", "NJ", "NUP"),
				BoreMM: oneOf(r, 0, -5, 3, 50, 2500, math.NaN()), OutsideMM: oneOf(r, 0.0, 50, 90), WidthMM: oneOf(r, 0.0, 20, 900),
			},
			Role: oneOf(r, append(seat.Roles(), "")...), Pairing: oneOf(r, "", "", BackToBack, FaceToFace, Tandem),
			Resists: Side(r.IntN(3) - 1), Sleeve: r.IntN(5) == 0, Reaction: r.IntN(2) == 0,
			ShaftFit: oneOf(r, "", "Ø50 k6", "Ø1234.567 js6"), HousingFit: oneOf(r, "", "Ø2500 JS7"),
		})
	}
	for range oneOf(r, 0, 0, 1, 4) {
		layout.Items = append(layout.Items, Item{
			Place: randomPlace(r, measured), Kind: oneOf(r, Gear, Pulley, Mass, Force, Couple, PlainSeat),
			Label: oneOf(r, "", "Ø40 H7/s6", strings.Repeat("m", 60)), Anticlockwise: r.IntN(2) == 0,
		})
	}
	return layout
}

func TestShaftsAreSound(t *testing.T) {
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 1))
		d := Shaft(oneOf(r, i18n.Langs()...), randomLayout(r))
		sound(t, fmt.Sprint("seed ", seed), d)
		if d.Height > 226 {
			t.Fatalf("seed %d is %v high", seed, d.Height)
		}
	}
}

func TestPlacesAreInProportionWhereTheyHaveRoom(t *testing.T) {
	at := func(name string, x float64) Bearing { return Bearing{Place: Place{Name: name, XMM: &x}} }
	d := Shaft(i18n.English, ShaftLayout{Bearings: []Bearing{at("C", 500), at("A", 100), at("B", 200)}})
	a, b, c := textAt(t, d, "A").X, textAt(t, d, "B").X, textAt(t, d, "C").X
	near(t, "B's share of the span", (b-a)/(c-a), 0.25)
	near(t, "the middle of the second span", textAt(t, d, "300\u00a0mm").X, (b+c)/2)
}

// In an X arrangement the lines of contact meet the axis between the bearings, and in an O outside them.
func TestLinesOfContactShowTheArrangement(t *testing.T) {
	for pairing, want := range map[Pairing][2]bool{FaceToFace: {true, false}, BackToBack: {false, true}, Tandem: {true, true}} {
		b := Bearing{Figures: bearing.Figures{Type: bearing.AngularContactBall}, Pairing: pairing, Resists: Left}
		var toTheRight []bool
		for _, s := range shapesOf(Shaft(i18n.English, ShaftLayout{Bearings: []Bearing{b}}), StyleThin) {
			if inner, outer := s.Points[0], s.Points[1]; inner.X != outer.X && outer.Y < inner.Y {
				toTheRight = append(toTheRight, inner.X > outer.X)
			}
		}
		if len(toTheRight) != 2 || [2]bool(toTheRight) != want {
			t.Errorf("%s: the lines run to the right: %v", pairing, toTheRight)
		}
	}
}

func TestASetIsDrawnWithAllItsBearings(t *testing.T) {
	for stated, want := range map[int]int{0: 2, 3: 3, 4: 4, 1000: 8} {
		b := Bearing{Figures: bearing.Figures{Type: bearing.AngularContactBall}, Pairing: Tandem, SetOf: stated, Resists: Left}
		lines := 0
		for _, s := range shapesOf(Shaft(i18n.English, ShaftLayout{Bearings: []Bearing{b}}), StyleThin) {
			if inner, outer := s.Points[0], s.Points[1]; inner.X != outer.X && outer.Y < inner.Y {
				lines++
			}
		}
		if lines != want {
			t.Errorf("a set of %d has %d lines of contact", stated, lines)
		}
	}
}

func TestHousingShouldersFollowTheRole(t *testing.T) {
	for _, c := range []struct {
		kind      bearing.Type
		role      seat.Role
		shoulders int
	}{
		{bearing.DeepGrooveBall, seat.Locating, 2},
		{bearing.DeepGrooveBall, seat.NonLocating, 0},
		{bearing.CylindricalRoller, seat.NonLocating, 2},
		{bearing.TaperedRoller, seat.Adjusted, 1},
		{bearing.ThrustBall, seat.Locating, 1},
	} {
		d := Shaft(i18n.English, ShaftLayout{Bearings: []Bearing{{Figures: bearing.Figures{Type: c.kind}, Role: c.role}}})
		if got := (len(shapesOf(d, StyleSection)[0].Points) - 4) / 2; got != c.shoulders {
			t.Errorf("%s, %s: %d shoulders, want %d", c.kind, c.role, got, c.shoulders)
		}
	}
}

func motor(t testing.TB) (*calc.Design, *calc.Result) {
	t.Helper()
	d := &calc.Design{Rules: seat.FAG, RotatingRing: seat.Inner, SpeedRPM: new(1500.0), Positions: []calc.Position{
		{ID: "a", Name: "A", Code: "6210", Role: seat.Locating, RadialN: new(3500.0), ShaftClass: "k6", HousingClass: "H7", Reason: "As built"},
		{ID: "b", Name: "B", Role: seat.NonLocating},
		{ID: "c", Name: "C", Archived: true, Role: seat.NonLocating},
	}}
	if err := d.LookUp(bearing.Resolve); err != nil {
		t.Fatal(err)
	}
	r, err := calc.Evaluate(edition.Default(), d)
	if err != nil {
		t.Fatal(err)
	}
	return d, r
}

func TestLayoutOfADesign(t *testing.T) {
	design, result := motor(t)
	want := "A · 6210: deep groove ball bearing, locating, Ø50 k6 / Ø90 H7, Fr 3.5\u00a0kN. B: no bearing yet, non-locating. Inner ring turns · 1500\u00a0r/min."
	d := Shaft(i18n.English, LayoutOf(design, result, "b"))
	if d.Description != want || d.Long || d.Narrow.Width != narrowWidth {
		t.Errorf("got %q, %v wide on a phone", d.Description, d.Narrow.Width)
	}
	selected := bounds(shapesOf(d, StyleSelected)[0])
	near(t, "the middle of the highlight", (selected.left+selected.right)/2, textAt(t, d, "B").X)
	if got := Shaft(i18n.English, LayoutOf(design, nil, "")).Description; got != strings.Replace(want, "Ø50 k6 / Ø90 H7, ", "", 1) {
		t.Errorf("without a result: %q", got)
	}
}

func TestACrowdedShaftScrolls(t *testing.T) {
	page := svg(t, Shaft(i18n.English, ShaftLayout{Bearings: make([]Bearing, calc.MaxRows)}))
	if !strings.HasPrefix(page, `<div class="d-long" tabindex="0"`) || strings.Count(page, "<svg") != 1 {
		t.Errorf("got %.200s", page)
	}
}

func BenchmarkShaft(b *testing.B) {
	design, result := motor(b)
	for b.Loop() {
		if err := Shaft(i18n.English, LayoutOf(design, result, "a")).Render(b.Context(), io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}

func TestAGearIsDrawnBeforeItsLoadIsKnown(t *testing.T) {
	d, _ := motor(t)
	d.Gears = make([]shaft.Gear, 2)
	d.Gears[0].XMM = new(90.0)
	if items := LayoutOf(d, nil, "").Items; len(items) != 1 || items[0].Kind != Gear || items[0].RadialN != 0 {
		t.Errorf("items = %+v", items)
	}
}
