package frozen

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/edition"
	"asiento/internal/calc/measure"
	"asiento/internal/calc/seat"
	"asiento/internal/inspection"
)

// The endings of the names of an edition's files.
const (
	designsFile      = ".jsonl.gz"
	digestsFile      = ".txt"
	measurementsFile = ".measured.jsonl"
)

// set has the lines of an edition's three files, without their line ends.
type set struct {
	designs []string
	// digests has the edition's hash, and then one line to a design.
	digests      []string
	measurements []string
}

// measurement is a line of the file of measurements. Design counts from 1.
type measurement struct {
	Design     int                  `json:"design"`
	PositionID string               `json:"position_id"`
	Ring       seat.Ring            `json:"ring"`
	Measured   measure.Measurement  `json:"measured"`
	Mate       *measure.Measurement `json:"mate,omitempty"`
	Digest     string               `json:"digest"`
}

// readSet gives an empty set for an edition that has none yet.
func readSet(dir string, e *edition.Edition) (*set, error) {
	base := filepath.Join(dir, e.Name)
	designs, errA := readLines(base + designsFile)
	digests, errB := readLines(base + digestsFile)
	measurements, errC := readLines(base + measurementsFile)
	return &set{designs, digests, measurements}, errors.Join(errA, errB, errC)
}

func storedSet(t *testing.T, e *edition.Edition) *set {
	t.Helper()
	s, err := readSet(*dir, e)
	check(t, err)
	return s
}

func (s *set) write(dir string, e *edition.Edition) error {
	base := filepath.Join(dir, e.Name)
	return errors.Join(writeLines(base+designsFile, s.designs), writeLines(base+digestsFile, s.digests), writeLines(base+measurementsFile, s.measurements))
}

func readLines(file string) ([]string, error) {
	content, err := os.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err == nil && filepath.Ext(file) == ".gz" {
		var reader io.Reader
		if reader, err = gzip.NewReader(bytes.NewReader(content)); err == nil {
			content, err = io.ReadAll(reader)
		}
	}
	return strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' }), err
}

// writeLines leaves a file alone that has these lines already.
func writeLines(file string, lines []string) error {
	if old, err := readLines(file); err != nil || slices.Equal(old, lines) {
		return err
	}
	content := joinLines(lines)
	if filepath.Ext(file) == ".gz" {
		var packed bytes.Buffer
		writer := gzip.NewWriter(&packed)
		_, err := writer.Write(content)
		if err := errors.Join(err, writer.Close()); err != nil {
			return err
		}
		content = packed.Bytes()
	}
	return os.WriteFile(file, content, 0o644)
}

func joinLines(lines []string) []byte { return []byte(strings.Join(lines, "\n") + "\n") }

// drift names everything in the set that today's code does not reproduce.
func (s *set) drift(e *edition.Edition) error {
	if len(s.digests) != len(s.designs)+1 {
		return fmt.Errorf("%d designs and %d lines of digests, want the edition's hash and one line to a design", len(s.designs), len(s.digests))
	}
	if got := hashLine(e); got != s.digests[0] {
		return fmt.Errorf("the tables have changed\n got %s\nwant %s", got, s.digests[0])
	}
	var errs []error
	for i, input := range s.designs {
		got, err := digestLine(e, i, input)
		if err != nil {
			got = err.Error()
		}
		if got != s.digests[i+1] {
			errs = append(errs, fmt.Errorf("design %d has drifted\n got %s\nwant %s", i+1, got, s.digests[i+1]))
		}
	}
	for i, line := range s.measurements {
		m, got, _, err := s.reassess(e, line)
		if err != nil {
			got = err.Error()
		}
		if got != m.Digest {
			errs = append(errs, fmt.Errorf("measurement %d has drifted\n got %s\nwant %s", i+1, got, m.Digest))
		}
	}
	const shown = 20
	if len(errs) > shown {
		errs = append(errs[:shown], fmt.Errorf("and %d more", len(errs)-shown))
	}
	return errors.Join(errs...)
}

func hashLine(e *edition.Edition) string { return "edition " + e.Name + " " + e.Hash() }

// digestLine has the design's number, its digest, a short hash of its decision rows, and its bearings.
func digestLine(e *edition.Edition, i int, input string) (string, error) {
	record, _, err := seal(e, input)
	if err != nil {
		return "", err
	}
	d, result, err := record.Open()
	if err != nil {
		return "", err
	}
	var codes []string
	for _, p := range d.Positions {
		codes = append(codes, p.Code)
	}
	rows := sha256.Sum256([]byte(encode(calc.Decisions(d, result))))
	return fmt.Sprintf("%d %s %x %s", i+1, record.Digest, rows[:4], strings.Join(codes, ", ")), nil
}

func decode(input string) (*calc.Design, error) { return (&calc.Record{Input: []byte(input)}).Design() }

func seal(e *edition.Edition, input string) (calc.Record, *calc.Result, error) {
	d, err := decode(input)
	if err != nil {
		return calc.Record{}, nil, err
	}
	return calc.Seal(e, d)
}

// reassess reads a line of the file of measurements, and gives today's digest and result for it.
func (s *set) reassess(e *edition.Edition, line string) (m measurement, digest string, result *measure.Result, err error) {
	if err := json.Unmarshal([]byte(line), &m); err != nil {
		return m, "", nil, err
	}
	if m.Design < 1 || m.Design > len(s.designs) {
		return m, "", nil, fmt.Errorf("there is no design %d", m.Design)
	}
	revision, _, err := seal(e, s.designs[m.Design-1])
	if err != nil {
		return m, "", nil, err
	}
	digest, result, err = m.assess(&revision)
	return m, digest, result, err
}

func (m *measurement) assess(revision *calc.Record) (digest string, result *measure.Result, err error) {
	design, err := inspection.Open(revision)
	if err != nil {
		return "", nil, err
	}
	sealed, result, err := design.Assess(&inspection.Record{
		Seat: inspection.Seat{PositionID: m.PositionID, Ring: m.Ring}, Measured: m.Measured, Mate: m.Mate,
	})
	return sealed.Digest, result, err
}

func encode[T any](v T) string {
	text, err := json.Marshal(v)
	if err != nil {
		panic(err)
	}
	return string(text)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
