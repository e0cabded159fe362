package inspect

import (
	"context"
	"slices"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// Variables shows the pinned expressions, and then the variables of the chosen scope.
type Variables struct {
	pane.List
	Pinned []string

	why     *Why
	open    map[string]bool // by expression
	entries []entry
	builtOn source
}

// A source is what the entries were made from.
type source struct {
	view  *debugger.View
	scope debugger.Scope
}

type entry struct {
	debugger.Variable
	depth  int
	pinned bool
	failed bool // Value says why
}

// NewVariables makes the pane.
func NewVariables(why *Why) *Variables {
	v := &Variables{why: why, open: map[string]bool{}}
	v.List = pane.List{Rows: v.rows, Follow: v.changed, Empty: unless("No variable is in scope here. P pins an expression.")}
	return v
}

// SetPinned replaces the pinned expressions.
func (v *Variables) SetPinned(expressions []string) { v.Pinned, v.builtOn = expressions, source{} }

// Note names the scope, when it is not the one that runs.
func (v *Variables) Note(c *pane.Context) draw.Line {
	if c.Chosen == "" {
		return nil
	}
	return draw.Text(draw.Accent, " of "+c.Chosen+" ")
}

func (v *Variables) build(c *pane.Context) {
	if v.builtOn == (source{c.View, c.Scope}) {
		return
	}
	v.builtOn, v.entries = source{c.View, c.Scope}, nil
	for _, expr := range v.Pinned {
		value, err := c.View.Evaluate(c.Scope, expr)
		if err != nil {
			value = debugger.Variable{Value: err.Error()}
		}
		value.Name, value.Expr = expr, expr
		v.add(c, entry{Variable: value, pinned: true, failed: err != nil})
	}
	for _, variable := range c.View.Variables(c.Scope) {
		v.add(c, entry{Variable: variable})
	}
}

func (v *Variables) add(c *pane.Context, e entry) {
	v.entries = append(v.entries, e)
	if e.HasParts && v.open[e.Expr] {
		for _, part := range c.View.Parts(c.Scope, e.Expr) {
			part.HasParts = part.HasParts && part.Expr != e.Expr
			v.add(c, entry{Variable: part, depth: e.depth + 1})
		}
	}
}

// changed finds the first value that the last step changed, unless the user is busy in the pane.
func (v *Variables) changed(c *pane.Context, _ int) int {
	if c.Focused || len(v.Pinned) > 0 {
		return -1
	}
	return slices.IndexFunc(v.entries, func(e entry) bool { return e.Changed })
}

func (v *Variables) rows(c *pane.Context, from, n int) (rows []pane.Row, total int) {
	v.build(c)
	for _, e := range pane.Window(v.entries, from, n) {
		row := pane.Row{Left: v.line(e), Keys: v.keys(c, e)}
		if row.Left.Width()+len(e.Type)+2 < c.Width {
			row.Right = draw.Text(draw.Dim, e.Type)
		}
		rows = append(rows, row)
	}
	return rows, len(v.entries)
}

func (v *Variables) line(e entry) draw.Line {
	line := draw.Text(draw.Changed, pick(e.Changed, " *", "  ")).Add(draw.Plain, draw.Repeat(" ", 2*e.depth))
	line = line.Add(draw.Dim, pick(e.HasParts, pick(v.open[e.Expr], "▾", "▸"), " "))
	if e.pinned {
		line = line.Add(draw.Accent2, "◆ ")
	}
	line = line.Add(draw.Accent, e.Name)
	if e.failed {
		return line.Add(draw.Dim, "  "+e.Value)
	}
	return line.Add(draw.Dim, " = ").Add(pick(e.Changed, draw.Changed, draw.Plain), e.Value)
}

func (v *Variables) keys(c *pane.Context, e entry) []pane.Binding {
	fold := func(open bool) func() {
		return func() { v.open[e.Expr], v.builtOn = open, source{} }
	}
	command := func(key, name, help string) pane.Binding {
		return pane.Binding{Keys: []string{key}, Label: name, Help: help, Run: func() { c.Run(name, e.Expr) }}
	}
	view, scope := c.View, c.Scope
	noParts := pick(e.HasParts, "", e.Name+" has no parts")
	return []pane.Binding{
		{Keys: []string{"enter"}, Label: "fold", Help: "Show or hide its parts", Disabled: noParts, Run: fold(!v.open[e.Expr])},
		{Keys: []string{"right"}, Help: "Show its parts", Disabled: noParts, Run: fold(true)},
		{Keys: []string{"left"}, Help: "Hide its parts", Run: fold(false)},
		v.why.key(c, "Which statement last wrote it", e.Expr, func(ctx context.Context) ([]debugger.Step, error) {
			return view.WhyVariable(ctx, scope, e.Expr)
		}),
		command("P", "pin", "Keep it at the top, or take it out"),
		command("V", "wave", "Add it to the waves, or take it out"),
		command("W", "watch", "Stop when it changes"),
		{Keys: []string{"="}, Label: "set", Help: "Change its value", Run: func() {
			c.Ask("set "+e.Expr+" = ", "", func(value string) { c.Do(op.Set{Target: e.Expr, Value: value}) })
		}},
		{Keys: []string{"d"}, Help: "Show its declaration", Run: func() { c.Jump(e.Place) }},
	}
}
