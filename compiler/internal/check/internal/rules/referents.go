package rules

// How long the memory behind an expression lasts, for the pass on lifetimes.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// lifetimeOf is how long the memory that e names, or points to, is known to last.
func (l *lifetimes) lifetimeOf(e syntax.Expr) lifetime {
	switch root := l.root(e).(type) {
	case *syntax.Context:
		if l.Built[root] {
			return lifetime{depth: l.built}
		}
		if root.Kind != syntax.Global {
			return l.top
		}
	case *syntax.Call:
		return l.resultLifetime(root)
	case *syntax.Name, *syntax.Field:
		sym := l.own(root)
		if in, ok := l.declared[sym]; ok {
			return in
		}
		if sym != nil && sym.Kind != types.NativeSym {
			return l.top
		}
	}
	return lifetime{depth: forever}
}

// resultLifetime supposes that a call may return any reference that it was given, or a part of its organism.
func (l *lifetimes) resultLifetime(e *syntax.Call) lifetime {
	shortest := lifetime{depth: forever}
	if method, ok := e.Fn.(*syntax.Field); ok && l.called(e) != nil {
		shortest = l.lifetimeOf(method.X)
	}
	return l.shortest(shortest, e.Args)
}

// shortest is the shortest among a lifetime and those of what the values refer to.
func (l *lifetimes) shortest(least lifetime, values []syntax.Expr) lifetime {
	for _, value := range values {
		if in := l.referent(value); in.depth > least.depth {
			least = in
		}
	}
	return least
}

// referent is the lifetime of whatever the value e refers to; forever if it refers to nothing.
func (l *lifetimes) referent(e syntax.Expr) lifetime {
	switch e := e.(type) {
	case *syntax.VectorLit:
		return l.shortest(lifetime{depth: forever}, e.Items)
	case *syntax.Binary:
		if e.Op == ".." {
			// The text behind a pointer is copied into the vector.
			kept := slices.DeleteFunc([]syntax.Expr{e.X, e.Y}, func(x syntax.Expr) bool { return l.TypeOf(x).Value().Kind == types.Pointer })
			return l.shortest(lifetime{depth: forever}, kept)
		}
	}
	call, _ := e.(*syntax.Call)
	_, builds := l.Constructors[call]
	if fresh, ok := e.(*syntax.New); ok && fresh.Value != nil {
		call, builds = fresh.Value, true
	}
	switch t := l.TypeOf(e); {
	case builds:
		return l.resultLifetime(call)
	case syntax.OperandOf(e, syntax.AliasOf) != nil:
		return l.lifetimeOf(e)
	case t.Kind != types.Pointer, t.Elem.Kind == types.Org && syntax.OperandOf(e, syntax.Unwrap) != nil:
		// An organism held by an option lives in a pool, not in the option's block.
		return lifetime{depth: forever}
	}
	if cast, ok := e.(*syntax.Cast); ok {
		return l.referent(cast.X)
	}
	return l.lifetimeOf(e)
}

// destination is the depth of the place that target names.
func (l *lifetimes) destination(target syntax.Expr) int {
	if field, ok := l.root(target).(*syntax.Field); ok && isGlobal(field.X) {
		return forever
	}
	return max(l.lifetimeOf(target).depth, mainTop)
}
