package engine

import (
	"context"
	"errors"
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
)

// A request is a function to run on the session's goroutine, with what it has done so far.
type request struct {
	ctx      context.Context
	effect   op.Effect
	serve    func(*engine, *request) error
	cue      *Cue // nil unless it is from a script
	outcomes []op.Outcome
	answer   chan answer
}

type answer struct {
	result op.Result
	err    error
}

func (r *request) report(o op.Outcome) { r.outcomes = append(r.outcomes, o) }

// A waiter is a request that is answered later, while the cursor moves or when it stops.
type waiter struct {
	*request
	ready func() bool   // nil to wait for the stop
	then  func() error  // finishes it; if nil, it gets the stop, or nothing if it is ready before
	entry journal.Entry // what it gave the program
	due   uint64        // a time at which ready may turn true
}

// errLater is what an operation returns when it has left a waiter.
var errLater = errors.New("the answer comes later")

// An inbox is the requests that have been taken and not answered.
type inbox struct {
	queue   []*request // they wait for their turn
	waiters []waiter
	publish func() *view.View
}

// respond publishes first, so that whoever gets the answer sees its effect.
func (in *inbox) respond(r *request, err error) {
	r.answer <- answer{op.Result{View: in.publish(), Outcomes: r.outcomes}, err}
}

func (in *inbox) later(w waiter) error {
	in.waiters = append(in.waiters, w)
	return errLater
}

// release answers all waiters, because the cursor has stopped.
func (in *inbox) release(err error, stop ...op.Outcome) {
	for _, w := range in.take(func(waiter) bool { return true }) {
		if w.then != nil && err == nil {
			in.respond(w.request, w.then())
		} else {
			w.outcomes = append(w.outcomes, stop...)
			in.respond(w.request, err)
		}
	}
}

// attend answers the waiters that are ready, and reports whether one of the others was cancelled.
func (in *inbox) attend() (cancelled bool) {
	for _, w := range in.take(func(w waiter) bool { return w.ready != nil && w.ready() }) {
		var err error
		if w.then != nil {
			err = w.then()
		}
		in.respond(w.request, err)
	}
	return slices.ContainsFunc(in.waiters, func(w waiter) bool { return w.ctx.Err() != nil })
}

// refuse tells whoever gave an entry on the fly that the program would not take it, and reports whether there was anyone.
func (in *inbox) refuse(r *run.Refusal) bool {
	givers := in.take(func(w waiter) bool { return w.entry == r.Entry })
	for _, w := range givers {
		in.respond(w.request, r)
	}
	return len(givers) > 0
}

// nextDue is the first time after now that a waiter waits for, or 0.
func (in *inbox) nextDue(now uint64) (due uint64) {
	for _, w := range in.waiters {
		if w.due > now && (due == 0 || w.due < due) {
			due = w.due
		}
	}
	return due
}

func (in *inbox) take(wanted func(waiter) bool) (taken []waiter) {
	in.waiters = slices.DeleteFunc(in.waiters, func(w waiter) bool {
		if !wanted(w) {
			return false
		}
		taken = append(taken, w)
		return true
	})
	return taken
}
