package main

import (
	"cmp"
	"errors"
	"net/netip"
	"net/url"
	"strconv"
	"strings"

	"asiento/internal/handlers"
	"asiento/internal/signon"
)

// signOnProvider reads the settings of single sign-on. Without any it is nil.
func (c *console) signOnProvider(baseURL string) (*signon.Provider, error) {
	p := &signon.Provider{
		Issuer:       c.getenv("ASIENTO_OIDC_ISSUER"),
		ClientID:     c.getenv("ASIENTO_OIDC_CLIENT_ID"),
		ClientSecret: c.getenv("ASIENTO_OIDC_CLIENT_SECRET"),
		RedirectURL:  baseURL + handlers.SignOnCallback,
	}
	domains := strings.ToLower(c.getenv("ASIENTO_OIDC_TRUSTED_DOMAINS"))
	p.TrustedDomains = strings.Fields(strings.ReplaceAll(domains, ",", " "))
	var requiredErr error
	p.Required, requiredErr = strconv.ParseBool(cmp.Or(c.getenv("ASIENTO_OIDC_REQUIRED"), "false"))
	issuer, err := url.Parse(p.Issuer)
	switch {
	case requiredErr != nil:
		return nil, errors.New("ASIENTO_OIDC_REQUIRED: give true or false")
	case strings.ContainsAny(domains, "@*/:;"):
		return nil, errors.New("ASIENTO_OIDC_TRUSTED_DOMAINS: give whole domains with commas, such as example.com,example.org")
	case p.Issuer == "" && p.ClientID == "" && p.ClientSecret == "" && !p.Required:
		return nil, nil
	case err != nil || issuer.Hostname() == "" || issuer.User != nil || !isProtected(issuer):
		return nil, errors.New("ASIENTO_OIDC_ISSUER: give the provider's issuer, such as https://login.example.com; http is for loopback only")
	case p.ClientID == "":
		return nil, errors.New("ASIENTO_OIDC_CLIENT_ID: give the id under which this site is registered at the provider")
	case baseURL == "":
		return nil, errors.New("--base-url (ASIENTO_BASE_URL): single sign-on needs the site's address, for the way back from the provider")
	}
	p.Name = cmp.Or(c.getenv("ASIENTO_OIDC_NAME"), issuer.Hostname())
	return p, nil
}

// isProtected reports whether nobody on the network can read or change what goes to an address.
func isProtected(u *url.URL) bool {
	ip, _ := netip.ParseAddr(u.Hostname()) // a name gives the zero address, which is not loopback
	return u.Scheme == "https" || u.Scheme == "http" && (u.Hostname() == "localhost" || ip.IsLoopback())
}
