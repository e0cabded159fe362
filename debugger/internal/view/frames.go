package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
)

type frameRef struct {
	instance int
	caller   int // in the list
	callees  []int
}

type frameTree struct {
	list      []frameRef
	outermost []int          // in the list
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
	tree.outermost = tree.add(callees, callees[history.None])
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

// Frames returns live traverse frames, each before its caller, and so the running one first.
func (v *View) Frames(from, n int) ([]Frame, int) {
	return window(v.frames().list, from, n, func(i int, f frameRef) Frame {
		frame := v.describeFrame(f, func(callee int) string { return fmt.Sprint("#", callee) })
		frame.Index, frame.Caller = i, f.caller
		return frame
	})
}

// namedCallees is how many of the frames that one waits for are named.
const namedCallees = 8

func (v *View) describeFrame(f frameRef, name func(callee int) string) Frame {
	in, at := v.census().Instances[f.instance], v.standing(f.instance)
	if len(f.callees) > 0 && !at.Running {
		names, _ := window(f.callees, 0, namedCallees, func(_, callee int) string { return name(callee) })
		at.Label = "waits for " + strings.Join(names, ", ")
	}
	return Frame{
		Name: v.census().Name(f.instance), Label: describe.Clean(v.frameLabel(in)), State: describe.Clean(at.Label),
		Running: at.Running, Place: at.Place, Scope: instanceScope(in.Addr),
	}
}

// A frameRow is a frame in the order of FrameTree. Its caller is a row too, and its callees are in the order of their births.
type frameRow struct {
	frameRef
	depth int
	last  bool
}

func (v *View) listFrameRows() []frameRow {
	list, c := v.frames().list, v.census()
	byBirth := func(frames []int) []int {
		return slices.SortedFunc(slices.Values(frames), func(a, b int) int {
			i, k := list[a].instance, list[b].instance
			return cmp.Or(cmp.Compare(v.state.FrameNumber(c.Instances[i].Addr), v.state.FrameNumber(c.Instances[k].Addr)), i-k)
		})
	}
	rows := make([]frameRow, 0, len(list))
	var add func(frames []int, caller, depth int)
	add = func(frames []int, caller, depth int) {
		for i, f := range frames {
			callees := byBirth(list[f].callees)
			rows = append(rows, frameRow{frameRef{list[f].instance, caller, callees}, depth, i == len(frames)-1})
			add(callees, len(rows)-1, depth+1)
		}
	}
	add(byBirth(v.frames().outermost), history.None, 0)
	return rows
}

// FrameTree returns live traverse frames, each under its caller, in the order of their births.
// Two frames never change places in it.
func (v *View) FrameTree(from, n int) ([]Frame, int) {
	return window(v.frameRows(), from, n, func(i int, r frameRow) Frame {
		frame := v.describeFrame(r.frameRef, func(callee int) string { return v.census().Name(v.frames().list[callee].instance) })
		frame.Index, frame.Caller, frame.Depth, frame.Last = i, r.caller, r.depth, r.last
		return frame
	})
}

// RunningFrame is the index in FrameTree of the frame that runs, or -1.
func (v *View) RunningFrame() int {
	return slices.IndexFunc(v.frameRows(), func(r frameRow) bool { return v.runs(v.census().Instances[r.instance].Addr) })
}
