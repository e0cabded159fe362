package rules

// Lifetimes: nothing is kept for longer than what it refers to, and what C keeps or hands over
// is released by a finalizer.
//
// The lifetime of a variable is the depth of its block: a deeper one ends sooner. Fields, and
// the top block of a class, share one depth. A pointer or an alias may flow only to an equal or
// deeper place, unless the assignment is forced with `:=`. The same depths pick the block whose
// end runs each finalizer.

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// The depths that no ordinary block has.
const (
	forever = iota // constants and C's own memory, as sources; `global` as a destination
	mainTop        // the main block, and C's variables as destinations
	classTop
)

// A lifetime is a block and its depth.
type lifetime struct {
	depth int
	block *core.Block
}

// A body is the code of one organism, traverse frame or function.
type body struct {
	class    *types.Class
	top      lifetime // of the class
	start    int      // the depth of the function or frame, which a finalizer cannot outlive
	function *core.Func
	built    int // the depth of the organism under construction
}

type lifetimes struct {
	*program
	body
	here     lifetime
	declared map[*types.Symbol]lifetime
	held     map[*types.Symbol]bool // has every parameter, and says whether it is @hold
	guard    *guard                 // set in the statement of a `finalize`
	releases bool                   // in its body
	threads  int                    // around the statement
	guarded  map[*syntax.Call]bool  // those with a finalizer of their own, which has judged them
}

func checkLifetimes(p *program) {
	l := &lifetimes{program: p, declared: map[*types.Symbol]lifetime{}, held: map[*types.Symbol]bool{}, guarded: map[*syntax.Call]bool{}}
	l.classBody(p.Main, p.body, mainTop, nil)
}

func (l *lifetimes) classBody(class *types.Class, top *core.Block, depth int, fields []*core.Var) {
	defer func(b body, here lifetime) { l.body, l.here = b, here }(l.body, l.here)
	l.here = lifetime{depth, top}
	l.body = body{class: class, top: l.here, start: depth}
	for _, field := range fields {
		l.walk(field)
	}
	core.Children(top, l.walk)
}

// inner is the lifetime of a block that is about to be entered.
func (l *lifetimes) inner(b *core.Block) lifetime {
	if b.Rest {
		return lifetime{l.here.depth, b}
	}
	return lifetime{l.here.depth + 1, b}
}

func (l *lifetimes) walk(n syntax.Node) {
	switch n := n.(type) {
	case *core.Block:
		defer func(saved lifetime) { l.here = saved }(l.here)
		l.here = l.inner(n)
	case *core.Class:
		l.classBody(n.Class, n.Body, classTop, n.Fields)
		return
	case *core.Func:
		defer func(saved body) { l.body = saved }(l.body)
		l.enterFunction(n)
	case *core.Traverse:
		l.traverse(n)
		return
	case *core.Var:
		l.declared[n.Symbol] = l.here
		if n.Ctor != nil {
			l.built = l.here.depth
		}
	case *core.Recurse:
		l.built = l.here.depth
	case *core.Spawn:
		l.built = l.top.depth
		if n.Pool != nil {
			l.built = max(l.built, l.lifetimeOf(n.Pool).depth)
		}
	case *core.Loop:
		l.declareLoopVariables(n)
	case *core.Finalize:
		l.finalize(n)
		return
	case *core.Assign:
		l.assign(n)
	case *core.Jump:
		l.jump(n)
	case *core.Thread:
		l.threads++
		defer func() { l.threads-- }()
	case *syntax.Call:
		if l.guarded[n] {
			return
		}
		l.call(n)
	}
	core.Children(n, l.walk)
}

func (l *lifetimes) enterFunction(d *core.Func) {
	l.declared[d.Symbol] = l.here
	l.function, l.start = d, l.here.depth+1
	for i, param := range d.Params {
		l.declared[param], l.held[param] = l.inner(d.Body), i < len(d.Symbol.Holds) && d.Symbol.Holds[i]
		if d.Symbol.Builds && (param.Type.IsReference() || param.Type.Kind == types.Pointer) {
			l.declared[param] = l.top // it is judged where the organism is built
		}
	}
}

func (l *lifetimes) traverse(s *core.Traverse) {
	defer func(b body, here lifetime) { l.body, l.here = b, here }(l.body, l.here)
	l.declared[s.Var] = l.inner(s.Body)
	if s.Root != nil {
		l.walk(s.Root)
		l.declared[s.Var] = l.lifetimeOf(s.Root)
	}
	l.here = l.inner(s.Body)
	l.start = l.here.depth
	for _, param := range s.Params {
		l.walk(param)
	}
	core.Children(s.Body, l.walk)
}

// declareLoopVariables gives a pointer into a pool the lifetime of the pool.
func (l *lifetimes) declareLoopVariables(s *core.Loop) {
	for _, local := range s.Locals {
		l.declared[local] = l.inner(s.Body)
	}
	switch {
	case s.Var == nil:
	case l.TypeOf(s.Range).Kind == types.Pool:
		l.declared[s.Var] = l.lifetimeOf(s.Range)
	default:
		l.declared[s.Var] = l.inner(s.Body)
	}
}
