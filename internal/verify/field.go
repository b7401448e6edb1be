package verify

import (
	"cmp"
	"iter"
	"slices"

	"asiento/internal/calc"
	"asiento/internal/calc/trace"
	"asiento/internal/inspection"
	"asiento/internal/review"
	"asiento/internal/servicerecord"
)

// Inspection is what is stored of a measurement.
type Inspection struct {
	inspection.Record
	ProjectID string
	// Stored is the calculation as it is kept. It is nil in a file, which has only its digest.
	Stored *calc.Record
	// Design is the revision that the record's release has of its shaft, without the result.
	// It is nil if that is not the revision that the record names.
	Design *calc.Record
}

// Concession is a concession with the shaft and number of its measurement.
type Concession struct {
	ShaftID string
	Number  int
	inspection.Concession
}

// FieldRows are the records from the workshop and the field, each stream in the order of shaft id (bytewise) and number.
type FieldRows struct {
	Inspections iter.Seq[Inspection]
	Concessions iter.Seq[Concession]
	Service     iter.Seq[servicerecord.Record]
	// The entries are those of the actions "inspection.…" and "service.…".
	InspectionEntries, ServiceEntries iter.Seq[Entry]
}

func entryKey(e *Entry) key { return key{e.SubjectID, e.Number} }

// Field calculates every measurement again, and checks measurements, concessions and service records against the audit trail.
func (c *Checker) Field(rows FieldRows) {
	c.inspections(&rows)
	records := open(rows.Service, func(r *servicerecord.Record) key { return key{r.ShaftID, r.Number} })
	defer records.stop()
	trail := open(rows.ServiceEntries, entryKey)
	defer trail.stop()
	for k, more := least(records.peek, trail.peek); more; k, more = least(records.peek, trail.peek) {
		f := fieldRecord{Checker: c, number: k.number, entries: trail.take(k)}
		var seals []sealed
		for _, r := range records.take(k) {
			c.tally.ServiceRecords++
			seals = append(seals, sealed{r.Action(), r.Seal(), &r.Person, r.Serial})
		}
		f.pair("service", seals, "service.recorded", "service.retracted")
	}
}

func (c *Checker) inspections(rows *FieldRows) {
	records := open(rows.Inspections, func(r *Inspection) key { return key{r.ShaftID, r.Number} })
	defer records.stop()
	concessions := open(rows.Concessions, func(r *Concession) key { return key{r.ShaftID, r.Number} })
	defer concessions.stop()
	trail := open(rows.InspectionEntries, entryKey)
	defer trail.stop()
	next := func() (key, bool) { return least(records.peek, concessions.peek, trail.peek) }
	for k, more := next(); more; k, more = next() {
		f, stored := fieldRecord{Checker: c, number: k.number, entries: trail.take(k)}, records.take(k)
		var seals, signed []sealed
		for i := range stored {
			f.measurement(&stored[i])
			seals = append(seals, sealed{"inspection.recorded", stored[i].Seal(), &stored[i].Person, stored[i].Serial})
		}
		for _, r := range concessions.take(k) {
			c.tally.Concessions++
			signed = append(signed, sealed{"inspection.conceded", r.Seal(), &r.Person, r.UserName})
			if len(stored) == 0 || stored[0].Conforms || r.Digest != stored[0].Seal() {
				f.report("field_covers_other", "concession", r.UserName)
			}
		}
		f.pair("inspection", seals, "inspection.recorded")
		f.pair("concession", signed, "inspection.conceded")
	}
}

// fieldRecord is one number of one shaft while it is checked.
type fieldRecord struct {
	*Checker
	number    int
	projectID string
	entries   []Entry
}

// report names the record as the audit trail does, or else by its own name.
func (f *fieldRecord) report(code, kind, name string) {
	at := Place{ProjectID: f.projectID}
	if len(f.entries) > 0 {
		at.ProjectID, name = cmp.Or(f.entries[0].ProjectID, f.projectID), f.entries[0].Subject
	}
	f.fault(at, Field, code, trace.Term("what", "field_record."+kind), count("n", f.number), trace.Text("name", name))
}

// pair wants the one row of a kind and the one entry of its actions to agree.
func (f *fieldRecord) pair(kind string, rows []sealed, actions ...string) {
	told := slices.DeleteFunc(slices.Clone(f.entries), func(e Entry) bool { return !slices.Contains(actions, e.Action) })
	switch {
	case len(rows) < len(told):
		f.report("field_removed", kind, "")
	case len(rows) > len(told), len(rows) > 1:
		f.report("field_added", kind, rows[0].name)
	case len(rows) == 1 && !vouches(&told[0], rows[0].action, rows[0].seal, rows[0].by):
		f.report("field_changed", kind, "")
	}
}

func vouches(e *Entry, action, seal string, by *review.Person) bool {
	return e.Action == action && e.Digest == seal && e.ActorID == by.UserID
}

func (f *fieldRecord) measurement(r *Inspection) {
	f.tally.Inspections++
	f.projectID = r.ProjectID
	switch {
	case r.Design == nil:
		f.report("field_other_design", "inspection", r.Serial)
	case !reproduces(r):
		f.report("field_not_reproduced", "inspection", r.Serial)
	}
}

func reproduces(r *Inspection) (ok bool) {
	// Forged catalogue figures have passed no check. They must be named, and not end the run.
	defer func() { ok = recover() == nil && ok }()
	if r.Stored != nil {
		if sum, err := r.Stored.Sum(); err != nil || sum != r.Digest {
			return false
		}
	}
	design, err := inspection.Open(r.Design)
	if err != nil {
		return false
	}
	again, result, err := design.Assess(&r.Record)
	return err == nil && again.Digest == r.Digest && result.Conforms == r.Conforms
}
