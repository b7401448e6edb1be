//go:build soak

package e2e

import (
	"context"
	"flag"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

var soakKills = flag.Int("kills", 1000, "how often TestSoak kills the application or PostgreSQL")

const (
	// killsPerSignature keeps signatures rare, since each hashes a password.
	killsPerSignature = 25
	killsPerReport    = 50
	longestRespite    = 100 * time.Millisecond
)

// TestSoak kills the application and PostgreSQL in turn while two people save and a third signs.
// Each of its waits has a limit, so it ends by itself.
func TestSoak(t *testing.T) {
	pg, s := startPostgres(t), &stream{t: t}
	a := pg.newApp()
	a.Restart()
	var address atomic.Value
	address.Store(a.URL)
	c := newClient(func() string { return address.Load().(string) })
	home := c.setUp(t, a)
	savers, signer := []machine{c.newMachine(t, home, "Pump"), c.newMachine(t, home, "Mill")}, c.newMachine(t, home, "Fan")

	ctx, stop := context.WithCancel(t.Context())
	var working sync.WaitGroup
	defer working.Wait()
	defer stop()
	for _, m := range savers {
		working.Go(func() { s.run(ctx, func() error { return s.save(m) }) })
	}
	var signaturesDue atomic.Int64
	working.Go(func() {
		s.run(ctx, func() error {
			if s.signed.Load() >= signaturesDue.Load() {
				time.Sleep(pollInterval)
				return nil
			}
			return s.sign(signer)
		})
	})

	random, began := rand.New(rand.NewPCG(1, 2)), time.Now()
	for kill := 1; kill <= *soakKills; kill++ {
		before := s.saved.Load()
		if kill%killsPerSignature == 0 { // the kills wait for the last one, and then meet the next
			eventually(t, "a signature", func() bool { return s.signed.Load() >= signaturesDue.Load() })
			signaturesDue.Add(1)
		}
		eventually(t, "a save", func() bool { return s.saved.Load() > before })
		time.Sleep(time.Duration(random.Int64N(int64(longestRespite))))
		if kill%2 == 0 {
			pg.kill()
		} else {
			a.Kill()
			a.Restart()
			address.Store(a.URL)
		}
		pg.forgetAttempts()
		if kill%killsPerReport == 0 {
			t.Logf("%d kills in %v: %d saves acknowledged", kill, time.Since(began).Round(time.Second), s.saved.Load())
		}
	}
	before := s.saved.Load()
	eventually(t, "a save after the last kill", func() bool { return s.saved.Load() > before })
	stop()
	working.Wait()
	s.checkStored(pg, *soakKills)
	t.Log(a.Run("verify"))
}
