package rules

// Scopes, in the modern dialects: nothing keeps an alias or a pointer for longer than what it refers to.
//
// The lifetime of a variable is the depth of its block, and a code is one more block inside the place
// that declares it. A reference may flow only to an equal or deeper place. The same depths pick the block
// whose end runs each finalizer.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type scopes struct {
	*program
	here     lifetime
	start    lifetime // of the body, which a finalizer cannot outlive
	built    int      // the depth of the instance under construction
	loop     *core.Loop
	class    *types.Class
	declared map[*types.Symbol]lifetime
	loops    map[*types.Symbol]*core.Loop // the innermost around each declaration
	watched  map[*types.Symbol]lifetime   // the block that watches an instance
	loans    *loans                       // set in the statement of a `finalize`
	detached int                          // the threads and handlers around the statement
}

func checkScopes(p *program) {
	s := &scopes{
		program: p, class: p.Main,
		declared: map[*types.Symbol]lifetime{}, loops: map[*types.Symbol]*core.Loop{}, watched: map[*types.Symbol]lifetime{},
	}
	s.body(nil, p.body)
}

func (s *scopes) body(params []*types.Symbol, body *core.Block) {
	if body == nil {
		return
	}
	here, start, loop := s.here, s.start, s.loop
	s.here, s.loop = lifetime{here.depth + 1, body}, nil
	s.start = s.here
	for _, param := range params {
		s.declare(param)
	}
	core.Children(body, s.walk)
	s.here, s.start, s.loop = here, start, loop
}

func (s *scopes) declare(sym *types.Symbol) { s.declared[sym], s.loops[sym] = s.here, s.loop }

func (s *scopes) walk(n syntax.Node) {
	switch n := n.(type) {
	case *core.Block:
		defer func(saved lifetime) { s.here = saved }(s.here)
		if s.here.block = n; !n.Rest {
			s.here.depth++
		}
	case *core.Class:
		defer func(saved *types.Class) { s.class = saved }(s.class)
		s.class = n.Class
		s.body(n.Class.Members, n.Body)
		return
	case *core.Func:
		s.body(n.Params, n.Body)
		return
	case *core.Var:
		s.declare(n.Symbol)
		s.built = s.here.depth
	case *core.Event:
		s.declare(n.Symbol)
	case *core.Spawn:
		if s.built = s.here.depth; n.Pool != nil {
			s.built = s.depthOf(n.Pool)
		}
	case *core.Loop:
		defer func(saved *core.Loop) { s.loop = saved }(s.loop)
		s.loop = n
	case *core.Par:
		if sym := s.watchedBy(n); sym != nil {
			defer func(saved lifetime) { s.watched[sym] = saved }(s.watched[sym])
			s.watched[sym] = lifetime{s.here.depth + 1, n.Branches[1]}
		}
	case *core.Thread, *core.Interrupt:
		s.detached++
		defer func() { s.detached-- }()
	case *core.Finalize:
		s.finalize(n)
		return
	case *core.Assign:
		s.assign(n)
	case *core.Jump:
		s.jump(n)
	case *syntax.Call:
		s.call(n)
	}
	core.Children(n, s.walk)
}

// watchedBy is the optional alias of an instance whose end aborts par, or nil.
func (s *scopes) watchedBy(par *core.Par) *types.Symbol {
	if par.Watcher == nil || !s.TypeOf(par.Watcher.Event).MayNameInstance() {
		return nil
	}
	return s.own(par.Watcher.Event)
}

// depthOf is the depth of the variable that e belongs to. What is C's, or is no variable, lasts for ever.
func (s *scopes) depthOf(e syntax.Expr) int {
	if s.isBuilt(s.root(e)) {
		return s.built
	}
	sym, _ := s.base(e)
	return s.declared[sym].depth
}

func (s *scopes) assign(a *core.Assign) {
	if s.TypeOf(a.Target).Kind == types.Invalid {
		return
	}
	if binds(a.Value) && !a.Inner {
		s.requireFirstRound(a)
	}
	if !s.takesFromC(a) {
		s.flow(a, a.Target, a.Value)
	}
}

// requireFirstRound keeps the first binding of an alias out of a loop that does not declare it.
func (s *scopes) requireFirstRound(a *core.Assign) {
	sym := s.own(a.Target)
	if loop, isLocal := s.loops[sym]; isLocal && loop != s.loop && sym.Type.Kind == types.Alias && !sym.Generated {
		s.Error(a, "alias-in-loop", "`%s` is first bound inside a loop, which may run no round or many", sym.Name).
			Note(sym.Pos, "it is declared outside the loop").Hint("bind it before the loop, or declare it inside")
	}
	delete(s.loops, sym)
}

func (s *scopes) jump(j *core.Jump) {
	switch to := j.To.(type) {
	case *core.Valued:
		if j.Value != nil && to.Target != nil {
			s.flow(j, to.Target, j.Value)
		}
	case *core.Func, *core.Class:
		if sym, followed := s.base(syntax.OperandOf(j.Value, syntax.AddressOf)); !followed && s.declared[sym].depth >= s.start.depth {
			s.outlives(j, "the caller", "pointer", sym).Hint("escape with the value itself")
		}
	}
}

// flow judges a value that a statement stores in target.
func (s *scopes) flow(at syntax.Node, target, value syntax.Expr) {
	origin, _ := s.base(value)
	holder, _ := s.base(target)
	keeper, depth := "the left side", s.depthOf(target)
	if s.isBuilt(s.root(target)) {
		keeper = "the new instance"
	} else if holder != nil {
		keeper = "`" + holder.Name + "`"
	}
	switch t := s.TypeOf(value); {
	case origin == nil || origin.Generated || holder != nil && holder.Generated, s.isEmptiedInTime(target, value):
	case binds(value):
		s.bind(at, keeper, holder, depth, syntax.OperandOf(value, syntax.AliasOf))
	case s.depthOf(value) <= depth || s.isBuilt(s.root(target)): // a code cannot use a pointer after it first waits
	case t.Kind == types.Pointer && s.loans != nil:
		s.loans.lent = append(s.loans.lent, origin)
	case t.Kind == types.Pointer:
		s.outlives(at, keeper, "pointer", origin).
			Hint("declare both in the same block, or guard it: `do ... finalize (%s) with <forget the pointer> end`", origin.Name)
	case t.Kind == types.Data && refersOutside(t.Data, map[*types.DataType]bool{}):
		s.outlives(at, keeper, "data, with its aliases or pointers,", origin).Hint("declare both in the same block")
	}
}

// bind judges an alias of named that is kept in holder, at depth.
func (s *scopes) bind(at syntax.Node, keeper string, holder *types.Symbol, depth int, named syntax.Expr) {
	origin, _ := s.base(named)
	lasts := lifetime{s.depthOf(named), s.declared[origin].block}
	if instance := s.mortalIn(named); instance != nil && !s.TypeOf(named).IsInstance() { // an alias of the instance itself is checked where it is used
		watched := s.watched[s.own(instance)]
		if watched.block == nil && s.Meant(instance).Kind == types.Option && !s.isWatchedAround(named) {
			s.Error(at, "outlives", "the instance that `%s` names may end while %s still refers to it", syntax.Describe(instance), keeper).
				Hint("bind it inside `watching %s do ... end`", syntax.Describe(instance))
			return
		}
		if watched.depth > lasts.depth {
			lasts = watched
		}
	}
	binding, _ := at.(*core.Assign)
	switch {
	case lasts.depth <= depth:
	case binding != nil && holder != nil && holder.IsMember() && s.own(binding.Target) == holder && holder.Class == s.class:
		binding.Until = lasts.block // a code may show what lives in a part of it
	default:
		s.outlives(at, keeper, "alias", origin).Hint("declare what it names in an outer block")
	}
}

// isEmptiedInTime reports whether target is an alias that is unset when what it is bound to ends.
func (s *scopes) isEmptiedInTime(target, value syntax.Expr) bool {
	to, from := s.TypeOf(target), s.TypeOf(syntax.OperandOf(value, syntax.AliasOf))
	return to.MayNameInstance() || s.has(dialect.CodeOutputs) && to.Kind == types.Option && from.IsReference() && from.Named().Kind != types.Native
}

// mortalIn is the optional alias of an instance that e is reached through, or nil.
func (s *scopes) mortalIn(e syntax.Expr) syntax.Expr {
	for {
		switch x := e.(type) {
		case *syntax.Field:
			e = x.X
		case *syntax.Index:
			e = x.X
		case *syntax.Cast:
			e = x.X
		case *syntax.Unary:
			if x.Op == syntax.Unwrap && s.TypeOf(x.X).MayNameInstance() {
				return x.X
			}
			e = x.X
		default:
			return nil
		}
	}
}

// isWatchedAround reports whether every `!` in e is left unwritten, as it is only for what is being watched.
func (s *scopes) isWatchedAround(e syntax.Expr) bool {
	watched := true
	syntax.Inspect(e, func(n syntax.Node) bool {
		if u, ok := n.(*syntax.Unary); ok && u.Op == syntax.Unwrap && !u.Implied && s.TypeOf(u.X).MayNameInstance() {
			watched = false
		}
		return watched
	})
	return watched
}

func (s *scopes) outlives(at syntax.Node, keeper, kept string, origin *types.Symbol) *report.Entry {
	return s.Error(at, "outlives", "%s would keep this %s after the end of what it refers to", keeper, kept).
		Note(origin.Pos, "`%s` is declared here", origin.Name)
}

// refersOutside reports whether data has a field that is an alias or a pointer.
func refersOutside(data *types.DataType, seen map[*types.DataType]bool) bool {
	if seen[data] {
		return false
	}
	seen[data] = true
	return slices.ContainsFunc(data.Fields, func(field *types.Symbol) bool {
		t := field.Type
		return t.IsReference() || t.Kind == types.Pointer || t.Kind == types.Data && refersOutside(t.Data, seen)
	})
}
