package lower

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// withGuests is the type of what a pool of class holds.
func (l *lowerer) withGuests(class *types.Class) *ir.Type {
	if len(class.Code.Guests) == 0 {
		return l.orgType(class)
	}
	mixed := &ir.Type{Kind: debuginfo.Org, Name: class.Name, C: "ceu_org", Units: []*ir.Unit{l.units[class]}}
	for _, guest := range class.Code.Guests {
		mixed.Units = append(mixed.Units, l.units[guest])
	}
	l.program.Uses.UnitIDs = true
	return mixed
}

// bindSpawned gives target the instance that a spawn has made in a pool, or null.
func (l *lowerer) bindSpawned(target syntax.Expr, org ir.Expr) {
	t := l.typeOf(target)
	l.share(t)
	if t.Kind != types.Alias {
		l.store(target, &ir.Cast{C: l.typ(t).C, X: org})
		return
	}
	l.eval("CEU_CHECK", org, l.here(), ir.Quote("the pool is full, and a `var&` cannot stay unbound"))
	l.set(l.raw(target), org)
}

// mayChangePools reports whether an instance can start or end while body runs.
func mayChangePools(body *core.Block) (found bool) {
	core.Statements(body, func(s core.Stmt) bool {
		switch s := s.(type) {
		case *core.Block, *core.If, *core.Loop, *core.Valued, *core.Jump, *core.Assign, *core.Call, *core.Raw, *core.Fault:
		case *core.Var:
			found = found || s.Symbol.Type.Kind == types.Org
		default:
			found = true
		}
		return !found
	})
	return found
}

// cursorLoop is a loop over a pool of codes, which keeps a cursor that the pool knows of.
func (l *lowerer) cursorLoop(s *core.Loop) {
	l.program.Uses.Cursors = true
	l.blockAfter(&core.Block{Origin: s.Origin}, func() {
		cursor := ir.Addr(l.place(l.hidden("cursor", runtimeType("ceu_cursor"))))
		l.eval("ceu_cursor_open", cursor, ir.Addr(l.value(s.Range)))
		l.resource(&ir.Gate{Kind: debuginfo.ResourceGate, Label: "loop"}, func() { l.eval("ceu_cursor_close", cursor) })
		current, count := l.declare(s.Var), l.roundLimit(s.Max)
		l.repeat(s, s.Body, rounds{while: ir.Apply("ceu_cursor_has_next", cursor), first: func() {
			count()
			l.set(l.place(current), &ir.Cast{C: current.Type.C, X: ir.Apply("ceu_cursor_next", cursor)})
		}})
	})
}

// roundLimit returns what starts each round of a loop that may have at most so many.
func (l *lowerer) roundLimit(most syntax.Expr) func() {
	if most == nil {
		return func() {}
	}
	rounds, site := l.place(l.hidden("round", l.counterType(nil, most))), l.here()
	l.set(rounds, ir.Int(0))
	return func() {
		l.eval("CEU_CHECK", &ir.Binary{Op: "<", X: rounds, Y: l.constant(most)}, site, ir.Quote("the loop ran more often than its bound allows"))
		l.set(rounds, &ir.Binary{Op: "+", X: rounds, Y: ir.Int(1)})
	}
}
