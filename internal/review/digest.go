package review

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"time"
)

// Sum is SHA-256 over fields, each written as its length in bytes, a colon, itself and a line feed.
func Sum(fields ...string) string {
	text := make([]byte, 0, 512)
	for _, field := range fields {
		text = fmt.Appendf(text, "%d:%s\n", len(field), field)
	}
	hash := sha256.Sum256(text)
	return hex.EncodeToString(hash[:])
}

// sumOfSet is Sum for a head that is followed by members in no particular order.
func sumOfSet(members []string, head ...string) string {
	return Sum(append(head, slices.Sorted(slices.Values(members))...)...)
}

// Stamp is a time as a field of a Sum.
func Stamp(t time.Time) string { return t.UTC().Format(time.RFC3339Nano) }

// Digest is what a signature signs: each pinned shaft's name and revision
// digest, with the waivers of its failures. It holds no id and no revision
// number, so it is the same for a restored revision and in another
// installation. Waivers that match no failure of the pins are left out.
func Digest(pins []Pin, waivers []Waiver) string {
	shafts := make([]string, len(pins))
	for i, pin := range pins {
		var seals []string
		for _, w := range waivers {
			if w.Covers(pin) {
				seals = append(seals, w.Seal())
			}
		}
		shafts[i] = sumOfSet(seals, "shaft", pin.ShaftName, pin.Digest)
	}
	return sumOfSet(shafts, "review")
}

// Covers reports whether the waiver accepts one of a pin's failures.
func (w *Waiver) Covers(pin Pin) bool {
	return w.ShaftID == pin.ShaftID && slices.Contains(pin.Failures, w.Fingerprint)
}

// Seal is the digest of the round and its pins that the audit trail keeps. No seal covers an id of this installation.
func (r *Round) Seal() string {
	fields := []string{"round", strconv.Itoa(r.Round), r.Note, r.UserName, Stamp(r.At)}
	for _, pin := range r.Pins {
		fields = append(fields, sumOfSet(pin.Failures, "pin", pin.ShaftName, strconv.Itoa(pin.Number), pin.Digest))
	}
	return Sum(fields...)
}

// Seal is the digest of the request that the audit trail keeps.
func (c *ChangeRequest) Seal() string {
	return Sum("change request", strconv.Itoa(c.Round), c.Reason, c.UserName, Stamp(c.At))
}

// Seal is the digest of the waiver that the audit trail keeps.
func (w *Waiver) Seal() string {
	return Sum("waiver", w.Fingerprint, w.PartID, w.Code, w.Reason, strconv.FormatBool(w.OwnWork), w.UserName, Stamp(w.At))
}

// Seal is the digest of the signature that the audit trail keeps.
func (s *Signature) Seal() string {
	fields := []string{"signature", strconv.Itoa(s.Round), string(s.Meaning), s.Digest, strconv.FormatBool(s.OwnWork), s.UserName, Stamp(s.At)}
	if s.Email != "" || s.AddressProof != "" {
		fields = append(fields, s.Email, string(s.AddressProof))
	}
	return Sum(fields...)
}

// Seal is the digest of the release that the audit trail keeps.
func (r *Release) Seal() string {
	return Sum("release", Letter(r.Number), strconv.Itoa(r.Round), r.ProjectName, r.Digest,
		strconv.Itoa(r.Checks), strconv.Itoa(r.Approvals), Stamp(r.At))
}

// SealOf is the seal of any other record that a person makes: over its kind and fields, the name and the time.
func SealOf(by Person, at time.Time, fields ...string) string {
	return Sum(append(fields, by.UserName, Stamp(at))...)
}
