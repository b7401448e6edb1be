package calc

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestResultsKeepTheirOrder(t *testing.T) {
	// Each row waits for the next, so the work ends in reverse.
	ended := []chan struct{}{make(chan struct{}), make(chan struct{}), make(chan struct{}), make(chan struct{})}
	close(ended[3])
	got := slices.Collect(InParallel(slices.Values([]int{0, 1, 2}), 3, func(i int) int {
		<-ended[i+1]
		close(ended[i])
		return 10 * i
	}))
	if !slices.Equal(got, []int{0, 10, 20}) {
		t.Error(got)
	}
}

func TestAPanicReachesTheReaderWithItsPlace(t *testing.T) {
	var got []int
	defer func() {
		if said := fmt.Sprint(recover()); !strings.Contains(said, "divide by zero") || !strings.Contains(said, "parallel_test.go") || !slices.Equal(got, []int{3}) {
			t.Errorf("after %v: %s", got, said)
		}
	}()
	for quotient := range InParallel(slices.Values([]int{2, 0, 1}), 2, func(i int) int { return 6 / i }) {
		got = append(got, quotient)
	}
}
