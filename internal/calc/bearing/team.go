package bearing

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"asiento/internal/calc/trace"
)

// TeamSource is the Source of figures that come from a team's catalogue.
const TeamSource = "team"

// Team is the built-in catalogue with a team's rows laid over it. It never
// changes, so it may be shared. A nil Team is the built-in catalogue alone.
type Team struct {
	byBasic map[string][]teamEntry
	basics  []string // sorted
	makers  []string
	size    int
}

type teamEntry struct {
	TeamRow
	design
	makerKey string
}

// NewTeam indexes completed rows. Among makers that only the team lists, the earlier row's is preferred.
func NewTeam(rows []TeamRow) *Team {
	t := &Team{byBasic: map[string][]teamEntry{}, makers: MakerNames(), size: len(rows)}
	for i := range rows {
		basic, v := identify(rows[i].Code)
		t.byBasic[basic] = append(t.byBasic[basic], teamEntry{rows[i], v, squeeze(rows[i].Maker)})
		if len(t.makers) < mostMakerNames && !slices.Contains(t.makers, rows[i].Maker) {
			t.makers = append(t.makers, rows[i].Maker)
		}
	}
	t.basics = slices.Sorted(maps.Keys(t.byBasic))
	return t
}

// mostMakerNames keeps a choice of makers short, whatever a file has brought in.
const mostMakerNames = 30

// MakerNames lists the built-in makers, and then the first of the team's. Callers must not change it.
func (t *Team) MakerNames() []string {
	if t == nil {
		return MakerNames()
	}
	return t.makers
}

// Listings gives every maker's figures for a basic designation: each of the team's rows, and the built-in ones that still count.
func (t *Team) Listings(basic string) []Bearing {
	var list []Bearing
	for _, maker := range Makers(basic) {
		listed, _ := Resolve(basic, maker) // a test resolves every listed designation
		if b, err := t.Resolve(listed.CorrectionCode(), maker); err == nil && b.Source != TeamSource {
			list = append(list, listed)
		}
	}
	if t.Len() == 0 {
		return list
	}
	for i := range t.byBasic[basic] {
		row := &t.byBasic[basic][i]
		if b, err := t.Resolve(row.Code, row.Maker); err == nil {
			list = append(list, b)
		}
	}
	return list
}

// Len is the number of the team's rows.
func (t *Team) Len() int {
	if t == nil {
		return 0
	}
	return t.size
}

// Resolve is the package's [Resolve] with the team's rows: one takes the place
// of the same maker's built-in figures, and other makers come after the built-in ones.
func (t *Team) Resolve(code, maker string) (Bearing, error) {
	if t.Len() == 0 {
		return Resolve(code, maker)
	}
	d, rows, err := t.match(code)
	if err != nil {
		return Bearing{}, err
	}
	if len(rows) == 0 {
		return d.Rate(maker)
	}
	makers := d.makersWith(rows)
	wanted := squeeze(usualMaker(cmp.Or(maker, d.NamedMaker)))
	i := slices.IndexFunc(makers, func(m string) bool { return squeeze(m) == wanted })
	if i < 0 && maker != "" {
		return Bearing{}, d.refuseMaker(maker, makers)
	}
	chosen := makers[max(i, 0)]
	if row := d.nearest(rows, chosen); row != nil {
		return d.withTeamRow(row), nil
	}
	return d.Rate(chosen)
}

// Makers lists the makers that have figures for a code, the preferred one first.
func (t *Team) Makers(code string) []string {
	d, rows, _ := t.match(code) // a code that is refused has no makers
	return d.makersWith(rows)
}

// match reads a code, and finds the team's rows whose figures hold for it.
func (t *Team) match(code string) (Designation, []*teamEntry, error) {
	d, err := Decode(code)
	if t.Len() == 0 || utf8.RuneCountInString(code) > MaxCodeLength {
		return d, nil, err
	}
	if err != nil {
		if d, rows := t.matchOwnCode(code); rows != nil {
			return d, rows, nil
		}
		return d, nil, err
	}
	var rows []*teamEntry
	typed, all := d.design(), t.byBasic[d.Basic]
	for i := range all {
		if row := &all[i]; row.rating == typed.rating && (row.special == typed.special || row.special == "") {
			rows = append(rows, row)
		}
	}
	return d, rows, nil
}

// matchOwnCode finds the longest of the team's undecodable codes that begins
// code. What follows must be suffixes that are understood and leave the size
// and ratings alone, since UC205-16 is not a UC205.
func (t *Team) matchOwnCode(code string) (Designation, []*teamEntry) {
	text := withoutLeadingMaker(code)
	for end := len(text); end > 0; end-- {
		if end < len(text) && (!utf8.RuneStart(text[end]) || sameKind(text[end-1], text[end])) {
			continue
		}
		basic := squeeze(text[:end])
		all := t.byBasic[basic]
		if len(all) == 0 || all[0].design != (design{}) {
			continue
		}
		d := Designation{Bearing: Bearing{Basic: basic, NamedMaker: leadingMaker(code)}}
		d.Type, d.BoreMM, d.Sealing = all[0].Figures.Type, all[0].Figures.BoreMM, Open
		err := d.readSuffixes(mendSuffixes(" " + normalise(text[end:])))
		if err != nil || d.ownRatings || d.design().special != "" || d.ContactAngleDeg != 0 || d.Notes != nil || d.reinforced ||
			strings.ContainsFunc(text[end:], func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }) {
			return Designation{}, nil
		}
		d.Clearance = cmp.Or(d.Clearance, d.impliedClearance)
		if d.Pair != "" {
			d.note(NoteOneOfPair)
		}
		rows := make([]*teamEntry, len(all))
		for i := range all {
			rows[i] = &all[i]
		}
		return d, rows
	}
	return Designation{}, nil
}

// sameKind reports whether two neighbours are both digits or both letters.
func sameKind(a, b byte) bool {
	return isDigit(a) && isDigit(b) || unicode.IsLetter(rune(a)) && unicode.IsLetter(rune(b))
}

// makersWith lists first the makers whose row is for exactly this special design, then the built-in ones.
func (d Designation) makersWith(rows []*teamEntry) []string {
	var makers []string
	add := func(maker string) {
		if !slices.ContainsFunc(makers, func(m string) bool { return squeeze(m) == squeeze(maker) }) {
			makers = append(makers, maker)
		}
	}
	for _, row := range rows {
		if row.special != "" {
			add(row.Maker)
		}
	}
	if !d.ownRatings {
		for _, maker := range Makers(d.Basic) {
			add(maker)
		}
	}
	for _, row := range rows {
		add(row.Maker)
	}
	return makers
}

// nearest is the maker's row for the design most like d, or nil if the built-in one is nearer.
func (d Designation) nearest(rows []*teamEntry, maker string) *teamEntry {
	typed, makerKey := d.design(), squeeze(maker)
	var best *teamEntry
	var least int
	for _, row := range rows {
		distance := 0
		for _, differs := range []bool{row.special != typed.special, row.reinforced != typed.reinforced, row.sealing != typed.sealing, row.sealing.Any()} {
			distance *= 2
			if differs {
				distance++
			}
		}
		if row.makerKey == makerKey && (best == nil || distance < least) {
			best, least = row, distance
		}
	}
	if best != nil && best.reinforced != d.reinforced {
		if b, err := d.Rate(maker); err == nil && b.Maker != "" && !slices.Contains(b.Notes, NoteReinforced) {
			return nil
		}
	}
	return best
}

func (d Designation) withTeamRow(row *teamEntry) Bearing {
	b, own := d.Bearing, row.Figures
	if slices.Contains(d.Notes, NoteSpecialBore) && row.special == "" {
		own.BoreMM = d.BoreMM
	}
	if d.miniature() && row.sealing.Any() && !d.Sealing.Any() { // the row's may be wider for its seals
		own.WidthMM = cmp.Or(d.WidthMM, own.WidthMM)
	}
	if d.isOther(&own) {
		b.Series, b.DiameterSeries = "", ""
	}
	b.Notes = slices.DeleteFunc(slices.Clone(b.Notes), func(n Note) bool {
		return n == NoteSizeFromSeries || n == NoteMayBeWider && row.sealing.Any()
	})
	if row.special != "" {
		b.UnknownSuffixes = nil
	}
	if d.Sealing.Any() || own.Sealing == "" {
		own.Sealing = d.Sealing
	}
	b.Figures = own
	b = b.With(Figures{Clearance: d.Clearance, Precision: d.Precision, Taper: d.Taper})
	b.Maker, b.Source, b.AsListed, b.TeamVersion, b.TeamNote = row.Maker, TeamSource, row.Code, row.Version, row.Source
	if row.reinforced != d.reinforced {
		b.note(NoteReinforced)
	}
	listed, sealing := listedDesign(&b), cmp.Or(row.sealing, row.Figures.Sealing, Open)
	b.takeListed(&listed.Details, sealing)
	b.keepSpeedsOf(sealing)
	return b
}

func (d Designation) refuseMaker(maker string, makers []string) error {
	return trace.Refuse("maker", "maker_unlisted",
		trace.Text("maker", maker), trace.Text("basic", d.Basic), trace.Text("makers", strings.Join(makers, ", ")))
}

// Suggest is the package's [Suggest] with the team's bearings, which come first.
func (t *Team) Suggest(typed string, limit int) []Bearing {
	listed := Suggest(typed, limit)
	if t.Len() == 0 || limit <= 0 {
		return listed
	}
	var found []Bearing
	add := func(code string) {
		b, err := t.Resolve(code, "")
		if err == nil && !slices.ContainsFunc(found, func(f Bearing) bool { return f.Basic == b.Basic && f.AsListed == b.AsListed }) {
			found = append(found, b)
		}
	}
	add(typed)
	prefix := squeeze(withoutLeadingMaker(typed))
	from, _ := slices.BinarySearch(t.basics, prefix)
	for _, basic := range t.basics[from:] {
		if prefix == "" || len(found) >= limit || !strings.HasPrefix(basic, prefix) {
			break
		}
		for i := range t.byBasic[basic] {
			add(t.byBasic[basic][i].Code)
		}
	}
	for i := range listed {
		if !slices.ContainsFunc(found, func(f Bearing) bool { return f.Basic == listed[i].Basic }) {
			add(listed[i].NamedMaker + " " + listed[i].Basic)
		}
	}
	return found[:min(limit, len(found))]
}

// Code is a code that finds the bearing again: the team's spelling, or else the basic designation.
func (b *Bearing) Code() string {
	if b.Source == TeamSource {
		return b.AsListed
	}
	return b.Basic
}
