package bearing

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"sync"
)

// The catalogue is no part of an edition: a revision copies the figures it uses.
//
//go:embed data
var data embed.FS

// record is one line of an embedded file. The files are tested, so a malformed
// one is a bug and panics.
type record struct{ columns, cells []string }

func readRecords(name string) []record {
	content, err := data.ReadFile("data/" + name + ".csv")
	if err != nil {
		panic(err)
	}
	lines, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	if err != nil {
		panic(fmt.Sprintf("%s: %v", name, err))
	}
	records := make([]record, len(lines)-1)
	for i, cells := range lines[1:] {
		records[i] = record{lines[0], cells}
	}
	return records
}

func (r record) text(column string) string { return r.cells[slices.Index(r.columns, column)] }

// number gives 0, which means unknown, for an empty cell.
func (r record) number(column string) float64 {
	v, err := strconv.ParseFloat(cmp.Or(r.text(column), "0"), 64)
	if err != nil {
		panic(fmt.Sprintf("%s, column %s: %v", r.cells[0], column, err))
	}
	return v
}

// listing is all that the catalogue holds on one basic designation.
type listing struct {
	basic
	outsideMM, widthMM, chamferMM float64
	rated                         []Bearing // in the order of MakerNames
}

// isoSize is a place in the ISO 15 plan of radial bearings.
type isoSize struct {
	dimensionSeries string
	boreMM          float64
}

type envelope struct{ outsideMM, widthMM float64 }

type catalogueIndex struct {
	listings []*listing
	byBasic  map[string]*listing
	// envelopes holds the zero value where listed bearings disagree.
	envelopes map[isoSize]envelope
}

var catalogue = sync.OnceValue(func() *catalogueIndex {
	c := &catalogueIndex{byBasic: map[string]*listing{}, envelopes: map[isoSize]envelope{}}
	for _, r := range readRecords("dimensions") {
		c.add(readListing(r))
	}
	for _, r := range readRecords("ratings") {
		l := c.byBasic[r.text("designation")]
		l.rated = append(l.rated, l.readRatings(r))
	}
	order := MakerNames()
	for _, l := range c.listings {
		slices.SortFunc(l.rated, func(a, b Bearing) int { return slices.Index(order, a.Maker) - slices.Index(order, b.Maker) })
	}
	return c
})

func (c *catalogueIndex) add(l *listing) {
	c.listings = append(c.listings, l)
	c.byBasic[l.name] = l
	size, ok := l.isoSize()
	if !ok {
		return
	}
	e := envelope{l.outsideMM, l.widthMM}
	if earlier, seen := c.envelopes[size]; seen && earlier != e {
		e = envelope{}
	}
	c.envelopes[size] = e
}

func readListing(r record) *listing {
	b, ok := parseBasic(splitLetters(r.text("designation")))
	if !ok || b.name != r.text("designation") || b.kind != Type(r.text("type")) {
		panic("the catalogue lists " + r.text("designation") + ", which does not decode to itself")
	}
	b.boreMM = r.number("d_mm")
	return &listing{basic: b, outsideMM: r.number("D_mm"), widthMM: r.number("B_mm"), chamferMM: r.number("r_min_mm")}
}

// unrated is the listed bearing with its boundary dimensions only.
func (l *listing) unrated() Bearing {
	b := l.bearing()
	b.OutsideMM, b.WidthMM, b.ChamferMM = l.outsideMM, l.widthMM, l.chamferMM
	return b
}

func (l *listing) readRatings(r record) Bearing {
	b := l.unrated().With(Figures{
		ChamferMM: r.number("r_min_mm"),
		DynamicKN: r.number("C_kN"), StaticKN: r.number("C0_kN"), FatigueKN: r.number("Cu_kN"),
		F0: r.number("f0"), E: r.number("e"),
		Y: r.number("Y"), Y1: r.number("Y1"), Y2: r.number("Y2"), Y0: r.number("Y0"),
		ContactAngleDeg: r.number("contact_angle_deg"), PressureCentreMM: r.number("pressure_centre_mm"),
		ReferenceSpeedRPM: r.number("reference_speed_rpm"), LimitingSpeedRPM: r.number("limiting_speed_rpm"),
		MassKG: r.number("mass_kg"),
	})
	b.Maker, b.Source, b.AsListed = r.text("maker"), r.text("source"), r.text("as_listed")
	return b
}

// MakerNames lists the makers whose ratings the catalogue holds, in the order
// of preference: those that also give load factors come first.
func MakerNames() []string { return []string{"SKF", "Koyo", "NSK", "FAG", "NTN"} }

// Makers lists the makers with ratings for a basic designation, the preferred one first.
func Makers(basic string) []string {
	var names []string
	if l := catalogue().byBasic[basic]; l != nil {
		for i := range l.rated {
			names = append(names, l.rated[i].Maker)
		}
	}
	return names
}

// Rated lists every rated bearing once for each maker. The slice is shared:
// callers must not change or sort it.
func Rated() []Bearing { return rated() }

var rated = sync.OnceValue(func() []Bearing {
	var all []Bearing
	for _, l := range catalogue().listings {
		for _, b := range l.rated {
			listed := listedDesign(&b)
			b.Sealing, b.Details = listed.Sealing, listed.Details
			all = append(all, b)
		}
	}
	return slices.Clip(all)
})
