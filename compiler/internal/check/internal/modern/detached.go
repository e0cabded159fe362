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

// interrupt resolves a handler, which reaches the variables that it does not list through `outer`.
func (r *resolver) interrupt(s *syntax.Interrupt) {
	for _, arg := range s.Args {
		r.integer(arg, "what names an interrupt")
	}
	defer r.restore(r.place)
	r.fence(s, s.Vars)
	r.exit, r.loop = &exit{target: s}, nil
	r.block(s.Body)
}
