package lower

import (
	"fmt"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

func (l *lowerer) newVar(name string, t *ir.Type, pos source.Pos, memory *ir.Memory) *ir.Var {
	id := len(l.program.Vars)
	v := &ir.Var{ID: id, Name: name, C: fmt.Sprintf("%s_%d", ir.Identifier(name), id), Type: t, Pos: pos, Unit: l.unit, Func: l.fn}
	l.program.Vars = append(l.program.Vars, v)
	memory.Vars = append(memory.Vars, v)
	return v
}

// hidden makes a variable of the compiler's own, for the rest of the current part of memory.
func (l *lowerer) hidden(name string, t *ir.Type) *ir.Var {
	v := l.newVar(name, t, l.site.Pos, l.memory)
	v.Hidden = true
	return v
}

// part runs lower in a part of memory that the statements before and after it reuse.
// Plain code shares nothing, since a finalizer runs while other parts are still in use.
func (l *lowerer) part(lower func()) {
	outer := l.memory
	if !l.plain {
		l.memory = &ir.Memory{}
		outer.Parts = append(outer.Parts, l.memory)
	}
	lower()
	l.memory = outer
}

// varOf returns a symbol's variable. One that is used ahead of its declaration is a member of its class.
func (l *lowerer) varOf(symbol *types.Symbol) *ir.Var {
	if l.vars[symbol] == nil {
		unit := l.units[symbol.Class]
		l.elsewhere(context{unit: unit, memory: unit.Memory, site: l.site}, func() { l.allocate(symbol) })
	}
	return l.vars[symbol]
}

func (l *lowerer) allocate(symbol *types.Symbol) {
	t, memory := l.typ(symbol.Type), l.memory
	weak := l.fn == nil && t.HoldsWeak()
	lent := l.fn == nil && l.isLent(symbol.Type)
	if weak || lent || l.fn == nil && l.pinned[symbol] {
		memory = l.unit.Memory
	}
	v := l.newVar(symbol.Name, t, symbol.Pos, memory)
	if weak {
		l.unit.Weak = append(l.unit.Weak, v)
	}
	if lent {
		l.unit.Lent = append(l.unit.Lent, v)
	}
	v.Hidden = symbol.Generated || symbol.Type.Named().Kind == types.Event
	l.vars[symbol] = v
}

// declare brings a symbol's variable into scope.
func (l *lowerer) declare(symbol *types.Symbol) *ir.Var {
	if l.vars[symbol] == nil {
		l.allocate(symbol)
	}
	v := l.vars[symbol]
	if v.Hidden {
		return v
	}
	if !l.shown[v] {
		l.shown[v], v.Prev = true, l.visible
	}
	l.visible = v
	return v
}

// instance is the instance of u that the current code belongs to, through the outer links between.
func (l *lowerer) instance(u *ir.Unit) ir.Expr {
	if u.ID == 0 {
		return ir.Self(u)
	}
	x := ir.Self(l.unit)
	for at := l.unit; at != u; at = at.Outer {
		x = ir.Deref(ir.Dot(x, at.OuterVar.C))
	}
	return x
}

// storage is the whole of a variable.
func (l *lowerer) storage(v *ir.Var) ir.Expr {
	if v.Func != nil {
		return ir.Dot(l.frameOf(v.Func), v.C)
	}
	return ir.Dot(l.instance(v.Unit), v.C)
}

// place is what a variable's name means: of a vector or pool, its head.
func (l *lowerer) place(v *ir.Var) ir.Expr { return head(l.storage(v), v.Type) }

func head(storage ir.Expr, t *ir.Type) ir.Expr {
	if t.IsContainer() {
		return ir.Dot(storage, "head")
	}
	return storage
}

func (l *lowerer) varDecl(d *core.Var) {
	symbol := d.Symbol
	if symbol.Type.OrgClass() != nil {
		l.step(d)
		l.staticOrg(l.declare(symbol), d)
		return
	}
	if d.Init == nil {
		l.newSite(d.Pos(), "var")
		l.open(l.declare(symbol))
		l.ownData(l.varOf(symbol))
		l.limit(d)
		return
	}
	// The value cannot name the variable, but a block that yields it can.
	if init, simple := d.Init.(*core.Assign); simple && !l.needsOpening(symbol.Type) && !syntax.IsBlank(init.Value) {
		l.step(init)
		l.declare(symbol)
		if !l.bindNear(init) {
			l.assign(init.Target, init.Value)
		}
		return
	}
	l.newSite(d.Pos(), "var")
	v := l.declare(symbol)
	if _, awaits := d.Init.(*core.Await); awaits && !l.needsOpening(symbol.Type) {
		l.emit(&ir.Debug{Body: l.capture(func() { l.open(v) })})
	} else {
		l.open(v)
	}
	l.ownData(v)
	l.limit(d)
	l.statement(d.Init)
}

func (l *lowerer) needsOpening(t *types.Type) bool {
	return t.Kind == types.Vector || t.Kind == types.Pool || t.Kind == types.Array || l.ownsHeap(t)
}

// open readies a variable whose scope begins: it is cleared, and a container gets its items.
func (l *lowerer) open(v *ir.Var) {
	switch v.Type.Kind {
	case debuginfo.Native, debuginfo.Array:
		l.eval("CEU_CLEAR_NATIVE", l.storage(v))
	case debuginfo.Vector:
		l.eval("CEU_CLEAR", l.storage(v))
	default:
		l.eval("CEU_CLEAR", l.place(v))
	}
	if v.Type.IsContainer() {
		l.openContainer(v)
	}
	if needsMaking(v.Type) {
		l.set(l.place(v), l.zero(v.Type))
	}
}

// openContainer readies a vector, pool or tree that is already clear.
func (l *lowerer) openContainer(v *ir.Var) {
	t, place := v.Type, l.place(v)
	items, count, size := ir.Expr(ir.Null), ir.Int(0), ir.Int(0)
	if t.Len != nil {
		items, count = ir.Dot(l.storage(v), "items"), t.Len
		size = ir.Apply("sizeof", ir.Deref(items))
	} else {
		l.program.Uses.Heap = true
	}
	if t.Kind == debuginfo.Vector {
		l.shape(ir.Addr(place), t)
		l.eval("ceu_vector_open", ir.Addr(place), items, count)
		if t.OwnsHeap() {
			l.resource(&ir.Gate{Kind: debuginfo.ResourceGate, Var: v}, func() { l.eval("ceu_vector_close", ir.Addr(place)) })
		}
		return
	}
	l.eval("ceu_store_open", ir.Addr(ir.Dot(place, "store")), items, size, count)
	if t.Kind == debuginfo.Tree {
		l.resource(&ir.Gate{Kind: debuginfo.ResourceGate, Var: v, Nodes: true}, func() {
			l.freeBelow(ir.Addr(ir.Dot(place, "root")), t.Elem.Elem)
			l.eval("CEU_CLEAR", place)
		})
		return
	}
	l.inheritCatches(place, l.catches())
	gate := &ir.Gate{Kind: debuginfo.PoolGate, Var: v, Owns: t.Elem.Units}
	l.resource(gate, func() {
		if len(gate.Owns) == 1 && gate.Owns[0].Kind == debuginfo.FrameUnit {
			return // each frame is ended by its caller
		}
		first := ir.Dot(place, "first")
		l.emit(&ir.Loop{Cond: first, Body: l.capture(func() {
			l.emit(&ir.Kill{Units: gate.Owns, Org: first, Site: l.cause()})
			if l.program.Uses.Backwards && !l.plain {
				l.haltIfOvertaken()
			}
		})})
		if l.program.Uses.Backwards {
			l.eval("ceu_cursors_end", ir.Addr(place))
		}
		l.eval("CEU_CLEAR", place) // so that spawning into the pool of a dead organism fails
	})
}
