package db

import (
	"cmp"
	"context"
	"math"
	"slices"

	"asiento/internal/search"
)

// entriesInSight joins the entries e to their visible projects, for a query that reads all that match.
const entriesInSight = ` search_entries e JOIN visible_projects($1, $2) seen ON seen.id = e.project_id `

// FitUse says how often a pair of classes was chosen.
type FitUse struct {
	ShaftSeatMM, OutsideMM   float64
	ShaftClass, HousingClass string
	// Current counts the positions that have the pair in their newest revision,
	// and Approved those that have it in their shaft's latest release.
	Current, Approved int
	// Imported counts those of the approved whose release came in a project file.
	Imported int
}

// Fits are the pairs of classes of some decisions, the most approved first.
type Fits []FitUse

// ClassUse is a class with the number of approved positions that have it.
type ClassUse struct {
	Class    string
	Approved int
}

// Total adds up the counts.
func (fits Fits) Total() (current, approved int) {
	for _, f := range fits {
		current, approved = current+f.Current, approved+f.Approved
	}
	return current, approved
}

// Imported adds up the approvals that came in project files.
func (fits Fits) Imported() (n int) {
	for _, f := range fits {
		n += f.Imported
	}
	return n
}

// ShaftClasses counts the approved positions by shaft class, the commonest first.
func (fits Fits) ShaftClasses() []ClassUse {
	return fits.tally(func(f *FitUse) string { return f.ShaftClass })
}

// HousingClasses is ShaftClasses for the housing.
func (fits Fits) HousingClasses() []ClassUse {
	return fits.tally(func(f *FitUse) string { return f.HousingClass })
}

func (fits Fits) tally(classOf func(*FitUse) string) []ClassUse {
	var uses []ClassUse
	for _, f := range fits {
		class := classOf(&f)
		if i := slices.IndexFunc(uses, func(u ClassUse) bool { return u.Class == class }); i >= 0 {
			uses[i].Approved += f.Approved
		} else if class != "" {
			uses = append(uses, ClassUse{class, f.Approved})
		}
	}
	slices.SortStableFunc(uses, func(a, b ClassUse) int { return cmp.Compare(b.Approved, a.Approved) })
	return uses
}

func (db *DB) fits(ctx context.Context, c *conditions) (Fits, error) {
	return many[FitUse](ctx, db.pool, `
		SELECT e.shaft_seat_mm, e.outside_mm, e.shaft_class, e.housing_class,
		       count(*) FILTER (WHERE e.current) AS current, count(*) FILTER (WHERE e.last_released) AS approved,
		       count(*) FILTER (WHERE e.last_released AND e.imported) AS imported
		FROM`+entriesInSight+`WHERE `+c.where+`
		GROUP BY 1, 2, 3, 4 ORDER BY approved DESC, 5 DESC, 3, 4, 1, 2`, c.arguments()...)
}

// BearingFits counts the fits of a bearing, named by its basic designation or, if it has none, as it was typed.
func (db *DB) BearingFits(ctx context.Context, a Actor, designation string) (Fits, error) {
	c := ofBearing(a, designation)
	c.add(`(e.current OR e.last_released)`)
	return db.fits(ctx, c)
}

// Precedent is what was approved for positions like a given one. Each counts
// once, as it is in its shaft's latest release.
type Precedent struct {
	Fits Fits
	// Nearest are the first few, by load and speed.
	Nearest []Found
	// Editions names, for each of Nearest, the edition that it was approved under.
	Editions []string
}

func similar(a Actor, s *search.Similar) *conditions {
	c := inWorkspace(a)
	c.add(`e.type = ANY(?) AND e.bore_mm = ? AND e.outside_mm = ? AND e.shaft_seat_mm = ? AND e.taper = ? AND e.inner_load = ? AND e.outer_load = ?`,
		s.Family(), s.BoreMM, s.OutsideMM, s.ShaftSeatMM, s.Taper, s.InnerLoad, s.OuterLoad)
	return c
}

// Precedent finds the similar approved decisions on other shafts than the given one.
func (db *DB) Precedent(ctx context.Context, a Actor, shaftID string, s *search.Similar) (Precedent, error) {
	c := similar(a, s)
	c.add(`e.last_released AND e.shaft_id <> ?`, shaftID)
	fits, err := db.fits(ctx, c)
	if err != nil || len(fits) == 0 {
		return Precedent{}, err
	}
	// Distance is by ratio, and the load weighs twice what the speed does, since it chooses the class.
	// What this position does not know yet is left out; what the other did not know puts it last.
	distance := `0::float8`
	if loadN := math.Hypot(s.RadialN, s.AxialN); loadN > 0 {
		distance += c.bind(` + 2 * abs(ln((1 + sqrt(coalesce(e.radial_n, 0) ^ 2 + coalesce(e.axial_n, 0) ^ 2)) / ?))`, 1+loadN)
	}
	if s.SpeedRPM != 0 {
		distance += c.bind(` + abs(ln((1 + abs(coalesce(e.speed_rpm, 0))) / ?))`, 1+math.Abs(s.SpeedRPM))
	}
	hits, _, err := queryHits(ctx, db.pool, `SELECT `+entryKeys+`, false FROM`+entriesInSight+`WHERE `+c.where+` ORDER BY `+distance+`, `+newestFirst+` LIMIT 5`, c.arguments())
	if err != nil {
		return Precedent{}, err
	}
	nearest, err := db.readHits(ctx, a, hits)
	if err != nil {
		return Precedent{}, err
	}
	editions, err := db.editionsOf(ctx, a, nearest)
	return Precedent{fits, nearest, editions}, err
}

// editionsOf reads the edition of each decision's revision by its key.
func (db *DB) editionsOf(ctx context.Context, a Actor, list []Found) ([]string, error) {
	shafts, numbers := make([]string, len(list)), make([]int, len(list))
	for i := range list {
		shafts[i], numbers[i] = list[i].ShaftID, list[i].Number
	}
	var editions []string
	err := db.pool.QueryRow(ctx, `
		SELECT ARRAY(
			SELECT (SELECT r.edition FROM shaft_revisions r WHERE (r.workspace_id, r.shaft_id, r.number) = ($1, e.shaft_id, e.number))
			FROM unnest($2::text[], $3::integer[]) WITH ORDINALITY e (shaft_id, number, rank) ORDER BY e.rank)`,
		a.WorkspaceID, shafts, numbers).Scan(&editions)
	return editions, err
}
