package handlers

import (
	"context"

	"asiento/internal/db"
	"asiento/views"
)

// A provider that verifies no address can be linked once a mailed link has, so these are open before linking.
func (a *App) addressRoutes() []route {
	return []route{
		beforeLinking(post("/account/address-link", loggedIn, func(r *request) error { return a.mailOwnLink(r, "address_link", a.DB.MailAddressLink) })),
		addressLink.route(),
		beforeLinking(get(addressLink.page(), loggedIn, a.showAddressLink)),
		beforeLinking(post(addressLink.page(), loggedIn, a.verifyAddress)),
	}
}

// mailOwnLink answers a button of the account page. A refusal stands at field.
func (a *App) mailOwnLink(r *request, field string, send func(context.Context, db.Actor) error) error {
	if !a.DB.QueuesMail() {
		return r.redirect("/account")
	}
	f, err := r.form(), send(r.ctx(), r.Actor)
	if r.throttled(f, field, "too_many_resets", err) {
		return a.showAccount(r, f)
	}
	if err != nil {
		return err
	}
	return r.done("/account", "link_mailed")
}

func (a *App) showAddressLink(r *request) error {
	token := addressLink.token(r)
	if err := a.DB.CheckAddressLink(r.ctx(), r.Actor.User, token); err != nil {
		return deadLink(err)
	}
	return r.show(views.VerifyAddress(r.page(), string(token)))
}

func (a *App) verifyAddress(r *request) error {
	if err := a.DB.VerifyAddress(r.ctx(), r.Actor.User, addressLink.token(r)); err != nil {
		return deadLink(err)
	}
	addressLink.forget(r)
	return r.done("/account", "address_verified")
}
