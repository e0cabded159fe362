package why

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// holder says who holds the lock at an address now, if anyone does.
func (q Question) holder(name string, lock uint64) []model.Step {
	c := q.m.Census(nil)
	o, held := c.LockHolders()[lock]
	if !held {
		return nil
	}
	text := name + " is held by " + c.Title(int(o.Instance))
	return []model.Step{{Depth: 1, Text: text, Place: q.place(q.m.Gates[o.Gate].Site), Moment: model.Moment(q.m.State.At)}}
}

// holderOf says who holds a value, if that is a lock.
func (q Question) holderOf(text string, value inspect.Value) []model.Step {
	if value = q.m.Plain(value); q.m.TypeName(value) != "Lock" {
		return nil
	}
	return q.holder(text, value.Addr)
}

// blocker says who holds the lock that an instance waits for at a gate, if it does.
func (q Question) blocker(instance uint64, gate int) []model.Step {
	if g := &q.m.Gates[gate]; describe.IsLockWait(g) && q.m.IsOpen(instance, gate) {
		return q.holder(g.Label, q.m.Subject(instance, gate))
	}
	return nil
}

// blockerAt is blocker for the statement of a state, which is the cursor's or an earlier one.
func (q Question) blockerAt(s *history.State) []model.Step {
	if s.Site == history.None || q.m.Sites[s.Site].Kind != "lock" {
		return nil
	}
	at := q.m.Sites[s.Site].Pos
	gate := slices.IndexFunc(q.m.Gates, func(g debuginfo.Gate) bool { return describe.IsLockWait(&g) && q.m.Sites[g.Site].Pos == at })
	switch {
	case gate == history.None:
		return nil
	case s.At != q.m.State.At:
		return q.blocker(s.Instance, gate)
	}
	name := q.m.Gates[gate].Label
	if n, err := q.m.Syntax().Parse(name); err == nil {
		if value, err := q.m.In(q.m.Here()).Eval(n); err == nil {
			return q.holderOf(name, value)
		}
	}
	return nil
}
