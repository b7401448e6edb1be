package mail

import (
	"regexp"
	"strings"
	"unicode"

	"asiento/internal/auth"
)

// unknownMailbox finds the status codes of RFC 3463 and RFC 7505 for an address that does not exist.
var unknownMailbox = regexp.MustCompile(`RCPT TO command: 5\d\d "?5\.1\.(1|10)\b`)

// refusedForGood reports whether the server has said that the recipient does not exist. No other refusal is final:
// Postfix refuses a sender or a relay at RCPT, Microsoft 365 after the text, and mended settings cure both.
func refusedForGood(err error) bool {
	return unknownMailbox.MatchString(err.Error()) && !strings.Contains(strings.ToLower(err.Error()), "sender address")
}

// without hides secrets that a server has quoted.
func without(text string, secrets ...string) string {
	for _, secret := range secrets {
		if secret != "" {
			text = strings.ReplaceAll(text, secret, "…")
		}
	}
	return text
}

var longWord = regexp.MustCompile(`[0-9A-Za-z]{6,}`)

// answerOf words a failure for the log and for admins, on one line. A spam filter may quote the link that it
// objects to, also cut short, wrapped or in lower case, so every word that shares six letters with the token goes.
func answerOf(err error, token auth.Token) string {
	const piece, longest = 6, 1000
	text := longWord.ReplaceAllStringFunc(err.Error(), func(word string) string {
		for i := range len(word) - piece + 1 {
			if strings.Contains(string(token), strings.ToUpper(word[i:i+piece])) {
				return "…"
			}
		}
		return word
	})
	letters := []rune(oneLine(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)))
	return string(letters[:min(len(letters), longest)])
}
