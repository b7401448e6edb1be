package handlers

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/labstack/echo/v4"

	"asiento/internal/auth"
	"asiento/internal/calc/tool"
	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/openapi"
	"asiento/internal/projectfile"
)

// apiRoot begins every address of the API. What is under it may grow, and must not otherwise change.
const apiRoot = "/api/v1"

// operation is a route of the API with its description. The workspace is the token's.
type operation struct {
	openapi.Operation
	access access
	handle func(*request) error
}

// reads is a GET whose answer is an Out.
func reads[Out any](id, path string, who access, summary string, handle func(*request) (Out, error), query ...openapi.Parameter) operation {
	op := acts(id, http.MethodGet, path, who, summary, handle)
	op.Query = query
	return op
}

// acts is an operation without a body. A handler may set another status than 200.
func acts[Out any](id, method, path string, who access, summary string, handle func(*request) (Out, error)) operation {
	described := openapi.Operation{Method: method, Path: path, ID: id, Summary: summary, Answer: reflect.TypeFor[Out]()}
	return operation{described, who, func(r *request) error {
		out, err := handle(r)
		if err != nil {
			return err
		}
		return r.sendJSON(r.Response().Status, out)
	}}
}

// takes is an operation whose body is an In.
func takes[In, Out any](id, method, path string, who access, summary string, handle func(*request, *In) (Out, error), statuses ...int) operation {
	op := acts(id, method, path, who, summary, func(r *request) (out Out, err error) {
		var in In
		body, err := r.jsonBody()
		if err == nil {
			err = tool.Decode(body, &in)
		}
		if err != nil {
			return out, err
		}
		return handle(r, &in)
	})
	op.Body, op.Statuses = reflect.TypeFor[In](), statuses
	return op
}

func (a *App) operations() []operation {
	return slices.Concat(
		[]operation{reads("getMe", "/me", viewers, "Who the token acts as", showMe), a.projectFileOperation()},
		a.projectOperations(),
		a.shaftOperations(),
		a.reviewOperations(),
		a.decisionOperations(),
		[]operation{a.recheckOperation()},
	)
}

// addAPI adds the API's routes. They need no defence against cross-site forms, since no cookie counts there.
func (a *App) addAPI(e *echo.Echo) {
	operations := append(a.operations(), toolList())
	described := toolDescriptions()
	for _, op := range operations {
		if op.access != anyone {
			op.Role = string(op.access)
		}
		described = append(described, op.Operation)
	}
	document := sync.OnceValues(func() ([]byte, error) { return openapi.Document(apiRoot, described) })
	describe := func(r *request) error {
		text, err := document()
		if err != nil {
			return err
		}
		return r.JSONBlob(http.StatusOK, text)
	}
	for _, op := range append(operations,
		operation{openapi.Operation{Method: http.MethodGet, Path: "/openapi.json"}, anyone, describe},
		operation{openapi.Operation{Method: http.MethodPost, Path: "/calc/:tool"}, anyone, runTool},
	) {
		op.handle = a.queues.around(op.Method, op.Path, op.handle)
		e.Add(op.Method, apiRoot+op.Path, a.guardAPI(op))
	}
}

// guardAPI is guard for a token.
func (a *App) guardAPI(op operation) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := requestOf(c)
		r.keepSecret()
		refusal := a.admitToken(r, op.access)
		if err := cmp.Or(a.rates.check(r), refusal); err != nil {
			return err
		}
		if slices.ContainsFunc(c.ParamValues(), func(value string) bool { return !storable(value) }) {
			return db.ErrNotFound
		}
		if err := checkQuery(r, op.Query); err != nil {
			return err
		}
		r.Response().Status = http.StatusOK
		return op.handle(r)
	}
}

// admitToken refuses a dead token even where none is needed, so that its holder notices.
func (a *App) admitToken(r *request, rule access) error {
	scheme, token, _ := strings.Cut(r.Request().Header.Get(echo.HeaderAuthorization), " ")
	switch bearer := strings.EqualFold(scheme, "Bearer"); {
	case !bearer && rule == anyone:
		return nil
	case !bearer:
		return errLoggedOut
	}
	var err error
	r.Actor, err = a.DB.TokenActor(r.ctx(), auth.Token(strings.TrimSpace(token)))
	switch {
	case errors.Is(err, db.ErrNotFound):
		return errLoggedOut
	case err == nil && a.mustLink(r):
		return errMustLink
	case err == nil && rule != anyone && !r.Actor.Role.AtLeast(auth.Role(rule)):
		return errForbidden
	}
	return err
}

// checkQuery refuses a parameter that would have no effect: a misspelt filter must not widen a list.
func checkQuery(r *request, known []openapi.Parameter) error {
	query, err := url.ParseQuery(r.QueryString())
	if err != nil {
		return errors.Join(err, errBadRequest)
	}
	var names []string
	for _, p := range known {
		names = append(names, p.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(query)) {
		switch {
		case !slices.Contains(names, name):
			return trace.Refuse(name, "unknown_parameter", trace.Text("choices", strings.Join(names, ", ")))
		case len(query[name]) > 1:
			return trace.Refuse(name, "repeated")
		}
	}
	return nil
}

// jsonBody reads the body, whatever type it claims to have, since curl calls it a form.
func (r *request) jsonBody() ([]byte, error) {
	body, err := io.ReadAll(tool.Text(r.Request().Body))
	if err != nil {
		err = errors.Join(err, errBadRequest)
	}
	return body, err
}

func (r *request) sendJSON(status int, answer any) error {
	text, err := projectfile.Marshal(answer)
	if err != nil {
		return err
	}
	return r.JSONBlob(status, append(text, '\n'))
}

// created marks the answer as that of something new at a path.
func (r *request) created(path string) {
	r.Response().Status = http.StatusCreated
	r.Response().Header().Set(echo.HeaderLocation, apiRoot+path)
}

// queryNumber reads a whole number from 1 to high; it is 0 if it is left out.
func (r *request) queryNumber(name string, high int) (int, error) {
	text := r.QueryParam(name)
	n, err := strconv.Atoi(cmp.Or(text, "0"))
	if text != "" && (err != nil || n < 1 || n > high) {
		return 0, trace.Refuse(name, "whole_number", trace.Exact("low", 1, trace.None), trace.Exact("high", float64(high), trace.None))
	}
	return n, nil
}

// queryFlag reads true or false; it is false if it is left out.
func (r *request) queryFlag(name string) (bool, error) {
	text := cmp.Or(r.QueryParam(name), "false")
	return text == "true", trace.OneOf(name, text, "true", "false")
}

// nextPage is the address of this request with one parameter changed.
func (r *request) nextPage(name, value string) string {
	query := maps.Clone(r.QueryParams())
	query.Set(name, value)
	return r.Request().URL.EscapedPath() + "?" + query.Encode()
}

// each converts a list.
func each[From, To any](list []From, convert func(*From) To) []To {
	converted := make([]To, len(list))
	for i := range list {
		converted[i] = convert(&list[i])
	}
	return converted
}

type apiName struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

type apiMe struct {
	ID        string    `json:"id"`
	Name      string    `json:"name"`
	Email     string    `json:"email"`
	Role      auth.Role `json:"role"`
	Workspace apiName   `json:"workspace"`
}

func showMe(r *request) (apiMe, error) {
	me := &r.Actor
	return apiMe{me.ID, me.Name, me.Email, me.Role, apiName{me.WorkspaceID, me.WorkspaceName}}, nil
}
