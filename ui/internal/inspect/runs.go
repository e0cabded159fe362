package inspect

import (
	"fmt"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

type runs struct {
	pane.List
	followed int // the run that the cursor was last put on
}

// Runs lists every run that is kept, to switch to or to compare.
func Runs() pane.Pane {
	r := &runs{}
	r.List = pane.List{Rows: r.rows, Follow: r.current, Empty: unless("There is no run.")}
	return r
}

func (*runs) Relevant(c *pane.Context) bool { return len(c.View.Runs()) > 1 }

func (*runs) rows(c *pane.Context, from, n int) (rows []pane.Row, total int) {
	for _, run := range c.View.Runs() {
		rows = append(rows, runRows(c, run)...)
	}
	return pane.Window(rows, from, n), len(rows)
}

// current brings a run into sight when it becomes the current one.
func (r *runs) current(c *pane.Context, _ int) int {
	row := 0
	for _, run := range c.View.Runs() {
		height := len(runRows(c, run))
		if run.Current && run.Number != r.followed {
			r.followed = run.Number
			r.Reveal(c, row+height-1)
			return row
		}
		row += height
	}
	return -1
}

func runRows(c *pane.Context, run debugger.Run) []pane.Row {
	name := draw.Text(draw.Running, " "+pick(run.Current, runningMark, noMark)).Add(draw.Accent, fmt.Sprintf("%d  ", run.Number))
	compare := op.Compare{A: pick(run.Current, 0, run.Number)}
	return pane.Row{Left: name.Add(draw.Plain, debugger.DescribeRun(run)), Keys: []pane.Binding{
		{
			Keys: []string{"enter"}, Label: "switch", Help: "Make it the current run, with the cursor where it was left",
			Disabled: pick(run.Current, "it is the current run", ""), Run: func() { c.Do(op.SwitchRun{Number: run.Number}) },
		},
		{
			Keys: []string{"d"}, Label: "compare", Help: "Find where the current run first differs from it; on the current run, from the one that it came from",
			Run: func() { c.Do(compare) },
		},
	}}.Folded(c, name.Width())
}
