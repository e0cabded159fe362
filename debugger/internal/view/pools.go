package view

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
)

type poolRef struct{ instance, variable int32 }

func (v *View) listPools() []poolRef {
	isTree := func(x *debuginfo.Var) bool { return v.m.Types[x.Type].Kind == debuginfo.Tree && !x.Hidden }
	hasTrees := make([]bool, len(v.m.Units))
	for i := range v.m.Vars {
		x := &v.m.Vars[i]
		hasTrees[x.Unit] = hasTrees[x.Unit] || isTree(x)
	}
	var pools []poolRef
	c := v.census()
	for i, in := range c.Instances {
		if hasTrees[in.Unit] {
			for _, b := range v.m.Own(in.Addr, isTree) {
				pools = append(pools, poolRef{int32(i), int32(b.Var)})
			}
		}
		for _, o := range c.OpensOf(i) {
			g := &v.m.Gates[o.Gate]
			if g.Kind != debuginfo.PoolGate || g.Var < 0 || g.Var >= len(v.m.Vars) {
				continue
			}
			if x := &v.m.Vars[g.Var]; !isTree(x) && (o.To > o.From && !v.m.HasCodes() || !x.Hidden) {
				pools = append(pools, poolRef{int32(i), int32(g.Var)})
			}
		}
	}
	return pools
}

func (v *View) describePool(ref poolRef) Pool {
	c, x := v.census(), &v.m.Vars[ref.variable]
	addr := c.Instances[ref.instance].Addr
	value := v.m.ValueOf(inspect.Binding{Var: int(ref.variable), Base: addr})
	p := Pool{
		Name: describe.Clean(x.Name), Type: describe.Clean(v.m.TypeName(value)), Owner: describe.Clean(c.Name(int(ref.instance))),
		Capacity: v.m.Capacity(value), Recursive: v.m.Types[x.Type].Kind == debuginfo.Tree, Place: v.place(x.Pos),
		instance: addr, variable: int(ref.variable),
	}
	if p.Recursive {
		p.Used, _ = v.m.Length(value)
		return p
	}
	members := v.membersOf(p)
	if p.Used = int(members.To - members.From); x.Hidden {
		p.Name = "spawned"
		if p.Used > 0 && v.m.Units[c.Instances[members.From].Unit].Kind == debuginfo.FrameUnit {
			p.Name = "traverse"
		}
	}
	return p
}

// membersOf returns the gate that holds the instances of a pool.
func (v *View) membersOf(p Pool) inspect.Open {
	c := v.census()
	if i := c.Find(p.instance); i != history.None {
		for _, o := range c.OpensOf(i) {
			if g := &v.m.Gates[o.Gate]; g.Kind == debuginfo.PoolGate && g.Var == p.variable {
				return o
			}
		}
	}
	return inspect.Open{}
}

// Pools returns pools that are in scope.
func (v *View) Pools(from, n int) ([]Pool, int) {
	return window(v.pools(), from, n, func(_ int, ref poolRef) Pool { return v.describePool(ref) })
}

// fullLabel is the length at which the label of an item takes no more members.
const fullLabel = 80

// PoolItems returns instances of a pool, oldest first, or nodes of its data, depth first.
func (v *View) PoolItems(p Pool, from, n int) ([]PoolItem, int) {
	c := v.census()
	if p.variable >= len(v.m.Vars) {
		return nil, 0
	}
	if p.Recursive {
		return v.nodeItems(p, from, n)
	}
	o := v.membersOf(p)
	return window(c.Instances[o.From:o.To], from, n, func(i int, in inspect.Instance) PoolItem {
		item := PoolItem{Last: o.From+int32(i) == o.To-1, Running: v.runs(in.Addr), Scope: instanceScope(in.Addr)}
		item.Label, item.Place = c.Name(int(o.From)+i), v.standing(int(o.From)+i).Place
		if v.m.Units[in.Unit].Kind == debuginfo.FrameUnit {
			item.Label += " " + v.frameLabel(in)
		}
		u := &v.m.Units[in.Unit]
		if u.Code {
			item.Label = c.Title(int(o.From) + i)
		}
		for _, m := range u.Members[min(max(u.Params, 0), len(u.Members)):] {
			value := v.m.ValueOf(inspect.Binding{Var: m, Base: in.Addr})
			if len(item.Label) < fullLabel && v.m.Kind(value).IsNumber() {
				item.Label += " " + v.m.Vars[m].Name + "=" + v.m.Format(value)
			}
		}
		item.Label = describe.Clean(item.Label)
		return item
	})
}

func (v *View) runs(instance uint64) bool { return v.state.Inside && v.state.Instance == instance }

func (v *View) nodeItems(p Pool, from, n int) ([]PoolItem, int) {
	root := v.m.ValueOf(inspect.Binding{Var: p.variable, Base: p.instance})
	nodes, c := v.m.Nodes(root), v.census()
	visitors := v.visitors(nodes)
	return window(nodes, from, n, func(i int, node inspect.TreeNode) PoolItem {
		item := PoolItem{Depth: node.Depth, Last: node.Last, Field: describe.Clean(node.Field), Label: describe.Clean(v.m.Summary(node.Value)), Place: p.Place}
		if frame, ok := visitors[i]; ok {
			addr := c.Instances[frame].Addr
			item.Frame = c.Name(frame)
			item.Traversed, item.Running, item.Scope, item.Place = true, v.runs(addr), instanceScope(addr), v.standing(frame).Place
		}
		return item
	})
}

// visitors finds the frame at each node. A null node has no address, so a frame on one is
// taken to be at the first null child of its caller's node.
func (v *View) visitors(nodes []inspect.TreeNode) map[int]int {
	tree, c := v.frames(), v.census()
	visitors := map[int]int{}
	if len(tree.list) == 0 {
		return visitors
	}
	byAddr := map[uint64]int{}
	for i, node := range nodes {
		byAddr[node.Addr] = i
	}
	nodeOf := func(f frameRef) (uint64, bool) {
		in := c.Instances[f.instance]
		value, ok := v.m.NodeOf(in.Addr, int(in.Unit))
		return v.m.Target(v.m.Plain(value)), ok && v.m.Kind(value) == debuginfo.Node
	}
	for _, f := range tree.list {
		addr, ok := nodeOf(f)
		i, found := byAddr[addr]
		if ok && addr == 0 && f.caller != history.None {
			parent, _ := nodeOf(tree.list[f.caller])
			i, found = byAddr[parent]
			if found = found && parent != 0; found {
				i, found = firstNullChild(nodes, i)
			}
		}
		_, taken := visitors[i]
		placed := ok && found && (addr != 0 || f.caller != history.None || len(nodes) == 1)
		if placed && (!taken || v.runs(c.Instances[f.instance].Addr)) {
			visitors[i] = f.instance
		}
	}
	return visitors
}

func firstNullChild(nodes []inspect.TreeNode, parent int) (int, bool) {
	depth := nodes[parent].Depth
	for i := parent + 1; i < len(nodes) && nodes[i].Depth > depth; i++ {
		if nodes[i].Depth == depth+1 && nodes[i].Addr == 0 {
			return i, true
		}
	}
	return 0, false
}

// standing describes the trail that best shows where an instance is: the one that runs, or else
// the last that waits.
func (v *View) standing(instance int) TrailNode {
	c := v.census()
	in := c.Instances[instance]
	if v.runs(in.Addr) && v.state.Site != history.None {
		return TrailNode{Label: "running", Running: true, Place: v.SitePlace(v.state.Site)}
	}
	if site, ok := v.frames().suspended[in.Addr]; ok {
		return TrailNode{Label: "suspended", Place: v.SitePlace(site)}
	}
	for _, o := range slices.Backward(c.OpensOf(instance)) {
		if g := &v.m.Gates[o.Gate]; inspect.Waits(g) && g.Kind != debuginfo.JoinGate && !g.Catch {
			return TrailNode{Label: describe.Gate(g), Place: v.SitePlace(g.Site)}
		}
	}
	return TrailNode{Label: "ending", Place: v.place(v.m.Units[in.Unit].Pos)}
}
