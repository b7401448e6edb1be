package handlers

import (
	"errors"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/i18n"
)

// sendAPIError is showError for a program: every error has the shape of a refusal.
func (a *App) sendAPIError(r *request, err error) {
	r.Lang = i18n.Choose(r.Request().Header.Get("Accept-Language"))
	status, reply := apiError(r.Lang, err)
	switch status {
	case http.StatusUnauthorized:
		r.Response().Header().Set(echo.HeaderWWWAuthenticate, "Bearer")
	case http.StatusInternalServerError, http.StatusServiceUnavailable, http.StatusInsufficientStorage:
		a.noteFailure(r, err)
	}
	r.Response().Header().Set("Content-Language", r.Lang.Code())
	if err := r.sendJSON(status, reply); err != nil {
		a.Log.Warn("the error was not sent", "error", err)
	}
}

func apiError(l i18n.Lang, err error) (int, i18n.ErrorReply) {
	status, key := classify(err)
	switch {
	case errors.Is(err, db.ErrSavedMeanwhile):
		status = http.StatusConflict
	case errors.Is(err, echo.ErrMethodNotAllowed):
		status, err = http.StatusMethodNotAllowed, trace.Refuse("", "method")
	case status == http.StatusServiceUnavailable && !errors.Is(err, errQueueFull):
		err = trace.Refuse("", "unavailable")
	case status == http.StatusUnauthorized:
		err = trace.Refuse("", "unauthorized")
	case status == http.StatusRequestEntityTooLarge:
		err = trace.Refuse("", "too_large")
	case status == http.StatusBadRequest:
		err = trace.Refuse("", "bad_request")
	case status == http.StatusInternalServerError && len(trace.Refusals(err)) > 0:
		status = http.StatusUnprocessableEntity
	}
	if refusals := trace.Refusals(err); len(refusals) > 0 {
		return status, l.ErrorReply(refusals[0])
	}
	return status, i18n.ErrorReply{Error: i18n.ErrorDetail{Code: strings.TrimPrefix(key, "problem."), Message: l.T(key) + ". " + l.T(key+".cure")}}
}
