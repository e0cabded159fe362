package desugar

import (
	"cmp"
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// invoked is the code that a call starts, or nil after an error.
func (d *desugarer) invoked(call *syntax.Call) *types.Class {
	sym := d.info.SymbolOf(call.Fn)
	if sym == nil || sym.Kind != types.ClassSym || len(call.Args) != sym.Type.Class.Code.Params {
		return nil
	}
	return sym.Type.Class
}

func instanceOf(class *types.Class) *types.Type { return &types.Type{Kind: types.Org, Class: class} }

// passing is the constructor that gives an instance its arguments.
func (d *desugarer) passing(call *syntax.Call, class *types.Class) *core.Block {
	ctor := d.at(call).block()
	for i, arg := range call.Args {
		param := d.at(arg).typed(d.at(arg).builtField(class, class.Members[i]), class.Members[i].Type)
		ctor.Stmts = append(ctor.Stmts, d.store(inner(arg, "assign"), param, d.expr(arg), false))
	}
	if choice, value := d.choice(call); choice != nil {
		ctor.Stmts = append(ctor.Stmts, asInner(d.at(call).assign(d.at(call).builtField(class, choice), value)))
	}
	return ctor
}

// receiver is the instance in `x.Ff()`, or nil.
func (d *desugarer) receiver(call *syntax.Call) syntax.Expr {
	if method, ok := d.expr(call.Fn).(*syntax.Field); ok {
		return method.X
	}
	return nil
}

// held starts an instance in a variable of the current block.
func (d *desugarer) held(at core.Origin, call *syntax.Call, class *types.Class, name string) *core.Var {
	org := d.at(call).variable(name, instanceOf(class))
	return &core.Var{Origin: at, Symbol: org, Outer: d.receiver(call), Ctor: d.passing(call, class)}
}

// ownPool declares a pool on the heap, for the instance of a recursive code.
func (b builder) ownPool(class *types.Class) *core.Var {
	pool := b.variable(class.Name, &types.Type{Kind: types.Pool, Elem: instanceOf(class)})
	pool.Kind = types.PoolSym
	return &core.Var{Origin: inner(b.place, "var"), Symbol: pool}
}

// optionalAlias declares a `var&?` of class.
func (b builder) optionalAlias(class *types.Class) *core.Var {
	alias := b.variable(class.Name, types.Wrap(types.Option, types.Wrap(types.Alias, instanceOf(class))))
	return &core.Var{Origin: inner(b.place, "var"), Symbol: alias}
}

func (b builder) unary(op syntax.UnaryOp, x syntax.Expr, t *types.Type) syntax.Expr {
	return b.typed(&syntax.Unary{ExprAt: exprAt(b.place), Op: op, X: x, Implied: true}, t)
}

// bind makes `target = &x`.
func (b builder) bind(target, x syntax.Expr) core.Stmt {
	return asInner(b.assign(target, b.unary(syntax.AliasOf, x, types.Wrap(types.Alias, b.info.TypeOf(x).Named()))))
}

// whileAlive makes `if alias? then ... end`, of what use makes of `alias!`.
func (b builder) whileAlive(alias syntax.Expr, use func(org syntax.Expr) []core.Stmt) *core.If {
	then := use(b.unary(syntax.Unwrap, alias, b.info.TypeOf(alias).Elem))
	return &core.If{Origin: inner(b.place, "if"), Cond: b.unary(syntax.IsSet, alias, types.BoolType), Then: b.block(then...)}
}

// awaited is an await for event. For `Ff(...)` it stands in the block that around makes of what
// holds it, after the start of an instance which ends with that block.
func (d *desugarer) awaited(at core.Origin, event syntax.Expr, into []syntax.Expr) (await *core.Await, around func(core.Stmt) core.Stmt) {
	await = &core.Await{Origin: at, Results: core.Results{Into: into}}
	call, invokes := event.(*syntax.Call)
	if !invokes {
		await.Event = d.expr(event)
		return await, func(s core.Stmt) core.Stmt { return s }
	}
	b, class := d.at(call), d.invoked(call)
	var before, after []core.Stmt
	switch await.Inner = true; {
	case class == nil:
		await.Event = &syntax.BadExpr{ExprAt: exprAt(call)}
	case d.recurs(call):
		before, after = d.onHeap(at, call, class, await)
	default:
		org := d.held(at, call, class, class.Name)
		await.Event, await.Call = b.name(org.Symbol), true
		before = append([]core.Stmt{org}, d.bindHeld(call, org.Symbol)...)
	}
	return await, func(s core.Stmt) core.Stmt {
		block := b.block(slices.Concat(before, []core.Stmt{s}, after)...)
		block.At = at.At
		return block
	}
}

// onHeap has await wait for a recursive code, which leaves its result in a variable.
func (d *desugarer) onHeap(at core.Origin, call *syntax.Call, class *types.Class, await *core.Await) (before, after []core.Stmt) {
	b := d.at(call)
	pool, alias := b.ownPool(class), b.optionalAlias(class)
	spawn := &core.Spawn{Origin: at, Class: class, Pool: b.name(pool.Symbol), Outer: d.receiver(call), Ctor: d.passing(call, class)}
	spawn.Into, await.Event = b.names(alias.Symbol), b.name(alias.Symbol)
	if len(await.Into) != 1 || class.Code.Into == nil {
		return []core.Stmt{pool, alias, spawn}, nil
	}
	target := await.Into[0]
	result := b.variable("result", class.Result.Optional())
	await.Into = nil
	spawn.Ctor.Stmts = append(spawn.Ctor.Stmts, b.bind(b.builtField(class, class.Code.Into), b.name(result)))
	var value syntax.Expr = b.name(result)
	if d.info.TypeOf(target).Kind != types.Option {
		value = b.unary(syntax.Unwrap, value, class.Result)
	}
	return []core.Stmt{asInner(b.declare(result, nil)), pool, alias, spawn}, []core.Stmt{asInner(b.assign(target, value))}
}

func (d *desugarer) await(s *syntax.Await, into []syntax.Expr) core.Stmt {
	await, around := d.awaited(origin(s, "await"), s.Event, into)
	await.Until = d.expr(s.Until)
	return around(await)
}

// spawnCode without a pool declares the instance in the current block.
func (d *desugarer) spawnCode(s *syntax.SpawnCode, into []syntax.Expr) core.Stmt {
	b, class := d.at(s), d.invoked(s.Call)
	into = slices.DeleteFunc(slices.Clone(into), func(x syntax.Expr) bool { return syntax.IsBlank(x) })
	if class == nil || len(into) > 1 {
		return nil
	}
	if s.Pool != nil || d.recurs(s.Call) {
		return d.spawnInPool(s, class, into)
	}
	name := class.Name
	if len(into) == 1 && d.info.SymbolOf(into[0]) != nil {
		name = d.info.SymbolOf(into[0]).Name
	}
	org := d.held(origin(s, "spawn"), s.Call, class, name)
	stmts := append([]core.Stmt{org}, d.bindHeld(s.Call, org.Symbol)...)
	for _, target := range into {
		if d.info.TypeOf(target).Kind == types.Bool {
			stmts = append(stmts, asInner(b.assign(target, b.number(1))))
		} else {
			stmts = append(stmts, b.bind(target, b.name(org.Symbol)))
		}
	}
	d.before = append(d.before, stmts[:len(stmts)-1]...)
	return stmts[len(stmts)-1]
}

func (d *desugarer) spawnInPool(s *syntax.SpawnCode, class *types.Class, into []syntax.Expr) core.Stmt {
	b := d.at(s)
	spawn := &core.Spawn{Origin: origin(s, "spawn"), Class: class, Pool: d.expr(s.Pool), Outer: d.receiver(s.Call), Ctor: d.passing(s.Call, class)}
	if s.Pool == nil {
		pool := b.ownPool(class)
		d.first(pool)
		spawn.Pool = b.name(pool.Symbol)
	}
	block := b.block(spawn)
	if len(into) == 1 && d.info.TypeOf(into[0]).Kind == types.Bool {
		d.tellStarted(block, spawn, into[0])
	} else {
		spawn.Into = into
	}
	if len(s.Call.Outputs) > 0 {
		alias := b.optionalAlias(class)
		spawn.Into = b.names(alias.Symbol)
		bind := b.whileAlive(b.name(alias.Symbol), func(org syntax.Expr) []core.Stmt { return d.bindFields(s.Call.Outputs, org) })
		block.Stmts = slices.Concat([]core.Stmt{alias}, block.Stmts, []core.Stmt{bind})
	}
	if len(block.Stmts) == 1 {
		return spawn
	}
	return block
}

// bindHeld binds the outputs of dialect 0.20 to the fields of the instance in org, unless that has ended.
func (d *desugarer) bindHeld(call *syntax.Call, org *types.Symbol) []core.Stmt {
	b := d.at(call)
	isOptional := func(x syntax.Expr) bool { return d.info.TypeOf(outputTarget(x)).Kind == types.Option }
	if !slices.ContainsFunc(call.Outputs, isOptional) {
		return d.bindFields(call.Outputs, b.name(org))
	}
	alias := b.optionalAlias(org.Type.Class)
	bind := b.whileAlive(b.name(alias.Symbol), func(org syntax.Expr) []core.Stmt { return d.bindFields(call.Outputs, org) })
	return []core.Stmt{alias, b.bind(b.name(alias.Symbol), b.name(org)), bind}
}

func outputTarget(x syntax.Expr) syntax.Expr { return cmp.Or(syntax.OperandOf(x, syntax.AliasOf), x) }

func (d *desugarer) bindFields(outputs []syntax.Expr, org syntax.Expr) (binds []core.Stmt) {
	class := d.info.TypeOf(org).Class
	fields := class.Members[class.Code.Params:]
	for i, x := range outputs[:min(len(outputs), len(fields))] {
		if b := d.at(x); !syntax.IsBlank(x) {
			binds = append(binds, b.bind(d.expr(outputTarget(x)), b.typed(b.member(org, fields[i]), fields[i].Type)))
		}
	}
	return binds
}

// killCode does nothing when the instance has ended already.
func (d *desugarer) killCode(s *syntax.Kill) core.Stmt {
	if !d.info.TypeOf(s.Org).MayNameInstance() {
		return nil
	}
	check := d.at(s).whileAlive(d.expr(s.Org), func(org syntax.Expr) []core.Stmt {
		return []core.Stmt{&core.Kill{Origin: inner(s, "kill"), Org: org, Value: d.expr(s.Value)}}
	})
	check.Origin = origin(s, "kill")
	return check
}

// poolLoop binds its variables, which are declared before it, at the start of each round.
func (d *desugarer) poolLoop(s *syntax.PoolLoop) core.Stmt {
	b, loop := d.at(s), &core.Loop{Origin: origin(s, "loop"), Range: d.expr(s.Pool), Max: d.expr(s.Max)}
	d.made[s], loop.Body = loop, &core.Block{Origin: origin(s.Body, "do"), Close: s.Body.Close}
	if pool := d.info.TypeOf(s.Pool); pool.Kind == types.Pool {
		loop.Var = b.variable("instance", types.Wrap(types.Pointer, pool.Elem))
		org := b.unary(syntax.Deref, b.name(loop.Var), pool.Elem)
		if len(s.Vars) == 1 && d.info.TypeOf(s.Vars[0]).Named().Class == pool.Elem.Class {
			loop.Body.Stmts = []core.Stmt{b.bind(d.expr(s.Vars[0]), org)}
		} else {
			loop.Body.Stmts = d.bindFields(s.Vars, org)
		}
	}
	d.fill(loop.Body, s.Body.Stmts)
	return loop
}
