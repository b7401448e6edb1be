package pressfit

import (
	"cmp"
	"math"

	"asiento/internal/calc/iso286"
	"asiento/internal/calc/trace"
)

const maxCandidates = 5

var processCite = trace.Cite{Source: "Jiménez Balboa, Prontuario de ajustes y tolerancias", Status: trace.OneSource}

// fit records the seat's own fit, if it has one.
func (a *assessment) fit() error {
	if typed := a.seat.InterferenceUM; typed != nil {
		u := iso286.Tabulated(*typed) // Check has accepted it
		a.out.Range = new(iso286.Mate(iso286.Zone{}, iso286.Zone{Upper: u, Lower: u}))
		a.log.Step("pressfit.typed", trace.Exact("U", u.UM(), trace.Interference), trace.Cite{}, "").Headline()
		return nil
	}
	if a.seat.Hole == "" {
		return nil
	}
	hole, shaft, err := a.seat.classes()
	if err != nil {
		return err
	}
	first := len(a.log.Steps)
	fit, err := iso286.ExplainFit(a.e, a.seat.SizeMM, hole, shaft, a.log)
	if err != nil {
		return err
	}
	for i := first; i < len(a.log.Steps); i++ {
		if step := &a.log.Steps[i]; step.Result.Unit == trace.Interference {
			step.Headline()
		}
	}
	a.out.Fit, a.out.Range = &fit, new(fit.Range)
	if use := string(fit.Preferred); use != "" {
		a.log.Find(trace.Note, "pressfit.preferred", fitName(&fit), trace.Term("use", "fit_use."+use), trace.Term("examples", "fit_examples."+use))
	}
	a.processes(hole)
	a.processes(shaft)
	return nil
}

func (a *assessment) processes(c iso286.Class) {
	class, processes := trace.Text("class", c.String()), iso286.Processes(a.e, c)
	if len(processes) == 0 {
		a.log.Find(trace.Caution, "pressfit.gauge_work", class)
	}
	for _, p := range processes {
		a.log.Step("pressfit.process", trace.Term("", "process."+string(p)), processCite, "", class)
	}
}

func fitName(f *iso286.Fit) trace.Param {
	return trace.Text("fit", f.Hole.String()+"/"+f.Shaft.String())
}

// running judges a plain bearing, which needs clearance in every pairing.
func (a *assessment) running() {
	switch {
	case a.out.Range == nil:
	case a.tightestUM() >= 0:
		a.log.Find(trace.Fail, "pressfit.seizes", trace.Exact("tightest", a.tightestUM(), trace.Interference))
	case a.seat.WantedMinUM == nil:
		a.log.Find(trace.Unchecked, "pressfit.needs_clearance")
	}
}

// wanted judges the fit against the wanted range, and returns that range as
// interferences to be made. Without one the range is unbounded.
func (a *assessment) wanted() (lowUM, highUM float64) {
	s := a.seat
	if s.WantedMinUM == nil {
		return math.Inf(-1), math.Inf(1)
	}
	lowUM, highUM = trace.Settle(*s.WantedMinUM), trace.Settle(*s.WantedMaxUM)
	if s.Wanted == WantedClearance || s.Wanted == "" && s.Kind == PlainBearing {
		lowUM, highUM = -highUM, -lowUM
	}
	low, high := trace.Exact("low", lowUM, trace.Interference), trace.Exact("high", highUM, trace.Interference)
	a.log.Step("pressfit.wanted_loosest", low, trace.Cite{}, "")
	a.log.Step("pressfit.wanted_tightest", high, trace.Cite{}, "")
	if a.out.Range != nil {
		loosest, tightest := trace.Exact("loosest", a.loosestUM(), trace.Interference), trace.Exact("tightest", a.tightestUM(), trace.Interference)
		if loosest.Value >= lowUM && tightest.Value <= highUM {
			a.log.Find(trace.Pass, "pressfit.in_range", loosest, tightest, low, high)
		} else {
			a.log.Find(trace.Fail, "pressfit.out_of_range", loosest, tightest, low, high)
		}
	}
	return trace.Settle(lowUM - a.lossUM), trace.Settle(highUM - a.gainUM)
}

// choose searches the fits that meet every limit, unless the seat's own does.
func (a *assessment) choose() error {
	lowUM, highUM := a.wanted()
	lowUM, highUM = max(lowUM, trace.Or(a.out.NeededUM, lowUM)), min(highUM, trace.Or(a.out.AllowedUM, highUM))
	own := a.out.Range
	switch {
	case own != nil && own.Min.UM() >= lowUM && own.Max.UM() <= highUM:
		return nil
	case math.IsInf(lowUM, 0) || math.IsInf(highUM, 0):
		if own == nil {
			a.log.Find(trace.Unchecked, "pressfit.needs_fit")
		}
		return nil
	case lowUM >= highUM:
		a.log.Find(trace.Fail, "pressfit.no_room", trace.Exact("low", lowUM, trace.Interference), trace.Exact("high", highUM, trace.Interference))
		return nil
	}
	return a.search(lowUM, min(highUM, maxRangeUM))
}

func (a *assessment) search(lowUM, highUM float64) (err error) {
	var fits []iso286.Fit
	lowUM = max(lowUM, -maxRangeUM)
	if lowUM < highUM {
		fits, err = iso286.FindFits(a.e, a.seat.SizeMM, lowUM, highUM, cmp.Or(a.seat.Basis, iso286.HoleBasis))
	}
	if len(fits) == 0 {
		a.log.Find(trace.Caution, "fit.none_found")
		return err
	}
	a.out.Candidates = fits[:min(len(fits), maxCandidates)]
	for i := range a.out.Candidates {
		fit := &fits[i]
		step := a.log.Step("pressfit.candidate", fitName(fit), trace.OwnRuling, "", trace.Exact("rank", float64(i+1), trace.None),
			trace.Exact("loosest", fit.Min.UM(), trace.Interference), trace.Exact("tightest", fit.Max.UM(), trace.Interference))
		step.Key = i == 0 && a.out.Range == nil
	}
	if best := &fits[0]; len(iso286.Processes(a.e, best.Shaft)) == 0 {
		a.log.Find(trace.Caution, "fit.gauge_work", fitName(best))
	} else {
		a.log.Find(trace.Note, "pressfit.best", fitName(best), trace.Exact("low", lowUM, trace.Interference), trace.Exact("high", highUM, trace.Interference))
	}
	return nil
}
