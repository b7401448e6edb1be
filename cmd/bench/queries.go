package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"net/url"
	"slices"
	"time"

	"asiento/internal/calc/bearing"
	"asiento/internal/calc/seat"
	"asiento/internal/db/dbfill"
	"asiento/internal/form"
	"asiento/internal/search"
)

// percentile picks from times that are sorted.
func percentile(times []time.Duration, percent int) time.Duration {
	if len(times) == 0 {
		return 0
	}
	return times[len(times)*percent/100]
}

// timeCalls gives the sorted times of some calls, after one that is not counted.
func timeCalls(calls int, call func() error) ([]time.Duration, error) {
	times := make([]time.Duration, 1+calls)
	for i := range times {
		began := time.Now()
		if err := call(); err != nil {
			return nil, err
		}
		times[i] = time.Since(began)
	}
	slices.Sort(times[1:])
	return times[1:], nil
}

// codes draws bearing codes as often as they are used, in several spellings.
func codes(seed int) func() string {
	all, random := dbfill.Bearings(), rand.New(rand.NewPCG(1, uint64(seed)))
	spellings := []string{"%s", "%s", "SKF %s", "%s/C3", "%s-2RS"}
	return func() string {
		rank := int(math.Pow(float64(len(all)+1), random.Float64()))
		return fmt.Sprintf(spellings[random.IntN(len(spellings))], all[rank-1].Basic)
	}
}

func (o *office) searchByCode(ctx context.Context) (p95 time.Duration, err error) {
	code := codes(connections)
	times, err := timeCalls(1000, func() error {
		return errorOf(o.Search(ctx, o.designer, search.Request{Query: search.Parse(code())}))
	})
	return percentile(times, 95), err
}

func errorOf[T any](_ T, err error) error { return err }

// searches are the addresses of search pages: the usual kinds, and those that make the most work.
var searches = []string{
	// Codes, sizes and classes.
	"", "q=6205", "q=6205&history=yes", "q=6205&to=2016-01-01", "q=222*", "q=222*&history=yes", "q=6*", "q=999*",
	"q=25x52x15", "q=26x53", "q=Ø25", "q=k6", "q=50+k6", "q=50+n6&history=yes", "q=90+K7", "q=r6",
	// Words.
	"q=pump", "q=vibracion", "q=pump+creep", "q=pump+creep&history=yes", "q=6205+pump", "q=6205+pump+creep&history=yes",
	// Filters.
	"status=approved", "status=draft", "status=in_review", "status=in_review&history=yes", "q=6205&status=in_review",
	"type=spherical_roller&clearance=C3", "clearance=C5", "author=designer+17", "author=nobody", "level=fail", "outcome=failed",
	"archived=only", "archived=no", "q=creep&archived=only&history=yes", "from=2019-03-01&to=2019-03-02&level=fail",
	"q=n6+K7&level=caution&history=yes", "q=n6+K7+C3&level=caution&history=yes", "q=pump&author=designer+17&status=approved&history=yes",
	// Parts that are common and never meet.
	"q=pump+crusher", "q=shaft+tambor&history=yes", "q=6*&type=tapered_roller&history=yes", "q=6205&type=tapered_roller&history=yes",
	"q=25x52&bore=30&history=yes", "q=k6&class=j6&history=yes", "q=2rs&clearance=C3&history=yes",
	// Slips, for which near misses are sought.
	"q=6250", "q=6250&history=yes", "q=6295", "q=22229", "q=NU+2290", "q=6250&level=fail", "q=6250+pump", "q=50+K6",
	"q=pmup", "q=nowhere", "q=nowhere&history=yes", "q=6205+nowhere", "q=pmup+crehp+rotro", "q=shatf&level=fail&history=yes",
}

type query struct {
	name string
	run  func() error
}

// page asks what the search page asks.
func (o *office) page(ctx context.Context, r search.Request) error {
	results, err := o.Search(ctx, o.designer, r)
	if err != nil || len(results.Decisions) > 0 || r.Text == "" || !r.After.IsZero() {
		return err
	}
	return errorOf(o.NearMisses(ctx, o.designer, r))
}

func (o *office) queries(ctx context.Context) ([]query, error) {
	var all []query
	add := func(name string, r search.Request) {
		all = append(all, query{name, func() error { return o.page(ctx, r) }})
	}
	for _, text := range searches {
		values, err := url.ParseQuery(text)
		f := form.New(values)
		r := search.Read(f)
		if err != nil || f.Refused() {
			return nil, fmt.Errorf("the search %s is refused", text)
		}
		add("search?"+text, r)
		if slices.Contains([]string{"", "q=6205&history=yes", "q=pump+creep", "status=in_review"}, text) {
			r.After = search.Cursor{Group: search.Exact, CreatedAt: time.Date(2015, time.February, 1, 0, 0, 0, 0, time.UTC)}
			add("search?"+text+", a late page", r)
		}
	}
	similar := search.Similar{
		Type: bearing.DeepGrooveBall, BoreMM: 25, OutsideMM: 52, ShaftSeatMM: 25, Taper: bearing.Cylindrical,
		InnerLoad: seat.CircumferentialLoad, OuterLoad: seat.PointLoad, RadialN: 2000, SpeedRPM: 1500,
	}
	slip := search.Request{Query: search.Parse("6250")}
	return append(all,
		query{"near misses of 6250", func() error { return errorOf(o.NearMisses(ctx, o.designer, slip)) }},
		query{"fits of 6205", func() error { return errorOf(o.BearingFits(ctx, o.designer, "6205")) }},
		query{"precedent of 6205", func() error { return errorOf(o.Precedent(ctx, o.designer, "", &similar)) }}), nil
}

// timeQueries times each query for a designer who sees few of the projects, some, and most.
func (o *office) timeQueries(ctx context.Context) error {
	queries, err := o.queries(ctx)
	if err != nil {
		return err
	}
	shares := []int{1, 30, dbfill.UsuallyOpen} // the last is left in place for the load
	medians := make([][]time.Duration, len(queries))
	for _, perMille := range shares {
		if err := dbfill.Open(ctx, o.url, o.founder, perMille); err != nil {
			return err
		}
		for i, q := range queries {
			times, err := timeCalls(5, q.run)
			if err != nil {
				return fmt.Errorf("%s: %w", q.name, err)
			}
			medians[i] = append(medians[i], percentile(times, 50))
		}
	}
	fmt.Printf("\n%-62s", "median ms, by the share of projects in sight")
	for _, perMille := range shares {
		fmt.Printf("%6.1f %%", float64(perMille)/10)
	}
	slowest := 0
	for i, q := range queries {
		fmt.Printf("\n%-62s", q.name)
		for _, median := range medians[i] {
			fmt.Printf("%8.1f", milliseconds(median))
		}
		if slices.Max(medians[i]) > slices.Max(medians[slowest]) {
			slowest = i
		}
	}
	fmt.Print("\n\n")
	most := slices.Max(medians[slowest])
	say(most < mostQuery, "every query under %v: the slowest is %s, %.1f ms", mostQuery, queries[slowest].name, milliseconds(most))
	return nil
}
