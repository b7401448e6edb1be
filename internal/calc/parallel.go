package calc

import (
	"fmt"
	"iter"
	"runtime/debug"
)

// InParallel applies work, such as evaluating designs, to rows on other goroutines, at most depth at a time, and keeps their order.
// A panic in work is raised in the reader's goroutine, where it ends one request and not the process.
func InParallel[T, R any](rows iter.Seq[T], depth int, work func(T) R) iter.Seq[R] {
	return func(yield func(R) bool) {
		var pending []func() R
		for row := range rows {
			pending = append(pending, startWork(work, row))
			if len(pending) < depth {
				continue
			}
			if !yield(pending[0]()) {
				return
			}
			pending = pending[1:]
		}
		for _, wait := range pending {
			if !yield(wait()) {
				return
			}
		}
	}
}

func startWork[T, R any](work func(T) R, row T) (wait func() R) {
	var result R
	var failure error
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if cause := recover(); cause != nil {
				failure = fmt.Errorf("%v\n%s", cause, debug.Stack())
			}
		}()
		result = work(row)
	}()
	return func() R {
		if <-done; failure != nil {
			panic(failure)
		}
		return result
	}
}
