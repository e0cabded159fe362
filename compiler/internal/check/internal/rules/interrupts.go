package rules

// Interrupts: what a handler touches, the rest of the program touches only inside `atomic`.
//
// One walk gathers the variables and functions that handlers use, and a second finds their other
// uses. Pointers defeat this reasoning, so following one in a handler, or taking the address of
// something shared, is a warning.

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type interrupts struct {
	*program
	shared   map[*types.Symbol]*syntax.Name // to a use in a handler
	reported map[*types.Symbol]bool
}

func checkInterrupts(p *program) {
	c := &interrupts{program: p, shared: map[*types.Symbol]*syntax.Name{}, reported: map[*types.Symbol]bool{}}
	core.Statements(p.body, func(s core.Stmt) bool {
		handler, isHandler := s.(*core.Interrupt)
		if isHandler {
			core.Inspect(handler.Body, c.gather)
		}
		return !isHandler
	})
	if len(c.shared) > 0 {
		c.walk(p.body, false)
	}
}

func (c *interrupts) gather(n syntax.Node) bool {
	if x := syntax.OperandOf(n, syntax.Deref); x != nil && !isGlobal(n.(syntax.Expr)) {
		c.Warn(n, "atomic", "a handler follows this pointer, so what it shares with the program cannot be checked")
	}
	if name, ok := n.(*syntax.Name); ok {
		sym := c.Symbol(name)
		if sym != nil && sym.Kind != types.EventSym && sym.Annotation != "pure" && sym.Annotation != "const" && c.shared[sym] == nil {
			c.shared[sym] = name
		}
	}
	return true
}

func (c *interrupts) walk(n syntax.Node, atomic bool) {
	switch n := n.(type) {
	case *core.Interrupt, *syntax.Type:
		return
	case *core.Atomic:
		atomic = true
	case *syntax.Unary:
		if sym := c.SymbolOf(c.root(n)); (n.Op == syntax.AddressOf || n.Op == syntax.AliasOf) && c.shared[sym] != nil {
			c.Warn(n, "atomic", "`%s` is shared with a handler, and uses of it through this reference cannot be checked", sym.Name).
				Note(c.shared[sym].Pos(), "the handler uses it here")
		}
	case *syntax.Name:
		if sym := c.Symbol(n); !atomic && c.shared[sym] != nil && !c.reported[sym] {
			c.reported[sym] = true
			report := c.Warn
			if c.has(dialect.AtomicRequired) {
				report = c.Error
			}
			report(n, "atomic", "an interrupt may strike in the middle of this use of `%s`", sym.Name).
				Note(c.shared[sym].Pos(), "the handler uses it here").Hint("put each such use inside `atomic do ... end`")
		}
	}
	core.Children(n, func(child syntax.Node) { c.walk(child, atomic) })
}
