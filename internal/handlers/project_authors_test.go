package handlers

import (
	"path"
	"slices"
	"testing"

	"asiento/internal/auth"
	"asiento/internal/db"
)

func TestAuthorshipSurvivesExportAndImport(t *testing.T) {
	from, to := newSite(t).world(), newSite(t).world()
	file := from.historyFile()
	author := must(to.db.AddMember(to.ctx, to.admin.WorkspaceID, db.NewUser{Email: from.member(auth.Designer).Email, Name: "Another Name"}, auth.Reviewer))
	namesake := to.add("Example designer", auth.Reviewer)
	importer := to.member(auth.Reviewer)
	id := path.Base(to.importFile(importer, "1", file).ok().path)
	// A second journey keeps them, and the first importer too.
	again := path.Base(to.importFile(to.admin, "2", to.fileOf(id)).ok().path)
	for _, project := range []string{id, again} {
		standing := must(to.db.Standing(to.ctx, to.admin, project))
		authored := func(a db.Actor) bool { return standing.Authored(a.ID, standing.Proposal()) }
		if !authored(author) || !authored(importer) || authored(namesake) {
			t.Errorf("author %v, importer %v, namesake %v", authored(author), authored(importer), authored(namesake))
		}
	}
	proof := to.visitorOf(to.admin).get("/w/" + to.admin.WorkspaceID + "/projects/" + again + "/releases/A/verify").ok()
	proof.has("#imported", "nobody gave them here").lacks("#signatures", "given by the operator")
	if n := proof.Find("#signatures .imported").Length(); n != 2 {
		t.Errorf("%d of 2 signatures are marked on the Verify page", n)
	}

	// A file that lists no authors leaves only their names.
	conn := to.connect()
	must(conn.Exec(to.ctx, `INSERT INTO imported_authors SELECT DISTINCT workspace_id, shaft_id, name, '' FROM imported_authors`))
	if heads := must(to.db.Standing(to.ctx, to.admin, id)).Heads; !slices.Contains(heads[0].Authors, namesake.ID) {
		t.Errorf("a name alone does not count: %v", heads[0].Authors)
	}
}
