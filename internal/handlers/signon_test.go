package handlers

import (
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"asiento/internal/auth"
	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/internal/signon"
	"asiento/internal/signon/signontest"
)

// withProvider gives the site single sign-on.
func (s *site) withProvider() *signontest.Provider {
	idp := signontest.Start(s.t)
	idp.Register(s.url + SignOnCallback)
	s.app.SignOn = s.registrationAt(idp)
	return idp
}

func (s *site) registrationAt(idp *signontest.Provider) *signon.Provider {
	return &signon.Provider{
		Name: "Example ID", Issuer: idp.Issuer, RedirectURL: s.url + SignOnCallback,
		ClientID: signontest.ClientID, ClientSecret: signontest.ClientSecret,
	}
}

// providerURL is where a page sends the browser.
func (p *page) providerURL() *url.URL {
	p.v.t.Helper()
	return mustParse(p.v.t, p.ok().Find("#provider").AttrOr("href", ""))
}

// answerFor logs in at the provider, and returns the path that it sends the browser back to.
// The pairs replace parameters of the request.
func (p *page) answerFor(subject string, pairs ...string) string {
	p.v.t.Helper()
	address := p.providerURL()
	query := address.Query()
	for i := 0; i < len(pairs); i += 2 {
		query.Set(pairs[i], pairs[i+1])
	}
	address.RawQuery = query.Encode()
	client := &http.Client{CheckRedirect: func(r *http.Request, _ []*http.Request) error {
		if r.URL.Path == SignOnCallback {
			return http.ErrUseLastResponse
		}
		return nil
	}}
	login, err := client.Get(address.String())
	if err != nil {
		p.v.t.Fatal(err)
	}
	defer login.Body.Close()
	at := *login.Request.URL
	id := at.Query().Get("authRequestID")
	at.RawQuery = ""
	back, err := client.PostForm(at.String(), url.Values{"id": {id}, "username": {subject}, "password": {signontest.Password}})
	if err != nil {
		p.v.t.Fatal(err)
	}
	defer back.Body.Close()
	return must(back.Location()).RequestURI()
}

func (p *page) as(subject string, pairs ...string) *page {
	p.v.t.Helper()
	return p.v.get(p.answerFor(subject, pairs...))
}

func (v *visitor) leaveToLogIn() *page { v.t.Helper(); return v.get("/login").submit("/sign-on") }

func (v *visitor) leaveToLink() *page {
	v.t.Helper()
	return v.get("/account").submit("/account/sign-on", "link_password", password)
}

// linkAs links the visitor's account to a new person at the provider.
func (v *visitor) linkAs(idp *signontest.Provider, subject string) {
	v.t.Helper()
	idp.Put(subject, "Example Person", v.actor().Email, true)
	v.leaveToLink().as(subject).ok().has("main", "Your account is linked")
}

// invitationFor is the path of a new invitation's link.
func (v *visitor) invitationFor(email string) string {
	return joinLink.path(must(v.app.DB.Invite(v.t.Context(), v.actor(), email, auth.Reviewer)).Token)
}

func (p *page) setback(text string) { p.v.t.Helper(); p.is(http.StatusForbidden).has("main", text) }

func (v *visitor) isLoggedOut() {
	v.t.Helper()
	if p := v.get("/account"); p.path != "/login" {
		v.t.Errorf("the visitor is logged in: %.200s", p.text("main"))
	}
}

func TestSignOnNeedsAnInvitationAndAVerifiedAddress(t *testing.T) {
	s := newSite(t)
	idp, admin, v := s.withProvider(), s.founder(), s.visitor()
	link := admin.invitationFor("new@example.com")
	idp.Put("new", "Example <b>Newcomer</b>", "New@Example.com", true)
	idp.Put("unverified", "Example Other", "new@example.com", false)
	idp.Put("other", "Example Other", "admin@example.com", true)

	v.leaveToLogIn().as("new").setback("ask an admin for an invitation")
	v.leaveToLogIn().as("other").setback("No account here is linked") // an address alone opens nothing
	v.get(link).submit("/sign-on/join").as("unverified").setback("has not verified")
	v.get(link).submit("/sign-on/join").as("other").setback("is not the one")
	v.get(link).submit("/sign-on/join", "token", "guess").is(http.StatusNotFound)
	v.isLoggedOut()
	v.get(link).submit("/sign-on/join").as("new").ok().has("header", "Example <b>Newcomer</b>", "Example Works")
	if p := v.get("/account").has("#linked", "Example ID"); p.Find("[type=password]").Length() > 0 {
		t.Error("an account without a password is asked for one")
	}
	s.visitor().get("/login").submit("/login", "email", "new@example.com", "password", "").is(http.StatusUnprocessableEntity)

	idp.Put("new", "Example Newcomer", "renamed@example.com", false) // the subject counts from now on
	if p := s.visitor().get("/account").submit("/sign-on").as("new").ok(); p.path != "/account" {
		t.Errorf("signing on leads to %s", p.path)
	}
	idp.Put("successor", "Example Successor", "new@example.com", true)
	s.visitor().get(s.stranger("Example Stranger").invitationFor("new@example.com")).submit("/sign-on/join").as("successor").setback("linked to another")
}

func TestWhoeverMadeAnAccountLosesItToItsOwner(t *testing.T) {
	s := newSite(t)
	idp, maker := s.withProvider(), s.founder()
	madeUp := maker.colleague("Example Owner", auth.Reviewer)
	account := madeUp.actor()
	reset := ResetPath(must(s.app.DB.StartMemberReset(t.Context(), maker.actor(), account.ID)).Token)
	idp.Put("maker", "Example Admin", "admin@example.com", true)
	idp.Put("owner", "Example Owner", account.Email, true)
	madeUp.leaveToLink().as("maker").setback("is not the one")

	owner := s.visitor()
	elsewhere := owner.get(s.stranger("Example Stranger").invitationFor(account.Email)).submit("/sign-on/join").as("owner").ok()
	madeUp.isLoggedOut()
	madeUp.get("/login").submit("/login", "email", account.Email, "password", password).is(http.StatusUnprocessableEntity)
	owner.get(elsewhere.path + "/members").submit("/leave").ok()
	madeUp.get(reset).is(http.StatusNotFound)
	maker.get(maker.home+"/members/"+account.ID).submit("/reset").is(http.StatusForbidden).has("main", "uses single sign-on")

	// The operator's link is the way back to a password.
	owner.get(ResetPath(must(s.app.DB.StartReset(t.Context(), account.ID)))).submit("/reset", "password", password).ok()
	s.visitor().leaveToLogIn().as("owner").setback("No account here is linked")
}

func TestLinkingNeedsThePasswordAndEndsIt(t *testing.T) {
	s := newSite(t)
	idp, v := s.withProvider(), s.founder()
	other, before := s.logIn("admin@example.com"), v.get("/account")
	before.submit("/account/sign-on", "link_password", "not the password").is(http.StatusUnprocessableEntity)
	idp.Put("admin", "Example Admin", "admin@example.com", false)
	v.leaveToLink().as("admin").setback("has not verified")
	v.linkAs(idp, "admin")
	other.isLoggedOut()
	before.submit("/account/password", "current_password", password, "password", password).is(http.StatusForbidden)
	v.get(v.home + "/audit").ok()

	second := v.colleague("Example Second", auth.Viewer)
	idp.Put("admin", "Example Admin", second.actor().Email, true)
	second.leaveToLink().as("admin").setback("linked to another")
	s.logIn(second.actor().Email) // the refused link left the password alone
}

func TestAnAnswerCountsOnceAndOnlyForItsOwnRequest(t *testing.T) {
	s := newSite(t)
	idp, admin, v := s.withProvider(), s.founder(), s.visitor()
	idp.Down.Store(true)
	v.leaveToLogIn().is(http.StatusBadGateway).has("main", "Example ID cannot be reached")
	idp.Down.Store(false)
	admin.linkAs(idp, "admin")

	v.leaveToLogIn().as("admin", "state", "another").setback("another form or browser")
	v.leaveToLogIn().as("admin", "nonce", "another").setback("did not confirm")
	v.leaveToLogIn().as("admin", "code_challenge", strings.Repeat("A", 43)).setback("did not confirm")
	late := v.leaveToLogIn()
	must(s.connect().Exec(t.Context(), `UPDATE sign_on_trips SET started_at = now() - interval '16 minutes'`))
	late.as("admin").setback("too old")
	v.isLoggedOut()

	answer := v.leaveToLogIn().answerFor("admin")
	v.leaveToLogIn() // a second tab does no harm
	elsewhere := s.visitor()
	elsewhere.leaveToLogIn()
	elsewhere.get(answer).setback("another form or browser")
	replica := httptest.NewServer((&App{DB: s.app.DB, Log: s.app.Log, SignOn: s.registrationAt(idp)}).Router())
	defer replica.Close()
	there := &visitor{site: &site{t: t, url: replica.URL}, client: v.client, header: v.header}
	there.get(answer).ok().has("header", "Example Admin")
	v.get(answer).setback("used")
}

func TestASignatureNeedsItsSignerFreshlyAuthenticated(t *testing.T) {
	o := newOffice(t)
	idp, review := o.admin.withProvider(), o.submit()
	o.checker.linkAs(idp, "checker")
	o.approver.linkAs(idp, "approver")
	leave := func() *page { return o.checker.get(review).submit("/sign") }
	refused := func(p *page, text string) {
		t.Helper()
		p.is(http.StatusUnprocessableEntity).has("#f-password-m strong", text).has("#signatures", "Checked 0 of 1")
	}
	if q := leave().providerURL().Query(); q.Get("prompt") != "login" || q.Get("max_age") != "0" || q.Get("code_challenge_method") != "S256" {
		t.Errorf("the provider is asked for %v", q)
	}
	refused(leave().as("approver").submit("/sign"), "Someone else")
	refused(leave().as("checker", "nonce", "another").submit("/sign"), "did not confirm")
	refused(o.checker.get(review).submit("/sign", proofField, "guess"), "Try again")
	idp.SessionAge.Store(120)
	refused(leave().as("checker").submit("/sign"), "did not ask you to log in again")
	idp.SessionAge.Store(0)

	back := leave().as("checker")
	refused(back.submit("/sign", "meaning", "approved"), "another form")
	otherLogin := o.admin.visitor()
	otherLogin.leaveToLogIn().as("checker").ok()
	otherLogin.header.Set("Sec-Fetch-Site", "same-origin")
	refused(otherLogin.send(back.values("/sign")), "another form")
	back.submit("/sign").ok().has("#signatures", "Checked 1 of 1")
	back.submit("/sign", "_once", "another").is(http.StatusUnprocessableEntity) // the proof is used up

	away := o.approver.get(review).submit("/sign")
	o.load("4.5 kN")
	o.submit()
	back = away.as("approver")
	back.submit("/sign", "digest", o.checker.get(review).value("digest")).is(http.StatusUnprocessableEntity)
	back.submit("/sign").is(http.StatusConflict).has("#refusal", "nothing was signed")
	leave().as("checker").submit("/sign").ok()
	o.approver.get(review).submit("/sign").as("approver").submit("/sign").ok().has("main", "Approved and released")
}

func TestAnyConfirmedFormKeepsWhatWasTyped(t *testing.T) {
	s := newSite(t)
	idp, v := s.withProvider(), s.founder()
	v.linkAs(idp, "admin")
	router := s.app.Router()
	router.POST("/note", s.app.guard(post("/note", loggedIn, func(r *request) error {
		f := r.form()
		note, _ := form.Prose("note", f.Get("note"))
		if err := s.app.confirmPassword(r, f, "password"); err != nil {
			return err
		}
		if f.Refused() {
			return r.HTML(http.StatusUnprocessableEntity, html.EscapeString(note))
		}
		return r.HTML(http.StatusOK, html.EscapeString(note))
	})))
	server := httptest.NewServer(router)
	defer server.Close()
	s.url = server.URL

	const note = "3 µm \"over\"\n<b>&amp;</b>"
	leave := func() *page { return v.send("/note", url.Values{"note": {strings.ReplaceAll(note, "\n", "\r\n")}}) }
	kept := func(p *page, status int) {
		t.Helper()
		if got := p.is(status).Text(); got != note {
			t.Errorf("the note is %q", got)
		}
	}
	kept(leave().as("admin").submit("/note"), http.StatusOK)
	cancelled := SignOnCallback + "?error=access_denied&state=" + leave().providerURL().Query().Get("state")
	kept(v.get(cancelled).submit("/note"), http.StatusUnprocessableEntity)
	late := leave()
	must(s.connect().Exec(t.Context(), `UPDATE sign_on_trips SET started_at = now() - $1::interval`, 2*db.SignOnLife))
	kept(late.as("admin").submit("/note"), http.StatusUnprocessableEntity)
	s.app.SignOn = s.registrationAt(idp)
	idp.Down.Store(true)
	kept(leave(), http.StatusUnprocessableEntity)
}
