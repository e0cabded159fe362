package rules

// The part of the pass on lifetimes that judges assignments and results. Each case that it lets
// through is a rule with a name.

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// outlive reports a reference that would be kept, at depth, after the end of what it refers to.
func (l *lifetimes) outlive(at syntax.Node, value syntax.Expr, depth int, keeper string) {
	if l.referent(value).depth <= depth || l.onlyPassesThrough(value) {
		return
	}
	kind, hint := "pointer", "declare both in the same block, or assign with `:=` if the pointer is not used after that block"
	if binds(value) {
		kind, hint = "alias", "declare what it names in an outer block"
	}
	e := l.Strict(at, "outlives", "%s would keep this %s after the end of what it refers to", keeper, kind).Hint("%s", hint)
	if sym := l.SymbolOf(l.root(value)); sym != nil {
		e.Note(sym.Pos, "`%s` lasts only as long as the block that declares it here", sym.Name)
	}
}

func binds(value syntax.Expr) bool { return syntax.OperandOf(value, syntax.AliasOf) != nil }

// onlyPassesThrough is the rule that a variable made for shorthand says nothing of where its pointer leads.
func (l *lifetimes) onlyPassesThrough(value syntax.Expr) bool {
	sym := l.SymbolOf(l.root(value))
	return sym != nil && sym.Generated && !binds(value)
}

func (l *lifetimes) jump(s *core.Jump) {
	if s.Value == nil {
		return
	}
	switch to := s.To.(type) {
	case *core.Func:
		if !l.mayComeFromCaller(s.Value) {
			l.outlive(s, s.Value, max(l.start-1, l.top.depth), "the caller")
		}
	case *core.Valued:
		if !to.Force {
			l.outlive(s, s.Value, l.destination(to.Target), "the variable that takes it")
		}
	}
}

// mayComeFromCaller is the rule that a function may return a reference whose origin it cannot tell.
func (l *lifetimes) mayComeFromCaller(value syntax.Expr) bool {
	sym := l.SymbolOf(l.root(value))
	switch _, isParam := l.held[sym]; {
	case syntax.OperandOf(value, syntax.AddressOf) != nil:
		return false
	case sym == nil || sym.Type == nil, sym.Type.Kind == types.Pointer, sym.Type.IsReference():
		return true
	default:
		return isParam && sym.Type.Kind != types.Data && !binds(value)
	}
}

func (l *lifetimes) assign(s *core.Assign) {
	to := l.TypeOf(s.Target)
	switch {
	case to.Kind == types.Invalid:
	case l.takesResource(s):
		l.acquire(s)
	case binds(s.Value):
		l.outlive(s, s.Value, max(l.destination(s.Target), mainTop), l.keeper(s.Target))
	case s.Force:
		l.forced(s)
	case !emptiesItself(to) && !l.goesStaleInTime(s.Target) && !l.handsBack(s):
		l.outlive(s, s.Value, l.destination(s.Target), l.keeper(s.Target))
	}
}

// handsBack is the rule that a function may store through a parameter whatever it may return.
func (l *lifetimes) handsBack(s *core.Assign) bool {
	pointer := syntax.OperandOf(s.Target, syntax.Deref)
	_, throughParam := l.held[l.SymbolOf(pointer)]
	return throughParam && l.mayComeFromCaller(s.Value)
}

// emptiesItself is the rule that an option pointer may outlive its organism, whose end empties it.
func emptiesItself(t *types.Type) bool {
	return t.IsWeak() || t.Kind == types.Vector && t.Elem.IsWeak()
}

// goesStaleInTime is the rule that a constructor may hand over any pointer: the class cannot use it after it first waits.
func (l *lifetimes) goesStaleInTime(target syntax.Expr) bool { return l.isBuilt(l.root(target)) }

func (l *lifetimes) keeper(target syntax.Expr) string {
	if l.isBuilt(l.root(target)) {
		return "the new organism"
	}
	if sym := l.SymbolOf(l.root(target)); sym != nil {
		return "`" + sym.Name + "`"
	}
	return "the left side"
}

// forced checks `:=`, which is only for pointers that would otherwise be refused.
func (l *lifetimes) forced(s *core.Assign) {
	if l.has(dialect.NoNeedlessGuards) && !l.needsForce(s) {
		l.Error(s, "needless-force", "`:=` is only for a pointer that outlives what it points to").Hint("write `=`")
		return
	}
	param := l.SymbolOf(s.Value)
	held, isParam := l.held[param]
	inOwnClass := l.lifetimeOf(s.Target).depth != forever || l.class == l.Main
	if isParam && !held && l.destination(s.Target) < l.start && inOwnClass {
		l.Strict(s, "needs-hold", "the function keeps `%s` after it returns", param.Name).
			Note(param.Pos, "declared here").Hint("mark the parameter `@hold`, so that callers must finalize it")
	}
}

// needsForce gives a value of C, and a target that is no plain variable, the benefit of the doubt.
func (l *lifetimes) needsForce(s *core.Assign) bool {
	switch kind := l.TypeOf(s.Value).Kind; {
	case syntax.OperandOf(s.Target, syntax.Length) != nil && l.has(dialect.ComputedLimits):
		return true
	case l.held[l.SymbolOf(s.Value)] && l.function.Symbol.Builds:
		return true
	case l.IsConstant(s.Value):
		return false
	case kind != types.Pointer:
		return kind == types.Native
	}
	variable, needed := l.own(s.Target), l.referent(s.Value).depth
	return variable == nil || variable.Kind == types.NativeSym || needed == forever || needed > l.destination(s.Target)
}
