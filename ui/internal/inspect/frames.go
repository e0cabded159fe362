package inspect

import (
	"fmt"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// Stack lists the pending emits, and what else has begun and is not over.
func Stack() pane.Pane {
	return &pane.List{
		Rows: func(c *pane.Context, from, n int) (rows []pane.Row, total int) {
			calls, total := c.View.Stack(from, n)
			for i, call := range calls {
				left := draw.Text(draw.Dim, fmt.Sprintf(" #%d ", from+i)).Add(pick(call.Emit, draw.Accent2, draw.Plain), call.Label)
				rows = append(rows, choosable(c, pane.Row{Left: left}, call.Label, call.Scope, call.Place))
			}
			return rows, total
		},
		Empty:  unless("No emit or call is pending. Step into one."),
		Follow: func(*pane.Context, int) int { return 0 },
	}
}

// Frames shows the live traverse frames, each under the one that began it.
func Frames(why *Why) pane.Pane {
	return &pane.List{
		Rows: func(c *pane.Context, from, n int) ([]pane.Row, int) {
			frames, lines, total := treeWindow(c, from, n, c.View.FrameTree, func(f debugger.Frame) twig { return twig{f.Depth, f.Last} })
			rows := make([]pane.Row, len(frames))
			for i, frame := range frames {
				role := pick(frame.Running, draw.Running, draw.Accent)
				left := draw.Text(draw.Border, " "+lines[i]).Add(role, pick(frame.Running, runningMark, "")+frame.Name).
					Add(draw.Plain, "  "+frame.Label).Add(draw.Dim, "  "+frame.State)
				rows[i] = choosable(c, pane.Row{Left: left}, frame.Name, frame.Scope, frame.Place)
				rows[i].Keys = append(rows[i].Keys, why.trailKey(c, frame.Name, frame.Scope))
			}
			return rows, total
		},
		Follow: func(c *pane.Context, _ int) int { return c.View.RunningFrame() },
		Empty:  unless("No traverse is under way."),
	}
}
