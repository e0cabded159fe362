package resolve

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) record(e syntax.Expr, t *types.Type) *types.Type {
	r.info.Types[e] = t
	return t
}

// imply notes an operator that the source leaves out around x, and returns t, the type of its result.
func (r *resolver) imply(x syntax.Expr, op syntax.UnaryOp, t *types.Type) *types.Type {
	r.info.Implied[x] = append(r.info.Implied[x], types.Implied{Op: op, Type: t})
	return t
}

// meant is the type of a resolved expression after its implied operators, without its alias.
func (r *resolver) meant(x syntax.Expr) *types.Type { return r.info.Meant(x).Value() }

// expr resolves an expression that must be a value, and returns its declared type.
func (r *resolver) expr(x syntax.Expr) *types.Type {
	sym, t := r.operand(x)
	return r.valueOf(x, sym, t)
}

// valueOf finishes what operand started, rejecting events and functions.
func (r *resolver) valueOf(e syntax.Expr, sym *types.Symbol, t *types.Type) *types.Type {
	if t != nil {
		return t
	}
	switch {
	case sym.Kind == types.EventSym && sym.Type != nil:
		return r.record(e, sym.Type)
	case sym.Kind == types.EventSym:
		r.Error(e, "not-value", "`%s` is an event, which holds no value", sym.Name).
			Note(sym.Pos, "declared here").Hint("`await` receives what it carries, and `emit` sends it")
	case sym.Dir != syntax.Internal:
		r.Error(e, "not-value", "`%s` is an external call", sym.Name).Hint("write `call %s => (...)`", sym.Name)
	default:
		r.Error(e, "not-value", "`%s` is a function, not a value", sym.Name).Note(sym.Pos, "declared here").Hint("call it: `%s(...)`", sym.Name)
	}
	return r.record(e, invalid)
}

// operand resolves any expression. The type is nil for an event or a function, and only then.
func (r *resolver) operand(x syntax.Expr) (*types.Symbol, *types.Type) {
	var sym *types.Symbol
	t := invalid
	switch e := x.(type) {
	case *syntax.Name:
		sym = r.use(e)
	case *syntax.Field:
		sym, t = r.field(e)
	default:
		t = r.compute(x)
	}
	if sym != nil {
		if sym.Kind == types.EventSym || sym.Kind == types.FuncSym {
			return sym, nil
		}
		t = sym.Type
	}
	return sym, r.record(x, t)
}

// value is expr without the alias and, where the dialect implies `!`, without the option.
func (r *resolver) value(x syntax.Expr) *types.Type {
	return r.unwrapped(x, r.expr(x).Value())
}

func (r *resolver) unwrapped(x syntax.Expr, t *types.Type) *types.Type {
	if t.Kind == types.Option && r.has(dialect.ImplicitOperators) {
		return r.imply(x, syntax.Unwrap, t.Elem).Value()
	}
	return t
}

// pointee follows a pointer to an organism or a node, where the dialect implies `*`.
func (r *resolver) pointee(x syntax.Expr, t *types.Type) *types.Type {
	t = r.unwrapped(x, t)
	if r.has(dialect.ImplicitOperators) && t.Kind == types.Pointer && (t.Elem.Kind == types.Org || t.Elem.Node() != nil) {
		return r.imply(x, syntax.Deref, t.Elem)
	}
	return t
}

// hintDeref suggests the operators that would lead from t to what it holds.
func (r *resolver) hintDeref(e *report.Entry, t *types.Type) {
	switch {
	case t.Kind == types.Option && t.Elem.Kind == types.Pointer:
		e.Hint("write `*x!` for what the option `x` points to")
	case t.Kind == types.Option:
		e.Hint("`x?` tells whether the option `x` is set, and `x!` is what it holds")
	case t.Kind == types.Pointer:
		e.Hint("write `*x` for what `x` points to")
	}
}

// require resolves an operand that must pass a test, and returns Invalid if it does not.
func (r *resolver) require(x syntax.Expr, ok func(*types.Type) bool, what, needs string) *types.Type {
	t := r.value(x)
	if ok(t) {
		return t
	}
	r.hintDeref(r.Error(x, "bad-operand", "%s must be %s, not %s", what, needs, r.spell(t)), t)
	return invalid
}

func (r *resolver) integer(x syntax.Expr, what string) *types.Type {
	return r.require(x, integral, what, "an integer")
}

func (r *resolver) condition(x syntax.Expr) {
	r.require(x, (*types.Type).IsScalar, "a condition", "a number or a pointer")
}

func (r *resolver) compute(x syntax.Expr) *types.Type {
	switch e := x.(type) {
	case *syntax.Literal:
		return literalTypes[e.Kind]
	case *syntax.Context:
		return r.context(e)
	case *syntax.RawExpr:
		return nativeType
	case *syntax.Unary:
		return r.unary(e)
	case *syntax.Binary:
		return r.binary(e)
	case *syntax.Index:
		return r.index(e)
	case *syntax.Call:
		return r.call(e)
	case *syntax.Cast:
		return r.cast(e)
	case *syntax.Annotated:
		return r.annotated(e)
	case *syntax.Sizeof:
		return r.sizeof(e)
	case *syntax.New:
		r.Error(e, "misplaced", "`new` must be the whole right side of an assignment")
	case *syntax.VectorLit:
		r.Error(e, "type-mismatch", "`[...]` can only be assigned to a vector")
	case *syntax.Duration:
		r.Error(e, "not-value", "a time can only be awaited or emitted")
	case *syntax.EmitValue:
		if values := r.emit(e.Emit); r.sameCount(e, len(values), 1) {
			return values[0]
		}
	case *syntax.BadExpr:
	default:
		panic(syntax.Unexpected(e))
	}
	return invalid
}

var literalTypes = map[syntax.LitKind]*types.Type{
	syntax.IntLit: intType, syntax.FloatLit: types.Basic("float"), syntax.CharLit: types.Basic("char"),
	syntax.StringLit: stringType, syntax.BoolLit: boolType, syntax.NullLit: types.NullType,
}

// field returns the member that e names or, for tags and the fields of natives, a type.
func (r *resolver) field(e *syntax.Field) (*types.Symbol, *types.Type) {
	c, isContext := e.X.(*syntax.Context)
	if isContext && c.Kind == syntax.This && r.ctor != nil && r.ctor.class == nil && !r.ctor.failed {
		r.info.Built[c] = true
		return r.pick(e.Name, r.ctor.params, "this traversal"), invalid
	}
	t := r.value(e.X)
	if inner, ok := e.X.(*syntax.Field); ok && r.info.Tags[inner] != nil {
		return r.pick(e.Name, r.info.Tags[inner].Fields, "the tag `"+inner.Name.Text+"`"), invalid
	}
	switch data := dataOf(t); {
	case t.Kind == types.Invalid:
	case t.Kind == types.Native:
		return nil, nativeType
	case t.Kind == types.Org:
		if sym := r.ownMember(e.Name.Text); sym != nil && isContext && !r.info.Built[c] {
			r.info.Uses[e.Name] = sym
			return sym, invalid
		}
		return r.pick(e.Name, r.membersOf(t.Class), r.owner(t.Class, isContext)), invalid
	case t.Kind == types.Option || data == nil:
		err := r.Error(e.Name, "no-member", "%s has no fields", r.spell(t))
		if r.hintDeref(err, t); t.Kind == types.Pointer {
			err.Hint("write `x:%s` for a field of what `x` points to", e.Name.Text)
		}
	case len(data.Tags) == 0:
		return r.pick(e.Name, data.Fields, "`"+data.Name+"`"), invalid
	case tagOf(data, e.Name.Text) != nil:
		r.info.Tags[e] = tagOf(data, e.Name.Text)
		r.info.TagNames[e.Name] = r.info.Tags[e]
		return nil, boolType
	default:
		r.noTag(data, e.Name)
	}
	return nil, invalid
}

func (r *resolver) owner(class *types.Class, isContext bool) string {
	switch {
	case class != r.info.Main:
		return "`" + class.Name + "`"
	case isContext:
		return "the main program"
	}
	return "`" + globalName + "`"
}

// pick resolves the name after a dot, or reports it and returns nil.
func (r *resolver) pick(name *syntax.Name, members []*types.Symbol, owner string) *types.Symbol {
	i := slices.IndexFunc(members, func(m *types.Symbol) bool { return m.Name == name.Text })
	if i < 0 {
		r.Error(name, "no-member", "%s has no field `%s`", owner, name.Text).Suggest(name.Text, names(members))
		return nil
	}
	r.info.Uses[name] = members[i]
	return members[i]
}

func (r *resolver) index(e *syntax.Index) *types.Type {
	t := r.value(e.X)
	r.integer(e.Index, "an index")
	switch {
	case t.IsUnknown():
		return r.nativeElem(e, t)
	case t.Kind == types.Pointer && t.Elem.Is(types.Vector, types.Array):
		r.Error(e, "bad-operand", "%s points to a whole vector", r.spell(t)).Hint("write `(*p)[i]` for an element")
		return invalid
	case t.Is(types.Vector, types.Array, types.Pointer) && t.Elem.Kind != types.Void:
		return t.Elem
	}
	r.Error(e, "bad-operand", "%s has no elements to index", r.spell(t))
	return invalid
}

// nativeElem is the type that `*` or `[]` gives on a value that only C knows.
func (r *resolver) nativeElem(at syntax.Node, t *types.Type) *types.Type {
	if t.Kind == types.Invalid {
		return invalid
	}
	if _, isIndex := at.(*syntax.Index); !isIndex {
		if sym := r.natives["_"+t.Name]; sym != nil && sym.Annotation == "plain" {
			r.Error(at, "bad-operand", "%s is declared `@plain`, so it is not a pointer", r.spell(t)).Note(sym.Pos, "declared here")
			return invalid
		}
	}
	return nativeType
}

func (r *resolver) cast(e *syntax.Cast) *types.Type {
	to := r.typeOf(e.Type, false)
	r.info.Written[e.Type] = to
	from := r.value(e.X)
	if r.has(dialect.ImplicitOperators) && from.Is(types.Org, types.Vector, types.Array) {
		from = r.imply(e.X, syntax.AddressOf, addressType(from))
	}
	switch {
	case to.Kind == types.Void:
	case !to.IsScalar() || !from.IsScalar() && from.Kind != types.Array,
		to.Kind == types.Pointer && from.Kind == types.Float, to.Kind == types.Float && !numeric(from):
		r.hintDeref(r.Error(e, "bad-cast", "%s cannot be cast to %s", r.spell(from), r.spell(to)), from)
		return invalid
	}
	r.noteOrgCast(e, from, to)
	return to
}

func (r *resolver) sizeof(e *syntax.Sizeof) *types.Type {
	var t *types.Type
	if e.Type != nil {
		if class := r.typeNames[strings.TrimPrefix(e.Type.Name, "CEU_")]; class != nil && len(e.Type.Mods) == 0 {
			t, r.info.TypeNames[e.Type] = class.Type, class // C knows it by that name
		} else {
			t = r.typeOf(e.Type, false)
		}
		r.info.Written[e.Type] = t
	} else {
		t = r.expr(e.X)
	}
	if t.Kind == types.Org && (t.Class.Interface || r.isOpen(t.Class)) {
		r.Error(e, "bad-operand", "the size of %s is not known here", r.spell(t))
	}
	return intType
}
