package e2e

import (
	"testing"
)

// inSight fails unless an element begins within the window, and stays clear of the save bar.
func inSight(t *testing.T, b *browser, css string) {
	t.Helper()
	var seen bool
	b.Eval(`(top => top >= 0 && top < document.querySelector(".savebar").getBoundingClientRect().top - 20)(document.querySelector(`+quote(css)+`).getBoundingClientRect().top)`, &seen)
	if !seen {
		t.Errorf("%s is out of sight", css)
	}
}

func TestANewBearingAsksAboutTheOldOnesRating(t *testing.T) {
	const rating = "positions.a.figures.C_kN"
	a, b := startApp(t), newBrowser(t)
	b.Size(1366, 680)
	setUp(b, a)
	startShaft(b)
	enter6210(b, "4 kN")
	b.Click("#group-figures > summary")
	b.Fill(field(rating), "40")
	b.WaitText("#overridden", "40 kN (catalogue:")
	b.Fill(field("positions.a.code"), "6010")
	b.WaitText(".question", "40 kN, entered for 6210")
	b.WaitText(field("positions.a.code")+":focus", "")

	b.Size(390, 800)
	b.Click("#save")
	b.WaitText(".question:focus", "A is now 6010")
	inSight(t, b, ".question")
	b.Click(`[value="clear:` + rating + `"]`)
	b.WaitText("#results:not(:has(.question))", "6010")
	b.Submit("#save")
	b.WaitText("#save-state", "Saved as revision 1")
	if got := b.Value(field(rating)); got != "" {
		t.Errorf("the 6010 was saved with C = %s", got)
	}
}

func TestAConflictStaysInSightUntilItIsSettled(t *testing.T) {
	a, b, colleague := startApp(t), newBrowser(t), newBrowser(t)
	b.Size(1366, 680)
	setUp(b, a)
	startShaft(b)
	enter6210(b, "4 kN")
	b.Submit("#save")
	var shaft string
	b.Eval("location.origin + location.pathname", &shaft)
	logIn(colleague, a, "admin@example.com", password)
	colleague.Go(shaft)
	colleague.Fill(field("speed_rpm"), "900")
	colleague.Submit("#save")

	b.Fill(field("speed_rpm"), "950")
	b.Eval("scrollTo(0, document.body.scrollHeight)", nil)
	b.Click("#save")
	b.WaitText("#merged:focus", "saved revision 2")
	b.WaitText("#main:not(:has(> .notice.pass))", "")
	inSight(t, b, "#merged")
	inSight(t, b, "#conflicts")
	b.Click("#save")
	b.WaitText("#conflicts:focus", "900")
	b.WaitText("#save-state", "Not saved")
	inSight(t, b, "#conflicts")
	b.Click("#theirs-speed_rpm")
	b.WaitText("#editor:not(:has(#conflicts))", "")
	if got := b.Value(field("speed_rpm")); got != "900" {
		t.Errorf("the speed is %s", got)
	}
}

func TestARefusedSaveGoesToTheFirstMarkedField(t *testing.T) {
	a, b := startApp(t), newBrowser(t)
	b.Size(1366, 680)
	setUp(b, a)
	startShaft(b)
	enter6210(b, "4 kN")
	b.Click("#group-choice > summary")
	b.Fill(field("positions.a.shaft_class"), "p6")
	b.WaitText("#answer-inner", "p6")
	refusedAt := func(name string) {
		t.Helper()
		b.Click("#save")
		b.WaitText(field(name)+"[aria-invalid]:focus", "")
		inSight(t, b, field(name))
	}
	refusedAt("positions.a.reason")
	b.Size(390, 800)
	b.Fill(field("positions.a.radial_N"), "heavy")
	b.WaitText("#refusals", "Radial")
	refusedAt("positions.a.radial_N")
}
