package lower

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// Lua in the modern dialects. A `lua` block has a state of its own, which the codes that start in it
// use too. So, in a program that has such a block, each statement first names its state to the runtime.

var (
	luaScopeType = runtimeType("ceu_lua_scope *")
	luaStateType = runtimeType("lua_State *")
)

func (l *lowerer) findLuaStates(body *core.Block) {
	core.Statements(body, func(s core.Stmt) bool {
		if _, ok := s.(*core.LuaState); ok {
			l.luaBlocks, l.program.Uses.Lua = true, true
		}
		return !l.luaBlocks
	})
}

// nameLuaState makes the state of the current statement the runtime's. A function keeps that of its caller.
func (l *lowerer) nameLuaState() {
	switch {
	case l.luaScope != nil:
		l.eval("ceu_lua_use", l.place(l.luaScope))
	case l.luaBlocks && l.fn == nil:
		l.eval("ceu_lua_use", ir.Null)
	}
}

// holdLuaState keeps the state that a function of the runtime yields, until the end of the block.
func (l *lowerer) holdLuaState(source string) {
	scope := l.hidden("lua", luaScopeType)
	l.set(l.place(scope), ir.Apply(source, l.here()))
	l.resource(&ir.Gate{Kind: debuginfo.ResourceGate, Label: "lua"}, func() { l.eval("ceu_lua_release", l.place(scope)) })
	l.luaScope = scope
}

// inheritLuaState gives an instance the state in which it starts.
func (l *lowerer) inheritLuaState() {
	if l.luaBlocks && l.unit.ID != 0 {
		l.holdLuaState("ceu_lua_inherit")
	}
}

func (l *lowerer) luaBlock(s *core.LuaState) {
	l.step(s)
	outer := l.luaScope
	l.blockAfter(s.Body, func() { l.holdLuaState("ceu_lua_create") })
	l.luaScope = outer
}

// modernLua runs a chunk, whose error or value of the wrong type is an exception.
func (l *lowerer) modernLua(s *core.Lua) {
	l.step(s)
	l.callsC()
	l.program.Uses.Lua = true
	l.scoped(func() {
		state := l.let("lua", luaStateType, ir.Apply("ceu_lua_begin", ir.Quote(luaChunk(s, len(s.Into) > 0)), l.here()))
		for _, arg := range s.Args {
			l.pushToLua(state, arg)
		}
		wanted, take := "LUA_TNONE", func() {}
		for _, target := range s.Into {
			wanted, take = l.takeFromLua(state, target)
		}
		l.emit(&ir.If{
			Cond: ir.Apply("ceu_lua_call", state, ir.Int(len(s.Args)), ir.Text(wanted)),
			Then: l.capture(func() {
				take()
				l.eval("lua_pop", state, ir.Int(1))
			}),
			Else: l.capture(func() { l.raiseLuaError(s.Raises) }),
		})
	})
}

const luaError = ir.Text("ceu_lua_error")

func (l *lowerer) raiseLuaError(data *types.DataType) {
	if data == nil || !l.program.Uses.Throws {
		l.eval("CEU_FAULT", l.here(), luaError)
		return
	}
	t := &types.Type{Kind: types.Data, Data: data}
	exception := l.let("exception", l.typ(t), l.zero(l.typ(t)))
	l.emit(&ir.Store{Place: ir.Dot(exception, "message"), Value: ir.Apply("ceu_lua_shown_error"), Foreign: true})
	l.throwAt(ir.Addr(exception), t)
}

func (l *lowerer) pushToLua(state ir.Expr, arg syntax.Expr) {
	switch l.typeOf(arg).Value().Kind {
	case types.Vector:
		l.eval("ceu_lua_push_bytes", state, l.vectorPointer(arg))
	case types.Null:
		l.eval("lua_pushlightuserdata", state, ir.Null)
	default:
		l.luaPush(state, arg)
	}
}

// takeFromLua returns the type that a value must have in Lua to go to target, and what stores it there.
func (l *lowerer) takeFromLua(state ir.Expr, target syntax.Expr) (wanted string, take func()) {
	t, top := l.typeOf(target).Value(), ir.Int(-1)
	store := func(x ir.Expr) func() { return func() { l.give(target, x, unknownType) } }
	held := t
	if t.Kind == types.Option {
		held = t.Elem
	}
	switch {
	case t.Kind == types.Vector:
		return "LUA_TSTRING", func() { l.eval("ceu_lua_take_bytes", state, l.vectorPointer(target), l.here()) }
	case held.Kind == types.Bool:
		return "LUA_TNONE", store(ir.Apply("lua_toboolean", state, top))
	case held.Kind == types.Pointer:
		return "LUA_TLIGHTUSERDATA", store(ir.Apply("lua_touserdata", state, top))
	case isInteger(held):
		return "LUA_TNUMBER", store(ir.Apply("ceu_lua_whole", state))
	}
	return "LUA_TNUMBER", store(ir.Apply("lua_tonumber", state, top))
}
