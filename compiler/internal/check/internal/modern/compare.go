package modern

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/types"
)

func isBool(t *types.Type) bool    { return t.Kind == types.Bool || t.IsUnknown() }
func isInteger(t *types.Type) bool { return t.Kind == types.Int || t.IsUnknown() }
func isNumber(t *types.Type) bool  { return t.Kind == types.Float || isInteger(t) }

// families lists the types of number that hold each other, widest first. An `int` fits
// wherever a number does, since that is the type of a literal.
var families = [][]string{
	{"f64", "f32", "float"},
	{"u64", "u32", "u16", "u8", "byte", "int"},
	{"s64", "s32", "s16", "s8", "int"},
	{"usize", "uint", "int", "byte"},
	{"ssize", "usize", "int", "byte"},
	{"byte", "u8"},
}

// holds reports whether a number of type from converts by itself to type to.
func holds(to, from *types.Type) bool {
	if to.Name == from.Name || from.Name == "int" || to.Kind == types.Float && (from.Kind == types.Int || from.Name == "float") {
		return true
	}
	return slices.ContainsFunc(families, func(family []string) bool {
		i := slices.Index(family, to.Name)
		return i >= 0 && slices.Contains(family[i:], from.Name)
	})
}

// assignable reports whether a value of type from may be copied into a place of type to. Neither is an alias.
func (r *resolver) assignable(to, from *types.Type) bool {
	if to.Kind == types.Invalid || from.Kind == types.Invalid {
		return true
	}
	switch to.Kind {
	case types.Bool:
		return isBool(from)
	case types.Int, types.Float:
		return from.Kind == types.Native || isNumber(from) && holds(to, from)
	case types.Native:
		return from.IsScalar() || from.Kind == types.Data
	case types.Pointer:
		return from.Is(types.Null, types.Native) || from.Kind == types.Pointer && r.pointsAlike(to.Elem, from.Elem)
	case types.Option:
		if from.Kind == types.Option {
			return types.Identical(to, from) || to.Elem.Kind == types.Data && from.Elem.Kind == types.Data && r.copiesData(to.Elem, from.Elem)
		}
		return r.assignable(to.Elem, from)
	case types.Data:
		return from.Kind == types.Native || from.Kind == types.Data && r.copiesData(to, from)
	}
	return false
}

func (r *resolver) pointsAlike(to, from *types.Type) bool {
	if to.Kind == types.Pointer && from.Kind == types.Pointer {
		return r.pointsAlike(to.Elem, from.Elem)
	}
	return to.Kind == types.Void || r.viewable(to, from)
}

// viewable reports whether memory that holds a from may be used as a to, through a pointer or an alias.
func (r *resolver) viewable(to, from *types.Type) bool {
	switch {
	case to.Kind == types.Invalid || from.Kind == types.Invalid:
		return true
	case to.Kind == types.Data && from.Kind == types.Data:
		return r.isSubtype(from, to)
	case to.Is(types.Vector, types.Array, types.Pool):
		return r.viewsElements(to, from)
	case to.Kind == types.Event && from.Kind == types.Event:
		return slices.EqualFunc(to.Params, from.Params, types.Identical)
	case to.Is(types.Native, types.Void):
		return from.IsScalar() || from.Is(types.Void, types.Data)
	case from.Kind == types.Native:
		return to.IsScalar() || to.Is(types.Void, types.Data)
	}
	return types.Identical(to, from)
}

// viewsElements reports whether an alias of the vector or pool to can name a from. One without a size names any.
func (r *resolver) viewsElements(to, from *types.Type) bool {
	return to.Kind == from.Kind && types.Identical(to.Elem, from.Elem) && (to.Len == nil || types.SameLen(to.Len, from.Len))
}
