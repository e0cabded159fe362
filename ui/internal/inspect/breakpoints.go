package inspect

import (
	"fmt"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

type breakpoints struct{ pane.List }

// Breakpoints lists every reason to stop, also those that have no line to be marked on.
func Breakpoints() pane.Pane {
	return &breakpoints{pane.List{
		Rows: func(c *pane.Context, from, n int) (rows []pane.Row, total int) {
			all := c.View.Breakpoints()
			for _, b := range pane.Window(all, from, n) {
				rows = append(rows, breakpointRow(c, b))
			}
			return rows, len(all)
		},
		Empty: func(*pane.Context) string {
			return "There are none. b sets one on a line, and W watches an expression."
		},
	}}
}

func (*breakpoints) Relevant(c *pane.Context) bool { return len(c.View.Breakpoints()) > 0 }

func breakpointRow(c *pane.Context, b debugger.Breakpoint) pane.Row {
	return pane.Row{
		Left:   draw.Text(draw.Breakpoint, " ● ").Add(draw.Dim, fmt.Sprintf("%d ", b.ID)).Add(draw.Plain, describeBreakpoint(b)),
		Select: func() { c.Jump(b.Place) },
		Keys: []pane.Binding{
			{Keys: []string{"enter"}, Label: "show", Help: "Show its line", Disabled: pick(b.Place.Line == 0, "it has no line", ""), Run: func() { c.Jump(b.Place) }},
			{Keys: []string{"d", "delete", "backspace"}, Label: "delete", Help: "Delete it", Run: func() { c.Do(op.Delete{IDs: []int{b.ID}}) }},
		},
	}
}

func describeBreakpoint(b debugger.Breakpoint) string {
	text := b.Subject
	switch b.Kind {
	case debugger.LineBreak:
		text = b.Place.String()
	case debugger.Watchpoint:
		text = "watch " + b.Subject
	}
	if b.Condition != "" {
		text += " if " + b.Condition
	}
	return text
}
