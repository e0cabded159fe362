package desugar

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// stmt rewrites a statement whose values, if it yields any, go into the given places.
func (d *desugarer) stmt(s syntax.Stmt, into []syntax.Expr) core.Stmt {
	results := core.Results{Into: into}
	switch s := s.(type) {
	case *syntax.Block:
		return d.block(s)
	case *syntax.Assign:
		return d.assign(s)
	case *syntax.CallStmt:
		return &core.Call{Origin: origin(s, "call"), Call: d.call(s.Call)}
	case *syntax.RawStmt:
		return &core.Raw{Origin: origin(s, "call"), Code: s.Code, Inserts: d.inserts(s.Inserts)}
	case *syntax.Lua:
		return d.lua(s, into)
	case *syntax.Await:
		return d.await(s, into)
	case *syntax.Emit:
		return &core.Emit{Origin: origin(s, "emit"), Results: results, Event: d.expr(s.Event), Args: d.exprs(s.Args), Rec: s.Rec}
	case *syntax.Request:
		return d.request(s, into)
	case *syntax.Spawn:
		return d.spawn(s, into)
	case *syntax.DoOrg:
		return d.doOrg(s, into)
	case *syntax.Kill:
		if d.program.Dialect.Has(dialect.Modern) {
			return d.killCode(s)
		}
		return &core.Kill{Origin: origin(s, "kill"), Org: d.expr(s.Org), Value: d.expr(s.Value)}
	case *syntax.Traverse:
		return d.traverse(s, results)
	case *syntax.Recurse:
		to, _ := d.target(s).(*core.Traverse)
		return &core.Recurse{Origin: origin(s, "traverse"), Results: results, To: to, Arg: d.expr(s.Arg), Ctor: d.block(s.Ctor)}
	case *syntax.Thread:
		return &core.Thread{Origin: origin(s, "async/thread"), Results: results, Vars: s.Vars, Body: d.blockIn(s, s.Body)}
	}
	return d.modern(s, into)
}

func (d *desugarer) control(s syntax.Stmt) core.Stmt {
	switch s := s.(type) {
	case *syntax.If:
		return &core.If{Origin: origin(s, "if"), Cond: d.expr(s.Cond), Then: d.block(s.Then), Else: d.block(s.Else)}
	case *syntax.Loop:
		loop := &core.Loop{Origin: origin(s, "loop"), Var: d.info.Defs[s.Var], Range: d.expr(s.Range), Max: d.expr(s.Max)}
		d.made[s] = loop
		loop.Body = d.block(s.Body)
		return loop
	case *syntax.Every:
		return d.every(s)
	case *syntax.Break:
		return &core.Jump{Origin: origin(s, "break"), To: d.target(s)}
	case *syntax.Continue:
		return &core.Jump{Origin: origin(s, "continue"), To: d.target(s), Round: true}
	case *syntax.Escape:
		return &core.Jump{Origin: origin(s, "escape"), To: d.target(s), Value: d.expr(s.Value)}
	case *syntax.Return:
		return d.returnStmt(s)
	case *syntax.Par:
		par := &core.Par{Origin: origin(s, s.Kind.String()), Kind: s.Kind}
		for _, branch := range s.Branches {
			par.Branches = append(par.Branches, d.block(branch))
		}
		return par
	case *syntax.Watching:
		return d.watching(s)
	case *syntax.Pause:
		return &core.Pause{Origin: origin(s, "pause/if"), Event: d.expr(s.Event), Body: d.block(s.Body)}
	case *syntax.Finalize:
		return &core.Finalize{Origin: origin(s, "finalize"), Stmt: d.stmt(s.Stmt, nil), Vars: s.Vars, Body: d.block(s.Body)}
	case *syntax.Async:
		return &core.Async{Origin: origin(s, "async"), Vars: s.Vars, Body: d.block(s.Body)}
	case *syntax.Sync:
		return &core.Sync{Origin: origin(s, "sync"), Body: d.block(s.Body)}
	case *syntax.Atomic:
		return d.atomic(s)
	case *syntax.Interrupt:
		handler := &core.Interrupt{Origin: origin(s, "interrupt"), Args: d.exprs(s.Args)}
		d.made[s] = handler
		handler.Body = d.blockIn(s, s.Body)
		return handler
	case nil, *syntax.Nothing, *syntax.Pre: // Program has moved what a `pre` holds
		return nil
	}
	return d.declaration(s)
}

// target is what a jump or a Recurse refers to, or nil after an error.
func (d *desugarer) target(s syntax.Stmt) core.Stmt {
	to, resolved := d.info.Targets[s]
	if !resolved {
		return nil
	}
	return d.made[to]
}

func (d *desugarer) returnStmt(s *syntax.Return) core.Stmt {
	if request, answers := d.info.Targets[s].(*syntax.RequestDecl); answers && !d.info.Escapes[s] {
		return d.reply(s, request)
	}
	keyword := "return"
	if d.info.Escapes[s] {
		keyword = "escape"
	}
	return &core.Jump{Origin: origin(s, keyword), To: d.target(s), Value: d.expr(s.Value)}
}

// assign gives the targets to the statement that yields their values, if there is one.
func (d *desugarer) assign(s *syntax.Assign) core.Stmt {
	targets := d.exprs(s.Targets)
	switch value := s.Value.(type) {
	case syntax.Expr:
		return d.store(origin(s, "assign"), targets[0], d.expr(value), s.Force)
	case *syntax.Do:
		return d.assignedDo(s, value, targets[0])
	case *syntax.Block, *syntax.If, *syntax.Loop, *syntax.Every, *syntax.Par, *syntax.Watching, *syntax.Async:
		valued := &core.Valued{Origin: origin(s, "assign"), Target: targets[0], Force: s.Force}
		d.made[s] = valued
		valued.Body = d.stmt(value.(syntax.Stmt), nil)
		if d.info.Watchings[s] {
			valued.Body.(*core.Par).Watcher.Into, valued.Optional = targets, true
		}
		return valued
	}
	return d.stmt(s.Value.(syntax.Stmt), targets)
}

// store assigns an expression. `x! = &y` binds x, and `v = w` for a vector is `v = [] .. w`.
func (d *desugarer) store(at core.Origin, target, value syntax.Expr, force bool) *core.Assign {
	option := syntax.OperandOf(target, syntax.Unwrap)
	if option != nil && syntax.OperandOf(value, syntax.AliasOf) != nil && d.info.Meant(option).IsReference() {
		target = option
	}
	if to := d.info.TypeOf(target); to.Kind == types.Vector && !isWholeVector(value) && !syntax.IsBlank(value) {
		empty := &syntax.VectorLit{ExprAt: exprAt(value)}
		value = &syntax.Binary{ExprAt: exprAt(value), Op: "..", X: empty, Y: value}
		d.info.Types[empty], d.info.Types[value] = to, to
	}
	return &core.Assign{Origin: at, Target: target, Value: d.withoutSelf(target, value), Force: force}
}

// every is a loop that starts with an await which misses nothing. `every x = E` has an ordinary one.
func (d *desugarer) every(s *syntax.Every) core.Stmt {
	loop := &core.Loop{Origin: origin(s, "loop")}
	await := &core.Await{Origin: origin(s, "await"), Results: core.Results{Into: d.exprs(s.Targets)}, Event: d.expr(s.Event)}
	if s.Targets == nil || d.program.Dialect.Has(dialect.Modern) {
		loop.Origin, await.Origin, await.Eager = inner(s, "every"), origin(s, "every"), true
	}
	for _, name := range s.Vars {
		if declared := d.info.Defs[name]; declared != nil {
			loop.Locals = append(loop.Locals, declared)
		}
		await.Into = append(await.Into, d.info.Generate(d.info.Symbol(name), name.At))
	}
	d.made[s] = loop
	loop.Body = &core.Block{Origin: origin(s.Body, "do"), Stmts: []core.Stmt{await}, Close: s.Body.Close}
	d.fill(loop.Body, s.Body.Stmts)
	return loop
}

// watching is a par/or whose first branch only awaits.
func (d *desugarer) watching(s *syntax.Watching) core.Stmt {
	await := &core.Await{Origin: inner(s, "watching"), Results: core.Results{Into: d.exprs(s.Vars)}, Event: d.expr(s.Event)}
	return &core.Par{
		Origin: origin(s, "watching"), Kind: syntax.ParOr, Watcher: await,
		Branches: []*core.Block{d.at(s.Event).block(await), d.block(s.Body)},
	}
}

// spawnBlock is a par/or of the block, which waits for ever at its end, and the rest of the block around it.
func (d *desugarer) spawnBlock(s *syntax.SpawnBlock) func(rest *core.Block) core.Stmt {
	forever := &core.Await{Origin: inner(syntax.Point(s.Body.Close), "await")}
	spawned := d.at(s.Body).block(d.block(s.Body), forever)
	return func(rest *core.Block) core.Stmt {
		return &core.Par{Origin: origin(s, "spawn"), Kind: syntax.ParOr, Branches: []*core.Block{spawned, rest}}
	}
}
