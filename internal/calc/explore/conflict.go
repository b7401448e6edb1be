package explore

import (
	"math"
	"math/bits"
	"slices"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/clearance"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/grip"
	"asiento/internal/calc/rolling"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// Conflict says why even the best combination has a failure, or a caution.
type Conflict struct {
	Level trace.Level
	// Collisions are the smallest sets of requirements that no combination meets together.
	Collisions [][]Requirement
	Helps      []Help
}

// Help is a change of the design that was tried, and ended the conflict.
type Help struct {
	// Changes are one or two notes, to be carried out together.
	Changes []trace.Finding
	// Then is the best choice after the changes, and Level its level.
	Then  Choice
	Level trace.Level
}

// Conflict is nil if some combination is free of cautions, or none can be ranked.
// It explores the position again for each change that it tries.
func (x *Exploration) Conflict() *Conflict {
	first := x.Best()
	if first == nil || !Troubled(first.Level) {
		return nil
	}
	return &Conflict{Level: first.Level, Collisions: x.collisions(first.Level), Helps: x.helps(first.Level)}
}

// helps tries each change alone and, if none is enough, with a second.
func (x *Exploration) helps(level trace.Level) (helps []Help) {
	changes := x.changes()
	for _, one := range changes {
		helps = append(helps, x.try(level, one)...)
	}
	for i := 0; i < len(changes) && len(helps) == 0; i++ {
		for _, second := range changes[i+1:] {
			helps = append(helps, x.try(level, changes[i], second)...)
		}
	}
	return helps
}

func (x *Exploration) collisions(level trace.Level) (collisions [][]Requirement) {
	const sets = 1 << requirementCount
	var broken []uint // for each combination, the set of requirements at the level or worse
	for i := range x.all {
		var set uint
		for q, l := range x.all[i].Levels {
			if l.Rank() >= level.Rank() {
				set |= 1 << q
			}
		}
		if !x.all[i].group.blind && !slices.Contains(broken, set) {
			broken = append(broken, set)
		}
	}
	var found []uint
	for set := uint(1); set < sets; set++ { // a subset comes before its set
		met := slices.ContainsFunc(broken, func(b uint) bool { return b&set == 0 })
		if met || slices.ContainsFunc(found, func(f uint) bool { return f&set == f }) {
			continue
		}
		var members []Requirement
		for rest := set; rest != 0; rest &= rest - 1 {
			members = append(members, Requirement(bits.TrailingZeros(rest)))
		}
		found, collisions = append(found, set), append(collisions, members)
	}
	return collisions
}

// change alters a design. One that lowers a temperature may go down to value, and
// helps no more at now; for any other both are zero.
type change struct {
	value, now float64
	apply      func(d *calc.Design, p *calc.Position, value float64)
	say        func(value float64, log *trace.Log)
}

func (x *Exploration) changes() []change {
	a := x.models.Assembly
	var list []change
	add := func(apply func(*calc.Design, *calc.Position), say func(*trace.Log)) {
		list = append(list, change{
			apply: func(d *calc.Design, p *calc.Position, _ float64) { apply(d, p) },
			say:   func(_ float64, log *trace.Log) { say(log) },
		})
	}
	if a.Outer.Unlike {
		add(func(_ *calc.Design, p *calc.Position) { p.HousingMaterial = edition.Steel },
			func(log *trace.Log) { log.Find(trace.Note, "explore.liner", a.Outer.MaterialParam()) })
	}
	if !a.SolidSteelShaft() {
		add(func(d *calc.Design, p *calc.Position) { d.ShaftMaterial, p.ShaftBoreMM = edition.Steel, 0 },
			func(log *trace.Log) { log.Find(trace.Note, "explore.solid_shaft") })
	}
	if x.in.Finish == grip.Turned && x.in.SmoothingUM == nil {
		add(func(_ *calc.Design, p *calc.Position) { p.Finish = grip.Ground },
			func(log *trace.Log) { log.Find(trace.Note, "explore.grind") })
	}
	if b, ok := x.rollerBearing(); ok {
		add(func(_ *calc.Design, p *calc.Position) { replaceBearing(p, &b) }, func(log *trace.Log) {
			log.Find(trace.Note, "explore.roller", trace.Text("maker", b.Maker), trace.Text("code", b.AsListed), trace.Exact("B", b.WidthMM, trace.Millimetre))
		})
	}
	return append(list, x.coolings()...)
}

func (x *Exploration) coolings() (list []change) {
	if k := x.in.InnerOverOuterK; k != nil && *k > 0 {
		list = append(list, change{
			now: *k, apply: func(_ *calc.Design, p *calc.Position, v float64) { p.InnerOverOuterK = &v },
			say: func(v float64, log *trace.Log) {
				log.Find(trace.Note, "explore.less_difference", trace.Exact("to", v, trace.Kelvin), trace.Exact("by", *k-v, trace.Kelvin))
			},
		})
	}
	if c, ambientC := x.in.OperatingC, math.Ceil(x.models.Assembly.AmbientC); c != nil && *c > ambientC {
		list = append(list, change{
			value: ambientC, now: *c, apply: func(_ *calc.Design, p *calc.Position, v float64) { p.OperatingC = &v },
			say: func(v float64, log *trace.Log) {
				log.Find(trace.Note, "explore.cooler", trace.Exact("to", v, trace.Celsius), trace.Exact("by", *c-v, trace.Kelvin))
			},
		})
	}
	return list
}

// rollerBearing finds a catalogue bearing for the same seats that plays the role by
// its ribs: an NU that moves within itself, or an NUP where the present one cannot locate.
func (x *Exploration) rollerBearing() (found bearing.Bearing, ok bool) {
	own, ribs := &x.result.Bearing, "NU"
	if !x.in.Role.Slides() {
		ribs = "NUP"
	}
	if x.in.Role.Slides() == seat.MovesWithin(&own.Figures, x.in.Role) || own.TaperedBore() || own.Type.Thrust() {
		return found, false
	}
	off := func(b *bearing.Bearing) float64 { return math.Abs(b.WidthMM - own.WidthMM) }
	for _, b := range bearing.Rated() {
		if b.Ribs == ribs && b.BoreMM == own.BoreMM && b.OutsideMM == own.OutsideMM && (!ok || off(&b) < off(&found)) {
			found, ok = b, true
		}
	}
	if !ok {
		return found, false
	}
	found, err := bearing.Resolve(found.AsListed, found.Maker)
	return found, err == nil
}

// replaceBearing also drops what was typed about the former bearing.
func replaceBearing(p *calc.Position, b *bearing.Bearing) {
	p.Code, p.Maker, p.Listed, p.Figures, p.Pairing = b.AsListed, b.Maker, *b, bearing.Figures{}, ""
	p.BoreUpperUM, p.BoreLowerUM, p.OutsideUpperUM, p.OutsideLowerUM = nil, nil, nil, nil
	p.Clearance, p.Rolling, p.Mounting.RollerMM = clearance.Input{}, rolling.Input{}, 0
}

// try gives the help that the changes are, if they are one. It lowers each
// temperature by no more whole degrees than it must.
func (x *Exploration) try(level trace.Level, changes ...change) []Help {
	after := x.after(changes, level)
	if after == nil {
		return nil
	}
	var log trace.Log
	for i := range changes {
		c := &changes[i]
		works, fails := c.value, math.Ceil(c.now)
		for fails-works > 1 {
			c.value = math.Floor((works + fails) / 2)
			if milder := x.after(changes, level); milder != nil {
				works, after = c.value, milder
			} else {
				fails = c.value
			}
		}
		c.value = works
		c.say(works, &log)
	}
	first := after.Best()
	if r, err := x.evaluate(after.Apply(first.Choice)); err != nil || slices.ContainsFunc(failures(r), x.isNew) {
		return nil
	}
	return []Help{{Changes: log.Findings, Then: first.Choice, Level: first.Level}}
}

// after explores the changed design. It is nil unless the best combination is then better than a level.
func (x *Exploration) after(changes []change, level trace.Level) *Exploration {
	d, p := x.copyDesign()
	for _, c := range changes {
		c.apply(d, p, c.value)
	}
	r, err := x.evaluate(d)
	if err != nil {
		return nil // the change does not go with the other inputs
	}
	after, better := prepare(d, r, p.ID), func(l trace.Level) bool { return l.Rank() < level.Rank() }
	after.judge(better)
	if first := after.Best(); first == nil || !better(first.Level) {
		return nil
	}
	return after
}

// failure is a failed finding somewhere on the shaft.
type failure struct{ position, code string }

func failures(r *calc.Result) (list []failure) {
	add := func(position string, checks calc.Checks) {
		for i := range checks {
			for _, f := range checks[i].Findings {
				if f.Level == trace.Fail {
					list = append(list, failure{position, f.Code})
				}
			}
		}
	}
	add("", r.Checks)
	for i := range r.Positions {
		add(r.Positions[i].ID, r.Positions[i].Checks)
	}
	return list
}

func (x *Exploration) isNew(f failure) bool { return !slices.Contains(failures(x.whole), f) }
