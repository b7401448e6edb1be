package handlers

import (
	"asiento/internal/db"
	"asiento/views"
)

func (a *App) showStuckMail(r *request) error {
	mails, err := a.DB.StuckMail(r.ctx(), r.Actor)
	if err != nil {
		return err
	}
	return r.show(views.StuckMail(r.page(), mails, a.DB.QueuesMail(), int(db.MailPatience.Hours()/24)))
}

func (a *App) retryMail(r *request) error {
	if err := a.DB.RetryMail(r.ctx(), r.Actor); err != nil {
		return err
	}
	return r.done(r.page().URL("mail"), "mail_retried")
}
