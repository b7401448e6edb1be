package handlers

import (
	"net/http"
	"strings"
	"testing"

	"asiento/internal/auth"
)

func TestTheSearchPageAnswersSuggestsAndExports(t *testing.T) {
	v := newSite(t).founder()
	v.get(v.home+"/search").ok().has("main", "no decisions yet")
	v.savedShaft("=Pump()")
	found := v.get(v.home+"/search?q=6210+pump&status=draft").ok().has("#found", "1 decision", "Rotor · A", "Draft")
	found.follow(`a[href*="/bearing?"]`).ok().has("h1", "6210").has("#figures", "SKF general catalogue").has("#fits", "Ø50 k6").has("#uses", "Rotor")
	if file := found.follow(`a[href$="format=csv"]`).ok().body; !strings.Contains(file, "'=Pump(),Rotor,A,6210") || strings.Count(file, "\n") != 2 {
		t.Errorf("the file is %q", file)
	}
	if file := found.follow(`a[href$="format=xlsx"]`).ok().body; !strings.HasPrefix(file, "PK") {
		t.Errorf("the workbook begins %.20q", file)
	}
	v.get(v.home+"/search?q=pmup").has("#near-misses", "pump").follow("#near-misses a").has("#found", "Rotor")
	v.get(v.home+"/search?bore=wide&from=yesterday").is(http.StatusUnprocessableEntity).has("[role=alert]", "Bore:", "Saved from:")
	v.get(v.home+"/search?after=x").is(http.StatusUnprocessableEntity).has("main", "First page")
	v.get(v.home+"/search/export?format=pdf").is(http.StatusUnprocessableEntity).has("[role=alert]", "csv")
	v.get(v.home+"/bearing?code=SKF+230/500").ok().has("h1", "230/500").has("#fits", "No saved design")
	v.get(v.home+"/bearing?code=unheard+of").ok().has("#figures", "No maker's ratings")

	v.header.Set("HX-Request", "true")
	live := v.get(v.home + "/search?q=50+k6&type=&bore=").ok()
	if address := live.header.Get("HX-Replace-Url"); address != v.home+"/search?q=50+k6" || live.Find("form").Length() > 0 {
		t.Errorf("a live answer has the address %q and %d forms", address, live.Find("form").Length())
	}
}

// precedentOf fetches what the script puts into a shaft page.
func precedentOf(shaft *page) *page {
	shaft.v.t.Helper()
	shaft.v.header.Set("HX-Request", "true")
	defer shaft.v.header.Del("HX-Request")
	return shaft.v.get(shaft.Find("#precedent").AttrOr("data-precedent", "")).ok()
}

func TestAnApprovedDecisionIsOfferedAndAdopted(t *testing.T) {
	o := newOffice(t)
	o.designer.get(o.shaft).edit("save", "positions.a.shaft_class", "k5", "positions.a.reason", "Quiet running").ok()
	shaft := o.designer.savedShaft("Fan")
	precedentOf(shaft).has("body", "No approved design")
	o.release(o.submit())

	offer := precedentOf(shaft).has("body", "The one approved design", "used k5", "Pump, release A, Rotor · A", "Quiet running")
	adopt := offer.Find("button").AttrOr("value", "")
	const reason, drafted = `[name="positions.a.reason"]`, "Same classes as approved in Pump, release A, Rotor · A (precedent)."
	adopted := shaft.edit(adopt, "positions.a.reason", "Mine").edit(adopt).ok().has("#answer-inner", "Ø50 k5")
	if got := adopted.text(reason); got != "Mine "+drafted {
		t.Errorf("the reason is %q", got)
	}
	shaft.edit(adopt, "positions.a.code", "6212").lacks(reason, "Pump")
	shaft.follow("#precedent a").ok().follow(".precedents a.button").has("#answer-inner", "Ø50 k5").has(reason, drafted).
		edit("save").ok().has("#save-state", "revision 2")
	o.designer.get(shaft.path + "/precedent?type=deep_groove_ball&Fr=NaN").is(http.StatusBadRequest)

	// Others will read the reason, so it must not name a restricted project.
	must(0, o.admin.app.DB.RestrictProject(t.Context(), o.admin.actor(), o.project[strings.LastIndex(o.project, "/")+1:], []string{o.designer.actor().ID}))
	shaft = o.designer.get(shaft.path)
	shaft.edit(precedentOf(shaft).Find("button").AttrOr("value", "")).has(reason, "a restricted project").lacks(reason, "Pump", "Rotor")
	precedentOf(o.admin.colleague("Example Outsider", auth.Designer).get(shaft.path)).has("body", "No approved design").lacks("body", "Pump")
}

func TestAPrecedentOfACorrectedEditionIsMarked(t *testing.T) {
	o := newOffice(t)
	ribbed := []string{"positions.a.code", "NUP 210 ECP", "positions.a.radial_N", "4500", "positions.a.axial_N", "2200", "speed_rpm", "1500"}
	o.designer.get(o.shaft).edit("save", ribbed...).ok()
	o.release(o.submit())
	shaft := o.designer.newProject("Fan").newShaft("Rotor").edit("save", ribbed...).ok()
	precedentOf(shaft).has(".precedents", "Pump").lacks("body", "Edition corrected")

	old := o.designer.projectUnder("2026.1", "Motor")
	o.project, o.shaft = old.path, old.newShaft("Rotor").edit("save", ribbed...).ok().path
	o.release(o.submit())
	precedentOf(shaft).has("li:has(.corrected)", "Motor", "under edition 2026.1").lacks("li:has(.corrected)", "Pump").
		follow(".corrected a").ok().has("main", "Motor", "the rollers may tilt")
}
