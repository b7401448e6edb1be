package handlers

import (
	"asiento/internal/auth"
	"asiento/internal/form"
	"asiento/views"
)

// SigningPasswordPath is the path of the link that sets a signing password.
func SigningPasswordPath(token auth.Token) string { return signingLink.path(token) }

func (a *App) signingPasswordRoutes() []route {
	return []route{
		post("/account/signing-link", loggedIn, a.mailSigningLink),
		post("/account/signing-password", loggedIn, a.changeSigningPassword),
		post(ws+"/members/:member/signing-link", admins, a.makeSigningLink),
		signingLink.route(),
		get(signingLink.page(), loggedIn, a.showSigningLink),
		post(signingLink.page(), loggedIn, a.setSigningPassword),
	}
}

func (a *App) mailSigningLink(r *request) error {
	if !r.Actor.NoPassword {
		return r.redirect("/account")
	}
	return a.mailOwnLink(r, "signing_link", a.DB.MailSigningLink)
}

func (a *App) makeSigningLink(r *request) error {
	member, err := a.DB.Member(r.ctx(), r.Actor, r.Param("member"))
	if err != nil {
		return err
	}
	if !member.SignsOn { // the page was drawn before the account got a password
		return r.redirect(r.page().URL("members", member.ID))
	}
	token, err := a.DB.StartMemberSigningLink(r.ctx(), r.Actor, member.ID)
	if err != nil {
		return err
	}
	r.keepSecret()
	return a.showMember(r, form.New(nil), &views.Link{URL: a.absolute(r, signingLink.path(token))})
}

func (a *App) showSigningLink(r *request) error {
	token := signingLink.token(r)
	if err := a.DB.CheckSigningLink(r.ctx(), r.Actor.User, token); err != nil {
		return deadLink(err)
	}
	return r.show(views.SigningPassword(r.page(), form.New(nil).Set("token", string(token))))
}

func (a *App) setSigningPassword(r *request) error {
	f, token := r.form(), signingLink.token(r)
	if err := a.DB.CheckSigningLink(r.ctx(), r.Actor.User, token); err != nil {
		return deadLink(err)
	}
	if f.Note(auth.CheckPassword("password", f.Get("password"))) {
		return r.refuse(views.SigningPassword(r.page(), f))
	}
	hash, err := auth.HashPassword(f.Get("password"))
	if err != nil {
		return err
	}
	if err := a.DB.SetSigningPassword(r.ctx(), r.Actor.User, token, hash); err != nil {
		return deadLink(err)
	}
	signingLink.forget(r)
	return r.done("/account", "signing_password")
}

func (a *App) changeSigningPassword(r *request) error {
	if !r.Actor.SigningPassword {
		return r.redirect("/account")
	}
	f := r.form()
	f.Note(auth.CheckPassword("password", f.Get("password")))
	if err := a.confirmPassword(r, f, "current_password"); err != nil {
		return err
	}
	if f.Refused() {
		return a.showAccount(r, f)
	}
	hash, err := auth.HashPassword(f.Get("password"))
	if err != nil {
		return err
	}
	if err := a.DB.ChangeSigningPassword(r.ctx(), r.Actor.User, hash); err != nil {
		return err
	}
	return r.done("/account", "signing_password")
}
