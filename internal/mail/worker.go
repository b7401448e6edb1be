package mail

import (
	"context"
	"errors"
	"log/slog"
	"net/url"
	"strings"
	"time"

	"asiento/internal/db"
	"asiento/internal/i18n"
)

const (
	pollInterval = 2 * time.Second
	// lease is far longer than the time-outs of one delivery add up to.
	lease     = 10 * time.Minute
	firstWait = 30 * time.Second
	longWait  = time.Hour
)

// Worker empties the outbox. Any number of them may share a database.
type Worker struct {
	DB     *db.DB
	Log    *slog.Logger
	Server Server
	// From is the sender, with or without a name.
	From string
	// BaseURL and Path make up the link in a mail.
	BaseURL string
	Path    func(*db.Mail) string
}

// Run sends mail until ctx ends. It finishes the mail that it has begun.
func (w *Worker) Run(ctx context.Context) {
	for {
		if err := w.SendDue(ctx); err != nil && ctx.Err() == nil {
			w.Log.Warn("the outbox cannot be read or updated", "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(pollInterval):
		}
	}
}

// SendDue tries each mail that is due. Its error is the database's; the mail server's are logged.
func (w *Worker) SendDue(ctx context.Context) error {
	for {
		m, err := w.DB.ClaimMail(ctx, lease)
		if errors.Is(err, db.ErrNotFound) {
			return nil
		} else if err != nil {
			return err
		}
		if err := w.settle(ctx, &m); err != nil {
			return err
		}
	}
}

// settle sends a mail, or notes why it could not.
func (w *Worker) settle(ctx context.Context, m *db.Mail) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), lease/2)
	defer cancel()
	log := w.Log.With("mail", m.ID, "kind", m.Kind, "to", m.Recipient, "attempt", m.Attempts)
	switch {
	case m.GivenUp: // and shown for long enough
		return w.DB.RemoveMail(ctx, m.ID)
	case m.Age >= db.MailPatience:
		log.Error("mail given up", "error", "it could not be sent within "+db.MailPatience.String())
		return w.DB.GiveUpMail(ctx, m.ID, "")
	case !m.Wanted:
		log.Info("mail dropped: its link has ended, or its recipient has lost access")
		return w.DB.RemoveMail(ctx, m.ID)
	}
	final, err := w.deliver(ctx, m)
	if err == nil {
		log.Info("mail sent")
		return w.DB.RemoveMail(ctx, m.ID)
	}
	answer := answerOf(err, m.Token)
	if final {
		log.Error("mail given up", "error", answer)
		return w.DB.GiveUpMail(ctx, m.ID, answer)
	}
	log.Warn("mail not sent; it will be tried again", "error", answer)
	return w.DB.PostponeMail(ctx, m.ID, min(backOff(m.Attempts), db.MailPatience-m.Age), answer)
}

// deliver also says whether a failure is final.
func (w *Worker) deliver(ctx context.Context, m *db.Mail) (final bool, err error) {
	message, err := w.compose(m)
	if err != nil {
		return true, err
	}
	err = w.Server.send(ctx, w.siteHost(), message)
	return err != nil && refusedForGood(err), err
}

// SendTest sends a test mail at once, without the outbox, and returns the answer with which the server took it.
func (w *Worker) SendTest(ctx context.Context, to string) (answer string, err error) {
	var body string
	for _, lang := range i18n.Langs() {
		body += lang.T("mail.test") + "\n"
	}
	message, err := w.newMessage(db.NewID(), to, i18n.English.T("mail.test.subject"), body+"\n"+w.BaseURL+"\n")
	if err != nil {
		return "", err
	}
	if err := w.Server.send(ctx, w.siteHost(), message); err != nil {
		return "", errors.New(answerOf(err, ""))
	}
	return message.ServerResponse(), nil
}

// backOff is the wait after a number of failed attempts.
func backOff(attempts int) time.Duration { return min(firstWait<<min(attempts-1, 10), longWait) }

func (w *Worker) siteHost() string {
	_, host, _ := strings.Cut(w.BaseURL, "://")
	return (&url.URL{Host: host}).Hostname()
}
