package seat

import (
	"math"
	"slices"
	"testing"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/trace"
)

func bearing6210(own bearing.Figures) *bearing.Bearing {
	b := bearing.Bearing{DiameterSeries: "2", Figures: bearing.Figures{Type: ball, BoreMM: 50, OutsideMM: 90, ChamferMM: 1.1}}.With(own)
	return &b
}

func formOf(t *testing.T, b *bearing.Bearing, class string, c Conditions) (Form, *trace.Log) {
	t.Helper()
	log, ring := &trace.Log{}, Inner
	if iso286.MustClass(class).Hole() {
		ring = Outer
	}
	form, err := NewForm(edition.Default(), b, ring, iso286.MustClass(class), c, log)
	if err != nil {
		t.Fatal(err)
	}
	requireText(t, log)
	return form, log
}

// IT5 is 11 µm at 50 mm and IT6 22 µm at 90 mm; the makers print da = 57 and Da = 83.
func TestFormOfA6210(t *testing.T) {
	for class, want := range map[string]Form{
		"k6": {
			MachiningGrade: "IT6", CylindricityUM: 5.5, CylindricityRule: "IT5/2", RoundnessUM: 4.4, StraightnessUM: 4.4, ParallelismUM: 8.8,
			ShoulderRunoutUM: 11, ShoulderRunoutRule: "IT5", RoughnessClass: "N6", RaMaxUM: 0.8,
			FilletMaxMM: 1, ShoulderHeightMM: 3.5, ShoulderDiameterMM: 57,
		},
		"H7": {
			MachiningGrade: "IT7", CylindricityUM: 11, CylindricityRule: "IT6/2", RoundnessUM: 8.8, StraightnessUM: 8.8, ParallelismUM: 17.6,
			ShoulderRunoutUM: 22, ShoulderRunoutRule: "IT6", RoughnessClass: "N7", RaMaxUM: 1.6,
			FilletMaxMM: 1, ShoulderHeightMM: 3.5, ShoulderDiameterMM: 83,
		},
	} {
		if got, log := formOf(t, bearing6210(bearing.Figures{}), class, Conditions{}); got != want || log.Findings != nil {
			t.Errorf("%s: got %+v, %v", class, got, log.Findings)
		}
	}
}

func TestFormFollowsClassPrecisionAndType(t *testing.T) {
	for _, c := range []struct {
		own                         bearing.Figures
		class, cylindricity, runout string
		fillet, shoulder            float64
		finding                     string
	}{
		{bearing.Figures{}, "k5", "IT4/2", "IT4", 1, 57, ""},
		{bearing.Figures{}, "H8", "IT6/2", "IT6", 1, 83, "form.coarse"},
		{bearing.Figures{Precision: "P4"}, "k6", "IT3/2", "IT3", 1, 57, "form.coarse"},
		{bearing.Figures{Precision: "P3"}, "k6", "IT5/2", "IT5", 1, 57, "form.needs_precision"},
		{bearing.Figures{ChamferMM: 2.5}, "k6", "IT5/2", "IT5", 2.1, 64, ""},
		{bearing.Figures{ChamferMM: 0.05}, "k6", "IT5/2", "IT5", 0.05, 51.2, ""},
		{bearing.Figures{ChamferMM: 12}, "k6", "IT5/2", "IT5", 8, 0, "form.maker_shoulder"},
		{bearing.Figures{Type: bearing.ThrustBall}, "E8", "IT7/2", "IT5", 1, 0, "form.thrust_shoulder"},
		{bearing.Figures{Type: tapered}, "k6", "IT5/2", "IT5", 1, 0, "form.maker_shoulder"},
		{bearing.Figures{Type: tapered}, "H7", "IT6/2", "IT6", 0, 0, "form.tapered_cup"},
		{bearing.Figures{Type: bearing.NeedleRollerNoInnerRing}, "h5", "IT3/2", "IT3", 0, 0, ""},
		{bearing.Figures{Taper: bearing.Taper12}, "k6", "", "", 0, 0, "form.sleeve_class"},
	} {
		got, log := formOf(t, bearing6210(c.own), c.class, Conditions{SleeveBoreMM: 45})
		found := append(codes(log), "")
		if got.CylindricityRule != c.cylindricity || got.ShoulderRunoutRule != c.runout ||
			got.FilletMaxMM != c.fillet || got.ShoulderDiameterMM != c.shoulder || found[0] != c.finding {
			t.Errorf("%+v: got %+v, %v", c, got, found)
		}
	}
}

// FAG prints these for shafts over 30 up to 50 mm.
func TestCylindricityUnderASleeve(t *testing.T) {
	for class, want := range map[string]float64{"h7": 5.5, "h8": 5.5, "h9": 8} {
		got, _ := formOf(t, bearing6210(bearing.Figures{Taper: bearing.Taper12}), class, Conditions{SleeveBoreMM: 45})
		if got.CylindricityUM != want {
			t.Errorf("%s: got %v", class, got.CylindricityUM)
		}
	}
}

func TestARecalledShoulderSaysSo(t *testing.T) {
	_, log := formOf(t, bearing6210(bearing.Figures{BoreMM: 200, OutsideMM: 420, ChamferMM: 5}), "m6", Conditions{})
	i := slices.IndexFunc(log.Steps, func(s trace.Step) bool { return s.Code == "form.shaft_shoulder" })
	if i < 0 || log.Steps[i].Status != trace.Recalled {
		t.Errorf("got %v", log.Steps)
	}
}

func TestUsualClassesRunFromLooseToTight(t *testing.T) {
	e, b := edition.Default(), bearing6210(bearing.Figures{})
	for _, ring := range Rings() {
		last := math.Inf(-1)
		for _, class := range UsualClasses(ring) {
			fit, err := NewFit(e, &b.Figures, ring, class, nil, &trace.Log{})
			if err != nil || fit.MeanUM < last {
				t.Errorf("%v is out of order: %v", class, err)
			}
			if !slices.IsSorted([]float64{fit.MinUM, fit.Sigma3MinUM, fit.MeanUM, fit.ProbableUM, fit.Sigma3MaxUM, fit.MaxUM}) {
				t.Errorf("%v: %+v", class, fit)
			}
			last = fit.MeanUM
		}
	}
}
