package e2e

import (
	"asiento/internal/mail/mailtest"
	"asiento/internal/signon/signontest"
)

func (tr *tour) verifyAddress(smtp *mailtest.Server) {
	b := tr.designer
	b.Go(tr.app.URL + "/account")
	b.Submit("#address button")
	tr.open(b, mailedLink(tr.t, smtp, "demo@example.com"))
	tr.submit(b, "main button", "verified address")
}

// joinWithSigningPassword takes up the guest's invitation through a provider that gives no fresh login.
func (tr *tour) joinWithSigningPassword(idp *signontest.Provider, smtp *mailtest.Server) {
	b := tr.guest
	idp.Put("guest", "Example Guest", "guest@example.com", true)
	idp.SessionAge.Store(3600)
	tr.open(b, mailedLink(tr.t, smtp, "guest@example.com"))
	b.Click("#sign-on")
	logInAtProvider(b, "guest")
	b.WaitText(`main:has(form[action="/signing-password"])`, "Example ID")
	tr.check(b, "signing password")
	b.Fill(field("password"), password)
	tr.submit(b, "main button", "linked account")
	tr.open(b, tr.app.URL+"/signing-password/used")
}
