package db

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"

	"asiento/internal/search"
	"asiento/internal/servicerecord"
)

// Found is a decision with where it was made, and what has become of it.
type Found struct {
	Decision
	ShaftName   string
	ProjectID   string
	ProjectName string
	// Archived says that the shaft or its project is in the archive.
	Archived bool
	// Restricted says that the project is not open to the whole workspace.
	Restricted bool
	// Current says that the decision is of its shaft's newest revision.
	Current bool
	Status  search.Status
	// Release is the latest release that has the decision's revision, or 0.
	Release int
	// Imported says that this release came in a project file, so that nobody signed it here.
	Imported bool
	Group    search.Group
	// Outcomes are those of the position in service, in this revision or another.
	Outcomes []servicerecord.Tally
}

// CountLimit is as far as a search counts.
const CountLimit = 100

// Results are one page of a search.
type Results struct {
	Decisions []Found
	// Next asks for the following page. It is zero on the last.
	Next search.Cursor
	// Count is the number of decisions on all pages, or CountLimit if Capped.
	// Only the first page counts.
	Count  int
	Capped bool
}

// The pieces of a query on the entries e. It takes the workspace as $1 and the member as $2.
const (
	// The OFFSET keeps the look-up of the project behind the scan of the entries, so
	// that a page costs the same however many projects there are.
	visibleEntries = ` search_entries e, LATERAL (SELECT archived FROM visible_projects($1, $2) WHERE id = e.project_id OFFSET 0) seen `
	inReview       = `EXISTS (
		SELECT FROM reviews v JOIN review_pins pin ON (pin.workspace_id, pin.review_id) = (v.workspace_id, v.id)
		WHERE v.workspace_id = $1 AND v.state = 'open' AND v.project_id = e.project_id
		  AND pin.shaft_id = e.shaft_id AND pin.number = e.number
		  AND NOT EXISTS (SELECT FROM review_rounds n WHERE n.workspace_id = $1 AND n.review_id = v.id AND n.round > pin.round))`
	// These two let a filter that matches nothing end without reading every entry.
	shaftsInReview = `ARRAY(
		SELECT pin.shaft_id FROM reviews v JOIN review_pins pin ON (pin.workspace_id, pin.review_id) = (v.workspace_id, v.id)
		WHERE v.workspace_id = $1 AND v.state = 'open')`
	anyArchived = `(EXISTS (SELECT FROM projects WHERE workspace_id = $1 AND archived) OR EXISTS (SELECT FROM shafts WHERE workspace_id = $1 AND archived))`

	entryKeys    = `e.shaft_id, e.number, e.position_id, e.place, e.project_id, e.created_at, e.current, e.release, e.imported`
	foundColumns = decisionColumns + `, s.name AS shaft_name, e.project_id, p.name AS project_name,
		s.archived OR p.archived AS archived, p.restricted, e.current, coalesce(e.release, 0) AS release, e.imported,
		CASE WHEN e.release IS NOT NULL THEN 'approved' WHEN ` + inReview + ` THEN 'in_review' ELSE 'draft' END AS status, ` + outcomesColumn
	entryDecision = ` JOIN fit_decisions d ON (d.workspace_id, d.shaft_id, d.number, d.position_id) = ($1, e.shaft_id, e.number, e.position_id) `
	foundJoins    = entryDecision + `
		JOIN shafts s ON s.workspace_id = $1 AND s.id = e.shaft_id
		JOIN projects p ON p.workspace_id = $1 AND p.id = e.project_id `
	newestFirst = `e.created_at DESC, e.shaft_id, e.number, e.place`
)

// Search finds a page of the decisions that the actor may see: those on the
// variant asked for before the others, and the newest first.
func (db *DB) Search(ctx context.Context, a Actor, r search.Request) (Results, error) {
	asWords, mixed := r.AsWords()
	if r.After.Group != search.WordsOnly || !mixed {
		results, err := db.searchPage(ctx, a, &r, search.Exact)
		if err != nil || len(results.Decisions) > 0 || !mixed || !r.After.IsZero() {
			return results, err
		}
	}
	r.Query = asWords
	return db.searchPage(ctx, a, &r, search.WordsOnly)
}

// searchPage first finds which decisions match, as far as it counts, and then reads those of the page.
func (db *DB) searchPage(ctx context.Context, a Actor, r *search.Request, first search.Group) (Results, error) {
	limit := cmp.Or(max(r.Limit, 0), search.PageSize)
	wanted := limit + 1
	if r.After.IsZero() {
		wanted = max(limit, CountLimit) + 1
	}
	hits, err := db.searchGroup(ctx, a, r, first, wanted)
	if err == nil && len(hits) < wanted && r.Basic != "" {
		var others []hit
		others, err = db.searchGroup(ctx, a, r, search.OtherVariant, wanted-len(hits))
		hits = append(hits, others...)
	}
	if err != nil || len(hits) == 0 {
		return Results{}, err
	}
	var results Results
	if results.Decisions, err = db.readHits(ctx, a, hits[:min(limit, len(hits))]); err != nil {
		return Results{}, err
	}
	if len(hits) > limit {
		last := &results.Decisions[len(results.Decisions)-1]
		results.Next = search.Cursor{
			Group: last.Group, CreatedAt: last.CreatedAt, ShaftID: last.ShaftID, Number: int32(last.Number), Place: int32(last.Place),
		}
	}
	if r.After.IsZero() {
		results.Count, results.Capped = min(len(hits), CountLimit), len(hits) > CountLimit
	}
	return results, nil
}

// searchGroup finds up to limit decisions of one group, from the request's cursor on.
func (db *DB) searchGroup(ctx context.Context, a Actor, r *search.Request, group search.Group, limit int) ([]hit, error) {
	if r.After.Group > group {
		return nil, nil
	}
	c := matching(a, r)
	switch {
	case group == search.OtherVariant:
		c.add(`e.variant <> ?`, r.Variant)
	case r.Basic != "":
		c.add(`e.variant = ?`, r.Variant)
	}
	if at := r.After; at.Group == group {
		c.add(`e.created_at <= ? AND (e.created_at < ? OR (e.shaft_id, e.number, e.place) > (?, ?, ?))`,
			at.CreatedAt, at.CreatedAt, at.ShaftID, at.Number, at.Place)
	}
	hits, err := db.newestHits(ctx, a, c, r, limit)
	for i := range hits {
		hits[i].group = group
	}
	return hits, err
}

// conditions is a WHERE clause on visibleEntries, with its parameters.
type conditions struct {
	where  string
	values []any
}

// bind makes a parameter of each ? in a piece of SQL, with one of the values.
func (c *conditions) bind(sql string, values ...any) string {
	for _, v := range values {
		c.values = append(c.values, v)
		sql = strings.Replace(sql, "?", "$"+strconv.Itoa(len(c.values)), 1)
	}
	return sql
}

// add binds a condition and appends it.
func (c *conditions) add(condition string, values ...any) {
	c.where += " AND " + c.bind(condition, values...)
}

// addSet is add for a value that is not zero.
func addSet[T comparable](c *conditions, condition string, value T) {
	if value != *new(T) {
		c.add(condition, value)
	}
}

// arguments has the statement planned anew for its values: the way to a common word is not the way to a rare one.
func (c *conditions) arguments() []any {
	return append([]any{pgx.QueryExecModeCacheDescribe}, c.values...)
}

// newest selects the keys of the newest entries that match. The indexes keep
// current decisions apart from replaced ones, so history merges two scans.
func (c *conditions) newest(history bool, limit int) string {
	top := ` ORDER BY ` + newestFirst + ` LIMIT ` + strconv.Itoa(limit)
	scan := `SELECT ` + entryKeys + ` FROM` + visibleEntries + `WHERE ` + c.where
	if !history {
		return scan + ` AND e.current` + top
	}
	return `SELECT * FROM ((` + scan + ` AND e.current` + top + `) UNION ALL (` + scan + ` AND NOT e.current` + top + `)) e` + top
}

// matching has all of a request but its author, which newestHits adds.
func matching(a Actor, r *search.Request) *conditions {
	c := &conditions{where: `e.workspace_id = $1`, values: []any{a.WorkspaceID, a.ID}}
	c.addQuery(&r.Query)
	c.addFilters(&r.Filters)
	return c
}

func (c *conditions) addQuery(q *search.Query) {
	addSet(c, `e.designation = search_designation(?)`, q.Basic)
	addSet(c, `e.bore_mm = ?`, q.BoreMM)
	addSet(c, `e.outside_mm = ?`, q.OutsideMM)
	addSet(c, `e.width_mm = ?`, q.WidthMM)
	addSet(c, `e.shaft_seat_mm = ?`, q.ShaftSeatMM)
	addSet(c, `e.shaft_class = ?`, q.ShaftClass)
	addSet(c, `e.housing_class = ?`, q.HousingClass)
	addSet(c, `e.clearance = ?`, q.Clearance)
	addSet(c, `e.words @@ search_query(?)`, strings.Join(q.Words, " "))
	var ranges []string
	var bounds []any
	for _, prefix := range q.Prefixes {
		ranges, bounds = append(ranges, `e.designation BETWEEN ? AND ?`), append(bounds, prefix, prefix+"~")
	}
	if ranges != nil {
		c.add(`(`+strings.Join(ranges, ` OR `)+`)`, bounds...)
	}
}

func (c *conditions) addFilters(f *search.Filters) {
	addSet(c, `e.type = ?`, f.Type)
	addSet(c, `e.bore_mm = ?`, f.BoreMM)
	addSet(c, `e.clearance = ?`, f.Clearance)
	addSet(c, `e.level = ?`, f.Level)
	addSet(c, `e.created_at >= ?`, f.From)
	if !f.To.IsZero() {
		c.add(`e.created_at < ?`, f.To.AddDate(0, 0, 1))
	}
	if f.Class.Hole() {
		c.add(`e.housing_class = ?`, f.Class.String())
	} else {
		addSet(c, `e.shaft_class = ?`, f.Class.String())
	}
	switch f.Status {
	case search.Approved:
		c.add(`e.release IS NOT NULL`)
	case search.InReview:
		c.add(`e.shaft_id = ANY(` + shaftsInReview + `) AND e.release IS NULL AND ` + inReview)
	case search.Draft:
		c.add(`e.release IS NULL AND NOT ` + inReview)
	}
	if f.Outcome != "" {
		c.add(`EXISTS (SELECT FROM`+serviceOfPosition+` AND r.revision = e.number AND r.outcome = ANY(?))`, f.Outcomes())
	}
	if f.Archived != "" {
		c.add(`(seen.archived OR (SELECT archived FROM shafts WHERE workspace_id = $1 AND id = e.shaft_id)) = ?`, f.Archived == search.OnlyArchived)
	}
	if f.Archived == search.OnlyArchived {
		c.add(anyArchived)
	}
}
