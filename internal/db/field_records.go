package db

import (
	"errors"
	"slices"

	"asiento/internal/calc"
	"asiento/internal/inspection"
	"asiento/internal/projectfile"
	"asiento/internal/servicerecord"
)

func exportField(s *snapshot, workspaceID string, f *projectfile.File) {
	f.Inspections = slices.Collect(stream[inspection.Record](s, smallRows, `
		SELECT `+inspectionColumns+` FROM inspections i WHERE i.workspace_id = $1 AND i.project_id = $2 ORDER BY i.shaft_id, i.number`,
		workspaceID, f.Project.ID))
	f.Service = slices.Collect(stream[servicerecord.Record](s, smallRows, `
		SELECT `+serviceColumns+` FROM shafts s JOIN service_records r ON r.workspace_id = $1 AND r.shaft_id = s.id
		WHERE s.workspace_id = $1 AND s.project_id = $2 ORDER BY r.shaft_id, r.number`, workspaceID, f.Project.ID))
	for _, person := range f.FieldPeople() {
		person.UserID = ""
	}
}

func (m *arrival) insertField() error {
	for _, r := range m.Inspections {
		r.ShaftID = m.ids[r.ShaftID]
		if err := m.insertInspection(&r); err != nil {
			return err
		}
	}
	for _, r := range m.Service {
		r.ShaftID = m.ids[r.ShaftID]
		if err := insertService(m.ctx, m.tx, m.actor.WorkspaceID, &r); err != nil {
			return err
		}
	}
	return nil
}

// insertInspection stores what the server calculates, which has the file's digest.
func (m *arrival) insertInspection(r *inspection.Record) error {
	workspaceID := m.actor.WorkspaceID
	revision, err := one[calc.Record](m.ctx, m.tx, `
		SELECT edition, digest, input FROM shaft_revisions WHERE workspace_id = $1 AND shaft_id = $2 AND number = $3`, workspaceID, r.ShaftID, r.Revision)
	if err != nil {
		return err
	}
	design, err := inspection.Open(&revision)
	if err != nil {
		return err
	}
	sealed, _, err := design.Assess(r)
	if err != nil || sealed.Digest != r.Digest {
		return errors.Join(err, errors.New("the measurement changed after it was verified"))
	}
	if err := insertInspection(m.ctx, m.tx, workspaceID, m.ids[m.Project.ID], r, &sealed); err != nil || r.Concession == nil {
		return err
	}
	return insertConcession(m.ctx, m.tx, workspaceID, r)
}
