package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// vectorType is the vector or array that a dimension makes of elem, in the declaration of a symbol.
func (r *resolver) vectorType(at *syntax.Type, _ *types.Type, _ syntax.Modifier, _ *types.Symbol) *types.Type {
	return r.unsupported(at, "a vector")
}

// assignVector resolves a value for a vector or an array.
func (r *resolver) assignVector(x syntax.Expr, _ *types.Type, _ string) { r.unsupported(x, "a vector") }

// length resolves `$v` and `$$v`.
func (r *resolver) length(e *syntax.Unary) *types.Type { return r.unsupported(e, "`$`") }

// vectorAddress is the type of `&&v`, where v is resolved and is the vector or array t.
func (r *resolver) vectorAddress(_ *syntax.Unary, t *types.Type) *types.Type {
	return types.Wrap(types.Pointer, t.Elem)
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
		r.Error(e, "bad-operand", "%s has no elements to index", r.spell(t))
	}
	return types.InvalidType
}
