package handlers

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"asiento/internal/auth"
	"asiento/internal/db"
)

// absolute puts the site's address before a path: BaseURL, or else the one that the request came to.
func (a *App) absolute(r *request, path string) string {
	return cmp.Or(a.BaseURL, r.Scheme()+"://"+r.Request().Host) + path
}

// keepSecret keeps the reply out of every cache.
func (r *request) keepSecret() {
	r.Response().Before(func() { r.Response().Header().Set(echo.HeaderCacheControl, "no-store") })
}

// secretLink is the name of a page that a single-use link leads to. The link
// only moves its token into a cookie and redirects, so no page has the token in
// its address, from where it would pass into referrers and the way back from
// logging in.
type secretLink string

const (
	setUpLink   secretLink = "setup"
	joinLink    secretLink = "join"
	resetLink   secretLink = "reset"
	addressLink secretLink = "address"
	signingLink secretLink = "signing-password"
)

// ResetPath is the path of the link that sets a new password.
func ResetPath(token auth.Token) string { return resetLink.path(token) }

func (l secretLink) page() string { return "/" + string(l) }

func (l secretLink) path(token auth.Token) string { return l.page() + "/" + string(token) }

func (l secretLink) route() route {
	return get(l.path(":token"), anyone, func(r *request) error {
		r.keepSecret()
		r.Response().Header().Set(echo.HeaderReferrerPolicy, "no-referrer")
		l.keep(r, auth.Token(r.Param("token")))
		return r.redirect(l.page())
	})
}

// token reads the link's token. A form sends its own, so that it acts on what
// its page showed, whatever link was opened since.
func (l secretLink) token(r *request) auth.Token {
	r.keepSecret()
	if r.Request().Method == http.MethodPost {
		return auth.Token(r.form().Get("token"))
	}
	return auth.Token(r.cookie(string(l)))
}

func (l secretLink) keep(r *request, token auth.Token) {
	const hour = 60 * 60
	r.setCookie(string(l), url.QueryEscape(string(token)), hour)
}

func (l secretLink) forget(r *request) { r.setCookie(string(l), "", -1) }

// deadLink words "not found" for someone who followed a link.
func deadLink(err error) error {
	if errors.Is(err, db.ErrNotFound) {
		return errDeadLink
	}
	return err
}
