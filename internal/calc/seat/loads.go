package seat

import (
	"cmp"
	"errors"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/trace"
)

var (
	fagCite = trace.Cite{Source: "FAG WL 41 520", Status: trace.OneSource}
)

// loadsOn tells how the load meets each ring. The ring that the load stands
// still against has point load, and the other circumferential load.
//
// A bearing that carries only thrust has axial load whatever the direction. A
// radial bearing under axial load counts as under a stationary one, since the
// shaft's own weight remains.
func loadsOn(t bearing.Type, rotating Ring, direction Direction) (inner, outer RingLoad) {
	switch {
	case t.AxialOnly(), t.Thrust() && direction == Axial:
		return AxialLoad, AxialLoad
	case direction == Indeterminate:
		return IndeterminateLoad, IndeterminateLoad
	case direction == WithInner, direction != WithOuter && rotating == Outer:
		return PointLoad, CircumferentialLoad
	}
	return CircumferentialLoad, PointLoad
}

type loadLimits struct {
	light, normal float64
	cite          trace.Cite
}

var loadClassLimits = edition.Derive(func(e *edition.Edition) map[RuleSet]loadLimits {
	limits := map[RuleSet]loadLimits{}
	for _, r := range e.Table("load_classes").Rows {
		limits[RuleSet(r.Text("rule_set"))] = loadLimits{
			light:  r.Number("light_up_to_P_over_C"),
			normal: r.Number("normal_up_to_P_over_C"),
			cite:   trace.Cite{Source: r.Text("catalogue"), Status: r.Cite().Status},
		}
	}
	return limits
})

// ClassifyLoad gives the load class of an equivalent load P by a rule set's own
// limits of P/C. Without a rating (zero) the class is unknown, and a finding says so.
func ClassifyLoad(e *edition.Edition, rules RuleSet, equivalentN, dynamicKN float64, log *trace.Log) (LoadClass, error) {
	const maxN, maxKN = 1e12, 1e9
	rules = cmp.Or(rules, FAG)
	if err := errors.Join(
		trace.OneOf("rules", rules, RuleSetsOf(e)...),
		trace.Within("equivalent_load_N", equivalentN, 0, maxN, trace.Newton),
		trace.Within("C_kN", dynamicKN, 0, maxKN, trace.Kilonewton),
	); err != nil {
		return "", err
	}
	ratio := trace.Round(equivalentN/(1000*dynamicKN), trace.None)
	if !trace.Finite(ratio) {
		log.Find(trace.Unchecked, "recommend.needs_rating")
		return "", nil
	}
	limits := (*loadClassLimits.For(e))[rules]
	class := Heavy
	switch {
	case ratio <= limits.light:
		class = Light
	case ratio <= limits.normal:
		class = Normal
	}
	log.Step("recommend.load_ratio", trace.Exact("P/C", ratio, trace.None), trace.Cite{}, "{P}/{C}",
		trace.Num("P", equivalentN, trace.Newton), trace.Exact("C", 1000*dynamicKN, trace.Newton))
	log.Step("recommend.load_class", trace.Term("", "load_class."+string(class)), limits.cite, "",
		trace.Exact("light", limits.light, trace.None), trace.Exact("normal", limits.normal, trace.None))
	return class, nil
}

// CompareLoadClass speaks of a stated load class that is not the one that P/C gives.
func CompareLoadClass(e *edition.Edition, stated, found LoadClass, log *trace.Log) {
	if stated == "" || found == "" || stated == found {
		return
	}
	p := []trace.Param{trace.Term("stated", "load_class."+string(stated)), trace.Term("found", "load_class."+string(found))}
	if stated.Understates(found) && e.Has(edition.Contradictions) {
		log.Find(trace.Caution, "recommend.class_understated", p...)
	} else {
		log.Find(trace.Note, "recommend.stated_class", p...)
	}
}

// Understates reports whether the class is two steps lighter than another.
func (c LoadClass) Understates(found LoadClass) bool { return c == Light && found == Heavy }

// LeftLoose names a ring that needs grip under the direction that was found, and none under the stated one.
func LeftLoose(t bearing.Type, rotating Ring, stated, found Direction) (Ring, bool) {
	statedInner, statedOuter := loadsOn(t, rotating, stated)
	inner, outer := loadsOn(t, rotating, found)
	if inner.NeedsGrip() && !statedInner.NeedsGrip() {
		return Inner, true
	}
	return Outer, outer.NeedsGrip() && !statedOuter.NeedsGrip()
}
