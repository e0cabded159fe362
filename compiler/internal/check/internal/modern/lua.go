package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// lua resolves Lua whose value goes to a place of type to, which is nil when there is none.
func (r *resolver) lua(s *syntax.Lua, to *types.Type) {
	r.luaMayThrow(s)
	for _, arg := range s.Args {
		t := r.value(arg)
		r.text.endSeen = r.text.endSeen || isBytes(t)
		if !t.IsScalar() && !isBytes(t) {
			hintAccess(r.Error(arg, "type-mismatch", "Lua cannot take %s", r.spell(t)).Hint("it takes numbers, bools, pointers and vectors of `byte`"), t)
		}
	}
	if to != nil && to.Kind == types.Option {
		to = to.Elem
	}
	if to != nil && !to.IsScalar() {
		e := r.Error(s, "type-mismatch", "Lua cannot give %s", r.spell(to))
		if isBytes(to) {
			e.Hint("write `[] .. [[ ... ]]` to copy its text")
		}
	}
}

func (r *resolver) luaState(s *syntax.LuaState) {
	if s.Size != nil {
		r.integer(s.Size, "the size of a Lua state")
	}
	r.block(s.Body)
}
