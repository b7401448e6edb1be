package edition

import (
	"bytes"
	"slices"
	"strings"

	"asiento/internal/calc/trace"
)

// File gives the bytes of a table that Hash covers, and reports whether the edition has it.
func (e *Edition) File(table string) ([]byte, bool) {
	if !e.HasTable(table) {
		return nil, false
	}
	return e.file(table), true
}

// Tables gives every table, in alphabetical order. Callers must not change them.
func (e *Edition) Tables() []*Table { return *tables.For(e) }

var tables = Derive(func(e *Edition) []*Table {
	var list []*Table
	for _, name := range e.TableNames() {
		list = append(list, e.Table(name))
	}
	return list
})

// Statuses lists the statuses, from best to worst.
func Statuses() []trace.Status {
	return []trace.Status{trace.TwoSources, trace.OneSource, trace.Ruling, trace.Recalled}
}

// Status is the status in a cell; empty if that column holds figures, or the cell nothing.
func (r Row) Status(column string) trace.Status {
	if !strings.HasPrefix(column, "status") || !r.Has(column) {
		return ""
	}
	return r.CiteColumn(column).Status
}

// Count is the number of rows whose worst status is the one given.
func (t *Table) Count(status trace.Status) int {
	n, order := 0, Statuses()
	for _, r := range t.Rows {
		worst := -1
		for _, column := range t.Columns {
			worst = max(worst, slices.Index(order, r.Status(column)))
		}
		if worst >= 0 && order[worst] == status {
			n++
		}
	}
	return n
}

// Difference is how one table differs between two editions.
type Difference struct {
	Table string
	// Keys are the columns that tell the rows apart; Columns those in which figures differ.
	Keys, Columns []string
	Rows          []RowDifference
}

// RowDifference has a cell for each of Keys, and for each of Columns on both sides. A side that lacks the row has empty cells.
type RowDifference struct{ Key, Here, There []string }

// TablesOver lists the tables that the edition has and another lacks.
func (e *Edition) TablesOver(other *Edition) []string {
	return slices.DeleteFunc(e.TableNames(), other.HasTable)
}

// Differences lists the tables that both editions have and that are not the same, with the rows whose figures differ.
func (e *Edition) Differences(other *Edition) []Difference {
	var list []Difference
	for _, name := range e.TableNames() {
		if there, both := other.File(name); both && !bytes.Equal(e.file(name), there) {
			list = append(list, difference(name, e.Table(name), other.Table(name)))
		}
	}
	return list
}

func difference(name string, here, there *Table) Difference {
	columns := union(here.Columns, there.Columns)
	n := 1
	for n < len(columns) && (columns[n] == "up_to_mm" || !here.toldApartBy(columns[:n]) || !there.toldApartBy(columns[:n])) {
		n++
	}
	d := Difference{Table: name, Keys: columns[:n]}
	keys := union(here.keys(d.Keys), there.keys(d.Keys))
	differs := func(key string, columns ...string) bool {
		return !slices.Equal(here.find(d.Keys, key).cells(columns), there.find(d.Keys, key).cells(columns))
	}
	for _, column := range columns[n:] {
		figures := column != "sources" && !strings.HasPrefix(column, "status")
		if figures && slices.ContainsFunc(keys, func(key string) bool { return differs(key, column) }) {
			d.Columns = append(d.Columns, column)
		}
	}
	for _, key := range keys {
		if differs(key, slices.Concat(d.Keys, d.Columns)...) {
			d.Rows = append(d.Rows, RowDifference{
				Key: strings.Split(key, "\n"), Here: here.find(d.Keys, key).cells(d.Columns), There: there.find(d.Keys, key).cells(d.Columns),
			})
		}
	}
	return d
}

// cells leaves empty what the row lacks; the zero Row lacks everything.
func (r Row) cells(columns []string) []string {
	cells := make([]string, len(columns))
	for i, column := range columns {
		if r.table != nil && slices.Contains(r.table.Columns, column) {
			cells[i] = r.Text(column)
		}
	}
	return cells
}

func (t *Table) keys(columns []string) []string {
	keys := make([]string, len(t.Rows))
	for i, r := range t.Rows {
		keys[i] = strings.Join(r.cells(columns), "\n")
	}
	return keys
}

func (t *Table) toldApartBy(columns []string) bool {
	return len(union(nil, t.keys(columns))) == len(t.Rows)
}

func (t *Table) find(columns []string, key string) Row {
	if i := slices.Index(t.keys(columns), key); i >= 0 {
		return t.Rows[i]
	}
	return Row{}
}

// union is a, followed by what only b has.
func union(a, b []string) []string {
	all := slices.Clone(a)
	for _, s := range b {
		if !slices.Contains(all, s) {
			all = append(all, s)
		}
	}
	return all
}
