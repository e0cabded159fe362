package lower

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

const tooManyRounds = "the loop ran more often than its bound allows"

// rounds are the parts of a loop around its body; each may be nil.
type rounds struct {
	while       ir.Expr
	first, last func()
}

func (l *lowerer) repeat(s core.Stmt, body *core.Block, r rounds) {
	done := l.newExit("break", &ir.Region{})
	done.next = l.newExit("continue", done.region)
	l.exits[s] = done
	site := l.site
	l.inRegion(done.region, func() {
		l.emit(&ir.Loop{Cond: r.while, Body: l.capture(func() {
			l.blockAfter(body, func() {
				if r.first != nil {
					r.first()
				}
			})
			l.emit(done.next.label)
			l.site = site
			if r.last != nil {
				r.last()
			}
			if l.async && !l.plain && (done.next.used || !l.endsInYield(body)) {
				l.yieldAsync()
			}
		})})
	})
	l.emit(done.label)
}

func (l *lowerer) loop(s *core.Loop) {
	l.step(s)
	visible := l.visible
	l.part(func() {
		for _, local := range s.Locals {
			v := l.declare(local)
			l.emit(&ir.Debug{Body: l.capture(func() { l.open(v) })})
		}
		switch {
		case s.Span != nil:
			l.spanLoop(s)
		case s.Range != nil && l.typeOf(s.Range).Value().Kind == types.Pool:
			l.poolLoop(s)
		default:
			l.countingLoop(s)
		}
	})
	l.visible = visible
}

func (l *lowerer) countingLoop(s *core.Loop) {
	if s.Var == nil && s.Range == nil && s.Max == nil {
		l.repeat(s, s.Body, rounds{})
		return
	}
	var r rounds
	while, countDown := l.loopLimit(s.Range)
	var v *ir.Var
	if s.Var != nil {
		v = l.declare(s.Var)
	} else {
		v = l.hidden("round", l.typ(ceuInt))
	}
	v.Type = l.counterType(s.Range, s.Max)
	counter := l.place(v)
	l.set(counter, ir.Int(0))
	r.while = while(counter)
	if s.Max != nil {
		within, site := &ir.Binary{Op: "<", X: counter, Y: l.constant(s.Max)}, l.here()
		r.first = func() { l.eval("CEU_CHECK", within, site, ir.Quote(tooManyRounds)) }
	}
	r.last = func() {
		l.set(counter, &ir.Binary{Op: "+", X: counter, Y: ir.Int(1)})
		countDown()
	}
	l.repeat(s, s.Body, r)
}

// poolLoop keeps its cursor on the next organism, so the body may end any of them.
func (l *lowerer) poolLoop(s *core.Loop) {
	if l.typeOf(s.Range).Value().Elem.IsInstance() && (s.Max != nil || mayChangePools(s.Body)) {
		l.cursorLoop(s)
		return
	}
	next := l.place(l.hidden("cursor", orgPointer))
	l.set(next, ir.Dot(l.value(s.Range), "first"))
	var current *ir.Var
	if s.Var != nil {
		current = l.declare(s.Var)
	}
	outer := l.cursors
	l.cursors = append(outer[:len(outer):len(outer)], next)
	l.repeat(s, s.Body, rounds{while: next, first: func() {
		if current != nil {
			l.set(l.place(current), &ir.Cast{C: current.Type.C, X: l.asClass(next, l.typeOf(s.Range).Value().Elem.Class, s.Var.Type.Elem.Class)})
		}
		l.set(next, ir.Dot(ir.Deref(next), "next"))
	}})
	l.cursors = outer
}
