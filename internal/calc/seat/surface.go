package seat

import (
	"math"
	"strconv"

	"asiento/internal/calc/edition"
	"asiento/internal/calc/iso286"
	"asiento/internal/calc/trace"
)

// The grades that the table of roughness has columns for.
const finestRoughnessGrade, coarsestRoughnessGrade iso286.Grade = 5, 7

type roughnessRow struct {
	edition.Band
	raUM [coarsestRoughnessGrade - finestRoughnessGrade + 1]float64
	cite trace.Cite
}

var roughnessRows = edition.Derive(func(e *edition.Edition) (rows []roughnessRow) {
	for _, r := range e.Table("seat_roughness").Rows {
		rows = append(rows, roughnessRow{r.Band(), [...]float64{r.Number("Ra_IT5_um"), r.Number("Ra_IT6_um"), r.Number("Ra_IT7_um")}, r.Cite()})
	}
	return rows
})

// roughnessClass names an Ra after ISO 1302, where N7 is 1.6 µm and each class has twice the Ra of the one before.
func roughnessClass(raUM float64) string {
	return "N" + strconv.Itoa(7+int(math.Round(math.Log2(raUM/1.6))))
}

// roughnessBySize gives the Ra of a seat of this size and grade (SKF B.6, table 4), but none rougher
// than the bearing's precision allows. It reports false for a size that the table lacks.
func (d *drafter) roughnessBySize(m *machining) bool {
	grade := m.grade
	if !d.class.IsZero() {
		grade = min(grade, d.class.Grade())
	}
	column := min(max(grade, finestRoughnessGrade), coarsestRoughnessGrade)
	for _, row := range *roughnessRows.For(d.e) {
		if !row.Holds(d.sizeMM) {
			continue
		}
		raUM, code := row.raUM[column-finestRoughnessGrade], "form.roughness_ground"
		if d.ring == Outer && d.service.Turned {
			raUM, code = 2*raUM, "form.roughness_turned"
		}
		cite := row.cite
		if raUM > m.raUpTo {
			raUM, cite = m.raUpTo, m.cite
		}
		d.RoughnessClass, d.RaMinUM, d.RaMaxUM = roughnessClass(raUM), 0, raUM
		d.log.Step(code, trace.Exact("Ra", raUM, trace.Micron), cite, "",
			trace.Text("grade", grade.String()), trace.Exact("size", d.sizeMM, trace.Millimetre)).Headline()
		return true
	}
	return false
}

// adviseOnForm suggests the next finer grade of form where FAG asks for a tighter one, for which it prints no figure.
func (d *drafter) adviseOnForm(grade iso286.Grade) {
	if d.CylindricityUM == 0 || grade == 1 || d.standsClear() || d.service.LoadClass != Heavy && !d.service.shock() {
		return
	}
	it := d.tolerance(grade - 1)
	d.log.Find(trace.Note, "form.heavy_load", d.ring.seatParam(), trace.Text("grade", it.Name), trace.Exact("t1", cylindricityUM(it.Value), trace.Micron))
}

// SplitLevel judges a housing's class by whether its halves would pinch the outer
// ring (SKF B.6, table 8). It is empty for a housing in one piece.
func (c *Conditions) SplitLevel(housing iso286.Class) trace.Level {
	switch letter := housing.Letter(); {
	case c.SplitHousing == "" || housing.IsZero():
		return ""
	case letter > iso286.K:
		return trace.Caution
	case letter == iso286.K:
		return trace.Note
	}
	return trace.Pass
}

func (d *drafter) judgeSplit() {
	if d.ring != Outer {
		return
	}
	class := trace.Text("class", d.class.String())
	switch level := d.service.SplitLevel(d.class); {
	case level == trace.Caution:
		d.log.Find(trace.Caution, "form.split_pinches", class)
	case level == trace.Note && d.service.SplitHousing == TrueSplit:
		d.log.Find(trace.Note, "form.split_true", class)
	case level == trace.Note:
		d.log.Find(trace.Note, "form.split_tight", class)
	case level == trace.Pass:
		d.log.Find(trace.Pass, "form.split_suits", class)
	}
}

// judgeWasher warns of a seat that guides the standing washer of a thrust ball bearing, whose
// grooves must be free to centre it (Schaeffler HR 1, seats for axial bearings).
func (d *drafter) judgeWasher() {
	grooved := d.bearing.Type.Thrust() && d.bearing.Type.Ball()
	if grooved && d.ring == Outer && d.service.RotatingRing != Outer && d.class.Letter() > iso286.H {
		d.log.Find(trace.Caution, "form.washer_guided", trace.Text("class", d.class.String()))
	}
}
