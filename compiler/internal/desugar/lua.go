package desugar

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (d *desugarer) lua(s *syntax.Lua, into []syntax.Expr) *core.Lua {
	return &core.Lua{Origin: origin(s, "lua"), Results: core.Results{Into: into}, Chunks: s.Chunks, Args: d.exprs(s.Args), Raises: d.luaException()}
}

// luaException is the data that an error in Lua throws, or nil where it is a fault.
func (d *desugarer) luaException() *types.DataType {
	if i := slices.IndexFunc(d.info.Data, func(data *types.DataType) bool { return data.Name == "Exception.Lua" }); i >= 0 {
		return d.info.Data[i]
	}
	return nil
}

// luaText runs the Lua in a concatenation before the statement, and leaves its text in a vector.
func (d *desugarer) luaText(e *syntax.LuaValue) syntax.Expr {
	b := d.at(e)
	text := b.variable("text", types.Wrap(types.Vector, types.Basic("byte")))

	d.first(&core.Var{Origin: inner(e, "var"), Symbol: text, Init: d.lua(e.Lua, b.names(text))})
	return b.name(text)
}
