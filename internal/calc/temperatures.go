package calc

import "asiento/internal/calc/grip"

// temperatures are the extremes of the position's service, for its fits and its clearance.
func (p *position) temperatures() grip.Temperatures {
	in, d := p.in, p.design
	return grip.Temperatures{AmbientC: d.AmbientC, ColdestC: d.ColdestC, OperatingC: in.OperatingC, InnerOverOuterK: in.InnerOverOuterK}
}
