package desugar

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func exprAt(n syntax.Node) syntax.ExprAt { return syntax.ExprAt{At: syntax.SpanOf(n)} }

// expr rewrites an optional expression, with the operators implied around it.
func (d *desugarer) expr(e syntax.Expr) syntax.Expr {
	if e == nil {
		return nil
	}
	x := d.operation(e)
	for _, step := range d.info.Implied[e] {
		if step.Op == syntax.AliasOf {
			x = d.nameable(x)
		}
		x = &syntax.Unary{ExprAt: exprAt(e), Op: step.Op, X: x, Implied: true}
		d.info.Types[x] = step.Type
	}
	return x
}

// exprs returns list itself when nothing in it changes.
func (d *desugarer) exprs(list []syntax.Expr) []syntax.Expr {
	made := list
	for i, e := range list {
		if x := d.expr(e); x != e {
			if &made[0] == &list[0] {
				made = slices.Clone(list)
			}
			made[i] = x
		}
	}
	return made
}

// nameable gives data that is built on the spot a variable, for an alias to name.
func (d *desugarer) nameable(x syntax.Expr) syntax.Expr {
	call, _ := x.(*syntax.Call)
	made, builds := d.info.Constructors[call]
	if !builds {
		return x
	}
	b := d.at(x)
	kept := b.variable(made.Data.Name, d.info.Types[x])
	d.first(b.declare(kept, x))
	return b.name(kept)
}

// revised is e when the copy is the same, and else the copy, with the type of e.
func revised[N any, P interface {
	*N
	syntax.Expr
}](d *desugarer, e P, same bool, copied N) P {
	if same {
		return e
	}
	made := P(&copied)
	if t := d.info.Types[e]; t != nil {
		d.info.Types[made] = t
	}
	return made
}

// operation rewrites the operands of e.
func (d *desugarer) operation(e syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Name, *syntax.Literal, *syntax.Context, *syntax.Blank, *syntax.PauseEvent, *syntax.BadExpr:
		return e
	case *syntax.RawExpr:
		c := *e
		c.Inserts = d.inserts(e.Inserts)
		return revised(d, e, slices.Equal(c.Inserts, e.Inserts), c)
	case *syntax.Is:
		c := *e
		c.X = d.expr(e.X)
		return revised(d, e, c == *e, c)
	case *syntax.LuaValue:
		return d.luaText(e)
	case *syntax.Unary:
		return d.unary(e)
	case *syntax.Binary:
		c := *e
		c.X, c.Y = d.expr(e.X), d.expr(e.Y)
		return revised(d, e, c == *e, c)
	case *syntax.Field:
		if _, isOuter := e.X.(*syntax.Context); isOuter && d.program.Dialect.Has(dialect.Modern) {
			return d.outerName(e)
		}
		c := *e
		c.X = d.expr(e.X)
		made := revised(d, e, c == *e, c)
		carry(d.info.Tags, e, made)
		return made
	case *syntax.Index:
		c := *e
		c.X, c.Index = d.expr(e.X), d.expr(e.Index)
		return revised(d, e, c == *e, c)
	case *syntax.Call:
		return d.call(e)
	case *syntax.New:
		c := *e
		c.Value = d.call(e.Value)
		return revised(d, e, c == *e, c)
	case *syntax.Cast:
		c := *e
		c.X = d.expr(e.X)
		return revised(d, e, c == *e, c)
	case *syntax.Sizeof:
		c := *e
		c.X = d.expr(e.X)
		return revised(d, e, c == *e, c)
	case *syntax.VectorLit:
		c := *e
		c.Items = d.exprs(e.Items)
		return revised(d, e, slices.Equal(c.Items, e.Items), c)
	case *syntax.Duration:
		c := *e
		c.Count = d.expr(e.Count)
		return revised(d, e, c == *e, c)
	case *syntax.Annotated: // Info.Annotations has it
		return d.expr(e.X)
	case *syntax.EmitValue:
		return d.emitValue(e)
	}
	panic(syntax.Unexpected(e))
}

// unary also reads `*v` of a vector as its first element, and `*n` of a node as the node.
func (d *desugarer) unary(e *syntax.Unary) syntax.Expr {
	c := *e
	c.X = d.expr(e.X)
	follows := e.Op == syntax.Deref && d.info.TypeOf(e).Kind != types.Invalid
	switch operand := d.info.TypeOf(c.X); {
	case follows && operand.Node() != nil:
		return c.X
	case follows && operand.Kind == types.Vector:
		first := &syntax.Index{ExprAt: e.ExprAt, X: c.X, Index: d.at(e).number(0)}
		d.info.Types[first] = operand.Elem
		return first
	}
	return revised(d, e, c == *e, c)
}

func (d *desugarer) call(e *syntax.Call) *syntax.Call {
	c := *e
	c.Fn, c.Args, c.Finalizer = d.expr(e.Fn), d.exprs(e.Args), nil
	if choice, value := d.choice(e); choice != nil {
		c.Args = append(slices.Clip(c.Args), value)
	}
	ctor, builds := d.info.Constructors[e]
	if builds && ctor.Data.Defaults == nil {
		c.Args = d.withArrays(ctor.Fields(), c.Args)
	}
	made := revised(d, e, e.Finalizer == nil && c.Fn == e.Fn && slices.Equal(c.Args, e.Args), c)
	if made != e {
		carry(d.info.Constructors, e, made)
		carry(d.info.NativeValues, e, made)
		carry(d.info.Annotations, e, made)
	}
	if _, resolved := d.info.Scopes[e.Finalizer]; resolved { // it is left for later just before the statement
		d.first(&core.Finalize{Origin: inner(e, "finalize"), Call: made, Body: d.block(e.Finalizer)})
	}
	return made
}

func carry[K comparable, V any](table map[K]V, from, to K) {
	if value, ok := table[from]; ok {
		table[to] = value
	}
}

// withArrays gives each list or string that fills an array field an array of its own, to be copied from.
func (d *desugarer) withArrays(fields []*types.Symbol, args []syntax.Expr) []syntax.Expr {
	for i, field := range fields[:min(len(fields), len(args))] {
		switch args[i].(type) {
		case *syntax.VectorLit, *syntax.Literal:
			if field.Type.Kind == types.Array {
				b := d.at(args[i])
				array := b.variable(field.Name, field.Type)
				d.first(b.declare(array, args[i]))
				args = slices.Clone(args)
				args[i] = b.name(array)
			}
		}
	}
	return args
}

// emitValue runs the emit before the statement, and leaves its status in a variable.
func (d *desugarer) emitValue(e *syntax.EmitValue) syntax.Expr {
	b := d.at(e)
	status := b.variable("emitted", types.IntType)
	d.first(&core.Var{Origin: origin(e, "var"), Symbol: status, Init: d.stmt(e.Emit, b.names(status))})
	return b.name(status)
}
