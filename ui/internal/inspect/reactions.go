package inspect

import (
	"fmt"
	"sort"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/phrase"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

type reactions struct {
	folded bool
	of     stretch
	steps  []debugger.Step
}

// A stretch is a reaction as far as it is recorded. Its tree is kept while the cursor moves within it.
type stretch struct {
	program       *debuginfo.Program
	run, reaction int
	statements    int64
}

// Reactions lists the history, with the current reaction opened as a tree of its emits.
func Reactions() pane.Pane {
	var r reactions
	return &pane.List{Rows: r.rows, Follow: r.current, Empty: unless("There has been no reaction yet.")}
}

func (r *reactions) tree(view *debugger.View) []debugger.Step {
	status := view.Status()
	if r.folded || status.Running {
		return nil
	}
	if now := (stretch{view.Program(), status.Run, status.Reaction, view.Timeline().Statements}); r.of != now {
		steps := view.ReactionTree()
		r.of, r.steps = now, steps[min(1, len(steps)):] // the first repeats the reaction's own row
	}
	return r.steps
}

func (r *reactions) rows(c *pane.Context, from, n int) ([]pane.Row, int) {
	var rows []pane.Row
	w := window{from: from, n: n}
	list := func(first, last int) {
		w.add(max(last-first+1, 0), func(from, n int) {
			for _, reaction := range c.View.Reactions(first+from, n) {
				rows = append(rows, r.row(c, reaction))
			}
		})
	}
	timeline, current, tree := c.View.Timeline(), c.View.Status().Reaction, r.tree(c.View)
	list(timeline.First, current)
	w.add(len(tree), func(from, n int) {
		for i, step := range pane.Window(tree, from, n) {
			step.Current = from+i == r.step(c.View)
			rows = append(rows, stepRow(c, step, 2))
		}
	})
	list(max(current+1, timeline.First), timeline.Last)
	return rows, w.total
}

// step is the last line of the tree at or before the cursor, or -1.
func (r *reactions) step(view *debugger.View) int {
	tree, now := r.tree(view), view.Status().Moment
	return sort.Search(len(tree), func(i int) bool { return tree[i].Moment > now }) - 1
}

func (r *reactions) current(c *pane.Context, _ int) int {
	return c.View.Status().Reaction - c.View.Timeline().First + 1 + r.step(c.View)
}

func (r *reactions) row(c *pane.Context, reaction debugger.Reaction) pane.Row {
	current := c.View.Status().Reaction
	left := draw.Text(draw.Running, " "+pick(reaction.Number == current, runningMark, noMark)).
		Add(draw.Dim, fmt.Sprintf("%-3d ", reaction.Number)).
		Add(pick(reaction.Number > current, draw.Dim, draw.Accent2), reaction.Cause)
	if reaction.AfterGap {
		left = left.Add(draw.Error, "  after a gap")
	}
	switch {
	case reaction.Dropped:
		left = left.Add(draw.Warning, "  dropped: nobody awaited it")
	case len(reaction.DroppedEmits) > 0:
		left = left.Add(draw.Warning, "  dropped "+strings.Join(reaction.DroppedEmits, ", "))
	case reaction.Woken > 0:
		left = left.Add(draw.Dim, "  woke "+phrase.Count(reaction.Woken, "trail"))
	}
	return pane.Row{Left: left, Right: draw.Text(draw.Dim, debugger.FormatTime(reaction.Time)), Keys: []pane.Binding{
		travel(c, reaction.Moment),
		{Keys: []string{"x"}, Label: "tree", Help: "Show or hide the tree of the current reaction", Run: func() { r.folded = !r.folded }},
	}}
}

func stepIndent(c *pane.Context, step debugger.Step) int { return min(2*step.Depth, c.Width/3) }

// stepRow is a line of a reaction's tree, or of an answer to why.
func stepRow(c *pane.Context, step debugger.Step, indent int) pane.Row {
	left := draw.Text(draw.Plain, draw.Repeat(" ", indent+stepIndent(c, step))).
		Add(draw.Running, pick(step.Current && c.View.Status().Phase == debugger.AtStatement, runningMark, noMark)).Add(pick(step.Dropped, draw.Warning, draw.Plain), step.Text)
	if step.Dropped && !strings.Contains(step.Text, "dropped") {
		left = left.Add(draw.Warning, " (dropped)")
	}
	return pane.Row{Left: left, Right: at(step.Place), Select: func() { c.Jump(step.Place) }, Keys: []pane.Binding{travel(c, step.Moment)}}
}
