package handlers

import (
	"bytes"
	"mime"
	"net/http"
	"strings"
	"unicode"

	"github.com/labstack/echo/v4"

	"asiento/internal/db"
	"asiento/internal/spreadsheet"
)

// download sends a file to be saved as name.extension. The name may be any text of a user's.
func (r *request) download(name, extension, mediaType string, content []byte) error {
	r.attach(name, extension)
	return r.Blob(http.StatusOK, mediaType, content)
}

// attach sets the headers of a download.
func (r *request) attach(name, extension string) {
	header := r.Response().Header()
	header.Set(echo.HeaderContentDisposition,
		mime.FormatMediaType("attachment", map[string]string{"filename": fileName(name) + "." + extension}))
	header.Set(echo.HeaderCacheControl, "private, no-cache")
}

// downloadTable sends a table in the reader's language. An unknown format is not found.
func (r *request) downloadTable(name string, format spreadsheet.Format, table *spreadsheet.Table) error {
	if !format.Known() {
		return db.ErrNotFound
	}
	var content bytes.Buffer
	if err := table.Write(&content, format, r.Lang); err != nil {
		return inTempFolder(err)
	}
	return r.download(name, string(format), format.MediaType(), content.Bytes())
}

// fileName keeps the letters and digits of a name, joined by hyphens, at a
// length that every file system takes.
func fileName(name string) string {
	const mostBytes = 120
	joined := strings.Join(strings.FieldsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}), "-")
	if len(joined) > mostBytes {
		joined = strings.TrimRight(strings.ToValidUTF8(joined[:mostBytes], ""), "-")
	}
	if joined == "" {
		return "asiento"
	}
	return joined
}
