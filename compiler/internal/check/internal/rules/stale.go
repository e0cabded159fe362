package rules

// Stale pointers: a pointer is good only until other trails get to run.
//
// A use is stale when some path of the graph leads to it from a yield without setting the pointer
// again, unless an enclosing `watching` would have aborted it. For each pointer the pass goes back
// from its uses as far as the assignments and yields, and then carries the latest yield forwards
// over just those nodes. A yield in an earlier round of a loop counts as one at the start of this round.

import (
	"cmp"
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/cfg"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// maxSteps ends the searches in a program with thousands of pointers that each stay in doubt over thousands of statements.
const maxSteps = 5_000_000

// A pointer is a variable that may hold one, with the nodes that concern it, in order.
type pointer struct {
	sym      *types.Symbol
	sets     []*cfg.Node
	assigned []*cfg.Node // those of sets that are assignments
	uses     []pointerUse
	declared int  // the index of its declaration
	resource bool // a finalizer keeps it valid
}

type pointerUse struct {
	node *cfg.Node
	expr syntax.Expr
}

type stalePointers struct {
	*program
	pointers map[*types.Symbol]*pointer
	inOrder  []*pointer

	// lastYield has, by node, the index of the latest yield up to there, or of the start of a loop that has one.
	lastYield []int

	steps int // of all searches

	node   *cfg.Node
	bodies []pointerBody // around the node, innermost last
}

// A pointerBody is a class, a function or a handler.
type pointerBody struct {
	inClass bool
	known   map[*types.Symbol]bool // the fields that it has set or used
}

func checkStalePointers(p *program, graph *cfg.Graph) {
	s := &stalePointers{program: p, pointers: map[*types.Symbol]*pointer{}}
	for _, n := range graph.Nodes {
		s.gather(n)
	}
	if len(s.inOrder) > 0 {
		s.findYields(graph)
	}
	for _, ptr := range s.inOrder {
		s.judge(ptr)
	}
}

// yields reports whether other trails have just run at n.
func (s *stalePointers) yields(n *cfg.Node) bool {
	if n.Kind != cfg.Resume {
		return false
	}
	switch stmt := n.Stmt.(type) {
	case *core.Emit:
		return s.isEvent(stmt.Event, syntax.Internal)
	case *core.Traverse, *core.Recurse:
		return s.has(dialect.DistrustedPointers)
	case *core.Lua, *core.Jump:
		return false
	}
	return true
}

func (s *stalePointers) findYields(graph *cfg.Graph) {
	s.lastYield = make([]int, len(graph.Nodes))
	next := len(graph.Nodes) // the first yield from here on
	for _, n := range slices.Backward(graph.Nodes) {
		if s.yields(n) {
			next = n.Index
		}
		if next == n.Index || n.Kind == cfg.Round && next < n.Preds[len(n.Preds)-1].Index {
			s.lastYield[n.Index] = n.Index
		}
	}
	for i := 1; i < len(s.lastYield); i++ {
		s.lastYield[i] = max(s.lastYield[i], s.lastYield[i-1])
	}
}

func (s *stalePointers) judge(ptr *pointer) {
	uses := slices.DeleteFunc(ptr.uses, func(u pointerUse) bool {
		return ptr.resource || s.isJustSet(ptr, u.node) || s.isWatched(ptr.sym, u.node)
	})
	if len(uses) == 0 || s.steps > maxSteps+len(s.lastYield) {
		return
	}
	stale := s.staleAfter(ptr, uses)
	reported := map[*cfg.Node]bool{}
	for _, use := range uses {
		if yield := s.staleBefore(use.node, stale); yield != nil && !reported[yield] {
			reported[yield] = true
			s.report(ptr, use, yield)
		}
	}
}

// isJustSet spares most uses the search: no yield has come since the declaration, or since an assignment that every path passes.
func (s *stalePointers) isJustSet(ptr *pointer, use *cfg.Node) bool {
	yield := s.lastYield[use.Index]
	next, _ := slices.BinarySearchFunc(ptr.sets, use.Index, func(set *cfg.Node, index int) int { return set.Index - index })
	return yield <= ptr.declared || next > 0 && yield <= ptr.sets[next-1].Index && ptr.sets[next-1].Precedes(use)
}

func (s *stalePointers) isWatched(sym *types.Symbol, n *cfg.Node) bool {
	watching := n.Inside(func(stmt core.Stmt) bool {
		par, ok := stmt.(*core.Par)
		watches := ok && par.Watcher != nil && par.Watcher != n.Stmt
		return watches && s.SymbolOf(syntax.OperandOf(par.Watcher.Event, syntax.Deref)) == sym
	})
	return watching != nil
}

// staleAfter has, for the nodes on the way to the uses, the latest yield that ptr is stale from once they have run.
func (s *stalePointers) staleAfter(ptr *pointer, uses []pointerUse) map[*cfg.Node]*cfg.Node {
	stale := map[*cfg.Node]*cfg.Node{}
	for _, n := range ptr.sets {
		stale[n] = nil
	}
	for _, end := range s.forgetting(ptr) {
		stale[end] = end
	}
	var between, work []*cfg.Node
	for _, use := range uses {
		work = append(work, use.node.Preds...)
	}
	for ; len(work) > 0; s.steps++ {
		n := work[len(work)-1]
		work = work[:len(work)-1]
		if _, seen := stale[n]; seen {
			continue
		}
		if stale[n] = nil; s.yields(n) {
			stale[n] = n
		} else {
			between, work = append(between, n), append(work, n.Preds...)
		}
	}
	slices.SortFunc(between, func(a, b *cfg.Node) int { return a.Index - b.Index })
	for changed := true; changed; {
		changed = false
		for _, n := range between {
			if yield := s.staleBefore(n, stale); yield != stale[n] {
				stale[n], changed = yield, true
			}
		}
	}
	return stale
}

// forgetting lists the ends of the `do` blocks and compositions that set ptr anew, and let other trails run.
// Where pointers are distrusted, what such a block sets is good only inside it.
func (s *stalePointers) forgetting(ptr *pointer) (ends []*cfg.Node) {
	if !s.has(dialect.DistrustedPointers) || len(ptr.assigned) == 0 {
		return nil
	}
	for _, set := range ptr.assigned[1:] {
		for b := set.Outer; b != nil && b.Index > ptr.assigned[0].Index; b = b.Outer {
			if b.Last != nil && s.lastYield[b.Last.Index] > b.Index && standsAlone(b) {
				ends = append(ends, b.Last)
			}
		}
	}
	return ends
}

// standsAlone reports whether the source has a `do` block or a `par` at begin.
func standsAlone(begin *cfg.Node) bool {
	switch s := begin.Stmt.(type) {
	case *core.Par:
		return s.Watcher == nil
	case *core.Block:
		_, inBlock := begin.Outer.Stmt.(*core.Block)
		return inBlock && !s.Inner
	}
	return false
}

// staleAtJoin knows that every branch has run, and that one which waited ends after those that did not.
func (s *stalePointers) staleAtJoin(join *cfg.Node, stale map[*cfg.Node]*cfg.Node) (latest *cfg.Node) {
	waiting, start := 0, join.Outer.Index
	for _, end := range join.Preds {
		if s.lastYield[end.Index] > start {
			waiting++
			latest = cmp.Or(stale[end], latest)
		}
		start = end.Index
	}
	switch {
	case waiting > 1 && latest != nil:
		return join // either may end last
	case waiting == 0 && !slices.ContainsFunc(join.Preds, func(end *cfg.Node) bool { return stale[end] == nil }):
		return stale[join.Preds[0]]
	}
	return latest
}

// staleBefore is the latest yield on the paths into n that do not set the pointer after it, or nil.
func (s *stalePointers) staleBefore(n *cfg.Node, stale map[*cfg.Node]*cfg.Node) (latest *cfg.Node) {
	if s.yields(n) {
		return n
	}
	if n.Kind == cfg.JoinAll {
		return s.staleAtJoin(n, stale)
	}
	for _, pred := range n.Preds {
		yield := stale[pred]
		if yield != nil && pred.Index > n.Index && yield.Index >= n.Index {
			yield = n
		}
		if yield != nil && (latest == nil || yield.Index > latest.Index) {
			latest = yield
		}
	}
	return latest
}

// report only warns where the source sets the pointer between the yield and the use: the path that
// misses the assignment may be one that the values rule out.
func (s *stalePointers) report(ptr *pointer, use pointerUse, yield *cfg.Node) {
	note := "other trails run here, at this `" + yield.Stmt.Source().Keyword + "`"
	switch {
	case yield.Kind == cfg.Round:
		note = "other trails run between the rounds of this loop"
	case yield.Kind != cfg.Resume:
		note = "other trails run inside this `" + yield.Stmt.Source().Keyword + "`"
	case yield.Stmt.Source().Keyword == "do":
		note = "other trails run while this organism does"
	}
	i := slices.IndexFunc(ptr.sets, func(set *cfg.Node) bool { return yield.Index <= set.Index && set.Index < use.node.Index })
	if i < 0 {
		s.Strict(use.expr, "stale-pointer", "`%s` was set before other trails could run, so what it points to may be gone", ptr.sym.Name).
			Note(yield.Stmt.Pos(), "%s", note).Hint("%s", s.remedy(ptr.sym))
		return
	}
	s.Warn(use.expr, "stale-pointer", "on some paths `%s` was set before other trails could run, so what it points to may be gone", ptr.sym.Name).
		Note(yield.Stmt.Pos(), "%s", note).Note(ptr.sets[i].Stmt.Pos(), "not every path sets it again here").Hint("%s", s.remedy(ptr.sym))
}

func (s *stalePointers) remedy(sym *types.Symbol) string {
	t, name := sym.Type, sym.Name
	switch {
	case t.Kind == types.Native:
		return "if `" + t.String() + "` holds no pointers, declare `native @plain " + t.String() + ";`"
	case t.Kind == types.Vector:
		return "keep the values themselves, or options if they point to organisms"
	case t.Elem.Kind == types.Org:
		return "wrap the wait and the use in `watching *" + name + " do ... end`, which aborts them if the organism ends, " +
			"or declare it `" + t.Spell(s.dialect) + "?` and test `" + name + "?`"
	case t.Elem.Node() != nil:
		return "wrap the wait and the use in `watching *" + name + " do ... end`, which aborts them if the node is freed"
	}
	return "copy `*" + name + "` to a variable before the wait, set `" + name + "` again after it, " +
		"or use an alias, `" + t.Elem.Spell(s.dialect) + "&`, which cannot outlive what it names"
}
