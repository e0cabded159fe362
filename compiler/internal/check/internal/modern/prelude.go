package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// predeclare declares the data that the language itself needs, in the current scope.
func (r *resolver) predeclare() {
	field := func(name string, t *types.Type) *types.Symbol {
		return &types.Symbol{Kind: types.VarSym, Name: name, Type: t}
	}
	literal := func(kind syntax.LitKind, text string) syntax.Expr {
		x := &syntax.Literal{Kind: kind, Text: text}
		r.record(x, literalTypes[kind])
		return x
	}
	data := func(name string, defaults map[*types.Symbol]syntax.Expr, fields ...*types.Symbol) *types.DataType {
		made := &types.DataType{Name: name, Fields: fields, Defaults: defaults}
		r.info.Data = append(r.info.Data, made)
		r.scope.Add(&types.Symbol{Kind: types.DataSym, Name: name, Type: &types.Type{Kind: types.Data, Data: made}})
		return made
	}
	locked, unlocked := field(types.IsLocked, types.BoolType), field(types.Unlocked, types.EventOf(nil))
	unlocked.Kind = types.EventSym
	r.lockData = data("Lock", map[*types.Symbol]syntax.Expr{locked: literal(syntax.BoolLit, "false")}, locked, unlocked)
	if !r.has(dialect.Exceptions) {
		return
	}
	message := field("message", stringType)
	text := literal(syntax.StringLit, `"unspecified message"`)
	exception := data("Exception", map[*types.Symbol]syntax.Expr{message: text}, message)
	lua := data("Exception.Lua", map[*types.Symbol]syntax.Expr{message: text}, message)
	lua.Super, exception.Subs = exception, []*types.DataType{lua}
	r.luaError = lua
}
