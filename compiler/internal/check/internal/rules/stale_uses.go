package rules

// The first half of the pass on stale pointers: where each is set and used.

import (
	"github.com/ceutui/ceutui/compiler/internal/cfg"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (s *stalePointers) gather(n *cfg.Node) {
	s.node = n
	switch stmt := n.Stmt.(type) {
	case *core.Class, *core.Func, *core.Interrupt, *core.Block:
		s.trackBody(n)
	case *core.Finalize:
		// Where a resource is not kept in an option, it stays valid until its finalizer runs.
		if targets := targetsOf(stmt.Stmt); len(targets) > 0 && !s.has(dialect.OptionalResources) {
			if ptr := s.pointer(s.SymbolOf(targets[0])); ptr != nil {
				ptr.resource = true
			}
		}
	}
	for _, sym := range n.Declares() {
		if ptr := s.set(sym); ptr != nil && !sym.IsMember() {
			ptr.declared = n.Index
		}
	}
	for _, e := range n.Operands() {
		s.read(e)
	}
	for _, target := range n.Stores() {
		s.place(target)
		if ptr := s.set(s.SymbolOf(target)); ptr != nil {
			ptr.assigned = append(ptr.assigned, n)
		}
	}
}

// targetsOf is the places that s assigns.
func targetsOf(s core.Stmt) []syntax.Expr {
	switch s := s.(type) {
	case *core.Assign:
		return []syntax.Expr{s.Target}
	case *core.Valued:
		return []syntax.Expr{s.Target}
	}
	return core.ResultsOf(s)
}

func (s *stalePointers) trackBody(n *cfg.Node) {
	if n.Kind == cfg.Exit {
		s.bodies = s.bodies[:len(s.bodies)-1]
	}
	if n.Kind != cfg.Entry {
		return
	}
	body := pointerBody{inClass: len(s.bodies) > 0 && s.body().inClass, known: map[*types.Symbol]bool{}}
	if class, ok := n.Stmt.(*core.Class); ok {
		body.inClass = true
		for _, member := range class.Class.Members {
			body.known[member] = true
		}
	}
	s.bodies = append(s.bodies, body)
}

func (s *stalePointers) body() pointerBody { return s.bodies[len(s.bodies)-1] }

// pointer returns nil unless sym may hold one.
func (s *stalePointers) pointer(sym *types.Symbol) *pointer {
	if sym == nil || sym.Kind != types.VarSym && sym.Kind != types.PoolSym {
		return nil
	}
	t := sym.Type
	if t.Kind == types.Vector {
		t = t.Elem
	}
	mayPoint := t.Kind == types.Native && !s.PlainTypes[t.Name] && s.has(dialect.NativesMayPoint)
	if !mayPoint && (t.Kind != types.Pointer || t.Lasting) {
		return nil
	}
	if s.pointers[sym] == nil {
		s.pointers[sym] = &pointer{sym: sym}
		s.inOrder = append(s.inOrder, s.pointers[sym])
	}
	return s.pointers[sym]
}

func (s *stalePointers) set(sym *types.Symbol) *pointer {
	ptr := s.pointer(sym)
	if ptr != nil {
		ptr.sets, s.body().known[sym] = append(ptr.sets, s.node), true
	}
	return ptr
}

// use leaves out one that follows the pointer's being set at the same node.
func (s *stalePointers) use(e syntax.Expr) {
	if ptr := s.pointer(s.SymbolOf(e)); ptr != nil && (len(ptr.sets) == 0 || ptr.sets[len(ptr.sets)-1] != s.node) {
		ptr.uses = append(ptr.uses, pointerUse{s.node, e})
	}
}

func (s *stalePointers) read(n syntax.Node) {
	switch e := n.(type) {
	case nil, *syntax.Sizeof, *syntax.Type:
	case *syntax.Name:
		s.use(e)
	case *syntax.Field:
		s.read(e.X)
		s.field(e)
	case *syntax.Unary:
		if e.Op == syntax.AddressOf || e.Op == syntax.AliasOf || e.Op == syntax.Length || e.Op == syntax.Capacity {
			s.place(e.X)
		} else {
			s.read(e.X)
		}
	default:
		syntax.Children(e, s.read)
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
			s.read(e.X)
		} else {
			s.place(e.X)
		}
		s.read(e.Index)
	default:
		s.read(e)
	}
}

// field notes a pointer in an organism. Only that organism knows when it was set, so its first use
// in another is trusted if the organism is declared there, and not if it is merely referred to.
func (s *stalePointers) field(e *syntax.Field) {
	sym := s.SymbolOf(e)
	if s.pointer(sym) == nil || sym.Class == nil || isGlobal(e.X) || s.isBuilt(e.X) {
		return
	}
	if s.body().known[sym] || s.own(e) != nil {
		s.use(e)
		return
	}
	s.set(sym)
	referredTo := s.Meant(e.X).Kind == types.Alias || syntax.OperandOf(e.X, syntax.Deref) != nil
	if referredTo && s.body().inClass && sym.Type.Kind == types.Pointer && s.has(dialect.DistrustedPointers) {
		s.Error(e, "stale-pointer", "`%s` was set in another organism, so what it points to may be gone", sym.Name).
			Note(sym.Pos, "declared here").Hint("make the field an alias, or an option if it points to an organism")
	}
}
