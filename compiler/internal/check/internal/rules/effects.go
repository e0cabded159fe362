package rules

// What a written statement does, for the pass on contexts.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

type effects uint16

const (
	waits     effects = 1 << iota // for an event, a time or an asynchronous block
	forks                         // starts trails, or waits for an organism
	wakes                         // runs other trails at once
	finalizes                     // leaves code for the end of a block
	defers                        // the same, where that code is not empty
	simulates                     // emits an input or time
	defines                       // declares a function or an interrupt handler
	repeats
	calls
	throws
	leaves // jumps out of the region

	reacts = waits | forks | wakes
)

func (c *contexts) effectsOf(n syntax.Node) effects {
	if c.has(dialect.Modern) {
		return c.modernEffects(n)
	}
	switch n := n.(type) {
	case *syntax.Await:
		if c.isMortal(n.Event) {
			return forks
		}
		return waits
	case *syntax.Every, *syntax.Async, *syntax.Thread, *syntax.Request:
		return waits
	case *syntax.RequestDecl:
		if n.Body != nil {
			return forks
		}
	case *syntax.Par, *syntax.SpawnBlock, *syntax.Watching, *syntax.Pause, *syntax.DoOrg, *syntax.Traverse, *syntax.Recurse:
		return forks
	case *syntax.Spawn, *syntax.Kill:
		return wakes
	case *syntax.VarDecl:
		if c.Defs[n.Name].Type.OrgClass() != nil || n.Pool {
			return c.startsOrganisms()
		}
	case *syntax.Emit:
		return c.emitEffects(n)
	case *syntax.Finalize:
		return finalizerEffects(n.Body)
	case *syntax.FuncDecl:
		if n.Body != nil {
			return defines
		}
	case *syntax.Interrupt:
		return defines
	case *syntax.Loop:
		return repeats
	case *syntax.Call:
		if n.Finalizer != nil {
			return finalizerEffects(n.Finalizer)
		}
		annotation, inC := c.callsC(n)
		if mayDoAnything := inC && annotation != "pure" || c.called(n) != nil; mayDoAnything && c.has(dialect.AtomicRequired) {
			return calls
		}
	}
	return 0
}

func finalizerEffects(body *syntax.Block) effects {
	if slices.ContainsFunc(body.Stmts, syntax.Acts) {
		return finalizes | defers
	}
	return finalizes
}

// startsOrganisms is the effect of declaring an organism or a pool, which among the fields is none.
func (c *contexts) startsOrganisms() effects {
	if n := len(c.regions); n > 0 && c.regions[n-1].regionKind == inField {
		return 0
	}
	return forks
}

func (c *contexts) emitEffects(s *syntax.Emit) effects {
	_, isTime := s.Event.(*syntax.Duration)
	switch {
	case isTime || c.isEvent(s.Event, syntax.Input):
		return simulates
	case c.isEvent(s.Event, syntax.Internal):
		return wakes
	}
	return 0
}

// yields reports whether other trails may run while n, apart from what it contains, is executed.
func (c *contexts) yields(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Await, *syntax.Request, *syntax.Every, *syntax.Watching, *syntax.Async, *syntax.Thread,
		*syntax.Spawn, *syntax.DoOrg, *syntax.Kill, *syntax.Traverse, *syntax.Recurse:
		return true
	case *syntax.Emit:
		return c.isEvent(n.Event, syntax.Internal)
	}
	return false
}

// keyword is how messages name a statement.
func keyword(n syntax.Node) string {
	switch n := n.(type) {
	case *syntax.Await:
		return "`await`"
	case *syntax.Emit:
		return "`emit`"
	case *syntax.Request:
		return "`request`"
	case *syntax.RequestDecl:
		return "answering a request"
	case *syntax.Every:
		return "`every`"
	case *syntax.Loop:
		return "`loop`"
	case *syntax.Watching:
		return "`watching`"
	case *syntax.Par:
		return "`" + n.Kind.String() + "`"
	case *syntax.Pause:
		return "`pause/if`"
	case *syntax.Async:
		return "`async`"
	case *syntax.Thread:
		return "`async/thread`"
	case *syntax.Spawn, *syntax.SpawnBlock:
		return "`spawn`"
	case *syntax.Kill:
		return "`kill`"
	case *syntax.Traverse, *syntax.Recurse:
		return "`traverse`"
	case *syntax.Finalize:
		return "`finalize`"
	case *syntax.Interrupt:
		return "`interrupt`"
	case *syntax.Break:
		return "`break`"
	case *syntax.Continue:
		return "`continue`"
	case *syntax.Escape:
		return "`escape`"
	case *syntax.Return:
		return "`return`"
	case *syntax.DoOrg, *syntax.VarDecl:
		return "starting an organism"
	case *syntax.FuncDecl:
		return "declaring a function"
	case *syntax.Call:
		if n.Finalizer != nil {
			return "`finalize`"
		}
		return "a call"
	}
	return modernKeyword(n)
}
