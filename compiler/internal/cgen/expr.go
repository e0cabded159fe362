package cgen

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// How tightly an expression binds. Operators of different kinds are always parenthesised,
// since Céu and C rank them differently and readers remember neither.
const (
	loose = iota
	prefix
	postfix
)

func (g *generator) expr(x ir.Expr) string {
	if text, plain := x.(ir.Text); plain {
		return string(text)
	}
	var b strings.Builder
	b.Grow(48)
	g.write(&b, x, loose)
	return b.String()
}

// exposing reports whether this code tells the recorder where C may write.
func (g *generator) exposing() bool { return g.traced && g.program.Uses.CallsC }

func (g *generator) simplify(x ir.Expr) ir.Expr {
	switch x := x.(type) {
	case *ir.Deferred:
		return g.simplify(x.X)
	case *ir.Argument:
		inner := g.simplify(x.X)
		if binding(inner) < postfix {
			return ir.Bracket(inner)
		}
		return inner
	case *ir.Exposed:
		switch {
		case !g.exposing():
			return &ir.Cast{C: x.C, X: ir.Addr(x.Place)}
		case x.ItemSize != nil:
			return ir.Apply("ceu_vector_exposed", ir.Addr(x.Place), x.ItemSize)
		case x.Lent:
			return ir.Apply("CEU_LENT", ir.Text(x.C), ir.Addr(x.Place))
		}
		return ir.Apply("CEU_EXPOSED", ir.Text(x.C), ir.Addr(x.Place), ir.Apply("sizeof", x.Place))
	case *ir.Unary:
		if exposed, ok := x.X.(*ir.Exposed); ok && x.Op == "*" && !exposed.Array && !g.exposing() {
			return g.simplify(exposed.Place)
		}
	}
	return x
}

func binding(x ir.Expr) int {
	switch x.(type) {
	case *ir.Binary, *ir.Choice:
		return loose
	case *ir.Unary, *ir.Cast:
		return prefix
	}
	return postfix
}

func (g *generator) write(b *strings.Builder, x ir.Expr, least int) {
	x = g.simplify(x)
	if binding(x) < least {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch x := x.(type) {
	case ir.Text:
		b.WriteString(string(x))
	case *ir.Spliced:
		b.WriteString(x.Join(g.expr))
	case *ir.Temp:
		b.WriteString(x.Name)
	case *ir.Select:
		g.writeSelect(b, x)
	case *ir.Index:
		g.write(b, x.X, postfix)
		b.WriteByte('[')
		g.write(b, x.Index, loose)
		b.WriteByte(']')
	case *ir.Unary:
		b.WriteString(x.Op)
		if inner, ok := g.simplify(x.X).(*ir.Unary); ok && inner.Op == x.Op && x.Op != "*" {
			g.write(b, x.X, postfix) // or "- -x" would become a decrement
		} else {
			g.write(b, x.X, prefix)
		}
	case *ir.Binary:
		g.writeBinary(b, x)
	case *ir.Cast:
		b.WriteString("(" + x.C + ")")
		g.write(b, x.X, prefix)
	case *ir.Call:
		g.write(b, x.Fn, postfix)
		b.WriteByte('(')
		for i, arg := range x.Args {
			if i > 0 {
				b.WriteString(", ")
			}
			g.write(b, arg, loose)
		}
		b.WriteByte(')')
	case *ir.Choice:
		g.write(b, x.If, prefix)
		b.WriteString(" ? ")
		g.write(b, x.Then, prefix)
		b.WriteString(" : ")
		g.write(b, x.Else, prefix)
	default:
		panic(ir.Unknown("code generation", x, g.pos))
	}
}

func (g *generator) writeSelect(b *strings.Builder, x *ir.Select) {
	if u, ok := g.simplify(x.X).(*ir.Unary); ok && u.Op == "*" {
		g.write(b, u.X, postfix)
		b.WriteString("->")
	} else {
		g.write(b, x.X, postfix)
		b.WriteByte('.')
	}
	b.WriteString(x.Name)
}

// chains gives the operators that read well in a row the same key.
var chains = map[string]string{"+": "+", "-": "+", "*": "*", "/": "*", "&&": "&&", "||": "||", "&": "&", "|": "|", "^": "^"}

func (g *generator) writeBinary(b *strings.Builder, x *ir.Binary) {
	least := prefix
	switch left := g.simplify(x.X).(type) {
	case *ir.Binary:
		if chains[x.Op] != "" && chains[x.Op] == chains[left.Op] {
			least = loose
		}
	case *ir.Unary:
		if left.Op == "!" && x.Op != "&&" && x.Op != "||" {
			least = postfix // C compilers suspect `!a == b`
		}
	}
	g.write(b, x.X, least)
	b.WriteString(" " + x.Op + " ")
	g.write(b, x.Y, prefix)
}
