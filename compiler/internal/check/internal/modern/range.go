package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// rangeLoop resolves a numeric loop. Its ends and its step have the type of its variable, which is int for `_`.
func (r *resolver) rangeLoop(s *syntax.RangeLoop) {
	r.bound(s.Max, "the limit of a loop")
	t := r.counter(s.Var)
	for _, part := range []struct {
		x    syntax.Expr
		what string
	}{{s.From, "the start of the range"}, {s.To, "the end of the range"}, {s.Step, "the step"}} {
		if part.x != nil {
			r.convert(part.x, t, part.what)
		}
	}
	if isNotPositive(s.Step) {
		r.Error(s.Step, "bad-size", "the step of a loop must be positive").Hint("count down with `<-`, as in `[1 <- 10]`")
	}
	if sym := r.info.SymbolOf(s.Var); sym != nil && r.readOnly[sym] == "" {
		r.readOnly[sym] = "is set by its loop"
		defer delete(r.readOnly, sym)
	}
	r.loopBody(s, s.Var, s.Body)
}

func (r *resolver) counter(x syntax.Expr) *types.Type {
	if x == nil || syntax.IsBlank(x) {
		return types.IntType
	}
	t := r.writable(x, false)
	if !isNumber(t) {
		r.Error(x, "bad-operand", "the variable of a loop must be a number, not %s", r.spell(t))
		return types.InvalidType
	}
	return t
}

func isNotPositive(x syntax.Expr) bool {
	if n, known := types.IntValue(x); known {
		return n <= 0
	}
	_, negated := syntax.OperandOf(x, syntax.Negate).(*syntax.Literal)
	return negated
}
