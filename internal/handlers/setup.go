package handlers

import (
	"crypto/subtle"
	"errors"
	"strings"

	"asiento/internal/auth"
	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/views"
)

// SetUpPath is the path of the link that opens first-run set-up.
func SetUpPath(token string) string { return setUpLink.path(auth.Token(token)) }

// Set-up takes its token from everybody. Neither the peer's address nor any header
// shows who is asking: a proxy or a tunnel makes a stranger look local.
func (a *App) setUpRoutes() []route {
	return []route{
		setUpLink.route(),
		get(setUpLink.page(), anyone, a.showSetUp),
		post(setUpLink.page(), anyone, a.setUp),
	}
}

func isSetUpToken(given auth.Token, token string) bool {
	return subtle.ConstantTimeCompare([]byte(strings.TrimSpace(string(given))), []byte(token)) == 1
}

func (a *App) showSetUp(r *request) error {
	token, err := a.DB.FirstRunToken(r.ctx())
	if errors.Is(err, db.ErrNotFound) {
		return r.redirect("/login")
	} else if err != nil {
		return err
	}
	f, hasToken := r.form(), isSetUpToken(setUpLink.token(r), token)
	if hasToken {
		f.Set("token", token)
	}
	return r.show(views.SetUp(r.page(), f, hasToken))
}

func (a *App) setUp(r *request) error {
	token, err := a.DB.FirstRunToken(r.ctx())
	if err != nil {
		return err
	}
	f, hasToken := r.form(), isSetUpToken(setUpLink.token(r), token)
	if !hasToken {
		f.Note(trace.Refuse("token", "setup_token"))
	}
	user := db.NewUser{Name: f.Name("name"), Email: f.Email("email")}
	workspace := f.Name("workspace")
	f.Note(auth.CheckPassword("password", f.Get("password")))
	if f.Refused() {
		return r.refuse(views.SetUp(r.page(), f, hasToken))
	}
	if user.PasswordHash, err = auth.HashPassword(f.Get("password")); err != nil {
		return err
	}
	founder, err := a.DB.SetUp(r.ctx(), user, workspace)
	if err != nil {
		return err
	}
	setUpLink.forget(r)
	return a.startLogin(r, db.Credentials{User: founder.User, PasswordHash: user.PasswordHash}, "/")
}
