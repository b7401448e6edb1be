package db

import (
	"slices"

	"github.com/jackc/pgx/v5"

	"asiento/internal/projectfile"
)

// exportAuthors lists for each shaft who saved it, whose unreleased work it took over as a copy,
// and for imported saves the importer and whomever that file named.
func exportAuthors(s *snapshot, workspaceID string, f *projectfile.File) {
	f.Authors = slices.Collect(stream[projectfile.Author](s, smallRows, `
		WITH saves AS (
			SELECT s.id AS of_shaft, save.* FROM shafts s, LATERAL (
				SELECT shaft_id, author_id, author_name FROM shaft_revisions WHERE workspace_id = $1 AND shaft_id = s.id
				UNION SELECT * FROM unreleased_saves($1, s.id, s.head)) save
			WHERE s.workspace_id = $1 AND s.project_id = $2)
		SELECT of_shaft AS shaft_id, author_name AS name, address_digest(u.email) AS email_sha256
		FROM saves JOIN users u ON u.id = author_id
		UNION
		SELECT of_shaft, u.name, address_digest(u.email) FROM saves
		JOIN shafts s ON s.workspace_id = $1 AND s.id = saves.shaft_id
		JOIN projects p ON p.workspace_id = $1 AND p.id = s.project_id JOIN users u ON u.id = p.created_by
		WHERE author_id IS NULL
		UNION
		SELECT of_shaft, a.name, a.email_sha256 FROM saves JOIN imported_authors a ON a.workspace_id = $1 AND a.shaft_id = saves.shaft_id
		WHERE author_id IS NULL
		ORDER BY 1, 2, 3`, workspaceID, f.Project.ID))
}

// insertAuthors ties one who is known by name alone to the members who have that name now, so that changing it frees nobody.
func (m *arrival) insertAuthors() error {
	batch := &pgx.Batch{}
	for _, a := range m.AllAuthors() {
		batch.Queue(`
			INSERT INTO imported_authors (workspace_id, shaft_id, name, email_sha256)
			SELECT $1::text, $2::text, $3::text, $4::text
			UNION
			SELECT $1, $2, $3, address_digest(u.email) FROM members m JOIN users u ON u.id = m.user_id
			WHERE $4 = '' AND m.workspace_id = $1 AND u.name = $3
			ON CONFLICT DO NOTHING`, m.actor.WorkspaceID, m.ids[a.ShaftID], a.Name, a.EmailSHA256)
	}
	return m.send(batch)
}
