package modern

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) open()  { r.scope = &types.Scope{Outer: r.scope} }
func (r *resolver) close() { r.scope = r.scope.Outer }

// fence opens a scope that sees, of the variables, pools and internal events outside, only those listed.
func (r *resolver) fence(by syntax.Stmt, listed []*syntax.Name) {
	inside := &types.Scope{Outer: r.scope, Fence: by}
	for _, name := range listed {
		if sym, _ := r.operand(name); sym != nil {
			inside.Add(sym)
		}
	}
	r.scope = inside
}

// isStorage reports whether a fence hides sym.
func isStorage(sym *types.Symbol) bool {
	return sym.Kind == types.VarSym || sym.Kind == types.PoolSym || sym.Kind == types.EventSym && sym.Dir == syntax.Internal
}

// lookup finds a name from a scope outwards. It also returns the innermost fence that hides the symbol, if one does.
func (r *resolver) lookup(from *types.Scope, name string) (sym *types.Symbol, fence syntax.Stmt) {
	for s := from; s != nil; s = s.Outer {
		if sym = s.Own(name); sym != nil && isStorage(sym) {
			return sym, fence
		} else if sym != nil {
			return sym, nil
		}
		if fence == nil {
			fence = s.Fence
		}
	}
	return nil, nil
}

// find is the symbol that a name stands for here, or nil. It reports nothing.
func (r *resolver) find(name string) (*types.Symbol, syntax.Stmt) {
	sym, fence := r.lookup(r.scope, name)
	return cmp.Or(sym, r.externals[name], r.natives[name]), fence
}

// use resolves a name, or reports it and returns nil.
func (r *resolver) use(name *syntax.Name) *types.Symbol {
	sym, fence := r.find(name.Text)
	if sym == nil {
		r.undeclared(name, name.Text)
		return nil
	}
	if fence != nil {
		r.fencedOff(name, sym, fence)
	}
	r.info.Uses[name] = sym
	return sym
}

func (r *resolver) fencedOff(name *syntax.Name, sym *types.Symbol, fence syntax.Stmt) {
	e := r.Error(name, "not-passed", "`%s` is declared outside this block, which does not see it", name.Text).
		Note(fence.Pos(), "the block starts here").Note(sym.Pos, "declared here")
	switch fence.(type) {
	case *syntax.Async, *syntax.Thread:
		e.Hint("list it after the keyword, as in `await async (%s) do`", name.Text)
	case *syntax.Do, *syntax.SpawnBlock:
		e.Hint("add it to the list of names that the block sees")
	default:
		e.Hint("write `outer.%s`", name.Text)
	}
}

func (r *resolver) undeclared(at syntax.Node, name string) {
	if r.missing[name] || name == "" {
		return
	}
	r.missing[name] = true
	e := r.Error(at, "undeclared", "`%s` is not declared", name)
	switch {
	case isNative(name):
		e.Hint("declare a C name before using it: `native %s;`", name)
	case name == strings.ToUpper(name):
		e.Hint("declare an event with `input` or `output` before using it")
	case name[0] <= 'Z':
		e.Hint("declare a `code` or a `data` type before using it")
	default:
		e.Hint("declare it before using it; a C name is written `_%s`", name)
	}
	e.Suggest(name, r.visible)
}

func isNative(name string) bool { return len(name) > 1 && name[0] == '_' }

func (r *resolver) visible() (all []string) {
	for s := r.scope; s != nil; s = s.Outer {
		all = append(all, types.Names(s.Symbols)...)
	}
	return all
}

// define makes sym what name declares, and visible in the current scope.
func (r *resolver) define(name *syntax.Name, sym *types.Symbol) *types.Symbol {
	sym.Name, sym.Pos = name.Text, name.Pos()
	if isStorage(sym) {
		sym.Class = r.class
	}
	r.info.Defs[name] = sym
	if name.Text != "" {
		r.scope.Add(sym)
	}
	return sym
}

// declare is define, with a warning when the name hides another.
func (r *resolver) declare(name *syntax.Name, sym *types.Symbol) *types.Symbol {
	r.warnOfHiding(name)
	return r.define(name, sym)
}

func (r *resolver) warnOfHiding(name *syntax.Name) {
	if old, fence := r.lookup(r.scope, name.Text); old != nil && fence == nil {
		r.Warn(name, "hides", "this `%s` hides another of the same name", name.Text).
			Note(old.Pos, "the hidden one").Hint("rename or remove one of them")
	}
}

// pick resolves the name after a dot, or reports it and returns nil.
func (r *resolver) pick(name *syntax.Name, members []*types.Symbol, owner string) *types.Symbol {
	i := slices.IndexFunc(members, func(m *types.Symbol) bool { return m.Name == name.Text })
	if i < 0 {
		r.Error(name, "no-member", "%s has no field `%s`", owner, name.Text).
			Suggest(name.Text, func() []string { return types.Names(members) })
		return nil
	}
	r.info.Uses[name] = members[i]
	return members[i]
}
