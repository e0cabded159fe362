package lower

import (
	"cmp"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

func (l *lowerer) newUnit(kind debuginfo.UnitKind, name string, pos source.Pos, result *types.Type) *ir.Unit {
	u := &ir.Unit{ID: len(l.program.Units), Kind: kind, Name: name, Pos: pos, Memory: &ir.Memory{}}
	u.Type = &ir.Type{Kind: debuginfo.Org, Name: name, C: l.typeName(name), Units: []*ir.Unit{u}}
	l.structs[u.Type.C] = u.Type
	l.results[u] = cmp.Or(result, ceuInt)
	l.program.Units = append(l.program.Units, u)
	return u
}

// nestIn lets the code of the current unit name the variables of outer. Those of the main program
// need no link, so only the debugger gets one.
func (l *lowerer) nestIn(outer *ir.Unit) {
	l.unit.Outer, l.unit.OuterVar = outer, l.hidden("outer", pointerTo(outer.Type))
	l.unit.OuterVar.DebugOnly = outer.ID == 0
}

// linkOuter ties the new instance that org points to to the one that is named, or else to the one around the current code.
func (l *lowerer) linkOuter(u *ir.Unit, org ir.Expr, named syntax.Expr) {
	var outer ir.Expr
	if named != nil {
		outer, l.strayMethods = l.value(named), true
	} else {
		outer = l.instance(u.Outer)
	}
	var link ir.Op = &ir.Store{Place: ir.Dot(ir.Deref(org), u.OuterVar.C), Value: ir.Addr(outer)}
	if u.OuterVar.DebugOnly {
		link = &ir.Debug{Body: []ir.Op{link}}
	}
	l.emit(link)
}

func (l *lowerer) classDecl(d *core.Class) {
	class := d.Class
	u := l.units[class]
	c := context{unit: u, class: u, memory: u.Memory, out: &u.Init, top: 1}
	if u.Code != nil && l.fn == nil {
		c.visible = l.visible
	}
	l.elsewhere(c, func() {
		l.push(nil)
		l.newSite(d.Pos(), "class")
		for _, member := range class.Members {
			if member.Kind == types.VarSym || member.Kind == types.PoolSym {
				l.member(member)
			}
		}
		for _, field := range d.Fields {
			l.defaultValue(field)
		}
		held := l.buildHeld(d)
		l.out = &u.Body
		for _, v := range held {
			l.newSite(v.Pos, "var")
			l.launchStatic(v, func(ir.Expr) {})
		}
		l.unitBody(d, d.Body)
	})
}

// buildHeld constructs the organisms that fields hold, so that the constructor of their holder can
// reach into them. They start with its body.
func (l *lowerer) buildHeld(d *core.Class) (held []*ir.Var) {
	ctors := map[*types.Symbol]*core.Block{}
	for _, field := range d.Fields {
		ctors[field.Symbol] = field.Ctor
	}
	for _, member := range d.Class.Members {
		if member.Kind != types.VarSym || member.Type.OrgClass() == nil {
			continue
		}
		v := l.varOf(member)
		l.newSite(v.Pos, "var")
		l.eachOrg(v, func(org ir.Expr) { l.construct(unitIn(v), org, nil, ctors[member]) })
		held = append(held, v)
	}
	return held
}

// member declares a field of the current unit, whose memory starts clear.
func (l *lowerer) member(symbol *types.Symbol) *ir.Var {
	v := l.declare(symbol)
	l.unit.Members = append(l.unit.Members, v)
	if v.Type.IsContainer() {
		l.openContainer(v)
	} else if l.needsOpening(symbol.Type) && l.unit.Code != nil {
		l.open(v)
		l.ownData(v)
	}
	return v
}

// defaultValue is part of the statement that creates the instance, so it is no step of its own.
func (l *lowerer) defaultValue(d *core.Var) {
	if d.Init == nil {
		return
	}
	plain := l.plain
	l.plain = true
	l.newSite(d.Pos(), "var")
	if init, simple := d.Init.(*core.Assign); simple {
		l.assign(init.Target, init.Value)
	} else {
		l.statement(d.Init)
	}
	l.plain = plain
}

// unitBody lowers the body of the current unit. An escape names it by key.
func (l *lowerer) unitBody(key core.Stmt, body *core.Block) {
	u := l.unit
	end := l.newExit("finish", nil)
	end.store = func(value syntax.Expr) { l.storeResult(u, value) }
	l.exits[key] = end
	l.push(body)
	l.newSite(body.Pos(), "start")
	l.inheritLuaState()
	l.openSparePool(body)
	l.statements(body.Stmts)
	l.pop()
	u.Slots = l.top
	l.emit(end.label)
	site := l.newSite(endOf(body), "end")
	if u.Frame != nil {
		l.abort(&ir.Region{To: u.Slots, Gates: u.Gates}, site)
	}
	l.emit(&ir.Finish{Site: site})
}

// openSparePool makes the pool of the body's spawns that name none. They live as long as the instance.
func (l *lowerer) openSparePool(body *core.Block) {
	spawned := &ir.Type{Kind: debuginfo.Org, Name: "organism", C: "ceu_org"}
	core.Statements(body, func(n core.Stmt) bool {
		switch n := n.(type) {
		case *core.Class, *core.Traverse:
			return false
		case *core.Spawn:
			if u := l.units[n.Class]; n.Pool == nil && !slices.Contains(spawned.Units, u) {
				spawned.Units = append(spawned.Units, u)
			}
		}
		return true
	})
	switch len(spawned.Units) {
	case 0:
		return
	case 1:
		spawned = spawned.Units[0].Type
	default:
		l.program.Uses.UnitIDs = true
	}
	l.spare = l.hiddenPool("spawned", spawned, nil)
	l.openContainer(l.spare)
}

func (l *lowerer) hiddenPool(name string, elem *ir.Type, bound ir.Expr) *ir.Var {
	return l.hidden(name, &ir.Type{Kind: debuginfo.Pool, Name: elem.Name + "[]", C: "ceu_pool", Elem: elem, Len: bound})
}

// construct readies the cleared instance that org points to, and runs its constructor.
func (l *lowerer) construct(u *ir.Unit, org ir.Expr, outer syntax.Expr, ctor *core.Block) {
	l.site.MayCrash = true // by starting organisms without end
	if u.Outer != nil {
		l.linkOuter(u, org, outer)
	}
	l.emit(&ir.Init{Unit: u, Org: org})
	c := l.context
	c.plain, c.built = true, ir.Deref(org)
	l.elsewhere(c, func() { l.block(ctor) })
}

// unitIn is the class of the organism, or of the array of them, in v.
func unitIn(v *ir.Var) *ir.Unit {
	if v.Type.Kind == debuginfo.Array {
		return v.Type.Elem.Units[0]
	}
	return v.Type.Units[0]
}

// eachOrg repeats what lower emits for every organism in v.
func (l *lowerer) eachOrg(v *ir.Var, lower func(org ir.Expr)) {
	if v.Type.Kind != debuginfo.Array {
		lower(ir.Addr(l.storage(v)))
		return
	}
	l.scoped(func() {
		i := l.let("i", intType, ir.Int(0))
		l.emit(&ir.Loop{Cond: &ir.Binary{Op: "<", X: i, Y: v.Type.Len}, Body: l.capture(func() {
			lower(ir.Addr(&ir.Index{X: l.storage(v), Index: i}))
			l.emit(&ir.Store{Place: i, Value: &ir.Binary{Op: "+", X: i, Y: ir.Int(1)}, Foreign: true})
		})})
	})
}

// staticOrg starts an organism, or an array of them, that lives in a variable.
func (l *lowerer) staticOrg(v *ir.Var, d *core.Var) {
	l.eval("CEU_CLEAR", l.storage(v))
	l.launchStatic(v, func(org ir.Expr) {
		l.inheritCatches(ir.Dot(ir.Deref(org), "org"), l.catches())
		l.construct(unitIn(v), org, d.Outer, d.Ctor)
	})
}

// launchStatic readies and starts each organism in v, and ends them with the current block.
func (l *lowerer) launchStatic(v *ir.Var, ready func(org ir.Expr)) {
	u := unitIn(v)
	l.resource(&ir.Gate{Kind: debuginfo.OrgGate, Var: v, Owns: u.Type.Units}, func() {
		l.eachOrg(v, func(org ir.Expr) { l.emit(&ir.Kill{Units: u.Type.Units, Org: org, Site: l.cause()}) })
	})
	l.eachOrg(v, func(org ir.Expr) {
		ready(org)
		l.nested(&ir.Launch{Unit: u, Org: org})
	})
}

// take declares a pointer to a new instance in the pool, which is null when that is full.
func (l *lowerer) take(pool ir.Expr, u *ir.Unit) *ir.Temp {
	t := pointerTo(u.Type)
	return l.let("org", t, &ir.Cast{C: t.C, X: ir.Apply("ceu_pool_add", ir.Addr(pool), ir.SizeOf(u.Type), l.here())})
}

func (l *lowerer) spawn(s *core.Spawn) {
	l.step(s)
	u := l.units[s.Class]
	l.scoped(func() {
		var org *ir.Temp
		if s.Pool != nil {
			org = l.take(l.value(s.Pool), u)
		} else {
			org = l.take(l.place(l.spare), u)
		}
		l.when(org, func() {
			header := ir.Dot(ir.Deref(org), "org")
			l.inheritCatches(header, ir.Dot(ir.Deref(ir.Dot(header, "pool")), "catches"))
			l.construct(u, org, s.Outer, s.Ctor)
			l.nested(&ir.Launch{Unit: u, Org: org, Track: len(s.Into) > 0})
		})
		for _, target := range s.Into {
			if u.Code != nil {
				l.bindSpawned(target, org)
			} else {
				l.store(target, &ir.Cast{C: l.typ(l.typeOf(target).Value()).C, X: org})
			}
		}
	})
}

func (l *lowerer) kill(s *core.Kill) {
	l.step(s).MayCrash = true
	l.share(l.typeOf(s.Org))
	l.scoped(func() {
		org := l.let("org", orgPointer, &ir.Cast{C: orgPointer.C, X: ir.Addr(l.value(s.Org))})
		kill := &ir.Kill{Units: l.typ(l.typeOf(s.Org).Value()).Units, Org: org, Site: l.here()}
		if s.Value != nil {
			l.storeResultOf(kill.Units, org, s.Value)
			if u := kill.Units[0]; u.Code != nil {
				l.set(l.stateIn(u, org), ir.Int(ir.Ended))
			}
		}
		if l.plain {
			l.nested(kill)
			l.notify()
			return
		}
		l.nested(kill, &ir.Notify{Site: l.site})
	})
}

// asClass is a pointer to an organism of from, or null if to is a class that it is not of.
func (l *lowerer) asClass(org ir.Expr, from, to *types.Class) ir.Expr {
	if !from.Interface || to.Interface {
		return org
	}
	return ir.Apply("ceu_if_unit", org, ir.Int(l.units[to].ID))
}
