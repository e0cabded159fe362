package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// The data of the modern dialects may hold vectors. A bounded one keeps its items inside the record, so a
// copy of the bytes is whole. An unbounded one is cloned when the record is read, and freed with its variable.

// isFilledLater reports whether a maker leaves a field empty, for want of a C value that could fill it.
func isFilledLater(field *types.Symbol) bool {
	kind := field.Type.Kind
	return kind == types.Vector || kind == types.Array || field.Kind == types.EventSym && !field.Type.IsReference()
}

// makeRecord builds modern data. An argument that is `_`, or missing, stands for the field's default.
func (l *lowerer) makeRecord(d *types.DataType, args []syntax.Expr) ir.Expr {
	var operands []syntax.Expr
	var values []ir.Expr
	var fills []func(record ir.Expr)
	for i, field := range d.Fields {
		arg := d.Defaults[field]
		if i < len(args) && !syntax.IsBlank(args[i]) {
			arg = args[i]
		}
		if arg == nil {
			arg = &syntax.Blank{}
		}
		switch {
		case !isFilledLater(field):
			operands, values = append(operands, arg), append(values, l.convert(arg, field.Type))
		case !syntax.IsBlank(arg):
			fills = append(fills, func(record ir.Expr) { l.fill(ir.Dot(record, fieldName(field)), field.Type, arg) })
		}
	}
	t := l.dataType(d)
	made := l.applyInOrder(t.Maker(nil), operands, values)
	if fills == nil {
		return made
	}
	record := l.place(l.hidden("made", t))
	return sequence(l.capture(func() {
		l.set(record, made)
		for _, fill := range fills {
			fill(record)
		}
	}), record)
}

// sequence is result after ops, which only store and call. The stores go unrecorded.
func sequence(ops []ir.Op, result ir.Expr) ir.Expr {
	var all []ir.Expr
	for _, op := range ops {
		if store, ok := op.(*ir.Store); ok {
			all = append(all, &ir.Binary{Op: "=", X: store.Place, Y: store.Value})
		} else {
			all = append(all, op.(*ir.Eval).X)
		}
	}
	return ir.Apply("", append(all, result)...)
}

// fill gives its items to the empty vector or array in storage.
func (l *lowerer) fill(storage ir.Expr, t *types.Type, value syntax.Expr) {
	if t.Kind == types.Array {
		text := l.raw(value)
		l.eval("ceu_fill", storage, sizeOfType(l.typ(t)), text, ir.Apply("sizeof", text), l.here())
		return
	}
	vector := ir.Addr(ir.Dot(storage, "head"))
	var item ir.Expr
	for _, piece := range l.pieces(value) {
		list, listed := piece.(*syntax.VectorLit)
		if !listed {
			l.join(vector, t, piece, false)
			continue
		}
		for _, e := range list.Items {
			if item == nil {
				item = l.place(l.hidden("item", l.typ(t.Elem)))
			}
			l.set(item, l.convert(e, t.Elem))
			l.eval("ceu_vector_add", vector, ir.Addr(item), ir.Int(1), l.itemSize(t), l.here())
		}
	}
}

// blank is what `_` gives to a t: data with its defaults, an empty option, or zero.
func (l *lowerer) blank(t *types.Type) ir.Expr {
	if t.Kind == types.Data {
		return l.makeRecord(t.Data, nil)
	}
	return l.zero(l.typ(t))
}

// zero is a clear value. Data is clear but for its tag and the heads of its vectors.
func (l *lowerer) zero(t *ir.Type) ir.Expr {
	switch {
	case t.Kind.IsNumber():
		return ir.Int(0)
	case t.Kind == debuginfo.Record:
		var fields []ir.Expr
		for _, f := range t.Fields {
			if !f.Blank {
				fields = append(fields, l.zero(f.Type))
			}
		}
		return ir.Apply(t.Maker(nil), fields...)
	case t.C[len(t.C)-1] == '*':
		return ir.Null
	}
	name := "ceu_zero_" + mangle(t.C)
	i := slices.IndexFunc(l.program.Globals, func(g *ir.Temp) bool { return g.Name == name })
	if i < 0 {
		i, l.program.Globals = len(l.program.Globals), append(l.program.Globals, &ir.Temp{Name: name, Type: t})
	}
	return l.program.Globals[i]
}

// needsMaking reports whether cleared memory is not yet a value of type t.
func needsMaking(t *ir.Type) bool {
	return t.Kind == debuginfo.Record && (t.Lineage != nil || slices.ContainsFunc(t.Fields, func(f *ir.Field) bool {
		return f.Blank && f.Type.Kind == debuginfo.Vector || needsMaking(f.Type)
	}))
}

// ownsHeap reports whether t is data, or an option of it, with memory on the heap.
func (l *lowerer) ownsHeap(t *types.Type) bool {
	if t.Kind == types.Option {
		t = t.Elem
	}
	return t.Kind == types.Data && t.Data.Defaults != nil && l.typ(t).OwnsHeap()
}

// ownData frees, at the end of the block, what the data in a variable has on the heap.
func (l *lowerer) ownData(v *ir.Var) {
	if v.Type.Kind != debuginfo.Vector && v.Type.OwnsHeap() {
		l.resource(&ir.Gate{Kind: debuginfo.ResourceGate, Var: v}, func() { l.eval(v.Type.Closer(), ir.Addr(l.place(v))) })
	}
}

// copied is x, a value of type t, with nothing on the heap in common with where it was read.
func (l *lowerer) copied(x ir.Expr, t *types.Type) ir.Expr {
	if !l.ownsHeap(t) {
		return x
	}
	return ir.Apply(l.typ(t).Cloner(), x, l.here())
}

// storeData assigns data that needs more than a copy of its bytes, and reports whether target is such.
func (l *lowerer) storeData(target syntax.Expr, value ir.Expr) bool {
	t := l.typeOf(target).Value()
	mayBeWider := t.Kind == types.Data && l.typ(t).HasWider() && l.isView(target)
	if !mayBeWider && !l.ownsHeap(t) {
		return false
	}
	l.scoped(func() {
		value := l.let("value", l.typ(t), value)
		place := l.let("place", pointerTo(l.typ(t)), ir.Addr(l.value(target)))
		if l.ownsHeap(t) {
			l.eval(l.typ(t).Closer(), place)
		}
		if mayBeWider {
			l.eval(l.typ(t).Assigner(), place, value)
		} else {
			l.set(ir.Deref(place), value)
		}
	})
	return true
}
