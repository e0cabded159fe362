package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// A scope is a block, or anything else that a jump may have to undo.
type scope struct {
	outer  *scope
	block  *core.Block
	memory *ir.Memory
	plain  bool
	depth  int

	holds      bool // trails or resources may be in slots of its region
	parallel   bool // it is a branch
	finalizers []*ir.Gate
	cleanups   []func() // what plain code must undo, in the order it was done
}

// An exit is where a break, continue, escape or return goes.
type exit struct {
	label  *ir.Label
	region *ir.Region // nil when the code at the label clears up
	scope  *scope     // the innermost that is not left
	store  func(value syntax.Expr)
	next   *exit // of a loop: where continue goes
	used   bool
}

func (l *lowerer) push(block *core.Block) *scope {
	s := &scope{outer: l.scope, block: block, memory: l.memory, plain: l.plain, holds: l.finalized[block]}
	if s.outer != nil {
		s.depth = s.outer.depth + 1
	}
	l.scope = s
	return s
}

// inRegion runs lower and notes in r the slots that it uses.
func (l *lowerer) inRegion(r *ir.Region, lower func()) {
	top, gates := l.top, len(l.unit.Gates)
	r.From, l.top = l.slot, l.slot+1
	lower()
	r.To, r.Gates = l.top, slices.Clip(l.unit.Gates[gates:])
	l.slot, l.top = r.From, max(top, r.To)
}

// takeSlot gives the trail's slot to something that stands before the rest of the block.
func (l *lowerer) takeSlot() {
	l.slot++
	l.top = max(l.top, l.slot+1)
	l.scope.holds = true
}

func (l *lowerer) block(b *core.Block) {
	if b != nil {
		l.blockAfter(b, func() {})
	}
}

// blockAfter lowers a block that starts with what first emits.
func (l *lowerer) blockAfter(b *core.Block, first func()) {
	region, visible := &ir.Region{}, l.visible
	var s *scope
	l.part(func() {
		l.inRegion(region, func() {
			s = l.push(b)
			first()
			l.expire(b)
			l.statements(b.Stmts)
			l.pop()
		})
	})
	if s.holds && !l.plain {
		kind := "end"
		if b.Keyword == "catch" { // it has no end of its own: an exception leaves it
			kind = b.Keyword
		}
		l.abort(region, l.newSite(endOf(b), kind))
	}
	l.visible = visible
}

func endOf(b *core.Block) source.Pos {
	if b.Close.IsValid() {
		return b.Close
	}
	return b.Pos()
}

// pop ends a scope. Its finalizers get the slots after everything nested, the last one first,
// because a region is cleared from left to right.
func (l *lowerer) pop() {
	s := l.scope
	l.cleanUp(s)
	for _, gate := range slices.Backward(s.finalizers) {
		gate.Slot = l.top
		l.top++
	}
	l.scope = s.outer
}

func (l *lowerer) cleanUp(s *scope) {
	for _, cleanup := range slices.Backward(s.cleanups) {
		cleanup()
	}
}

// gate completes g as a gate of the current trail and statement.
func (l *lowerer) gate(g *ir.Gate) *ir.Gate {
	g.Unit, g.Slot, g.Site, g.Pause = l.unit, l.slot, l.site, l.pause
	l.unit.Gates = append(l.unit.Gates, g)
	return g
}

// resource arranges for release to run when the current block ends, however it ends.
func (l *lowerer) resource(g *ir.Gate, release func()) {
	if l.plain {
		l.program.Uses.LateNotices = l.program.Uses.LateNotices || g.Nodes || g.Owns != nil
		l.scope.cleanups = append(l.scope.cleanups, release)
		return
	}
	l.emit(&ir.Open{Gate: l.gate(g)})
	g.Release = l.capture(release)
	l.takeSlot()
}

// cause is the site that a release blames.
func (l *lowerer) cause() ir.Expr {
	if l.plain {
		return l.here()
	}
	return ir.Cause
}

// suspend wraps ops that may run other trails.
func (l *lowerer) suspend(body ...ir.Op) *ir.Suspend {
	return &ir.Suspend{Gate: l.gate(&ir.Gate{Kind: debuginfo.CallGate}), Body: body, Cursors: l.cursors}
}

// nested emits ops that may run other trails. Plain code has no slot to stand in, and just goes on.
func (l *lowerer) nested(body ...ir.Op) {
	if l.plain {
		l.emit(body...)
		if l.release && l.program.Uses.Backwards {
			l.program.Uses.Overtaking = true
			l.haltIfOvertaken()
		}
		return
	}
	l.emit(l.suspend(body...))
}

func (l *lowerer) haltIfOvertaken() { l.when(ir.Overtaken, func() { l.emit(&ir.Halt{}) }) }

// notify wakes those who watch what the statement freed.
func (l *lowerer) notify() {
	if l.plain {
		l.program.Uses.LateNotices = true
		return
	}
	l.nested(&ir.Notify{Site: l.site})
}

func (l *lowerer) abort(r *ir.Region, site *ir.Site) {
	slot := l.slot
	l.slot, l.site = r.From, site
	l.emit(&ir.Abort{Region: r, Site: site, Notify: l.suspend(&ir.Notify{Site: site})})
	l.slot = slot
}

func (l *lowerer) newExit(name string, region *ir.Region) *exit {
	return &exit{label: l.newLabel(name), region: region, scope: l.scope}
}

// jump leaves every scope up to the exit's.
func (l *lowerer) jump(to *exit) {
	site, holds, parallel := l.site, false, false
	for s := l.scope; s != to.scope && s != nil; s = s.outer {
		l.cleanUp(s)
		holds, parallel = holds || s.holds && !s.plain, parallel || s.parallel
	}
	l.site = site
	if parallel {
		l.awaitJoin(to.scope)
	}
	if holds && to.region != nil {
		l.abort(to.region, site)
	}
	to.used = true
	l.emit(&ir.Goto{To: to.label})
}

func (l *lowerer) jumpStmt(s *core.Jump) {
	l.step(s)
	to := l.exits[s.To]
	if s.Round {
		to = to.next
	}
	if s.Value != nil {
		to.store(s.Value)
	}
	l.jump(to)
}

func (l *lowerer) valued(s *core.Valued) {
	to := l.newExit("escape", &ir.Region{})
	to.store = func(value syntax.Expr) { l.assign(s.Target, value) }
	l.exits[s] = to
	l.inRegion(to.region, func() { l.statement(s.Body) })
	l.emit(to.label)
}

// guarded lowers a body that cannot suspend, with leave to run at each of its exits.
func (l *lowerer) guarded(body *core.Block, leave string) {
	plain := l.plain
	l.plain = true
	l.blockAfter(body, func() { l.scope.cleanups = append(l.scope.cleanups, func() { l.eval(leave) }) })
	l.plain = plain
}
