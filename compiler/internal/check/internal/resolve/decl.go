package resolve

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) varDecl(d *syntax.VarDecl) *types.Symbol {
	sym := &types.Symbol{Kind: types.VarSym, IsOutput: d.Section == syntax.Output}
	sym.Type = r.varType(d, sym)
	if d.Pool {
		sym.Kind = types.PoolSym
	}
	own := sym
	sym = r.declareLocal(d.Name, sym)
	isMember := r.scope == r.class.members
	if r.has(dialect.InferredArrays) {
		r.offerArray(own, isMember || r.scope == r.main.top)
	}
	if r.has(dialect.ImplicitOperators) && sym.Type.IsReference() && (!isMember || d.Init != nil) {
		r.unbound[sym] = true
	}
	if class := sym.Type.OrgClass(); class != nil {
		r.requireSameClass(d.Class, class)
		r.constructorCall(class, d.Made)
		r.construct(class, d.Ctor)
	} else if (d.Ctor != nil || d.Made != nil) && sym.Type.Kind != types.Invalid {
		r.Error(d, "bad-constructor", "only an organism has a constructor, and `%s` is %s", sym.Name, r.spell(sym.Type))
	} else {
		r.constructWith(&construction{failed: true}, d.Ctor)
	}
	if d.Init != nil {
		r.assign(d.Init)
	}
	return sym
}

// offerArray lets sym become a plain array. What the main block declares may be a member of Global.
func (r *resolver) offerArray(sym *types.Symbol, shared bool) {
	if shared {
		r.arrays.offer(sym, sym.Name)
	} else {
		r.arrays.offer(sym, "")
	}
}

func (r *resolver) varType(d *syntax.VarDecl, sym *types.Symbol) *types.Type {
	written := d.Type
	if limit := r.computedLimit(d); limit != nil {
		r.integer(limit, "a size")
		r.info.Limits[sym] = limit
		unbounded := *written
		unbounded.Mods = append(slices.Clone(written.Mods[:len(written.Mods)-1]), syntax.Modifier{Kind: syntax.ModVector})
		defer func() { r.info.TypeNames[d.Type] = r.info.TypeNames[&unbounded] }()
		written = &unbounded
	}
	t := r.typeOf(written, d.Pool)
	switch class := t.OrgClass(); {
	case t.Kind == types.Invalid:
	case d.Pool:
		if t.Kind == types.Option && t.IsReference() && t.Elem.Elem.Kind == types.Pool && t.Elem.Node() == nil {
			break
		}
		if t.Kind == types.Option {
			r.Error(d.Type, "bad-pool", "only an alias of a pool of organisms can be optional")
			return invalid
		}
		if t.Value().Kind != types.Pool && (t.Kind != types.Pointer || t.Elem.Node() == nil) {
			r.Error(d.Type, "bad-pool", "a pool needs a dimension").Hint("write `%s[]` for no limit, or `%[1]s[10]`", d.Type.Name)
			return invalid
		}
		if t.Kind == types.Pool && t.Len != nil && r.isOpen(t.Elem.Class) && !t.Elem.Class.Interface {
			r.Error(d.Type, "contains-itself", "a bounded pool holds its organisms in place, so `%s` would contain itself", t.Elem.Class.Name).
				Hint("leave the size out, or declare the pool outside and keep an alias of it")
		}
	case class != nil:
		if !r.instantiable(d.Type, class) {
			return invalid
		}
		if r.isOpen(class) {
			r.Error(d.Type, "contains-itself", "an organism of `%s` would contain itself", class.Name).
				Hint("create it with `spawn %s`, which takes it from a pool", class.Name)
			return invalid
		}
	case !r.storable(d.Type, t):
		return invalid
	}
	return t
}

func (r *resolver) eventDecl(d *syntax.EventDecl) *types.Symbol {
	sym := &types.Symbol{Kind: types.EventSym, Dir: d.Dir}
	for _, written := range d.Types {
		sym.Params = append(sym.Params, r.carried(written))
	}
	if d.Dir == syntax.Input && d.Name.Text == "ANY" {
		r.Warn(d.Name, "unsupported", "`ANY` is an input like any other here; in Céu 0.12 it occurs with every reaction").
			Hint("await the inputs that matter in a `par/or`")
	}
	if d.Dir != syntax.Internal {
		r.info.Defs[d.Name] = r.declareExternal(d.Name, sym)
		return r.info.Defs[d.Name]
	}
	if r.has(dialect.ValuedEvents) && len(sym.Params) == 1 {
		sym.Type = sym.Params[0]
	}
	sym = r.declareLocal(d.Name, sym)
	if d.Init != nil {
		r.assign(d.Init)
	}
	return sym
}

// carried resolves the type of one value of an event.
func (r *resolver) carried(written *syntax.Type) *types.Type {
	t := r.typeOf(written, false)
	switch {
	case t.Is(types.Vector, types.Array) && !r.has(dialect.CArrays):
		return pointerTo(t.Elem)
	case t.IsReference() || t.Is(types.Org, types.Array):
		r.Error(written, "bad-type", "an event cannot carry %s", r.spell(t)).Hint("events carry numbers, pointers, C values and data")
	case t.Kind == types.Native && !r.has(dialect.EventsCarryC):
		r.Error(written, "bad-type", "an event cannot carry the C type `%s`", written.Name).Hint("carry a pointer to it")
	case r.storable(written, t):
		return t
	}
	return invalid
}

// declareExternal declares an input, an output or an external call, which may be declared again.
func (r *resolver) declareExternal(name *syntax.Name, sym *types.Symbol) *types.Symbol {
	sym.Name, sym.Pos = name.Text, name.Pos()
	switch old := r.externals[name.Text]; {
	case old == nil:
		r.externals[name.Text] = sym
		r.info.Globals.Add(sym)
	case r.has(dialect.RepeatedExternals) && sameMember(old, sym):
		sym = old
	case r.has(dialect.RepeatedExternals) && old.Kind == types.EventSym && sym.Kind == old.Kind && sym.Dir == old.Dir:
		r.Warn(name, "redeclared", "`%s` is already declared with other values; the first declaration holds", name.Text).
			Note(old.Pos, "first declared here")
		sym = old
	default:
		r.redeclared(name, old)
	}
	return sym
}

func (r *resolver) safeDecl(d *syntax.SafeDecl) {
	for _, name := range append([]*syntax.Name{d.Name}, d.Others...) {
		// Events may be named here before they are declared.
		if sym, _ := r.find(name); sym != nil || !isUpper(name.Text) {
			r.use(name)
		}
	}
}

// declareType reports whether the name was free.
func (r *resolver) declareType(name *syntax.Name, kind types.SymbolKind, t *types.Type) bool {
	sym := &types.Symbol{Kind: kind, Name: name.Text, Pos: name.Pos(), Type: t}
	r.info.Defs[name] = sym
	if old := r.typeNames[name.Text]; old != nil {
		r.redeclared(name, old)
		return false
	}
	r.typeNames[name.Text] = sym
	r.info.Globals.Add(sym)
	return true
}
