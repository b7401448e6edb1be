package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"asiento/internal/db"
)

// BenchmarkRecheck runs the command as a process of its own over 10,000 shafts, all of them affected.
func BenchmarkRecheck(b *testing.B) {
	binary := filepath.Join(b.TempDir(), "asiento")
	if out, err := exec.CommandContext(b.Context(), "go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	p := newOldProject(b)
	p.add(b, slices.Repeat([]float64{7200}, 10_000)...)
	b.Run("command", func(b *testing.B) { runRecheck(b, binary, p.url) })
	b.Run("longest page", func(b *testing.B) {
		for b.Loop() {
			page, err := p.RecheckSome(b.Context(), p.admin, db.RecheckScope{}, 10_000)
			if err != nil || page.Judged != db.MostRechecked || page.Next == "" {
				b.Fatalf("%v after %d revisions", err, page.Judged)
			}
		}
	})
}

func runRecheck(b *testing.B, binary, url string) {
	for b.Loop() {
		var count strings.Builder
		command := exec.CommandContext(b.Context(), binary, "recheck", "--csv")
		command.Env, command.Stderr = append(os.Environ(), "DATABASE_URL="+url), &count
		if err := command.Start(); err != nil {
			b.Fatal(err)
		}
		peakMB := watchMemory(command.Process.Pid)
		err := command.Wait()
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != statusAffected || !strings.Contains(count.String(), "10000 affected") {
			b.Fatalf("%v: %s", err, &count)
		}
		b.ReportMetric((command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds(), "cpu-s")
		b.ReportMetric(peakMB, "peak-MB")
	}
}

// watchMemory gives a process's peak of resident memory once it has ended. A child's rusage would include that of its parent.
func watchMemory(pid int) (peakMB float64) {
	highWater := regexp.MustCompile(`VmHWM:\s*(\d+)`)
	for {
		status, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/status")
		found := highWater.FindSubmatch(status)
		if found == nil {
			return peakMB
		}
		kB, _ := strconv.ParseFloat(string(found[1]), 64)
		peakMB = kB / 1024
		time.Sleep(20 * time.Millisecond)
	}
}
