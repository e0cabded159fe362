package rules

// Finalizers: the part of the lifetimes pass that deals with C.
//
// A C function may keep a pointer that it is given, and one that returns a pointer may have
// allocated it. Either way the statement must be guarded by `finalize`, whose block then runs
// when the variable involved goes out of scope. Annotations tell which functions do neither.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A guard collects why the statement of a `finalize` needs one.
type guard struct {
	reasons  []lifetime
	acquired bool // the first reason is the variable that takes a resource
	doubtful bool // C was given a value that may be a pointer
}

func (l *lifetimes) finalize(s *core.Finalize) {
	s.Owner = l.here.block
	g := &guard{}
	l.guard = g
	switch {
	case s.Stmt != nil:
		l.walk(s.Stmt)
		l.attach(s, s.Stmt, g)
	case s.Call != nil:
		g.doubtful = true // its result may be what needs the finalizer
		l.walk(s.Call)
		l.attach(s, s.Call, g)
		l.guarded[s.Call] = true
	}
	l.guard = nil
	l.releases = true
	l.walk(s.Body)
	l.releases = false
}

// attach picks the block whose end runs s.
func (l *lifetimes) attach(s *core.Finalize, guarded syntax.Node, g *guard) {
	if len(g.reasons) == 0 {
		l.unguarded(s, g)
		return
	}
	in := g.reasons[0]
	for _, other := range g.reasons[1:] {
		if !g.acquired && other.depth != in.depth {
			in = slices.MaxFunc(g.reasons, func(a, b lifetime) int { return a.depth - b.depth })
			l.Strict(guarded, "finalize-scope", "the pointers given here belong to different blocks, so no one moment suits the finalizer").
				Hint("declare them in the same block")
		}
	}
	switch {
	case in.block != nil && in.depth >= l.start:
		s.Owner = in.block
	case g.acquired && (in.block == nil || l.function != nil):
		l.Strict(guarded, "finalize-scope", "this variable outlives the class or function that would finalize it").
			Hint("assign to a variable declared here, or finalize it where it is declared")
	}
}

func (l *lifetimes) unguarded(s *core.Finalize, g *guard) {
	var at syntax.Node = s.Stmt
	if targets := targetsOf(s.Stmt); len(targets) > 0 {
		if in := l.lifetimeOf(targets[0]); in.block != nil && in.depth >= l.start {
			s.Owner = in.block
		}
		if _, waits := s.Stmt.(*core.Await); waits {
			at = s
		}
	}
	if !g.doubtful && l.has(dialect.NoNeedlessGuards) {
		l.Error(at, "needless-finalize", "this neither takes a resource from C nor lends it a pointer, so there is nothing to finalize").
			Hint("move the statement out, and keep `finalize with ... end`, which runs at the end of this block")
	}
}

// mayPoint reports whether the variable that e names, or is a field of, has a C type that may hold a pointer.
func (p *program) mayPoint(e syntax.Expr) bool {
	for {
		t := p.TypeOf(e)
		if t.Kind == types.Pointer {
			t = t.Elem
		}
		if t.Kind != types.Native || t.Name != "" {
			return t.Kind == types.Native && !p.PlainTypes[t.Name]
		}
		switch x := e.(type) {
		case *syntax.Field:
			e = x.X
		case *syntax.Index:
			e = x.X
		case *syntax.Unary:
			e = x.X
		default:
			return true
		}
	}
}

// resourceCall is what an assignment takes from, past a `&` and a cast to a pointer.
func (l *lifetimes) resourceCall(value syntax.Expr) syntax.Expr {
	if binds(value) {
		value = syntax.OperandOf(value, syntax.AliasOf)
	}
	if cast, ok := value.(*syntax.Cast); ok && l.TypeOf(cast).Kind == types.Pointer {
		return cast.X
	}
	return value
}

// takesResource reports whether s keeps something that C returns and may have allocated.
func (l *lifetimes) takesResource(s *core.Assign) bool {
	call, to := l.resourceCall(s.Value), l.TypeOf(s.Target)
	annotation, fromC := l.callsC(call)
	if l.isTrustedUnguarded(call) {
		fromC = l.guard != nil
	}
	keepsReference := binds(s.Value) || to.Kind == types.Pointer || to.Kind == types.Native && l.mayPoint(s.Target)
	return fromC && keepsReference && !l.allocatesNothing(annotation, call, s)
}

// allocatesNothing is the rule on annotated functions. An alias bound to the result of a @pure or a @nohold one
// is taken to name a part of an argument, unless a `finalize` says otherwise.
func (l *lifetimes) allocatesNothing(annotation string, call syntax.Expr, s *core.Assign) bool {
	c, _ := call.(*syntax.Call)
	leadsIntoArgument := l.guard == nil && c != nil && len(c.Args) > 0
	switch annotation {
	case "pure":
		return l.TypeOf(s.Target).Kind != types.Option || leadsIntoArgument
	case "nohold":
		return binds(s.Value) && l.TypeOf(s.Target).Kind != types.Option && leadsIntoArgument
	}
	return annotation == "plain"
}

// isTrustedUnguarded is the rule that C in braces, and building a C value, neither take nor keep anything
// unless a `finalize` says so.
func (l *lifetimes) isTrustedUnguarded(e syntax.Expr) bool {
	call, _ := e.(*syntax.Call)
	_, isRaw := e.(*syntax.RawExpr)
	return isRaw || l.NativeValues[call]
}

// acquire judges an assignment that takes a resource.
func (l *lifetimes) acquire(s *core.Assign) {
	call, _ := l.resourceCall(s.Value).(*syntax.Call)
	if takenOnTrust := s.Force && l.guard == nil; takenOnTrust || l.guarded[call] {
		return
	}
	to := l.TypeOf(s.Target)
	cannotBeEmpty := to.Kind == types.Pointer || binds(s.Value) && to.Kind != types.Option
	switch {
	case cannotBeEmpty && l.has(dialect.OptionalResources):
		l.Error(s, "needs-option", "C may return null here, so the result must be bound to an optional alias").
			Hint("declare `var T&? x;` and write `finalize x = &_f(); with ... end`, or declare the function `@pure`")
	case l.guard != nil:
		in := l.lifetimeOf(s.Target)
		if in.depth == forever && l.class == l.Main {
			in = l.top
		}
		l.guard.reasons, l.guard.acquired = []lifetime{in}, true
	case to.Kind != types.Native || l.has(dialect.NativesMayPoint):
		l.Strict(s, "needs-finalize", "what C returns here may be a resource, and nothing releases it").
			Hint("wrap it in `finalize ... with <release it> end`; if it is no resource, declare the function `@pure` or the type `@plain`")
	}
}

func (l *lifetimes) call(e *syntax.Call) {
	fn := l.called(e)
	if fn == nil && !l.mayKeepPointers(e) {
		return
	}
	for i, arg := range e.Args {
		switch {
		case fn == nil:
			l.lend(e, arg, "if it does not keep the pointer, declare `native @nohold "+l.annotatable(e.Fn)+";`")
		case i < len(fn.Holds) && fn.Holds[i]:
			l.lend(e, arg, "")
		case fn.Builds:
			l.passToConstructor(e, arg)
		default:
			l.passAlias(e, fn, arg)
		}
	}
}

// mayKeepPointers reports whether e calls C that may hold on to what it is given.
func (l *lifetimes) mayKeepPointers(e *syntax.Call) bool {
	annotation, inC := l.callsC(e)
	var (
		declaredNotTo = annotation == "pure" || annotation == "nohold"
		trusted       = (l.isTrustedUnguarded(e.Fn) || l.isTrustedUnguarded(e)) && l.guard == nil
		letsGo        = l.releases && !l.has(dialect.ReleasesMayKeep)
		lendsFreely   = l.function != nil && l.guard == nil && l.has(dialect.FunctionsLendFreely)
		inThread      = l.threads > 0 // it can have no finalizer
	)
	return inC && !inThread && !declaredNotTo && !trusted && !letsGo && !lendsFreely
}

// annotatable is how a `native` declaration names the C function fn; for a method, it names the object.
func (p *program) annotatable(fn syntax.Expr) string {
	suffix := "()"
	if method, ok := fn.(*syntax.Field); ok {
		fn, suffix = method.X, ""
	}
	if sym := p.SymbolOf(fn); sym != nil && sym.Kind == types.NativeSym {
		return sym.Name + suffix
	}
	return "_f()"
}

// passAlias applies dialect 0.10's rule that an alias given to a function lasts as long as the function.
func (l *lifetimes) passAlias(e *syntax.Call, fn *types.Symbol, arg syntax.Expr) {
	in, declared := l.declared[fn]
	if declared && l.own(e.Fn) != nil && l.function == nil && l.has(dialect.LastingArguments) && binds(arg) {
		l.outlive(e, arg, in.depth, "`"+fn.Name+"`")
	}
}

// isPlainAddress reports whether the source itself takes the address of something that is no alias.
func (l *lifetimes) isPlainAddress(e syntax.Expr) bool {
	u, ok := e.(*syntax.Unary)
	byMacro := ok && u.Pos() == u.X.Pos()
	return ok && u.Op == syntax.AddressOf && !u.Implied && !byMacro && l.Meant(u.X).Kind != types.Alias
}

// lend checks an argument that the callee may keep.
func (l *lifetimes) lend(e *syntax.Call, arg syntax.Expr, alternative string) {
	t := l.TypeOf(arg)
	if l.IsConstant(arg) || t.Kind != types.Pointer {
		if l.guard != nil && t.Kind == types.Native && !l.IsConstant(arg) {
			l.guard.doubtful = true
		}
		return
	}
	in := l.lifetimeOf(arg)
	switch {
	case l.guard != nil && in.depth == forever:
		l.guard.doubtful = true
	case l.guard != nil:
		l.guard.reasons = append(l.guard.reasons, in)
	case in.depth != forever:
		report := l.Error
		if !l.isPlainAddress(arg) {
			report = l.Strict // older releases let arrays, aliases and pointers through
		}
		hint := "add `finalize with <make it let go> end` after the call"
		if alternative != "" && l.releases { // a finalizer cannot have one of its own
			hint = alternative
		} else if alternative != "" {
			hint += "; " + alternative
		}
		report(e, "needs-finalize", "the function may keep this pointer after what it points to has ended").
			Note(arg.Pos(), "the pointer").Hint("%s", hint)
	}
}

// passToConstructor checks an alias that the new organism may keep.
func (l *lifetimes) passToConstructor(e *syntax.Call, arg syntax.Expr) {
	if method, ok := e.Fn.(*syntax.Field); ok && binds(arg) {
		l.outlive(e, arg, max(l.lifetimeOf(method.X).depth, mainTop), "the new organism")
	}
}
