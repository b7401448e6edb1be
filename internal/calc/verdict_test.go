package calc_test

import (
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/shaft"
	"asiento/internal/calc/tool"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

// twoBearings is a sound shaft; a test states what differs as members of its JSON.
func twoBearings(t *testing.T, whole, first string) *calc.Design {
	t.Helper()
	d := &calc.Design{Rules: seat.FAG, RotatingRing: seat.Inner, SpeedRPM: new(500.0), Positions: []calc.Position{
		{ID: "a", Name: "A", Code: "6310/C3", Role: seat.Locating, XMM: new(0.0), OperatingC: new(60.0), InnerOverOuterK: new(5.0)},
		{ID: "b", Name: "B", Code: "6310/C3", Role: seat.NonLocating, XMM: new(220.0), OperatingC: new(60.0), InnerOverOuterK: new(5.0)},
	}}
	if err := tool.Decode([]byte("{"+whole+"}"), d); err != nil {
		t.Fatal(whole, err)
	}
	if d.Empty() {
		d.Positions[0].RadialN, d.Positions[1].RadialN = new(4000.0), new(4000.0)
	}
	if err := tool.Decode([]byte("{"+first+"}"), &d.Positions[0]); err != nil {
		t.Fatal(first, err)
	}
	if err := d.LookUp(bearing.Resolve); err != nil {
		t.Fatal(err)
	}
	return d
}

func newest(t *testing.T, d *calc.Design) *calc.Result {
	t.Helper()
	r, err := calc.Evaluate(edition.Default(), d)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// findingsOf lists those of the whole shaft, its first bearing and its hubs, and fails on one that lacks a text.
func findingsOf(t *testing.T, r *calc.Result) (all []trace.Finding) {
	t.Helper()
	checks := slices.Concat(r.Checks, r.Positions[0].Checks)
	for _, s := range r.Seats {
		checks = append(checks, s.Checks...)
	}
	for _, c := range checks {
		for _, l := range i18n.Langs() {
			var text string
			for _, f := range c.Findings {
				text += l.Finding(f) + l.Remedy(f)
			}
			for _, s := range c.Steps {
				_, values := l.Formula(&s)
				text += l.StepLabel(&s) + values
			}
			if strings.Contains(text, "⟦") {
				t.Errorf("a message is missing: %s", text)
			}
		}
		all = append(all, c.Findings...)
	}
	return all
}

const (
	gear45kW = `"gears":[{"id":"g","name":"Wheel","x_mm":110,"pitch_diameter_mm":200,"power_kW":45}]`
	hubOf    = `"seats":[{"id":"h","name":"Hub","kind":"gear","size_mm":55,"hole":"H7","shaft":"s6","hub_outside_mm":110,"length_mm":33,"friction":0.14,`
	hotShaft = `"shaft_temperature_C":150,"housing_temperature_C":30`
)

// Each case names a finding with its level, or with none that it must be absent, and words of its remedy.
func TestFindingsOnSeatsAlignmentHubsAndInputs(t *testing.T) {
	const absent trace.Level = ""
	for _, c := range []struct {
		whole, first, code string
		level              trace.Level
		remedy             string
	}{
		// Ø110 F7 is +71/+36 and the ring 0/−15: 61 µm of mean play, and 76.3 allowed. E7 has 97, F8 70.5.
		{``, `"housing_class":"F8"`, "grip.rattles", absent, ""},
		{``, `"housing_class":"E7"`, "grip.rattles", trace.Caution, "housing H7"},
		{``, `"housing_class":"E7","radially_relieved":true`, "grip.rattles", absent, ""},
		// Ø50 f6 is −25/−41 and the ring 0/−12: 27 µm, and 33.8 allowed. f7 has 31.5, e6 52.
		{`"rotating_ring":"outer"`, `"shaft_class":"f7"`, "grip.rattles", absent, ""},
		{`"rotating_ring":"outer"`, `"shaft_class":"e6"`, "grip.rattles", trace.Caution, "shaft h6"},
		{``, `"split_housing":"split","housing_class":"J7"`, "form.split_suits", trace.Pass, ""},
		{``, `"split_housing":"split","housing_class":"K7"`, "form.split_tight", trace.Note, ""},
		{``, `"split_housing":"split_true","housing_class":"K7"`, "form.split_true", trace.Note, ""},
		{``, `"split_housing":"split_true","housing_class":"M7"`, "form.split_pinches", trace.Caution, "one piece"},
		{``, `"load_direction":"indeterminate"`, "grip.transition", trace.Note, ""},
		{``, `"load_direction":"indeterminate","housing_class":"H7"`, "grip.creeps", trace.Fail, "housing K7"},
		{``, `"load_direction":"indeterminate","radial_N":15000,"load_class":"heavy","shaft_class":"g6"`, "grip.creeps", trace.Fail, "shaft m6"}, // needs 18.3 µm; k6 has 16,
		{``, `"shaft_class":"s6"`, "grip.overstressed", trace.Fail, "shaft k6"},
		{``, `"code":"6310-2RS1/C2","shaft_class":"m6","inner_over_outer_K":15`, "clearance.preloaded", trace.Fail, "Order 6310-2RS1/C4."},
		{`"shock":"some"`, ``, "form.heavy_load", trace.Note, ""},
		{``, `"code":"51210","radial_N":0,"axial_N":5000,"housing_class":"K7"`, "form.washer_guided", trace.Caution, "E8"},

		{``, `"code":"NUP 310","misalignment_arcmin":1.5,"axial_N":300`, "arrangement.tilt_ribs", trace.Caution, ""},
		{``, `"code":"NUP 310","misalignment_arcmin":1,"axial_N":300`, "arrangement.tilt_within", trace.Pass, ""},
		{``, `"code":"NJ 310","misalignment_arcmin":2,"axial_N":300`, "arrangement.tilt_ribs", trace.Caution, ""},
		{``, `"code":"SKF 7310 B","pairing":"x","misalignment_arcmin":4`, "arrangement.tilt_within", trace.Pass, ""},
		{``, `"code":"NSK 7310 B","pairing":"x","misalignment_arcmin":1`, "arrangement.tilt_marginal", trace.Caution, ""},
		{``, `"code":"22210","misalignment_arcmin":90`, "arrangement.tilt_within", trace.Pass, ""},
		{``, `"code":"22210","misalignment_arcmin":45,"radial_N":20000`, "arrangement.tilt_marginal", trace.Caution, ""},
		{``, `"code":"22210","misalignment_arcmin":19,"load_direction":"with_inner"`, "arrangement.tilt_marginal", trace.Caution, ""},
		{``, `"code":"29412 E","radial_N":0,"axial_N":100000,"misalignment_arcmin":80`, "arrangement.tilt_within", trace.Pass, ""},
		{``, `"code":"29412 E","radial_N":0,"axial_N":400000,"misalignment_arcmin":20`, "arrangement.tilt_beyond", trace.Fail, ""},

		{`"thrust_N":500,` + gear45kW, ``, "inputs.thrust_left_out", trace.Caution, ""},
		{gear45kW, `"radial_N":20000`, "inputs.typed_loads_larger", trace.Caution, ""},
		{gear45kW, `"radial_N":200`, "inputs.typed_loads_unused", trace.Note, ""},
		{gear45kW, `"load_direction":"indeterminate"`, "inputs.direction_differs", absent, ""},
		{gear45kW, `"load_direction":"with_inner"`, "inputs.direction_differs", trace.Caution, ""},
		{``, `"load_direction":"with_inner"`, "inputs.direction_differs", absent, ""},
		{``, `"load_direction":"stationary","rotating_N":9000`, "inputs.direction_differs", trace.Caution, ""},
		{``, `"load_direction":"axial","axial_N":100`, "inputs.axial_and_radial", trace.Caution, ""},
		{``, `"radially_relieved":true`, "inputs.relieved_and_loaded", trace.Caution, ""},
		{``, `"role":"non_locating","axial_N":1001`, "inputs.sliding_beyond_spring", trace.Caution, ""},
		{``, `"code":"QJ 310","radially_relieved":true,"radial_N":0,"axial_N":4000`, "recommend.relieved", trace.Note, ""},
		{``, `"code":"QJ 310","radially_relieved":true,"radial_N":0,"axial_N":4000,"housing_class":"H7"`, "form.relief_guided", trace.Caution, "E8"},
		{`"ambient_C":71`, ``, "inputs.bearing_too_cool", trace.Caution, ""},
		{`"shaft_temperature_C":180,"housing_temperature_C":160`, ``, "inputs.bearing_too_cool", trace.Caution, ""},
		{hotShaft, ``, "inputs.bearing_too_cool", absent, ""},
		{``, `"x_mm":200`, "inputs.overlap", trace.Note, ""},
		{`"lubricant":{"surroundings":"dirty"},"life":{"contamination":"high_cleanliness"}`, ``, "inputs.dirty_and_clean", trace.Note, ""},
		{``, `"code":"6210","figures":{"Cu_kN":9.8}`, "inputs.figure_far_off", trace.Caution, ""},
		{``, `"code":"6210","figures":{"Cu_kN":1.6}`, "inputs.figure_far_off", absent, ""},
		{``, `"code":"22216 E","figures":{"Y2":0.46}`, "inputs.figure_far_off", trace.Caution, ""},
		{gear45kW + `,` + hubOf + `"x_mm":110,"keyed":true,"torque_Nm":100}]`, ``, "pressfit.holds", absent, ""},
		{``, `"role":"non_locating","axial_N":300`, "inputs.sliding_under_thrust", trace.Note, ""},
		{``, `"load_class":"light","radial_N":8000`, "recommend.stated_class", trace.Note, ""},
		{``, `"load_class":"light","radial_N":14000`, "recommend.class_understated", trace.Caution, ""},
		{``, `"code":"6310","figures":{"clearance":"C3"}`, "inputs.code_differs", absent, ""},
		{``, `"code":"6310-2Z","figures":{"sealing":"open"}`, "inputs.code_differs", trace.Caution, ""},
		{``, `"code":"6310/P5","figures":{"precision":"Normal"}`, "inputs.code_differs", trace.Caution, ""},
		{``, `"code":"22210 EK","figures":{"taper":"cylindrical"}`, "inputs.code_differs", trace.Caution, ""},
		{``, `"code":"NU 310","figures":{"ribs":"NUP"}`, "inputs.code_differs", trace.Caution, ""},
		{``, `"code":"7310 B DB","pairing":"x"`, "inputs.code_differs", trace.Caution, ""},
		{``, `"code":"6010","figures":{"C_kN":40}`, "inputs.rating_too_high", trace.Caution, ""},
		{``, `"code":"6210","figures":{"C_kN":40}`, "inputs.rating_too_high", absent, ""},
		{``, `"mount":"withdrawal_sleeve"`, "recommend.bore_not_tapered", trace.Caution, ""},
		{``, `"raceway_mm":60`, "inputs.unused", trace.Note, ""},
		{`"layout":"o"`, ``, "inputs.unused", trace.Note, ""},
		{`"lubricant":{"vertical_shaft":true},"masses":[{"id":"m","x_mm":90,"mass_kg":80}]`, ``, "inputs.vertical_and_gravity", trace.Caution, ""},

		{gear45kW + `,` + hubOf + `"x_mm":110}]`, ``, "pressfit.slips", trace.Fail, "H7/"},
		{gear45kW + `,` + hubOf + `"x_mm":120,"torque_Nm":430}]`, ``, "design.hub_load_differs", trace.Caution, ""},
		{gear45kW + `,` + hubOf + `"x_mm":110,"torque_Nm":859}]`, ``, "design.hub_load_differs", absent, ""},
		{gear45kW + `,` + hubOf + `"x_mm":110,"keyed":true}]`, ``, "pressfit.slips", absent, ""},
		{gear45kW + `,` + hubOf + `"x_mm":110,"torque_Nm":0}]`, ``, "design.hub_keyed", trace.Note, ""},
		{gear45kW + `,` + hubOf + `"x_mm":30,"torque_Nm":100}]`, ``, "design.hub_needs_wheel", trace.Unchecked, ""},
		{gear45kW + `,` + hubOf + `"x_mm":30,"wheel":"g"}]`, ``, "design.hub_elsewhere", trace.Note, ""},
		{`"shaft_material":"steel",` + hubOf + `"shaft_material":{"name":"bronze"}}]`, ``, "design.hub_other_shaft", trace.Caution, ""},
	} {
		var got trace.Finding
		for _, f := range findingsOf(t, newest(t, twoBearings(t, c.whole, c.first))) {
			if f.Code == c.code {
				got = f
			}
		}
		if remedy := i18n.English.Remedy(got); got.Level != c.level || !strings.Contains(remedy, c.remedy) {
			t.Errorf("%s %s: %s is %q with the remedy %q, want %q with %q", c.whole, c.first, c.code, got.Level, remedy, c.level, c.remedy)
		}
	}
}

// 12.5 µm/(m·K) and 120 K give 1.5 mm a metre. SKF lists s = 1.9 mm for NU 310; an NU 311, 29 mm wide, is estimated at 1.45.
func TestTravelWithinAnNU(t *testing.T) {
	for first, want := range map[string]string{
		`"code":"NU 310","x_mm":-1040`:                       "arrangement.travel_within",
		`"code":"NU 310","x_mm":-1060`:                       "arrangement.travel_beyond",
		`"code":"NU 311","x_mm":-740`:                        "arrangement.travel_within",
		`"code":"NU 311","x_mm":-760`:                        "arrangement.travel_beyond",
		`"code":"NU 311","x_mm":-760,"axial_travel_mm":2`:    "arrangement.travel_within",
		`"code":"NJ 311","x_mm":-760`:                        "arrangement.travel_beyond",
		`"code":"NA 4910","x_mm":-760`:                       "arrangement.needs_travel",
		`"code":"NA 4910","x_mm":-760,"axial_travel_mm":0.8`: "arrangement.travel_beyond",
	} {
		d := twoBearings(t, hotShaft, `"role":"non_locating",`+first)
		d.Positions[1].Role = seat.Locating
		if !slices.ContainsFunc(findingsOf(t, newest(t, d)), func(f trace.Finding) bool { return f.Code == want }) {
			t.Errorf("%s: no %s", first, want)
		}
	}
}

// 9549·45/500 is 859.4 N·m, and with a helix of 15° on 200 mm the thrust is 8594·tan 15° = 2303 N.
func TestAHubFollowsItsGearInTheWorstCase(t *testing.T) {
	d := twoBearings(t, gear45kW+`,`+hubOf+`"wheel":"g"}]`, ``)
	d.Gears[0].HelixAngleDeg, d.Gears[0].Hand = 15, shaft.RightHand
	expect := func(what string, torqueNm, thrustN float64) {
		t.Helper()
		if hub := newest(t, d).Seats[0]; trace.Or(hub.TorqueNm, 0) != torqueNm || trace.Or(hub.AxialN, 0) != thrustN {
			t.Errorf("%s: %v N·m and %v N, want %v and %v", what, trace.Or(hub.TorqueNm, 0), trace.Or(hub.AxialN, 0), torqueNm, thrustN)
		}
	}
	expect("as stated", 859.4, 2303)
	d.Cases = []calc.Case{{ID: "run", Name: "Run", SharePercent: new(100.0)}, {ID: "start", Name: "Start", SpeedRPM: new(250.0), Scale: new(0.75)}}
	expect("with a slow start", 1289, 3454)
	d.Cases, d.LoadFactor = nil, new(2.0)
	expect("with a load factor", 1719, 4606)

	d.LoadFactor, d.Gears[0].HelixAngleDeg = nil, 0
	second := d.Gears[0]
	second.ID, second.PowerKW, second.MeshAngleDeg = "out", new(-45.0), 180
	d.Gears = append(d.Gears, second)
	expect("an idler", 0, 0)

	d.Gears = d.Gears[1:]
	if _, err := calc.Evaluate(edition.Default(), d); err == nil || trace.Refusals(err)[0].Field != "seats.0.wheel" {
		t.Errorf("a hub whose gear is gone gives %v", err)
	}
}

// A 30210 at 6 kN needs 0.08·√(50·6000/21.75) + 2 = 11.4 µm. j6 has 9 on average, and k6 16.
func TestTheRecommendedClassHolds(t *testing.T) {
	tapered := `"code":"30210","role":"adjusted","radial_N":6000,"operating_C":20`
	p := newest(t, twoBearings(t, ``, tapered)).Positions[0]
	if got := p.Shaft.Recommended; got.Class.String() != "k6" || got.Table.String() != "j6" || p.Opinions[0].Shaft.String() != "j6" || p.Grip.Inner.Level().Alarms() {
		t.Errorf("got %+v with %+v", got, p.Grip.Inner)
	}
	for class, needsReason := range map[string]bool{
		"k6": false, "k5": false, // FAG's own, tightened
		"m5": false, // SKF's and NSK's
		"j6": true,  // FAG's table, but it creeps
		"n6": true,  // nobody's
	} {
		d := twoBearings(t, ``, tapered+`,"shaft_class":"`+class+`"`)
		if err := calc.CheckComplete(d, newest(t, d)); (err != nil) != needsReason {
			t.Errorf("%s without a reason: %v", class, err)
		}
	}
}

func TestARingCreepsOnlyWhileItTurns(t *testing.T) {
	jam := `"cases":[{"id":"r","name":"Run","share_percent":100},{"id":"j","name":"Jam","speed_rpm":0,"scale":8}]`
	steady, jammed := newest(t, twoBearings(t, ``, ``)), newest(t, twoBearings(t, jam, ``))
	if a, b := steady.Positions[0].Grip.Inner.NeededUM, jammed.Positions[0].Grip.Inner.NeededUM; a != b {
		t.Errorf("%v µm are needed without the jam, and %v with it", a, b)
	}
}

func TestAnOlderEditionRefusesWhatItDoesNotKnow(t *testing.T) {
	old, _ := edition.Named("2026.1")
	for field, d := range map[string]*calc.Design{
		"positions.0.split_housing":   twoBearings(t, ``, `"split_housing":"split"`),
		"positions.0.axial_travel_mm": twoBearings(t, ``, `"axial_travel_mm":0`),
		"seats.0.keyed":               twoBearings(t, hubOf+`"keyed":true}]`, ``),
	} {
		_, err := calc.Evaluate(old, d)
		if r := trace.Refusals(err); len(r) != 1 || r[0].Field != field || !strings.Contains(i18n.English.Refusal(r[0]), "use edition 2026.2") {
			t.Errorf("%s gives %v", field, err)
		}
		if edition.Offers[calc.Design](old, field, "") || !edition.Offers[calc.Design](edition.Default(), field, "") {
			t.Errorf("%s is offered by the wrong edition", field)
		}
	}
}
