// Package rules holds the static rules that need a resolved tree. Each file is one pass, and opens
// with its design. A pass takes what has no type or symbol as already reported.
package rules

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// program is what every pass reads.
type program struct {
	*report.Log
	*types.Info
	dialect dialect.Dialect
	body    *syntax.Block
	plain   map[string]bool // the C types declared @plain
}

// Apply runs every pass, and fills in info.Finalized.
func Apply(prog *syntax.Program, info *types.Info, log *report.Log) {
	p := &program{Log: log, Info: info, dialect: prog.Dialect, body: prog.Body, plain: map[string]bool{}}
	syntax.Inspect(prog.Body, func(n syntax.Node) bool {
		if d, ok := n.(*syntax.NativeDecl); ok && d.Annotation == "plain" && d.Name != nil && d.Name.Text != "" {
			p.plain[d.Name.Text[1:]] = true
		}
		_, isStmt := n.(syntax.Stmt)
		return isStmt
	})
	checkContexts(p)
	checkFlow(p)
	if !p.has(dialect.References) {
		return
	}
	checkBindings(p)
	checkMutations(p)
	checkVectors(p)
	checkLifetimes(p)
	checkStalePointers(p)
	checkRecursion(p)
	checkInterrupts(p)
}

// children calls visit for each node directly below n.
func children(n syntax.Node, visit func(syntax.Node)) {
	syntax.Inspect(n, func(child syntax.Node) bool {
		if child != n {
			visit(child)
		}
		return child == n
	})
}

// operandOf is x when e is `op x`, and else nil.
func operandOf(e syntax.Node, op syntax.UnaryOp) syntax.Expr {
	if u, ok := e.(*syntax.Unary); ok && u.Op == op {
		return u.X
	}
	return nil
}

// isContext reports whether e is `this` or `outer`.
func isContext(e syntax.Expr) bool {
	c, ok := e.(*syntax.Context)
	return ok && c.Kind != syntax.Global
}

func isGlobal(e syntax.Expr) bool {
	c, ok := operandOf(e, syntax.Deref).(*syntax.Context)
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
	t := p.TypeOf(e)
	return t.Kind == types.Org || t.Node() != nil
}

// callsC reports whether e is a call to a C function, and gives the function's annotation.
func (p *program) callsC(e syntax.Node) (annotation string, ok bool) {
	call, ok := e.(*syntax.Call)
	if !ok || p.TypeOf(call).Kind != types.Native {
		return "", false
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
	case *syntax.Emit:
		sym = p.SymbolOf(n.Event)
	}
	if sym != nil && sym.Kind == types.FuncSym {
		return sym
	}
	return nil
}

// declaredClass is the class of the organisms that d declares, or nil.
func (p *program) declaredClass(d *syntax.VarDecl) *types.Class {
	sym := p.Symbols[d.Name]
	if sym == nil {
		return nil
	}
	if sym.Type.Kind == types.Array {
		return sym.Type.Elem.Class
	}
	return sym.Type.Class
}

// namedClass is the class that a `spawn` or a `do` names, or nil.
func (p *program) namedClass(name *syntax.Name) *types.Class {
	if sym := p.Symbols[name]; sym != nil {
		return sym.Type.Class
	}
	return nil
}

// yields reports whether other trails may run while n, apart from what it contains, is executed.
func (p *program) yields(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Await, *syntax.Every, *syntax.Watching, *syntax.Async, *syntax.Thread,
		*syntax.Spawn, *syntax.DoOrg, *syntax.Kill, *syntax.Traverse, *syntax.Recurse:
		return true
	case *syntax.Emit:
		return p.isEvent(n.Event, syntax.Internal)
	}
	return false
}

// keyword is how messages name a statement.
func keyword(n syntax.Node) string {
	switch n := n.(type) {
	case *syntax.Await:
		return "`await`"
	case *syntax.Emit:
		return "`emit`"
	case *syntax.Every:
		return "`every`"
	case *syntax.Loop:
		return "`loop`"
	case *syntax.Watching:
		return "`watching`"
	case *syntax.Par:
		return [...]string{"`par`", "`par/and`", "`par/or`"}[n.Kind]
	case *syntax.Pause:
		return "`pause/if`"
	case *syntax.Async:
		return "`async`"
	case *syntax.Thread:
		return "`async/thread`"
	case *syntax.Spawn:
		return "`spawn`"
	case *syntax.Kill:
		return "`kill`"
	case *syntax.Traverse, *syntax.Recurse:
		return "`traverse`"
	case *syntax.Finalize:
		return "`finalize`"
	case *syntax.Interrupt:
		return "`interrupt`"
	case *syntax.Break:
		return "`break`"
	case *syntax.Continue:
		return "`continue`"
	case *syntax.Escape:
		return "`escape`"
	case *syntax.Return:
		return "`return`"
	case *syntax.DoOrg, *syntax.VarDecl:
		return "starting an organism"
	case *syntax.FuncDecl:
		return "declaring a function"
	case *syntax.Call:
		return "a call"
	}
	return "this statement"
}

func (p *program) has(f dialect.Feature) bool { return p.dialect.Has(f) }
