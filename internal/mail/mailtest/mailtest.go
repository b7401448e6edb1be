// Package mailtest runs a real SMTP server on loopback, and keeps what it is sent.
package mailtest

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"log"
	"mime"
	"mime/quotedprintable"
	"net"
	"net/http/httptest"
	netmail "net/mail"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"

	"asiento/internal/mail"
)

// Message is a mail as its reader sees it.
type Message struct {
	// To are the recipients of the envelope, with a space between them.
	To, Subject, Body string
	Header            netmail.Header
}

// Server is a running server. With TLS it wants a login.
type Server struct {
	// Settings are those that reach it.
	Settings mail.Server
	// Down has it hang up on every connection.
	Down atomic.Bool
	// Refusal, unless it is zero, is its reply code for every recipient.
	Refusal atomic.Int64
	// AtRcpt and AtText, unless they are nil, are its answers to every recipient and to every text.
	AtRcpt, AtText atomic.Pointer[smtp.SMTPError]
	// OnlyLogin has it offer PLAIN and LOGIN, but take only LOGIN.
	OnlyLogin atomic.Bool

	tokens *Tokens

	mu       sync.Mutex
	received []Message
}

const user, password = "asiento", "an example SMTP password"

// Start serves until the test ends.
func Start(t testing.TB, security mail.Security) *Server {
	t.Helper()
	donor := httptest.NewTLSServer(nil) // of a certificate for loopback
	donor.Close()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	address, _ := listener.Addr().(*net.TCPAddr)
	s := &Server{Settings: mail.Server{Host: "127.0.0.1", Port: address.Port, Security: security, Roots: x509.NewCertPool()}}
	s.Settings.Roots.AddCert(donor.Certificate())
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) {
		return &session{server: s, admitted: security == mail.None}, nil
	}))
	server.ErrorLog = log.New(io.Discard, "", 0)
	listener = door{listener, s}
	if security != mail.None {
		server.TLSConfig = &tls.Config{Certificates: donor.TLS.Certificates}
		s.Settings.User, s.Settings.Password = user, password
	}
	if security == mail.TLS {
		listener = tls.NewListener(listener, server.TLSConfig)
	}
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { _, _ = server.Close(), listener.Close() })
	return s
}

// Take returns and forgets what has come.
func (s *Server) Take() []Message {
	s.mu.Lock()
	defer s.mu.Unlock()
	received := s.received
	s.received = nil
	return received
}

type door struct {
	net.Listener
	server *Server
}

func (d door) Accept() (net.Conn, error) {
	for {
		conn, err := d.Listener.Accept()
		if err != nil || !d.server.Down.Load() {
			return conn, err
		}
		_ = conn.Close()
	}
}

type session struct {
	server   *Server
	admitted bool
	to       []string
}

func (s *session) Reset() { s.to = nil }

func (*session) Logout() error { return nil }

func (*session) AuthMechanisms() []string { return []string{sasl.Plain, sasl.Login, "XOAUTH2"} }

func (s *session) Auth(method string) (sasl.Server, error) {
	switch {
	case method == "XOAUTH2" && s.server.tokens != nil:
		return exchange(s.xoauth2), nil
	case method == sasl.Login:
		return s.login(), nil
	case s.server.OnlyLogin.Load():
		return nil, smtp.ErrAuthUnknownMechanism
	}
	return sasl.NewPlainServer(func(_, name, secret string) error {
		if s.admitted = name == user && secret == password; !s.admitted {
			return smtp.ErrAuthFailed
		}
		return nil
	}), nil
}

// login asks for the name and then for the password.
func (s *session) login() exchange {
	var given []string
	return func(response []byte) ([]byte, bool, error) {
		if len(response) > 0 {
			given = append(given, string(response))
		}
		if len(given) < 2 {
			return []byte([]string{"Username:", "Password:"}[len(given)]), false, nil
		}
		if s.admitted = given[0] == user && given[1] == password; !s.admitted {
			return nil, true, smtp.ErrAuthFailed
		}
		return nil, true, nil
	}
}

func (s *session) Mail(string, *smtp.MailOptions) error {
	if !s.admitted {
		return smtp.ErrAuthRequired
	}
	return nil
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	if code := s.server.Refusal.Load(); code != 0 {
		return &smtp.SMTPError{Code: int(code), Message: "not this recipient"}
	}
	if answer := s.server.AtRcpt.Load(); answer != nil {
		return answer
	}
	s.to = append(s.to, to)
	return nil
}

func (s *session) Data(r io.Reader) error {
	if answer := s.server.AtText.Load(); answer != nil {
		return answer
	}
	m, err := netmail.ReadMessage(r)
	if err != nil {
		return err
	}
	subject, subjectErr := new(mime.WordDecoder).DecodeHeader(m.Header.Get("Subject"))
	body, bodyErr := io.ReadAll(quotedprintable.NewReader(m.Body))
	s.server.mu.Lock()
	defer s.server.mu.Unlock()
	s.server.received = append(s.server.received, Message{strings.Join(s.to, " "), subject, strings.ReplaceAll(string(body), "\r\n", "\n"), m.Header})
	return errors.Join(subjectErr, bodyErr)
}
