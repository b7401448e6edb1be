// Package projectfile is a project with its whole history as one JSON file:
// the format, and how it is written, read and verified. It knows no database.
//
// Everything but the inputs and results of revisions is the file's outline,
// which is held in memory. Those two pass through one revision at a time.
package projectfile

import (
	"encoding/json"
	"time"

	"asiento/internal/calc"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
	"asiento/internal/inspection"
	"asiento/internal/review"
	"asiento/internal/servicerecord"
	"asiento/internal/verify"
)

// What a file says of itself. A member may be added within a version if it is
// left out when empty; any other change needs a new one.
const (
	Format  = "asiento-project"
	Version = 1
)

// File is the format. It has no user's id: people are names. The tag
// text:"name" marks a text that must be one line of a name's length, and text:"id" an identifier.
type File struct {
	Format  string `json:"format" enum:"asiento-project"`
	Version int    `json:"version"`
	// Digest covers the outline, and through the revisions' digests the rest.
	Digest     string    `json:"digest,omitempty" required:"true"`
	ExportedAt time.Time `json:"exported_at"`
	Workspace  string    `json:"workspace" text:"name"`
	Editions   []Edition `json:"editions"`

	Project  Project  `json:"project"`
	Shafts   []Shaft  `json:"shafts"`
	Reviews  []Review `json:"reviews"`
	Timeline Timeline `json:"timeline"`
	Authors  []Author `json:"authors,omitempty"`
	// Inspections have no result: it follows from the measurement, and must give the digest.
	Inspections []inspection.Record    `json:"inspections,omitempty"`
	Service     []servicerecord.Record `json:"service_records,omitempty"`
	// Revisions are in the bytewise order of ShaftID, then by Number. They are written last.
	Revisions []Revision `json:"revisions,omitempty"`
}

// Edition names an edition that the file uses, with the hash of its tables.
type Edition struct {
	Name string `json:"name"`
	Hash string `json:"hash"`
}

// Project is the machine.
type Project struct {
	ID          string       `json:"id" text:"id"`
	Name        string       `json:"name" text:"name"`
	Description string       `json:"description"`
	Rules       seat.RuleSet `json:"rules"`
	Edition     string       `json:"edition"`
	Restricted  bool         `json:"restricted"`
	Archived    bool         `json:"archived"`
}

// Shaft is a shaft; Head is the number of its newest revision.
type Shaft struct {
	ID       string `json:"id" text:"id"`
	Name     string `json:"name" text:"name"`
	Head     int    `json:"revision"`
	Archived bool   `json:"archived"`
}

// Revision is one save of a shaft. In an outline it has neither Input nor Result.
type Revision struct {
	ShaftID    string      `json:"shaft_id" text:"id"`
	Number     int         `json:"number"`
	Level      trace.Level `json:"level"`
	Note       string      `json:"note"`
	AuthorName string      `json:"author" text:"name"`
	CreatedAt  time.Time   `json:"saved_at"`
	Edition    string      `json:"edition"`
	Digest     string      `json:"digest"`
	Calculation
}

// Calculation is the bulk of a revision.
type Calculation struct {
	Input  json.RawMessage `json:"input,omitempty" schema:"design" required:"true"`
	Result json.RawMessage `json:"result,omitempty" schema:"result" required:"true"`
}

// Row is the revision as it is stored and verified.
func (r *Revision) Row() verify.Revision {
	return verify.Revision{
		ShaftID: r.ShaftID, Number: r.Number, Level: r.Level, Note: r.Note, AuthorName: r.AuthorName, CreatedAt: r.CreatedAt,
		Record: calc.Record{Edition: r.Edition, Input: r.Input, Result: r.Result, Digest: r.Digest},
	}
}

// Review is all that happened in one review, oldest first.
type Review struct {
	ID         string                 `json:"id" text:"id"`
	Number     int                    `json:"number"`
	State      review.State           `json:"state"`
	DueOn      string                 `json:"due_on" format:"date"`
	Signers    []review.Signer        `json:"signers"`
	Rounds     []review.Round         `json:"rounds"`
	Requests   []review.ChangeRequest `json:"change_requests"`
	Waivers    []review.Waiver        `json:"waivers"`
	Signatures []review.Signature     `json:"signatures"`
	Threads    []review.Thread        `json:"threads"`
	Release    *review.Release        `json:"release,omitempty"`
}

// People lists everyone who is named in the review.
func (v *Review) People() []*review.Person {
	var people []*review.Person
	for i := range v.Signers {
		people = append(people, &v.Signers[i].Person)
	}
	for i := range v.Rounds {
		people = append(people, &v.Rounds[i].Person)
	}
	for i := range v.Requests {
		people = append(people, &v.Requests[i].Person)
	}
	for i := range v.Waivers {
		people = append(people, &v.Waivers[i].Person)
	}
	for i := range v.Signatures {
		people = append(people, &v.Signatures[i].Person)
	}
	for _, t := range v.Threads {
		for i := range t.Comments {
			people = append(people, &t.Comments[i].Person)
		}
	}
	return people
}

// Timeline is the project's part of its workspace's audit trail. That trail
// runs through other projects too, so the file chains the entries anew.
type Timeline struct {
	Length  int64   `json:"length"`
	Hash    string  `json:"hash" doc:"The last entry's."`
	Entries []Entry `json:"entries"`
}

// Entry is one line of the timeline.
type Entry struct {
	Seq       int64     `json:"seq"`
	At        time.Time `json:"at"`
	ActorName string    `json:"by" text:"name"`
	Action    string    `json:"action"`
	SubjectID string    `json:"subject_id"`
	Subject   string    `json:"subject"`
	Number    int       `json:"number"`
	Detail    string    `json:"detail" text:"long"`
	Digest    string    `json:"digest"`
	Hash      string    `json:"hash"`
}

// Row is the entry as it is stored and verified.
func (e *Entry) Row(projectID string) verify.Entry {
	return verify.Entry{
		Seq: e.Seq, At: e.At, ActorName: e.ActorName, Action: e.Action, ProjectID: projectID,
		SubjectID: e.SubjectID, Subject: e.Subject, Number: e.Number, Detail: e.Detail, Digest: e.Digest, Hash: e.Hash,
	}
}

// Append adds an entry of the project to the timeline. One that did not fit its
// workspace's chain keeps its hash, and so does not fit this chain either.
func (f *File) Append(stored *verify.Entry, fitted bool) {
	t := &f.Timeline
	e := Entry{t.Length + 1, stored.At, stored.ActorName, stored.Action, stored.SubjectID, stored.Subject, stored.Number, stored.Detail, stored.Digest, stored.Hash}
	if row := e.Row(f.Project.ID); fitted {
		e.Hash = row.Chain(f.Project.ID, t.Hash)
	}
	t.Length, t.Hash, t.Entries = e.Seq, e.Hash, append(t.Entries, e)
}
