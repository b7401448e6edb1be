package db

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"

	"asiento/internal/calc"
	"asiento/internal/review"
)

const (
	pinColumns      = `to_json(pin) AS pin, r.edition, r.digest, r.input, r.result`
	pinnedRevisions = ` JOIN review_pins pin ON pin.workspace_id = $1 AND pin.review_id = v.id
		JOIN shaft_revisions r ON (r.workspace_id, r.shaft_id, r.number) = (pin.workspace_id, pin.shaft_id, pin.number) `
	selectReleased = `SELECT ` + pinColumns + ` FROM reviews v` + pinnedRevisions + `
		WHERE v.workspace_id = $1 AND v.id = $2 AND pin.round = $3 AND pin.shaft_id = ANY($4::text[]) ORDER BY pin.place`
)

// Pinned reads and decodes the revisions of a review's round: those of some of its pins, or without any all.
func (db *DB) Pinned(ctx context.Context, a Actor, reviewID string, round int, only ...review.Pin) ([]review.Shaft, error) {
	return openPins(ctx, db.pool, `
		SELECT `+pinColumns+` FROM`+visibleReviews+pinnedRevisions+`
		WHERE v.id = $3 AND pin.round = $4 AND (cardinality($5::text[]) = 0 OR pin.shaft_id = ANY($5)) ORDER BY pin.place`,
		a.WorkspaceID, a.ID, reviewID, round, shaftsOf(only))
}

// OpenReleased reads and decodes the revisions of some of a release's pins.
func (db *DB) OpenReleased(ctx context.Context, v *Released, pins []review.Pin) ([]review.Shaft, error) {
	if len(pins) == 0 {
		return nil, nil
	}
	return openPins(ctx, db.pool, selectReleased, v.workspaceID, v.Review.ID, v.Review.Release.Round, shaftsOf(pins))
}

// EachReleased shows visit every shaft of a release, in order. It holds a few at a time, and no connection while visit runs.
func (db *DB) EachReleased(ctx context.Context, v *Released, visit func(*review.Shaft) error) error {
	return db.eachReleasedRecord(ctx, v, func(row *pinnedRecord) error {
		shaft, err := review.Open(row.Pin, row.Record)
		if err != nil {
			return err
		}
		return visit(&shaft)
	})
}

func (db *DB) eachReleasedRecord(ctx context.Context, v *Released, visit func(*pinnedRecord) error) error {
	const atOnce = 10
	for pins := range slices.Chunk(v.Pins(), atOnce) {
		rows, err := many[pinnedRecord](ctx, db.pool, selectReleased, v.workspaceID, v.Review.ID, v.Review.Release.Round, shaftsOf(pins))
		if err != nil {
			return err
		}
		for i := range rows {
			if err := visit(&rows[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

func shaftsOf(pins []review.Pin) []string {
	ids := make([]string, len(pins))
	for i := range pins {
		ids[i] = pins[i].ShaftID
	}
	return ids
}

// pinnedRecord is a pin beside its revision as it is stored.
type pinnedRecord struct {
	Pin review.Pin
	calc.Record
}

// eachPin runs a query for pinnedRecord, and decodes one row at a time. No row is ErrNotFound.
func eachPin(ctx context.Context, q querier, visit func(review.Shaft), sql string, args ...any) error {
	rows, _ := q.Query(ctx, sql, args...) // the error comes with the rows
	defer rows.Close()
	for rows.Next() {
		row, err := pgx.RowToStructByName[pinnedRecord](rows)
		if err != nil {
			return err
		}
		shaft, err := review.Open(row.Pin, row.Record)
		if err != nil {
			return err
		}
		visit(shaft)
	}
	if rows.Err() == nil && rows.CommandTag().RowsAffected() == 0 {
		return ErrNotFound
	}
	return rows.Err()
}

// openPins is eachPin for a few shafts, which it keeps.
func openPins(ctx context.Context, q querier, sql string, args ...any) ([]review.Shaft, error) {
	var shafts []review.Shaft
	err := eachPin(ctx, q, func(s review.Shaft) { shafts = append(shafts, s) }, sql, args...)
	return shafts, err
}
