package resolve

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func numeric(t *types.Type) bool  { return t.IsUnknown() || t.Is(types.Bool, types.Int, types.Float) }
func integral(t *types.Type) bool { return numeric(t) && t.Kind != types.Float }

// isText reports whether a string is a sequence of t.
func isText(t *types.Type) bool {
	return t.IsUnknown() || t.Kind == types.Int && slices.Contains([]string{"char", "byte", "u8", "s8"}, t.Name)
}

// sameMember reports whether two declarations of a name agree.
func sameMember(a, b *types.Symbol) bool {
	return a.Kind == b.Kind && a.Dir == b.Dir && a.Rec == b.Rec && a.Builds == b.Builds && slices.Equal(a.Holds, b.Holds) &&
		(a.Type == nil || types.Identical(a.Type, b.Type)) && slices.EqualFunc(a.Params, b.Params, types.Identical)
}

// assignable reports whether a value of type from may be stored in a variable of type to.
func (r *resolver) assignable(to, from *types.Type) bool {
	if to.Kind == types.Invalid || from.Kind == types.Invalid {
		return true
	}
	if from.Kind == types.Array && r.has(dialect.CArrays) {
		from = pointerTo(from.Elem)
	}
	switch to.Kind {
	case types.Bool, types.Int, types.Float:
		return numeric(from)
	case types.Native:
		return from.IsScalar() || from.Kind == types.Data && !from.Data.Recursive
	case types.Pointer:
		return from.Is(types.Null, types.Native) || from.Kind == types.Pointer && r.pointsAlike(to.Elem, from.Elem)
	case types.Option:
		if from.Kind == types.Option {
			return types.Identical(to, from) || to.Elem.Kind == types.Pointer && r.assignable(to.Elem, from.Elem)
		}
		return r.assignable(to.Elem, from)
	case types.Data:
		return types.Identical(to, from) || from.Kind == types.Native
	}
	return false
}

func (r *resolver) pointsAlike(to, from *types.Type) bool {
	switch {
	case to.Kind == types.Void || r.has(dialect.UntypedPointers) || r.has(dialect.VoidPointersConvert) && from.Kind == types.Void:
		return true
	case to.Kind == types.Pointer && from.Kind == types.Pointer:
		return r.pointsAlike(to.Elem, from.Elem)
	}
	return r.viewable(to, from)
}

// viewable reports whether memory that holds a from may be used as a to.
func (r *resolver) viewable(to, from *types.Type) bool {
	if to.Kind == types.Org && from.Kind == types.Org {
		return r.implements(from.Class, to.Class)
	}
	return to.IsUnknown() || from.IsUnknown() || r.sameMemory(to, from)
}

// sameMemory is identical, except where `byte` and `char` are one type to a pointer.
func (r *resolver) sameMemory(a, b *types.Type) bool {
	isByte := func(t *types.Type) bool { return t.Kind == types.Int && (t.Name == "byte" || t.Name == "char") }
	return types.Identical(a, b) || r.has(dialect.BytesAreChars) && isByte(a) && isByte(b)
}

// bindable reports whether an alias of to may name a from.
func (r *resolver) bindable(to, from *types.Type) bool {
	switch {
	case to.Kind == types.Invalid || from.Kind == types.Invalid:
		return true
	case to.Node() != nil && from.Kind == types.Data:
		return to.Node() == from.Node()
	case to.Is(types.Vector, types.Array, types.Pool):
		return to.Kind == from.Kind && r.sameMemory(to.Elem, from.Elem) && (to.Len == nil || types.SameLen(to.Len, from.Len))
	case to.Node() != nil:
		return to.Node() == from.Node()
	case from.Is(types.Vector, types.Array, types.Pool):
		return false
	}
	return to.Kind == types.Void || r.viewable(to, from)
}

// implements reports whether class is iface, or has all its members.
func (r *resolver) implements(class, iface *types.Class) bool {
	if class == iface || !iface.Interface {
		return class == iface
	}
	if class == r.info.Main {
		return r.mainImplements(iface)
	}
	r.membersOf(class)
	r.membersOf(iface)
	if r.ahead[class.Name] == class || r.ahead[iface.Name] == iface {
		return false // its members are not known yet
	}
	key := [2]*types.Class{class, iface}
	fits, known := r.fits[key]
	if !known {
		fits = lacking(class, iface) == nil
		r.fits[key] = fits
	}
	return fits
}

// mainImplements counts the main program among the implementers only once it is used as one.
func (r *resolver) mainImplements(iface *types.Class) bool {
	fits := lacking(r.info.Main, iface) == nil
	if fits && !slices.Contains(iface.Implementers, r.info.Main) {
		iface.Implementers = append(iface.Implementers, r.info.Main)
	}
	return fits
}

// lacking is the first member of iface that class has no match for, or nil.
func lacking(class, iface *types.Class) *types.Symbol {
	for _, want := range iface.Members {
		if got := class.Member(want.Name); got == nil || !sameMember(want, got) {
			return want
		}
	}
	return nil
}

// promoted is the type of arithmetic on x and y, as in C.
func promoted(x, y *types.Type) *types.Type {
	if x.Kind == types.Invalid || y.Kind == types.Invalid {
		return invalid
	}
	for _, name := range []string{"f64", "f32", "float", "", "u64", "s64", "u32", "s32", "uint"} {
		if name == "" && (x.Kind == types.Native || y.Kind == types.Native) {
			return nativeType
		}
		if t := types.Basic(name); x == t || y == t {
			return t
		}
	}
	return intType
}
