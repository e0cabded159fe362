package ir

import (
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// An Expr is a typed-out C expression: conversions, checks and dereferences are all explicit.
type Expr interface{ isExpr() }

type (
	// Text is a name or a literal.
	Text string

	// Temp is a C local or parameter. It does not survive a suspension.
	Temp struct {
		Name string
		Type *Type
	}

	// Select is `X.Name`.
	Select struct {
		X    Expr
		Name string
	}

	// Index is `X[Index]`.
	Index struct{ X, Index Expr }

	// Unary is `Op X`.
	Unary struct {
		Op string
		X  Expr
	}

	// Binary is `X Op Y`.
	Binary struct {
		Op   string
		X, Y Expr
	}

	// Cast is `(C) X`.
	Cast struct {
		C string
		X Expr
	}

	// Call is `Fn(Args)`.
	Call struct {
		Fn   Expr
		Args []Expr
	}

	// Choice is `If ? Then : Else`.
	Choice struct{ If, Then, Else Expr }

	// Deferred is X, which lowering may replace until it has seen the whole program.
	Deferred struct{ X Expr }

	// Argument is X, in brackets if it has an operator that a macro could tear off.
	Argument struct{ X Expr }

	// Spliced is the program's own C, with Values between the pieces of its Text.
	Spliced struct {
		Text   []string
		Values []Expr
	}

	// Exposed is the address of Place, through which C may write.
	Exposed struct {
		Place Expr
		C     string // the pointer's type

		Array    bool // Place is an array, and the pointer is to its first item
		Lent     bool // C is given the place itself, which only a macro or a C++ reference can write to
		ItemSize Expr // not nil if Place is a vector, and its items are what is exposed
	}
)

func (Text) isExpr()      {}
func (*Temp) isExpr()     {}
func (*Select) isExpr()   {}
func (*Index) isExpr()    {}
func (*Unary) isExpr()    {}
func (*Binary) isExpr()   {}
func (*Cast) isExpr()     {}
func (*Call) isExpr()     {}
func (*Choice) isExpr()   {}
func (*Deferred) isExpr() {}
func (*Argument) isExpr() {}
func (*Exposed) isExpr()  {}
func (*Spliced) isExpr()  {}

// Join is the whole of x, with each value as spell gives it.
func (x *Spliced) Join(spell func(Expr) string) string {
	var b strings.Builder
	for i, text := range x.Text {
		if b.WriteString(text); i < len(x.Values) {
			b.WriteString(spell(&Argument{x.Values[i]}))
		}
	}
	return b.String()
}

// Names that generated code can always use.
const (
	Null   = Text("NULL")
	Values = Text("ceu_values") // of the event that woke the trail
	Locals = Text("ceu_locals") // of a function

	// Returned is the result of a function. It starts cleared.
	Returned = Text("ceu_returned")
)

// Self is the instance that code of u runs in.
func Self(u *Unit) Expr {
	if u.ID == 0 {
		return Text("ceu_main")
	}
	return Deref(Text("ceu_self"))
}

// Int is a literal.
func Int(n int) Expr { return Text(strconv.Itoa(n)) }

// Deref is `*x`.
func Deref(x Expr) Expr {
	if u, ok := x.(*Unary); ok && u.Op == "&" {
		return u.X
	}
	return &Unary{"*", x}
}

// Addr is `&x`. Of `*p` it is p, so that p may be null or point to void.
func Addr(x Expr) Expr {
	if u, ok := x.(*Unary); ok && u.Op == "*" {
		return u.X
	}
	return &Unary{"&", x}
}

// Not is `!x`.
func Not(x Expr) Expr { return &Unary{"!", x} }

// Dot is x followed by each name in turn.
func Dot(x Expr, names ...string) Expr {
	for _, name := range names {
		x = &Select{x, name}
	}
	return x
}

// Apply calls a C function or macro by name.
func Apply(name string, args ...Expr) Expr { return &Call{Text(name), args} }

// Bracket is `(x)`.
func Bracket(x Expr) Expr { return Apply("", x) }

// SizeOf is the size of a t; of a container, that of its head.
func SizeOf(t *Type) Expr {
	if t.Kind == debuginfo.Void {
		return Int(1) // as in GNU C; C++ has no answer
	}
	if t.C == "" && t.Len != nil {
		return &Binary{"*", t.Len, SizeOf(t.Elem)}
	}
	if t.C == "" {
		return SizeOf(t.Elem)
	}
	return Apply("sizeof", Text(t.C))
}

// PointerTo spells the type of a pointer to the C type c.
func PointerTo(c string) string {
	if c[len(c)-1] == '*' {
		return c + "*"
	}
	return c + " *"
}

// Quote is a C string literal that holds exactly the bytes of s.
func Quote(s string) Text {
	b := append(make([]byte, 0, len(s)+2), '"')
	for _, c := range []byte(s) {
		switch {
		case c == '"' || c == '\\' || c == '?': // "?" could start a trigraph
			b = append(b, '\\', c)
		case c == '\n':
			b = append(b, '\\', 'n')
		case c < ' ' || c > '~':
			b = append(b, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
		default:
			b = append(b, c)
		}
	}
	return Text(append(b, '"'))
}
