package importer

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	"asiento/internal/calc"
	"asiento/internal/calc/designtest"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/db/dbtest"
	"asiento/internal/i18n"
	"asiento/internal/spreadsheet"
	"asiento/internal/verify"
)

func TestMain(m *testing.M) { os.Exit(dbtest.Main(m)) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

type fixture struct {
	*db.DB
	t       testing.TB
	url     string
	actor   db.Actor
	project string
}

func newFixture(t testing.TB) *fixture {
	f := &fixture{t: t, url: dbtest.URL(t)}
	f.DB = must(db.Open(t.Context(), f.url))
	t.Cleanup(f.Close)
	f.actor = must(f.AddFounder(t.Context(), db.NewUser{Email: "admin@example.com", Name: "Example Admin"}, "Example Works"))
	f.newProject()
	return f
}

func (f *fixture) newProject() {
	f.project = must(f.CreateProject(f.t.Context(), f.actor, db.ProjectSettings{Name: "Gearbox", Rules: seat.FAG}, "2026.1"))
}

func (f *fixture) job(kind Kind, content string) *Job {
	return &Job{DB: f.DB, Actor: f.actor, ProjectID: f.project, List: Read("list.csv", []byte(content), Choices{Kind: kind}, i18n.English)}
}

// run imports a list, with any cautions.
func (f *fixture) run(kind Kind, content string) *Plan {
	f.t.Helper()
	j := f.job(kind, content)
	j.Accept = true
	p, err := j.Run(f.t.Context())
	if err != nil && p != nil {
		f.t.Fatalf("%v: %v", err, p.Remarks[0])
	}
	return must(p, err)
}

func (f *fixture) imports(kind Kind, content string, added, changed, same int) {
	f.t.Helper()
	preview := must(f.job(kind, content).Preview(f.t.Context()))
	for _, p := range []*Plan{preview, f.run(kind, content)} {
		if p.Added != added || p.Changed != changed || p.Same != same {
			f.t.Errorf("%s; want %d, %d, %d", p.Counts(), added, changed, same)
		}
	}
}

func (f *fixture) shafts() []db.ShaftSummary {
	return must(f.Shafts(f.t.Context(), f.actor, f.project))
}

func (f *fixture) design(s db.ShaftSummary) *calc.Design {
	return must((&calc.Record{Input: must(f.ShaftInput(f.t.Context(), f.actor, s.ID)).Input}).Design())
}

// verifies checks every record, and that search has every decision.
func (f *fixture) verifies(revisions int) {
	f.t.Helper()
	tally := must(f.VerifyAll(f.t.Context(), db.Audit{
		Begin: func(verify.Workspace) {}, Entry: func(*db.Entry) {}, Fault: func(fault verify.Fault) { f.t.Errorf("%+v", fault) }}))
	conn := must(pgx.Connect(f.t.Context(), f.url))
	defer conn.Close(f.t.Context())
	var unfiled int
	must(0, conn.QueryRow(f.t.Context(), `SELECT count(*) FROM (TABLE search_source EXCEPT TABLE search_entries) x`).Scan(&unfiled))
	if tally.Revisions != revisions || unfiled != 0 {
		f.t.Errorf("%d revisions, want %d; %d decisions are not in the search", tally.Revisions, revisions, unfiled)
	}
}

func TestOnlyShaftsWhoseRowsChangeGetARevision(t *testing.T) {
	f := newFixture(t)
	f.imports(Positions, sample("clean"), 2, 0, 0)
	f.imports(Positions, sample("es-excel"), 0, 0, 2)
	s := f.shafts()[0]
	d := f.design(s)
	d.AmbientC, d.Positions[0].HousingMaterial = new(35.0), "aluminium_alloy"
	d.Positions[0].Reason, d.Positions[1].ShaftClass, d.Positions[1].Reason = "As built", "p6", "It crept"
	must(f.SaveRevision(t.Context(), f.actor, db.Save{ShaftID: s.ID, Base: 1, Design: d}))

	changed := strings.NewReplacer("4200", "4300", ",1450,k6,H7\nSalida", ",1450,n6,H7\nSalida").Replace(sample("clean"))
	f.imports(Positions, changed, 0, 1, 1)
	f.imports(Positions, changed, 0, 0, 2)
	d.Positions[0].RadialN = new(4300.0)
	d.Positions[1].ShaftClass, d.Positions[1].Reason = "n6", "Imported with these classes; the list gave no reason."
	if got := f.design(s); !reflect.DeepEqual(got, d) {
		t.Errorf("got %+v\nwant %+v", got, d)
	}
	f.imports(Positions, "shaft,position,bearing,role\nsalida,C,6220,libre", 0, 1, 0)
	if got := f.shafts(); len(got) != 2 || len(got[1].Decisions) != 3 || got[1].Name != "Salida" {
		t.Errorf("%+v", got)
	}
	f.verifies(5)
}

func TestAnotherBearingDropsTheFiguresOfTheOld(t *testing.T) {
	f := newFixture(t)
	f.run(Positions, "shaft,bearing,role,C (kN)\nS,6210,fijo,30")
	p := f.run(Positions, "shaft,bearing\nS,6310")
	if b := f.design(f.shafts()[0]).Positions[0].Bearing(); told(t, p) != "caution B2 figures_dropped" || b.DynamicKN == 30 || b.OutsideMM != 110 {
		t.Errorf("%s: %+v", told(t, p), b)
	}
}

func TestAllOrNothing(t *testing.T) {
	f := newFixture(t)
	for _, j := range []*Job{
		f.job(Positions, sample("clean")+"Third,A,6210,locating,x,,,,"),
		f.job(Positions, "shaft,bearing,D\nS,6210,95"),
		f.job(Catalogue, "code,maker,D\n6205,SKF,52\nNA4905,INA,37"),
	} {
		if _, err := j.Run(t.Context()); !errors.Is(err, ErrNotImported) {
			t.Errorf("got %v", err)
		}
	}
	if len(f.shafts()) != 0 || must(f.DB.Catalogue(t.Context(), f.actor)).Len() != 0 {
		t.Error("something was kept")
	}
}

func TestALongListSentTwiceAtOnceIsImportedOnce(t *testing.T) {
	const shafts = 230
	f, list := newFixture(t), "shaft,bearing,role\n"
	for i := range shafts {
		list += fmt.Sprintf("S%d,6210,fijo\n", i)
	}
	var both sync.WaitGroup
	var done [2]int
	for i := range done {
		j := f.job(Positions, list)
		j.Progress = func(n, _ int) { done[i] = n }
		both.Go(func() { must(j.Run(t.Context())) })
	}
	both.Wait()
	for i, s := range f.shafts() {
		if s.Name != "S"+strconv.Itoa(i) {
			t.Fatalf("shaft %d is %s", i, s.Name)
		}
	}
	if done[0]+done[1] != shafts {
		t.Errorf("progress ended at %v", done)
	}
	f.verifies(shafts)
}

func TestCatalogueRowsServeTheNextPositions(t *testing.T) {
	f := newFixture(t)
	const list = "Designación;Marca;Tipo;d;D;B;C (N)\nUC205;Example;rígido de bolas;25;52;34,1;14000\n6805ZZ;;;25;37;7;"
	f.imports(Catalogue, list, 2, 0, 0)
	f.imports(Catalogue, list, 0, 0, 2)
	f.imports(Catalogue, strings.Replace(list, "14000", "14500", 1), 0, 1, 1)
	f.imports(Positions, "shaft,bearing\nS,UC205", 1, 0, 0)
	if b := f.design(f.shafts()[0]).Positions[0].Listed; b.DynamicKN != 14.5 || b.WidthMM != 34.1 {
		t.Errorf("%+v", b)
	}
	f.imports(Catalogue, list, 0, 1, 1)
	f.imports(Positions, "shaft,bearing\nS,UC205", 0, 0, 1)
}

func (f *fixture) fitTable(l i18n.Lang) *spreadsheet.Table {
	t := NewFitTable(l)
	must(0, f.EachNewestRevision(f.t.Context(), f.actor, f.project, func(name string, number int, r *calc.Record) error {
		d, result, err := r.Open()
		t.Add(name, number, d, result)
		return err
	}))
	return t.Table()
}

// saveVaried stores varied designs, with a reason wherever one is needed, and returns their number.
func (f *fixture) saveVaried() (saved int) {

	for seed := range uint64(60) {
		d := designtest.Design(seed)
		for i := range d.Positions {
			d.Positions[i].Name, d.Positions[i].Reason = "=P"+strconv.Itoa(i), "As built;\n“tight”, 1,500"
		}
		id := must(f.CreateShaft(f.t.Context(), f.actor, f.project, "-Eje ñ "+strconv.FormatUint(seed, 10)))
		if _, err := f.SaveRevision(f.t.Context(), f.actor, db.Save{ShaftID: id, Design: d}); len(trace.Refusals(err)) == 0 {
			saved += must(1, err)
		}
	}
	return saved
}

func TestTheFitTableImportsAgain(t *testing.T) {
	f := newFixture(t)
	saved, original := f.saveVaried(), f.project
	if saved < 30 {
		t.Fatalf("only %d designs were saved", saved)
	}
	want := f.fitTable(i18n.English)
	for _, format := range []spreadsheet.Format{spreadsheet.CSV, spreadsheet.XLSX} {
		for _, l := range i18n.Langs() {
			f.project = original
			var file bytes.Buffer
			must(0, f.fitTable(l).Write(&file, format, l))
			f.imports(Positions, file.String(), 0, 0, saved)
			f.newProject()
			f.imports(Positions, file.String(), saved, 0, 0)
			sameFits(t, f.fitTable(i18n.English), want)
		}
	}
}

// sameFits overlooks what rests on conditions that a table lacks: the findings,
// and the recommendation for a seat that had no class.
func sameFits(t *testing.T, got, want *spreadsheet.Table) {
	t.Helper()
	if !slices.Equal(got.Header, want.Header) || len(got.Rows) != len(want.Rows) {
		t.Fatalf("%d rows under %q, want %d under %q", len(got.Rows), got.Header, len(want.Rows), want.Header)
	}
	for i, row := range want.Rows {
		for j, name := range want.Header {
			class := slices.Index(want.Header, strings.Fields(name)[0]+" class")
			classless := class >= 0 && name != "Shaft" && row[class].Empty()
			if name != "Findings" && !classless && got.Rows[i][j] != row[j] {
				t.Errorf("row %d, %s: got %q, want %q", i, name, got.Rows[i][j], row[j])
			}
		}
	}
}

func TestANewCodeTellsWhatItOutdatesAndWhatItKeeps(t *testing.T) {
	f := newFixture(t)
	f.run(Positions, "shaft,bearing,role,clearance,shaft fit,reason\nS,6210,fijo,C3,p6,It crept")
	for _, c := range []struct{ code, key, order string }{
		{"6210", "leftover.ordered", "6210/C3"}, {"6210 C4", "leftover.outdated", "6210 C4"}, {"6010", "leftover.carried", "6010"},
	} {
		p := f.run(Positions, "shaft,bearing\nS,"+c.code)
		if order := f.design(f.shafts()[0]).Positions[0].Order().String(); order != c.order || !strings.Contains(told(t, p), c.key) {
			t.Errorf("%s gives %s, and tells %q", c.code, order, told(t, p))
		}
	}
}

func TestTheDecisionsOfPairsAndSetsVerify(t *testing.T) {
	f := newFixture(t)
	f.project = must(f.CreateProject(t.Context(), f.actor, db.ProjectSettings{Name: "Spindle", Rules: seat.FAG}, "2026.2"))
	f.run(Positions, "shaft,bearing,role,pairing\nS,7210 BE,fijo,DB\nT,7210 BE/TBT,fijo,")
	f.verifies(2)
}

func TestTheFitTableCarriesSetsSplitHousingsAbutmentsAndTravel(t *testing.T) {
	const list = "shaft,bearing,role,pairing,bearings_in_set,split_housing,sleeve_abutment,axial_travel_mm\n" +
		"S,7210 BE,locating,DB,3,no,,\nS,NU 210,free,,,,no,1.5\nT,22220 EK,locating,,,split,yes,"
	f := newFixture(t)
	if _, err := f.job(Positions, list).Run(t.Context()); !errors.Is(err, ErrNotImported) {
		t.Errorf("edition 2026.1 has none of these inputs, and gave %v", err)
	}
	renew := func() {
		f.project = must(f.CreateProject(t.Context(), f.actor, db.ProjectSettings{Name: "Spindle", Rules: seat.FAG}, "2026.2"))
	}
	renew()
	f.run(Positions, list)
	for _, l := range i18n.Langs() {
		table := f.fitTable(l)
		lines := []string{strings.Join(table.Header, "\t")}
		for _, row := range table.Rows {
			var texts []string
			for _, c := range row {
				texts = append(texts, c.String())
			}
			lines = append(lines, strings.Join(texts, "\t"))
		}
		f.imports(Positions, strings.Join(lines, "\n"), 0, 0, 2)
		renew()
		f.run(Positions, strings.Join(lines, "\n"))
		spindle, fan := f.design(f.shafts()[0]).Positions, f.design(f.shafts()[1]).Positions[0]
		if spindle[0].SetOf != 3 || spindle[0].SplitHousing != "" || trace.Or(spindle[1].TravelMM, 0) != 1.5 || spindle[1].SleeveAbuts ||
			fan.SplitHousing != seat.PlainSplit || !fan.SleeveAbuts {
			t.Errorf("%v: %s gave %+v and %+v", l, lines[0], spindle, fan)
		}
	}
}
