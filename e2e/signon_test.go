package e2e

import (
	"net/http/httptest"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"asiento/internal/mail"
	"asiento/internal/mail/mailtest"
	"asiento/internal/signon/signontest"
)

// connect restarts the app with a provider and a mail server, behind a proxy, whose address is known before the start.
func connect(t *testing.T, a *app) (*signontest.Provider, *mailtest.Server) {
	t.Helper()
	idp, smtp := signontest.Start(t), mailtest.Start(t, mail.None)
	proxy := httptest.NewUnstartedServer(nil)
	// To the browser, localhost is another site than the provider's 127.0.0.1.
	base := "http://" + strings.Replace(proxy.Listener.Addr().String(), "127.0.0.1", "localhost", 1)
	idp.Register(base + "/sign-on/callback")
	a.settings = append(a.settings, "ASIENTO_BASE_URL="+base, "ASIENTO_OIDC_NAME=Example ID", "ASIENTO_OIDC_ISSUER="+idp.Issuer,
		"ASIENTO_OIDC_CLIENT_ID="+signontest.ClientID, "ASIENTO_OIDC_CLIENT_SECRET="+signontest.ClientSecret,
		"ASIENTO_SMTP_HOST=127.0.0.1", "ASIENTO_SMTP_PORT="+strconv.Itoa(smtp.Settings.Port), "ASIENTO_SMTP_SECURITY=none",
		"ASIENTO_MAIL_FROM=asiento@example.com")
	idp.Down.Store(true)
	a.Restart()
	idp.Down.Store(false)
	proxy.Config.Handler = proxyTo(t, a)
	proxy.Start()
	t.Cleanup(proxy.Close)
	a.URL = base
	return idp, smtp
}

// mailedLink waits for a mail to an address.
func mailedLink(t *testing.T, smtp *mailtest.Server, to string) string {
	t.Helper()
	for began := time.Now(); time.Since(began) < time.Minute; time.Sleep(pollInterval) {
		for _, m := range smtp.Take() {
			if m.To == to {
				return regexp.MustCompile(`http://\S+`).FindString(m.Body)
			}
		}
	}
	t.Fatalf("no mail came for %s", to)
	return ""
}

func logInAtProvider(b *browser, subject string) {
	b.WaitText("form", "Username")
	b.Fill("#username", subject)
	b.Fill("#password", signontest.Password)
	b.Click("button")
}

func TestAReviewerIsInvitedByMailSignsOnAndSignsAReviewAndAConcession(t *testing.T) {
	a, designer, checker := startApp(t), newBrowser(t), newBrowser(t)
	setUp(designer, a)
	approver := inviteReviewer(t, designer, "Example Approver", "approver@example.com")
	idp, smtp := connect(t, a)
	idp.Put("checker", "Example Checker", "checker@example.com", true)
	idp.Put("other", "Example Other", "other@example.com", true)
	for email, b := range map[string]*browser{"admin@example.com": designer, "approver@example.com": approver} {
		b.Go(a.URL + "/login") // the site now has another host
		b.Fill(field("email"), email)
		b.Fill(field("password"), password)
		b.Submit(`main form:has([name="password"]) button`)
	}
	invite(designer, "checker@example.com")

	invitation := mailedLink(t, smtp, "checker@example.com")
	checker.Go(invitation)
	checker.Click("#sign-on")
	logInAtProvider(checker, "checker")
	checker.WaitText("h1", "Projects")
	checker.WaitText("header", "Example Checker")
	logOut(checker)
	checker.Click("#sign-on")
	logInAtProvider(checker, "checker")
	checker.WaitText("h1", "Projects")
	checker.WaitText("header", "Example Checker")

	submitShaft(designer, a, "4 kN")
	checker.Go(mailedLink(t, smtp, "checker@example.com"))
	checker.Click("#sign")
	logInAtProvider(checker, "other")
	checker.WaitText("#signatures", "Someone else logged in at Example ID")
	checker.Click("#sign")
	logInAtProvider(checker, "checker")
	checker.WaitText("#signatures", "Checked 1 of 1")

	takeUpDuty(approver, a, "Approve review 1")
	sign(approver)
	measure(approver, "20", "50.020", "50.020", "50.020", "50.020")
	approver.Submit("#record")
	checker.Go(a.URL)
	checker.Submit("#waiting-seats a")
	checker.Fill(field("reason"), "A C3 bearing is fitted.")
	checker.Click("#sign")
	logInAtProvider(checker, "checker")
	checker.WaitText("#concession:not(:has(form))", "Example Checker")
	checker.WaitText("#concession", "A C3 bearing is fitted.")

	for _, secret := range []string{signontest.ClientSecret, invitation[strings.LastIndex(invitation, "/")+1:], "code="} {
		if strings.Contains(a.Log(), secret) {
			t.Errorf("the log holds %s", secret)
		}
	}
}
