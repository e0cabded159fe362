package flow

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// maxCount is the longest counted loop whose rounds are told apart.
const maxCount = 32

func (b *builder) statement(s core.Stmt) {
	if b.declaration(s) || b.tail == nil {
		return
	}
	b.pos, b.awaited = s.Pos(), source.Pos{}
	if b.summaries == 0 {
		b.called = nil
	}
	first := b.add(Step)
	if doesSomething(s) {
		b.Marks = append(b.Marks, Mark{first, b.mark})
		b.mark = first
	}
	b.effect(s)
}

// doesSomething reports whether anyone would miss s if it never ran.
func doesSomething(s core.Stmt) bool {
	switch s := s.(type) {
	case *core.Var:
		return s.Init != nil
	case *core.Await:
		return s.Event != nil && !s.Inner
	case *core.Fault:
		return !s.Inner
	}
	return true
}

// declaration deals with s if it never runs.
func (b *builder) declaration(s core.Stmt) bool {
	switch s := s.(type) {
	case *core.Safe:
		if len(s.Others) == 0 {
			b.Rules.Safe[[2]string{s.Name, ""}] = true
		}
		for _, other := range s.Others {
			b.Rules.Safe[[2]string{s.Name, other}] = true
		}
	case *core.Event:
		b.declare(s.Symbol)
	}
	return !core.Runs(s)
}

// effect builds what s does.
func (b *builder) effect(s core.Stmt) {
	if b.lockEffect(s) {
		return
	}
	switch s := s.(type) {
	case *core.Var:
		b.variable(s)
	case *core.Event:
		b.initial(s.Init)
	case *core.Assign:
		b.assign(s)
	case *core.Call:
		b.read(s.Call)
	case *core.Block:
		b.block(s)
	case *core.If:
		b.flatten(func() { b.choice(s) })
	case *core.Loop:
		b.flatten(func() { b.loop(s) })
	case *core.Valued:
		b.valued(s)
	case *core.Jump:
		b.jumpStmt(s)
	case *core.Await:
		b.await(s)
	case *core.Emit:
		b.emit(s)
		b.writeAll(s.Into)
	case *core.Par:
		b.par(s)
	default:
		b.rareEffect(s)
		b.writeAll(core.ResultsOf(s))
	}
}

func (b *builder) rareEffect(s core.Stmt) {
	switch s := s.(type) {
	case *core.Pause:
		b.approximate("a trail under pause/if may miss any event, and its timers may take any time")
		b.paused++
		b.block(s.Body)
		b.paused--
	case *core.Finalize:
		b.finalize(s)
	case *core.Spawn:
		b.spawn(s)
	case *core.Kill:
		b.read(s.Value)
		b.add(Step)
		b.signal(b.lifeEvent(s.Org, killEvent))
	case *core.Catch:
		b.catch(s)
	case *core.Throw:
		b.throw(s)
	case *core.Fault:
		b.halt()
	case *core.Traverse:
		b.traverse(s)
	case *core.Recurse:
		b.recurse(s)
	case *core.Async:
		b.async(s.Vars, s.Body, nil)
	case *core.Thread:
		b.async(s.Vars, s.Body, nil)
	case *core.LuaState:
		b.block(s.Body)
	case *core.Sync:
		b.block(s.Body)
	case *core.Atomic:
		b.block(s.Body)
	case *core.Interrupt:
		b.readAll(s.Args)
	case *core.Lua:
		b.readAll(s.Args)
		b.touch(b.access(Place{Kind: Native}, Call, "Lua", s))
	case *core.Raw:
		b.callC(inlineC, s, syntax.Inserted(s.Inserts), false)
	default:
		panic(syntax.Unexpected(s))
	}
}

// initial builds what gives a declaration its value.
func (b *builder) initial(init core.Stmt) {
	if init != nil {
		b.pos = init.Pos() // where the debugger has it
		b.effect(init)
	}
}

func (b *builder) assign(s *core.Assign) {
	if !b.bind(s.Target, s.Value) {
		b.read(s.Value)
		b.use(s.Target, Write)
	}
}

func (b *builder) valued(s *core.Valued) {
	b.pos = s.Body.Pos()
	if async, ok := s.Body.(*core.Async); ok {
		b.async(async.Vars, async.Body, s)
		b.use(s.Target, Write)
		return
	}
	b.exitable(s, []syntax.Expr{s.Target}, func() { b.effect(s.Body) })
}

func (b *builder) jumpStmt(s *core.Jump) {
	switch s.To.(type) {
	case *core.Func, *core.Interrupt: // a call is summed up with all that its body may touch
		b.read(s.Value)
	case *core.Loop:
		e := b.exits[s.To]
		if e != nil && s.Round {
			e = e.round
		}
		b.jump(e)
	default:
		b.escape(s)
	}
}

func (b *builder) escape(s *core.Jump) {
	b.read(s.Value)
	owner := s.To
	e := b.exits[owner]
	if e == nil {
		b.halt()
		return
	}
	inner := b.scope
	b.scope = e.scope
	results, _ := b.summary(func() { b.writeAll(e.targets) })
	b.scope = inner
	if _, assigned := owner.(*core.Valued); !assigned {
		results = append(results, b.access(b.scope.result(e.region), Write, Result, s))
	}
	for i := range results {
		results[i].Pos = s.Pos()
	}
	b.touch(results...)
	b.jump(e)
}

func (b *builder) choice(s *core.If) {
	b.add(Step)
	b.read(s.Cond)
	if s.Keyword == "kill" { // killing what has ended does nothing anyway
		b.block(s.Then)
		return
	}
	if value, ok := b.constant(s.Cond); ok {
		if value != 0 {
			b.block(s.Then)
		} else {
			b.block(s.Else)
		}
		return
	}
	choice := b.add(Choose)
	b.block(s.Then)
	then := b.tail
	b.otherwise(choice)
	b.block(s.Else)
	b.merge(then)
}

func (b *builder) loop(s *core.Loop) {
	b.add(Step)
	b.read(s.Range)
	b.declare(s.Var)
	for _, local := range s.Locals {
		b.declare(local)
	}
	count, known := b.constant(s.Range)
	if s.Span != nil {
		b.readAll([]syntax.Expr{s.Span.From, s.Span.Step})
		b.use(s.Span.Counter, Write)
		count, known = s.Rounds()
	}
	if known && count <= 0 {
		return
	}
	b.exitable(s, nil, func() {
		var test *Node
		switch {
		case s.Range == nil:
		case !known:
			test = b.add(Choose)
		case count <= maxCount:
			test = b.add(Count)
			test.Limit = int(count)
		}
		top := test
		if test == nil {
			top = b.add(Step)
		}
		b.round(s, s.Body)
		if known && test == nil && b.tail != nil {
			test = b.add(Choose)
		}
		if top.Op == Count && onlyChooses(b.Nodes[top.ID:]) {
			top.Op = Choose
		}
		b.again(top, top.Op == Count)
		if test != nil {
			b.otherwise(test)
			b.jump(b.exits[s])
		}
	})
}

// onlyChooses reports whether nodes branch but never wait, so that to count their rounds would only multiply the choices.
func onlyChooses(nodes []*Node) bool {
	has := func(op Op) bool { return slices.ContainsFunc(nodes, func(n *Node) bool { return n.Op == op }) }
	return has(Choose) && !has(Await)
}

// round builds the body of a loop, which `continue` leaves.
func (b *builder) round(loop core.Stmt, body *core.Block) {
	round := &exit{region: b.newRegion(b.region)}
	b.exits[loop].round = round
	b.loops++
	b.inside(round.region, func() { b.block(body) })
	b.loops--
	b.merge(round.leaves...)
}

// again goes back to top. A loop that counts needs no guard against spinning.
func (b *builder) again(top *Node, counts bool) {
	if b.tail == nil {
		return
	}
	op := Again
	if counts {
		op = Step
	}
	b.add(op).Next = top
	b.tail = nil
}

func (b *builder) par(s *core.Par) {
	if s.Watcher != nil {
		b.watching(s)
		return
	}
	b.fork(func(fork *Node) (ends []*Node) {
		for _, body := range s.Branches {
			if b.touches == nil && b.full() {
				return nil
			}
			ends = append(ends, b.branch(fork, Branch, func() {
				b.pos = body.Pos()
				b.region.Pos = b.pos
				b.block(body)
				b.pos = body.Close
				b.finish(s, fork.Scope)
			}))
		}
		if s.Kind == syntax.ParAnd && slices.Contains(ends, nil) {
			return nil
		}
		return ends
	})
}

// finish ends a branch of s.
func (b *builder) finish(s *core.Par, scope *Region) {
	switch {
	case b.tail == nil:
	case s.Kind == syntax.ParOr:
		n := b.add(Leave)
		n.Scope, n.Races = scope, true
	case s.Kind == syntax.ParAnd:
		n := b.add(Join)
		n.Scope, n.Limit = scope, len(s.Branches)
	default:
		b.halt()
	}
}

func (b *builder) watching(s *core.Par) {
	if b.touches == nil && b.full() {
		b.halt()
		return
	}
	b.fork(func(fork *Node) []*Node {
		leave := func(races bool) {
			if b.tail != nil {
				n := b.add(Leave)
				n.Scope, n.Races = fork.Scope, races
			}
		}
		watcher := b.branch(fork, Watcher, func() {
			b.gate(s.Watcher.Event, false)
			emitted := b.tail != nil && b.tail.Wait == Internal
			b.writeAll(s.Watcher.Into)
			leave(emitted)
		})
		return []*Node{watcher, b.branch(fork, Branch, func() {
			b.block(s.Branches[1])
			leave(false)
		})}
	})
}

// fork builds a parallel composition, which goes on from the nodes that branches returns.
func (b *builder) fork(branches func(fork *Node) []*Node) {
	fork := b.add(Fork)
	fork.Scope = b.newRegion(b.region)
	highest := b.topSlot
	b.topSlot = b.region.Trail.Slot
	ends := branches(fork)
	b.topSlot = max(b.topSlot, highest)
	b.tail = nil
	b.merge(ends...)
}

// branch adds a trail to fork and returns its last node, if it has an end.
func (b *builder) branch(fork *Node, kind RegionKind, build func()) *Node {
	b.inside(b.newTrail(kind, fork.Scope), func() {
		if len(fork.Branches) > 0 {
			b.topSlot++
			b.region.Slot = b.topSlot
		}
		b.tail = b.node(Step)
		fork.Branches = append(fork.Branches, b.tail)
		build()
	})
	return b.tail
}

func (b *builder) finalize(s *core.Finalize) {
	if s.Stmt != nil {
		b.pos = s.Stmt.Pos()
		b.effect(s.Stmt)
	}
	if b.tail == nil {
		return
	}
	cleanup, _ := b.summary(func() { b.block(s.Body) })
	if b.summaries > 0 {
		b.touch(cleanup...)
		return
	}
	n := b.add(Defer)
	n.Cleanup, n.Scope = cleanup, b.blocks[s.Owner]
	if n.Scope == nil || !b.region.Within(n.Scope) {
		n.Scope = b.region
	}
	n.Scope.holds = true
}

// async awaits a block that runs between reactions. In dialect 0.1 it copies its variables when it
// starts, and what it does to C counts as happening then, as asyncs take turns in no set order.
func (b *builder) async(vars []*syntax.Name, body *core.Block, assign *core.Valued) {
	hidden := b.hidden
	b.hidden = true
	inner, ends := b.summary(func() {
		if assign == nil {
			b.block(body)
		} else {
			b.exitable(assign, nil, func() { b.block(body) })
		}
	})
	b.hidden = hidden
	if b.dialect.Has(dialect.AsyncsCopy) && b.touches == nil {
		for _, a := range inner {
			if a.Statement, a.OnWake = b.pos, false; a.Kind == Native {
				b.touch(a)
			}
		}
		for _, v := range vars {
			b.read(v)
		}
	}
	g := Node{Wait: Async, Label: "async"}
	if !ends {
		g.Wait = Forever
	}
	b.open(g)
}
