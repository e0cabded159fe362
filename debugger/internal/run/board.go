package run

import (
	"errors"
	"slices"
	"time"

	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/record"
)

const (
	// boardGrace is how long a board gets to halt.
	boardGrace = 3 * time.Second
	// storeGrace is how long a board gets to confirm a store.
	storeGrace = time.Second
)

// A wired drives a target that runs by itself.
type wired struct {
	*Run
	stopping bool      // it will halt without being told again
	awaited  []int     // the inputs that were sent, and whose reactions have not begun
	reacting bool      // the last reaction was to one of them
	until    time.Time // the end of a wait
	store    record.Command
	storeBy  time.Time // when to stop waiting for its echo
	failure  error
}

func (b *wired) began(rec *record.Record) {
	if len(b.awaited) > 0 && rec.Sub == record.CauseInput && rec.ID == b.awaited[0] {
		b.awaited, b.reacting = b.awaited[1:], true
	} else {
		b.reacting = false
	}
}

// owesReaction reports whether the reaction to an input that was sent has yet to end.
func (b *wired) owesReaction() bool {
	return len(b.awaited) > 0 || b.reacting && b.Head().Inside
}

func (b *wired) owesStore() bool {
	head := b.Head()
	if b.storeBy.IsZero() {
		return false
	}
	stored := make([]byte, len(b.store.Data))
	head.Memory.Read(head.Layout.Address(b.store.Addr), stored)
	if slices.Equal(stored, b.store.Data) || time.Now().After(b.storeBy) {
		b.storeBy = time.Time{}
	}
	return !b.storeBy.IsZero()
}

func (b *wired) given() bool {
	return len(b.Pending) == 0 && !b.owesReaction() && !b.owesStore() && !time.Now().Before(b.until)
}

func (b *wired) feed(p *Pace) (Next, error) {
	head := b.Head()
	if err := b.failure; err != nil {
		b.failure = nil
		return Next{}, err
	}
	b.SetSites(p.Sites)
	waiting := time.Until(b.until)
	switch {
	case b.dead || head.Over():
		b.Pending = nil
		return Next{}, nil
	case p.Stopping() || p.Mode == InputsOnly && !p.Seeking && b.given() && !head.Inside:
		b.until = time.Time{}
		return b.halt(p)
	case len(b.Pending) > 0 && waiting <= 0 && !b.owesReaction() && !b.owesStore() && (b.busy || !head.Inside):
		return Next{More: true}, b.givePending()
	case b.busy && waiting <= 0 && p.Mode == InputsOnly && !b.stopping:
		b.stopping, b.failure = true, b.board.Halt()
	case b.busy || b.owesStore():
		if waiting <= 0 {
			waiting = FrameTime
		}
		return Next{More: true, Await: min(waiting, FrameTime)}, nil
	case p.Single || p.Mode == InputsOnly && waiting <= 0:
		b.busy, b.stopping, b.failure = true, true, b.board.Step()
	default:
		b.busy, b.failure = true, b.board.Resume()
	}
	return Next{More: true}, nil
}

func (b *wired) givePending() error {
	entry := b.Pending[0]
	b.Pending = b.Pending[1:]
	switch entry.Kind {
	case journal.Wait:
		b.until = time.Now().Add(time.Duration(entry.Time) * time.Microsecond)
	case journal.Emit, journal.Set, journal.Device:
		return b.give(entry)
	}
	return nil
}

// halt takes a step towards a board that stands still, and reports whether more are needed.
func (b *wired) halt(p *Pace) (Next, error) {
	if !b.busy || b.Head().Over() {
		return Next{}, nil
	}
	if p.halted.IsZero() {
		p.halted = time.Now()
		if err := b.board.Halt(); err != nil {
			return Next{}, err
		}
	}
	if time.Since(p.halted) > boardGrace {
		return Next{}, errors.New("the board does not answer, so it may still be running")
	}
	return Next{More: true, Await: FrameTime}, nil
}

// SetSites tells a board, which may be running, where its line breakpoints are. A program on the host learns that from Feed.
func (r *Run) SetSites(sites []int) {
	if r.board != nil && !slices.Equal(r.sites, sites) {
		r.sites = sites
		r.wired.failure = r.send(record.Command{Op: record.OpBreak, Sites: sites})
	}
}

// Hold takes a step towards a board that stands still, once the cursor has found its stop.
func (r *Run) Hold(p *Pace) (Next, error) {
	if r.board == nil {
		return Next{}, nil
	}
	if r.wired.stopping && p.halted.IsZero() {
		p.halted = time.Now() // no need to tell it
	}
	return r.wired.halt(p)
}
