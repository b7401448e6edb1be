package db_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"asiento/internal/auth"
	"asiento/internal/calc/measure"
	"asiento/internal/calc/seat"
	"asiento/internal/db"
	"asiento/internal/inspection"
	"asiento/internal/servicerecord"
)

// fielded is signedOff with an oversize shaft, its concession and a failure, each sent four times at once.
func fielded(t *testing.T) *fixture {
	t.Helper()
	f, ctx := signedOff(t), t.Context()
	judge := must(f.AddMember(ctx, f.admin.WorkspaceID, db.NewUser{Email: "j@example.com", Name: "Example Judge"}, auth.Reviewer))
	unit := db.UnitKey{ProjectID: f.project, Release: 1, Serial: "P-1"}
	var senders sync.WaitGroup
	for range 4 {
		senders.Go(func() {
			number := must(f.Measure(ctx, f.admin, db.NewMeasurement{
				UnitKey: unit, Seat: inspection.Seat{ShaftID: f.shaft, PositionID: "a", Ring: seat.Inner},
				Measured: measure.Measurement{DiametersMM: [...]float64{50.02, 50.021, 50.02, 50.02}, PartC: 21, InstrumentC: new(21.0)},
			}))
			must(0, f.Concede(ctx, judge, f.shaft, number, must(f.Inspections(ctx, judge, unit))[0].Seal(), "Will serve"))
			must(0, f.RecordService(ctx, f.admin, db.NewService{
				ShaftID: f.shaft, Revision: 3, PositionID: "a", Report: servicerecord.Report{Outcome: servicerecord.Creep, Hours: new(900.0), Day: "2020-01-01"},
			}))
		})
	}
	senders.Wait()
	return f
}

func TestAnyChangeOfAFieldRecordIsFound(t *testing.T) {
	f := fielded(t)
	if _, n := f.audit(); n.Inspections != 1 || n.Concessions != 1 || n.ServiceRecords != 1 {
		t.Fatalf("each must be there once: %+v", n)
	}
	tamper := f.tamperer()
	changes := map[string]string{
		"text": `%s || 'x'`, "integer": `%s + 1`, "date": `%s + 1`, "double precision": `%s + 0.001`, "boolean": `NOT %s`,
		"timestamp with time zone": `%s + '1 microsecond'`, "json": `jsonb_set(%s::jsonb, '{x}', '1')::json`,
	}
	for table, name := range map[string]string{"inspections": "measurement 1", "concessions": "the concession on measurement 1", "service_records": "service record 1"} {
		if faults, _ := tamper(`DELETE FROM ` + table); !strings.Contains(faults, "“Pump”: "+name+" (") || !strings.Contains(faults, "Rotor · A) was removed") {
			t.Errorf("without %s: %s", table, faults)
		}
		for _, c := range f.column(`SELECT column_name || ' ' || data_type FROM information_schema.columns WHERE table_name = $1`, table) {
			column, kind, _ := strings.Cut(c, " ")
			if faults, _ := tamper(fmt.Sprintf(`UPDATE %s SET %s = %s`, table, column, fmt.Sprintf(changes[kind], column))); faults == "" {
				t.Errorf("a change of %s.%s goes unnoticed", table, column)
			}
		}
	}
}
