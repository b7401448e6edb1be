package projectfile

import (
	"slices"
	"strings"
	"testing"
)

func TestWhoeverSavedARevisionIsAnAuthorByNameAtLeast(t *testing.T) {
	listed := Author{"a", "Listed", strings.Repeat("0a", 32)}
	f := File{Shafts: []Shaft{{ID: "a"}, {ID: "b"}}, Authors: []Author{listed}, Revisions: []Revision{
		{ShaftID: "a", AuthorName: "Listed"}, {ShaftID: "a", AuthorName: "Other"}, {ShaftID: "a", AuthorName: "Other"}, {ShaftID: "b", AuthorName: "Listed"},
	}}
	if got := f.AllAuthors(); f.checkAuthors() != nil || !slices.Equal(got, []Author{listed, {"a", "Other", ""}, {"b", "Listed", ""}}) {
		t.Errorf("the authors are %v", got)
	}
	for _, bad := range []Author{{"c", "Listed", ""}, {"a", "Listed", "0a"}, {"a", "Listed", strings.Repeat("0A", 32)}} {
		if f.Authors[0] = bad; f.checkAuthors() == nil {
			t.Errorf("%v is accepted", bad)
		}
	}
}
