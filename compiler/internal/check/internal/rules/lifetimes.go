package rules

// Lifetimes: nothing is kept for longer than what it refers to, and what C keeps or hands over
// is released by a finalizer.
//
// The lifetime of a variable is the depth of its block: a deeper one ends sooner. Fields, and
// the top block of a class, share one depth. A pointer or an alias may flow only to an equal or
// deeper place, unless the assignment is forced with `:=`. The same depths pick the block whose
// end runs each finalizer.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/expand"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// The depths that no ordinary block has.
const (
	forever = iota // constants and C's own memory, as sources; `global` as a destination
	mainTop        // the main block, and C's variables as destinations
	classTop
)

// A lifetime is a block and its depth.
type lifetime struct {
	depth int
	block *syntax.Block
}

// A body is the code of one organism, traverse frame or function.
type body struct {
	class    *types.Class
	top      lifetime // of the class
	start    int      // the depth of the function or frame, which a finalizer cannot outlive
	function *syntax.FuncDecl
	built    int // the depth of the organism under construction
}

type lifetimes struct {
	*program
	body
	here     lifetime
	declared map[*types.Symbol]lifetime
	params   map[*types.Symbol]*syntax.Param
	guard    *guard // set in the statement of a `finalize`
	releases bool   // in its body
}

func checkLifetimes(p *program) {
	l := &lifetimes{program: p, declared: map[*types.Symbol]lifetime{}, params: map[*types.Symbol]*syntax.Param{}}
	l.classBody(p.Main, p.body, mainTop, nil)
}

func (l *lifetimes) classBody(class *types.Class, top *syntax.Block, depth int, members []syntax.Stmt) {
	defer func(b body, here lifetime) { l.body, l.here = b, here }(l.body, l.here)
	l.here = lifetime{depth, top}
	l.body = body{class: class, top: l.here, start: depth}
	for _, m := range members {
		l.walk(m)
	}
	children(top, l.walk)
}

func (l *lifetimes) declare(name *syntax.Name, in lifetime) {
	if sym := l.Symbols[name]; sym != nil {
		l.declared[sym] = in
	}
}

// inner is the lifetime of a block that is about to be entered.
func (l *lifetimes) inner(b *syntax.Block) lifetime { return lifetime{l.here.depth + 1, b} }

func (l *lifetimes) walk(n syntax.Node) {
	switch n := n.(type) {
	case *syntax.Block:
		defer func(saved lifetime) { l.here = saved }(l.here)
		l.here = l.inner(n)
	case *syntax.ClassDecl:
		if class := l.namedClass(n.Name); class != nil && n.Body != nil {
			l.classBody(class, n.Body, classTop, n.Members)
		}
		return
	case *syntax.FuncDecl:
		defer func(saved body) { l.body = saved }(l.body)
		l.enterFunction(n)
	case *syntax.Traverse:
		l.traverse(n)
		return
	case *syntax.VarDecl:
		l.declare(n.Name, l.here)
		if n.Ctor != nil {
			l.built = l.here.depth
		}
	case *syntax.DoOrg, *syntax.Recurse:
		l.built = l.here.depth
	case *syntax.Spawn:
		l.built = l.top.depth
		if n.Pool != nil {
			l.built = max(l.built, l.lifetimeOf(n.Pool).depth)
		}
	case *syntax.Loop:
		l.declareCounter(n)
	case *syntax.Every:
		for _, name := range n.Vars {
			if _, reused := l.declared[l.Symbols[name]]; !reused {
				l.declare(name, l.inner(n.Body))
			}
		}
	case *syntax.Finalize:
		l.finalize(n)
		return
	case *syntax.Assign:
		l.assign(n)
	case *syntax.Return:
		l.outlive(n, n.Value, max(l.start-1, l.top.depth), "the caller")
	case *syntax.Escape:
		if to, ok := l.Targets[n].(*syntax.Assign); ok && len(to.Targets) == 1 && !to.Force {
			l.outlive(n, n.Value, l.destination(to.Targets[0]), "the variable that takes it")
		}
	case *syntax.Call:
		l.call(n)
	}
	children(n, l.walk)
}

func (l *lifetimes) enterFunction(d *syntax.FuncDecl) {
	l.declare(d.Name, l.here)
	l.function, l.start = d, l.here.depth+1
	for _, p := range d.Params {
		if sym := l.Symbols[p.Name]; sym != nil {
			l.declared[sym], l.params[sym] = l.inner(d.Body), p
		}
	}
}

func (l *lifetimes) traverse(s *syntax.Traverse) {
	defer func(b body, here lifetime) { l.body, l.here = b, here }(l.body, l.here)
	if s.Root != nil {
		l.walk(s.Root)
		l.declare(s.Var, l.lifetimeOf(s.Root))
	}
	l.here = l.inner(s.Body)
	l.start = l.here.depth
	if s.Root == nil {
		l.declare(s.Var, l.here)
	}
	for _, p := range s.Params {
		l.walk(p)
	}
	if s.Body != nil {
		children(s.Body, l.walk)
	}
}

// declareCounter gives a pointer into a pool the lifetime of the pool.
func (l *lifetimes) declareCounter(s *syntax.Loop) {
	if l.TypeOf(s.Range).Kind == types.Pool {
		l.declare(s.Var, l.lifetimeOf(s.Range))
	} else {
		l.declare(s.Var, l.inner(s.Body))
	}
}

// lifetimeOf is how long the memory that e names, or points to, is known to last.
func (l *lifetimes) lifetimeOf(e syntax.Expr) lifetime {
	switch root := l.root(e).(type) {
	case *syntax.Context:
		if l.Built[root] {
			return lifetime{depth: l.built}
		}
		if root.Kind != syntax.Global {
			return l.top
		}
	case *syntax.Call:
		return l.resultLifetime(root)
	case *syntax.Name, *syntax.Field:
		sym := l.own(root)
		if in, ok := l.declared[sym]; ok {
			return in
		}
		if sym != nil && sym.Kind != types.NativeSym {
			return l.top
		}
	}
	return lifetime{depth: forever}
}

// resultLifetime supposes that a call may return any reference that it was given, or a part of its organism.
func (l *lifetimes) resultLifetime(e *syntax.Call) lifetime {
	shortest := lifetime{depth: forever}
	if method, ok := e.Fn.(*syntax.Field); ok && l.called(e) != nil {
		shortest = l.lifetimeOf(method.X)
	}
	return l.shortest(shortest, e.Args)
}

// shortest is the shortest among a lifetime and those of what the values refer to.
func (l *lifetimes) shortest(least lifetime, values []syntax.Expr) lifetime {
	for _, value := range values {
		if in := l.referent(value); in.depth > least.depth {
			least = in
		}
	}
	return least
}

// referent is the lifetime of whatever the value e refers to; forever if it refers to nothing.
func (l *lifetimes) referent(e syntax.Expr) lifetime {
	switch e := e.(type) {
	case *syntax.VectorLit:
		return l.shortest(lifetime{depth: forever}, e.Items)
	case *syntax.Binary:
		if e.Op == ".." {
			// The text behind a pointer is copied into the vector.
			kept := slices.DeleteFunc([]syntax.Expr{e.X, e.Y}, func(x syntax.Expr) bool { return l.TypeOf(x).Value().Kind == types.Pointer })
			return l.shortest(lifetime{depth: forever}, kept)
		}
	}
	call, _ := e.(*syntax.Call)
	_, builds := l.Constructors[call]
	if fresh, ok := e.(*syntax.New); ok && fresh.Value != nil {
		call, builds = fresh.Value, true
	}
	switch t := l.TypeOf(e); {
	case builds:
		return l.resultLifetime(call)
	case operandOf(e, syntax.AliasOf) != nil:
		return l.lifetimeOf(e)
	case t.Kind != types.Pointer, t.Elem.Kind == types.Org && operandOf(e, syntax.Unwrap) != nil:
		// An organism held by an option lives in a pool, not in the option's block.
		return lifetime{depth: forever}
	}
	if cast, ok := e.(*syntax.Cast); ok {
		return l.referent(cast.X)
	}
	return l.lifetimeOf(e)
}

// destination is the depth of the place that target names.
func (l *lifetimes) destination(target syntax.Expr) int {
	if field, ok := l.root(target).(*syntax.Field); ok && isGlobal(field.X) {
		return forever
	}
	return max(l.lifetimeOf(target).depth, mainTop)
}

// outlive reports a reference that would be kept, at depth, after the end of what it refers to.
func (l *lifetimes) outlive(at syntax.Node, value syntax.Expr, depth int, keeper string) {
	if value == nil || l.referent(value).depth <= depth {
		return
	}
	sym := l.SymbolOf(l.root(value))
	if _, isReturn := at.(*syntax.Return); isReturn && operandOf(value, syntax.AddressOf) == nil &&
		(sym == nil || l.params[sym] != nil && sym.Type.Kind != types.Data && operandOf(value, syntax.AliasOf) == nil || sym.Type.Kind == types.Pointer || sym.Type.IsReference()) {
		return // it came from the caller, or from somewhere that the function cannot tell
	}
	if sym != nil && expand.IsGenerated(sym.Name) && operandOf(value, syntax.AliasOf) == nil {
		return
	}
	kind, hint := "pointer", "declare both in the same block, or assign with `:=` if the pointer is not used after that block"
	if operandOf(value, syntax.AliasOf) != nil {
		kind, hint = "alias", "declare what it names in an outer block"
	}
	e := l.Strict(at, "outlives", "%s would keep this %s after the end of what it refers to", keeper, kind).Hint("%s", hint)
	if sym != nil {
		e.Note(sym.Pos, "`%s` lasts only as long as the block that declares it here", sym.Name)
	}
}

func (l *lifetimes) assign(s *syntax.Assign) {
	value, isExpr := s.Value.(syntax.Expr)
	if !isExpr || len(s.Targets) != 1 {
		return
	}
	target := s.Targets[0]
	to := l.TypeOf(target)
	binds := operandOf(value, syntax.AliasOf) != nil
	switch {
	case to.Kind == types.Invalid:
	case l.acquires(s, target, value):
	case binds:
		l.outlive(s, value, max(l.destination(target), mainTop), l.keeper(target))
	case s.Force:
		l.forced(s, target, value)
	case to.IsWeak() || to.Kind == types.Vector && to.Elem.IsWeak():
		// The option is emptied when the organism ends.
	case l.isBuilt(l.root(target)):
		// The class cannot use the pointer after it first waits.
	default:
		l.outlive(s, value, l.destination(target), l.keeper(target))
	}
}

func (l *lifetimes) keeper(target syntax.Expr) string {
	if l.isBuilt(l.root(target)) {
		return "the new organism"
	}
	if sym := l.SymbolOf(l.root(target)); sym != nil {
		return "`" + sym.Name + "`"
	}
	return "the left side"
}

// forced checks `:=`, which is only for pointers that would otherwise be refused.
func (l *lifetimes) forced(s *syntax.Assign, target, value syntax.Expr) {
	depth, needed := l.destination(target), l.referent(value).depth
	isVariable := l.own(target) != nil && l.own(target).Kind != types.NativeSym
	isUnknown := l.TypeOf(value).Kind == types.Native && !l.IsConstant(value)
	if l.has(dialect.NoNeedlessGuards) && !isUnknown && (l.IsConstant(value) || l.TypeOf(value).Kind != types.Pointer || isVariable && needed <= depth && needed != forever) {
		l.Error(s, "needless-force", "`:=` is only for a pointer that outlives what it points to").Hint("write `=`")
		return
	}
	param := l.params[l.SymbolOf(value)]
	inOwnClass := l.lifetimeOf(target).depth != forever || l.class == l.Main
	if param != nil && !param.Hold && depth < l.start && inOwnClass {
		l.Strict(s, "needs-hold", "the function keeps `%s` after it returns", param.Name.Text).
			Note(param.Pos(), "declared here").Hint("mark the parameter `@hold`, so that callers must finalize it")
	}
}
