package projectfile

import (
	"cmp"
	"iter"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"asiento/internal/calc"
	"asiento/internal/form"
	"asiento/internal/review"
	"asiento/internal/servicerecord"
	"asiento/internal/verify"
)

// FieldPeople lists everyone who is named in inspections, concessions and service records.
func (f *File) FieldPeople() []*review.Person {
	var people []*review.Person
	for i := range f.Inspections {
		people = append(people, &f.Inspections[i].Person)
		if c := f.Inspections[i].Concession; c != nil {
			people = append(people, &c.Person)
		}
	}
	for i := range f.Service {
		people = append(people, &f.Service[i].Person)
	}
	return people
}

func fitSerial(serial string) bool {
	return form.New(url.Values{"serial": {serial}}).Serial("serial") == serial
}

func (f *File) checkField() error {
	if slices.ContainsFunc(f.FieldPeople(), func(p *review.Person) bool { return !p.Imported() || !fitText(p.UserName, "name") }) {
		return damaged("user_name")
	}
	for i := range f.Inspections {
		if !fitSerial(f.Inspections[i].Serial) {
			return damaged("inspections." + strconv.Itoa(i) + ".serial")
		}
	}
	for i := range f.Service {
		r := &f.Service[i]
		if !fitSerial(r.Serial) || r.Check(r.At) != nil {
			return damaged("service_records." + strconv.Itoa(i))
		}
	}
	return nil
}

// revisionKey names a revision of a shaft.
type revisionKey struct {
	shaftID string
	number  int
}

// inspected keeps the inputs of the revisions that were measured against, as they pass.
type inspected map[revisionKey]*calc.Record

func (f *File) inspected() inspected {
	designs := inspected{}
	for i := range f.Inspections {
		designs[revisionKey{f.Inspections[i].ShaftID, f.Inspections[i].Revision}] = nil
	}
	return designs
}

func (designs inspected) see(r *Revision) {
	key := revisionKey{r.ShaftID, r.Number}
	if _, wanted := designs[key]; wanted {
		designs[key] = &calc.Record{Edition: r.Edition, Digest: r.Digest, Input: r.Input}
	}
}

// released reports whether a release has a revision.
func (f *File) released(release int, key revisionKey) bool {
	return slices.ContainsFunc(f.Reviews, func(v Review) bool {
		return v.Release != nil && v.Release.Number == release && slices.ContainsFunc(v.Rounds[len(v.Rounds)-1].Pins, func(p review.Pin) bool {
			return key == revisionKey{p.ShaftID, p.Number}
		})
	})
}

func (f *File) fieldRows(designs inspected) verify.FieldRows {
	var inspections []verify.Inspection
	var concessions []verify.Concession
	for _, r := range f.Inspections {
		row := verify.Inspection{Record: r, ProjectID: f.Project.ID}
		if key := (revisionKey{r.ShaftID, r.Revision}); f.released(r.Release, key) {
			row.Design = designs[key]
		}
		if inspections = append(inspections, row); r.Concession != nil {
			concessions = append(concessions, verify.Concession{ShaftID: r.ShaftID, Number: r.Number, Concession: *r.Concession})
		}
	}
	entries := func(prefix string) iter.Seq[verify.Entry] {
		rows := f.entries(func(action string) bool { return strings.HasPrefix(action, prefix) })
		return byShaft(rows, func(e *verify.Entry) (string, int) { return e.SubjectID, e.Number })
	}
	return verify.FieldRows{
		Inspections:       byShaft(inspections, func(r *verify.Inspection) (string, int) { return r.ShaftID, r.Number }),
		Concessions:       byShaft(concessions, func(r *verify.Concession) (string, int) { return r.ShaftID, r.Number }),
		Service:           byShaft(slices.Clone(f.Service), func(r *servicerecord.Record) (string, int) { return r.ShaftID, r.Number }),
		InspectionEntries: entries("inspection."), ServiceEntries: entries("service."),
	}
}

func byShaft[T any](rows []T, keyOf func(*T) (shaftID string, number int)) iter.Seq[T] {
	return sortedBy(rows, func(a, b T) int {
		shaftA, numberA := keyOf(&a)
		shaftB, numberB := keyOf(&b)
		return cmp.Or(cmp.Compare(shaftA, shaftB), cmp.Compare(numberA, numberB))
	})
}
