package types

import (
	"strconv"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// TypeOf is the type of e without its alias. It is Invalid, never nil, for what has no type.
func (info *Info) TypeOf(e syntax.Expr) *Type {
	if t := info.Types[e]; t != nil {
		return t.Value()
	}
	return InvalidType
}

// SymbolOf is what a name or a field refers to, or nil.
func (info *Info) SymbolOf(e syntax.Expr) *Symbol {
	switch e := e.(type) {
	case *syntax.Name:
		return info.Symbol(e)
	case *syntax.Field:
		return info.Symbol(e.Name)
	}
	return nil
}

// IsConstant reports whether the C compiler can be expected to know the value of e.
func (info *Info) IsConstant(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Literal, *syntax.Sizeof, *syntax.BadExpr:
		return true
	case *syntax.RawExpr:
		return len(e.Inserts) == 0
	case *syntax.Name:
		sym := info.Symbol(e)
		return sym == nil || sym.Kind == NativeSym
	case *syntax.Cast:
		return info.IsConstant(e.X)
	case *syntax.Unary:
		isFixedRoom := e.Op == syntax.Capacity && info.TypeOf(e).Name == "usize" && info.TypeOf(e.X).Len != nil // only since 0.20
		return isFixedRoom || e.Op <= syntax.Complement && info.IsConstant(e.X)
	case *syntax.Binary:
		return info.IsConstant(e.X) && info.IsConstant(e.Y)
	}
	return false
}

// IntValue evaluates sums, differences, products and quotients of integer literals.
func IntValue(e syntax.Expr) (int64, bool) {
	switch e := e.(type) {
	case *syntax.Literal:
		n, err := strconv.ParseInt(e.Text, 0, 64)
		return n, err == nil && e.Kind == syntax.IntLit
	case *syntax.Unary:
		n, ok := IntValue(e.X)
		if e.Op == syntax.Negate {
			return -n, ok
		}
		return n, ok && e.Op == syntax.Plus
	case *syntax.Binary:
		x, okX := IntValue(e.X)
		y, okY := IntValue(e.Y)
		switch {
		case !okX || !okY:
		case e.Op == "+":
			return x + y, true
		case e.Op == "-":
			return x - y, true
		case e.Op == "*":
			return x * y, true
		case e.Op == "/" && y != 0:
			return x / y, true
		}
	}
	return 0, false
}

// IsReference reports whether a variable of type t is bound with AliasOf: t is `T&` or `T&?`.
func (t *Type) IsReference() bool {
	return t.Kind == Alias || t.Kind == Option && t.Elem.Kind == Alias
}

// NamesOrg reports whether t is an alias of an organism, optional or not.
func (t *Type) NamesOrg() bool {
	if t.Kind == Option {
		t = t.Elem
	}
	return t.Kind == Alias && t.Elem.Kind == Org
}

// IsWeak reports whether t is an option pointer to an organism, which its end empties.
func (t *Type) IsWeak() bool {
	return t.Kind == Option && t.Elem.Kind == Pointer && t.Elem.Elem.Kind == Org
}

// Node is the recursive data that t is a node of, or nil. A pool of data stands for its root.
func (t *Type) Node() *DataType {
	if t = t.Value(); t.Kind == Pool {
		t = t.Elem
	}
	if t.Kind == Data && t.Data.Recursive {
		return t.Data
	}
	return nil
}

// Bodies is the functions that a call of s may run: s itself, or its namesake in each implementer.
func (s *Symbol) Bodies() []*Symbol {
	if s.Class == nil || !s.Class.Interface {
		return []*Symbol{s}
	}
	var all []*Symbol
	for _, class := range s.Class.Implementers {
		if m := class.Member(s.Name); m != nil {
			all = append(all, m)
		}
	}
	return all
}

// PointsToOrg reports whether t is a pointer to an organism.
func (t *Type) PointsToOrg() bool { return t.Kind == Pointer && t.Elem.Kind == Org }

// CastInC is x when e is `x as _t` or `x as _t&&` and x is of a C type too, and else nil. An alias of e sees x as a `_t`.
func (info *Info) CastInC(e syntax.Expr) syntax.Expr {
	cast, ok := e.(*syntax.Cast)
	if !ok || info.TypeOf(cast.X).Kind != Native {
		return nil
	}
	if t := info.TypeOf(e); t.Kind == Native || t.Kind == Pointer && t.Elem.Kind == Native {
		return cast.X
	}
	return nil
}
