package ui

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"time"

	"github.com/ceutui/ceutui/debugger"
)

const (
	slowAfter   = 150 * time.Millisecond // when the header begins to say that a command is running
	mostWaiting = 256                    // keys held down must not pile up work for ever
)

// A job is a command for the debugger.
type job struct {
	line  string
	quiet bool
	// run replaces running the line, which is then only a name.
	run    func(context.Context) (debugger.Reply, error)
	cancel context.CancelFunc
}

func (j *job) name() string {
	name, _ := splitCommand(j.line)
	return name
}

// endless commands go on until something stops them, and serve other commands meanwhile.
func (j *job) endless() bool { return j.name() == "continue" || j.name() == "play" }

// The queue runs commands in the order that they were typed.
type queue struct {
	waiting, started []*job
	slow             bool // a command has been running long enough to notice
	pausing          bool
}

func (q *queue) busy() bool { return len(q.waiting)+len(q.started) > 0 }

func (q *queue) running(name string) bool {
	return slices.ContainsFunc(q.started, func(j *job) bool { return j.name() == name })
}

func (q *queue) clear() {
	for _, j := range q.started {
		j.cancel()
	}
	*q = queue{}
}

// running reports whether there is anything to pause.
func (a *app) running() bool {
	return a.program.view != nil && (a.program.view.Status().Running || a.queue.slow || slices.ContainsFunc(a.queue.started, (*job).endless))
}

func (a *app) enqueue(j *job) {
	q := &a.queue
	if q.slow && !q.running("reload") && (j.name() == "restart" || j.name() == "reload") {
		a.pause() // it is the way out of a program that spins
	}
	// Of several rebuilds or seeks in a row, only the last matters.
	if n := len(q.waiting); n > 0 && q.waiting[n-1].name() == j.name() && (j.name() == "reload" || j.name() == "goto" && j.quiet) {
		q.waiting = q.waiting[:n-1]
	}
	if len(q.waiting) < mostWaiting {
		q.waiting = append(q.waiting, j)
	}
}

// pause goes ahead of all that waits.
func (a *app) pause() {
	a.queue.waiting, a.queue.pausing = nil, true
	for _, j := range a.queue.started {
		j.cancel()
	}
	a.start(&job{line: "pause", quiet: true})
}

// dispatch starts the next command, unless one before it has yet to end or to get going.
func (a *app) dispatch() {
	q, p := &a.queue, &a.program
	if len(q.waiting) == 0 || p.link == nil || p.opening != nil {
		return
	}
	for _, j := range q.started {
		if !j.endless() || !p.view.Status().Running {
			return
		}
	}
	next := q.waiting[0]
	q.waiting = q.waiting[1:]
	a.start(next)
}

func (a *app) start(j *job) {
	ctx, cancel := context.WithCancel(a.workers.ctx)
	session := a.program.link.session
	if j.run == nil {
		j.run = func(ctx context.Context) (debugger.Reply, error) { return session.Exec(ctx, j.line) }
	}
	j.cancel = cancel
	a.queue.started = append(a.queue.started, j)
	a.Go(func(context.Context) func() {
		slow := time.AfterFunc(slowAfter, func() {
			a.Post(func() { a.queue.slow = a.queue.slow || slices.Contains(a.queue.started, j) })
		})
		defer slow.Stop()
		defer cancel()
		reply, err := j.run(ctx)
		return func() { a.finish(j, reply, err) }
	})
}

func (a *app) finish(j *job, reply debugger.Reply, err error) {
	q := &a.queue
	i := slices.Index(q.started, j)
	if i < 0 {
		return // its session is gone
	}
	if q.started = slices.Delete(q.started, i, i+1); len(q.started) == 0 {
		q.slow, q.pausing = false, false
	}
	a.refresh()
	switch {
	case errors.Is(err, context.Canceled):
	case j.name() == "reload" && a.showProblems(err):
		a.Fail(errors.New("the new text does not compile, so the old program still runs"))
	case err != nil:
		a.Fail(err)
	default:
		if j.name() == "reload" {
			a.panes.problems.SetBuilt(nil)
		}
		a.remember()
		if !j.quiet {
			a.showReply(j, reply)
		}
	}
}

func (a *app) showReply(j *job, reply debugger.Reply) {
	if len(reply.Steps) > 0 {
		a.panes.why.Answer(j.line, reply.Steps)
		if j.name() != "reload" { // whose step is where the runs first differ
			a.Focus("Why")
			return
		}
	}
	a.showAnswer(j.line, a.news(j, reply.Lines))
}

// news leaves out of an answer what the header and the source show anyway: where the cursor stands.
func (a *app) news(j *job, lines []string) (news []string) {
	if j.name() == "where" {
		return lines
	}
	for _, line := range lines {
		if stop := stopLine.FindStringSubmatch(line); stop != nil {
			line = stop[1]
		}
		if fault := a.program.view.Fault(); !inHeader.MatchString(line) && (fault == nil || line != fault[0].Headline()) {
			news = append(news, line)
		}
	}
	return news
}

var inHeader = regexp.MustCompile(`^(|running|paused|breakpoint \d+)$`)

// stopLine matches the line that every move answers with, and takes its reason for stopping.
var stopLine = regexp.MustCompile(`^.*:\d+: (?:(?:end of )?reaction -?\d+ \(.*\)|between reactions) at [^;]+(?:; (.*))?$`)
