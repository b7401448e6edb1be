package report

import (
	"slices"
	"strconv"
	"time"

	"asiento/internal/calc/measure"
	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
	"asiento/internal/inspection"
	"asiento/internal/words"
)

// inspectionReport is one machine's inspection report being laid out.
type inspectionReport struct {
	document
	unit *inspection.Unit
}

// Inspection prints every seat of a machine that was built to the release s.
func Inspection(l i18n.Lang, s *Subject, u *inspection.Unit) ([]byte, error) {
	r := &inspectionReport{document{newFlow(reportSize), l, s}, u}
	r.titleBlock()
	r.summary()
	warned := map[string]bool{} // of each edition once
	for i := range s.Shafts {
		if warned[s.Shafts[i].Record.Edition] {
			continue
		}
		warned[s.Shafts[i].Record.Edition] = true
		if err := r.warnings(&s.Shafts[i]); err != nil {
			return nil, err
		}
	}
	dated := s.date()
	for i := range u.Places {
		if current := u.Current(u.Places[i].Seat); current != nil {
			r.seat(&u.Places[i], current)
			dated = slices.MaxFunc([]time.Time{dated, current.At}, time.Time.Compare)
		}
	}
	title := words.Join(l.T("inspection.report"), u.Serial, s.standing(l), s.Project)
	// The stamp is the machine's: that its design was approved says nothing of its seats.
	stamp := r.state(u.Progress().State())
	stamp.size = 10
	return render(l, title, dated, r.finishWith(title, s.Review.Release.Digest, stamp))
}

func (r *inspectionReport) state(s inspection.State) span {
	return r.body.strong().in(levelColour(s.Level())).set(r.T("inspection_state." + string(s)))
}

func (r *inspectionReport) titleBlock() {
	standing := []span{r.body.set(r.standing(r.Lang))}
	if r.Superseded {
		standing = append(standing, r.body.strong().in(red).set(r.T("report.superseded.stamp")))
	}
	progress := r.unit.Progress()
	r.table(table{widths: []float64{1, 1, 1}, grid: true, rows: []row{
		{cellOf(r.body.strong().by(1.65).set(r.T("inspection.report")), r.body.set(r.Project)).across(3)},
		{
			r.fact("inspection.serial", r.body.strong().set(r.unit.Serial)), r.fact("release.column", standing...),
			r.fact("review.state", r.state(progress.State()), r.body.set(words.Progress(r.Lang, progress))),
		},
	}})
}

func (r *inspectionReport) seatTitle(p *inspection.Place) string {
	return words.Join(p.Shaft.ShaftName, words.SeatName(r.Lang, p.Position.Name, p.Ring))
}

func (r *inspectionReport) summary() {
	t := table{widths: []float64{7, 5, 4}, head: r.columns("inspection.seat", "inspection.drawing", "review.state")}
	for i := range r.unit.Places {
		p, state := &r.unit.Places[i], r.body.in(muted).set(r.T("inspection.no_limits"))
		if p.Measurable() {
			state = r.state(r.unit.Current(p.Seat).State())
		}
		t.rows = append(t.rows, row{r.body.set(r.seatTitle(p)).cell(), r.body.set(words.Callout(r.Lang, p.Drawn)).cell(), state.cell()})
	}
	r.table(t)
	r.paragraph(r.small().set(r.T("inspection.report.basis")))
}

func (r *inspectionReport) seat(p *inspection.Place, a *inspection.Assessed) {
	r.heading(1, r.seatTitle(p))
	r.table(table{widths: []float64{1, 1, 1}, grid: true, rows: []row{{
		r.fact("inspection.drawing", r.body.strong().set(words.Callout(r.Lang, p.Drawn)), r.body.set(words.SizeLimits(r.Lang, p)),
			r.body.set(words.Join(words.Designation(r.Lang, p.Shaft.Design.Position(p.PositionID).Order()), revisionTitle(r.Lang, p.Shaft)))),
		r.fact("inspection.measured_by", r.body.set(r.signed(a.Person, a.At, false)), r.body.in(muted).set(r.recordTitle(a))),
		r.fact("review.state", r.state(a.State())),
	}}})
	r.readings(a)
	r.paragraph(r.small().set(words.Temperatures(r.Lang, &a.Measured, a.Result.CorrectionUM)))
	r.paragraph(r.body.set(a.Note))
	r.findings(p, a)
	if c := a.Concession; c != nil {
		r.table(table{widths: []float64{1}, grid: true, rows: []row{{
			cellOf(r.body.strong().in(amber).set(r.T("concession.by", trace.Text("name", r.signed(c.Person, c.At, c.OwnWork)))), r.body.set(c.Reason)),
		}}})
	}
	r.paragraph(r.small().set("SHA-256 " + a.Seal()))
	for _, old := range r.unit.History(p.Seat)[1:] {
		r.paragraph(r.small().set(r.superseded(old)))
	}
}

func (r *inspectionReport) recordTitle(a *inspection.Assessed) string {
	return r.T("inspection.record", trace.Text("n", strconv.Itoa(a.Number)))
}

func (r *inspectionReport) superseded(a *inspection.Assessed) string {
	parts := []string{r.T("inspection.superseded") + ": " + r.recordTitle(a), r.signed(a.Person, a.At, false), r.state(a.State()).text}
	for _, mm := range a.Measured.DiametersMM {
		parts = append(parts, words.Diameter(r.Lang, mm))
	}
	return words.Join(append(parts, r.Quantity(a.Measured.PartC, trace.Celsius), a.Note)...)
}

func (r *inspectionReport) readings(a *inspection.Assessed) {
	label := func(key string) row { return row{r.body.in(muted).set(r.T(key)).cell()} }
	head, read, corrected := r.columns("inspection.place")[0], label("inspection.read"), label("inspection.at_20")
	for i, reading := range a.Result.Readings {
		level, verdict := words.ReadingVerdict(r.Lang, reading)
		head = append(head, r.body.strong().set(measure.Label(i)).cell().shade())
		read = append(read, r.body.set(words.Diameter(r.Lang, a.Measured.DiametersMM[i])).cell())
		corrected = append(corrected, cellOf(r.body.strong().set(words.Diameter(r.Lang, reading.SizeMM)), r.body.in(levelColour(level)).set(verdict)))
	}
	r.table(table{widths: []float64{1, 1, 1, 1, 1}, head: []row{head}, rows: []row{read, corrected}})
}

// findings gives the clearance once for each bearing, under the seat that was measured last.
func (r *inspectionReport) findings(p *inspection.Place, a *inspection.Assessed) {
	list := a.Result.Log.Findings
	figures := table{widths: []float64{2, 3}}
	if m := a.Result.Mounted; m != nil {
		assembly := new(measure.Mounted)
		if r.unit.Assembly(p.Seat) == a {
			assembly = m
		}
		list = slices.Concat(list, m.GripLog.Findings, assembly.ClearanceLog.Findings)
		for _, f := range words.MountedFigures(r.Lang, m, assembly) {
			figures.rows = append(figures.rows, row{r.body.in(muted).set(f.Label).cell(), r.body.strong().set(f.Value).cell()})
		}
	}
	t := table{widths: []float64{24, 156}}
	for _, f := range list {
		t.rows = append(t.rows, row{r.level(f.Level).cell(), r.body.set(r.Finding(f)).cell()})
	}
	r.table(t)
	r.table(figures)
}
