package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func runIn(t *testing.T, folder, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = folder
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, out)
	}
	return string(out)
}

func TestTheArchiveWorksElsewhere(t *testing.T) {
	noteSources()
	dist, elsewhere, name := t.TempDir(), t.TempDir(), "asiento-9.8.7-"+runtime.GOOS+"-"+runtime.GOARCH
	runIn(t, "..", "make", "dist", "DIST="+dist, "VERSION=9.8.7", "TARGETS="+runtime.GOOS+"/"+runtime.GOARCH)
	checker := []string{"sha256sum", "-c", "SHA256SUMS"}
	if runtime.GOOS == "darwin" {
		checker[0] = "shasum"
	}
	if got := runIn(t, dist, checker[0], checker[1:]...); got != name+".tar.gz: OK\n" {
		t.Errorf("the checksums give %q", got)
	}
	runIn(t, elsewhere, "tar", "-xzf", filepath.Join(dist, name+".tar.gz"))
	for _, want := range [][2]string{
		{"LICENSE", "MIT"}, {"NOTICE", "htmx"}, {"docs/operation.md", "# Operation"},
		{"THIRD-PARTY-LICENSES.txt", "Jack Christensen"}, {"THIRD-PARTY-LICENSES.txt", "Bitstream"}, {"THIRD-PARTY-LICENSES.txt", "===== Go: LICENSE"},
	} {
		if text, err := os.ReadFile(filepath.Join(elsewhere, name, want[0])); err != nil || !strings.Contains(string(text), want[1]) {
			t.Errorf("%s lacks %q: %v", want[0], want[1], err)
		}
	}

	a := &app{t: t, binary: filepath.Join(elsewhere, name, "asiento"), Dir: t.TempDir()}
	t.Cleanup(a.Stop)
	if got := a.Run("version"); !strings.HasPrefix(got, "asiento 9.8.7\n") {
		t.Errorf("the version is %q", got)
	}
	a.Restart()
	c := newClient(func() string { return a.URL })
	m := c.newMachine(t, c.setUp(t, a), "Pump")
	check(t, m.save(1))
	a.Stop()
	if got := a.Run("verify", "--data", a.Dir); !strings.HasSuffix(got, "\n1 revisions verified, 0 differ\n") {
		t.Errorf("verify says %s", got)
	}
}
