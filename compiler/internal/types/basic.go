package types

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// The types that passes name by themselves.
var (
	IntType     = &Type{Kind: Int, Name: "int"}
	BoolType    = &Type{Kind: Bool, Name: "bool"}
	VoidType    = &Type{Kind: Void}
	NullType    = &Type{Kind: Null}
	NativeType  = &Type{Kind: Native} // only C knows which
	InvalidType = &Type{}
)

// MaxWait is the longest wait, in microseconds. A board's timers have 32 bits, and need room to run late.
const MaxWait = 2_000_000_000

var basics = func() map[string]*Type {
	all := map[string]*Type{"void": VoidType, "bool": BoolType, "int": IntType}
	for _, name := range []string{"uint", "char", "byte", "word", "u8", "u16", "u32", "u64", "s8", "s16", "s32", "s64", "usize", "ssize"} {
		all[name] = &Type{Kind: Int, Name: name}
	}
	for _, name := range []string{"float", "f32", "f64"} {
		all[name] = &Type{Kind: Float, Name: name}
	}
	return all
}()

// Basic is the language's own type of this name, as dialect 0.20 and those before it spell it, or nil.
func Basic(name string) *Type { return basics[name] }

// Wrap is the pointer, alias or option of elem; of an Invalid one it is Invalid.
func Wrap(kind Kind, elem *Type) *Type {
	if elem.Kind == Invalid {
		return InvalidType
	}
	return &Type{Kind: kind, Elem: elem}
}

// Is reports whether t is of one of the kinds.
func (t *Type) Is(kinds ...Kind) bool { return slices.Contains(kinds, t.Kind) }

// IsUnknown reports whether only C, or nobody, knows what t is.
func (t *Type) IsUnknown() bool { return t.Is(Invalid, Native) }

// IsScalar reports whether t may be a number, a bool or a pointer.
func (t *Type) IsScalar() bool { return t.IsUnknown() || t.Is(Bool, Int, Float, Pointer, Null) }

// Identical reports whether a and b are the same type. An Invalid one is the same as any.
func Identical(a, b *Type) bool {
	if a.Kind == Invalid || b.Kind == Invalid {
		return true
	}
	return a.Kind == b.Kind && a.Name == b.Name && a.Class == b.Class && a.Data == b.Data &&
		SameLen(a.Len, b.Len) && (a.Elem == nil || Identical(a.Elem, b.Elem)) && slices.EqualFunc(a.Params, b.Params, Identical)
}

// SameLen gives sizes that only C can evaluate the benefit of the doubt.
func SameLen(a, b syntax.Expr) bool {
	if a == nil || b == nil {
		return a == b
	}
	x, okX := IntValue(a)
	y, okY := IntValue(b)
	return !okX || !okY || x == y
}

// Names lists what the symbols are called.
func Names(symbols []*Symbol) []string {
	list := make([]string, len(symbols))
	for i, sym := range symbols {
		list[i] = sym.Name
	}
	return list
}
