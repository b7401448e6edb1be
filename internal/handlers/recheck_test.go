package handlers

import (
	"bytes"
	"encoding/csv"
	"net/http"
	"path"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"asiento/internal/auth"
	"asiento/internal/calc/bearing"
)

// weaken6210 gives the 6210 a static rating of 1 kN, so that one under 4 kN has a static safety of 0.25.
func (v *visitor) weaken6210() {
	must(v.app.DB.SaveCatalogue(v.t.Context(), v.actor(), []bearing.TeamRow{
		{Code: "6210", Maker: "SKF", Source: "Example sheet", Figures: bearing.Figures{StaticKN: 1}},
	}))
}

func TestTheRecallListFollowsReleasesAndDrafts(t *testing.T) {
	o := newOffice(t)
	v, list := o.designer, o.designer.home+"/recheck"
	release := o.release(o.submit())
	shared := release.submit("/links", "recipient", "Example Supplier", "days", "7").ok().link()
	v.get(v.home).follow("#recall").has("#recall-count", "One revision was judged")
	v.get(release.path).lacks("main", "affect")

	v.weaken6210()
	contents := v.contents()
	before := contents()
	v.get(list).has("#recall-count", "1 of 1").has(".recalled", "Pump", "Rotor", "Release A, unchanged since", "0.25").follow(".findings a").ok()
	v.get(release.path).has("#affected", "Rotor", "0.25")
	if page := v.visitor().get(shared).has("#affected", "Rotor", "Ask whoever").lacks("#affected", "0.25"); strings.Contains(page.body, "/w/") {
		t.Error("the supplier's page leads into the workspace")
	}
	if contents() != before {
		t.Error("a recheck changed the database")
	}

	v.get(o.shaft).edit("save", "positions.a.code", "6310").ok()
	v.get(list).has("#recall-count", "1 of 2").lacks(".recalled", "unchanged")
	o.release(o.submit()).lacks("main", "affected")
	v.get(list).has("#recall-count", "it does not get worse")
	v.get(release.path).has("#superseded", "Release B").has("#affected", "Rotor")
}

func TestTheRecallListKeepsArchivedReleasesAndRespectsAccess(t *testing.T) {
	o := newOffice(t)
	v := o.designer
	o.release(o.submit())
	v.get(o.project).submit("/archive").ok()
	v.get(strings.Split(v.savedShaft("Shelved").Find(".crumbs a").Last().AttrOr("href", ""), "?")[0]).submit("/archive").ok()
	secret := o.admin.newProject("=Secret")
	secret.newShaft("@Rotor").edit("save", with6210()...).ok()
	must(0, v.app.DB.RestrictProject(t.Context(), o.admin.actor(), path.Base(secret.path), []string{o.admin.actor().ID}))
	v.weaken6210()

	list := v.home + "/recheck"
	v.get(list).has("#recall-count", "1 of 1").has(".recalled", "Pump", "Archived").lacks("main", "Secret", "Shelved")
	v.get(list + "?project=" + path.Base(secret.path)).is(http.StatusNotFound)
	v.get(list + "?after=nowhere").is(http.StatusNotFound)
	if text := v.get(list + ".csv").ok().body; !strings.Contains(text, "Pump") || strings.Contains(text, "Secret") {
		t.Errorf("the designer's export: %s", text)
	}
	only := "?project=" + path.Base(secret.path)
	o.admin.get(list+only).has(".recalled", "=Secret", "Not released").lacks("main", "Pump")
	rows := must(csv.NewReader(strings.NewReader(o.admin.get(list + ".csv" + only).ok().body)).ReadAll())
	if row := rows[1]; row[1] != "'=Secret" || row[2] != "'@Rotor" || !strings.HasPrefix(row[len(row)-1], v.url+v.home+"/shafts/") {
		t.Errorf("%q", row)
	}
	book := must(excelize.OpenReader(bytes.NewReader([]byte(o.admin.get(list + ".xlsx" + only).ok().body))))
	tab := book.GetSheetName(0)
	if cells := must(book.GetRows(tab)); len(cells) != len(rows) || cells[1][1] != "=Secret" || must(book.GetCellFormula(tab, "B2")) != "" {
		t.Errorf("%q", cells)
	}
}

func TestTheRecheckIsPagedInTheAPI(t *testing.T) {
	w := newSite(t).world()
	w.value("release")
	for i := range 3 {
		must(w.db.CopyShaft(w.ctx, w.admin, w.value("shaft"), w.value("project"), "Copy "+strconv.Itoa(i)))
	}
	must(w.db.SaveCatalogue(w.ctx, w.admin, []bearing.TeamRow{{Code: "6210", Maker: "SKF", Source: "Example sheet", Figures: bearing.Figures{StaticKN: 1}}}))
	c := w.client(w.member(auth.Viewer))
	page := c.call("GET /recheck?limit=1", "", http.StatusOK).has("judged", "1", "affected.0.release", "A", "affected.0.edition", "2026.1",
		"affected.0.judged_under", "2026.2", "affected.0.level", "fail", "affected.0.concerns.0.part_id", "a", "affected.0.concerns.0.kind", "finding")
	for i := range 3 {
		page = c.call("GET "+page.text("next"), "", http.StatusOK).has("affected.0.shaft.name", "Copy "+strconv.Itoa(i), "affected.1", "null")
	}
	page.has("next", "null")
	c.call("GET /projects/"+w.value("project")+"/releases/A", "", http.StatusOK).has("affected.0.level", "fail")
	w.client(w.add("Example Outsider", auth.Designer)).call("GET /recheck", "", http.StatusOK).has("judged", "0", "affected", "[]")
}
