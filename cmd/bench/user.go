package main

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/PuerkitoBio/goquery"
)

const (
	loadField  = "positions.a.radial_N"
	acceptGzip = "Accept-Encoding: gzip\r\n"
	fromHTMX   = "HX-Request: true\r\n"
)

// user is a logged-in browser with a shaft of its own open.
type user struct {
	number               int
	home, shaft, headers string
	// form is the shaft page's, encoded, without the fields that change.
	form string
	// precedent is the address from which the page fetches it.
	precedent string
	// saves counts those that were sent, compressed or not.
	saves *int
}

func (o *office) newUser(ctx context.Context, app *server, number int) (*user, error) {
	u := &user{number: number, home: "/w/" + o.designer.WorkspaceID, saves: new(0)}
	u.shaft = u.home + "/shafts/" + o.shafts[number]
	u.headers = "Cookie: login=" + string(o.login) + "\r\nSec-Fetch-Site: same-origin\r\nAccept-Language: en-GB,en;q=0.9\r\n"
	body, err := app.fetch(ctx, u.open()())
	if err != nil {
		return nil, err
	}
	page, err := goquery.NewDocumentFromReader(body)
	if err != nil {
		return nil, err
	}
	values := url.Values{}
	for _, e := range page.Find("#editor").Find("input[name], select[name], textarea[name]").EachIter() {
		if !e.Is("[type=checkbox]") || e.Is("[checked]") {
			values.Add(e.AttrOr("name", ""), valueOf(e))
		}
	}
	if !values.Has(loadField) || page.Find("#answer-inner").Length() == 0 {
		return nil, errors.New("the shaft page does not show the motor")
	}
	values.Del(loadField)
	values.Del("_base")
	u.form, u.precedent = values.Encode(), page.Find("#precedent").AttrOr("data-precedent", "")
	return u, nil
}

func valueOf(field *goquery.Selection) string {
	switch {
	case field.Is("select:has([selected])"):
		return field.Find("[selected]").AttrOr("value", "")
	case field.Is("select"):
		return field.Find("option").AttrOr("value", "")
	case field.Is("textarea"):
		return field.Text()
	}
	return field.AttrOr("value", "")
}

// compressing is the same user with a browser that accepts gzip.
func (u user) compressing() *user {
	u.headers += acceptGzip
	return &u
}

func (u *user) open() sender {
	get := request(http.MethodGet, u.shaft, u.headers, "")
	return func() []byte { return get }
}

// edited is the form on a revision, with a load that differs from one n to the next.
func (u *user) edited(base, n int) string {
	return u.form + "&_base=" + strconv.Itoa(base) + "&" + loadField + "=" + strconv.Itoa(3301+n%500)
}

func (u *user) recalculate() sender {
	n := 0
	return func() []byte {
		n++
		return request(http.MethodPost, u.shaft+"/calculate", u.headers+fromHTMX, u.edited(1, n))
	}
}

func (u *user) search() sender {
	code := codes(u.number)
	return func() []byte {
		return request(http.MethodGet, u.home+"/search?q="+url.QueryEscape(code()), u.headers, "")
	}
}

func (u *user) save() sender {
	return func() []byte {
		*u.saves++
		return request(http.MethodPost, u.shaft, u.headers+fromHTMX, u.edited(*u.saves, *u.saves)+"&_do=save")
	}
}

// work repeats a busy minute: twelve edits, of which four change the precedent; a save and the page after it; a search.
func (u *user) work() sender {
	edit, precedent := u.recalculate(), func() []byte { return request(http.MethodGet, u.precedent, u.headers+fromHTMX, "") }
	minute := append(slices.Repeat([]sender{edit, edit, edit, precedent}, 4), u.save(), u.open(), precedent, u.search())
	n := u.number
	return func() []byte {
		n++
		return minute[n%len(minute)]()
	}
}
