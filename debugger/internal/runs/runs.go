// Package runs keeps the runs of a session as a tree, within one budget of memory.
package runs

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/conflict"
	"github.com/ceutui/ceutui/debugger/internal/cursor"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/internal/view"
)

// A Node is a run with what is needed to look at it and to run it again.
type Node struct {
	*run.Run
	Cursor *cursor.Cursor
	Cache  *view.Cache
	Build  *Build

	// Left says that the program was ended because another run became the current one.
	Left      bool
	Witnessed *view.Witnessed

	info model.Run
	// The plan that a rebuild made the run from, and the journal's revision afterwards.
	inherited *Plan
	revision  int
}

// A Build is one version of the program.
type Build struct {
	Number   int
	Source   run.Source // a recording's cannot be started
	Analysis *conflict.Program
	// LastWitness is the number of the conflict that was last replayed.
	LastWitness int
}

// NewBuild returns the build that follows another, which may be nil.
func NewBuild(src run.Source, before *Build) *Build {
	b := &Build{Number: 1, Source: src, Analysis: conflict.New(src.Info)}
	if before != nil {
		b.Number = before.Number + 1
	}
	return b
}

// Number is the run's, from 1.
func (n *Node) Number() int { return n.info.Number }

// overhead is about what a run takes apart from its history and its inputs.
const overhead = 64 << 10

// Describe says what the run is, and how far it has come.
func (n *Node) Describe() model.Run {
	r, h := n.info, n.History
	r.First, r.Last, r.Time, r.Bytes = h.FirstReaction(), h.Reaction, describe.Duration(h.Time), h.Size()+n.Journal.Size()+overhead
	switch head := h.Head; {
	case head.Lost:
		r.Phase = model.Unknown
	case head.Faulted:
		r.Phase = model.Faulted
	case head.Ended:
		r.Phase = model.Ended
	case !head.Inside:
		r.Phase = model.Between
	}
	return r
}

// A Tree is the runs of a session. Only the current one has a live program.
type Tree struct {
	Current *Node

	budget int64
	count  int
	others []*Node     // the one that was left longest ago first
	listed []model.Run // of the others; it is replaced and never changed, because views share it
	bytes  int64       // of the others
}

// NewTree returns a tree of one run. All runs together keep within a budget of bytes.
func NewTree(first *run.Run, build *Build, budget int64) *Tree {
	t := &Tree{budget: budget}
	t.Current = t.newNode(first, build, model.Run{})
	return t
}

func (t *Tree) newNode(r *run.Run, build *Build, info model.Run) *Node {
	t.count++
	info.Number, info.Build = t.count, build.Number
	return &Node{Run: r, Cursor: cursor.New(r.History), Cache: new(view.Cache), Build: build, info: info}
}

// Add makes a new run the current one.
func (t *Tree) Add(r *run.Run, build *Build, origin model.Origin, forkedAt int) {
	r.ManualAsyncs = t.Current.ManualAsyncs
	t.Switch(t.newNode(r, build, model.Run{Parent: t.Current.Number(), Origin: origin, ForkedAt: forkedAt}))
}

// Switch makes a run the current one. It ends the program of the one before, which may hold a port or a window that the next needs.
func (t *Tree) Switch(n *Node) {
	old := t.Current
	if n == old {
		return
	}
	old.Close()
	old.Left, old.Cache = true, new(view.Cache)
	t.Current, t.others = n, append(slices.DeleteFunc(t.others, func(other *Node) bool { return other == n }), old)
	n.Cursor.Settle()
	t.list()
}

func (t *Tree) list() {
	t.listed, t.bytes = make([]model.Run, len(t.others)), 0
	for i, n := range t.others {
		t.listed[i] = n.Describe()
		t.bytes += t.listed[i].Bytes
	}
}

// Others describes the runs but the current one. The list never changes.
func (t *Tree) Others() []model.Run { return t.listed }

// Find returns a run by its number.
func (t *Tree) Find(number int) (*Node, error) {
	i := slices.IndexFunc(t.others, func(n *Node) bool { return n.Number() == number })
	switch {
	case number == t.Current.Number():
		return t.Current, nil
	case i >= 0:
		return t.others[i], nil
	case number >= 1 && number <= t.count:
		return nil, fmt.Errorf("run %d was dropped to stay within %d MiB; --history sets that", number, t.budget>>20)
	}
	return nil, fmt.Errorf("there is no run %d: the last one is %d", number, t.count)
}

// Trim makes room for the current run. The run that was left longest ago loses its oldest part, and then goes.
func (t *Tree) Trim() {
	excess := func() int64 { return t.bytes + t.Current.History.Bytes - t.budget }
	for len(t.others) > 0 && excess() > 0 {
		t.others[0].History.Shrink(excess())
		if t.list(); excess() > 0 {
			t.others = slices.Delete(t.others, 0, 1)
			t.list()
		}
	}
}
