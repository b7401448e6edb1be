package handlers

import (
	"context"
	"net/http"
	"regexp"
	"time"

	"github.com/labstack/echo/v4"

	"asiento/internal/db"
)

// longTimeout replaces App.Timeout for uploads and long routes.
const longTimeout = time.Hour

// longRoute matches the routes whose work grows with a project or a workspace:
// imports, downloads, verification, copies, and moves to another edition.
var longRoute = regexp.MustCompile(`/imports?(/|$)|/(file|export|verify|audit|duplicate|outdated)$|\.(pdf|zip|xlsx|csv)$|:project/editions/`)

// limitTime bounds a request's work. For a long one it also extends the server's time for reading and writing.
func (a *App) limitTime() echo.MiddlewareFunc {
	long := map[string]bool{}
	for _, rt := range a.routes() {
		long[rt.path] = long[rt.path] || rt.fileBytes > 0 || longRoute.MatchString(rt.path)
	}
	for _, op := range a.operations() {
		long[apiRoot+op.Path] = longRoute.MatchString(op.Path)
	}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if a.Timeout == 0 {
				return next(c)
			}
			outer := c.Request().Context()
			ctx, limit := outer, a.Timeout
			if long[c.Path()] {
				ctx, limit = db.WithoutTimeouts(ctx), max(limit, longTimeout)
				// These fail only on a connection that has gone.
				connection := http.NewResponseController(c.Response().Writer)
				_ = connection.SetReadDeadline(time.Now().Add(limit))
				_ = connection.SetWriteDeadline(time.Now().Add(limit + a.Timeout))
			}
			ctx, cancel := context.WithTimeout(ctx, limit)
			defer cancel()
			c.SetRequest(c.Request().WithContext(ctx))
			err := next(c)
			c.SetRequest(c.Request().WithContext(outer)) // the error page is drawn after the time is up
			return err
		}
	}
}
