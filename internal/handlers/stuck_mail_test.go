package handlers

import (
	"strings"
	"testing"
	"time"

	"github.com/emersion/go-smtp"

	"asiento/internal/mail"
)

func TestARefusedSenderOrRelayKeepsTheMail(t *testing.T) {
	s := newSite(t)
	po, admin := s.withMail(mail.StartTLS), s.founder()
	for _, c := range []struct {
		afterText bool
		code      int
		status    smtp.EnhancedCode
		text      string
	}{
		{false, 554, smtp.EnhancedCode{5, 7, 1}, "<new@example.com>: Relay access denied"},
		{false, 553, smtp.EnhancedCode{5, 7, 1}, "<asiento@example.com>: Sender address rejected: not owned by user"},
		{false, 550, smtp.EnhancedCode{5, 1, 1}, "<asiento@example.com>: Sender address rejected: User unknown"},
		{false, 550, smtp.NoEnhancedCode, "relay not permitted"},
		{true, 554, smtp.EnhancedCode{5, 2, 252}, "SendAsDenied; not allowed to send as asiento@example.com"},
	} {
		refusal := &po.smtp.AtRcpt
		if c.afterText {
			refusal = &po.smtp.AtText
		}
		refusal.Store(&smtp.SMTPError{Code: c.code, EnhancedCode: c.status, Message: c.text})
		admin.invitationFor("new@example.com")
		po.deliversNothing()
		po.pass(3 * 24 * time.Hour)
		po.deliversNothing()
		admin.get(admin.home+"/members").has("#stuck-mail", "One mail")
		stuck := admin.get(admin.home+"/mail").has("main", "new@example.com").has("main", c.text).has("main", "tried 2 times")
		refusal.Store(nil)
		po.pass(30 * time.Second)
		po.deliversNothing()
		stuck.submit("/retry").ok()
		po.delivers("Invitation", "new")
		admin.get(admin.home+"/mail").has("main", "No mail of this workspace is stuck")
		admin.get(admin.home+"/members").lacks("main", "not gone out").submit("/revoke").ok()
	}
}

func TestStuckMailShowsNoSecretAndNoOtherWorkspace(t *testing.T) {
	s := newSite(t)
	po, admin := s.withMail(mail.None), s.founder()
	admin.invitationFor("first@example.com")
	var token string // the mail has another link than the admin is shown
	must(0, s.connect().QueryRow(t.Context(), `SELECT token FROM outbox`).Scan(&token))
	po.smtp.AtText.Store(&smtp.SMTPError{Code: 554, Message: "<b>Spam</b> \x00\xff /join/" + token + " " + strings.ToLower(token) + " " + token[:13] + "=\n" + token[13:]})
	s.visitor().get("/forgot").submit("/forgot", "email", "admin@example.com").ok()
	first := admin.home
	admin.home = admin.get("/workspaces").submit("/workspaces", "name", "Second Works").ok().path
	admin.invitationFor("second@example.com")
	po.deliversNothing()
	admin.get(admin.home+"/mail").has("main", "second@example.com").lacks("main", "first@example.com")
	stuck := admin.get(first+"/mail").has("main", "<b>Spam</b>").lacks("main", "second@example.com").lacks("main", "admin@example.com")
	for i := range len(token) - 5 {
		if strings.Contains(strings.ToUpper(stuck.text("main")), token[i:i+6]) {
			t.Fatalf("the page has a piece of the link: %s", stuck.text("main"))
		}
	}
}

func TestTheLoginMethodCanBeChosen(t *testing.T) {
	s := newSite(t)
	po, admin := s.withMail(mail.StartTLS), s.founder()
	po.smtp.OnlyLogin.Store(true)
	admin.invitationFor("new@example.com")
	po.deliversNothing()
	po.worker.Server.Login = "login"
	po.pass(time.Minute)
	po.delivers("Invitation", "new")
}

func TestXOAuth2GetsANewTokenWhenItNeedsOne(t *testing.T) {
	s := newSite(t)
	admin := s.founder()
	for flow, refresh := range map[string]string{"client": "", "refresh": "the first refresh token"} {
		po := s.withMail(mail.StartTLS)
		send := func(name string) {
			t.Helper()
			admin.invitationFor(flow + name + "@example.com")
			po.delivers("Invitation", flow+name)
		}
		tokens := po.smtp.UseOAuth(t, refresh, 1) // which count as expired at once
		po.worker.Server = po.smtp.Settings
		send("1")
		if send("2"); tokens.Issued() != 2 {
			t.Errorf("%s: two mails took %d short tokens", flow, tokens.Issued())
		}

		tokens = po.smtp.UseOAuth(t, refresh, 3600)
		po.worker.Server = po.smtp.Settings
		send("3")
		if send("4"); tokens.Issued() != 1 {
			t.Errorf("%s: two mails took %d long tokens", flow, tokens.Issued())
		}
		tokens.Revoke()
		admin.invitationFor(flow + "5@example.com")
		po.deliversNothing()

		secret := &po.worker.Server.OAuth.ClientSecret
		right := *secret
		*secret = "a mistyped secret"
		po.pass(time.Minute)
		po.deliversNothing()
		admin.get(admin.home+"/mail").has("main", "invalid_client").lacks("main", "mistyped")
		*secret = right
		po.pass(time.Minute)
		po.delivers("Invitation", flow+"5")
	}
}
