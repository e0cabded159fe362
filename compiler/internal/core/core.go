// Package core is the small language that every dialect is rewritten to. The flow rules, the temporal
// analysis and lowering know only this.
//
// Its statements are its own, and hold their symbols and targets. Its expressions are those of
// package syntax, described by Program.Info, with every operator written as dialect 0.10 writes it:
//   - Whatever binds an alias (an assignment, an argument, a returned value) has AliasOf at its
//     top; any other use of an alias means the thing it names.
//   - Traverse.Root and Recurse.Arg over data are pointers to a node.
//   - The Event of an Await is the organism or node itself, never a pointer to it.
//   - A vector is assigned a VectorLit, a concatenation or Lua, never a bare vector or string.
//   - An option is read through Unwrap, unless it is copied whole to another option.
//   - No expression holds a statement.
//
// In a program with errors a class or a target may be nil, and a type Invalid.
package core

import (
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A Program is a main file with its includes.
type Program struct {
	Dialect dialect.Dialect
	Info    *types.Info
	Body    *Block

	Classes map[*types.Class]*Class // without the interfaces
	Funcs   map[*types.Symbol]*Func // those with a body
}

// A Stmt is a statement or a declaration.
type Stmt interface {
	syntax.Node
	Source() *Origin
}

// An Origin, which every statement embeds, is what the programmer wrote for it.
type Origin struct {
	syntax.At
	Keyword string // for messages and the debugger: "await", "every", "par/or", "assign"

	// Inner marks a piece of a written statement other than the one that the debugger stops at.
	Inner bool
}

// Source implements Stmt.
func (o *Origin) Source() *Origin { return o }

// Results is embedded by the statements that yield values.
type Results struct {
	Into []syntax.Expr // the places that take them, if any
}

func (r *Results) results() *Results { return r }

// ResultsOf is the places that s assigns once it is over.
func ResultsOf(s Stmt) []syntax.Expr {
	if y, ok := s.(interface{ results() *Results }); ok {
		return y.results().Into
	}
	return nil
}
