package lower

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// attachHandler makes fn the handler of the interrupt that args name, until the end of the block.
func (l *lowerer) attachHandler(fn *ir.Func, args []syntax.Expr) {
	attach := func(detach bool) {
		op := &ir.Attach{Handler: fn, Detach: detach}
		for _, arg := range args {
			op.Args = append(op.Args, l.value(arg))
		}
		l.emit(op)
	}
	attach(false)
	l.resource(&ir.Gate{Kind: debuginfo.ResourceGate, Label: "interrupt"}, func() { attach(true) })
}

// postInput is the emit of an input in an interrupt handler, which may be in the middle of a reaction.
func (l *lowerer) postInput(symbol *types.Symbol, args []syntax.Expr) {
	event := l.event(symbol)
	event.Posted, l.program.Uses.Posts = true, true
	l.scoped(func() { l.emit(&ir.Post{Event: event, Values: l.values(symbol, args)}) })
}
