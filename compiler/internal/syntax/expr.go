package syntax

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/source"
)

type (
	// Name is an identifier. Natives keep their underscore.
	Name struct {
		ExprAt
		Text string
	}

	// Literal is a constant. Text is its spelling in C, quotes included; "true" or "false" for a bool.
	Literal struct {
		ExprAt
		Kind LitKind
		Text string
	}

	// Context is `this`, `outer` or `global`.
	Context struct {
		ExprAt
		Kind ContextKind
	}

	// RawExpr is C between braces.
	RawExpr struct {
		ExprAt
		Code    string // up to the first of Inserts
		Inserts []Insert
	}

	// Unary is a prefix or postfix operation.
	Unary struct {
		ExprAt
		Op UnaryOp
		X  Expr

		Implied bool // the source leaves it out; only the core has these
	}

	// Binary is an infix operation. Op is spelt as in C ("&&" for `and`), or is ".." for concatenation.
	Binary struct {
		ExprAt
		Op   string
		X, Y Expr
	}

	// Field is `X.Name`. The parser gives `p:x` as `(*p).x`.
	Field struct {
		ExprAt
		X    Expr
		Dot  source.Pos
		Name *Name
	}

	// Index is `X[Index]`.
	Index struct {
		ExprAt
		X, Index Expr
	}

	// Call is `Fn(Args)`, after an optional `call` or `call/rec`.
	// Data constructors are calls too: `Pair(1, 2)`, `List.NIL()`, `NIL()`.
	Call struct {
		ExprAt
		Fn   Expr
		Args []Expr
		Rec  bool

		// Finalizer is the `finalize with ... end` after a call that is only part of its statement.
		Finalizer *Block

		// In the modern dialects, Fn may name a code or a data type: `Ff`, `Aa.Bb` (one Name) or `x.Ff`.
		Keyword  string // "call", "val", "new", "await", "spawn" or "watching", when it follows one
		Dispatch string // "dynamic" or "static", when one is written
		Outputs  []Expr // of `-> (&x, _)`
	}

	// New is `new Value`, the whole right side of an assignment.
	New struct {
		ExprAt
		Value *Call
	}

	// Cast is `(Type) X`, or `<Type> X` in dialect 0.1.
	Cast struct {
		ExprAt
		Type *Type
		X    Expr
	}

	// Annotated is `(@pure) X`: a C function or its call, with an annotation for this use alone.
	Annotated struct {
		ExprAt
		Annotation string // as in NativeDecl
		X          Expr
	}

	// Sizeof measures Type or X, whichever is not nil.
	Sizeof struct {
		ExprAt
		Type *Type
		X    Expr
	}

	// VectorLit is `[a, b, c]`.
	VectorLit struct {
		ExprAt
		Items []Expr
	}

	// Duration is `1s500ms`, with Count nil, or `(Count)ms`, with Micros the length of the unit.
	Duration struct {
		ExprAt
		Count  Expr
		Micros int64

		Outside bool // it ends in `_`
	}

	// EmitValue is the status of an output that is emitted inside an expression.
	EmitValue struct {
		ExprAt
		Emit *Emit
	}

	// BadExpr stands where the parser reported an error.
	BadExpr struct{ ExprAt }
)

// A LitKind tells the literals apart.
type LitKind uint8

// The literals.
const (
	IntLit LitKind = iota
	FloatLit
	CharLit
	StringLit
	BoolLit
	NullLit
)

// A ContextKind tells the Context keywords apart.
type ContextKind uint8

// The Context keywords.
const (
	This ContextKind = iota
	Outer
	Global
)

// A UnaryOp is a prefix or postfix operator.
type UnaryOp uint8

// The unary operators.
const (
	Not        UnaryOp = iota // not x
	Negate                    // -x
	Plus                      // +x
	Complement                // ~x
	Deref                     // *x
	AddressOf                 // &&x (&x before 0.10)
	AliasOf                   // &x
	Length                    // $x
	Capacity                  // $$x
	IsSet                     // x?
	Unwrap                    // x!
)

// Pieces lists the operands of a concatenation; anything else is its own only piece.
func Pieces(e Expr) []Expr {
	var pieces []Expr
	for {
		join, ok := e.(*Binary)
		if !ok || join.Op != ".." {
			pieces = append(pieces, e)
			slices.Reverse(pieces)
			return pieces
		}
		pieces, e = append(pieces, join.Y), join.X
	}
}

// OperandOf is x when n is `op x`, and else nil.
func OperandOf(n Node, op UnaryOp) Expr {
	if u, ok := n.(*Unary); ok && u.Op == op {
		return u.X
	}
	return nil
}
