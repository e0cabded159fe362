// Package rules holds the static rules that need a resolved tree. Each file is one pass, and opens
// with its design. A pass takes what has no type or symbol as already reported.
package rules

import (
	"github.com/ceutui/ceutui/compiler/internal/cfg"
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// program is what every pass reads.
type program struct {
	*report.Log
	*types.Info
	dialect dialect.Dialect
	body    *core.Block
}

// Apply runs every pass over a tree and its core, and gives each Finalize its Owner.
func Apply(tree *syntax.Program, prog *core.Program, log *report.Log) {
	p := &program{Log: log, Info: prog.Info, dialect: prog.Dialect, body: prog.Body}
	graph := cfg.Build(prog)
	if p.has(dialect.Modern) {
		applyModern(p, tree, graph)
		return
	}
	checkContexts(p, tree.Body)
	checkProgress(p, graph)
	if !p.has(dialect.References) {
		return
	}
	checkBindings(p)
	checkMutations(p)
	checkVectors(p)
	checkLifetimes(p)
	checkStalePointers(p, graph)
	findSlotReuse(p, graph)
	checkRecursion(p)
	checkInterrupts(p)
}

// isContext reports whether e is `this` or `outer`.
func isContext(e syntax.Expr) bool {
	c, ok := e.(*syntax.Context)
	return ok && c.Kind != syntax.Global
}

func isGlobal(e syntax.Expr) bool {
	c, ok := syntax.OperandOf(e, syntax.Deref).(*syntax.Context)
	return ok && c.Kind == syntax.Global
}

// isBuilt reports whether e is the `this` of a constructor.
func (p *program) isBuilt(e syntax.Expr) bool {
	c, ok := e.(*syntax.Context)
	return ok && p.Built[c]
}

// own is the symbol that e names in the running organism, as `x` or `this.x`, or nil.
func (p *program) own(e syntax.Expr) *types.Symbol {
	if f, ok := e.(*syntax.Field); ok && (!isContext(f.X) || p.isBuilt(f.X)) {
		return nil
	}
	return p.SymbolOf(e)
}

// root is the variable, context or call that e is a part of, or is reached from.
func (p *program) root(e syntax.Expr) syntax.Expr {
	for {
		switch x := e.(type) {
		case *syntax.Field:
			if p.own(x) != nil || isGlobal(x.X) {
				return e
			}
			e = x.X
		case *syntax.Index:
			e = x.X
		case *syntax.Cast:
			e = x.X
		case *syntax.Unary:
			e = x.X
		case *syntax.Binary:
			e = x.X
		default:
			return e
		}
	}
}

// isEvent reports whether e names an event with this direction.
func (p *program) isEvent(e syntax.Expr, dir syntax.Direction) bool {
	sym := p.SymbolOf(e)
	return sym != nil && sym.Kind == types.EventSym && sym.Dir == dir
}

// isMortal reports whether awaiting e waits for the end of an organism or of a node.
func (p *program) isMortal(e syntax.Expr) bool {
	t := p.Meant(e).Value()
	return t.Kind == types.Org || t.Node() != nil
}

// callsC reports whether e is a call to a C function, and gives the function's annotation.
func (p *program) callsC(e syntax.Node) (annotation string, ok bool) {
	call, ok := e.(*syntax.Call)
	if !ok || p.TypeOf(call).Kind != types.Native {
		return "", false
	}
	if annotation, annotated := p.Annotations[call]; annotated {
		return annotation, true
	}
	if sym := p.SymbolOf(call.Fn); sym != nil {
		return sym.Annotation, sym.Kind != types.FuncSym
	}
	// A method of a C++ object cannot be declared, so `@nohold` on the object covers it.
	if method, isField := call.Fn.(*syntax.Field); isField {
		if object := p.SymbolOf(method.X); object != nil && object.Annotation == "nohold" {
			return object.Annotation, true
		}
	}
	return "", true
}

// called is the Céu function that n calls, or nil.
func (p *program) called(n syntax.Node) *types.Symbol {
	var sym *types.Symbol
	switch n := n.(type) {
	case *syntax.Call:
		sym = p.SymbolOf(n.Fn)
	case *core.Emit:
		sym = p.SymbolOf(n.Event)
	}
	if sym != nil && sym.Kind == types.FuncSym {
		return sym
	}
	return nil
}

func (p *program) has(f dialect.Feature) bool { return p.dialect.Has(f) }
