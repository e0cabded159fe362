package desugar

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A `/dynamic` code becomes one code, where its last body is written. That tests the types of
// the arguments, and runs the first body that they fit, from the most specific on.

// dynamicTight is the function of a dynamic `code/tight` if s has its last body, and else a prototype.
func (d *desugarer) dynamicTight(s *syntax.CodeDecl, sym *types.Symbol) core.Stmt {
	fn, dispatch := &core.Func{Origin: origin(s, "code"), Symbol: sym, Name: s.Name.At}, sym.Dispatch
	if n := len(dispatch.Variants); n == 0 || dispatch.Variants[n-1].Decl != s {
		return fn
	}
	fn.Params = slices.Clone(dispatch.Params)
	if dispatch.Choice != nil {
		fn.Params = append(fn.Params, dispatch.Choice)
	}
	d.program.Funcs[sym], fn.Body = fn, d.dispatch(dispatch, fn, sym.Type)
	return fn
}

// dispatch is the body of the code made.
func (d *desugarer) dispatch(dispatch *types.Dispatch, made core.Stmt, result *types.Type) *core.Block {
	var rest *core.Block
	for _, variant := range slices.Backward(dispatch.Ranked()) {
		b := d.at(variant.Decl.Name)
		d.made[variant.Decl] = made
		body := d.codeBody(variant.Decl, result)
		body.Stmts, body.Rest = append(b.ownParams(dispatch, variant), body.Stmts...), true
		if rest != nil {
			body = b.block(&core.If{Origin: inner(variant.Decl, "if"), Cond: b.fits(dispatch, variant), Then: body, Else: rest})
			body.Rest = true
		}
		rest = body
	}
	rest.Rest = false
	return rest
}

// fits tests whether the arguments, and what the invocation fixes, let a variant run.
func (b builder) fits(dispatch *types.Dispatch, variant types.Variant) syntax.Expr {
	var all syntax.Expr
	and := func(test syntax.Expr) {
		if b.typed(test, types.BoolType); all != nil {
			test = b.typed(&syntax.Binary{ExprAt: exprAt(b.place), Op: "&&", X: all, Y: test}, types.BoolType)
		}
		all = test
	}
	for i, pin := range dispatch.Pins {
		if !variant.Admits(pin) {
			and(&syntax.Binary{ExprAt: exprAt(b.place), Op: "!=", X: b.name(dispatch.Choice), Y: b.number(i + 1)})
		}
	}
	for _, i := range dispatch.Dynamic {
		and(&syntax.Is{ExprAt: exprAt(b.place), X: b.name(dispatch.Params[i]), Type: b.written(variant.Params[i].Type.Value())})
	}
	return all
}

func (b builder) written(t *types.Type) *syntax.Type {
	written := &syntax.Type{At: syntax.SpanOf(b.place), Name: t.String()}
	b.info.Written[written] = t
	return written
}

// ownParams declares the parameters that a variant has under another name or type than the code.
func (b builder) ownParams(dispatch *types.Dispatch, variant types.Variant) (stmts []core.Stmt) {
	for i, own := range variant.Params {
		param := dispatch.Params[i]
		if own == param {
			continue
		}
		value := b.typed(b.name(param), param.Type)
		if slices.Contains(dispatch.Dynamic, i) {
			value = b.typed(&syntax.Cast{ExprAt: exprAt(b.place), Type: b.written(own.Type.Value()), X: value}, own.Type.Value())
		}
		target := b.typed(b.name(own), own.Type)
		init := asInner(b.assign(target, value))
		if own.Type.IsReference() {
			init = b.bind(target, value)
		}
		if own.Kind == types.EventSym {
			stmts = append(stmts, &core.Event{Origin: inner(own.Span(), "event"), Symbol: own, Init: init})
		} else {
			stmts = append(stmts, &core.Var{Origin: inner(own.Span(), "var"), Symbol: own, Init: init})
		}
	}
	return stmts
}

// choice is the parameter that tells a dynamic code which types an invocation fixes, and its value; or nil when it has none.
func (d *desugarer) choice(call *syntax.Call) (*types.Symbol, syntax.Expr) {
	sym := d.info.SymbolOf(call.Fn)
	if sym == nil || sym.Dispatch == nil || sym.Dispatch.Choice == nil {
		return nil, nil
	}
	return sym.Dispatch.Choice, d.at(call).number(d.info.Invocations[call].Pin)
}

// recurs reports whether an invocation needs an instance on the heap.
func (d *desugarer) recurs(call *syntax.Call) bool {
	return call.Rec || d.info.Invocations[call].Inside
}
