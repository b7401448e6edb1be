// Package signon asks an OpenID Connect provider who someone is, by the
// authorization code flow with PKCE, state and nonce.
package signon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"asiento/internal/auth"
)

const timeout = 10 * time.Second

// googleIssuer takes no request for a fresh login, and documents neither prompt=login nor max_age.
const googleIssuer = "https://accounts.google.com"

// Provider is a provider with this site's registration there. It is not
// contacted until it is needed, so it may be down when the site starts.
type Provider struct {
	// Name is what the pages call it.
	Name                           string
	Issuer, ClientID, ClientSecret string
	RedirectURL                    string
	// TrustedDomains, in lower case, are those whose addresses count as verified whatever the provider says of them.
	TrustedDomains []string
	// Required lets a password do no more than link its account.
	Required bool

	discovered atomic.Pointer[oidc.Provider]
}

// Reauthenticates is false for a provider that is known to offer no fresh login.
func (p *Provider) Reauthenticates() bool { return p.Issuer != googleIssuer }

// Attempt is one visit to the provider. Its nonce and PKCE verifier follow
// from a secret that only the browser holds, so any replica can finish it.
type Attempt struct {
	Browser auth.Token
	State   string
}

// Key names the attempt, and is another in any other browser.
func (a Attempt) Key() auth.Token { return a.Browser.Derive("key", a.State) }

func (a Attempt) nonce() string { return string(a.Browser.Derive("nonce", a.State)) }

// verifier is two tokens, since PKCE wants at least 43 characters.
func (a Attempt) verifier() string {
	return string(a.Browser.Derive("verifier 1", a.State) + a.Browser.Derive("verifier 2", a.State))
}

// Person is whom the provider vouches for.
type Person struct {
	Issuer, Subject string
	Name            string
	// Email is in lower case. Verified says that the provider vouches for it.
	Email    string
	Verified bool

	answeredAt, authenticatedAt time.Time
}

// AuthenticatedWithin reports whether the person proved who they are in the
// time before the provider answered. It compares two of the provider's own
// times, so its clock need not agree with ours.
func (p *Person) AuthenticatedWithin(d time.Duration) bool {
	const rounding = 2 * time.Second
	age := p.answeredAt.Sub(p.authenticatedAt)
	return -time.Minute <= age && age <= d+rounding
}

// clockReader reads the provider's clock from the Date of its reply, or takes ours where
// there is none. A token's iat is no such reading: Entra ID sets it five minutes back.
type clockReader struct{ read time.Time }

// RoundTrip sends a request as usual.
func (c *clockReader) RoundTrip(request *http.Request) (*http.Response, error) {
	reply, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	if c.read, err = http.ParseTime(reply.Header.Get("Date")); err != nil {
		c.read = time.Now()
	}
	return reply, nil
}

func withClient(ctx context.Context) context.Context {
	return oidc.ClientContext(ctx, &http.Client{Timeout: timeout})
}

func (p *Provider) discover(ctx context.Context) (*oidc.Provider, *oauth2.Config, error) {
	remote := p.discovered.Load()
	if remote == nil {
		var err error
		if remote, err = oidc.NewProvider(ctx, p.Issuer); err != nil {
			return nil, nil, fmt.Errorf("read the provider's configuration: %w", err)
		}
		p.discovered.Store(remote)
	}
	return remote, &oauth2.Config{
		ClientID: p.ClientID, ClientSecret: p.ClientSecret, RedirectURL: p.RedirectURL,
		Endpoint: remote.Endpoint(), Scopes: []string{oidc.ScopeOpenID, "email", "profile"},
	}, nil
}

// URL is where the browser goes. With fresh, the provider is told to
// authenticate the person even if it has a session for them.
func (p *Provider) URL(ctx context.Context, a Attempt, fresh bool) (string, error) {
	_, config, err := p.discover(withClient(ctx))
	if err != nil {
		return "", err
	}
	options := []oauth2.AuthCodeOption{oidc.Nonce(a.nonce()), oauth2.S256ChallengeOption(a.verifier())}
	switch {
	case fresh && p.Reauthenticates():
		options = append(options, oauth2.SetAuthURLParam("prompt", "login"), oauth2.SetAuthURLParam("max_age", "0"))
	case fresh:
		options = append(options, oauth2.SetAuthURLParam("prompt", "select_account"))
	}
	return config.AuthCodeURL(a.State, options...), nil
}

// Finish trades the code that the browser brought back for the person. With
// wantEmail, it asks the user-info endpoint if the ID token has no verified address.
func (p *Provider) Finish(ctx context.Context, a Attempt, code string, wantEmail bool) (Person, error) {
	ctx = withClient(ctx)
	remote, config, err := p.discover(ctx)
	if err != nil {
		return Person{}, err
	}
	var clock clockReader
	tokens, err := config.Exchange(oidc.ClientContext(ctx, &http.Client{Timeout: timeout, Transport: &clock}), code, oauth2.VerifierOption(a.verifier()))
	if refused, ok := errors.AsType[*oauth2.RetrieveError](err); ok { // its text may repeat the code
		return Person{}, fmt.Errorf("the provider refused the code: %s %s", refused.Response.Status, refused.ErrorCode)
	} else if err != nil {
		return Person{}, fmt.Errorf("redeem the code: %w", err)
	}
	raw, _ := tokens.Extra("id_token").(string)
	id, err := remote.Verifier(&oidc.Config{ClientID: p.ClientID}).Verify(ctx, raw)
	if err != nil {
		return Person{}, fmt.Errorf("verify the ID token: %w", err)
	}
	person, err := p.personOf(id, a, clock.read)
	if err == nil && wantEmail && !person.Verified && remote.UserInfoEndpoint() != "" {
		err = p.complete(ctx, &person, remote, tokens)
	}
	return person, err
}

type claims struct {
	Name          string `json:"name"`
	Email         string `json:"email"`
	EmailVerified truth  `json:"email_verified"`
	// DomainOwnerVerified is what Entra ID sends in place of EmailVerified.
	DomainOwnerVerified truth   `json:"xms_edov"`
	AuthTime            float64 `json:"auth_time"`
	AuthorizedParty     string  `json:"azp"`
}

// truth is a claim that some providers send as a boolean, and others as a text.
type truth bool

// UnmarshalJSON takes whatever is not plainly true for false.
func (t *truth) UnmarshalJSON(text []byte) error {
	word := strings.Trim(string(text), `"`)
	*t = truth(strings.EqualFold(word, "true") || word == "1")
	return nil
}

func (p *Provider) verified(c *claims) bool {
	_, domain, _ := strings.Cut(strings.ToLower(c.Email), "@")
	return domain != "" && (bool(c.EmailVerified || c.DomainOwnerVerified) || slices.Contains(p.TrustedDomains, domain))
}

// personOf makes the checks of an ID token that go-oidc leaves to its caller.
func (p *Provider) personOf(id *oidc.IDToken, a Attempt, answeredAt time.Time) (Person, error) {
	var c claims
	switch err := id.Claims(&c); {
	case err != nil:
		return Person{}, fmt.Errorf("read the ID token: %w", err)
	case id.Nonce != a.nonce():
		return Person{}, errors.New("the ID token has another nonce")
	case c.AuthorizedParty != "" && c.AuthorizedParty != p.ClientID:
		return Person{}, errors.New("the ID token is for another client")
	case id.Subject == "" || id.IssuedAt.Unix() <= 0:
		return Person{}, errors.New("the ID token lacks its subject or its time")
	}
	if id.IssuedAt.After(answeredAt) {
		answeredAt = id.IssuedAt
	}
	return Person{
		Issuer: p.Issuer, Subject: id.Subject, Name: c.Name, Email: strings.ToLower(c.Email), Verified: p.verified(&c),
		answeredAt: answeredAt, authenticatedAt: time.Unix(int64(c.AuthTime), 0),
	}, nil
}

func (p *Provider) complete(ctx context.Context, person *Person, remote *oidc.Provider, tokens *oauth2.Token) error {
	info, err := remote.UserInfo(ctx, oauth2.StaticTokenSource(tokens))
	if err != nil {
		return fmt.Errorf("read the user info: %w", err)
	}
	if info.Subject != person.Subject {
		return errors.New("the user info is about another subject")
	}
	var c claims
	err = info.Claims(&c)
	person.Name = cmp.Or(person.Name, c.Name)
	if c.Email != "" { // a verdict counts only for the address that came with it
		person.Email, person.Verified = strings.ToLower(c.Email), p.verified(&c)
	}
	return err
}
