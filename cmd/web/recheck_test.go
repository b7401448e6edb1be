package main

import (
	"encoding/csv"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/seat"
	"asiento/internal/db"
	"asiento/internal/db/dbtest"
)

// oldProject is an empty project under edition 2026.1, in a database of its own.
type oldProject struct {
	*db.DB
	url, id string
	admin   db.Actor
}

func newOldProject(t testing.TB) *oldProject {
	t.Helper()
	p := &oldProject{url: dbtest.URL(t)}
	var err error
	if p.DB, err = db.Open(t.Context(), p.url); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.Close)
	if p.admin, err = p.AddFounder(t.Context(), db.NewUser{Email: "admin@example.com", Name: "Example Admin"}, "Works"); err == nil {
		p.id, err = p.CreateProject(t.Context(), p.admin, db.ProjectSettings{Name: "Winch", Rules: seat.FAG}, "2026.1")
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// add saves a slow shaft on a NUP 212 and a NU 212 for each thrust. The ribs take 0.0045 · 110^1.5 = 5.2 kN.
func (p *oldProject) add(t testing.TB, thrustsN ...float64) {
	t.Helper()
	err := p.SaveShafts(t.Context(), p.admin, db.BulkSave{ProjectID: p.id, Plan: func(db.Project, []db.ShaftInput) ([]db.ShaftDesign, error) {
		var list []db.ShaftDesign
		for _, thrustN := range thrustsN {
			d := calc.NewDesign(seat.FAG)
			d.SpeedRPM, d.Positions = new(120.0), []calc.Position{
				{ID: "a", Name: "A", Code: "NUP 212 ECP/C3", Role: seat.Locating, RadialN: new(24000.0), AxialN: &thrustN, OperatingC: new(35.0)},
				{ID: "b", Name: "B", Code: "NU 212 ECP/C3", Role: seat.NonLocating, RadialN: new(15000.0), OperatingC: new(35.0)},
			}
			if err := d.LookUp(bearing.Resolve); err != nil {
				return nil, err
			}
			list = append(list, db.ShaftDesign{Shaft: db.Shaft{Name: "Drum"}, Design: d})
		}
		return list, nil
	}})
	if err != nil {
		t.Fatal(err)
	}
}

func TestRecheckListsWhatGetsWorse(t *testing.T) {
	p := newOldProject(t)
	p.add(t, 2500)
	if got := asiento(t, p.url, "", "recheck"); got.status != 0 || got.out != "1 revisions rechecked, 0 affected, 0 of them released\n" {
		t.Errorf("%+v", got)
	}
	p.add(t, 7200)
	const count = "2 revisions rechecked, 1 affected, 0 of them released\n"
	got := asiento(t, p.url, "", "recheck", "--workspace", "works", "--base-url", "https://asiento.example.com")
	for _, want := range []string{"Works / Winch / Drum, Revision 1 (Not released), 2026.1 → 2026.2\n", "Fail, A: ", "https://asiento.example.com/w/", count} {
		if got.status != statusAffected || !strings.Contains(got.out, want) {
			t.Errorf("want %q: %+v", want, got)
		}
	}
	got = asiento(t, p.url, "", "recheck", "--csv")
	rows, err := csv.NewReader(strings.NewReader(got.out)).ReadAll()
	if err != nil || got.status != statusAffected || got.errOut != count || len(rows) < 2 || rows[1][1] != "Winch" {
		t.Errorf("%v: %+v", err, got)
	}
	if got := asiento(t, p.url, "", "recheck", "--workspace", "Other"); got.status != 1 || !strings.Contains(got.errOut, "Works") {
		t.Errorf("%+v", got)
	}
}
