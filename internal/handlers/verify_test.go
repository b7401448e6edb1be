package handlers

import (
	"fmt"
	"net/http"
	"path"
	"strings"
	"testing"

	"asiento/internal/auth"
	"asiento/internal/db"
)

// behindItsBack runs SQL with all triggers off.
func (s *site) behindItsBack(sql string) {
	s.t.Helper()
	must(s.connect().Exec(s.t.Context(), "SET session_replication_role = replica; "+sql))
}

func TestVerifyOnARevisionPage(t *testing.T) {
	v := newSite(t).founder()
	revision := v.savedShaft("Pump").path + "/revisions/1"
	proof := v.get(revision).follow("#verify").ok().has("#verdict", "Verified.").has("#checks", "Recalculation", "Fit decisions", "Audit trail").lacks("#checks", "Fail")
	v.get(strings.Replace(proof.path, "revisions/1", "revisions/2", 1)).is(http.StatusNotFound)

	v.behindItsBack(`UPDATE fit_decisions SET housing_class = '<b>N7'`)
	v.get(proof.path).ok().has("#verdict", "Not verified").has("#checks", "Project “Pump”, shaft “Rotor”, revision 1", "housing_class is “<b>N7”")
	v.behindItsBack(`UPDATE shaft_revisions SET input = '7', result = '[]'`)
	v.get(proof.path).ok().has("#checks", "do not give the stored digest", "Not checked")
}

func TestVerifyTellsNothingOfAHiddenProject(t *testing.T) {
	admin := newSite(t).founder()
	secret, open := admin.savedShaft("Secret"), admin.savedShaft("Pump")
	viewer := admin.colleague("Example Viewer", auth.Viewer)
	admin.behindItsBack(`UPDATE projects SET restricted = true WHERE name = 'Secret';
		UPDATE audit_trail SET detail = 'x' WHERE subject = 'Secret'`)
	viewer.get(secret.path + "/revisions/1/verify").is(http.StatusNotFound)
	viewer.get(open.path+"/revisions/1/verify").ok().has("#verdict", "Not verified").
		has("#checks", "broken at a place that is not shown").lacks("html", "Secret", "audit entry")
	viewer.get(viewer.home + "/audit").is(http.StatusForbidden)
}

func TestTheAuditTrailIsPagedAndShowsItsHead(t *testing.T) {
	v := newSite(t).founder()
	for i := range db.PageSize {
		if _, err := v.app.DB.CreateProject(t.Context(), v.actor(), db.ProjectSettings{Name: fmt.Sprint("Machine ", i)}, "2026.1"); err != nil {
			t.Fatal(err)
		}
	}
	_, entries, err := v.app.DB.AuditTrail(t.Context(), v.actor(), 0)
	if err != nil {
		t.Fatal(err)
	}
	first := v.get(v.home+"/audit").ok().has("#head", entries[0].Hash).has("tbody", "Machine 49", "Machine 0").lacks("tbody", "Example Works")
	first.follow(`a[href*="before="]`).ok().has("tbody", "created the workspace Example Works").lacks("tbody", "Machine")
}

func TestVerifyOnAReleasePage(t *testing.T) {
	o := newOffice(t)
	release := o.release(o.submit())
	proof := release.has("#signatures", "2026.2").follow("#verify").ok().has("#verdict", "Verified.").has("#checks", "Sign-off")
	o.admin.get(strings.Replace(proof.path, "/A/", "/B/", 1)).is(http.StatusNotFound)
	o.admin.behindItsBack(`UPDATE signatures SET at = at - interval '1 day' WHERE meaning = 'approved'`)
	o.admin.get(proof.path).ok().has("#verdict", "Not verified").has("#checks", "review 1: the approving signature of")
}

func TestVerifyCoversTheFieldRecordsAndCommentsOfWhatItNames(t *testing.T) {
	o := newOffice(t)
	unit := o.unit()
	release, revision := path.Dir(unit.path)+"/verify", o.shaft+"/revisions/1/verify"
	o.designer.get(release).has("#verdict", "Verified.").lacks("#checks", "Measurements")
	record := unit.follow("#next-seat").submit("/measure", diameters("50.020")...).ok()
	o.approver.get(record.path).concede("Will serve").ok()
	o.designer.get(o.shaft+"/revisions/1").follow("#service").submit("/service", "outcome", "creep", "serial", "P-1").ok()
	other := o.designer.savedShaft("Fan").path + "/revisions/1/verify"

	o.admin.execute(`CREATE TABLE kept_inspections AS TABLE inspections; CREATE TABLE kept_concessions AS TABLE concessions;
		CREATE TABLE kept_service_records AS TABLE service_records`)
	for sql, want := range map[string]string{
		`UPDATE inspections SET input = replace(input::text, '50.02', '50.01')::json`:                   "do not give the stored result",
		`UPDATE inspections SET project_id = (SELECT id FROM projects WHERE name = 'Fan')`:              "measurement 1",
		`UPDATE concessions SET reason = 'Other'`:                                                       "the concession on measurement 1",
		`UPDATE service_records SET outcome = 'running'`:                                                "service record 1",
		`DELETE FROM service_records`:                                                                   "service record 1",
		`UPDATE service_records SET number = 2; INSERT INTO service_records TABLE kept_service_records`: "service record 2",
	} {
		o.designer.get(release).has("#verdict", "Verified.").has("#checks", "Measurements and service records")
		o.admin.behindItsBack(sql)
		for _, address := range []string{release, revision} {
			o.designer.get(address).has("#verdict", "Not verified").has("#checks", want).lacks("#checks", "Fan")
		}
		o.designer.get(other).has("#verdict", "Verified.")
		for _, table := range []string{"inspections", "concessions", "service_records"} {
			o.admin.behindItsBack(fmt.Sprintf(`DELETE FROM %s; INSERT INTO %[1]s TABLE kept_%[1]s`, table))
		}
	}

	o.load("4.1 kN")
	o.designer.get(o.submit()).submit("/threads", "comment", "Why?").ok()
	o.admin.behindItsBack(`UPDATE comments SET body = 'Fine'`)
	o.designer.get(release).has("#verdict", "Not verified").has("#checks", "this comment was removed")
	o.designer.get(other).has("#verdict", "Verified.")
}
