package core

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

type (
	// Var starts the life of a variable, a pool, an organism or an array of them.
	Var struct {
		Origin
		Symbol *types.Symbol
		Ctor   *Block
		Init   Stmt        // assigns it
		Limit  syntax.Expr // of a vector or a pool whose type has none
		Outer  syntax.Expr // the instance that a nested code belongs to, when that is not one around the statement
	}

	// Event declares an event. Init assigns one that holds a value.
	Event struct {
		Origin
		Symbol *types.Symbol
		Init   Stmt
	}

	// Class is a class with the fields that it declares by itself.
	Class struct {
		Origin
		Class  *types.Class
		Fields []*Var
		Body   *Block
	}

	// Func is a function or an external call. Body is nil in a prototype.
	Func struct {
		Origin
		Symbol *types.Symbol
		Name   syntax.At
		Params []*types.Symbol
		Body   *Block
	}

	// Data declares a record or a union.
	Data struct {
		Origin
		Type *types.DataType
	}

	// Native is the program's own C, which starts on the line of CodePos.
	Native struct {
		Origin
		Pre     bool
		Code    string
		CodePos source.Pos
	}

	// Safe says that the order of Name and each of Others does not matter; without Others, that of Name and anything.
	Safe struct {
		Origin
		Name   string
		Others []string
	}
)

// Runs reports whether s does something where it stands.
func Runs(s Stmt) bool {
	switch s := s.(type) {
	case *Class, *Func, *Data, *Native, *Safe:
		return false
	case *Event:
		return s.Init != nil
	}
	return true
}
