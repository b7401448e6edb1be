// Package e2e drives the real binary, on its built-in database, with a real browser.
package e2e

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// appTimeout allows for a first start that installs PostgreSQL.
const appTimeout = 2 * time.Minute

var (
	listening = regexp.MustCompile(`listening on (http://[\w.:\[\]-]+)[^\n]*\n`)

	buildDir string
	build    = sync.OnceValues(func() (string, error) {
		noteSources()
		binary := filepath.Join(buildDir, "asiento.exe") // Windows needs the ending; others ignore it
		if out, err := exec.Command("go", "build", "-o", binary, "../cmd/web").CombinedOutput(); err != nil {
			return "", fmt.Errorf("go build: %w\n%s", err, out)
		}
		return binary, nil
	})
)

// noteSources lists the product's folders. The test cache sees only what the
// test itself reads, and would otherwise repeat a pass after the product changed.
func noteSources() {
	for _, name := range []string{"go.mod", "cmd", "internal", "migrations", "static", "views"} {
		_ = filepath.WalkDir(filepath.Join("..", name), func(string, os.DirEntry, error) error { return nil })
	}
}

func TestMain(m *testing.M) {
	var err error
	if buildDir, err = os.MkdirTemp("", "asiento-e2e-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(buildDir)
	m.Run()
}

// app is the binary with a data folder of its own.
type app struct {
	// URL is the server's address, without a final slash. Each start changes its port.
	URL string
	// Dir is the data folder.
	Dir string
	// DatabaseURL, if set, is used in place of the data folder.
	DatabaseURL string

	t      *testing.T
	binary string
	// settings are variables for the next start, as NAME=value.
	settings []string
	server   *exec.Cmd // nil while stopped
	ended    chan error
	log      serverLog
}

// startApp serves an empty installation until the test ends.
func startApp(t *testing.T) *app {
	t.Helper()
	a := newApp(t)
	a.Restart()
	return a
}

// newApp is startApp without the start.
func newApp(t *testing.T) *app {
	t.Helper()
	binary, err := build()
	if err != nil {
		t.Fatal(err)
	}
	a := &app{t: t, binary: binary, Dir: t.TempDir()}
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("server log:\n%s", a.Log())
		}
	})
	t.Cleanup(a.Stop)
	return a
}

// Restart stops the server if it runs, and starts it on the same data.
func (a *app) Restart() {
	a.t.Helper()
	a.Stop()
	a.awaitListening(a.launch())
}

// launch starts the server with more flags, and returns how long the log was before.
func (a *app) launch(flags ...string) (earlier int) {
	a.t.Helper()
	if earlier = len(a.Log()); a.DatabaseURL == "" {
		flags = append(flags, "--data", a.Dir)
	}
	server, ended := a.command(append([]string{"serve", "--addr", "127.0.0.1:0"}, flags...)...), make(chan error, 1)
	server.Stdout, server.Stderr = &a.log, &a.log
	if err := server.Start(); err != nil {
		a.t.Fatal(err)
	}
	go func() { ended <- server.Wait() }()
	a.server, a.ended = server, ended
	return earlier
}

func (a *app) awaitListening(earlier int) {
	a.t.Helper()
	for timeout := time.After(appTimeout); ; {
		select {
		case err := <-a.ended:
			a.server = nil
			a.t.Fatalf("the server ended before it listened: %v", err)
		case <-timeout:
			a.t.Fatal("the server never listened")
		case <-time.After(pollInterval):
		}
		if match := listening.FindStringSubmatch(a.Log()[earlier:]); match != nil {
			a.URL = match[1]
			return
		}
	}
}

// setUpPath is the path of the link to first-run set-up that the server printed.
func (a *app) setUpPath() string { return regexp.MustCompile(`/setup/[0-9a-f]+`).FindString(a.Log()) }

// Stop interrupts the server, as Ctrl-C does, and expects a clean exit.
func (a *app) Stop() {
	a.t.Helper()
	if a.server == nil {
		return
	}
	_ = a.server.Process.Signal(os.Interrupt) // an earlier end shows in the exit status
	select {
	case err := <-a.ended:
		a.server = nil
		if err != nil {
			a.t.Errorf("the server did not stop cleanly: %v", err)
		}
	case <-time.After(appTimeout):
		a.t.Error("the server ignored the interrupt")
		a.Kill()
	}
}

// Kill ends the server as kill -9 does. Restart brings it back.
func (a *app) Kill() {
	a.t.Helper()
	if a.server == nil {
		a.t.Fatal("Kill: the server is not running")
	}
	if err := a.server.Process.Kill(); err != nil {
		a.t.Fatal(err)
	}
	if err := <-a.ended; err == nil {
		a.t.Error("the server had ended before it was killed")
	}
	a.server = nil
}

// Run runs a subcommand that must succeed, and returns its standard output.
// Pass "--data", a.Dir to one that needs the database.
func (a *app) Run(args ...string) string {
	a.t.Helper()
	var stderr bytes.Buffer
	cmd := a.command(args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		a.t.Fatalf("asiento %s: %v\n%s%s", strings.Join(args, " "), err, out, &stderr)
	}
	return string(out)
}

// Log returns all that the server has printed, over every start.
func (a *app) Log() string { return a.log.String() }

// command runs away from the source tree and without the developer's settings.
func (a *app) command(args ...string) *exec.Cmd {
	cmd := exec.Command(a.binary, args...)
	cmd.Dir, cmd.Env = buildDir, slices.Clone(a.settings)
	for _, entry := range os.Environ() {
		name, _, _ := strings.Cut(entry, "=")
		if name == "ASIENTO_POSTGRES" || name != "DATABASE_URL" && !strings.HasPrefix(name, "ASIENTO_") {
			cmd.Env = append(cmd.Env, entry)
		}
	}
	cmd.Env = append(cmd.Env, "DATABASE_URL="+a.DatabaseURL, "ASIENTO_RATE_LIMIT=0") // the fault tests write in a stream
	return cmd
}

// serverLog can be read while the server writes to it.
type serverLog struct {
	mu   sync.Mutex
	text strings.Builder
}

func (l *serverLog) Write(b []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(b)
}

func (l *serverLog) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.String()
}
