package cfg

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A builder appends nodes after tail, which is nil where no edge leads.
type builder struct {
	Graph
	info  *types.Info
	tail  *Node
	outer *Node
	depth int

	leaves    map[core.Stmt][]*Node // the jumps out of each statement
	continues map[core.Stmt][]*Node
}

// Build makes the graph of p, which may have errors.
func Build(p *core.Program) *Graph {
	b := &builder{info: p.Info, leaves: map[core.Stmt][]*Node{}, continues: map[core.Stmt][]*Node{}}
	b.body(p.Body, nil, p.Body)
	return &b.Graph
}

// add appends a node that tail and the others lead to.
func (b *builder) add(kind Kind, s core.Stmt, others ...*Node) *Node {
	n := &Node{Index: len(b.Nodes), Kind: kind, Stmt: s, Depth: b.depth, Outer: b.outer}
	if b.tail != nil {
		n.Preds = []*Node{b.tail}
	}
	for _, other := range others {
		if other != nil {
			n.Preds = append(n.Preds, other)
		}
	}
	b.Nodes, b.tail = append(b.Nodes, n), n
	return n
}

// body builds code that runs elsewhere than where it is written.
func (b *builder) body(owner core.Stmt, fields []*core.Var, body *core.Block) {
	tail, outer := b.tail, b.outer
	b.tail, b.outer = nil, nil
	b.depth++
	b.add(Entry, owner)
	for _, field := range fields {
		b.stmt(field)
	}
	b.block(body)
	b.add(FallOff, owner)
	b.add(Exit, owner, b.leaves[owner]...)
	b.depth--
	b.tail, b.outer = tail, outer
}

// block builds an optional block.
func (b *builder) block(block *core.Block) {
	if block != nil {
		b.stmt(block)
	}
}

// from builds an optional block after start, and returns its end.
func (b *builder) from(start *Node, block *core.Block) *Node {
	b.tail = start
	b.block(block)
	return b.tail
}

func (b *builder) stmt(s core.Stmt) {
	switch s := s.(type) {
	case nil:
	case *core.Class:
		b.body(s, s.Fields, s.Body)
	case *core.Func:
		if s.Body != nil {
			b.body(s, nil, s.Body)
		}
	default:
		if core.Runs(s) {
			begin := b.add(Begin, s)
			b.outer = begin
			b.inside(s, begin)
			b.outer, begin.Last = begin.Outer, b.tail
		}
	}
}

// inside builds what follows the Begin of s.
func (b *builder) inside(s core.Stmt, begin *Node) {
	switch s := s.(type) {
	case *core.Block:
		for _, inner := range s.Stmts {
			b.stmt(inner)
		}
		if b.tail != nil {
			b.add(Leave, s)
		}
	case *core.If:
		then := b.from(begin, s.Then)
		b.from(begin, s.Else)
		b.add(Merge, s, then)
	case *core.Loop:
		b.loop(s, begin)
	case *core.Valued:
		b.stmt(s.Body)
		b.add(FallOff, s)
		b.add(Merge, s, b.leaves[s]...)
	case *core.Jump:
		b.jump(s, begin)
	case *core.Await:
		b.await(s)
	case *core.Par:
		b.par(s, begin)
	case *core.Finalize:
		b.stmt(s.Stmt)
		armed := b.tail
		b.block(s.Body)
		b.tail = armed
	case *core.Var:
		b.block(s.Ctor)
		b.stmt(s.Init)
	case *core.Event:
		b.stmt(s.Init)
	case *core.Spawn:
		b.block(s.Ctor)
		b.add(Resume, s)
	case *core.Recurse:
		b.block(s.Ctor)
		b.add(Resume, s)
	case *core.Emit, *core.Kill, *core.Lua:
		b.add(Resume, s)
	case *core.Traverse:
		b.traverse(s)
	case *core.Async:
		b.detached(s, s.Body)
	case *core.Thread:
		b.detached(s, s.Body)
	case *core.Pause:
		b.block(s.Body)
	case *core.LuaState:
		b.block(s.Body)
	case *core.Sync:
		b.block(s.Body)
	case *core.Atomic:
		b.block(s.Body)
	case *core.Interrupt:
		b.body(s, nil, s.Body)
	case *core.Catch:
		b.catch(s, begin)
	case *core.Throw, *core.Fault:
		b.tail = nil
	case *core.Assign, *core.Call, *core.Raw:
	default:
		panic(syntax.Unexpected(s))
	}
}

// jump lets the path go on after one that is in error, as if it had waited, to spare what follows a warning.
func (b *builder) jump(s *core.Jump, begin *Node) {
	switch {
	case s.To == nil:
		b.add(Resume, s)
		return
	case s.Round:
		b.continues[s.To] = append(b.continues[s.To], begin)
	default:
		b.leaves[s.To] = append(b.leaves[s.To], begin)
	}
	b.tail = nil
}

func (b *builder) await(s *core.Await) {
	if s.Event == nil {
		b.tail = nil
		return
	}
	b.add(Resume, s)
	if s.Until != nil {
		b.add(Test, s)
	}
}

// catch may end at any point of its body, which is taken for a wait.
func (b *builder) catch(s *core.Catch, begin *Node) {
	ended := b.from(begin, s.Body)
	b.tail = begin
	b.add(Resume, s)
	b.add(Merge, s, ended)
}

// detached builds a body that runs between reactions, so that there is a wait on either side of it.
func (b *builder) detached(s core.Stmt, body *core.Block) {
	b.add(Resume, s)
	b.block(body)
	b.add(Resume, s)
}

func (b *builder) loop(s *core.Loop, begin *Node) {
	b.depth++
	round := b.add(Round, s)
	b.block(s.Body)
	end := b.add(RoundEnd, s, b.continues[s]...)
	round.Preds = append(round.Preds, end)
	b.depth--

	b.tail = nil
	exits := b.leaves[s]
	if s.Range != nil {
		exits = append(exits, end)
	}
	if s.Range != nil && b.maySkip(s) {
		exits = append(exits, begin)
	}
	b.add(Merge, s, exits...)
}

// maySkip reports whether a loop with a range may have no round at all.
func (b *builder) maySkip(s *core.Loop) bool {
	count, known := types.IntValue(s.Range)
	constant := b.info.IsConstant(s.Range)
	if s.Span != nil {
		count, known = s.Rounds()
		constant = constant && b.info.IsConstant(s.Span.From)
	}
	return !constant || known && count <= 0
}

func (b *builder) par(s *core.Par, begin *Node) {
	var ends []*Node
	start := begin
	for _, branch := range s.Branches {
		first := len(b.Nodes)
		ends = append(ends, b.from(start, branch))
		start = b.lastPlain(first)
	}
	b.tail = nil
	switch {
	case s.Kind == syntax.ParOr:
		b.add(Merge, s, ends...)
	case s.Kind == syntax.ParAnd && !slices.Contains(ends, nil):
		b.add(JoinAll, s, ends...)
	}
}

// lastPlain is the end of the declarations and assignments that the branch at first opens with.
// Those have surely run when the next branch starts.
func (b *builder) lastPlain(first int) *Node {
	last := b.Nodes[first]
	for _, n := range b.Nodes[first+1:] {
		switch n.Stmt.(type) {
		case *core.Var, *core.Assign, *core.Call:
			last = n
		default:
			return last
		}
	}
	return last
}

// traverse ends with its frame, or else with none, when there is no room for one.
func (b *builder) traverse(s *core.Traverse) {
	begin := b.tail
	for _, param := range s.Params {
		b.stmt(param)
	}
	b.block(s.Body)
	ended := b.add(Exit, s, b.leaves[s]...)
	b.tail = begin
	b.add(NoFrame, s)
	b.add(Resume, s, ended)
}
