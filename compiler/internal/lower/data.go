package lower

import (
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

var (
	linkType     = runtimeType("ceu_node **")
	nodePointer  = runtimeType("ceu_node *")
	storePointer = runtimeType("ceu_store *")
)

// makeData builds a record, or a union that is not recursive.
func (l *lowerer) makeData(made types.Constructor, args []syntax.Expr) ir.Expr {
	if made.Data.Defaults != nil {
		return l.makeRecord(made.Data, args)
	}
	t := l.dataType(made.Data)
	var tag *ir.Tag
	if made.Tag != nil {
		tag = t.Tags[made.Tag.Index]
	}
	var values []ir.Expr
	for i, field := range made.Fields() {
		values = append(values, l.convert(args[i], carried(field.Type)))
	}
	return l.applyInOrder(t.Maker(tag), args, values)
}

// node points to the node that e stands for. Of a pool or a field, it is the link itself.
func (l *lowerer) node(e syntax.Expr) ir.Expr {
	switch t := l.typeOf(e); {
	case isTree(t):
		return ir.Dot(l.raw(e), "root")
	case t.Kind == types.Alias && isTree(t.Elem):
		return ir.Deref(ir.Dot(l.raw(e), "root"))
	}
	return ir.Addr(l.value(e))
}

// storeOf points to the store that the link e takes its nodes from.
func (l *lowerer) storeOf(e syntax.Expr) ir.Expr {
	switch t := l.typeOf(e); {
	case isTree(t):
		return ir.Addr(ir.Dot(l.raw(e), "store"))
	case t.Kind == types.Alias && isTree(t.Elem):
		return ir.Dot(l.raw(e), "store")
	}
	if field, ok := e.(*syntax.Field); ok {
		if view, ok := field.X.(*syntax.Field); ok && l.info.Tags[view] != nil {
			return ir.Dot(l.tagged(view), "node", "store")
		}
	}
	return ir.Dot(ir.Deref(l.node(e)), "store")
}

func (l *lowerer) subtree(e syntax.Expr) ir.Expr {
	return ir.Apply("ceu_subtree_at", ir.Addr(l.node(e)), l.storeOf(e))
}

func (l *lowerer) tagTest(x syntax.Expr, tag *types.Tag) ir.Expr {
	var actual ir.Expr
	if tag.Data.Recursive {
		actual = ir.Apply("ceu_node_tag", l.node(x))
	} else {
		actual = ir.Dot(l.value(x), "tag")
	}
	return &ir.Binary{Op: "==", X: actual, Y: ir.Int(tag.Index)}
}

// tagged is the union that view selects a tag of, checked to have that tag.
func (l *lowerer) tagged(view *syntax.Field) ir.Expr {
	tag := l.info.Tags[view]
	var checked ir.Expr
	switch {
	case tag.Data.Recursive:
		checked = ir.Apply("ceu_node_as", l.node(view.X), ir.Int(tag.Index), l.here())
	case l.isTemporary(view.X):
		return ir.Apply(l.dataType(tag.Data).Getter(), l.value(view.X), ir.Int(tag.Index), l.here())
	default:
		checked = ir.Apply("ceu_union_as", ir.Addr(l.value(view.X)), ir.Int(tag.Index), l.here())
	}
	return ir.Deref(&ir.Cast{C: ir.PointerTo(l.dataType(tag.Data).C), X: checked})
}

func (l *lowerer) freeBelow(link ir.Expr, data *ir.Type) {
	l.eval(data.Freer(), ir.Apply("ceu_node_detach", link))
}

// mutate replaces a subtree. Unless the dialect says otherwise, the old one is freed before the new one
// is built, so a full pool has room for it. Its watchers wake once the new one is in place.
func (l *lowerer) mutate(target, value syntax.Expr) {
	t := l.typeOf(target).Value()
	if t.Kind == types.Pool {
		t = t.Elem
	}
	data := l.dataType(t.Data)
	l.site.Kind = "mutation"
	l.scoped(func() {
		link := l.let("link", linkType, ir.Addr(l.node(target)))
		if fresh, ok := value.(*syntax.New); ok {
			plan := l.planNode(fresh.Value)
			store := ir.Expr(ir.Null)
			if plan != nil {
				store = l.let("store", storePointer, l.storeOf(target))
			}
			if l.dialect.Has(dialect.NewBeforeFree) {
				old := l.let("old", nodePointer, ir.Apply("ceu_node_detach", link))
				l.buildNode(plan, link, store, nil)
				l.eval(data.Freer(), old)
				return
			}
			l.freeBelow(link, data)
			l.eval("ceu_reap")
			l.buildNode(plan, link, store, nil)
			return
		}
		moved := l.let("moved", nodePointer, ir.Apply("ceu_node_detach", ir.Addr(l.node(value))))
		l.eval("CEU_CHECK", ir.Not(ir.Apply(data.Finder(), moved, link)), l.here(), ir.Quote("a subtree cannot be moved into itself"))
		l.freeBelow(link, data)
		l.set(ir.Deref(link), moved)
	})
	l.notify()
}

// A nodePlan is a node to build, with its values already computed; nil is the null tag.
type nodePlan struct {
	tag      *types.Tag
	values   []ir.Expr
	children []*nodePlan
}

// planNode computes the values of a new tree, which may read the one that it replaces.
func (l *lowerer) planNode(c *syntax.Call) *nodePlan {
	tag := l.info.Constructors[c].Tag
	if tag.Index == 0 {
		return nil
	}
	plan := &nodePlan{tag: tag, values: make([]ir.Expr, len(c.Args)), children: make([]*nodePlan, len(c.Args))}
	for i, field := range tag.Fields {
		if isNode(field.Type) {
			plan.children[i] = l.planNode(c.Args[i].(*syntax.Call))
			continue
		}
		plan.values[i] = l.convert(c.Args[i], field.Type)
		if !isLiteral(c.Args[i]) {
			plan.values[i] = l.let("value", l.typ(field.Type), plan.values[i])
		}
	}
	return plan
}

// buildNode allocates parents before children, so a full pool cuts off the leaves.
func (l *lowerer) buildNode(plan *nodePlan, link, store, parent ir.Expr) {
	if plan == nil {
		return
	}
	data := l.dataType(plan.tag.Data)
	add := ir.Apply("ceu_node_add", link, store, ir.SizeOf(data), ir.Int(plan.tag.Index), l.here())
	if parent != nil {
		add = &ir.Choice{If: parent, Then: add, Else: ir.Null}
	}
	t := pointerTo(data)
	node := l.let("node", t, &ir.Cast{C: t.C, X: add})
	field := func(i int) ir.Expr {
		return ir.Dot(ir.Deref(node), "as", tagName(plan.tag), fieldName(plan.tag.Fields[i]))
	}
	l.when(node, func() {
		for i, value := range plan.values {
			if value != nil {
				l.set(field(i), value)
			}
		}
	})
	for i, child := range plan.children {
		l.buildNode(child, ir.Addr(field(i)), store, node)
	}
}
