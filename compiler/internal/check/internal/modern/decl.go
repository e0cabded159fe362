package modern

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) decl(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.VarDecl, *syntax.EventDecl:
		r.entity(s)
	case *syntax.OutputDecl:
		r.outputDecl(s)
	case *syntax.CodeDecl:
		r.codeDecl(s)
	case *syntax.DataDef:
		r.dataDef(s)
	case *syntax.NativeDecl:
		r.nativeDecl(s)
	case *syntax.NativeBlock:
		r.requireOpenNatives(s)
	case *syntax.NativeEnd:
		r.nativeEnd = s
	case *syntax.SafeDecl:
		for _, name := range append([]*syntax.Name{s.Name}, s.Others...) {
			r.use(name)
		}
	default:
		panic(syntax.Unexpected(s))
	}
}

// entity resolves a VarDecl or an EventDecl, with its value.
func (r *resolver) entity(s syntax.Stmt) (sym *types.Symbol) {
	var init *syntax.Assign
	switch d := s.(type) {
	case *syntax.VarDecl:
		sym, init = r.declare(d.Name, r.variable(d)), d.Init
	case *syntax.EventDecl:
		sym, init = r.eventDecl(d), d.Init
	}
	if init != nil {
		r.assign(init)
		r.requireBinding(sym, init)
	}
	return sym
}

// requireBinding keeps the value in the declaration of an alias from being stored through it.
func (r *resolver) requireBinding(sym *types.Symbol, init *syntax.Assign) {
	switch init.Value.(type) {
	case *syntax.Do, *syntax.SpawnCode, *syntax.Blank, *syntax.BadExpr:
		return
	}
	if sym.Type != nil && sym.Type.Kind == types.Alias && syntax.OperandOf(init.Value, syntax.AliasOf) == nil {
		r.Error(init.Value, "bad-alias", "`%s` is an alias, so it must be bound with `&`", sym.Name).Hint("write `&x` to bind it to the variable `x`")
	}
}

// variable is the symbol that d declares, not yet in any scope.
func (r *resolver) variable(d *syntax.VarDecl) *types.Symbol {
	sym := &types.Symbol{Kind: types.VarSym, Annotation: d.Holding}
	if d.Pool {
		sym.Kind = types.PoolSym
	}
	sym.Type = r.typeOf(d.Type, sym)
	if !r.storable(d.Type, sym.Type) {
		sym.Type = types.InvalidType
	}
	r.keptInCode(d, sym.Type)
	return sym
}

// storable reports whether a variable may have type t, and says why not.
func (r *resolver) storable(at syntax.Node, t *types.Type) bool {
	switch t.Kind {
	case types.Option, types.Vector, types.Array:
		return r.storable(at, t.Elem)
	case types.Alias:
		return t.Elem.Is(types.Void, types.Org) || r.storable(at, t.Elem)
	case types.Void:
		r.Error(at, "bad-type", "%s has no values to keep", r.spell(t))
	case types.Org:
		r.Error(at, "bad-type", "a variable cannot hold the code %s", r.spell(t)).Hint("refer to an instance with `var&? %s`", t.Class.Name)
	default:
		return true
	}
	return false
}

// event is the symbol that d declares, not yet in any scope.
func (r *resolver) event(d *syntax.EventDecl) *types.Symbol {
	sym := &types.Symbol{Kind: types.EventSym, Dir: d.Dir}
	for _, written := range d.Types {
		sym.Params = append(sym.Params, r.carried(written, d.Dir))
	}
	if d.Dir != syntax.Internal {
		return sym
	}
	sym.Type = types.EventOf(sym.Params)
	if d.Alias {
		sym.Type = types.Wrap(types.Alias, sym.Type)
	}
	if d.Optional {
		sym.Type = types.Wrap(types.Option, sym.Type)
	}
	return sym
}

func (r *resolver) eventDecl(d *syntax.EventDecl) *types.Symbol {
	if d.Dir == syntax.Internal {
		return r.declare(d.Name, r.event(d))
	}
	return r.declareExternal(d.Name, r.event(d))
}

// carried resolves the type of one value of an event.
func (r *resolver) carried(written *syntax.Type, dir syntax.Direction) *types.Type {
	switch t := r.typeOf(written, nil); {
	case t.Kind == types.Pointer && dir == syntax.Internal:
		r.Error(written, "pointer-event", "an internal event cannot send a pointer: one trail that it wakes may free what the next one reads").
			Hint("send the value itself, or share it in a variable")
	case t.Kind == types.Data && dir == syntax.Internal:
		r.Error(written, "bad-type", "an internal event cannot carry data").Hint("send its fields, or share it in a variable")
	case r.storable(written, t.Named()):
		return t
	}
	return types.InvalidType
}

// declareExternal declares an input or an output. One that is declared again alike is the same event.
func (r *resolver) declareExternal(name *syntax.Name, sym *types.Symbol) *types.Symbol {
	switch old := r.externals[name.Text]; {
	case old == nil:
		r.info.Globals.Add(r.define(name, sym))
	case old.Dir != sym.Dir || !slices.EqualFunc(old.Params, sym.Params, types.Identical):
		r.Error(name, "redeclared", "`%s` is already declared in another way", name.Text).Note(old.Pos, "first declared here")
		r.define(name, sym)
	default:
		if old.Body == nil && sym.Body == nil { // else one is the prototype of the other
			r.warnOfHiding(name)
		}
		sym, r.info.Defs[name] = old, old
		r.scope.Add(old)
	}
	r.externals[name.Text] = sym
	return sym
}
