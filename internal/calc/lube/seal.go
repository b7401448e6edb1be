package lube

import (
	"math"

	"asiento/internal/calc/trace"
)

// mmPerMinPerMPS is a metre a second in mm/min.
const mmPerMinPerMPS = 60000

var surfaceSpeedFormula = trace.Formula("π · {ds} · {n}/%v", mmPerMinPerMPS)

// surfaceSpeedMPS is the speed of the surface on which a seal runs.
func surfaceSpeedMPS(diameterMM, speedRPM float64) float64 {
	return math.Pi * diameterMM * speedRPM / mmPerMinPerMPS
}

// largestSealMM inverts surfaceSpeedMPS: it is the diameter at which a seal reaches its limit.
func largestSealMM(limitMPS, speedRPM float64) float64 {
	return limitMPS * mmPerMinPerMPS / (math.Pi * speedRPM)
}

// seal judges the stated seal by its surface speed, or names those that suit.
func (a *assessment) seal() {
	kind := a.Seal.Kind
	if kind == "" && a.Seal.DiameterMM == nil && a.out.ForLife {
		return
	}
	diameter := trace.Exact("ds", trace.Or(a.Seal.DiameterMM, a.Bearing.BoreMM), trace.Millimetre)
	speed := trace.Num("v", surfaceSpeedMPS(diameter.Value, a.n.Value), trace.MetrePerS)
	step := a.log.Step("lube.seal_speed", speed, fagCite, surfaceSpeedFormula, diameter, a.n)
	step.Key = kind != ""
	if a.Seal.DiameterMM == nil {
		step.As(trace.Assumed)
	}
	a.out.SealSpeedMPS = speed.Value
	switch kind {
	case "":
		a.log.Find(trace.Note, "lube.seal_choice", speed, diameter, a.sealsFor(speed.Value))
	case Gap, Labyrinth:
		a.log.Find(trace.Pass, "lube.seal_no_contact", kind.param())
	default:
		a.contactSeal(speed)
	}
}

func (k SealKind) param() trace.Param { return trace.Term("seal", "seal_kind."+string(k)) }

// sealsFor names the seals that reach a surface speed. Felt, and the limits of V-rings, are for grease.
func (a *assessment) sealsFor(mps float64) trace.Param {
	reaches := func(k SealKind) bool { return mps <= a.t.guide(string(k)+"_mps").value }
	switch oil := a.out.Method.oil(); {
	case oil && reaches(Lip):
		return trace.Term("seals", "seal_choice.oil_lip")
	case oil:
		return trace.Term("seals", "seal_choice.oil_no_contact")
	case reaches(Felt):
		return trace.Term("seals", "seal_choice.any")
	case reaches(Lip) && reaches(VRing):
		return trace.Term("seals", "seal_choice.rubber")
	case reaches(VRingStationary):
		return trace.Term("seals", "seal_choice.stationary")
	}
	return trace.Term("seals", "seal_choice.no_contact")
}

func (a *assessment) contactSeal(speed trace.Param) {
	kind := a.Seal.Kind
	g := a.t.guide(string(kind) + "_mps")
	limit := trace.Exact("limit", g.value, trace.MetrePerS)
	a.log.Step("lube.seal_limit", limit, g.cite, "", kind.param())
	switch {
	case speed.Value > g.value:
		a.log.Find(trace.Fail, "lube.seal_too_fast", kind.param(), speed, limit, a.sealsFor(speed.Value))
		return
	case a.Seal.DiameterMM == nil:
		a.log.Find(trace.Unchecked, "lube.needs_seal_diameter", trace.Exact("largest", math.Floor(trace.Settle(largestSealMM(g.value, a.n.Value))), trace.Millimetre))
	case kind != Lip && a.out.Method.oil():
		a.log.Find(trace.Note, "lube.seal_for_grease", kind.param(), speed, limit)
	default:
		a.log.Find(trace.Pass, "lube.seal_suits", kind.param(), speed, limit)
	}
	if support := a.t.guide("v_ring_support_mps").value; kind == VRing && speed.Value > support {
		a.log.Find(trace.Note, "lube.v_ring_support", trace.Exact("limit", support, trace.MetrePerS))
	}
	if hottest := a.t.guide("felt_C").value; kind == Felt && trace.Or(a.TemperatureC, hottest) > hottest {
		a.log.Find(trace.Caution, "lube.felt_hot", trace.Exact("limit", hottest, trace.Celsius))
	}
}
