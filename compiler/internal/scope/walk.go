package scope

import (
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// passes notes that the walk has come to pos, and reports whether that is still before the cursor.
func (s *Scope) passes(pos source.Pos) bool {
	c := s.cursor
	s.arrived = s.arrived || pos.File == c.File && (pos.Line > c.Line || pos.Line == c.Line && pos.Col >= c.Col)
	return !s.arrived
}

func (s *Scope) walk(n syntax.Node) { syntax.Inspect(n, s.visit) }

func (s *Scope) visit(n syntax.Node) bool {
	if !s.passes(n.Pos()) {
		return false
	}
	switch n := n.(type) {
	case *syntax.Block:
		s.block(n, nil)
	case *syntax.VarDecl:
		s.locals = append(s.locals, s.variable(n))
		s.constructor(n.Ctor, n.Type.Name)
		return n.Init != nil
	case *syntax.Spawn:
		s.walk(n.Pool)
		s.constructor(n.Ctor, n.Class.Text)
	case *syntax.DoOrg:
		s.constructor(n.Ctor, n.Class.Text)
	case *syntax.Loop:
		s.walk(n.Range)
		s.block(n.Body, s.iterator(n.Var, n.Range))
	case *syntax.Every:
		s.walk(n.Event)
		s.block(n.Body, s.receivers(n))
	case *syntax.Traverse:
		s.walk(n.Root)
		s.block(n.Body, append(s.iterator(n.Var, n.Root), s.variables(n.Params)...))
	case *syntax.Pre: // its names are the program's
		for _, stmt := range n.Body.Stmts {
			s.walk(stmt)
		}
	default:
		return !s.declare(n)
	}
	return false
}

// declare enters n and walks its body, if it is a declaration other than a variable's.
func (s *Scope) declare(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.EventDecl:
		s.add(s.event(n), n.Dir)
	case *syntax.FuncDecl:
		s.add(s.function(n), n.Dir)
		s.block(n.Body, s.parameters(n.Params))
	case *syntax.RequestDecl:
		s.add(entry(n.Name, "request", s.signature(n.Params, n.Result), ""), n.Dir)
		s.block(n.Body, s.parameters(n.Params))
	case *syntax.NativeDecl:
		s.globals = append(s.globals, entry(n.Name, "native", n.Annotation, ""))
	case *syntax.NativeBlock:
		s.c = append(s.c, n)
	case *syntax.ClassDecl:
		s.class(n)
	case *syntax.DataDecl:
		s.data(n)
	default:
		return false
	}
	return true
}

func (s *Scope) add(e Entry, dir syntax.Direction) {
	if dir == syntax.Internal {
		s.locals = append(s.locals, e)
	} else {
		s.globals = append(s.globals, e)
	}
}

// block walks b with some names declared first. They stay only if the cursor is inside.
func (s *Scope) block(b *syntax.Block, declared []Entry) {
	if b == nil || s.arrived {
		return
	}
	outside := len(s.locals)
	s.locals = append(s.locals, declared...)
	for _, stmt := range b.Stmts {
		s.walk(stmt)
	}
	if s.passes(b.Close) {
		s.locals = s.locals[:outside]
	}
}

func (s *Scope) constructor(b *syntax.Block, class string) {
	if b == nil || s.arrived {
		return
	}
	this, outer := s.this, s.outer
	s.this, s.outer = class, this
	s.block(b, nil)
	if !s.arrived {
		s.this, s.outer = this, outer
	}
}

func (s *Scope) declareType(e Entry) {
	e.typeName = e.Name
	s.globals = append(s.globals, e)
	if e.Name != "" {
		s.types[e.Name] = &e
	}
}

func (s *Scope) class(d *syntax.ClassDecl) {
	class := entry(d.Name, "class", "", "")
	if d.Body == nil {
		class.Kind = "interface"
	}
	for _, member := range d.Members {
		switch m := member.(type) {
		case *syntax.VarDecl:
			class.members = append(class.members, s.variable(m))
		case *syntax.EventDecl:
			class.members = append(class.members, s.event(m))
		case *syntax.FuncDecl:
			class.members = append(class.members, s.function(m))
		case *syntax.Implements:
			class.members = distinct(append(class.members, s.membersOf(Entry{typeName: m.Name.Text})...))
		}
	}
	s.declareType(class)
	this, visible := s.this, s.visible
	s.this, s.visible = class.Name, len(s.locals)
	s.block(d.Body, class.members)
	if !s.arrived {
		s.this, s.visible = this, visible
	}
}

func (s *Scope) data(d *syntax.DataDecl) {
	data := entry(d.Name, "data", "", "")
	data.members = s.variables(d.Fields)
	for _, t := range d.Tags {
		tag := entry(t.Name, "tag", data.Name, "")
		tag.members = s.variables(t.Fields)
		data.members = append(data.members, tag)
		if s.dialect.Has(dialect.BareTags) { // where a constructor needs no type name
			s.globals = append(s.globals, tag)
		}
	}
	s.declareType(data)
}
