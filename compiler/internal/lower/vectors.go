package lower

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

var vectorPointerType = runtimeType("ceu_vector *")

func (l *lowerer) itemSize(vector *types.Type) ir.Expr { return sizeOfType(l.typ(vector.Elem)) }

func (l *lowerer) vectorPointer(e syntax.Expr) ir.Expr {
	if named, ok := bound(e); ok {
		e = named
	}
	return ir.Addr(l.value(e))
}

func (l *lowerer) vectorItems(pointer ir.Expr, vector *types.Type) ir.Expr {
	items := ir.Apply("ceu_vector_items", pointer, l.itemSize(vector), l.here())
	return &ir.Cast{C: pointerTo(l.typ(vector.Elem)).C, X: items}
}

func (l *lowerer) vectorItem(pointer ir.Expr, vector *types.Type, e *syntax.Index) ir.Expr {
	return ir.Deref(l.itemPointer("ceu_vector_at", pointer, vector, e))
}

// itemPointer has a function of the runtime find the item that e names.
func (l *lowerer) itemPointer(find string, pointer ir.Expr, vector *types.Type, e *syntax.Index) ir.Expr {
	index, size, site := &ir.Cast{C: "long", X: l.value(e.Index)}, l.itemSize(vector), l.here()
	item := l.inOrder([]syntax.Expr{e.X, e.Index}, []ir.Expr{pointer, index}, func(xs []ir.Expr) ir.Expr {
		return ir.Apply(find, xs[0], xs[1], size, site)
	})
	return &ir.Cast{C: pointerTo(l.typ(vector.Elem)).C, X: item}
}

// pieces lists the parts of a concatenation. Before 0.20, `[] .. v` is `v`, which may be the vector that is assigned.
func (l *lowerer) pieces(e syntax.Expr) []syntax.Expr {
	if b, ok := e.(*syntax.Binary); ok && b.Op == ".." {
		if list, ok := b.X.(*syntax.VectorLit); ok && len(list.Items) == 0 && !l.dialect.Has(dialect.Modern) {
			return l.pieces(b.Y)
		}
		return append(l.pieces(b.X), l.pieces(b.Y)...)
	}
	return []syntax.Expr{e}
}

// assignVector computes the listed items first, since they may read the vector's old value. But the
// text that a call returns may not last, so it is added at once, and items after it wait unless they name the vector.
func (l *lowerer) assignVector(target, value syntax.Expr) {
	t := l.typeOf(target).Value()
	l.scoped(func() {
		vector := l.let("vector", vectorPointerType, l.vectorPointer(target))
		var appends []ir.Op
		later := func(lower func()) { appends = append(appends, l.capture(lower)...) }
		called := false
		for i, piece := range l.pieces(value) {
			list, listed := piece.(*syntax.VectorLit)
			if i == 0 && (listed || l.typeOf(piece).Value().Kind != types.Vector) {
				later(func() { l.eval("ceu_vector_cut", vector, ir.Int(0), l.itemSize(t), l.here()) })
			}
			add := func(items ir.Expr) {
				l.eval("ceu_vector_add", vector, items, ir.Int(len(list.Items)), l.itemSize(t), l.here())
			}
			switch {
			case !listed:
				called = called || l.hasEffects(piece)
				later(func() { l.join(vector, t, piece, i == 0) })
			case len(list.Items) == 0:
			case called && !l.mentions(list, l.symbolOf(target)):
				later(func() { add(l.items(list, t.Elem)) })
			default:
				items := l.items(list, t.Elem)
				later(func() { add(items) })
			}
		}
		l.emit(appends...)
	})
}

// join adds a vector or a text to the vector, of type t. A vector that comes first replaces what is there.
func (l *lowerer) join(vector ir.Expr, t *types.Type, piece syntax.Expr, first bool) {
	switch {
	case l.typeOf(piece).Value().Kind != types.Vector:
		l.site.MayCrash = true
		add := "ceu_vector_add_text"
		if l.dialect.Has(dialect.CountedTerminators) {
			add = "ceu_vector_add_string"
		}
		l.eval(add, vector, &ir.Cast{C: "const char *", X: l.decayed(piece)}, l.here())
	case first:
		l.eval("ceu_vector_assign", vector, l.vectorPointer(piece), l.itemSize(t), l.here())
	default:
		l.eval("ceu_vector_add_all", vector, l.vectorPointer(piece), l.itemSize(t), l.here())
	}
}

func (l *lowerer) mentions(e syntax.Expr, symbol *types.Symbol) (found bool) {
	syntax.Inspect(e, func(n syntax.Node) bool {
		name, ok := n.(*syntax.Name)
		found = found || ok && l.symbolOf(name) == symbol
		return !found
	})
	return found
}

func (l *lowerer) items(list *syntax.VectorLit, elem *types.Type) ir.Expr {
	array := l.let("items", ir.ArrayOf(l.typ(elem), len(list.Items)), nil)
	for i, item := range list.Items {
		l.emit(&ir.Store{Place: &ir.Index{X: array, Index: ir.Int(i)}, Value: l.convert(item, elem), Foreign: true})
	}
	return array
}

// limit gives a vector that has just been opened the limit that its declaration computes, if it does.
func (l *lowerer) limit(d *core.Var) {
	if d.Limit != nil && d.Symbol.Type.Kind == types.Pool {
		l.program.Uses.PoolLimits = true
		l.eval("ceu_pool_limit", ir.Addr(l.place(l.varOf(d.Symbol))), &ir.Cast{C: "long", X: l.value(d.Limit)})
	} else if d.Limit != nil {
		vector := ir.Addr(l.place(l.varOf(d.Symbol)))
		l.eval("ceu_vector_limit", vector, l.value(d.Limit), l.itemSize(d.Symbol.Type), l.here())
	}
}

// assignStmt also knows `$v := n`, which keeps what C has written past the old length.
func (l *lowerer) assignStmt(s *core.Assign) {
	vector := syntax.OperandOf(s.Target, syntax.Length)
	if vector == nil || !s.Force {
		l.assign(s.Target, s.Value)
		return
	}
	l.noteWrite(s.Target)
	l.targetFirst(s.Target, []syntax.Expr{s.Value}, func() {
		l.eval("ceu_vector_resize", l.vectorPointer(vector), l.value(s.Value), l.itemSize(l.typeOf(vector).Value()), l.here())
	})
}

// length is `$v` or `$$v`, in the type that the dialect gives it. An array is always full.
func (l *lowerer) length(e *syntax.Unary) ir.Expr {
	c := "int"
	if result := l.typeOf(e); result.Name != "int" {
		c = l.typ(result).C
	}
	switch t := l.typeOf(e.X).Value(); {
	case t.Kind == types.Array:
		return &ir.Cast{C: c, X: l.typ(t).Len}
	case e.Op == syntax.Length:
		return &ir.Cast{C: c, X: ir.Dot(l.value(e.X), "len")}
	}
	if l.dialect.Has(dialect.Modern) {
		return &ir.Cast{C: c, X: ir.Apply("ceu_vector_capacity", ir.Addr(l.value(e.X)))}
	}
	return ir.Apply("ceu_vector_bound", ir.Addr(l.value(e.X)))
}

// arrayIndex is the index of e, whose operand has type t. Where an array is written as a vector, it is checked like one.
func (l *lowerer) arrayIndex(e *syntax.Index, t *types.Type) ir.Expr {
	index := l.value(e.Index)
	if t.Kind != types.Array || t.Len == nil || !l.dialect.Has(dialect.CheckedArrays) || l.site.Pos.File == nil {
		return index
	}
	count := l.typ(t).Len
	if e == l.pointedAt {
		count = &ir.Binary{Op: "+", X: count, Y: ir.Int(1)}
	}
	return ir.Apply("ceu_index", &ir.Cast{C: "long", X: index}, count, l.here())
}

// itemAddress is `&&v[i]` in the modern dialects, where i may be past the last item.
func (l *lowerer) itemAddress(e *syntax.Index) ir.Expr {
	t := l.typeOf(e.X).Value()
	if t.Kind == types.Vector {
		return l.itemPointer("ceu_vector_address", l.vectorPointer(e.X), t, e)
	}
	outer := l.pointedAt
	l.pointedAt = e
	defer func() { l.pointedAt = outer }()
	return l.address(e)
}

// shape tells the runtime what else it needs to know of a vector that is about to be opened.
func (l *lowerer) shape(vector ir.Expr, t *ir.Type) {
	if !l.dialect.Has(dialect.VectorsInC) {
		return
	}
	l.emit(&ir.Eval{X: t.Shape(vector)})
}
