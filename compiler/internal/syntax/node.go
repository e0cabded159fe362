// Package syntax parses every dialect of Céu into one tree.
//
// Spellings end here: `T*` and `T&&` are both a pointer, and the `return` of
// dialect 0.1 is an Escape. What differs in meaning is left to later stages,
// which read Program.Dialect.
package syntax

import (
	"fmt"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/source"
)

// A Program is a main file with its includes expanded.
type Program struct {
	Dialect dialect.Dialect
	Body    *Block
}

// A Node is any part of the tree.
type Node interface {
	Pos() source.Pos // of its first character
	End() source.Pos // just after its last
	span() *At
}

// At is the span of a node. What a macro produced spans the macro's name.
type At struct{ Start, Stop source.Pos }

// Pos implements Node.
func (a *At) Pos() source.Pos { return a.Start }

// End implements Node.
func (a *At) End() source.Pos { return a.Stop }

func (a *At) span() *At { return a }

// SpanOf is the span of n, for a node that stands in its place.
func SpanOf(n Node) At { return *n.span() }

// Point is a span of no length.
func Point(pos source.Pos) *At { return &At{pos, pos} }

// A Stmt is a statement or a declaration.
type Stmt interface {
	Node
	isStmt()
}

// An Expr is an expression.
type Expr interface {
	Node
	isExpr()
}

// StmtAt is embedded by every statement.
type StmtAt struct{ At }

// ExprAt is embedded by every expression.
type ExprAt struct{ At }

func (*StmtAt) isStmt() {}
func (*ExprAt) isExpr() {}

// A Type is a type as written: a name, then modifiers from left to right. What a modern declaration
// writes before the name comes last, so `var&[] T` has the modifiers of `T[]&`.
type Type struct {
	At
	Name string // "int", "T", "_FILE"
	Mods []Modifier
}

// A Modifier is one suffix of a type.
type Modifier struct {
	Kind ModKind
	Len  Expr // of ModVector; nil for []
	Ring bool // of ModVector: `[N*]`
}

// A ModKind tells the modifiers apart.
type ModKind uint8

// The modifiers.
const (
	ModPointer ModKind = iota // && (* before 0.10)
	ModAlias                  // &
	ModOption                 // ?
	ModVector                 // [N] or []
)

// An InternalError is a pass meeting a node that it has no case for. It travels as a panic.
type InternalError struct{ Node Node }

// Unexpected is the value to panic with when n has no case.
func Unexpected(n Node) *InternalError { return &InternalError{n} }

func (e *InternalError) Error() string {
	return fmt.Sprintf("%v: no case for %T", e.Node.Pos(), e.Node)
}
