// Package mail words what is in the outbox and sends it by SMTP.
package mail

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"strings"
	"time"

	gomail "github.com/wneessen/go-mail"
)

// Security is how the connection to the server is protected.
type Security string

// The kinds of security. StartTLS refuses a server that does not offer it.
const (
	StartTLS Security = "starttls"
	TLS      Security = "tls"
	None     Security = "none"
)

// Login is a method of logging in at the server.
type Login string

// The logins that need more than their name. Automatic takes the strongest one for a password that the server offers.
const (
	Automatic Login = "auto"
	XOAuth2   Login = "xoauth2"
)

// Logins lists the methods.
func Logins() []Login {
	return []Login{Automatic, "plain", "login", "cram-md5", "scram-sha-1", "scram-sha-256", "ntlm", XOAuth2}
}

func (l Login) mechanism() gomail.SMTPAuthType {
	if l == "" || l == Automatic {
		return gomail.SMTPAuthAutoDiscover
	}
	return gomail.SMTPAuthType(strings.ToUpper(string(l)))
}

// stepTimeout bounds connecting, and each exchange with the server after that.
const stepTimeout = 20 * time.Second

// Server is an SMTP server with the account there.
type Server struct {
	Host           string
	Port           int
	Security       Security
	User, Password string
	Login          Login
	// OAuth gives XOAuth2 its tokens. Without it, Password is the token.
	OAuth *OAuth
	// Roots are the authorities for its certificate; nil means the system's.
	Roots *x509.CertPool
}

func (s *Server) options(siteHost, secret string) []gomail.Option {
	options := []gomail.Option{
		gomail.WithTimeout(stepTimeout), gomail.WithHELO(siteHost), gomail.WithPort(s.Port),
		gomail.WithTLSConfig(&tls.Config{ServerName: s.Host, RootCAs: s.Roots, MinVersion: tls.VersionTLS12}),
	}
	switch s.Security {
	case TLS:
		options = append(options, gomail.WithSSL())
	case None:
		options = append(options, gomail.WithTLSPolicy(gomail.NoTLS))
	default:
		options = append(options, gomail.WithTLSPolicy(gomail.TLSMandatory))
	}
	if s.User != "" {
		options = append(options, gomail.WithSMTPAuth(s.Login.mechanism()), gomail.WithUsername(s.User), gomail.WithPassword(secret))
	}
	return options
}

// send delivers a message. Its error is the server's answer, where there is one, without the password or the token.
func (s *Server) send(ctx context.Context, siteHost string, message *gomail.Msg) (err error) {
	secret := s.Password
	if s.OAuth != nil {
		if secret, err = s.OAuth.token(ctx); err != nil {
			return err
		}
	}
	client, err := gomail.NewClient(s.Host, s.options(siteHost, secret)...)
	if err != nil {
		return err
	}
	if err = client.DialAndSendWithContext(ctx, message); err == nil || message.IsDelivered() { // then only the goodbye can have failed
		return nil
	}
	if refusal, ok := errors.AsType[*gomail.SendError](err); ok {
		err = refusal
	} else if s.OAuth != nil { // it ended before the login was through
		s.OAuth.forget()
	}
	answer, _, _ := strings.Cut(err.Error(), ", affected ") // the library adds the recipient and the message's id
	return errors.New(without(answer, secret))
}
