package mail

import (
	"errors"
	"strconv"
	"strings"

	gomail "github.com/wneessen/go-mail"

	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/i18n"
)

// compose words a mail as plain text, in its recipient's language.
func (w *Worker) compose(m *db.Mail) (*gomail.Msg, error) {
	lang, key := i18n.Choose(m.Language), "mail."+string(m.Kind)
	params := []trace.Param{
		trace.Text("actor", oneLine(m.ActorName)), trace.Text("name", oneLine(m.Subject)),
		trace.Text("n", strconv.Itoa(m.Number)), trace.Text("detail", m.Detail),
		trace.Text("days", strconv.Itoa(int(db.InvitationLife.Hours()/24))), trace.Text("hours", strconv.Itoa(int(db.ResetLife.Hours()))),
	}
	body := lang.T(key+".body", params...) + "\n\n" + w.BaseURL + w.Path(m) + "\n"
	if m.Note != "" {
		body += "\n" + lang.T("mail.note", params...) + "\n" + quoted(m.Note) + "\n"
	}
	message, err := w.newMessage(m.ID, m.Recipient, lang.T(key+".subject", params...), body)
	message.SetGenHeader(gomail.HeaderContentLang, lang.Code())
	return message, err
}

func (w *Worker) newMessage(id, to, subject, body string) (*gomail.Msg, error) {
	message := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	// The dot is not ASCII, so the whole subject is encoded, and no name in it can pass for an encoded word.
	message.Subject("Asiento · " + subject)
	message.SetBodyString(gomail.TypeTextPlain, body)
	message.SetMessageIDWithValue(id + "@" + w.siteHost()) // the same at every attempt
	message.SetGenHeader("Auto-Submitted", "auto-generated")
	return message, errors.Join(message.From(w.From), message.To(to))
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// quoted marks every line of a user's text, so that none can pass for ours.
func quoted(text string) string {
	return "> " + strings.NewReplacer("\r\n", "\n> ", "\n", "\n> ", "\r", "\n> ", "\u2028", "\n> ", "\u2029", "\n> ").Replace(text)
}
