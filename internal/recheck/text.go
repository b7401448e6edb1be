package recheck

import (
	"strconv"
	"strings"

	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
	"asiento/internal/review"
	"asiento/internal/spreadsheet"
)

// Title is the part's name, or the words for the shaft as a whole.
func (p Part) Title(l i18n.Lang) string {
	if p.ID == "" {
		return l.T("shaft.whole")
	}
	return p.Name
}

// InputName is the label of the input at a JSON path, or else its name there.
func InputName(l i18n.Lang, path string) string {
	name := path[strings.LastIndex(path, ".")+1:]
	if key := "field." + name; i18n.Has(key) {
		return l.T(key)
	}
	return name
}

// Message says what is wrong.
func (c *Concern) Message(l i18n.Lang) string {
	switch c.Kind {
	case Refused:
		return l.T("recall.refused", trace.Text("name", InputName(l, c.Field)))
	case Reread:
		return l.T(c.Code, c.Params...)
	}
	text := l.Finding(c.Finding)
	if c.Case != "" {
		text += " " + l.T("recall.in_case", trace.Text("name", c.Case))
	}
	if c.Was != "" {
		text += " " + l.T("recall.rose")
	}
	return text
}

// Remedy says what to do.
func (c *Concern) Remedy(l i18n.Lang) string {
	switch c.Kind {
	case Refused:
		return l.Refusal(&trace.Refusal{Field: c.Field, Code: c.Code, Params: c.Params})
	case Reread:
		return l.T("recall.reads_otherwise.remedy")
	}
	return l.Remedy(c.Finding)
}

// Standing says why the revision was looked at: it is released, current, or both.
func (s *Shaft) Standing(l i18n.Lang) string {
	letter := trace.Text("letter", review.Letter(s.Release))
	switch {
	case s.Release == 0:
		return l.T("recall.current")
	case s.Current:
		return l.T("recall.released_current", letter)
	}
	return l.T("recall.released", letter)
}

// Path is the address of the revision's page, opened at a part.
func (s *Shaft) Path(workspaceID string, part Part) string {
	path := "/w/" + workspaceID + "/shafts/" + s.ShaftID + "/revisions/" + strconv.Itoa(s.Number)
	if part.ID == "" {
		return path + "?part=_shaft"
	}
	return path + "?part=" + part.ID
}

// Header names the columns of [Shaft.Rows].
func Header(l i18n.Lang) []string {
	keys := []string{
		"workspaces.one", "project.machine", "recall.column.shaft", "column.revision", "release.column", "recall.column.current", "recall.column.archived",
		"recall.column.edition", "recall.column.newest", "recall.column.part", "recall.column.level", "recall.column.finding", "recall.column.remedy",
		"recall.column.code", "recall.column.link",
	}
	for i, key := range keys {
		keys[i] = l.T(key)
	}
	return keys
}

// Export is what the rows of one workspace have in common. Site is what stands before the path of a link.
type Export struct {
	Lang                             i18n.Lang
	Site, WorkspaceID, WorkspaceName string
}

// Rows yields a row for each concern, and reports whether more are wanted.
func (s *Shaft) Rows(x *Export, yield func([]spreadsheet.Cell) bool) bool {
	l := x.Lang
	flag := func(set bool) spreadsheet.Cell {
		if set {
			return spreadsheet.Text(l.T("recall.yes"))
		}
		return spreadsheet.Text(l.T("recall.no"))
	}
	for i := range s.Concerns {
		c := &s.Concerns[i]
		if !yield([]spreadsheet.Cell{
			spreadsheet.Text(x.WorkspaceName), spreadsheet.Text(s.ProjectName), spreadsheet.Text(s.ShaftName), spreadsheet.Number(float64(s.Number)),
			spreadsheet.Text(review.Letter(s.Release)), flag(s.Current), flag(s.Archived), spreadsheet.Text(s.Edition), spreadsheet.Text(s.Newest),
			spreadsheet.Text(c.Part.Title(l)), spreadsheet.Text(l.T("level." + string(c.Level))), spreadsheet.Text(c.Message(l)), spreadsheet.Text(c.Remedy(l)),
			spreadsheet.Text(c.Code), spreadsheet.Text(x.Site + s.Path(x.WorkspaceID, c.Part)),
		}) {
			return false
		}
	}
	return true
}
