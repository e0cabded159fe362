package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// A scope is a block, or anything else that a jump may have to undo.
type scope struct {
	outer  *scope
	block  *syntax.Block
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

func (l *lowerer) push(block *syntax.Block) *scope {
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

func (l *lowerer) block(b *syntax.Block) {
	if b != nil {
		l.blockAfter(b, func() {})
	}
}

// blockAfter lowers a block that starts with what first emits.
func (l *lowerer) blockAfter(b *syntax.Block, first func()) {
	region, visible := &ir.Region{}, l.visible
	var s *scope
	l.part(func() {
		l.inRegion(region, func() {
			s = l.push(b)
			first()
			l.statements(b.Stmts)
			l.pop()
		})
	})
	if s.holds && !l.plain {
		l.abort(region, l.newSite(endOf(b), "end"))
	}
	l.visible = visible
}

func endOf(b *syntax.Block) source.Pos {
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
		return
	}
	l.emit(l.suspend(body...))
}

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

func (l *lowerer) escape(s *syntax.Escape) {
	l.step(s, "escape")
	to := l.exits[l.info.Targets[s]]
	if s.Value != nil {
		to.store(s.Value)
	}
	l.jump(to)
}

// valueOf lowers a statement that `escape` leaves with the assignment's value.
func (l *lowerer) valueOf(a *syntax.Assign, s syntax.Stmt) {
	to := l.newExit("escape", &ir.Region{})
	to.store = func(value syntax.Expr) { l.assign(a.Targets[0], value) }
	l.exits[a] = to
	l.inRegion(to.region, func() { l.statement(s) })
	l.emit(to.label)
}

// pinned finds the variables that a finalizer reads after their own block has ended, because it
// belongs to an outer one. They keep their memory to themselves.
func pinned(info *types.Info) map[*types.Symbol]bool {
	symbols := map[*types.Symbol]bool{}
	for finalize, owner := range info.Finalized {
		if finalize.Stmt == nil || slices.Contains(owner.Stmts, syntax.Stmt(finalize)) {
			continue
		}
		syntax.Inspect(finalize.Body, func(n syntax.Node) bool {
			if name, ok := n.(*syntax.Name); ok {
				symbols[info.Symbols[name]] = true
			}
			return true
		})
	}
	return symbols
}

func (l *lowerer) finalize(s *syntax.Finalize) {
	if s.Stmt != nil {
		l.statement(s.Stmt)
		l.newSite(s.Pos(), "finalize")
	} else {
		l.step(s, "finalize")
	}
	owner := l.scope
	for at := l.scope; at != nil; at = at.outer {
		if at.block == l.info.Finalized[s] && at.plain == l.plain {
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
	gate := l.gate(&ir.Gate{Kind: debuginfo.FinalizeGate, Label: "finalize"})
	gate.Release = l.capture(body)
	owner.finalizers, owner.holds = append(owner.finalizers, gate), true
	l.emit(&ir.Open{Gate: gate})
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

// guarded lowers a body that cannot suspend, with leave to run at each of its exits.
func (l *lowerer) guarded(body *syntax.Block, leave string) {
	plain := l.plain
	l.plain = true
	l.blockAfter(body, func() { l.scope.cleanups = append(l.scope.cleanups, func() { l.eval(leave) }) })
	l.plain = plain
}
