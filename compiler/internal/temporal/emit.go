package temporal

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/temporal/flow"
)

// emit passes over the trails in order and wakes each that listens when its turn comes. Inside
// another emit of the same event it wakes only an `every`: an await is left to the outer one.
func (r *reaction) emit(t *thread) {
	if r.queue != nil {
		r.queue.emit(t)
		return
	}
	if r.Rules.Marked {
		r.markingEmit(t)
		return
	}
	event, woke := t.at.Event, false
	nested := event.Kind == flow.Variable && slices.Contains(r.emitting, event)
	r.emitting = append(r.emitting, event)
	for todo := r.listeners(event, nil); len(todo) > 0 && !r.lost; {
		u, opened := todo[0], len(r.opened)
		if todo = todo[1:]; !u.listens() || nested && !u.at.Eager || !r.hears(u.at, event) {
			continue
		}
		gate := u.at
		r.wake([]*thread{u}, t.stint)
		woke = true
		if slices.ContainsFunc(r.opened[opened:], func(n *flow.Node) bool { return n != gate && r.Rules.Overlap(n.Event, event, false) }) {
			r.rivalry = append(r.rivalry, gate.Region.Trail, t.at.Region.Trail)
			todo = r.listeners(event, gate)
		}
	}
	r.emitting = r.emitting[:len(r.emitting)-1]
	if woke {
		r.signals, t.stint = true, r.afterAll(t.stint)
	}
	t.at = t.at.Next
}

// markingEmit wakes in order those who listen when it begins, and whom no emit around it has yet to wake.
func (r *reaction) markingEmit(t *thread) {
	todo := slices.DeleteFunc(r.listeners(t.at.Event, nil), func(u *thread) bool {
		return slices.Contains(r.marked, u) || !r.hears(u.at, t.at.Event)
	})
	outer, gates := r.marked, make([]*flow.Node, len(todo))
	for i, u := range todo {
		gates[i] = u.at
	}
	for i, u := range todo {
		r.marked = slices.Concat(outer, todo[i+1:])
		if !r.lost && u.listens() && u.at == gates[i] {
			r.wake([]*thread{u}, t.stint)
		}
	}
	r.marked = outer
	if len(todo) > 0 {
		r.signals, t.stint = true, r.afterAll(t.stint)
	}
	t.at = t.at.Next
}

func (t *thread) listens() bool {
	return t.status == waiting && t.at.Wait == flow.Internal && (!t.fresh || t.at.Eager)
}

// listeners returns in order the threads that event may wake, past a gate if that is not nil.
func (r *reaction) listeners(event flow.Place, past *flow.Node) (list []*thread) {
	r.fuel.spend(len(r.threads) / 4)
	for _, u := range r.threads {
		if u.listens() && r.Rules.Overlap(u.at.Event, event, false) && (past == nil || r.ahead(past, u.at)) {
			list = append(list, u)
		}
	}
	r.arrange(list)
	return list
}

// ahead reports whether an emit that has just woken past is yet to come to gate. Gates that follow
// each other in time are told apart by their slots, as in the generated code.
func (r *reaction) ahead(past, gate *flow.Node) bool {
	if flow.Parallel(past.Region, gate.Region) {
		return r.order.compare(past, gate) < 0
	}
	return past.Region.Trail.Slot < gate.Region.Trail.Slot
}

// hears reports whether event wakes the gate; where that is not certain, it is a choice.
func (r *reaction) hears(gate *flow.Node, event flow.Place) bool {
	if !r.Rules.Overlap(gate.Event, event, false) {
		return false
	}
	certain := gate.Event.Kind == flow.Variable && event.Kind == flow.Variable && !gate.Pausable
	return certain || r.choices.choose(gate)
}
