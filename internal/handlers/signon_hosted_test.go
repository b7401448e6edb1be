package handlers

import (
	"net/http"
	"testing"
	"time"

	"asiento/internal/auth"
	"asiento/internal/mail"
	"asiento/internal/signon/signontest"
)

func (s *site) withHosted(shape signontest.Shape) *signontest.Hosted {
	idp := signontest.StartHosted(s.t, shape)
	s.app.SignOn = s.registrationAt(&signontest.Provider{Issuer: idp.Issuer})
	return idp
}

// backFrom comes back from a hosted provider as the person with an address.
func (p *page) backFrom(idp *signontest.Hosted, email string) *page {
	p.v.t.Helper()
	return p.v.get(SignOnCallback + "?" + idp.Answer(p.providerURL(), email))
}

const checkerAddress = "example.checker@example.com"

func TestWithGoogleThePasswordStaysForSigning(t *testing.T) {
	o := newOffice(t)
	idp, review := o.admin.withHosted(signontest.Google), o.submit()
	o.checker.leaveToLink().backFrom(idp, checkerAddress).ok().has("main", "now serves only to sign")
	o.admin.visitor().get("/login").submit("/login", "email", checkerAddress, "password", password).is(http.StatusUnprocessableEntity)
	o.checker.get(review).has("#signatures", "Your signing password").submit("/sign", "password", "not the password").is(http.StatusUnprocessableEntity)
	o.checker.get(review).sign().ok().has("#signatures", "Checked 1 of 1", checkerAddress, "verified by sign-on")

	o.checker.get("/account").submit("/account/signing-password", "current_password", "a wrong guess", "password", "another password").is(http.StatusUnprocessableEntity).
		submit("/account/signing-password", "current_password", password, "password", "another password").ok().has("main", "signing password is set")

	newcomer := o.admin.visitor()
	newcomer.get(o.admin.invitationFor("new@example.com")).submit("/sign-on/join").backFrom(idp, "new@example.com").
		submit("/signing-password", "password", password).ok().has("#signing-password", "with your signing password")
	// A second invitation must not hand a borrowed browser a new signing password.
	again := newcomer.get(o.admin.stranger("Example Stranger").invitationFor("new@example.com"))
	again.v.send("/sign-on/join", second(again.values("/join"))).backFrom(idp, "new@example.com").ok().has("h1", "Projects")
}

func second[A, B any](_ A, b B) B { return b }

func TestWhoeverLostThePasswordByLinkingGoogleCanSignAgain(t *testing.T) {
	o := newOffice(t)
	idp, review := o.admin.withHosted(signontest.Google), o.submit()
	for _, v := range []*visitor{o.checker, o.approver} {
		v.leaveToLink().backFrom(idp, v.actor().Email).ok()
	}
	must(o.admin.connect().Exec(t.Context(), `UPDATE users SET signing_hash = ''`)) // as schema 11 left them
	o.checker.get(review).submit("/sign").backFrom(idp, checkerAddress).submit("/sign").is(http.StatusUnprocessableEntity).has("#signatures", "Set a signing password")
	o.checker.get("/signing-password").is(http.StatusNotFound)

	link := mustParse(t, o.admin.get(o.admin.home+"/members/"+o.checker.actor().ID).submit("/signing-link").ok().text("#secret")).Path
	o.admin.get(link).is(http.StatusNotFound)
	o.admin.visitor().get("/reset" + link[len(signingLink.page()):]).is(http.StatusNotFound)
	o.checker.get(link).submit("/signing-password", "password", password).ok()
	o.checker.get(link).is(http.StatusNotFound)
	o.checker.get(review).sign().ok().has("#signatures", "Checked 1 of 1")

	po := o.admin.withMail(mail.None)
	o.approver.get("/account").submit("/account/signing-link").ok()
	o.approver.get(linkIn(po.delivers("signing password", "example.approver")[0])).submit("/signing-password", "password", password).ok()
	o.approver.get(review).sign().ok().has("main", "Approved and released")
}

func TestEntrasBackdatedTokenMakesNoOldLoginFresh(t *testing.T) {
	o := newOffice(t)
	idp, review := o.admin.withHosted(signontest.Entra), o.submit()
	o.checker.leaveToLink().backFrom(idp, checkerAddress).ok().has("#address", "verified by sign-on")
	sign := func(age int64) *page {
		idp.SessionAge.Store(age)
		return o.checker.get(review).submit("/sign").backFrom(idp, checkerAddress).submit("/sign")
	}
	for _, age := range []int64{30, 240, 3600, -3600} {
		sign(age).is(http.StatusUnprocessableEntity).has("#signatures", "Checked 0 of 1", "did not ask you to log in again")
	}
	sign(0).ok().has("#signatures", "Checked 1 of 1")
}

func TestOktasDirectoryUsersJoinByMailOrByATrustedDomain(t *testing.T) {
	s := newSite(t)
	idp, po, admin := s.withHosted(signontest.Okta), s.withMail(mail.None), s.founder()
	join := func(link, email string) *page {
		return s.visitor().get(link).submit("/sign-on/join").backFrom(idp, email)
	}
	join(admin.invitationFor("mailed@example.com"), "mailed@example.com").setback("has not verified")
	mailed := linkIn(po.delivers("Invitation", "mailed")[0])
	join(mailed, "other@example.com").setback("is not the one")
	join(mailed, "mailed@example.com").ok().v.get("/account").has("#address", "verified by mail")

	s.app.SignOn.TrustedDomains = []string{"example.com"}
	join(admin.invitationFor("trusted@example.com"), "Trusted@Example.com").ok().has("h1", "Projects")
	join(admin.invitationFor("guest@notexample.com"), "guest@notexample.com").setback("has not verified")
}

func TestWhereSignOnIsRequiredAPasswordOnlyLinks(t *testing.T) {
	o := newOffice(t)
	s, idp, review := o.admin.site, o.admin.withHosted(signontest.Entra), o.submit()
	token, open, admin := auth.NewToken().ForAPI(), o.checker.get(review), o.admin.actor()
	must(0, s.app.DB.AddAPIToken(t.Context(), admin, "Script", token))
	program := s.visitor()
	program.header.Set("Authorization", "Bearer "+string(token))
	joining := s.visitor().get(o.admin.invitationFor("new@example.com"))
	s.app.SignOn.Required = true

	open.sign().has("#must-link", "requires single sign-on")
	s.logIn(checkerAddress).get(o.project).has("#must-link", "Example ID").lacks("body", "Pump", "Example Works")
	program.get(apiRoot + "/projects").is(http.StatusForbidden)
	joining.v.send("/join", second(joining.values("/join", "name", "N", "password", password))).is(http.StatusForbidden)
	s.visitor().get("/login").submit("/login", "email", "new@example.com", "password", password).is(http.StatusUnprocessableEntity)
	o.checker.leaveToLink().backFrom(idp, checkerAddress).ok()
	o.checker.get(review).ok().has("#signatures", "Checked 0 of 1")

	must(0, s.app.DB.Exempt(t.Context(), admin.User, time.Hour))
	o.admin.get(o.project).has("h1", "Pump")
	program.get(apiRoot + "/projects").ok()
	must(0, s.app.DB.Exempt(t.Context(), admin.User, 0))
	o.admin.get(o.project).has("#must-link", "Example ID")
}
