package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (l *lowerer) statements(list []core.Stmt) {
	for _, s := range list {
		l.statement(s)
	}
}

func (l *lowerer) statement(s core.Stmt) {
	switch s := s.(type) {
	case *core.Var:
		l.varDecl(s)
	case *core.Event:
		l.eventDecl(s)
	case *core.Native:
		l.program.Natives = append(l.program.Natives, ir.Native{Pre: s.Pre, Code: s.Code, Pos: s.CodePos})
	case *core.Class:
		l.classDecl(s)
	case *core.Data:
		l.dataType(s.Type)
	case *core.Func:
		l.funcDecl(s)
	case *core.Block:
		l.block(s)
	case *core.Assign:
		l.step(s)
		if !l.bindNear(s) {
			l.assignStmt(s)
		}
		l.noteBinding(s)
	case *core.Call:
		l.callStmt(s)
	case *core.Raw:
		l.rawStmt(s)
	case *core.If:
		l.step(s)
		l.emit(&ir.If{
			Cond: l.value(s.Cond),
			Then: l.capture(func() { l.block(s.Then) }),
			Else: l.capture(func() { l.block(s.Else) }),
		})
	case *core.Loop:
		l.loop(s)
	case *core.Valued:
		l.valued(s)
	case *core.Jump:
		l.jumpStmt(s)
	case *core.Await:
		l.await(s)
	case *core.Emit:
		l.emitStmt(s)
	case *core.Spawn:
		l.spawn(s)
	case *core.Traverse:
		l.traverse(s)
	case *core.Recurse:
		l.recurse(s)
	case *core.Thread:
		l.thread(s)
	case *core.Lua:
		l.lua(s)
	case *core.LuaState:
		l.luaBlock(s)
	case *core.Par:
		l.par(s)
	case *core.Pause:
		l.pauseIf(s)
	case *core.Finalize:
		l.finalize(s)
	case *core.Kill:
		l.kill(s)
	case *core.Async:
		l.asyncBlock(s)
	case *core.Sync:
		l.sync(s)
	case *core.Interrupt:
		l.interrupt(s)
	case *core.Atomic:
		l.atomic(s)
	case *core.Catch:
		l.catchStmt(s)
	case *core.Throw:
		l.throw(s)
	case *core.Fault:
		l.step(s)
		l.eval("CEU_FAULT", l.here(), ir.Quote(s.Message))
	case *core.Safe: // only the temporal analysis reads it
	default:
		panic(syntax.Unexpected(s))
	}
}

func (l *lowerer) callStmt(s *core.Call) {
	l.step(s)
	if t := l.typeOf(s.Call); l.ownsHeap(t) {
		l.scoped(func() { l.eval(l.typ(t).Closer(), ir.Addr(l.let("dropped", l.typ(t), l.raw(s.Call)))) })
	} else if !l.assertion(s.Call) {
		l.emit(&ir.Eval{X: l.raw(s.Call)})
	}
}

// assertion makes a call of C's assert a fault at the Céu statement, and reports whether c is one.
func (l *lowerer) assertion(c *syntax.Call) bool {
	name, ok := c.Fn.(*syntax.Name)
	if !ok || l.info.Symbol(name).Kind != types.NativeSym {
		return false
	}
	switch {
	case len(c.Args) == 1 && slices.Contains([]string{"_assert", "_ceu_out_assert", "_ceu_dbg_assert"}, name.Text):
		message := ir.Quote("assertion failed: " + syntax.Describe(c.Args[0]))
		l.eval("CEU_CHECK", l.value(c.Args[0]), l.here(), message)
	case len(c.Args) == 2 && slices.Contains([]string{"_ceu_out_assert_msg", "_ceu_out_assert", "_ceu_assert", "_ceu_callback_assert_msg"}, name.Text):
		check := "CEU_CHECK_WITH"
		if isText(c.Args[1]) {
			check = "CEU_CHECK"
		}
		l.eval(check, l.value(c.Args[0]), l.here(), l.forC(c.Args[1]))
	default:
		return false
	}
	return true
}
