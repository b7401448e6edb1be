// Package edition holds the versioned tables. An edition names one frozen set
// of them and one version of the method; once released it never changes.
//
// The tables are CSV files under data/<edition>/. An edition that has a base
// holds only the files that differ from it, and names its changes of method.
package edition

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"asiento/internal/calc/trace"
)

//go:embed data
var data embed.FS

// Edition is one frozen set of tables, and one version of the method.
type Edition struct {
	Name string
	// Released is set once users may have stored results under it. From then on nothing in it may change.
	Released bool
	// Corrections are the notices of faults found since its release.
	Corrections []Correction

	// base gives the tables and changes that the edition does not have of its own.
	base    *Edition
	changes []Change
	// keeps is an edition whose own tables go before those of the base.
	keeps *Edition
	// line is shared by the editions that follow the same standards.
	line string
	slot int
}

var (
	iso1     = &Edition{Name: "2026.1", Released: true, line: "iso", slot: 0, Corrections: correctionsOfFirst("2026.2")}
	classic1 = &Edition{Name: "classic.1", Released: true, line: "classic", slot: 1, base: iso1, Corrections: correctionsOfFirst("classic.2")}
	iso2     = &Edition{Name: "2026.2", line: "iso", slot: 2, base: iso1, changes: changesOf2026v2}
	classic2 = &Edition{Name: "classic.2", line: "classic", slot: 3, base: iso2, keeps: classic1}

	// all has the newest first.
	all = [...]*Edition{iso2, classic2, iso1, classic1}
)

// Default is the edition of new projects.
func Default() *Edition { return all[0] }

// Newest is the latest edition that follows the same standards, which may be the edition itself.
func (e *Edition) Newest() *Edition {
	return all[slices.IndexFunc(all[:], func(other *Edition) bool { return other.line == e.line })]
}

// All lists the editions, the default first.
func All() []*Edition { return slices.Clone(all[:]) }

// Names lists the editions' names, the default first.
func Names() []string {
	names := make([]string, len(all))
	for i, e := range all {
		names[i] = e.Name
	}
	return names
}

// Named finds an edition; the empty name is the default.
func Named(name string) (*Edition, error) {
	if name == "" {
		return Default(), nil
	}
	if i := slices.Index(Names(), name); i >= 0 {
		return all[i], nil
	}
	return nil, trace.OneOf("edition", name, Names()...)
}

// folders lists where the edition's tables are, in the order in which they are searched.
func (e *Edition) folders() []string {
	var folders []string
	for layer := e; layer != nil; layer = layer.base {
		folders = append(folders, "data/"+layer.Name)
		if layer.keeps != nil {
			folders = append(folders, "data/"+layer.keeps.Name)
		}
	}
	return folders
}

// HasTable reports whether the edition has a table.
func (e *Edition) HasTable(name string) bool { return slices.Contains(*tableNames.For(e), name) }

var tableNames = Derive((*Edition).TableNames)

// TableNames lists the edition's tables in alphabetical order.
func (e *Edition) TableNames() []string {
	var names []string
	for _, folder := range e.folders() {
		entries, _ := fs.ReadDir(data, folder) // an edition may hold no table of its own
		for _, entry := range entries {
			names = append(names, entry.Name()[:len(entry.Name())-len(".csv")])
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// file returns a table's bytes. Table names are constants of the program, so
// a missing one is a bug and panics.
func (e *Edition) file(name string) []byte {
	for _, folder := range e.folders() {
		if content, err := data.ReadFile(folder + "/" + name + ".csv"); err == nil {
			return content
		}
	}
	panic(fmt.Sprintf("edition %s has no table %s", e.Name, name))
}

// Hash is the SHA-256 over the edition's name and all its tables.
func (e *Edition) Hash() string { return *hashes.For(e) }

var hashes = Derive(func(e *Edition) string {
	sum := sha256.New()
	sum.Write([]byte(e.Name + "\n"))
	for _, name := range e.TableNames() {
		content := e.file(name)
		sum.Write(fmt.Appendf(nil, "%s %d\n", name, len(content)))
		sum.Write(content)
	}
	return hex.EncodeToString(sum.Sum(nil))
})

// Derived is a value worked out from an edition's tables, once and on first use.
type Derived[T any] struct {
	build func(*Edition) T
	slots [len(all)]struct {
		once  sync.Once
		value T
	}
}

// Derive declares how a package reads its tables into typed form.
func Derive[T any](build func(*Edition) T) *Derived[T] { return &Derived[T]{build: build} }

// For returns the value for an edition. Callers must not change it.
func (d *Derived[T]) For(e *Edition) *T {
	slot := &d.slots[e.slot]
	slot.once.Do(func() { slot.value = d.build(e) })
	return &slot.value
}
