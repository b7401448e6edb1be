package handlers

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"mime"
	"mime/multipart"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"
)

const (
	maxBodyBytes = 1 << 20
	// maxFields takes the form of a shaft with every list full. Package multipart allows 1,000 parts.
	maxFields = 10_000
	// heldFileBytes is as much of an upload as is kept in memory; a larger one goes to the temporary folder.
	heldFileBytes = 2 << 20
)

var (
	errTooManyFields = errors.New("the form has too many fields")
	errTempFolder    = errors.New("the temporary folder (TMPDIR) is full or cannot be written")
)

// limitBodies bounds the body of every request but an upload, which bounds its own.
func (a *App) limitBodies() echo.MiddlewareFunc {
	uploads := map[string]bool{}
	for _, rt := range a.routes() {
		uploads[rt.method+rt.path] = rt.fileBytes > 0
	}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			r := c.Request()
			if strings.Count(r.URL.RawQuery, "&") >= maxFields {
				return errTooManyFields
			}
			if !uploads[r.Method+c.Path()] || !isMultipart(r) {
				if r.ContentLength > maxBodyBytes {
					return echo.ErrStatusRequestEntityTooLarge
				}
				r.Body = http.MaxBytesReader(c.Response().Writer, r.Body, maxBodyBytes)
			}
			if !isMultipart(r) && !strings.HasPrefix(c.Path(), apiRoot) {
				r.Body = &fieldCounter{ReadCloser: r.Body}
			}
			return next(c)
		}
	}
}

func isMultipart(r *http.Request) bool {
	kind, _, _ := mime.ParseMediaType(r.Header.Get(echo.HeaderContentType)) // an unreadable type is none
	return kind == echo.MIMEMultipartForm
}

// fieldCounter stops a url-encoded form as soon as it has too many fields.
type fieldCounter struct {
	io.ReadCloser
	separators int
}

func (f *fieldCounter) Read(p []byte) (int, error) {
	n, err := f.ReadCloser.Read(p)
	if f.separators += bytes.Count(p[:n], []byte("&")); f.separators >= maxFields {
		return 0, errTooManyFields
	}
	return n, err
}

// readForm reads a POST's form before anything else looks at it, since Echo would pass over a failure.
func (a *App) readForm(rt route) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		if rt.method != http.MethodPost {
			return next
		}
		return func(c echo.Context) error {
			r := c.Request()
			if rt.fileBytes > 0 {
				if err := a.admitUpload(requestOf(c), &rt); err != nil {
					r.Body = http.NoBody // so that the error page does not read it either
					return err
				}
			}
			err := r.ParseForm()
			if err == nil && isMultipart(r) {
				err = r.ParseMultipartForm(heldFileBytes)
			}
			if r.MultipartForm != nil {
				// The server would remove only the files of the request that it made, and this is a copy.
				defer func() { _ = r.MultipartForm.RemoveAll() }()
			}
			if err != nil {
				return unreadForm(err, &rt)
			}
			return next(c)
		}
	}
}

// unreadForm says whose fault it is that a form could not be read.
func unreadForm(err error, rt *route) error {
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge && rt.fileBytes > 0 {
		return errFileTooLarge
	}
	if errors.Is(err, multipart.ErrMessageTooLarge) {
		return errTooManyFields
	}
	return errors.Join(inTempFolder(err), errBadRequest)
}

// inTempFolder marks the failure of work whose only files are temporary ones.
func inTempFolder(err error) error {
	if _, onDisk := errors.AsType[*fs.PathError](err); onDisk {
		return errors.Join(errTempFolder, err)
	}
	return err
}
