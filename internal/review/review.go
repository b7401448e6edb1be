package review

import (
	"slices"
	"time"

	"asiento/internal/calc/trace"
)

// Whole is the field of a refusal that concerns no single input.
const Whole = "review"

// State is where a review stands. Its term is "review_state.<name>".
type State string

// The states. An approved review is superseded by the project's next release.
const (
	StateOpen             State = "open"
	StateChangesRequested State = "changes_requested"
	StateApproved         State = "approved"
	StateWithdrawn        State = "withdrawn"
	StateSuperseded       State = "superseded"
)

// States lists the states.
func States() []State {
	return []State{StateOpen, StateChangesRequested, StateApproved, StateWithdrawn, StateSuperseded}
}

// Live reports whether a review in this state can still lead to a release.
func (s State) Live() bool { return s == StateOpen || s == StateChangesRequested }

// Summary is a review without its content.
type Summary struct {
	ID     string
	Number int
	State  State
	DueOn  time.Time
	// Release is nil unless the review was approved.
	Release *Release
	// Imported says that it came in a project file. It has ended, and nobody here signed it.
	Imported bool
}

// Overdue reports whether the due day, in UTC, has passed without an outcome.
func (s *Summary) Overdue(now time.Time) bool {
	return s.State.Live() && !now.Before(s.DueOn.AddDate(0, 0, 1))
}

// Review is all that happened in one review, oldest first, with its project as it is now.
type Review struct {
	Summary
	Project
	Signers    []Signer
	Rounds     []Round
	Requests   []ChangeRequest
	Waivers    []Waiver
	Signatures []Signature
	Threads    []Thread
}

// Latest is the round under review.
func (r *Review) Latest() *Round { return &r.Rounds[len(r.Rounds)-1] }

// Digest is that of the content under review.
func (r *Review) Digest() string { return Digest(r.Latest().Pins, r.Waivers) }

// Drift lists how the project has moved away from the latest round.
func (r *Review) Drift() []Drift { return r.DriftFrom(r.Latest().Pins) }

// OnHold reports whether a pinned shaft was changed or archived, and not resubmitted.
func (r *Review) OnHold() bool { return r.State.Live() && slices.ContainsFunc(r.Drift(), Drift.Holds) }

// Current reports whether a signature counts: it is on the content under review, that content
// is still the design, and the signer has not asked for changes since.
func (r *Review) Current(s Signature) bool {
	return s.Digest == r.Digest() && !r.OnHold() && !r.TakenBack(s)
}

// TakenBack reports whether the signer asked for changes after signing.
func (r *Review) TakenBack(s Signature) bool {
	return slices.ContainsFunc(r.Requests, func(c ChangeRequest) bool { return c.Round >= s.Round && c.same(s.Person) })
}

// Signed lists the current signatures of a meaning, the first of each person.
func (r *Review) Signed(m Meaning) []Signature {
	var list []Signature
	for _, s := range r.Signatures {
		if s.Meaning == m && r.Current(s) && !slices.ContainsFunc(list, func(o Signature) bool { return o.same(s.Person) }) {
			list = append(list, s)
		}
	}
	return list
}

// HasSigned reports whether a user has a current signature of a meaning.
func (r *Review) HasSigned(userID string, m Meaning) bool {
	return slices.ContainsFunc(r.Signed(m), func(s Signature) bool { return s.UserID == userID })
}

// Missing is the number of signatures of a meaning that a release still needs.
func (r *Review) Missing(m Meaning) int { return max(0, r.Policy.Needs(m)-len(r.Signed(m))) }

// Waiver finds the waiver of exactly this finding, or returns nil.
func (r *Review) Waiver(shaftID, fingerprint string) *Waiver {
	if i := slices.IndexFunc(r.Waivers, func(w Waiver) bool { return w.ShaftID == shaftID && w.Fingerprint == fingerprint }); i >= 0 {
		return &r.Waivers[i]
	}
	return nil
}

// LapsedWaiver finds the newest waiver that the same check had for other figures, or returns nil.
func (r *Review) LapsedWaiver(pin *Pin, f *Finding) *Waiver {
	for i, w := range slices.Backward(r.Waivers) {
		if w.ShaftID == pin.ShaftID && w.PartID == f.PartID && w.Code == f.Code && !slices.Contains(pin.Failures, w.Fingerprint) {
			return &r.Waivers[i]
		}
	}
	return nil
}

// Blocker is something that stands in the way of approval, Count times. Its message is "blocker.<Code>".
type Blocker struct {
	Code  string
	Count int
}

// Blockers lists the failed checks without a waiver, the open threads and the checks not yet signed.
func (r *Review) Blockers() []Blocker {
	failures := 0
	for _, pin := range r.Latest().Pins {
		failures += r.Unwaived(&pin)
	}
	all := []Blocker{{"failures", failures}, {"threads", r.openThreads()}, {"checks", r.Missing(Checked)}}
	return slices.DeleteFunc(all, func(b Blocker) bool { return b.Count == 0 })
}

// Complete reports whether the review has earned its release.
func (r *Review) Complete() bool {
	return r.State == StateOpen && len(r.Blockers()) == 0 && r.Missing(Approved) == 0
}

// Asks reports whether a user is named to sign in a meaning.
func (r *Review) Asks(userID string, m Meaning) bool { return asked(r.Signers, userID, m) }

// MayChange refuses any action on a review that has ended.
func (r *Review) MayChange() error {
	if !r.State.Live() {
		return trace.Refuse(Whole, "review.ended")
	}
	return nil
}

// MaySubmit refuses a round that has nothing to judge. r has no round yet if it
// is new; released are the pins of the project's newest release.
func (r *Review) MaySubmit(released []Pin) error {
	switch {
	case len(r.Proposal()) == 0:
		return trace.Refuse(Whole, "review.no_shafts")
	case len(r.DriftFrom(released)) == 0:
		return trace.Refuse(Whole, "review.released_already")
	case r.State == StateOpen && len(r.Drift()) == 0:
		return trace.Refuse(Whole, "review.submitted_already")
	}
	return nil
}

// MayRequestChanges refuses a user who cannot send the round back.
func (r *Review) MayRequestChanges(userID string) error {
	switch {
	case r.State == StateChangesRequested:
		return trace.Refuse(Whole, "review.sent_back")
	case r.eligible(userID) == nil:
		return trace.Refuse(Whole, "review.not_reviewer")
	}
	return r.MayChange()
}

// MayWaive refuses a user who cannot waive a failed check.
func (r *Review) MayWaive(userID string) error {
	if err := r.MayChange(); err != nil {
		return err
	}
	return r.MayJudge(userID, r.Latest().Pins)
}

// MaySign refuses a signature that the rules do not allow now.
func (r *Review) MaySign(userID string, m Meaning) error {
	if err := r.MayWaive(userID); err != nil {
		return err
	}
	other := Checked
	if m == Checked {
		other = Approved
	}
	switch {
	case r.State == StateChangesRequested:
		return trace.Refuse(Whole, "review.sent_back")
	case r.OnHold():
		return trace.Refuse(Whole, "review.on_hold")
	case !r.Asks(userID, m):
		return trace.Refuse(Whole, "review.not_asked")
	case r.HasSigned(userID, other) && !r.Solo():
		return trace.Refuse(Whole, "review.signed_other")
	case m == Approved && len(r.Blockers()) > 0:
		return trace.Refuse(Whole, "review.blocked")
	}
	return nil
}

// Awaits reports whether a user's signature would add something. Only an approval
// makes a release, so an approver signs again if the review became complete in
// another way, as when the workspace lowers its demands.
func (r *Review) Awaits(userID string, m Meaning) bool {
	return r.Asks(userID, m) && (!r.HasSigned(userID, m) || m == Approved && r.Complete())
}

// ShortOfSigners reports whether too few of the named people can still sign.
func (r *Review) ShortOfSigners() bool {
	for _, m := range Meanings() {
		able := 0
		for _, s := range r.Signers {
			if s.Meaning == m && !r.HasSigned(s.UserID, m) && r.MayJudge(s.UserID, r.Latest().Pins) == nil {
				able++
			}
		}
		if r.State.Live() && able < r.Missing(m) {
			return true
		}
	}
	return false
}

// Task is what a review wants from someone. Its message is "task.<name>".
type Task string

// The tasks.
const (
	TaskCheck   Task = "check"
	TaskApprove Task = "approve"
	TaskRevise  Task = "revise"
	TaskAppoint Task = "appoint"
	TaskAnswer  Task = "answer"
	TaskChase   Task = "chase"
)

// TaskFor is what the review wants from a user now, or "".
func (r *Review) TaskFor(userID string, now time.Time) Task {
	designer := r.Latest().UserID == userID || r.Authored(userID, r.Latest().Pins)
	sentBack := r.State == StateChangesRequested || r.OnHold()
	signer := !sentBack && r.MayWaive(userID) == nil
	switch {
	case !r.State.Live():
		return ""
	case designer && sentBack:
		return TaskRevise
	case signer && r.Awaits(userID, Checked) && r.Missing(Checked) > 0:
		return TaskCheck
	case signer && r.Awaits(userID, Approved) && r.Missing(Checked) == 0:
		return TaskApprove
	case designer && r.ShortOfSigners():
		return TaskAppoint
	case designer && r.openThreads() > 0:
		return TaskAnswer
	case r.Overdue(now) && (designer || r.Asks(userID, Checked) || r.Asks(userID, Approved)):
		return TaskChase
	}
	return ""
}

// LastSeen is the newest earlier round in which a user signed, waived, commented or asked for changes, or 0.
func (r *Review) LastSeen(userID string) int {
	seen := 0
	note := func(who Person, at time.Time) {
		for i := 1; i < len(r.Rounds) && who.UserID == userID; i++ {
			if at.Before(r.Rounds[i].At) {
				seen = max(seen, i)
				return
			}
		}
	}
	for _, s := range r.Signatures {
		note(s.Person, s.At)
	}
	for _, w := range r.Waivers {
		note(w.Person, w.At)
	}
	for _, c := range r.Requests {
		note(c.Person, c.At)
	}
	for _, t := range r.Threads {
		for _, c := range t.Comments {
			note(c.Person, c.At)
		}
	}
	return seen
}
