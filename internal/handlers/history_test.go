package handlers

import (
	"net/http"
	"testing"
)

func TestHistoryTellsWhoChangedWhatAndWhy(t *testing.T) {
	v := newSite(t).founder()
	shaft := v.savedShaft("Pump").edit("save", "positions.a.shaft_class", "m6", "positions.a.reason", "Creep seen", "_note", "After the field report").ok()
	shaft.follow(".crumbs a:last-child").follow(`a[href$="/timeline"]`).
		has("tbody", "Example Admin saved revision 2 of Rotor", "After the field report", "created the project Pump").
		follow("tbody a").has("#changes", "Ø50 k6 (+0.018/+0.002)", "Ø50 m6 (+0.025/+0.009)", "Least probable mounted clearance", "Creep seen")
	shaft.follow(`a[href$="/positions/a"]`).has("tbody tr:first-child", "Revision 2", "Ø50 m6", "After the field report").has("tbody tr:last-child", "Ø50 k6")
	v.get(shaft.path + "/compare?from=1&to=9").is(http.StatusNotFound)
	v.get(shaft.path+"/settings").submit("/duplicate").follow(`a[href$="/revisions"]`).has("main", "a copy of Pump · Rotor · Revision 2")
}

func TestRestoringMakesANewRevision(t *testing.T) {
	v := newSite(t).founder()
	shaft := v.savedShaft("Pump").edit("save", "speed_rpm", "3000").ok()
	stale := v.get(shaft.path + "/revisions/1")
	shaft.edit("save", "speed_rpm", "2000").ok()
	stale.submit("/restore").is(http.StatusConflict)

	if p := v.get(shaft.path+"/revisions/1").submit("/restore").ok().has("#save-state", "revision 4"); p.value("speed_rpm") != "1500" {
		t.Errorf("the speed is %s", p.value("speed_rpm"))
	}
	v.get(shaft.path+"/compare?from=1").has("#changes", "No input and no result differs", "Restored from revision 1")
}

func TestAnExpiredLoginLosesNoEdit(t *testing.T) {
	v := newSite(t).founder()
	shaft := v.savedShaft("Pump")
	shaft.submit("/logout")
	kept := shaft.edit("save", "speed_rpm", "2950").is(http.StatusUnauthorized)
	v.get("/login").submit("/login", "email", "admin@example.com", "password", password).ok()
	if p := kept.submit(shaft.path).ok().has("#save-state", "revision 2"); p.value("speed_rpm") != "2950" {
		t.Errorf("the speed is %s", p.value("speed_rpm"))
	}
}
