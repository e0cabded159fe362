package rules

// Crossings, in the modern dialects: a pointer is used only until the next statement that lets other
// trails run, since those may end what it points to.
//
// The pass numbers such statements in the order of the source, and keeps the latest on the current path.
// A variable is stale when that is later than the one that was latest when it got its value.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type crossings struct {
	*program
	yields  []syntax.Node // the first is nil, for the start of a body
	latest  int
	born    map[*types.Symbol]int
	fixed   map[*types.Symbol]bool // declared with a value, so that a later one does not renew it
	inLoops map[*core.Loop]syntax.Node

	// laterRound has the yields that count only from a loop's second round on, with the latest before them that counts always.
	laterRound map[int]int
}

func checkCrossings(p *program) {
	c := &crossings{program: p, yields: []syntax.Node{nil}, fixed: map[*types.Symbol]bool{}, inLoops: map[*core.Loop]syntax.Node{}}
	c.laterRound = map[int]int{}
	c.firstYield(p.body)
	c.body(nil, p.body)
}

// letsOthersRun reports whether s itself does.
func (p *program) letsOthersRun(s core.Stmt) bool {
	switch s := s.(type) {
	case *core.Await:
		return s.Keyword != "watching" && s.Event != nil
	case *core.Emit:
		return p.TypeOf(s.Event).Kind == types.Event
	case *core.Var:
		return s.Symbol.Type.Kind == types.Org
	case *core.Spawn, *core.Kill, *core.Async, *core.Thread:
		return true
	}
	return false
}

// firstYield finds a statement in s that lets others run, and notes one for each loop that goes round after it.
func (c *crossings) firstYield(s core.Stmt) (first syntax.Node) {
	if c.letsOthersRun(s) {
		first = s
	}
	core.Children(s, func(child syntax.Node) {
		if inner, ok := child.(core.Stmt); ok {
			found := c.firstYield(inner)
			if block, _ := inner.(*core.Block); first == nil && core.Runs(inner) && !endsInJump(block) {
				first = found
			}
		}
	})
	if loop, ok := s.(*core.Loop); ok && first != nil {
		c.inLoops[loop] = first
	}
	return first
}

func (c *crossings) body(params []*types.Symbol, body *core.Block) {
	if body == nil {
		return
	}
	latest, born := c.latest, c.born
	c.latest, c.born = 0, map[*types.Symbol]int{}
	for _, param := range params {
		c.born[param] = 0
	}
	c.walk(body)
	c.latest, c.born = latest, born
}

func (c *crossings) yield(at syntax.Node) {
	c.latest, c.yields = len(c.yields), append(c.yields, at)
}

func (c *crossings) sure(yield int) int {
	if before, doubtful := c.laterRound[yield]; doubtful {
		return before
	}
	return yield
}

func (c *crossings) walk(n syntax.Node) {
	switch n := n.(type) {
	case nil, *syntax.Sizeof:
	case *core.Class:
		if n.Class.Code != nil {
			c.body(n.Class.Members[:min(n.Class.Code.Params, len(n.Class.Members))], n.Body)
		}
	case *core.Func:
		c.body(nil, n.Body)
	case *core.Interrupt:
		c.body(nil, n.Body)
	case *core.If:
		c.walk(n.Cond)
		c.branches([]*core.Block{n.Then, n.Else}, nil)
	case *core.Par:
		c.par(n)
	case *core.Loop:
		core.Children(n, func(child syntax.Node) {
			if before := c.latest; child == syntax.Node(n.Body) && c.inLoops[n] != nil {
				c.yield(c.inLoops[n])
				c.laterRound[c.latest] = c.sure(before)
			}
			c.walk(child)
		})
	case *core.Finalize:
		c.walk(n.Stmt)
		c.body(nil, n.Body)
	case core.Stmt:
		c.statement(n)
	case syntax.Expr:
		c.access(n)
		core.Children(n, c.walk)
	}
}

func (c *crossings) statement(s core.Stmt) {
	if core.IsDetached(s) {
		c.yield(s)
	}
	var until syntax.Expr
	if await, ok := s.(*core.Await); ok {
		until = await.Until
	}
	targets := targetsOf(s)
	if catch, ok := s.(*core.Catch); ok {
		targets = catch.Into
	}
	core.Children(s, func(child syntax.Node) {
		if e, ok := child.(syntax.Expr); !ok || e != until && !slices.Contains(targets, e) {
			c.walk(child)
		}
	})
	if c.letsOthersRun(s) {
		c.yield(s)
	}
	_, isPlain := s.(*core.Assign)
	for _, target := range targets {
		if sym := c.own(target); sym != nil && (!isPlain || !c.fixed[sym]) {
			c.born[sym] = c.latest
		}
		c.walk(target)
	}
	c.walk(until)
	if v, ok := s.(*core.Var); ok {
		c.fixed[v.Symbol] = v.Init != nil
	}
}

// branches walks each optional block from the same start. Those after the first follow a statement that yields, if one is given.
func (c *crossings) branches(blocks []*core.Block, between syntax.Node) {
	start, end := c.latest, c.latest
	for i, b := range blocks {
		if c.latest = start; i > 0 && between != nil {
			c.yield(between)
		}
		if b != nil {
			c.walk(b)
		}
		if !endsInJump(b) {
			end = max(end, c.latest)
		}
	}
	c.latest = end
}

// par takes only a composition that is written as one to run other trails before its later branches.
func (c *crossings) par(s *core.Par) {
	if s.Keyword == s.Kind.String() && !s.Inner {
		c.branches(s.Branches, s)
	} else {
		c.branches(s.Branches, nil)
	}
	if s.Watcher != nil && len(s.Watcher.Into) > 0 {
		for _, target := range s.Watcher.Into {
			c.born[c.own(target)] = c.latest
		}
	}
}

// access judges a variable, or a part of one, that holds a pointer.
func (c *crossings) access(e syntax.Expr) {
	switch e.(type) {
	case *syntax.Name, *syntax.Field:
	default:
		return
	}
	if !c.holdsPointer(c.TypeOf(e)) {
		return
	}
	sym, followed := c.base(e)
	born, known := c.born[sym]
	if !known || sym == nil || followed || born >= c.latest || sym.Kind != types.VarSym || sym.Generated || sym.Annotation == "nohold" {
		return
	}
	hint := "copy what it points to, or keep an alias, declared with `var&`"
	if t := c.TypeOf(e); t.Kind == types.Native {
		hint = "if the type holds no pointer, declare it with `native/plain _" + t.Name + ";`"
	}
	report := c.Strict
	if delete(c.born, sym); born >= c.sure(c.latest) {
		report, c.born[sym] = c.Warn, c.latest // real programs do this
	}
	report(e, "stale-pointer", "`%s` holds a pointer, so it cannot be used once other trails have run", syntax.Describe(e)).
		Note(c.yields[c.latest].Pos(), "they run here").Hint("%s", hint)
}
