package db

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"

	"asiento/internal/backupfile"
)

// Backup writes the database at url as it is at one moment, and returns the
// number of rows. It holds up no writer, and does not migrate.
func Backup(ctx context.Context, url string, out io.Writer) (rows int64, err error) {
	err = alone(ctx, url, func(conn lone) error {
		// Before the snapshot, which must not begin in the middle of a migration.
		if _, err := conn.Exec(ctx, `SELECT pg_advisory_lock_shared($1)`, schemaLock); err != nil {
			return err
		}
		version, err := schemaVersion(ctx, conn)
		if err != nil {
			return err
		}
		if version == 0 {
			return ErrNoSchema
		}
		m := &backupfile.Manifest{Schema: version}
		if m.MisreadAs, err = conn.misreadAs(ctx, version); err != nil {
			return err
		}
		return pgx.BeginTxFunc(ctx, conn, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}, func(tx pgx.Tx) error {
			if err := describe(ctx, tx, m); err != nil {
				return err
			}
			rows, err = copyOut(ctx, tx, m, out)
			return err
		})
	})
	return rows, err
}

func copyOut(ctx context.Context, tx pgx.Tx, m *backupfile.Manifest, out io.Writer) (rows int64, err error) {
	if m.MisreadAs != "" {
		if _, err := tx.Exec(ctx, `SELECT set_config('client_encoding', $1, true)`, m.MisreadAs); err != nil {
			return 0, err
		}
		// Their words were cut out of misread text. The restore finds them anew.
		m.Tables = slices.DeleteFunc(m.Tables, func(t backupfile.Table) bool { return t.Name == "search_entries" || t.Name == "search_terms" })
	}
	err = backupfile.Write(out, m, func(t backupfile.Table, w io.Writer) error {
		if m.MisreadAs != "" {
			w = misreadRows{w, m.MisreadAs}
		}
		tag, err := tx.Conn().PgConn().CopyTo(ctx, w, `COPY `+copyTarget(t)+` TO STDOUT`)
		if rows += tag.RowsAffected(); err != nil {
			return fmt.Errorf("table %s: %w", t.Name, err)
		}
		return nil
	})
	return rows, err
}

// HasAccounts reports whether the database at url, which has a schema, has been set up. It does not migrate.
func HasAccounts(ctx context.Context, url string) (has bool, err error) {
	err = alone(ctx, url, func(conn lone) error { return conn.QueryRow(ctx, `SELECT EXISTS (SELECT FROM users)`).Scan(&has) })
	return has, err
}

// ownObjects are the tables, views, sequences, routines and types of the schema, without those of extensions.
const ownObjects = `
	SELECT d.classid, d.objid, o.type, o.identity
	FROM pg_depend d, pg_identify_object(d.classid, d.objid, 0) o
	WHERE d.refclassid = 'pg_namespace'::regclass AND d.refobjid = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
	  AND d.classid IN ('pg_class'::regclass, 'pg_proc'::regclass, 'pg_type'::regclass)
	  AND NOT EXISTS (SELECT FROM pg_depend e WHERE (e.classid, e.objid) = (d.classid, d.objid) AND e.deptype = 'e')`

const ownRelations = `(SELECT objid FROM (` + ownObjects + `) own WHERE classid = 'pg_class'::regclass)`

// describe fills in the time, the tables and the sequences.
func describe(ctx context.Context, tx pgx.Tx, m *backupfile.Manifest) (err error) {
	m.TakenAt = now()
	m.Tables, err = many[backupfile.Table](ctx, tx, `
		SELECT c.relname::text AS name, array_agg(a.attname::text ORDER BY a.attnum) AS columns
		FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
		WHERE c.oid IN `+ownRelations+` AND c.relkind = 'r' AND c.relname <> 'schema_migrations'
		GROUP BY c.relname ORDER BY c.relname`)
	if err != nil {
		return err
	}
	// Sequences stand outside the snapshot, so each is at or beyond every number in it.
	m.Sequences, err = many[backupfile.Sequence](ctx, tx, `
		SELECT sequencename::text AS name, last_value AS last FROM pg_sequences
		WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY 1`)
	return err
}

func quoted(name string) string { return pgx.Identifier{name}.Sanitize() }

func copyTarget(t backupfile.Table) string {
	columns := make([]string, len(t.Columns))
	for i, name := range t.Columns {
		columns[i] = quoted(name)
	}
	return quoted(t.Name) + " (" + strings.Join(columns, ", ") + ")"
}
