package resolve

import (
	"cmp"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A call is remembered until the end, when every function has had its chance to get a body.
type call struct {
	at     syntax.Node
	callee *types.Symbol
}

func (r *resolver) funcDecl(d *syntax.FuncDecl) *types.Symbol {
	own := &types.Symbol{Kind: types.FuncSym, Dir: d.Dir, Rec: d.Rec, Type: voidType, Builds: r.isOwnClass(d.Result)}
	if own.Builds {
		r.typeOf(d.Result, false)
	} else {
		own.Type = r.passed(d.Result, true)
	}
	for _, p := range d.Params {
		own.Params = append(own.Params, r.passed(p.Type, false))
		own.Holds = append(own.Holds, p.Hold)
	}
	if d.Dir == syntax.Output && own.Type.Is(types.Option, types.Data) {
		r.Error(d.Result, "bad-type", "C answers this call, and cannot build %s", r.spell(own.Type)).Hint("return a number, a pointer or a C type")
	}
	sym := r.declareFunc(d, own)
	switch {
	case d.Body == nil && d.Dir == syntax.Input && sym.Func == nil:
		r.calls = append(r.calls, call{d, sym})
	case d.Body == nil:
	case d.Dir == syntax.Output:
		r.Error(d, "bad-function", "`%s` is implemented by the environment, so it cannot have a body", sym.Name)
	case d.Dir == syntax.Input && r.class != r.main:
		r.Error(d, "bad-function", "the environment calls `%s`, so it cannot belong to a class", sym.Name).Hint("declare it in the main program")
		sym.Func = d
	case sym.Func != nil:
		r.Error(d, "redeclared", "`%s` already has a body", sym.Name).Note(sym.Func.Pos(), "the first body")
	default:
		sym.Func = d
		if d.Dir == syntax.Input {
			sym.Class = r.class.Class
		}
		r.funcBody(d, own)
	}
	return sym
}

// isOwnClass reports whether a function's result makes it a constructor.
func (r *resolver) isOwnClass(result *syntax.Type) bool {
	return r.has(dialect.ConstructorFunctions) && r.class != r.main && result.Name == r.class.Name && len(result.Mods) == 0
}

// passed resolves the type of a parameter or a result.
func (r *resolver) passed(written *syntax.Type, isResult bool) *types.Type {
	t := r.typeOf(written, false)
	switch {
	case t.Is(types.Vector, types.Array) && !isResult && r.hasNumberBuffers(written):
		return pointerTo(t.Elem) // as in C
	case t.Is(types.Vector, types.Array, types.Org):
		r.Error(written, "bad-type", "%s cannot be copied into or out of a function", r.spell(t)).
			Hint("use an alias: %s", r.spell(types.Wrap(types.Alias, t)))
		return invalid
	case isResult && t.Kind == types.Void:
	case !r.storable(written, t):
		return invalid
	}
	return t
}

// declareFunc returns the symbol of an earlier prototype, if there is one, and else own.
func (r *resolver) declareFunc(d *syntax.FuncDecl, own *types.Symbol) *types.Symbol {
	if d.Dir != syntax.Internal {
		r.info.Defs[d.Name] = r.declareExternal(d.Name, own)
		return r.info.Defs[d.Name]
	}
	old, _ := r.lookup(d.Name.Text)
	if old == nil || old.Kind != types.FuncSym || old.Func != nil && r.scope.Own(old.Name) == nil && d.Body != nil {
		return r.declareLocal(d.Name, own)
	}
	if !sameMember(old, own) {
		r.mismatchedFunc(d.Name, old)
	}
	r.info.Defs[d.Name] = old
	return old
}

func (r *resolver) mismatchedFunc(at syntax.Node, old *types.Symbol) {
	r.Error(at, "signature", "this declaration of `%s` differs from the other one", old.Name).
		Note(old.Pos, "the other declaration").Hint("parameters, result, `@rec` and `@hold` must be the same in both")
}

// enterFunction starts a body that no `break`, `escape` or `traverse` can leave.
func (r *resolver) enterFunction(returns exit) {
	r.place = place{scope: r.scope, class: r.class, returns: returns, unbound: map[*types.Symbol]bool{}}
	r.open()
}

func (r *resolver) funcBody(d *syntax.FuncDecl, fn *types.Symbol) {
	defer func(saved place) { r.place = saved }(r.place)
	r.enterFunction(exit{d, fn.Type})
	for i, p := range d.Params {
		if p.Name == nil {
			r.Error(p, "parameter-name", "a parameter needs a name where the body is given")
			continue
		}
		if old := r.scope.Own(p.Name.Text); old != nil {
			r.redeclared(p.Name, old)
		}
		r.declare(p.Name, &types.Symbol{Kind: types.VarSym, Type: fn.Params[i]})
	}
	r.block(d.Body)
}

func (r *resolver) interrupt(s *syntax.Interrupt) {
	for i := range s.Args {
		r.nativeArg(s.Args[i], nil)
	}
	for _, name := range s.Vars {
		r.expr(name)
	}
	defer func(saved place) { r.place = saved }(r.place)
	r.enterFunction(exit{s, voidType})
	r.block(s.Body)
}

func (r *resolver) returnStmt(s *syntax.Return) {
	want := r.returns.want
	_, answers := r.returns.target.(*syntax.RequestDecl)
	switch {
	case want == nil && s.Value != nil && r.has(dialect.ReturnEscapes):
		r.Warn(s, "old-return", "outside a function, `return` is read as `escape`")
		r.info.Escapes[s] = true
		r.Misread = cmp.Or(r.Misread, &report.Difference{At: s.At, Feature: dialect.EscapeKeyword, Construct: "`return` outside a function"})
		r.escape(s, s.Value)
		return
	case want == nil:
		r.Error(s, "misplaced", "`return` is only for functions").Hint("`escape` ends a block, an organism or the program")
		want = invalid
	case want.Kind == types.Void && s.Value != nil:
		r.Error(s, "type-mismatch", "this function has no result, so `return` takes no value")
		want = invalid
	case want.Kind != types.Void && s.Value == nil && !answers:
		r.Error(s, "type-mismatch", "this function must return %s", r.spell(want))
	}
	if r.returns.target != nil {
		r.info.Targets[s] = r.returns.target
	}
	if s.Value != nil {
		r.convert(s.Value, want, "the result")
	}
}

func (r *resolver) call(e *syntax.Call) *types.Type {
	defer r.block(e.Finalizer)
	if ctor, ok := r.constructor(e, invalid); ok {
		return r.build(e, ctor, false)
	}
	var callee *types.Symbol
	var t *types.Type
	if callee, t = r.operand(e.Fn); callee != nil && callee.Kind == types.FuncSym && callee.Dir == syntax.Internal {
		r.calls = append(r.calls, call{e, callee})
		r.arguments(e, callee, e.Args)
		return callee.Type
	}
	if t = r.valueOf(e.Fn, callee, t).Value(); !t.IsUnknown() && (t.Kind != types.Pointer || t.Elem.Kind != types.Native) {
		r.Error(e, "bad-operand", "%s cannot be called", r.spell(t))
		t = invalid
	}
	if t.Kind == types.Invalid {
		r.resolveAll(e.Args)
		return invalid
	}
	for _, arg := range e.Args {
		r.nativeArg(arg, callee)
	}
	if annotated, ok := e.Fn.(*syntax.Annotated); ok {
		r.info.Annotations[e] = annotated.Annotation
	}
	if r.namesCType(callee) {
		r.info.NativeValues[e] = true
	}
	return nativeType
}

// resolveAll resolves values that have no destination to be checked against.
func (r *resolver) resolveAll(args []syntax.Expr) {
	for i := range args {
		r.convert(args[i], invalid, "")
	}
}

// arguments checks the values given to a function or an event.
func (r *resolver) arguments(at syntax.Node, to *types.Symbol, args []syntax.Expr) {
	if len(args) != len(to.Params) {
		r.Error(at, "arity", "`%s` takes %s, not %d", to.Name, report.Count(len(to.Params), "value"), len(args)).
			Note(to.Pos, "declared here")
		r.resolveAll(args)
		return
	}
	for i := range args {
		r.convert(args[i], to.Params[i], "a value for `"+to.Name+"`")
	}
}

// requireBodies reports the functions that may be called but have nothing to run.
func (r *resolver) requireBodies() {
	seen := map[*types.Symbol]bool{}
	for _, c := range r.calls {
		if seen[c.callee] {
			continue
		}
		seen[c.callee] = true
		for _, fn := range c.callee.Bodies() {
			if fn.Func != nil {
				continue
			}
			e := r.Error(c.at, "no-body", "`%s` has no body", fn.Name).Note(fn.Pos, "declared here")
			if fn.Class != nil && fn.Class.Decl != nil {
				e.Hint("declare it again, with `do ... end`, in the body of `%s`", fn.Class.Name)
			} else {
				e.Hint("declare it again, with `do ... end`")
			}
		}
	}
}
