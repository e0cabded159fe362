package flow

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
)

// A lock is held for as long as the Defer of its finalizer stands, so that no two holders meet.
// The end of its block wakes the waiters. After an abortion they are taken to wake at any later time.

// lockEffect builds s if it is a piece of a `lock`, and reports whether it is.
func (b *builder) lockEffect(s core.Stmt) bool {
	if s.Source().Keyword != core.LockKeyword {
		return false
	}
	switch s := s.(type) {
	case *core.If:
		wait := s.Then.Stmts[0].(*core.Await)
		test := b.add(Choose)
		test.Event = b.place(wait.Event)
		b.open(Node{Wait: Internal, Event: test.Event, Label: "the lock", Eager: true})
		b.again(test, false)
		b.otherwise(test)
	case *core.Finalize:
		n := b.add(Defer)
		n.Event, n.Scope = b.place(s.Body.Stmts[1].(*core.Emit).Event), b.region
		b.region.holds, b.region.lock, b.Loose[n.Event.Key()] = true, &n.Event, true
	}
	return true
}
