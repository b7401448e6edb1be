package e2e

import (
	"regexp"
	"strconv"
	"testing"
)

const password = "an example password"

func field(name string) string { return `[name="` + name + `"]` }

// setUp creates the first account, and leaves the browser on the start page.
func setUp(b *browser, a *app) {
	b.Go(a.URL + a.setUpPath())
	b.Fill(field("name"), "Example Admin")
	b.Fill(field("email"), "admin@example.com")
	b.Fill(field("password"), password)
	b.Fill(field("workspace"), "Example Works")
	b.Submit("main button")
}

func logIn(b *browser, a *app, email, password string) {
	b.Go(a.URL + "/login")
	b.Fill(field("email"), email)
	b.Fill(field("password"), password)
	b.Submit(`form[action="/login"] button`)
}

func logOut(b *browser) {
	b.Click(`.menu:has([action="/logout"]) summary`)
	b.Submit(`[action="/logout"] button`)
}

// loadDemo returns the password of the demo's people.
func loadDemo(a *app) string {
	return regexp.MustCompile(`password: (\S+)`).FindStringSubmatch(a.Run("demo", "--data", a.Dir))[1]
}

// startProject goes from the start page to the page of a new project, Pump.
func startProject(b *browser) {
	b.Submit("#new-project")
	b.Fill(field("name"), "Pump")
	b.Submit("main button")
}

// startShaft goes from the start page to the page of a new shaft, Rotor, in a new project, Pump.
func startShaft(b *browser) {
	startProject(b)
	b.Fill(field("name"), "Rotor")
	b.Submit("#add-shaft")
}

func followLink(b *browser, text string) {
	var address string
	b.Eval(`[...document.querySelectorAll("main a")].find((a) => a.textContent.includes(`+quote(text)+`)).href`, &address)
	b.Go(address)
}

// enter6210 gives the shaft's first position a bearing, a speed and a load.
func enter6210(b *browser, radial string) {
	b.Fill(field("positions.a.code"), "6210")
	b.Fill(field("speed_rpm"), "1500")
	b.Fill(field("positions.a.radial_N"), radial)
}

// invite has the admin invite a reviewer, and leaves the link on the page.
func invite(admin *browser, email string) {
	admin.Click("#workspace-menu summary")
	admin.Submit(`#workspace-menu a[href$="/members"]`)
	admin.Fill(field("email"), email)
	admin.Click(`[name="role"][value="reviewer"]`)
	admin.Submit("#invite")
}

// inviteReviewer has the admin invite a reviewer, who joins in a browser of their own.
func inviteReviewer(t *testing.T, admin *browser, name, email string) *browser {
	t.Helper()
	invite(admin, email)
	b := newBrowser(t)
	b.Go(admin.Text("#secret"))
	b.Fill(field("name"), name)
	b.Fill(field("password"), password)
	b.Submit(`main form:has([name="password"]) button`)
	return b
}

// startTeam sets an installation up with an admin and two reviewers.
func startTeam(t *testing.T, a *app) (admin, checker, approver *browser) {
	t.Helper()
	admin = newBrowser(t)
	setUp(admin, a)
	checker = inviteReviewer(t, admin, "Example Checker", "checker@example.com")
	return admin, checker, inviteReviewer(t, admin, "Example Approver", "approver@example.com")
}

// submitShaft saves a 6210 under a load in a new project, and submits it to Example Checker
// and Example Approver. It returns the shaft's address.
func submitShaft(b *browser, a *app, radial string) (shaft string) {
	b.Go(a.URL)
	startShaft(b)
	enter6210(b, radial)
	b.Submit("#save")
	b.Eval("location.origin + location.pathname", &shaft)
	submitProject(b)
	return shaft
}

// submitProject goes from a shaft's page to its project, and submits that to Example Checker and Example Approver.
func submitProject(b *browser) {
	// People are listed by name, after Example Admin.
	signer := func(meaning string, n int) string {
		return `label:nth-of-type(` + strconv.Itoa(n) + `) > ` + field(meaning)
	}
	b.Submit(".crumbs a:last-child")
	b.Submit("#new-review")
	b.Click(signer("checked", 3))
	b.Click(signer("approved", 2))
	b.Submit("#submit-review")
}

func takeUpDuty(b *browser, a *app, duty string) {
	b.Go(a.URL)
	b.WaitText("#duties", duty)
	b.Submit("#duties a")
}

func sign(b *browser) {
	b.Fill(field("password"), password)
	b.Submit("#sign")
}

// measure goes from a release to its first seat, and types the part's temperature and diameters.
func measure(b *browser, partC string, diametersMM ...string) {
	b.Submit("#inspections")
	b.Fill(field("serial"), "p-1")
	b.Submit("#open-unit")
	b.Submit("#next-seat")
	b.Fill(field("part_C"), partC)
	for i, mm := range diametersMM {
		b.Fill(field("diameters_mm."+strconv.Itoa(i)), mm)
	}
}
