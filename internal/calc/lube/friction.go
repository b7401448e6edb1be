package lube

import (
	"cmp"
	"math"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/life"
	"asiento/internal/calc/trace"
)

var palmgrenCite = trace.Cite{Source: "Schaeffler HR 1", Status: trace.TwoSources}

func torque(name string, nmm float64) trace.Param { return trace.Num(name, nmm, trace.NewtonMM) }

// friction estimates the running torque of the bearing, without its seals.
func (a *assessment) friction() {
	b := a.Bearing
	if a.Equivalent == nil || b.Cageless() {
		return
	}
	if row := a.t.friction.find(b, ""); row != nil {
		low, mu := trace.Exact("low", row.values[0], trace.None), trace.Exact("μ", row.values[1], trace.None)
		m := torque("M", 0.5*mu.Value*a.Equivalent.DynamicN*b.BoreMM)
		a.log.Step("lube.friction", m, row.cite, "0.5 · {μ} · {P} · {d}", mu, low,
			trace.Num("P", a.Equivalent.DynamicN, trace.Newton), trace.Exact("d", b.BoreMM, trace.Millimetre)).As(trace.Estimated)
		a.out.FrictionNmm = m.Value
	}
	a.palmgren()
	if m := torque("M", cmp.Or(a.out.PalmgrenNmm, a.out.FrictionNmm)); m.Value > 0 {
		power := trace.Num("N", m.Value*a.n.Value*math.Pi/30000, trace.Watt)
		a.log.Step("lube.power", power, palmgrenCite, "{M} · {n} · π/30000", m, a.n).As(trace.Estimated).Headline()
		a.out.FrictionW = power.Value
	}
}

// palmgren adds the drag of the lubricant to the friction of the load, for one bearing of a listed series.
func (a *assessment) palmgren() {
	b := a.Bearing
	row := a.t.palmgren.find(b, "")
	single := a.Pairing == "" || a.Pairing == life.Single
	if row == nil || !single || a.oil.ViscosityMM2S == 0 || a.Load == nil {
		return
	}
	f0 := row.values[1]
	if a.out.Method == Grease || a.out.Method == OilAir {
		f0 = row.values[0]
	}
	loadN, known := a.frictionLoadN()
	f1, exponent := row.values[2], row.values[3]
	if !known || f0 == 0 || a.out.Method == OilJet || exponent > 0 && b.StaticKN < 0.001 {
		return
	}
	if exponent > 0 {
		f1 *= math.Pow(a.Equivalent.StaticN/(1000*b.StaticKN), exponent)
		a.log.Step("lube.f1", trace.Num("f1", f1, trace.None), row.cite, "{c} · ({P0}/{C0})^{x}", trace.Exact("c", row.values[2], trace.None),
			trace.Num("P0", a.Equivalent.StaticN, trace.Newton), trace.Exact("C0", b.StaticKN, trace.Kilonewton), trace.Exact("x", exponent, trace.None))
	}
	// Below ν·n = 2000 the drag no longer falls.
	dm, drag, formula := a.dm.Value, 160.0, "160·10⁻⁷ · {f0} · {dm}³"
	if vn := trace.Settle(a.oil.ViscosityMM2S * a.n.Value); vn >= 2000 {
		drag, formula = math.Cbrt(vn*vn), "10⁻⁷ · {f0} · ({ν} · {n})^(2/3) · {dm}³"
	}
	m0, m1 := torque("M0", 1e-7*f0*drag*dm*dm*dm), torque("M1", f1*loadN*dm)
	a.log.Step("lube.drag", m0, row.cite, formula, trace.Exact("f0", f0, trace.None), viscosity("ν", a.oil.ViscosityMM2S), a.n, a.dm)
	a.log.Step("lube.load_friction", m1, row.cite, "{f1} · {P1} · {dm}", trace.Num("f1", f1, trace.None), trace.Num("P1", loadN, trace.Newton), a.dm)
	m := torque("M", m0.Value+m1.Value)
	a.log.Step("lube.palmgren", m, palmgrenCite, "{M0} + {M1}", m0, m1).As(trace.Estimated)
	a.out.PalmgrenNmm = m.Value
}

// frictionLoadN is Schaeffler's P1. It is unknown without Y or e where they
// count, and for thrust on the ribs of a cylindrical roller bearing.
func (a *assessment) frictionLoadN() (loadN float64, known bool) {
	b, fr, fa := a.Bearing, a.Load.RadialN, trace.Settle(a.Load.AxialN)
	switch {
	case b.Type.Thrust():
		return fa, true
	case b.Type == bearing.FourPointBall:
		return 1.5*fa + 3.6*fr, true
	case fa == 0:
		return fr, true
	case b.Type.DeepGroove():
		loadN = 3.3*fa - 0.1*fr
	case b.Type == bearing.AngularContactBall:
		loadN = fa - 0.1*fr
	case b.Type == bearing.AngularContactDoubleRow:
		loadN = 1.4*fa - 0.1*fr
	case b.Type == bearing.TaperedRoller && b.Y > 0:
		loadN = 2 * b.Y * fa
	case b.Type == bearing.SphericalRoller && a.withinE():
		loadN = fr * (1 + 0.6*math.Pow(fa/(a.limitE()*fr), 3))
	case b.Type == bearing.SphericalRoller && a.limitE() > 0:
		loadN = 1.6 * fa / a.limitE()
	default:
		return 0, false
	}
	return max(loadN, fr), true
}
