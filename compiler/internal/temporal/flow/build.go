package flow

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// These bound the graph. Copies of classes and functions can grow exponentially with their nesting,
// and the analysis keeps a set of trails for each trail.
const (
	maxSize   = 500_000 // nodes and accesses
	maxDepth  = 4_000
	maxTrails = 10_000
)

// full reports whether the graph is too large to take another organism, frame, call or branch.
func (b *builder) full() bool {
	b.Truncated = b.Truncated || b.size > maxSize || b.region.Depth > maxDepth || len(b.Trails) >= maxTrails
	return b.Truncated
}

// A builder appends nodes after tail, which is nil where control cannot get.
type builder struct {
	*Graph
	info    *types.Info
	classes map[*types.Class]*core.Class
	funcs   map[*types.Symbol]*core.Func
	dialect dialect.Dialect
	fold    bool
	topSlot int // the highest that the current branch has taken
	size    int

	tail    *Node
	region  *Region
	pos     source.Pos // of the statement being built
	awaited source.Pos // the same, once it has had its gate
	mark    *Node      // of the statement before it, or else around it

	main     *instance
	scope    *scope
	building *instance // what `this` means in a constructor
	exits    map[core.Stmt]*exit
	blocks   map[*core.Block]*Region
	inputs   map[string]*InputEvent
	generic  map[*types.Class]*instance
	catches  []catcher // around the statement, innermost last

	active    map[syntax.Node]int // the classes and traverses that are being copied
	called    map[callee]bool     // the functions that the current statement has reached
	loops     int                 // around the statement
	paused    int
	summaries int
	hidden    bool // new variables are private
	emitsBoot bool // the program emits the start input itself

	// Set by Touches alone.
	touches map[source.Pos][]automaton.Touch
}

// An exit is where break, continue or escape lead.
type exit struct {
	region  *Region
	leaves  []*Node
	targets []syntax.Expr // what an escape assigns
	scope   *scope        // where they are written
	round   *exit         // of a loop, the end of its body
}

// Build makes the graph of a program without errors. With fold, constant conditions, counts and
// durations are taken at their value; without, they are as unknown as any other expression.
func Build(prog *core.Program, fold bool) *Graph {
	b := newBuilder(prog, fold)
	b.program(prog)
	if b.emitsBoot {
		b.Start = ""
	}
	return b.Graph
}

func newBuilder(prog *core.Program, fold bool) *builder {
	d := prog.Dialect
	rules := Rules{Strict: d.Has(dialect.RequiredDeterminism), Queued: d.Has(dialect.QueuedTrails), Safe: map[[2]string]bool{}}
	rules.PinsCommute = d.Has(dialect.Modern)
	rules.Marked = d.Has(dialect.FreshAwaits)
	return &builder{
		Graph: &Graph{Rules: rules, Loose: map[string]bool{}},
		info:  prog.Info, classes: prog.Classes, funcs: prog.Funcs, dialect: d, fold: fold,
		exits:   map[core.Stmt]*exit{},
		blocks:  map[*core.Block]*Region{},
		inputs:  map[string]*InputEvent{},
		active:  map[syntax.Node]int{},
		generic: map[*types.Class]*instance{},
	}
}

func (b *builder) program(prog *core.Program) {
	b.pos = prog.Body.Pos()
	b.region = b.newTrail(Branch, nil)
	b.main = b.newInstance(b.info.Main, b.region)
	b.scope = b.main.scope
	b.tail = b.node(Step)
	b.exitable(prog.Body, nil, func() {
		b.block(prog.Body)
		b.jump(b.exits[prog.Body])
	})
	b.halt()
}

// node makes a node that nothing leads to yet.
func (b *builder) node(op Op) *Node {
	n := &Node{ID: len(b.Nodes), Op: op, Pos: b.pos, Region: b.region}
	b.Nodes, b.size = append(b.Nodes, n), b.size+1
	return n
}

// add appends a node.
func (b *builder) add(op Op) *Node {
	n := b.node(op)
	if b.tail != nil {
		b.tail.Next = n
	}
	b.tail = n
	return n
}

func (b *builder) halt() {
	if b.tail != nil {
		b.add(Halt)
		b.tail = nil
	}
}

// merge goes on from all of ends, and from tail.
func (b *builder) merge(ends ...*Node) {
	ends = slices.DeleteFunc(append(ends, b.tail), func(n *Node) bool { return n == nil })
	if b.tail = nil; len(ends) == 0 {
		return
	}
	n := b.add(Step)
	for _, end := range ends {
		end.Next = n
	}
}

// otherwise goes on from the second way out of a Choose or a Count.
func (b *builder) otherwise(n *Node) {
	b.tail = b.node(Step)
	n.Alt = b.tail
}

// optional builds code that may or may not run.
func (b *builder) optional(build func()) {
	choice := b.add(Choose)
	build()
	taken := b.tail
	b.otherwise(choice)
	b.merge(taken)
}

func (b *builder) newRegion(parent *Region) *Region {
	r := &Region{Parent: parent, Pos: b.pos, first: len(b.Nodes)}
	if parent != nil {
		r.Depth, r.Trail = parent.Depth+1, parent.Trail
		b.Depth = max(b.Depth, r.Depth)
	}
	return r
}

func (b *builder) newTrail(kind RegionKind, parent *Region) *Region {
	r := b.newRegion(parent)
	r.Kind, r.Trail, r.Index = kind, r, len(b.Trails)
	if b.region != nil {
		r.Starter, r.Slot = b.region.Trail, b.region.Trail.Slot
	}
	b.Trails = append(b.Trails, r)
	return r
}

// inside builds code in region r.
func (b *builder) inside(r *Region, build func()) {
	outer, pos := b.region, b.pos
	b.region = r
	build()
	b.region, b.pos = outer, pos
}

func (b *builder) block(block *core.Block) {
	if block == nil {
		return
	}
	r, mark := b.newRegion(b.region), b.mark
	outer := b.blocks[block]
	b.blocks[block] = r
	b.inside(r, func() {
		for _, s := range block.Stmts {
			b.statement(s)
		}
		if r.holds && b.tail != nil {
			b.pos = block.Close
			b.add(Leave).Scope = r
			if r.lock != nil {
				b.signal(*r.lock)
			}
		}
	})
	b.blocks[block], b.mark = outer, mark
}

// exitable builds code, in a region of its own, that jumps to the exit of owner leave.
func (b *builder) exitable(owner core.Stmt, targets []syntax.Expr, build func()) {
	e := &exit{region: b.newRegion(b.region), targets: targets, scope: b.scope}
	outer := b.exits[owner]
	b.exits[owner] = e
	b.inside(e.region, build)
	b.exits[owner] = outer
	b.merge(e.leaves...)
}

// jump leaves by e. It races when it aborts trails on its way.
func (b *builder) jump(e *exit) {
	if b.tail == nil || e == nil {
		b.halt()
		return
	}
	n := b.add(Leave)
	n.Scope, n.Races = e.region, !e.region.Within(b.region.Trail)
	e.leaves = append(e.leaves, n)
	b.tail = nil
}

// flatten builds code and, if it opens and closes no gates, turns it into a straight line of all
// its accesses. That spares the analysis a choice for most conditions and loops.
func (b *builder) flatten(build func()) {
	first, marks := len(b.Nodes), len(b.Marks)
	build()
	nodes, varies := b.Nodes[first:], false
	for _, n := range nodes {
		if n.Op > Again && (n.Op != Leave || n.Scope.first < first) {
			return
		}
		varies = varies || n.Op == Choose
	}
	if b.tail == nil || len(nodes) == 0 {
		return
	}
	line := nodes[0]
	for _, n := range nodes[1:] {
		for _, a := range n.Accesses {
			a.Maybe = a.Maybe || varies
			line.Accesses = append(line.Accesses, a)
		}
	}
	line.Op, line.Next, line.Alt, line.Region = Step, nil, nil, b.region
	b.Nodes, b.Marks, b.tail = b.Nodes[:first+1], b.Marks[:marks], line
}

// summary builds code aside and returns what it touches, and whether it can end.
func (b *builder) summary(build func()) (accesses []Access, ends bool) {
	tail, pos, first, marks, trails := b.tail, b.pos, len(b.Nodes), len(b.Marks), len(b.Trails)
	b.summaries++
	b.tail = b.node(Step)
	build()
	b.summaries--
	varies := false
	for _, n := range b.Nodes[first:] {
		varies = varies || n.Op == Choose
		if n.Op == Emit {
			b.Loose[n.Event.Key()] = true
		}
		for _, a := range n.Accesses {
			a.Maybe = a.Maybe || varies
			accesses = append(accesses, a)
		}
	}
	ends = b.tail != nil
	b.tail, b.pos = tail, pos
	b.Nodes, b.Marks, b.Trails = b.Nodes[:first], b.Marks[:marks], b.Trails[:trails]
	return accesses, ends
}

// touch adds accesses at the current point.
func (b *builder) touch(accesses ...Access) {
	if b.tail == nil || len(accesses) == 0 {
		return
	}
	if b.tail.Op != Step || b.tail.Region != b.region {
		b.add(Step)
	}
	b.tail.Accesses, b.size = append(b.tail.Accesses, accesses...), b.size+len(accesses)
	if b.touches != nil {
		for _, a := range accesses {
			b.record(a)
		}
	}
}

// inWordsOfCodes puts an approximation in the words of the dialects that have no classes.
var inWordsOfCodes = strings.NewReplacer("an organism", "an instance", "organism", "instance", "class", "code", "function", "code/tight")

func (b *builder) approximate(what string) {
	if b.dialect.Has(dialect.NestedCodes) {
		what = inWordsOfCodes.Replace(what)
	}
	if !slices.Contains(b.Approximations, what) {
		b.Approximations = append(b.Approximations, what)
	}
}
