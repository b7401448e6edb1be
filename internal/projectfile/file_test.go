package projectfile

import (
	"bytes"
	"compress/gzip"
	"encoding/json"

	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"golang.org/x/text/encoding/unicode"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/measure"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
	"asiento/internal/inspection"
	"asiento/internal/review"
	"asiento/internal/servicerecord"
	"asiento/internal/verify"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// sample has a shaft with three revisions, of which the last is released, measured and reported on, and a comment.
func sample() *File {
	at, who := time.Date(2026, 3, 4, 5, 6, 7, 8000, time.UTC), review.Person{UserName: "Example Núñez"}
	f := &File{
		ExportedAt: at, Workspace: "Works", Shafts: []Shaft{{ID: "s", Name: "Rotor", Head: 3}},
		Project: Project{ID: "p", Name: "Pump <1> 🔩", Description: "Two\nlines", Rules: seat.FAG, Edition: edition.Default().Name},
	}
	tell := func(action, id, subject string, number int, detail, digest string) {
		f.Append(&verify.Entry{At: at, ActorName: who.UserName, Action: action, SubjectID: id, Subject: subject, Number: number, Detail: detail, Digest: digest}, true)
	}
	tell("project.created", "p", f.Project.Name, 0, "", "")
	tell("shaft.created", "s", "Rotor", 0, "", "")
	for n := 1; n <= 3; n++ {
		d := calc.NewDesign(seat.FAG)
		d.SpeedRPM, d.Positions[0].Code, d.Positions[0].RadialN = new(1500.0), "6210", new(4000.0+float64(n))
		record, result, err := calc.Seal(edition.Default(), must(d, d.LookUp(bearing.Resolve)))
		f.Revisions = append(f.Revisions, must(Revision{"s", n, result.Level, "", who.UserName, at, record.Edition, record.Digest, Calculation{record.Input, record.Result}}, err))
		tell("revision.saved", "s", "Rotor", n, "", record.Digest)
	}
	round := review.Round{Round: 1, Person: who, At: at, Pins: []review.Pin{{ShaftID: "s", ShaftName: "Rotor", Number: 3, Digest: f.Revisions[2].Digest}}}
	signature := review.Signature{Round: 1, Meaning: review.Approved, Digest: review.Digest(round.Pins, nil), Person: who, At: at}
	release := &review.Release{Number: 1, ReviewID: "v", Round: 1, ProjectName: f.Project.Name, Digest: signature.Digest, Approvals: 1, At: at}
	f.Reviews = []Review{{
		ID: "v", Number: 1, State: review.StateApproved, DueOn: "2026-04-01", Rounds: []review.Round{round}, Signatures: []review.Signature{signature}, Release: release,
		Threads: []review.Thread{{ID: "t", Topic: review.Topic{ShaftID: "s", Subject: "Rotor"}, Comments: []review.Comment{{Body: "Why?", Person: who, At: at}}}},
	}}
	tell("review.submitted", "v", "", 1, "", round.Seal())
	tell("review.commented", "v", "", 1, "Rotor: Why?", "")
	tell("review.approved", "v", "", 1, "", signature.Seal())
	tell("release.made", "v", "A", 1, "", release.Seal())

	measured := inspection.Record{
		Seat: inspection.Seat{ShaftID: "s", PositionID: "a", Ring: seat.Inner}, Number: 1, Release: 1, Revision: 3, Serial: "P-1", Person: who, At: at,
		Measured: measure.Measurement{PartC: 20, DiametersMM: [measure.Count]float64(slices.Repeat([]float64{50.03}, measure.Count))},
	}
	sealed, _, err := must(inspection.Open(new(f.Revisions[2].Row().Record))).Assess(&measured)
	measured.Digest = must(sealed, err).Digest
	measured.Concession = &inspection.Concession{Digest: measured.Seal(), Reason: "Will serve", Person: who, At: at}
	crept := servicerecord.Record{
		ShaftID: "s", Number: 1, Revision: 3, PositionID: "a", Report: servicerecord.Report{Outcome: servicerecord.Creep, Day: "2026-03-04"}, Person: who, At: at,
	}
	f.Inspections, f.Service = []inspection.Record{measured}, []servicerecord.Record{crept}
	tell("inspection.recorded", "s", "P-1", 1, "", measured.Seal())
	tell("inspection.conceded", "s", "P-1", 1, "Will serve", measured.Concession.Seal())
	tell("service.recorded", "s", "Rotor", 1, "", crept.Seal())
	return f
}

// written is the sample after a change, with a digest that covers the change.
func written(change func(*File)) string {
	f := sample()
	change(f)
	var calculations []Calculation
	for i := range f.Revisions {
		calculations = append(calculations, f.Revisions[i].Calculation)
		f.Revisions[i].Calculation = Calculation{}
	}
	var text strings.Builder
	must(0, Write(&text, f, slices.Values(calculations)))
	return text.String()
}

// judge gives all that is said against a file, in English.
func judge(t testing.TB, file string) (string, verify.Tally) {
	var said []string
	var tally verify.Tally
	r, err := Open(strings.NewReader(file))
	if err == nil {
		tally, err = r.Verify(func(f verify.Fault) { said = append(said, f.Text(i18n.English)) })
	}
	if err != nil {
		if len(trace.Refusals(err)) != 1 {
			t.Fatalf("not a refusal: %v", err)
		}
		said = append(said, i18n.English.Refusal(trace.Refusals(err)[0]))
	}
	return strings.Join(said, "\n"), tally
}

func zipped(text string) string {
	var out strings.Builder
	w := must(gzip.NewWriterLevel(&out, gzip.BestSpeed))
	must(io.WriteString(w, text))
	must(0, w.Close())
	return out.String()
}

// reformatted sorts the members, indents, and escapes other characters.
func reformatted(file string) string {
	var value any
	must(0, json.Unmarshal([]byte(file), &value))
	return string(must(json.MarshalIndent(value, "", "    ")))
}

func TestAFileVerifiesHoweverItIsSaved(t *testing.T) {
	file := written(func(*File) {})
	for name, saved := range map[string]string{
		"as written": file, "reformatted": reformatted(file), "gzipped": zipped(file), "with a mark": "\ufeff" + file,
		"CRLF": strings.ReplaceAll(file, "\n", "\r\n"), "other numbers": strings.ReplaceAll(file, ":1500,", ":1.5e3,"),
		"UTF-16": must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(file)),
	} {
		if said, tally := judge(t, saved); said != "" || tally != (verify.Tally{Revisions: 3, Signatures: 1, Releases: 1, Entries: 12, Inspections: 1, Concessions: 1, ServiceRecords: 1}) {
			t.Errorf("%s: %+v: %s", name, tally, said)
		}
	}
}

func TestWhatIsWrongWithAFileIsNamed(t *testing.T) {
	file := written(func(*File) {})
	edited := func(old, changed string) string {
		if !strings.Contains(file, old) {
			t.Fatalf("the file lacks %s", old)
		}
		return strings.Replace(file, old, changed, 1)
	}
	figure, gz := edited(`"upper_um":35`, `"upper_um":36`), zipped(file)
	for _, c := range [][2]string{
		{figure, "revision 1: result.positions.0.housing.fit.upper_um is 36, but the input gives 35"},
		{reformatted(figure), "revision 1: the stored result was changed"},
		{edited(`"radial_N":4002`, `"radial_N":4`), "revision 2: input, result and edition do not give"},
		{edited(`Two\nlines`, "One line"), "not as it was written"},
		{edited(`"detail":"Rotor: Why?"`, `"detail":"Rotor: Fine"`), "audit entry 7"},
		{written(func(f *File) { f.Revisions = slices.Delete(f.Revisions, 1, 2) }), "revision 2: it was removed"},
		{written(func(f *File) { f.Revisions = f.Revisions[:2] }), "revision 3: it was removed"},
		{written(func(f *File) { f.Revisions[0].AuthorName = "Other" }), "author_name is “Other”"},
		{written(func(f *File) { f.Reviews[0].Signatures[0].UserName = "Other" }), "the approving signature of Other was changed"},
		{written(func(f *File) { f.Reviews[0].Signatures = nil }), "release A lacks the signatures"},
		{written(func(f *File) { f.Reviews = nil }), "review 1: it was removed"},
		{written(func(f *File) { f.Reviews[0].Threads = nil }), "this comment was removed"},
		{written(func(f *File) { f.Timeline.Entries = f.Timeline.Entries[:11] }), "Audit entry 12 was removed"},

		{"", "not a project file"}, {"[]", "not a project file"}, {"{}", "not a project file"}, {"PK\x03\x04", "not a project file"},
		{reformatted(edited(`"version":1`, `"version":2,"new":[]`)), "format version 2"},
		{edited(`"version":1`, `"version":1,"new":[]`), "has “new”"},
		{written(func(f *File) { f.Revisions[1].Edition = "2099.1" }), "the edition “2099.1”"},
		{edited(edition.Default().Hash(), "00"), "other tables"},
		{file[:len(file)-10], "cut short"}, {gz[:len(gz)-3], "cut short"}, {gz[:len(gz)-8] + "12345678", "cut short"},
		{file + "{}", "breaks off"}, {edited(`"number":2`, `"number":2,"number":2`), "breaks off"},
		{edited(`"input":`, `"input":`+strings.Repeat("[", 1e5)), "nested more than"},
		{edited(`"shafts":`, `"shafts":`+strings.Repeat("[", 1e5)), "nested more than"},
		{edited(`"shafts":[`, `"shafts":[`+strings.Repeat("{},", maxOutlineItems)), "damaged at “shafts”"},
		{edited(`"shafts":[`, `"shafts":[`+strings.Repeat(`{"name":"A long enough name"},`, maxOutlineItems)), "beyond the limits"},
		{edited(`"positions":[`, `"positions":[`+strings.Repeat("null,", maxInputItems)), "input.positions” has more than 2000"},
		{zipped(edited(`"note":"`, `"note":"`+strings.Repeat("a", 3*maxPartBytes))), "beyond the limits"},
		{written(func(f *File) { f.Revisions[1].Input = nil }), "damaged at “revisions”"},
		{written(func(f *File) { slices.Reverse(f.Revisions) }), "damaged at “revisions.1.number”"},
		{written(func(f *File) { f.Shafts[0].Name = "a\x00" }), "damaged at “shafts.0.name”"},
		{written(func(f *File) { f.Shafts[0].ID = "p" }), "damaged at “id p”"},
		{written(func(f *File) { f.Reviews[0].Rounds = nil }), "damaged at “reviews.0."},
		{written(func(f *File) { f.Reviews[0].Signatures[0].UserID = "local" }), "damaged at “reviews.0.user_name”"},
		{written(func(f *File) { f.Reviews[0].Rounds[0].At = time.Time{} }), "damaged at “reviews.0.rounds.0.at”"},
	} {
		if said, _ := judge(t, c[0]); !strings.Contains(said, c[1]) || strings.Contains(said, "⟦") {
			t.Errorf("want %q, got %q", c[1], said)
		}
	}
}

func TestTheManualNamesEveryMember(t *testing.T) {
	manual := must(os.ReadFile("../../docs/project-file.md"))
	var walk func(reflect.Type)
	walk = func(of reflect.Type) {
		switch {
		case of.Kind() == reflect.Slice, of.Kind() == reflect.Pointer:
			walk(of.Elem())
		case of.Kind() == reflect.Struct && of != reflect.TypeFor[trace.Finding]():
			for field := range of.Fields() {
				name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
				if name != "" && name != "-" && !bytes.Contains(manual, []byte("`"+name+"`")) {
					t.Errorf("docs/project-file.md lacks %s of %s", name, of)
				}
				if field.IsExported() {
					walk(field.Type)
				}
			}
		}
	}
	walk(reflect.TypeFor[File]())
}

// valuesOf gives the start and the end of every value in a file but those within results.
func valuesOf(file string) (spans [][2]int) {
	in := jsontext.NewDecoder(strings.NewReader(file))
	var walk func()
	walk = func() {
		kind, start := in.PeekKind(), int(in.InputOffset())
		start = len(file) - len(strings.TrimLeft(file[start:], ",: \n"))
		if kind != '{' && kind != '[' || in.StackPointer().LastToken() == "result" {
			must(0, in.SkipValue())
		} else {
			for must(in.ReadToken()); in.PeekKind() != '}' && in.PeekKind() != ']'; walk() {
				if kind == '{' {
					must(in.ReadToken())
				}
			}
			must(in.ReadToken())
		}
		spans = append(spans, [2]int{start, int(in.InputOffset())})
	}
	walk()
	return spans
}

// FuzzOpen puts a text in the place of one value, or with an odd length in that of any bytes.
func FuzzOpen(f *testing.F) {
	file := written(func(*File) {})
	meaning, values := reformatted(file), valuesOf(file)
	for i, text := range []string{"", " ", "null", `"`, "{}", "[[", "-1", "1e999", `,"input":null`, "\x1f\x8b", "\xff\xfe", "2", `"outer"`, "[]", "[{}]", "true"} {
		f.Add(uint(i*311), uint(i%4), text)
		f.Add(uint(i*23), uint(0), text)
	}
	f.Add(uint(0), uint(2*len(file)-1), `{"format":"asiento-project","version":1,"revisions":[{"input":1,"result":2}]}`)
	f.Fuzz(func(t *testing.T, at, length uint, text string) {
		span := values[at%uint(len(values))]
		if length%2 == 1 {
			span[0] = int(at % uint(len(file)))
			span[1] = min(len(file), span[0]+int(length/2%uint(len(file))))
		}
		changed := file[:span[0]] + text + file[span[1]:]
		if said, _ := judge(t, changed); said == "" && json.Valid([]byte(changed)) && reformatted(changed) != meaning {
			t.Errorf("a changed file verifies: %q in place of %.80q", text, file[span[0]:span[1]])
		}
	})
}
