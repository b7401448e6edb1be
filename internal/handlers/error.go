package handlers

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"asiento/internal/db"
	"asiento/views"
)

var (
	errLoggedOut  = errors.New("not logged in")
	errForbidden  = db.ErrForbidden
	errDeadLink   = errors.New("the link is used, revoked or expired")
	errCrossSite  = errors.New("the form did not come from this site")
	errSendAgain  = errors.New("the form met its twin, which did not act")
	errBadRequest = echo.ErrBadRequest
)

// showError is the one place that turns an error into a status, a page and a log line.
func (a *App) showError(err error, c echo.Context) {
	r := requestOf(c)
	if c.Response().Committed || errors.Is(r.ctx().Err(), context.Canceled) {
		return
	}
	if strings.HasPrefix(c.Request().URL.Path, "/api/") {
		a.sendAPIError(r, err)
		return
	}
	status, key := classify(err)
	if status >= http.StatusInternalServerError {
		a.noteFailure(r, err)
	}
	switch {
	case r.wantsFragment():
		r.aside()
		err = r.render(status, views.ProblemFragment(r.page(), key))
	case worthSendingAgain(status) && c.Request().Method == http.MethodPost:
		values, _ := c.FormParams() // what cannot be read cannot be kept
		err = r.render(status, views.Unsent(r.page(), key, c.Request().URL.RequestURI(), values))
	case errors.Is(err, errMustLink) && r.Actor.ID != "":
		err = r.redirect("/account")
	case errors.Is(err, errLoggedOut):
		err = r.redirect(views.WithQuery("/login", "next", r.returnPath()))
	default:
		err = r.render(status, views.Problem(r.page(), key))
	}
	if err != nil {
		a.Log.Warn("the error page was not sent", "error", err)
	}
}

func worthSendingAgain(status int) bool {
	return status == http.StatusUnauthorized || status == http.StatusTooManyRequests || status == http.StatusServiceUnavailable
}

// noteFailure logs a fault of the server's, and tells the caller if it is worth trying again.
func (a *App) noteFailure(r *request, err error) {
	if status, _ := classify(err); status == http.StatusServiceUnavailable {
		r.Response().Header().Set(echo.HeaderRetryAfter, "5")
	}
	a.Log.Error("request failed", "request", r.id, "method", r.Request().Method, "route", r.Path(), "error", err)
}

// classify gives an error its status and the key of what the user reads.
func classify(err error) (status int, key string) {
	if httpErr, ok := errors.AsType[*echo.HTTPError](err); ok {
		status = httpErr.Code
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		status = http.StatusRequestEntityTooLarge
	}
	switch {
	case errors.Is(err, errLoggedOut):
		return http.StatusUnauthorized, "problem.logged_out"
	case errors.Is(err, errForbidden):
		return http.StatusForbidden, "problem.forbidden"
	case errors.Is(err, errCrossSite), status == http.StatusForbidden:
		return http.StatusForbidden, "problem.cross_site"
	case errors.Is(err, db.ErrNotFound), status == http.StatusNotFound, status == http.StatusMethodNotAllowed:
		return http.StatusNotFound, "problem.not_found"
	case errors.Is(err, errUploadGone):
		return http.StatusNotFound, "problem.upload_gone"
	case errors.Is(err, errDeadLink):
		return http.StatusNotFound, "problem.dead_link"
	case errors.Is(err, db.ErrLastAdmin):
		return http.StatusConflict, "problem.last_admin"
	case errors.Is(err, db.ErrOtherWorkspaces):
		return http.StatusForbidden, "problem.other_workspaces"
	case errors.Is(err, errMustLink):
		return http.StatusForbidden, "problem.must_link"
	case errors.Is(err, db.ErrUnproven):
		return http.StatusForbidden, "problem.unproven"
	case errors.Is(err, db.ErrCannotVouch):
		return http.StatusForbidden, "problem.cannot_vouch"
	case errors.Is(err, db.ErrSignsOn):
		return http.StatusForbidden, "problem.signs_on"
	case errors.Is(err, db.ErrArchived):
		return http.StatusConflict, "problem.archived"
	case errors.Is(err, errTooFast):
		return http.StatusTooManyRequests, "problem.too_fast"
	case errors.Is(err, errQueueFull):
		return http.StatusServiceUnavailable, "problem.queue_full"
	case errors.Is(err, errTempFolder):
		return http.StatusInsufficientStorage, "problem.temp_folder"
	case errors.Is(err, errTooManyFields):
		return http.StatusRequestEntityTooLarge, "problem.too_many_fields"
	case errors.Is(err, errFileTooLarge):
		return http.StatusRequestEntityTooLarge, "problem.file_too_large"
	case status == http.StatusRequestEntityTooLarge:
		return status, "problem.too_large"
	case status >= http.StatusBadRequest && status < http.StatusInternalServerError:
		return status, "problem.bad_request"
	case errors.Is(err, db.ErrSentBefore):
		return http.StatusConflict, "problem.sent_before"
	case db.Away(err):
		return http.StatusServiceUnavailable, "problem.database_away"
	case db.TimedOut(err), errors.Is(err, errSendAgain):
		return http.StatusServiceUnavailable, "problem.busy"
	}
	return http.StatusInternalServerError, "problem.internal"
}

func withStack(_ echo.Context, err error, stack []byte) error {
	return fmt.Errorf("panic: %w\n%s", err, stack)
}
