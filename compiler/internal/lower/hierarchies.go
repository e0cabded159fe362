package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// declareHierarchy makes the types of d and all below it, with tags from 0 on, each before those that extend it.
// They get their fields afterwards, since those may name any of them.
func (l *lowerer) declareHierarchy(root *types.DataType) {
	var all []*types.DataType
	var declare func(d *types.DataType) []*ir.Type
	declare = func(d *types.DataType) []*ir.Type {
		t := l.declareData(d)
		t.Lineage = &ir.Lineage{Super: l.data[d.Super], Tag: len(all), Family: []*ir.Type{t}}
		all = append(all, d)
		for _, sub := range d.Subs {
			t.Lineage.Family = append(t.Lineage.Family, declare(sub)...)
		}
		return t.Lineage.Family
	}
	declare(root)
	for _, d := range all {
		l.completeData(d)
		if d.Number != nil {
			l.data[d].Lineage.Number = l.constant(d.Number)
		}
	}
}

// tags is the first and the last tag that a value of type d may have.
func (l *lowerer) tags(d *types.DataType) (first, last ir.Expr) {
	lineage := l.dataType(d).Lineage
	return ir.Int(lineage.Tag), ir.Int(lineage.Tag + len(lineage.Family) - 1)
}

// isA tests whether pointer leads to data of type d, or of one that extends it.
func (l *lowerer) isA(pointer ir.Expr, d *types.DataType) ir.Expr {
	if !d.InHierarchy() {
		return ir.Text("true")
	}
	first, last := l.tags(d)
	return ir.Apply("ceu_data_is", pointer, first, last)
}

// dataOf is the data that a t is or points to, or nil.
func dataOf(t *types.Type) *types.DataType {
	if t = t.Value(); t.Kind == types.Pointer {
		t = t.Elem
	}
	return t.Data
}

// dataPointer points to the data that e is or points to.
func (l *lowerer) dataPointer(e syntax.Expr) ir.Expr {
	if named, ok := bound(e); ok {
		e = named
	}
	t := l.typeOf(e).Value()
	switch {
	case t.Kind == types.Pointer:
		return l.value(e)
	case l.isTemporary(e):
		kept := l.place(l.hidden("value", l.typ(t)))
		return sequence([]ir.Op{&ir.Store{Place: kept, Value: l.value(e)}}, ir.Addr(kept))
	}
	return ir.Addr(l.value(e))
}

func (l *lowerer) is(e *syntax.Is) ir.Expr {
	l.site.MayCrash = true
	return l.isA(l.dataPointer(e.X), dataOf(l.info.Written[e.Type]))
}

// castData is a cast within a hierarchy, or to the number of an enumeration. It is nil for any other cast.
func (l *lowerer) castData(e *syntax.Cast) ir.Expr {
	from, to := l.typeOf(e.X).Value(), l.info.Written[e.Type]
	source, target := dataOf(from), dataOf(to)
	switch {
	case source == nil || !source.InHierarchy():
		return nil
	case from.Kind == types.Data && target == nil:
		number := ir.Apply(l.dataType(source.Root()).Numberer(), ir.Dot(l.value(e.X), ir.TagField))
		return &ir.Cast{C: l.typ(to).C, X: number}
	case target == nil || target.Root() != source.Root():
		return nil
	}
	pointer := l.dataPointer(e.X)
	if !source.Is(target) {
		first, last := l.tags(target)
		pointer = ir.Apply("ceu_data_as", pointer, first, last, l.here(), ir.Quote("the value is not of type `"+target.Name+"`"))
	}
	pointer = &ir.Cast{C: ir.PointerTo(l.dataType(target).C), X: pointer}
	if to.Kind == types.Pointer {
		return pointer
	}
	return ir.Deref(pointer)
}

// viewed is x when e is `x as T` with data on both sides, which names the same place. Else it is nil.
func (l *lowerer) viewed(e syntax.Expr) syntax.Expr {
	if cast, ok := e.(*syntax.Cast); ok && l.typeOf(cast).Kind == types.Data {
		return cast.X
	}
	return nil
}

// isView reports whether the data that e names may be wider than its type.
func (l *lowerer) isView(e syntax.Expr) bool {
	return l.typeOf(e).Kind == types.Alias || l.viewed(e) != nil || syntax.OperandOf(e, syntax.Deref) != nil
}

// sliced is x, a value of the data from, as the data to that it is or extends.
func (l *lowerer) sliced(x ir.Expr, from, to *types.DataType) ir.Expr {
	source, target := l.dataType(from), l.dataType(to)
	if source == target && !target.HasWider() {
		return x
	}
	if !slices.Contains(target.Lineage.Sources, source) {
		target.Lineage.Sources = append(target.Lineage.Sources, source)
	}
	return ir.Apply(target.Slicer(source), x)
}

// slicedOption is x, an option of data, as an option of other data that it extends.
func (l *lowerer) slicedOption(x ir.Expr, from, to *types.Type) ir.Expr {
	kept := l.place(l.hidden("option", l.typ(from)))
	value := ir.Apply(l.typ(to).Maker(nil), l.sliced(ir.Dot(kept, "value"), from.Elem.Data, to.Elem.Data))
	return sequence([]ir.Op{&ir.Store{Place: kept, Value: x}}, &ir.Choice{If: ir.Dot(kept, "set"), Then: value, Else: l.zero(l.typ(to))})
}
