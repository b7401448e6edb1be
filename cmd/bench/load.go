package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"
)

// The targets.
const (
	leastPageShare   = 0.25
	leastSearchShare = 0.12
	mostQuery        = 100 * time.Millisecond
	mostP99          = 100 * time.Millisecond
	mostMB           = 150
)

// rounds is how often the scenarios take turns, so that a change in the machine's speed meets them all.
const rounds = 6

// mixed serves sizing, and has no target for its times.
const mixed = "mixed, gzip"

// scenario is one kind of request.
type scenario struct {
	name   string
	server *server
	sender func(*user) sender
	// leastShare is the target for its share of the floor, or 0.
	leastShare float64
}

// outcome is a scenario's measurement. Its errors include those of the warm-up.
type outcome struct {
	scenario
	tally
	senders             []sender
	appCPU, postgresCPU time.Duration
}

func (m *outcome) rate() float64 { return float64(len(m.times)) / m.elapsed.Seconds() }

func scenarios(floor, app *server) []scenario {
	return []scenario{
		{"floor", floor, (*user).open, 0},
		{"shaft page", app, (*user).open, leastPageShare},
		{"recalculation", app, (*user).recalculate, leastPageShare},
		{"shaft page, gzip", app, func(u *user) sender { return u.compressing().open() }, 0},
		{"recalculation, gzip", app, func(u *user) sender { return u.compressing().recalculate() }, 0},
		{"search", app, (*user).search, leastSearchShare},
		{"save", app, (*user).save, 0},
		{mixed, app, func(u *user) sender { return u.compressing().work() }, 0},
	}
}

func (s *settings) load(ctx context.Context, o *office) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	floor, err := start(ctx, o.url, self, "-floor")
	if err != nil {
		return err
	}
	defer floor.stop()
	app, err := start(ctx, o.url, s.binary, "serve", "--addr")
	if err != nil {
		return err
	}
	defer app.stop()
	users := make([]*user, connections)
	for i := range users {
		if users[i], err = o.newUser(ctx, app, i); err != nil {
			return err
		}
	}
	var outcomes []outcome
	stolen := stealClock()
	for _, sc := range scenarios(floor, app) {
		if sc.server != floor && !strings.HasPrefix(sc.name, s.only) {
			continue
		}
		m := outcome{scenario: sc}
		for _, u := range users {
			m.senders = append(m.senders, sc.sender(u))
		}
		m.errors = sc.server.drive(ctx, m.senders, time.Second).errors // a warm-up
		outcomes = append(outcomes, m)
	}
	for turn := range rounds * len(outcomes) {
		if err := outcomes[turn%len(outcomes)].measure(ctx, o.url, s.duration/rounds); err != nil {
			return err
		}
	}
	peakMB, memoryErr := app.peakMB()
	added, err := o.revisionsAdded(ctx)
	if err := errors.Join(memoryErr, err); err != nil {
		return err
	}
	printTable(outcomes)
	printTargets(outcomes, peakMB)
	fmt.Printf("\nOther guests of the host took %.0f %% of the processors' time.\n", 100*stolen())
	saves := 0
	for _, u := range users {
		saves += *u.saves
	}
	if added != saves {
		return fmt.Errorf("%d saves made %d revisions", saves, added)
	}
	return nil
}

// measure adds one round.
func (m *outcome) measure(ctx context.Context, databaseURL string, duration time.Duration) error {
	postgres, err := postgresProcesses(ctx, databaseURL)
	if err != nil {
		return err
	}
	appClock, postgresClock := cpuClock(m.server.cmd.Process.Pid), cpuClock(postgres...)
	round := m.server.drive(ctx, m.senders, duration)
	m.appCPU, m.postgresCPU = m.appCPU+appClock(), m.postgresCPU+postgresClock()
	m.add(round)
	return ctx.Err()
}

// printTable takes the first outcome for the floor.
func printTable(outcomes []outcome) {
	fmt.Printf("\n%-23s %10s %8s %7s %7s %6s %8s %10s %13s\n", fmt.Sprint(connections, " connections"),
		"requests/s", "of floor", "p50 ms", "p99 ms", "errors", "reply kB", "app CPU µs", "Postgres CPU µs")
	for _, m := range outcomes {
		n := float64(max(1, len(m.times)))
		fmt.Printf("%-23s %10.0f %6.0f %% %7.1f %7.1f %6d %8.1f %10.0f %15.0f\n", m.name, m.rate(), 100*m.rate()/outcomes[0].rate(),
			milliseconds(percentile(m.times, 50)), milliseconds(percentile(m.times, 99)), len(m.errors), float64(m.bytes)/n/1000,
			float64(m.appCPU.Microseconds())/n, float64(m.postgresCPU.Microseconds())/n)
	}
	fmt.Println()
}

// say prints whether a target is met.
func say(met bool, format string, args ...any) {
	verdict := "MISSED"
	if met {
		verdict = "met"
	}
	fmt.Printf("%-7s%s\n", verdict, fmt.Sprintf(format, args...))
}

func printTargets(outcomes []outcome, peakMB float64) {
	var slowest time.Duration
	var errs []error
	for _, m := range outcomes {
		if share := m.rate() / outcomes[0].rate(); m.leastShare > 0 {
			say(share >= m.leastShare, "%s at %.0f %% of the floor or more: %.1f %%", m.name, 100*m.leastShare, 100*share)
		}
		if errs = append(errs, m.errors...); m.name != mixed {
			slowest = max(slowest, percentile(m.times, 99))
		}
	}
	say(slowest < mostP99, "p99 of every kind of request under %v: the highest is %.1f ms", mostP99, milliseconds(slowest))
	say(len(errs) == 0, "no error: %d", len(errs))
	say(peakMB < mostMB, "the application under %d MB: %.0f MB at its peak", mostMB, peakMB)
	if len(errs) > 0 {
		fmt.Println("the first error:", errs[0])
	}
}
