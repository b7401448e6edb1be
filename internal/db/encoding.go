package db

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"golang.org/x/text/encoding/charmap"
)

// Up to lastLaxSchema, Asiento took any database and left the client encoding alone. It always sent UTF-8, which a
// server with another encoding took for that one: "ñ" became the two letters "Ã±". Reading undid this, so pages
// looked right. But whatever the server worked out from the text is wrong: the audit trail's hashes, and the search.
// Such text is called misread here.
const lastLaxSchema = 11

const (
	utf8Encoding = "UTF8"
	noEncoding   = "SQL_ASCII" // with which PostgreSQL converts nothing

	createUTF8 = "CREATE DATABASE name ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0"
	wayOut     = "Nothing was changed. To get the data out whole, run asiento backup FILE with this program and the same DATABASE_URL, " +
		"then asiento restore FILE and asiento verify on a new database (" + createUTF8 + "). Do not use pg_dump or an earlier backup: they spoil accents"
)

func (c lone) serverEncoding() string { return c.PgConn().ParameterStatus("server_encoding") }

// checkEncoding refuses a database that is not UTF8, or whose text was misread.
func (c lone) checkEncoding(ctx context.Context, schema int) error {
	switch encoding := c.serverEncoding(); {
	case encoding != utf8Encoding && schema == 0:
		return fmt.Errorf("the database has the encoding %s, and Asiento needs UTF8: use a new one (%s)", encoding, createUTF8)
	case encoding != utf8Encoding:
		return fmt.Errorf("the database has the encoding %s, and Asiento needs UTF8. %s", encoding, wayOut)
	}
	misread, err := c.misreadAs(ctx, schema)
	if err != nil || misread == "" {
		return err
	}
	return fmt.Errorf("an earlier Asiento wrote this database with client_encoding %s instead of UTF8. %s", misread, wayOut)
}

// misreadAs is the encoding that the server took an earlier Asiento's text for. It is empty if the text is sound.
func (c lone) misreadAs(ctx context.Context, schema int) (string, error) {
	taken := c.defaultEncoding
	if taken == noEncoding || c.serverEncoding() == noEncoding {
		taken = c.serverEncoding()
	}
	switch {
	case taken == utf8Encoding || schema == 0 || schema > lastLaxSchema:
		return "", nil
	case c.serverEncoding() != utf8Encoding:
		return taken, nil
	}
	// The setting may be younger than the data. Misread text gives UTF-8 when it is converted back, and sound text hardly ever does.
	rows, _ := c.Query(ctx, `
		SELECT convert_to(t, $1) FROM (
			SELECT concat_ws(' ', actor_name, subject, detail) FROM audit_trail
			UNION ALL SELECT name FROM users UNION ALL SELECT body FROM comments
			UNION ALL SELECT description FROM projects UNION ALL SELECT note || input::text FROM shaft_revisions) texts (t)
		WHERE octet_length(t) > length(t) LIMIT 100`, taken) // the error comes with the rows
	samples, err := pgx.CollectRows(rows, pgx.RowTo[[]byte])
	const untranslatable = "22P05"
	if e, ok := errors.AsType[*pgconn.PgError](err); ok && e.Code == untranslatable {
		return "", nil
	}
	if err != nil || len(samples) == 0 || slices.ContainsFunc(samples, func(text []byte) bool { return !utf8.Valid(text) }) {
		return "", err
	}
	return taken, nil
}

// misreadRows passes on the rows of COPY, one to a Write, that were read in the encoding that they were taken for.
// They are then UTF-8 again. A value that is not was stored rightly, by a restore or another program, and is converted.
type misreadRows struct {
	out      io.Writer
	encoding string
}

func (m misreadRows) Write(row []byte) (int, error) {
	letters := map[string]*charmap.Charmap{"LATIN1": charmap.ISO8859_1, "LATIN9": charmap.ISO8859_15, "WIN1252": charmap.Windows1252}[m.encoding]
	values := bytes.Split(row, []byte("\t"))
	for i, value := range values {
		if utf8.Valid(value) {
			continue
		}
		if letters == nil {
			return 0, fmt.Errorf("the value %.60q is not UTF-8, so Asiento did not write it: correct it, and take the backup again", value)
		}
		var err error
		if values[i], err = letters.NewDecoder().Bytes(value); err != nil {
			return 0, err
		}
	}
	_, err := m.out.Write(bytes.Join(values, []byte("\t")))
	return len(row), err
}
