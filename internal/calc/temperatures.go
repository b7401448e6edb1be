package calc

import (
	"cmp"
	"slices"

	"asiento/internal/calc/grip"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// temperatures are the extremes of the position's service, for its fits and its clearance.
func (p *position) temperatures() grip.Temperatures {
	in, d := p.in, p.design
	t := grip.Temperatures{AmbientC: d.AmbientC, ColdestC: d.ColdestC, OperatingC: in.OperatingC, InnerOverOuterK: in.InnerOverOuterK}
	var hottest *float64
	for i := range d.Cases {
		own := in.temperatureIn(&d.Cases[i])
		if own != nil && *own < trace.Or(t.ColdestC, trace.Or(t.AmbientC, iso286.RoomC)) {
			t.ColdestC = own
		}
		if c := cmp.Or(own, in.OperatingC); c != nil && (hottest == nil || *c > *hottest) {
			hottest = c
		}
	}
	t.OperatingC = cmp.Or(hottest, t.OperatingC)
	return t
}

// temperatureIn is the bearing's own temperature in a case, or else the case's. It is nil if neither is stated.
func (p *Position) temperatureIn(c *Case) *float64 {
	if i := slices.IndexFunc(p.CaseLoads, func(l CaseLoad) bool { return l.Case == c.ID }); i >= 0 {
		return cmp.Or(p.CaseLoads[i].OperatingC, c.OperatingC)
	}
	return c.OperatingC
}

func checkOperating(celsius *float64) error {
	return trace.Optional("operating_C", celsius, seat.ColdestC, seat.HottestC, trace.Celsius)
}
