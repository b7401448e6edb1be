package editor

import (
	"cmp"
	"maps"
	"slices"

	"asiento/internal/form"
	"asiento/internal/i18n"
)

// Block is a group of inputs, with the rows of any lists that belong to it.
type Block struct {
	form.Group
	Rows []Row
	// Lists are those to which the block offers to add a row.
	Lists []string
}

// Row is a force, a gear, a load case or the like. Its title is the message
// "row.<List>", or Title for one that cannot be removed.
type Row struct {
	List, ID, Title string
	Inputs          []form.Input
}

// Heading is the row's title in a language.
func (r *Row) Heading(l i18n.Lang) string {
	if r.List == "" {
		return cmp.Or(r.Title, l.T("row.cases"))
	}
	return l.T("row." + r.List)
}

// All lists the block's own inputs and those of its rows.
func (b *Block) All() []form.Input {
	all := slices.Clip(b.Inputs)
	for i := range b.Rows {
		all = append(all, b.Rows[i].Inputs...)
	}
	return all
}

func blocksOf(groups []form.Group) []Block {
	blocks := make([]Block, len(groups))
	for i, g := range groups {
		blocks[i].Group = g
	}
	return blocks
}

// Blocks lays out the part that is shown.
func (ed *Editor) Blocks() []Block { return ed.BlocksOf(ed.Part) }

// BlocksOf lays out any part.
func (ed *Editor) BlocksOf(part string) []Block {
	blocks := ed.everyBlockOf(part)
	for i := range blocks {
		b := &blocks[i]
		b.Inputs = form.Offered[design](ed.Form, ed.Edition, b.Inputs)
		for j := range b.Rows {
			b.Rows[j].Inputs = form.Offered[design](ed.Form, ed.Edition, b.Rows[j].Inputs)
		}
	}
	return blocks
}

// everyBlockOf has the inputs of all editions.
func (ed *Editor) everyBlockOf(part string) []Block {
	if p := ed.Design.Position(part); p != nil {
		return ed.positionBlocks(p)
	}
	if s := ed.Design.Seat(part); s != nil {
		return ed.seatBlocks(s)
	}
	return ed.shaftBlocks()
}

// Parts lists the active positions, the other seats and the whole shaft.
func (ed *Editor) Parts() []string {
	var parts []string
	for i := range ed.Design.Positions {
		if p := &ed.Design.Positions[i]; !p.Archived {
			parts = append(parts, p.ID)
		}
	}
	return append(append(parts, ed.Form.Values[Seats]...), ShaftPart)
}

// Hidden is a value that the page carries without showing it.
type Hidden struct{ Name, Value string }

// Hidden lists every value that neither the blocks nor Origins have, so that one form holds the whole design.
func (ed *Editor) Hidden(shown []Block) []Hidden {
	rest := maps.Clone(ed.Form.Values)
	maps.DeleteFunc(rest, func(name string, _ []string) bool { return isOrigin(name) })
	for i := range shown {
		for _, in := range shown[i].All() {
			delete(rest, in.Name)
		}
	}
	var hidden []Hidden
	for _, name := range slices.Sorted(maps.Keys(rest)) {
		for _, value := range rest[name] {
			hidden = append(hidden, Hidden{name, value})
		}
	}
	return hidden
}

// Place says where on the page a field is.
type Place struct {
	Part string
	// Row is the name of the bearing or other row that has the field; empty for the shaft itself.
	Row   string
	Input form.Input
}

// Locate finds a field by its name in the form, on the part that is shown if it is there.
func (ed *Editor) Locate(field string) Place {
	place := Place{Part: ed.Part, Input: form.Input{Name: field, Label: "field.other"}}
	parts := []string{ed.Part, ShaftPart}
	if list, id, ok := rowOfField(field); ok {
		place.Row, parts = ed.Form.Get(rowPrefix(list, id)+"name"), []string{id}
		if field == rowPrefix(Positions, id)+archivedField().Name {
			place.Input.Label, place.Input.Kind = archivedField().Label, form.FlagInput
		}
	}
	for _, part := range parts {
		for _, b := range ed.BlocksOf(part) {
			inputs := b.All()
			if i := slices.IndexFunc(inputs, func(in form.Input) bool { return in.Name == field }); i >= 0 {
				place.Input = inputs[i]
				if place.Part = part; !slices.Contains(ed.Parts(), part) {
					place.Part = ShaftPart
				}
				return place
			}
		}
	}
	return place
}
