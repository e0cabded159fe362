package view

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
)

// A row of the live tree is kept small, and described only when it is on show.
type row struct {
	kind  RowKind
	last  bool
	stack bool // it is a running or suspended trail, and index counts contexts from the top
	depth int32
	index int32 // an instance, a composition's site, or an open gate
	owner int32 // the instance
}

type treeBuilder struct {
	*inspect.Census
	rows     []row
	contexts map[int][]activeTrail
	callers  map[int]int // an instance that is awaited stands at the await
	latest   []int32     // the last row at each depth so far
}

// An activeTrail is one that runs or is suspended, and so stands at no gate.
type activeTrail struct{ level, site int }

// contexts lists the running context, and then those suspended under it.
func (v *View) contexts() []history.Context {
	var list []history.Context
	v.m.Contexts(func(c history.Context) bool {
		list = append(list, c)
		return true
	})
	return list
}

func (v *View) listRows() []row {
	c := v.census()
	b := treeBuilder{Census: c, rows: make([]row, 0, 2*len(c.Instances)+len(c.Opens)), contexts: map[int][]activeTrail{}}
	if v.m.HasCodes() {
		b.callers = v.callers()
	}
	for level, x := range v.contexts() {
		if i := c.Find(x.Instance); i != history.None && x.Site != history.None && x.Frame == 0 {
			b.contexts[i] = append(b.contexts[i], activeTrail{level, x.Site})
		}
	}
	for i, in := range c.Instances {
		if in.Holder == history.None {
			b.instance(i, min(i, 1))
		}
	}
	return b.rows
}

func (b *treeBuilder) add(r row, depth int) {
	if depth < len(b.latest) {
		b.rows[b.latest[depth]].last = false
	}
	r.last, r.depth = true, int32(depth)
	b.latest = append(b.latest[:min(depth, len(b.latest))], int32(len(b.rows)))
	b.rows = append(b.rows, r)
}

func (b *treeBuilder) instance(i, depth int) {
	kind := OrganismRow
	if b.Units[b.Instances[i].Unit].Kind == debuginfo.FrameUnit {
		kind = FrameRow
	}
	b.add(row{kind: kind, index: int32(i), owner: int32(i)}, depth)
	var active []activeTrail
	if len(b.contexts) > 0 {
		active = b.contexts[i]
		slices.SortStableFunc(active, func(x, y activeTrail) int { return b.Sites[x.site].Trail - b.Sites[y.site].Trail })
	}
	var room [8]int
	path := room[:0]
	addActive := func(before int) {
		for ; len(active) > 0 && b.Sites[active[0].site].Trail < before; active = active[1:] {
			path = b.enter(path, b.Sites[active[0].site].Trail, i, depth+1)
			b.add(row{kind: TrailRow, stack: true, index: int32(active[0].level), owner: int32(i)}, depth+1+len(path))
		}
	}
	for k := b.Instances[i].From; k < b.Instances[i].To; k++ {
		if g := &b.Gates[b.Opens[k].Gate]; b.shows(g, b.Opens[k]) && !b.resumes(g, i) {
			addActive(b.Sites[g.Site].Trail)
			path = b.enter(path, b.Sites[g.Site].Trail, i, depth+1)
			b.gate(k, depth+1+len(path))
		}
	}
	addActive(len(b.Trails) + 1)
}

func (b *treeBuilder) shows(g *debuginfo.Gate, o inspect.Open) bool {
	switch g.Kind {
	case debuginfo.OrgGate:
		return o.To > o.From && !b.isCalled(int(o.From))
	case debuginfo.PoolGate:
		return o.To > o.From && !b.isCalled(int(o.From)) || g.Var >= 0 && g.Var < len(b.Vars) && !b.Vars[g.Var].Hidden
	}
	return inspect.Waits(g) || g.Kind == debuginfo.StartGate || g.Kind == debuginfo.FinalizeGate
}

func (b *treeBuilder) isCalled(instance int) bool {
	_, called := b.callers[instance]
	return called
}

// resumes reports whether a gate is only the way back into a suspended trail, which has a row already.
func (b *treeBuilder) resumes(g *debuginfo.Gate, instance int) bool {
	return g.Kind == debuginfo.QueuedGate && slices.ContainsFunc(b.contexts[instance], func(t activeTrail) bool { return t.site == g.Site })
}

// enter adds rows for the compositions around a trail that are not in the path yet, and returns the new path.
func (b *treeBuilder) enter(path []int, trail, owner, depth int) []int {
	var room [8]int
	around := room[:0]
	for ; trail != history.None && trail < len(b.Trails); trail = b.Trails[trail].Parent {
		around = append(around, b.Trails[trail].Site)
	}
	slices.Reverse(around)
	same := 0
	for same < min(len(path), len(around)) && path[same] == around[same] {
		same++
	}
	for k := same; k < len(around); k++ {
		b.add(row{kind: ParRow, index: int32(around[k]), owner: int32(owner)}, depth+k)
	}
	return append(path[:same], around[same:]...)
}

func (b *treeBuilder) gate(k int32, depth int) {
	o := b.Opens[k]
	r := row{kind: TrailRow, index: k, owner: o.Instance}
	switch g := &b.Gates[o.Gate]; {
	case g.Call && b.isCalled(b.Find(b.SubjectOf(o))):
		if callee := b.Find(b.SubjectOf(o)); b.callers[callee] == int(k) {
			b.instance(callee, depth)
		}
	case g.Kind == debuginfo.OrgGate, g.Kind == debuginfo.PoolGate && b.holdsOneCode(g, o):
		depth--
	case g.Kind == debuginfo.PoolGate:
		r.kind = PoolRow
		b.add(r, depth)
	case g.Kind == debuginfo.FinalizeGate, g.Catch:
		r.kind = FinalizerRow
		fallthrough
	default:
		b.add(r, depth)
	}
	for i := o.From; i < o.To; i++ {
		if !b.isCalled(int(i)) {
			b.instance(int(i), depth+1)
		}
	}
}

// holdsOneCode reports whether a pool is only where the compiler keeps the instance of a recursive code.
func (b *treeBuilder) holdsOneCode(g *debuginfo.Gate, o inspect.Open) bool {
	return o.To > o.From && b.Vars[g.Var].Hidden && b.Units[b.Instances[o.From].Unit].Code
}

// Trails returns rows of the live tree of organisms and parallel branches.
func (v *View) Trails(from, n int) ([]TrailNode, int) {
	if v.m.Dataflow {
		return window(v.Graph().Waiting(), from, n, func(_, site int) TrailNode {
			return TrailNode{Kind: TrailRow, Label: "waits", Place: v.SitePlace(site)}
		})
	}
	contexts := v.contexts()
	return window(v.rows(), from, n, func(_ int, r row) TrailNode {
		node := v.describeRow(r, contexts)
		node.Depth, node.Last, node.Kind = int(r.depth), r.last, r.kind
		node.Label, node.Detail = describe.Clean(node.Label), describe.Clean(node.Detail)
		return node
	})
}

// runningLevel is the context that stands for the running trail: the first that is not in a function.
func runningLevel(contexts []history.Context) int {
	return slices.IndexFunc(contexts, func(c history.Context) bool { return c.Frame == 0 })
}

// RunningRow is the index in Trails of the trail that runs, or -1.
func (v *View) RunningRow() int {
	level := runningLevel(v.contexts())
	return slices.IndexFunc(v.rows(), func(r row) bool { return r.stack && int(r.index) == level })
}

func (v *View) describeRow(r row, contexts []history.Context) TrailNode {
	c := v.census()
	in := c.Instances[r.owner]
	switch {
	case r.stack:
		x := contexts[r.index]
		node := TrailNode{Label: "suspended", Detail: v.m.Sites[x.Site].Kind, Place: v.SitePlace(x.Site), Scope: contextScope(x)}
		if int(r.index) == runningLevel(contexts) {
			node.Label, node.Detail, node.Running, node.Scope = "running", "", true, contextScope(contexts[0])
		}
		return node
	case r.kind == ParRow:
		site := int(r.index)
		return TrailNode{Label: v.m.Sites[site].Kind, Place: v.SitePlace(site), Scope: siteScope(in.Addr, site, history.None)}
	case r.kind == OrganismRow || r.kind == FrameRow:
		node := TrailNode{Label: c.Name(int(r.owner)), Place: v.place(v.m.Units[in.Unit].Pos), Scope: instanceScope(in.Addr)}
		if r.kind == FrameRow {
			node.Detail = v.frameLabel(in)
		}
		if v.m.Units[in.Unit].Code {
			node.Detail = v.m.ArgumentsOf(in.Addr, int(in.Unit))
			if k, called := v.callers()[int(r.owner)]; called {
				g := &v.m.Gates[c.Opens[k].Gate]
				node.Label, node.Place = describe.Gate(g), v.SitePlace(g.Site)
			}
		}
		return node
	}
	return v.describeOpen(c.Opens[r.index])
}

func (v *View) describeOpen(o inspect.Open) TrailNode {
	c, g := v.census(), &v.m.Gates[o.Gate]
	addr := c.Instances[o.Instance].Addr
	node := TrailNode{Label: describe.Gate(g), Place: v.SitePlace(g.Site), Scope: v.openScope(o)}
	node.Changed = v.before() != nil && !inspect.Of(v.before()).IsOpen(addr, int(o.Gate))
	switch g.Kind {
	case debuginfo.TimerGate:
		node.Detail = describe.Time(describe.Duration(uint64(v.m.TimeLeft(addr, int(o.Gate))))) + " left"
	case debuginfo.PoolGate:
		if g.Var >= 0 && g.Var < len(v.m.Vars) {
			pool := v.describePool(poolRef{o.Instance, int32(g.Var)})
			node.Label, node.Detail = pool.Name, inspect.Occupancy(pool.Used, pool.Capacity)
			if !v.m.Vars[g.Var].Hidden {
				node.Label = "pool " + pool.Name
			}
		}
	}
	if describe.IsLockWait(g) {
		if holder, held := v.holders()[c.SubjectOf(o)]; held {
			node.Detail = "held by " + c.Name(int(holder.Instance))
		}
	}
	if inspect.Waits(g) && !g.Catch && c.Paused(o) {
		node.Detail = "paused"
	}
	return node
}

func siteScope(instance uint64, site, gate int) Scope {
	return Scope{set: true, instance: instance, site: site, gate: gate}
}

func instanceScope(instance uint64) Scope { return siteScope(instance, history.None, history.None) }

func contextScope(c history.Context) Scope {
	return Scope{set: true, instance: c.Instance, frame: c.Frame, site: c.Site, gate: history.None}
}

func (v *View) openScope(o inspect.Open) Scope {
	return siteScope(v.census().Instances[o.Instance].Addr, v.m.Gates[o.Gate].Site, int(o.Gate))
}
