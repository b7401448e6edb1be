package report

import (
	"bytes"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/designtest"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/shaft"
	"asiento/internal/calc/trace"
	"asiento/internal/demo"
	"asiento/internal/i18n"
	"asiento/internal/review"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var noon = time.Date(2026, 3, 4, 12, 0, 0, 0, time.UTC)

func draft(name string, d *calc.Design) (*Subject, error) {
	record, _, err := calc.Seal(edition.Default(), d)
	if err != nil {
		return nil, err
	}
	shaft := must(review.Open(review.Pin{ShaftID: "s", ShaftName: name, Number: 3, Digest: record.Digest}, record))
	shaft.Failures = review.Failures(shaft.Findings)
	return &Subject{Project: "Example machine", Shafts: []review.Shaft{shaft}, Saved: &Saved{By: "Example Designer", At: noon}}, nil
}

// released waives every failure; the checker signs their own work, and the approver in another installation.
func released(s *Subject, signer, reason string) *Subject {
	checker, shaft := review.Person{UserID: "u", UserName: signer}, &s.Shafts[0]
	v := &review.Review{Rounds: []review.Round{{Round: 1, Person: checker, At: noon, Pins: []review.Pin{shaft.Pin}}}}
	v.State, v.Release = review.StateApproved, &review.Release{Number: 2, Round: 1, At: noon}
	for _, fingerprint := range shaft.Failures {
		v.Waivers = append(v.Waivers, review.Waiver{ShaftID: "s", Fingerprint: fingerprint, Reason: reason, Person: checker, At: noon})
	}
	v.Release.Digest = v.Digest()
	v.Signatures = []review.Signature{
		{Round: 1, Meaning: review.Checked, Digest: v.Digest(), OwnWork: true, Person: checker, At: noon},
		{Round: 1, Meaning: review.Approved, Digest: v.Digest(), Person: review.Person{UserName: "Example Approver"}, At: noon},
	}
	s.Review = v
	return s
}

func example(name string) *Subject {
	for _, m := range demo.Machines() {
		for _, s := range m.Shafts {
			if s.Name == name {
				return must(draft(name, must(&s.Design, s.Design.LookUp(bearing.Resolve))))
			}
		}
	}
	panic("no example shaft " + name)
}

// shaftOn is a shaft with 4 kN on each of these bearings, of which the first locates it.
func shaftOn(codes ...string) *calc.Design {
	d := &calc.Design{Rules: seat.FAG, RotatingRing: seat.Inner, SpeedRPM: new(1500.0)}
	for i, code := range codes {
		id := "p" + strconv.Itoa(i)
		d.Positions = append(d.Positions, calc.Position{ID: id, Name: "Place " + id, Code: code, Role: seat.NonLocating, RadialN: new(4000.0)})
	}
	d.Positions[0].Role = seat.Locating
	return must(d, d.LookUp(bearing.Resolve))
}

const nastyName = "Árbol Ñ 😀👩\u200d🔧 轴承 محور (a\\b) \u202ee\u0301\u0301\u0301\u0301 "

func nasty() *Subject {
	long := func(end string) string { return nastyName + strings.Repeat("W", 80) + end }
	d := shaftOn("6210", "6210")
	d.Positions[0].Name, d.Positions[1].Name = long("1"), long("2")
	d.Positions[0].ShaftClass, d.Positions[0].Reason = "f6", strings.Repeat("línea 😀\n", 400)+"the end"
	s := must(draft(long("3"), d))
	s.Project, s.Saved.Note = long("4"), strings.Repeat(long(" "), 30)
	return released(s, long("5"), strings.Repeat("W\n", 1000)+strings.Repeat("W", 2000))
}

// readBack gives the text of each page, with single spaces.
func readBack(t *testing.T, pdf []byte) []string {
	t.Helper()
	reader := exec.CommandContext(t.Context(), "pdftotext", "-raw", "-", "-")
	var complaints bytes.Buffer
	reader.Stdin, reader.Stderr = bytes.NewReader(pdf), &complaints
	text, err := reader.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("pdftotext (scripts/setup.sh poppler installs it): %v %s", err, &complaints)
	}
	pages := strings.Split(strings.TrimSuffix(string(text), "\f"), "\f")
	for i := range pages {
		pages[i] = strings.Join(strings.Fields(pages[i]), " ")
	}
	return pages
}

func has(t *testing.T, pages []string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(strings.Join(pages, " "), text) {
			t.Errorf("%q is not printed", text)
		}
	}
}

func TestADraftSaysSoOnEveryPage(t *testing.T) {
	s := example("Rotor")
	for l, stamp := range map[i18n.Lang]string{i18n.English: "DRAFT", i18n.Spanish: "BORRADOR"} {
		for _, pdf := range [][]byte{must(Calculation(l, s)), must(Workshop(l, s))} {
			pages := readBack(t, pdf)
			for i := range pages {
				has(t, pages[i:i+1], stamp, s.Shafts[0].Digest, strconv.Itoa(i+1)+[]string{" of ", " de "}[l]+strconv.Itoa(len(pages)))
			}
		}
	}
}

// The limits are ISO 286's for Ø50 k6 and Ø90 H7, and the fillet is for a chamfer of 1.1 mm.
func TestTheSheetGivesLimitsAsSizes(t *testing.T) {
	s := must(draft("Rotor", shaftOn("6210")))
	has(t, readBack(t, must(Workshop(i18n.English, s))), "Ø50 k6 Ø90 H7", "+0.018 / +0.002 +0.035 / 0",
		"Largest size 50.018 90.035", "Smallest size 50.002 90.000", "R ≤ 1 ", "Clearance group CN")
	has(t, readBack(t, must(Workshop(i18n.Spanish, s))), "Medida máxima 50,018 90,035")
	has(t, readBack(t, must(Workshop(i18n.English, example("Output shaft")))), "Ø70 u6", "70.102 to 70.121", "70.000 to 70.030", "heat the hub to")
	has(t, readBack(t, must(Workshop(i18n.English, must(draft("Fan", shaftOn("22220 EK")))))), "Axial drive-up", "Reduce the clearance by", "sleeve seat")
}

func TestTheReportHasEveryStepFindingAndSource(t *testing.T) {
	s := example("Output shaft")
	result := s.Shafts[0].Result
	checks := slices.Concat(result.Checks, result.Positions[0].Checks, result.Positions[1].Checks, result.Seats[0].Checks)
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	for _, l := range i18n.Langs() {
		printed := []string{squeeze(strings.Join(readBack(t, must(Calculation(l, s))), ""))}
		for i := range checks {
			for _, step := range checks[i].Steps {
				has(t, printed, squeeze(l.StepLabel(&step)), squeeze(l.Value(step.Result)), squeeze(step.Source))
				if step.Formula != "" {
					has(t, printed, squeeze(l.Working(&step)))
				}
			}
			for _, f := range checks[i].Findings {
				has(t, printed, squeeze(l.Finding(f)), squeeze(l.Remedy(f)))
			}
		}
	}
}

func TestAReleaseShowsSignaturesAndWaivedFailures(t *testing.T) {
	s := released(example("Aluminium roller, oven exit"), "Example Checker", "Bonded in place")
	failure := weightiestFirst(s.Shafts[0].Findings)[0]
	if failure.Level != trace.Fail {
		t.Fatal("the example has no failure")
	}
	for _, printed := range []func(i18n.Lang, *Subject) ([]byte, error){Calculation, Workshop} {
		pdf := must(printed(i18n.English, s))
		pages := readBack(t, pdf)
		has(t, pages, "Release B", "own work", "imported", "Waived by Example Checker", "Bonded in place",
			strings.Join(strings.Fields(i18n.English.Finding(failure.Finding)), " "))
		if strings.Contains(strings.Join(pages, ""), "DRAFT") {
			t.Error("a release is marked as a draft")
		}
		if !bytes.Equal(pdf, must(printed(i18n.English, s))) {
			t.Error("the same record gives other bytes")
		}
	}
}

func TestAnyTextIsPrinted(t *testing.T) {
	s := nasty()
	for _, l := range i18n.Langs() {
		has(t, readBack(t, must(Calculation(l, s))), `Árbol Ñ □□□ □□ □□□□ (a\b)`, "the end", l.T("report.missing_characters"))
		has(t, readBack(t, must(Workshop(l, s))), "Árbol Ñ")
		checkPages(t, "report", must(layOutCalculation(l, s)))
		checkPages(t, "sheet", must(fitSheet(l, s, &s.Shafts[0])))
	}
}

// checkPages wants all text within the margins, none on top of other text, and no heading at a page's end.
func checkPages(t *testing.T, name string, pages []*page) {
	t.Helper()
	for n, p := range pages {
		for i, a := range p.texts {
			if a.x < leftMM || a.x+a.widthMM(a.text) > leftMM+widthMM+0.01 || a.y > bottomMM && a.size != 7.5 || strings.Contains(a.text, "⟦") {
				t.Fatalf("%s, page %d: %q at %.0f, %.0f", name, n+1, a.text, a.x, a.y)
			}
			for _, b := range p.texts[:i] {
				if max(a.y-b.y, b.y-a.y) < 0.7*a.size*mmPerPoint && a.x < b.x+b.widthMM(b.text) && b.x < a.x+a.widthMM(a.text) {
					t.Fatalf("%s, page %d: %q lies on %q", name, n+1, a.text, b.text)
				}
			}
		}
		for _, b := range p.bookmarks {
			if b.y > bottomMM-10 {
				t.Fatalf("%s, page %d ends with the heading %q", name, n+1, b.title)
			}
		}
	}
}

func TestRandomDesignsAreLaidOutCleanly(t *testing.T) {
	printed := 0
	for seed := range uint64(60) {
		s, err := draft("Shaft", designtest.Design(seed))
		if err != nil {
			continue
		}
		printed++
		l := i18n.Langs()[seed%2]
		pages := slices.Concat(must(layOutCalculation(l, s)), must(fitSheet(l, s, &s.Shafts[0])))
		checkPages(t, "seed "+strconv.FormatUint(seed, 10), pages)
		if slices.ContainsFunc(pages, (*page).lacksCharacters) {
			t.Errorf("seed %d: the font lacks a character of the product's own", seed)
		}
	}
	if printed < 20 {
		t.Errorf("only %d designs could be evaluated", printed)
	}
}

func TestAnOrdinaryShaftTakesOnePage(t *testing.T) {
	subjects := []*Subject{must(draft("Fan", shaftOn("22220 EK", "22220 EK"))), must(draft("Three", shaftOn("6310", "NU 2210", "6210-2RS"))),
		must(draft("Four", shaftOn("6310", "NU 2210", "6210", "NU 210")))}
	for _, m := range demo.Machines() {
		for _, s := range m.Shafts {
			subjects = append(subjects, released(example(s.Name), "Example Checker", "Tried on the test rig."))
		}
	}
	for _, s := range subjects {
		for _, l := range i18n.Langs() {
			if pages := must(fitSheet(l, s, &s.Shafts[0])); len(pages) != 1 {
				t.Errorf("%s takes %d pages in %s", s.Shafts[0].ShaftName, len(pages), l.Name())
			}
		}
	}
}

func TestALongShaftRunsOn(t *testing.T) {
	s := must(draft("Line shaft", shaftOn(slices.Repeat([]string{"6210"}, calc.MaxRows)...)))
	checkPages(t, "sheet", must(fitSheet(i18n.English, s, &s.Shafts[0])))
	pages := readBack(t, must(Workshop(i18n.English, s)))
	for i := range calc.MaxRows {
		has(t, pages, "Place p"+strconv.Itoa(i)+" · 6210")
	}
}

func BenchmarkCalculation(b *testing.B) {
	s := example("Output shaft")
	for b.Loop() {
		must(Calculation(i18n.English, s))
	}
}

func BenchmarkWorkshop(b *testing.B) {
	s := example("Output shaft")
	for b.Loop() {
		must(Workshop(i18n.English, s))
	}
}

func TestEveryPageWithABoxSaysWhatItStandsFor(t *testing.T) {
	note := i18n.English.T("report.missing_characters")
	for name, boxes := range map[string]int{"Piñón Ω Ж": 0, "🔩": 1, "歯車": 2, "ترس": 3, "גלגל": 4, "기어": 2} {
		d := shaftOn("6210", "NU 210")
		d.Positions[0].XMM, d.Positions[1].XMM = new(0.0), new(300.0)
		d.Forces = []shaft.Force{{Element: shaft.Element{ID: "f", Name: name, XMM: new(150.0)}, YN: 1000}}
		// The sheet names a force only in its drawing.
		page := readBack(t, must(Workshop(i18n.English, must(draft("Rotor", d)))))[0]
		if strings.Contains(page, note) != (boxes > 0) || strings.Count(strings.Replace(page, note, "", 1), "□") != boxes {
			t.Errorf("%s: %s", name, page)
		}
	}
}

func TestAMarkThatCannotBePrintedLeavesABox(t *testing.T) {
	for text, want := range map[string]string{
		"pin\u0303o\u0301n":         "piñón",
		"x\u0304 y":                 "x\u0304 y",
		"1\ufe0f\u20e3":             "1□", // an emoji made of a digit and a keycap
		"x\u0304\u0307\u0308\u0303": "x\u0304\u0307□",
		"\u0915\u093f x\u0304":      "□ x\u0304", // a Devanagari letter with its vowel sign
	} {
		if got := regularFace().printable(text); got != want {
			t.Errorf("%+q prints as %+q, want %+q", text, got, want)
		}
	}
}

func TestBothDocumentsNameTheBearingToOrder(t *testing.T) {
	d := shaftOn("6308", "6210 C4")
	d.Positions[0].Figures = bearing.Figures{Clearance: "C3", DynamicKN: 40}
	d.Positions[1].Figures.Clearance = "C3"
	d.Positions[0].ShaftClass, d.Positions[0].Reason = "p6", "Explorer: p6 / H7 / C3 instead of k6 / H7 / CN. Before: needs 14.5 µm. (Drafted by Asiento.)"
	s := must(draft("Rotor", d))
	has(t, readBack(t, must(Workshop(i18n.English, s))), "6308/C3", "6210 C3 (code entered as 6210 C4)")
	has(t, readBack(t, must(Calculation(i18n.English, s))), "6308/C3", "6210 C3 (code entered as 6210 C4)", "catalogue: C4", "those of the day on which it was written")
}

func TestATightenedClassIsPrintedWithTheTables(t *testing.T) {
	d := shaftOn("30210", "6210")
	d.Positions[0].RadialN, d.Positions[0].OperatingC = new(6000.0), new(70.0)
	d.Positions[1].ShaftClass = "k5" // as SKF's table has it
	has(t, readBack(t, must(Calculation(i18n.English, must(draft("Rotor", d)))))[:2], "the table gives j6", "k6 is recommended", "No reason is needed")
}

func TestTheFiguresOfASetAreForEachBearing(t *testing.T) {
	d := shaftOn("7210 BE")
	if page := readBack(t, must(Workshop(i18n.English, must(draft("Spindle", d)))))[0]; strings.Contains(page, "for each bearing") {
		t.Errorf("a single bearing: %s", page)
	}
	d.Positions[0].Pairing, d.Positions[0].SetOf = "o", 3
	s := must(draft("Spindle", d))
	// 0.005 · 90 mm · 20 mm
	has(t, readBack(t, must(Workshop(i18n.English, s))), "kN for each bearing", "9 g for each bearing")
	has(t, readBack(t, must(Workshop(i18n.Spanish, s))), "kN por rodamiento")
}
