package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func TestAFailingDesignPassesThroughTheExplorer(t *testing.T) {
	a, b := startApp(t), newBrowser(t)
	setUp(b, a)
	startShaft(b)
	enter6210(b, "4 kN")
	b.Click(`details:has([name="positions.a.operating_C"]) > summary`)
	b.Fill(field("positions.a.operating_C"), "70")
	b.Fill(field("positions.a.inner_over_outer_K"), "22")
	b.WaitText("#findings .cure", "clearance CN → C4")
	b.WaitText("#tab-a", "Fail")

	b.Click("#explore")
	b.WaitText("#ranking li", "k6 / H7 / C4")
	b.WaitText("#odds", "over 99")
	b.Eval(`document.querySelector(".map [aria-current]").focus()`, nil)
	b.Press(kb.ArrowDown)
	b.Press("\r")
	b.WaitText("#study h2", "m5 / H7")
	b.WaitText("#cell-m5-H7:focus", "")

	b.Size(390, 800)
	var scrolls bool
	b.Eval(`(m => m.scrollWidth > m.clientWidth && document.documentElement.scrollWidth <= 390)(document.querySelector("#map .scroll"))`, &scrolls)
	if !scrolls {
		t.Error("on a phone the map must scroll, and not the page")
	}
	b.Click("#adopt-0")
	b.WaitText("#chosen:focus", "k6 / H7 / C4 is adopted")
	if code, typed := b.Value(field("positions.a.code")), b.Value(field("positions.a.figures.clearance")); code != "6210/C4" || typed != "" {
		t.Errorf("the code is %q, and the typed clearance %q", code, typed)
	}
	b.Submit("#save")
	b.WaitText("#save-state", "Saved as revision 1")
	b.WaitText("#results", "Explorer: k6 / H7 / C4 instead of k6 / H7 / CN")
	if findings := b.Text("#findings"); strings.Contains(findings, "Fail") || strings.Contains(findings, "Caution") {
		t.Errorf("the design does not pass: %s", findings)
	}
}

func TestAChangeThatWouldHelpLeadsToItsInput(t *testing.T) {
	a, b := startApp(t), newBrowser(t)
	logIn(b, a, "demo@example.com", loadDemo(a))
	followLink(b, "Conveyor idler")
	followLink(b, "Aluminium roller")
	// A fold that the reader has closed opens again.
	for range 2 {
		b.Click(`details:has([name$=".housing_material"]) > summary`)
	}
	b.Click("#explore")
	b.WaitText("#conflict li", "Go to “Housing material”")
	b.Click("#conflict li button")
	b.WaitText(`[name$=".housing_material"]:focus`, "steel")
}
