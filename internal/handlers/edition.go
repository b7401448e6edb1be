package handlers

import (
	"errors"
	"net/http"
	"slices"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
	"asiento/internal/compare"
	"asiento/internal/db"
	"asiento/views"
)

func (a *App) editionRoutes() []route {
	const move = ws + "/projects/:project/editions/:edition"
	return []route{
		get("/editions", anyone, func(r *request) error { return r.redirect("/editions/" + edition.Default().Name) }),
		get("/editions/:edition", anyoneKnown, withEdition(showEdition)),
		get("/editions/:edition/tables/:table", anyoneKnown, withEdition(showTable)),
		get("/editions/:edition/tables/:table/csv", anyone, withEdition(downloadEditionTable)),
		get(move, designers, withEdition(func(r *request, to *edition.Edition) error { return a.previewMove(r, to, http.StatusOK) })),
		post(move, designers, withEdition(a.moveProject)),
	}
}

// withEdition hands a handler the edition in the address.
func withEdition(handle func(*request, *edition.Edition) error) func(*request) error {
	return func(r *request) error {
		e, err := edition.Named(r.Param("edition"))
		if err != nil || e.Name != r.Param("edition") {
			return db.ErrNotFound
		}
		return handle(r, e)
	}
}

func showEdition(r *request, e *edition.Edition) error { return r.show(views.Edition(r.page(), e)) }

func showTable(r *request, e *edition.Edition) error {
	i := slices.IndexFunc(e.Tables(), func(t *edition.Table) bool { return t.Name == r.Param("table") })
	if i < 0 {
		return db.ErrNotFound
	}
	return r.show(views.EditionTable(r.page(), e, e.Tables()[i]))
}

// downloadEditionTable sends the very bytes that the edition's hash covers.
func downloadEditionTable(r *request, e *edition.Edition) error {
	content, ok := e.File(r.Param("table"))
	if !ok {
		return db.ErrNotFound
	}
	return r.download(r.Param("table")+" "+e.Name, "csv", "text/csv; charset=utf-8", content)
}

// previewMove has the status Conflict when it answers the confirmation of another preview.
func (a *App) previewMove(r *request, to *edition.Edition, status int) error {
	move, err := a.DB.PlanMove(r.ctx(), r.Actor, r.Param("project"), to)
	if err != nil {
		return err
	}
	if move.Project.Edition == to.Name {
		return r.redirect(r.page().ProjectURL(move.Project.ID))
	}
	from, err := edition.Named(move.Project.Edition)
	if err != nil {
		return err
	}
	if choice := r.FormValue("classes"); choice == views.KeepClasses || choice != views.FollowClasses && move.Released {
		if err := move.KeepClasses(to, r.Lang.T("move.reason")); err != nil {
			return err
		}
	}
	diffs := make([]compare.Diff, len(move.Shafts))
	for i, s := range move.Shafts {
		if s.After == nil {
			continue
		}
		if diffs[i], err = compare.Shafts(r.Lang, &s.Before, s.After); err != nil {
			return err
		}
	}
	return r.render(status, views.Move(r.page(), &move, from, to, diffs, status == http.StatusConflict))
}

func (a *App) moveProject(r *request, to *edition.Edition) error {
	project, preview, name := r.Param("project"), r.form().Get("preview"), trace.Text("name", to.Name)
	var err error
	if r.FormValue("classes") == views.KeepClasses {
		err = a.DB.MoveProjectAsDrawn(r.ctx(), r.Actor, project, to, preview, r.Lang.T("move.note_kept", name), r.Lang.T("move.reason"))
	} else {
		err = a.DB.MoveProject(r.ctx(), r.Actor, project, to, preview, r.Lang.T("move.note", name))
	}
	if errors.Is(err, db.ErrOtherPreview) {
		return a.previewMove(r, to, http.StatusConflict)
	}
	if err != nil {
		return err
	}
	return r.done(r.page().ProjectURL(project), "moved")
}
