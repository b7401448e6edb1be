package db

import (
	"context"

	"github.com/jackc/pgx/v5"
)

// MovedHead is the head of an audit trail before and after its hashes were worked out anew.
type MovedHead struct{ Workspace, Before, After string }

// mendMisread works out again, from the restored text, what a server had worked out from misread text.
func mendMisread(ctx context.Context, tx pgx.Tx, encoding string) ([]MovedHead, error) {
	if _, err := tx.Exec(ctx, `SELECT refresh_search(workspace_id, id, 1) FROM shafts; ANALYZE search_entries, search_terms`); err != nil {
		return nil, err
	}
	type head struct{ ID, Name, Hash string }
	heads, err := many[head](ctx, tx, `SELECT id, name, audit_hash AS hash FROM workspaces ORDER BY created_at, id`)
	if err != nil {
		return nil, err
	}
	var moved []MovedHead
	for _, h := range heads {
		before, after, err := rechain(ctx, tx, h.ID, encoding)
		if err != nil {
			return nil, err
		}
		if before == after || before != h.Hash { // the second is a fault, and stays one
			continue
		}
		if _, err := tx.Exec(ctx, `UPDATE workspaces SET audit_hash = $2 WHERE id = $1`, h.ID, after); err != nil {
			return nil, err
		}
		moved = append(moved, MovedHead{h.Name, before, after})
	}
	return moved, nil
}

// rechain gives a new hash to each entry whose stored one holds, for its text or for its text misread.
// Any other keeps its hash, so that a trail that was tampered with still fails. It returns the last entry's two hashes.
func rechain(ctx context.Context, tx pgx.Tx, workspaceID, encoding string) (before, after string, err error) {
	type misreadEntry struct {
		Entry
		Misread []string
	}
	for last := int64(0); ; {
		entries, err := many[misreadEntry](ctx, tx, `
			SELECT `+entryColumns+`, ARRAY(
				SELECT convert_from(convert_to(field, 'UTF8'), $3)
				FROM unnest(ARRAY[e.actor_name, e.subject, e.detail]) WITH ORDINALITY f (field, place) ORDER BY place) AS misread
			FROM audit_trail e WHERE e.workspace_id = $1 AND e.seq > $2 ORDER BY e.seq LIMIT $4`, workspaceID, last, encoding, smallRows)
		if err != nil || len(entries) == 0 {
			return before, after, err
		}
		numbers, hashes := make([]int64, len(entries)), make([]string, len(entries))
		for i, e := range entries {
			misread := e.Entry
			misread.ActorName, misread.Subject, misread.Detail = e.Misread[0], e.Misread[1], e.Misread[2]
			hash := e.Hash
			if e.Chain(workspaceID, before) == e.Hash || misread.Chain(workspaceID, before) == e.Hash {
				hash = e.Chain(workspaceID, after)
			}
			before, after, last = e.Hash, hash, e.Seq
			numbers[i], hashes[i] = e.Seq, hash
		}
		_, err = tx.Exec(ctx, `
			UPDATE audit_trail e SET hash = n.hash FROM unnest($2::bigint[], $3::text[]) n (seq, hash)
			WHERE e.workspace_id = $1 AND e.seq = n.seq AND e.hash <> n.hash`, workspaceID, numbers, hashes)
		if err != nil {
			return "", "", err
		}
	}
}
