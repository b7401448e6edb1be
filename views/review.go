package views

import (
	"slices"
	"strconv"
	"strings"

	"asiento/internal/auth"
	"asiento/internal/calc/trace"
	"asiento/internal/compare"
	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/internal/recheck"
	"asiento/internal/review"
)

// ReviewURL is the address of a review, or of something under it.
func (p *Page) ReviewURL(id string, more ...string) string {
	return p.URL(append([]string{"reviews", id}, more...)...)
}

// ReleaseURL is the address of a release, or of something under it.
func (p *Page) ReleaseURL(projectID string, number int, more ...string) string {
	return p.ProjectURL(projectID, append([]string{"releases", review.Letter(number)}, more...)...)
}

// WaiverField names the reason for waiving the finding that has a topic's key.
func WaiverField(key string) string { return "waiver." + key }

// ReplyField names the reply to a thread.
func ReplyField(threadID string) string { return "reply." + threadID }

// Baseline is an earlier round to compare with. Release is 0 unless it became one.
type Baseline struct {
	ReviewID string
	Round    int
	Release  int
}

// Key is the baseline in an address: a release's letter or a round's number.
func (b Baseline) Key() string {
	if b.Release > 0 {
		return review.Letter(b.Release)
	}
	return strconv.Itoa(b.Round)
}

func (b Baseline) title(p *Page) string {
	if b.Release > 0 {
		return p.T("review.since_release", letter(b.Release))
	}
	return p.T("review.since_round", number(b.Round))
}

// ReviewPage is what the review page shows.
type ReviewPage struct {
	*review.Review
	// Shafts are those of the latest round that are on this page.
	Shafts []review.Shaft
	Paging review.Paging
	// Differing are the shafts of all pages that have changes.
	Differing []review.Pin
	// Changes are those of this page since Since, one of Baselines. There are no baselines in a project's very first round.
	Baselines []Baseline
	Since     Baseline
	Changes   []compare.Shaft
	Form      *form.Form
}

// address is that of the review, for links that must keep its baseline, on which its pages depend.
func (v *ReviewPage) address(p *Page) string {
	if len(v.Baselines) > 1 && v.Paging.Paged() {
		return WithQuery(p.ReviewURL(v.ID), "since", v.Since.Key())
	}
	return p.ReviewURL(v.ID)
}

// pinsShown are a round's shafts, or on one of several pages only that page's.
func (v *ReviewPage) pinsShown(round *review.Round) []review.Pin {
	if v.Paging.Paged() {
		return v.Paging.Among(round.Pins)
	}
	return round.Pins
}

// elsewhere reports whether a shaft is on another page.
func (v *ReviewPage) elsewhere(shaftID string) bool {
	return !v.Paging.Shows(shaftID) && slices.ContainsFunc(v.Paging.All, func(pin review.Pin) bool { return pin.ShaftID == shaftID })
}

// ReleaseShafts is a release with its shafts on one page.
type ReleaseShafts struct {
	db.Released
	Shafts []review.Shaft
	Paging review.Paging
}

// ReleasePage is what the release page shows.
type ReleasePage struct {
	ReleaseShafts
	Standing db.Standing
	Links    []db.Link
	// Affected are its shafts that get worse under the newest edition.
	Affected []recheck.Shaft
	Form     *form.Form
	// NewLink is the address of a link just made. Nonce tells one showing of the form from another.
	NewLink, Nonce string
}

func (v *ReleasePage) affectedPins() []review.Pin {
	pins := make([]review.Pin, len(v.Affected))
	for i := range v.Affected {
		pins[i] = review.Pin{ShaftID: v.Affected[i].ShaftID, ShaftName: v.Affected[i].ShaftName}
	}
	return pins
}

// open reports whether the reader can still take part.
func (v *ReviewPage) open(p *Page) bool {
	return v.State.Live() && !v.ProjectArchived && p.May(auth.Designer)
}

// myTurn is the meaning in which the reader is to sign next, or "".
func (v *ReviewPage) myTurn(p *Page) review.Meaning {
	for _, m := range review.Meanings() {
		if v.open(p) && v.Awaits(p.Actor.ID, m) {
			return m
		}
	}
	return ""
}

func (v *ReviewPage) commentURL(p *Page, t review.Topic) string {
	return WithQuery(v.address(p), "topic", t.Key()) + "#new-thread"
}

// shaftFinding is a finding with its shaft.
type shaftFinding struct {
	shaft *review.Shaft
	*review.Finding
}

func (f shaftFinding) topic() review.Topic { return f.shaft.FindingTopic(f.Finding) }

func (f shaftFinding) title(p *Page) string {
	return joinKnown(f.topic().Subject, checkTitle(p, f.Check))
}

// findingsOf lists the shafts' findings of one level, each once.
func findingsOf(shafts []review.Shaft, level trace.Level) []shaftFinding {
	var list []shaftFinding
	for i := range shafts {
		s := &shafts[i]
		for j := range s.Findings {
			f := &s.Findings[j]
			if f.Level == level && !slices.ContainsFunc(s.Findings[:j], func(o review.Finding) bool { return o.Fingerprint == f.Fingerprint }) {
				list = append(list, shaftFinding{s, f})
			}
		}
	}
	return list
}

// departure is a position with another class than the recommended one.
type departure struct {
	topic        review.Topic
	text, reason string
}

func departures(p *Page, shafts []review.Shaft) []departure {
	var list []departure
	for i := range shafts {
		s := &shafts[i]
		for j := range s.Result.Positions {
			r := &s.Result.Positions[j]
			var seats []string
			for _, seat := range r.Seats() {
				if seat.Departs() {
					seats = append(seats, p.T("seat.title."+string(seat.Ring))+" "+shortCallout(p, seat.SizeMM(), seat.Class.String())+", "+
						p.T("seat.instead_of", trace.Text("class", seat.Recommended.Class.String())))
				}
			}
			if len(seats) > 0 {
				list = append(list, departure{s.Topic(r.ID, r.Name), strings.Join(seats, "; "), s.Design.Position(r.ID).Reason})
			}
		}
	}
	return list
}

// topicInput offers the shafts and their parts, and the finding that the reader came from.
func (v *ReviewPage) topicInput(p *Page) form.Input {
	var options []form.Option
	for i := range v.Shafts {
		for _, t := range v.Shafts[i].Topics() {
			label := t.Subject
			if t.Finding != nil {
				label += ": " + p.Finding(*t.Finding)
			}
			if t.Finding == nil || t.Key() == v.Form.Get("topic") {
				options = append(options, form.Option{Value: t.Key(), Label: trace.Text("", shorten(label, 160))})
			}
		}
	}
	return choiceInput("topic", "thread.topic", options)
}

// typed is the text of a form that the review's state refused; its field may be gone from the page.
func (v *ReviewPage) typed() string {
	for name := range v.Form.Values {
		if name == "reason" || name == "comment" || strings.HasPrefix(name, WaiverField("")) || strings.HasPrefix(name, ReplyField("")) {
			text, _ := form.Prose(name, v.Form.Get(name)) // one that is too long is not shown
			return text
		}
	}
	return ""
}

// whyNot words the first refusal in err, or gives "".
func whyNot(p *Page, err error) string {
	if refusals := trace.Refusals(err); len(refusals) > 0 {
		return p.Refusal(refusals[0])
	}
	return ""
}

// letter is the parameter {name} for a release.
func letter(release int) trace.Param { return named(review.Letter(release)) }

func stateTone(s review.State) trace.Level {
	switch s {
	case review.StateOpen:
		return trace.Note
	case review.StateChangesRequested:
		return trace.Caution
	case review.StateApproved:
		return trace.Pass
	default:
		return ""
	}
}

// countInput is a choice of whole numbers.
func countInput(name, label string, numbers ...int) form.Input {
	options := make([]form.Option, len(numbers))
	for i, n := range numbers {
		options[i] = form.Option{Value: strconv.Itoa(n), Label: number(n)}
	}
	return choiceInput(name, label, options)
}

func signatureCounts(from int) []int {
	var counts []int
	for n := from; n <= review.MaxSignatures; n++ {
		counts = append(counts, n)
	}
	return counts
}

// changedPin is the shaft's newer state, or its last if it is gone.
func changedPin(s *compare.Shaft) *review.Pin {
	if s.After != nil {
		return s.After
	}
	return s.Before
}
