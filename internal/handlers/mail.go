package handlers

import (
	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/internal/i18n"
	"asiento/views"
)

func (a *App) mailRoutes() []route {
	return []route{
		get("/forgot", anyone, func(r *request) error { return a.showForgot(r, form.New(nil)) }),
		post("/forgot", anyone, a.askForReset),
		post("/account/language", loggedIn, a.setMailLanguage),
		get(ws+"/mail", admins, a.showStuckMail),
		post(ws+"/mail/retry", admins, a.retryMail),
	}
}

// MailPath is the path of the link in a mail.
func MailPath(m *db.Mail) string {
	switch m.Kind {
	case db.MailInvitation:
		return joinLink.path(m.Token)
	case db.MailAddress:
		return addressLink.path(m.Token)
	case db.MailSigning:
		return signingLink.path(m.Token)
	case db.MailReset, db.MailAdminReset:
		return resetLink.path(m.Token)
	}
	return (&views.Page{Actor: db.Actor{WorkspaceID: m.WorkspaceID}}).ReviewURL(m.ReviewID)
}

func (a *App) showForgot(r *request, f *form.Form) error {
	if !a.DB.QueuesMail() {
		return r.show(views.Forgot(r.page()))
	}
	return r.showForm(f, views.ForgotByMail(r.page(), f))
}

func (a *App) askForReset(r *request) error {
	f := r.form()
	attempt := db.Attempt{Email: f.Email("email"), Client: clientNetwork(r.RealIP())}
	if f.Refused() || !a.DB.QueuesMail() {
		return a.showForgot(r, f)
	}
	var issuer string
	if a.SignOn != nil {
		issuer = a.SignOn.Issuer
	}
	err := a.DB.AskForReset(r.ctx(), attempt, issuer)
	if r.throttled(f, "email", "too_many_resets", err) {
		return a.showForgot(r, f)
	}
	if err != nil {
		return err
	}
	return r.done("/forgot", "reset_asked")
}

// presetMailLanguage fills the account page's choice of language, which it shows only where there is mail.
func (a *App) presetMailLanguage(r *request, f *form.Form) error {
	if !a.DB.QueuesMail() {
		return nil
	}
	code, err := a.DB.Language(r.ctx(), r.Actor.ID)
	preset(f, "language", i18n.Choose(code).Code())
	return err
}

func (a *App) setMailLanguage(r *request) error {
	f := r.form()
	code := form.OneOf(f, "language", i18n.English.Code(), i18n.Spanish.Code())
	if f.Refused() {
		return a.showAccount(r, f)
	}
	if err := a.DB.SetLanguage(r.ctx(), r.Actor.ID, code); err != nil {
		return err
	}
	return r.done("/account", "saved")
}
