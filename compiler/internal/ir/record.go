package ir

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// TagField is the member that a record of a hierarchy starts with, under the name that programs' own C expects.
const TagField = "_enum"

// A Lineage is the place of a record in its hierarchy. Its fields start with those of Super, at the same offsets.
type Lineage struct {
	Super  *Type
	Tag    int
	Family []*Type // itself and all below it, whose tags follow its own
	Number Expr    // nil when the hierarchy is no enumeration

	Sources []*Type // the types of the values that are copied to it through its Slicer
}

// HasWider reports whether a pointer to t may lead to a record with more fields.
func (t *Type) HasWider() bool {
	return t.Lineage != nil && slices.ContainsFunc(t.Lineage.Family, func(sub *Type) bool { return len(sub.Fields) > len(t.Fields) })
}

// OwnsHeap reports whether a value of t may have memory on the heap that a copy must not share.
func (t *Type) OwnsHeap() bool {
	switch t.Kind {
	case debuginfo.Vector:
		return t.Len == nil || t.Elem.OwnsHeap()
	case debuginfo.Option:
		return t.Elem.OwnsHeap()
	case debuginfo.Record:
		return slices.ContainsFunc(t.Fields, func(f *Field) bool { return f.Type.OwnsHeap() })
	default:
		return false
	}
}

// Slicer names the C function that makes a t of a value of type from, without the fields that t lacks.
func (t *Type) Slicer(from *Type) string { return t.C + "__from_" + from.C }

// Assigner names the C function that stores a t in what may be a wider record.
func (t *Type) Assigner() string { return t.C + "__assign" }

// Numberer names the C function that gives the number of a tag in t's hierarchy.
func (t *Type) Numberer() string { return t.C + "__number" }

// Cloner names the C function that copies a value that OwnsHeap.
func (t *Type) Cloner() string { return t.C + "__clone" }

// Closer names the C function that frees what a value has on the heap.
func (t *Type) Closer() string { return t.C + "__close" }

// Shape is the call that tells the runtime what it cannot see of a vector of type t, before that is opened.
func (t *Type) Shape(vector Expr) Expr {
	ring, care := Text("false"), Expr(Null)
	if t.Ring {
		ring = "true"
	}
	if t.Elem.OwnsHeap() {
		care = Addr(Text(t.Elem.Care()))
	}
	return Apply("ceu_vector_shape", vector, ring, SizeOf(t.Elem), care)
}

// Care names the table with which a vector copies and frees items of type t.
func (t *Type) Care() string { return t.C + "__care" }
