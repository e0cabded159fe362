package inspect

import (
	"context"
	"fmt"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// Why shows the latest answer to the question. It stays while the user travels along its steps.
type Why struct {
	pane.List
	subject string
	steps   []debugger.Step
	status  string // shown when there are no steps
	refusal string // why the question has no answer
	cancel  context.CancelFunc

	width  int
	folded []pane.Row // for that width
}

// NewWhy makes the pane.
func NewWhy() *Why {
	w := &Why{}
	w.Clear()
	return w
}

// Clear forgets the answer, whose moments mean nothing in another run.
func (w *Why) Clear() {
	w.set("", nil, "Press w on a trail to see what woke it, on a variable to see what wrote it, or on a line to see what aborted its trail.")
}

// Answer shows steps that a command returned.
func (w *Why) Answer(subject string, steps []debugger.Step) {
	w.set(subject, steps, "The history holds nothing about it.")
}

func (w *Why) set(subject string, steps []debugger.Step, status string) {
	if w.cancel != nil {
		w.cancel()
	}
	*w = Why{subject: subject, steps: steps, status: status}
	w.List = pane.List{Rows: w.rows, Empty: func(*pane.Context) string { return w.status }}
}

// Note repeats the question.
func (w *Why) Note(*pane.Context) draw.Line {
	if w.subject == "" {
		return nil
	}
	return draw.Text(draw.Accent, " "+w.subject+" ")
}

// rows folds the steps, so that no answer is cut.
func (w *Why) rows(c *pane.Context, from, n int) (rows []pane.Row, total int) {
	if w.width != c.Width {
		w.width, w.folded = c.Width, nil
		for _, step := range w.steps {
			w.folded = append(w.folded, stepRow(c, step, 0).Folded(c, stepIndent(c, step)+2*len(noMark))...)
		}
		if w.refusal != "" {
			w.folded = pane.Row{Left: draw.Text(draw.Plain, " "+w.refusal)}.Folded(c, 1)
		}
	}
	return pane.Window(w.folded, from, n), len(w.folded)
}

// LineKey asks about the trail that runs, waits or waited at a line.
func (w *Why) LineKey(c *pane.Context, place debugger.Place) pane.Binding {
	view, status := c.View, c.View.Status()
	if status.Phase == debugger.AtStatement && status.Place.File == place.File && status.Place.Line == place.Line {
		return w.trailKey(c, "this trail runs", debugger.Scope{})
	}
	return w.key(c, "What woke or aborted the trail at this line", fmt.Sprintf("line %d", place.Line), func(ctx context.Context) ([]debugger.Step, error) {
		return view.WhyLine(ctx, place.File, place.Line)
	})
}

func (w *Why) trailKey(c *pane.Context, name string, scope debugger.Scope) pane.Binding {
	view := c.View
	return w.key(c, "What woke this trail", name, func(ctx context.Context) ([]debugger.Step, error) {
		return view.WhyTrail(ctx, scope)
	})
}

func (w *Why) key(c *pane.Context, help, subject string, search func(context.Context) ([]debugger.Step, error)) pane.Binding {
	return pane.Binding{Keys: []string{"w"}, Label: "why", Help: help, Run: func() {
		w.set("why "+subject, nil, "Searching the history…")
		asked, cancel := context.WithCancel(context.Background())
		w.cancel = cancel
		c.Focus("Why")
		c.Go(func(ide context.Context) func() {
			defer context.AfterFunc(ide, cancel)()
			steps, err := search(asked)
			return func() {
				switch {
				case asked.Err() != nil: // there is a later question
				case err != nil:
					w.set(w.subject, nil, "")
					w.refusal = err.Error()
				default:
					w.Answer(w.subject, steps)
				}
			}
		})
	}}
}
