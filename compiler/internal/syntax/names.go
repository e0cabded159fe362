package syntax

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// Names that are not plain words: keywords that older programs use for variables, and the names
// ending in `?` of release 0.8. Both are known by their declaration, which comes before any use.

// laterKeywords were ordinary names in release 0.8.
var laterKeywords = []string{"kill", "traverse"}

// variableName parses the name in a declaration.
func (p *parser) variableName() *Name {
	if p.has(dialect.LooseNames) && !p.lost {
		if p.tok.kind == tKeyword && slices.Contains(laterKeywords, p.tok.text) {
			p.release(p.tok.text)
		}
		if p.atQuestion() {
			p.questions[p.tok.text] = true
		}
	}
	return p.name(tLower, wantVariable)
}

// release makes a keyword an ordinary name in the rest of the program.
func (p *parser) release(keyword string) {
	for i := p.index; i < len(p.tokens); i++ {
		if t := &p.tokens[i]; t.is(keyword) {
			t.kind = tLower
		}
	}
}

// atQuestion reports whether a name with a `?` attached starts here.
func (p *parser) atQuestion() bool {
	mark := p.peek(1)
	return p.tok.kind == tLower && mark.is("?") && int(mark.offset) == int(p.tok.offset)+len(p.tok.text)
}

func (p *parser) takeName() *Name {
	asks := p.questions[p.tok.text] && p.atQuestion()
	t := p.next()
	if asks {
		return ended(p, &Name{exprAt(t.pos), t.text + p.next().text})
	}
	return &Name{ExprAt{*t.span()}, t.text}
}
