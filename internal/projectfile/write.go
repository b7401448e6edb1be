package projectfile

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"iter"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"asiento/internal/calc/edition"
)

// Write completes an outline with format, editions and digest, and writes the
// file, a revision to a line. calculations are in the order of f.Revisions.
func Write(w io.Writer, f *File, calculations iter.Seq[Calculation]) error {
	f.Format, f.Version, f.Digest, f.Editions = Format, Version, "", f.editions()
	outline, err := Marshal(f)
	if err == nil {
		f.Digest, err = sum(outline)
	}
	if err != nil {
		return err
	}
	head := *f
	head.Revisions = nil
	text, err := Marshal(&head)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 64<<10) // it keeps its first error for Flush
	_, _ = out.Write(bytes.TrimSuffix(text, []byte("}")))
	if len(f.Revisions) > 0 {
		err = writeRevisions(out, f.Revisions, calculations)
	}
	_, _ = out.WriteString("}\n")
	return errors.Join(err, out.Flush())
}

func writeRevisions(out *bufio.Writer, revisions []Revision, calculations iter.Seq[Calculation]) error {
	joint := `,"revisions":[` + "\n"
	for c := range calculations {
		if len(revisions) == 0 {
			return errors.New("more calculations than revisions")
		}
		r := revisions[0]
		r.Calculation, revisions = c, revisions[1:]
		text, err := Marshal(&r)
		if err != nil {
			return err
		}
		_, _ = out.WriteString(joint)
		if _, err := out.Write(text); err != nil {
			return err
		}
		joint = ",\n"
	}
	if len(revisions) > 0 {
		return errors.New("fewer calculations than revisions")
	}
	return out.WriteByte(']')
}

// editionNames lists the editions that the project and its revisions name.
func (f *File) editionNames() []string {
	names := []string{f.Project.Edition}
	for i := range f.Revisions {
		names = append(names, f.Revisions[i].Edition)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (f *File) editions() []Edition {
	var list []Edition
	for _, name := range f.editionNames() {
		used := Edition{Name: name}
		if e, err := edition.Named(name); err == nil {
			used.Hash = e.Hash()
		}
		list = append(list, used)
	}
	return list
}

// sum is the SHA-256 of an outline without its digest, in the canonical JSON of RFC 8785.
func sum(outline jsontext.Value) (string, error) {
	if err := outline.Canonicalize(); err != nil {
		return "", err
	}
	hash := sha256.Sum256(outline)
	return hex.EncodeToString(hash[:]), nil
}
