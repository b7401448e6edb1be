package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"asiento/internal/search"
)

// NearMisses gives up to three other queries for one that found nothing. Each
// finds a decision that the actor may see, under the same filters.
func (db *DB) NearMisses(ctx context.Context, a Actor, r search.Request) ([]string, error) {
	const most = 3
	// Swapped letters leave a short word few trigrams in common, but mostly its first letter.
	rows, _ := db.pool.Query(ctx, `
		SELECT term FROM unnest($2::text[]) typed, LATERAL (
			SELECT term FROM search_terms WHERE workspace_id = $1 AND term % typed
			UNION ALL
			SELECT term FROM search_terms WHERE workspace_id = $1 AND abs(length(term) - length(typed)) <= 1
			  AND term BETWEEN left(typed, 1) AND left(typed, 1) || U&'\FFFD') near
		GROUP BY term`, pgx.QueryExecModeCacheDescribe, a.WorkspaceID, r.Terms()) // the error comes with the rows
	known, err := pgx.CollectRows(rows, pgx.RowTo[string])
	if err != nil {
		return nil, err
	}
	s, err := db.newSelection(ctx, a, &r)
	if err == nil {
		err = db.narrowProjects(ctx, s)
	}
	if err != nil || s.hopeless() {
		return nil, err
	}
	var found []string
	for _, text := range r.Alternatives(known) {
		s.Query = search.Parse(text)
		finds, err := db.anyHit(ctx, s)
		if err != nil {
			return nil, err
		}
		if !finds {
			continue
		}
		if found = append(found, text); len(found) == most {
			break
		}
	}
	return found, nil
}
