// Package dbtest gives each test a private database on a real PostgreSQL server.
//
// A package that uses it declares
//
//	func TestMain(m *testing.M) { os.Exit(dbtest.Main(m)) }
package dbtest

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"

	"asiento/internal/db"
	"asiento/internal/db/local"
)

// The server of this test binary, set by Main.
var (
	adminURL *url.URL
	template = newName()
	migrated = sync.OnceValue(makeTemplate)
)

// Main runs the tests against TEST_DATABASE_URL, whose user must be able to
// create databases, or else against a temporary built-in server. It returns the
// exit code.
func Main(m *testing.M) int {
	code, err := run(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, "dbtest:", err)
		return 1
	}
	return code
}

// URL returns a database with the whole schema and no rows of other tests. It
// is dropped when the test ends.
func URL(t testing.TB) string {
	t.Helper()
	requireMain(t)
	if err := migrated(); err != nil {
		t.Fatalf("dbtest: migrating the template: %v", err)
	}
	return copyOf(t, template)
}

// EmptyURL is like URL, but no migration has been applied.
func EmptyURL(t testing.TB) string {
	t.Helper()
	requireMain(t)
	return copyOf(t, "template0")
}

// EncodedURL is like EmptyURL, in another encoding such as LATIN1.
func EncodedURL(t testing.TB, encoding string) string {
	t.Helper()
	requireMain(t)
	return copyOf(t, "template0 LOCALE 'C' ENCODING '"+encoding+"'")
}

func run(m *testing.M) (code int, err error) {
	if address := os.Getenv("TEST_DATABASE_URL"); address != "" {
		return runOn(m, address)
	}
	dir, err := os.MkdirTemp("", "asiento-test-")
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	// Under root, PostgreSQL runs as another user, who passes through this folder.
	if err := os.Chmod(dir, 0o711); err != nil {
		return 0, err
	}
	log := slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelWarn}))
	server, err := local.Open(context.Background(), dir, log)
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, server.Close()) }()
	err = execute(server.URL(), "ALTER SYSTEM SET fsync = off", "ALTER SYSTEM SET full_page_writes = off", "SELECT pg_reload_conf()")
	if err != nil {
		return 0, err
	}
	return runOn(m, server.URL())
}

func runOn(m *testing.M, address string) (int, error) {
	parsed, err := url.Parse(address)
	if err != nil || !strings.HasPrefix(parsed.Scheme, "postgres") || parsed.Query().Has("dbname") {
		return 0, errors.New("TEST_DATABASE_URL must have the form postgres://user:password@host/database")
	}
	adminURL = parsed
	code := m.Run()
	return code, drop(template)
}

func requireMain(t testing.TB) {
	t.Helper()
	if adminURL == nil {
		t.Fatal("dbtest: this package needs func TestMain(m *testing.M) { os.Exit(dbtest.Main(m)) }")
	}
}

func makeTemplate() error {
	if err := create(template, "template0"); err != nil {
		return err
	}
	return db.Migrate(context.Background(), urlOf(template))
}

func copyOf(t testing.TB, source string) string {
	t.Helper()
	name := newName()
	if err := create(name, source); err != nil {
		t.Fatalf("dbtest: %v", err)
	}
	t.Cleanup(func() {
		if err := drop(name); err != nil {
			t.Errorf("dbtest: %v", err)
		}
	})
	return urlOf(name)
}

func newName() string { return "asiento_test_" + strings.ToLower(rand.Text()) }

func urlOf(name string) string {
	u := *adminURL
	u.Path, u.RawPath = "/"+name, ""
	return u.String()
}

func create(name, source string) error {
	return execute(adminURL.String(), "CREATE DATABASE "+name+" TEMPLATE "+source)
}

func drop(name string) error {
	return execute(adminURL.String(), "DROP DATABASE IF EXISTS "+name+" WITH (FORCE)")
}

func execute(address string, statements ...string) (err error) {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, address)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, conn.Close(ctx)) }()
	for _, statement := range statements {
		if _, err := conn.Exec(ctx, statement); err != nil {
			return fmt.Errorf("%s: %w", statement, err)
		}
	}
	return nil
}
