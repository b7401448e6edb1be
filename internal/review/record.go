// Package review holds the rules of checking and approving a design: what is
// signed, who may sign it, what stands in the way, and when it is a release.
// It has no database, clock or translated text.
package review

import (
	"strings"
	"time"

	"asiento/internal/auth"
)

// Person is who did something. UserID is empty for a person in another installation.
type Person struct {
	UserID   string `json:"user_id,omitempty"`
	UserName string `json:"user_name"`
}

// Imported reports whether the record came in a project file.
func (p Person) Imported() bool { return p.UserID == "" }

// same reports whether two records name one person.
func (p Person) same(other Person) bool {
	return p.UserID == other.UserID && (p.UserID != "" || p.UserName == other.UserName)
}

// Meaning is what a signature says. Its term is "meaning.<name>".
type Meaning string

// The meanings, in the order in which they are signed.
const (
	Checked  Meaning = "checked"
	Approved Meaning = "approved"
)

// Meanings lists the meanings in that order.
func Meanings() []Meaning { return []Meaning{Checked, Approved} }

// Pin ties one revision of a shaft into a round.
type Pin struct {
	ShaftID   string `json:"shaft_id"`
	ShaftName string `json:"shaft_name"`
	Number    int    `json:"number"` // the revision's
	Digest    string `json:"digest"` // the revision's
	// Failures are the fingerprints of the revision's failed checks.
	Failures []string `json:"failures"`
}

// Round is one submission of a review.
type Round struct {
	Round int    `json:"round"`
	Note  string `json:"note"`
	Person
	At   time.Time `json:"at"`
	Pins []Pin     `json:"pins" db:"-"`
}

// ChangeRequest sends a round back to the designer.
type ChangeRequest struct {
	Round  int    `json:"round"`
	Reason string `json:"reason"`
	Person
	At time.Time `json:"at"`
}

// Waiver accepts one failed check, with exactly the figures that it had.
type Waiver struct {
	ShaftID     string `json:"shaft_id"`
	Fingerprint string `json:"fingerprint"`
	PartID      string `json:"part_id"`
	Code        string `json:"code"`
	Reason      string `json:"reason"`
	OwnWork     bool   `json:"own_work"`
	Person
	At time.Time `json:"at"`
}

// Signature is a person's word on the content that has Digest.
type Signature struct {
	Round   int     `json:"round"`
	Meaning Meaning `json:"meaning"`
	Digest  string  `json:"digest"`
	// OwnWork says that the signer is among the authors, as a team of one may be.
	OwnWork bool `json:"own_work"`
	Person
	// Email and AddressProof are the signer's at the time. Without Email, neither was recorded.
	Email        string            `json:"email,omitempty"`
	AddressProof auth.AddressProof `json:"address_proof,omitempty"`
	At           time.Time         `json:"at"`
}

// Release is an approved round.
type Release struct {
	Number      int    `json:"number"`
	ReviewID    string `json:"review_id"`
	Round       int    `json:"round"`
	ProjectName string `json:"project_name"`
	Digest      string `json:"digest"`
	// Checks and Approvals are the numbers of signatures that it needed.
	Checks    int       `json:"checks"`
	Approvals int       `json:"approvals"`
	At        time.Time `json:"at"`
}

// Letter names the release with that number: A to Z, then AA, AB and so on.
func Letter(number int) string {
	var letters string
	for ; number > 0; number = (number - 1) / 26 {
		letters = string(rune('A'+(number-1)%26)) + letters
	}
	return letters
}

// ParseLetter is the inverse of Letter, in either case. It gives 0 for any other text.
func ParseLetter(letters string) int {
	const longest = 6 // keeps the number within 32 bits
	if len(letters) > longest || strings.ContainsFunc(letters, func(r rune) bool { return r > 'z' }) {
		return 0
	}
	number := 0
	for _, r := range strings.ToUpper(letters) {
		if r < 'A' || r > 'Z' {
			return 0
		}
		number = number*26 + int(r-'A') + 1
	}
	return number
}
