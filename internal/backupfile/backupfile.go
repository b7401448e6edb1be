// Package backupfile reads and writes the file of a backup, in constant memory.
//
// A file is the line "asiento backup 1", a gzip stream, and the SHA-256 of both.
// The stream is a Manifest as one line of JSON, and then each of its tables in
// the text format of PostgreSQL's COPY, ended by the line `\.`.
package backupfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"time"
)

const (
	magic       = "asiento backup "
	firstLine   = magic + "1\n"
	endOfTable  = "\\.\n" // no row reads so, since COPY doubles a backslash
	bufferBytes = 256 << 10
	// maxManifestItems is far more than the schema has tables, columns and sequences.
	maxManifestItems = 10_000
)

// The reasons for refusing a file.
var (
	ErrForeign = errors.New("this is not a backup of Asiento")
	ErrDamaged = errors.New("the backup is damaged or cut short: its checksum does not match. Use another copy")
	ErrFormat  = errors.New("the backup has the format of a newer Asiento: use the newer program")
)

// Manifest says what a backup holds.
type Manifest struct {
	// Schema is the number of the last migration.
	Schema    int        `json:"schema"`
	TakenAt   time.Time  `json:"taken_at"`
	Tables    []Table    `json:"tables"`
	Sequences []Sequence `json:"sequences"`
	// MisreadAs is the encoding, such as LATIN1, that the source's server took its UTF-8 for. The rows are UTF-8
	// all the same, but the search tables are left out, and the audit trail has hashes of the misread text.
	MisreadAs string `json:"misread_as,omitempty"`
}

// Table names the columns of a table's rows, in their order.
type Table struct {
	Name    string   `json:"name"`
	Columns []string `json:"columns"`
}

// Sequence is the last number that a sequence gave.
type Sequence struct {
	Name string `json:"name"`
	Last int64  `json:"last"`
}

// Write writes a whole backup. It calls rows for each table.
func Write(out io.Writer, m *Manifest, rows func(Table, io.Writer) error) error {
	sum := sha256.New()
	summed := bufio.NewWriterSize(io.MultiWriter(out, sum), bufferBytes)
	_, _ = summed.WriteString(firstLine)                     // an error stays until Flush
	packed, _ := gzip.NewWriterLevel(summed, gzip.BestSpeed) // the level is valid
	if err := json.NewEncoder(packed).Encode(m); err != nil {
		return err
	}
	for _, t := range m.Tables {
		if err := rows(t, packed); err != nil {
			return err
		}
		if _, err := io.WriteString(packed, endOfTable); err != nil {
			return err
		}
	}
	if err := errors.Join(packed.Close(), summed.Flush()); err != nil {
		return err
	}
	_, err := out.Write(sum.Sum(nil))
	return err
}

// File is a backup whose checksum holds.
type File struct {
	Manifest
	stream *bufio.Reader
}

// Open checks the whole file, and reads its manifest.
func Open(source io.ReaderAt, size int64) (*File, error) {
	if err := check(source, size); err != nil {
		return nil, err
	}
	unpacked, err := gzip.NewReader(io.NewSectionReader(source, int64(len(firstLine)), size-int64(len(firstLine))-sha256.Size))
	if err != nil {
		return nil, ErrDamaged
	}
	f := &File{stream: bufio.NewReaderSize(unpacked, bufferBytes)}
	line, err := f.stream.ReadSlice('\n')
	if err != nil || bytes.Count(line, []byte(",")) > maxManifestItems || json.Unmarshal(line, &f.Manifest) != nil || f.Schema < 1 {
		return nil, ErrDamaged
	}
	return f, nil
}

func check(source io.ReaderAt, size int64) error {
	head := make([]byte, len(firstLine))
	n, err := source.ReadAt(head, 0)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case !strings.HasPrefix(magic, string(head[:min(n, len(magic))])):
		return ErrForeign
	case size < int64(len(firstLine))+sha256.Size:
		return ErrDamaged
	case string(head) != firstLine:
		return ErrFormat
	}
	sum, stated := sha256.New(), make([]byte, sha256.Size)
	if _, err := io.Copy(sum, io.NewSectionReader(source, 0, size-sha256.Size)); err != nil {
		return err
	}
	if n, err := source.ReadAt(stated, size-sha256.Size); n < len(stated) {
		return err
	}
	if !bytes.Equal(sum.Sum(nil), stated) {
		return ErrDamaged
	}
	return nil
}

// Read calls load for each table, which must read its rows to their end. It works once.
func (f *File) Read(load func(Table, io.Reader) error) error {
	for _, t := range f.Tables {
		if err := load(t, &rowReader{stream: f.stream}); err != nil {
			return err
		}
	}
	// The end of the stream has gzip's own check, in case the file changed after Open.
	if _, err := f.stream.ReadByte(); !errors.Is(err, io.EOF) {
		return ErrDamaged
	}
	return nil
}

// rowReader ends where its table does.
type rowReader struct {
	stream        *bufio.Reader
	rest          []byte
	midRow, ended bool
}

func (r *rowReader) Read(p []byte) (n int, err error) {
	for n < len(p) && !r.ended {
		if len(r.rest) == 0 {
			piece, err := r.stream.ReadSlice('\n')
			if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
				return n, ErrDamaged
			}
			if r.ended = !r.midRow && string(piece) == endOfTable; r.ended {
				break
			}
			r.rest, r.midRow = piece, err != nil
		}
		copied := copy(p[n:], r.rest)
		n, r.rest = n+copied, r.rest[copied:]
	}
	if r.ended {
		return n, io.EOF
	}
	return n, nil
}
