// Package modern is package resolve for Céu 0.20 and later: it gives every name a symbol and every
// expression a type, in one walk in source order, and records them in a types.Info.
//
// Every name is scoped by blocks. A fence around a scope hides the variables, pools and internal events
// outside it, but not the codes, data types, natives and external events. Nothing converts by itself:
// a bool is no number, and an option is read only through `!`.
//
// What is wrong gets the type Invalid, which fits everywhere, so that each mistake is reported once.
// The walk still visits the parts of it, for an editor's sake.
package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type resolver struct {
	*report.Log
	place
	codeState

	dialect dialect.Dialect
	info    *types.Info

	externals map[string]*types.Symbol // inputs and outputs, which outlast their block
	natives   map[string]*types.Symbol // the latest declaration of each C name
	nativeEnd *syntax.NativeEnd
	missing   map[string]bool // undeclared names already reported

	// readOnly has the variables that cannot be assigned here, and why not, as in "is set by its loop".
	readOnly map[*types.Symbol]string

	text     textUses
	numbered map[*types.DataType]*types.DataType // for the root of an enumeration, its first data with a number
	last     []func()                            // the checks that need the whole program
}

// A place is what surrounds the statement being resolved. It is saved and restored by value.
type place struct {
	scope *types.Scope
	class *types.Class // the main program, or the `code/await` around
	exit  *exit        // the innermost that `escape` can leave
	loop  *loop        // the innermost that `break` can leave
	codePlace
}

// oldAssertion is the one C name that needs no declaration.
const oldAssertion = "_ceu_callback_assert_msg"

// Program resolves prog, which may be partial.
func Program(prog *syntax.Program, log *report.Log) *types.Info {
	r := &resolver{
		Log: log, dialect: prog.Dialect, info: types.NewInfo(),
		externals: map[string]*types.Symbol{},
		natives:   knownNatives(),
		missing:   map[string]bool{},
		readOnly:  map[*types.Symbol]string{},
		numbered:  map[*types.DataType]*types.DataType{},
	}
	r.place = place{class: r.info.Main, exit: &exit{want: types.IntType}}
	r.codeState = codeState{codes: map[*types.Symbol]*code{}, classes: map[*types.Class]*code{}}
	r.open()
	r.predeclare()
	r.open()
	r.natives[oldAssertion] = &types.Symbol{Kind: types.NativeSym, Name: oldAssertion, Type: types.NativeType, Annotation: "nohold"}
	stmts, preludes := syntax.MainStatements(prog)
	for _, b := range append(preludes, prog.Body) {
		r.info.Scopes[b] = r.scope
	}
	for _, s := range stmts {
		r.stmt(s)
	}
	r.weighText()
	for _, check := range r.last {
		check()
	}
	r.finishCodes()
	return r.info
}

func (r *resolver) atEnd(check func()) { r.last = append(r.last, check) }

func (r *resolver) has(f dialect.Feature) bool { return r.dialect.Has(f) }

// restore goes back to a place, as in `defer r.restore(r.place)`.
func (r *resolver) restore(saved place) { r.place = saved }

// spell quotes a type for a message.
func (r *resolver) spell(t *types.Type) string { return t.Quote(r.dialect) }
