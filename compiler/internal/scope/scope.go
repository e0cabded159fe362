// Package scope says which names are visible at a place, for an editor.
//
// It works on the tree as parsed and asks nothing of the checker, because the text around a
// cursor is seldom a valid program.
package scope

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// An Entry is a declared name.
type Entry struct {
	Name   string
	Kind   string // "variable", "event", "class" and so on
	Detail string // its type, as written
	Pos    source.Pos

	typeName string // of the class or data whose members it has
	members  []Entry
	carries  []*syntax.Type // of an event
}

// A Scope is what can be named at one place.
type Scope struct {
	dialect dialect.Dialect
	cursor  source.Pos
	arrived bool

	locals  []Entry // innermost last
	visible int     // locals before this are outside the enclosing class
	globals []Entry // externals, natives, classes and data, which outlive their block
	types   map[string]*Entry
	c       []*syntax.NativeBlock

	this, outer string // the classes that those words stand for
}

// At walks the program up to the cursor.
func At(program *syntax.Program, cursor source.Pos) *Scope {
	s := &Scope{dialect: program.Dialect, cursor: cursor, types: map[string]*Entry{}}
	for _, stmt := range program.Body.Stmts {
		s.walk(stmt)
	}
	return s
}

// Names lists what is visible, innermost first, each name once.
func (s *Scope) Names() []Entry {
	names := slices.Concat(s.globals, s.locals[s.visible:])
	slices.Reverse(names)
	return distinct(names)
}

func distinct(entries []Entry) []Entry {
	seen := map[string]bool{"": true, "_": true}
	return slices.DeleteFunc(entries, func(e Entry) bool {
		repeated := seen[e.Name]
		seen[e.Name] = true
		return repeated
	})
}

// Members lists what may follow a chain of names, such as `this`, `list`, `CONS`, and a dot or colon.
func (s *Scope) Members(chain []string) []Entry {
	return distinct(slices.Clone(s.membersOf(s.resolve(chain))))
}

// Lookup finds the declaration of the last name of a chain.
func (s *Scope) Lookup(chain []string) (source.Pos, bool) {
	if len(chain) == 1 {
		if pos, ok := s.findInC(chain[0]); ok {
			return pos, true
		}
	}
	e := s.resolve(chain)
	return e.Pos, e.Pos.IsValid()
}

func (s *Scope) resolve(chain []string) Entry {
	if len(chain) == 0 {
		return Entry{}
	}
	e := s.find(chain[0])
	for _, name := range chain[1:] {
		e = last(s.membersOf(e), name)
	}
	return e
}

func (s *Scope) find(name string) Entry {
	switch name {
	case "this":
		if s.this == "" {
			return Entry{members: s.locals}
		}
		return Entry{typeName: s.this}
	case "outer":
		return Entry{typeName: s.outer}
	case "global":
		return Entry{typeName: "Global"}
	}
	if e := last(s.locals[s.visible:], name); e.Name != "" {
		return e
	}
	return last(s.globals, name)
}

func last(entries []Entry, name string) Entry {
	for _, e := range slices.Backward(entries) {
		if e.Name == name {
			return e
		}
	}
	return Entry{}
}

func (s *Scope) membersOf(e Entry) []Entry {
	if t := s.types[e.typeName]; t != nil {
		return t.members
	}
	return e.members
}

// resolveExpr finds the declaration that gives an expression its members.
func (s *Scope) resolveExpr(x syntax.Expr) Entry {
	switch x := x.(type) {
	case *syntax.Name:
		return s.find(x.Text)
	case *syntax.Context:
		return s.find([...]string{syntax.This: "this", syntax.Outer: "outer", syntax.Global: "global"}[x.Kind])
	case *syntax.Field:
		return last(s.membersOf(s.resolveExpr(x.X)), x.Name.Text)
	case *syntax.Unary:
		return s.resolveExpr(x.X)
	case *syntax.Index:
		return s.resolveExpr(x.X)
	}
	return Entry{}
}
