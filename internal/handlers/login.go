package handlers

import (
	"errors"

	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/views"
)

func (a *App) loginRoutes() []route {
	return []route{
		get("/login", anyone, a.showLogIn),
		post("/login", anyone, a.logIn),
		post("/logout", anyone, a.logOut),
	}
}

func (a *App) showLogIn(r *request) error {
	if _, err := a.DB.FirstRunToken(r.ctx()); err == nil {
		return r.redirect("/setup")
	} else if !errors.Is(err, db.ErrNotFound) {
		return err
	}
	return r.show(views.LogIn(r.page(), r.form()))
}

func (a *App) logIn(r *request) error {
	f := r.form()
	email := f.Email("email")
	if f.Refused() {
		return r.refuse(views.LogIn(r.page(), f))
	}
	account, err := a.tryPassword(r, f, email, "password", trace.Refuse("password", "login"))
	if err != nil {
		return err
	}
	if f.Refused() {
		return r.refuse(views.LogIn(r.page(), f))
	}
	return a.startLogin(r, account, localPath(f.Get("next")))
}

func (a *App) startLogin(r *request, account db.Credentials, next string) error {
	browser, _ := form.Line("", r.Request().UserAgent(), 300) // one that is too long is left out
	token, err := a.DB.StartLogin(r.ctx(), account, browser)
	if errors.Is(err, db.ErrNotFound) {
		return errLoggedOut
	}
	if err != nil {
		return err
	}
	if err := a.knowBrowser(r, account.ID); err != nil {
		return err
	}
	if err := a.DB.SuggestLanguage(r.ctx(), account.ID, r.Lang.Code()); err != nil {
		return err
	}
	r.setCookie(loginCookie, string(token), int(db.LoginLife.Seconds()))
	return r.redirect(next)
}

func (a *App) logOut(r *request) error {
	if err := a.DB.EndLogin(r.ctx(), r.loginToken()); err != nil {
		return err
	}
	r.setCookie(loginCookie, "", -1)
	if next := r.form().Get("next"); next != "" {
		return r.redirect(localPath(next))
	}
	return r.redirect("/login")
}
