package compiler

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// WidenResults makes every class and traverse yield an s64.
func (p *Program) WidenResults() {
	wide := &types.Type{Kind: types.Int, Name: "s64"}
	for _, class := range p.info.Classes {
		class.Result = wide
	}
	core.Statements(p.core.Body, func(s core.Stmt) bool {
		if traverse, ok := s.(*core.Traverse); ok {
			traverse.Result = wide
		}
		return true
	})
}
