package main

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	"asiento/internal/auth"
	"asiento/internal/backupfile"
	"asiento/internal/db"
	"asiento/internal/db/dbtest"
	"asiento/migrations"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// withDefaults has a database prefer settings of the form name=value.
func withDefaults(t *testing.T, address string, settings ...string) string {
	t.Helper()
	name := ask(t, address, `SELECT current_database()`)
	ask(t, address, `ALTER DATABASE `+name+` SET `+strings.Join(settings, `; ALTER DATABASE `+name+` SET `))
	return address
}

// asReleased fills an empty database as the program of schema 11 would restore a backup: the server converts its text from UTF-8.
func asReleased(t *testing.T, address, backup string) string {
	t.Helper()
	names, _ := fs.Glob(migrations.Files, "*.sql")
	for _, name := range names[:11] {
		sql, err := migrations.Files.ReadFile(name)
		succeed(t, err)
		ask(t, address, string(sql))
	}
	ask(t, address, `CREATE TABLE schema_migrations (version bigint PRIMARY KEY, dirty boolean NOT NULL); INSERT INTO schema_migrations VALUES (11, false)`)
	content, err := os.ReadFile(backup)
	succeed(t, err)
	file, err := backupfile.Open(bytes.NewReader(content), int64(len(content)))
	succeed(t, err)
	conn, err := pgx.Connect(t.Context(), address)
	succeed(t, err)
	defer conn.Close(t.Context())
	_, err = conn.Exec(t.Context(), `SET client_encoding = 'UTF8'; SET session_replication_role = replica; DELETE FROM first_run`)
	succeed(t, err)
	succeed(t, file.Read(func(table backupfile.Table, rows io.Reader) error {
		_, err := conn.PgConn().CopyFrom(t.Context(), rows, fmt.Sprintf(`COPY %s ("%s") FROM STDIN`, table.Name, strings.Join(table.Columns, `", "`)))
		return err
	}))
	return address
}

// latin1Backup is the backup that the program of schema 11 took of a LATIN1 database, in which it had
// loaded the demo and added the workspace "Piñón y Cía". asReleased gives back the bytes that it had stored.
const latin1Backup = "testdata/latin1.spoiled"

func TestADatabaseThatIsNotUTF8IsRefusedAndLeftAlone(t *testing.T) {
	for _, encoding := range []string{"LATIN1", "SQL_ASCII"} {
		address := dbtest.EncodedURL(t, encoding)
		for _, args := range [][]string{{"serve", "--addr", "127.0.0.1:0"}, {"demo"}, {"restore", "testdata/1.backup"}} {
			expectRun(t, address, 1, "encoding "+encoding+", and Asiento needs UTF8", args...)
		}
		if n := ask(t, address, `SELECT count(*) FROM pg_tables WHERE schemaname = current_schema()`); n != "0" {
			t.Errorf("%s has %s tables", encoding, n)
		}
	}
}

func TestMisreadTextComesOutWhole(t *testing.T) {
	for name, source := range map[string]string{
		"database": asReleased(t, dbtest.EncodedURL(t, "LATIN1"), latin1Backup),
		"client":   withDefaults(t, asReleased(t, dbtest.EmptyURL(t), latin1Backup), "client_encoding=LATIN1"),
	} {
		t.Run(name, func(t *testing.T) {
			path, target := filepath.Join(t.TempDir(), "backup"), dbtest.EmptyURL(t)
			expectRun(t, source, 1, "run asiento backup", "verify")
			expectRun(t, source, 0, "Backed up", "backup", path)
			expectRun(t, target, 0, "Its head "+ask(t, source, `SELECT audit_hash FROM workspaces ORDER BY created_at`)+" is now", "restore", path)
			expectRun(t, target, 0, "faults in all: 0\n8 revisions verified, 0 differ", "verify")
			if got := ask(t, target, `SELECT name FROM users WHERE email = 'inigo@example.com'`); got != "Íñigo Ejemplo – Ø" {
				t.Errorf("the name is %q", got)
			}
			const entries = `SELECT count(*) FROM search_entries`
			if got, want := ask(t, target, entries), ask(t, source, entries); got != want || got == "0" {
				t.Errorf("the search has %s entries, want %s", got, want)
			}
		})
	}
}

func TestMendingATrailHidesNoTampering(t *testing.T) {
	source, target := asReleased(t, dbtest.EncodedURL(t, "LATIN1"), latin1Backup), dbtest.EmptyURL(t)
	ask(t, source, `SET client_encoding = 'UTF8'; SET session_replication_role = replica;
		UPDATE audit_trail SET actor_name = 'Somebody Else' WHERE seq = 20;
		UPDATE users SET name = 'Begoña' WHERE email = 'inigo@example.com'`) // which is true LATIN1
	expectRun(t, target, 0, "Restored", "restore", writeFile(t, []byte(asiento(t, source, "", "backup", "-").out)))
	if got := asiento(t, target, "", "verify"); got.status != 1 || strings.Count(got.out, "FAULT") != 1 || !strings.Contains(got.out, "audit entry 20 ") {
		t.Errorf("%+v", got)
	}
	if got := ask(t, target, `SELECT name FROM users WHERE email = 'inigo@example.com'`); got != "Begoña" {
		t.Errorf("the name is %q", got)
	}
}

func TestSoundTextIsNotTakenForMisread(t *testing.T) {
	expectRun(t, withDefaults(t, asReleased(t, dbtest.EmptyURL(t), "testdata/1.backup"), "client_encoding=LATIN1"), 0, "faults in all: 0", "verify")
}

func TestTheServersPreferencesChangeNothing(t *testing.T) {
	odd := func(isolation string) string {
		address := dbtest.EmptyURL(t)
		ask(t, address, `CREATE SCHEMA "Odd tools"; CREATE SCHEMA more; CREATE SCHEMA own;
			CREATE EXTENSION pg_trgm SCHEMA "Odd tools"; CREATE EXTENSION unaccent SCHEMA more`)
		return withDefaults(t, address, "search_path=own", "default_transaction_isolation='"+isolation+"'", "client_encoding=LATIN1",
			"DateStyle='SQL, DMY'", "IntervalStyle=sql_standard", "TimeZone='Asia/Kathmandu'", "standard_conforming_strings=off",
			"extra_float_digits=-10", "bytea_output=escape", "array_nulls=off", "transform_null_equals=on", "lock_timeout=1")
	}
	source, target := odd("repeatable read"), odd("serializable")
	expectRun(t, source, 0, "", "demo")
	expectRun(t, target, 0, "Restored", "restore", writeFile(t, []byte(asiento(t, source, "", "backup", "-").out)))
	for _, address := range []string{source, target} {
		database, err := db.Open(t.Context(), address)
		succeed(t, err)
		defer database.Close()
		admin, err := findMember(t.Context(), database, "demo@example.com", "")
		succeed(t, err)
		var writers sync.WaitGroup
		for i := range 12 { // each appends to the one audit trail
			writers.Go(func() {
				if _, err := database.Invite(t.Context(), admin, fmt.Sprintf("n%d@%p.example.com", i, database), auth.Viewer); err != nil {
					t.Error(err)
				}
			})
		}
		writers.Wait()
		expectRun(t, address, 0, "faults in all: 0", "verify")
		if got := ask(t, address, `SELECT string_agg(DISTINCT schemaname, ' ') FROM pg_stat_user_tables`); got != "own" {
			t.Errorf("the tables are in %s", got)
		}
	}
}

func TestADatabaseThatCannotBeWrittenSaysHowToMendIt(t *testing.T) {
	frozen := withDefaults(t, dbtest.URL(t), "default_transaction_read_only=on")
	expectRun(t, frozen, 1, "default_transaction_read_only=off", "serve", "--addr", "127.0.0.1:0")
	expectRun(t, frozen, 0, "0 differ", "verify")
	expectRun(t, frozen, 0, "", "backup", "-")
	thawed, err := url.Parse(frozen)
	succeed(t, err)
	thawed.RawQuery = strings.TrimPrefix(thawed.RawQuery+"&default_transaction_read_only=off", "&")
	expectRun(t, thawed.String(), 0, "Created", "user", "add", "--email", "a@example.com", "--name", "Example")
	expectRun(t, withDefaults(t, dbtest.EmptyURL(t), "search_path=''"), 1, "search_path=public", "demo")
}

func TestOnlySomeCommandsCreateADatabase(t *testing.T) {
	empty, mistyped, bare := dbtest.EmptyURL(t), filepath.Join(t.TempDir(), "mistyped"), t.TempDir()
	good, list := writeFile(t, []byte("good")), filepath.Join(t.TempDir(), "list.csv")
	succeed(t, os.WriteFile(list, []byte("Shaft,Bearing\nRotor,6210\n"), 0o600))
	for _, args := range [][]string{
		{"verify"}, {"recheck"}, {"backup", good}, {"backup", "-"},
		{"token", "add", "--email", "a@example.com", "--name", "a"},
		{"user", "reset-password", "--email", "a@example.com"},
		{"import", list, "--email", "a@example.com", "--project", "a"},
	} {
		expectRun(t, empty, 1, "holds nothing of Asiento", args...)
		for _, folder := range []string{mistyped, bare} {
			expectRun(t, "", 1, "there is no database in", append(args, "--data", folder)...)
		}
	}
	left, _ := os.ReadDir(bare)
	kept, _ := os.ReadFile(good)
	if _, err := os.Stat(mistyped); err == nil || len(left) > 0 || string(kept) != "good" || ask(t, empty, `SELECT to_regclass('users') IS NULL`) != "t" {
		t.Errorf("something was made or replaced: %v, %v, %q", err, left, kept)
	}
	expectRun(t, empty, 0, "Created", "user", "add", "--email", "a@example.com", "--name", "Example")
}

func TestAnEmptyBackupReplacesOnlyAnEmptyOne(t *testing.T) {
	unused, good := dbtest.URL(t), accountBackup(t, 1, oneAccount)
	before, _ := os.ReadFile(good)
	expectRun(t, unused, 1, "has no account", "backup", good)
	if after, _ := os.ReadFile(good); !bytes.Equal(before, after) {
		t.Error("the backup was replaced")
	}
	path := filepath.Join(t.TempDir(), "backup")
	for range 2 {
		expectRun(t, unused, 0, "Backed up", "backup", path)
	}
}

func TestVersionNamesTheSchemaAndTheEditions(t *testing.T) {
	expectRun(t, "", 0, fmt.Sprintf("database schema %d\neditions ", migrations.Latest()), "version")
	expectRun(t, "", 0, "2026.1", "--version")
}
