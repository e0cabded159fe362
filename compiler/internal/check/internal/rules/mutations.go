package rules

// Mutations: recursive data stays a forest, with each tree in one pool.
//
// An assignment to a node moves a subtree and frees the old one. The pass looks at the paths on
// both sides: they must start at the same pool, which must be known, and the subtree must not
// hold its own destination. It also finds tests for the null tag that `watching` makes useless.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type mutations struct {
	*program
	watched []*core.Await
}

func checkMutations(p *program) {
	if slices.ContainsFunc(p.Data, func(d *types.DataType) bool { return d.Recursive }) {
		(&mutations{program: p}).walk(p.body)
	}
}

func (m *mutations) walk(n syntax.Node) {
	switch n := n.(type) {
	case *core.Par:
		if n.Watcher != nil {
			m.watched = append(m.watched, n.Watcher)
			defer func() { m.watched = m.watched[:len(m.watched)-1] }()
		}
	case *core.Assign:
		if m.TypeOf(n.Target).Node() != nil && syntax.OperandOf(n.Value, syntax.AliasOf) == nil {
			m.assign(n)
		}
	case *syntax.Field:
		m.tagTest(n)
	}
	core.Children(n, m.walk)
}

// path lists the pool, alias or pointer that a node is reached from, then the fields that lead to it.
func (m *mutations) path(e syntax.Expr) []*types.Symbol {
	var path []*types.Symbol
	for {
		if x := syntax.OperandOf(e, syntax.Deref); x != nil {
			e = x
		}
		path = append(path, m.SymbolOf(e))
		field, _ := e.(*syntax.Field)
		if field == nil {
			break
		}
		tag, _ := field.X.(*syntax.Field)
		if m.Tags[tag] == nil {
			break
		}
		e = tag.X
	}
	slices.Reverse(path)
	return path
}

func (m *mutations) assign(s *core.Assign) {
	to := m.path(s.Target)
	switch {
	case to[0] == nil || to[0].Kind != types.PoolSym:
		m.Error(s, "mutation", "this node is reached through a plain pointer or alias, which does not tell its pool").
			Hint("declare it with `pool`, as in `pool %s[]&& p`", m.TypeOf(s.Target).Node().Name)
		return
	case syntax.OperandOf(s.Target, syntax.Deref) != nil:
		m.Error(s, "mutation", "a node cannot be replaced through a pointer to it").Hint("assign to the pool, or to the field of its parent")
		return
	}
	value := s.Value
	if _, isNew := value.(*syntax.New); isNew || m.TypeOf(value).Node() == nil {
		return
	}
	switch from := m.path(value); {
	case from[0] != to[0]:
		m.Error(s, "mutation", "a subtree can move only within the tree it is in").
			Note(to[0].Pos, "the destination belongs to `%s`", to[0].Name).
			Hint("reach both sides from `%s`, or build a copy with `new`", to[0].Name)
	case len(from) < len(to) && slices.Equal(from, to[:len(from)]):
		m.Error(s, "mutation", "this would move a tree into itself, making a cycle")
	}
}

func (m *mutations) tagTest(e *syntax.Field) {
	tag := m.Tags[e]
	pointer := m.SymbolOf(syntax.OperandOf(e.X, syntax.Deref))
	if tag == nil || tag.Index != 0 || !tag.Data.Recursive || pointer == nil {
		return
	}
	for _, w := range m.watched {
		if m.SymbolOf(syntax.OperandOf(w.Event, syntax.Deref)) == pointer {
			m.Strict(e, "null-tag", "`%s` is never `%s` here: watching the null tag ends at once", pointer.Name, tag.Name).
				Note(w.Pos(), "watched here").Hint("test for it before the `watching`")
		}
	}
}
