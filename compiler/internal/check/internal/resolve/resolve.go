// Package resolve gives every name a symbol and every expression a type, in one walk in source order.
//
// Variables, pools, internal events and functions are scoped by blocks, and a class body sees
// none from outside. Types, external events and natives are global from their declaration on.
//
// Where dialect 0.9 leaves an operator implicit, the walk inserts it, so methods that may rewrite
// an expression take the slot that holds it. What is wrong gets the type Invalid, which fits
// everywhere, so that each mistake is reported once.
package resolve

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/expand"
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type resolver struct {
	*report.Log
	globals
	place

	dialect   dialect.Dialect
	expansion *expand.Expansion
	info      *types.Info
	arrays    arrayChoices
	ahead     map[string]*types.Class // the classes not yet reached, which a pointer may name
	calls     []call
	prelude   []syntax.Stmt            // to go before the statement being resolved
	counters  map[*types.Symbol]bool   // the variables of loops
	fits      map[[2]*types.Class]bool // caches implements
}

// A place is what surrounds the statement being resolved. It is saved and restored by value.
type place struct {
	scope      *scope
	class      *classScope
	function   *types.Symbol // whose body this is; an interrupt handler has a nameless one
	loop       syntax.Stmt   // what `break` leaves
	exit       exit          // what `escape` leaves
	traversals []*traversal  // outermost first
	ctor       *construction
	finalizing bool // in the statement that a `finalize` guards

	// unbound has the aliases that a plain `=` would bind here, in dialect 0.9.
	unbound map[*types.Symbol]bool
}

// An exit is what `escape` leaves. A nil want means that there is nothing to leave.
type exit struct {
	target syntax.Stmt
	want   *types.Type
}

// Program resolves prog.
func Program(prog *syntax.Program, x *expand.Expansion, log *report.Log) *types.Info {
	r := &resolver{
		Log:       log,
		globals:   newGlobals(),
		dialect:   prog.Dialect,
		expansion: x,
		arrays:    arrayChoices{open: map[*types.Type]string{}, vectorMembers: map[string]bool{}},
		counters:  map[*types.Symbol]bool{},
		fits:      map[[2]*types.Class]bool{},
		info: &types.Info{
			Main:         &types.Class{Name: "Main"},
			Types:        map[syntax.Expr]*types.Type{},
			Written:      map[*syntax.Type]*types.Type{},
			Symbols:      map[*syntax.Name]*types.Symbol{},
			Tags:         map[*syntax.Field]*types.Tag{},
			Constructors: map[*syntax.Call]types.Constructor{},
			Targets:      map[syntax.Stmt]syntax.Stmt{},
			Finalized:    map[*syntax.Finalize]*syntax.Block{},
			Built:        map[*syntax.Context]bool{},
		},
	}
	if r.has(dialect.ForwardPointers) {
		r.ahead = classesAhead(prog.Body)
	}
	r.enterClass(r.info.Main, nil)
	r.main = r.class
	r.classBody(prog.Body)

	r.finishGlobal()
	r.findImplementers()
	r.requireBodies()
	r.arrays.settle()
	return r.info
}

func (r *resolver) has(f dialect.Feature) bool { return r.dialect.Has(f) }

// spell quotes a type for a message.
func (r *resolver) spell(t *types.Type) string {
	if t.Kind == types.Native && t.Name == "" {
		return t.String()
	}
	return "`" + t.Spell(r.dialect) + "`"
}
