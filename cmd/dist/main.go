// Command dist builds the archives that Asiento is delivered in, and their
// checksums. It runs in the repository's root, as make dist does.
package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const allTargets = "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64"

func main() {
	out := flag.String("out", "dist", "folder for the archives")
	version := flag.String("version", "", "what asiento version is to print")
	targets := flag.String("targets", "", "systems and processors, with spaces (default "+allTargets+")")
	flag.Parse()
	if *targets == "" {
		*targets = allTargets
	}
	if err := deliver(context.Background(), *out, *version, strings.Fields(*targets)); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

// deliver writes an archive for each target, and last their checksums as sha256sum reads them.
func deliver(ctx context.Context, out, version string, targets []string) error {
	if !regexp.MustCompile(`^\w[\w.+-]*$`).MatchString(version) {
		return fmt.Errorf("the version %q cannot be part of a file's name: give one such as VERSION=1.2.0", version)
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	var sums []byte
	for _, text := range targets {
		system, processor, ok := strings.Cut(text, "/")
		if !ok {
			return fmt.Errorf("the target %q is not of the form linux/amd64", text)
		}
		name, archive, err := target{system, processor}.archive(ctx, version)
		if err != nil {
			return fmt.Errorf("%s: %w", text, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o644); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o644)
}

// target is a GOOS and a GOARCH.
type target struct{ system, processor string }

// archive builds the program, and packs it in one folder with the manual and the licences.
func (t target) archive(ctx context.Context, version string) (name string, content []byte, err error) {
	staging, err := os.MkdirTemp("", "asiento-dist-")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(staging)
	name = strings.Join([]string{"asiento", version, t.system, t.processor}, "-")
	folder, program := filepath.Join(staging, name), "asiento"
	if t.system == "windows" {
		program += ".exe"
	}
	if _, err := t.goTool(ctx, "build", "-trimpath", "-ldflags=-s -w -X main.version="+version, "-o", filepath.Join(folder, program), "./cmd/web"); err != nil {
		return "", nil, err
	}
	if err := t.addPapers(ctx, folder); err != nil {
		return "", nil, err
	}
	var packed bytes.Buffer
	pack, ending := packTar, ".tar.gz"
	if t.system == "windows" {
		pack, ending = packZip, ".zip"
	}
	err = pack(&packed, os.DirFS(staging))
	return name + ending, packed.Bytes(), err
}

func (t target) addPapers(ctx context.Context, folder string) error {
	licences, err := t.licences(ctx)
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(folder, "THIRD-PARTY-LICENSES.txt"), licences, 0o644); err != nil {
		return err
	}
	for _, name := range []string{"README.md", "LICENSE", "NOTICE"} {
		text, err := fs.ReadFile(os.DirFS("."), name)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, name), text, 0o644); err != nil {
			return err
		}
	}
	return os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs"))
}

// goTool runs the go command for the target. Without cgo, the program needs no library of its system.
func (t target) goTool(ctx context.Context, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.system, "GOARCH="+t.processor)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}
