package modern

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// dataDef declares data. Its name is visible in its fields, for aliases and pointers.
func (r *resolver) dataDef(d *syntax.DataDef) {
	data := &types.DataType{Name: d.Name.Text, Pos: d.Name.Pos(), Abstract: d.Abstract, Defaults: map[*types.Symbol]syntax.Expr{}}
	if super := r.supertype(d.Name); super != nil {
		data.Super, data.Fields, super.Subs = super, slices.Clone(super.Fields), append(super.Subs, data)
		maps.Copy(data.Defaults, super.Defaults)
	}
	r.enumerate(d, data)
	r.declare(d.Name, &types.Symbol{Kind: types.DataSym, Type: &types.Type{Kind: types.Data, Data: data}})
	r.info.Data = append(r.info.Data, data)
	own := &types.Scope{}
	for _, field := range d.Fields {
		r.dataMember(data, own, field)
	}
}

// supertype is the data that a dotted name extends, or nil.
func (r *resolver) supertype(name *syntax.Name) *types.DataType {
	dot := strings.LastIndexByte(name.Text, '.')
	if dot < 0 {
		return nil
	}
	sym, _ := r.find(name.Text[:dot])
	if sym == nil || sym.Kind != types.DataSym {
		r.Error(name, "undeclared", "`%s` extends `%s`, which is not declared as data", name.Text, name.Text[:dot]).
			Hint("write `data %s;` before it", name.Text[:dot]).Suggest(name.Text[:dot], r.visible)
		return nil
	}
	return sym.Type.Data
}

// dataMember adds a field to data. One with the name of an inherited field only gives that another default.
func (r *resolver) dataMember(data *types.DataType, own *types.Scope, s syntax.Stmt) {
	var field *types.Symbol
	var name *syntax.Name
	var init *syntax.Assign
	switch d := s.(type) {
	case *syntax.VarDecl:
		field, name, init = r.variable(d), d.Name, d.Init
	case *syntax.EventDecl:
		field, name, init = r.event(d), d.Name, d.Init
	default:
		return
	}
	field.Name, field.Pos = name.Text, name.Pos()
	if !r.fitsInData(s, field, data) {
		field.Type = types.InvalidType
	}
	switch old := data.Field(field.Name); {
	case old == nil:
		data.Fields, r.info.Defs[name] = append(data.Fields, field), field
	case own.Own(field.Name) != nil || !types.Identical(old.Type, field.Type):
		r.Error(name, "redeclared", "`%s` already has a field `%s`", data.Name, field.Name).Note(old.Pos, "first declared here").
			Hint("rename it; an inherited field can be repeated with its own type, to give it another default")
	default:
		field, r.info.Uses[name] = old, old
	}
	own.Add(field)
	if init == nil {
		return
	}
	if value, ok := init.Value.(syntax.Expr); ok {
		r.fieldValue(value, field, "the default of `"+field.Name+"`")
		data.Defaults[field] = value
	} else {
		r.Error(init.Value, "misplaced", "the default of a field must be an expression")
	}
}

// fitsInData reports whether data can have a field, and says why not.
func (r *resolver) fitsInData(at syntax.Node, field *types.Symbol, data *types.DataType) bool {
	held := field.Type
	for held.Is(types.Option, types.Vector) {
		held = held.Elem
	}
	switch {
	case r.info.Limits[field] != nil:
		r.Error(r.info.Limits[field], "not-constant", "the size of a vector in data must be a constant").Hint("write `[]` for one of any size")
	case held.Kind == types.Pool:
		r.Error(at, "bad-type", "data cannot hold a pool").Hint("hold an alias of one, with `pool&[]`")
	case held.Data == data:
		r.Error(at, "bad-type", "`%s` cannot hold itself", data.Name).Hint("refer to another, with `var&? %s`", data.Name)
	default:
		return true
	}
	return false
}

// fieldValue resolves what a field starts with. Only here can a string fill an array.
func (r *resolver) fieldValue(x syntax.Expr, field *types.Symbol, what string) {
	if text, ok := x.(*syntax.Literal); ok && text.Kind == syntax.StringLit && field.Type.Kind == types.Array && field.Type.Elem.Name == "char" {
		r.value(x)
		return
	}
	r.convert(x, field.Type, what)
}

// construct resolves `val Dd(...)`, or `Dd(...)` as an argument; e.Fn is not resolved yet.
func (r *resolver) construct(e *syntax.Call) *types.Type {
	sym, _ := r.operand(e.Fn)
	if sym == nil || sym.Kind != types.DataSym {
		if sym != nil {
			r.Error(e.Fn, "bad-call", "`%s` is not data, so it builds no value", sym.Name).Note(sym.Pos, "declared here").
				Hint("run a code with `call`, `await` or `spawn`")
		}
		r.resolveAll(e.Args...)
		return types.InvalidType
	}
	data := sym.Type.Data
	switch {
	case e.Keyword == "new":
		r.Error(e, "bad-call", "`new` needs a pool of data, which Céu has not had since 0.20").Hint("write `val`")
	case data.Abstract:
		r.Error(e.Fn, "bad-call", "`%s` is declared `as nothing`, so it has no values of its own", data.Name).Note(data.Pos, "declared here").
			Hint("build one of the types that extend it")
	}
	if len(e.Args) != len(data.Fields) {
		r.Error(e, "arity", "`%s` takes %s, not %d", data.Name, report.Count(len(data.Fields), "value"), len(e.Args)).
			Note(data.Pos, "declared here").Hint("give each field a value, the inherited ones first; `_` stands for a default")
		r.resolveAll(e.Args...)
		return sym.Type
	}
	for i, field := range data.Fields {
		if syntax.IsBlank(e.Args[i]) && data.Defaults[field] != nil {
			r.record(e.Args[i], field.Type)
		} else {
			r.fieldValue(e.Args[i], field, fmt.Sprintf("the field `%s` of `%s`", field.Name, data.Name))
		}
	}
	r.info.Constructors[e] = types.Constructor{Data: data}
	return sym.Type
}

// dataField resolves a field of data, or reports it and returns nil.
func (r *resolver) dataField(e *syntax.Field, t *types.Type) *types.Symbol {
	if sub := extensionWith(t.Data, e.Name.Text); sub != nil && sub != t.Data {
		r.Error(e.Name, "no-member", "%s has no field `%s`", r.spell(t), e.Name.Text).
			Hint("`%s` has it: write `(%s as %[1]s).%[3]s`", sub.Name, syntax.Describe(e.X), e.Name.Text)
		return nil
	}
	return r.pick(e.Name, t.Data.Fields, r.spell(t))
}

// extensionWith is the first data, from d downwards, that has a field of this name, or nil.
func extensionWith(d *types.DataType, field string) *types.DataType {
	if d.Field(field) != nil {
		return d
	}
	for _, sub := range d.Subs {
		if found := extensionWith(sub, field); found != nil {
			return found
		}
	}
	return nil
}

// isDataField reports whether x, already resolved, is a field of data.
func (r *resolver) isDataField(x syntax.Expr) bool {
	field, ok := x.(*syntax.Field)
	return ok && r.info.TypeOf(field.X).Kind == types.Data
}
