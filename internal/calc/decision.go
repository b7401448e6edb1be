package calc

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/life"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// Decision is one position's outcome in brief: what was recommended, what was chosen, and why.
type Decision struct {
	PositionID   string `json:"position_id"`
	Place        int    `json:"-"`
	PositionName string `json:"position"`

	Code      string          `json:"code"`
	Basic     string          `json:"basic"`
	Type      bearing.Type    `json:"type"`
	BoreMM    float64         `json:"d_mm"`
	OutsideMM float64         `json:"D_mm"`
	WidthMM   float64         `json:"B_mm"`
	Clearance string          `json:"clearance"`
	Precision string          `json:"precision"`
	Sealing   bearing.Sealing `json:"sealing"`
	Taper     bearing.Taper   `json:"taper"`
	// Pairing is the typed one, and SetOf the size of a set. They have no columns, and are read from the revision's input.
	Pairing life.Pairing `json:"-"`
	SetOf   int          `json:"-"`

	Role      seat.Role      `json:"role"`
	InnerLoad seat.RingLoad  `json:"inner_load"`
	OuterLoad seat.RingLoad  `json:"outer_load"`
	LoadClass seat.LoadClass `json:"load_class,omitempty"`
	RadialN   *float64       `json:"radial_N,omitempty"`
	AxialN    *float64       `json:"axial_N,omitempty"`
	SpeedRPM  *float64       `json:"speed_rpm,omitempty"`

	ShaftSeatMM        float64     `json:"shaft_seat_mm,omitempty"`
	RecommendedShaft   string      `json:"recommended_shaft_class"`
	RecommendedHousing string      `json:"recommended_housing_class"`
	ShaftClass         string      `json:"shaft_class"`
	HousingClass       string      `json:"housing_class"`
	Reason             string      `json:"reason,omitempty"`
	Level              trace.Level `json:"level"`
}

// Decisions sums up each active position of an evaluated design.
func Decisions(d *Design, r *Result) []Decision {
	decisions := make([]Decision, len(r.Positions))
	for i := range r.Positions {
		res := &r.Positions[i]
		p, b := d.Position(res.ID), &res.Bearing
		decisions[i] = Decision{
			PositionID: p.ID, Place: i, PositionName: p.Name,
			Code: p.Code, Basic: b.Basic, Type: b.Type, BoreMM: b.BoreMM, OutsideMM: b.OutsideMM, WidthMM: b.WidthMM,
			Clearance: cmp.Or(b.Clearance, "CN"), Precision: cmp.Or(b.Precision, "Normal"),
			Sealing: cmp.Or(b.Sealing, bearing.Open), Taper: cmp.Or(b.Taper, bearing.Cylindrical),
			Role: p.Role, InnerLoad: res.Shaft.Load, OuterLoad: res.Housing.Load, LoadClass: res.LoadClass,
			RadialN: res.RadialN, AxialN: res.AxialN, SpeedRPM: d.SpeedRPM, ShaftSeatMM: res.Shaft.SizeMM(),
			RecommendedShaft: res.Shaft.Recommended.Class.String(), RecommendedHousing: res.Housing.Recommended.Class.String(),
			ShaftClass: res.Shaft.Class.String(), HousingClass: res.Housing.Class.String(), Reason: p.Reason, Level: res.Level,
		}
		if stated := p.Bearing(); stated.Type.Opposed() {
			decisions[i].Pairing, decisions[i].SetOf = p.Pairing, stated.Details.SetOf
		}
	}
	return decisions
}

// NeedsReason reports whether a class was chosen that a person has to answer
// for: neither the recommended one, nor one that a rule set gives and that passes.
func (p *PositionResult) NeedsReason() bool {
	return p.SeatNeedsReason(&p.Shaft) || p.SeatNeedsReason(&p.Housing)
}

// SeatNeedsReason is NeedsReason for one of the position's seats.
func (p *PositionResult) SeatNeedsReason(s *Seat) bool {
	return s.Departs() && (!slices.Contains(s.Recommended.Catalogue, s.Class) || p.classAlarms(s.Ring))
}

// classAlarms reports whether a check that reads the class of a ring's seat draws a caution or a failure.
func (p *PositionResult) classAlarms(ring seat.Ring) bool {
	own := ShaftSeat
	if ring == seat.Outer {
		own = HousingSeat
	}
	return slices.ContainsFunc(p.Checks, func(c Check) bool {
		return slices.ContainsFunc(c.Findings, func(f trace.Finding) bool {
			ofRing := c.Subject == Grip && slices.Contains(f.Params, trace.Term("ring", "ring."+string(ring)))
			return f.Level.Alarms() && (ofRing || c.Subject == own || c.Subject == Clearance || strings.HasPrefix(f.Code, "role."))
		})
	})
}

// CheckComplete refuses a design that can be evaluated but not yet saved: it has
// a position without a name or a bearing, or a departure without a reason.
func CheckComplete(d *Design, r *Result) error {
	var errs []error
	for i := range d.Positions {
		p := &d.Positions[i]
		if p.Name == "" {
			errs = append(errs, trace.Refuse(rowPath("positions", i)+"name", "required"))
		}
		if !p.Archived && p.Blank() {
			errs = append(errs, trace.Refuse(rowPath("positions", i)+"code", "design.blank_position"))
		}
		if res := r.Position(p.ID); res != nil && p.Reason == "" && res.NeedsReason() {
			errs = append(errs, trace.Refuse(rowPath("positions", i)+"reason", "design.reason"))
		}
	}
	for i := range d.Seats {
		if d.Seats[i].Name == "" {
			errs = append(errs, trace.Refuse(rowPath("seats", i)+"name", "required"))
		}
		if d.Seats[i].SizeMM == 0 {
			errs = append(errs, trace.Refuse(rowPath("seats", i)+"size_mm", "required"))
		}
	}
	return errors.Join(errs...)
}
