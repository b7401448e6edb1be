package handlers

import (
	"bytes"
	"fmt"
	"log/slog"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/emersion/go-smtp"

	"asiento/internal/auth"
	"asiento/internal/db"
	"asiento/internal/mail"
	"asiento/internal/mail/mailtest"
)

const mailBase = "https://asiento.example.com"

// postOffice is a site's worker and the server that it sends to.
type postOffice struct {
	*site
	smtp   *mailtest.Server
	worker *mail.Worker
	log    bytes.Buffer
}

func (s *site) withMail(security mail.Security) *postOffice {
	po := &postOffice{site: s, smtp: mailtest.Start(s.t, security)}
	s.app.DB.QueueMail()
	po.worker = &mail.Worker{
		DB: s.app.DB, Log: slog.New(slog.NewTextHandler(&po.log, nil)), Server: po.smtp.Settings,
		From: "Asiento <asiento@example.com>", BaseURL: mailBase, Path: MailPath,
	}
	return po
}

// delivers has the worker send what is due, which must be one mail with a subject for each of the names before @example.com.
func (po *postOffice) delivers(subject string, names ...string) []mailtest.Message {
	po.t.Helper()
	must(0, po.worker.SendDue(po.t.Context()))
	messages := po.smtp.Take()
	slices.SortFunc(messages, func(a, b mailtest.Message) int { return strings.Compare(a.To, b.To) })
	var got []string
	for _, m := range messages {
		got = append(got, strings.TrimSuffix(m.To, "@example.com"))
		if !strings.Contains(m.Subject, subject) || strings.Contains(m.Subject+m.Body, "⟦") {
			po.t.Errorf("%s got %q, want %q:\n%s", m.To, m.Subject, subject, m.Body)
		}
	}
	if !slices.Equal(got, names) {
		po.t.Fatalf("mail went to %v, want %v\n%s", got, names, &po.log)
	}
	return messages
}

func (po *postOffice) deliversNothing() { po.t.Helper(); po.delivers("") }

func (s *site) outboxHolds(want int) {
	s.t.Helper()
	var got int
	if must(0, s.connect().QueryRow(s.t.Context(), `SELECT count(*) FROM outbox`).Scan(&got)); got != want {
		s.t.Errorf("the outbox holds %d, want %d", got, want)
	}
}

// pass lets time go by for the outbox.
func (po *postOffice) pass(d time.Duration) {
	must(po.connect().Exec(po.t.Context(), `UPDATE outbox SET next_at = next_at - $1::interval, failed_at = failed_at - $1::interval, queued_at = queued_at - $1::interval`, d))
}

var mailLink = regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(mailBase) + `(/\S+)$`)

func linkIn(m mailtest.Message) string { return mailLink.FindStringSubmatch(m.Body)[1] }

func TestAnInvitationIsMailedOverEachKindOfConnection(t *testing.T) {
	s := newSite(t)
	admin := s.founder()
	admin.invitationFor("before@example.com")
	s.visitor().get("/forgot").has("main", "Ask an admin")
	s.outboxHolds(0)
	for _, security := range []mail.Security{mail.StartTLS, mail.TLS, mail.None} {
		po, name := s.withMail(security), string(security)
		admin.get(admin.home+"/members").submit("/members", "email", name+"@example.com").ok().has("main", "on its way")
		link := linkIn(po.delivers("Invitation to Example Works", name)[0])
		s.outboxHolds(0)
		s.visitor().get(link).submit("/join", "name", "Example Newcomer", "password", password).ok().has("header", "Example Works")
	}
}

func TestMailWaitsForAServerThatCanBeTrusted(t *testing.T) {
	s := newSite(t)
	admin := s.founder()
	for name, c := range map[string]struct {
		security mail.Security
		spoil    func(*mail.Server)
	}{
		"plain":     {mail.None, func(s *mail.Server) { s.Security = mail.StartTLS }},
		"untrusted": {mail.StartTLS, func(s *mail.Server) { s.Roots = nil }},
		"login":     {mail.TLS, func(s *mail.Server) { s.Password = "mistyped" }},
	} {
		po := s.withMail(c.security)
		c.spoil(&po.worker.Server)
		admin.invitationFor(name + "@example.com")
		po.deliversNothing()
		po.worker.Server = po.smtp.Settings
		po.pass(time.Minute)
		po.delivers("Invitation", name)
	}
}

func TestMailIsRetriedLaterAndLaterAndThenGivenUp(t *testing.T) {
	s := newSite(t)
	po, admin := s.withMail(mail.StartTLS), s.founder()
	po.smtp.Down.Store(true)
	link := admin.invitationFor("first@example.com")
	po.deliversNothing()
	po.smtp.Down.Store(false)
	po.smtp.Refusal.Store(451)
	po.pass(30 * time.Second)
	po.deliversNothing()
	po.smtp.Refusal.Store(0)
	po.pass(30 * time.Second)
	po.deliversNothing() // the second wait is a minute
	po.pass(30 * time.Second)
	po.delivers("Invitation", "first")

	admin.invitationFor("claimed@example.com")
	must(s.app.DB.ClaimMail(t.Context(), time.Minute)) // by a worker that dies
	po.deliversNothing()
	po.pass(time.Minute)
	po.delivers("Invitation", "claimed")

	admin.invitationFor("late@example.com")
	po.pass(5 * 24 * time.Hour)
	po.deliversNothing()
	po.smtp.AtRcpt.Store(&smtp.SMTPError{Code: 550, EnhancedCode: smtp.EnhancedCode{5, 1, 1}, Message: "Recipient address rejected: User unknown"})
	admin.invitationFor("unknown@example.com")
	po.deliversNothing()
	po.smtp.AtRcpt.Store(nil)
	admin.get(admin.home+"/mail").has("main", "late@example.com").has("main", "User unknown").has("main", "will not be tried again").submit("/retry").ok()
	po.pass(6 * 24 * time.Hour)
	po.deliversNothing()
	s.outboxHolds(2)
	po.pass(24 * time.Hour)
	po.deliversNothing()
	s.outboxHolds(0)
	if log := po.log.String(); strings.Count(log, "mail given up") != 2 || strings.Contains(log, strings.TrimPrefix(link, "/join/")) {
		t.Errorf("the log must give up twice and hold no link:\n%s", log)
	}
}

func TestAnUndoneActionMailsNothing(t *testing.T) {
	s := newSite(t)
	po, admin := s.withMail(mail.None), s.founder()
	admin.invitationFor("revoked@example.com")
	admin.get(admin.home + "/members").submit("/revoke").ok()
	po.deliversNothing()

	// The audit trail is written after the mail is queued.
	must(s.connect().Exec(t.Context(), `ALTER TABLE audit_trail ADD CHECK (subject <> 'failed@example.com')`))
	if _, err := s.app.DB.Invite(t.Context(), admin.actor(), "failed@example.com", auth.Viewer); err == nil {
		t.Fatal("the invitation did not fail")
	}
	s.outboxHolds(0)
}

func TestTwoWorkersSendEachMailOnce(t *testing.T) {
	s := newSite(t)
	po, admin := s.withMail(mail.None), s.founder()
	var names []string
	for i := range 40 {
		names = append(names, fmt.Sprintf("n%02d", i))
		admin.invitationFor(names[i] + "@example.com")
	}
	second := *po.worker
	second.DB = must(db.Open(t.Context(), s.databaseURL))
	defer second.DB.Close()
	var both sync.WaitGroup
	for _, w := range []*mail.Worker{po.worker, &second} {
		both.Go(func() { must(0, w.SendDue(t.Context())) })
	}
	both.Wait()
	s.outboxHolds(0)
	po.delivers("Invitation", names...)
}

func TestAForgottenPasswordTellsNobodyWhoHasAnAccount(t *testing.T) {
	s := newSite(t)
	po, idp, admin, v := s.withMail(mail.None), s.withProvider(), s.founder(), s.visitor()
	admin.colleague("Example Linked", auth.Viewer).linkAs(idp, "linked")
	admin.get("/account").submit("/account/language", "language", "es").ok()
	ask := func(email string) *page { return v.get("/forgot").submit("/forgot", "email", email) }
	ask("nonsense").is(http.StatusUnprocessableEntity)
	want := ask("other@example.com").ok().text("main")
	for _, email := range []string{"Admin@example.com", "nobody@example.com", "example.linked@example.com"} {
		for range 3 {
			if got := ask(email).ok().text("main"); got != want {
				t.Errorf("%s is told %q", email, got)
			}
		}
		ask(email).is(http.StatusTooManyRequests).has("main", "Too many links")
	}
	link := linkIn(po.delivers("Elija una contraseña nueva", "admin")[0]) // the newest link replaced the others
	v.get(link).submit("/reset", "password", "another example password").ok()
	admin.isLoggedOut()
	v.get(link).is(http.StatusNotFound)

	s.app.SignOn = nil // without its provider, an account needs a password again
	must(s.connect().Exec(t.Context(), `DELETE FROM attempts`))
	ask("example.linked@example.com").ok()
	po.delivers("Choose a new password", "example.linked")
	for i := range 19 {
		ask(fmt.Sprintf("n%d@example.com", i)).ok()
	}
	ask("last@example.com").is(http.StatusTooManyRequests)
}

func TestAnAccountGetsMailInTheLanguageOfItsFirstLogin(t *testing.T) {
	s := newSite(t)
	po, admin, v := s.withMail(mail.None), s.founder(), s.visitor()
	v.header.Set("Accept-Language", "es")
	admin.invitationFor("new@example.com")
	v.get(linkIn(po.delivers("Invitation", "new")[0])).submit("/join", "name", "Example Newcomer", "password", password).ok()
	admin.get(admin.home + "/members/" + s.logIn("new@example.com").actor().ID).submit("/reset").ok()
	v.get(linkIn(po.delivers("Elija una contraseña", "new")[0])).ok()
}

func TestAReviewIsMailedToThoseInvolvedWhoMaySeeIt(t *testing.T) {
	const (
		designer, checker, approver = "example.designer", "example.checker", "example.approver"
		name                        = `=?utf-8?q?x?= "<b>" {n} Bcc: x@example.com`
	)
	o := newOffice(t)
	po := o.admin.withMail(mail.StartTLS)
	o.designer.get(o.project+"/edit").submit("/edit", "name", strings.Replace(name, " Bcc", "\r\nBcc", 1)).ok()
	review := o.submit()
	m := po.delivers("Asiento · "+name+": review 1 needs your signature", approver, checker)[0]
	if linkIn(m) != review || m.Header.Get("Bcc") != "" || !strings.HasPrefix(m.Header.Get("Content-Type"), "text/plain") {
		t.Errorf("the request is %+v", m)
	}
	stale := o.checker.get(review)
	for range 2 {
		stale.submit("/changes", "reason", "Ø50 <k6>?\r\n.\r\nTo: x@example.com").ok()
	}
	if m = po.delivers("changes requested", approver, designer)[0]; !strings.Contains(m.Body, "Example Checker wrote:\n> Ø50 <k6>?\n> .\n> To: x@example.com\n") {
		t.Errorf("the reason reads %q", m.Body)
	}
	o.load("4.5 kN")
	o.submit()
	po.delivers("is resubmitted", approver, checker)
	o.checker.get(review).sign().ok()
	po.delivers("is checked", approver)
	o.approver.get(review).sign().ok()
	po.delivers("approved as release A", checker, designer)

	o.load("4.6 kN")
	review = o.submit()
	id := o.project[strings.LastIndex(o.project, "/")+1:]
	must(0, o.admin.app.DB.RestrictProject(t.Context(), o.admin.actor(), id, []string{o.designer.actor().ID, o.checker.actor().ID}))
	po.delivers("review 2 needs", checker) // the approver lost access while the mail waited
	o.designer.get(review+"/signers").submit("/signers", "approved", o.admin.actor().ID).ok()
	po.delivers("review 2 needs", "admin")
	must(0, o.admin.app.DB.RemoveMember(t.Context(), o.admin.actor(), o.checker.actor().ID))
	o.designer.get(review).submit("/withdraw").ok()
	po.outboxHolds(1)
	po.delivers("is withdrawn", "admin")
}

func TestLinksBeyondTheDaysLimitsAreShownAndNotMailed(t *testing.T) {
	s := newSite(t)
	admin := s.founder()
	other, member := admin.colleague("Example Other", auth.Admin), admin.colleague("Example Member", auth.Viewer)
	s.withMail(mail.None)
	invite := func(v *visitor, name string) *page {
		return v.get(v.home+"/members").submit("/members", "email", name+"@example.com").ok()
	}
	heldBack := func(p *page, inOutbox int) string {
		t.Helper()
		s.outboxHolds(inOutbox)
		return mustParse(t, p.has("#held-back", "not mailed").lacks("main", "on its way").text("#secret")).Path
	}

	// For one address, whoever asks.
	reset := func(v *visitor) *page { return v.get(v.home + "/members/" + member.actor().ID).submit("/reset").ok() }
	for range 10 {
		reset(admin).has("main", "on its way").lacks("main", "not mailed")
	}
	s.visitor().get(heldBack(reset(other), 10)).has("main", "example.com")

	// From one account, in whichever workspace.
	for i := range 190 {
		must(s.app.DB.Invite(t.Context(), admin.actor(), fmt.Sprint(i, "@example.com"), auth.Viewer))
	}
	admin.home = admin.get("/workspaces").submit("/workspaces", "name", "Second Works").ok().path
	link := heldBack(invite(admin, "late"), 200)
	s.visitor().get(link).has("main", "Second Works", "Mail me the invitation") // the shown link proves no address
	invite(other, "first").has("main", "on its way")

	// From all accounts. Their count is the only one that has come to 201.
	s.execute(`UPDATE attempts SET count = 1999 WHERE count = 201`)
	invite(other, "last").has("main", "on its way")
	heldBack(invite(other, "too-many"), 202)

	s.execute(`UPDATE attempts SET ends_at = ends_at - interval '23 hours'`)
	heldBack(invite(other, "too-soon"), 202)
	s.execute(`UPDATE attempts SET ends_at = ends_at - interval '1 hour'`)
	invite(admin, "next-day").has("main", "on its way")
	s.outboxHolds(203)
}
