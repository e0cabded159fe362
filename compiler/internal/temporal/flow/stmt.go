package flow

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// maxCount is the longest counted loop whose rounds are told apart.
const maxCount = 32

func (b *builder) statement(s syntax.Stmt) {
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
func doesSomething(s syntax.Stmt) bool {
	switch s := s.(type) {
	case *syntax.VarDecl:
		return s.Init != nil
	case *syntax.Await:
		return s.Event != nil
	}
	return true
}

// declaration deals with s if it never runs.
func (b *builder) declaration(s syntax.Stmt) bool {
	switch s := s.(type) {
	case *syntax.SafeDecl:
		if len(s.Others) == 0 {
			b.Rules.Safe[[2]string{s.Name.Text, ""}] = true
		}
		for _, other := range s.Others {
			b.Rules.Safe[[2]string{s.Name.Text, other.Text}] = true
		}
	case *syntax.EventDecl:
		b.declare(s.Name)
		return s.Init == nil
	case *syntax.NativeDecl, *syntax.NativeBlock, *syntax.ClassDecl, *syntax.DataDecl, *syntax.FuncDecl, *syntax.Nothing:
	default:
		return false
	}
	return true
}

// effect builds what s does.
func (b *builder) effect(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.VarDecl:
		b.variable(s)
	case *syntax.EventDecl:
		b.pos = s.Init.Pos()
		b.assign(s.Init)
	case *syntax.Assign:
		b.assign(s)
	case *syntax.CallStmt:
		b.read(s.Call)
	case *syntax.Block:
		b.block(s)
	case *syntax.If:
		b.flatten(func() { b.choice(s) })
	case *syntax.Loop:
		b.flatten(func() { b.loop(s) })
	case *syntax.Every:
		b.every(s)
	case *syntax.Break:
		b.jump(b.exits[b.info.Targets[s]])
	case *syntax.Continue:
		if e := b.exits[b.info.Targets[s]]; e != nil {
			b.jump(e.round)
		}
	case *syntax.Escape:
		b.escape(s)
	case *syntax.Return:
		b.read(s.Value)
	case *syntax.Await:
		b.await(s, nil)
	case *syntax.Emit:
		b.emit(s)
	case *syntax.Par:
		b.par(s)
	case *syntax.Watching:
		b.watching(s)
	default:
		b.rareEffect(s)
	}
}

func (b *builder) rareEffect(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Pause:
		b.approximate("a trail under pause/if may miss any event, and its timers may take any time")
		b.paused++
		b.block(s.Body)
		b.paused--
	case *syntax.Finalize:
		b.finalize(s)
	case *syntax.Spawn:
		b.spawn(s)
	case *syntax.DoOrg:
		b.doOrg(s)
	case *syntax.Kill:
		b.read(s.Value)
		b.add(Step)
		b.signal(b.lifeEvent(s.Org, killEvent))
	case *syntax.Traverse:
		b.traverse(s)
	case *syntax.Recurse:
		b.recurse(s)
	case *syntax.Async:
		b.async(s.Vars, s.Body, nil)
	case *syntax.Thread:
		b.async(s.Vars, s.Body, nil)
	case *syntax.Sync:
		b.block(s.Body)
	case *syntax.Atomic:
		b.block(s.Body)
	case *syntax.Interrupt:
		b.readAll(s.Args)
	case *syntax.Lua:
		b.readAll(s.Args)
		b.touch(b.access(Place{Kind: Native}, Call, "Lua", s))
	case *syntax.RawStmt:
		b.touch(b.access(Place{Kind: Native}, Call, inlineC, s))
	}
}

func (b *builder) assign(s *syntax.Assign) {
	if value, ok := s.Value.(syntax.Stmt); ok {
		b.pos = value.Pos() // where the debugger has it
	}
	switch value := s.Value.(type) {
	case syntax.Expr:
		if b.bind(s.Targets[0], value) {
			return
		}
		b.read(value)
	case *syntax.Await:
		b.await(value, s.Targets)
		return
	case *syntax.Async:
		b.async(value.Vars, value.Body, s)
	case *syntax.Thread:
		b.async(value.Vars, value.Body, s)
	case *syntax.Block, *syntax.If, *syntax.Loop, *syntax.Every, *syntax.Par, *syntax.Watching:
		b.exitable(s, s.Targets, func() { b.effect(value.(syntax.Stmt)) })
		return
	case syntax.Stmt:
		b.effect(value)
	}
	b.writeAll(s.Targets)
}

func (b *builder) escape(s *syntax.Escape) {
	b.read(s.Value)
	owner := b.info.Targets[s]
	e := b.exits[owner]
	if e == nil {
		b.halt()
		return
	}
	inner := b.scope
	b.scope = e.scope
	results, _ := b.summary(func() { b.writeAll(e.targets) })
	b.scope = inner
	if _, assigned := owner.(*syntax.Assign); !assigned {
		results = append(results, b.access(b.scope.result(e.region), Write, Result, s))
	}
	for i := range results {
		results[i].Pos = s.Pos()
	}
	b.touch(results...)
	b.jump(e)
}

func (b *builder) choice(s *syntax.If) {
	b.add(Step)
	b.read(s.Cond)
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

func (b *builder) loop(s *syntax.Loop) {
	b.add(Step)
	b.read(s.Range)
	b.declare(s.Var)
	count, known := b.constant(s.Range)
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
func (b *builder) round(loop syntax.Stmt, body *syntax.Block) {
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

func (b *builder) par(s *syntax.Par) {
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
func (b *builder) finish(s *syntax.Par, scope *Region) {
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

func (b *builder) watching(s *syntax.Watching) {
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
			b.gate(s.Event, false)
			emitted := b.tail != nil && b.tail.Wait == Internal
			b.writeAll(s.Vars)
			leave(emitted)
		})
		return []*Node{watcher, b.branch(fork, Branch, func() {
			b.block(s.Body)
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

func (b *builder) finalize(s *syntax.Finalize) {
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
	n.Cleanup, n.Scope = cleanup, b.blocks[b.info.Finalized[s]]
	if n.Scope == nil || !b.region.Within(n.Scope) {
		n.Scope = b.region
	}
	n.Scope.holds = true
}

// async awaits a block that runs between reactions. In dialect 0.1 it copies its variables when it
// starts, and what it does to C counts as happening then, as asyncs take turns in no set order.
func (b *builder) async(vars []*syntax.Name, body *syntax.Block, assign *syntax.Assign) {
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
