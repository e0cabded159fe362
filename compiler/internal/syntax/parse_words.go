package syntax

import (
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/source"
)

// A Word is a token of an expression that is typed outside a program, where more things are operands.
type Word struct {
	Text    string
	Operand bool // it is parsed as a Name, however it is spelt
}

// IsTypeWord reports whether a word names one of the language's own types in d.
func IsTypeWord(word string, d dialect.Dialect) bool { return reservedIn(d)[word] == tType }

// ParseWords parses the expression that some words begin with, and says how many it took.
// The columns of its nodes and errors count words, from 0.
func ParseWords(words []Word, d dialect.Dialect) (x Expr, taken int, errors diag.List) {
	file, l := new(source.File), &lexer{dialect: d}
	at := func(i int) source.Pos { return source.Pos{File: file, Line: 1, Col: int32(i)} }
	p := &parser{dialect: d}
	for i, word := range words {
		t := token{text: word.Text, pos: at(i), end: at(i + 1), kind: tSymbol}
		if word.Operand {
			t.kind = tLower
		} else if cpp.IsWordByte(word.Text[0]) {
			t.kind = l.wordKind(word.Text)
		}
		p.tokens = append(p.tokens, t)
	}
	p.tokens = append(p.tokens, token{pos: at(len(words)), end: at(len(words))})
	p.tok = &p.tokens[0]
	x = p.expr()
	return x, p.index, p.errors
}
