package life

import (
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

// Kind names one of the lives. Its term is "life_kind.<value>".
type Kind string

// The lives.
const (
	Basic    Kind = "L10" // (C/P)^p
	Adjusted Kind = "Lna" // a1 · a23 · L10
	Modified Kind = "Lnm" // a1 · aISO · L10
)

// Result is what the input allows to be said of a position; zero is unknown.
// Lives in "mrev" are in millions of revolutions.
type Result struct {
	// DynamicN is the mean over the revolutions of a duty cycle.
	DynamicN *float64 `json:"equivalent_load_N,omitempty"`
	// StaticN is that of the case with the least margin of static safety.
	StaticN *float64 `json:"static_equivalent_load_N,omitempty"`
	// MeanSpeedRPM includes standstill, and is the equivalent speed of an oscillation.
	MeanSpeedRPM float64 `json:"mean_speed_rpm,omitempty"`
	// NoFatigue is set if the bearing never turns under load, and so has no life to count.
	NoFatigue bool `json:"no_fatigue,omitempty"`

	TemperatureFactor float64 `json:"temperature_factor,omitempty"`
	A1                float64 `json:"a1,omitempty"`
	// RatedViscosity and Kappa are those of the case with the thinnest film.
	RatedViscosity float64  `json:"rated_viscosity_mm2s,omitempty"`
	Kappa          float64  `json:"kappa,omitempty"`
	EC             *float64 `json:"eC,omitempty"`
	// AISO is, for a duty cycle, the one factor that gives the same damage as those of the cases.
	AISO float64 `json:"aISO,omitempty"`

	L10Mrev    float64 `json:"L10_mrev,omitempty"`
	L10Hours   float64 `json:"L10_h,omitempty"`
	L10KM      float64 `json:"L10_km,omitempty"`
	L10Mcycles float64 `json:"L10_mcycles,omitempty"`
	LnaMrev    float64 `json:"Lna_mrev,omitempty"`
	LnaHours   float64 `json:"Lna_h,omitempty"`
	LnaKM      float64 `json:"Lna_km,omitempty"`
	LnmMrev    float64 `json:"Lnm_mrev,omitempty"`
	LnmHours   float64 `json:"Lnm_h,omitempty"`
	LnmKM      float64 `json:"Lnm_km,omitempty"`

	// Judged is the life that is compared with the required one.
	Judged        Kind    `json:"judged,omitempty"`
	JudgedHours   float64 `json:"judged_life_h,omitempty"`
	JudgedKM      float64 `json:"judged_life_km,omitempty"`
	RequiredHours float64 `json:"required_life_h,omitempty"`
	RequiredKM    float64 `json:"required_life_km,omitempty"`

	StaticSafety   float64 `json:"s0,omitempty"`
	RequiredSafety float64 `json:"required_s0,omitempty"`
	LeastLoadN     float64 `json:"least_load_N,omitempty"`
	// The makers' limits, each in the case with the least margin. RibHeatN may be 0.
	MakersLeastLoadN float64  `json:"makers_least_load_N,omitempty"`
	RibStrengthN     float64  `json:"rib_strength_limit_N,omitempty"`
	RibHeatN         *float64 `json:"rib_heat_limit_N,omitempty"`
	SleeveThrustN    float64  `json:"sleeve_thrust_limit_N,omitempty"`
	SpeedLimitRPM    float64  `json:"speed_limit_rpm,omitempty"`
	// The needed ratings are catalogue values of the position: of both bearings for a pair.
	NeededDynamicKN float64 `json:"needed_C_kN,omitempty"`
	NeededStaticKN  float64 `json:"needed_C0_kN,omitempty"`

	// LifeLevel and StaticLevel are the verdicts of the two checks that size a bearing.
	LifeLevel   trace.Level `json:"life_level,omitempty"`
	StaticLevel trace.Level `json:"static_level,omitempty"`
}

// assessment is one position while it is being worked out.
type assessment struct {
	Result
	e     *edition.Edition
	in    *Input
	t     *lifeTable
	log   *trace.Log // nil explains nothing
	cases []loadedCase
	// running has the cases that add to fatigue.
	running []*loadedCase

	// The position's ratings, times derating, the product of the factors for heat and hardness.
	dynamicN, staticN, fatigueN, derating float64
	// exponent is p of (C/P)^p.
	exponent float64
	// heaviestN is the largest P of a running case.
	heaviestN float64
	// filmBroken is set if κ is below the range of the method, and ecAssumed if nobody stated the cleanliness.
	filmBroken, ecAssumed bool
	// notBriefPercent is the share of the cases that are marked as brief, if it is too large for that.
	notBriefPercent float64
}

// Assess works out the loads, lives and static safety of a position, and checks
// them, its least load and the makers' limits. The input must have passed [Input.Check].
// The log, which may be nil, also gets all that [Equivalent] would say.
func Assess(e *edition.Edition, in Input, log *trace.Log) Result {
	if log == nil && e.Has(edition.AxialLimits) { // the makers' limits are found as they are explained
		log = &trace.Log{}
	}
	a := newAssessment(e, &in, log)
	loaded := a.loadCases(factorTables.For(e))
	rated := a.derate()
	a.findReliability()
	if loaded && rated {
		a.assessLife()
		a.checkStatic()
		a.checkLeastLoad()
	}
	if log != nil {
		a.checkLimits()
	}
	return a.Result
}

func newAssessment(e *edition.Edition, in *Input, log *trace.Log) assessment {
	a := assessment{e: e, in: in, t: lifeTables.For(e), log: log, exponent: exponentsOf(in.Bearing.Type).life.value()}
	a.LifeLevel, a.StaticLevel = trace.Unchecked, trace.Unchecked
	if e.Has(edition.AxialLimits) {
		a.weighBrief()
	}
	return a
}
