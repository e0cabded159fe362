package resolve

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// assignVector checks `[a, b] .. v .. "text"`.
func (r *resolver) assignVector(x syntax.Expr, to *types.Type) {
	r.arrays.needVector(to)
	_, isList := x.(*syntax.VectorLit)
	if b, ok := x.(*syntax.Binary); isList || ok && b.Op == ".." {
		r.vectorPart(x, to)
		return
	}
	if r.has(dialect.ImplicitOperators) {
		r.vectorPart(x, to)
	} else if from := r.value(x); from.Kind != types.Invalid {
		r.Error(x, "type-mismatch", "a vector takes a list or a concatenation, not %s", r.spell(from)).
			Hint("`[x]` is a list of one value, and `[] .. x` copies a vector or a string")
	}
}

func (r *resolver) vectorPart(x syntax.Expr, to *types.Type) {
	switch e := x.(type) {
	case *syntax.VectorLit:
		r.record(e, to)
		for i := range e.Items {
			r.convert(e.Items[i], to.Elem, "an element")
		}
		return
	case *syntax.Binary:
		if e.Op == ".." {
			r.record(e, to)
			r.vectorPart(e.X, to)
			r.vectorPart(e.Y, to)
			return
		}
	}
	from := r.value(x)
	r.arrays.needVector(from)
	isString := from.IsUnknown() || from.Kind == types.Pointer && isText(from.Elem)
	if from.Kind != types.Invalid && (!isString || !isText(to.Elem)) && (from.Kind != types.Vector || !r.sameMemory(to.Elem, from.Elem)) {
		r.Error(x, "type-mismatch", "%s cannot be joined to %s", r.spell(from), r.spell(to)).
			Hint("write `[x]` to add the single value `x`")
	}
}

// arrayChoices decides, in dialect 0.9, which bounded vectors are plain C arrays: those that no
// vector operation touches. Members go by name, so that a class and its interfaces agree.
type arrayChoices struct {
	open          map[*types.Type]string // to the name of the member, or ""
	offered       []*types.Symbol
	vectorMembers map[string]bool
}

func (a *arrayChoices) offer(sym *types.Symbol, member string) {
	// An array of option pointers would not be cleared when its organisms end.
	if t := sym.Type; t.Kind == types.Vector && t.Len != nil && t.Elem.Kind != types.Option {
		a.open[t], a.offered = member, append(a.offered, sym)
	}
}

func (a *arrayChoices) needVector(t *types.Type) {
	if member := a.open[t]; member != "" {
		a.vectorMembers[member] = true
	}
	delete(a.open, t)
}

// settleArrays says so where arrays stand beside vectors, since only their uses tell them apart.
func (r *resolver) settleArrays() {
	for _, sym := range r.arrays.offered {
		if member, open := r.arrays.open[sym.Type]; open && !r.arrays.vectorMembers[member] {
			sym.Type.Kind = types.Array
			if !r.has(dialect.NumberBuffers) {
				r.Guess(sym.Pos, "a `T[N]` that no vector operation touches, such as this, is a plain array throughout this program")
			}
		}
	}
}

// computedLimit is the size of a local vector if that names a variable, where the dialect allows it; else nil.
func (r *resolver) computedLimit(d *syntax.VarDecl) syntax.Expr {
	mods := d.Type.Mods
	isLocal := r.scope != r.class.members
	if !r.has(dialect.ComputedLimits) || !isLocal || d.Pool || len(mods) == 0 || isNative(d.Type.Name) {
		return nil
	}
	limit, varies := mods[len(mods)-1].Len, false
	syntax.Inspect(limit, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Name:
			varies = varies || !isNative(n.Text)
		case *syntax.Call:
			varies = true
		case *syntax.Sizeof:
			return false
		}
		return true
	})
	if !varies {
		return nil
	}
	return limit
}

// fillsArray reports whether value is a list or a string that may stand for the whole of an array of type to.
func (r *resolver) fillsArray(value syntax.Expr, to *types.Type) bool {
	if !r.has(dialect.ArrayLiterals) || to.Kind != types.Array || to.OrgClass() != nil {
		return false
	}
	_, isList := value.(*syntax.VectorLit)
	literal, _ := value.(*syntax.Literal)
	return isList || literal != nil && literal.Kind == syntax.StringLit && isText(to.Elem)
}

// fillArray checks the list or string for an array, whose other elements become zero.
func (r *resolver) fillArray(value syntax.Expr, to *types.Type) {
	list, isList := value.(*syntax.VectorLit)
	if !isList {
		r.expr(value)
		return
	}
	r.vectorPart(list, to)
	if room, known := types.IntValue(to.Len); known && int64(len(list.Items)) > room {
		r.Error(list, "bad-size", "%s has no room for %s", r.spell(to), report.Count(len(list.Items), "element"))
	}
}
