package breaks

import (
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// A Detector follows a walker and tells at which of its stops breakpoints hold.
// It knows only what it has seen, so it serves both directions.
type Detector struct {
	version int
	list    []*Point
	fired   []bool    // an event has occurred since the last stop
	values  []reading // of the watched expressions at the last stop
	events  bool
}

// Arm starts following, or takes note of changed breakpoints.
func (d *Detector) Arm(b *Set, w *history.Walker) {
	if d.version == b.version {
		return
	}
	*d = Detector{version: b.version, list: b.list, fired: make([]bool, len(b.list)), values: make([]reading, len(b.list))}
	for i, x := range d.list {
		if d.events = d.events || x.Kind == model.EventBreak; x.Kind == model.Watchpoint {
			d.values[i] = x.read(inspect.Of(w.State))
		}
	}
}

// Observe must be shown each record that the walker folds.
func (d *Detector) Observe(r *record.Record) {
	if !d.events {
		return
	}
	if r.Kind == record.Reaction && record.HasEvent(r.Sub) || r.Kind == record.Push && r.Sub == record.PushEmit || r.Kind == record.Output {
		for i, x := range d.list {
			d.fired[i] = d.fired[i] || slices.Contains(x.events, r.ID)
		}
	}
}

// At returns all the points that hold. It must be called at every stop, unless there are only line breakpoints.
func (d *Detector) At(w *history.Walker) (hits []model.Hit) {
	for i, x := range d.list {
		hit, ok := d.test(i, w)
		if !ok {
			continue
		}
		if x.condition != nil {
			m := inspect.Of(w.State)
			value, err := m.In(m.Here()).EvalScalar(x.condition)
			if err != nil {
				hit.Problem = describe.Clean(err.Error())
			} else if !value.True() {
				continue
			}
		}
		hit.Breakpoint = x.Description()
		hits = append(hits, hit)
	}
	return hits
}

func (d *Detector) test(i int, w *history.Walker) (hit model.Hit, ok bool) {
	switch x := d.list[i]; x.Kind {
	case model.LineBreak:
		return hit, w.AtStatement && slices.Contains(x.sites, w.Site) && !x.passing(w)
	case model.EventBreak:
		ok, d.fired[i] = d.fired[i] || w.AtStatement && slices.Contains(x.sites, w.Site), false
		return hit, ok
	default:
		old, now := d.values[i], x.read(inspect.Of(w.State))
		d.values[i] = now
		// A variable that comes into scope with its first value of zero has not changed.
		startsAtZero := old.text == "" && (now.text == "0" || now.text == "false")
		if now == old || now.text == "" || startsAtZero {
			return hit, false
		}
		return model.Hit{Old: describe.Clean(old.text), New: describe.Clean(now.text)}, true
	}
}
