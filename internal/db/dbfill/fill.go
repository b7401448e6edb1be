// Package dbfill fills a workspace with very many decisions, for benchmarks.
//
// It writes rows by SQL. Projects, shafts, decisions and releases are as the
// application makes them, but revisions are stubs without input or result, and
// there are no signatures or audit entries: search and lists work on them, the
// shaft page and the verifier do not.
package dbfill

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/jackc/pgx/v5"

	"asiento/internal/calc/bearing"
	"asiento/internal/db"
)

//go:embed fill.sql
var script string

// DecisionsPerProject is the step in which Fill adds decisions.
const DecisionsPerProject = 100

// filled are the projects that Fill has made in the workspace $1.
const filled = ` projects WHERE workspace_id = $1 AND id ~ '^p0[0-9]{10}$'`

// Bearings lists the bearings that Fill uses, the most used first. The n-th has a share of about 1/n.
func Bearings() []bearing.Bearing {
	all := slices.Clone(bearing.Rated())
	rank := func(b *bearing.Bearing) uint32 {
		if b.Basic == "6205" {
			return 0
		}
		return crc32.ChecksumIEEE([]byte(b.Basic))
	}
	slices.SortStableFunc(all, func(a, b bearing.Bearing) int { return cmp.Compare(rank(&a), rank(&b)) })
	return slices.CompactFunc(all, func(a, b bearing.Bearing) bool { return a.Basic == b.Basic })
}

// Fill adds projects to the founder's workspace until those that it has made
// hold that many decisions, to the next hundred. Four in ten decisions are
// current; a tenth of the projects is open to admins only. The user in url must be a superuser.
func Fill(ctx context.Context, url string, founder db.Actor, decisions int) error {
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close(ctx) }()
	err = pgx.BeginFunc(ctx, conn, func(tx pgx.Tx) error {
		if err := plan(ctx, tx, founder, (decisions+DecisionsPerProject-1)/DecisionsPerProject); err != nil {
			return err
		}
		_, err := tx.Exec(ctx, script)
		return err
	})
	if err != nil {
		return fmt.Errorf("fill in %d decisions: %w", decisions, err)
	}
	_, err = conn.Exec(ctx, `VACUUM (ANALYZE)`) // what autovacuum would have done over the years
	return err
}

// Stored counts the decisions that Fill has added to the founder's workspace.
func Stored(ctx context.Context, url string, founder db.Actor) (int, error) {
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return 0, err
	}
	defer func() { _ = conn.Close(ctx) }()
	var projects int
	err = conn.QueryRow(ctx, `SELECT count(*) FROM`+filled, founder.WorkspaceID).Scan(&projects)
	return projects * DecisionsPerProject, err
}

// UsuallyOpen is how many in a thousand projects Fill leaves open to all members.
const UsuallyOpen = 900

// Open leaves that many in each thousand of Fill's projects open to all members, and the others to admins only.
func Open(ctx context.Context, url string, founder db.Actor, perMille int) error {
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close(ctx) }()
	// The last digits are read backwards, so that those that end in 0 are closed first, as in Fill.
	_, err = conn.Exec(ctx, `
		UPDATE projects SET restricted = (reverse(right(id, 3))::int + 900) % 1000 >= $2 WHERE workspace_id = $1 AND id IN (SELECT id FROM`+filled+`)`,
		founder.WorkspaceID, perMille)
	if err == nil {
		_, err = conn.Exec(ctx, `VACUUM (FULL, ANALYZE) projects`)
	}
	return err
}

// plan makes the two tables that the script reads.
func plan(ctx context.Context, tx pgx.Tx, founder db.Actor, projects int) error {
	_, err := tx.Exec(ctx, `
		CREATE TEMP TABLE plan (workspace text, founder text, first integer, last integer) ON COMMIT DROP;
		CREATE TEMP TABLE bearings (rank integer, basic text, type text, bore float8, outside float8, width float8) ON COMMIT DROP`)
	if err != nil {
		return err
	}
	_, err = tx.Exec(ctx, `
		INSERT INTO plan SELECT $1::text, $2, count(*) + 1, $3 FROM`+filled,
		founder.WorkspaceID, founder.ID, projects)
	if err != nil {
		return err
	}
	all := Bearings()
	_, err = tx.CopyFrom(ctx, pgx.Identifier{"bearings"}, []string{"rank", "basic", "type", "bore", "outside", "width"},
		pgx.CopyFromSlice(len(all), func(i int) ([]any, error) {
			b := &all[i]
			return []any{i + 1, b.Basic, string(b.Type), b.BoreMM, b.OutsideMM, b.WidthMM}, nil
		}))
	if err == nil {
		_, err = tx.Exec(ctx, `ANALYZE plan, bearings`)
	}
	return err
}
