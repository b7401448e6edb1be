package handlers

import (
	"errors"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
	"golang.org/x/time/rate"
)

var errTooFast = errors.New("too many requests")

const (
	// burstSeconds is how many seconds' worth of requests may come at once.
	burstSeconds = 10
	// costlyShare is how much rarer than the others a long route's requests must be.
	costlyShare = 50
)

// rates counts each caller's requests in this replica, and forgets those who are idle.
type rates struct {
	ordinary, costly *middleware.RateLimiterMemoryStore
}

// newRates allows perSecond requests from each caller; with zero it is nil, which allows any number.
func newRates(perSecond int) *rates {
	if perSecond == 0 {
		return nil
	}
	store := func(perSecond float64) *middleware.RateLimiterMemoryStore {
		return middleware.NewRateLimiterMemoryStoreWithConfig(middleware.RateLimiterMemoryStoreConfig{
			Rate: rate.Limit(perSecond), Burst: max(1, int(perSecond*burstSeconds)), ExpiresIn: time.Minute,
		})
	}
	return &rates{ordinary: store(float64(perSecond)), costly: store(float64(perSecond) / costlyShare)}
}

// check counts a request once, against its account, or without one against its
// client. Call it once the caller is known, whether or not they are admitted.
func (l *rates) check(r *request) error {
	path := r.Path()
	if l == nil || r.counted || strings.HasPrefix(path, "/static/") || path == "/healthz" || path == "/readyz" {
		return nil
	}
	r.counted = true
	caller := r.Actor.ID
	if caller == "" {
		caller = clientNetwork(r.RealIP())
	}
	store := l.ordinary
	if longRoute.MatchString(path) && !strings.HasSuffix(path, "/progress") {
		store = l.costly
	}
	if allowed, _ := store.Allow(caller); !allowed { // the memory store has no error
		r.Response().Header().Set(echo.HeaderRetryAfter, "5")
		return errTooFast
	}
	return nil
}
