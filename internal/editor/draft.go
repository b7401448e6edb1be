package editor

import (
	"slices"
	"strings"

	"asiento/internal/calc"
	"asiento/internal/calc/explore"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

// A draft is a line of a position's reason that Asiento wrote. It names classes and
// requirements, and never a figure, which the next change of an input would make untrue.

// hole stands for the text of a draft in its pattern.
const hole = "§"

func draftReason(l i18n.Lang, source string) string {
	return l.T("precedent.reason", trace.Text("source", source))
}

func markDraft(l i18n.Lang, text string) string {
	return l.T("explore.reason", trace.Text("text", text))
}

// inside gives what a line has in the place of a pattern's hole.
func inside(line, pattern string) (string, bool) {
	before, after, _ := strings.Cut(pattern, hole)
	text, begins := strings.CutPrefix(strings.TrimSpace(line), before)
	text, ends := strings.CutSuffix(text, after)
	return text, begins && ends
}

// explorerDraft gives the text and the language of a line that was drafted for a choice of the explorer.
func explorerDraft(line string) (string, i18n.Lang, bool) {
	for _, l := range i18n.Langs() {
		if text, ok := inside(line, markDraft(l, hole)); ok {
			return text, l, true
		}
	}
	return "", i18n.English, false
}

// isClasslessDraft recognises the drafts that speak of "these classes": a precedent's, an import's and a move's.
func isClasslessDraft(line string) bool {
	return slices.ContainsFunc(i18n.Langs(), func(l i18n.Lang) bool {
		_, ok := inside(line, draftReason(l, hole))
		return ok || strings.TrimSpace(line) == l.T("import.reason") || strings.TrimSpace(line) == l.T("move.reason")
	})
}

func isDraftedReason(line string) bool {
	_, _, ok := explorerDraft(line)
	return ok || isClasslessDraft(line)
}

// splitReason parts the engineer's own lines from those that were drafted for an earlier choice.
func splitReason(reason string) (own, drafts string) {
	lines := strings.Split(reason, "\n")
	join := func(drop func(string) bool) string {
		return strings.TrimSpace(strings.Join(slices.DeleteFunc(slices.Clone(lines), drop), "\n"))
	}
	return join(isDraftedReason), join(func(line string) bool { return !isDraftedReason(line) })
}

// draftChoice names the choice, and the requirements that it meets better than the former one.
func draftChoice(l i18n.Lang, before, after *calc.PositionResult) string {
	from, to := explore.ChoiceOf(before), explore.ChoiceOf(after)
	if from == to {
		return markDraft(l, ChoiceText(to)+".")
	}
	text := l.T("explore.reason.instead", trace.Text("to", ChoiceText(to)), trace.Text("from", ChoiceText(from)))
	var cured []string
	now := explore.Remarks(after)
	for _, was := range explore.Remarks(before) {
		name := l.T("requirement." + was.Requirement.String())
		stays := slices.ContainsFunc(now, func(is explore.Remark) bool {
			return is.Requirement == was.Requirement && is.Level.Rank() >= was.Level.Rank()
		})
		if explore.Troubled(was.Level) && !stays && !slices.Contains(cured, name) {
			cured = append(cured, name)
		}
	}
	if cured != nil {
		text += " " + l.T("explore.reason.improves", trace.Text("list", strings.Join(cured, ", ")))
	}
	return markDraft(l, text)
}

// withoutFigures cuts the findings from a draft of the kind that quoted them.
func withoutFigures(line string) string {
	text, l, ok := explorerDraft(line)
	if !ok {
		return line
	}
	cut := text
	for _, key := range []string{"explore.reason.before", "explore.reason.now", "explore.reason.partly"} {
		cut, _, _ = strings.Cut(cut, " "+l.T(key))
	}
	if cut == text {
		return line
	}
	return markDraft(l, cut)
}

// QuotesFigures reports whether a reason has a draft with the findings of the day on which it was written.
func QuotesFigures(reason string) bool {
	return slices.ContainsFunc(strings.Split(reason, "\n"), func(line string) bool { return withoutFigures(line) != line })
}

// draftOrigin names the hidden field with the classes that a classless draft was written for.
func draftOrigin(id string) string { return rowPrefix(Positions, id) + originInfix + "draft" }

func classesText(r *calc.PositionResult) string {
	return ChoiceText(explore.Choice{Shaft: r.Shaft.Class, Housing: r.Housing.Class})
}

func (ed *Editor) noteDraftOrigins() {
	if ed.Result == nil {
		return
	}
	for i := range ed.Result.Positions {
		r := &ed.Result.Positions[i]
		if reason := ed.Design.Position(r.ID).Reason; reason == "" || !slices.ContainsFunc(strings.Split(reason, "\n"), isClasslessDraft) {
			ed.Form.Set(draftOrigin(r.ID), "")
		} else if ed.Form.Get(draftOrigin(r.ID)) == "" {
			ed.Form.Set(draftOrigin(r.ID), classesText(r))
		}
	}
}

// Redraft is a position's reason once its drafts are true again.
type Redraft struct {
	Position *calc.Position
	Reason   string
	// Dropped are the drafts for classes that are no longer chosen. Without any, a draft only loses its figures.
	Dropped []string
}

// RefreshDrafts carries out the Redrafts, as saving does.
const RefreshDrafts Action = "refresh-drafts"

// Redrafts lists the positions whose drafted reasons no longer hold.
func (ed *Editor) Redrafts() []Redraft {
	if ed.Result == nil {
		return nil
	}
	var list []Redraft
	for i := range ed.Result.Positions {
		r := &ed.Result.Positions[i]
		redraft := Redraft{Position: ed.Design.Position(r.ID)}
		if redraft.Position.Reason == "" {
			continue
		}
		var kept []string
		for line := range strings.SplitSeq(redraft.Position.Reason, "\n") {
			if ed.forOtherClasses(line, r) {
				redraft.Dropped = append(redraft.Dropped, line)
			} else {
				kept = append(kept, withoutFigures(line))
			}
		}
		if redraft.Reason = strings.Join(kept, "\n"); redraft.Reason != redraft.Position.Reason {
			list = append(list, redraft)
		}
	}
	return list
}

// lastingReason is what saving leaves of a position's typed reason, and so all that is worth a question.
func (ed *Editor) lastingReason(p *calc.Position, typed string) string {
	for _, r := range ed.Redrafts() {
		if r.Position.ID == p.ID {
			return strings.TrimSpace(r.Reason)
		}
	}
	return typed
}

func (ed *Editor) forOtherClasses(line string, r *calc.PositionResult) bool {
	if text, _, ok := explorerDraft(line); ok {
		rest, same := strings.CutPrefix(text, ChoiceText(explore.ChoiceOf(r)))
		return !same || strings.HasPrefix(rest, " /") || !strings.HasPrefix(rest, " ") && !strings.HasPrefix(rest, ".")
	}
	return isClasslessDraft(line) && ed.Form.Get(draftOrigin(r.ID)) != classesText(r)
}

// refreshDrafts reports whether it changed a reason. What the engineer wrote stays tied to the bearing that it was written for.
func (ed *Editor) refreshDrafts() bool {
	ed.Redrafted = ed.Redrafts()
	for _, r := range ed.Redrafted {
		field := rowPrefix(Positions, r.Position.ID) + "reason"
		code := typedFor(ed.Form.Values, field)
		noteOrigin(ed.Form.Set(field, strings.TrimSpace(r.Reason)), field, code)
	}
	return ed.Redrafted != nil
}
