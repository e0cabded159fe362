package lower

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// findFinalizers notes the blocks that have one. The variables that a finalizer reads after their own
// block has ended, because it belongs to an outer one, are pinned: they keep their memory to themselves.
func (l *lowerer) findFinalizers(body *core.Block) {
	standsIn := map[*core.Finalize]*core.Block{}
	core.Statements(body, func(s core.Stmt) bool {
		switch s := s.(type) {
		case *core.Block:
			for _, inner := range s.Stmts {
				if finalize, ok := inner.(*core.Finalize); ok {
					standsIn[finalize] = s
				}
			}
		case *core.Assign:
			if s.Until != nil {
				l.expiring[l.symbolOf(s.Target)] = true
				l.bindings[s.Until] = append(l.bindings[s.Until], s)
			}
		case *core.Finalize:
			l.finalized[s.Owner] = true
			if s.Owner != standsIn[s] {
				l.pinNames(s.Body)
			}
		}
		return true
	})
}

func (l *lowerer) pinNames(body *core.Block) {
	core.Inspect(body, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			l.pinned[l.info.Symbol(name)] = true
		}
		return true
	})
}

func (l *lowerer) finalize(s *core.Finalize) {
	if s.Stmt != nil {
		l.statement(s.Stmt)
		l.newSite(s.Pos(), "finalize")
	} else {
		l.step(s)
	}
	owner := l.scope
	for at := l.scope; at != nil; at = at.outer {
		if at.block == s.Owner && at.plain == l.plain {
			owner = at
			break
		}
	}
	c := l.context
	c.plain, c.async, c.memory, c.scope, c.cursors = true, false, owner.memory, nil, nil
	body := func() {
		c.out = l.out
		l.elsewhere(c, func() { l.block(s.Body) })
	}
	if l.plain {
		l.finalizePlain(owner, body)
		return
	}
	gate := &ir.Gate{Kind: debuginfo.FinalizeGate, Label: "finalize"}
	if s.Lock != nil {
		gate.Label, gate.Lock = s.Lock.Name, l.varOf(s.Lock)
	}
	c.release = true
	if l.program.Uses.Backwards && l.lastsAs(owner) {
		l.resource(gate, body)
		return
	}
	l.gate(gate).Release = l.capture(body)
	owner.finalizers, owner.holds = append(owner.finalizers, gate), true
	l.emit(&ir.Open{Gate: gate})
}

// lastsAs reports whether the current scope ends when owner does.
func (l *lowerer) lastsAs(owner *scope) bool {
	for at := l.scope; at != owner; at = at.outer {
		if at.block != nil && !at.block.Rest {
			return false
		}
	}
	return true
}

// finalizePlain has a flag stand in for the gate, since the statement may not have been reached.
func (l *lowerer) finalizePlain(owner *scope, body func()) {
	if owner == l.scope {
		owner.cleanups = append(owner.cleanups, body)
		return
	}
	memory := l.memory
	if l.fn == nil {
		l.memory = l.unit.Memory
	}
	armed := l.place(l.hidden("armed", boolType))
	l.memory = memory
	l.set(armed, ir.Text("true"))
	owner.cleanups = append(owner.cleanups, func() {
		l.when(armed, func() {
			l.set(armed, ir.Text("false"))
			body()
		})
	})
}
