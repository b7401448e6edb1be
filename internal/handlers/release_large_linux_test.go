package handlers

import (
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"asiento/internal/auth"
	"asiento/internal/db"
)

// BenchmarkLargeRelease asks a server of its own for all that a release of 1,000 example motors offers.
func BenchmarkLargeRelease(b *testing.B) {
	binary := filepath.Join(b.TempDir(), "asiento")
	if out, err := exec.CommandContext(b.Context(), "go", "build", "-o", binary, "asiento/cmd/web").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	motor := demoMotor(b)
	w, owner := motor.v.world(), motor.v.actor()
	head := must(w.db.Shaft(w.ctx, owner, path.Base(motor.path))).Head
	design := must(new(must(w.db.Revision(w.ctx, owner, path.Base(motor.path), head))).Design())
	for n := 2; n <= 1000; n++ { // the world brings the first
		id := must(w.db.CreateShaft(w.ctx, w.member(auth.Designer), w.value("project"), "Motor "+strconv.Itoa(n)))
		must(w.db.SaveRevision(w.ctx, w.member(auth.Designer), db.Save{ShaftID: id, Design: design}))
	}
	home := "/w/" + w.admin.WorkspaceID
	project := home + "/projects/" + w.value("project")
	release := project + "/releases/" + w.value("release")
	review := home + "/reviews/" + must(w.db.Standing(w.ctx, w.admin, w.value("project"))).Reviews[0].ID
	link := db.NewLink{ProjectID: w.value("project"), Release: 1, Recipient: "Example Supplier", Token: auth.NewToken(), Life: time.Hour}
	must(0, w.db.ShareRelease(w.ctx, w.admin, link))
	shared := "/shared/" + string(link.Token)

	pid := w.serveApart(binary)
	v := w.visitorOf(w.admin)
	others := []string{
		review, release, shared, release + "/verify", release + "/fits.xlsx", project + "/fits.xlsx", home + "/recheck.xlsx",
		release + "/unit?serial=1", release + "/inspection.pdf?serial=1", project + "/file", project + "/reviews/new",
	}
	for b.Loop() {
		for _, address := range others {
			began := time.Now()
			b.Logf("%s: %d bytes in %.2f s; peak %.0f MB", path.Base(address), v.drain(address), time.Since(began).Seconds(), peakMB(pid))
		}
		var all sync.WaitGroup
		for _, address := range append(others, release+"/report.zip", shared+"/workshop.zip", shared+"/report.zip") {
			all.Go(func() {
				began := time.Now()
				b.Logf("at once, %s: %d bytes in %.1f s", path.Base(address), v.drain(address), time.Since(began).Seconds())
			})
		}
		all.Wait()
	}
	b.ReportMetric(peakMB(pid), "peak-MB")
}

// serveApart puts a process of its own in the place of the site's server.
func (s *site) serveApart(binary string) (pid int) {
	free := must(net.Listen("tcp", "127.0.0.1:0"))
	must(0, free.Close())
	server := exec.CommandContext(s.t.Context(), binary, "serve", "--addr", free.Addr().String(), "--log-level", "error")
	server.Env = append(os.Environ(), "DATABASE_URL="+s.databaseURL)
	must(0, server.Start())
	s.t.Cleanup(func() { _ = server.Wait() })
	s.url = "http://" + free.Addr().String()
	for range 300 {
		if reply, err := http.Get(s.url + "/readyz"); err == nil {
			must(0, reply.Body.Close())
			return server.Process.Pid
		}
		time.Sleep(100 * time.Millisecond)
	}
	s.t.Fatal("the server did not start")
	return 0
}

// drain reads a reply without keeping it, and asks again while the server is busy.
func (v *visitor) drain(address string) (size int64) {
	for range 20 {
		reply, err := v.client.Get(v.url + address)
		must(0, err)
		size = must(io.Copy(io.Discard, reply.Body))
		must(0, reply.Body.Close())
		if reply.StatusCode == http.StatusOK {
			return size
		}
		if v.t.Logf("%s: status %d", path.Base(address), reply.StatusCode); reply.Header.Get("Retry-After") == "" {
			break
		}
	}
	v.t.Errorf("%s was not served", address)
	return 0
}

func peakMB(pid int) float64 {
	status := must(os.ReadFile("/proc/" + strconv.Itoa(pid) + "/status"))
	kB := strings.TrimSpace(string(regexp.MustCompile(`VmHWM:(.*)kB`).FindSubmatch(status)[1]))
	return must(strconv.ParseFloat(kB, 64)) / 1024
}
