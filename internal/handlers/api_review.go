package handlers

import (
	"slices"
	"time"

	"asiento/internal/calc/trace"
	"asiento/internal/review"
)

func (a *App) reviewOperations() []operation {
	const project = "/projects/:project"
	return []operation{
		reads("listReviews", project+"/reviews", viewers, "List a project's reviews, newest first", a.apiListReviews),
		reads("getReview", "/reviews/:review", viewers, "Read a review with all that happened in it", a.apiGetReview),
		reads("listReleases", project+"/releases", viewers, "List a project's releases, newest first", a.apiListReleases),
		reads("getRelease", project+"/releases/:release", viewers, "Read a release by its letter", a.apiGetRelease),
	}
}

type apiReviewSummary struct {
	ID       string       `json:"id"`
	Number   int          `json:"number"`
	State    review.State `json:"state"`
	DueOn    string       `json:"due_on" format:"date"`
	Release  string       `json:"release,omitempty" doc:"The letter of the release that it made."`
	Imported bool         `json:"imported" doc:"It came in a project file."`
}

func reviewSummaryForAPI(s *review.Summary) apiReviewSummary {
	summary := apiReviewSummary{ID: s.ID, Number: s.Number, State: s.State, DueOn: s.DueOn.Format(time.DateOnly), Imported: s.Imported}
	if s.Release != nil {
		summary.Release = review.Letter(s.Release.Number)
	}
	return summary
}

type apiReviews struct {
	Reviews []apiReviewSummary `json:"reviews"`
}

func (a *App) apiListReviews(r *request) (apiReviews, error) {
	standing, err := a.standing(r)
	return apiReviews{each(standing.Reviews, reviewSummaryForAPI)}, err
}

// apiAct is who did something, and when.
type apiAct struct {
	By       string    `json:"by"`
	At       time.Time `json:"at"`
	Imported bool      `json:"imported" doc:"It came in a project file: nobody here vouches for it."`
}

func actOf(p review.Person, at time.Time) apiAct { return apiAct{p.UserName, at, p.Imported()} }

type apiPin struct {
	Shaft    apiName `json:"shaft" doc:"With the name that it had then."`
	Revision int     `json:"revision"`
	Digest   string  `json:"digest"`
}

func pinForAPI(p *review.Pin) apiPin {
	return apiPin{apiName{p.ShaftID, p.ShaftName}, p.Number, p.Digest}
}

type apiRound struct {
	Round int    `json:"round"`
	Note  string `json:"note"`
	apiAct
	Revisions []apiPin `json:"revisions"`
}

type apiSigner struct {
	Name    string         `json:"name"`
	Meaning review.Meaning `json:"meaning"`
}

type apiChangeRequest struct {
	Round  int    `json:"round"`
	Reason string `json:"reason"`
	apiAct
}

type apiWaiver struct {
	ShaftID string `json:"shaft_id"`
	PartID  string `json:"part_id" doc:"Empty for the shaft as a whole."`
	Code    string `json:"code" doc:"That of the failed check."`
	Reason  string `json:"reason"`
	OwnWork bool   `json:"own_work"`
	apiAct
	Current bool `json:"current" doc:"The latest round has this failure, with the same figures."`
}

type apiSignature struct {
	Round        int            `json:"round"`
	Meaning      review.Meaning `json:"meaning"`
	Digest       string         `json:"digest" doc:"Of the content signed."`
	OwnWork      bool           `json:"own_work"`
	Email        string         `json:"email,omitempty" doc:"The signer's address at the time, if it was recorded."`
	AddressProof string         `json:"address_proof,omitempty" doc:"What verified that address: operator, mail or provider. Left out if nothing did."`
	apiAct
	Current bool `json:"current" doc:"It is on the content under review, and was not taken back."`
}

// apiSignOff is what was accepted in a review, and by whom.
type apiSignOff struct {
	Waivers    []apiWaiver    `json:"waivers"`
	Signatures []apiSignature `json:"signatures"`
}

func signOffForAPI(v *review.Review) apiSignOff {
	return apiSignOff{
		each(v.Waivers, func(w *review.Waiver) apiWaiver {
			return apiWaiver{w.ShaftID, w.PartID, w.Code, w.Reason, w.OwnWork, actOf(w.Person, w.At), slices.ContainsFunc(v.Latest().Pins, w.Covers)}
		}),
		each(v.Signatures, func(s *review.Signature) apiSignature {
			return apiSignature{s.Round, s.Meaning, s.Digest, s.OwnWork, s.Email, string(s.AddressProof), actOf(s.Person, s.At), v.Current(*s)}
		}),
	}
}

type apiComment struct {
	Body string `json:"body"`
	apiAct
}

type apiThread struct {
	ID         string         `json:"id"`
	ShaftID    string         `json:"shaft_id"`
	PartID     string         `json:"part_id" doc:"Empty for the shaft as a whole."`
	Subject    string         `json:"subject"`
	Finding    *trace.Finding `json:"finding,omitempty"`
	ResolvedBy string         `json:"resolved_by,omitempty" doc:"Left out while the thread is open."`
	Comments   []apiComment   `json:"comments"`
}

func threadForAPI(t *review.Thread) apiThread {
	comments := each(t.Comments, func(c *review.Comment) apiComment { return apiComment{c.Body, actOf(c.Person, c.At)} })
	return apiThread{t.ID, t.ShaftID, t.PartID, t.Subject, t.Finding, t.ResolvedBy, comments}
}

type apiReview struct {
	apiReviewSummary
	Project        apiName            `json:"project"`
	Digest         string             `json:"digest" doc:"Of the content under review."`
	Signers        []apiSigner        `json:"signers" doc:"Who is asked to sign."`
	Rounds         []apiRound         `json:"rounds"`
	ChangeRequests []apiChangeRequest `json:"change_requests"`
	apiSignOff
	Threads []apiThread `json:"threads"`
}

func (a *App) apiGetReview(r *request) (apiReview, error) {
	v, err := a.DB.Review(r.ctx(), r.Actor, r.Param("review"))
	if err != nil {
		return apiReview{}, err
	}
	return apiReview{
		apiReviewSummary: reviewSummaryForAPI(&v.Summary), Project: apiName{v.ProjectID, v.ProjectName}, Digest: v.Digest(),
		Signers: each(v.Signers, func(s *review.Signer) apiSigner { return apiSigner{s.UserName, s.Meaning} }),
		Rounds: each(v.Rounds, func(round *review.Round) apiRound {
			return apiRound{round.Round, round.Note, actOf(round.Person, round.At), each(round.Pins, pinForAPI)}
		}),
		ChangeRequests: each(v.Requests, func(c *review.ChangeRequest) apiChangeRequest {
			return apiChangeRequest{c.Round, c.Reason, actOf(c.Person, c.At)}
		}),
		apiSignOff: signOffForAPI(&v), Threads: each(v.Threads, threadForAPI),
	}, nil
}

type apiReleaseSummary struct {
	Letter     string    `json:"letter"`
	ReviewID   string    `json:"review_id"`
	Digest     string    `json:"digest" doc:"Of the content signed."`
	ReleasedAt time.Time `json:"released_at"`
	Superseded bool      `json:"superseded"`
	Imported   bool      `json:"imported" doc:"It came in a project file: nobody here signed it."`
}

func releaseForAPI(s *review.Summary) apiReleaseSummary {
	return apiReleaseSummary{review.Letter(s.Release.Number), s.ID, s.Release.Digest, s.Release.At, s.State == review.StateSuperseded, s.Imported}
}

type apiReleases struct {
	Releases []apiReleaseSummary `json:"releases"`
}

func (a *App) apiListReleases(r *request) (apiReleases, error) {
	standing, err := a.standing(r)
	approved := slices.DeleteFunc(standing.Reviews, func(s review.Summary) bool { return s.Release == nil })
	return apiReleases{each(approved, releaseForAPI)}, err
}

type apiRelease struct {
	apiReleaseSummary
	Project   apiName  `json:"project" doc:"With the name that it had then."`
	Revisions []apiPin `json:"revisions"`
	apiSignOff
	Affected []apiAffected `json:"affected" doc:"Its revisions that get worse under the newest edition, with their classes as drawn."`
}

func (a *App) apiGetRelease(r *request) (apiRelease, error) {
	released, err := a.release(r, r.Param("release"))
	if err != nil {
		return apiRelease{}, err
	}
	v := &released.Review
	affected, err := a.affected(r, &released)
	return apiRelease{
		releaseForAPI(&v.Summary), apiName{v.ProjectID, v.Release.ProjectName}, each(v.Latest().Pins, pinForAPI), signOffForAPI(v),
		each(affected, r.affectedForAPI),
	}, err
}
