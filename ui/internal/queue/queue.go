// Package queue gives the debugger its operations in the order that the user asked for them,
// without ever making the screen wait.
package queue

import (
	"context"
	"slices"
	"time"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/work"
)

const (
	slowAfter   = 150 * time.Millisecond // when an operation has run long enough to notice
	mostWaiting = 256                    // keys held down must not pile up work for ever
)

// A Job is an operation for the debugger.
type Job struct {
	Op    op.Op
	Quiet bool // only an error is shown
}

// Rebuilds reports whether the job builds the program again.
func (j Job) Rebuilds() bool {
	_, ok := j.Op.(op.Reload)
	return ok
}

// supersedes reports whether a job makes one right before it pointless.
func (j Job) supersedes(before Job) bool {
	_, seeks := j.Op.(op.GoToReaction)
	_, sought := before.Op.(op.GoToReaction)
	return j.Rebuilds() && before.Rebuilds() || seeks && sought && j.Quiet
}

// A task is a job that has started.
type task struct {
	Job
	cancel context.CancelFunc
}

// endless tasks go on until something stops them, and the debugger serves others meanwhile.
func (t *task) endless() bool { return t.Op.Effect() == op.Resumes }

// A Queue is used on the IDE's goroutine.
type Queue struct {
	work *work.Group
	done func(Job, op.Result, error)

	session *debugger.Session // of the started tasks
	waiting []Job
	started []*task
	slow    bool
	pausing bool
}

// New returns an empty queue. done gets the result of each job that Clear has not dropped.
func New(group *work.Group, done func(Job, op.Result, error)) *Queue {
	return &Queue{work: group, done: done}
}

// Busy reports whether any job waits or runs.
func (q *Queue) Busy() bool { return len(q.waiting)+len(q.started) > 0 }

// Slow reports whether a job has run long enough to notice.
func (q *Queue) Slow() bool { return q.slow }

// Running reports whether there is a job that the user may want to pause.
func (q *Queue) Running() bool { return q.slow || slices.ContainsFunc(q.started, (*task).endless) }

// Pausing reports whether a pause has yet to take effect.
func (q *Queue) Pausing() bool { return q.pausing }

// Rebuilding reports whether a job that builds the program again waits or runs.
func (q *Queue) Rebuilding() bool {
	return slices.ContainsFunc(q.waiting, Job.Rebuilds) || slices.ContainsFunc(q.started, (*task).Rebuilds)
}

// Add puts a job last. Starting again is the way out of a program that spins, so it stops what is slow.
func (q *Queue) Add(j Job) {
	_, restarts := j.Op.(op.Restart)
	rebuild := slices.IndexFunc(q.started, (*task).Rebuilds)
	switch {
	case q.slow && j.Rebuilds() && rebuild >= 0:
		q.started[rebuild].Quiet = true
		q.started[rebuild].cancel()
	case q.slow && (j.Rebuilds() || restarts) && rebuild < 0:
		q.Pause(q.session)
	}
	if n := len(q.waiting); n > 0 && j.supersedes(q.waiting[n-1]) {
		q.waiting = q.waiting[:n-1]
	}
	if len(q.waiting) < mostWaiting || j.Rebuilds() {
		q.waiting = append(q.waiting, j)
	}
}

// AddFirst puts a job before those that wait.
func (q *Queue) AddFirst(j Job) { q.waiting = slices.Insert(q.waiting, 0, j) }

// Pause stops what runs, and drops what waits.
func (q *Queue) Pause(session *debugger.Session) {
	q.waiting, q.pausing = nil, true
	for _, t := range q.started {
		t.cancel()
	}
	q.start(session, Job{Op: op.Pause{}, Quiet: true})
}

// Clear drops every job, for a session that is gone.
func (q *Queue) Clear() {
	for _, t := range q.started {
		t.cancel()
	}
	*q = Queue{work: q.work, done: q.done}
}

// Dispatch starts the next job, unless one before it has yet to end or to get going.
func (q *Queue) Dispatch(session *debugger.Session) {
	if len(q.waiting) == 0 {
		return
	}
	for _, t := range q.started {
		if !t.endless() || !session.View().Status().Running {
			return
		}
	}
	next := q.waiting[0]
	q.waiting = q.waiting[1:]
	q.start(session, next)
}

func (q *Queue) start(session *debugger.Session, j Job) {
	ctx, cancel := q.work.WithCancel()
	t := &task{j, cancel}
	q.session, q.started = session, append(q.started, t)
	q.work.Go(func(context.Context) func() {
		slow := time.AfterFunc(slowAfter, func() {
			q.work.Post(func() { q.slow = q.slow || slices.Contains(q.started, t) })
		})
		defer slow.Stop()
		defer cancel()
		result, err := session.Do(ctx, j.Op)
		return func() { q.finish(t, result, err) }
	})
}

func (q *Queue) finish(t *task, result op.Result, err error) {
	i := slices.Index(q.started, t)
	if i < 0 {
		return
	}
	if q.started = slices.Delete(q.started, i, i+1); len(q.started) == 0 {
		q.slow, q.pausing = false, false
	}
	q.done(t.Job, result, err)
}
