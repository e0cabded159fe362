package desugar

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// codeDecl makes a function of a `code/tight` and a class of a `code/await`, whose fields are its
// parameters and then its public fields.
func (d *desugarer) codeDecl(s *syntax.CodeDecl) core.Stmt {
	sym := d.info.Defs[s.Name]
	if sym.Kind == types.FuncSym && sym.Dispatch != nil {
		return d.dynamicTight(s, sym)
	}
	if sym.Kind == types.FuncSym {
		return d.tightCode(s, sym)
	}
	if sym.Type.Class.Decl != s {
		return nil
	}
	class := d.newClass(s, sym.Type.Class)
	class.Keyword = "code"
	for _, member := range class.Class.Members {
		if member.Kind != types.EventSym {
			class.Fields = append(class.Fields, &core.Var{Origin: inner(member.Span(), "var"), Symbol: member})
		}
	}
	if s.Body == nil { // nothing invokes it
		class.Body = d.at(s).block()
		return class
	}
	if sym.Dispatch != nil {
		class.Body = d.dispatch(sym.Dispatch, class, class.Class.Result)
		return class
	}
	class.Body = d.codeBody(s, class.Class.Result)
	return class
}

func (d *desugarer) tightCode(s *syntax.CodeDecl, sym *types.Symbol) core.Stmt {
	fn := &core.Func{Origin: origin(s, "code"), Symbol: sym, Name: s.Name.At}
	if s.Body == nil {
		return fn
	}
	for _, param := range s.Params {
		switch param := param.(type) {
		case *syntax.VarDecl:
			fn.Params = append(fn.Params, d.info.Defs[param.Name])
		case *syntax.EventDecl:
			fn.Params = append(fn.Params, d.info.Defs[param.Name])
		}
	}
	d.made[s], d.program.Funcs[sym] = fn, fn
	fn.Body = d.codeBody(s, sym.Type)
	return fn
}

func (d *desugarer) codeBody(s *syntax.CodeDecl, result *types.Type) *core.Block {
	body, end := d.block(s.Body), syntax.Point(s.Body.Close)
	switch {
	case s.Result == nil:
		atEnd(body, &core.Fault{Origin: inner(end, "end"), Message: s.Name.Text + " reached its end, and is declared never to"})
	case !result.Is(types.Void, types.Option):
		atEnd(body, missingEscape(end, s.Name.Text))
	}
	return body
}

// outerName is `outer.x` as the plain name, whose symbol says where it lives.
func (d *desugarer) outerName(e *syntax.Field) syntax.Expr {
	sym := d.info.SymbolOf(e)
	if sym == nil {
		return &syntax.BadExpr{ExprAt: e.ExprAt}
	}
	return d.at(e).name(sym)
}
