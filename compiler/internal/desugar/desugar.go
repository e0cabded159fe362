// Package desugar rewrites a checked tree to the core, and leaves the tree as it was.
//
// Each shorthand is explained where it is rewritten. An expression that needs no change is shared
// with the tree; one that does is copied, and the copy is described in the same types.Info.
// It takes programs with errors too, so that the rules can still judge the rest.
package desugar

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type desugarer struct {
	info    *types.Info
	program *core.Program

	// made has what each target of a jump or a Recurse has become. The program's key is nil.
	made    map[syntax.Stmt]core.Stmt
	escaped map[syntax.Stmt]bool // the targets of jumps

	before   []core.Stmt // what the expressions of the current statement need to run first
	apart    syntax.Stmt // the innermost thread, handler or `atomic`
	counting bool        // the counter of requests has been declared
}

// Program rewrites tree, which info describes.
func Program(tree *syntax.Program, info *types.Info) *core.Program {
	d := &desugarer{info: info, made: map[syntax.Stmt]core.Stmt{}, escaped: map[syntax.Stmt]bool{}, program: &core.Program{
		Dialect: tree.Dialect, Info: info,
		Classes: map[*types.Class]*core.Class{}, Funcs: map[*types.Symbol]*core.Func{},
	}}
	main := &core.Block{Origin: origin(tree.Body, "do"), Close: tree.Body.Close}
	d.made[nil], d.program.Body = main, main
	stmts, _ := syntax.MainStatements(tree)
	for _, target := range info.Targets {
		d.escaped[target] = true
	}
	d.fill(main, stmts)
	if tree.Dialect.Has(dialect.Modern) {
		atEnd(main, missingEscape(syntax.Point(main.Close), "the program"))
	}
	return d.program
}

func origin(n syntax.Node, keyword string) core.Origin {
	return core.Origin{At: syntax.SpanOf(n), Keyword: keyword}
}

// inner is the origin of a piece of n that the debugger does not stop at.
func inner(n syntax.Node, keyword string) core.Origin {
	return core.Origin{At: syntax.SpanOf(n), Keyword: keyword, Inner: true}
}

// block rewrites an optional block.
func (d *desugarer) block(b *syntax.Block) *core.Block {
	if b == nil {
		return nil
	}
	made := &core.Block{Origin: origin(b, "do"), Close: b.Close}
	d.fill(made, b.Stmts)
	return made
}

// fill appends stmts to b. One that leaves a trail running beside the rest of the block takes that rest into a branch.
func (d *desugarer) fill(b *core.Block, stmts []syntax.Stmt) {
	outer := d.before
	for i, s := range stmts {
		d.before = nil
		made, beside := d.statement(s)
		b.Stmts = append(b.Stmts, d.before...)
		if made != nil {
			b.Stmts = append(b.Stmts, made)
		}
		if beside != nil {
			rest := &core.Block{Origin: inner(syntax.Point(b.Close), "do"), Close: b.Close, Rest: true}
			if i+1 < len(stmts) {
				rest.Start = stmts[i+1].Pos()
			}
			b.Stmts = append(b.Stmts, beside(rest))
			b = rest
		}
	}
	d.before = outer
}

// first makes s run before the current statement.
func (d *desugarer) first(s core.Stmt) { d.before = append(d.before, s) }

// statement returns nil for what leaves nothing in the core. With beside, the rest of the block goes where that puts it.
func (d *desugarer) statement(s syntax.Stmt) (made core.Stmt, beside func(rest *core.Block) core.Stmt) {
	switch s := s.(type) {
	case *syntax.RequestDecl:
		return d.requestDecl(s)
	case *syntax.SpawnBlock:
		return nil, d.spawnBlock(s)
	case *syntax.Finalize:
		return d.stmt(s, nil), d.onShifts(s)
	}
	return d.stmt(s, nil), nil
}
