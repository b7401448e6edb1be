package handlers

import (
	"net/http"
	"strings"
	"testing"
)

func TestFirstRunHappensOnce(t *testing.T) {
	s := newSite(t)
	late := s.visitor().get("/setup")
	refused := s.visitor().get("/").submit("/setup", "name", "Example", "email", "nobody", "password", "short").is(http.StatusUnprocessableEntity)
	if refused.refusal("email") == "" || refused.refusal("password") == "" || refused.refusal("workspace") == "" || refused.value("name") != "Example" {
		t.Errorf("the form must mark its fields and keep the name: %s", refused.text("form"))
	}
	s.founder()
	late.submit("/setup", "name", "Late", "email", "late@example.com", "password", password, "workspace", "Late").is(http.StatusNotFound)
	if p := s.visitor().get("/setup"); p.path != "/login" {
		t.Errorf("set-up is still offered at %s", p.path)
	}
}

// A bare proxy on the server's machine adds no header, so its requests are just like these.
func TestAStrangerCannotClaimTheFirstRun(t *testing.T) {
	s := newSite(t)
	token := must(s.app.DB.FirstRunToken(t.Context()))
	var p *page
	for _, address := range []string{"/", "/setup", SetUpPath("guess")} {
		shown := s.visitor().get(address).ok()
		p = shown.submit("/setup", "name", "N", "email", "n@example.com", "password", password, "workspace", "W").is(http.StatusUnprocessableEntity)
		if p.refusal("token") == "" || strings.Contains(shown.body+p.body, token) {
			t.Fatalf("%s: the token must be asked for, and not shown", address)
		}
	}
	linked := s.visitor().get(SetUpPath(token))
	if linked.path != "/setup" || linked.Find("[name=token]:not([type=hidden])").Length() > 0 || linked.header.Get("Cache-Control") != "no-store" {
		t.Errorf("the link must lead to an uncached page that has no token in its address and asks for none: %s", linked.path)
	}
	p.submit("/setup", "token", token, "password", password).ok().has("h1", "Projects")
}

func TestLogInAndOut(t *testing.T) {
	s := newSite(t)
	home := s.founder().home
	v := s.visitor()
	login := v.get(home + "/projects/new")
	wrong := login.submit("/login", "email", "admin@example.com", "password", "not the password").is(http.StatusUnprocessableEntity)
	unknown := login.submit("/login", "email", "nobody@example.com", "password", password).is(http.StatusUnprocessableEntity)
	if wrong.refusal("password") == "" || wrong.refusal("password") != unknown.refusal("password") {
		t.Error("a wrong password and an unknown address must read alike")
	}
	p := login.submit("/login", "email", " Admin@Example.com", "password", password).ok().has("h1", "New project")

	stolen := s.visitor()
	stolen.client.Jar.SetCookies(mustParse(t, s.url), v.client.Jar.Cookies(mustParse(t, s.url)))
	stolen.get(home).has("h1", "Projects")
	p.submit("/logout").has("h1", "Log in")
	stolen.get(home).has("h1", "Log in")
}

func TestRedirectsStayOnTheSite(t *testing.T) {
	for _, address := range []string{"//example.com", "https://example.com", `/\example.com`, "/\t/example.com", ""} {
		if got := localPath(address); got != "/" {
			t.Errorf("%q leads to %q", address, got)
		}
	}
}

func TestFormsFromOtherSitesAreRefused(t *testing.T) {
	v := newSite(t).founder()
	p := v.get(v.home + "/projects/new")
	p.submit("/projects", "name", "Forged", "_csrf", "guess").is(http.StatusForbidden)
	v.header.Set("Sec-Fetch-Site", "cross-site")
	p.submit("/projects", "name", "Forged").is(http.StatusForbidden)
	v.get(v.home).lacks("main", "Forged")
	if policy := p.header.Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'self'") || strings.Contains(policy, "unsafe") {
		t.Errorf("policy: %s", policy)
	}
}
