package types

import "github.com/ceutui/ceutui/compiler/internal/syntax"

// A Code is what a `code/await` has that a class has not. The Members of its Class are its
// parameters, then its public fields.
type Code struct {
	Outer   *Class // the code that it is declared in, or the main program
	Params  int
	Endless bool // its result is NEVER
	Throws  []*DataType
	Methods []*Symbol // the codes that its body declares directly
	Guests  []*Class  // the other codes that dialect 0.20 lets into its pools

	// Into is an optional alias through which a recursive code also stores its result, as an option,
	// since its instances are freed when they end.
	Into *Symbol
}

// The fields of the predeclared `Lock`.
const (
	IsLocked = "is_locked"
	Unlocked = "ok_unlocked"
)

// EventOf is the type of an internal event that carries params.
func EventOf(params []*Type) *Type { return &Type{Kind: Event, Params: params} }

// Named is t without its alias or optional alias, if it is one.
func (t *Type) Named() *Type {
	if t.Kind == Option && t.Elem.Kind == Alias {
		return t.Elem.Elem
	}
	return t.Value()
}

// IsInstance reports whether t is that of a running `code/await`.
func (t *Type) IsInstance() bool { return t.Kind == Org && t.Class.Code != nil }

// MayNameInstance reports whether t is an optional alias of a `code/await`, which its end empties.
func (t *Type) MayNameInstance() bool { return t.Kind == Option && t.Named().IsInstance() }

// Optional is t as an option, unless it is one.
func (t *Type) Optional() *Type {
	if t.Kind == Option {
		return t
	}
	return &Type{Kind: Option, Elem: t}
}

// EventNamed is the symbol of the event that e names, also as `e!`, or else what SymbolOf gives.
func (info *Info) EventNamed(e syntax.Expr) *Symbol {
	if sym := info.SymbolOf(syntax.OperandOf(e, syntax.Unwrap)); sym != nil && sym.Kind == EventSym {
		return sym
	}
	return info.SymbolOf(e)
}
