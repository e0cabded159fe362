package modern

import (
	"fmt"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) record(e syntax.Expr, t *types.Type) *types.Type {
	r.info.Types[e] = t
	return t
}

// operand resolves any expression, also one that names an event. It returns the symbol of a name or a field, and the declared type.
func (r *resolver) operand(x syntax.Expr) (*types.Symbol, *types.Type) {
	var sym *types.Symbol
	t := types.InvalidType
	switch e := x.(type) {
	case *syntax.Name:
		sym = r.use(e)
	case *syntax.Field:
		sym, t = r.field(e)
	default:
		t = r.compute(x)
	}
	switch {
	case sym == nil:
	case isStorage(sym) || sym.Kind == types.NativeSym:
		t = sym.Type
	default: // an external event or an abstraction
		return sym, types.InvalidType
	}
	return sym, r.record(x, t)
}

// expr resolves an expression that must be a value, and returns its declared type, which may be an alias.
func (r *resolver) expr(x syntax.Expr) *types.Type {
	sym, t := r.operand(x)
	switch {
	case sym != nil && sym.Kind == types.EventSym, t.Named().Kind == types.Event:
		r.Error(x, "not-value", "`%s` is an event, which holds no value", syntax.Describe(x)).
			Hint("`await` receives what it carries, and `emit` sends it")
	case sym != nil && !isStorage(sym) && sym.Kind != types.NativeSym:
		r.Error(x, "not-value", "`%s` is not a value", sym.Name).Note(sym.Pos, "declared here")
	default:
		return t
	}
	return r.record(x, types.InvalidType)
}

// value is expr without the alias.
func (r *resolver) value(x syntax.Expr) *types.Type { return r.expr(x).Value() }

// resolveAll resolves values whose destination is in error, and which get no error for not fitting it.
func (r *resolver) resolveAll(list ...syntax.Expr) {
	for _, x := range list {
		if x != nil {
			r.convert(x, types.InvalidType, "")
		}
	}
}

// hintAccess suggests the operator that would lead from t to what it holds.
func hintAccess(e *report.Entry, t *types.Type) {
	switch t.Kind {
	case types.Option:
		e.Hint("`x?` tells whether the option `x` is set, and `x!` is what it holds")
	case types.Pointer:
		e.Hint("write `*x` for what `x` points to")
	default:
	}
}

// require resolves an operand that must pass a test, and returns Invalid if it does not.
func (r *resolver) require(x syntax.Expr, ok func(*types.Type) bool, what, needs string) *types.Type {
	t := r.value(x)
	if ok(t) {
		return t
	}
	e := r.Error(x, "bad-operand", "%s must be %s, not %s", what, needs, r.spell(t))
	if hintAccess(e, t); t.Kind == types.Bool {
		e.Hint("convert it, as in `(x as int)`")
	}
	return types.InvalidType
}

func (r *resolver) integer(x syntax.Expr, what string) *types.Type {
	return r.require(x, isInteger, what, "an integer")
}

func (r *resolver) number(x syntax.Expr, what string) *types.Type {
	return r.require(x, isNumber, what, "a number")
}

func (r *resolver) condition(x syntax.Expr) {
	t := r.value(x)
	if isBool(t) {
		return
	}
	e := r.Error(x, "bad-operand", "a condition must be `bool`, not %s", r.spell(t))
	switch t.Kind {
	case types.Pointer:
		e.Hint("compare it, as in `x != null`")
	case types.Int, types.Float:
		e.Hint("compare it, as in `x != 0`")
	default:
		hintAccess(e, t)
	}
}

var literalTypes = map[syntax.LitKind]*types.Type{
	syntax.IntLit: types.IntType, syntax.FloatLit: types.Basic("float"), syntax.CharLit: types.IntType,
	syntax.StringLit: stringType, syntax.BoolLit: types.BoolType, syntax.NullLit: types.NullType,
}

func (r *resolver) compute(x syntax.Expr) *types.Type {
	switch e := x.(type) {
	case *syntax.Literal:
		return literalTypes[e.Kind]
	case *syntax.RawExpr:
		r.inserts(e.Inserts)
		return types.NativeType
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
	case *syntax.Is:
		return r.is(e)
	case *syntax.Annotated:
		return r.annotated(e)
	case *syntax.Sizeof:
		return r.sizeof(e)
	}
	r.misplacedValue(x)
	return types.InvalidType
}

// misplacedValue reports what has a meaning only in other places than an operand's.
func (r *resolver) misplacedValue(x syntax.Expr) {
	switch x.(type) {
	case *syntax.Context:
		r.Error(x, "not-value", "`outer` is not a value").Hint("write `outer.name`")
	case *syntax.Blank:
		r.Error(x, "not-value", "`_` is not a value").Hint("it stands only for the whole of an assigned value or an argument")
	case *syntax.VectorLit, *syntax.LuaValue:
		r.Error(x, "type-mismatch", "this can only be assigned to a vector")
	case *syntax.Duration, *syntax.PauseEvent:
		r.Error(x, "not-value", "this can only be awaited")
	case *syntax.BadExpr:
	default:
		panic(syntax.Unexpected(x))
	}
}

// field returns the member that e names or, for the field of a C value, a type.
func (r *resolver) field(e *syntax.Field) (*types.Symbol, *types.Type) {
	if _, isOuter := e.X.(*syntax.Context); isOuter {
		return r.outer(e), types.InvalidType
	}
	switch t := r.value(e.X); t.Kind {
	case types.Invalid:
	case types.Native:
		return nil, types.NativeType
	case types.Data:
		return r.dataField(e, t), types.InvalidType
	case types.Org:
		return r.instanceField(e, t), types.InvalidType
	case types.Option:
		return r.optionField(e, t), types.InvalidType
	default:
		r.noFields(e, t)
	}
	return nil, types.InvalidType
}

func (r *resolver) noFields(e *syntax.Field, t *types.Type) {
	err := r.Error(e.Name, "no-member", "%s has no fields", r.spell(t))
	if hintAccess(err, t); t.Kind == types.Pointer {
		err.Hint("write `x:%s` for a field of what `x` points to", e.Name.Text)
	}
}

// isAbstraction reports whether x is spelt as the name of a code or a data type.
func isAbstraction(x syntax.Expr) bool {
	name, ok := x.(*syntax.Name)
	return ok && name.Text != "" && name.Text[0] <= 'Z'
}

// call resolves a call of C or of a code, or the construction of data.
func (r *resolver) call(e *syntax.Call) *types.Type {
	if e.Keyword == "val" || e.Keyword == "new" || e.Keyword == "" && isAbstraction(e.Fn) {
		return r.construct(e)
	}
	switch sym, t := r.operand(e.Fn); {
	case sym != nil && (sym.Kind == types.FuncSym || sym.Kind == types.ClassSym):
		return r.callCode(e, sym)
	case t.Value().Kind == types.Native:
		return r.nativeCall(e)
	case sym != nil || t.Kind != types.Invalid:
		r.Error(e.Fn, "bad-call", "`%s` cannot be called", syntax.Describe(e.Fn)).Hint("call a `code/tight`, or a C function")
	}
	r.resolveAll(e.Args...)
	return types.InvalidType
}

func (r *resolver) callStmt(s *syntax.CallStmt) {
	r.record(s.Call, r.call(s.Call))
}

// arguments resolves the values that are passed for params. What names the event, code or data that takes them.
func (r *resolver) arguments(at syntax.Node, what string, params []*types.Type, args []syntax.Expr) {
	if len(args) != len(params) {
		r.Error(at, "arity", "%s takes %s, not %d", what, report.Count(len(params), "value"), len(args))
		r.resolveAll(args...)
		return
	}
	for i, arg := range args {
		r.convert(arg, params[i], fmt.Sprintf("value %d of %s", i+1, what))
	}
}

func (r *resolver) cast(e *syntax.Cast) *types.Type {
	from, to := r.value(e.X), r.typeOf(e.Type, nil)
	r.info.Written[e.Type] = to
	switch {
	case from.Kind == types.Invalid || to.Kind == types.Invalid:
	case holdsData(from) || holdsData(to):
		return r.castData(e, from, to)
	case !castable(from, to):
		return r.badCast(e, from, to)
	}
	return to
}

// holdsData reports whether t is data, or a pointer to it.
func holdsData(t *types.Type) bool {
	return t.Kind == types.Data || t.Kind == types.Pointer && t.Elem.Kind == types.Data
}

// castable reports whether C can cast a from to a to.
func castable(from, to *types.Type) bool {
	isAddress := func(t *types.Type) bool { return t.Is(types.Pointer, types.Null, types.Array) }
	mixesRealAndAddress := to.Kind == types.Float && isAddress(from) || isAddress(to) && from.Kind == types.Float
	return to.Kind == types.Void || to.IsScalar() && (from.IsScalar() || from.Kind == types.Array) && !mixesRealAndAddress
}

func (r *resolver) badCast(e *syntax.Cast, from, to *types.Type) *types.Type {
	hintAccess(r.Error(e, "bad-cast", "%s cannot be cast to %s", r.spell(from), r.spell(to)), from)
	return types.InvalidType
}

func (r *resolver) sizeof(e *syntax.Sizeof) *types.Type {
	var t *types.Type
	if e.Type != nil {
		t = r.typeOf(e.Type, nil)
		r.info.Written[e.Type] = t
	} else {
		t = r.value(e.X)
	}
	switch t.Kind {
	case types.Org:
		r.Error(e, "bad-operand", "the size of the code %s is not known here", r.spell(t))
	case types.Option:
		r.storable(e, t)
	default:
	}
	return sizeType
}
