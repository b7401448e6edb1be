package calc

import (
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/seat"
	"asiento/internal/calc/trace"
)

// CompareCode warns of a code that contradicts itself, and of a sleeve in it that suits neither the bore nor the mount.
func CompareCode(b *bearing.Bearing, mount seat.Mount, log *trace.Log) {
	details := &b.Details
	if details.Contrary != "" {
		log.Find(trace.Caution, "bearing.contrary_suffix", trace.Text("suffix", details.Contrary))
	}
	if details.Sleeve == "" {
		return
	}
	sleeve, coded := trace.Text("sleeve", details.Sleeve), seat.AdapterSleeve
	if details.WithdrawalSleeve() {
		coded = seat.WithdrawalSleeve
	}
	if madeFor := details.SleeveBoreMM(); madeFor > 0 && b.BoreMM > 0 && madeFor != b.BoreMM {
		log.Find(trace.Caution, "bearing.sleeve_size", sleeve, trace.Exact("for", madeFor, trace.Millimetre), trace.Exact("d", b.BoreMM, trace.Millimetre))
	}
	switch {
	case mount != "" && mount != coded:
		log.Find(trace.Caution, "inputs.code_differs", trace.Term("field", "field.mount"),
			trace.Term("coded", "mount."+string(coded)), trace.Term("typed", "mount."+string(mount)))
	case mount != "":
	case !b.TaperedBore():
		log.Find(trace.Caution, "bearing.sleeve_needs_taper", sleeve)
	case coded != seat.AdapterSleeve:
		log.Find(trace.Note, "bearing.sleeve_not_chosen", sleeve)
	}
}
