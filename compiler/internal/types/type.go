// Package types holds what the checker learns about a program: its types, its symbols,
// and how they attach to the tree.
package types

import "github.com/ceutui/ceutui/compiler/internal/syntax"

// A Kind tells types apart.
type Kind uint8

// The kinds of type.
const (
	Invalid Kind = iota // already reported
	Void
	Bool
	Int     // Name is int, uint, char, byte, word, u8 ... s64, usize or ssize
	Float   // Name is float, f32 or f64
	Null    // of the literal null
	Native  // Name is the C name, without the underscore; empty when only C knows the type
	Pointer // to Elem; a pointer into a pool of data points to the Data itself
	Alias   // of Elem
	Option  // of Elem; `T&?` is an Option of an Alias
	Vector  // of Elem, holding at most Len, or any number when Len is nil
	Array   // of Len Elems: C's array, and arrays of organisms
	Org     // of Class, which may be an interface
	Data    // of Data
	Pool    // of Elem, an Org or recursive Data, holding at most Len, or any number when Len is nil
	Event   // an internal event that carries Params, which an alias can name
)

// A Type is immutable once made.
type Type struct {
	Kind  Kind
	Name  string
	Elem  *Type
	Len   syntax.Expr // a checked expression that is constant to the C compiler
	Class *Class
	Data  *DataType

	Params []*Type

	Ring    bool // of a Vector: shortening it drops the oldest items
	Lasting bool // of a Pointer: release 0.8 wrote `T[]` for one that may be kept across a wait
}

// Value is t without its alias, if it is one.
func (t *Type) Value() *Type {
	if t.Kind == Alias {
		return t.Elem
	}
	return t
}

// OrgClass is the class of an organism or of an array of them, or nil.
func (t *Type) OrgClass() *Class {
	if t.Kind == Array {
		return t.Elem.OrgClass()
	}
	return t.Class
}
