package handlers

import (
	"cmp"

	"asiento/internal/calc"
	"asiento/internal/calc/clearance"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/explore"
	"asiento/internal/db"
	"asiento/internal/editor"
	"asiento/internal/form"
	"asiento/views"
)

func (a *App) explorerRoutes() []route {
	return []route{get(shaftPath+"/revisions/:number/explorer/:position", viewers, a.exploreRevision)}
}

// exploreRevision works a saved design out again under its edition, since a stored result cannot judge other classes.
func (a *App) exploreRevision(r *request) error {
	shaft, revision, err := a.revision(r)
	if err != nil {
		return err
	}
	e, err := edition.Named(revision.Edition)
	if err != nil {
		return err
	}
	design, err := revision.Design()
	if err != nil {
		return err
	}
	result, err := calc.Evaluate(e, design)
	if err != nil {
		return err
	}
	x := explore.Position(design, result, r.Param("position"))
	if x == nil {
		return db.ErrNotFound
	}
	view, err := explorerView(x, design.Position(r.Param("position")).Order().String(), r.form())
	if err != nil {
		return err
	}
	return r.show(views.RevisionExplorer(r.page(), &shaft, &revision, view))
}

// editorExplorer is nil unless the shaft page's form asks for the explorer, and can have it.
func editorExplorer(ed *editor.Editor, f *form.Form) (*views.Explorer, error) {
	if f.Get(views.LookField) == "" {
		return nil, nil
	}
	x := ed.Explore()
	if x == nil {
		return nil, nil
	}
	return explorerView(x, ed.Position().Order().String(), f)
}

// explorerView studies the combination that the form asks for, or else the current one.
func explorerView(x *explore.Exploration, code string, f *form.Form) (view *views.Explorer, err error) {
	view = &views.Explorer{Exploration: x, Code: code, Conflict: x.Conflict(), MapGroup: clearance.Group(f.Get(views.MapField))}
	key := f.Get(views.LookField)
	if key == views.LookAtSelects {
		key = f.Get("_shaft") + "/" + f.Get("_housing") + "/" + f.Get("_group")
	}
	asked := x.Find(key)
	view.Opened = key == views.LookAtCurrent
	view.Unknown = asked == nil && key != "" && !view.Opened
	c := cmp.Or(asked, x.Current, x.Best())
	if c == nil {
		return view, nil
	}
	if view.Study, err = x.Study(c); err != nil {
		return nil, err
	}
	view.Plots = view.Study.Plots()
	return view, nil
}
