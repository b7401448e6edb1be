package main

import (
	"errors"
	"strings"
	"testing"

	"asiento/internal/mail"
)

// consoleWith has an environment of NAME=value words, whose names lack the prefix ASIENTO_.
func consoleWith(words string) *console {
	settings := map[string]string{}
	for word := range strings.FieldsSeq(words) {
		name, value, _ := strings.Cut(word, "=")
		settings["ASIENTO_"+name] = value
	}
	return &console{getenv: func(name string) string { return settings[name] }}
}

func TestSignOnAndMailSettingsNameWhatIsWrong(t *testing.T) {
	const (
		oidc = "BASE_URL=https://a.example.com OIDC_ISSUER=https://id.example.com OIDC_CLIENT_ID=a OIDC_CLIENT_SECRET=hunter2 "
		smtp = "BASE_URL=https://a.example.com SMTP_HOST=smtp.example.com MAIL_FROM=a@example.com SMTP_USER=a SMTP_PASSWORD=hunter2 "
	)
	for words, want := range map[string]string{
		"":                                      "",
		oidc + smtp:                             "",
		oidc + "OIDC_ISSUER=http://127.0.0.1:1": "",
		oidc + "OIDC_ISSUER=http://id.example.com":  "OIDC_ISSUER",
		oidc + "OIDC_ISSUER=":                       "OIDC_ISSUER",
		oidc + "OIDC_REQUIRED=perhaps":              "OIDC_REQUIRED",
		"OIDC_REQUIRED=true":                        "OIDC_ISSUER",
		oidc + "OIDC_TRUSTED_DOMAINS=*.example.com": "OIDC_TRUSTED_DOMAINS",
		oidc + "OIDC_CLIENT_ID=":                    "OIDC_CLIENT_ID",
		oidc + "BASE_URL=":                          "BASE_URL",
		smtp + "BASE_URL=":                          "BASE_URL",
		smtp + "SMTP_HOST=a:hunter2@example.com":    "SMTP_HOST",
		smtp + "SMTP_PORT=70000":                    "SMTP_PORT",
		smtp + "SMTP_SECURITY=ssl":                  "SMTP_SECURITY",
		smtp + "SMTP_SECURITY=none":                 "SMTP_SECURITY",
		smtp + "SMTP_USER=":                         "SMTP_USER",
		smtp + "MAIL_FROM=nobody":                   "MAIL_FROM",
	} {
		c := consoleWith(words)
		_, signOnErr := c.signOnProvider(c.getenv("ASIENTO_BASE_URL"))
		_, mailErr := c.mailWorker(c.getenv("ASIENTO_BASE_URL"))
		err := errors.Join(signOnErr, mailErr)
		if (err == nil) != (want == "") || err != nil && (!strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2")) {
			t.Errorf("%s: %v, want %q", words, err, want)
		}
	}
	if s, _ := consoleWith(smtp).smtpServer(); s.Security != mail.StartTLS || s.Port != 587 {
		t.Errorf("the default is %s on port %d", s.Security, s.Port)
	}
}
