package lower

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

func (l *lowerer) newFunc(name string, pos source.Pos, unit *ir.Unit, result *ir.Type) *ir.Func {
	id := len(l.program.Funcs)
	fn := &ir.Func{
		ID: id, Name: name, C: fmt.Sprintf("ceu_fn%d_%s", id, ir.Identifier(name)), Pos: pos,
		Unit: unit, Result: result, Frame: &ir.Memory{},
	}
	l.program.Funcs = append(l.program.Funcs, fn)
	return fn
}

func (l *lowerer) params(list []*types.Type) []*ir.Temp {
	params := make([]*ir.Temp, len(list))
	for i, t := range list {
		params[i] = &ir.Temp{Name: fmt.Sprintf("ceu_arg%d", i+1), Type: l.typ(carried(t))}
	}
	return params
}

func (l *lowerer) funcOf(symbol *types.Symbol) *ir.Func {
	if l.funcs[symbol] == nil {
		fn := l.newFunc(symbol.Name, symbol.Pos, l.home(symbol), l.typ(symbol.Type))
		fn.Params, fn.Traced, fn.Code = l.params(symbol.Params), true, l.dialect.Has(dialect.NestedCodes)
		l.funcs[symbol] = fn
	}
	return l.funcs[symbol]
}

func (l *lowerer) funcDecl(d *core.Func) {
	symbol := d.Symbol
	if symbol.Dir == syntax.Output {
		l.event(symbol)
		return
	}
	if l.homes[symbol] == nil {
		l.homes[symbol] = l.unit
	}
	if l.fn != nil && l.dialect.Has(dialect.NestedCodes) {
		l.nestFunc(l.funcOf(symbol))
	}
	if d.Body == nil {
		return
	}
	fn := l.funcOf(symbol)
	l.funcBody(fn, fn.Unit, func() {
		l.exits[d] = l.result
		l.result.store = func(value syntax.Expr) {
			if symbol.Type.Kind == types.Void {
				l.emit(&ir.Eval{X: l.raw(value)})
				return
			}
			l.emit(&ir.Store{Place: ir.Returned, Value: l.convert(value, symbol.Type), Foreign: true})
		}
		l.newSite(d.Pos(), "function")
		if link := l.links[fn]; link != nil {
			l.set(l.storage(link.kept), outerFrameParam)
		}
		for i, param := range d.Params {
			l.set(l.storage(l.declare(param)), fn.Params[i])
			if fn.Code {
				fn.Named = append(fn.Named, l.varOf(param))
			}
		}
		l.blockAfter(d.Body, func() {
			for _, param := range d.Params {
				l.ownData(l.varOf(param))
			}
		})
	})
}

// funcBody runs lower inside fn, which sees the variables of unit.
func (l *lowerer) funcBody(fn *ir.Func, unit *ir.Unit, lower func()) {
	c := context{
		unit: unit, class: l.class, fn: fn, out: &fn.Body, memory: fn.Frame,
		visible: l.visible, site: l.site, spare: l.spare, plain: true,
	}
	l.elsewhere(c, func() {
		l.result = l.newExit("return", nil)
		lower()
		l.emit(l.result.label)
	})
}

// callFunc calls a function of the program. Receiver is nil for one of the enclosing instances.
func (l *lowerer) callFunc(symbol *types.Symbol, receiver syntax.Expr, args []syntax.Expr) ir.Expr {
	var fn *ir.Func
	var all []ir.Expr
	if symbol.Class != nil && symbol.Class.Interface {
		fn, all = l.dispatcher(symbol), []ir.Expr{ir.Addr(l.value(receiver))}
	} else if fn = l.funcOf(symbol); fn.Unit.ID != 0 && receiver != nil {
		all = []ir.Expr{ir.Addr(l.value(receiver))}
	} else if fn.Unit.ID != 0 {
		all = []ir.Expr{ir.Addr(l.instance(fn.Unit))}
	}
	for i, arg := range args {
		all = append(all, l.convert(arg, carried(symbol.Params[i])))
	}
	if receiver != nil && len(all) > len(args) {
		args = append([]syntax.Expr{receiver}, args...)
	}
	l.noteCall(symbol)
	if link := l.links[fn]; link != nil {
		frame := ir.Addr(l.frameOf(link.outer))
		return l.inOrder(args, all[len(all)-len(args):], func(xs []ir.Expr) ir.Expr {
			return ir.Apply(fn.C, slices.Concat(all[:len(all)-len(args)], xs, []ir.Expr{frame})...)
		})
	}
	return l.applyInOrder(fn.C, args, all)
}
