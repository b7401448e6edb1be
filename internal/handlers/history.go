package handlers

import (
	"errors"
	"net/http"
	"strconv"

	"asiento/internal/calc/trace"
	"asiento/internal/compare"
	"asiento/internal/db"
	"asiento/views"
)

func (a *App) historyRoutes() []route {
	return []route{
		get(ws+"/projects/:project/timeline", viewers, a.showTimeline),
		get(shaftPath+"/revisions", viewers, a.listRevisions),
		get(shaftPath+"/compare", viewers, a.compareRevisions),
		get(shaftPath+"/positions/:position", viewers, a.showPositionHistory),
		post(shaftPath+"/revisions/:number/restore", designers, a.restoreRevision),
	}
}

func (a *App) showTimeline(r *request) error {
	project, err := a.project(r)
	if err != nil {
		return err
	}
	entries, err := a.DB.Timeline(r.ctx(), r.Actor, project.ID, r.count("before"))
	if err != nil {
		return err
	}
	return r.show(views.Timeline(r.page(), &project, entries))
}

func (a *App) listRevisions(r *request) error {
	shaft, err := a.shaft(r)
	if err != nil {
		return err
	}
	revisions, err := a.DB.Revisions(r.ctx(), r.Actor, shaft.ID, r.count("before"))
	if err != nil {
		return err
	}
	origin, err := a.DB.Origin(r.ctx(), r.Actor, shaft.ID)
	if err != nil && !errors.Is(err, db.ErrNotFound) {
		return err
	}
	return r.show(views.Revisions(r.page(), &shaft, revisions, origin))
}

func (a *App) compareRevisions(r *request) error {
	shaft, err := a.shaft(r)
	if err != nil {
		return err
	}
	to := r.count("to")
	if to == 0 {
		to = shaft.Head
	}
	from := r.count("from")
	if from == 0 {
		from = max(to-1, 1)
	}
	before, beforeErr := a.DB.Revision(r.ctx(), r.Actor, shaft.ID, from)
	after, afterErr := a.DB.Revision(r.ctx(), r.Actor, shaft.ID, to)
	if err := errors.Join(beforeErr, afterErr); err != nil {
		return err
	}
	diff, err := compare.Shafts(r.Lang, &before.Record, &after.Record)
	if err != nil {
		return err
	}
	return r.show(views.Comparison(r.page(), &shaft, &before, &after, diff))
}

func (a *App) showPositionHistory(r *request) error {
	shaft, err := a.shaft(r)
	if err != nil {
		return err
	}
	steps, err := a.DB.PositionHistory(r.ctx(), r.Actor, shaft.ID, r.Param("position"), r.count("before"))
	if err != nil {
		return err
	}
	if len(steps) == 0 {
		return db.ErrNotFound
	}
	return r.show(views.PositionHistory(r.page(), &shaft, steps))
}

// restoreRevision saves an old input again, with the catalogue figures that it had.
func (a *App) restoreRevision(r *request) error {
	shaft, revision, err := a.revision(r)
	if err != nil {
		return err
	}
	team, err := a.DB.Catalogue(r.ctx(), r.Actor)
	if err != nil {
		return err
	}
	design, err := db.DesignFor(&revision, shaft.Edition, team.Resolve)
	if err == nil {
		note := r.Lang.T("revision.restored", trace.Text("n", strconv.Itoa(revision.Number)))
		_, err = a.DB.SaveRevision(r.ctx(), r.Actor, db.Save{ShaftID: shaft.ID, Base: r.count("head"), Design: design, Note: note})
	}
	switch {
	case errors.Is(err, db.ErrSavedMeanwhile):
		return r.render(http.StatusConflict, views.Problem(r.page(), "problem.restore_stale"))
	case len(trace.Refusals(err)) > 0:
		return r.refuse(views.Problem(r.page(), "problem.restore_refused"))
	case err != nil:
		return err
	}
	return r.done(r.page().ShaftURL(shaft.ID), "restored_revision")
}
