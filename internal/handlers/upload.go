package handlers

import (
	"cmp"
	"errors"
	"io"
	"net/http"

	"asiento/internal/db"
)

var errFileTooLarge = errors.New("the file is larger than its route takes")

// upload is a POST that takes a file of up to fileBytes, in place of the general limit on a body.
func upload(path string, who access, fileBytes int64, handle func(*request) error) route {
	r := post(path, who, handle)
	r.fileBytes = fileBytes
	return r
}

// admitUpload checks login, rate, access and the stated size before a byte of the file is read.
func (a *App) admitUpload(r *request, rt *route) error {
	const otherFieldsBytes = 64 << 10
	refusal := a.admit(r, rt)
	if err := cmp.Or(a.rates.check(r), refusal); err != nil {
		return err
	}
	if id := r.Param("project"); !storable(id) {
		return db.ErrNotFound
	} else if id != "" {
		if _, err := a.project(r); err != nil {
			return err
		}
	}
	limit := rt.fileBytes + otherFieldsBytes
	if r.Request().ContentLength > limit {
		return errFileTooLarge
	}
	r.Request().Body = http.MaxBytesReader(r.Response().Writer, r.Request().Body, limit)
	return nil
}

// file gives the name and content of an uploaded file; the name is empty if none was chosen.
func (r *request) file(field string) (name string, content []byte, err error) {
	parts := r.Request().MultipartForm
	if parts == nil || len(parts.File[field]) == 0 {
		return "", nil, nil
	}
	file, err := parts.File[field][0].Open()
	if err != nil {
		return "", nil, err
	}
	defer file.Close()
	content = make([]byte, parts.File[field][0].Size)
	_, err = io.ReadFull(file, content)
	return parts.File[field][0].Filename, content, err
}
