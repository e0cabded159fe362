package rules

// The regions and effects of the modern dialects, for the pass on contexts.

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

var (
	inModernFinalizer = &regionKind{inFinalizer.name, waits | forks | finalizes | leaves | simulates, inFinalizer.hint}
	inModernAsync     = &regionKind{inAsync.name, reacts | finalizes | leaves | throws, inAsync.hint}
	inModernThread    = &regionKind{inThread.name, reacts | finalizes | leaves | simulates | throws, inThread.hint}
	inModernEvery     = &regionKind{inEvery.name, waits, inEvery.hint}
	inModernAtomic    = &regionKind{inAtomic.name, reacts | finalizes | simulates, inAtomic.hint}

	inTightCode = &regionKind{"a `code/tight`", reacts | simulates | throws,
		"a `code/tight` runs to its end at once; make it a `code/await`"}
	inOutput = &regionKind{"the body of an output", waits | forks | simulates,
		"the body of an output runs to its end at once, inside the `emit`"}
	inIsr = &regionKind{"`async/isr`", reacts | finalizes | leaves | throws,
		"emit an input here, and react to that outside"}
)

// walkModern walks below n.
func (c *contexts) walkModern(n syntax.Node) {
	kind := c.modernRegion(n)
	walk := func() {
		syntax.Children(n, func(child syntax.Node) {
			if body, isBlock := child.(*syntax.Block); isBlock && kind != nil {
				c.within(kind, n, body)
			} else {
				c.walk(child)
			}
		})
	}
	switch n.(type) {
	case *syntax.CodeDecl, *syntax.OutputDecl, *syntax.Pre:
		c.apart(walk)
	case *syntax.Assign:
		c.enter(inTarget, n, walk)
	default:
		walk()
	}
}

// modernRegion is the region that n makes of its blocks, if any.
func (c *contexts) modernRegion(n syntax.Node) *regionKind {
	switch n := n.(type) {
	case *syntax.Async:
		return inModernAsync
	case *syntax.Thread:
		return inModernThread
	case *syntax.Finalize:
		return inModernFinalizer
	case *syntax.Interrupt:
		return inIsr
	case *syntax.Atomic:
		return inModernAtomic
	case *syntax.Every:
		return inModernEvery
	case *syntax.OutputDecl:
		return inOutput
	case *syntax.CodeDecl:
		if !n.Awaits {
			return inTightCode
		}
		return inTarget
	case *syntax.Do, *syntax.Loop, *syntax.RangeLoop, *syntax.PoolLoop:
		return inTarget
	}
	return nil
}

func (c *contexts) modernEffects(n syntax.Node) effects {
	switch n := n.(type) {
	case *syntax.Await, *syntax.Every, *syntax.Async, *syntax.Thread, *syntax.Lock:
		return waits
	case *syntax.Par, *syntax.WatchAny, *syntax.Pause:
		return waits
	case *syntax.SpawnBlock, *syntax.Interrupt, *syntax.Catch:
		return forks
	case *syntax.SpawnCode:
		if n.Pool == nil {
			return forks
		}
		return wakes
	case *syntax.Kill:
		return wakes
	case *syntax.Throw:
		return throws
	case *syntax.Finalize:
		if n.OnPause != nil || n.OnResume != nil {
			return finalizes | forks
		}
		return finalizes
	case *syntax.Emit:
		if c.TypeOf(n.Event).Kind == types.Event {
			return wakes
		}
		return c.emitEffects(n)
	}
	return 0
}

// modernKeyword is keyword for the statements that only these dialects have.
func modernKeyword(n syntax.Node) string {
	switch n.(type) {
	case *syntax.WatchAny:
		return "`watching`"
	case *syntax.SpawnCode:
		return "`spawn`"
	case *syntax.Lock:
		return "`lock`"
	case *syntax.Catch:
		return "`catch`"
	case *syntax.Throw:
		return "`throw`"
	}
	return "this statement"
}
