package e2e

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"

	"asiento/internal/handlers/proxytest"
)

// proxyTo passes requests on to a running app, as a reverse proxy does.
func proxyTo(t *testing.T, a *app) http.Handler {
	t.Helper()
	target, err := url.Parse(a.URL)
	check(t, err)
	return proxytest.Whole(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		r.SetURL(target)
		r.Out.Host = r.In.Host
	}})
}

func TestTypedTextOutlastsAnOutage(t *testing.T) {
	a, b := startApp(t), newBrowser(t)
	var outage atomic.Pointer[http.HandlerFunc]
	sound := proxyTo(t, a)
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if fail := outage.Load(); fail != nil {
			fail.ServeHTTP(w, r)
		} else {
			sound.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(proxy.Close)
	a.URL = proxy.URL
	setUp(b, a)
	startShaft(b)
	enter6210(b, "1 kN")

	for _, c := range []struct {
		name, notice string
		fail         http.HandlerFunc
	}{
		{"no reply", "does not answer", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }},
		{"a 503 that is marked as the server's", "Try again.", func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("HX-Retarget", "#problem")
			w.Header().Set("HX-Reswap", "innerHTML")
			http.Error(w, "Try again.", http.StatusServiceUnavailable)
		}},
		{"a proxy's 503", "does not answer", func(w http.ResponseWriter, _ *http.Request) {
			http.Error(w, "<h1>Service Unavailable</h1>", http.StatusServiceUnavailable)
		}},
	} {
		b.settle()
		outage.Store(&c.fail)
		b.Fill(field("positions.a.radial_N"), "4 kN")
		b.WaitText("#problem", c.notice)
		b.WaitText("#results.stale", "Ø50 j6")
		b.Fill("#save-note", c.name)
		b.Click("#save")
		if notice, load, note := b.Text("#problem"), b.Value(field("positions.a.radial_N")), b.Value("#save-note"); !strings.Contains(notice, c.notice) || load != "4 kN" || note != c.name {
			t.Errorf("%s left the notice %q, the load %q and the note %q", c.name, notice, load, note)
		}
	}
	for _, problem := range b.takeProblems() {
		if !strings.Contains(problem, "Failed to load resource") && !strings.Contains(problem, "Failed to fetch") {
			t.Errorf("browser console: %s", problem)
		}
	}

	outage.Store(nil)
	b.Fill(field("speed_rpm"), "1450")
	b.WaitText("#results:not(.stale)", "Ø50 k6")
	if notice := b.Text("#problem"); notice != "" {
		t.Errorf("the server answers, and the corner still says %q", notice)
	}
	b.Submit("#save")
	b.WaitText("#save-state", "Saved as revision 1")
}
