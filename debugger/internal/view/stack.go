package view

import (
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/record"
)

// A pending call is on the program's stack, or is a trail that awaits the code which it has called.
type pending struct {
	push         *history.Call
	open, callee int // in the census, if push is nil
}

// Stack returns what has begun and is not over, the innermost first. That includes the awaited codes
// that a running trail is in and, between reactions, every awaited code.
func (v *View) Stack(from, n int) ([]Call, int) {
	if v.m.HasCodes() {
		return window(v.pending(), from, n, v.describePending)
	}
	var calls []Call
	for call, i := v.state.Top, 0; call != nil && len(calls) < n; call, i = call.Below, i+1 {
		if i >= from {
			calls = append(calls, v.describePush(call))
		}
	}
	return calls, v.state.Depth()
}

func (v *View) listPending() (list []pending) {
	c, callers, listed := v.census(), v.callers(), map[int]bool{}
	// addChain lists the calls that lead to an instance, the outermost first.
	addChain := func(instance int) {
		from := len(list)
		for k, ok := callers[instance]; ok && !listed[k]; k, ok = callers[instance] {
			list, listed[k] = append(list, pending{open: k, callee: instance}), true
			instance = int(c.Opens[k].Instance)
		}
		slices.Reverse(list[from:])
	}
	if !v.state.Inside {
		for _, r := range slices.Backward(v.rows()) {
			if r.kind == OrganismRow {
				addChain(int(r.owner))
			}
		}
	}
	var pushes []*history.Call
	for call := v.state.Top; call != nil; call = call.Below {
		pushes = append(pushes, call)
	}
	for _, call := range slices.Backward(pushes) {
		if call.Caller.Frame == 0 {
			addChain(c.Find(call.Caller.Instance))
		}
		if aborted := call.What == record.PushStart && !v.m.StillStarting(call); !aborted && !describe.IsUnlocking(v.m, call) {
			list = append(list, pending{push: call})
		}
	}
	if v.state.Inside && v.state.Frame == 0 {
		addChain(c.Find(v.state.Instance))
	}
	slices.Reverse(list)
	return list
}

func (v *View) describePending(_ int, p pending) Call {
	if p.push != nil {
		return v.describePush(p.push)
	}
	c := v.census()
	o, callee := c.Opens[p.open], c.Instances[p.callee]
	site := v.m.Gates[o.Gate].Site
	return Call{
		Code: true, Label: describe.Clean(describe.Invocation(v.m, site, callee.Addr, int(callee.Unit))),
		Place: v.SitePlace(site), Scope: v.openScope(o),
	}
}

func (v *View) describePush(call *history.Call) Call {
	return Call{
		Emit: call.What == record.PushEmit, Code: v.m.HasCodes() && (call.What == record.PushStart || call.What == record.PushCall),
		Label: describe.Clean(describe.Call(v.m, call)), Place: v.SitePlace(call.Caller.Site), Scope: contextScope(call.Caller),
	}
}
