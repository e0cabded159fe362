// Package resolve gives every name a symbol and every expression a type, in one walk in source order.
// It records them in a types.Info, and changes nothing in the tree.
//
// Variables, pools, internal events and functions are scoped by blocks, and a class body sees
// none from outside. Types, external events and natives are global from their declaration on.
//
// What is wrong gets the type Invalid, which fits everywhere, so that each mistake is reported once.
// The walk still visits the parts of it, for an editor's sake.
package resolve

import (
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
	info      *types.Info
	arrays    arrayChoices
	ahead     map[string]*types.Class // the classes not yet reached, which a pointer may name
	heads     map[*syntax.ClassDecl]place
	calls     []call
	counters  map[*types.Symbol]bool   // the variables of loops
	resources map[*types.Symbol]bool   // the aliases bound to what C returned
	fits      map[[2]*types.Class]bool // caches implements

	// sealed has the scope of the variables that each async or thread lists. Other outer ones are out of its reach.
	sealed map[*types.Scope]syntax.Stmt
}

// A place is what surrounds the statement being resolved. It is saved and restored by value.
type place struct {
	scope      *types.Scope
	class      *classScope
	returns    exit         // what `return` leaves
	exit       exit         // what `escape` leaves
	loop       syntax.Stmt  // what `break` leaves
	traversals []*traversal // outermost first
	ctor       *construction
	finalizing bool // in the statement that a `finalize` guards

	// unbound has the aliases that a plain `=` would bind here, where operators are implicit.
	unbound map[*types.Symbol]bool
}

// An exit is what a jump with a value leaves. A nil want means that there is nothing to leave.
type exit struct {
	target syntax.Stmt
	want   *types.Type
}

// Program resolves prog, which may be partial.
func Program(prog *syntax.Program, log *report.Log) *types.Info {
	r := &resolver{
		Log:       log,
		globals:   newGlobals(),
		dialect:   prog.Dialect,
		info:      types.NewInfo(),
		arrays:    arrayChoices{open: map[*types.Type]string{}, vectorMembers: map[string]bool{}},
		heads:     map[*syntax.ClassDecl]place{},
		resources: map[*types.Symbol]bool{},
		counters:  map[*types.Symbol]bool{},
		fits:      map[[2]*types.Class]bool{},
		sealed:    map[*types.Scope]syntax.Stmt{},
	}
	if r.has(dialect.ForwardPointers) {
		r.ahead = classesAhead(prog.Body)
	}
	r.enterClass(r.info.Main, nil)
	r.main = r.class
	r.open()
	r.main.top = r.scope
	r.mainBlock(prog)

	r.finishGlobal()
	r.findImplementers()
	r.requireBodies()
	r.settleArrays()
	return r.info
}

// mainBlock resolves the main block, to which every `pre` block belongs.
func (r *resolver) mainBlock(prog *syntax.Program) {
	stmts, preludes := syntax.MainStatements(prog)
	for _, b := range append(preludes, prog.Body) {
		r.info.Scopes[b] = r.scope
	}
	for _, s := range stmts {
		r.stmt(s)
	}
	r.noteLatePrelude(stmts, preludes)
}

func (r *resolver) has(f dialect.Feature) bool { return r.dialect.Has(f) }

// spell quotes a type for a message.
func (r *resolver) spell(t *types.Type) string { return t.Quote(r.dialect) }
