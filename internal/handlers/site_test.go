package handlers

import (
	"io"
	"log/slog"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"

	"asiento/internal/db"
	"asiento/internal/db/dbtest"
)

func TestMain(m *testing.M) { os.Exit(dbtest.Main(m)) }

const password = "an example password"

// site is the real router on a private database.
type site struct {
	t           testing.TB
	app         *App
	router      http.Handler
	url         string
	databaseURL string
}

func newSite(t testing.TB) *site {
	t.Helper()
	s := &site{t: t, databaseURL: dbtest.URL(t)}
	database, err := db.Open(t.Context(), s.databaseURL)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(database.Close)
	s.app = &App{DB: database, Log: slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))}
	s.router = s.app.Router()
	server := httptest.NewServer(s.router)
	t.Cleanup(server.Close)
	s.url = server.URL
	return s
}

// visitor is a browser without script.
type visitor struct {
	*site
	client *http.Client
	header http.Header
	// home is the address of the visitor's workspace, once logged in.
	home string
}

func (s *site) visitor() *visitor {
	jar, _ := cookiejar.New(nil)
	return &visitor{site: s, client: &http.Client{Jar: jar}, header: http.Header{}}
}

// setUpLink is the path of the link that the server prints.
func (s *site) setUpLink() string { return SetUpPath(must(s.app.DB.FirstRunToken(s.t.Context()))) }

// founder sets the site up, and is its admin.
func (s *site) founder() *visitor {
	s.t.Helper()
	v := s.visitor()
	v.home = v.get(s.setUpLink()).submit("/setup", "name", "Example Admin", "email", "admin@example.com", "password", password, "workspace", "Example Works").ok().path
	return v
}

func (s *site) logIn(email string) *visitor {
	s.t.Helper()
	v := s.visitor()
	v.home = v.get("/login").submit("/login", "email", email, "password", password).ok().path
	return v
}

// page is a reply, after any redirects.
type page struct {
	*goquery.Document
	v      *visitor
	status int
	path   string
	header http.Header
	body   string
}

// do fails the test on a server error or a missing message.
func (v *visitor) do(method, address, contentType string, body io.Reader) *page {
	v.t.Helper()
	request, err := http.NewRequest(method, v.url+address, body)
	if err != nil {
		v.t.Fatal(err)
	}
	request.Header = v.header.Clone()
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	if host := v.header.Get("Host"); host != "" {
		request.Host = host
	}
	reply, err := v.client.Do(request)
	if err != nil {
		v.t.Fatal(err)
	}
	defer reply.Body.Close()
	content, _ := io.ReadAll(reply.Body)
	p := &page{v: v, status: reply.StatusCode, path: reply.Request.URL.Path, header: reply.Header, body: string(content)}
	p.Document, _ = goquery.NewDocumentFromReader(strings.NewReader(p.body))
	if p.status == http.StatusInternalServerError {
		v.t.Fatalf("%s %s: status %d", method, address, p.status)
	}
	if i := strings.Index(p.body, "⟦"); i >= 0 {
		v.t.Errorf("%s %s lacks a message: %.80s", method, address, p.body[i:])
	}
	return p
}

func (v *visitor) get(address string) *page {
	v.t.Helper()
	return v.do(http.MethodGet, address, "", nil)
}

func (v *visitor) send(address string, values url.Values) *page {
	v.t.Helper()
	return v.do(http.MethodPost, address, "application/x-www-form-urlencoded", strings.NewReader(values.Encode()))
}

// values gives the address and content of the page's form whose address ends
// in action, with the name and value pairs put in.
func (p *page) values(action string, pairs ...string) (string, url.Values) {
	p.v.t.Helper()
	f := p.Find(`form[method=post][action$="` + action + `"]`).First()
	if f.Length() == 0 {
		p.v.t.Fatalf("%s (%d) has no form for %s: %.600s", p.path, p.status, action, p.text("main"))
	}
	values := url.Values{}
	for _, e := range f.Find("input[name], select[name], textarea[name]").EachIter() {
		name := e.AttrOr("name", "")
		switch {
		case e.Is("select:has([selected])"):
			values.Add(name, e.Find("[selected]").AttrOr("value", ""))
		case e.Is("select"):
			values.Add(name, e.Find("option").AttrOr("value", ""))
		case e.Is("textarea"):
			values.Add(name, e.Text())
		case !e.Is("[type=checkbox], [type=radio]") || e.Is("[checked]"):
			values.Add(name, e.AttrOr("value", ""))
		}
	}
	for i := 0; i < len(pairs); i += 2 {
		values.Set(pairs[i], pairs[i+1])
	}
	return f.AttrOr("action", ""), values
}

func (p *page) submit(action string, pairs ...string) *page {
	p.v.t.Helper()
	return p.v.send(p.values(action, pairs...))
}

// edit presses a button of the shaft page.
func (p *page) edit(button string, pairs ...string) *page {
	p.v.t.Helper()
	return p.submit(path.Base(p.path), append(pairs, "_do", button)...)
}

// follow opens the first link that matches.
func (p *page) follow(css string) *page {
	p.v.t.Helper()
	address, ok := p.Find(css).Attr("href")
	if !ok {
		p.v.t.Fatalf("%s has no link %s", p.path, css)
	}
	return p.v.get(address)
}

func (p *page) text(css string) string { return strings.Join(strings.Fields(p.Find(css).Text()), " ") }

func (p *page) value(field string) string { return p.Find(`[name="`+field+`"]`).AttrOr("value", "") }

// refusal is the message at a field.
func (p *page) refusal(field string) string { return p.text(`[id="f-` + field + `-m"] strong`) }

func (p *page) is(status int) *page {
	p.v.t.Helper()
	if p.status != status {
		p.v.t.Fatalf("%s: status %d, want %d: %.600s", p.path, p.status, status, p.text("[role=alert], .message strong, h1"))
	}
	return p
}

func (p *page) ok() *page { p.v.t.Helper(); return p.is(http.StatusOK) }

func (p *page) has(css string, texts ...string) *page {
	p.v.t.Helper()
	for _, text := range texts {
		if got := p.text(css); !strings.Contains(got, text) {
			p.v.t.Errorf("%s: %s lacks %q: %.900s", p.path, css, text, got)
		}
	}
	return p
}

func (p *page) lacks(css string, texts ...string) *page {
	p.v.t.Helper()
	for _, text := range texts {
		if strings.Contains(p.text(css), text) {
			p.v.t.Errorf("%s: %s must not have %q", p.path, css, text)
		}
	}
	return p
}

func (v *visitor) newProject(name string) *page {
	v.t.Helper()
	return v.get(v.home+"/projects/new").submit("/projects", "name", name).ok()
}

// newShaft is called on a project's page.
func (p *page) newShaft(name string) *page {
	p.v.t.Helper()
	return p.submit("/shafts", "name", name).ok()
}

// with6210 is the five-input first answer, followed by more pairs.
func with6210(more ...string) []string {
	return append([]string{"positions.a.code", "6210", "positions.a.radial_N", "4 kN", "speed_rpm", "1500"}, more...)
}

// savedShaft makes a project with one shaft on a 6210, and returns the shaft page.
func (v *visitor) savedShaft(project string) *page {
	v.t.Helper()
	return v.newProject(project).newShaft("Rotor").edit("save", with6210()...).ok()
}

func mustParse(t testing.TB, address string) *url.URL {
	t.Helper()
	u, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	return u
}
