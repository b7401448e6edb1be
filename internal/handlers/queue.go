package handlers

import (
	"context"
	"errors"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"time"
)

var errQueueFull = errors.New("too many reports, exports or imports are running")

// queue lets a fixed number of jobs run at once, in the order of their arrival.
type queue chan struct{}

// enter waits for a place. leave may be called more than once.
func (q queue) enter(ctx context.Context) (leave func(), err error) {
	select {
	case q <- struct{}{}:
		return sync.OnceFunc(func() { <-q }), nil
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// queues bound the memory that large jobs take in this replica. A job that has a place in one
// queue waits only for a queue that is named after it here, so no two jobs wait for each other.
type queues struct {
	// archives is held for a whole download, whose PDFs each take their turn at printing.
	archives queue
	printing queue
	// scanning is for whatever reads a whole release, project or workspace, a few revisions at a time.
	scanning  queue
	importing queue
	// patience is how long a request waits for its place.
	patience time.Duration
}

func newQueues() *queues {
	return &queues{archives: make(queue, 4), printing: make(queue, 2), scanning: make(queue, 3), importing: make(queue, 2), patience: 10 * time.Second}
}

// join gives a request a place in a queue, or soon errQueueFull.
func (qs *queues) join(r *request, q queue) (leave func(), err error) {
	ctx, cancel := context.WithTimeoutCause(r.ctx(), qs.patience, errQueueFull)
	defer cancel()
	return q.enter(ctx)
}

var scanningRoute = regexp.MustCompile(`/(file|export|verify|outdated|recheck)$|\.(xlsx|csv)$`)

// of tells a route's queue by its address, so that a new report has one too. Most routes have none.
func (qs *queues) of(method, path string) queue {
	switch {
	case strings.HasSuffix(path, ".zip"):
		return qs.archives
	case strings.HasSuffix(path, ".pdf"):
		return qs.printing
	case method == http.MethodGet && scanningRoute.MatchString(path):
		return qs.scanning
	case strings.HasSuffix(path, "/imports/:upload"), method == http.MethodPost && strings.HasSuffix(path, "/import"):
		return qs.importing
	}
	return nil
}

// around has a route's handler wait for its place. The place is given up when
// the reply begins, so that a slow reader keeps nobody waiting.
func (qs *queues) around(method, path string, handle func(*request) error) func(*request) error {
	q := qs.of(method, path)
	if q == nil {
		return handle
	}
	return func(r *request) error {
		leave, err := qs.join(r, q)
		if err != nil {
			return err
		}
		defer leave()
		if q != qs.archives {
			r.Response().Before(leave)
		}
		return handle(r)
	}
}
