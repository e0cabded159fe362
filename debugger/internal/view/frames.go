package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/record"
)

type frameRef struct {
	instance int
	caller   int // in the list
	callees  []int
}

type frameTree struct {
	list      []frameRef
	suspended map[uint64]int // the innermost site at which each instance is suspended
}

// listFrames orders the frames so that each comes before its caller, with the running one first.
func (v *View) listFrames() *frameTree {
	c, tree := v.census(), &frameTree{suspended: map[uint64]int{}}
	for _, x := range slices.Backward(v.contexts()) {
		if x.Site != history.None && x.Frame == 0 {
			tree.suspended[x.Instance] = x.Site
		}
	}
	callees, isFrame := map[int][]int{}, func(i int) bool {
		return i != history.None && v.m.Units[c.Instances[i].Unit].Kind == debuginfo.FrameUnit
	}
	callerOf := func(i int) int {
		if caller := c.Find(v.m.Caller(c.Instances[i].Addr, int(c.Instances[i].Unit))); isFrame(caller) {
			return caller
		}
		return history.None
	}
	running := map[int]bool{}
	for i := c.Find(v.state.Instance); v.state.Inside && isFrame(i) && !running[i]; i = callerOf(i) {
		running[i] = true
	}
	for i := range c.Instances {
		if !isFrame(i) {
			continue
		}
		if caller := callerOf(i); running[i] {
			callees[caller] = slices.Insert(callees[caller], 0, i)
		} else {
			callees[caller] = append(callees[caller], i)
		}
	}
	tree.add(callees, callees[history.None])
	return tree
}

func (t *frameTree) add(callees map[int][]int, frames []int) (added []int) {
	for _, i := range frames {
		below := t.add(callees, callees[i])
		for _, k := range below {
			t.list[k].caller = len(t.list)
		}
		added = append(added, len(t.list))
		t.list = append(t.list, frameRef{instance: i, caller: history.None, callees: below})
	}
	return added
}

func (v *View) frameLabel(in inspect.Instance) string {
	if node, ok := v.m.NodeOf(in.Addr, int(in.Unit)); ok {
		return v.m.Summary(node)
	}
	return ""
}

// Frames returns live traverse frames, each before its caller.
func (v *View) Frames(from, n int) ([]Frame, int) {
	return window(v.frames().list, from, n, func(i int, f frameRef) Frame {
		in, at := v.census().Instances[f.instance], v.standing(f.instance)
		if len(f.callees) > 0 && !at.Running {
			names, _ := window(f.callees, 0, 8, func(_, k int) string { return fmt.Sprint("#", k) })
			at.Label = "waits for " + strings.Join(names, ", ")
		}
		return Frame{
			Index: i, Caller: f.caller, Label: describe.Clean(v.frameLabel(in)), State: describe.Clean(at.Label),
			Running: at.Running, Place: at.Place, Scope: instanceScope(in.Addr),
		}
	})
}

// Stack returns what has begun and is not over, the innermost first.
func (v *View) Stack(from, n int) ([]Call, int) {
	var calls []Call
	for call, i := v.state.Top, 0; call != nil && len(calls) < n; call, i = call.Below, i+1 {
		if i >= from {
			calls = append(calls, Call{
				Emit: call.What == record.PushEmit, Label: describe.Clean(describe.Call(v.m, call)),
				Place: v.SitePlace(call.Caller.Site), Scope: contextScope(call.Caller),
			})
		}
	}
	return calls, v.state.Depth()
}
