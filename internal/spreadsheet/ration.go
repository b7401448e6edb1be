package spreadsheet

import (
	"errors"
	"io"
)

// maxPieceBytes is the most that one row of text, or one tag or cell of a workbook, may take.
const maxPieceBytes = 100 << 10

var errPieceTooLong = errors.New("a row or tag is too long")

// rationed feeds a parser that builds each piece whole, and so could not be stopped within one.
type rationed struct {
	io.Reader
	// taken counts the bytes since the reader of the pieces last set it to zero.
	taken int
}

func (r *rationed) Read(p []byte) (int, error) {
	if r.taken > maxPieceBytes {
		return 0, errPieceTooLong
	}
	n, err := r.Reader.Read(p)
	r.taken += n
	return n, err
}
