package view

import (
	"slices"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// Bounds that keep the views of a huge reaction quick.
const (
	maxTreeSteps     = 2000
	maxTrace         = 1 << 16
	maxCachedSummary = 4096
)

// Timeline returns the extent of the history.
func (v *View) Timeline() Timeline {
	first := v.log.First()
	return Timeline{
		First: v.log.FirstReaction(), Last: v.log.Reaction, FirstTime: describe.Duration(first.Time), LastTime: describe.Duration(v.log.Time),
		Trimmed: v.log.Trimmed, Gaps: slices.Clip(v.log.Gaps), Statements: v.log.Count, Bytes: v.log.Bytes, Budget: v.budget,
	}
}

// ReactionAt returns the last reaction that began at or before a time.
func (v *View) ReactionAt(t time.Duration) int {
	return max(v.log.ReactionAt(uint64(max(t.Microseconds(), 0))), v.Timeline().First)
}

// Reactions sums up n reactions from a number on, also those after the cursor.
func (v *View) Reactions(first, n int) []Reaction {
	var list []Reaction
	var w *history.Walker
	for number := max(first, v.Timeline().First); number <= v.log.Reaction && number-first < n; number++ {
		r, ok := v.shared.reaction(v.summaryKey(number))
		if !ok {
			if w == nil || w.Reaction.Number != number {
				w = v.log.WalkToReaction(number)
			}
			r = v.sumUp(w)
			v.shared.keep(v.summaryKey(number), r)
		}
		list = append(list, r)
	}
	return list
}

// A summaryKey names a reaction. The last one may still grow, so its key also has the end of the history.
type summaryKey struct {
	number int
	end    int64
}

func (v *View) summaryKey(number int) summaryKey {
	if number < v.log.Reaction {
		return summaryKey{number, history.None}
	}
	return summaryKey{number, v.log.End()}
}

func (c *Cache) reaction(key summaryKey) (Reaction, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	r, ok := c.reactions[key]
	return r, ok
}

func (c *Cache) keep(key summaryKey, r Reaction) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.reactions == nil || len(c.reactions) >= maxCachedSummary {
		c.reactions = map[summaryKey]Reaction{}
	}
	c.reactions[key] = r
}

// sumUp walks from the start of a reaction, usually to the start of the next.
func (v *View) sumUp(w *history.Walker) Reaction {
	m, start, statements := inspect.Of(w.State), w.At, w.Statements
	r := Reaction{Number: w.Reaction.Number, Cause: describe.Clean(describe.Cause(m, w.Reaction)), Time: describe.Duration(w.Time), Moment: model.Moment(w.At)}
	r.Dropped = record.HasEvent(w.Reaction.Cause) && w.At == w.Reaction.At && describe.Dropped(w.State, w.Ahead())
	r.AfterGap = slices.Contains(v.log.Gaps, r.Number-1)
	for w.Reaction.Number == r.Number && w.At-start < describe.MaxScanned && w.Next() {
		switch rec := w.Record(); {
		case rec.Kind == record.Wake && inspect.Waits(&m.Gates[rec.ID]):
			r.Woken++
		case rec.Kind == record.Push && rec.Sub == record.PushEmit && !describe.IsUnlocking(m, w.Top) && describe.Dropped(w.State, w.Ahead()):
			if name := describe.Clean(m.Events[rec.ID].Name); !slices.Contains(r.DroppedEmits, name) {
				r.DroppedEmits = append(r.DroppedEmits, name)
			}
		}
	}
	if w.Reaction.Number == r.Number && w.Peek() != 0 { // too long to look at all of it
		w = v.log.WalkToReaction(r.Number + 1)
	}
	r.Statements = int(w.Statements - statements)
	return r
}

// walkReaction calls visit after each record of the cursor's reaction, until it returns false.
func (v *View) walkReaction(begin func(*history.Walker), visit func(*history.Walker) bool) {
	if v.state.Reaction.At == history.None {
		return
	}
	w := v.log.WalkToReaction(v.state.Reaction.Number)
	for begin(w); w.Inside && w.Peek() != record.Reaction && w.Next() && visit(w); {
	}
}

// ReactionTree returns the cursor's reaction as a tree: the trails it woke, their emits, and so on.
func (v *View) ReactionTree() []model.Step { return slices.Clone(v.tree()) }

func (v *View) listSteps() []model.Step {
	var steps []model.Step
	var indents []int // of the children of each pending call
	indent, inner := 1, 1
	add := func(s model.Step) {
		s.Text = describe.Clean(s.Text)
		steps = append(steps, s)
	}
	v.walkReaction(func(w *history.Walker) {
		root := describe.Root(w.State)
		root.Dropped = record.HasEvent(w.Reaction.Cause) && describe.Dropped(w.State, w.Ahead())
		add(root)
	}, func(w *history.Walker) bool {
		step, shown := v.describeRecord(w)
		switch w.Record().Kind {
		case record.Wake:
			if step.Depth = indent; shown {
				inner = indent + 1
			}
		case record.Push:
			step.Depth, indents = inner, append(indents, indent, inner)
			if shown {
				inner++
			}
			indent = inner
		case record.Pop:
			if n := len(indents) - 2; n >= 0 {
				indent, inner, indents = indents[n], indents[n+1], indents[:n]
			}
		default:
			step.Depth = inner
		}
		if shown {
			add(step)
		}
		more := len(steps) < maxTreeSteps && w.At-int64(steps[0].Moment) < describe.MaxScanned
		if !more {
			add(model.Step{Depth: 1, Text: "... the rest is left out", Moment: model.Moment(w.At)})
		}
		return more
	})
	for i := range slices.Backward(steps) {
		if steps[i].Current = int64(steps[i].Moment) <= v.state.At; steps[i].Current {
			break
		}
	}
	return steps
}

// describeRecord describes the record that a walker has just folded, if it belongs in a tree.
func (v *View) describeRecord(w *history.Walker) (model.Step, bool) {
	m, r := inspect.Of(w.State), w.Record()
	step := model.Step{Moment: model.Moment(w.At), Place: v.SitePlace(w.Site)}
	switch r.Kind {
	case record.Wake:
		step.Text = describe.Wake(v.m, r.ID)
		return step, inspect.Waits(&m.Gates[r.ID])
	case record.Abort:
		g := &m.Gates[r.ID]
		step.Text, step.Place = "aborts "+describe.Gate(g)+describe.Owner(v.m, g.Unit), v.SitePlace(g.Site)
		return step, inspect.Waits(g) && g.Kind != debuginfo.JoinGate && !g.Catch
	case record.Push:
		if step.Text = describe.Call(m, w.Top); r.Sub != record.PushFinalizer {
			step.Place = v.SitePlace(w.Top.Caller.Site)
		}
		if describe.IsUnlocking(m, w.Top) {
			return step, false
		}
		step.Dropped = r.Sub == record.PushEmit && describe.Dropped(w.State, w.Ahead())
		if step.Dropped && m.AwaitsTooLate(m.Address(r.Addr), r.ID) {
			step.Text += " (an await that began in this reaction cannot wake before the next)"
		}
		return step, r.Sub != record.PushWatchers && (r.Sub != record.PushCall || m.Dataflow)
	case record.Output:
		step.Text = "output " + m.Occurrence(r.ID, r.Data)
	case record.Full:
		step.Text = "the pool is full"
	case record.Fault:
		step.Text = "fault: " + string(r.Data)
	case record.Exit:
		step.Text = "the program ends"
	}
	return step, step.Text != ""
}

// Trace lists the sites of the statements of the cursor's reaction, also those after the cursor; at most 65,536.
func (v *View) Trace() []int {
	var sites []int
	v.walkReaction(func(*history.Walker) {}, func(w *history.Walker) bool {
		if w.Record().Kind == record.Statement {
			sites = append(sites, w.Site)
		}
		return len(sites) < maxTrace
	})
	return sites
}
