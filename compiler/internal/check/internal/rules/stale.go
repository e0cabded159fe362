package rules

// Stale pointers: a pointer is good only until other trails get to run.
//
// The pass stamps each assignment to a pointer, and each yield, with a rising clock. A pointer is
// stale when the last yield on the way to its use is later than its stamp, unless an enclosing
// `watching` would have aborted the use. Branches start from the same last yield and are joined
// by taking the latest. Setting a pointer again in an inner `do` or `par` counts only there.
// A loop that yields anywhere counts as a yield at its start.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type yield struct {
	time int
	at   syntax.Node
}

type stamp struct {
	sym  *types.Symbol
	time int
}

type stalePointers struct {
	*program
	clock     int
	last      yield
	set       map[*types.Symbol]int
	resources map[*types.Symbol]bool
	assigned  map[*types.Symbol]bool
	earlier   []stamp // what each assignment replaced
	watched   []*types.Symbol
	class     *syntax.ClassDecl
	yielding  map[syntax.Node]bool // the loops that yield
}

func checkStalePointers(p *program) {
	s := &stalePointers{
		program:   p,
		set:       map[*types.Symbol]int{},
		resources: map[*types.Symbol]bool{},
		assigned:  map[*types.Symbol]bool{},
		yielding:  map[syntax.Node]bool{},
	}
	s.findYields(p.body)
	s.walk(p.body)
}

func (s *stalePointers) findYields(n syntax.Node) bool {
	if _, isStmt := n.(syntax.Stmt); !isStmt {
		return false
	}
	found := s.endangers(n)
	children(n, func(child syntax.Node) { found = s.findYields(child) || found })
	switch n.(type) {
	case *syntax.Loop:
		s.yielding[n] = found
	case *syntax.ClassDecl:
		return false
	}
	return found
}

// endangers is yields, except that dialect 0.9 trusts a traversal that never waits.
func (s *stalePointers) endangers(n syntax.Node) bool {
	switch n.(type) {
	case *syntax.Traverse, *syntax.Recurse:
		return s.has(dialect.DistrustedPointers)
	}
	return s.yields(n)
}

func (s *stalePointers) yield(at syntax.Node) {
	s.clock++
	s.last = yield{s.clock, at}
}

func (s *stalePointers) refresh(sym *types.Symbol) {
	if sym != nil {
		s.set[sym] = s.clock
	}
}

func (s *stalePointers) walk(n syntax.Node) {
	switch n := n.(type) {
	case nil, *syntax.DataDecl, *syntax.SafeDecl, *syntax.Sizeof, *syntax.Type:
	case *syntax.ClassDecl:
		s.apart(n, n)
	case *syntax.FuncDecl, *syntax.Interrupt:
		s.apart(n, s.class)
	case *syntax.VarDecl:
		s.refresh(s.Symbols[n.Name])
		children(n, s.walk)
	case *syntax.Assign:
		s.assign(n)
	case *syntax.If:
		s.walk(n.Cond)
		s.branches(n.Then, n.Else)
	case *syntax.Par:
		s.par(n)
	case *syntax.Finalize:
		// A resource stays valid until its finalizer runs. Dialect 0.10 keeps it in an option instead.
		if assign, ok := n.Stmt.(*syntax.Assign); ok && !s.has(dialect.OptionalResources) {
			s.resources[s.SymbolOf(firstTarget(assign))] = true
		}
		children(n, s.walk)
	case *syntax.Block:
		for _, stmt := range n.Stmts {
			if _, isDo := stmt.(*syntax.Block); isDo {
				s.locally(func() { s.walk(stmt) })
			} else {
				s.walk(stmt)
			}
		}
	case *syntax.Loop:
		s.walk(n.Range)
		if s.yielding[n] {
			s.yield(n)
		}
		s.declareAndRun(n.Body, n.Var)
	case *syntax.Every:
		s.walk(n.Event)
		s.yield(n)
		s.declareAndRun(n.Body, n.Vars...)
	case *syntax.Watching:
		s.watching(n)
	case *syntax.Await:
		s.await(n, nil)
	case *syntax.Traverse:
		s.refresh(s.Symbols[n.Var])
		s.generic(n)
	case *syntax.Async, *syntax.Thread:
		s.yield(n)
		s.generic(n)
	case syntax.Expr:
		s.expr(n)
	default:
		s.generic(n)
	}
}

// locally runs walk, then forgets that it set again any pointer that was set before.
func (s *stalePointers) locally(walk func()) {
	mark := len(s.earlier)
	walk()
	for _, old := range slices.Backward(s.earlier[mark:]) {
		s.set[old.sym] = old.time
	}
	s.earlier = s.earlier[:mark]
}

func (s *stalePointers) generic(n syntax.Node) {
	children(n, s.walk)
	if s.endangers(n) {
		s.yield(n)
	}
}

// apart walks code that runs elsewhere than where it is written.
func (s *stalePointers) apart(n syntax.Node, class *syntax.ClassDecl) {
	saved := *s
	s.last, s.watched, s.class, s.set = yield{}, nil, class, map[*types.Symbol]int{}
	if d, ok := n.(*syntax.ClassDecl); ok && s.namedClass(d.Name) != nil {
		for _, m := range s.namedClass(d.Name).Members {
			s.refresh(m)
		}
	}
	s.locally(func() { children(n, s.walk) })
	s.last, s.watched, s.class, s.set = saved.last, saved.watched, saved.class, saved.set
}

func (s *stalePointers) declareAndRun(body *syntax.Block, vars ...*syntax.Name) {
	for _, name := range vars {
		s.refresh(s.Symbols[name])
	}
	if body != nil {
		s.walk(body)
	}
}

// par also yields at its end if two branches do: either may have been the last to set a pointer.
func (s *stalePointers) par(n *syntax.Par) {
	s.locally(func() {
		if s.branches(n.Branches...) > 1 {
			s.yield(s.last.at)
		}
	})
}

// branches walks alternatives, and returns how many of them yield.
func (s *stalePointers) branches(blocks ...*syntax.Block) (yielded int) {
	before, latest := s.last, s.last
	for _, b := range blocks {
		if b == nil {
			continue
		}
		s.last = before
		s.walk(b)
		if s.last.time > latest.time {
			latest = s.last
			yielded++
		}
	}
	s.last = latest
	return yielded
}

func (s *stalePointers) watching(n *syntax.Watching) {
	s.walk(n.Event)
	s.watched = append(s.watched, s.SymbolOf(operandOf(n.Event, syntax.Deref)))
	s.declareAndRun(n.Body)
	s.watched = s.watched[:len(s.watched)-1]
	s.yield(n)
	s.store(n.Vars)
}

func (s *stalePointers) await(n *syntax.Await, targets []syntax.Expr) {
	s.walk(n.Event)
	s.yield(n)
	s.store(targets)
	s.walk(n.Until)
}

func (s *stalePointers) assign(n *syntax.Assign) {
	if await, ok := n.Value.(*syntax.Await); ok {
		s.await(await, n.Targets)
		return
	}
	s.walk(n.Value)
	s.store(n.Targets)
}

func (s *stalePointers) store(targets []syntax.Expr) {
	for _, target := range targets {
		s.place(target)
		if sym := s.SymbolOf(target); s.isPointer(sym) {
			if s.assigned[sym] && s.has(dialect.DistrustedPointers) {
				s.earlier = append(s.earlier, stamp{sym, s.set[sym]})
			}
			s.assigned[sym] = true
			s.refresh(sym)
		}
	}
}

// place walks an expression that is written or has its address taken, which reads only the pointers on the way.
func (s *stalePointers) place(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Name:
	case *syntax.Field:
		s.place(e.X)
	case *syntax.Index:
		if s.TypeOf(e.X).Kind == types.Pointer {
			s.walk(e.X)
		} else {
			s.place(e.X)
		}
		s.walk(e.Index)
	default:
		s.walk(e)
	}
}

func (s *stalePointers) expr(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Name:
		s.read(e, s.Symbols[e])
	case *syntax.Field:
		s.walk(e.X)
		s.field(e)
	case *syntax.Unary:
		if e.Op == syntax.AddressOf || e.Op == syntax.AliasOf || e.Op == syntax.Length || e.Op == syntax.Capacity {
			s.place(e.X)
		} else {
			s.walk(e.X)
		}
	default:
		children(e, s.walk)
	}
}

func (s *stalePointers) isPointer(sym *types.Symbol) bool {
	if sym == nil || sym.Kind != types.VarSym && sym.Kind != types.PoolSym {
		return false
	}
	t := sym.Type
	if t.Kind == types.Vector {
		t = t.Elem
	}
	return t.Kind == types.Pointer && !t.Lasting || t.Kind == types.Native && !s.plain[t.Name] && s.has(dialect.NativesMayPoint)
}

// field checks a pointer in another organism. Only that organism knows when it was set, so its first
// use here is trusted if the organism is declared here, and not if it is merely referred to.
func (s *stalePointers) field(e *syntax.Field) {
	sym := s.SymbolOf(e)
	if !s.isPointer(sym) || sym.Class == nil || isGlobal(e.X) || s.isBuilt(e.X) {
		return
	}
	if _, seen := s.set[sym]; !seen && s.own(e) == nil {
		s.refresh(sym)
		if owner := s.Types[e.X]; s.class != nil && sym.Type.Kind == types.Pointer && owner != nil &&
			(owner.Kind == types.Alias || operandOf(e.X, syntax.Deref) != nil) && s.has(dialect.DistrustedPointers) {
			s.Error(e, "stale-pointer", "`%s` was set in another organism, so what it points to may be gone", sym.Name).
				Note(sym.Pos, "declared here").Hint("make the field an alias, or an option if it points to an organism")
		}
	}
	s.read(e, sym)
}

func (s *stalePointers) read(at syntax.Node, sym *types.Symbol) {
	if !s.isPointer(sym) || s.set[sym] >= s.last.time || s.resources[sym] || slices.Contains(s.watched, sym) {
		return
	}
	s.refresh(sym)
	note := "other trails run here, at this " + keyword(s.last.at)
	switch s.last.at.(type) {
	case *syntax.Loop:
		note = "other trails run between the rounds of this loop"
	case *syntax.DoOrg:
		note = "other trails run while this organism does"
	}
	s.Strict(at, "stale-pointer", "`%s` was set before other trails could run, so what it points to may be gone", sym.Name).
		Note(s.last.at.Pos(), "%s", note).Hint("%s", s.remedy(sym))
}

func (s *stalePointers) remedy(sym *types.Symbol) string {
	t, name := sym.Type, sym.Name
	switch {
	case t.Kind == types.Native:
		return "if `" + t.String() + "` holds no pointers, declare `native @plain " + t.String() + ";`"
	case t.Kind == types.Vector:
		return "keep the values themselves, or options if they point to organisms"
	case t.Elem.Kind == types.Org:
		return "wrap the wait and the use in `watching *" + name + " do ... end`, which aborts them if the organism ends, " +
			"or declare it `" + t.Spell(s.dialect) + "?` and test `" + name + "?`"
	case t.Elem.Node() != nil:
		return "wrap the wait and the use in `watching *" + name + " do ... end`, which aborts them if the node is freed"
	}
	return "copy `*" + name + "` to a variable before the wait, set `" + name + "` again after it, " +
		"or use an alias, `" + t.Elem.Spell(s.dialect) + "&`, which cannot outlive what it names"
}
