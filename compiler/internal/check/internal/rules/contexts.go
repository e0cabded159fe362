package rules

// Contexts: what may appear where.
//
// Some blocks are regions that forbid certain effects, mostly because they must run to their end
// at once. The pass keeps the stack of regions around each statement, names the statement's
// effects, and reports the innermost region that forbids one. A jump is an effect only on the
// regions that lie between it and its target.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type regionKind struct {
	name    string
	forbids effects
	hint    string
}

var (
	inAsync = &regionKind{"`async`", reacts | finalizes | leaves | defines,
		"an `async` runs apart from the reactions: do this before or after it"}
	inThread = &regionKind{"a thread", reacts | finalizes | leaves | defines | simulates,
		"a thread runs apart from the reactions: do this before or after it"}
	inFinalizer = &regionKind{"a finalizer", reacts | finalizes | leaves | defines | simulates,
		"a finalizer runs while its block is being left, and must simply run to its end"}
	inFunction = &regionKind{"a function", reacts | defines | simulates,
		"a function runs to its end at once; make it a class, and run it with `do`"}
	inHandler = &regionKind{"an interrupt handler", reacts | defines | simulates,
		"set a variable here, and read it in an `atomic` block"}
	inCtor = &regionKind{"a constructor", reacts | defers | leaves | defines,
		"a `with` block only sets fields: do this before it, or in the body of the class"}
	inAtomic = &regionKind{"`atomic`", reacts | finalizes | leaves | defines | simulates | repeats | calls,
		"interrupts are off there, so only copy values in and out"}
	inField = &regionKind{"the value of a field", reacts | leaves,
		"assign the field in the body instead"}
	inEvery = &regionKind{"`every`", waits | leaves,
		"`every` must be ready for each occurrence; write a `loop` with an `await` instead"}
	inIterator = &regionKind{"a loop over a pool", 0, ""}
	inTarget   = &regionKind{} // only marks what a jump may refer to
)

type region struct {
	*regionKind
	stmt syntax.Node
}

type contexts struct {
	*program
	regions []region // innermost last
	guards  map[*syntax.Continue]bool
}

func checkContexts(p *program, body *syntax.Block) {
	c := &contexts{program: p, guards: map[*syntax.Continue]bool{}}
	c.walk(body)
}

func (c *contexts) within(kind *regionKind, stmt syntax.Node, body *syntax.Block) {
	if body != nil {
		c.enter(kind, stmt, func() { c.walk(body) })
	}
}

func (c *contexts) enter(kind *regionKind, stmt syntax.Node, walk func()) {
	c.regions = append(c.regions, region{kind, stmt})
	walk()
	c.regions = c.regions[:len(c.regions)-1]
}

// apart walks code that runs elsewhere than where it is written.
func (c *contexts) apart(walk func()) {
	saved := c.regions
	c.regions = nil
	walk()
	c.regions = saved
}

func (c *contexts) walk(n syntax.Node) {
	c.judge(n)
	if c.has(dialect.Modern) {
		c.walkModern(n)
		return
	}
	switch n := n.(type) {
	case *syntax.ClassDecl:
		c.apart(func() {
			for _, m := range n.Members {
				c.enter(inField, m, func() { c.walk(m) })
			}
			c.within(inTarget, n, n.Body)
		})
	case *syntax.FuncDecl:
		c.apart(func() { c.within(inFunction, n, n.Body) })
	case *syntax.RequestDecl:
		c.apart(func() { c.within(inTarget, n, n.Body) })
	case *syntax.Pre:
		c.apart(func() { c.walk(n.Body) })
	case *syntax.Assign:
		c.enter(inTarget, n, func() { syntax.Children(n, c.walk) })
	case *syntax.Traverse:
		for _, param := range n.Params {
			c.enter(inField, param, func() { c.walk(param) })
		}
		c.within(inTarget, n, n.Body)
	default:
		kind, body := c.regionOf(n)
		syntax.Children(n, func(child syntax.Node) {
			if body != nil && child == syntax.Node(body) {
				c.within(kind, n, body)
			} else {
				c.walk(child)
			}
		})
	}
}

// regionOf is the region that n makes of one of its blocks, if any.
func (c *contexts) regionOf(n syntax.Node) (*regionKind, *syntax.Block) {
	switch n := n.(type) {
	case *syntax.Async:
		return inAsync, n.Body
	case *syntax.Thread:
		return inThread, n.Body
	case *syntax.Finalize:
		return inFinalizer, n.Body
	case *syntax.Call:
		return inFinalizer, n.Finalizer
	case *syntax.Interrupt:
		return inHandler, n.Body
	case *syntax.Atomic:
		return inAtomic, n.Body
	case *syntax.VarDecl:
		return inCtor, n.Ctor
	case *syntax.Spawn:
		return inCtor, n.Ctor
	case *syntax.DoOrg:
		return inCtor, n.Ctor
	case *syntax.Recurse:
		return inCtor, n.Ctor
	case *syntax.Every:
		c.noteGuards(n.Body)
		if n.Targets != nil {
			return inTarget, n.Body
		}
		return inEvery, n.Body
	case *syntax.Loop:
		c.noteGuards(n.Body)
		if c.Meant(n.Range).Value().Kind == types.Pool {
			return inIterator, n.Body
		}
		return inTarget, n.Body
	}
	return nil, nil
}

// noteGuards finds the one form of `continue` that dialect 0.10 has: the end of a lone `then` in a loop's body.
func (c *contexts) noteGuards(body *syntax.Block) {
	if body == nil {
		return
	}
	for _, s := range body.Stmts {
		if guard, ok := s.(*syntax.If); ok && guard.Else == nil && guard.Then != nil && len(guard.Then.Stmts) > 0 {
			if last, ok := guard.Then.Stmts[len(guard.Then.Stmts)-1].(*syntax.Continue); ok {
				c.guards[last] = true
			}
		}
	}
}

func (c *contexts) inside(kind *regionKind) bool {
	return slices.ContainsFunc(c.regions, func(r region) bool { return r.regionKind == kind })
}

func (c *contexts) judge(n syntax.Node) {
	switch s := n.(type) {
	case *syntax.Break, *syntax.Escape, *syntax.Return:
		c.judgeJump(s.(syntax.Stmt))
	case *syntax.Continue:
		c.judgeJump(s)
		if !c.guards[s] && c.has(dialect.GuardedContinue) && c.Targets[s] != nil {
			c.Error(s, "misplaced", "`continue` must end an `if` that has no `else` and stands directly in the loop")
		}
	case *syntax.Sync:
		if !c.inside(inThread) {
			c.Error(s, "misplaced", "`sync` is only for threads").Hint("trails never interrupt each other, so they need no lock")
		}
	case *syntax.Emit:
		c.judgePayload(s)
	}
	does := c.effectsOf(n)
	if postsInput := does == simulates && c.isPost(n); does == 0 || postsInput {
		return
	}
	for _, r := range slices.Backward(c.regions) {
		if r.forbids&does != 0 {
			c.forbid(n, r)
			return
		}
	}
	if does == simulates && !c.inside(inAsync) && !c.inside(inModernAsync) && !c.inside(inIsr) {
		c.Error(n, "misplaced", "inputs and time come from the environment, so only an `async` can emit them").
			Hint("wrap it in `%sasync do ... end`, or use an internal event", map[bool]string{true: "await "}[c.has(dialect.Modern)])
	}
	c.judgeIterator(n)
}

// isPost reports whether n is a handler's emit of an input, which is queued for the program.
func (c *contexts) isPost(n syntax.Node) bool {
	emit, ok := n.(*syntax.Emit)
	return ok && c.has(dialect.AsyncIsr) && c.inside(inHandler) && c.isEvent(emit.Event, syntax.Input)
}

// judgeIterator keeps organisms from starting or ending while a loop walks over their pool.
func (c *contexts) judgeIterator(n syntax.Node) {
	if _, onlyWatches := n.(*syntax.Watching); onlyWatches || !c.yields(n) {
		return
	}
	if i := slices.IndexFunc(c.regions, func(r region) bool { return r.regionKind == inIterator }); i >= 0 {
		report := c.Error
		if does := c.effectsOf(n); does == wakes {
			report = c.Strict
		}
		report(c.regions[i].stmt, "pool-iterator", "a loop over a pool cannot let other trails run, since they may change the pool").
			Note(n.Pos(), "%s lets them run", keyword(n)).
			Hint("have the organisms await one event that is emitted outside the loop, or set a field that they test")
	}
}

func (c *contexts) judgeJump(s syntax.Stmt) {
	target, resolved := c.Targets[s]
	_, isBreak := s.(*syntax.Break)
	if !resolved {
		return
	}
	assign, _ := target.(*syntax.Assign) // a region that is itself assigned may be left with its value
	for _, r := range slices.Backward(c.regions) {
		arrived := r.stmt == syntax.Node(target)
		if arrived && !isBreak {
			return
		}
		if r.forbids&leaves != 0 && (assign == nil || assign.Value != r.stmt) {
			c.forbid(s, r)
			return
		}
		if arrived {
			return
		}
	}
}

func (c *contexts) forbid(n syntax.Node, r region) {
	report, what := c.Error, keyword(n)
	if _, emits := n.(*syntax.Emit); r.regionKind == inEvery || r.regionKind == inTightCode && emits && c.effectsOf(n) == wakes {
		report = c.Strict
	}
	if _, ok := n.(*syntax.Escape); ok && !c.has(dialect.EscapeKeyword) {
		what = "`return`"
	}
	if d, ok := n.(*syntax.VarDecl); ok && d.Pool {
		what = "a pool"
	}
	report(n, "not-allowed", "%s is not allowed inside %s", what, r.name).Note(r.stmt.Pos(), "it starts here").Hint("%s", r.hint)
}

func (c *contexts) judgePayload(s *syntax.Emit) {
	if !c.has(dialect.NoPointerEvents) || !c.isEvent(s.Event, syntax.Internal) {
		return
	}
	sym := c.SymbolOf(s.Event)
	if slices.ContainsFunc(sym.Params, func(t *types.Type) bool { return t.Kind == types.Pointer }) {
		c.Error(s, "pointer-event", "an internal event cannot send a pointer: one trail that it wakes may free what the next one reads").
			Note(sym.Pos, "`%s` is declared here", sym.Name).Hint("send the value itself, or share it in a variable")
	}
}
