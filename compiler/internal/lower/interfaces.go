package lower

import (
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A member of an interface is reached through a function that asks which unit the instance is of.

var orgParam = &ir.Temp{Name: "ceu_instance", Type: orgPointer}

// byUnit makes that function. Each implementer's case returns what reach gives for its own member.
func (l *lowerer) byUnit(symbol *types.Symbol, result *ir.Type, reach func(self ir.Expr, member *types.Symbol) ir.Expr) *ir.Func {
	if l.glue[symbol] != nil {
		return l.glue[symbol]
	}
	fn := l.newFunc(symbol.Name, symbol.Pos, nil, result)
	fn.Params = append([]*ir.Temp{orgParam}, l.params(symbol.Params)...)
	l.glue[symbol] = fn
	l.deferred = append(l.deferred, func() {
		choice := &ir.Switch{Org: orgParam}
		for _, class := range symbol.Class.Implementers {
			member, u := class.Member(symbol.Name), l.units[class]
			if member == nil {
				continue
			}
			x := reach(ir.Deref(&ir.Cast{C: ir.PointerTo(u.Type.C), X: orgParam}), member)
			var op ir.Op = &ir.Eval{X: x}
			if result != voidType {
				op = &ir.Store{Place: ir.Returned, Value: x, Foreign: true}
			}
			choice.Units, choice.Bodies = append(choice.Units, u), append(choice.Bodies, []ir.Op{op})
		}
		fn.Body = []ir.Op{choice}
	})
	return fn
}

// interfaceField is a field of the instance that org points to.
func (l *lowerer) interfaceField(symbol *types.Symbol, org ir.Expr) ir.Expr {
	t := l.typ(symbol.Type)
	pointer := pointerTo(t)
	fn := l.byUnit(symbol, pointer, func(self ir.Expr, member *types.Symbol) ir.Expr {
		v := l.varOf(member)
		return &ir.Cast{C: pointer.C, X: ir.Addr(head(ir.Dot(self, v.C), v.Type))}
	})
	l.site.MayCrash = true
	call := ir.Apply(fn.C, org)
	if symbol.Type.Kind == types.Array {
		return call
	}
	return ir.Deref(call)
}

func (l *lowerer) dispatcher(symbol *types.Symbol) *ir.Func {
	l.site.MayCrash = true
	return l.byUnit(symbol, l.typ(symbol.Type), func(self ir.Expr, member *types.Symbol) ir.Expr {
		fn := l.funcOf(member)
		var args []ir.Expr
		if fn.Unit.ID != 0 {
			args = append(args, ir.Addr(self))
		}
		for i, param := range l.glue[symbol].Params[1:] {
			args = append(args, retype(param, param.Type, fn.Params[i].Type))
		}
		return retype(ir.Apply(fn.C, args...), fn.Result, l.glue[symbol].Result)
	})
}

// checkedCast is the pointer org, or null if what it points to is not of class and does not implement it.
func (l *lowerer) checkedCast(org ir.Expr, class *types.Class) ir.Expr {
	if l.casts[class] == nil {
		fn := l.newFunc("as_"+class.Name, l.site.Pos, nil, orgPointer)
		choice := &ir.Switch{Org: orgParam, Units: l.orgType(class).Units}
		for range choice.Units {
			choice.Bodies = append(choice.Bodies, []ir.Op{&ir.Store{Place: ir.Returned, Value: orgParam, Foreign: true}})
		}
		fn.Params, fn.Body = []*ir.Temp{orgParam}, []ir.Op{&ir.If{Cond: orgParam, Then: []ir.Op{choice}}}
		l.casts[class], l.program.Uses.UnitIDs = fn, true
	}
	l.site.MayCrash = true
	return ir.Apply(l.casts[class].C, &ir.Cast{C: orgPointer.C, X: org})
}
