package frozen

import (
	"errors"
	"fmt"
	"hash/crc32"
	"reflect"
	"slices"
	"strings"
	"testing"

	"asiento/internal/calc"
	"asiento/internal/calc/bearing"
	"asiento/internal/calc/designtest"
	"asiento/internal/calc/edition"
)

// effort is the fewest designs that a set gets, and how many generated ones are looked through.
type effort struct{ size, searched int }

// freeze brings an edition's files up to date. It only appends to those of a
// released edition, and only while all that they hold is reproduced.
func freeze(dir string, e *edition.Edition, work effort) error {
	stored, err := readSet(dir, e)
	if err != nil {
		return err
	}
	c := &chooser{e: e, seen: map[string]int{}, taken: map[string]bool{}}
	if e.Released {
		err = c.resume(dir, stored)
	} else {
		c.restart(stored)
	}
	if err != nil {
		return fmt.Errorf("%s is released, so nothing was written: %w", e.Name, err)
	}
	if err := errors.Join(c.addDesigns(work), c.addMeasurements()); err != nil {
		return err
	}
	return c.write(dir, e)
}

// chooser adds to a set what shows something new.
type chooser struct {
	set
	e     *edition.Edition
	seen  map[string]int
	taken map[string]bool
	// waiting are the designs that were chosen, and have no line yet.
	waiting []candidate
}

type candidate struct {
	input  string
	traits traits
	always bool
}

// resume starts from a stored set, line for line.
func (c *chooser) resume(dir string, stored *set) error {
	if dir == shipped {
		if err := checkPins(dir, c.e); err != nil {
			return err
		}
	}
	if len(stored.designs)+len(stored.digests)+len(stored.measurements) == 0 {
		c.restart(stored)
		return nil
	}
	if err := stored.drift(c.e); err != nil {
		return err
	}
	c.set = *stored
	for _, input := range stored.designs {
		d, _ := decode(input) // drift has evaluated all of these
		result, _ := calc.Evaluate(c.e, d)
		c.count(designTraits(d, result), 1)
		c.taken[asTyped(d)] = true
	}
	for _, line := range stored.measurements {
		_, _, result, _ := stored.reassess(c.e, line)
		c.count(measuredTraits(result), 1)
	}
	return nil
}

// restart keeps the stored designs that the edition still accepts, with new digests.
func (c *chooser) restart(stored *set) {
	c.digests = []string{hashLine(c.e)}
	for _, input := range stored.designs {
		if d, err := decode(input); err == nil {
			c.offer(d, true)
		}
	}
}

func (c *chooser) addDesigns(work effort) error {
	steering, errSteering := steeringDesigns()
	cases, errCases := workedCases()
	if err := errors.Join(errSteering, errCases); err != nil {
		return err
	}
	for _, d := range steering {
		c.offer(d, true)
	}
	for _, d := range cases {
		c.offer(d, false)
	}
	first := uint64(crc32.ChecksumIEEE([]byte(c.e.Name)))
	for i := range uint64(work.searched) {
		if i%10 == 0 {
			c.offer(generate(first+i/10), false)
		} else {
			c.offer(designtest.Unusual(first+i), false)
		}
	}
	c.tryUnseenInputs(first, work.searched/40)
	c.thin()
	for seed := first; len(c.designs)+len(c.waiting) < work.size; seed++ {
		c.offer(generate(seed), true)
	}
	for _, next := range c.waiting {
		line, err := digestLine(c.e, len(c.designs), next.input)
		if err != nil {
			return fmt.Errorf("seal %s: %w", next.input, err)
		}
		c.designs, c.digests = append(c.designs, next.input), append(c.digests, line)
	}
	return nil
}

// tryUnseenInputs puts each number and switch that the generators do not know into some of their designs.
func (c *chooser) tryUnseenInputs(first uint64, tries int) {
	unseen := slices.DeleteFunc(members("design", reflect.TypeFor[calc.Design]()), func(path string) bool {
		return c.seen[path] >= wanted || strings.Contains(path, ".listed.")
	})
	for _, path := range unseen {
		for i := range uint64(tries) {
			d, figures := designtest.Unusual(first+i), []float64{0.05, 0.5, 1, 2, 3, 10, 60, 130, 900, 20000}
			if setMember("design", reflect.ValueOf(d).Elem(), path, figures[i%uint64(len(figures))]) {
				c.offer(d, false)
			}
		}
	}
}

// thin drops the waiting designs that later ones have made needless.
func (c *chooser) thin() {
	c.waiting = slices.DeleteFunc(c.waiting, func(next candidate) bool {
		if next.always {
			return false
		}
		c.count(next.traits, -1)
		needed := c.wants(next.traits)
		if needed {
			c.count(next.traits, 1)
		}
		return !needed
	})
}

// offer chooses a design that the edition accepts and the set lacks: always, or if it
// has a trait that is still wanted or, in a run with -coverpkg, runs a new statement.
func (c *chooser) offer(d *calc.Design, always bool) {
	covered := testing.Coverage()
	result, err := calc.Evaluate(c.e, d)
	if err != nil {
		return
	}
	always = always || testing.Coverage() > covered
	found := designTraits(d, result)
	if !always && !c.wants(found) || c.taken[asTyped(d)] {
		return
	}
	c.waiting, c.taken[asTyped(d)] = append(c.waiting, candidate{encode(d), found, always}), true
	c.count(found, 1)
}

// asTyped is a design without the catalogue's figures, so that a change of the catalogue does not make it a new one.
func asTyped(d *calc.Design) string {
	typed := *d
	typed.Positions = slices.Clone(d.Positions)
	for i := range typed.Positions {
		typed.Positions[i].Listed = bearing.Bearing{}
	}
	return encode(&typed)
}

// addMeasurements offers one measurement of each seat of each design.
func (c *chooser) addMeasurements() error {
	for i, input := range c.designs {
		revision, result, err := seal(c.e, input)
		if err != nil {
			return err
		}
		for j := range result.Positions {
			p := &result.Positions[j]
			for k, s := range p.Seats() {
				seed := uint64(100*i + 2*j + k)
				measured := designtest.Measurement(seed, s)
				if measured == nil {
					continue
				}
				m := measurement{Design: i + 1, PositionID: p.ID, Ring: s.Ring, Measured: *measured}
				if (i+j)%2 == 0 {
					m.Mate = designtest.Measurement(seed+50, p.Seats()[1-k])
				}
				c.offerMeasurement(&revision, m)
			}
		}
	}
	return nil
}

func (c *chooser) offerMeasurement(revision *calc.Record, m measurement) {
	digest, result, err := m.assess(revision)
	if err != nil {
		return
	}
	m.Digest = digest
	if found := measuredTraits(result); c.wants(found) && !slices.Contains(c.measurements, encode(m)) {
		c.measurements = append(c.measurements, encode(m))
		c.count(found, 1)
	}
}

// wanted is how often each trait should be in a set. In one design alone, rounding may hide a small drift.
const wanted = 2

func (c *chooser) wants(found traits) bool {
	for trait := range found {
		if c.seen[trait] < wanted {
			return true
		}
	}
	return false
}

func (c *chooser) count(found traits, by int) {
	for trait := range found {
		c.seen[trait] += by
	}
}
