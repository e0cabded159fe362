package ir

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
)

// A Type is the type of something in memory.
type Type struct {
	Kind debuginfo.TypeKind
	Name string // as written in Céu

	// C is its name in C. A vector, pool or tree is declared in place, as a head of this
	// type followed by its items; an array has no name.
	C string

	Elem   *Type
	Len    Expr // nil when unbounded
	Fields []*Field
	Tags   []*Tag

	Units     []*Unit // of an Org: what it may be
	Recursive bool    // of a Union: it is a node
	Borrowed  bool    // of a Node: it is a pointer or an alias, not a link that owns the node

	Ring bool // of a Vector

	Lineage *Lineage // of a Record in a hierarchy

	Unbuilt    bool // of a Record: nothing calls its Maker
	WeakFields bool // of a Record or a Union: a field HoldsWeak
}

// A Field is part of a record, a tag or an option.
type Field struct {
	Name string
	C    string
	Type *Type
	Pos  source.Pos

	Blank bool // the Maker takes no value for it, and leaves it empty
}

// A Tag is one case of a union.
type Tag struct {
	Name   string
	C      string
	Fields []*Field
}

// IsContainer reports whether t is declared as a head followed by items.
func (t *Type) IsContainer() bool {
	return t.Kind == debuginfo.Vector || t.Kind == debuginfo.Pool || t.Kind == debuginfo.Tree
}

// AllFields lists the fields of t and those of its tags.
func (t *Type) AllFields() []*Field {
	fields := slices.Clone(t.Fields)
	for _, tag := range t.Tags {
		fields = append(fields, tag.Fields...)
	}
	return fields
}

// Maker names the C function that builds a record or an option, or the given tag of a union.
func (t *Type) Maker(tag *Tag) string {
	if tag == nil {
		return t.C + "__make"
	}
	return t.C + "__make_" + tag.Name
}

// Getter names the C function that checks an option or a union that has no address.
func (t *Type) Getter() string { return t.C + "__get" }

// Freer names the C function that frees a node with all below it.
func (t *Type) Freer() string { return t.C + "__free" }

// Finder names the C function that tells whether a link is somewhere below a node.
func (t *Type) Finder() string { return t.C + "__holds" }

// ArrayOf is the type of n elems.
func ArrayOf(elem *Type, n int) *Type { return &Type{Kind: debuginfo.Array, Elem: elem, Len: Int(n)} }

// Identifier is a Céu name as C can spell it: in release 0.8 one may hold `?`, and since 0.20 a dot.
func Identifier(name string) string { return respeller.Replace(name) }

var respeller = strings.NewReplacer("?", "__", ".", "__dot__")

// EventType is the byte that gives an event its address.
var EventType = &Type{Kind: debuginfo.Void, Name: "event", C: "uint8_t"}

// IsEvent reports whether t is an event or an alias of one, which holds nothing to show.
func (t *Type) IsEvent() bool {
	return t == EventType || (t.Kind == debuginfo.Alias || t.Kind == debuginfo.Option) && t.Elem.IsEvent()
}

// IsWeak reports whether t is an option pointer to an organism or an optional alias of a code, which its death empties.
func (t *Type) IsWeak() bool {
	if t.Kind != debuginfo.Option || t.Elem.Elem == nil || t.Elem.Elem.Kind != debuginfo.Org {
		return false
	}
	isCode := slices.ContainsFunc(t.Elem.Elem.Units, func(u *Unit) bool { return u.Code != nil })
	return t.Elem.Kind == debuginfo.Pointer || t.Elem.Kind == debuginfo.Alias && isCode
}

// HoldsWeak reports whether t is weak, or has a weak part in its own memory or items.
func (t *Type) HoldsWeak() bool {
	switch t.Kind {
	case debuginfo.Option, debuginfo.Vector, debuginfo.Array:
		return t.IsWeak() || t.Elem.HoldsWeak()
	default:
		return t.WeakFields
	}
}
