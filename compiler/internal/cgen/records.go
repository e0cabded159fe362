package cgen

// What records need beyond a maker: those of a hierarchy, and those that hold vectors.

import (
	"slices"
	"strconv"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
)

func (g *generator) usesHierarchies() bool {
	return slices.ContainsFunc(g.program.Data, func(t *ir.Type) bool { return t.Lineage != nil })
}

func isInnerVector(f *ir.Field) bool { return f.Blank && f.Type.Kind == debuginfo.Vector }

func (g *generator) hasInnerVectors() bool {
	return slices.ContainsFunc(g.program.Data, func(t *ir.Type) bool { return slices.ContainsFunc(t.Fields, isInnerVector) })
}

// hasDeepVectors reports whether the items of a vector could have memory on the heap.
func (g *generator) hasDeepVectors() bool {
	return g.hasInnerVectors() && slices.ContainsFunc(g.program.Data, (*ir.Type).OwnsHeap)
}

// openInner readies the vector at place, in a record that a maker is building.
func (g *generator) openInner(place string, t *ir.Type) {
	items, room := "NULL", "0"
	if t.Len != nil {
		items, room = place+".items", g.expr(t.Len)
	}
	g.line(g.expr(t.Shape(ir.Text("&"+place+".head"))), ";")
	g.line("ceu_vector_open_inner(&", place, ".head, ", items, ", ", room, ");")
}

func ownerHead(t *ir.Type) string {
	return "CEU_HELPER void " + t.C + "__own(void *ceu_at, int ceu_site)"
}

func closerHead(t *ir.Type) string { return "CEU_HELPER void " + t.Closer() + "(void *ceu_at)" }

// heapFunctions writes what copies and frees the values that own memory on the heap.
func (g *generator) heapFunctions() {
	if !g.hasDeepVectors() {
		return
	}
	owners := slices.DeleteFunc(slices.Clone(g.program.Data), func(t *ir.Type) bool { return !t.OwnsHeap() })
	for _, t := range owners {
		g.line(ownerHead(t), ";")
		g.line(closerHead(t), ";")
		g.line("CEU_STATIC const ceu_item_care ", t.Care(), " = {", t.C, "__own, ", t.Closer(), "};")
	}
	for _, t := range owners {
		g.definition(ownerHead(t), func() {
			g.eachOwner(t, func(place string, part *ir.Type) {
				if part.Kind == debuginfo.Vector {
					g.line("ceu_vector_own(&", place, ".head, ", g.expr(ir.SizeOf(part.Elem)), ", ceu_site);")
				} else {
					g.line(part.C, "__own(&", place, ", ceu_site);")
				}
			})
		})
		g.definition(closerHead(t), func() {
			g.eachOwner(t, func(place string, part *ir.Type) {
				if part.Kind == debuginfo.Vector {
					g.line("ceu_vector_close(&", place, ".head);")
				} else {
					g.line(part.Closer(), "(&", place, ");")
				}
			})
		})
		g.definition("CEU_HELPER "+t.C+" "+t.Cloner()+"("+t.C+" ceu_value, int ceu_site)", func() {
			g.line(t.C, "__own(&ceu_value, ceu_site);")
			g.line("return ceu_value;")
		})
	}
}

// eachOwner visits the fields of the t at ceu_at that own memory. The value of an empty option is clear.
func (g *generator) eachOwner(t *ir.Type, visit func(place string, part *ir.Type)) {
	for _, f := range t.Fields {
		if f.Type.OwnsHeap() {
			visit("(("+t.C+" *)ceu_at)->"+f.C, f.Type)
		}
	}
}

// lineageFunctions writes what copies a record of a hierarchy, and what gives its number.
func (g *generator) lineageFunctions(t *ir.Type) {
	for _, from := range t.Lineage.Sources {
		g.slicer(t, from)
	}
	if t.HasWider() {
		g.assigner(t)
	}
	if t.Lineage.Super == nil && slices.ContainsFunc(t.Lineage.Family, func(sub *ir.Type) bool { return sub.Lineage.Number != nil }) {
		g.numberer(t)
	}
}

// eachWider writes a switch on tag, with a case for each record below t that has more fields.
func (g *generator) eachWider(t *ir.Type, tag string, statement func(wider *ir.Type) string) {
	g.block("switch ("+tag+")", func() {
		for _, sub := range t.Lineage.Family {
			if len(sub.Fields) > len(t.Fields) {
				g.line("case ", strconv.Itoa(sub.Lineage.Tag), ": ", statement(sub), "; break;")
			}
		}
		g.line("default: break;")
	})
}

// slicer gives the copy the nearest type that has no field beyond those of t.
func (g *generator) slicer(t, from *ir.Type) {
	g.definition("CEU_HELPER "+t.C+" "+t.Slicer(from)+"("+from.C+" ceu_value)", func() {
		tag := "ceu_made." + ir.TagField
		g.line(t.C, " ceu_made;")
		g.line("memcpy((void *)&ceu_made, &ceu_value, sizeof ceu_made);")
		g.eachWider(t, tag, func(sub *ir.Type) string {
			for len(sub.Fields) > len(t.Fields) {
				sub = sub.Lineage.Super
			}
			return tag + " = " + strconv.Itoa(sub.Lineage.Tag)
		})
		g.line("return ceu_made;")
	})
}

// assigner leaves a wider record its type, and its own fields, which may start in the padding of t.
func (g *generator) assigner(t *ir.Type) {
	last := ir.TagField
	if len(t.Fields) > 0 {
		last = t.Fields[len(t.Fields)-1].C
	}
	g.definition("CEU_HELPER void "+t.Assigner()+"("+t.C+" *ceu_at, "+t.C+" ceu_value)", func() {
		tag := "ceu_at->" + ir.TagField
		g.line("size_t ceu_size = offsetof(", t.C, ", ", last, ") + sizeof ceu_value.", last, ";")
		g.eachWider(t, tag, func(*ir.Type) string { return "ceu_value." + ir.TagField + " = " + tag })
		g.line("memcpy((void *)ceu_at, &ceu_value, ceu_size);")
		g.line("CEU_STORED_BYTES(ceu_at, ceu_size);")
	})
}

func (g *generator) numberer(root *ir.Type) {
	g.definition("CEU_HELPER int "+root.Numberer()+"(unsigned ceu_of)", func() {
		g.block("switch (ceu_of)", func() {
			for _, sub := range root.Lineage.Family {
				if sub.Lineage.Number != nil {
					g.line("case ", strconv.Itoa(sub.Lineage.Tag), ": return ", g.expr(sub.Lineage.Number), ";")
				}
			}
			g.line("default: return 0;")
		})
	})
}
