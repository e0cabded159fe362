// Package inspect holds the panes that list the program's state and history at the cursor.
package inspect

import (
	"fmt"
	"path/filepath"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// The marks, which the Source pane shares. They say what colour alone must not.
const (
	runningMark = "▶ "
	waitingMark = "◦ "
	changedMark = "* "
	noMark      = "  "
)

// at names a place briefly: the main file goes without saying.
func at(p debugger.Place) draw.Line {
	switch {
	case p.Line == 0:
		return nil
	case p.File == 0:
		return draw.Text(draw.Dim, fmt.Sprintf(":%d", p.Line))
	}
	return draw.Text(draw.Dim, fmt.Sprintf("%s:%d", filepath.Base(p.Name), p.Line))
}

// choosable makes a row show its subject's line and variables.
func choosable(c *pane.Context, row pane.Row, name string, scope debugger.Scope, place debugger.Place) pane.Row {
	row.Right = row.Right.Join(at(place))
	row.Select = func() { c.Choose(name, scope, place) }
	row.Keys = append(row.Keys, pane.Binding{Keys: []string{"enter"}, Label: "choose", Help: "Show its line and its variables", Run: func() {
		row.Select()
		c.Show("Variables")
	}})
	return row
}

// travel is the key that moves the cursor to a moment.
func travel(c *pane.Context, moment debugger.Moment) pane.Binding {
	return pane.Binding{Keys: []string{"enter"}, Label: "goto", Help: "Go to that moment", Run: func() {
		c.Send(op.GoToMoment{Moment: moment})
	}}
}

// unless explains an empty pane: by the state of the program if that is the cause, or else as given.
func unless(why string) func(*pane.Context) string {
	return func(c *pane.Context) string {
		switch status := c.View.Status(); {
		case status.Phase == debugger.Ended:
			return "The program has ended. S steps back."
		case status.Phase == debugger.Unknown:
			return "Records were lost here, so nothing is known."
		case status.Reaction < 0:
			return "The program has not started."
		}
		return why
	}
}

// A window picks the rows in sight out of runs of rows that follow each other.
type window struct{ from, n, total int }

// add counts a run, and calls visit with its part in sight.
func (w *window) add(count int, visit func(from, n int)) {
	from, to := max(w.from-w.total, 0), min(w.from+w.n-w.total, count)
	if from < to {
		visit(from, to-from)
	}
	w.total += count
}

// lookBack is how many rows above a window on a tree are read, to draw its lines right.
const lookBack = 40

// treeWindow fetches the nodes of a window, with the lines that lead to each.
func treeWindow[T any](c *pane.Context, from, n int, fetch func(from, n int) ([]T, int), place func(T) twig) ([]T, []string, int) {
	above := pick(n > 1, min(from, lookBack), 0)
	nodes, total := fetch(from-above, n+above)
	above = min(above, len(nodes))
	twigs := make([]twig, len(nodes))
	for i, node := range nodes {
		twigs[i] = place(node)
	}
	return nodes[above:], guides(twigs, above, c.Width/3), total
}

// A twig is a row's place in a tree.
type twig struct {
	depth int
	last  bool
}

// guides draws the lines of a tree, but for its first rows. Levels that do not fit in room are left out.
func guides(twigs []twig, first, room int) []string {
	deepest := 0
	for _, t := range twigs[first:] {
		deepest = max(deepest, t.depth)
	}
	skipped := max(0, deepest-max(room/2, 1))
	ended := make([]bool, deepest-skipped+1) // by level: its latest row was a last child
	lines := make([]string, len(twigs))
	for i, t := range twigs {
		level := t.depth - skipped
		if level <= 0 {
			if t.depth > 0 {
				lines[i] = "⋯ "
			}
			continue
		}
		if level >= len(ended) {
			continue
		}
		ended[level] = t.last
		for above := 1; above < level; above++ {
			lines[i] += pick(ended[above], "  ", "│ ")
		}
		lines[i] += pick(t.last, "└ ", "├ ")
	}
	return lines[first:]
}

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
