package e2e

import (
	"context"
	"errors"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
)

const kills = 20

// kill ends PostgreSQL and all its processes as kill -9 does, and waits until it is back.
func (p *postgres) kill() {
	p.t.Helper()
	pidFile, err := os.ReadFile(filepath.Join(p.dir, "postgres", "data", "postmaster.pid"))
	check(p.t, err)
	postmaster, err := strconv.Atoi(strings.Fields(string(pidFile))[0])
	check(p.t, err)
	rows, _ := p.pool.Query(p.t.Context(), `SELECT pid FROM pg_stat_activity`)
	children, err := pgx.CollectRows(rows, pgx.RowTo[int])
	check(p.t, err)
	for _, pid := range append([]int{postmaster}, children...) {
		process, err := os.FindProcess(pid)
		if err == nil {
			err = process.Kill()
		}
		if pid == postmaster { // a child may have ended with it
			check(p.t, err)
		}
	}
	p.pool.Reset()
	eventually(p.t, "PostgreSQL", func() bool { return p.pool.Ping(p.t.Context()) == nil })
}

// forgetAttempts is needed because a password whose check was cut short counts as wrong, and ten of them make one wait.
func (p *postgres) forgetAttempts() {
	p.t.Helper()
	_, err := p.pool.Exec(p.t.Context(), `DELETE FROM attempts`)
	check(p.t, err)
}

// stream is people at work, saving and signing, with what they were told is stored.
type stream struct {
	t                          *testing.T
	next, saved, signed, broke atomic.Int64
	saves, signatures          sync.Map
}

// run repeats a step until ctx ends. It may meet a dead server, a 503, or a conflict with
// a save that was cut off and whose commit arrived after the page had been read again.
func (s *stream) run(ctx context.Context, step func() error) {
	for ctx.Err() == nil {
		err := step()
		if e, ok := errors.AsType[*statusError](err); ok && e.status != http.StatusServiceUnavailable && e.status != http.StatusConflict {
			s.t.Error(err)
			return
		}
		if err != nil {
			s.broke.Add(1)
			time.Sleep(2 * pollInterval)
		}
	}
}

func (s *stream) save(m machine) error {
	n := int(s.next.Add(1))
	err := m.save(n)
	if err == nil {
		s.saves.Store(strconv.Itoa(n), true)
		s.saved.Add(1)
	}
	return err
}

func (s *stream) sign(m machine) error {
	if err := s.save(m); err != nil {
		return err
	}
	digest, err := m.release()
	if err == nil {
		s.signatures.Store(digest, true)
		s.signed.Add(1)
	}
	return err
}

func keys(m *sync.Map) (all []string) {
	for key := range m.Range {
		all = append(all, key.(string))
	}
	return all
}

func TestNothingAcknowledgedIsLostWhenKilled(t *testing.T) {
	for victim, kill := range map[string]func(*app, *postgres){
		"application": func(a *app, _ *postgres) { a.Kill(); a.Restart() },
		"PostgreSQL":  func(_ *app, pg *postgres) { pg.kill() },
	} {
		t.Run(victim, func(t *testing.T) {
			t.Parallel()
			workThroughKills(t, kill)
		})
	}
}

func workThroughKills(t *testing.T, kill func(*app, *postgres)) {
	pg, s := startPostgres(t), &stream{t: t}
	a := pg.newApp()
	a.Restart()
	var address atomic.Value
	address.Store(a.URL)
	c := newClient(func() string { return address.Load().(string) })
	home := c.setUp(t, a)
	saver, signer := c.newMachine(t, home, "Pump"), c.newMachine(t, home, "Fan")

	ctx, stop := context.WithCancel(t.Context())
	var working sync.WaitGroup
	defer working.Wait()
	defer stop()
	working.Go(func() { s.run(ctx, func() error { return s.save(saver) }) })
	working.Go(func() { s.run(ctx, func() error { return s.sign(signer) }) })
	random, backup := rand.New(rand.NewPCG(1, 2)), filepath.Join(t.TempDir(), "backup")
	for round := 0; ; round++ {
		before := s.signed.Load()
		eventually(t, "a signature", func() bool { return s.signed.Load() > before })
		if round == kills {
			break
		}
		time.Sleep(time.Duration(random.IntN(150)) * time.Millisecond)
		kill(a, pg)
		address.Store(a.URL)
		pg.forgetAttempts()
	}
	a.Run("backup", backup)
	stop()
	working.Wait()
	s.checkStored(pg, kills)
	a.Run("verify")

	// The backup was taken in mid-stream.
	restored := newApp(t)
	restored.Run("restore", "--data", restored.Dir, backup)
	restored.Run("verify", "--data", restored.Dir)
}

func (s *stream) checkStored(pg *postgres, kills int) {
	saves, signatures := keys(&s.saves), keys(&s.signatures)
	s.t.Logf("%d saves and %d signatures acknowledged; %d steps broke off", len(saves), len(signatures), s.broke.Load())
	if s.broke.Load() < int64(kills) {
		s.t.Error("the kills did not interrupt the work")
	}
	if n := pg.count(`shaft_revisions WHERE note = ANY($1)`, saves); n != len(saves) {
		s.t.Errorf("%d of %d saves are there", n, len(saves))
	}
	if n := pg.count(`signatures WHERE digest = ANY($1)`, signatures); n != len(signatures) {
		s.t.Errorf("%d of %d signatures are there", n, len(signatures))
	}
	for _, halfWritten := range []string{
		`shaft_revisions r WHERE NOT EXISTS (SELECT FROM fit_decisions d WHERE (d.shaft_id, d.number) = (r.shaft_id, r.number) AND d.speed_rpm = 1000 + r.note::int % 1000)`,
		`shafts s WHERE head <> (SELECT count(*) FROM shaft_revisions WHERE shaft_id = s.id)`,
		`signatures s WHERE NOT EXISTS (SELECT FROM releases WHERE review_id = s.review_id)`,
	} {
		if n := pg.count(halfWritten); n > 0 {
			s.t.Errorf("%d rows in %s", n, halfWritten)
		}
	}
}
