package mailtest

import (
	"crypto/rand"
	"fmt"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"

	"github.com/emersion/go-smtp"

	"asiento/internal/mail"
)

// Tokens is an OAuth 2 token endpoint. Only its newest access token opens the mail server, and a refresh token works once.
type Tokens struct {
	mu              sync.Mutex
	access, refresh string
	issued, seconds int
}

// UseOAuth has the server and its Settings use XOAUTH2, with tokens that last some seconds.
// An empty refresh token means the flow of client credentials.
func (s *Server) UseOAuth(t testing.TB, refresh string, seconds int) *Tokens {
	s.tokens = &Tokens{refresh: refresh, seconds: seconds}
	endpoint := httptest.NewServer(s.tokens)
	t.Cleanup(endpoint.Close)
	s.Settings.Login, s.Settings.Password = mail.XOAuth2, ""
	s.Settings.OAuth = &mail.OAuth{TokenURL: endpoint.URL, ClientID: user, ClientSecret: password, Scope: "send", RefreshToken: refresh}
	return s.tokens
}

func (k *Tokens) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	k.mu.Lock()
	defer k.mu.Unlock()
	grant := "client_credentials"
	if k.refresh != "" {
		grant = "refresh_token"
	}
	w.Header().Set("Content-Type", "application/json")
	if r.PostFormValue("client_id") != user || r.PostFormValue("client_secret") != password || r.PostFormValue("scope") != "send" ||
		r.PostFormValue("grant_type") != grant || r.PostFormValue("refresh_token") != k.refresh {
		w.WriteHeader(http.StatusBadRequest)
		_, _ = fmt.Fprintf(w, `{"error": "invalid_client", "error_description": %q}`, "not "+r.PostFormValue("client_secret"))
		return
	}
	k.issued++
	if k.access = rand.Text(); k.refresh != "" {
		k.refresh = rand.Text()
	}
	_, _ = fmt.Fprintf(w, `{"token_type": "Bearer", "access_token": %q, "refresh_token": %q, "expires_in": %d}`, k.access, k.refresh, k.seconds)
}

// Issued counts the access tokens so far.
func (k *Tokens) Issued() int {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.issued
}

// Revoke ends the access token before its time.
func (k *Tokens) Revoke() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.access = rand.Text()
}

func (k *Tokens) admits(response []byte) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	return string(response) == "user="+user+"\x01auth=Bearer "+k.access+"\x01\x01"
}

// exchange is the server's side of a login method.
type exchange func(response []byte) (challenge []byte, done bool, err error)

func (e exchange) Next(response []byte) (challenge []byte, done bool, err error) { return e(response) }

func (s *session) xoauth2(response []byte) (challenge []byte, done bool, err error) {
	if s.admitted = s.server.tokens.admits(response); !s.admitted {
		return nil, true, smtp.ErrAuthFailed
	}
	return nil, true, nil
}
