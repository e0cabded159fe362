package flow

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// A catcher is one variable of a catch. A throw is a jump to its end, also out of an instance.
type catcher struct {
	exit *exit
	into syntax.Expr
}

func (b *builder) catch(s *core.Catch) {
	outer := b.catches
	b.exitable(s, nil, func() {
		for _, into := range slices.Backward(s.Into) {
			b.catches = append(slices.Clip(b.catches), catcher{b.exits[s], into})
		}
		b.block(s.Body)
	})
	b.catches = outer
}

func (b *builder) throw(s *core.Throw) {
	b.read(s.Value)
	if b.summaries > 0 {
		b.approximate("an exception that a finalizer throws is left out")
		return
	}
	thrown := b.typeOf(s.Value).Data
	for _, c := range slices.Backward(b.catches) {
		taken := b.typeOf(c.into).Data
		switch {
		case !b.region.Within(c.exit.region): // it is in a pool from outside
		case thrown.Is(taken):
			b.deliver(s, c)
			return
		case taken.Is(thrown) && b.tail != nil:
			b.optional(func() { b.deliver(s, c) })
		}
	}
	b.halt()
}

func (b *builder) deliver(s *core.Throw, to catcher) {
	var stores []Access
	b.within(to.exit.scope, func() { stores, _ = b.summary(func() { b.use(to.into, Write) }) })
	for i := range stores {
		stores[i].Pos = s.Pos()
	}
	b.touch(stores...)
	b.jump(to.exit)
}
