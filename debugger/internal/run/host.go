package run

import (
	"slices"
	"time"

	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

const (
	// batchTime is about how long one Run may take, and so how soon a pause is felt.
	batchTime = 16 * time.Millisecond
	maxBatch  = 1 << 24
	// grace is how long a pause waits for the reaction that is going on to end.
	grace = 100 * time.Millisecond
	// startRuns is how many steps it takes to be sure that the boot and the start input are over.
	startRuns = 2
)

// A host drives a target that runs only when it is told to.
type host struct {
	*Run
	command record.Command // the last one
	sent    time.Time
	before  progress
	runs    int
	batch   int
	stalled bool // the last Run did nothing
	// counted is the journal's count of steps when the first pending entry began, plus one.
	counted int
	// patience is how many more steps asyncs and threads may keep the clock waiting, once they have begun to.
	patience int
}

type progress struct {
	reaction   int
	time, owed uint64
}

func progressOf(s *history.State) progress { return progress{s.Reaction.Number, s.Time, s.Owed} }

func (h *host) answered() {
	h.Journal.Mode = journal.Driven
	if h.Kind != model.OnHost {
		h.Journal.Mode = journal.Free
	}
	if h.stalled = false; h.command.Op != record.OpRun {
		return
	}
	h.runs++
	h.stalled = !h.Silent && h.runs > startRuns && progressOf(h.History.Head) == h.before
	steps := h.History.Head.Reaction.Number - h.before.reaction
	if took := time.Since(h.sent); took > 2*batchTime {
		h.batch /= 2
	} else if took < batchTime && h.command.Most >= h.batch && (h.Silent || steps >= h.batch) {
		h.batch = min(max(2*h.batch, 2), maxBatch)
	}
}

func (h *host) feed(p *Pace) (Next, error) {
	head := h.Head()
	switch {
	case h.busy && (!p.Stopping() || time.Since(p.interrupted) < grace):
		return Next{More: true, Await: FrameTime}, nil
	case h.dead || p.Stopping():
		return Next{}, nil
	case head.Over():
		return Next{More: h.feedEnded()}, nil
	case !slices.Equal(h.sites, p.Sites):
		h.sites = p.Sites
		h.order(record.Command{Op: record.OpBreak, Sites: h.sites})
	case h.runs < startRuns:
		h.order(record.Command{Op: record.OpRun, Most: 1})
	case (head.Owed > 0 || head.Next == 0) && (!h.stalled || h.command.Flags != 0):
		h.runSteps(p, maxBatch, 0)
	case p.Mode == RealTime && h.keepTime(p):
	case len(h.Pending) > 0:
		return Next{More: true}, h.givePending(p)
	default:
		return h.runAlone(p), nil
	}
	return Next{More: true}, nil
}

// feedEnded drops what a program that is over can no longer be given. It may still be asked for its memory.
func (h *host) feedEnded() bool {
	wanted := slices.ContainsFunc(h.Pending, func(x journal.Entry) bool { return x.Kind == journal.Snapshot })
	if h.Pending = nil; wanted {
		h.order(record.Command{Op: record.OpSnapshot})
	}
	return wanted
}

func (h *host) runSteps(p *Pace, most, flags int) {
	most = min(most, max(h.batch, 1))
	if p.Single || p.Watching {
		most = 1
	}
	if flags&record.RunJump != 0 {
		h.Journal.Mode = journal.Jumping
	}
	h.order(record.Command{Op: record.OpRun, Most: most, Flags: flags})
}

// working reports whether an async or a thread has work.
func (h *host) working() bool {
	flags := h.Head().Flags
	return flags&record.IdleThread != 0 || flags&record.IdleAsync != 0 && !h.stalledOn(record.RunAsyncs)
}

func (h *host) stalledOn(flags int) bool {
	return h.stalled && h.command.Flags == flags
}

// runAlone lets the program go on without input, as far as the mode allows.
func (h *host) runAlone(p *Pace) Next {
	if !h.working() {
		h.patience = 0
	}
	switch head := h.Head(); {
	case p.Mode == InputsOnly:
		return Next{}
	case h.working() && p.Mode == FullSpeed && head.Next >= 0 && !head.Layout.SimulatesTime:
		h.shareWithTimers(p)
	case h.working():
		h.runSteps(p, maxBatch, record.RunAsyncs)
	case p.Mode == RealTime:
		if p.UntilIdle && head.Next < 0 && p.Waiters <= 1 {
			return Next{}
		}
		return Next{More: true, Await: h.sleepTime(p)}
	case p.Mode == AsyncsOnly || head.Next < 0 || h.stalledOn(record.RunJump):
		return Next{}
	case h.HasAsyncs: // the next timer may start one, which must not starve
		h.runSteps(p, 1, record.RunJump)
	default:
		h.runSteps(p, maxBatch, record.RunJump)
	}
	return Next{More: true}
}

// Work that outlasts the first of these, in steps, is taken to be endless, and then gets the second
// between timers. A step of a thread is a wait of a millisecond, and counts for more.
const (
	firstPatience = 100_000
	laterPatience = 1_000
	threadStep    = 100
)

// shareWithTimers lets asyncs and threads go first, but not keep the clock still for ever.
func (h *host) shareWithTimers(p *Pace) {
	switch {
	case h.patience == 0:
		h.patience = firstPatience
	case h.patience < 0:
		h.patience = laterPatience
		h.runSteps(p, 1, record.RunJump)
		return
	}
	h.runSteps(p, h.patience, record.RunAsyncs)
	spent := h.command.Most
	if h.Head().Flags&record.IdleAsync == 0 {
		spent = threadStep
	}
	if h.patience -= spent; h.patience <= 0 {
		h.patience = -1
	}
}

func (h *host) given() bool { return len(h.Pending) == 0 && !h.busy && h.Head().Owed == 0 }
