package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A traversal is a unit of frames and the pool they live in, which stands where the traverse does.
type traversal struct {
	unit *ir.Unit
	pool *ir.Var
	node *types.Symbol
}

func (l *lowerer) traverse(s *core.Traverse) {
	site := l.step(s)
	t := &traversal{unit: l.newUnit(debuginfo.FrameUnit, l.unique("traverse"), s.Pos(), s.Result), node: s.Var}
	t.unit.Result = l.typ(l.results[t.unit])
	t.unit.Name = "traverse " + s.Var.Name
	t.unit.Type.Name = "frame"
	l.traversal[s] = t
	l.blockAfter(&core.Block{Origin: s.Origin}, func() {
		t.pool = l.hiddenPool("frames", t.unit.Type, l.frameBound(s))
		l.open(t.pool)
		l.frameUnit(s, t)
		l.site = site
		l.callFrame(t, s.Root, nil, s.Into)
	})
}

func (l *lowerer) frameUnit(s *core.Traverse, t *traversal) {
	u, outer := t.unit, l.unit
	c := context{unit: u, class: l.class, memory: u.Memory, out: &u.Init, top: 1, visible: l.visible}
	l.elsewhere(c, func() {
		l.push(nil)
		l.newSite(s.Pos(), "traverse")
		l.nestIn(outer)
		u.Frame = &ir.Frame{
			CallerVar: l.hidden("caller", anyPointer),
			CallVar:   l.hidden("call", pointerTo(l.callRecord(u))),
			Node:      l.member(t.node),
		}
		for _, param := range s.Params {
			l.member(param.Symbol)
			l.defaultValue(param)
		}
		l.out = &u.Body
		l.unitBody(s, s.Body)
	})
}

// frameBound is the most frames that can be alive at once, or nil when the data has no bound.
// A path holds every node and a null tag; each parallel call can add a null tag to each node.
func (l *lowerer) frameBound(s *core.Traverse) ir.Expr {
	if s.Root == nil {
		if s.Max == nil {
			return nil
		}
		return l.constant(s.Max)
	}
	nodes := l.poolBound(s.Root)
	if nodes == nil {
		return nil
	}
	if width := l.parallelCalls(s.Body, s); width > 1 {
		nodes = &ir.Binary{Op: "*", X: nodes, Y: ir.Int(width)}
	}
	return &ir.Binary{Op: "+", X: nodes, Y: ir.Int(1)}
}

// poolBound is the size of the pool that e reaches into, if its type tells.
func (l *lowerer) poolBound(e syntax.Expr) ir.Expr {
	if t := l.info.Types[e]; t != nil && t.Value().Kind == types.Pool {
		if t.Value().Len == nil {
			return nil
		}
		return l.constant(t.Value().Len)
	}
	switch e := e.(type) {
	case *syntax.Unary:
		return l.poolBound(e.X)
	case *syntax.Field:
		return l.poolBound(e.X)
	case *syntax.Name:
		for s, t := range l.traversal {
			if t.node == l.info.Symbol(e) && s.Root != nil {
				return l.poolBound(s.Root)
			}
		}
	}
	return nil
}

// parallelCalls is the most recursive calls of s that can be waiting at once under n.
func (l *lowerer) parallelCalls(n core.Stmt, s *core.Traverse) int {
	most := 0
	core.Statements(n, func(n core.Stmt) bool {
		switch n := n.(type) {
		case *core.Par:
			sum := 0
			for _, b := range n.Branches {
				sum += l.parallelCalls(b, s)
			}
			most = max(most, sum)
			return false
		case *core.Recurse:
			if n.To == s {
				most = max(most, 1)
			}
		}
		return true
	})
	return most
}

func (l *lowerer) recurse(s *core.Recurse) {
	l.step(s)
	t := l.traversal[s.To]
	l.part(func() { l.callFrame(t, s.Arg, s.Ctor, s.Into) })
}

// callFrame runs a new frame and waits for it. One that ends in its first run just returns, so
// the C stack grows with the depth of the data, not with its size. A full pool yields 0.
func (l *lowerer) callFrame(t *traversal, arg syntax.Expr, ctor *core.Block, targets []syntax.Expr) {
	u, frame := t.unit, t.unit.Frame
	if !slices.Contains(frame.Callers, l.unit) {
		frame.Callers = append(frame.Callers, l.unit)
	}
	if l.unit != u && l.unit != u.Outer {
		l.program.Uses.UnitIDs = true
	}
	gate := l.gate(&ir.Gate{Kind: debuginfo.TraverseGate, Label: "a frame", Var: l.hidden("call", l.callRecord(u)), Owns: u.Type.Units})
	call := l.place(gate.Var)
	child := ir.Dot(call, "frame")
	gate.Release = []ir.Op{&ir.If{Cond: child, Then: []ir.Op{&ir.Kill{Units: gate.Owns, Org: child, Site: ir.Cause}}}}

	l.eval("CEU_CLEAR", call)
	l.scoped(func() {
		node := ir.Int(0)
		if arg != nil {
			node = l.let("node", frame.Node.Type, l.convert(arg, t.node.Type))
		}
		org := l.take(l.place(t.pool), u)
		l.when(org, func() {
			field := func(v *ir.Var) ir.Expr { return ir.Dot(ir.Deref(org), v.C) }
			l.set(field(frame.CallerVar), ir.Addr(ir.Self(l.unit)))
			l.set(field(frame.CallVar), ir.Addr(call))
			l.set(field(frame.Node), node)
			l.set(child, &ir.Cast{C: orgPointer.C, X: org})
			l.construct(u, org, nil, ctor)
			l.emit(&ir.Suspend{Gate: gate, Body: []ir.Op{&ir.Launch{Unit: u, Org: org}}, Cursors: l.cursors})
		})
	})
	l.when(child, func() { l.emit(&ir.Open{Gate: gate}, &ir.Halt{}, &ir.Resume{Gate: gate}) })
	for _, target := range targets {
		l.give(target, ir.Dot(call, "result"), l.results[u])
	}
}
