package handlers

import (
	"archive/zip"
	"bytes"
	"io"
	"net/http"
	"path"
	"strconv"
	"strings"
	"testing"
	"time"
)

// largeOffice has 41 shafts, one more than a single PDF takes. Only "Rotor 30", on the second page, has failed checks.
func largeOffice(t *testing.T) (o *office, failing string) {
	t.Helper()
	o = newOffice(t)
	designer := o.designer.actor()
	for n := 2; n <= 41; n++ {
		id := must(o.admin.app.DB.CopyShaft(t.Context(), designer, path.Base(o.shaft), path.Base(o.project), "Rotor "+strconv.Itoa(n)))
		if n == 30 {
			failing = path.Dir(o.shaft) + "/" + id
		}
	}
	o.designer.get(failing).edit("save", "positions.a.radial_N", "40 kN").ok()
	return o, failing
}

func TestALargeReleaseIsReadByPagesAndPrintedByShafts(t *testing.T) {
	o, failing := largeOffice(t)
	review := o.submit()
	first := o.checker.get(review).has("#paging", "Shafts 1 to 25 of 41", "1 shaft has a failed check").
		has("#attention h2", "this page only").has("#signs-all", "all 41 shafts")
	second := first.follow("#failing-shafts a").has("#paging h2", "Shafts 26 to 41").has("#attention", "Rotor 30")
	if a, b := first.Find(".pinned").Length(), second.Find(".pinned").Length(); a != 25 || b != 16 {
		t.Errorf("the pages have %d and %d shafts", a, b)
	}
	o.approver.get(review).has("#blockers", "must be fixed or waived")

	asked := second.follow("#attention .findings li:has(.waive) .comment-link").submit("/threads", "comment", "Why so much?").ok().has("#paging h2", "Shafts 26")
	o.checker.get(review).has("#threads", "Why so much?", "Go to the page").lacks("#threads", "changed")
	thread := strings.TrimPrefix(asked.Find(".thread").AttrOr("id", ""), "thread-")
	second = asked.submit("/threads/"+thread, "then", "resolve").ok()
	for second.Find(".waive").Length() > 0 {
		second = second.submit("/waive", second.Find(".waive textarea").AttrOr("name", ""), "A test rig").ok().has("#paging h2", "Shafts 26")
	}
	first.sign().is(http.StatusConflict) // the waivers on the other page have changed what is signed

	release := o.release(review).has("#paging h2", "Shafts 1 to 25").lacks("#paging", "without a waiver")
	release.follow("#waived-shafts a").has("#waivers", "Rotor 30", "A test rig")
	link := "/shared/" + strings.Fields(strings.SplitN(release.submit("/links", "recipient", "Example Supplier").ok().body, "/shared/", 2)[1])[0]
	link = link[:strings.IndexAny(link, `"<`)]
	supplier := o.admin.visitor()
	supplier.get(link).has("#reports", "ZIP").lacks("main h2", "Rotor 30").follow("#waived-shafts a").has("#waivers", "A test rig")

	download := supplier.get(link + "/workshop.pdf?lang=es").ok()
	if download.path != link+"/workshop.zip" || download.header.Get("Content-Type") != "application/zip" {
		t.Fatalf("the PDF's address led to %s, %s", download.path, download.header.Get("Content-Type"))
	}
	files := must(zip.NewReader(strings.NewReader(download.body), int64(len(download.body)))).File
	if len(files) != 41 || files[29].Name != "0030-Rotor-30.pdf" {
		t.Fatalf("%d files", len(files))
	}
	alone := supplier.get(link + "/workshop.pdf?lang=es&shaft=" + path.Base(failing)).ok()
	if !bytes.Equal(must(io.ReadAll(must(files[29].Open()))), []byte(alone.body)) {
		t.Error("a file of the archive is not that shaft's sheet")
	}
	if rows := strings.Count(o.designer.get(release.path+"/fits.csv").ok().body, "6210"); rows < 41 {
		t.Errorf("the fit table has %d bearings", rows)
	}
	o.designer.get(release.path+"/unit?serial=1").has("#unit-state", "82").has("#paging h2", "Shafts 1 to 25").follow("#next-seat").ok()

	o.designer.get(failing).edit("save", "positions.a.radial_N", "4 kN").ok()
	next := o.submit()
	o.checker.get(next).has("#changes", "One shaft differs").lacks("#changes", "Rotor 30").follow("#changed-shafts a").has("#changes", "Rotor 30")
	o.release(next).follow("#compare-releases").has("main", "One shaft differs", "Rotor 30", "A test rig")
}

func TestOnlyAFewLargeJobsRunAtOnce(t *testing.T) {
	w := newSite(t).world()
	v, qs := w.visitorOf(w.admin), w.app.queues
	qs.patience = 20 * time.Millisecond
	const release = "GET " + ws + "/projects/:project/releases/:release"
	for route, q := range map[string]queue{
		release + "/report.pdf": qs.printing, "GET /shared/:token/workshop.pdf": qs.printing, "GET /shared/:token/report.zip": qs.archives,
		release + "/fits.xlsx": qs.scanning, release + "/verify": qs.scanning, "GET " + ws + "/recheck.csv": qs.scanning,
		"GET " + ws + "/imports/:upload": qs.importing,
	} {
		address := w.asAdmin(route).address
		for range cap(q) {
			q <- struct{}{}
		}
		if v.get(address).is(http.StatusServiceUnavailable).has("main", "busy with other reports").header.Get("Retry-After") == "" {
			t.Errorf("%s does not say when to try again", route)
		}
		<-q
		if status := v.get(address).status; status == http.StatusServiceUnavailable {
			t.Errorf("%s did not take the free place", route)
		}
		for range cap(q) - 1 {
			<-q
		}
	}
}
