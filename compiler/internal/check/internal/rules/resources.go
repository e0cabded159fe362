package rules

// Resources: the part of the pass on scopes that deals with C.
//
// A C function may keep a pointer that it is given, and one that returns a pointer may have allocated it.
// Either way the statement stands in `do ... finalize (vars)`, which lists the variables involved, and
// whose block runs when they go out of scope. Modifiers tell which functions do neither.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// loans collects why the statement of a `finalize` needs one.
type loans struct {
	lent     []*types.Symbol
	doubtful bool // it may need one for reasons that only C knows
}

func (s *scopes) finalize(f *core.Finalize) {
	f.Owner = s.here.block
	if f.Stmt != nil {
		found := &loans{doubtful: s.mayNeedFinalizer(f.Stmt)}
		s.loans = found
		s.walk(f.Stmt)
		s.loans = nil
		s.judgeList(f, found)
	}
	for _, x := range f.Vars {
		sym, _ := s.base(x)
		if in := s.declared[sym]; in.depth >= s.start.depth {
			f.Owner = in.block
		} else if in.block != nil {
			f.Owner = s.start.block
		}
	}
	s.walk(f.Body)
}

// mayNeedFinalizer reports whether s hands control to something that the rule knows nothing of.
func (s *scopes) mayNeedFinalizer(stmt core.Stmt) (may bool) {
	core.Inspect(stmt, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *core.Emit, *core.Raw, *syntax.RawExpr:
			may = true
		case *syntax.Call:
			may = may || s.called(n) != nil
		}
		return !may
	})
	return may
}

// judgeList holds the list of a `finalize` against the variables that its statement lends or binds.
func (s *scopes) judgeList(f *core.Finalize, found *loans) {
	if len(found.lent) == 0 {
		if !found.doubtful {
			s.Error(f, "needless-finalize", "this neither takes a resource from C nor lends it a pointer, so there is nothing to finalize").
				Hint("move the statement out, and keep `do finalize with ... end`, which runs at the end of this block")
		}
		return
	}
	var at syntax.Node = f
	listed := map[*types.Symbol]bool{}
	for _, x := range f.Vars {
		sym, _ := s.base(x)
		at, listed[sym] = f.Vars[0], true
	}
	for _, sym := range found.lent {
		if first := found.lent[0]; s.declared[sym].depth != s.declared[first].depth {
			s.Error(f.Stmt, "finalize-scope", "`%s` and `%s` belong to different blocks, so no one moment suits the finalizer", first.Name, sym.Name).
				Hint("declare them in the same block")
			return
		}
	}
	if i := slices.IndexFunc(found.lent, func(sym *types.Symbol) bool { return !listed[sym] }); i >= 0 {
		s.Error(at, "finalize-scope", "`finalize` must list `%s`, whose end is what runs it", found.lent[i].Name).
			Hint("write `finalize (%s) with`", strings.Join(slices.Compact(types.Names(found.lent)), ", "))
	}
}

// takesFromC judges an assignment of what a C function returns, and reports whether a is one.
func (s *scopes) takesFromC(a *core.Assign) bool {
	value := cmp.Or(syntax.OperandOf(a.Value, syntax.AliasOf), a.Value)
	annotation, fromC := s.callsC(value)
	holder, _ := s.base(a.Target)
	switch _, isCall := value.(*syntax.Call); {
	case isCall && binds(a.Value) && s.loans != nil && holder != nil:
		s.loans.lent = append(s.loans.lent, holder)
	case !fromC:
		return false
	case annotation == "pure" || annotation == "plain" || s.isBuilt(s.root(a.Target)):
	case binds(a.Value):
		s.Error(a.Value, "needs-finalize", "what C returns here may be a resource, and nothing releases it").
			Hint("add `finalize (%s) with <release it> end`; if it is no resource, declare the function `native/pure`", syntax.Describe(a.Target))
	case s.keepsPointer(a.Target) && annotation != "nohold" && s.detached == 0:
		s.Error(a, "needs-finalize", "what C returns here may be a resource, which only an alias can take").
			Hint("write `var&? _T x = &_f() finalize (x) with ... end`; if it is no resource, declare the function `native/pure` or the type `native/plain`")
	}
	return true
}

// keepsPointer reports whether target is a pointer, or a variable of a C type that may hold one.
func (s *scopes) keepsPointer(target syntax.Expr) bool {
	if sym := s.own(target); sym != nil && sym.Kind == types.NativeSym {
		return sym.Annotation == ""
	}
	return s.holdsPointer(s.TypeOf(target))
}

// call judges the pointers that a C function is given.
func (s *scopes) call(e *syntax.Call) {
	annotation, inC := s.callsC(e)
	if !inC {
		return
	}
	_, isRaw := e.Fn.(*syntax.RawExpr)
	mayKeep := annotation != "pure" && annotation != "nohold" && annotation != "plain" && s.detached == 0
	for _, arg := range e.Args {
		sym, _ := s.base(arg)
		switch t := s.TypeOf(arg); {
		case sym == nil || sym.Kind != types.VarSym:
		case !s.holdsPointer(t) || !mayKeep:
			if s.loans != nil && t.Is(types.Native, types.Pointer) {
				s.loans.doubtful = true
			}
		case s.loans != nil:
			s.loans.lent = append(s.loans.lent, sym)
		case !isRaw:
			s.Error(e, "needs-finalize", "the function may keep this pointer after `%s` has ended", sym.Name).Note(arg.Pos(), "the pointer").
				Hint("write `do <the call>; finalize (%s) with <make it let go> end`; if it keeps nothing, declare it `native/nohold`", sym.Name)
		}
	}
}
