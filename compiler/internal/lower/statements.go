package lower

import (
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (l *lowerer) statements(list []syntax.Stmt) {
	for _, s := range list {
		l.statement(s)
	}
}

func (l *lowerer) statement(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.VarDecl:
		l.varDecl(s)
	case *syntax.EventDecl:
		l.eventDecl(s)
	case *syntax.NativeBlock:
		l.program.Natives = append(l.program.Natives, ir.Native{Pre: s.Pre, Code: s.Code, Pos: s.CodePos})
	case *syntax.ClassDecl:
		l.classDecl(s)
	case *syntax.DataDecl:
		l.dataType(l.info.Symbols[s.Name].Type.Data)
	case *syntax.FuncDecl:
		l.funcDecl(s)
	case *syntax.Block:
		l.block(s)
	case *syntax.Assign:
		l.assignStmt(s)
	case *syntax.CallStmt:
		l.callStmt(s)
	case *syntax.RawStmt:
		l.step(s, "call")
		l.callsC()
		l.program.Raw = append(l.program.Raw, s.Code)
		l.emit(&ir.Raw{Code: s.Code})
	case *syntax.If:
		l.step(s, "if")
		l.emit(&ir.If{
			Cond: l.value(s.Cond),
			Then: l.capture(func() { l.block(s.Then) }),
			Else: l.capture(func() { l.block(s.Else) }),
		})
	case *syntax.Loop:
		l.loop(s)
	case *syntax.Every:
		l.every(s)
	case *syntax.Break:
		l.step(s, "break")
		l.jump(l.exits[l.info.Targets[s]])
	case *syntax.Continue:
		l.step(s, "continue")
		l.jump(l.exits[l.info.Targets[s]].next)
	case *syntax.Escape:
		l.escape(s)
	case *syntax.Return:
		l.returnStmt(s)
	case *syntax.Par:
		l.par(s)
	case *syntax.Watching:
		l.watching(s)
	case *syntax.Pause:
		l.pauseIf(s)
	case *syntax.Finalize:
		l.finalize(s)
	case *syntax.Kill:
		l.kill(s)
	case *syntax.Async:
		l.asyncBlock(s)
	case *syntax.Sync:
		l.sync(s)
	case *syntax.Interrupt:
		l.interrupt(s)
	case *syntax.Atomic:
		l.atomic(s)
	default:
		l.yielding(s, nil)
	}
}

// yielding lowers a statement that can give values to targets, and reports whether s is one.
func (l *lowerer) yielding(s syntax.Stmt, targets []syntax.Expr) bool {
	switch s := s.(type) {
	case *syntax.Await:
		l.await(s, targets)
	case *syntax.Emit:
		l.emitStmt(s, targets)
	case *syntax.Spawn:
		l.spawn(s, targets)
	case *syntax.DoOrg:
		l.doOrg(s, targets)
	case *syntax.Traverse:
		l.traverse(s, targets)
	case *syntax.Recurse:
		l.recurse(s, targets)
	case *syntax.Thread:
		l.thread(s, targets)
	case *syntax.Lua:
		l.lua(s, targets)
	default:
		return false
	}
	return true
}

func (l *lowerer) assignStmt(a *syntax.Assign) {
	if s, ok := a.Value.(syntax.Stmt); ok {
		if !l.yielding(s, a.Targets) {
			l.valueOf(a, s)
		}
		return
	}
	l.step(a, "assign")
	l.assignment(a)
}

func (l *lowerer) assignment(a *syntax.Assign) { l.assign(a.Targets[0], a.Value.(syntax.Expr)) }

func (l *lowerer) callStmt(s *syntax.CallStmt) {
	l.step(s, "call")
	if !l.assertion(s.Call) {
		l.emit(&ir.Eval{X: l.raw(s.Call)})
	}
}

// assertion makes a call of C's assert a fault at the Céu statement, and reports whether c is one.
func (l *lowerer) assertion(c *syntax.Call) bool {
	name, ok := c.Fn.(*syntax.Name)
	if !ok || l.info.Symbols[name].Kind != types.NativeSym {
		return false
	}
	switch {
	case len(c.Args) == 1 && (name.Text == "_assert" || name.Text == "_ceu_out_assert"):
		message := ir.Quote("assertion failed: " + syntax.Describe(c.Args[0]))
		l.eval("CEU_CHECK", l.value(c.Args[0]), l.here(), message)
	case len(c.Args) == 2 && (name.Text == "_ceu_out_assert_msg" || name.Text == "_ceu_out_assert"):
		l.eval("CEU_CHECK", l.value(c.Args[0]), l.here(), l.forC(c.Args[1]))
	default:
		return false
	}
	return true
}
