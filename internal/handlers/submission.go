package handlers

import (
	"strconv"
	"strings"
	"time"

	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/internal/review"
	"asiento/views"
)

const reviewsPath = ws + "/projects/:project/reviews"

func (a *App) submissionRoutes() []route {
	return []route{
		get(reviewsPath, viewers, a.listReviews),
		get(reviewsPath+"/new", designers, func(r *request) error { return a.showSubmission(r, nil) }),
		post(reviewsPath, designers, a.submit),
		get(reviewPath+"/signers", designers, func(r *request) error { return a.showSigners(r, nil) }),
		post(reviewPath+"/signers", designers, a.reassign),
		get(ws+"/review-rules", admins, a.showPolicy),
		post(ws+"/review-rules", admins, a.setPolicy),
	}
}

func (a *App) standing(r *request) (db.Standing, error) {
	return a.DB.Standing(r.ctx(), r.Actor, r.Param("project"))
}

func (a *App) listReviews(r *request) error {
	standing, err := a.standing(r)
	if err != nil {
		return err
	}
	return r.show(views.Reviews(r.page(), &standing))
}

// showSubmission asks for a new review, or for the next round of the one under way. f is nil at first.
func (a *App) showSubmission(r *request, f *form.Form) error {
	standing, err := a.standing(r)
	if err != nil {
		return err
	}
	if standing.ProjectArchived {
		return db.ErrArchived
	}
	v := review.Review{Project: standing.Project}
	if live := standing.Live(); live != nil {
		if v, err = a.DB.Review(r.ctx(), r.Actor, live.ID); err != nil {
			return err
		}
	}
	if f == nil {
		f = assignmentForm(&v)
	} else if f.Get("review") != v.ID || f.Get("digest") != review.Digest(v.Proposal(), nil) {
		f.Note(trace.Refuse(review.Whole, "review.proposal_moved"))
	}
	return r.render(reviewStatus(f), views.Submission(r.page(), &v, standing.Released, f))
}

// assignmentForm starts from a review's signers and due day; a new or overdue one gets a week.
func assignmentForm(v *review.Review) *form.Form {
	due := v.DueOn
	if v.ID == "" || v.Overdue(time.Now()) {
		due = time.Now().UTC().AddDate(0, 0, 7)
	}
	f := form.New(nil).Set("due", due.Format(time.DateOnly))
	for _, s := range v.Signers {
		f.Values.Add(string(s.Meaning), s.UserID)
	}
	return f
}

func readAssignment(f *form.Form) db.Assignment {
	var to db.Assignment
	for _, meaning := range review.Meanings() {
		seen := map[string]bool{}
		for _, id := range f.Values[string(meaning)] {
			if !seen[id] {
				to.Signers = append(to.Signers, review.Signer{Person: review.Person{UserID: id}, Meaning: meaning})
			}
			seen[id] = true
		}
	}
	// West of Greenwich it may still be yesterday.
	earliest := time.Now().UTC().Add(-12 * time.Hour).Truncate(24 * time.Hour)
	var err error
	if to.DueOn, err = time.Parse(time.DateOnly, strings.TrimSpace(f.Get("due"))); err != nil || to.DueOn.Before(earliest) {
		f.Note(trace.Refuse("due", "review.due", trace.Text("example", time.Now().UTC().Format(time.DateOnly))))
	}
	return to
}

func (a *App) submit(r *request) error {
	f := r.form()
	s := db.Submission{
		ProjectID: r.Param("project"), ReviewID: f.Get("review"), Digest: f.Get("digest"),
		Note: f.Prose("note"), Assignment: readAssignment(f),
	}
	if f.Refused() {
		return a.showSubmission(r, f)
	}
	id, err := a.DB.Submit(r.ctx(), r.Actor, s)
	if f.Note(err) {
		return a.showSubmission(r, f)
	}
	if err != nil {
		return err
	}
	return r.done(r.page().ReviewURL(id), "submitted")
}

// showSigners asks who is to sign a review, and by when. f is nil at first.
func (a *App) showSigners(r *request, f *form.Form) error {
	v, err := a.review(r)
	if err != nil {
		return err
	}
	if f == nil {
		f = assignmentForm(&v)
	}
	return r.render(reviewStatus(f), views.Signers(r.page(), &v, f))
}

func (a *App) reassign(r *request) error {
	f := r.form()
	to := readAssignment(f)
	if f.Refused() {
		return a.showSigners(r, f)
	}
	err := a.DB.Reassign(r.ctx(), r.Actor, r.Param("review"), to)
	if f.Note(err) {
		return a.showSigners(r, f)
	}
	if err != nil {
		return err
	}
	return r.redirect(r.reviewDone("saved"))
}

func (a *App) showPolicy(r *request) error {
	policy, err := a.DB.ReviewPolicy(r.ctx(), r.Actor)
	if err != nil {
		return err
	}
	f := form.New(nil).Set("checks", strconv.Itoa(policy.Checks)).Set("approvals", strconv.Itoa(policy.Approvals))
	if policy.TeamOfOne {
		f.Set("team_of_one", form.Checked)
	}
	return r.show(views.ReviewPolicy(r.page(), f))
}

func (a *App) setPolicy(r *request) error {
	f := r.form()
	policy := review.Policy{
		Checks:    wholeNumber(f, "checks", 0, review.MaxSignatures),
		Approvals: wholeNumber(f, "approvals", 1, review.MaxSignatures),
		TeamOfOne: f.Get("team_of_one") != "",
	}
	if f.Refused() {
		return r.refuse(views.ReviewPolicy(r.page(), f))
	}
	if err := a.DB.SetReviewPolicy(r.ctx(), r.Actor, policy); err != nil {
		return err
	}
	return r.done(r.page().URL("review-rules"), "saved")
}
