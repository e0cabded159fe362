package rules

import (
	"github.com/ceutui/ceutui/compiler/internal/cfg"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// applyModern runs the passes of the modern dialects.
func applyModern(p *program, _ *syntax.Program, graph *cfg.Graph) {
	checkProgress(p, graph)
	core.Statements(p.body, func(s core.Stmt) bool {
		if b, ok := s.(*core.Block); ok {
			for _, inner := range b.Stmts {
				if finalize, ok := inner.(*core.Finalize); ok {
					finalize.Owner = b
				}
			}
		}
		return true
	})
}
