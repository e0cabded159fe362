package history

import (
	"errors"
	"fmt"
	"slices"
	"sort"

	"github.com/golang/snappy"

	"github.com/ceutui/ceutui/debugger/coverage"
	"github.com/ceutui/ceutui/debugger/record"
)

// A seek folds one segment at most, so these bound its cost. Segments grow towards the upper
// bound when checkpoints are dear, which is when the program touches much memory.
const (
	minSegment = 96 << 10
	maxSegment = 256 << 10

	checkpointCost = 1 << 10
	callCost       = 128
)

// A segment is a checkpoint and the records that follow it. Records repeat themselves, so they pack well.
type segment struct {
	start *State
	data  []byte // while it is open

	// Once it is closed.
	packed []byte
	size   int
	cost   int64
}

func (g *segment) end() int64 { return g.start.At + int64(len(g.data)+g.size) }

func (g *segment) records() []byte {
	if g.packed == nil {
		return g.data
	}
	data, _ := snappy.Decode(nil, g.packed) // it was packed by this process
	return data
}

// A Log is the records of a run, from the oldest that are kept. A copy of a Log never changes,
// and may be read by many goroutines while the History grows.
type Log struct {
	closed []segment
	open   segment
	output []Piece

	Gaps     []int // the reactions after which records were lost
	Trimmed  bool
	Reaction int    // the last one
	Time     uint64 // at the end
	Count    int64  // of statements, dropped ones too
	Bytes    int64
	Reached  coverage.Tally

	cause  int // of the last reaction
	aborts firstAborts
	booted bool // it has had the boot reaction from its start
}

// InPast reports whether the program has run on beyond a reaction. A slice of an async and the
// reaction to the input that it emits are one step of the program, so both are the present.
func (l *Log) InPast(r Reaction) bool {
	oneStep := r.Number+1 == l.Reaction && r.Cause == record.CauseAsync && l.cause == record.CauseAsyncInput
	return r.Number < l.Reaction && !oneStep
}

// A History is a Log that grows.
type History struct {
	Log
	// Head is the state after the last record.
	Head *State

	budget     int64
	closedCost int64
	outputCost int64
	lines      lineCounter
	record     record.Record
	scratch    []byte
}

// New returns an empty history that starts from a state and keeps within a budget of bytes.
func New(start *State, budget int64) *History {
	h := &History{Head: start, budget: budget}
	h.open.start, h.aborts = start.Share(), make(firstAborts, len(start.Layout.Gates))
	h.sync()
	return h
}

// Append folds whole records into the head and keeps them. It shows the rarer ones to notice, after
// folding them: all but those that only move a trail or change memory. On an error, it keeps the
// records before the bad one.
func (h *History) Append(chunk []byte, notice func(*record.Record)) error {
	defer h.sync()
	for len(chunk) > 0 {
		n, err := h.fill(chunk, notice)
		h.open.data = append(h.open.data, chunk[:n]...)
		if err != nil {
			return err
		}
		if chunk = chunk[n:]; h.due() {
			h.checkpoint()
		}
	}
	return nil
}

// fill folds up to a minimal segment of records, and returns their length.
func (h *History) fill(chunk []byte, notice func(*record.Record)) (int, error) {
	r, s, done := &h.record, h.Head, 0
	for limit := min(len(chunk), minSegment/4); done < limit; {
		n, err := record.Decode(chunk[done:], r)
		if err != nil {
			return done, err
		}
		if r.Kind != record.Store && !s.Layout.check(r) {
			return done, fmt.Errorf("%w: one of kind %d names something that the program does not have", record.ErrMalformed, r.Kind)
		}
		s.apply(r, n)
		h.Reached.Note(r)
		if r.Kind == record.Abort {
			h.aborts.note(r.ID, s.At)
		}
		done += n
		if r.Kind == record.Reaction || r.Kind >= record.Text && r.Kind < record.Graph {
			h.note(r)
			notice(r)
		}
	}
	if s.Memory.Size()+int64(s.Depth())*callCost > maxState {
		return done, errTooLarge
	}
	return done, nil
}

// maxState bounds the state itself, which trimming cannot shrink.
const maxState = 2 << 30

var errTooLarge = errors.New("the program's memory is larger than the 2 GiB that the debugger can follow")

func (h *History) dirty() int64 {
	start := h.open.start
	numbers := h.Head.frameNumbers.Allocated() - start.frameNumbers.Allocated()
	return h.Head.Memory.Allocated() - start.Memory.Allocated() + numbers + int64(max(h.Head.Depth()-start.Depth(), 0))*callCost
}

func (h *History) due() bool {
	size := int64(len(h.open.data))
	return size >= maxSegment || size >= minSegment && size >= 64*h.dirty() || h.outputCost > h.budget/2
}

func (h *History) checkpoint() {
	h.scratch = snappy.Encode(h.scratch[:cap(h.scratch)], h.open.data)
	g := segment{start: h.open.start, packed: slices.Clone(h.scratch), size: len(h.open.data)}
	g.cost = int64(cap(g.packed)) + h.dirty() + checkpointCost
	h.closed, h.closedCost = append(h.closed, g), h.closedCost+g.cost

	// Values that point into a chunk would keep all of it alive.
	h.Head.Reaction.Values = slices.Clone(h.Head.Reaction.Values)
	h.open = segment{start: h.Head.Share(), data: make([]byte, 0, g.size+minSegment/4)}
	if h.closedCost+h.outputCost > h.budget || h.outputCost > h.budget/2 {
		h.trim()
	}
}

// trim drops the oldest part, but never the last segment, which the cursor has yet to pass.
// It drops a little more than it must, because it has to copy the lists.
func (h *History) trim() {
	goal, segments, pieces := h.budget-h.budget/16, 0, 0
	for segments < len(h.closed)-1 && (h.closedCost+h.outputCost > goal || h.outputCost > goal/2) {
		g := &h.closed[segments]
		h.closedCost -= g.cost
		for ; pieces < len(h.output) && h.output[pieces].At <= g.end(); pieces++ {
			h.outputCost -= h.output[pieces].cost()
		}
		segments++
	}
	h.closed, h.output, h.Trimmed = slices.Clone(h.closed[segments:]), slices.Clone(h.output[pieces:]), true
}

// Size is about how many bytes the history takes, with the image of the program's memory.
func (h *History) Size() int64 {
	return h.Bytes + h.Head.Memory.Size() + int64(cap(h.open.data)-len(h.open.data)+cap(h.scratch))
}

// Shrink drops the oldest part of a history that will grow no more, until about so many bytes are gone or only its end is left.
func (h *History) Shrink(by int64) {
	if len(h.closed) > 1 {
		h.budget = max(h.closedCost+h.outputCost-by, 0)
		h.trim()
		h.sync()
	}
}

func (h *History) sync() {
	h.Reaction, h.Time, h.Count = h.Head.Reaction.Number, h.Head.Time, h.Head.Statements
	h.cause = h.Head.Reaction.Cause
	h.Bytes = h.closedCost + h.outputCost + int64(len(h.open.data))
}

func (l *Log) segment(i int) *segment {
	if i < len(l.closed) {
		return &l.closed[i]
	}
	return &l.open
}

// last returns the last segment whose checkpoint satisfies ok, which must hold for a prefix; or else the first.
func (l *Log) last(ok func(*State) bool) int {
	return max(sort.Search(len(l.closed)+1, func(i int) bool { return !ok(l.segment(i).start) })-1, 0)
}

// First is the oldest state that is kept. It must not be changed.
func (l *Log) First() *State { return l.segment(0).start }

// FirstReaction is the number of the oldest reaction that is kept, if only in part.
func (l *Log) FirstReaction() int {
	first := l.First().Reaction.Number
	if !l.First().Inside {
		first++
	}
	return max(min(first, l.Reaction), 0)
}

// End is the moment after the last record.
func (l *Log) End() int64 { return l.open.end() }

// Chunks yields the records that are kept.
func (l *Log) Chunks(yield func([]byte) bool) {
	for i := 0; i <= len(l.closed) && yield(l.segment(i).records()); i++ {
	}
}
