package handlers

import (
	"cmp"

	"asiento/internal/calc"
	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/openapi"
	"asiento/internal/recheck"
	"asiento/internal/review"
)

const maxRechecked = 500

func (a *App) recheckOperation() operation {
	return reads("recheck", "/recheck", viewers, "List the newest releases and current shafts that get worse under the newest edition", a.apiRecheck,
		openapi.Parameter{Name: "project", Meaning: "The id of a project, for that one alone."},
		openapi.Parameter{Name: "limit", Meaning: "The most affected revisions on a page, up to 500; 50 unless stated."},
		openapi.Parameter{Name: "after", Meaning: "The place to go on from, as next has it."},
	)
}

type apiConcern struct {
	Kind    recheck.Kind `json:"kind" enum:"finding,refusal,reading" doc:"A finding that is new or worse, an input that is now refused, or a code that now reads as another bearing."`
	PartID  string       `json:"part_id" doc:"Empty for the shaft as a whole."`
	Part    string       `json:"part"`
	Subject calc.Subject `json:"subject,omitempty"`
	Field   string       `json:"field,omitempty" doc:"The path of a refused input."`
	trace.Finding
	Was     trace.Level `json:"was,omitempty" doc:"The level that the same fault had, if it was a caution already."`
	Message string      `json:"message" doc:"In the language of Accept-Language, like remedy."`
	Remedy  string      `json:"remedy"`
	Link    string      `json:"link" doc:"The path of the revision's page."`
}

type apiAffected struct {
	Shaft       apiName      `json:"shaft"`
	Revision    int          `json:"revision"`
	Edition     string       `json:"edition" doc:"The one that it was saved under."`
	JudgedUnder string       `json:"judged_under"`
	Level       trace.Level  `json:"level" doc:"That of the weightiest concern."`
	Concerns    []apiConcern `json:"concerns"`
}

func (r *request) affectedForAPI(s *recheck.Shaft) apiAffected {
	return apiAffected{apiName{s.ShaftID, s.ShaftName}, s.Number, s.Edition, s.Newest, s.Level(), each(s.Concerns, func(c *recheck.Concern) apiConcern {
		return apiConcern{
			Kind: c.Kind, PartID: c.Part.ID, Part: c.Part.Name, Subject: c.Subject, Field: c.Field, Finding: c.Finding, Was: c.Was,
			Message: c.Message(r.Lang), Remedy: c.Remedy(r.Lang), Link: s.Path(r.Actor.WorkspaceID, c.Part),
		}
	})}
}

type apiRecalled struct {
	Project apiName `json:"project"`
	apiAffected
	Release  string `json:"release,omitempty" doc:"The letter of the project's newest release, if that has the revision."`
	Current  bool   `json:"current" doc:"It is the newest revision of an active shaft."`
	Archived bool   `json:"archived" doc:"Its project is archived."`
}

type apiRecheck struct {
	Affected []apiRecalled `json:"affected"`
	Judged   int           `json:"judged" doc:"How many revisions this page covers, affected or not."`
	Next     string        `json:"next,omitempty" doc:"The path and query of the next page; left out on the last. A page may be empty and still have one."`
}

func (a *App) apiRecheck(r *request) (apiRecheck, error) {
	limit, err := r.queryNumber("limit", maxRechecked)
	if err != nil {
		return apiRecheck{}, err
	}
	in, _, err := a.recheckScope(r)
	if err != nil {
		return apiRecheck{}, err
	}
	page, err := a.DB.RecheckSome(r.ctx(), r.Actor, in, cmp.Or(limit, db.PageSize))
	answer := apiRecheck{Judged: page.Judged, Affected: each(page.Affected, func(s *recheck.Shaft) apiRecalled {
		return apiRecalled{apiName{s.ProjectID, s.ProjectName}, r.affectedForAPI(s), review.Letter(s.Release), s.Current, s.Archived}
	})}
	if page.Next != "" {
		answer.Next = r.nextPage("after", page.Next)
	}
	return answer, err
}
