package handlers

import (
	"bytes"
	"encoding/json"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/db"
	"asiento/internal/db/dbtest"
	"asiento/internal/handlers/proxytest"
)

// serveAgain serves the site's changed application. The function returned ends that, and gives its log.
func (s *site) serveAgain() func() string {
	var log bytes.Buffer
	s.app.Log = slog.New(slog.NewJSONHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	server := httptest.NewServer(s.app.Router())
	s.t.Cleanup(server.Close)
	s.url = server.URL
	return func() string { server.Close(); return log.String() }
}

func TestTheLogHasIdsAndPatternsAndNoSecrets(t *testing.T) {
	s := newSite(t)
	finish := s.serveAgain()
	v := s.founder()
	link := mustParse(t, v.get(v.home+"/members").submit("/members", "email", "new@example.com", "role", "viewer").ok().text("#secret")).Path
	s.visitor().get(link).ok()
	s.visitor().get("/login").submit("/login", "email", "admin@example.com", "password", "a mistyped password")
	v.get(v.home + "/search?q=Confidential").ok()
	v.get("/shared/sharedtoken")
	v.header.Set("Authorization", "Bearer apitoken")
	v.get(apiRoot + "/me")
	v.do("ODDMETHOD", "/login", "", nil)
	missing := v.get("/nowhere/straytoken").is(http.StatusNotFound)
	id, log := missing.header.Get("X-Request-Id"), finish()
	if id == "" || missing.text("#request-id") != id || !strings.Contains(log, `"request":"`+id+`"`) || !strings.Contains(log, `"route":"/join/:token"`) {
		t.Errorf("id %q, on the page %q, log:\n%s", id, missing.text("#request-id"), log)
	}
	secrets := []string{password, "mistyped", path.Base(link), "Confidential", "sharedtoken", "apitoken", "straytoken", "ODDMETHOD", "example.com"}
	for _, cookie := range v.client.Jar.Cookies(mustParse(t, s.url)) {
		secrets = append(secrets, cookie.Value)
	}
	for _, text := range secrets {
		if strings.Contains(log, text) {
			t.Errorf("the log has %q", text)
		}
	}
	for line := range strings.Lines(log) {
		if !json.Valid([]byte(line)) {
			t.Errorf("not JSON: %s", line)
		}
	}
}

func TestOnlyATrustedProxyIsBelieved(t *testing.T) {
	for _, c := range []struct {
		name, trusted, baseURL, client string
		secure                         bool
	}{
		{"trusted", "127.0.0.1/32", "", "203.0.113.9", true},
		{"another is trusted", "192.0.2.0/24", "", "127.0.0.1", false},
		{"base URL only", "", "https://asiento.example.com", "127.0.0.1", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newSite(t)
			admin := s.world().admin
			if _, network, err := net.ParseCIDR(c.trusted); err == nil {
				s.app.TrustedProxies = []*net.IPNet{network}
			}
			s.app.BaseURL = c.baseURL
			finish := s.serveAgain()
			target := mustParse(t, s.url)
			cookies := make(chan *http.Cookie, 100)
			proxy := httptest.NewTLSServer(proxytest.Whole(&httputil.ReverseProxy{
				Rewrite: func(r *httputil.ProxyRequest) {
					r.SetURL(target)
					r.SetXForwarded()
					r.Out.Host = r.In.Host
					r.Out.Header.Set("X-Forwarded-For", "198.51.100.1, 203.0.113.9") // the client's own claim, and what the proxy saw
				},
				ModifyResponse: func(r *http.Response) error {
					for _, cookie := range r.Cookies() {
						cookies <- cookie
					}
					return nil
				},
			}))
			defer proxy.Close()
			v := s.visitor()
			s.url, v.client.Transport = proxy.URL, proxy.Client().Transport
			home := v.get("/login").submit("/login", "email", admin.Email, "password", password).ok()
			invited := v.get(home.path+"/members").submit("/members", "email", "new@example.com", "role", "viewer").ok()
			if link := invited.text("#secret"); strings.HasPrefix(link, "https://") != c.secure || !strings.HasPrefix(link, c.baseURL) {
				t.Errorf("link %s", link)
			}
			if hsts := home.header.Get("Strict-Transport-Security"); (hsts != "") != (c.baseURL != "") {
				t.Errorf("HSTS %q", hsts)
			}
			seen := map[string]bool{}
			for len(cookies) > 0 {
				cookie := <-cookies
				if seen[cookie.Name] = true; cookie.Secure != c.secure {
					t.Errorf("cookie %s: Secure is %t", cookie.Name, cookie.Secure)
				}
			}
			if log := finish(); !seen["_csrf"] || !seen[loginCookie] || !strings.Contains(log, `"client":"`+c.client+`"`) || strings.Contains(log, "198.51") {
				t.Errorf("cookies %v, log:\n%s", seen, log)
			}
		})
	}
}

func TestWhileTheDatabaseIsAwayPagesSaySoAndKeepWhatWasTyped(t *testing.T) {
	s := newSite(t)
	v := s.founder()
	shaft := v.savedShaft("Pump")
	name, outside := must(pgx.ParseConfig(s.databaseURL)).Database, must(pgx.Connect(t.Context(), dbtest.EmptyURL(t)))
	defer outside.Close(t.Context())
	must(outside.Exec(t.Context(), `ALTER DATABASE `+name+` ALLOW_CONNECTIONS false`))
	must(outside.Exec(t.Context(), `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1`, name))

	const away = http.StatusServiceUnavailable
	v.get(v.home).is(away).has("h1", "database is not available")
	v.get("/readyz").is(away)
	v.get("/healthz").ok()
	unsent := shaft.edit("save", "speed_rpm", "1750").is(away).has("h1", "database is not available")
	v.header.Set("HX-Request", "true")
	if p := shaft.edit("save", "speed_rpm", "1750").is(away); p.header.Get("HX-Retarget") != "#problem" || p.Find("form").Length() > 0 {
		t.Errorf("the form would be replaced by %s", p.body)
	}
	v.header = http.Header{"Authorization": {"Bearer any"}}
	if p := v.get(apiRoot + "/me").is(away); !strings.Contains(p.body, `"unavailable"`) || p.header.Get("Retry-After") == "" {
		t.Errorf("%v %s", p.header, p.body)
	}

	must(outside.Exec(t.Context(), `ALTER DATABASE `+name+` ALLOW_CONNECTIONS true`))
	v.get("/readyz").ok()
	if got := unsent.submit(path.Base(shaft.path)).ok().value("speed_rpm"); got != "1750" || s.count("shaft_revisions") != 2 {
		t.Errorf("the speed is %q", got)
	}
}

func TestTimeOutsEndOrdinaryWorkAndSpareLongWork(t *testing.T) {
	s := newSite(t)
	v := s.founder()
	project := v.newProject("Pump")
	s.execute(`CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(1.2); RETURN NULL; END $$;
		CREATE TRIGGER dawdle BEFORE INSERT ON projects EXECUTE FUNCTION dawdle()`)
	address, values := v.get(v.home+"/projects/new").values("/projects", "name", "Fan")
	s.app.Timeout, s.app.DB = time.Second, must(db.Limits{Statement: time.Second}.Open(t.Context(), s.databaseURL))
	t.Cleanup(s.app.DB.Close)
	s.serveAgain()
	if p := v.send(address, values).is(http.StatusServiceUnavailable).has("h1", "in time"); p.value("name") != "Fan" {
		t.Error("what was typed is lost")
	}
	v.client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	v.send(project.path+"/duplicate", url.Values{"_csrf": values["_csrf"]}).is(http.StatusSeeOther)
}
