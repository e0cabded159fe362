package syntax

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// An opening is a construct whose `end` has not come yet.
type opening struct {
	keyword *token
	indent  int32
	divider string // "with" or "else" when the construct takes one
}

// Program = Block
func (p *parser) program() *Block {
	p.indent = p.tok.pos.Col
	body := p.block()
	for p.tok.kind != tEOF {
		p.skipStray(body)
	}
	return body
}

// Block = { Statement }
//
// Dialect 0.1 needs at least one statement.
func (p *parser) block() *Block {
	b := &Block{StmtAt: stmtAt(p.tok.pos)}
	if !p.has(dialect.EmptyBlocks) && p.atBlockEnd() {
		p.complain(p.peek(-1).span(), "dialect 0.1 has no empty blocks", "write `nothing;` in it")
	}
	p.statements(b)
	return b
}

func (p *parser) atBlockEnd() bool {
	return p.tok.kind == tEOF || p.tok.kind == tKeyword && (p.atAny("end", "with", "else", "elseif") || p.atFinalizerPart())
}

func (p *parser) statements(b *Block) {
	depth := p.depth
	p.enter()
	var final Stmt  // a statement that only definitions may follow
	var last *token // its last token
	for !p.atBlockEnd() {
		if p.accept(";") {
			continue
		}
		if final != nil && p.tok.kind != tNativeOpen && !p.at("function") && !p.at("code") {
			p.unreachable(final, last)
			final = nil
		}
		start := p.index
		p.lost = false
		stmts := endedAll(p, p.statement())
		b.Stmts = append(b.Stmts, stmts...)
		if len(stmts) == 1 && p.neverContinues(stmts[0]) && !p.lost {
			final, last = stmts[0], p.peek(-1)
		}
		if slices.ContainsFunc(stmts, nestsTheRest) {
			p.enter()
		}
		p.terminator(stmts)
		p.resynchronize(start)
	}
	b.Close, b.Stop = p.tok.pos, p.tok.pos
	p.depth = depth
}

func nestsTheRest(s Stmt) bool {
	_, ok := s.(*SpawnBlock)
	return ok
}

func (p *parser) neverContinues(s Stmt) bool {
	switch s := s.(type) {
	case *Escape, *Break, *Continue:
		return true
	case *Await:
		return s.Event == nil
	case *Par:
		return s.Kind == ParNever
	}
	return false
}

func (p *parser) unreachable(s Stmt, last *token) {
	hint := "remove what follows, or move it before"
	if _, ok := s.(*Par); ok {
		hint = "a plain `par` never rejoins; `par/and` rejoins when all its trails end, and `par/or` when one does"
	}
	p.report(diag.Diagnostic{
		Pos: last.pos, End: last.end, Rule: "unreachable", Message: "this statement never goes on to the next, so it must be the last of its block",
		Notes: []diag.Note{{Pos: p.tok.pos, Message: "this could never run"}}, Hint: hint,
	})
}

// terminator takes the `;` of a statement. After a block, C or Lua it is optional, except that
// dialect 0.10 and the `set` of 0.1 want it when the block is assigned.
func (p *parser) terminator(stmts []Stmt) {
	if p.lost || p.accept(";") {
		return
	}
	previous := p.peek(-1)
	closed := previous.is("end") || previous.kind >= tCode
	if !closed || len(stmts) > 0 && p.wantsSemicolon(stmts[len(stmts)-1]) {
		p.expected("`;`")
		// A `;` forgotten at the end of a line is no reason to skip the next.
		p.lost = sameLine(previous, p.tok) || p.tok.kind == tBad
	}
}

func (p *parser) wantsSemicolon(s Stmt) bool {
	assign, ok := s.(*Assign)
	if decl, isDecl := s.(*VarDecl); isDecl {
		assign, ok = decl.Init, decl.Init != nil
	}
	return ok && (p.has(dialect.AssignedSemicolon) || assign == p.lastSet)
}

// resynchronize skips what is left of a statement that had an error.
func (p *parser) resynchronize(start int) {
	if p.index == start {
		p.next()
	}
	for p.lost && p.tok.kind != tEOF {
		switch {
		case p.accept(";"):
			p.lost = false
		case p.atAny("do", "then", "with") && sameLine(p.peek(-1), p.tok):
			p.skipBlocks()
		case p.atBlockEnd() || p.atStatementKeyword() && !sameLine(p.peek(-1), p.tok):
			p.lost = false
		default:
			p.next()
		}
	}
}

func (p *parser) atStatementKeyword() bool {
	return p.tok.kind == tNativeOpen || p.at("pause") || p.tok.kind == tKeyword && !p.atOperand() && !p.atAny("and", "or", "in", "until", "new", "then")
}

// skipBlocks passes the blocks of a statement that was not understood, so that their `end` closes nothing else.
func (p *parser) skipBlocks() {
	for !p.at("end") && p.tok.kind != tEOF {
		if p.next().is("else") && p.acceptVariant("if") || p.peek(-1).is("elseif") {
			p.skipTo("then")
		}
		p.lost = false
		p.statements(&Block{})
	}
	p.lost = !p.accept("end")
}

// skipTo takes the keyword that opens a block, passing over the rest of a header that had an error.
func (p *parser) skipTo(keyword string) {
	if !p.at(keyword) {
		p.expected("`" + keyword + "`")
	}
	for !p.at(keyword) && p.tok.kind != tEOF && !p.at("end") && sameLine(p.peek(-1), p.tok) {
		p.next()
	}
	p.accept(keyword)
	p.lost = p.tok.kind == tEOF && p.lost
}

// skipStray reports an `end`, `with` or `else` that belongs to nothing, and goes on with b.
func (p *parser) skipStray(b *Block) {
	stray := p.next()
	p.complain(stray.span(), stray.describe()+" belongs to no open statement that takes one", "")
	if stray.is("elseif") || stray.is("else") && p.acceptVariant("if") {
		p.lost = true
		p.skipTo("then")
	}
	p.statements(b)
}

// begin notes that the construct which starts at the current token needs an `end`, and takes that token.
func (p *parser) begin(divider string) *token {
	p.open = append(p.open, opening{p.tok, p.indent, divider})
	return p.next()
}

// end takes the `end` of the innermost construct, whose last block is b.
func (p *parser) end(b *Block) {
	this := p.open[len(p.open)-1]
	p.open = p.open[:len(p.open)-1]
	awaited := func(o opening) bool { return p.at(o.divider) || o.divider == "else" && p.at("elseif") }
	for b != nil && p.atBlockEnd() && p.tok.kind != tEOF && !p.at("end") && !slices.ContainsFunc(p.open, awaited) {
		p.skipStray(b)
	}
	if p.at("end") {
		if p.outdented == nil && p.indent < this.indent && p.tok.pos.File == this.keyword.pos.File {
			p.outdented = this.keyword
		}
		p.next()
		return
	}
	d := diag.Diagnostic{Pos: this.keyword.pos, End: this.keyword.end, Message: "this " + this.keyword.describe() + " has no `end`"}
	if p.tok.kind != tEOF {
		d.Notes = []diag.Note{{Pos: p.tok.pos, Message: "it is still open at this " + p.tok.describe()}}
	}
	if p.outdented != nil {
		d.Notes = append(d.Notes, diag.Note{Pos: p.outdented.pos, Message: "by the indentation, it is this " + p.outdented.describe() + " that lacks one"})
	}
	p.report(d)
	p.lost = true
}

// body parses `keyword Block end` for a construct that has begun.
func (p *parser) body(keyword string) *Block {
	p.skipTo(keyword)
	b := p.block()
	p.end(b)
	return b
}

// Constructor = [ "with" Block "end" ]
func (p *parser) constructor() *Block {
	if !p.at("with") || p.lost {
		return nil
	}
	p.begin("")
	b := p.block()
	p.end(b)
	return b
}
