package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// Whether data is in a hierarchy may depend on what is declared further on, so those checks wait for the end.

// enumerate resolves the `as` of a declaration.
func (r *resolver) enumerate(d *syntax.DataDef, data *types.DataType) {
	if d.Value != nil && r.integer(d.Value, "the number of data").Kind != types.Invalid && !r.isConstant(d.Value) {
		r.Error(d.Value, "not-constant", "the number of data must be a constant").Hint("use a number, a macro or a C name that is declared `native/const`")
	}
	data.Number = d.Value
	if d.Value != nil && r.numbered[data.Root()] == nil {
		r.numbered[data.Root()] = data
	}
	r.atEnd(func() {
		hasAs, other := d.Value != nil || d.Abstract, r.numbered[data.Root()]
		switch {
		case hasAs && !data.InHierarchy():
			r.Error(d.Name, "no-hierarchy", "`as` is for data in a hierarchy, and nothing extends `%s`", data.Name).
				Hint("declare a type such as `%s.Other`, or remove the `as`", data.Name)
		case !hasAs && other != nil:
			r.Error(d.Name, "no-hierarchy", "`%s` is in an enumeration, so it needs a number", data.Name).
				Note(other.Pos, "`%s` has one", other.Name).Hint("write `as` and a number, or `as nothing`")
		}
	})
}

// requireHierarchy has the end check that data, which what applies to, knows its dynamic type.
func (r *resolver) requireHierarchy(at syntax.Node, data *types.DataType, what string) {
	r.atEnd(func() {
		if !data.InHierarchy() {
			r.Error(at, "no-hierarchy", "%s needs data in a hierarchy, and nothing extends `%s`", what, data.Name).Note(data.Pos, "declared here")
		}
	})
}

// dataIn is the data that t is or points to.
func dataIn(t *types.Type) *types.DataType {
	if t.Kind == types.Pointer {
		t = t.Elem
	}
	return t.Data
}

func (r *resolver) is(e *syntax.Is) *types.Type {
	from, to := r.value(e.X), r.typeOf(e.Type, nil)
	r.info.Written[e.Type] = to
	switch {
	case from.Kind == types.Invalid || to.Kind == types.Invalid:
	case !holdsData(from):
		hintAccess(r.Error(e.X, "bad-operand", "`is` tests data, not %s", r.spell(from)), from)
	case from.Kind != to.Kind || !holdsData(to) || !dataIn(to).Is(dataIn(from)):
		err := r.Error(e, "bad-operand", "`is` tests for a type that extends %s, and %s does not", r.spell(from), r.spell(to))
		if from.Kind == types.Pointer && to.Kind == types.Data {
			hintAccess(err, from)
		}
	default:
		r.requireHierarchy(e, dataIn(from), "`is`")
	}
	return types.BoolType
}

// castData judges a resolved cast from or to data, or a pointer to it.
func (r *resolver) castData(e *syntax.Cast, from, to *types.Type) *types.Type {
	switch {
	case from.Kind == types.Data && to.Kind == types.Int:
		r.atEnd(func() {
			if r.numbered[from.Data.Root()] == nil {
				r.Error(e, "bad-cast", "%s is not in an enumeration, so it has no number", r.spell(from)).
					Hint("give each type of its hierarchy one, as in `data %s.Other as 1`", from.Data.Root().Name)
			}
		})
	case from.Kind == to.Kind && holdsData(from) && holdsData(to):
		if source, target := dataIn(from), dataIn(to); !source.Is(target) && !target.Is(source) {
			r.Error(e, "bad-cast", "%s cannot be cast to %s, since neither extends the other", r.spell(from), r.spell(to))
			return types.InvalidType
		}
	case from.Kind == types.Native && to.Kind == types.Data: // C has the value under the type's own name
	case !castable(from, to):
		return r.badCast(e, from, to)
	}
	return to
}

// isSubtype reports whether the data sub is super, or descends from it.
func (r *resolver) isSubtype(sub, super *types.Type) bool { return sub.Data.Is(super.Data) }

// copiesData reports whether the data from can be copied into a variable of the data to, which has no room for more fields.
func (r *resolver) copiesData(to, from *types.Type) bool {
	return r.isSubtype(from, to) && len(from.Data.Fields) == len(to.Data.Fields)
}
