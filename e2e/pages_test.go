package e2e

import (
	"strings"
	"testing"
)

// longName has no place to break, and is as long as a name may well be.
var longName = strings.Repeat("Wellenlagerung", 5)

// tour takes an auditor through the demo.
type tour struct {
	*auditor
	app *app
	// designer is the demo's admin; guest starts logged out.
	designer, guest *browser
	password        string
	// found holds one address of each kind that a link leads to.
	found []string
}

func TestEveryPageIsAccessible(t *testing.T) {
	tr := &tour{auditor: newAuditor(t), app: startApp(t), designer: newBrowser(t), guest: newBrowser(t)}
	tr.setUpAndEmptyPages()
	idp, smtp := connect(t, tr.app)
	tr.open(tr.guest, tr.app.URL+"/login")
	tr.open(tr.guest, tr.app.URL+"/forgot")
	tr.password = loadDemo(tr.app)
	tr.logIn(tr.designer, "demo@example.com")
	tr.reviseShaft()
	tr.addCatalogueRow()
	tr.found = tr.crawl(tr.designer)
	for _, address := range tr.found {
		tr.open(tr.designer, tr.app.URL+address)
	}
	tr.searchAndCompare()
	tr.importList()
	tr.shareRelease()
	tr.verifyAddress(smtp)
	tr.inviteAndReset()
	tr.joinWithSigningPassword(idp, smtp)
	tr.review()
	tr.measure()
	tr.recall()
	tr.problems()
	for _, route := range tr.unvisited() {
		t.Errorf("never visited %s: link to it from the demo, add a step here, or name it in noPage", route)
	}
}

// address is the first crawled address whose route has an ending.
func (tr *tour) address(ending string) string {
	tr.t.Helper()
	for _, address := range tr.found {
		if pattern, _ := tr.route(address); strings.HasSuffix(pattern, ending) {
			return tr.app.URL + address
		}
	}
	tr.t.Fatalf("no link leads to a route that ends in %s", ending)
	return ""
}

// submit presses a button and checks the page that follows.
func (tr *tour) submit(b *browser, css, name string) {
	tr.t.Helper()
	b.Submit(css)
	tr.check(b, name)
}

func (tr *tour) logIn(b *browser, email string) { logIn(b, tr.app, email, tr.password) }

// setUpAndEmptyPages has long names too.
func (tr *tour) setUpAndEmptyPages() {
	b := tr.guest
	tr.open(b, tr.app.URL+"/setup")
	tr.open(b, tr.app.URL+tr.app.setUpPath())
	b.Fill(field("name"), longName)
	b.Fill(field("email"), "admin@example.com")
	b.Fill(field("workspace"), longName)
	tr.submit(b, "main button", "refused set-up")
	b.Fill(field("password"), password)
	tr.submit(b, "main button", "no projects")
	for _, width := range []int{phone, desktop} {
		b.Size(width, 900)
		for _, fault := range tr.faults(b, `audit.menus("header")`) {
			tr.t.Errorf("top bar at %d px: %s", width, fault)
		}
	}
	b.Submit("#new-project")
	tr.submit(b, "main button", "refused project")
	b.Fill(field("name"), longName)
	tr.submit(b, "main button", "no shafts")
	b.Fill(field("name"), longName)
	tr.submit(b, "#add-shaft", "new shaft")
	b.Click("#add-seats")
	b.WaitText("#remove-seat", "")
	tr.check(b, "new seat")
	logOut(b)
	tr.open(b, tr.app.URL+"/login")
	tr.submit(b, `form[action="/login"] button`, "refused log-in")
	tr.open(b, tr.app.URL+"/forgot")
}

// reviseShaft has two people edit a shaft at once, which leaves it with three revisions.
func (tr *tour) reviseShaft() {
	b, other := tr.designer, tr.guest
	var project, shaft string
	b.Eval(`[...document.links].find(a => a.text === "Gearbox").href`, &project)
	b.Go(project)
	b.Submit(`h2 a[href*="/shafts/"]`)
	b.Eval("location.href", &shaft)
	tr.logIn(other, "demo-checker@example.com")
	other.Go(shaft)
	other.Fill(field("speed_rpm"), "900")
	other.Submit("#save")
	other.WaitText("#save-state", " 2")
	logOut(other)
	b.Fill(field("speed_rpm"), "fast")
	b.Click("#save")
	b.WaitText("#save-state .fail", "")
	tr.check(b, "refused shaft")
	b.Fill(field("speed_rpm"), "950")
	b.Click("#save")
	b.WaitText("#conflicts", "900")
	tr.check(b, "conflict")
	b.Click("#mine-speed_rpm")
	b.WaitText("#editor:not(:has(#conflicts))", "")
	b.Submit("#save")
	b.WaitText("#save-state .pass", " 3")
	b.Click("#explore")
	b.WaitText("#ranking li", "")
	tr.check(b, "explorer in the shaft page")
	b.Click("#tab-_shaft")
	b.WaitText(`#tab-_shaft[aria-current="true"]`, "")
	tr.check(b, "whole shaft")
}

func (tr *tour) addCatalogueRow() {
	b := tr.designer
	b.Submit(`header a[href$="/catalogue"]`)
	b.Submit("#add")
	b.Fill(field("code"), "6211")
	tr.submit(b, "main button.primary", "refused catalogue row")
	for name, text := range map[string]string{"maker": "Example", "source": "Example sheet", "C_kN": "45"} {
		b.Fill(field(name), text)
	}
	b.Submit("main button.primary")
}

func (tr *tour) searchAndCompare() {
	b, workspace := tr.designer, tr.address("/w/:workspace")
	for _, query := range []string{"", "6210", "nothing+like+this"} {
		tr.open(b, workspace+"/search?q="+query)
	}
	tr.open(b, strings.TrimSuffix(tr.address("/releases/:release"), "/A")+"?from=A&to=A")
	b.Go(workspace + "/tokens")
	b.Fill(field("name"), longName)
	tr.submit(b, "main button.primary", "new token")
}

func (tr *tour) importList() {
	b := tr.designer
	b.Go(tr.address("/:project/imports/new"))
	tr.submit(b, "#preview", "refused import")
	b.Eval(`document.querySelector("[name=cells]").value = `+quote("Shaft\tBearing\tFr\tSpeed\nRotor\t6210\t4,2\t1450\nRotor\tunknown\tmuch\t1450\n"), nil)
	tr.submit(b, "#preview", "import preview")
}

func (tr *tour) shareRelease() {
	b := tr.designer
	b.Go(tr.address("/releases/:release"))
	b.Fill(field("recipient"), "Example Supplier")
	tr.submit(b, "#share", "new supplier link")
	tr.open(tr.guest, b.Text("#secret"))
}

func (tr *tour) inviteAndReset() {
	b := tr.designer
	b.Go(tr.address("/members"))
	b.Fill(field("email"), "guest@example.com")
	tr.submit(b, "#invite", "new invitation")
	tr.open(tr.guest, b.Text("#secret"))
	b.Go(tr.address("/members/:member"))
	tr.submit(b, "#reset", "new reset link")
	tr.open(tr.guest, b.Text("#secret"))
}

func (tr *tour) review() {
	b := tr.guest
	tr.logIn(b, "demo-checker@example.com")
	tr.check(b, "duties")
	tr.submit(b, "#duties a", "review to check")
}

func (tr *tour) measure() {
	b := tr.designer
	b.Go(tr.address("/measure"))
	tr.submit(b, "#record", "refused measurement")
}

// recall shows a design of the first edition that gets worse, and its move.
func (tr *tour) recall() {
	b := tr.designer
	b.Go(tr.address("/w/:workspace"))
	saveOverloadedNUP(b)
	tr.submit(b, ".crumbs a:last-child", "corrected project")
	tr.submit(b, ".correction .recall", "recall list")
	tr.submit(b, ".recalled .move", "move to the corrected edition")
}

func (tr *tour) problems() {
	b := tr.guest
	tr.open(b, tr.address("/audit"))
	for _, path := range []string{"/nothing", "/shared/dead", "/sign-on/callback"} {
		tr.open(b, tr.app.URL+path)
	}
	b.Go(tr.app.URL + "/account")
	b.Eval(`fetch("/logout", {method: "POST"}).then(() => 0)`, nil)
	tr.submit(b, `form[action="/account"] button`, "form sent while logged out")
}
