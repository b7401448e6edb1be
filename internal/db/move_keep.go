package db

import (
	"slices"
	"strings"

	"asiento/internal/calc"
	"asiento/internal/calc/edition"
)

// CanKeep reports whether keeping the classes as drawn makes a difference.
func (m *Move) CanKeep() bool {
	return m.AsDrawn || slices.ContainsFunc(m.Shafts, func(s MovedShaft) bool { return s.canKeep() })
}

func (s *MovedShaft) canKeep() bool {
	return len(s.Redrawn) > 0 || slices.ContainsFunc(s.Obstacles, func(o Obstacle) bool { return o.Code == "design.reason" })
}

// KeepClasses pins each class that would change. The reason goes to those
// positions, and to any whose stated class would need one after the move.
func (m *Move) KeepClasses(to *edition.Edition, reason string) error {
	for i := range m.Shafts {
		if s := &m.Shafts[i]; s.canKeep() {
			m.AsDrawn = true
			if err := s.keepClasses(to, reason); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *MovedShaft) keepClasses(to *edition.Edition, reason string) error {
	d, err := s.After.Design()
	if err != nil {
		return err
	}
	s.Kept, s.Redrawn, s.Obstacles, s.After = s.Redrawn, nil, nil, nil
	for _, c := range s.Kept {
		c.Pin(d)
		if p := d.Position(c.Part.ID); c.Ring != "" && !strings.Contains(p.Reason, reason) {
			p.Reason = strings.TrimSpace(p.Reason + "\n" + reason)
		}
	}
	result, err := calc.Evaluate(to, d)
	if err != nil {
		return s.noteObstacles(d, err)
	}
	for i := range result.Positions {
		if p := d.Position(result.Positions[i].ID); p.Reason == "" && result.Positions[i].NeedsReason() {
			p.Reason = reason
		}
	}
	return s.noteObstacles(d, s.seal(to, d))
}
