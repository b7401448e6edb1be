package handlers

import (
	"maps"
	"net/http"
	"strings"
	"testing"

	"asiento/internal/auth"
	"asiento/internal/db"
)

// design6210 is the least that gives a first answer.
const design6210 = `{"rotating_ring":"inner","speed_rpm":1500,"positions":[{"id":"a","name":"A","role":"locating","code":"6210","radial_N":4100}]}`

func allRules() map[string]rule {
	all := rules()
	maps.Copy(all, apiRules())
	return all
}

// apiRules are rules for the API, where each caller comes with a token of their own workspace and a form is JSON.
func apiRules() map[string]rule {
	const (
		project = apiRoot + "/projects/:project"
		shaft   = apiRoot + "/shafts/:shaft"
	)
	return map[string]rule{
		"GET " + apiRoot + "/openapi.json": {who: everyone},
		"GET " + apiRoot + "/calc":         {who: everyone},
		"POST " + apiRoot + "/calc/:tool":  {who: everyone, form: `{"size_mm":50,"class":"k6"}`},
		"GET " + apiRoot + "/me":           {who: viewerUp},
		"GET " + apiRoot + "/decisions":    {who: viewerUp, form: "code=6210"},
		"GET " + apiRoot + "/recheck":      {who: viewerUp},
		"GET " + apiRoot + "/projects":     {who: viewerUp},
		"POST " + apiRoot + "/projects":    {who: designerUp, form: `{"name":"New"}`},

		"GET " + project:                        {who: viewerUp},
		"PATCH " + project:                      {who: designerUp, form: `{"name":"New"}`},
		"POST " + project + "/archive":          {who: designerUp},
		"POST " + project + "/unarchive":        {who: designerUp},
		"GET " + project + "/file":              {who: viewerUp},
		"GET " + project + "/shafts":            {who: viewerUp},
		"POST " + project + "/shafts":           {who: designerUp, form: `{"name":"New"}`},
		"GET " + project + "/reviews":           {who: viewerUp},
		"GET " + apiRoot + "/reviews/:review":   {who: viewerUp},
		"GET " + project + "/releases":          {who: viewerUp},
		"GET " + project + "/releases/:release": {who: viewerUp},

		"GET " + shaft:                        {who: viewerUp},
		"GET " + shaft + "/revisions":         {who: viewerUp},
		"POST " + shaft + "/revisions":        {who: designerUp, form: `{"base":1,"input":` + design6210 + `}`},
		"GET " + shaft + "/revisions/:number": {who: viewerUp},
		"POST " + shaft + "/evaluate":         {who: designerUp, form: `{"input":` + design6210 + `}`},
	}
}

// apiToken is made at the first call for an actor.
func (w *world) apiToken(a db.Actor) auth.Token {
	return once(w.tokens, "api "+a.ID, func() auth.Token {
		token := auth.NewToken().ForAPI()
		return must(token, w.db.AddAPIToken(w.ctx, a, "Script", token))
	})
}

func (w *world) apiTokenID() string {
	must(0, w.db.AddAPIToken(w.ctx, w.admin, "To revoke", auth.NewToken()))
	return must(w.db.APITokens(w.ctx, w.admin))[0].ID
}

// withToken turns a call into one of the API. Every caller also sends the admin's cookie, which must count for nothing.
func (w *world) withToken(c *call, a db.Actor) {
	c.visitor = w.visitorOf(w.admin)
	if a.ID == "" {
		return
	}
	c.visitor.header.Set("Authorization", "Bearer "+string(w.apiToken(a)))
	if a.WorkspaceID != w.admin.WorkspaceID {
		c.role = auth.Admin // a token names its workspace itself
	}
	if c.role == "" { // removed, and the token with them
		c.name, c.who = "nobody", anyAccount
	}
}

func isAPI(route string) bool { return strings.Contains(route, apiRoot) }

func TestATokenOpensNoPage(t *testing.T) {
	w := newSite(t).world()
	v := w.visitorOf(db.Actor{})
	v.header.Set("Authorization", "Bearer "+string(w.apiToken(w.admin)))
	v.get("/w/" + w.admin.WorkspaceID + "/tokens").is(http.StatusSeeOther)
	v.header.Set("Authorization", "Bearer "+string(w.token(w.admin)))
	v.get(apiRoot + "/me").is(http.StatusUnauthorized)
}
