package db

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/jackc/pgx/v5"

	"asiento/internal/backupfile"
	"asiento/migrations"
)

// ErrNotEmpty refuses a restore that would replace something.
var ErrNotEmpty = errors.New("the database is not empty, and nothing was changed: restore into a new database or a new --data folder")

// Restored is what a restore did.
type Restored struct {
	Rows int64
	// Moved are the audit trails that got new hashes, because the backup is of a database that was not UTF8.
	Moved []MovedHead
}

// Restore loads a backup at the schema that it was taken at, and migrates it. It is one
// transaction. The database must be empty, or have Asiento's schema and no account.
func Restore(ctx context.Context, url string, file *backupfile.File) (done Restored, err error) {
	if err := refuseNewer("backup", file.Schema); err != nil {
		return done, err
	}
	err = alone(ctx, url, func(conn lone) error {
		if _, err := conn.checkedVersion(ctx); err != nil {
			return err
		}
		return changeSchema(ctx, conn, func(tx pgx.Tx) error {
			dropped, err := makeRoom(ctx, tx, file.Schema)
			if err != nil {
				return err
			}
			if err := migrateTo(ctx, tx, file.Schema); err != nil {
				return err
			}
			if done, err = load(ctx, tx, file); err != nil {
				return err
			}
			if err := migrateTo(ctx, tx, migrations.Latest()); err != nil {
				return err
			}
			return checkRebuilt(ctx, tx, dropped)
		})
	})
	return done, err
}

// object is something in the schema, named as DROP takes it.
type object struct{ Type, Identity string }

func objects(ctx context.Context, tx pgx.Tx) ([]object, error) {
	return many[object](ctx, tx, `SELECT type, identity FROM (`+ownObjects+`) own`)
}

// makeRoom makes sure that the database is empty, and drops a schema that is beyond the version wanted.
func makeRoom(ctx context.Context, tx pgx.Tx, wanted int) (dropped []object, err error) {
	version, err := schemaVersion(ctx, tx)
	if err != nil {
		return nil, err
	}
	found, err := objects(ctx, tx)
	if err != nil || len(found) == 0 {
		return nil, err
	}
	if version == 0 {
		return nil, ErrNotEmpty
	}
	// The first look disturbs no running server; the second, under a lock, shuts out a set-up at this moment.
	for _, lock := range []string{"ACCESS SHARE", "ACCESS EXCLUSIVE"} {
		if _, err := tx.Exec(ctx, `LOCK users IN `+lock+` MODE`); err != nil {
			return nil, err
		}
		if tag, err := tx.Exec(ctx, `SELECT FROM users LIMIT 1`); err != nil {
			return nil, err
		} else if tag.RowsAffected() > 0 {
			return nil, ErrNotEmpty
		}
	}
	if version <= wanted {
		return nil, nil
	}
	for _, o := range found {
		if _, err := tx.Exec(ctx, `DROP `+o.Type+` IF EXISTS `+o.Identity+` CASCADE`); err != nil {
			return nil, err
		}
	}
	return found, nil
}

// checkRebuilt refuses if the migrations did not bring back all that was dropped, which then was not Asiento's.
func checkRebuilt(ctx context.Context, tx pgx.Tx, dropped []object) error {
	rebuilt, err := objects(ctx, tx)
	if err != nil {
		return err
	}
	for _, o := range dropped {
		if !slices.Contains(rebuilt, o) {
			return fmt.Errorf("%s %s is not Asiento's: %w", o.Type, o.Identity, ErrNotEmpty)
		}
	}
	return nil
}

// load copies the rows in with foreign keys and triggers set aside, so that the order of tables
// does not matter and nothing is derived twice. Putting a key back checks it for every row.
func load(ctx context.Context, tx pgx.Tx, file *backupfile.File) (done Restored, err error) {
	var setAside, putBack string
	err = tx.QueryRow(ctx, `
		SELECT coalesce(string_agg(format('ALTER TABLE %s %s;', rel, aside), ''), ''),
		       coalesce(string_agg(format('ALTER TABLE %s %s;', rel, back), ''), '')
		FROM (SELECT conrelid::regclass, format('DROP CONSTRAINT %I', conname), format('ADD CONSTRAINT %I %s', conname, pg_get_constraintdef(oid))
		      FROM pg_constraint WHERE contype = 'f' AND conparentid = 0
		      UNION ALL
		      SELECT tgrelid::regclass, format('DISABLE TRIGGER %I', tgname), format('ENABLE TRIGGER %I', tgname)
		      FROM pg_trigger WHERE NOT tgisinternal AND tgenabled = 'O') guard (rel, aside, back)
		WHERE rel::oid IN `+ownRelations).Scan(&setAside, &putBack)
	if err != nil {
		return done, err
	}
	if _, err := tx.Exec(ctx, setAside); err != nil {
		return done, err
	}
	err = file.Read(func(t backupfile.Table, r io.Reader) error {
		copied, err := loadTable(ctx, tx, t, r)
		if done.Rows += copied; err != nil {
			return fmt.Errorf("table %s: %w", t.Name, err)
		}
		return nil
	})
	if err != nil {
		return done, err
	}
	for _, s := range file.Sequences {
		if _, err := tx.Exec(ctx, `SELECT setval($1::text::regclass, $2)`, quoted(s.Name), s.Last); err != nil {
			return done, err
		}
	}
	if file.MisreadAs != "" {
		if done.Moved, err = mendMisread(ctx, tx, file.MisreadAs); err != nil {
			return done, err
		}
	}
	_, err = tx.Exec(ctx, putBack)
	return done, err
}

func loadTable(ctx context.Context, tx pgx.Tx, t backupfile.Table, rows io.Reader) (int64, error) {
	if _, err := tx.Exec(ctx, `TRUNCATE `+quoted(t.Name)); err != nil { // a migration may have put rows in
		return 0, err
	}
	tag, err := tx.Conn().PgConn().CopyFrom(ctx, rows, `COPY `+copyTarget(t)+` FROM STDIN`)
	if err != nil {
		return 0, err
	}
	_, err = tx.Exec(ctx, `ANALYZE `+quoted(t.Name))
	return tag.RowsAffected(), err
}
