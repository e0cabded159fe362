package resolve

import (
	"maps"
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// anonymous is the name of a variable that is never used again.
const anonymous = "_"

// globals are the names that every class sees.
type globals struct {
	typeNames  map[string]*types.Symbol // classes, interfaces and data
	externals  map[string]*types.Symbol // inputs, outputs and external calls
	requests   map[string]*types.Symbol
	natives    map[string]*types.Symbol
	opaque     map[string]*syntax.NativeDecl // native types declared with size 0
	cTypes     map[string]bool               // the natives that have been used as types
	cFunctions map[*types.Symbol]bool        // those declared with `()`
	macros     map[string]bool               // defined in native blocks
	hasC       bool                          // a native block has been seen
	main       *classScope

	// promised has the members of the interface Global that the main program has yet to declare.
	promised map[string]*types.Symbol
}

func newGlobals() globals {
	return globals{
		typeNames:  map[string]*types.Symbol{},
		externals:  map[string]*types.Symbol{},
		requests:   map[string]*types.Symbol{},
		natives:    map[string]*types.Symbol{},
		opaque:     map[string]*syntax.NativeDecl{},
		cTypes:     map[string]bool{},
		cFunctions: map[*types.Symbol]bool{},
		macros:     map[string]bool{},
		promised:   map[string]*types.Symbol{},
	}
}

// lookup finds a name from the current scope outwards. It also returns the async or thread that
// keeps the symbol out of reach, if there is one.
func (r *resolver) lookup(name string) (sym *types.Symbol, barrier syntax.Stmt) {
	return r.lookupFrom(r.scope, name)
}

func (r *resolver) lookupFrom(s *types.Scope, name string) (sym *types.Symbol, barrier syntax.Stmt) {
	for ; s != nil; s = s.Outer {
		if sym = s.Own(name); sym != nil {
			return sym, barrier
		}
		if barrier == nil {
			barrier = r.sealed[s]
		}
	}
	return nil, nil
}

func (r *resolver) visible() (all []string) {
	for s := r.scope; s != nil; s = s.Outer {
		all = append(all, names(s.Symbols)()...)
	}
	return all
}

// A classScope is the class being resolved.
type classScope struct {
	*types.Class
	members, top *types.Scope
	around       *types.Scope    // where the class is declared; searched only to explain an error
	outer        *classScope     // the class it is declared in
	missing      map[string]bool // undeclared names already reported
}

func (r *resolver) enterClass(class *types.Class, target syntax.Stmt) {
	members := &types.Scope{}
	r.place = place{
		scope:   members,
		class:   &classScope{Class: class, members: members, around: r.scope, missing: map[string]bool{}},
		exit:    exit{target, intType},
		unbound: map[*types.Symbol]bool{},
	}
}

func (r *resolver) classBody(body *syntax.Block) {
	r.open()
	r.class.top = r.scope
	r.stmts(body)
}

func (r *resolver) open()  { r.scope = &types.Scope{Outer: r.scope} }
func (r *resolver) close() { r.scope = r.scope.Outer }

// declare makes a variable, pool, event or function visible in the current scope.
func (r *resolver) declare(name *syntax.Name, sym *types.Symbol) *types.Symbol {
	sym.Name, sym.Pos, sym.Class = name.Text, name.Pos(), r.class.Class
	if r.scope == r.main.top {
		sym = r.keepPromise(sym)
	}
	r.info.Defs[name] = sym
	if name.Text != anonymous && name.Text != "" {
		r.scope.Add(sym)
	}
	return sym
}

// hidden is the symbol that a new declaration of name would hide, or nil.
func (r *resolver) hidden(name *syntax.Name) *types.Symbol {
	old, barrier := r.lookup(name.Text)
	if barrier != nil {
		return nil
	}
	return old
}

// declareLocal is declare, with a warning when the name hides another.
func (r *resolver) declareLocal(name *syntax.Name, sym *types.Symbol) *types.Symbol {
	switch old := r.hidden(name); {
	case old == nil:
	case r.scope == r.class.members:
		r.redeclared(name, old)
	case r.has(dialect.HidingWarnings):
		r.Warn(name, "hides", "this `%s` hides another of the same name", name.Text).
			Note(old.Pos, "the hidden one").Hint("rename one of them")
	}
	return r.declare(name, sym)
}

func (r *resolver) redeclared(name *syntax.Name, old *types.Symbol) {
	r.Error(name, "redeclared", "`%s` is already declared", name.Text).Note(old.Pos, "first declared here")
}

func isNative(name string) bool { return len(name) > 1 && name[0] == '_' }
func isUpper(name string) bool  { return name != "" && name[0] >= 'A' && name[0] <= 'Z' }

// find is the symbol that a name stands for, or nil. It reports nothing.
func (r *resolver) find(name *syntax.Name) (*types.Symbol, syntax.Stmt) {
	if sym, barrier := r.lookup(name.Text); sym != nil {
		return sym, barrier
	}
	if sym := r.externals[name.Text]; sym != nil {
		return sym, nil
	}
	if carries, known := systemInputs[name.Text]; known && r.has(dialect.SystemInputs) {
		return r.declareExternal(name, &types.Symbol{Kind: types.EventSym, Dir: syntax.Input, Params: carries}), nil
	}
	if r.macros[name.Text] && isUpper(name.Text) {
		return r.native("_"+name.Text, name), nil
	}
	if isNative(name.Text) {
		return r.native(name.Text, name), nil
	}
	return nil, nil
}

// use resolves a name, or reports it and returns nil.
func (r *resolver) use(name *syntax.Name) *types.Symbol {
	sym, barrier := r.find(name)
	if sym == nil {
		r.undeclared(name)
		return nil
	}
	if barrier != nil && sym.Kind != types.FuncSym && !r.has(dialect.AsyncsCopy) {
		r.notPassed(name, sym, barrier)
	}
	r.info.Uses[name] = sym
	return sym
}

func (r *resolver) notPassed(name *syntax.Name, sym *types.Symbol, barrier syntax.Stmt) {
	e := r.Error(name, "not-passed", "`%s` is declared outside this asynchronous block", name.Text).
		Note(barrier.Pos(), "the block starts here")
	if sym.Kind == types.VarSym {
		e.Hint("list it after the keyword, as in `async (%s) do`", name.Text)
	}
}

// requireOwn reports a store to an outer variable from an async of dialect 0.1, which may only read them.
func (r *resolver) requireOwn(target syntax.Expr) {
	switch e := target.(type) {
	case *syntax.Field:
		r.requireOwn(e.X)
	case *syntax.Index:
		r.requireOwn(e.X)
	case *syntax.Name:
		if sym, barrier := r.lookup(e.Text); barrier != nil {
			r.notPassed(e, sym, barrier)
		}
	}
}

func (r *resolver) undeclared(name *syntax.Name) {
	text := name.Text
	if r.class.missing[text] || text == "" {
		return
	}
	r.class.missing[text] = true
	e := r.Error(name, "undeclared", "`%s` is not declared", text)
	outside, _ := r.lookupFrom(r.class.around, text)
	switch {
	case text == anonymous:
		e.Hint("a variable named `_` cannot be used or given a value; choose another name")
	case outside != nil:
		e.Note(outside.Pos, "a class does not see this one").Hint("pass it in a field of `%s`, or add it to the interface `Global`", r.class.Name)
	case r.typeNames[text] != nil:
		e.Note(r.typeNames[text].Pos, "this `%s` is a type", text)
	case isUpper(text):
		e.Hint("declare an event with `input` or `output` before using it; a C name is written `_%s`", text).Suggest(text, keys(r.externals))
	default:
		e.Hint("declare it before using it; a C name is written `_%s`", text).Suggest(text, r.visible)
	}
}

func keys(symbols map[string]*types.Symbol) func() []string {
	return func() []string { return slices.Collect(maps.Keys(symbols)) }
}

func names(symbols []*types.Symbol) func() []string {
	return func() []string { return types.Names(symbols) }
}
