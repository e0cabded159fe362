// Package view shows the state at the cursor as rows and values: trails, gates, pools, frames, variables and reactions.
package view

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/graph"
	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/conflict"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// A View is the state at the cursor. It never changes, and is safe on any goroutine.
//
// A list that can be long takes a window (from, n) and also returns its full length. What takes
// a walk over all organisms is done once a view, when it is first asked for.
type View struct {
	log       history.Log
	state     *history.State
	shared    *Cache
	breaks    []*breaks.Point
	status    model.Status
	hits      []model.Hit
	run       model.Run
	others    []model.Run
	budget    int64
	analysis  *conflict.Program
	witnessed *Witnessed
	words     Words

	silent, canRebuild bool

	m         inspect.Machine
	before    func() *history.State // what changes are marked against; nil for nothing
	census    func() *inspect.Census
	open      func() []gateTally
	rows      func() []row
	timers    func() []timerRef
	pools     func() []poolRef
	frames    func() *frameTree
	frameRows func() []frameRow
	tree      func() []model.Step
	callers   func() map[int]int
	holders   func() map[uint64]inspect.Open
	pending   func() []pending
}

// Parts are what a view is made of. None of them may change afterwards.
type Parts struct {
	Log       history.Log
	State     *history.State
	MovedFrom *history.State // where the last move began; nil for none
	Cache     *Cache
	Breaks    []*breaks.Point
	Status    model.Status // with what State cannot tell
	Stop      model.Stop
	Run       model.Run
	OtherRuns []model.Run
	Budget    int64
	Analysis  *conflict.Program
	Witnessed *Witnessed // may be nil
	Words     Words

	Silent     bool // the run records nothing
	CanRebuild bool
}

// Words fill in the few fields of a view that are sentences or commands.
type Words interface {
	Stop(model.Stop) string
	Command(model.Breakpoint) string
	// Idle is given a negative time if there is no timer.
	Idle(now, toNextTimer time.Duration) string
}

// A Cache is what the views of one run work out for each other.
type Cache struct {
	census atomic.Pointer[inspect.Census] // the latest

	mutex     sync.Mutex
	reactions map[summaryKey]Reaction
}

// New makes a view.
func New(p Parts) *View {
	v := &View{
		log: p.Log, state: p.State, m: inspect.Of(p.State), shared: p.Cache, breaks: p.Breaks, status: p.Status, hits: p.Stop.Hits,
		run: p.Run, others: p.OtherRuns, budget: p.Budget, analysis: p.Analysis, witnessed: p.Witnessed, words: p.Words,
		silent: p.Silent, canRebuild: p.CanRebuild,
	}
	v.status.Run, v.status.Reason, v.status.Stop = p.Run.Number, p.Stop.Reason, describe.Clean(p.Words.Stop(p.Stop))
	v.before = sync.OnceValue(func() *history.State { return v.baseline(p.MovedFrom) })
	v.census = sync.OnceValue(func() *inspect.Census {
		c := v.m.Census(v.shared.census.Load())
		v.shared.census.Store(c)
		return c
	})
	v.open, v.rows, v.timers = sync.OnceValue(v.tallyGates), sync.OnceValue(v.listRows), sync.OnceValue(v.listTimers)
	v.pools, v.frames, v.tree = sync.OnceValue(v.listPools), sync.OnceValue(v.listFrames), sync.OnceValue(v.listSteps)
	v.frameRows, v.pending = sync.OnceValue(v.listFrameRows), sync.OnceValue(v.listPending)
	v.callers = sync.OnceValue(func() map[int]int { return v.census().Callers() })
	v.holders = sync.OnceValue(func() map[uint64]inspect.Open { return v.census().LockHolders() })
	return v
}

// baseline is where the last move began, unless that is before the cursor's reaction or far after it.
// Against such a state nearly everything has changed, so the start of the reaction says more.
func (v *View) baseline(from *history.State) *history.State {
	if from == nil {
		return nil
	}
	crossed := v.state.Reaction.Number - from.Reaction.Number
	if crossed == 0 || crossed == -1 || crossed == 1 && !from.Inside {
		return from
	}
	return v.log.WalkToReaction(v.state.Reaction.Number).Share()
}

// The next three are functions, because the methods of View are the debugger's public interface.

// Machine reads the state of a view.
func Machine(v *View) inspect.Machine { return v.m }

// Silent reports whether a view is of a run that records nothing.
func Silent(v *View) bool { return v.silent }

// CanRebuild reports whether the program of a view can be built again.
func CanRebuild(v *View) bool { return v.canRebuild }

// window returns the part of a list that is asked for, described.
func window[T, U any](list []T, from, n int, describe func(int, T) U) ([]U, int) {
	from = min(max(from, 0), len(list))
	out := make([]U, min(max(n, 0), len(list)-from))
	for i := range out {
		out[i] = describe(from+i, list[from+i])
	}
	return out, len(list)
}

func (v *View) place(pos debuginfo.Pos) model.Place { return describe.Place(v.m.Program, pos) }

// SitePlace is where one of the program's sites stands, or the zero Place if there is no such site.
func (v *View) SitePlace(site int) model.Place { return describe.Site(v.m.Program, site) }

// Program is the debug info. It must not be changed, and its text may hold anything.
func (v *View) Program() *debuginfo.Program { return v.m.Program }

// Devices is the state of the pins, the LCD and the canvas. It must not be changed.
func (v *View) Devices() *device.State { return v.state.Devices() }

// Graph is the state of a dataflow program. It must not be changed.
func (v *View) Graph() *graph.State { return v.state.Graph() }
