// Package assist answers an editor's questions about a place in a program, from what the checker
// recorded. It resolves nothing by itself.
package assist

import (
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// A Cursor is a place in a checked tree, which may be partial.
type Cursor struct {
	info    *types.Info
	dialect dialect.Dialect
	word    source.Pos // where the word that it touches starts

	// What the walk up to the word found.
	arrived bool
	scope   *types.Scope
	passed  map[*types.Symbol]bool // declared or used before it
	c       []*syntax.NativeBlock
	touched syntax.Node   // the name or type that starts at the word
	field   *syntax.Field // the selection whose name is there, or is missing there
}

// At finds the word that starts at pos, or the gap there.
func At(tree *syntax.Program, info *types.Info, pos source.Pos) *Cursor {
	c := &Cursor{info: info, dialect: tree.Dialect, word: pos, scope: info.Scopes[tree.Body], passed: map[*types.Symbol]bool{}}
	syntax.Children(tree.Body, c.walk)
	return c
}

// passes notes that the walk has come to pos, and reports whether that is not beyond the word.
// Only the order of the walk can place one file against another.
func (c *Cursor) passes(pos source.Pos) bool {
	c.arrived = c.arrived || pos.File == c.word.File && isBefore(c.word, pos)
	return !c.arrived
}

func isBefore(a, b source.Pos) bool { return a.Line < b.Line || a.Line == b.Line && a.Col < b.Col }

func (c *Cursor) walk(n syntax.Node) {
	if block, ok := n.(*syntax.Block); ok && block.Stop == block.Close { // not `do ... end`
		c.block(block)
		return
	}
	if !c.passes(n.Pos()) {
		return
	}
	switch n := n.(type) {
	case *syntax.Name:
		if n.Pos() == c.word {
			c.touched = n
		} else if sym := c.info.Symbol(n); sym != nil {
			c.passed[sym] = true
		}
	case *syntax.Type:
		if n.Pos() == c.word {
			c.touched = n
		}
	case *syntax.Field:
		afterDot := n.Dot.File == c.word.File && isBefore(n.Dot, c.word)
		if afterDot && !isBefore(n.Name.Pos(), c.word) {
			c.field = n
		}
	case *syntax.Block:
		c.block(n)
		return
	case *syntax.NativeBlock:
		c.c = append(c.c, n)
	case *syntax.ClassDecl:
		end := n.End()
		end.Col -= int32(len("end"))
		c.within(n, end, func() { syntax.Children(n, c.walk) })
		return
	}
	syntax.Children(n, c.walk)
}

// block takes a gap before the first statement to be inside, since a block starts only with that.
func (c *Cursor) block(b *syntax.Block) {
	if !c.arrived {
		c.within(b, b.Close, func() { syntax.Children(b, c.walk) })
	}
}

// within keeps the scope of s only if the word comes before its end.
func (c *Cursor) within(s syntax.Stmt, end source.Pos, walk func()) {
	outer := c.scope
	if scope := c.info.Scopes[s]; scope != nil {
		c.scope = scope
	}
	walk()
	end.Col++ // a word that starts at the closing keyword is still inside
	if c.passes(end) {
		c.scope = outer
	}
}
