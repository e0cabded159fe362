package run

import (
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/record"
)

// givePending takes one step with the first pending entry.
func (h *host) givePending(p *Pace) error {
	entry := &h.Pending[0]
	switch entry.Kind {
	case journal.Wait:
		if entry.Count--; entry.Count >= 0 && entry.Time > 0 {
			h.pass(entry.Time)
		}
		if entry.Count > 0 {
			return nil
		}
	case journal.Span:
		h.splitSpan()
		return nil
	case journal.Jump:
		if h.giveJumps(p, entry) {
			return nil
		}
	case journal.Asyncs, journal.Slices:
		if h.giveAsyncs(p, entry) {
			return nil
		}
	case journal.Snapshot:
		h.order(record.Command{Op: record.OpSnapshot})
	default:
		given := *entry
		h.Pending = h.Pending[1:]
		return h.give(given)
	}
	h.Pending, h.counted = h.Pending[1:], 0
	return nil
}

// left is how many steps of an entry remain, given a counter of steps. A silent run counts
// nothing, so each of its Runs is taken to have done all that it was asked.
func (h *host) left(entry *journal.Entry, counter int) int {
	if h.counted == 0 {
		h.counted = counter + 1
	}
	entry.Count -= counter + 1 - h.counted
	h.counted = counter + 1
	return entry.Count
}

func (h *host) runEntry(p *Pace, entry *journal.Entry, most, flags int) {
	if h.runSteps(p, most, flags); h.Silent {
		entry.Count -= h.command.Most
	}
}

func (h *host) giveJumps(p *Pace, entry *journal.Entry) bool {
	left := h.left(entry, h.Head().Reaction.Number+1)
	if left <= 0 || h.Head().Next < 0 || h.stalledOn(record.RunJump) {
		return false
	}
	h.runEntry(p, entry, left, record.RunJump)
	return true
}

func (h *host) giveAsyncs(p *Pace, entry *journal.Entry) bool {
	left, head := h.left(entry, h.Journal.Steps), h.Head()
	if entry.Until > 0 { // a step may be two reactions
		left = min(left, (entry.Until-head.Reaction.Number+1)/2)
	}
	if left <= 0 || !h.working() || entry.Kind == journal.Slices && head.Flags&record.IdleAsync == 0 && h.command.Flags == record.RunAsyncs {
		return false
	}
	h.runEntry(p, entry, left, record.RunAsyncs)
	return true
}

// In real time a short async ends before the next timer, and a wait imitates that. Each timer then
// costs round trips to the program, so a long wait does it only at first.
const (
	spanSlices = 1000
	spanTimers = 10000
)

// splitSpan takes the time up to the next timer off the first pending entry. An async that has
// outlasted its turn is a long one, and the rest of the time passes without it.
func (h *host) splitSpan() {
	span, head := &h.Pending[0], h.Head()
	if span.Count == 0 || head.Next <= 0 || uint64(head.Next) > span.Time || head.Flags&record.IdleAsync != 0 {
		span.Kind, span.Count = journal.Wait, 1
		return
	}
	span.Time, span.Count = span.Time-uint64(head.Next), span.Count-1
	h.Pending = slices.Insert(h.Pending, 0,
		journal.Entry{Kind: journal.Wait, Time: uint64(head.Next), Count: 1},
		journal.Entry{Kind: journal.Slices, Count: spanSlices})
}
