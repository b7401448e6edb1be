package life

import (
	"cmp"
	"slices"
	"strconv"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// Setting is what the makers' limits need to know of a bearing's place in the machine. All of it is optional.
type Setting struct {
	Mount seat.Mount
	// SleeveAbuts is set if a spacer against a shoulder keeps an adapter sleeve from sliding.
	SleeveAbuts bool
	// Relieved is set if the housing leaves the bearing radially free.
	Relieved bool
	Vertical bool
	// OuterTurns is set if the outer ring is the turning one.
	OuterTurns bool
	// AmbientC and ColdestC are the temperatures at rest.
	AmbientC, ColdestC *float64
	// InOil is false for grease.
	InOil bool
	// CoolingKLMin is a circulating oil's flow in l/min, times the kelvins by which the bearing warms it.
	CoolingKLMin float64
	// ColdMM2S is the viscosity at [Input.StartC]; 0 is unknown.
	ColdMM2S float64
}

// StartC is the lowest temperature that the bearing meets.
func (in *Input) StartC() float64 {
	coldest := trace.Or(in.AmbientC, iso286.RoomC)
	coldest = min(coldest, trace.Or(in.ColdestC, coldest), trace.Or(in.TemperatureC, coldest))
	for i := range in.Cases {
		coldest = min(coldest, trace.Or(in.Cases[i].TemperatureC, coldest))
	}
	return coldest
}

// TemperatureIn is the bearing's temperature in a case; nil is unknown.
func (in *Input) TemperatureIn(c *Case) *float64 { return cmp.Or(c.TemperatureC, in.TemperatureC) }

// hottestC is the highest temperature that is known of any case that counts, or nil.
func (in *Input) hottestC(counts func(*Case) bool) (hottest *float64) {
	if len(in.Cases) == 0 {
		return in.TemperatureC
	}
	for i := range in.Cases {
		if t := in.TemperatureIn(&in.Cases[i]); t != nil && counts(&in.Cases[i]) && (hottest == nil || *t > *hottest) {
			hottest = t
		}
	}
	return hottest
}

func anyCase(*Case) bool { return true }

// Rare reports whether a case of a duty cycle has no share of the time.
func (in *Input) Rare(c *Case) bool { return len(in.Cases) > 1 && c.SharePercent == 0 }

// speedIn is a case's speed or its equivalent; it is 0 if unknown or standing.
func (in *Input) speedIn(c *Case) float64 {
	if c.SpeedRPM == nil || in.barelySwings() {
		return 0
	}
	return in.EquivalentRPM(*c.SpeedRPM)
}

// mayTurn is false only for a case that is known to stand.
func (in *Input) mayTurn(c *Case) bool { return c.SpeedRPM == nil || in.speedIn(c) > 0 }

func (in *Input) oilIn(c *Case) Oil {
	if c.Oil != nil {
		return *c.Oil
	}
	return Oil{in.ViscosityMM2S, in.ViscosityMM2S}
}

// Limits checks a position against its least load and the makers' other limits,
// as [Assess] does, and says nothing of its life or its static safety.
func Limits(e *edition.Edition, in Input, log *trace.Log) {
	a := newAssessment(e, &in, nil)
	loaded := a.loadCases(factorTables.For(e)) && a.weighCases()
	a.log = log
	a.heatFactor()
	if loaded {
		a.checkLeastLoad()
	}
	a.checkLimits()
}

// weighBrief counts the cases that are marked as brief as lasting ones, if together they take much of the time.
func (a *assessment) weighBrief() {
	var percent float64
	for i := range a.in.Cases {
		if c := &a.in.Cases[i]; c.Brief && len(a.in.Cases) == 1 {
			percent = 100
		} else if c.Brief {
			percent += c.SharePercent
		}
	}
	percent = trace.Settle(percent)
	if percent <= a.limit("brief_share_percent").value {
		return
	}
	a.notBriefPercent, a.in.Cases = percent, slices.Clone(a.in.Cases)
	for i := range a.in.Cases {
		a.in.Cases[i].Brief = false
	}
}

// checkLimits runs the checks that need no load rating.
func (a *assessment) checkLimits() {
	if a.notBriefPercent > 0 {
		a.log.Find(trace.Caution, "limit.not_brief", trace.Exact("share", a.notBriefPercent, trace.Percent),
			trace.Exact("limit", a.limit("brief_share_percent").value, trace.Percent))
	}
	if a.e.Has(edition.SpeedLimits) {
		a.checkSpeedLimits()
		a.checkGuidedCage()
		a.checkTurningShields()
	} else {
		a.checkSpeed()
	}
	if a.e.Has(edition.AxialLimits) && !a.in.LoadUnknown {
		a.checkThrust()
	}
	if a.e.Has(edition.TemperatureLimits) {
		a.checkSeals()
		a.checkCage()
		a.checkColdGrease()
	}
}

// margin is a load against its limit in one case.
type margin struct {
	c             *Case
	loadN, limitN float64
	// factor is the one that the limit has been multiplied by.
	factor float64
}

func (m margin) excessN() float64 {
	return trace.Settle(trace.Round(m.loadN, trace.Newton) - trace.Round(m.limitN, trace.Newton))
}

func (m margin) load(symbol string) trace.Param { return trace.Num(symbol, m.loadN, trace.Newton) }

func (m margin) bound(symbol string) trace.Param { return trace.Num(symbol, m.limitN, trace.Newton) }

func byExcess(a, b margin) int { return cmp.Compare(a.excessN(), b.excessN()) }

// highest gives the margin that lies furthest above its limit, and names its case. There must be one.
func (a *assessment) highest(all []margin) margin { return a.named(slices.MaxFunc(all, byExcess)) }

// lowest is highest for a least load.
func (a *assessment) lowest(all []margin) margin { return a.named(slices.MinFunc(all, byExcess)) }

func (a *assessment) named(m margin) margin {
	for i := range a.in.Cases {
		if a.dutyCycle() && m.c == &a.in.Cases[i] {
			a.log.Step("limit.case", trace.Text("", cmp.Or(m.c.Name, strconv.Itoa(i+1))), trace.Cite{}, "")
		}
	}
	return m
}
