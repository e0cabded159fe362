package resolve

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

var errorCodeType = types.Basic("u8")

// requestDecl declares the three events of a request, and resolves the body that answers it.
func (r *resolver) requestDecl(d *syntax.RequestDecl) {
	r.Quiet(d.Pos())
	sym := &types.Symbol{Kind: types.RequestSym, Name: d.Name.Text, Pos: d.Name.Pos(), Dir: d.Dir, Type: voidType}
	for _, p := range d.Params {
		sym.Params = append(sym.Params, r.carried(p.Type))
	}
	answer := []*types.Type{intType, errorCodeType}
	if d.Result.Name != "void" || len(d.Result.Mods) > 0 {
		sym.Type = r.carried(d.Result)
		answer = append(answer, sym.Type)
	}
	back := syntax.Input
	if d.Dir == syntax.Input {
		back = syntax.Output
	}
	event := func(suffix string, dir syntax.Direction, carries ...*types.Type) *types.Symbol {
		name := &syntax.Name{ExprAt: syntax.ExprAt{At: syntax.SpanOf(d)}, Text: sym.Name + suffix}
		return r.declareExternal(name, &types.Symbol{Kind: types.EventSym, Dir: dir, Params: carries})
	}
	sym.Request = &types.Request{
		Ask:    event("_REQUEST", d.Dir, append([]*types.Type{intType}, sym.Params...)...),
		Cancel: event("_CANCEL", d.Dir, intType),
		Answer: event("_RETURN", back, answer...),
	}
	r.info.Defs[d.Name], r.requests[sym.Name] = sym, sym
	r.info.Globals.Add(sym)
	r.bound(d.Max, "a size")
	if r.serves(d) {
		sym.Request.Handler = r.handler(d, sym)
	}
}

// serves reports whether d has a body that can answer requests.
func (r *resolver) serves(d *syntax.RequestDecl) bool {
	if d.Body == nil {
		return false
	}
	if d.Dir == syntax.Output {
		r.Error(d, "request", "`%s` is answered by the environment, so it cannot have a body", d.Name.Text).
			Hint("write `input/output` to answer it here")
		return false
	}
	for _, p := range d.Params {
		if p.Name == nil {
			r.Error(p, "parameter-name", "a parameter needs a name where the body is given")
			return false
		}
	}
	return true
}

// handler resolves the body of a request as a class, of which each request in progress is an organism.
func (r *resolver) handler(d *syntax.RequestDecl, sym *types.Symbol) *types.Class {
	class := &types.Class{Name: sym.Name + "_Handler", Decl: d}
	r.info.Classes = append(r.info.Classes, class)
	defer func(saved place) { r.place = saved }(r.place)
	outer := r.class
	r.enterClass(class, d)
	r.class.outer, r.returns = outer, exit{d, sym.Type}
	class.Members = []*types.Symbol{{Kind: types.VarSym, Name: "ceu_id", Pos: d.Pos(), Type: intType, Class: class}}
	for i, p := range d.Params {
		class.Members = append(class.Members, r.declareLocal(p.Name, &types.Symbol{Kind: types.VarSym, Type: sym.Params[i]}))
	}
	r.classBody(d.Body)
	return class
}

// request returns the types of the error code and of any result.
func (r *resolver) request(s *syntax.Request) []*types.Type {
	r.Quiet(s.Pos())
	name := s.Name.Text
	switch sym := r.requests[name]; {
	case sym == nil:
		r.Error(s.Name, "undeclared", "there is no request named `%s`", name).
			Hint("declare it first: `output/input (int x)=>int %s;`", name).Suggest(name, keys(r.requests))
	case sym.Dir == syntax.Input:
		r.Error(s, "request", "this program answers `%s`, so it cannot also request it", name).
			Note(sym.Pos, "declared as `input/output` here").Hint("declare it as `output/input` to request it")
	default:
		r.info.Uses[s.Name] = sym
		r.arguments(s, sym, s.Args)
		if sym.Type.Kind == types.Void {
			return []*types.Type{errorCodeType}
		}
		return []*types.Type{errorCodeType, sym.Type}
	}
	r.resolveAll(s.Args)
	return failure
}
