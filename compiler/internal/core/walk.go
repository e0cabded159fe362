package core

import "github.com/ceutui/ceutui/compiler/internal/syntax"

// Inspect calls visit for n and, while it returns true, for the statements and expressions below n.
func Inspect(n syntax.Node, visit func(syntax.Node) bool) {
	s, isStmt := n.(Stmt)
	if !isStmt {
		syntax.Inspect(n, visit)
	} else if visit(s) {
		parts(s, func(part syntax.Node) { Inspect(part, visit) })
	}
}

// Children calls visit for each node directly below n.
func Children(n syntax.Node, visit func(syntax.Node)) {
	if s, isStmt := n.(Stmt); isStmt {
		parts(s, visit)
		return
	}
	syntax.Children(n, visit)
}

// Statements is Inspect without the expressions.
func Statements(s Stmt, visit func(Stmt) bool) {
	Inspect(s, func(n syntax.Node) bool {
		s, isStmt := n.(Stmt)
		return isStmt && visit(s)
	})
}

// A lister passes on the parts that are present.
type lister func(syntax.Node)

func (l lister) exprs(list ...syntax.Expr) {
	for _, e := range list {
		if e != nil {
			l(e)
		}
	}
}

func (l lister) blocks(list ...*Block) {
	for _, b := range list {
		if b != nil {
			l(b)
		}
	}
}

func (l lister) stmt(s Stmt) {
	if s != nil {
		l(s)
	}
}

func each[N syntax.Node](l lister, list []N) {
	for _, n := range list {
		l(n)
	}
}

// parts lists what s holds, in the order of the source.
func parts(s Stmt, l lister) {
	l.exprs(ResultsOf(s)...)
	switch s := s.(type) {
	case *Block:
		each(l, s.Stmts)
	case *If:
		l.exprs(s.Cond)
		l.blocks(s.Then, s.Else)
	case *Loop:
		l.exprs(s.Max)
		if s.Span != nil {
			l.exprs(s.Span.Counter, s.Span.From, s.Span.Step)
		}
		l.exprs(s.Range)
		l.blocks(s.Body)
	case *Valued:
		l.exprs(s.Target)
		l.stmt(s.Body)
	case *Jump:
		l.exprs(s.Value)
	case *Assign:
		l.exprs(s.Target, s.Value)
	case *Call:
		l(s.Call)
	case *Lua:
		l.exprs(s.Args...)
	case *Await:
		l.exprs(s.Event, s.Until)
	case *Emit:
		l.exprs(s.Event)
		l.exprs(s.Args...)
	case *Par:
		l.blocks(s.Branches...)
	case *Pause:
		l.exprs(s.Event)
		l.blocks(s.Body)
	case *Finalize:
		l.stmt(s.Stmt)
		l.blocks(s.Body)
	case *Spawn:
		l.exprs(s.Outer, s.Pool)
		l.blocks(s.Ctor)
	case *Kill:
		l.exprs(s.Org, s.Value)
	case *Traverse:
		l.exprs(s.Root, s.Max)
		each(l, s.Params)
		l.blocks(s.Body)
	case *Recurse:
		l.exprs(s.Arg)
		l.blocks(s.Ctor)
	case *Async:
		each(l, s.Vars)
		l.blocks(s.Body)
	case *Thread:
		each(l, s.Vars)
		l.blocks(s.Body)
	case *LuaState:
		l.blocks(s.Body)
	case *Sync:
		l.blocks(s.Body)
	case *Interrupt:
		l.exprs(s.Args...)
		l.blocks(s.Body)
	case *Atomic:
		l.blocks(s.Body)
	case *Var:
		l.exprs(s.Outer, s.Limit)
		l.blocks(s.Ctor)
		l.stmt(s.Init)
	case *Event:
		l.stmt(s.Init)
	case *Class:
		each(l, s.Fields)
		l.blocks(s.Body)
	case *Func:
		l.blocks(s.Body)
	case *Catch:
		l.exprs(s.Into...)
		l.blocks(s.Body)
	case *Throw:
		l.exprs(s.Value)
	case *Raw:
		l.exprs(syntax.Inserted(s.Inserts)...)
	case *Data, *Native, *Safe, *Fault:
	default:
		panic(syntax.Unexpected(s))
	}
}
