package desugar

import (
	"strconv"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A builder makes typed nodes that all stand where one written node does.
type builder struct {
	info  *types.Info
	place syntax.Node
}

func (d *desugarer) at(n syntax.Node) builder { return builder{d.info, n} }

func (b builder) typed(e syntax.Expr, t *types.Type) syntax.Expr {
	b.info.Types[e] = t
	return e
}

// variable makes a symbol that the source does not name.
func (b builder) variable(name string, t *types.Type) *types.Symbol {
	return &types.Symbol{Kind: types.VarSym, Name: name, Pos: b.place.Pos(), Type: t, Generated: true}
}

func (b builder) name(sym *types.Symbol) *syntax.Name {
	return b.info.Generate(sym, syntax.SpanOf(b.place))
}

func (b builder) names(symbols ...*types.Symbol) []syntax.Expr {
	list := make([]syntax.Expr, len(symbols))
	for i, sym := range symbols {
		list[i] = b.name(sym)
	}
	return list
}

func (b builder) number(n int) syntax.Expr {
	return b.typed(&syntax.Literal{ExprAt: exprAt(b.place), Kind: syntax.IntLit, Text: strconv.Itoa(n)}, types.IntType)
}

// member is `org.name`.
func (b builder) member(org syntax.Expr, member *types.Symbol) syntax.Expr {
	field := &syntax.Field{ExprAt: exprAt(b.place), X: org, Name: b.name(member)}
	if member.Kind == types.EventSym || member.Kind == types.FuncSym {
		return field
	}
	return b.typed(field, member.Type)
}

// builtField is `this.member` in a constructor of class.
func (b builder) builtField(class *types.Class, member *types.Symbol) syntax.Expr {
	this := &syntax.Context{ExprAt: exprAt(b.place), Kind: syntax.This}
	b.info.Built[this] = true
	return b.member(b.typed(this, &types.Type{Kind: types.Org, Class: class}), member)
}

func (b builder) block(stmts ...core.Stmt) *core.Block {
	return &core.Block{Origin: inner(b.place, "do"), Stmts: stmts, Close: b.place.Pos()}
}

func (b builder) assign(target, value syntax.Expr) core.Stmt {
	return &core.Assign{Origin: origin(b.place, "assign"), Target: target, Value: value}
}

// declare makes `var sym = value`; value may be nil.
func (b builder) declare(sym *types.Symbol, value syntax.Expr) core.Stmt {
	v := &core.Var{Origin: origin(b.place, "var"), Symbol: sym}
	if value != nil {
		v.Init = b.assign(b.name(sym), value)
	}
	return v
}

func (b builder) emit(event *types.Symbol, args ...syntax.Expr) *core.Emit {
	return &core.Emit{Origin: origin(b.place, "emit"), Event: b.name(event), Args: args}
}

func (b builder) unless(flag *types.Symbol, then ...core.Stmt) core.Stmt {
	not := b.typed(&syntax.Unary{ExprAt: exprAt(b.place), Op: syntax.Not, X: b.name(flag)}, types.BoolType)
	return &core.If{Origin: origin(b.place, "if"), Cond: not, Then: b.block(then...)}
}

func (b builder) parOr(branches ...*core.Block) core.Stmt {
	return &core.Par{Origin: origin(b.place, "par/or"), Kind: syntax.ParOr, Branches: branches}
}
