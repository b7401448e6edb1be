package calc

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"asiento/internal/calc/edition"
)

// Record is what a revision stores: enough to work the result out again, and to prove it.
type Record struct {
	Edition string          `json:"edition"`
	Input   json.RawMessage `json:"input"`
	Result  json.RawMessage `json:"result"`
	Digest  string          `json:"digest"`
}

// Seal evaluates a design and makes its record, whose digest is its [Record.Sum].
func Seal(e *edition.Edition, d *Design) (Record, *Result, error) { return new(Workspace).Seal(e, d) }

// Seal is [Seal] for a result that lasts until [Borrow] returns. The record lasts.
func (w *Workspace) Seal(e *edition.Edition, d *Design) (Record, *Result, error) {
	result, err := w.Evaluate(e, d)
	if err != nil {
		return Record{}, nil, err
	}
	r := Record{Edition: e.Name}
	if r.Input, err = json.Marshal(d.under(e)); err != nil {
		return Record{}, nil, fmt.Errorf("encode the design: %w", err)
	}
	if r.Result, err = result.canonical(); err != nil {
		return Record{}, nil, fmt.Errorf("encode the result: %w", err)
	}
	input, err := canonical(r.Input)
	sum := sha256.New()
	for _, piece := range [][]byte{recordHead(e), input, []byte(`,"result":`), r.Result, []byte(`}`)} {
		sum.Write(piece)
	}
	r.Digest = hex.EncodeToString(sum.Sum(nil))
	return r, result, err
}

func recordHead(e *edition.Edition) []byte {
	return fmt.Appendf(nil, `{"edition":%q,"edition_hash":%q,"input":`, e.Name, e.Hash())
}

// Sum is the SHA-256 of {"edition", "edition_hash", "input", "result"} in the
// canonical JSON of RFC 8785, so neither spacing nor the order of members matters.
func (r *Record) Sum() (string, error) {
	e, err := edition.Named(r.Edition)
	if err != nil {
		return "", err
	}
	whole := jsontext.Value(slices.Concat(recordHead(e), r.Input, []byte(`,"result":`), r.Result, []byte(`}`)))
	if err := whole.Canonicalize(); err != nil {
		return "", fmt.Errorf("put the record in canonical form: %w", err)
	}
	sum := sha256.Sum256(whole)
	return hex.EncodeToString(sum[:]), nil
}

// Design decodes the input. A member that this release does not know is an error, not skipped.
func (r *Record) Design() (*Design, error) {
	var d Design
	decoder := json.NewDecoder(bytes.NewReader(r.Input))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&d); err != nil {
		return nil, fmt.Errorf("decode the stored design: %w", err)
	}
	return &d, nil
}

// Open decodes the input and the result as they were stored.
func (r *Record) Open() (*Design, *Result, error) {
	d, err := r.Design()
	if err != nil {
		return nil, nil, err
	}
	var result Result
	if err := json.Unmarshal(r.Result, &result); err != nil {
		return nil, nil, fmt.Errorf("decode the stored result: %w", err)
	}
	return d, &result, nil
}
