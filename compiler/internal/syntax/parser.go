package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/source"
)

const (
	// maxNesting bounds the depth of the tree, so that later passes may recurse over it.
	// Blocks, brackets, each `else/if` and each operator of a chain count as a level.
	maxNesting = 1000

	maxErrors  = 20
	maxReports = 100 // with those left out because their line already has one
)

// Parse preprocesses and parses one file with no options. The Program is never nil.
func Parse(file *source.File, d dialect.Dialect) (*Program, diag.List) {
	text, diags := cpp.Run(file, cpp.Options{CBlocks: !d.Has(dialect.NativeKeyword)})
	result := Read(text, d)
	if diags.HasErrors() {
		return result.Program, diags
	}
	return result.Program, append(diags, result.Errors...)
}

// A Result is a tree, partial when there are errors.
type Result struct {
	Program *Program
	Errors  diag.List
	Reached int // how many tokens came before the first error

	OverLimit bool // it is too large or too deep to be read, in any dialect

	// BareMacro is the first name in capitals that stands where a value is wanted, or nil.
	BareMacro *At
}

// parseText parses a preprocessed program.
func parseText(text *cpp.Text, d dialect.Dialect) Result {
	p := &parser{dialect: d, tokens: tokenize(text, d), questions: map[string]bool{}}
	p.tok = &p.tokens[0]
	if len(p.tokens) > maxTokens+1 {
		p.abandon(p.tokens[maxTokens].pos, fmt.Sprintf("the program is longer than the limit of %d tokens", maxTokens), "")
	}
	body := p.program()
	return Result{&Program{Dialect: d, Body: body}, p.errors, p.reached, p.overLimit, p.bareMacro}
}

// The parser descends recursively. After an error it is lost: it says nothing more, and the rules
// under way return what they have, until a statement or the keyword that opens a block is found.
type parser struct {
	dialect dialect.Dialect
	tokens  []token
	index   int
	tok     *token // tokens[index]

	errors    diag.List
	reports   int
	reached   int
	lost      bool
	abandoned bool
	overLimit bool
	bareMacro *At

	depth   int // of the node being parsed
	deepest int // of the nodes in the current chain of operators

	open      []opening // the constructs that wait for their `end`
	outdented *token    // the first opener whose `end` was indented less than itself
	indent    int32     // the column of the first token on the current line
	ranging   bool      // directly inside the brackets of a numeric range
	optional  int       // above zero in the right operand of && and ||
	lastSet   *Assign   // the latest `x = set ...` of dialect 0.1

	finalized     *Call // the latest with a finalizer
	finalizedUpTo int   // the index of the token after that

	respelling respelling // the latest that a hint proposed

	questions map[string]bool // the names declared with a `?`
}

func (p *parser) has(f dialect.Feature) bool { return p.dialect.Has(f) }

func (p *parser) next() *token {
	t := p.tok
	if t.kind != tEOF {
		p.index++
		p.tok = &p.tokens[p.index]
		if !sameLine(t, p.tok) {
			p.indent = p.tok.pos.Col
		}
	}
	return t
}

// peek returns the token n places ahead, or behind when n is negative.
func (p *parser) peek(n int) *token { return &p.tokens[min(max(p.index+n, 0), len(p.tokens)-1)] }

func (p *parser) at(text string) bool { return p.tok.is(text) }

func (p *parser) atAny(texts ...string) bool { return slices.ContainsFunc(texts, p.tok.is) }

func (p *parser) accept(text string) bool {
	if !p.at(text) {
		return false
	}
	p.next()
	return true
}

// acceptVariant takes the `/or` of `par/or`, and the like.
func (p *parser) acceptVariant(word string) bool {
	if !p.at("/") || !p.peek(1).is(word) {
		return false
	}
	p.next()
	p.next()
	return true
}

func (p *parser) expect(text string) bool {
	if p.accept(text) {
		return true
	}
	p.expected("`" + text + "`")
	return false
}

func sameLine(a, b *token) bool { return a.pos.Line == b.pos.Line && a.pos.File == b.pos.File }

// report records an error that leaves the parser on course.
func (p *parser) report(d diag.Diagnostic) {
	if p.lost || p.abandoned {
		return
	}
	if len(p.errors) == 0 {
		p.reached = p.index
	}
	if d.Rule == "" {
		d.Rule = "syntax"
	}
	if last := len(p.errors) - 1; last < 0 || p.errors[last].Pos.Line != d.Pos.Line || p.errors[last].Pos.File != d.Pos.File {
		p.errors = append(p.errors, d)
	}
	if p.reports++; len(p.errors) >= maxErrors || p.reports >= maxReports {
		p.stop()
	}
}

func (p *parser) complain(at Node, message, hint string) {
	d := diag.Diagnostic{Pos: at.Pos(), End: at.End(), Message: message, Hint: hint}
	if hint == p.respelling.hint() {
		d.Fix = diag.Replace(p.respelling.word.pos, p.respelling.word.text, p.respelling.as)
	}
	p.report(d)
}

// fail records an error after which the parser is lost.
func (p *parser) fail(at Node, message, hint string) {
	if p.tok.kind == tBad {
		at, message, hint = p.tok.span(), p.tok.text, ""
	}
	p.complain(at, message, hint)
	p.lost = true
}

// expected fails at the current token. What is missing at the end of a line is reported there.
func (p *parser) expected(what string) {
	if p.lost {
		return
	}
	previous := p.peek(-1)
	if p.index == 0 || sameLine(previous, p.tok) && p.tok.kind != tEOF {
		p.fail(p.tok.span(), "expected "+what+", found "+p.tok.describe(), p.hint(what))
		return
	}
	pos := previous.end
	if previous.kind >= tCode {
		pos = previous.pos
	}
	p.fail(Point(pos), "expected "+what+" after "+previous.describe(), p.hint(what))
}

func (p *parser) abandon(pos source.Pos, message, hint string) {
	if !p.abandoned {
		p.overLimit = true
		p.errors = append(p.errors, diag.Diagnostic{Pos: pos, Rule: "limit", Message: message, Hint: hint})
		p.stop()
	}
}

func (p *parser) stop() {
	p.abandoned, p.index = true, len(p.tokens)-1
	p.tok = &p.tokens[p.index]
}

// enter goes one level down. At the limit it skips to the end of the file, which ends every recursion.
func (p *parser) enter() {
	p.depth++
	p.reach(p.depth)
}

func (p *parser) leave() { p.depth-- }

func (p *parser) reach(depth int) {
	p.deepest = max(p.deepest, depth)
	if depth > maxNesting {
		p.abandon(p.tok.pos, fmt.Sprintf("this nests deeper than the limit of %d levels", maxNesting),
			"each block, bracket, `else/if`, `spawn do` and operator in a row is a level; split it into several statements")
	}
}

// list parses items between commas.
func list[T any](p *parser, item func() T) []T {
	items := []T{item()}
	for !p.lost && p.accept(",") {
		items = append(items, item())
	}
	return items
}

// enclosed parses a list, which may be empty, between brackets.
func enclosed[T any](p *parser, open, closing string, item func() T) []T {
	if !p.expect(open) || p.accept(closing) {
		return nil
	}
	items := list(p, item)
	p.expect(closing)
	return items
}

// scanGroup looks through the bracket n tokens ahead. It returns how far ahead the token after
// its match is, and whether it holds a list.
func (p *parser) scanGroup(n int) (after int, hasComma bool) {
	for depth := 0; ; n++ {
		switch t := p.peek(n); {
		case t.is("(") || t.is("["):
			depth++
		case t.is(")") || t.is("]"):
			if depth--; depth <= 0 {
				return n + 1, hasComma
			}
		case t.is(","):
			hasComma = hasComma || depth == 1
		case t.kind == tEOF || t.is(";") || t.is("do") || t.is("end"):
			return n, hasComma
		}
	}
}

// atTuple reports whether parentheses with a comma start here.
func (p *parser) atTuple() bool {
	if !p.at("(") {
		return false
	}
	_, hasComma := p.scanGroup(0)
	return hasComma
}

// name parses a name of the given kind. After an error its Text is empty.
func (p *parser) name(kind tokenKind, what string) *Name {
	if p.tok.kind != kind {
		p.expected(what)
		return &Name{ExprAt: exprAt(p.tok.pos)}
	}
	return p.takeName()
}

const (
	wantVariable = "a name that starts with a lower-case letter"
	wantClass    = "a name that starts with a capital"
	wantCapitals = "a name in capitals"
	wantNative   = "a C name, which starts with an underscore"
	wantValue    = "an expression"
	wantType     = "a type"
)

func (p *parser) className() *Name { return p.name(tUpper, wantClass) }

// capitalsName parses the name of an external event or a tag. Only dialect 0.1 lets it have small letters.
func (p *parser) capitalsName() *Name {
	name := p.name(tUpper, wantCapitals)
	if upper := strings.ToUpper(name.Text); !p.has(dialect.MixedCaseEvents) && upper != name.Text {
		p.complain(name, "`"+name.Text+"` must be all in capitals, as external events and tags are", "write `"+upper+"`")
	}
	return name
}

func exprAt(pos source.Pos) ExprAt { return ExprAt{At{pos, pos}} }
func stmtAt(pos source.Pos) StmtAt { return StmtAt{At{pos, pos}} }

// ended closes the span of n after the last token taken. One that took none keeps no length.
func ended[N Node](p *parser, n N) N {
	if at := n.span(); p.index > 0 && (at.Start != p.tok.pos || p.peek(-1).pos == p.tok.pos) {
		at.Stop = p.peek(-1).end
	}
	return n
}

// endedAll is ended for the nodes of one statement, of which those that list names have ended already.
func endedAll(p *parser, stmts []Stmt) []Stmt {
	if len(stmts) > 0 {
		ended(p, stmts[len(stmts)-1])
	}
	return stmts
}

// listed parses the declarations of a statement that lists several names.
func listed(p *parser, decl func() Stmt) []Stmt {
	return list(p, func() Stmt { return ended(p, decl()) })
}
