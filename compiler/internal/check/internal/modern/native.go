package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// knownNatives has the C names that need no declaration.
func knownNatives() map[string]*types.Symbol {
	known := map[string]*types.Symbol{}
	for name, annotation := range map[string]string{"_char": "", "_ceu_assert": "nohold", "_ceu_dbg_assert": "nohold"} {
		known[name] = &types.Symbol{Kind: types.NativeSym, Name: name, Type: types.NativeType, Annotation: annotation}
	}
	return known
}

func (r *resolver) nativeDecl(d *syntax.NativeDecl) {
	if !isNative(d.Name.Text) {
		return
	}
	r.requireOpenNatives(d)
	r.natives[d.Name.Text] = r.declare(d.Name, &types.Symbol{Kind: types.NativeSym, Type: types.NativeType, Annotation: d.Annotation})
	if d.Annotation == "plain" {
		r.info.PlainTypes[d.Name.Text[1:]] = true
	}
}

func (r *resolver) requireOpenNatives(d syntax.Stmt) {
	if r.nativeEnd != nil {
		r.Error(d, "misplaced", "no C can be declared after `native/end`").Note(r.nativeEnd.Pos(), "it is here").Hint("move the declaration before it")
	}
}

// nativeType is the C type that t names, through the symbol that declares it.
func (r *resolver) nativeType(t *syntax.Type, sym *types.Symbol) *types.Type {
	if sym != nil {
		r.info.TypeNames[t] = sym
	} else {
		r.undeclared(t, t.Name)
	}
	return &types.Type{Kind: types.Native, Name: t.Name[1:]}
}

// nativeCall resolves a call of C, whose function has been resolved.
func (r *resolver) nativeCall(e *syntax.Call) *types.Type {
	if e.Rec || e.Dispatch != "" {
		r.Error(e, "bad-call", "a call of C takes no modifier")
	}
	for _, arg := range e.Args {
		r.nativeArgument(arg, r.value(arg))
	}
	if sym := r.info.SymbolOf(e.Fn); sym != nil && sym.Kind == types.NativeSym && sym.Annotation == "plain" {
		r.info.NativeValues[e] = true
	}
	if cast, ok := e.Fn.(*syntax.Annotated); ok {
		r.info.Annotations[e] = cast.Annotation
	}
	return types.NativeType
}

// nativeArgument checks a value, of type t, that is handed to C.
func (r *resolver) nativeArgument(x syntax.Expr, t *types.Type) {
	switch t.Kind {
	case types.Option:
		r.Error(x, "native-argument", "C cannot take the option %s", r.spell(t)).Hint("pass what it holds, with `!`")
	case types.Vector, types.Array:
		r.Error(x, "native-argument", "C cannot take %s itself", r.spell(t)).Hint("pass the address of its first element, `&&v[0]`")
	case types.Void, types.Pool, types.Org:
		r.Error(x, "native-argument", "C cannot take %s", r.spell(t))
	default:
	}
}

// inserts lets C between braces look into a vector, and call a code without a result.
func (r *resolver) inserts(inserts []syntax.Insert) {
	for _, insert := range inserts {
		if t := r.value(insert.X); !t.Is(types.Vector, types.Void) {
			r.nativeArgument(insert.X, t)
		}
	}
}

// annotated resolves `x as /pure`. On a call it stands for the function's annotation.
func (r *resolver) annotated(e *syntax.Annotated) *types.Type {
	t := r.expr(e.X)
	if !t.Value().IsUnknown() {
		r.Error(e, "bad-cast", "`/%s` applies to C, not to %s", e.Annotation, r.spell(t))
		return types.InvalidType
	}
	if call, ok := e.X.(*syntax.Call); ok {
		r.info.Annotations[call] = e.Annotation
	}
	return t
}
