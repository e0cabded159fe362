package modern

import (
	"math"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

var (
	sizeType   = types.Basic("usize")
	stringType = types.Wrap(types.Pointer, &types.Type{Kind: types.Native, Name: "char"})
)

func (r *resolver) baseType(t *syntax.Type) *types.Type {
	if basic := types.Basic(syntax.PlainTypeName(t.Name)); basic != nil {
		return basic
	}
	switch sym, _ := r.find(t.Name); {
	case isNative(t.Name):
		return r.nativeType(t, sym)
	case sym == nil:
		r.undeclared(t, t.Name)
	case sym.Kind != types.ClassSym && sym.Kind != types.DataSym:
		r.Error(t, "bad-type", "`%s` is not a type", t.Name).Note(sym.Pos, "declared here").Hint("only a `data` or a `code/await` makes one")
	default:
		r.info.TypeNames[t] = sym
		return sym.Type
	}
	return types.InvalidType
}

// typeOf resolves a written type. One with a dimension needs the symbol that is declared with it.
func (r *resolver) typeOf(written *syntax.Type, declared *types.Symbol) *types.Type {
	if written == nil {
		return types.InvalidType
	}
	t := r.baseType(written)
	for _, mod := range written.Mods {
		switch {
		case mod.Kind == syntax.ModPointer:
			t = types.Wrap(types.Pointer, t)
		case mod.Kind == syntax.ModOption:
			t = types.Wrap(types.Option, t)
		case mod.Kind == syntax.ModVector && declared.Kind == types.PoolSym:
			t = r.poolType(written, t, mod, declared)
		case mod.Kind == syntax.ModVector:
			t = r.vectorType(written, t, mod, declared)
		case t.Kind == types.Pointer:
			r.Error(written, "bad-type", "there cannot be an alias of the pointer %s", r.spell(t)).Hint("copy the pointer, or alias what it points to")
			return types.InvalidType
		default:
			t = types.Wrap(types.Alias, t)
		}
	}
	return t
}

// bound checks an optional limit, which must be known when the program is compiled.
func (r *resolver) bound(x syntax.Expr, what string) {
	if x == nil || r.integer(x, what).Kind == types.Invalid {
		return
	}
	if !r.isConstant(x) {
		r.Error(x, "not-constant", "%s must be a constant", what).Hint("use a number, a macro or a C name that is declared `native/const`")
	} else if n, known := types.IntValue(x); known && (n < 0 || n > math.MaxInt32) {
		r.Error(x, "bad-size", "%s must be from 0 to %d, not %d", what, math.MaxInt32, n)
	}
}

// isConstant is Info.IsConstant, where a C name must also be declared as a constant.
func (r *resolver) isConstant(x syntax.Expr) bool {
	constant := r.info.IsConstant(x)
	syntax.Inspect(x, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok && r.info.Uses[name] != nil && r.info.Uses[name].Annotation != "const" {
			constant = false
		}
		_, measures := n.(*syntax.Sizeof)
		return constant && !measures
	})
	return constant
}
