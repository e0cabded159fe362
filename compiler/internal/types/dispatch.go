package types

import (
	"cmp"
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// A Dispatch is what a `/dynamic` code has that another has not. It is one code, which has the signature of
// its first declaration, and runs the body that fits the types of its arguments best.
type Dispatch struct {
	Params   []*Symbol // of the first declaration
	Dynamic  []int     // the indexes of those that choose the body
	Variants []Variant // in order of declaration

	// Pins has each way in which invocations fix types: for each of Dynamic, the type to go by, or nil for
	// the value's own. Choice is a further parameter, if there is any such way, that says which applies, from 1 on.
	Pins   [][]*DataType
	Choice *Symbol
}

// A Variant is one body of a `/dynamic` code. Each of its Params that has another name or type than that of
// the first declaration is a symbol of its own.
type Variant struct {
	Decl   *syntax.CodeDecl
	Params []*Symbol
	Takes  []*DataType // for each of Dynamic
}

// An Invocation is what is special about one of a `/dynamic` code.
type Invocation struct {
	Pin    int  // counts Pins from 1
	Inside bool // it stands in one of the code's own bodies
}

// Ranked lists the variants with the most specific first: by their first dynamic parameter, then by the next.
func (d *Dispatch) Ranked() []Variant {
	ranked := slices.Clone(d.Variants)
	slices.SortStableFunc(ranked, func(a, b Variant) int {
		return slices.CompareFunc(a.Takes, b.Takes, func(x, y *DataType) int { return cmp.Compare(y.depth(), x.depth()) })
	})
	return ranked
}

func (d *DataType) depth() (n int) {
	for ; d != nil; d = d.Super {
		n++
	}
	return n
}

// Admits reports whether v may run when an invocation fixes these types.
func (v Variant) Admits(pin []*DataType) bool {
	return slices.EqualFunc(pin, v.Takes, func(fixed, takes *DataType) bool { return fixed == nil || fixed.Is(takes) })
}
