// Package lower turns the core of a checked program into the IR.
//
// It makes one pass over it. On the way it gives each trail and resource a slot, each
// variable a place in memory, and each class and traverse a unit. Code that cannot suspend
// (functions, finalizers, constructors, threads) has no slots; there, what a block must undo
// is written out at each of its exits.
package lower

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// Options say what the program is lowered for.
type Options struct {
	Int16 bool       // int has 16 bits, whatever it has in C
	Start source.Pos // where the main file begins, which the tree cannot say if that is with an include
}

type lowerer struct {
	info    *types.Info
	dialect dialect.Dialect
	options Options
	program *ir.Program

	typeTable
	eventTable
	throwTable
	units     map[*types.Class]*ir.Unit
	results   map[*ir.Unit]*types.Type
	vars      map[*types.Symbol]*ir.Var
	funcs     map[*types.Symbol]*ir.Func
	glue      map[*types.Symbol]*ir.Func // by member of an interface
	casts     map[*types.Class]*ir.Func
	links     map[*ir.Func]*frameLink
	expiring  map[*types.Symbol]bool
	bindings  map[*core.Block][]*core.Assign // of the public aliases that expire with it
	wasBound  map[*core.Assign]ir.Expr
	doubtful  map[*types.Class]bool
	intos     map[*ir.Unit]*types.Symbol // as in types.Code
	deferred  []func()                   // runs once every class is lowered
	exits     map[core.Stmt]*exit
	traversal map[*core.Traverse]*traversal
	finalized map[*core.Block]bool
	pinned    map[*types.Symbol]bool
	names     map[string]bool
	shown     map[*ir.Var]bool
	pointedAt *syntax.Index // the item of an array whose address is being taken
	luaBlocks bool
	serial    int
	order     orderTable
	changes   changeTable

	strayMethods bool // a nested code is started from outside the instance that it belongs to

	context
}

// A context is where in the program the pass stands.
type context struct {
	unit  *ir.Unit
	class *ir.Unit // what `this` is: the unit, or the one around its traverses
	fn    *ir.Func
	out   *[]ir.Op

	memory  *ir.Memory
	scope   *scope
	visible *ir.Var
	trail   *ir.Trail
	pause   *ir.Gate
	site    *ir.Site
	spare   *ir.Var // the pool of spawns that name none

	luaScope *ir.Var // holds the Lua state of the innermost `lua` block, or the one that the instance started in

	slot int // the trail's own
	top  int // one past the last that the innermost region uses

	plain   bool // it cannot suspend
	async   bool
	inC     bool      // C may write to the variables that this expression names
	built   ir.Expr   // the organism under construction
	cursors []ir.Expr // of the pool iterators around it
	catch   *ir.Var   // the innermost around it in this unit
	release bool      // it is in a finalizer that an abortion runs
	result  *exit     // of the function or thread
}

// Program lowers a program that was checked without errors.
func Program(tree *core.Program, options Options) *ir.Program {
	info := tree.Info
	l := &lowerer{
		info: info, dialect: tree.Dialect, options: options, program: &ir.Program{},
		typeTable: newTypeTable(), eventTable: newEventTable(info),
		order: newOrderTable(), changes: newChangeTable(),
		units:     map[*types.Class]*ir.Unit{},
		results:   map[*ir.Unit]*types.Type{},
		vars:      map[*types.Symbol]*ir.Var{},
		funcs:     map[*types.Symbol]*ir.Func{},
		glue:      map[*types.Symbol]*ir.Func{},
		exits:     map[core.Stmt]*exit{},
		traversal: map[*core.Traverse]*traversal{},
		finalized: map[*core.Block]bool{},
		pinned:    map[*types.Symbol]bool{},
		names:     map[string]bool{},
		casts:     map[*types.Class]*ir.Func{},
		intos:     map[*ir.Unit]*types.Symbol{},
		doubtful:  map[*types.Class]bool{},
		expiring:  map[*types.Symbol]bool{},
		bindings:  map[*core.Block][]*core.Assign{},
		wasBound:  map[*core.Assign]ir.Expr{},
		links:     map[*ir.Func]*frameLink{},
		shown:     map[*ir.Var]bool{},
	}
	l.program.Uses.Queue = tree.Dialect.Has(dialect.QueuedTrails)
	l.program.Uses.Modern = tree.Dialect.Has(dialect.Modern)
	l.program.Uses.EventHooks = tree.Dialect.Has(dialect.EventHooks)
	l.program.Uses.LateSlots = tree.Dialect.Has(dialect.LateSlots)
	l.program.Uses.Backwards = tree.Dialect.Has(dialect.ReverseAbortion)
	l.findFinalizers(tree.Body)
	l.findLuaStates(tree.Body)
	l.findAddressedEvents(tree.Body)
	l.findThrows(tree.Body)
	l.findDoubtfulCodes(tree.Body)
	main := l.newUnit(debuginfo.MainUnit, "Main", options.Start, nil)
	l.units[info.Main] = main
	for _, class := range info.Classes {
		if !class.Interface {
			l.units[class] = l.newUnit(debuginfo.ClassUnit, class.Name, class.Decl.Pos(), class.Result)
		}
		if class.Code != nil {
			l.units[class].Code = &ir.Code{Params: shownParams(class), Lends: l.lends(class)}
		}
	}
	for _, u := range l.program.Units { // now that a result can point to any of them
		u.Result = l.typ(l.results[u])
	}

	l.context = context{unit: main, class: main, memory: main.Memory, out: &main.Body, top: 1}
	l.newSite(options.Start, "start") // site 0, for a fault before any statement
	l.nestCodes()
	l.unitBody(tree.Body, tree.Body)
	for len(l.deferred) > 0 {
		next := l.deferred[0]
		l.deferred = l.deferred[1:]
		next()
	}
	l.settleOrder()
	l.settleDepths()
	l.settleSharing()
	l.chooseStart()
	l.program.Names = slices.Sorted(maps.Keys(l.names))
	return l.program
}

func (l *lowerer) emit(ops ...ir.Op) { *l.out = append(*l.out, ops...) }

func (l *lowerer) eval(name string, args ...ir.Expr) { l.emit(&ir.Eval{X: ir.Apply(name, args...)}) }

func (l *lowerer) set(place, value ir.Expr) { l.emit(&ir.Store{Place: place, Value: value}) }

// capture returns what lower emits, instead of emitting it.
func (l *lowerer) capture(lower func()) []ir.Op {
	var ops []ir.Op
	out := l.out
	l.out = &ops
	lower()
	l.out = out
	return ops
}

// scoped emits what lower does in a scope for temporaries.
func (l *lowerer) scoped(lower func()) { l.emit(&ir.Scope{Body: l.capture(lower)}) }

func (l *lowerer) when(cond ir.Expr, lower func()) {
	l.emit(&ir.If{Cond: cond, Then: l.capture(lower)})
}

// elsewhere runs lower in another context, and comes back.
func (l *lowerer) elsewhere(c context, lower func()) {
	saved := l.context
	l.context = c
	lower()
	l.context = saved
}

func (l *lowerer) unique(name string) string {
	l.serial++
	return fmt.Sprintf("%s%d", name, l.serial)
}

func (l *lowerer) let(name string, t *ir.Type, value ir.Expr) *ir.Temp {
	temp := &ir.Temp{Name: l.unique("ceu_" + name), Type: t}
	l.emit(&ir.Let{Temp: temp, Value: value})
	return temp
}

func (l *lowerer) newLabel(name string) *ir.Label { return &ir.Label{Name: l.unique("ceu_" + name)} }

func (l *lowerer) newSite(pos source.Pos, kind string) *ir.Site {
	l.site = &ir.Site{
		ID: len(l.program.Sites), Pos: pos, Kind: kind,
		Unit: l.unit, Func: l.fn, Trail: l.trail, Scope: l.visible,
	}
	l.program.Sites = append(l.program.Sites, l.site)
	return l.site
}

// step starts a statement. The debugger can stop at it, unless it is a piece of another.
func (l *lowerer) step(s core.Stmt) *ir.Site {
	site := l.newSite(s.Pos(), s.Source().Keyword)
	l.nameLuaState()
	if s.Source().Inner {
		return site
	}
	site.Step = l.fn == nil || l.fn.Traced
	l.emit(&ir.Step{Site: site})
	return site
}

// here names the current statement to the runtime.
func (l *lowerer) here() ir.Expr { return ir.Int(l.site.ID) }

func (l *lowerer) callsC() {
	l.site.CallsC, l.site.MayCrash, l.program.Uses.CallsC = true, true, true
}
