package rules

// Progress: tight loops, unreachable statements and missing results.
//
// The pass follows every path of the graph at once. All it needs to know of a path is which of the
// enclosing loops have started a round since the path last waited. Those are always the innermost
// ones, so the depth of the outermost of them says it all, and paths merge by taking the minimum.
// Going round again can tell nothing new, so one sweep in order is enough.

import (
	"math"

	"github.com/ceutui/ceutui/compiler/internal/cfg"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A waitless is the depth of the outermost loop or body that a path has not waited in since it started.
type waitless int

const (
	waited    waitless = math.MaxInt - 1
	unreached waitless = math.MaxInt
)

type progress struct {
	*program
	at      []waitless                 // by node
	born    map[*types.Symbol]waitless // the depth at which each organism is declared
	brief   map[*types.Class]bool      // the classes that can end without waiting
	flowing map[*cfg.Node]bool         // the blocks whose latest statement is reached
	echoes  map[echo]bool
	strayed bool // a jump was in error, so the paths after it are guesses
}

func checkProgress(p *program, graph *cfg.Graph) {
	g := &progress{
		program: p, at: make([]waitless, len(graph.Nodes)), echoes: p.findEchoes(graph),
		born: map[*types.Symbol]waitless{}, brief: map[*types.Class]bool{}, flowing: map[*cfg.Node]bool{},
	}
	for _, n := range graph.Nodes {
		g.at[n.Index] = g.after(n, g.before(n))
		g.judge(n)
	}
}

// before merges the paths into n, and forgets the loops that they have left.
func (g *progress) before(n *cfg.Node) waitless {
	w := unreached
	for i, pred := range n.Preds {
		switch {
		case pred.Index > n.Index:
		case n.Kind == cfg.JoinAll && i > 0:
			w = max(w, g.at[pred.Index])
		default:
			w = min(w, g.at[pred.Index])
		}
	}
	return leaving(w, n.Depth)
}

func leaving(w waitless, depth int) waitless {
	if w > waitless(depth) {
		return max(w, waited)
	}
	return w
}

func (g *progress) after(n *cfg.Node, w waitless) waitless {
	switch {
	case n.Kind == cfg.Entry:
		return waitless(n.Depth)
	case w == unreached:
		return w
	case n.Kind == cfg.Round:
		return min(w, waitless(n.Depth))
	case n.Kind == cfg.NoFrame:
		return waited
	case n.Kind != cfg.Resume:
		return w
	}
	switch s := n.Stmt.(type) {
	case *core.Await:
		if !s.Eager && g.isEchoed(n, s) {
			return w
		}
		return leaving(g.await(s, w), n.Depth)
	case *core.Jump:
		g.strayed = true
		return waited
	case *core.Async, *core.Thread, *core.Recurse: // of a traversal, the frame that makes no call decides
		return waited
	}
	return w
}

// await knows that an organism which has ended is no wait.
func (g *progress) await(s *core.Await, w waitless) waitless {
	t := g.TypeOf(s.Event)
	if s.Eager || t.Kind != types.Org {
		return waited
	}
	depth, isLocal := g.born[g.SymbolOf(s.Event)]
	switch {
	case syntax.OperandOf(s.Event, syntax.Deref) != nil, isLocal && g.brief[t.Class]:
		return w
	case isLocal: // it may have ended in any round but the first of a loop that does not declare it
		return max(w, depth+1)
	}
	return waited
}

func (g *progress) reached(n *cfg.Node) bool { return g.at[n.Index] != unreached }

func (g *progress) judge(n *cfg.Node) {
	switch n.Kind {
	case cfg.Begin:
		g.judgeReach(n)
		if v, ok := n.Stmt.(*core.Var); ok && v.Symbol.Type.Kind == types.Org {
			g.born[v.Symbol] = waitless(n.Depth)
		}
	case cfg.RoundEnd:
		g.judgeLoop(n)
	case cfg.FallOff:
		if g.reached(n) {
			g.judgeResult(n.Stmt)
		}
	case cfg.Exit:
		if class, ok := n.Stmt.(*core.Class); ok && g.at[n.Index] < waited && !g.mostlyWaits(class) {
			g.brief[class.Class] = true
		}
	default:
	}
}

// mostlyWaits is the rule that a code with an await is taken to wait, though it may return early, as real ones do with nothing to do.
func (g *progress) mostlyWaits(class *core.Class) (waits bool) {
	if class.Class.Code == nil {
		return false
	}
	core.Statements(class, func(s core.Stmt) bool {
		if await, ok := s.(*core.Await); ok && !g.brief[g.TypeOf(await.Event).Class] || core.IsDetached(s) {
			waits = true
		}
		_, isClass := s.(*core.Class)
		return !waits && (s == class || !isClass)
	})
	return waits
}

// judgeReach warns at the first statement of a block that the ones before it never get to.
func (g *progress) judgeReach(n *cfg.Node) {
	await, isAwait := n.Stmt.(*core.Await)
	switch {
	case n.Outer == nil, isImplied(n.Stmt) && !g.reached(n), isAwait && await.Event == nil && !g.reached(n):
	case g.reached(n):
		_, g.flowing[n.Outer] = n.Outer.Stmt.(*core.Block)
	case g.flowing[n.Outer]:
		g.flowing[n.Outer] = false
		g.Warn(n.Stmt, "unreachable", "this statement is never reached").Hint("what comes before it never ends, or always jumps away")
	}
}

// isImplied reports whether s stands for the end of a block, where nothing is written.
func isImplied(s core.Stmt) bool { return s.Source().Inner && s.Pos() == s.End() }

// eagerHead is the await that an `every` starts each round with, or nil.
func eagerHead(loop *core.Loop) *core.Await {
	if len(loop.Body.Stmts) > 0 {
		if head, ok := loop.Body.Stmts[0].(*core.Await); ok && head.Eager {
			return head
		}
	}
	return nil
}

func (g *progress) judgeLoop(end *cfg.Node) {
	loop := end.Stmt.(*core.Loop)
	overPool := g.TypeOf(loop.Range).Kind == types.Pool
	bounded := overPool || loop.Max != nil || loop.Range != nil && g.IsConstant(loop.Range) && (loop.Span == nil || g.IsConstant(loop.Span.From))
	switch head := eagerHead(loop); {
	case head != nil:
		if g.reached(end) && g.isMortal(head.Event) {
			g.Warn(loop, "tight-loop", "this ends only once, and from then on `every` goes round without waiting").Hint("write `await`")
		}
	case g.at[end.Index] < waited && !bounded && end.Inside(core.IsDetached) == nil:
		report, hint := g.Warn, "await on every path through it, give it a limit as in `loop/100`, or move it into an `async`"
		if g.has(dialect.RequiredProgress) {
			report, hint = g.Error, "await or break on every path through it, or move it into an `async`"
		}
		report(loop, "tight-loop", "this loop can go round without waiting, so the reaction may never end").Hint("%s", hint)
	case !g.reached(end) && g.reached(end.Outer) && !overPool && !g.has(dialect.RequiredProgress):
		g.Warn(loop, "unreachable", "this loop never starts a second round")
	}
}

// promisesResult reports whether a program must end with one. It need not if it waits, and no path gives it any.
func (g *progress) promisesResult(program *core.Block) bool {
	waits, gives := false, false
	core.Statements(program, func(s core.Stmt) bool {
		switch s := s.(type) {
		case *core.Await, *core.Async:
			waits = true
		case *core.Jump:
			gives = gives || s.To == program
		}
		return true
	})
	return gives || !waits
}

// judgeResult reports what can reach its end, and so has no result there.
func (g *progress) judgeResult(s core.Stmt) {
	report, leave := g.Warn, "escape"
	if g.has(dialect.RequiredProgress) {
		report = g.Error
	}
	if !g.has(dialect.EscapeKeyword) {
		leave = "return"
	}
	switch s := s.(type) {
	case *core.Valued:
		if s.Optional {
			return
		}
		var at syntax.Node = s.Body
		if block, ok := s.Body.(*core.Block); ok {
			at = syntax.Point(block.Close)
		}
		report(at, "missing-result", "this block can reach its end without a result").
			Note(s.Pos(), "its result is assigned here").Hint("end every path with `%s`", leave)
	case *core.Func:
		if !g.strayed && s.Symbol.Type.Kind != types.Void {
			g.Warn(syntax.Point(s.Body.Close), "missing-result", "this function can reach its end without a result").Hint("end every path with `return`")
		}
	case *core.Block:
		if g.has(dialect.RequiredProgress) && g.promisesResult(s) {
			report(syntax.Point(s.Close), "missing-result", "the program can reach its end without a result").
				Hint("end it with `return 0;`, or with `await Forever;`")
		}
	}
}
