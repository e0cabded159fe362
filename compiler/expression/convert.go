package expression

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// A converter turns the compiler's tree, whose columns count tokens, into Nodes.
type converter struct {
	text   string
	tokens []token
	own    dialect.Dialect
	err    error // the first
}

var (
	unaryOps = map[syntax.UnaryOp]string{
		syntax.Not: "not", syntax.Negate: "-", syntax.Plus: "+", syntax.Complement: "~", syntax.Deref: "*", syntax.AddressOf: "&&",
		syntax.Length: "$", syntax.Capacity: "$$", syntax.IsSet: "?", syntax.Unwrap: "!",
	}
	logicalOps = map[string]string{"&&": "and", "||": "or"}
	constants  = map[string]Node{"true": Bool(true), "false": Bool(false), "null": Null{}, "nil": Null{}}
)

func (c *converter) node(e syntax.Expr) Node {
	switch e := e.(type) {
	case *syntax.Name:
		return cmp.Or[Node](c.tokens[e.Pos().Col].literal, constants[syntax.PlainConstant(e.Text, c.own)], Name(e.Text))
	case *syntax.Unary:
		return Unary{unaryOps[e.Op], c.node(e.X)}
	case *syntax.Binary:
		return Binary{cmp.Or(logicalOps[e.Op], e.Op), c.node(e.X), c.node(e.Y), c.textOf(e.X), c.textOf(e.Y)}
	case *syntax.Field:
		if c.tokens[e.Name.Pos().Col].isWord() {
			return Field{c.node(e.X), e.Name.Text}
		}
		return c.fail(fmt.Errorf("expected the name of a field, found `%s`", e.Name.Text))
	case *syntax.Index:
		return Index{c.node(e.X), c.node(e.Index)}
	case *syntax.Cast:
		return Cast{c.typ(e.Type), c.node(e.X)}
	case *syntax.Is:
		return Is{c.typ(e.Type), c.node(e.X)}
	case *syntax.Sizeof:
		if e.X != nil {
			return Sizeof{X: c.node(e.X)}
		}
		return Sizeof{Of: c.typ(e.Type)}
	case *syntax.Call:
		return c.fail(fmt.Errorf("`%s` cannot be called from here", c.textOf(e.Fn)))
	}
	return c.fail(fmt.Errorf("`%s` can stand only in a program", c.textOf(e)))
}

func (c *converter) typ(written *syntax.Type) Type {
	t := Type{Name: syntax.PlainTypeName(written.Name)}
	for i, mod := range written.Mods {
		switch last := i == len(written.Mods)-1; {
		case mod.Kind == syntax.ModPointer:
			t.Pointers++
		case mod.Kind == syntax.ModVector && mod.Len != nil && last:
			t.Len = c.node(mod.Len)
		case mod.Kind == syntax.ModOption && last:
			t.Option = true
		default:
			c.fail(errors.New("a type here is a name, then any pointers, and then at most a length or a `?`"))
		}
	}
	return t
}

func (c *converter) textOf(n syntax.Node) string {
	return textOf(c.text, c.tokens[n.Pos().Col:n.End().Col])
}

func (c *converter) fail(err error) Node {
	c.err = cmp.Or(c.err, err)
	return Null{}
}
