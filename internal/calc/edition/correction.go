package edition

// Correction is the notice of a fault that was found in an edition after its
// release. It is outside the edition's hash, so adding one changes no digest.
type Correction struct {
	// Message is the key of the text that says what is wrong, and for which designs.
	Message string
	// Faults are the keys of sentences that go into detail.
	Faults []string
	// In names the edition that has it right.
	In string
}

// correctionsOfFirst are those of 2026.1 and classic.1.
func correctionsOfFirst(in string) []Correction {
	return []Correction{{Message: "correction.verdicts", In: in, Faults: []string{
		"correction.thrust", "correction.speed", "correction.temperature", "correction.alignment",
		"correction.seats", "correction.life", "correction.inputs", "correction.false_alarms",
	}}}
}
