package lower

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// par lays the branches out side by side, in slots and in memory.
func (l *lowerer) par(s *core.Par) {
	kind, branches := s.Kind, s.Branches
	site, trail, outer := l.step(s), l.trail, l.scope
	region, joined, par := &ir.Region{}, l.newLabel("join"), &ir.Par{}
	l.part(func() {
		l.memory.Parallel = true
		var finished ir.Expr
		if kind == syntax.ParAnd {
			finished = l.place(l.hidden("finished", counterType(len(branches))))
			l.set(finished, ir.Int(0))
		}
		l.inRegion(region, func() {
			for i, b := range branches {
				l.trail = &ir.Trail{ID: len(l.program.Trails), Parent: trail, Site: site, Branch: i, Pos: b.Pos()}
				l.program.Trails = append(l.program.Trails, l.trail)
				var lowered ir.Branch
				if i > 0 {
					l.slot = l.top
					l.newSite(b.Pos(), "with")
					lowered.Start = l.gate(&ir.Gate{Kind: debuginfo.StartGate})
				}
				lowered.Body = l.capture(func() {
					l.branchBody(b)
					l.newSite(endOf(b), "end")
					l.endBranch(kind, finished, len(branches), outer, joined)
				})
				par.Branches = append(par.Branches, lowered)
			}
		})
	})
	l.trail = trail
	l.emit(par, joined)
	switch kind {
	case syntax.ParOr:
		l.abort(region, site)
	case syntax.ParAnd:
		l.emit(&ir.Debug{Body: []ir.Op{&ir.Abort{Region: region, Site: site, Empty: true}}})
	case syntax.ParNever:
	}
}

func counterType(most int) *ir.Type {
	if most < 256 {
		return byteType
	}
	return intType
}

func (l *lowerer) branchBody(b *core.Block) {
	l.part(func() {
		l.inRegion(&ir.Region{}, func() {
			s := l.push(nil)
			s.holds, s.parallel = true, true
			l.block(b)
			l.pop()
		})
	})
}

func (l *lowerer) endBranch(kind syntax.ParKind, finished ir.Expr, count int, outer *scope, joined *ir.Label) {
	switch kind {
	case syntax.ParOr:
		l.awaitJoin(outer)
		l.emit(&ir.Goto{To: joined})
		return
	case syntax.ParAnd:
		l.set(finished, &ir.Binary{Op: "+", X: finished, Y: ir.Int(1)})
		l.when(&ir.Binary{Op: "==", X: finished, Y: ir.Int(count)}, func() { l.emit(&ir.Goto{To: joined}) })
		l.emit(&ir.Open{Gate: l.gate(&ir.Gate{Kind: debuginfo.JoinGate, Label: "the other branches"})})
	case syntax.ParNever:
	}
	l.emit(&ir.Halt{})
}

// awaitJoin lets the other woken trails run before they are aborted, as dialect 0.1 does.
func (l *lowerer) awaitJoin(outside *scope) {
	if !l.program.Uses.Queue {
		return
	}
	depth := 0
	if outside != nil {
		depth = outside.depth + 1
	}
	l.enqueue("its turn to join", &ir.Binary{Op: "+", X: ir.Text("CEU_RANK_JOIN"), Y: ir.Int(depth)})
}

func (l *lowerer) enqueue(label string, rank ir.Expr) {
	gate := l.gate(&ir.Gate{Kind: debuginfo.QueuedGate, Label: label})
	l.emit(&ir.Enqueue{Gate: gate, Rank: rank}, &ir.Halt{}, &ir.Resume{Gate: gate})
}

func (l *lowerer) pauseIf(s *core.Pause) {
	l.step(s)
	outer := l.pause
	l.blockAfter(s.Body, func() {
		gate := &ir.Gate{Kind: debuginfo.PauseGate, Label: syntax.Describe(s.Event), Eager: true}
		gate.Var = l.hidden("paused", boolType)
		l.set(l.place(gate.Var), ir.Text("false"))
		l.listen(gate, s.Event)
		l.resource(gate, func() {})
		l.pause = gate
	})
	l.pause = outer
}
