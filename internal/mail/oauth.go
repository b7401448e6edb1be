package mail

import (
	"context"
	"fmt"
	"net/url"
	"strings"
	"sync"

	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"
)

// OAuth gets the access tokens of XOAUTH2: with the refresh token if there is one, else with the client's credentials alone.
type OAuth struct {
	TokenURL, ClientID, ClientSecret, Scope string
	// RefreshToken is replaced when the provider sends a new one.
	RefreshToken string

	mu      sync.Mutex
	current *oauth2.Token
}

// token gives an access token that has not expired.
func (o *OAuth) token(ctx context.Context) (string, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.current.Valid() {
		return o.current.AccessToken, nil
	}
	request := clientcredentials.Config{TokenURL: o.TokenURL, ClientID: o.ClientID, ClientSecret: o.ClientSecret, Scopes: strings.Fields(o.Scope)}
	if o.RefreshToken != "" {
		request.EndpointParams = url.Values{"grant_type": {"refresh_token"}, "refresh_token": {o.RefreshToken}}
	}
	ctx, cancel := context.WithTimeout(ctx, stepTimeout)
	defer cancel()
	token, err := request.Token(ctx)
	if err != nil {
		return "", fmt.Errorf("no access token: %s", without(err.Error(), o.ClientSecret, o.RefreshToken))
	}
	if o.current = token; o.RefreshToken != "" && token.RefreshToken != "" {
		o.RefreshToken = token.RefreshToken
	}
	return token.AccessToken, nil
}

// forget drops the access token, which may have been revoked before its time.
func (o *OAuth) forget() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.current = nil
}
