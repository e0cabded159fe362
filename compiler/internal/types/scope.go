package types

import "github.com/ceutui/ceutui/compiler/internal/syntax"

// A Scope holds the names that a block declares. A class sees no scope from outside, so its chain ends at its members.
type Scope struct {
	Outer   *Scope
	Symbols []*Symbol // in order of declaration

	// Fence, in the modern dialects, is the code or block that hides the variables, pools and internal events outside.
	Fence syntax.Stmt

	byName map[string]*Symbol
}

// Add declares sym, which hides an earlier one of its name.
func (s *Scope) Add(sym *Symbol) { s.AddAs(sym.Name, sym) }

// AddAs is Add for a symbol that goes by another name here.
func (s *Scope) AddAs(name string, sym *Symbol) {
	if s.byName == nil {
		s.byName = map[string]*Symbol{}
	}
	s.byName[name] = sym
	s.Symbols = append(s.Symbols, sym)
}

// Own is the symbol that s itself has under name, or nil.
func (s *Scope) Own(name string) *Symbol { return s.byName[name] }
