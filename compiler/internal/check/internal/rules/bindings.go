package rules

// Bindings: an alias is bound once, before it is used.
//
// The rule is one of form, not of paths, so the pass walks each body in order and keeps the set of aliases not yet bound. Both branches of
// an `if` must bind the same ones, and no loop may lie between a declaration and its binding.
// The aliases among a class's fields are bound by each constructor, unless the class binds them.

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type bindings struct {
	*program
	loop       syntax.Node                   // the innermost
	declaredIn map[*types.Symbol]syntax.Node // the loop around each local alias
	bound      map[*types.Symbol]syntax.Node // where, on the current path
	trail      []*types.Symbol               // the keys of bound, in order
	selfBound  map[*types.Symbol]bool        // fields that their own class binds
	built      map[*types.Symbol]bool        // fields that the current constructor binds
}

func checkBindings(p *program) {
	b := &bindings{
		program:    p,
		declaredIn: map[*types.Symbol]syntax.Node{},
		bound:      map[*types.Symbol]syntax.Node{},
		selfBound:  map[*types.Symbol]bool{},
	}
	b.walk(p.body)
}

func (b *bindings) walk(n syntax.Node) {
	switch n := n.(type) {
	case nil:
	case *core.Class:
		for _, field := range n.Fields {
			b.initialise(field)
		}
		b.walk(n.Body)
	case *core.Var:
		b.declare(n)
		b.initialise(n)
	case *core.Spawn:
		b.walk(n.Pool)
		b.construct(n, n.Class, n.Ctor)
	case *core.Assign:
		b.assign(n)
	case *core.If:
		b.ifStmt(n)
	case *core.Loop:
		saved := b.loop
		b.loop = n
		core.Children(n, b.walk)
		b.loop = saved
	case *core.Func:
		// It may be called once the aliases around it are bound.
		saved := b.declaredIn
		b.declaredIn = map[*types.Symbol]syntax.Node{}
		core.Children(n, b.walk)
		b.declaredIn = saved
	case *syntax.Name:
		b.use(n)
	default:
		if s, ok := n.(core.Stmt); ok && len(targetsOf(s)) > 0 {
			b.store(s, targetsOf(s)[0])
		}
		core.Children(n, b.walk)
	}
}

func (b *bindings) declare(v *core.Var) {
	sym := v.Symbol
	if !sym.Type.IsReference() {
		return
	}
	b.declaredIn[sym] = b.loop
	if v.Init == nil && sym.Type.Kind == types.Alias && b.Main.Member(sym.Name) == sym {
		b.Strict(v, "unbound-alias", "classes can reach `%s` through `global`, so it must be bound where it is declared", sym.Name)
	}
}

func (b *bindings) initialise(v *core.Var) {
	b.construct(v, v.Symbol.Type.OrgClass(), v.Ctor)
	b.walk(v.Init)
}

func (b *bindings) construct(at syntax.Node, class *types.Class, ctor *core.Block) {
	if class == nil {
		return
	}
	saved := b.built
	b.built = map[*types.Symbol]bool{}
	if ctor != nil {
		b.walk(ctor)
	}
	for _, m := range class.Members {
		if m.Kind != types.FuncSym && m.Type != nil && m.Type.Kind == types.Alias && !b.built[m] && !b.selfBound[m] && !m.IsOutput {
			report := b.Error
			if m.Type.NamesOrg() {
				report = b.Strict // dialect 0.9 can bind it later, from outside
			}
			report(at, "unbound-alias", "this `%s` starts with its alias `%s` unbound", class.Name, m.Name).
				Note(m.Pos, "declared here").Hint("bind it in a constructor: `with this.%s = %sx; end`", m.Name, b.aliasSign())
		}
	}
	b.built = saved
}

func (b *bindings) aliasSign() string {
	if !b.has(dialect.StarPointers) {
		return "&"
	}
	return ""
}

func (b *bindings) use(name *syntax.Name) {
	sym := b.Symbol(name)
	if !b.isUnbound(sym) {
		return
	}
	b.Error(name, "unbound-alias", "the alias `%s` is used before it is bound", sym.Name).
		Note(sym.Pos, "declared here").Hint("bind it first: `%s = %sx;`", sym.Name, b.aliasSign())
	b.bind(sym, name)
}

func (b *bindings) bind(sym *types.Symbol, at syntax.Node) {
	b.bound[sym] = at
	b.trail = append(b.trail, sym)
}

func (b *bindings) assign(s *core.Assign) {
	if syntax.OperandOf(s.Value, syntax.AliasOf) == nil {
		b.store(s, s.Target)
		core.Children(s, b.walk)
		return
	}
	b.walk(s.Value)
	sym := b.SymbolOf(s.Target)
	field, isField := s.Target.(*syntax.Field)
	switch {
	case sym == nil || sym.Type == nil || !sym.Type.IsReference():
	case isField && b.isBuilt(field.X):
		if b.built != nil {
			b.built[sym] = true
		}
	case b.own(s.Target) != nil:
		b.bindOwn(s, sym)
	case sym.Class != nil && sym.Type.Kind == types.Alias && !isGlobal(field.X) && b.has(dialect.BindOnce):
		b.rebound(s, sym, nil)
	}
}

// store reports an assignment through an alias that is not bound, which was likely meant to bind it.
func (b *bindings) store(s core.Stmt, target syntax.Expr) {
	sym := b.SymbolOf(target)
	field, isField := target.(*syntax.Field)
	switch {
	case sym == nil || sym.Type == nil || sym.Type.Kind != types.Alias:
		return
	case isField && b.isBuilt(field.X) && b.built != nil && !b.built[sym]:
		b.built[sym] = true
	case !isField && b.awaitsBinding(sym):
		b.bind(sym, s)
	default:
		return
	}
	b.Error(target, "unbound-alias", "this stores through the alias `%s`, which is not bound yet", sym.Name).
		Hint("to bind it to a variable `x`, assign `%sx`", b.aliasSign())
}

// isUnbound leaves out the aliases that `global` reaches, which are reported where they are declared.
func (b *bindings) isUnbound(sym *types.Symbol) bool {
	return b.awaitsBinding(sym) && b.Main.Member(sym.Name) != sym
}

func (b *bindings) awaitsBinding(sym *types.Symbol) bool {
	_, isLocal := b.declaredIn[sym]
	return isLocal && b.bound[sym] == nil && sym.Type.Kind == types.Alias
}

func (b *bindings) bindOwn(s *core.Assign, sym *types.Symbol) {
	loop, isLocal := b.declaredIn[sym]
	switch {
	case b.bound[sym] != nil:
		if b.has(dialect.BindOnce) {
			b.rebound(s, sym, b.bound[sym])
		}
		return
	case !isLocal:
		b.selfBound[sym] = true
		return
	case loop != b.loop:
		b.Strict(s, "alias-in-loop", "each round of the loop would bind `%s` again", sym.Name).
			Note(sym.Pos, "it is declared outside the loop").Hint("declare it inside the loop, or use a pointer")
	}
	b.bind(sym, s)
}

func (b *bindings) rebound(s *core.Assign, sym *types.Symbol, first syntax.Node) {
	e := b.Error(s, "rebound-alias", "the alias `%s` is already bound", sym.Name).
		Hint("an alias names one thing for life; leave out `&` to store through it, or use a pointer")
	if first != nil {
		e.Note(first.Pos(), "bound here")
	}
}

// branch walks a block and returns the outer aliases that it binds, which it leaves unbound.
func (b *bindings) branch(block *core.Block) map[*types.Symbol]syntax.Node {
	if block == nil {
		return nil
	}
	mark := len(b.trail)
	b.walk(block)
	if len(b.trail) == mark {
		return nil
	}
	sites := map[*types.Symbol]syntax.Node{}
	for _, sym := range b.trail[mark:] {
		sites[sym] = b.bound[sym]
		delete(b.bound, sym)
	}
	b.trail = b.trail[:mark]
	core.Statements(block, func(s core.Stmt) bool {
		if v, ok := s.(*core.Var); ok {
			delete(sites, v.Symbol)
		}
		return true
	})
	return sites
}

func (b *bindings) ifStmt(s *core.If) {
	b.walk(s.Cond)
	before := b.built
	builtByThen := maps.Clone(before)
	b.built = builtByThen
	then := b.branch(s.Then)
	b.built = before
	otherwise := b.branch(s.Else)
	maps.DeleteFunc(before, func(sym *types.Symbol, _ bool) bool { return !builtByThen[sym] })
	if len(then)+len(otherwise) == 0 {
		return
	}
	either := map[*types.Symbol]syntax.Node{}
	maps.Copy(either, otherwise)
	maps.Copy(either, then)
	byName := func(x, y *types.Symbol) int { return cmp.Compare(x.Name, y.Name) }
	for _, sym := range slices.SortedFunc(maps.Keys(either), byName) {
		if (then[sym] == nil || otherwise[sym] == nil) && sym.Type.Kind == types.Alias {
			b.Strict(either[sym], "unbound-alias", "only one branch of the `if` binds `%s`", sym.Name).
				Note(s.Pos(), "the `if`").Hint("bind it in the other branch too, or make it optional with `&?`")
		}
		b.bind(sym, either[sym])
	}
}
