package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// thread yields whether it could start.
func (r *resolver) thread(s *syntax.Thread) []*types.Type {
	r.async(s, s.Vars, s.Body)
	return []*types.Type{types.BoolType}
}

func (r *resolver) interrupt(s *syntax.Interrupt) { r.unsupported(s, "`async/isr`") }
