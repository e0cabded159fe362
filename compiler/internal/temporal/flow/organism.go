package flow

import (
	"fmt"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// Every organism has two events that no program can name.
const (
	endEvent  = "<end>"
	killEvent = "<kill>"
)

// maxArray is the longest array whose organisms are all copied.
const maxArray = 16

// Result is the name of what a program or an organism ends with.
const Result = "the result"

// An instance is one copy of a class.
type instance struct {
	class  *types.Class
	region *Region
	scope  *scope
	named  map[string]*Var // its members, and the events above
}

// A scope has the variables of an organism, or of a call or a frame inside one.
type scope struct {
	outer  *scope
	owner  *instance
	vars   map[*types.Symbol]*Var
	ending *Var
}

func (b *builder) newInstance(class *types.Class, region *Region) *instance {
	org := &instance{class: class, region: region, named: map[string]*Var{}}
	org.scope = &scope{owner: org, vars: map[*types.Symbol]*Var{}}
	for _, m := range class.Members {
		v := &Var{Name: m.Name, Type: m.Type, Region: region.Parent, Class: class}
		org.scope.vars[m], org.named[m.Name] = v, v
	}
	for _, name := range []string{endEvent, killEvent} {
		org.named[name] = &Var{Name: name, Class: class}
	}
	return org
}

func (org *instance) member(name string) Place { return Place{Kind: Variable, Var: org.named[name]} }

func (org *instance) hide(private bool) {
	for _, v := range org.named {
		v.private = private
	}
}

func (s *scope) nested() *scope {
	return &scope{outer: s, owner: s.owner, vars: map[*types.Symbol]*Var{}}
}

// result is where an escape out of region puts its value.
func (s *scope) result(region *Region) Place {
	if s.ending == nil {
		s.ending = &Var{Name: Result, Type: &types.Type{Kind: types.Int, Name: "int"}, Region: region.Parent}
	}
	return Place{Kind: Variable, Var: s.ending}
}

// declare makes a new variable, unless the name is that of a member.
func (b *builder) declare(sym *types.Symbol) *Var {
	if sym == nil {
		return nil
	}
	v := b.scope.vars[sym]
	if v == nil {
		v = &Var{Name: sym.Name, Type: sym.Type, Region: b.region, private: b.hidden}
		b.scope.vars[sym] = v
	}
	return v
}

func (b *builder) lookup(name *syntax.Name) *Var {
	sym := b.info.Symbol(name)
	for s := b.scope; s != nil; s = s.outer {
		if v := s.vars[sym]; v != nil {
			return v
		}
	}
	if v := b.main.scope.vars[sym]; v != nil {
		return v
	}
	return b.declare(sym)
}

// within builds code that sees the variables of s.
func (b *builder) within(s *scope, build func()) {
	outer := b.scope
	b.scope = s
	build()
	b.scope = outer
}

func (b *builder) variable(s *core.Var) {
	v := b.declare(s.Symbol)
	switch {
	case v == nil || v.Type == nil:
	case v.Type.Kind == types.Org:
		v.org = b.start(v.Type.Class, v.Name, s)
	case v.Type.Kind == types.Array && v.Type.Elem.Kind == types.Org:
		length, known := evaluate(v.Type.Len)
		if !known || length > maxArray {
			b.approximate("a long array of organisms has only its first two")
			length = 2
		}
		for i := range length {
			v.orgs = append(v.orgs, b.start(v.Type.Elem.Class, fmt.Sprintf("%s[%d]", v.Name, i), s))
		}
	case v.Type.Kind == types.Pool:
		v.Region = b.region
		b.read(s.Limit)
	}
	b.initial(s.Init)
}

// start builds an organism that lives until the current block ends. It returns nil when it is left out.
func (b *builder) start(class *types.Class, name string, s *core.Var) *instance {
	org := b.construct(class, name, s.Outer, s.Ctor, b.region)
	if org != nil {
		b.begin(org)
	}
	return org
}

// construct runs the initial values and the constructor of a new organism.
func (b *builder) construct(class *types.Class, name string, owner syntax.Expr, ctor *core.Block, holder *Region) *instance {
	if b.tail == nil || b.classes[class] == nil {
		return nil
	}
	var org *instance
	switch {
	case b.touches != nil:
	case b.summaries > 0:
		b.approximate("organisms that a function starts are left out")
	case b.active[b.classes[class]] > 1:
		b.approximate("a class that starts itself goes two levels deep")
	case b.full():
	default:
		holder.holds = true
		region := b.newTrail(Organism, holder)
		if region.Name = name; b.region.Owner() != "" {
			region.Name = b.region.Owner() + "." + name
		}
		org = b.newInstance(class, region)
		b.nest(org, owner)
		// Nothing else can reach an organism before it starts.
		org.hide(true)
		defer org.hide(false)
		b.initialise(org)
	}
	outer := b.building
	b.building = org
	b.block(ctor)
	b.building = outer
	return org
}

// initialise builds the members that are organisms or have a value.
func (b *builder) initialise(org *instance) {
	b.within(org.scope, func() {
		for _, field := range b.classes[org.class].Fields {
			if field.Init != nil {
				b.effect(field.Init)
			}
		}
	})
}

// begin starts the first of orgs that is not alive.
func (b *builder) begin(orgs ...*instance) {
	if b.tail == nil {
		return
	}
	begin := b.add(Begin)
	for _, org := range orgs {
		b.inside(org.region, func() {
			b.within(org.scope, func() { begin.Branches = append(begin.Branches, b.life(org)) })
		})
	}
	b.tail = begin
}

// life builds the body of an organism, beside a gate that awaits its `kill`, and returns where it starts.
func (b *builder) life(org *instance) *Node {
	decl, loops, mark := b.classes[org.class], b.loops, b.mark
	b.active[decl]++
	b.loops, b.mark = 0, nil
	fork := b.node(Fork)
	b.exitable(decl, nil, func() {
		b.tail = nil
		life := b.open(Node{Wait: Internal, Event: org.member(killEvent), Eager: true, Life: true})
		b.jump(b.exits[decl])
		b.tail = b.node(Step)
		fork.Branches = []*Node{life, b.tail}
		for _, field := range decl.Fields {
			if field.Init == nil && b.tail != nil {
				b.variable(field)
			}
		}
		b.block(decl.Body)
		b.jump(b.exits[decl])
	})
	b.signal(org.member(endEvent))
	b.halt()
	b.active[decl]--
	b.loops, b.mark = loops, mark
	return fork
}

// spawn stands for two organisms where it can run again, which is enough to set siblings against each other.
func (b *builder) spawn(s *core.Spawn) {
	b.approximate("each spawn keeps at most two organisms alive, and a pool is never full")
	holder := b.region
	if s.Pool != nil {
		pool := b.place(s.Pool)
		b.touch(b.access(pool, Write, spell(s.Pool), s.Pool))
		if holder = b.Trails[0]; pool.Kind == Variable && pool.Var.Region != nil {
			holder = pool.Var.Region
		}
	}
	var orgs []*instance
	for i := range min(b.loops+1, 2) {
		name := fmt.Sprintf("%s#%d", s.Class.Name, i+1)
		org := b.construct(s.Class, name, s.Outer, s.Ctor, holder)
		if org == nil {
			break
		}
		orgs = append(orgs, org)
	}
	b.begin(orgs...)
}

// lifeEvent is the end or the kill of whatever e names.
func (b *builder) lifeEvent(e syntax.Expr, name string) Place {
	if org := b.organism(e); org != nil {
		return org.member(name)
	}
	b.reach(e)
	t := b.typeOf(e)
	if t.Kind != types.Org {
		b.approximate("a change to recursive data wakes no trail that watches it")
		return Place{Kind: Member, Field: "<node>"}
	}
	b.approximate("an organism behind a pointer or a computed index may be any of its class")
	return Place{Kind: Member, Field: name, Class: t.Class}
}

func (b *builder) traverse(s *core.Traverse) {
	b.approximate("a traverse goes two frames deep")
	b.read(s.Root)
	b.frame(s)
}

func (b *builder) recurse(s *core.Recurse) {
	b.read(s.Arg)
	outer := b.building
	b.building = nil
	b.block(s.Ctor)
	b.building = outer
	if b.tail != nil && b.active[s.To] < 2 && !b.full() {
		b.optional(func() { b.frame(s.To) })
	}
}

func (b *builder) frame(s *core.Traverse) {
	b.active[s]++
	b.within(b.scope.nested(), func() {
		b.exitable(s, nil, func() {
			b.declare(s.Var)
			for _, p := range s.Params {
				b.variable(p)
			}
			b.block(s.Body)
		})
	})
	b.active[s]--
}

// nest lets an instance of a code see the variables of the one that it belongs to.
func (b *builder) nest(org *instance, named syntax.Expr) {
	if org.class.Code == nil {
		return
	}
	if owner := b.organism(named); owner != nil {
		org.scope.outer = owner.scope
		return
	}
	org.scope.outer = b.scopeOf(org.class.Code.Outer)
}

// scopeOf is that of the instance of class around the current code, or of any of its instances.
func (b *builder) scopeOf(class *types.Class) *scope {
	for s := b.scope; s != nil; s = s.outer {
		if s.owner.class == class {
			return s
		}
	}
	return b.anyInstance(class).scope
}
