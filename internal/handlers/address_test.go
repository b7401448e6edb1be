package handlers

import (
	"net/http"
	"testing"

	"asiento/internal/auth"
	"asiento/internal/mail"
)

// inOwnWorkspace has the visitor start a workspace, and act in it.
func (v *visitor) inOwnWorkspace() *visitor {
	v.home = "/w/" + must(v.app.DB.CreateWorkspace(v.t.Context(), v.actor().User, "Mine"))
	return v
}

// forceJoin sends the form for a new account, whether or not the page offers it.
func (p *page) forceJoin(token string) *page {
	_, values := p.v.get("/login").values("/login", "token", token[len("/join/"):], "name", "Example Chief", "password", password)
	return p.v.send("/join", values)
}

func TestAViewerCannotClaimAnAddressThroughTheirOwnWorkspace(t *testing.T) {
	s := newSite(t)
	admin := s.founder()
	viewer := admin.colleague("Example Viewer", auth.Viewer).inOwnWorkspace()
	link := viewer.invitationFor("chief@example.com")
	s.visitor().get(link).has("#unproven", "cannot create an account").forceJoin(link).is(http.StatusForbidden)

	chief := s.visitor()
	chief.get(admin.invitationFor("chief@example.com")).submit("/join", "name", "Example Chief", "password", password).ok()
	chief.get("/account").has("#address", "not verified")
	chief.get(link).submit("/join").ok().has("header", "Mine")

	po := s.withMail(mail.None)
	link = viewer.invitationFor("owner@example.com")
	first := linkIn(po.delivers("Invitation", "owner")[0])
	shown := s.visitor().get(link).has("#unproven", "open the link in the invitation")
	shown.forceJoin(link).is(http.StatusForbidden)
	shown.submit("/join/mail").ok().has("main", "on its way")
	s.visitor().get(first).is(http.StatusNotFound)
	owner := s.visitor()
	owner.get(linkIn(po.delivers("Invitation", "owner")[0])).submit("/join", "name", "Example Owner", "password", password).ok()
	owner.get("/account").has("#address", "verified by mail")
	s.visitor().get(link).is(http.StatusNotFound)

	// Whoever takes an account over by an admin's link does not inherit its proof, or its invitations.
	taker := s.visitor()
	taker.get(ResetPath(must(s.app.DB.StartMemberReset(t.Context(), viewer.actor(), owner.actor().ID)).Token)).
		submit("/reset", "password", password).ok().has("#address", "not verified")
	link = admin.invitationFor("owner@example.com")
	taker.get(link).forceJoin(link).is(http.StatusForbidden)
	if !must(s.app.DB.Unvouched(t.Context(), taker.actor().ID)) || must(s.app.DB.Unvouched(t.Context(), chief.actor().ID)) {
		t.Error("only an unverified account outside the operator's workspaces is unvouched")
	}
}

func TestASignatureSaysWhatWasKnownOfItsSigner(t *testing.T) {
	o := newOffice(t)
	must(o.admin.connect().Exec(t.Context(), `UPDATE users SET address_proof = ''`)) // as schema 11 left them
	review := o.submit()
	o.checker.get(review).sign().ok().has("#signatures", checkerAddress, "address not verified")

	po := o.admin.withMail(mail.None)
	for name, v := range map[string]*visitor{"example.checker": o.checker, "example.approver": o.approver} {
		v.get("/account").submit("/account/address-link").ok()
		link := linkIn(po.delivers("Verify your address", name)[0])
		o.designer.get(link).is(http.StatusNotFound)
		v.get(link).submit("/address").ok().has("#address", "verified by mail")
	}
	o.approver.get(review).sign().ok().follow("#verify").has("#verdict", "Verified.").
		has("#signatures li:contains('Checker')", "not verified").has("#signatures li:contains('Approver')", "verified by mail").lacks("main", "imported")
}
