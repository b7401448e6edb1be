package e2e

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"
	"github.com/jackc/pgx/v5/pgxpool"

	"asiento/internal/db/local"
)

// postgres is a server that outlives the applications on it, and starts again when it is killed.
type postgres struct {
	*local.Server
	t    *testing.T
	dir  string
	pool *pgxpool.Pool
}

func startPostgres(t *testing.T) *postgres {
	t.Helper()
	dir, err := os.MkdirTemp("", "asiento-e2e-")
	check(t, err)
	t.Cleanup(func() { check(t, os.RemoveAll(dir)) })
	check(t, os.Chmod(dir, 0o711)) // under root, PostgreSQL's user passes through
	server, err := local.Open(t.Context(), dir, slog.New(slog.DiscardHandler))
	check(t, err)
	t.Cleanup(func() { check(t, server.Close()) })
	pool, err := pgxpool.New(t.Context(), server.URL())
	check(t, err)
	t.Cleanup(pool.Close)
	return &postgres{server, t, dir, pool}
}

func (p *postgres) newApp() *app {
	a := newApp(p.t)
	a.DatabaseURL = p.URL()
	return a
}

func (p *postgres) count(from string, args ...any) (n int) {
	p.t.Helper()
	check(p.t, p.pool.QueryRow(p.t.Context(), `SELECT count(*) FROM `+from, args...).Scan(&n))
	return n
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for began := time.Now(); !done(); time.Sleep(pollInterval) {
		if t.Failed() || time.Since(began) > appTimeout {
			t.Fatal("gave up waiting for " + what)
		}
	}
}

// client is a browser without script, behind a balancer: server is asked where each request goes.
type client struct {
	http.Client
	server func() string
}

func newClient(server func() string) *client {
	jar, _ := cookiejar.New(nil)
	stay := func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &client{http.Client{Jar: jar, CheckRedirect: stay, Timeout: appTimeout}, server}
}

// reply is a page or a redirect. After an error, each further step only hands it on.
type reply struct {
	*goquery.Document
	client         *client
	path, location string
	err            error
}

// statusError is a reply of 400 or above.
type statusError struct {
	status int
	text   string
}

func (e *statusError) Error() string { return fmt.Sprintf("status %d: %s", e.status, e.text) }

func (c *client) read(response *http.Response, err error) *reply {
	if err != nil {
		return &reply{err: err}
	}
	defer response.Body.Close()
	r := &reply{client: c, path: response.Request.URL.Path, location: response.Header.Get("Location")}
	if r.Document, r.err = goquery.NewDocumentFromReader(response.Body); r.err == nil && response.StatusCode >= http.StatusBadRequest {
		r.err = &statusError{response.StatusCode, r.path + ": " + r.Find("h1, [role=alert], .message strong").Text()}
	}
	return r
}

func (c *client) get(address string) *reply { return c.read(c.Get(c.server() + address)) }

// follow goes on through redirects.
func (r *reply) follow() *reply {
	for r.err == nil && r.location != "" {
		r = r.client.get(r.location)
	}
	return r
}

// submit sends the form whose address ends in action, with the name and value pairs put in.
func (r *reply) submit(action string, pairs ...string) *reply {
	if r.err != nil {
		return r
	}
	form, values := r.Find(`form[method=post][action$="`+action+`"]`).First(), url.Values{}
	if form.Length() == 0 {
		return &reply{err: &statusError{http.StatusOK, r.path + " has no form for " + action}}
	}
	for _, e := range form.Find("input[name]:not([type=checkbox]):not([type=radio]), input[checked], select[name]").EachIter() {
		value := e.AttrOr("value", e.Find("option[selected]").AttrOr("value", e.Find("option").AttrOr("value", "")))
		values.Add(e.AttrOr("name", ""), value)
	}
	for i := 0; i < len(pairs); i += 2 {
		values.Set(pairs[i], pairs[i+1])
	}
	return r.client.read(r.client.PostForm(r.client.server()+form.AttrOr("action", ""), values))
}

// setUp makes the first account, who may approve their own work, and returns the workspace's address.
func (c *client) setUp(t *testing.T, a *app) string {
	t.Helper()
	home := c.get("/setup").submit("/setup", "token", strings.TrimPrefix(a.setUpPath(), "/setup/"),
		"name", "Example Admin", "email", "admin@example.com", "password", password, "workspace", "Example Works").follow()
	check(t, home.err)
	check(t, c.get(home.path+"/review-rules").submit("/review-rules", "checks", "0", "approvals", "1", "team_of_one", "yes").err)
	return home.path
}

// machine is a project with one shaft.
type machine struct {
	*client
	project, shaft string
}

func (c *client) newMachine(t *testing.T, home, name string) machine {
	t.Helper()
	project := c.get(home+"/projects/new").submit("/projects", "name", name).follow()
	shaft := project.submit("/shafts", "name", "Rotor").follow()
	check(t, shaft.err)
	return machine{c, project.path, shaft.path}
}

// save makes a revision whose note is n. Speed and load hold the digits of n, so every save changes the design, and the bearing can stand them.
func (m machine) save(n int) error {
	return m.get(m.shaft).submit(m.shaft, "positions.a.code", "6210", "positions.a.radial_N", fmt.Sprint(1000+n/1000),
		"speed_rpm", fmt.Sprint(1000+n%1000), "_note", fmt.Sprint(n), "_do", "save").err
}

// release submits the machine and approves it. It returns the digest signed.
func (m machine) release() (digest string, err error) {
	form := m.get(m.project + "/reviews/new")
	if form.err != nil {
		return "", form.err
	}
	review := form.submit("/reviews", "approved", form.Find(`[name="approved"]`).AttrOr("value", "")).follow()
	signed := review.submit("/sign", "meaning", "approved", "password", password)
	if signed.err != nil {
		return "", signed.err
	}
	if !strings.Contains(signed.location, "done=released") {
		return "", &statusError{http.StatusSeeOther, "the signature led to " + signed.location}
	}
	return review.Find(`[name="digest"]`).AttrOr("value", ""), nil
}
