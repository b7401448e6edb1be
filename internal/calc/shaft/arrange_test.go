package shaft

import (
	"math"
	"testing"

	"asiento/internal/calc/life"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

const (
	fixed    = seat.Locating
	loose    = seat.NonLocating
	adjusted = seat.Adjusted
	floating = seat.Floating
)

func two(a string, roleA seat.Role, b string, roleB seat.Role) Shaft {
	return of(on(a, roleA, 0), on(b, roleB, 200))
}

func TestArrangementsAndTheirMistakes(t *testing.T) {
	pair, loaded := on("7210 B", fixed, 0), on("51210", fixed, -20)
	pair.Pairing, loaded.AxialN = life.BackToBack, 5000
	free := []Support{on("NU210", loose, 0), on("NU210", loose, 200)}
	for name, c := range map[string]struct {
		shaft   Shaft
		kind    Kind
		finding string
	}{
		"motor":             {two("6210-2Z/C3", fixed, "6210-2Z/C3", loose), LocatingAndFree, ""},
		"pair":              {of(pair, free[1]), PairAndFree, ""},
		"O":                 {two("30210", adjusted, "30210", adjusted).in(LayoutO), AdjustedO, ""},
		"X":                 {two("7210 B", adjusted, "7210 B", adjusted).in(LayoutX), AdjustedX, ""},
		"O by direction":    {of(on("30210", adjusted, 200).resisting(MinusX), on("30210", adjusted, 0)), AdjustedO, ""},
		"no layout":         {two("30210", adjusted, "30210", adjusted), Adjusted, "needs_layout"},
		"floating":          {two("NJ210", floating, "NJ210", floating), Floating, ""},
		"cross-located":     {two("NJ210", fixed, "NJ210", fixed), CrossLocated, ""},
		"thrust bearing":    {of(append(free, on("52210", fixed, 20))...), LocatingAndFree, ""},
		"contradiction":     {of(on("30210", adjusted, 0).resisting(PlusX), on("30210", adjusted, 200)).in(LayoutX), AdjustedO, "layout_differs"},
		"one position":      {of(on("30210", fixed, 0)), "", "needs_second"},
		"one thrust":        {of(on("51210", fixed, 0)), "", "needs_second"},
		"two locating":      {two("6210", fixed, "22210", fixed), "", "two_locating"},
		"none":              {of(free...), "", "none_locating"},
		"floating on NU":    {two("NU210", floating, "NU210", floating), "", "none_locating"},
		"NJ locating":       {two("NJ210", fixed, "NU210", loose), "", "one_direction"},
		"same way":          {of(on("30210", adjusted, 0).resisting(PlusX), on("30210", adjusted, 200).resisting(PlusX)), "", "one_direction"},
		"no partner":        {two("30210", adjusted, "NU210", loose), "", "no_partner"},
		"mixed":             {two("6210", fixed, "30210", adjusted), "", "mixed_roles"},
		"mixed floating":    {two("6210", floating, "6210", adjusted), "", "mixed_roles"},
		"tapered locating":  {two("30210", fixed, "NU210", loose), "", "opposed_locating"},
		"angular free":      {two("6210", fixed, "7210 B", loose), "", "opposed_free"},
		"only thrust":       {two("51210", adjusted, "51210", adjusted), "", "no_radial"},
		"resting on thrust": {of(append(free, loaded)...), "", "held_by_load"},
		"thrust bypassed":   {of(loaded, on("6210", fixed, 0), free[1]), "", "thrust_bypassed"},
	} {
		var log trace.Log
		got, err := Arrange(ed, c.shaft, Heat{ShaftC: new(70.0), HousingC: new(50.0)}, &log)
		if found := verdict(t, &log, trace.Unchecked); err != nil || got.Kind != c.kind || found != c.finding {
			t.Errorf("%s: got %q, %q, %v; want %q, %q", name, got.Kind, found, err, c.kind, c.finding)
		}
	}
}

func TestABearingThatCannotLocateGetsNoPass(t *testing.T) {
	var log trace.Log
	_, err := Arrange(ed, two("NU210", fixed, "NU210", loose), Heat{}, &log)
	if found := verdict(t, &log, trace.Pass); err != nil || found != "needs_temperatures coaxiality_within" {
		t.Errorf("got %q, %v", found, err)
	}
}

func TestGrowthAndWhatItDoesToAPair(t *testing.T) {
	// 7210 B: dm/(2 tan 40°) = 41.71 mm a bearing, so 20 K take 12.5 · 20 · 0.08342 = 20.9 µm.
	s := two("7210 B", adjusted, "7210 B", adjusted)
	for _, c := range []struct {
		layout           Layout
		housing          string
		growthUM, playUM float64
	}{
		{LayoutX, "", 50, -70.9},
		{LayoutO, "", 50, 29.1},
		{LayoutX, "aluminium_alloy", -13, -7.9}, // 0.2 · (12.5 · 50 − 23 · 30)
		{LayoutO, "aluminium_alloy", -13, -33.9},
	} {
		got, err := Arrange(ed, s.in(c.layout), Heat{HousingMaterial: c.housing, ShaftC: new(70.0), HousingC: new(50.0)}, &trace.Log{})
		if err != nil {
			t.Fatal(err)
		}
		// 2′ over 200 mm is 116.4 µm.
		if *got.GrowthUM != c.growthUM || math.Abs(*got.PlayChangeUM-c.playUM) > 1e-9 || *got.OffsetUM != 116.4 {
			t.Errorf("%+v: got %v, %v, %v", c, *got.GrowthUM, *got.PlayChangeUM, *got.OffsetUM)
		}
	}
}

func TestRetention(t *testing.T) {
	hub := two("6210", loose, "6210", fixed)
	hub.Supports[0].OuterTight = true
	for name, c := range map[string]struct {
		shaft Shaft
		want  Fixing // of the bearing at the lower x
	}{
		"locating":         {two("6210", fixed, "6210", loose), Fixing{BothFaces, BothFaces}},
		"non-locating":     {two("6210", loose, "6210", fixed), Fixing{BothFaces, NoFace}},
		"tight outer ring": {hub, Fixing{NoFace, BothFaces}},
		"separable":        {two("NU210", loose, "6210", fixed), Fixing{BothFaces, BothFaces}},
		"drawn cup":        {two("HK2020", loose, "6210", fixed), Fixing{"", BothFaces}},
		"X: cover outside": {two("30210", adjusted, "30210", adjusted).in(LayoutX), Fixing{PlusFace, MinusFace}},
		"O: nut outside":   {two("30210", adjusted, "30210", adjusted).in(LayoutO), Fixing{MinusFace, PlusFace}},
		"alone":            {of(on("30210", adjusted, 0)), Fixing{OneFace, OneFace}},
	} {
		if got := ArrangePosition(ed, c.shaft, 0, &trace.Log{}); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestMisalignment(t *testing.T) {
	for _, c := range []struct {
		code   string
		arcmin *float64
		want   string
	}{
		{"6210", nil, "needs_tilt"},
		{"6210", new(2.0), "tilt_within"},
		{"6210", new(10.0), "tilt_marginal"},
		{"6210", new(10.1), "tilt_beyond"},
		{"1310", new(170.0), "tilt_within"},
		{"1210", new(170.0), "tilt_marginal"},
		{"1210", new(241.0), "tilt_beyond"},
		{"2210-2RS1", new(100.0), "tilt_beyond"},
		{"22210", new(60.0), "tilt_marginal"},
		{"NU210", new(3.5), "tilt_marginal"},
		{"NU2210", new(3.5), "tilt_beyond"},
		{"NUP210", new(1.0), "tilt_within"},
		{"NUP210", new(2.0), "tilt_ribs_both"},
		{"NUP210", new(4.1), "tilt_beyond"},
		{"NUP2210", new(3.1), "tilt_beyond"},
		{"3210", new(2.0), "tilt_within"},
		{"3210", new(4.0), "tilt_marginal"},
		{"QJ309", new(4.1), "tilt_beyond"},
		{"4210", new(3.0), "tilt_marginal"},
		{"81210", new(0.5), "tilt_beyond"},
		{"53210", new(20.0), "tilt_sphered"},
		{"22210-2CS", new(31.0), "tilt_marginal"},
		{"51210", new(0.0), "tilt_within"},
		{"51210", new(0.5), "tilt_beyond"},
	} {
		var log trace.Log
		s := on(c.code, fixed, 0)
		s.MisalignmentArcmin = c.arcmin
		ArrangePosition(ed, of(s), 0, &log)
		if got := verdict(t, &log, trace.Pass); got != c.want {
			t.Errorf("%s: got %q, want %q", c.code, got, c.want)
		}
	}
}

func BenchmarkArrange(b *testing.B) {
	s, heat := two("30210", adjusted, "30210", adjusted).in(LayoutO), Heat{ShaftC: new(70.0), HousingC: new(50.0)}
	for b.Loop() {
		if _, err := Arrange(ed, s, heat, &trace.Log{}); err != nil {
			b.Fatal(err)
		}
		ArrangePosition(ed, s, 0, &trace.Log{})
		ArrangePosition(ed, s, 1, &trace.Log{})
	}
}
