package main

import (
	"path"
	"strings"
	"testing"

	"asiento/internal/auth"
	"asiento/internal/db"
	"asiento/internal/db/dbtest"
)

func TestUsersAreManagedFromAnEmptyDatabaseOn(t *testing.T) {
	url := dbtest.URL(t)
	user := func(status int, stdin, line, want string) string {
		t.Helper()
		got := asiento(t, url, stdin, strings.Fields("user "+line)...)
		if got.status != status || !strings.Contains(got.out+got.errOut, want) {
			t.Fatalf("%s: want %d and %q: %+v", line, status, want, got)
		}
		return strings.TrimSpace(got.out)
	}
	user(1, "", "reset-password --email a@example.com", "has no account")
	user(1, "", "add --email a@example.com --name A --role viewer", "must be admin")
	user(1, "", "add --email a@example.com", "--name")
	user(1, "", "add --name A", "--email")
	user(1, "", "add --email a@example.com --name A --role boss", "--role")
	user(1, "short\n", "add --email a@example.com --name A --password-stdin", "--password-stdin")
	_, generated, _ := strings.Cut(user(0, "", "add --email A@example.com --name A --workspace Works", "as its admin"), "password: ")
	user(0, " typed password \r\n", "add --email b@example.com --name B --password-stdin", `"Works" as designer`)
	user(1, "", "add --email b@example.com", "already")
	user(0, "", "add --email b@example.com --workspace Second", "keeps its name and password")
	user(1, "", "add --email c@example.com --name C", "Second")
	user(0, "", "add --email a@example.com --workspace second --role reviewer", `"Second" as reviewer`)

	database, err := db.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer database.Close()
	opens := func(email, password string) {
		t.Helper()
		if _, err := database.TryPassword(t.Context(), db.Attempt{Email: email}, password); err != nil {
			t.Errorf("%s with %q: %v", email, password, err)
		}
	}
	opens("a@example.com", generated)
	opens("b@example.com", " typed password ")
	if _, err := database.FirstRunToken(t.Context()); err == nil {
		t.Error("first-run set-up is still open")
	}
	link := user(0, "", "reset-password --email b@example.com --base-url https://asiento.example.com/", "https://asiento.example.com/reset/")
	if u, err := database.ResetUser(t.Context(), auth.Token(path.Base(link))); err != nil || u.Name != "B" {
		t.Errorf("%s: %+v, %v", link, u, err)
	}
	user(0, "", "exempt --email b@example.com --for 2h", "may use its password until")
	user(1, "", "exempt --email b@example.com --for -2h", "--for")
	user(1, "", "signing-link --email b@example.com", "signs with the password that logs it in")
	user(0, "a new password", "reset-password --email b@example.com --password-stdin", "is set")
	opens("b@example.com", "a new password")
}

func TestABaseURLIsASchemeAndAHost(t *testing.T) {
	for _, text := range []string{"example.com", "ftp://example.com", "https://example.com/app", "https://u:p@example.com", "https://example.com?a", "https://"} {
		if got := asiento(t, "", "", "serve", "--base-url", text); got.status != 1 || !strings.Contains(got.errOut, "--base-url") {
			t.Errorf("%s: %+v", text, got)
		}
	}
}
