package why

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// maxChain is how many nested calls a chain shows; those in the middle of a longer one are left out.
const maxChain = 100

// chain explains why the trail of a state is running, from the cause of the reaction through each call.
func (q Question) chain(s *history.State) []model.Step {
	var steps []model.Step // the innermost first
	origins := q.queueOrigins(s)
	woke := func(c history.Context) {
		if origin, ok := origins[c.GateAt]; ok {
			c = origin
		}
		if c.Resumed != history.None {
			steps = append(steps, model.Step{Text: describe.Wake(q.m, c.Resumed), Place: q.place(q.m.Gates[c.Resumed].Site), Moment: model.Moment(c.ResumedAt)})
		}
		if c.Gate != history.None {
			steps = append(steps, model.Step{Text: describe.Wake(q.m, c.Gate), Place: q.place(q.m.Gates[c.Gate].Site), Moment: model.Moment(c.GateAt)})
		}
	}
	woke(s.Context)
	above := s.Context
	for call := s.Top; call != nil; call = call.Below {
		switch fromTop := s.Depth() - call.Depth; {
		case fromTop < maxChain/2 || call.Depth <= maxChain/2:
			step := model.Step{Text: describe.Call(inspect.Of(s), call), Place: q.place(call.Caller.Site), Moment: model.Moment(call.Caller.SiteAt)}
			switch call.What {
			case record.PushWatchers:
				step.Text, step.Place = "what was watched ends, by "+q.culprit(call.ID), q.place(call.ID)
			case record.PushFinalizer:
				step.Text, step.Place = q.finalizerText(call.ID), q.place(q.m.Gates[call.ID].Site)
			}
			returns := call.What == record.PushWatchers && above.Gate != history.None && q.m.Gates[above.Gate].Call
			if !returns && !describe.IsUnlocking(q.m, call) {
				steps = append(steps, step)
			}
			woke(call.Caller)
		case fromTop == maxChain/2:
			steps = append(steps, model.Step{Text: fmt.Sprintf("... %d more calls", s.Depth()-maxChain), Moment: model.Moment(call.At)})
		}
		above = call.Caller
	}
	steps = append(steps, describe.Root(s))
	slices.Reverse(steps)
	for i := range steps {
		steps[i].Depth = min(i, 1)
	}
	return steps
}

// queueOrigins sees through the queue of dialect 0.1, where an emit or a join waits for its turn.
// For each moment of a state's reaction at which a trail left the queue, it has the context that really woke it.
func (q Question) queueOrigins(s *history.State) map[int64]history.Context {
	var queued []int
	for i := range q.m.Gates {
		if q.m.Gates[i].Kind == debuginfo.QueuedGate {
			queued = append(queued, i)
		}
	}
	if len(queued) == 0 || s.Reaction.At < q.log.First().At || s.At-s.Reaction.At > describe.MaxScanned {
		return nil
	}
	origins, entered := map[int64]history.Context{}, map[int]history.Context{}
	for w := q.log.WalkTo(s.Reaction.At); w.At < s.At && w.Next(); {
		r := w.Record()
		if origin, ok := entered[r.ID]; ok && r.Kind == record.Wake {
			origins[w.GateAt] = origin
			delete(entered, r.ID)
		}
		if r.Kind != record.Store {
			continue
		}
		for _, gate := range queued {
			if slot, _ := q.m.Slot(q.m.Base, gate); slot != q.m.Address(r.Addr) || !inspect.Of(w.State).IsOpen(q.m.Base, gate) {
				continue
			}
			entered[gate] = queuer(w.State, q.m.Gates[gate].Site)
			if origin, ok := origins[entered[gate].GateAt]; ok {
				entered[gate] = origin
			}
		}
	}
	return origins
}

// queuer is the trail that enters the queue at a site. One that emits does so while its emit is pending.
func queuer(s *history.State, site int) history.Context {
	for call := s.Top; call != nil; call = call.Below {
		if call.Caller.Site == site {
			return call.Caller
		}
	}
	return s.Context
}

// explain is a chain that ends in the statement of a state, and what that did.
func (q Question) explain(s *history.State, deed string) []model.Step {
	steps := append(q.chain(s), model.Step{Depth: 1, Text: deed, Place: q.place(s.Site), Moment: model.Moment(s.SiteAt)})
	return slices.Concat(steps, q.blockerAt(s), q.catcher(s))
}

// culprit names the construct at a site that ended something.
func (q Question) culprit(site int) string {
	switch kind := q.m.Sites[site].Kind; kind {
	case "assign", "new":
		return "the mutation"
	case "end":
		return "the end of the block"
	default:
		return "the " + kind
	}
}

func (q Question) finalizerText(gate int) string {
	if g := &q.m.Gates[gate]; g.Lock {
		return "the lock on " + g.Label + " is released" + describe.Owner(q.m, g.Unit)
	}
	return "the finalizer runs" + describe.Owner(q.m, q.m.Gates[gate].Unit)
}
