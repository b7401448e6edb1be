// Command bench measures search and the served application against a floor,
// on a database of its own and on loopback. docs/performance.md gives the method.
// It reads processor time and memory from /proc, and so runs on Linux.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/jackc/pgx/v5"

	"asiento/internal/db"
	"asiento/internal/db/dbfill"
	"asiento/internal/db/local"
)

// settings are the flags.
type settings struct {
	binary    string
	data      string
	only      string
	decisions int
	duration  time.Duration
}

func main() {
	var s settings
	flag.StringVar(&s.binary, "binary", "bin/asiento", "the application to measure")
	flag.StringVar(&s.data, "data", "", "a folder in which to keep the filled database for the next run")
	flag.StringVar(&s.only, "only", "", "measure only the queries (\"queries\"), or the floor and the requests whose name begins so")
	flag.IntVar(&s.decisions, "decisions", 1_000_000, "how many decisions to store")
	flag.DurationVar(&s.duration, "duration", 12*time.Second, "how long each kind of request is sent, in all")
	floorAddr := flag.String("floor", "", "only serve the floor at this address, from DATABASE_URL")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var err error
	if *floorAddr != "" {
		err = serveFloor(ctx, *floorAddr, os.Getenv("DATABASE_URL"))
	} else {
		err = withPostgres(ctx, s.data, func(url string) error { return s.run(ctx, url) })
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// withPostgres runs a built-in server with the product's own settings, so a save waits for the disk.
// Without a folder it makes a temporary one.
func withPostgres(ctx context.Context, dir string, use func(url string) error) (err error) {
	if dir == "" {
		if dir, err = os.MkdirTemp("", "asiento-bench-"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
		// Under root, PostgreSQL runs as another user, who passes through this folder.
		if err := os.Chmod(dir, 0o711); err != nil {
			return err
		}
	}
	server, err := local.Open(ctx, dir, slog.New(slog.NewTextHandler(os.Stderr, &slog.HandlerOptions{Level: slog.LevelWarn})))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, server.Close()) }()
	return use(server.URL())
}

func (s *settings) run(ctx context.Context, url string) error {
	database, err := db.Limits{Statement: replyTimeout}.Open(ctx, url) // as the server does
	if err != nil {
		return err
	}
	defer database.Close()
	o, err := newOffice(ctx, database, url)
	if err != nil {
		return err
	}
	for _, decisions := range []int{s.decisions / 10, s.decisions} {
		if err := o.fill(ctx, decisions); err != nil {
			return err
		}
	}
	if err := settle(ctx, url); err != nil {
		return err
	}
	if s.only == "" || s.only == "queries" {
		if err := o.timeQueries(ctx); err != nil || s.only != "" {
			return err
		}
	}
	return s.load(ctx, o)
}

// fill brings the workspace to that many decisions, and times the search by code. It passes over a size that a kept database has outgrown.
func (o *office) fill(ctx context.Context, decisions int) error {
	stored, err := dbfill.Stored(ctx, o.url, o.founder)
	if err != nil || stored >= decisions+dbfill.DecisionsPerProject {
		return err
	}
	if began := time.Now(); stored < decisions {
		if err := dbfill.Fill(ctx, o.url, o.founder, decisions); err != nil {
			return err
		}
		fmt.Printf("%9d decisions: filled in %.0f s\n", decisions, time.Since(began).Seconds())
	}
	p95, err := o.searchByCode(ctx)
	if err == nil {
		fmt.Printf("%9d decisions: search by code, p95 %.1f ms\n", decisions, milliseconds(p95))
	}
	return err
}

// settle writes out what the filling left, so that no save waits for the disk behind it.
func settle(ctx context.Context, url string) error {
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return err
	}
	_, err = conn.Exec(ctx, `CHECKPOINT`)
	return errors.Join(err, conn.Close(ctx))
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }
