package handlers

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"asiento/internal/calc/trace"
	"asiento/internal/compare"
	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/internal/review"
	"asiento/views"
)

const reviewPath = ws + "/reviews/:review"

func (a *App) reviewRoutes() []route {
	return slices.Concat([]route{
		get(reviewPath, viewers, func(r *request) error { return a.showReview(r, form.New(nil).Set("topic", r.QueryParam("topic"))) }),
		post(reviewPath+"/sign", reviewers, a.sign),
		post(reviewPath+"/changes", reviewers, a.requestChanges),
		post(reviewPath+"/waive", reviewers, a.waive),
		post(reviewPath+"/threads", designers, a.startThread),
		post(reviewPath+"/threads/:thread", designers, a.answerThread),
		post(reviewPath+"/withdraw", designers, a.withdrawReview),
	}, a.submissionRoutes(), a.releaseRoutes())
}

func (a *App) review(r *request) (review.Review, error) {
	return a.DB.Review(r.ctx(), r.Actor, r.Param("review"))
}

// showReview draws the review page; f holds whichever of its forms was sent.
func (a *App) showReview(r *request, f *form.Form) error {
	v, err := a.review(r)
	if err != nil {
		return err
	}
	// A page drawn again, say for a mistyped password, must not slip other content under the pen.
	if f.Values.Has("digest") && f.Get("digest") != v.Digest() {
		f.Note(trace.Refuse(review.Whole, "review.moved_on"))
	}
	page := &views.ReviewPage{Review: &v, Form: f}
	before, err := a.chooseBaseline(r, page)
	if err != nil {
		return err
	}
	if err := a.openReviewPage(r, page, before); err != nil {
		return err
	}
	return r.render(reviewStatus(f), views.Review(r.page(), page))
}

// reviewStatus tells a form that the review's state refuses from one with a wrong field.
func reviewStatus(f *form.Form) int {
	switch {
	case f.Refusal(review.Whole) != nil:
		return http.StatusConflict
	case f.Refused():
		return http.StatusUnprocessableEntity
	}
	return http.StatusOK
}

// openReviewPage reads the shafts of one page, and compares them with their pins in the baseline.
// Shafts that are gone since then follow the last one.
func (a *App) openReviewPage(r *request, page *views.ReviewPage, before []review.Pin) (err error) {
	pins := page.Latest().Pins
	about, _, _ := strings.Cut(cmp.Or(page.Form.Get("finding"), page.Form.Get("topic"), r.QueryParam("shaft")), ".")
	page.Paging = review.PageOf(review.Union(pins, before), r.count("page"), about)
	if shown := page.Paging.Among(pins); len(shown) > 0 {
		if page.Shafts, err = a.DB.Pinned(r.ctx(), r.Actor, page.ID, page.Latest().Round, shown...); err != nil {
			return err
		}
	}
	if len(page.Baselines) == 0 {
		return nil
	}
	var earlier []review.Shaft
	if shown := page.Paging.Among(before); len(shown) > 0 {
		if earlier, err = a.DB.Pinned(r.ctx(), r.Actor, page.Since.ReviewID, page.Since.Round, shown...); err != nil {
			return err
		}
	}
	page.Differing = review.Differing(before, pins)
	page.Changes, err = compare.Machines(r.Lang, earlier, page.Shafts)
	return err
}

// chooseBaseline gives the pins of the baseline that the address names. Without one it takes
// the last round that the reader acted in, or else the release before the review, or else the first round.
func (a *App) chooseBaseline(r *request, page *views.ReviewPage) ([]review.Pin, error) {
	standing, err := a.DB.Standing(r.ctx(), r.Actor, page.ProjectID)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(standing.Reviews, func(s review.Summary) bool { return s.Number < page.Number && s.Release != nil }); i >= 0 {
		last := standing.Reviews[i].Release
		page.Baselines = append(page.Baselines, views.Baseline{ReviewID: last.ReviewID, Round: last.Round, Release: last.Number})
	}
	for round := 1; round < page.Latest().Round; round++ {
		page.Baselines = append(page.Baselines, views.Baseline{ReviewID: page.ID, Round: round})
	}
	if len(page.Baselines) == 0 {
		return nil, nil
	}
	page.Since = page.Baselines[0]
	for _, key := range []string{strconv.Itoa(page.LastSeen(r.Actor.ID)), r.QueryParam("since")} {
		if i := slices.IndexFunc(page.Baselines, func(b views.Baseline) bool { return b.Key() == key }); i >= 0 {
			page.Since = page.Baselines[i]
		}
	}
	if page.Since.Release == 0 {
		return page.Rounds[page.Since.Round-1].Pins, nil
	}
	released, err := a.DB.Release(r.ctx(), r.Actor, page.ProjectID, page.Since.Release)
	if err != nil {
		return nil, err
	}
	return released.Pins(), nil
}

// actOnReview runs an action unless its form is refused already, and shows any refusal on the review page.
func (a *App) actOnReview(r *request, f *form.Form, action func(id string) (next string, err error)) error {
	if f.Refused() {
		return a.showReview(r, f)
	}
	next, err := action(r.Param("review"))
	if f.Note(err) {
		return a.showReview(r, f)
	}
	if err != nil {
		return err
	}
	return r.redirect(next)
}

func (r *request) reviewDone(what string) string {
	address := r.page().ReviewURL(r.Param("review"))
	if page := r.count("page"); page > 1 {
		address = views.WithQuery(address, "page", strconv.Itoa(page))
	}
	return views.WithQuery(address, "done", what)
}

func (a *App) sign(r *request) error {
	v, err := a.review(r)
	if err != nil {
		return err
	}
	f := r.form()
	meaning := form.OneOf(f, "meaning", review.Meanings()...)
	if err := a.confirmPassword(r, f, "password"); err != nil {
		return err
	}
	return a.actOnReview(r, f, func(id string) (string, error) {
		release, err := a.DB.Sign(r.ctx(), r.Actor, id, meaning, f.Get("digest"))
		if release != nil {
			return views.WithQuery(r.page().ReleaseURL(v.ProjectID, release.Number), "done", "released"), err
		}
		return r.reviewDone("signed"), err
	})
}

func (a *App) requestChanges(r *request) error {
	f := r.form()
	reason := requiredProse(f, "reason")
	return a.actOnReview(r, f, func(id string) (string, error) {
		return r.reviewDone("changes_requested"), a.DB.RequestChanges(r.ctx(), r.Actor, id, r.count("round"), reason)
	})
}

func (a *App) waive(r *request) error {
	f := r.form()
	key := f.Get("finding")
	reason := requiredProse(f, views.WaiverField(key))
	if !storable(key) {
		return errBadRequest
	}
	return a.actOnReview(r, f, func(id string) (string, error) {
		return r.reviewDone("waived"), a.DB.Waive(r.ctx(), r.Actor, id, key, reason)
	})
}

func (a *App) startThread(r *request) error {
	f := r.form()
	body := requiredProse(f, "comment")
	if !storable(f.Get("topic")) {
		return errBadRequest
	}
	return a.actOnReview(r, f, func(id string) (string, error) {
		threadID, err := a.DB.StartThread(r.ctx(), r.Actor, id, f.Get("topic"), body)
		return r.reviewDone("commented") + "#thread-" + threadID, err
	})
}

func (a *App) answerThread(r *request) error {
	f := r.form()
	answer := db.Answer{ThreadID: r.Param("thread"), Resolve: f.Get("then") == "resolve", Reopen: f.Get("then") == "reopen"}
	if field := views.ReplyField(answer.ThreadID); answer.Resolve || answer.Reopen {
		answer.Body = f.Prose(field)
	} else {
		answer.Body = requiredProse(f, field)
	}
	return a.actOnReview(r, f, func(id string) (string, error) {
		return r.reviewDone("saved") + "#thread-" + answer.ThreadID, a.DB.AnswerThread(r.ctx(), r.Actor, id, answer)
	})
}

func (a *App) withdrawReview(r *request) error {
	return a.actOnReview(r, r.form(), func(id string) (string, error) {
		return r.reviewDone("withdrawn"), a.DB.Withdraw(r.ctx(), r.Actor, id)
	})
}
