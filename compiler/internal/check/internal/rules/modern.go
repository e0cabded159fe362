package rules

import (
	"github.com/ceutui/ceutui/compiler/internal/cfg"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// applyModern runs the passes of the modern dialects.
func applyModern(p *program, tree *syntax.Program, graph *cfg.Graph) {
	checkContexts(p, tree.Body)
	checkProgress(p, graph)
	checkScopes(p)
	checkCrossings(p)
	checkInitialised(p)
}

// base is the variable that e is a part of, or is reached from, or nil. With followed, a pointer or an alias lies on the way.
func (p *program) base(e syntax.Expr) (sym *types.Symbol, followed bool) {
	for {
		followed = followed || p.Types[e] != nil && p.Types[e].IsReference()
		switch x := e.(type) {
		case *syntax.Field:
			if p.own(x) != nil {
				return p.own(x), followed
			}
			e = x.X
		case *syntax.Index:
			e, followed = x.X, followed || p.TypeOf(x.X).Kind == types.Pointer
		case *syntax.Cast:
			e = x.X
		case *syntax.Unary:
			e, followed = x.X, followed || x.Op == syntax.Deref
		default:
			return p.SymbolOf(e), followed
		}
	}
}

// holdsPointer reports whether a value of type t is a pointer, or is of a C type that may hold one.
func (p *program) holdsPointer(t *types.Type) bool {
	if t.Is(types.Option, types.Array) {
		return p.holdsPointer(t.Elem)
	}
	return t.Kind == types.Pointer || t.Kind == types.Native && t.Name != "" && !p.PlainTypes[t.Name]
}

// endsInJump reports whether the end of an optional block is plainly never reached.
func endsInJump(b *core.Block) bool {
	if b == nil || len(b.Stmts) == 0 {
		return false
	}
	switch last := b.Stmts[len(b.Stmts)-1].(type) {
	case *core.Jump, *core.Throw, *core.Fault:
		return true
	case *core.Await:
		return last.Event == nil
	case *core.Block:
		return endsInJump(last)
	case *core.If:
		return endsInJump(last.Then) && endsInJump(last.Else)
	}
	return false
}
