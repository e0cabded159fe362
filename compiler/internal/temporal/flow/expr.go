package flow

import (
	"strconv"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// inlineC is the name of C between braces.
const inlineC = "{...}"

// A callee is a function running in an organism, which is nil when it is not known.
type callee struct {
	fn  *types.Symbol
	org *instance
}

func (b *builder) access(p Place, mode Mode, name string, at syntax.Node) Access {
	return Access{Place: p, Mode: mode, Name: name, Pos: at.Pos(), Statement: b.pos, OnWake: b.awaited == b.pos}
}

// use notes that what e names is read or written.
func (b *builder) use(e syntax.Expr, mode Mode) { b.usePlace(b.place(e), mode, spell(e), e) }

func (b *builder) usePlace(p Place, mode Mode, name string, at syntax.Node) {
	if p.Kind != Nowhere && (p.Kind != Variable || !p.Var.private) {
		b.touch(b.access(p, mode, name, at))
	}
}

func (b *builder) readAll(list []syntax.Expr) {
	for _, e := range list {
		b.read(e)
	}
}

func (b *builder) writeAll(list []syntax.Expr) {
	for _, e := range list {
		b.use(e, Write)
	}
}

// read notes what it takes to compute e.
func (b *builder) read(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Name, *syntax.Field, *syntax.Index:
		b.use(e, Read)
	case *syntax.Unary:
		switch e.Op {
		case syntax.Deref:
			b.use(e, Read)
		case syntax.AddressOf, syntax.AliasOf:
			b.expose(e.X)
		default:
			b.read(e.X)
		}
	case *syntax.Binary:
		b.read(e.X)
		b.read(e.Y)
	case *syntax.Cast:
		b.read(e.X)
	case *syntax.VectorLit:
		b.readAll(e.Items)
	case *syntax.New:
		b.read(e.Value)
	case *syntax.Call:
		b.call(e)
	case *syntax.RawExpr:
		b.readAll(syntax.Inserted(e.Inserts))
		b.usePlace(Place{Kind: Native}, Read, inlineC, e)
	}
}

// expose notes that pointers may lead to e from now on.
func (b *builder) expose(e syntax.Expr) Place {
	p := b.place(e)
	if p.Kind == Variable {
		p.Var.addressed = true
	}
	return p
}

// exposeAround is expose for C, which may go on from an element to the rest of its array.
func (b *builder) exposeAround(e syntax.Expr) Place {
	if element, ok := e.(*syntax.Index); ok && b.typeOf(element.X).Kind != types.Pointer {
		b.read(element.Index)
		e = element.X
	}
	return b.expose(e).part("")
}

// reach notes what it takes to find e, without touching it.
func (b *builder) reach(e syntax.Expr) { b.place(e) }

var unknownType = &types.Type{Kind: types.Native}

func (b *builder) typeOf(e syntax.Expr) *types.Type {
	t := b.info.Types[e]
	for t != nil && (t.Kind == types.Alias || t.Kind == types.Option) {
		t = t.Elem
	}
	if t == nil {
		return unknownType
	}
	return t
}

// place finds what e names, and notes the reads on the way there.
func (b *builder) place(e syntax.Expr) Place { return follow(b.slot(e)) }

// follow goes from an alias to what it names.
func follow(p Place) Place {
	if p.Kind != Variable || !isAlias(p.Var.Type) {
		return p
	}
	if p.Var.target != nil {
		return *p.Var.target
	}
	return Place{Kind: Pointee, Type: p.Var.Type.Named()}
}

func isAlias(t *types.Type) bool {
	return t != nil && t.IsReference()
}

// slot is like place, but stops at an alias.
func (b *builder) slot(e syntax.Expr) Place {
	switch e := e.(type) {
	case *syntax.Name:
		return b.named(e)
	case *syntax.Field:
		return b.field(e)
	case *syntax.Index:
		b.read(e.Index)
		if b.typeOf(e.X).Kind == types.Pointer {
			return b.pointee(e.X)
		}
		if i, known := evaluate(e.Index); known && !b.Rules.Strict {
			return b.place(e.X).part(strconv.FormatInt(i, 10))
		}
		return b.place(e.X).part("")
	case *syntax.Unary:
		switch e.Op {
		case syntax.Deref:
			return b.pointee(e.X)
		case syntax.Unwrap, syntax.Length:
			return b.slot(e.X)
		}
	case *syntax.Cast:
		return b.slot(e.X)
	}
	b.read(e)
	return Place{}
}

func (b *builder) named(name *syntax.Name) Place {
	switch sym := b.info.Symbol(name); {
	case sym == nil:
	case sym.Kind == types.NativeSym && sym.Annotation != "const":
		return Place{Kind: Native}
	case sym.Kind == types.VarSym || sym.Kind == types.PoolSym || sym.Kind == types.EventSym:
		v := b.lookup(name)
		if v.Class != nil && b.scope.owner.region == nil {
			return Place{Kind: Member, Field: v.Name, Class: v.Class}
		}
		return Place{Kind: Variable, Var: v}
	}
	return Place{}
}

func (b *builder) field(e *syntax.Field) Place {
	t := b.typeOf(e.X)
	if t.Kind != types.Org {
		if t.Kind == types.Data && len(t.Data.Tags) == 0 {
			return b.place(e.X).part(e.Name.Text)
		}
		return b.place(e.X).part("")
	}
	if org := b.organism(e.X); org != nil {
		if v := org.named[e.Name.Text]; v != nil {
			return Place{Kind: Variable, Var: v}
		}
		if org == b.scope.owner && b.info.Symbol(e.Name) != nil {
			return b.named(e.Name)
		}
	}
	if this, ok := e.X.(*syntax.Context); ok && b.info.Built[this] {
		return Place{}
	}
	b.reach(e.X)
	if sym := b.info.Symbol(e.Name); sym != nil && isAlias(sym.Type) {
		return Place{Kind: Pointee, Type: sym.Type.Named()}
	}
	b.approximate("an organism behind a pointer or a computed index may be any of its class")
	return Place{Kind: Member, Field: e.Name.Text, Class: t.Class}
}

// pointee finds what the pointer e leads to.
func (b *builder) pointee(e syntax.Expr) Place {
	switch e := e.(type) {
	case *syntax.Cast:
		if b.typeOf(e.X).Kind == types.Pointer {
			return b.pointee(e.X)
		}
	case *syntax.Unary:
		if e.Op == syntax.AddressOf || e.Op == syntax.AliasOf {
			return b.exposeAround(e.X)
		}
	case *syntax.Literal:
		return Place{}
	}
	t := b.typeOf(e)
	if t.Kind == types.Array || t.Kind == types.Vector || t.Kind == types.Pool {
		return b.expose(e)
	}
	b.read(e)
	if t.Kind != types.Pointer {
		return Place{Kind: Native}
	}
	return Place{Kind: Pointee, Type: t.Elem}
}

// organism returns the organism that e names, if that is known.
func (b *builder) organism(e syntax.Expr) *instance {
	switch e := e.(type) {
	case *syntax.Context:
		switch {
		case e.Kind == syntax.Global:
			return b.main
		case b.info.Built[e]:
			return b.building
		case b.scope.owner.region != nil:
			return b.scope.owner
		}
	case *syntax.Unary:
		if e.Op == syntax.Deref || e.Op == syntax.AddressOf || e.Op == syntax.Unwrap {
			return b.organism(e.X)
		}
	case *syntax.Index:
		i, known := evaluate(e.Index)
		if v := b.holder(e.X); v != nil && known && i >= 0 && i < int64(len(v.orgs)) {
			return v.orgs[i]
		}
	default:
		if v := b.holder(e); v != nil {
			return v.org
		}
	}
	return nil
}

// holder returns the variable that a name or a member stands for, if that is known.
func (b *builder) holder(e syntax.Expr) *Var {
	switch e := e.(type) {
	case *syntax.Name:
		return follow(b.named(e)).Var
	case *syntax.Field:
		if owner := b.organism(e.X); owner != nil && owner.named[e.Name.Text] != nil {
			return follow(owner.member(e.Name.Text)).Var
		}
	}
	return nil
}

// bind deals with an assignment if it binds an alias. One that is bound in two ways may be any pointee.
func (b *builder) bind(target, value syntax.Expr) bool {
	of, ok := value.(*syntax.Unary)
	if !ok || of.Op != syntax.AliasOf {
		return false
	}
	to := b.expose(of.X)
	if org := b.organism(of.X); org != nil {
		to = Place{Kind: Variable, Var: &Var{Name: spell(of.X), org: org}}
	}
	alias := b.slot(target)
	if alias.Kind == Variable && isAlias(alias.Var.Type) {
		if old := alias.Var.target; to.Kind == Nowhere || old != nil && *old != to {
			to = Place{Kind: Pointee, Type: alias.Var.Type.Named()}
		}
		alias.Var.target = &to
	}
	return true
}

func (b *builder) call(e *syntax.Call) {
	sym := b.info.SymbolOf(e.Fn)
	if _, builds := b.info.Constructors[e]; builds {
		b.readAll(e.Args)
		return
	}
	if sym == nil || sym.Kind != types.FuncSym {
		if sym == nil || sym.Kind != types.NativeSym {
			b.reach(e.Fn)
		}
		b.callC(spell(e.Fn), e, e.Args, sym != nil && (sym.Annotation == "pure" || sym.Annotation == "const"))
		return
	}
	b.readAll(e.Args)
	method, ok := e.Fn.(*syntax.Field)
	if !ok {
		b.inline(sym, b.homeOf(sym))
		return
	}
	if org := b.organism(method.X); org != nil {
		if own := org.class.Member(sym.Name); own != nil {
			sym = own
		}
		b.inline(sym, org)
		return
	}
	b.reach(method.X)
	b.inline(sym, nil)
	if class := b.typeOf(method.X).Class; class != nil {
		for _, other := range class.Implementers {
			b.inline(other.Member(sym.Name), nil)
		}
	}
}

// homeOf is the instance in which a function that is called by its bare name runs.
func (b *builder) homeOf(fn *types.Symbol) *instance {
	if !b.dialect.Has(dialect.NestedCodes) || fn.Class == nil {
		return b.scope.owner
	}
	return b.scopeOf(fn.Class).owner
}

// callC notes a call of C or an output. It may write through the pointers that it gets, unless it is pure.
func (b *builder) callC(name string, at syntax.Node, args []syntax.Expr, pure bool) {
	mode := Write
	if pure {
		mode = Read
	}
	for _, arg := range args {
		if kind := b.typeOf(arg).Kind; kind == types.Pointer || kind == types.Array {
			b.usePlace(b.pointee(arg), mode, spellPointee(arg, kind), arg)
		} else {
			b.read(arg)
		}
	}
	if !pure {
		b.touch(b.access(Place{Kind: Native}, Call, name, at))
	}
}

// inline notes, at the current statement, what a function touches. Org is nil when it is not known.
func (b *builder) inline(fn *types.Symbol, org *instance) {
	if b.touches != nil || b.funcs[fn] == nil || b.called[callee{fn, org}] || b.full() {
		return
	}
	if b.called == nil {
		b.called = map[callee]bool{}
	}
	b.called[callee{fn, org}] = true
	if org == nil {
		org = b.anyInstance(fn.Class)
	}
	hidden, onWake := b.hidden, b.awaited == b.pos
	b.hidden = true
	accesses, _ := b.summary(func() {
		b.within(org.scope.nested(), func() {
			for _, p := range b.funcs[fn].Params {
				b.declare(p)
			}
			b.block(b.funcs[fn].Body)
		})
	})
	b.hidden = hidden
	for i := range accesses {
		accesses[i].Statement, accesses[i].OnWake = b.pos, onWake
	}
	b.touch(accesses...)
}

// anyInstance stands for every organism of a class. It has no region.
func (b *builder) anyInstance(class *types.Class) *instance {
	if class == nil {
		return b.main
	}
	if b.generic[class] == nil {
		b.generic[class] = b.newInstance(class, b.region)
		b.generic[class].region = nil
	}
	return b.generic[class]
}
