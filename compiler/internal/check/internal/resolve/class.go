package resolve

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// globalName is the interface that the main program implements and `global` points to.
const globalName = "Global"

// A construction is the `with` block of an organism or of a traverse frame.
type construction struct {
	class  *types.Class    // nil for a frame
	params []*types.Symbol // of a frame
	bound  map[*types.Symbol]bool
	failed bool // what it builds is in error
}

func newClass(d *syntax.ClassDecl) *types.Class {
	return &types.Class{Name: d.Name.Text, Decl: d, Interface: d.Body == nil}
}

func (r *resolver) classDecl(d *syntax.ClassDecl) {
	class := r.ahead[d.Name.Text]
	if class == nil || class.Decl != syntax.Stmt(d) {
		class = newClass(d)
	}
	isNew := r.declareType(d.Name, types.ClassSym, orgOf(class))
	r.info.Classes = append(r.info.Classes, class)

	saved := r.place
	r.enterClass(class, d)
	r.class.outer = saved.class
	r.info.Scopes[d] = r.scope
	r.members(d)
	delete(r.ahead, class.Name)
	if d.Body != nil {
		r.classBody(d.Body)
	}
	r.place = saved
	if isNew && class.Interface && class.Name == globalName {
		r.promiseGlobals(class)
	}
}

// isOpen reports whether the current statement is part of class.
func (r *resolver) isOpen(class *types.Class) bool {
	for c := r.class; c != nil; c = c.outer {
		if c.Class == class {
			return true
		}
	}
	return false
}

func (r *resolver) members(d *syntax.ClassDecl) {
	own := map[string]bool{}
	for _, m := range d.Members {
		if name := memberName(m); name != nil {
			own[name.Text] = true
		}
	}
	var redeclared []*types.Symbol
	for _, m := range d.Members {
		if use, ok := m.(*syntax.Implements); ok {
			redeclared = append(redeclared, r.inherit(use, own)...)
		} else if sym := r.member(m); sym != nil && !slices.Contains(r.class.Members, sym) {
			r.class.Members = append(r.class.Members, sym)
		}
	}
	for _, want := range redeclared {
		if got := r.class.Member(want.Name); got != nil && want.Kind == types.FuncSym && !sameMember(want, got) {
			r.mismatchedFunc(want.Span(), got)
		}
	}
}

func memberName(m syntax.Stmt) *syntax.Name {
	switch m := m.(type) {
	case *syntax.VarDecl:
		return m.Name
	case *syntax.EventDecl:
		return m.Name
	case *syntax.FuncDecl:
		return m.Name
	}
	return nil
}

func (r *resolver) member(m syntax.Stmt) *types.Symbol {
	switch m := m.(type) {
	case *syntax.VarDecl:
		sym := r.varDecl(m)
		if sym != nil {
			r.restrictField(m, sym.Type)
		}
		return sym
	case *syntax.EventDecl:
		if sym := r.eventDecl(m); m.Dir == syntax.Internal {
			return sym
		}
	case *syntax.FuncDecl:
		if sym := r.funcDecl(m); m.Dir == syntax.Internal {
			return sym
		}
	}
	return nil
}

func (r *resolver) restrictField(d *syntax.VarDecl, t *types.Type) {
	switch {
	case t.OrgClass() != nil && (!r.has(dialect.HeldOrganisms) || r.scope != r.class.members), t.Kind == types.Vector && !r.has(dialect.VectorFields):
		r.Error(d, "bad-field", "a field cannot hold %s itself", r.spell(t)).
			Hint("make the field an alias, %s, or declare it in the body", r.spell(wrap(types.Alias, t)))
	case d.Init != nil && r.class.Interface:
		r.Error(d, "bad-field", "an interface cannot give a field a value").Hint("declare the field again, with its value, in each class")
	}
}

// inherit gives the class its own symbol for each member of an interface, and returns the
// members that the class declares by itself.
func (r *resolver) inherit(use *syntax.Implements, own map[string]bool) (redeclared []*types.Symbol) {
	iface := r.className(use.Name)
	if iface == nil || iface == r.class.Class {
		return nil
	}
	if !iface.Interface {
		r.Error(use.Name, "not-interface", "`%s` is a class, not an interface", iface.Name).Note(iface.Decl.Pos(), "declared here")
		return nil
	}
	for _, m := range iface.Members {
		if own[m.Name] || r.scope.Own(m.Name) != nil {
			redeclared = append(redeclared, m)
			continue
		}
		r.scope.Add(adopt(r.class.Class, m))
	}
	return redeclared
}

// adopt adds a copy of an interface's member to a class.
func adopt(class *types.Class, member *types.Symbol) *types.Symbol {
	sym := *member
	sym.Class = class
	class.Members = append(class.Members, &sym)
	return &sym
}

// className resolves the name of a class or interface, or reports it and returns nil.
func (r *resolver) className(name *syntax.Name) *types.Class {
	if name == nil {
		return nil
	}
	sym := r.typeNames[name.Text]
	switch {
	case sym == nil:
		r.unknownType(name, name.Text)
		return nil
	case sym.Kind != types.ClassSym:
		r.Error(name, "not-class", "`%s` is a data type, not a class", name.Text).Note(sym.Pos, "declared here")
	}
	r.info.Uses[name] = sym
	return sym.Type.Class
}

func (r *resolver) instantiable(at syntax.Node, class *types.Class) bool {
	if class.Interface {
		r.Error(at, "not-class", "`%s` is an interface, so it has no body to run", class.Name).
			Note(class.Decl.Pos(), "declared here").Hint("create an organism of a class that implements it")
	}
	return !class.Interface
}

func (r *resolver) findImplementers() {
	for _, iface := range r.info.Classes {
		if !iface.Interface {
			continue
		}
		for _, class := range r.info.Classes {
			if !class.Interface && lacking(class, iface) == nil {
				iface.Implementers = append(iface.Implementers, class)
			}
		}
	}
}

// promiseGlobals makes the main program's members. Classes use them before the main block declares them.
func (r *resolver) promiseGlobals(iface *types.Class) {
	for _, want := range iface.Members {
		if got := r.main.top.Own(want.Name); got != nil {
			r.matchGlobal(want, got)
			r.info.Main.Members = append(r.info.Main.Members, got)
		} else {
			r.promised[want.Name] = adopt(r.info.Main, want)
		}
	}
}

// keepPromise returns the symbol to use for a declaration of the main block.
func (r *resolver) keepPromise(sym *types.Symbol) *types.Symbol {
	promise := r.promised[sym.Name]
	if promise == nil {
		return sym
	}
	delete(r.promised, sym.Name)
	if !r.matchGlobal(promise, sym) {
		return sym
	}
	promise.Pos = sym.Pos
	return promise
}

func (r *resolver) matchGlobal(want, got *types.Symbol) bool {
	if !sameMember(want, got) {
		r.Error(got.Span(), "global", "`%s` differs from its declaration in the interface `Global`", got.Name).Note(want.Pos, "declared there as this")
		return false
	}
	return true
}

func (r *resolver) finishGlobal() {
	for _, m := range r.info.Main.Members {
		if r.promised[m.Name] != nil {
			r.Error(r.typeNames[globalName].Span(), "global", "the main program does not declare `%s`, which `Global` promises", m.Name).
				Note(m.Pos, "promised here").Hint("declare it at the top level of the program, outside any block")
		}
	}
}

// construct resolves the optional `with` block of an organism.
func (r *resolver) construct(class *types.Class, ctor *syntax.Block) {
	r.constructWith(&construction{class: class}, ctor)
}

func (r *resolver) constructWith(c *construction, ctor *syntax.Block) {
	saved := r.ctor
	if c.bound == nil {
		c.bound = map[*types.Symbol]bool{}
	}
	r.ctor = c
	r.block(ctor)
	r.ctor = saved
}

// instantiate resolves what `spawn` and `do` share. It returns nil after an error.
func (r *resolver) instantiate(name *syntax.Name, args []syntax.Expr, ctor *syntax.Block) *types.Class {
	class := r.className(name)
	if class == nil || !r.instantiable(name, class) {
		r.resolveAll(args)
		r.constructWith(&construction{failed: true}, ctor)
		return nil
	}
	r.constructWith(&construction{class: class, bound: r.fill(name, class, args)}, ctor)
	return class
}

// fill checks the arguments after a class name, which set its fields in order, and returns those fields.
func (r *resolver) fill(at syntax.Node, class *types.Class, args []syntax.Expr) map[*types.Symbol]bool {
	if len(args) == 0 {
		return nil
	}
	fields := slices.DeleteFunc(slices.Clone(class.Members), func(m *types.Symbol) bool {
		return m.Kind != types.VarSym && (m.Kind != types.PoolSym || m.Type.Kind == types.Pool)
	})
	if len(args) > len(fields) {
		r.Error(at, "arity", "`%s` has %s to fill, not %d", class.Name, report.Count(len(fields), "field"), len(args)).
			Note(class.Decl.Pos(), "declared here")
		r.resolveAll(args[len(fields):])
		args = args[:len(fields)]
	}
	filled := map[*types.Symbol]bool{}
	for i, arg := range args {
		field := fields[i]
		r.info.Fills[arg], filled[field] = field, true
		if r.wholeValue(arg, field.Type) {
			r.give(arg, field.Type, "the field `"+field.Name+"`")
		}
	}
	return filled
}

func (r *resolver) spawn(s *syntax.Spawn) *types.Type {
	pool := invalid
	if s.Pool != nil {
		pool = r.value(s.Pool)
	}
	class := r.instantiate(s.Class, s.Args, s.Ctor)
	if class == nil {
		return invalid
	}
	switch {
	case pool.Kind == types.Invalid:
	case pool.Kind != types.Pool || pool.Elem.Kind != types.Org:
		r.Error(s.Pool, "bad-pool", "`spawn` needs a pool of organisms, not %s", r.spell(pool))
	case !r.implements(class, pool.Elem.Class):
		r.explain(r.Error(s.Pool, "type-mismatch", "a pool of %s cannot hold a `%s`", r.spell(pool.Elem), class.Name), pool.Elem, orgOf(class))
	}
	return wrap(types.Option, pointerTo(orgOf(class)))
}

func (r *resolver) doOrg(s *syntax.DoOrg) {
	if class := r.instantiate(s.Class, s.Args, s.Ctor); class != nil && r.isOpen(class) {
		r.Error(s, "contains-itself", "an organism of `%s` would contain itself", class.Name).
			Hint("`spawn` it and await the result instead")
	}
}

func (r *resolver) kill(s *syntax.Kill) {
	if t := r.pointee(s.Org, r.expr(s.Org).Value()); !is(t, types.Org, types.Invalid) {
		e := r.Error(s.Org, "bad-operand", "`kill` needs an organism, not %s", r.spell(t))
		r.hintDeref(e, t)
	} else if t.Class == r.info.Main {
		r.Error(s.Org, "bad-operand", "the main program cannot be killed").Hint("end it with `escape`")
	}
	if s.Value != nil {
		r.convert(s.Value, intType, "the organism's result")
	}
}

func (r *resolver) context(e *syntax.Context) *types.Type {
	switch {
	case e.Kind == syntax.Global:
		if sym := r.typeNames[globalName]; sym == nil || sym.Kind != types.ClassSym || !sym.Type.Class.Interface {
			r.Error(e, "global", "`global` needs an interface named `Global`").
				Hint("declare `interface Global with ... end` first, listing the top-level names that classes may use")
			return invalid
		}
		return pointerTo(orgOf(r.info.Main))
	case e.Kind == syntax.This && r.ctor != nil:
		r.info.Built[e] = true
		if r.ctor.failed {
			return invalid
		}
		if r.ctor.class == nil {
			r.Error(e, "bad-operand", "a traverse frame is not a value").Hint("set its parameters with `this.name = ...`")
			return invalid
		}
		return orgOf(r.ctor.class)
	case e.Kind == syntax.Outer && r.ctor == nil && r.traversals == nil:
		r.Error(e, "misplaced", "`outer` means something only in the `with` block of an organism").Hint("write `this`")
		return invalid
	}
	return orgOf(r.class.Class)
}

// ownMember finds x in `this.x` or `outer.x`: a member, a name of the top block, or any name in scope.
func (r *resolver) ownMember(name string) *types.Symbol {
	if sym := r.class.members.Own(name); sym != nil {
		return sym
	}
	if top := r.class.top; top != nil && top.Own(name) != nil {
		return top.Own(name)
	}
	sym, _ := r.lookup(name)
	return sym
}
