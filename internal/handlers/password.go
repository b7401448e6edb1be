package handlers

import (
	"errors"
	"math"
	"net/netip"
	"strconv"

	"github.com/labstack/echo/v4"

	"asiento/internal/auth"
	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/form"
)

// browserCookie outlives a login, and tells the throttle that this browser has logged in before.
const browserCookie = "browser"

func (a *App) knowBrowser(r *request, userID string) error {
	token, err := a.DB.KnowBrowser(r.ctx(), userID, auth.Token(r.cookie(browserCookie)))
	if err == nil {
		r.setCookie(browserCookie, string(token), int(db.BrowserLife.Seconds()))
	}
	return err
}

// confirmPassword asks whether a field holds the password of who is logged in,
// under the throttle of the login page. If it does not, the field is refused
// in f. A linked account without a signing password is confirmed by its provider, so
// check the rest of the form first, and return any error as it is.
func (a *App) confirmPassword(r *request, f *form.Form, field string) error {
	if a.SignOn != nil && r.Actor.NoPassword && !r.Actor.SigningPassword {
		return a.confirmAtProvider(r, f, field)
	}
	if f.Get(field) == "" {
		f.Note(trace.Refuse(field, "required"))
		return nil
	}
	_, err := a.tryPassword(r, f, r.Actor.Email, field, trace.Refuse(field, "password_wrong"))
	return err
}

// tryPassword returns the account that a field's password opens, or else
// notes in f the refusal wrong, or how long to wait.
func (a *App) tryPassword(r *request, f *form.Form, email, field string, wrong error) (db.Credentials, error) {
	attempt := db.Attempt{Email: email, Client: clientNetwork(r.RealIP()), Browser: auth.Token(r.cookie(browserCookie))}
	attempt.Signing = r.Actor.SigningPassword
	account, err := a.DB.TryPassword(r.ctx(), attempt, f.Get(field))
	if r.throttled(f, field, "throttled", err) {
		return account, nil
	}
	if errors.Is(err, db.ErrNotFound) {
		f.Note(wrong)
		return account, nil
	}
	return account, err
}

// throttled reports whether err says to wait, and if so refuses a field with the message "error.<code>".
func (r *request) throttled(f *form.Form, field, code string, err error) bool {
	throttled, ok := errors.AsType[*db.ThrottledError](err)
	if ok {
		r.Response().Header().Set(echo.HeaderRetryAfter, strconv.Itoa(int(math.Ceil(throttled.Wait.Seconds()))))
		f.Note(trace.Refuse(field, code, trace.Exact("minutes", math.Ceil(throttled.Wait.Minutes()), trace.None)))
	}
	return ok
}

// clientNetwork is what the throttle takes for one client: an IPv4 address,
// or an IPv6 /64, since one subscriber has all of those.
func clientNetwork(address string) string {
	ip, err := netip.ParseAddr(address)
	if err != nil {
		return address
	}
	if ip = ip.Unmap(); ip.Is4() {
		return ip.String()
	}
	return netip.PrefixFrom(ip, 64).Masked().String()
}
