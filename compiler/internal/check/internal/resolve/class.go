package resolve

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func newClass(d *syntax.ClassDecl) *types.Class {
	return &types.Class{Name: d.Name.Text, Decl: d, Interface: d.Body == nil}
}

func (r *resolver) classDecl(d *syntax.ClassDecl) {
	head := r.classHead(d)
	if d.Body != nil {
		saved := r.place
		r.place, head.class.outer = head, saved.class
		r.classBody(d.Body)
		r.place = saved
	}
}

// classHead declares a class and its members, once, and returns the place that its body starts in.
func (r *resolver) classHead(d *syntax.ClassDecl) place {
	if head, done := r.heads[d]; done {
		return head
	}
	class := r.ahead[d.Name.Text]
	if class == nil || class.Decl != syntax.Stmt(d) {
		class = newClass(d)
	}
	isNew := r.declareType(d.Name, types.ClassSym, orgOf(class))
	r.info.Classes = append(r.info.Classes, class)

	saved := r.place
	r.enterClass(class, d)
	r.class.outer = saved.class
	r.info.Scopes[d], r.heads[d] = r.scope, r.place
	r.members(d)
	delete(r.ahead, class.Name)
	r.place = saved
	if isNew && class.Interface && class.Name == globalName {
		r.promiseGlobals(class)
	}
	return r.heads[d]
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
			Hint("make the field an alias, %s, or declare it in the body", r.spell(types.Wrap(types.Alias, t)))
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
	if class := r.ahead[name.Text]; class != nil {
		r.membersOf(class)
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
