package flow

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// Touches lists the accesses of each statement. It goes once through every body, and follows no call and no organism.
func Touches(prog *core.Program) *automaton.Touches {
	b := newBuilder(prog, false)
	b.touches = map[source.Pos][]automaton.Touch{}
	b.program(prog)
	body := func(class *types.Class, block *core.Block) {
		b.tail = b.node(Step)
		b.within(b.anyInstance(class).scope.nested(), func() { b.block(block) })
	}
	core.Statements(prog.Body, func(s core.Stmt) bool {
		switch s := s.(type) {
		case *core.Class:
			body(s.Class, s.Body)
		case *core.Func:
			body(s.Symbol.Class, s.Body)
		}
		return true
	})
	return &automaton.Touches{ByStatement: b.touches, Safe: b.Rules.DeclaredSafe}
}

func (b *builder) record(a Access) {
	t := automaton.Touch{Verb: a.Verb(), Name: a.Name, Changes: a.Changes(), OnWake: a.OnWake}
	switch {
	case a.IsEvent():
		t.Kind = automaton.Event
	case a.Kind == Native:
		t.Kind = automaton.Outside
	}
	if !slices.Contains(b.touches[a.Statement], t) {
		b.touches[a.Statement] = append(b.touches[a.Statement], t)
	}
}
