package desugar

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (d *desugarer) declaration(s syntax.Stmt) core.Stmt {
	switch s := s.(type) {
	case *syntax.VarDecl:
		return d.local(s)
	case *syntax.EventDecl:
		return &core.Event{Origin: origin(s, "event"), Symbol: d.info.Defs[s.Name], Init: d.initial(s.Init)}
	case *syntax.ClassDecl:
		return d.classDecl(s)
	case *syntax.FuncDecl:
		return d.function(s)
	case *syntax.DataDecl:
		return &core.Data{Origin: origin(s, "data"), Type: d.info.Defs[s.Name].Type.Data}
	case *syntax.NativeBlock:
		return &core.Native{Origin: origin(s, "native"), Pre: s.Pre, Code: s.Code, CodePos: s.CodePos}
	case *syntax.SafeDecl:
		safe := &core.Safe{Origin: origin(s, "@safe"), Name: s.Name.Text}
		for _, other := range s.Others {
			safe.Others = append(safe.Others, other.Text)
		}
		return safe
	case *syntax.NativeDecl: // its symbol says it all
		return nil
	}
	panic(syntax.Unexpected(s))
}

func (d *desugarer) initial(init *syntax.Assign) core.Stmt {
	if init == nil {
		return nil
	}
	return d.assign(init)
}

func (d *desugarer) variable(s *syntax.VarDecl) *core.Var {
	sym := d.info.Defs[s.Name]
	return &core.Var{
		Origin: origin(s, "var"), Symbol: sym, Limit: d.expr(d.info.Limits[sym]),
		Ctor: d.constructor(s, sym.Type.OrgClass(), s.Made, nil, s.Ctor), Init: d.initial(s.Init),
	}
}

// local declares a variable ahead of any finalizer in its value, since that may name it.
func (d *desugarer) local(s *syntax.VarDecl) core.Stmt {
	v := d.variable(s)
	finalizes := slices.ContainsFunc(d.before, func(s core.Stmt) bool {
		_, ok := s.(*core.Finalize)
		return ok
	})
	if !finalizes || v.Init == nil {
		return v
	}
	init := v.Init
	v.Init, d.before = nil, slices.Insert(d.before, 0, core.Stmt(v))
	return init
}

// field is a variable of a class or a frame. It stands in no block, so what must run before its value goes with that.
func (d *desugarer) field(s *syntax.VarDecl) *core.Var {
	outer := d.before
	d.before = nil
	v := d.variable(s)
	if len(d.before) > 0 {
		v.Init = d.at(s).block(append(d.before, v.Init)...)
	}
	d.before = outer
	return v
}

// classDecl moves the functions that have their bodies among the fields to the start of the class's body.
func (d *desugarer) classDecl(s *syntax.ClassDecl) core.Stmt {
	if s.Body == nil {
		return nil
	}
	class := d.newClass(s, d.info.Defs[s.Name].Type.Class)
	var functions []syntax.Stmt
	for _, member := range s.Members {
		if v, ok := member.(*syntax.VarDecl); ok {
			class.Fields = append(class.Fields, d.field(v))
		} else if fn, ok := member.(*syntax.FuncDecl); ok && fn.Body != nil {
			functions = append(functions, fn)
		}
	}
	class.Body = &core.Block{Origin: origin(s.Body, "do"), Close: s.Body.Close}
	d.fill(class.Body, append(functions, s.Body.Stmts...))
	return class
}

func (d *desugarer) newClass(s syntax.Stmt, class *types.Class) *core.Class {
	made := &core.Class{Origin: origin(s, "class"), Class: class}
	d.made[s], d.program.Classes[class] = made, made
	return made
}

func (d *desugarer) function(s *syntax.FuncDecl) core.Stmt {
	fn := &core.Func{Origin: origin(s, "function"), Symbol: d.info.Defs[s.Name], Name: s.Name.At}
	if _, resolved := d.info.Scopes[s.Body]; !resolved { // a prototype, or a body that it may not have
		return fn
	}
	for _, param := range s.Params {
		if param.Name != nil {
			fn.Params = append(fn.Params, d.info.Defs[param.Name])
		}
	}
	d.made[s], d.program.Funcs[fn.Symbol] = fn, fn
	fn.Body = d.block(s.Body)
	return fn
}
