package calc

import (
	"asiento/internal/calc/clearance"
	"asiento/internal/calc/grip"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/mounting"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// Models are the very checks that gave a position's result, for judging other classes by them.
type Models struct {
	Assembly  *grip.Assembly
	Grip      *grip.Model
	Clearance *clearance.Model
	Mounting  *mounting.Model
}

// Models reports false for a stored result, which has none.
func (r *PositionResult) Models() (Models, bool) {
	if r.models == nil {
		return Models{}, false
	}
	return Models{r.models.assembly, r.models.grip, r.models.clearance, r.models.mounting}, true
}

// RingLimits are those of a ring of the position: the maker's if stated, else the standard's.
func (m *Models) RingLimits(in *Position, ring seat.Ring) (iso286.Zone, error) {
	return ringLimits(m.Assembly, in, ring)
}

func ringLimits(a *grip.Assembly, in *Position, ring seat.Ring) (iso286.Zone, error) {
	stated := in.shaftInput()
	if ring == seat.Outer {
		stated = in.housingInput()
	}
	own, err := stated.ringZone()
	if err != nil {
		return iso286.Zone{}, err
	}
	unread := new(trace.Log)
	return seat.RingLimits(a.Edition, &a.Bearing.Figures, ring, own, unread)
}
