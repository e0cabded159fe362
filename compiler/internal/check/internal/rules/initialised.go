package rules

// Initialisation, in the modern dialects: a variable is given a value before it is read, and an alias
// is bound. The rule only warns, since the makefiles of real programs switch it off.
//
// The pass walks each body in order, and keeps the set of its variables that have no value yet.
// Where paths are hard to tell apart, as around loops and jumps, it takes the hopeful view.

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type initialised struct {
	*program
	unset  map[*types.Symbol]bool
	given  []*types.Symbol       // the variables that have left unset, in order
	public []*types.Symbol       // the public fields of the code
	order  map[*types.Symbol]int // of their declarations, from 1
	ever   map[*types.Symbol]bool
}

func checkInitialised(p *program) { newInitialised(p).walk(p.body) }

func newInitialised(p *program) *initialised {
	return &initialised{program: p, unset: map[*types.Symbol]bool{}, order: map[*types.Symbol]int{}, ever: map[*types.Symbol]bool{}}
}

func (v *initialised) walk(n syntax.Node) {
	switch n := n.(type) {
	case nil:
	case *core.Class:
		newInitialised(v.program).code(n)
	case *core.Func, *core.Interrupt:
		core.Children(n, newInitialised(v.program).walk)
	case *core.Finalize:
		v.walk(n.Stmt)
		newInitialised(v.program).walk(n.Body)
	case *core.Var:
		v.declare(n.Symbol)
		core.Children(n, v.walk)
	case *core.Event:
		v.declare(n.Symbol)
		v.walk(n.Init)
	case *core.If:
		v.ifStmt(n)
	case *core.Par:
		v.par(n)
	case *syntax.Sizeof:
	case *syntax.Name:
		v.read(n)
	case core.Stmt:
		v.statement(n)
	default:
		core.Children(n, v.walk)
	}
}

func (v *initialised) declare(sym *types.Symbol) {
	if t := sym.Type; t != nil && !sym.Generated && !t.Is(types.Invalid, types.Option, types.Vector, types.Pool, types.Org, types.Event) {
		v.unset[sym], v.order[sym] = true, len(v.order)+1
	}
}

// statement reads the operands of s, and then writes its targets.
func (v *initialised) statement(s core.Stmt) {
	targets := targetsOf(s)
	switch s := s.(type) {
	case *core.Loop:
		v.give(s.Var)
		if s.Span != nil {
			v.give(v.SymbolOf(s.Span.Counter))
		}
	case *core.Async:
		v.walk(s.Body)
		return
	case *core.Thread:
		v.walk(s.Body)
		v.write(targets)
		return
	case *core.Await:
		v.walk(s.Event)
		v.write(targets)
		v.walk(s.Until)
		if !s.Inner {
			v.requirePublic(s, v.public)
		}
		return
	}
	core.Children(s, func(child syntax.Node) {
		if e, ok := child.(syntax.Expr); !ok || !slices.Contains(targets, e) {
			v.walk(child)
		}
	})
	v.write(targets)
}

// write takes a store to a part of a variable for one to the whole of it.
func (v *initialised) write(targets []syntax.Expr) {
	for _, target := range targets {
		if sym, followed := v.base(target); !followed || sym == v.SymbolOf(target) {
			v.give(sym)
		}
		v.walk(target)
	}
}

func (v *initialised) give(sym *types.Symbol) {
	if v.unset[sym] {
		delete(v.unset, sym)
		v.given, v.ever[sym] = append(v.given, sym), true
	}
}

func (v *initialised) read(name *syntax.Name) {
	if sym := v.Symbol(name); v.unset[sym] {
		v.warn(sym, "may be used before it is %s").Note(name.Pos(), "used here")
	}
}

// warn reports sym once. The format has a place for what the variable lacks.
func (v *initialised) warn(sym *types.Symbol, format string) *report.Entry {
	delete(v.unset, sym)
	lacks, hint := "given a value", "give it one where it is declared, or write `= _` to say that it needs none"
	if sym.Type.Kind == types.Alias {
		lacks, hint = "bound", "bind it with `= &x` on every path"
	}
	return v.Warn(sym.Span(), "uninitialised", "`%s` %s", sym.Name, fmt.Sprintf(format, lacks)).Hint("%s", hint)
}

// branch walks an optional block, and returns the variables that it gives a value, which it leaves unset.
func (v *initialised) branch(b *core.Block) []*types.Symbol {
	if b == nil {
		return nil
	}
	mark, outer := len(v.given), len(v.order)
	v.walk(b)
	given := slices.DeleteFunc(slices.Clone(v.given[mark:]), func(sym *types.Symbol) bool { return v.order[sym] > outer })
	v.given = v.given[:mark]
	for _, sym := range given {
		v.unset[sym] = true
	}
	return given
}

// merge gives a value to what every branch does that reaches its end, and returns what only some do.
func (v *initialised) merge(branches []*core.Block, given [][]*types.Symbol) (partly []*types.Symbol) {
	ends, count := 0, map[*types.Symbol]int{}
	for i, b := range branches {
		if !endsInJump(b) {
			ends++
			for _, sym := range given[i] {
				count[sym]++
			}
		}
	}
	for _, sym := range slices.Concat(given...) {
		if count[sym] == 0 || count[sym] == ends {
			v.give(sym)
		} else {
			partly = append(partly, sym)
		}
	}
	return partly
}

func (v *initialised) ifStmt(s *core.If) {
	v.walk(s.Cond)
	for _, sym := range v.merge([]*core.Block{s.Then, s.Else}, [][]*types.Symbol{v.branch(s.Then), v.branch(s.Else)}) {
		v.warn(sym, "is %s in only one branch of an `if`").Note(s.Pos(), "this one")
	}
}

// par lets a branch rely on those before it, and what follows a par/or only on what all of them do.
func (v *initialised) par(s *core.Par) {
	if s.Kind != syntax.ParOr || slices.ContainsFunc(s.Branches, func(b *core.Block) bool { return b.Rest }) {
		core.Children(s, v.walk)
		return
	}
	var given [][]*types.Symbol
	for _, b := range s.Branches {
		given = append(given, v.branch(b))
	}
	for i, b := range s.Branches {
		if endsInJump(b) { // another branch goes on without waiting for this one
			given[i] = nil
		}
	}
	v.merge(s.Branches, given)
}

func (v *initialised) code(s *core.Class) {
	if s.Class.Code == nil || s.Body == nil {
		return
	}
	v.public = s.Class.Members[min(s.Class.Code.Params, len(s.Class.Members)):]
	for _, sym := range v.public {
		if sym.Kind != types.FuncSym && sym.Kind != types.ClassSym {
			v.declare(sym)
		}
	}
	v.walk(s.Body)
	v.requirePublic(syntax.Point(s.Body.Close), slices.DeleteFunc(slices.Clone(v.public), func(sym *types.Symbol) bool {
		return v.ever[sym] && !s.Class.Code.Endless
	}))
}

// requirePublic reports the fields that others could read from here on.
func (v *initialised) requirePublic(at syntax.Node, fields []*types.Symbol) {
	for _, sym := range fields {
		if v.unset[sym] {
			v.warn(sym, "is public, and may not be %s when others can first read it").Note(at.Pos(), "they can from here on")
		}
	}
}
