package handlers

import (
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"asiento/internal/auth"
	"asiento/internal/calc/tool"
)

const (
	urlEncoded    = "application/x-www-form-urlencoded"
	multipartForm = "multipart/form-data; boundary=x"
)

// flood is nearly 1 MB of one piece.
func flood(piece string) string { return strings.Repeat(piece, 1_000_000/len(piece)) }

func filePart(content string) string {
	return "--x\r\nContent-Disposition: form-data; name=\"file\"; filename=\"list.csv\"\r\n\r\n" + content + "\r\n--x--\r\n"
}

// refusesCheaply wants a refusal that has a text in it, and takes under 20 MB in client and server together.
func (c *call) refusesCheaply(contentType, body, says string) {
	t := c.visitor.t
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	// A recorder, since a server may hang up on a client that is still sending.
	request, reply := httptest.NewRequest(c.method, c.address, strings.NewReader(body)), httptest.NewRecorder()
	c.visitor.dress(request, contentType)
	c.visitor.router.ServeHTTP(reply, request)
	runtime.ReadMemStats(&after)
	if mb := (after.TotalAlloc - before.TotalAlloc) >> 20; mb >= 20 || reply.Code < 400 || !strings.Contains(reply.Body.String(), says) {
		t.Errorf("%s with %.50q: status %d after %d MB, want %s in %.200s", c.address, body, reply.Code, mb, says, reply.Body)
	}
}

// dress gives a request the visitor's headers and cookies.
func (v *visitor) dress(request *http.Request, contentType string) {
	request.Header = v.header.Clone()
	request.Header.Set("Content-Type", contentType)
	for _, cookie := range v.client.Jar.Cookies(mustParse(v.t, v.url)) {
		request.AddCookie(cookie)
	}
}

func (w *world) asAdmin(route string) call {
	return w.prepare(route, rule{}, callers()[len(callers())-1])
}

// listsOf gives each list of a type by its field, with the text that opens it.
func listsOf(t reflect.Type, field, opening string, found map[string]string) map[string]string {
	switch t.Kind() {
	case reflect.Pointer:
		listsOf(t.Elem(), field, opening, found)
	case reflect.Slice:
		found[field[1:]] = opening + "["
		listsOf(t.Elem(), field+".0", opening+"[", found)
	case reflect.Struct:
		for member := range t.Fields() {
			switch name, _, _ := strings.Cut(member.Tag.Get("json"), ","); {
			case member.Anonymous && name == "":
				listsOf(member.Type, field, opening, found)
			case name != "" && name != "-":
				listsOf(member.Type, field+"."+name, opening+`{"`+name+`":`, found)
			}
		}
	default:
	}
	return found
}

// closed ends the lists and objects that a text opens.
func closed(opening, elements string) string {
	text := opening + elements
	for _, c := range slices.Backward([]byte(opening)) {
		if c == '[' || c == '{' {
			text += string(c + 2)
		}
	}
	return text
}

func TestEveryRouteCountsWhileItReads(t *testing.T) {
	w := newSite(t).world()
	var wide strings.Builder
	for i := range 90_000 {
		fmt.Fprintf(&wide, `"%x":0,`, i)
	}
	tryJSON := func(c call, body reflect.Type) {
		for field, opening := range listsOf(body, "", "", map[string]string{}) {
			c.refusesCheaply("", closed(opening, flood("{},")+"{}"), `"field":"`+field+`"`)
		}
		c.refusesCheaply("", "{"+wide.String()+`"z":0}`, "at most 200 members")
		c.refusesCheaply("", `{"name":`+flood("["), "json_depth")
		c.refusesCheaply("", `{"name":"`+flood("a")+`"}`, "too_long")
	}
	for _, op := range w.app.operations() {
		if op.Body != nil {
			tryJSON(w.asAdmin(op.Method+" "+apiRoot+op.Path), op.Body)
		}
	}
	for _, s := range tool.Signatures() {
		tryJSON(call{method: http.MethodPost, address: apiRoot + "/calc/" + s.Name, visitor: w.visitor()}, s.Question)
	}
	fields, parts := flood("a=1&"), flood("--x\r\nContent-Disposition: form-data; name=a\r\n\r\n1\r\n")+"--x--\r\n"
	for _, route := range slices.Sorted(maps.Keys(allRules())) {
		if strings.HasPrefix(route, http.MethodPost) && !isAPI(route) {
			c := w.asAdmin(route)
			c.refusesCheaply(urlEncoded, fields, "too many fields")
			c.refusesCheaply(multipartForm, parts, "too many fields")
			c.refusesCheaply(urlEncoded, "a="+flood("a")+flood("a"), "too large")
		}
	}
}

func TestQuestionsAtTheLimitsAreAnswered(t *testing.T) {
	v := newSite(t).visitor()
	ask := func(name, opening, element string, n int) *page {
		return v.do(http.MethodPost, apiRoot+"/calc/"+name, "", strings.NewReader(opening+strings.Repeat(element+",", n-1)+element+"]}"))
	}
	const life, oneCase = `{"code":"6210","speed_rpm":1500,"cases":[`, `{"share_percent":0.1,"radial_N":4000}`
	ask("life", life, oneCase, 1000).ok()
	ask("life", life, oneCase, 1001).is(http.StatusUnprocessableEntity).has("body", `"field":"cases"`, "life.too_many")
	ask("design", `{"positions":[`, "{}", 25).is(http.StatusUnprocessableEntity).has("body", `"field":"positions"`, "at most 24")

	// Within the limits, thousands of faults still make one short reply.
	c := call{method: http.MethodPost, address: apiRoot + "/calc/shaft", visitor: v}
	empty := "[" + strings.Repeat("{},", 999) + "{}]"
	c.refusesCheaply("", `{"forces":`+empty+`,"couples":`+empty+`,"masses":`+empty+`,"gears":`+empty+`,"belts":`+empty+`}`, `"error"`)
	c.address = apiRoot + "/calc/life"
	c.refusesCheaply("", `{"code":"6210","cases":`+empty+`}`, `"error"`)
}

// unread fails the test if anyone reads it.
type unread struct{ t *testing.T }

func (u unread) Read([]byte) (int, error) {
	u.t.Error("the upload was read")
	return 0, io.EOF
}

func TestAnUploadIsNotReadBeforeLoginAccessAndRate(t *testing.T) {
	w := newSite(t).world()
	for _, rt := range w.app.routes() {
		if rt.fileBytes == 0 {
			continue
		}
		w.app.RateLimit = 5 // one costly request in ten seconds
		router, address := w.app.Router(), w.asAdmin("POST "+rt.path).address
		send := func(v *visitor, body io.Reader, want int) {
			request, reply := httptest.NewRequest(http.MethodPost, address, body), httptest.NewRecorder()
			v.dress(request, multipartForm)
			if router.ServeHTTP(reply, request); want != 0 && reply.Code != want {
				t.Errorf("%s: status %d, want %d", rt.path, reply.Code, want)
			}
		}
		send(w.visitor(), unread{t}, http.StatusUnauthorized)
		send(w.visitorOf(w.member(auth.Viewer)), unread{t}, http.StatusForbidden)
		if strings.Contains(rt.path, ":project") {
			send(w.visitorOf(w.add("Example Outsider", auth.Reviewer)), unread{t}, http.StatusNotFound)
		}
		send(w.visitorOf(w.admin), strings.NewReader("--x--\r\n"), http.StatusUnprocessableEntity)
		send(w.visitorOf(w.admin), unread{t}, http.StatusTooManyRequests)
	}
}

func TestATemporaryFolderWithoutRoomIsNamedAndNothingIsLeftThere(t *testing.T) {
	w := newSite(t).world()
	c, folder := w.asAdmin("POST "+ws+"/projects/import"), t.TempDir()
	large := filePart(strings.Repeat("x", 33<<20))
	t.Setenv("TMPDIR", folder)
	c.refusesCheaply(multipartForm, large, "f-file")
	if left := must(os.ReadDir(folder)); len(left) > 0 {
		t.Errorf("the upload was left behind: %v", left)
	}
	t.Setenv("TMPDIR", filepath.Join(folder, "missing"))
	c.refusesCheaply(multipartForm, large, "temporary folder is full")
	c.visitor.get(w.asAdmin("GET "+ws+"/projects/:project/file").address).is(http.StatusInsufficientStorage).has("main", "temporary folder")
}

func TestACrowdedProjectFileIsRefusedCheaply(t *testing.T) {
	c := newSite(t).world().asAdmin("POST " + ws + "/projects/import")
	const head = `{"format":"asiento-project","version":1,`
	var wide strings.Builder
	for i := range 200_000 {
		fmt.Fprintf(&wide, `"%x":0,`, i)
	}
	for says, rest := range map[string]string{
		"reviews":                     `"reviews":[` + strings.Repeat("{},", 240_000) + "{}]}",
		"revisions.0.input.positions": `"revisions":[{"input":{"positions":[` + flood("{},") + "{}]}}]}",
		"more than 200 entries":       `"revisions":[{"result":{` + wide.String() + `"z":0}}]}`,
	} {
		c.refusesCheaply(multipartForm, filePart(head+rest), says)
	}
}

func BenchmarkRefusal(b *testing.B) {
	w := newSite(b).world()
	evaluate := w.asAdmin("POST " + apiRoot + "/shafts/:shaft/evaluate")
	anonymous := func(address string) call {
		return call{method: http.MethodPost, address: address, visitor: w.visitor()}
	}
	for name, r := range map[string]struct {
		call
		contentType, body string
	}{
		"supports":  {anonymous(apiRoot + "/calc/shaft"), "", closed(`{"supports":[`, flood("{},")+"{}")},
		"positions": {evaluate, "", closed(`{"input":{"positions":[`, flood("{},")+"{}")},
		"fields":    {anonymous("/login"), urlEncoded, flood("a=1&")},
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				r.refusesCheaply(r.contentType, r.body, "")
			}
		})
	}
}
