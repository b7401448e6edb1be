package recheck

import (
	"slices"

	"asiento/internal/calc"
	"asiento/internal/calc/trace"
)

// sameFault groups the codes under which one fault is reported, at one level or another and in one
// edition or another. A code that is not listed stands for a fault of its own. Sharing a subject is not
// enough: a false alarm that an edition drops must not hide a new one beside it.
var sameFault = [][]string{
	{"grip.may_creep", "grip.catalogue_short", "grip.creeps", "grip.loosens"},
	{"grip.may_bind", "grip.binds"},
	{"clearance.tight", "clearance.preloaded"},
	{"life.light", "life.light_and_fast", "limit.light", "limit.light_thrust"},
	{"life.hot", "life.too_hot", "limit.rings_hot"},
	{"life.too_fast", "limit.above_grease_speed", "limit.too_fast_set"},
	{"life.short", "life.rests_on_factor", "life.rests_on_cleanliness", "limit.basic_short"},
	{"arrangement.tilt_marginal", "arrangement.tilt_beyond"},
	{"role.may_stick", "role.cannot_slide"},
	{"pressfit.barely_holds", "pressfit.slips"},
	{"pressfit.near_yield", "pressfit.yields"},
	{"fit.gauge_work", "pressfit.gauge_work"},
}

// fault is what a finding is about within one part, whatever its wording, figures and load case.
type fault struct {
	code string
	// side tells the two seats, the two rings, a hub and its shaft, or two inputs apart.
	side string
}

// sideNames are the parameters in which a finding names its side.
var sideNames = []string{"ring", "part", "field", "symbol"}

func faultOf(subject calc.Subject, f *trace.Finding) fault {
	about := fault{code: f.Code}
	if i := slices.IndexFunc(sameFault, func(codes []string) bool { return slices.Contains(codes, f.Code) }); i >= 0 {
		about.code = sameFault[i][0]
	}
	if subject == calc.ShaftSeat || subject == calc.HousingSeat {
		about.side = string(subject)
	} else if i := slices.IndexFunc(f.Params, func(p trace.Param) bool { return slices.Contains(sideNames, p.Name) }); i >= 0 {
		about.side = f.Params[i].Term + f.Params[i].Text
	}
	return about
}

func alarming(l trace.Level) bool { return l.Rank() >= trace.Caution.Rank() }

// worsenings lists the cautions and failures that the stored result did not have at that level.
func (o *outcome) worsenings(after *calc.Result) []Concern {
	var list []Concern
	for i := range o.Positions {
		if p := after.Position(o.Positions[i].ID); p != nil {
			was := &o.Positions[i]
			list = append(list, slices.DeleteFunc(worseIn(Part{p.ID, p.Name}, was.Checks, p.Checks), func(c Concern) bool {
				return was.Shaft.Class == "" && c.restsOn(&p.Shaft, calc.ShaftSeat) || was.Housing.Class == "" && c.restsOn(&p.Housing, calc.HousingSeat)
			})...)
		}
	}
	for i := range o.Seats {
		if s := after.Seat(o.Seats[i].ID); s != nil {
			list = append(list, worseIn(Part{s.ID, s.Name}, o.Seats[i].Checks, s.Checks)...)
		}
	}
	return append(list, worseIn(Part{}, o.Checks, after.Checks)...)
}

// restsOn reports whether a finding depends on a seat's class. Where the stored result had none,
// the class is the newer edition's own advice, and says nothing of what was made.
func (c *Concern) restsOn(s *calc.Seat, own calc.Subject) bool {
	switch {
	case s.Class.IsZero():
		return false
	case c.Subject == calc.Grip:
		return slices.Contains(c.Params, trace.Term("ring", "ring."+string(s.Ring)))
	}
	return c.Subject == own || c.Subject == calc.Clearance || c.Subject == calc.Mounting || c.Code == "role.cannot_slide" || c.Code == "role.may_stick"
}

// worseIn gives each fault of one part once, at its worst.
func worseIn(part Part, before []check, after calc.Checks) []Concern {
	known := map[fault]trace.Level{}
	for _, c := range before {
		for _, f := range c.Findings {
			if alarming(f.Level) {
				about := faultOf(c.Subject, &f)
				known[about] = trace.Worse(known[about], f.Level)
			}
		}
	}
	var list []Concern
	for _, c := range after {
		for _, f := range c.Findings {
			about := faultOf(c.Subject, &f)
			if !alarming(f.Level) || f.Level.Rank() <= known[about].Rank() {
				continue
			}
			concern := Concern{Kind: Worse, Part: part, Finding: f, Subject: c.Subject, Case: c.Case, Was: known[about]}
			switch i := slices.IndexFunc(list, func(other Concern) bool { return faultOf(other.Subject, &other.Finding) == about }); {
			case i < 0:
				list = append(list, concern)
			case f.Level.Rank() > list[i].Level.Rank():
				list[i] = concern
			}
		}
	}
	return list
}
