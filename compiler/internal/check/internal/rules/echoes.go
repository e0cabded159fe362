package rules

import (
	"iter"

	"github.com/ceutui/ceutui/compiler/internal/cfg"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// An echo is an internal event and a parallel composition that emits it.
type echo struct {
	par   core.Stmt
	event *types.Symbol
}

// findEchoes lists the echoes of a program in which an await wakes for an emit of the same reaction.
func (p *program) findEchoes(graph *cfg.Graph) map[echo]bool {
	echoes := map[echo]bool{}
	if !p.has(dialect.FreshAwaits) {
		return echoes
	}
	for _, n := range graph.Nodes {
		if emit, ok := n.Stmt.(*core.Emit); ok && n.Kind == cfg.Begin && p.isEvent(emit.Event, syntax.Internal) {
			for par := range parsInRound(n) {
				echoes[echo{par, p.SymbolOf(emit.Event)}] = true
			}
		}
	}
	return echoes
}

// parsInRound lists the compositions around n, up to the nearest loop.
func parsInRound(n *cfg.Node) iter.Seq[core.Stmt] {
	return func(yield func(core.Stmt) bool) {
		for outer := n.Outer; outer != nil; outer = outer.Outer {
			switch outer.Stmt.(type) {
			case *core.Loop:
				return
			case *core.Par:
				if !yield(outer.Stmt) {
					return
				}
			}
		}
	}
}

// isEchoed reports whether the await at n is for an event that the same round of its loop emits, and so may be no wait.
func (g *progress) isEchoed(n *cfg.Node, s *core.Await) bool {
	if len(g.echoes) == 0 {
		return false
	}
	for par := range parsInRound(n) {
		if g.echoes[echo{par, g.SymbolOf(s.Event)}] {
			return true
		}
	}
	return false
}
