package trace

import (
	"fmt"
	"strconv"
)

// Formula writes a formula's constants into its text, so that the text shows the
// very numbers that are calculated with. The verb %v gives a constant's own digits
// and never an exponent; %.2f keeps a trailing zero that the source prints.
func Formula(text string, constants ...float64) string {
	args := make([]any, len(constants))
	for i, c := range constants {
		args[i] = decimal(c)
	}
	return fmt.Sprintf(text, args...)
}

type decimal float64

func (d decimal) String() string { return strconv.FormatFloat(float64(d), 'f', -1, 64) }
