package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// An exit is something that `escape` can leave: a Do, the body of a code, or the program.
type exit struct {
	outer  *exit
	target syntax.Stmt // nil for the program
	label  string      // "" when it has none
	want   *types.Type // nil when it takes no value
}

// A loop is something that `break` can leave.
type loop struct {
	outer  *loop
	target syntax.Stmt
	label  string // the name of its variable
}

func labelOf(name *syntax.Name) string {
	if name == nil {
		return ""
	}
	return name.Text
}

// do resolves a `do`, with the assignment that takes its value and the type of that, if there is one.
func (r *resolver) do(s *syntax.Do, assign *syntax.Assign, want *types.Type) {
	defer r.restore(r.place)
	r.exit = &exit{outer: r.exit, target: s, label: labelOf(s.Label), want: want}
	if assign != nil {
		r.exit.target = assign
	}
	r.viewed(s, s.View, s.Body)
}

func (r *resolver) escape(s *syntax.Escape) {
	label, to := labelOf(s.Label), r.exit
	for to != nil && (to.label != label || label == "_") {
		to = to.outer
	}
	switch {
	case to == nil:
		r.strayEscape(s)
	case to.want == nil && s.Value != nil:
		e := r.Error(s, "bad-escape", "this `escape` gives a value, and the block that it leaves takes none").Note(to.target.Pos(), "it leaves this")
		switch to.target.(type) {
		case *syntax.Do:
			e.Hint("assign the block to a variable, or write `do/_` so that `escape` passes through it")
		default:
			e.Hint("write `escape;`")
		}
	case to.want != nil && s.Value == nil:
		if to.want.Kind != types.Invalid {
			r.Error(s, "bad-escape", "this `escape` must give %s", r.spell(to.want)).Hint("write the value after it")
		}
	default:
		r.info.Targets[s] = to.target
		if s.Value != nil && aliased(s.Value) == nil { // it is stored through an alias
			r.convert(s.Value, to.want.Value(), "the result")
		} else if s.Value != nil {
			r.convert(s.Value, to.want, "the result")
		}
		return
	}
	r.resolveAll(s.Value)
}

func (r *resolver) strayEscape(s *syntax.Escape) {
	if r.code != nil && r.code.decl.Result == nil && s.Label == nil {
		r.Error(s, "misplaced", "`%s` never ends, so there is nothing for this `escape` to leave", r.code.symbol.Name).Hint("give it the result `none`")
		return
	}
	if s.Label == nil {
		r.Error(s, "misplaced", "there is no block for this `escape` to leave").Hint("it cannot reach one outside an asynchronous block")
		return
	}
	r.Error(s, "misplaced", "there is no `do/%s` around this `escape`", s.Label.Text).
		Hint("it cannot reach a block outside its code or asynchronous block")
}

// loopBody resolves the body of a loop. The name of its variable, if it has one, is its label.
func (r *resolver) loopBody(s syntax.Stmt, variable syntax.Expr, body *syntax.Block) {
	defer r.restore(r.place)
	name, _ := variable.(*syntax.Name)
	r.loop = &loop{r.loop, s, labelOf(name)}
	r.block(body)
}

func (r *resolver) jump(s syntax.Stmt, label *syntax.Name, keyword string) {
	to := r.loop
	for label != nil && to != nil && to.label != label.Text {
		to = to.outer
	}
	switch {
	case to != nil:
		r.info.Targets[s] = to.target
		if sym, _ := r.find(labelOf(label)); sym != nil {
			r.info.Uses[label] = sym
		}
	case label != nil:
		r.Error(s, "misplaced", "there is no loop over `%s` around this `%s`", label.Text, keyword).Hint("the label is the name of a loop's variable")
	default:
		r.Error(s, "misplaced", "there is no loop for this `%s`", keyword).Hint("it cannot reach a loop outside its code")
	}
}
