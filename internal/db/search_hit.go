package db

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"asiento/internal/search"
)

// hit names a decision that matches a search, and that the searcher may see.
type hit struct {
	shaftID, positionID, projectID string
	number                         int32
	release                        pgtype.Int4
	current, imported              bool
	group                          search.Group
}

// queryHits runs a query that selects entryKeys and whether the row is a mark, not a hit. It reports if there was one.
func queryHits(ctx context.Context, q querier, sql string, arguments []any) (hits []hit, marked bool, err error) {
	rows, _ := q.Query(ctx, sql, arguments...) // the error comes with the rows
	var h hit
	var mark bool
	_, err = pgx.ForEachRow(rows, []any{&h.shaftID, &h.number, &h.positionID, nil, &h.projectID, nil, &h.current, &h.release, &h.imported, &mark}, func() error {
		if marked = marked || mark; !mark {
			hits = append(hits, h)
		}
		return nil
	})
	return hits, marked, err
}

// readHits reads the decisions in the order of the hits. It is
// planned once: the subqueries hide the length of the lists, for which the planner would plan anew.
func (db *DB) readHits(ctx context.Context, a Actor, hits []hit) ([]Found, error) {
	return many[Found](ctx, db.pool, `
		SELECT found.*, e.group
		FROM unnest((SELECT $2::text[]), (SELECT $3::integer[]), (SELECT $4::text[]), (SELECT $5::text[]),
		            (SELECT $6::boolean[]), (SELECT $7::integer[]), (SELECT $8::boolean[]), (SELECT $9::integer[]))
			WITH ORDINALITY e (shaft_id, number, position_id, project_id, current, release, imported, "group", rank),
		LATERAL (SELECT `+foundColumns+` FROM (SELECT) one`+foundJoins+`OFFSET 0) found
		ORDER BY e.rank`, a.WorkspaceID,
		column(hits, func(h *hit) string { return h.shaftID }), column(hits, func(h *hit) int32 { return h.number }),
		column(hits, func(h *hit) string { return h.positionID }), column(hits, func(h *hit) string { return h.projectID }),
		column(hits, func(h *hit) bool { return h.current }), column(hits, func(h *hit) pgtype.Int4 { return h.release }),
		column(hits, func(h *hit) bool { return h.imported }), column(hits, func(h *hit) int32 { return int32(h.group) }))
}

func column[T any](hits []hit, of func(*hit) T) []T {
	values := make([]T, len(hits))
	for i := range hits {
		values[i] = of(&hits[i])
	}
	return values
}
