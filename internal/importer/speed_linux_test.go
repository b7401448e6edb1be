package importer

import (
	"bytes"
	"fmt"
	"strconv"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5"

	"asiento/internal/i18n"
	"asiento/internal/spreadsheet"
)

const benchmarkRows = 10_000

func BenchmarkImportPositions(b *testing.B) {
	t := &spreadsheet.Table{Header: []string{"Shaft", "Position", "Bearing", "Role", "Fr (N)", "Fa (N)", "Speed", "Shaft fit", "Housing fit"}}
	for i := range benchmarkRows / 2 {
		shaft, size, speed := spreadsheet.Text("Shaft "+strconv.Itoa(i)), 5+i%16, spreadsheet.Number(float64(500+i%2000))
		load := spreadsheet.Number(float64(size*300 + i%500))
		t.Rows = append(t.Rows,
			[]spreadsheet.Cell{shaft, spreadsheet.Text("Drive end"), spreadsheet.Text(fmt.Sprintf("62%02d-2RS1/C3", size)), spreadsheet.Text("locating"),
				load, spreadsheet.Number(400), speed, spreadsheet.Text("k6"), spreadsheet.Text("H7")},
			[]spreadsheet.Cell{shaft, spreadsheet.Text("Free end"), spreadsheet.Text(fmt.Sprintf("NU 22%02d ECP", size)), spreadsheet.Text("non-locating"),
				load, {}, speed, spreadsheet.Text("m6"), spreadsheet.Text("J7")})
	}
	measure(b, t, Positions, benchmarkRows/2)
}

func BenchmarkImportCatalogue(b *testing.B) {
	t := &spreadsheet.Table{Header: []string{"Bearing", "Maker", "d", "C (kN)", "C0 (kN)", "Limiting speed"}}
	for i := range benchmarkRows {
		size := 4 + i%16
		t.Rows = append(t.Rows, []spreadsheet.Cell{spreadsheet.Number(float64(6200 + size)), spreadsheet.Text("Maker " + strconv.Itoa(i/16)),
			spreadsheet.Number(float64(5 * size)), spreadsheet.Number(4.5 * float64(size)), spreadsheet.Number(3.5 * float64(size)), spreadsheet.Number(5000)})
	}
	measure(b, t, Catalogue, benchmarkRows)
}

// measure imports a workbook into an empty database. Besides the time it reports the
// processor time of this process and of its PostgreSQL backends, and this
// process's peak of resident memory, for which run one benchmark at a time.
func measure(b *testing.B, t *spreadsheet.Table, kind Kind, added int) {
	var file bytes.Buffer
	if err := t.Write(&file, spreadsheet.XLSX, i18n.English); err != nil {
		b.Fatal(err)
	}
	var cpuSeconds, backendSeconds, peakMB float64
	for b.Loop() {
		b.StopTimer()
		f := newFixture(b)
		before, _ := usage()
		b.StartTimer()
		if p := f.run(kind, file.String()); p.Added != added {
			b.Fatalf("added %d, want %d", p.Added, added)
		}
		after, peak := usage()
		cpuSeconds, peakMB = after-before, peak
		b.StopTimer()
		backendSeconds = f.backendSeconds()
		b.StartTimer()
	}
	b.ReportMetric(cpuSeconds, "cpu-s")
	b.ReportMetric(backendSeconds, "postgres-cpu-s")
	b.ReportMetric(peakMB, "peak-MB")
}

func usage() (cpuSeconds, peakMB float64) {
	var u syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &u); err != nil {
		panic(err)
	}
	return float64(u.Utime.Nano()+u.Stime.Nano()) / 1e9, float64(u.Maxrss) / 1024
}

// backendSeconds has the server read the processor time of the database's backends.
func (f *fixture) backendSeconds() (seconds float64) {
	conn := must(pgx.Connect(f.t.Context(), f.url))
	defer conn.Close(f.t.Context())
	err := conn.QueryRow(f.t.Context(), `
		SELECT sum(split_part(stat, ' ', 14)::int + split_part(stat, ' ', 15)::int) / 100.0
		FROM pg_stat_activity, pg_read_file('/proc/' || pid || '/stat') stat
		WHERE datname = current_database() AND backend_type = 'client backend'`).Scan(&seconds)
	return must(seconds, err)
}
