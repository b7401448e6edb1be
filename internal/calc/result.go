package calc

import (
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/clearance"
	"asiento/internal/calc/grip"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/life"
	"asiento/internal/calc/lube"
	"asiento/internal/calc/mounting"
	"asiento/internal/calc/pressfit"
	"asiento/internal/calc/rolling"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/shaft"
	"asiento/internal/calc/trace"
)

// Result is the evaluation of a shaft. Page, report, spreadsheet and API all show this.
type Result struct {
	// Level is that of the weightiest finding anywhere on the shaft.
	Level trace.Level `json:"level"`
	// Checks concern the shaft as a whole.
	Checks    Checks           `json:"checks,omitempty"`
	Positions []PositionResult `json:"positions"`
	Seats     []SeatResult     `json:"seats,omitempty"`

	// Statics has the solution of each load case; none when the bearing loads are typed.
	Statics     []shaft.Statics   `json:"statics,omitempty"`
	Arrangement shaft.Arrangement `json:"arrangement,omitzero"`
	// SystemL10Hours is the basic life of all bearings together; zero if one is unknown.
	SystemL10Hours float64 `json:"system_L10_h,omitempty"`
	// SystemHours combines their judged lives; it is zero unless a life is required.
	SystemHours float64 `json:"system_life_h,omitempty"`
}

// Solved reports whether the bearing loads follow from the forces on the shaft.
func (r *Result) Solved() bool { return len(r.Statics) > 0 }

// SeatResult is the evaluation of a gear, pulley or bush.
type SeatResult struct {
	ID    string      `json:"id"`
	Name  string      `json:"name"`
	Level trace.Level `json:"level"`
	// Carries has the ids of the gears and pulleys whose torque and thrust the hub takes.
	Carries []string `json:"carries,omitempty"`
	// TorqueNm and AxialN are what slip was judged for, where they follow from those.
	TorqueNm *float64        `json:"torque_Nm,omitempty"`
	AxialN   *float64        `json:"axial_N,omitempty"`
	Result   pressfit.Result `json:"result"`
	Checks   Checks          `json:"checks"`
}

// Seat finds a gear's, pulley's or bush's result by its id, or returns nil.
func (r *Result) Seat(id string) *SeatResult {
	for i := range r.Seats {
		if r.Seats[i].ID == id {
			return &r.Seats[i]
		}
	}
	return nil
}

// Position finds an active position's result by its id, or returns nil.
func (r *Result) Position(id string) *PositionResult {
	for i := range r.Positions {
		if r.Positions[i].ID == id {
			return &r.Positions[i]
		}
	}
	return nil
}

// PositionResult is the evaluation of one bearing.
type PositionResult struct {
	ID      string          `json:"id"`
	Name    string          `json:"name"`
	Level   trace.Level     `json:"level"`
	Bearing bearing.Bearing `json:"bearing"`

	Pairing life.Pairing `json:"pairing,omitempty"`
	// Resists is empty for a lone one-way bearing.
	Resists shaft.Resists `json:"resists,omitempty"`

	// RadialN and AxialN are the loads that the fits were chosen for: the peak
	// of the case with the largest equivalent load.
	RadialN       *float64       `json:"radial_N,omitempty"`
	AxialN        *float64       `json:"axial_N,omitempty"`
	LoadDirection seat.Direction `json:"load_direction"`
	LoadClass     seat.LoadClass `json:"load_class,omitempty"`

	Shaft   Seat `json:"shaft"`
	Housing Seat `json:"housing"`
	// Opinions are the answers of every rule set, the design's own included.
	Opinions []Opinion `json:"opinions"`

	Grip      grip.Result      `json:"grip,omitzero"`
	Clearance clearance.Result `json:"clearance,omitzero"`
	Life      life.Result      `json:"life,omitzero"`
	Lube      lube.Result      `json:"lubrication,omitzero"`
	Rolling   rolling.Result   `json:"rolling,omitzero"`
	Mounting  mounting.Result  `json:"mounting,omitzero"`
	Fixing    shaft.Fixing     `json:"retention,omitzero"`
	Checks    Checks           `json:"checks"`

	// models are there only in a result that was just worked out, not in a stored one.
	models *models
}

// Opinion is one rule set's recommendation; a class is zero where it has none.
type Opinion struct {
	Rules     seat.RuleSet   `json:"rules"`
	LoadClass seat.LoadClass `json:"load_class,omitempty"`
	Shaft     iso286.Class   `json:"shaft_class,omitzero"`
	Housing   iso286.Class   `json:"housing_class,omitzero"`
}

// Seats gives the shaft seat and the housing seat.
func (p *PositionResult) Seats() [2]*Seat { return [2]*Seat{&p.Shaft, &p.Housing} }

// Seat is the shaft or the housing at one bearing.
type Seat struct {
	Ring        seat.Ring     `json:"ring"`
	Load        seat.RingLoad `json:"load"`
	Recommended seat.Choice   `json:"recommended"`
	// Class is the chosen one; zero when none is recommended or stated.
	Class iso286.Class `json:"class,omitzero"`
	// Limits is nil without a class or a size, and Fit also where no ring sits on the seat.
	Limits *iso286.Zone `json:"limits,omitempty"`
	Fit    *seat.Fit    `json:"fit,omitempty"`
	Form   seat.Form    `json:"form"`
}

// SizeMM is the seat's nominal diameter; zero under a sleeve of unknown bore.
func (s *Seat) SizeMM() float64 { return s.Recommended.SizeMM }

// Departs reports whether another class than the recommended one was chosen.
func (s *Seat) Departs() bool { return !s.Recommended.Class.IsZero() && s.Class != s.Recommended.Class }

// Subject names a group of steps and findings. Its term is "subject.<name>".
type Subject string

// The subjects of a position, in the order in which they are shown.
const (
	Recommendation Subject = "recommendation"
	ShaftSeat      Subject = "shaft_seat"
	HousingSeat    Subject = "housing_seat"
	Grip           Subject = "grip"
	Clearance      Subject = "clearance"
	Life           Subject = "life"
	Lubrication    Subject = "lubrication"
	Rolling        Subject = "rolling"
	Location       Subject = "location"
	Mounting       Subject = "mounting"
	BearingData    Subject = "bearing"
	// Inputs, which the whole shaft has too, names those that contradict each other or have no effect.
	Inputs Subject = "inputs"
)

// The subjects of the whole shaft, and that of a gear, pulley or bush.
const (
	Arrangement Subject = "arrangement"
	Loads       Subject = "loads"
	SystemLife  Subject = "system_life"
	HubFit      Subject = "hub_fit"
)

// Check is the steps and findings of one subject.
type Check struct {
	Subject Subject `json:"subject"`
	// Case names the load case, for a subject that is checked in several.
	Case string `json:"case,omitempty"`
	trace.Log
}

// Checks are the subjects of a shaft or a part of it.
type Checks []Check

// Worst is the level of the weightiest finding, or a pass when there is none.
func (cs Checks) Worst() trace.Level {
	worst := trace.Pass
	for i := range cs {
		worst = trace.Worse(worst, cs[i].Worst())
	}
	return worst
}

// Of finds a subject's check, or returns nil.
func (cs Checks) Of(subject Subject) *Check {
	for i := range cs {
		if cs[i].Subject == subject {
			return &cs[i]
		}
	}
	return nil
}

// add keeps a finished log, unless it is empty.
func (cs *Checks) add(subject Subject, log *trace.Log) {
	cs.addCase(subject, "", log)
}

func (cs *Checks) addCase(subject Subject, name string, log *trace.Log) {
	if len(log.Steps) > 0 || len(log.Findings) > 0 {
		*cs = append(*cs, Check{Subject: subject, Case: name, Log: *log})
	}
}
