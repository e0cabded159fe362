package resolve

// The constructs that are valid in two dialects and mean different things. Detection warns of them.

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// noteLatePrelude finds a `pre` block that does something after the main block has.
func (r *resolver) noteLatePrelude(stmts []syntax.Stmt, preludes []*syntax.Block) {
	moved := map[syntax.Stmt]bool{}
	for _, b := range preludes {
		for _, s := range b.Stmts {
			moved[s] = true
		}
	}
	started := false
	for _, s := range stmts {
		switch {
		case !syntax.Acts(s):
		case !moved[s]:
			started = true
		case started:
			r.Differs(report.Difference{
				At: syntax.SpanOf(s), Feature: dialect.PreludesFirst, Construct: "this statement of a `pre` block",
				With: "runs before them", Without: "runs after the statements above it",
			})
			return
		}
	}
}

// noteOrgCast finds a cast to an interface that the organism is known not to implement.
func (r *resolver) noteOrgCast(e *syntax.Cast, from, to *types.Type) {
	toInterface := from.PointsToOrg() && to.PointsToOrg() && !from.Elem.Class.Interface && to.Elem.Class.Interface
	if toInterface && from.Elem.Class != r.info.Main && !r.implements(from.Elem.Class, to.Elem.Class) {
		r.Differs(report.Difference{At: e.At, Feature: dialect.CheckedCasts, Construct: "this cast", With: "gives null", Without: "is not checked"})
	}
}

// noteOptionalAnswer finds a request whose result is an option, which is how a program expects it to stay unset.
func (r *resolver) noteOptionalAnswer(s *syntax.Assign, to []*types.Type) {
	if len(to) > 1 && to[1].Kind == types.Option {
		r.Differs(report.Difference{
			At: s.At, Feature: dialect.RequestsFail, Construct: "after an error, this request",
			With: "leaves it as it was", Without: "sets its result",
		})
	}
}
