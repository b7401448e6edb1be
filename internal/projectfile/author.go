package projectfile

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"
)

// Author is someone whose work is in a shaft, and who therefore may not sign it wherever it is imported.
type Author struct {
	ShaftID string `json:"shaft_id" text:"id"`
	Name    string `json:"name" text:"name"`
	// EmailSHA256 is empty for one who is known by name alone.
	EmailSHA256 string `json:"email_sha256,omitempty" doc:"Of the e-mail address in lower case, as lower-case hexadecimal."`
}

// AllAuthors is Authors, and by name alone whoever saved a revision but is not among them.
func (f *File) AllAuthors() []Author {
	all, named := slices.Clone(f.Authors), map[Author]bool{}
	for _, a := range all {
		named[Author{ShaftID: a.ShaftID, Name: a.Name}] = true
	}
	for i := range f.Revisions {
		if a := (Author{ShaftID: f.Revisions[i].ShaftID, Name: f.Revisions[i].AuthorName}); !named[a] {
			all, named[a] = append(all, a), true
		}
	}
	return all
}

func (f *File) checkAuthors() error {
	shafts := map[string]bool{}
	for _, s := range f.Shafts {
		shafts[s.ID] = true
	}
	for i, a := range f.Authors {
		if !shafts[a.ShaftID] || a.EmailSHA256 != "" && !isSHA256(a.EmailSHA256) {
			return damaged("authors." + strconv.Itoa(i))
		}
	}
	return nil
}

func isSHA256(text string) bool {
	sum, err := hex.DecodeString(text)
	return err == nil && len(sum) == sha256.Size && hex.EncodeToString(sum) == text
}
