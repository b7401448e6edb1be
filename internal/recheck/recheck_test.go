package recheck

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/designtest"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/pressfit"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func design(code string, radialN float64) *calc.Design {
	d := calc.NewDesign(seat.FAG)
	p := &d.Positions[0]
	d.SpeedRPM, p.Code, p.RadialN, p.OperatingC = new(1500.0), code, &radialN, new(70.0)
	return d
}

func sealed(editionName string, d *calc.Design) *calc.Record {
	r, _, err := calc.Seal(must(edition.Named(editionName)), must(d, d.LookUp(bearing.Resolve)))
	return must(&r, err)
}

func summary(list []Concern) string {
	var lines []string
	for _, c := range list {
		lines = append(lines, strings.TrimSpace(fmt.Sprint(c.Level, " ", c.Code, " ", c.Was)))
	}
	return strings.Join(lines, "; ")
}

func TestWhatCountsAsWorse(t *testing.T) {
	find := func(level trace.Level, code string, params ...trace.Param) trace.Finding {
		return trace.Finding{Level: level, Code: code, Params: params}
	}
	type list = []trace.Finding
	inner, outer := trace.Term("ring", "ring.inner"), trace.Term("ring", "ring.outer")
	light, hot, creep := find(trace.Caution, "life.light"), find(trace.Caution, "life.hot"), find(trace.Caution, "grip.may_creep", inner)
	for name, c := range map[string]struct {
		before, after list
		want          string
	}{
		"the same":                   {list{light}, list{light}, ""},
		"other figures":              {list{light}, list{find(trace.Caution, "life.light", trace.Num("P", 3, trace.Newton))}, ""},
		"another code for the fault": {list{find(trace.Caution, "grip.catalogue_short", inner)}, list{creep}, ""},
		"milder":                     {list{find(trace.Fail, "grip.creeps", inner)}, list{creep}, ""},
		"notes and missing inputs":   {nil, list{find(trace.Note, "design.departure"), find(trace.Unchecked, "life.needs_speed")}, ""},
		"a note before":              {list{find(trace.Note, "life.light")}, list{light}, "caution life.light"},
		"risen":                      {list{creep}, list{find(trace.Fail, "grip.creeps", inner)}, "fail grip.creeps caution"},
		"the other ring":             {list{creep}, list{creep, find(trace.Caution, "grip.may_creep", outer)}, "caution grip.may_creep"},
		"beside an old failure":      {list{find(trace.Fail, "life.short")}, list{find(trace.Fail, "life.short"), hot}, "caution life.hot"},
		"in place of a false alarm":  {list{light}, list{hot}, "caution life.hot"},
		"in several load cases":      {nil, list{hot, find(trace.Fail, "life.too_hot"), hot}, "fail life.too_hot"},
	} {
		got := worseIn(Part{}, []check{{calc.Life, c.before}}, calc.Checks{{Subject: calc.Life, Log: trace.Log{Findings: c.after}}})
		if summary(got) != c.want {
			t.Errorf("%s: got %q, want %q", name, summary(got), c.want)
		}
	}
}

func TestEveryGroupedCodeIsAFinding(t *testing.T) {
	for _, code := range slices.Concat(sameFault...) {
		if !i18n.Has("finding." + code) {
			t.Errorf("there is no finding %s", code)
		}
	}
}

func TestNothingGetsWorseUnderItsOwnEditionAndCatalogue(t *testing.T) {
	for seed := range uint64(300) {
		r, _, err := calc.Seal(edition.Default(), designtest.Design(seed))
		if err != nil {
			continue
		}
		if v := must(Judge(&r, bearing.Resolve)); v.Affected() {
			t.Errorf("seed %d: %s", seed, summary(v.Concerns))
		}
	}
}

func TestClassesStayAsDrawn(t *testing.T) {
	d := design("30210", 6000) // FAG's table gives j6, which does not hold
	d.Seats = []pressfit.Seat{{ID: "hub", Name: "Hub", SizeMM: 50, WantedMinUM: new(18.0), WantedMaxUM: new(59.0)}}
	r := sealed("2026.1", d)
	must(readOutcome(r.Result)).pin(must(edition.Named("2026.1")), d)
	drawn := must(calc.Evaluate(edition.Default(), d))
	// ISO 286: Ø50 H7/s6 has from 18 to 59 µm of interference.
	p, hub := &drawn.Positions[0], drawn.Seats[0].Result.Fit
	if got := fmt.Sprint(p.Shaft.Class, p.Housing.Class, hub.Hole, hub.Shaft); got != "j6 H7 H7 s6" {
		t.Errorf("judged with %s", got)
	}
}

func TestAClassThatWasNeverDrawnIsNotBlamed(t *testing.T) {
	d := design("NU 210", 15000) // SKF's table has no row for a small roller bearing under heavy load
	p := &d.Positions[0]
	d.Rules, p.Figures.Clearance, p.InnerOverOuterK = seat.SKF, "C2", new(30.0)
	r := sealed("2026.1", d)
	followed := must(calc.Evaluate(edition.Default(), d)).Positions[0]
	if must(readOutcome(r.Result)).Positions[0].Shaft.Class != "" || !alarming(followed.Checks.Of(calc.Clearance).Worst()) {
		t.Fatal("this design should have had no class, and lose its clearance on the new one")
	}
	if got := summary(must(Judge(r, bearing.Resolve)).Concerns); strings.Contains(got, "clearance.") {
		t.Error(got)
	}
}

func TestTodaysReadingOfACode(t *testing.T) {
	r := sealed("2026.2", design("6210", 4000))
	reading := func(change func(*bearing.Bearing)) calc.Catalogue {
		return func(code, maker string) (bearing.Bearing, error) {
			b := must(bearing.Resolve(code, maker))
			change(&b)
			return b, nil
		}
	}
	for want, find := range map[string]calc.Catalogue{
		"Clearance group: C4, where the calculation took CN": reading(func(b *bearing.Bearing) { b.Clearance = "C4" }),
		"Bore d: 45\u00a0mm, where":                          reading(func(b *bearing.Bearing) { b.BoreMM = 45 }),
		"Type: self-aligning":                                reading(func(b *bearing.Bearing) { b.Type = bearing.SelfAligningBall }),
		"is no longer accepted":                              func(string, string) (bearing.Bearing, error) { return bearing.Resolve("nothing", "") },
	} {
		v := must(Judge(r, find))
		if !slices.ContainsFunc(v.Concerns, func(c Concern) bool { return c.Part.ID == "a" && strings.Contains(c.Message(i18n.English), want) }) {
			t.Errorf("no concern says %q: %+v", want, v.Concerns)
		}
	}
	if v := must(Judge(r, reading(func(b *bearing.Bearing) { b.DynamicKN, b.Clearance = 38, "CN" }))); v.Affected() {
		t.Errorf("a better rating gives %s", summary(v.Concerns))
	}
}

func TestEachEditionIsJudgedByTheNewestOfItsLine(t *testing.T) {
	for old, newest := range map[string]string{"2026.1": "2026.2", "classic.1": "classic.2"} {
		if v := must(Judge(sealed(old, design("6210", 4000)), bearing.Resolve)); v.Edition != old || v.Newest != newest || v.Affected() {
			t.Errorf("%+v", v)
		}
	}
}
