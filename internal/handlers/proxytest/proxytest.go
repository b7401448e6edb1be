// Package proxytest helps tests to put a reverse proxy before the application.
package proxytest

import (
	"bytes"
	"io"
	"net/http"
)

// Whole reads each request before it is passed on, as nginx does.
//
// Without it httputil.ReverseProxy now and then cuts a quick reply short: its server closes the
// request's body when the reply begins, and its client, still looking for that body's end, hangs up.
func Whole(proxy http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(r.Body)
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		proxy.ServeHTTP(w, r)
	})
}
