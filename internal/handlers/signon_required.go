package handlers

import "errors"

// errMustLink turns away an account that has only a password, where sign-on is required.
var errMustLink = errors.New("single sign-on is required")

// beforeLinking opens a route to an account that still has to link.
func beforeLinking(rt route) route {
	rt.beforeLinking = true
	return rt
}

func (a *App) signOnRequired() bool { return a.SignOn != nil && a.SignOn.Required }

// mustLink reports whether the actor may do nothing but link their account. It is asked at
// every request, so it also holds for logins and API tokens from before sign-on was required.
func (a *App) mustLink(r *request) bool {
	return a.signOnRequired() && r.Actor.ID != "" && !r.Actor.NoPassword && !r.Actor.Exempt
}
