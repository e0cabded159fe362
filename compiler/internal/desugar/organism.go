package desugar

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// class is what a `spawn` or a `do` names, or nil after an error.
func (d *desugarer) class(name *syntax.Name) *types.Class {
	if sym := d.info.Uses[name]; sym != nil && sym.Type.Class != nil && !sym.Type.Class.Interface {
		return sym.Type.Class
	}
	return nil
}

// constructor is the `with` block of an organism, after the call of its constructor function,
// or an assignment for each argument that fills a field.
func (d *desugarer) constructor(at syntax.Node, class *types.Class, made *syntax.Call, args []syntax.Expr, written *syntax.Block) *core.Block {
	if made == nil && len(args) == 0 || class == nil {
		return d.block(written)
	}
	ctor := d.at(at).block()
	if made != nil && d.info.SymbolOf(made.Fn) != nil {
		call := &syntax.Call{ExprAt: made.ExprAt, Fn: d.at(made.Fn).builtField(class, d.info.SymbolOf(made.Fn)), Args: d.exprs(made.Args)}
		d.info.Types[call] = d.info.Types[made]
		ctor.Stmts = append(ctor.Stmts, &core.Call{Origin: inner(made, "call"), Call: call})
	}
	for _, arg := range args {
		if field := d.info.Fills[arg]; field != nil {
			ctor.Stmts = append(ctor.Stmts, d.store(origin(arg, "assign"), d.at(arg).builtField(class, field), d.expr(arg), false))
		}
	}
	if written != nil {
		ctor.Close = written.Close
		d.fill(ctor, written.Stmts)
	}
	return ctor
}

// spawn into a number tells whether there was room. An organism that ends at once leaves no pointer, so its constructor tells.
func (d *desugarer) spawn(s *syntax.Spawn, into []syntax.Expr) core.Stmt {
	b, class := d.at(s), d.class(s.Class)
	spawn := &core.Spawn{Origin: origin(s, "spawn"), Class: class, Pool: d.expr(s.Pool), Ctor: d.constructor(s, class, s.Made, s.Args, s.Ctor)}
	if len(into) != 1 || d.info.TypeOf(into[0]).Kind != types.Bool && d.info.TypeOf(into[0]).Kind != types.Int {
		spawn.Into = into
		return spawn
	}
	block := b.block(spawn)
	d.tellStarted(block, spawn, into[0])
	return block
}

// tellStarted has block, which holds spawn, assign to target whether there was room.
func (d *desugarer) tellStarted(block *core.Block, spawn *core.Spawn, target syntax.Expr) {
	b := d.at(spawn)
	started := b.variable("started", types.BoolType)
	if spawn.Ctor == nil {
		spawn.Ctor = b.block()
	}
	spawn.Ctor.Stmts = append(spawn.Ctor.Stmts, asInner(b.assign(b.name(started), b.number(1))))
	block.Stmts = []core.Stmt{b.declare(started, nil), spawn, asInner(b.assign(target, b.name(started)))}
}

// asInner keeps the debugger from stopping at s.
func asInner(s core.Stmt) core.Stmt {
	s.Source().Inner = true
	return s
}

// doOrg is a block that declares the organism and awaits it, or the event by which it says that it is done.
func (d *desugarer) doOrg(s *syntax.DoOrg, into []syntax.Expr) core.Stmt {
	b, class := d.at(s), d.class(s.Class)
	await := &core.Await{Origin: inner(s, "do"), Results: core.Results{Into: into}, Event: &syntax.BadExpr{ExprAt: exprAt(s)}}
	if class == nil {
		return await
	}
	org := b.variable(class.Name, d.info.Uses[s.Class].Type)
	await.Event = b.name(org)
	if ok := d.info.EndSignals[s]; ok != nil {
		await.Event = b.member(await.Event, ok)
	}
	return b.block(&core.Var{Origin: origin(s, "do"), Symbol: org, Ctor: d.constructor(s, class, s.Made, s.Args, s.Ctor)}, await)
}

func (d *desugarer) traverse(s *syntax.Traverse, results core.Results) core.Stmt {
	t := &core.Traverse{Origin: origin(s, "traverse"), Results: results, Var: d.info.Defs[s.Var], Root: d.expr(s.Root), Max: d.expr(s.Max)}
	d.made[s] = t
	for _, param := range s.Params {
		t.Params = append(t.Params, d.field(param))
	}
	t.Body = d.block(s.Body)
	return t
}
