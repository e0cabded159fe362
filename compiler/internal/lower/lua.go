package lower

import (
	"fmt"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

const luaState = ir.Text("ceu_lua")

// lua runs a chunk whose `@` expressions have become its arguments.
func (l *lowerer) lua(s *core.Lua) {
	if l.dialect.Has(dialect.Modern) {
		l.modernLua(s)
		return
	}
	l.step(s)
	l.callsC()
	l.program.Uses.Lua = true
	l.eval("ceu_lua_load", ir.Quote(luaChunk(s, len(s.Into) > 0)), l.here())
	for _, arg := range s.Args {
		l.luaPush(luaState, arg)
	}
	l.eval("ceu_lua_run", ir.Int(len(s.Args)), l.here())
	for _, target := range s.Into {
		l.luaResult(target)
	}
}

func luaChunk(s *core.Lua, yields bool) string {
	var locals, code strings.Builder
	if yields {
		code.WriteString("return ")
	}
	for i, chunk := range s.Chunks {
		if i > 0 {
			fmt.Fprintf(&locals, "local _ceu_%d = select(%[1]d, ...); ", i)
			fmt.Fprintf(&code, " _ceu_%d ", i)
		}
		code.WriteString(chunk)
	}
	return locals.String() + code.String()
}

func isChars(t *types.Type) bool {
	holds := t.Kind == types.Pointer || t.Kind == types.Vector || t.Kind == types.Array
	return holds && (t.Elem.Name == "char" || t.Kind == types.Pointer && t.Elem.Kind == types.Vector && isChars(t.Elem))
}

func (l *lowerer) luaPush(state ir.Expr, arg syntax.Expr) {
	x := l.decayed(arg)
	switch t := l.typeOf(arg).Value(); {
	case t.Kind == types.Bool:
		l.eval("lua_pushboolean", state, x)
	case t.Kind == types.Int:
		l.eval("lua_pushinteger", state, x)
	case t.Kind == types.Float, t.Kind == types.Native:
		l.eval("lua_pushnumber", state, x)
	case isChars(t):
		l.eval("lua_pushstring", state, x)
	default:
		l.eval("lua_pushlightuserdata", state, &ir.Cast{C: anyPointer.C, X: x})
	}
}

func (l *lowerer) luaResult(target syntax.Expr) {
	t := l.typeOf(target).Value()
	held := t
	if t.Kind == types.Option {
		held = t.Elem
	}
	var x ir.Expr
	switch {
	case t.Kind == types.Vector:
		l.eval("ceu_vector_cut", l.vectorPointer(target), ir.Int(0), l.itemSize(t), l.here())
		l.eval("ceu_vector_add_text", l.vectorPointer(target), ir.Apply("ceu_lua_text", l.here()), l.here())
		return
	case t.Kind == types.Array:
		l.eval("snprintf", l.forC(target), sizeOfType(l.typ(t)), ir.Quote("%s"), ir.Apply("ceu_lua_text", l.here()))
		return
	case held.Kind == types.Bool:
		x = ir.Apply("lua_toboolean", luaState, ir.Int(-1))
	case held.Kind == types.Int:
		x = ir.Apply("ceu_lua_integer", l.here())
	case isChars(held):
		x = ir.Apply("ceu_lua_text", l.here())
	case held.Kind == types.Pointer:
		x = ir.Apply("ceu_lua_pointer", l.here())
	default:
		x = ir.Apply("ceu_lua_number", l.here())
	}
	l.store(target, l.coerce(x, unknownType, t))
}
