package modern

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// vectorType is the vector or array that a dimension makes of elem, in the declaration of a symbol.
// Items of a C type make an array of C's, which is always full.
func (r *resolver) vectorType(at *syntax.Type, elem *types.Type, mod syntax.Modifier, declared *types.Symbol) *types.Type {
	t := &types.Type{Kind: types.Vector, Elem: elem, Len: mod.Len, Ring: mod.Ring}
	isAlias := slices.ContainsFunc(at.Mods, func(m syntax.Modifier) bool { return m.Kind == syntax.ModAlias })
	if isNative(at.Name) && !mod.Ring && (mod.Len != nil || isAlias) {
		t.Kind = types.Array
	}
	switch {
	case mod.Len == nil:
	case r.integer(mod.Len, "the size of a vector").Kind == types.Invalid:
		return types.InvalidType
	case r.isConstant(mod.Len):
		r.bound(mod.Len, "the size of a vector")
	case isAlias:
		r.Error(mod.Len, "not-constant", "the size of an alias must be a constant").Hint("write `[]`, which names a vector of any size")
		return types.InvalidType
	case t.Kind == types.Array:
		r.bound(mod.Len, "the size of a vector of a C type")
		return types.InvalidType
	default:
		t.Len, r.info.Limits[declared] = nil, mod.Len
	}
	if elem.Kind == types.Invalid {
		return elem
	}
	return t
}

// assignVector resolves a value for a vector or an array. Target is nil when the vector is a new one.
func (r *resolver) assignVector(target, x syntax.Expr, to *types.Type, what string) {
	parts := syntax.Pieces(x)
	_, startsListed := parts[0].(*syntax.VectorLit)
	switch {
	case to.Kind == types.Array:
		r.Error(x, "type-mismatch", "%s is an array of a C type, which cannot be assigned as a whole", what).
			Hint("initialise it with `_`, and assign its elements")
		r.resolveAll(parts...)
		return
	case len(parts) == 1 && !startsListed:
		r.Error(x, "type-mismatch", "%s is a vector, which takes only a list or a concatenation", what).
			Hint("write `[] .. x` to copy a vector, a string or Lua's text into it")
		r.resolveAll(x)
		return
	}
	for i, part := range parts {
		r.piece(part, to)
		isTarget := target != nil && samePlace(target, part)
		switch {
		case i == 0 && !startsListed && !isTarget:
			r.Error(part, "type-mismatch", "a concatenation starts with a list, or with the vector that it is assigned to").
				Hint("write `[] .. ` before it")
		case i > 0 && isTarget:
			r.Error(part, "type-mismatch", "a vector can only come first in its own new value").Hint("copy it to another vector first")
		}
	}
	if isBytes(to) {
		r.noteJoin(target, parts)
	}
}

// samePlace reports whether two expressions are written alike, down to their names.
func samePlace(a, b syntax.Expr) bool {
	spell := func(x syntax.Expr) (words []string) {
		syntax.Inspect(x, func(n syntax.Node) bool {
			switch e := n.(type) {
			case *syntax.Name:
				words = append(words, e.Text)
			case *syntax.Literal:
				words = append(words, e.Text)
			}
			return true
		})
		return append(words, syntax.Describe(x))
	}
	return slices.Equal(spell(a), spell(b))
}

// piece resolves one part of a concatenation for the vector to.
func (r *resolver) piece(x syntax.Expr, to *types.Type) {
	switch e := x.(type) {
	case *syntax.VectorLit:
		r.record(e, to)
		for _, item := range e.Items {
			r.convert(item, to.Elem, "an element of the vector")
		}
		return
	case *syntax.LuaValue:
		r.lua(e.Lua, nil)
		r.requireBytes(x, to)
		return
	}
	switch t := r.value(x); {
	case t.Kind == types.Invalid:
	case types.Identical(t, stringType):
		r.requireBytes(x, to)
	case t.Kind != types.Vector:
		e := r.Error(x, "type-mismatch", "%s cannot be joined to a vector", r.spell(t)).Hint("write `[x]` to add one element")
		if t.Is(types.Native, types.Pointer) {
			e.Hint("write `[x]` to add one element, or `(x as _char&&)` to add a string")
		}
	case !types.Identical(t.Elem, to.Elem):
		r.Error(x, "type-mismatch", "a vector of %s cannot be joined to one of %s", r.spell(t.Elem), r.spell(to.Elem))
	}
}

func isBytes(t *types.Type) bool { return t.Kind == types.Vector && t.Elem.Name == "byte" }

func (r *resolver) requireBytes(text syntax.Expr, to *types.Type) {
	if !isBytes(to) {
		r.Error(text, "type-mismatch", "text can only be joined to a vector of `byte`, not of %s", r.spell(to.Elem))
	}
}

// length resolves `$v` and `$$v`.
func (r *resolver) length(e *syntax.Unary) *types.Type {
	switch t := r.value(e.X); {
	case t.Kind == types.Invalid:
	case t.Kind == types.Vector, t.Kind == types.Array && t.Len != nil && e.Op == syntax.Capacity:
		r.text.endSeen = r.text.endSeen || isBytes(t)
		return sizeType
	case t.Kind == types.Array:
		r.Error(e, "bad-operand", "an array of a C type has no length").Hint("`$$` is the size that it is declared with")
	default:
		hintAccess(r.Error(e, "bad-operand", "`$` and `$$` need a vector, not %s", r.spell(t)), t)
	}
	return types.InvalidType
}

// vectorAddress is the type of `&&v`, where v is resolved and is the vector or array t.
func (r *resolver) vectorAddress(_ *syntax.Unary, t *types.Type) *types.Type {
	if t.Kind == types.Array {
		t = t.Elem
	}
	return types.Wrap(types.Pointer, t)
}

// isElement reports whether x, already resolved, is an element of a vector, which may move or go.
func (r *resolver) isElement(x syntax.Expr) bool {
	index, ok := x.(*syntax.Index)
	return ok && r.info.TypeOf(index.X).Kind == types.Vector
}

func (r *resolver) index(e *syntax.Index) *types.Type {
	t := r.value(e.X)
	r.integer(e.Index, "an index")
	switch {
	case t.Kind == types.Invalid:
	case t.Kind == types.Native:
		return types.NativeType
	case t.Is(types.Vector, types.Array, types.Pointer) && t.Elem.Kind != types.Void:
		return t.Elem
	default:
		hintAccess(r.Error(e, "bad-operand", "%s has no elements to index", r.spell(t)), t)
	}
	return types.InvalidType
}
