package handlers

import (
	"errors"
	"io"
	"net/http"
	"os"
	"reflect"
	"strings"

	"github.com/labstack/echo/v4"

	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/internal/openapi"
	"asiento/internal/projectfile"
	"asiento/views"
)

// maxProjectUploadMB takes 5,000 revisions of 60 kB as they are; a larger file comes gzipped.
const maxProjectUploadMB = 400

func (a *App) projectFileRoutes() []route {
	return []route{
		get(ws+"/projects/:project/file", viewers, a.downloadProject),
		get(ws+"/projects/import", designers, func(r *request) error { return showProjectImport(r, form.New(nil), db.Imported{}) }),
		upload(ws+"/projects/import", designers, maxProjectUploadMB<<20, a.importProject),
	}
}

func (a *App) projectFileOperation() operation {
	return operation{openapi.Operation{
		Method: http.MethodGet, Path: "/projects/:project/file", ID: "getProjectFile",
		Summary: "Download a project with its whole history", Answer: reflect.TypeFor[projectfile.File](),
	}, viewers, a.downloadProject}
}

// downloadProject writes the file to disk first: a slow reader then holds no
// connection to the database, and a failure is an error and not half a file.
func (a *App) downloadProject(r *request) error {
	project, err := a.project(r)
	if err != nil {
		return err
	}
	spool, err := os.CreateTemp("", "asiento-project-*")
	if err != nil {
		return inTempFolder(err)
	}
	defer os.Remove(spool.Name())
	defer spool.Close()
	if err := a.DB.ExportProject(r.ctx(), r.Actor, project.ID, spool); err != nil {
		return inTempFolder(err)
	}
	if _, err := spool.Seek(0, io.SeekStart); err != nil {
		return err
	}
	r.attach(project.Name, "asiento.json")
	return r.Stream(http.StatusOK, echo.MIMEApplicationJSON, spool)
}

func showProjectImport(r *request, f *form.Form, outcome db.Imported) error {
	f.Set("nonce", db.NewID())
	return r.showForm(f, views.ImportProject(r.page(), f, &outcome, maxProjectUploadMB))
}

func (a *App) importProject(r *request) error {
	f := r.form()
	id, outcome, err := a.importUpload(r, f.Get("nonce"))
	if err == nil && outcome.FaultCount > 0 {
		err = trace.Refuse(projectfile.Field, "project_file.faults")
	}
	switch {
	case f.Note(err):
		return showProjectImport(r, f, outcome)
	case err != nil:
		return err
	case outcome.Again:
		return r.done(r.page().ProjectURL(id), "project_imported_again")
	}
	return r.done(r.page().ProjectURL(id), "project_imported")
}

func (a *App) importUpload(r *request, nonce string) (id string, outcome db.Imported, err error) {
	upload, _, err := r.Request().FormFile(projectfile.Field)
	if errors.Is(err, http.ErrMissingFile) || errors.Is(err, http.ErrNotMultipart) {
		err = trace.Refuse(projectfile.Field, "project_file.none")
	}
	if err != nil {
		return "", outcome, err
	}
	defer upload.Close()
	file, err := projectfile.Open(upload)
	if err != nil {
		return "", outcome, err
	}
	// The same form with the same file gives the same project.
	id = strings.ToLower(string(r.loginToken().Derive(r.Request().URL.Path, nonce, file.Digest)))[:len(db.NewID())]
	outcome, err = a.DB.ImportProject(r.ctx(), r.Actor, db.ProjectImport{File: file, ID: id, OtherName: markName(r, "project_file.name", file.Project.Name)})
	return id, outcome, err
}
