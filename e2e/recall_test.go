package e2e

import "testing"

// saveOverloadedNUP goes from the start page to a saved shaft under edition 2026.1. Its NUP 212 has
// 7.2 kN of steady thrust, where SKF allows the ribs 0.0045 · 110^1.5 = 5.2 kN.
func saveOverloadedNUP(b *browser) {
	b.Submit("#new-project")
	b.Fill(field("name"), "Winch")
	b.Select(field("edition"), "2026.1")
	b.Submit("main button")
	b.Fill(field("name"), "Drum")
	b.Submit("#add-shaft")
	b.Fill(field("positions.a.code"), "NUP 212 ECP/C3")
	b.Fill(field("speed_rpm"), "120")
	b.Fill(field("positions.a.radial_N"), "24 kN")
	b.Fill(field("positions.a.axial_N"), "7.2 kN")
	b.Submit("#save")
}

func TestAnOverloadedRibIsRecalledMendedAndReleasedAgain(t *testing.T) {
	a := startApp(t)
	designer, checker, approver := startTeam(t, a)
	release := func(review, letter string) {
		t.Helper()
		submitProject(designer)
		takeUpDuty(checker, a, "Check review "+review)
		sign(checker)
		takeUpDuty(approver, a, "Approve review "+review)
		sign(approver)
		approver.WaitText("h1", "Winch · Release "+letter)
	}
	designer.Go(a.URL)
	saveOverloadedNUP(designer)
	release("1", "A")
	approver.WaitText("#affected", "ribs")

	designer.Go(a.URL)
	designer.Submit("#recall")
	for _, text := range []string{"Winch", "Drum", "Release A", "Fail", "ribs"} {
		designer.WaitText(".recalled", text)
	}
	designer.Submit(".recalled .move")
	designer.WaitText("#changes-brought", "ribs")
	designer.WaitText(".changes", "ribs")
	designer.WaitText("#class-choice", "k6")
	designer.Submit("#follow-classes") // the bearing will be replaced, so its seat need not stay as drawn
	designer.Submit("#move")
	designer.WaitText(".decisions h2", "Fail")

	// The ribs of a NUP 312 take 0.0023 · 130^1.7 = 9.0 kN.
	designer.Submit(".decisions h2 a")
	designer.Fill(field("positions.a.code"), "NUP 312 ECP/C3")
	designer.WaitText("#answer-outer", "Ø130")
	designer.Submit("#save")
	release("2", "B")
	approver.WaitText("#signatures", "2026.2")

	designer.Go(a.URL)
	designer.Submit("#recall")
	designer.WaitText("#recall-count", "it does not get worse")
	var releaseA string
	approver.Eval(`location.origin + location.pathname.replace(/B$/, "A")`, &releaseA)
	approver.Go(releaseA)
	approver.WaitText("#superseded", "Release B")
	approver.WaitText("#affected", "ribs")
	a.Run("verify", "--data", a.Dir)
}
