package syntax

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// Names that are not plain words: keywords that older programs use for variables, and the names
// with `?` of release 0.8. Both are known by their declaration, which comes before any use.

// laterKeywords were ordinary names in release 0.8.
var laterKeywords = []string{"kill", "traverse"}

// variableName parses the name in a declaration.
func (p *parser) variableName() *Name {
	if p.has(dialect.LooseNames) && !p.lost {
		if p.tok.kind == tKeyword && slices.Contains(laterKeywords, p.tok.text) {
			p.release(p.tok.text)
		}
		if parts := p.nameParts(); len(parts) > 1 {
			p.questions[parts[len(parts)-1]] = true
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

// maxNameParts bounds the tokens that one name is joined from.
const maxNameParts = 32

// nameParts lists what the name here could be: its word, then that with each token attached to it.
func (p *parser) nameParts() []string {
	parts := []string{p.tok.text}
	for n := 1; p.tok.kind == tLower && n < maxNameParts; n++ {
		previous, t := p.peek(n-1), p.peek(n)
		attached := int(t.offset) == int(previous.offset)+len(previous.text)
		goesOn := t.is("?") || previous.is("?") && (t.isWord() || t.kind == tNumber)
		if !attached || !goesOn || n > 1 && !p.has(dialect.QuestionsAnywhere) {
			break
		}
		parts = append(parts, parts[n-1]+t.text)
	}
	return parts
}

// takeName takes the longest name that has been declared, or else a word.
func (p *parser) takeName() *Name {
	name, length := &Name{ExprAt: exprAt(p.tok.pos), Text: p.tok.text}, 1
	if len(p.questions) > 0 {
		for i, text := range p.nameParts() {
			if p.questions[text] {
				name.Text, length = text, i+1
			}
		}
	}
	for range length {
		name.Stop = p.next().end
	}
	return name
}

// synonyms has the types that the modern dialects spell in another way than the older ones.
var synonyms = map[string]string{
	"none": "void", "integer": "int", "real": "float", "r32": "f32", "r64": "f64", "on/off": "bool", "yes/no": "bool", "high/low": "bool",
}

// PlainTypeName is the name that the older dialects have for a written type.
func PlainTypeName(name string) string {
	if older, ok := synonyms[name]; ok {
		return older
	}
	return name
}
