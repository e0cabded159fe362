package rules

// Recursion: unbounded execution must be spelt out, with `@rec` on the function and `call/rec` on its calls.
//
// The pass builds the graph of calls, where a call through an interface reaches every
// implementer, and finds its cycles with Tarjan's algorithm.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A vertex is a function with a body, or a function of an interface.
type vertex struct {
	fn         *types.Symbol
	callees    []*vertex
	order      int // of its body in the source
	index, low int // zero until visited
	onStack    bool
}

type recursion struct {
	*program
	vertices map[*types.Symbol]*vertex
	bodies   []*vertex
	stack    []*vertex
	visited  int
}

func checkRecursion(p *program) {
	r := &recursion{program: p, vertices: map[*types.Symbol]*vertex{}}
	r.collect(p.body, nil)
	for _, v := range r.bodies {
		if v.index == 0 {
			r.search(v)
		}
	}
}

func (r *recursion) vertex(fn *types.Symbol) *vertex {
	v := r.vertices[fn]
	if v == nil {
		v = &vertex{fn: fn}
		r.vertices[fn] = v
		for _, body := range fn.Bodies() {
			if body != fn {
				v.callees = append(v.callees, r.vertex(body))
			}
		}
	}
	return v
}

func (r *recursion) collect(body *core.Block, caller *vertex) {
	core.Inspect(body, func(n syntax.Node) bool {
		if d, ok := n.(*core.Func); ok && d.Body != nil {
			v := r.vertex(d.Symbol)
			r.bodies = append(r.bodies, v)
			v.order = len(r.bodies)
			r.collect(d.Body, v)
			return false
		}
		if fn := r.called(n); fn != nil {
			r.matchCall(n, fn)
			if caller != nil {
				caller.callees = append(caller.callees, r.vertex(fn))
			}
		}
		return true
	})
}

func (r *recursion) matchCall(n syntax.Node, fn *types.Symbol) {
	var marked bool
	switch n := n.(type) {
	case *syntax.Call:
		marked = n.Rec
	case *core.Emit:
		marked = n.Rec
	}
	switch {
	case fn.Rec && !marked && fn.Dir == syntax.Internal: // an external call is marked where it is declared
		r.Error(n, "call-rec", "`%s` is recursive, so its calls must say so", fn.Name).
			Note(fn.Pos, "declared `@rec` here").Hint("write `call/rec` before the call")
	case marked && !fn.Rec:
		r.Error(n, "call-rec", "`%s` is not declared `@rec`", fn.Name).Note(fn.Pos, "declared here").Hint("remove `call/rec`")
	}
}

func (r *recursion) search(v *vertex) {
	r.visited++
	v.index, v.low, v.onStack = r.visited, r.visited, true
	base := len(r.stack)
	r.stack = append(r.stack, v)
	for _, callee := range v.callees {
		if callee.index == 0 {
			r.search(callee)
			v.low = min(v.low, callee.low)
		} else if callee.onStack {
			v.low = min(v.low, callee.index)
		}
	}
	if v.low != v.index {
		return
	}
	component := r.stack[base:]
	for _, member := range component {
		member.onStack = false
	}
	if len(component) > 1 || slices.Contains(v.callees, v) {
		r.reportCycle(component)
	}
	r.stack = r.stack[:base]
}

// reportCycle points at the body that closes the cycle, and at the first declaration of each other function.
func (r *recursion) reportCycle(cycle []*vertex) {
	last := slices.MaxFunc(cycle, func(a, b *vertex) int { return a.order - b.order })
	viaInterface := slices.ContainsFunc(cycle, func(v *vertex) bool { return v.order == 0 })
	for _, v := range cycle {
		if v.fn.Rec || last.fn.Func == nil {
			continue
		}
		var at syntax.Node = v.fn.Span()
		if v == last && !viaInterface {
			at = v.fn.Func.Name
		}
		r.Error(at, "needs-rec", "`%s` can call itself, so it may never return", v.fn.Name).
			Note(last.fn.Func.Name.Pos(), "the cycle of calls closes in this body").
			Hint("if that is meant, write `function @rec` in each declaration of it, and call it with `call/rec`")
	}
}
