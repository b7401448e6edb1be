package edition

import (
	"bytes"
	"slices"
	"testing"

	"asiento/internal/calc/trace"
	"asiento/internal/i18n"
)

func TestEveryChangeIsInheritedAndExplained(t *testing.T) {
	if len(iso1.Changes())+len(classic1.Changes()) > 0 || !slices.Equal(classic2.Changes(), iso2.Changes()) || len(iso2.ChangesOver(iso1)) == 0 {
		t.Errorf("the changes are %v, %v, %v and %v", iso1.Changes(), classic1.Changes(), iso2.Changes(), classic2.Changes())
	}
	for _, c := range Default().Changes() {
		if !i18n.Has(c.Message()) {
			t.Errorf("%s has no sentence", c)
		}
	}
	if iso1.Newest() != iso2 || classic1.Newest() != classic2 || classic2.Newest() != classic2 {
		t.Error("an edition is succeeded by one of another line")
	}
}

func TestClassic2DiffersFrom2026v2AsClassic1DoesFrom2026v1(t *testing.T) {
	for _, name := range iso2.TableNames() {
		want := iso2
		if name == "iso281_a1" || name == "iso286_it_grades" {
			want = classic1
		}
		if !bytes.Equal(classic2.file(name), want.file(name)) {
			t.Errorf("%s is not that of %s", name, want.Name)
		}
	}
}

// colour stands for a choice that gained a value with a change.
type colour string

func (c colour) KnownTo(e *Edition) bool { return c == "red" || c == "blue" && e.Has(SeatLimits) }

func TestAnEditionRefusesAndHidesAChoiceThatItDoesNotKnow(t *testing.T) {
	type row struct {
		Colour colour `json:"colour"`
	}
	type input struct {
		Rows []row `json:"rows"`
	}
	in := &input{Rows: []row{{"red"}, {"blue"}, {"green"}}}
	if r := trace.Refusals(CheckInput(iso1, in)); len(r) != 1 || r[0].Field != "rows.1.colour" {
		t.Errorf("2026.1 refuses %v", r)
	}
	if err := CheckInput(iso2, in); err != nil {
		t.Error(err)
	}
	if Offers[input](iso1, "rows.x.colour", "blue") || !Offers[input](iso1, "rows.x.colour", "red") || !Offers[input](iso2, "rows.x.colour", "blue") {
		t.Error("a choice is offered by the wrong edition")
	}
}
