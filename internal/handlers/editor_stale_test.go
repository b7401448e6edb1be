package handlers

import (
	"net/http"
	"net/url"
	"path"
	"strings"
	"testing"

	"asiento/internal/editor"
)

const codeField = "positions.a.code"

// live is the reply to a keystroke.
func (p *page) live(pairs ...string) *page {
	p.v.t.Helper()
	address, values := p.values(path.Base(p.path), pairs...)
	return p.v.send(address+"/calculate", values).ok()
}

func TestTheDesignationToOrderIsShownAndFound(t *testing.T) {
	v := newSite(t).founder()
	shaft := v.savedShaft("Pump")
	project := shaft.follow(".crumbs a:last-child").path
	for _, c := range []struct{ code, clearance, pairing, order, entered string }{
		{"6308", "C3", "", "6308/C3", ""},
		{"6309 C4", "C3", "", "6309 C3", "code entered as 6309 C4"},
		{"6310/C3", "CN", "", "6310", "code entered as 6310/C3"},
		{"7210 BE", "", "o", "2 × 7210 BE", ""},
		{"7210 CD/TBT", "", "", "7210 CD/TBT", ""},
	} {
		shaft = shaft.edit("show:a", codeField, c.code, "positions.a.figures.clearance", c.clearance, "positions.a.pairing", c.pairing).
			edit("keep:positions.a.").edit("save").ok().has("#tab-a", c.order).has("#overview svg", c.order).has("#results h2", c.order, c.entered)
		v.get(project).has("tbody", c.order, c.entered)
		v.get(shaft.path+"/positions/a").has("main", c.order, c.entered)
		v.get(v.home+"/search?q="+url.QueryEscape(c.order)).has("tbody", "Rotor", c.order, c.entered)
		if table := v.get(project + "/fits.csv").body; !strings.Contains(table, ","+strings.TrimPrefix(c.order, "2 × ")+",") {
			t.Errorf("the fit table lacks %s: %s", c.order, table)
		}
	}
	shaft.edit("save", codeField, "7210 BE", "positions.a.pairing", "o", "positions.a.bearings_in_set", "3").ok().has("#tab-a", "3 × 7210 BE")
	v.get(project).has("tbody", "3 × 7210 BE")
}

func TestANewCodeAsksAboutWhatWasTypedForTheOldOne(t *testing.T) {
	const rating, least, most = "positions.a.figures.C_kN", "positions.a.clearance.initial_min_um", "positions.a.clearance.initial_max_um"
	shaft := newSite(t).founder().savedShaft("Pump").
		edit("save", rating, "40", least, "5", most, "20", "positions.a.shaft_class", "m6", "positions.a.reason", "Creep\r\nseen").ok().
		has("#overridden", "40 kN (catalogue: ")
	for _, code := range []string{"", "6", "601", "6210-2Z", "SKF 6210"} {
		if asked := shaft.live(codeField, code).text(".question"); asked != "" {
			t.Errorf("%q asks: %s", code, asked)
		}
	}
	// ISO 5753-1: C3 is 18 to 36 µm for a bore of 50 mm.
	shaft.live(codeField, "6210/C3").has(".question", "If cleared: 18 µm", "If cleared: 36 µm").lacks(".question", "40 kN", "m6")
	shaft.live(codeField, "6010", rating, "23").lacks(".question", "kN")

	p := shaft.edit("save", codeField, "6010").is(http.StatusUnprocessableEntity).
		has(".question", "A is now 6010", "40 kN, entered for 6210", "m6, entered for 6210", "Creep seen").has("#save-state", "answer the question")
	p = p.edit("save").is(http.StatusUnprocessableEntity).edit("clear:"+rating).lacks(".question", "40 kN").
		edit("save").is(http.StatusUnprocessableEntity).edit("keep:positions.a.").edit("save").ok().has("#save-state", "revision 3")
	if p.value(rating) != "" || p.value(least) != "5" || p.value("positions.a.shaft_class") != "m6" {
		t.Errorf("saved were C %q, clearance %q and class %q", p.value(rating), p.value(least), p.value("positions.a.shaft_class"))
	}
}

func TestAColleaguesFigureDoesNotPassToMyNewBearing(t *testing.T) {
	s := newSite(t)
	first := s.founder().savedShaft("Pump")
	second := s.logIn("admin@example.com").get(first.path)
	first.edit("save", "positions.a.figures.C_kN", "40").ok()
	second.edit("save", codeField, "6010").is(http.StatusConflict).has(".question", "40 kN, entered for 6210").
		edit("save").is(http.StatusUnprocessableEntity)
}

func TestEachConflictNeedsAChoice(t *testing.T) {
	s := newSite(t)
	first := s.founder().savedShaft("Pump")
	second := s.logIn("admin@example.com").get(first.path)
	first.edit("save", "speed_rpm", "3000", "positions.a.radial_N", "").ok()
	p := second.edit("save", "speed_rpm", "900", "positions.a.radial_N", "4500").is(http.StatusConflict).edit("save").is(http.StatusConflict).
		edit("theirs:speed_rpm").edit("save").is(http.StatusConflict).has("#conflicts", "Radial load").
		edit("mine:positions.a.radial_N").edit("save").ok().has("#save-state", "revision 3")
	if p.value("speed_rpm") != "3000" || p.value("positions.a.radial_N") != "4500" {
		t.Errorf("saved were %s and %s", p.value("speed_rpm"), p.value("positions.a.radial_N"))
	}
}

func TestAdoptingChangesTheCode(t *testing.T) {
	const typed = "positions.a.figures.clearance"
	shaft := newSite(t).founder().newProject("Pump").newShaft("Rotor")
	p := shaft.edit("choose:k6/H7/C3", warm6210("10", codeField, "6210-2Z C4", typed, "C2", "positions.a.figures.C_kN", "40")...).lacks("main", "still hold?")
	if p.value(codeField) != "6210-2Z C3" || p.text("[name='"+typed+"'] [selected]") != "" || p.value("positions.a.figures.C_kN") != "40" {
		t.Errorf("the code is %q", p.value(codeField))
	}
	p = p.edit("bearing:SKF:6310").has("#recoded", "now 6310-2Z/C3", "40 kN")
	if p.value(codeField) != "6310-2Z/C3" || p.value("positions.a.figures.C_kN") != "" {
		t.Errorf("the candidate is %q", p.value(codeField))
	}
	precedent := editor.Adopt(&editor.Precedent{PositionID: "a", BoreMM: 50, OutsideMM: 90, ShaftClass: "m6", HousingClass: "H7", Clearance: "C3", Source: "Fan"})
	shaft.edit(string(precedent), with6210(typed, "C2")...).has("#recoded", "now 6210/C3, in place of 6210/C2").has("#results h2", "A · 6210/C3").lacks("#results", "entered as")
	shaft.edit("choose:k6/H7/C3", warm6210("10", codeField, "Special", "positions.a.figures.type", "deep_groove_ball", "positions.a.figures.d_mm", "50",
		"positions.a.figures.D_mm", "90", "positions.a.figures.B_mm", "20", "positions.a.figures.C_kN", "35")...).
		has("[name='"+typed+"'] [selected]", "C3").has("#tab-a", "Special C3")
}

func TestADraftedReasonDoesNotOutliveItsChoice(t *testing.T) {
	const reason, class = "positions.a.reason", "positions.a.shaft_class"
	shaft := newSite(t).founder().savedShaft("Pump")
	p := shaft.edit("choose:p6/H7/C4").edit("save").ok().has("#results", "Explorer: p6")
	p.live(class, "r6").has("#redraft", "another choice", "Explorer: p6")
	p = p.edit("save", class, "r6").is(http.StatusUnprocessableEntity).has(".redrafted", "was removed")
	if p.refusal(reason) == "" {
		t.Error("the draft for p6 passed as the reason for r6")
	}

	old := "Mine.\nExplorador: r6 / H7 / C4 en lugar de k6 / H7 / CN. Antes: necesita 14,5 µm. Ahora: bien. (Redactado por Asiento.)"
	p.edit("show:a", reason, old).has("#redraft", "quotes figures").edit("refresh-drafts").
		has("[name='"+reason+"']", "Mine. Explorador: r6 / H7 / C4 en lugar de k6 / H7 / CN. (Redactado por Asiento.)")
	p.edit("save", reason, old).ok().lacks("main", "14,5")

	p = shaft.v.get(shaft.path).edit("save", reason, "Same classes as approved in Fan (precedent).").ok().lacks("main", "another choice")
	p.edit("save", class, "").ok().lacks("#results", "approved in Fan")
}

func TestTypedLoadsThatRestCanBeSeenAndCleared(t *testing.T) {
	p := newSite(t).founder().savedShaft("Pump").edit("duplicate:a", "positions.a.x_mm", "0")
	b := "positions." + p.value("_part")
	p = p.edit("show:_shaft", b+".x_mm", "200", b+".role", "non_locating").edit("add:forces")
	force := "forces." + p.value("forces")
	p = p.edit("show:a", force+".x_mm", "280", force+".y_N", "-3000").has("#resting", "Radial load", "4000 N").edit("clear-resting").lacks("#inputs", "not used")
	if p.value("positions.a.radial_N") != "" || p.value(b+".radial_N") == "" {
		t.Error("only the shown bearing's loads must go")
	}
}

func TestTheAPINamesWhatToOrderAndWhatANewBearingKept(t *testing.T) {
	w := newSite(t).world()
	c, save := w.client(w.admin), "POST /shafts/"+w.value("shaft")+"/revisions"
	typed := strings.Replace(design6210, `"code"`, `"figures":{"clearance":"C3","C_kN":40},"code"`, 1)
	c.call(save, `{"base":1,"input":`+typed+`}`, http.StatusCreated).has("designations.0.designation", "6210/C3", "carried_over", "null")
	c.call("GET /decisions?code=6210/C3", "", http.StatusOK).has("decisions.0.code", "6210", "decisions.0.designation", "6210/C3")
	c.call(save, `{"base":2,"input":`+strings.Replace(typed, "6210", "6010", 1)+`}`, http.StatusCreated).
		has("carried_over.0.field", "figures.C_kN", "carried_over.0.former_code", "6210", "carried_over.1.field", "figures.clearance")
}

func TestATightenedClassShowsTheTablesAndWhy(t *testing.T) {
	newSite(t).founder().newProject("Pump").newShaft("Rotor").
		edit("show:a", with6210(codeField, "30210", "positions.a.radial_N", "6000", "positions.a.operating_C", "70")...).
		has("#answer-inner", "Ø50 k6", "the table gives j6").has(".tightened", "k6 is recommended")
}

func TestAHubShowsTheTorqueOfItsGear(t *testing.T) {
	p := newSite(t).founder().savedShaft("Pump").edit("duplicate:a", "positions.a.x_mm", "0")
	b := "positions." + p.value("_part")
	p = p.edit("show:_shaft", b+".x_mm", "200", b+".role", "non_locating").edit("add:gears")
	gear := "gears." + p.value("gears")
	p = p.edit("add:seats", gear+".x_mm", "100", gear+".pitch_diameter_mm", "200", gear+".power_kW", "45")
	hub := "seats." + p.value("_part")
	p = p.edit("show:"+p.value("_part"), hub+".x_mm", "100", hub+".size_mm", "60", hub+".hole", "H7", hub+".shaft", "u6").has("#results", "Torque of Gear 1")
	// 45 kW at 1500 r/min: 45000 / (2π · 25).
	if got := p.Find(`[name="`+hub+`.torque_Nm"]`).AttrOr("placeholder", ""); !strings.HasPrefix(got, "286") {
		t.Errorf("the empty torque stands for %q", got)
	}
}

func TestNoQuestionIsAskedAboutADraftThatSavingRemoves(t *testing.T) {
	const draft = "Explorer: j6 / K7 / C3 instead of k6 / H7 / C3. (Drafted by Asiento.)"
	v := newSite(t).founder()
	for _, own := range []string{"", "Creep seen"} {
		changed := v.savedShaft("Pump"+own).edit("save", codeField, "6308/C3", "positions.a.shaft_class", "j6", "positions.a.housing_class", "K7",
			"positions.a.reason", own+"\n"+draft).ok().edit("show:a", codeField, "6208")
		changed.has("#redraft", "saving removes it", draft).has(".question", "j6", own).lacks(".question", "Explorer")
		if own == "" {
			changed.lacks(".question", "Reason")
		}
		changed.edit("clear:positions.a.").edit("save").ok().lacks("main", "Drafted by")
	}
}
