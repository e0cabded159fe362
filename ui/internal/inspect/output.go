package inspect

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

type output struct {
	pane.List
	sideways pane.Sideways
}

// Output shows what the program has printed up to the cursor.
func Output() pane.Pane {
	o := &output{}
	o.List = pane.List{
		Rows:  o.rows,
		Tail:  true,
		Empty: func(*pane.Context) string { return "The program has printed nothing so far." },
	}
	return o
}

func (o *output) rows(c *pane.Context, from, n int) (rows []pane.Row, total int) {
	lines, total := c.View.Output(from, n)
	for _, line := range lines {
		mark, role := " ", draw.Plain
		switch line.Kind {
		case debugger.Stderr:
			mark, role = " ! ", draw.Warning
		case debugger.OutputEvent:
			mark, role = " → ", draw.Accent2
		case debugger.Notice:
			mark, role = " · ", draw.Dim
		}
		rows = append(rows, pane.Row{
			Left: draw.Text(role, mark+o.sideways.Cut(c, line.Text)),
			Keys: []pane.Binding{travel(c, line.Moment)},
		})
	}
	return rows, total
}

func (o *output) View(c *pane.Context) []string {
	o.sideways.Begin(c)
	return o.List.View(c)
}

func (o *output) Update(c *pane.Context, msg tea.Msg) {
	if _, moved := msg.(pane.Moved); moved && !c.View.Status().Running {
		o.sideways.Reset()
	}
	o.List.Update(c, msg)
}

func (o *output) Bindings(c *pane.Context) []pane.Binding {
	return append(o.List.Bindings(c), o.sideways.Bindings(c)...)
}
