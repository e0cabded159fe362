package flow

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// A Mode says how a place is touched.
type Mode uint8

// The modes.
const (
	Read Mode = iota
	Write
	Call   // of C, of Lua, or an output
	Send   // an internal event
	Listen // reaching an await that an emit in the same reaction wakes
)

// An Access is one touch of a place.
type Access struct {
	Place
	Mode      Mode
	Name      string     // as written
	Pos       source.Pos // of the expression
	Statement source.Pos
	OnWake    bool // it happens when the await of the statement is over
	Maybe     bool // whether it happens depends on data
}

// A PlaceKind says how much is known of a place.
type PlaceKind uint8

// The kinds of place.
const (
	Nowhere  PlaceKind = iota
	Variable           // Var, or the part of it that Path names
	Member             // Field of some organism
	Pointee            // whatever a pointer to Type may point to
	Native             // the state of C and of the world outside
)

// A Place is memory or an internal event.
type Place struct {
	Kind  PlaceKind
	Var   *Var
	Path  string // each field or index ends in a dot
	Inner bool   // it is somewhere inside that, so no more of its path is known
	Field string
	Class *types.Class
	Type  *types.Type
}

// A Var is a variable, a pool or an internal event of one organism.
type Var struct {
	Name   string
	Type   *types.Type
	Region *Region
	Class  *types.Class // set when other organisms can reach it

	addressed bool
	private   bool        // no other trail can see it
	org       *instance   // what it holds
	orgs      []*instance // the first ones, of an array
	target    *Place      // what it is an alias of
}

// part narrows p to a field or an element; "" is one that is not known.
func (p Place) part(name string) Place {
	if p.Inner = p.Kind == Variable && (p.Inner || name == ""); p.Kind == Variable && !p.Inner {
		p.Path += name + "."
	}
	return p
}

// Key is the same for all events that may be the same.
func (p Place) Key() string {
	if p.Kind == Variable {
		return p.Var.Name
	}
	return p.Field
}

// Rules decide which accesses conflict.
type Rules struct {
	// Strict is for where a conflict is an error: a pointer or a C variable may stand for any variable of its type.
	Strict bool
	// Queued says that joins and emits take effect after the other woken trails have run.
	Queued bool
	// Marked says that an emit wakes exactly those who awaited its event when it began.
	Marked bool
	// PinsCommute says that the order of outputs to different pins does not matter.
	PinsCommute bool
	// Safe has the pairs of names that are declared not to conflict. "" stands for every name.
	Safe map[[2]string]bool
}

// Conflict reports whether the order of a and b matters.
func (r Rules) Conflict(a, b *Access) bool {
	if a.IsEvent() != b.IsEvent() || !a.Changes() && !b.Changes() {
		return false
	}
	return r.Overlap(a.Place, b.Place, a.Mode == Call || b.Mode == Call) && !r.DeclaredSafe(a.Name, b.Name)
}

// IsEvent reports whether a is an emit or an await.
func (a *Access) IsEvent() bool { return a.Mode == Send || a.Mode == Listen }

// Changes reports whether others can tell that a happened.
func (a *Access) Changes() bool { return a.Mode != Read && a.Mode != Listen }

// DeclaredSafe reports whether the program says that two things, as written, do not conflict.
func (r Rules) DeclaredSafe(a, b string) bool {
	if r.PinsCommute && areDifferentPins(a, b) {
		return true
	}
	if len(r.Safe) == 0 {
		return false
	}
	a, b = bareName(a), bareName(b)
	return r.Safe[[2]string{a, b}] || r.Safe[[2]string{b, a}] || r.Safe[[2]string{a, ""}] || r.Safe[[2]string{b, ""}]
}

func areDifferentPins(a, b string) bool {
	a, b = debuginfo.ModernPin(a), debuginfo.ModernPin(b)
	return a != "" && b != "" && a[len("PIN"):] != b[len("PIN"):]
}

// bareName is the name by which an annotation would refer to what was written.
func bareName(written string) string {
	name := strings.TrimPrefix(strings.TrimLeft(written, "*"), "this.")
	if end := strings.IndexAny(name, ".:["); end > 0 {
		return name[:end]
	}
	return name
}

// Overlap reports whether two places may be the same. A call touches only the state of C.
func (r Rules) Overlap(a, b Place, call bool) bool {
	if a.Kind > b.Kind {
		a, b = b, a
	}
	switch b.Kind {
	case Variable:
		return a.Var == b.Var && (strings.HasPrefix(a.Path, b.Path) || strings.HasPrefix(b.Path, a.Path))
	case Member:
		if a.Kind == Variable {
			return a.Var.Name == b.Field && a.Var.Class != nil && related(a.Var.Class, b.Class)
		}
		return a.Kind == Member && a.Field == b.Field && related(a.Class, b.Class)
	case Pointee:
		if a.Kind == Variable {
			return (r.Strict || a.Var.addressed) && mayHold(a.Var.Type, b.Type)
		}
		return a.Kind == Pointee && (mayHold(a.Type, b.Type) || mayHold(b.Type, a.Type))
	case Native:
		return a.Kind == Native || r.Strict && !call
	}
	return false
}

// related reports whether one organism can be of both classes.
func related(a, b *types.Class) bool {
	return a == nil || b == nil || a == b || a.Interface || b.Interface
}

// mayHold reports whether a pointer to part may point into a value of type whole.
func mayHold(whole, part *types.Type) bool {
	if whole == nil || part == nil || untyped(whole) || untyped(part) {
		return true
	}
	switch whole.Kind {
	case types.Array, types.Vector, types.Option, types.Alias, types.Pool:
		return whole.Kind == part.Kind || mayHold(whole.Elem, part)
	case types.Data:
		return part.Kind != types.Data || whole.Data == part.Data || !whole.Data.Recursive
	case types.Event:
		return part.Kind == types.Event && len(whole.Params) == len(part.Params)
	case types.Pointer:
		return part.Kind == types.Pointer
	}
	return whole.Kind == part.Kind && whole.Name == part.Name
}

func untyped(t *types.Type) bool {
	return t.Kind == types.Void || t.Kind == types.Native && t.Name == ""
}

// Verb says what a does: "writes".
func (a *Access) Verb() string {
	switch {
	case a.Mode != Call:
		return [...]string{Read: "reads", Write: "writes", Send: "emits", Listen: "awaits"}[a.Mode]
	case a.Name == "Lua" || a.Name == inlineC:
		return "runs"
	case a.Name[0] >= 'A' && a.Name[0] <= 'Z':
		return "emits"
	}
	return "calls"
}
