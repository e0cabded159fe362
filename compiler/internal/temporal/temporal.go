// Package temporal finds what a program does in no set order, and code that nothing reaches.
//
// It runs the graph of package flow without data: a state is the set of open gates with the time
// left on their timers, and a reaction is tried for every way that its conditions can go. Within a
// reaction, two accesses conflict unless one leads to the other. From dialect 0.9 on the order is
// lexical, so a reaction is also run with its branches swapped, to see whether an abortion makes a
// difference. A program with many states is cut into slices: each trail, and each pair of trails
// that might conflict, with only the trails that can affect them.
//
// The states say nothing of how timers started by different inputs lie to each other. The search for
// a witness adds that, so a conflict that no timing brings about is dropped.
package temporal

import (
	"context"
	"slices"

	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/temporal/flow"
	"github.com/ceutui/ceutui/compiler/source"
)

const (
	// wholeStates is how many states a program may have before it is cut into slices.
	wholeStates = 500
	// maxParts is how many automata are kept to be looked at.
	maxParts = 50
	// depthPerStep is the nesting at which a step, which climbs through regions, takes twice as long.
	depthPerStep = 100
)

// A Result is what the analysis found.
type Result struct {
	Findings       []automaton.Finding
	Parts          []*automaton.Part
	Unreachable    []source.Pos
	Approximations []string
	States         int

	// Unsettled is a statement that may conflict with another where the budget ran out; else it is invalid.
	Unsettled source.Pos
}

// Analyse looks at a program that has no errors. It takes about as many steps as the budget says, at most.
func Analyse(ctx context.Context, prog *core.Program, budget int) *Result {
	fuel := &meter{ctx: ctx, left: budget}
	graph := flow.Build(prog, true)
	if !prog.Dialect.Has(dialect.RequiredDeterminism) || !graph.Folded {
		return analyse(graph, fuel, nil)
	}
	// Dialect 0.1 does not look at values. What shows up with them has the better witness.
	share := fuel.share(2)
	known := analyse(graph, share, nil).Findings
	return analyse(flow.Build(prog, false), fuel, known)
}

// An analysis is the work on one graph.
type analysis struct {
	*flow.Graph
	fuel    *meter
	plan    *plan
	report  *report
	reached []bool // by node
	settled bitset // the trails whose every state is known
	done    []*explorer
}

func analyse(graph *flow.Graph, fuel *meter, known []automaton.Finding) *Result {
	fuel = fuel.share(1 + graph.Depth/depthPerStep)
	a := &analysis{Graph: graph, fuel: fuel, report: newReport(known), reached: make([]bool, len(graph.Nodes))}
	a.plan = newPlan(graph, fuel.share(2))
	var all bitset
	for _, t := range graph.Trails {
		all.add(t.Index)
	}
	if whole := a.explore(all, wholeStates, fuel.share(8)); !whole.partial {
		a.keep(whole)
	} else if a.plan.linked {
		a.bySlices()
	} else {
		a.keep(whole)
	}
	return a.result()
}

// bySlices explores first where a conflict may be, and then the other trails. The small go first.
func (a *analysis) bySlices() {
	for _, risky := range []bool{true, false} {
		todo := a.plan.slices(risky)
		for i, s := range todo {
			if a.fuel.spend((len(a.done) + 4) * (1 + len(s.trails)/4)) {
				return
			}
			if !a.covered(s.trails) && (!risky || s.open(a.report).IsValid()) {
				a.keep(a.explore(s.trails, maxStates, a.fuel.share(min(len(todo)-i+1, 3))))
			}
		}
	}
}

// covered reports whether trails were explored together to the end, or are known to be too many.
func (a *analysis) covered(trails bitset) bool {
	return slices.ContainsFunc(a.done, func(x *explorer) bool {
		return x.trails.contains(trails) && (!x.partial || trails.contains(x.trails))
	})
}

func (a *analysis) keep(x *explorer) {
	x.findWitnesses(a.fuel.share(2), a.report)
	if !x.partial {
		a.settled.addAll(x.trails)
	}
	a.done = append(a.done, x)
}

func (a *analysis) result() *Result {
	r := &Result{Approximations: a.Approximations, Unsettled: a.unsettled(), Unreachable: a.unreachable()}
	r.Findings = a.report.finish()
	for i, x := range a.done {
		r.States += len(x.states)
		larger := func(y *explorer) bool { return !y.partial && y.trails.contains(x.trails) }
		if len(r.Parts) < maxParts && !slices.ContainsFunc(a.done[i+1:], larger) {
			r.Parts = append(r.Parts, x.part(a.report))
		}
	}
	return r
}

func (a *analysis) unsettled() source.Pos {
	if a.Truncated || a.plan.partial {
		return a.Nodes[0].Pos
	}
	for _, s := range a.plan.slices(true) {
		complete := func(x *explorer) bool { return !x.partial && x.trails.contains(s.trails) }
		if pos := s.open(a.report); pos.IsValid() && !slices.ContainsFunc(a.done, complete) {
			return pos
		}
	}
	return source.Pos{}
}

// unreachable lists the first statement of each stretch that runs in no organism.
// An approximation may hide a way there, so it silences this.
func (a *analysis) unreachable() []source.Pos {
	if len(a.Approximations) > 0 || a.Truncated {
		return nil
	}
	reportedOrReached := map[source.Pos]bool{}
	for _, m := range a.Marks {
		if a.reached[m.Node.ID] || !a.settled.has(m.Node.Region.Trail.Index) {
			reportedOrReached[m.Node.Pos] = true
		}
	}
	var found []source.Pos
	for _, m := range a.Marks {
		if !reportedOrReached[m.Node.Pos] && m.Before != nil && a.reached[m.Before.ID] {
			reportedOrReached[m.Node.Pos] = true
			found = append(found, m.Node.Pos)
		}
	}
	return found
}

// A meter counts steps down. What is spent from a share of it is spent from it too.
type meter struct {
	ctx    context.Context
	left   int
	whole  *meter
	polled int
}

// pollEvery is how many steps pass between looks at the context.
const pollEvery = 1 << 14

// spend takes n steps and reports whether none are left.
func (m *meter) spend(n int) bool {
	m.left -= n
	if m.whole != nil {
		return m.whole.spend(n) || m.left < 0
	}
	if m.polled -= n; m.polled < 0 {
		if m.polled = pollEvery; m.ctx.Err() != nil {
			m.left = -1
		}
	}
	return m.left < 0
}

func (m *meter) share(parts int) *meter { return &meter{left: m.left / parts, whole: m} }
