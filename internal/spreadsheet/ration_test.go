package spreadsheet

import (
	"runtime"
	"strings"
	"testing"

	"asiento/internal/calc/trace"
)

func TestACrowdedFileIsRefusedBeforeItIsBuilt(t *testing.T) {
	for want, content := range map[string][]byte{
		"sheet.too_many_rows": []byte(strings.Repeat(strings.Repeat("a,", 99)+"a\n", 21_000)),
		"sheet.row_too_long":  []byte("Name,Code\n" + strings.Repeat("\"\n\",", 1_000_000)),
		"sheet.not_a_table":   workbookOf("<row " + strings.Repeat(`a="" `, 2_000_000) + "/>"),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(content, Options{}, known)
		runtime.ReadMemStats(&after)
		if mb := (after.TotalAlloc - before.TotalAlloc) >> 20; mb >= 20 || len(trace.Refusals(err)) == 0 || trace.Refusals(err)[0].Code != want {
			t.Errorf("%v after %d MB, want %s", err, mb, want)
		}
	}
}
