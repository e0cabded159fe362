package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// lua resolves Lua whose value goes to a place of the given type, which is nil when there is none.
func (r *resolver) lua(s *syntax.Lua, _ *types.Type) { r.unsupported(s, "Lua") }

func (r *resolver) luaState(s *syntax.LuaState) { r.unsupported(s, "`lua`") }
