package expand

import (
	"strconv"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// A builder makes nodes that all stand at one place.
type builder struct {
	at syntax.At
	s  syntax.StmtAt
	e  syntax.ExprAt
}

func builderAt(n syntax.Node) builder {
	at := syntax.At{Start: n.Pos()}
	return builder{at, syntax.StmtAt{At: at}, syntax.ExprAt{At: at}}
}

func (b builder) name(text string) *syntax.Name { return &syntax.Name{ExprAt: b.e, Text: text} }

func (b builder) names(texts ...string) []syntax.Expr {
	list := make([]syntax.Expr, len(texts))
	for i, text := range texts {
		list[i] = b.name(text)
	}
	return list
}

func (b builder) number(n int) syntax.Expr {
	return &syntax.Literal{ExprAt: b.e, Kind: syntax.IntLit, Text: strconv.Itoa(n)}
}

func (b builder) typ(name string, mods ...syntax.Modifier) *syntax.Type {
	return &syntax.Type{At: b.at, Name: name, Mods: mods}
}

func (b builder) block(stmts ...syntax.Stmt) *syntax.Block {
	return &syntax.Block{StmtAt: b.s, Stmts: stmts, Close: b.at.Start}
}

func (b builder) assign(value syntax.Node, targets ...syntax.Expr) *syntax.Assign {
	return &syntax.Assign{StmtAt: b.s, Targets: targets, Value: value}
}

// declare makes `var t name = value`; value may be nil.
func (b builder) declare(t *syntax.Type, name string, value syntax.Node) *syntax.VarDecl {
	d := &syntax.VarDecl{StmtAt: b.s, Type: t, Name: b.name(name)}
	if value != nil {
		d.Init = b.assign(value, b.name(name))
	}
	return d
}

func (b builder) event(dir syntax.Direction, name string, carries ...*syntax.Type) syntax.Stmt {
	return &syntax.EventDecl{StmtAt: b.s, Dir: dir, Types: carries, Name: b.name(name)}
}

func (b builder) emit(event string, args ...syntax.Expr) syntax.Stmt {
	return &syntax.Emit{StmtAt: b.s, Event: b.name(event), Args: args}
}

// awaitOwn makes `targets = await event until targets[0] == ceu_id`.
func (b builder) awaitOwn(event string, targets ...string) syntax.Stmt {
	own := &syntax.Binary{ExprAt: b.e, Op: "==", X: b.name(targets[0]), Y: b.name(idVar)}
	return b.assign(&syntax.Await{StmtAt: b.s, Event: b.name(event), Until: own}, b.names(targets...)...)
}

func (b builder) unless(cond syntax.Expr, then syntax.Stmt) syntax.Stmt {
	not := &syntax.Unary{ExprAt: b.e, Op: syntax.Not, X: cond}
	return &syntax.If{StmtAt: b.s, Cond: not, Then: b.block(then)}
}

func (b builder) parOr(branches ...*syntax.Block) syntax.Stmt {
	return &syntax.Par{StmtAt: b.s, Kind: syntax.ParOr, Branches: branches}
}
