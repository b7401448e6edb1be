package e2e

import (
	"errors"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"
)

// holdMigrations stops any migration near its end, by creating one of its tables in a transaction that stays open.
func (p *postgres) holdMigrations() (release func()) {
	tx, err := p.pool.Begin(p.t.Context())
	check(p.t, err)
	_, err = tx.Exec(p.t.Context(), `CREATE TABLE sent_forms ()`)
	check(p.t, err)
	release = func() { _ = tx.Rollback(p.t.Context()) }
	p.t.Cleanup(release)
	return release
}

func (p *postgres) awaitWaiters(n int) {
	p.t.Helper()
	eventually(p.t, "a wait for a lock", func() bool { return p.count(`pg_locks WHERE NOT granted`) == n })
}

func TestReplicasMigrateAtOnceAfterACrashAndTakeTurns(t *testing.T) {
	pg := startPostgres(t)
	release, crashed, replicas := pg.holdMigrations(), pg.newApp(), []*app{pg.newApp(), pg.newApp()}
	crashed.launch()
	pg.awaitWaiters(1)
	crashed.Kill()
	for _, a := range replicas {
		a.launch()
	}
	pg.awaitWaiters(3)
	release()
	for _, a := range replicas {
		a.awaitListening(0)
	}

	turn := 0
	c := newClient(func() string { turn++; return replicas[turn%2].URL })
	m := c.newMachine(t, c.setUp(t, replicas[0]), "Pump")
	check(t, m.save(1))
	_, err := m.release()
	check(t, err)
	form := c.get(m.project)
	if first, second := form.submit("/shafts", "name", "Idler"), form.submit("/shafts", "name", "Idler"); first.location == "" || second.location != first.location {
		t.Errorf("one form led to %+v and %+v", first, second)
	}
	if pg.count("shafts") != 2 || pg.count("releases") != 1 || !strings.HasSuffix(replicas[0].Run("verify"), "\n1 revisions verified, 0 differ\n") {
		t.Error("the flow did not leave two shafts, one revision and one release")
	}
}

func TestAServerIsWatchedAndFinishesItsWorkBeforeItStops(t *testing.T) {
	pg := startPostgres(t)
	a := pg.newApp()
	a.awaitListening(a.launch("--metrics-addr", "127.0.0.1:0", "--log-format", "json", "--shutdown-delay", "2s", "--pool-size", "3"))
	c := newClient(func() string { return a.URL })
	m := c.newMachine(t, c.setUp(t, a), "Pump")
	status := func(address string) int {
		if e, ok := errors.AsType[*statusError](c.get(address).err); ok {
			return e.status
		}
		return 0
	}
	metrics := c.read(c.Get(regexp.MustCompile(`metrics on ([^"]+)`).FindStringSubmatch(a.Log())[1]))
	check(t, errors.Join(metrics.err, c.get("/readyz").err))
	for _, want := range []string{`asiento_requests_total{method="POST",route="/w/:workspace/projects",status="303"} 1`, "asiento_pool_size 3", "asiento_database_up 1"} {
		if !strings.Contains(metrics.Text(), want) {
			t.Errorf("the metrics lack %s", want)
		}
	}
	if status("/metrics") != http.StatusNotFound {
		t.Error("the metrics are public")
	}

	tx, err := pg.pool.Begin(t.Context())
	check(t, err)
	defer func() { _ = tx.Rollback(t.Context()) }()
	_, err = tx.Exec(t.Context(), `LOCK shaft_revisions IN SHARE MODE`)
	check(t, err)
	saved := make(chan error, 1)
	go func() { saved <- m.save(1) }()
	pg.awaitWaiters(1)
	check(t, a.server.Process.Signal(os.Interrupt))
	eventually(t, "/readyz to say no", func() bool { return status("/readyz") == http.StatusServiceUnavailable })
	eventually(t, "the port to close", func() bool { return c.get("/healthz").err != nil })
	check(t, errors.Join(tx.Rollback(t.Context()), <-saved, <-a.ended))
	a.server = nil
}
