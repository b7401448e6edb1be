package handlers

import (
	"context"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
	"asiento/internal/db"
)

// rule is what the walk expects of a route. The rules are in rules_test.go.
type rule struct {
	who  audience
	form string
}

type audience string

const (
	everyone      audience = "everyone"
	noOne         audience = "no one"
	linkHolder    audience = "whoever has the link" // which none of the callers has
	itsLinkHolder audience = "the account that has the link"
	anyAccount    audience = "any account"
	itsOwner      audience = "the account that it belongs to" // the fixtures are the admin's
	viewerUp      audience = "viewer"
	designerUp    audience = "designer"
	reviewerUp    audience = "reviewer"
	adminOnly     audience = "admin"
)

// standing is a member's rank, stated here apart from the application's own order.
func standing(role string) int {
	return slices.Index([]audience{viewerUp, designerUp, reviewerUp, adminOnly}, audience(role))
}

// scope is how far inside a workspace the thing is that a fixture names.
type scope int

const (
	anywhere scope = iota
	inWorkspace
	inProject
)

type fixture struct {
	scope scope
	make  func(*world) string
}

func fixed(value string) func(*world) string { return func(*world) string { return value } }

const secret = "Confidential"

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// world is a workspace whose members and content are made as they are asked for.
type world struct {
	*site
	ctx    context.Context
	db     *db.DB
	admin  db.Actor
	actors map[string]db.Actor
	tokens map[string]auth.Token
	values map[string]string
}

func (s *site) world() *world {
	w := &world{site: s, ctx: s.t.Context(), db: s.app.DB, actors: map[string]db.Actor{}, tokens: map[string]auth.Token{}, values: map[string]string{}}
	w.admin = w.found("Example Admin")
	return w
}

func uniqueAccount(name string) db.NewUser {
	u := account(name)
	u.Email = db.NewID() + "." + u.Email
	return u
}

// once keeps what build makes for a key.
func once[T any](made map[string]T, key string, build func() T) T {
	if _, ok := made[key]; !ok {
		made[key] = build()
	}
	return made[key]
}

func (w *world) found(name string) db.Actor {
	return once(w.actors, name, func() db.Actor { return must(w.db.AddFounder(w.ctx, uniqueAccount(name), "Works of "+name)) })
}

func (w *world) add(name string, role auth.Role) db.Actor {
	return once(w.actors, name, func() db.Actor { return must(w.db.AddMember(w.ctx, w.admin.WorkspaceID, uniqueAccount(name), role)) })
}

// member is the caller who has a role.
func (w *world) member(role auth.Role) db.Actor {
	if role == auth.Admin {
		return w.admin
	}
	return w.add("Example "+string(role), role)
}

func (w *world) token(a db.Actor) auth.Token {
	return once(w.tokens, a.ID, func() auth.Token {
		return must(w.db.StartLogin(w.ctx, db.Credentials{User: a.User, PasswordHash: passwordHash()}, ""))
	})
}

// visitorOf is logged in as an actor, if that is somebody, and does not follow redirects.
func (w *world) visitorOf(a db.Actor) *visitor {
	v := w.visitor()
	v.client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	v.header.Set("Sec-Fetch-Site", "same-origin")
	if a.ID != "" {
		v.client.Jar.SetCookies(mustParse(w.t, w.url), []*http.Cookie{{Name: loginCookie, Value: string(w.token(a))}})
	}
	return v
}

func (w *world) value(key string) string {
	return once(w.values, key, func() string { return fixtures()[key].make(w) })
}

// caller is one kind of visitor.
type caller struct {
	name string
	// role is the one in the workspace that the address names.
	role auth.Role
	// reach is how far the caller gets into the world's workspace.
	reach scope
	actor func(*world) db.Actor
}

func callers() []caller {
	stranger := func(w *world) db.Actor { return w.found("Example Stranger") }
	all := []caller{
		{"nobody", "", anywhere, func(*world) db.Actor { return db.Actor{} }},
		{"the admin of another workspace, under this one's id", "", anywhere, stranger},
		{"the admin of another workspace, under their own id", auth.Admin, anywhere, stranger},
		{"a removed admin", "", anywhere, func(w *world) db.Actor {
			return once(w.actors, "removed", func() db.Actor {
				a := w.add("Example Leaver", auth.Admin)
				w.apiToken(a)
				return must(a, w.db.RemoveMember(w.ctx, w.admin, a.ID))
			})
		}},
		{"a reviewer not named on the project", auth.Reviewer, inWorkspace, func(w *world) db.Actor { return w.add("Example Outsider", auth.Reviewer) }},
	}
	for _, role := range []auth.Role{auth.Viewer, auth.Designer, auth.Reviewer, auth.Admin} {
		all = append(all, caller{"the " + string(role), role, inProject, func(w *world) db.Actor { return w.member(role) }})
	}
	return all
}

// call is a request that is ready to send.
type call struct {
	caller
	rule
	route, method, address, body string
	visitor                      *visitor
	scope                        scope
}

var placeholder = regexp.MustCompile(`[\w-]*/:\w+|\{\w+\}`)

// prepare puts fixtures into a route and its form.
func (w *world) prepare(route string, r rule, c caller) call {
	actor := c.actor(w)
	next := call{caller: c, rule: r, route: route, visitor: w.visitorOf(actor)}
	fill := func(found string) string {
		step, name, inPath := strings.Cut(found, "/:")
		prefix := step + "/"
		if !inPath {
			name, prefix = strings.Trim(found, "{}"), ""
		}
		switch {
		case name == "workspace" && c.role != "":
			return prefix + actor.WorkspaceID
		case name == "workspace":
			return prefix + w.admin.WorkspaceID
		case fixtures()[prefix+name].make != nil:
			name = prefix + name
		case fixtures()[name].make == nil:
			w.t.Fatalf("%s: add a fixture for %q in rules_test.go", route, name)
		}
		next.scope = max(next.scope, fixtures()[name].scope)
		return prefix + w.value(name)
	}
	next.method, next.address, _ = strings.Cut(placeholder.ReplaceAllStringFunc(route, fill), " ")
	next.body = placeholder.ReplaceAllStringFunc(r.form, fill)
	if isAPI(route) {
		w.withToken(&next, actor)
	}
	return next
}

// want is the status that turns the caller away, or 0 if they are allowed.
func (c *call) want() int {
	switch {
	case c.who == everyone:
		return 0
	case c.who == noOne, c.who == linkHolder:
		return http.StatusNotFound
	case c.name == "nobody":
		return http.StatusUnauthorized
	case c.who == anyAccount, c.who == itsOwner && c.name == "the admin":
		return 0
	case c.who == itsOwner, c.who == itsLinkHolder, c.role == "":
		return http.StatusNotFound
	case standing(string(c.role)) < standing(string(c.who)):
		return http.StatusForbidden
	case c.reach < c.scope:
		return http.StatusNotFound
	}
	return 0
}

// check sends the request and compares the reply with the rule.
func (c *call) check(t *testing.T) {
	t.Helper()
	var p *page
	if c.method == http.MethodGet {
		p = c.visitor.get(c.address + "?" + c.body)
	} else {
		p = c.visitor.do(c.method, c.address, "application/x-www-form-urlencoded", strings.NewReader(c.body))
	}
	status, want := p.status, c.want()
	if to, _ := url.Parse(p.header.Get("Location")); to.Path == "/login" && to.Query().Has("next") {
		status = http.StatusUnauthorized
	}
	turnedAway := status == http.StatusUnauthorized || status == http.StatusForbidden || status == http.StatusNotFound
	switch {
	case want != 0 && status != want:
		t.Errorf("%s as %s: status %d, want %d", c.route, c.name, status, want)
	case want == 0 && (turnedAway || c.form != "" && status >= http.StatusBadRequest):
		t.Errorf("%s as %s must be allowed: status %d, %.200s", c.route, c.name, status, p.text("h1, .message strong"))
	}
	if c.reach < inProject && strings.Contains(p.body, secret) {
		t.Errorf("%s shows the restricted project to %s", c.route, c.name)
	}
}

// contents returns a function that sums up every row of every table, but for when a token was last used.
func (s *site) contents() func() string {
	conn := s.connect()
	var query string
	err := conn.QueryRow(s.t.Context(), `
		SELECT 'SELECT md5(string_agg(t, '''' ORDER BY t)) FROM (' ||
		       string_agg(format('SELECT (to_jsonb(t) - ''last_used_at'')::text AS t FROM %I t', tablename), ' UNION ALL ') || ') r'
		FROM pg_tables WHERE schemaname = current_schema()`).Scan(&query)
	must(query, err)
	return func() (sum string) {
		err := conn.QueryRow(s.t.Context(), query).Scan(&sum)
		return must(sum, err)
	}
}

// connect reaches the database behind the application's back.
func (s *site) connect() *pgx.Conn {
	conn := must(pgx.Connect(s.t.Context(), s.databaseURL))
	s.t.Cleanup(func() { _ = conn.Close(context.Background()) })
	return conn
}

func TestEveryRouteHasAStatedRule(t *testing.T) {
	unused := allRules()
	for _, r := range new(App).Router().Routes() {
		route := r.Method + " " + r.Path
		if unused[route].who == "" {
			t.Errorf("%q has no rule: add a row in rules_test.go", route)
		}
		delete(unused, route)
	}
	for route := range unused {
		t.Errorf("%q has a rule, but is no route", route)
	}
}

func TestEveryRouteKeepsItsRuleForEveryCaller(t *testing.T) {
	s, all := newSite(t), allRules()
	w, contents := s.world(), s.contents()
	var harmless, changing []call
	for _, route := range slices.Sorted(maps.Keys(all)) {
		for _, c := range callers() {
			if next := w.prepare(route, all[route], c); next.method == http.MethodGet || next.want() != 0 {
				harmless = append(harmless, next)
			} else {
				changing = append(changing, next)
			}
		}
	}
	before := contents()
	for _, c := range harmless {
		c.check(t)
		if after := contents(); after != before {
			t.Errorf("%s as %s changed the database", c.route, c.name)
			before = after
		}
	}
	for _, c := range changing { // each in a world of its own, since it may archive, remove or log out
		next := s.world().prepare(c.route, c.rule, c.caller)
		next.check(t)
	}
	t.Logf("%d routes; %d reading or refused calls, %d changing ones", len(all), len(harmless), len(changing))
}
