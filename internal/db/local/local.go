// Package local runs the built-in database: a real PostgreSQL server whose
// files live in one data folder.
//
// Any number of processes may open the same folder. The one that holds the
// owner lock runs PostgreSQL as its child; the others are guests and only
// connect. When the owner closes or dies, a guest takes the lock and starts
// PostgreSQL again at the same address.
package local

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

const (
	pollInterval = 25 * time.Millisecond
	retryPause   = 2 * time.Second // between attempts to bring PostgreSQL back
	ownerTimeout = 5 * time.Minute // an owner may be installing PostgreSQL
	guestGrace   = 3 * time.Second // lets a short command end, or a server finish starting
	guestTimeout = time.Minute     // the longest a guest's transaction delays Close
)

// Server is an open data folder.
type Server struct {
	dir     string
	log     *slog.Logger
	address address
	owner   *flock.Flock // exclusive while this process runs PostgreSQL
	guests  *flock.Flock // shared while this process uses another's PostgreSQL
	process *process     // nil for a guest

	stopWatching context.CancelFunc
	watching     sync.WaitGroup
	closing      sync.Once
	closeErr     error
}

// DefaultDir returns the data folder to use when none is named.
func DefaultDir() (string, error) {
	if isRoot() {
		return "/var/lib/asiento", nil
	}
	if base := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(base) {
		return filepath.Join(base, "asiento"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("no default data folder (%w): name one with --data", err)
	}
	switch runtime.GOOS {
	case "darwin":
		return filepath.Join(home, "Library", "Application Support", "asiento"), nil
	case "windows":
		return filepath.Join(home, "AppData", "Local", "asiento"), nil
	}
	return filepath.Join(home, ".local", "share", "asiento"), nil
}

// Missing reports whether dataDir holds no database, so that Open would create one.
func Missing(dataDir string) bool {
	_, err := os.Stat(filepath.Join(clusterDir(dataDir), dataName))
	return errors.Is(err, os.ErrNotExist)
}

// Open returns once PostgreSQL accepts connections on dataDir, which it creates
// if need be. Until Close, PostgreSQL is started again whenever it stops. The
// context bounds only the opening.
func Open(ctx context.Context, dataDir string, log *slog.Logger) (*Server, error) {
	s := &Server{log: log}
	if err := s.open(ctx, dataDir); err != nil {
		return nil, fmt.Errorf("built-in database in %q: %w", dataDir, err)
	}
	ctx, s.stopWatching = context.WithCancel(context.WithoutCancel(ctx))
	s.watching.Go(func() { s.watch(ctx) })
	return s, nil
}

// URL returns the postgres:// address of the database. On Windows it holds a
// password.
func (s *Server) URL() string { return s.address.url() }

// Close stops PostgreSQL if this process runs it, after giving guests time to
// finish. A guest's Close leaves it running.
func (s *Server) Close() error {
	s.closing.Do(func() {
		s.stopWatching()
		s.watching.Wait()
		if s.process != nil {
			s.awaitGuests()
			s.closeErr = s.process.stop()
		}
		s.closeErr = errors.Join(s.closeErr, s.unlock())
	})
	return s.closeErr
}

func (s *Server) open(ctx context.Context, dataDir string) (err error) {
	if s.dir, err = makeDataDir(dataDir); err != nil {
		return err
	}
	if s.owner, err = newLock(s.dir, "owner.lock"); err != nil {
		return err
	}
	if s.guests, err = newLock(s.dir, "guests.lock"); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, ownerTimeout)
	defer cancel()
	if err := s.ownOrJoin(ctx); err != nil {
		return errors.Join(err, s.unlock())
	}
	return nil
}

// ownOrJoin waits out an owner that is still starting or already stopping.
func (s *Server) ownOrJoin(ctx context.Context) error {
	for {
		owned, err := s.owner.TryLock()
		if err != nil {
			return err
		}
		if owned {
			if s.process, err = start(ctx, s.dir, s.log); err == nil {
				s.address = s.process.address
			}
			return err
		}
		if err = s.join(ctx); err == nil {
			return nil
		}
		if !pause(ctx, pollInterval) {
			return fmt.Errorf("another process holds the folder but its database does not answer (%w): %w", err, ctx.Err())
		}
	}
}

func (s *Server) join(ctx context.Context) error {
	joined, err := s.guests.TryRLock()
	if err != nil {
		return err
	}
	if !joined {
		return errors.New("it is stopping")
	}
	if s.address, err = readAddress(s.dir); err == nil {
		err = s.address.ping(ctx)
	}
	if err != nil {
		return errors.Join(err, s.guests.Unlock())
	}
	return nil
}

// watch keeps PostgreSQL running until the context ends.
func (s *Server) watch(ctx context.Context) {
	for pause(ctx, pollInterval) {
		if s.process != nil {
			select {
			case <-ctx.Done():
				return
			case <-s.process.done:
				s.log.Error("PostgreSQL stopped; starting it again", "error", s.process.failure())
				s.process = nil
			}
		}
		if err := s.takeOver(ctx); err != nil && ctx.Err() == nil {
			s.log.Error("cannot start PostgreSQL; trying again", "error", err)
			pause(ctx, retryPause)
		}
	}
}

// takeOver starts PostgreSQL unless another process is the owner.
func (s *Server) takeOver(ctx context.Context) error {
	owned, err := s.owner.TryLock()
	if !owned {
		return err
	}
	if err := s.guests.Unlock(); err != nil {
		return err
	}
	s.process, err = start(ctx, s.dir, s.log)
	return err
}

// awaitGuests returns when no guest is left, and then keeps new ones out. A
// guest that stays, such as a server, is left to take over between transactions.
func (s *Server) awaitGuests() {
	ctx, cancel := context.WithTimeout(context.Background(), guestTimeout)
	defer cancel()
	for began := time.Now(); ; {
		if alone, err := s.guests.TryLock(); alone || err != nil {
			return
		}
		if time.Since(began) > guestGrace && !s.address.busy(ctx) {
			return
		}
		pause(ctx, pollInterval)
	}
}

func (s *Server) unlock() error {
	return errors.Join(s.guests.Unlock(), s.owner.Unlock())
}

// makeDataDir returns the folder's real path, the same for every process.
func makeDataDir(dataDir string) (string, error) {
	if dataDir == "" {
		return "", errors.New("the data folder has no name: give one with --data")
	}
	dir, err := filepath.Abs(dataDir)
	if err != nil {
		return "", err
	}
	// Only the cluster folder inside is private: PostgreSQL's user passes through this one.
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", fmt.Errorf("%w: choose a folder you can write to with --data", err)
	}
	return filepath.EvalSymlinks(dir)
}

func newLock(dir, name string) (*flock.Flock, error) {
	path := filepath.Join(dir, name)
	file, err := os.OpenFile(path, os.O_RDONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err == nil {
		// A lock that root makes in a user's folder must not shut that user out.
		err = errors.Join(file.Close(), inheritOwner(path))
	} else if errors.Is(err, os.ErrExist) {
		if file, err = os.Open(path); err == nil {
			err = file.Close()
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%w: run as the folder's owner, or choose another with --data", err)
	}
	return flock.New(path), nil
}

// pause sleeps, and reports whether the context is still alive.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}

func isRoot() bool { return os.Geteuid() == 0 }
