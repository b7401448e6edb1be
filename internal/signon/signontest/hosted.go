package signontest

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"net/url"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
)

// Shape is the hosted provider whose claims a [Hosted] one sends.
type Shape int

const (
	// Google sends email_verified, ignores a request for a fresh login, and sends no auth_time.
	Google Shape = iota
	// Entra sends xms_edov in place of email_verified, and sets iat five minutes back.
	Entra
	// Okta has email_verified in the user info alone, and false, as for a directory's user.
	Okta
)

// Hosted is a provider on loopback with no login page: [Hosted.Answer] stands for the login.
type Hosted struct {
	Issuer string
	// SessionAge is the seconds since the person authenticated.
	SessionAge atomic.Int64

	shape Shape
	key   *rsa.PrivateKey
}

type hostedClaims struct {
	Issuer   string `json:"iss,omitempty"`
	Audience string `json:"aud,omitempty"`
	Subject  string `json:"sub"`
	Nonce    string `json:"nonce,omitempty"`
	IssuedAt int64  `json:"iat,omitempty"`
	Expiry   int64  `json:"exp,omitempty"`
	AuthTime int64  `json:"auth_time,omitempty"`
	Email    string `json:"email"`
	Verified *bool  `json:"email_verified,omitempty"`
	Domain   *bool  `json:"xms_edov,omitempty"`
}

var signingKey = sync.OnceValues(func() (*rsa.PrivateKey, error) { return rsa.GenerateKey(rand.Reader, 2048) })

// StartHosted serves a provider of a shape until the test ends.
func StartHosted(t testing.TB, shape Shape) *Hosted {
	t.Helper()
	key, err := signingKey()
	if err != nil {
		t.Fatal(err)
	}
	h, mux := &Hosted{shape: shape, key: key}, http.NewServeMux()
	mux.HandleFunc("/.well-known/openid-configuration", func(w http.ResponseWriter, _ *http.Request) {
		sendJSON(w, map[string]string{
			"issuer": h.Issuer, "authorization_endpoint": h.Issuer + "/authorize", "token_endpoint": h.Issuer + "/token",
			"jwks_uri": h.Issuer + "/keys", "userinfo_endpoint": h.Issuer + "/userinfo",
		})
	})
	mux.HandleFunc("/keys", func(w http.ResponseWriter, _ *http.Request) {
		sendJSON(w, jose.JSONWebKeySet{Keys: []jose.JSONWebKey{{Key: &key.PublicKey}}})
	})
	mux.HandleFunc("/token", h.token)
	mux.HandleFunc("/userinfo", h.userInfo)
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	h.Issuer = server.URL
	return h
}

// Answer is the query with which the provider sends back the person with an address.
func (h *Hosted) Answer(request *url.URL, email string) string {
	code := url.Values{"email": {email}, "nonce": {request.Query().Get("nonce")}}.Encode()
	return url.Values{"code": {code}, "state": {request.Query().Get("state")}}.Encode()
}

func (h *Hosted) token(w http.ResponseWriter, r *http.Request) {
	code, _ := url.ParseQuery(r.FormValue("code")) // Answer made it
	now, email := time.Now().Unix(), code.Get("email")
	c := hostedClaims{
		Issuer: h.Issuer, Audience: ClientID, Subject: "of " + email, Nonce: code.Get("nonce"),
		IssuedAt: now, Expiry: now + 3600, AuthTime: now - h.SessionAge.Load(), Email: email,
	}
	switch h.shape {
	case Google:
		c.AuthTime, c.Verified = 0, new(true)
	case Entra:
		c.IssuedAt, c.Domain = now-300, new(true)
	case Okta:
	}
	idToken, err := h.sign(&c)
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	sendJSON(w, map[string]string{"token_type": "Bearer", "access_token": email, "id_token": idToken})
}

func (h *Hosted) sign(c *hostedClaims) (string, error) {
	payload, err := json.Marshal(c)
	if err != nil {
		return "", err
	}
	signer, err := jose.NewSigner(jose.SigningKey{Algorithm: jose.RS256, Key: h.key}, nil)
	if err != nil {
		return "", err
	}
	signed, err := signer.Sign(payload)
	if err != nil {
		return "", err
	}
	return signed.CompactSerialize()
}

func (h *Hosted) userInfo(w http.ResponseWriter, r *http.Request) {
	email := r.Header.Get("Authorization")[len("Bearer "):]
	c := hostedClaims{Subject: "of " + email, Email: email}
	if h.shape == Okta {
		c.Verified = new(false)
	}
	sendJSON(w, c)
}

func sendJSON[T any](w http.ResponseWriter, reply T) {
	w.Header().Set("Content-Type", "application/json")
	if err := json.NewEncoder(w).Encode(reply); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}
