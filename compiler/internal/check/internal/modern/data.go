package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) dataDef(d *syntax.DataDef) { r.unsupported(d, "`data`") }

// construct resolves `val Dd(...)`, or `Dd(...)` as an argument; e.Fn is not resolved yet.
func (r *resolver) construct(e *syntax.Call) *types.Type { return r.unsupported(e, "building data") }

// dataField resolves a field of data, or reports it and returns nil.
func (r *resolver) dataField(e *syntax.Field, t *types.Type) *types.Symbol {
	return r.pick(e.Name, t.Data.Fields, r.spell(t))
}

func (r *resolver) is(e *syntax.Is) *types.Type { return r.unsupported(e, "`is`") }

// castData judges a resolved cast from or to data, or a pointer to it.
func (r *resolver) castData(e *syntax.Cast, from, to *types.Type) *types.Type {
	if !castable(from, to) {
		return r.badCast(e, from, to)
	}
	return to
}

// isSubtype reports whether the data sub is super, or descends from it.
func (r *resolver) isSubtype(sub, super *types.Type) bool { return sub.Data == super.Data }

// copiesData reports whether the data from can be copied into a variable of the data to.
func (r *resolver) copiesData(to, from *types.Type) bool { return r.isSubtype(from, to) }
