package view

import (
	"context"
	"slices"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// Analysis is the temporal analysis of the program. The first call does the work, so keep it off the drawing goroutine.
func (v *View) Analysis(ctx context.Context) (*compiler.Analysis, error) {
	return v.analysis.Analysis(ctx)
}

// PlaceOf is the place that a position in the Analysis stands for.
func (v *View) PlaceOf(pos source.Pos) model.Place { return v.place(v.analysis.Pos(pos)) }

// States returns, for each part of the automaton, the states that the program may be in. Within
// a reaction they are those in which it began.
func (v *View) States(a *compiler.Analysis) [][]int {
	states, at := make([][]int, len(a.Parts)), v.state
	if at.Inside && !at.Over() {
		at = v.log.WalkToReaction(at.Reaction.Number).State
	}
	booting := at.Reaction.Number == history.None || at.Inside && !at.Over() && at.Reaction.Number == 0
	open := v.openGates(inspect.Of(at))
	for i, part := range a.Parts {
		switch {
		case at.Lost || at.Faulted:
		case booting && v.status.Target != model.OnBoard:
			states[i] = []int{0}
		default:
			states[i] = part.Match(open)
		}
	}
	return states
}

func (v *View) openGates(m inspect.Machine) automaton.Open {
	open := map[debuginfo.Pos][]int64{}
	census := m.Census(nil)
	for _, o := range census.Opens {
		g, left := &m.Gates[o.Gate], int64(0)
		if g.Kind == debuginfo.TimerGate {
			left = m.TimeLeft(census.Instances[o.Instance].Addr, int(o.Gate))
		}
		if pos := m.Sites[g.Site].Pos; g.Kind.Awaits() && !m.State.Ended {
			open[pos] = append(open[pos], left)
		}
	}
	return func(pos source.Pos) []int64 { return open[v.analysis.Pos(pos)] }
}

// Conflicts returns what really conflicted in the cursor's reaction, after the conflict that a
// witness led there, if one did. Partial says that only some of the reaction could be looked at.
// It walks the whole reaction, so keep it off the drawing goroutine.
func (v *View) Conflicts(ctx context.Context) (list []model.Conflict, partial bool, err error) {
	reaction := v.state.Reaction.Number
	if reaction == history.None {
		return nil, false, nil
	}
	if w := v.witnessed; w != nil && w.Reaction == reaction {
		list = append(list, w.Conflict)
	}
	clashes, partial, err := v.analysis.Recorded(ctx, &v.log, reaction)
	for _, clash := range clashes {
		c := model.Conflict{Message: describe.Clean(automaton.Clash(clash[0].What, clash[1].What))}
		for i, a := range clash {
			c.Sides[i] = model.Step{Text: describe.Clean(a.What), Place: v.SitePlace(a.Site), Moment: model.Moment(a.Moment)}
		}
		if i := slices.IndexFunc(list, func(d model.Conflict) bool { return samePlaces(c, d) }); i < 0 {
			list = append(list, c)
		} else {
			list[i] = c
		}
	}
	return list, partial, err
}

func samePlaces(c, d model.Conflict) bool {
	a, b := c.Sides[0].Place, c.Sides[1].Place
	return a == d.Sides[0].Place && b == d.Sides[1].Place || a == d.Sides[1].Place && b == d.Sides[0].Place
}

// Witnessed is the conflict that a run was made to reach.
type Witnessed struct {
	Reaction int
	Conflict model.Conflict
}
