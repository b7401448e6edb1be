package review

import "slices"

// ShaftsPerPage is as many revisions as one page opens.
const ShaftsPerPage = 25

// Paging is one page of a list of shafts. Pins are small, so a page knows them all.
type Paging struct {
	All []Pin
	// Number counts from 1.
	Number int
}

// PageOf is the page that has a shaft, or else the one with a number, or else the nearest.
func PageOf(all []Pin, number int, shaftID string) Paging {
	p := Paging{All: all}
	if i := slices.IndexFunc(all, func(pin Pin) bool { return pin.ShaftID == shaftID }); i >= 0 {
		number = 1 + i/ShaftsPerPage
	}
	p.Number = max(1, min(number, p.Pages()))
	return p
}

// Pages is the number of pages.
func (p Paging) Pages() int { return (len(p.All) + ShaftsPerPage - 1) / ShaftsPerPage }

// Paged reports whether there is more than this page.
func (p Paging) Paged() bool { return p.Pages() > 1 }

// Shown lists the page's shafts.
func (p Paging) Shown() []Pin {
	return p.All[(p.Number-1)*ShaftsPerPage : min(p.Number*ShaftsPerPage, len(p.All))]
}

// Shows reports whether a shaft is on the page.
func (p Paging) Shows(shaftID string) bool { return pinOf(p.Shown(), shaftID) != nil }

// Among keeps those pins, of any round, whose shafts are on the page.
func (p Paging) Among(pins []Pin) []Pin {
	return slices.DeleteFunc(slices.Clone(pins), func(pin Pin) bool { return !p.Shows(pin.ShaftID) })
}

// Union lists each shaft once, as the first list that has it pins it.
func Union(lists ...[]Pin) []Pin {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Concat(lists...), func(pin Pin) bool {
		again := seen[pin.ShaftID]
		seen[pin.ShaftID] = true
		return again
	})
}

// Differing lists the shafts that are new, changed or renamed, and then those that are gone.
func Differing(before, after []Pin) []Pin {
	return slices.DeleteFunc(Union(after, before), func(pin Pin) bool {
		was, is := pinOf(before, pin.ShaftID), pinOf(after, pin.ShaftID)
		return was != nil && is != nil && was.Digest == is.Digest && was.ShaftName == is.ShaftName
	})
}

// Failing keeps the pins that have a failed check, waived or not.
func Failing(pins []Pin) []Pin {
	return slices.DeleteFunc(slices.Clone(pins), func(pin Pin) bool { return len(pin.Failures) == 0 })
}

// Unwaived counts a pin's failed checks that have no waiver.
func (r *Review) Unwaived(pin *Pin) int {
	open := 0
	for _, fingerprint := range pin.Failures {
		if r.Waiver(pin.ShaftID, fingerprint) == nil {
			open++
		}
	}
	return open
}
