package expression

import (
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// A speller rewrites tokens, one for one, as the words of a dialect.
type speller struct {
	grammar dialect.Dialect
	isType  func(word string) bool // nil in a language that has neither casts nor sizeof
	tokens  []token
	words   []syntax.Word
}

func (s *speller) ahead(n int) token {
	if i := len(s.words) + n; i < len(s.tokens) {
		return s.tokens[i]
	}
	return token{}
}

func (s *speller) sign(text string) { s.words = append(s.words, syntax.Word{Text: text}) }

// either spells a sign one way if the grammar has a feature, and another if not.
func (s *speller) either(f dialect.Feature, with, without string) {
	if s.grammar.Has(f) {
		s.sign(with)
	} else {
		s.sign(without)
	}
}

func (s *speller) operand() {
	s.words = append(s.words, syntax.Word{Text: s.ahead(0).text, Operand: true})
}

func (s *speller) respell() []syntax.Word {
	for complete := false; len(s.words) < len(s.tokens); {
		if complete {
			complete = s.afterOperand()
		} else {
			complete = s.beforeOperand()
		}
	}
	return s.words
}

// beforeOperand spells what comes where an operand is due, and reports whether that was one.
func (s *speller) beforeOperand() bool {
	switch t := s.ahead(0); {
	case t.text == "not" || t.text == "!":
		s.either(dialect.WordOperators, "not", "!")
	case t.text == "&" || t.text == "&&":
		s.either(dialect.StarPointers, "&", "&&")
	case t.text == "and" || t.text == "or":
		s.afterOperand()
	case t.text == "sizeof" && s.isType != nil:
		if s.sign(t.text); s.atType(true) {
			s.bracketedType("(", ")")
			return true
		}
	case s.atType(false) && s.grammar.Has(dialect.AngleCasts):
		s.bracketedType("<", ">")
	case s.atType(false):
		s.bracketedType("(", ")")
	case t.isWord() || t.literal != nil:
		s.operand()
		return true
	default:
		s.sign(t.text)
	}
	return false
}

// afterOperand spells what follows an operand, and reports whether there is still a whole one.
func (s *speller) afterOperand() bool {
	if t := s.ahead(0); (t.text == "as" || t.text == "is") && s.grammar.Has(dialect.Modern) {
		s.sign(t.text)
		s.bareType()
		return true
	}
	switch t := s.ahead(0); t.text {
	case "and", "&&":
		s.either(dialect.WordOperators, "and", "&&")
	case "or", "||":
		s.either(dialect.WordOperators, "or", "||")
	case ".", ":", "->":
		if s.sign("."); s.ahead(0).isWord() { // a field is found through any pointer
			s.operand()
			return true
		}
	case ")", "]", "?", "!":
		s.sign(t.text)
		return true
	default:
		if t.isWord() || t.literal != nil {
			s.operand()
			return true
		}
		s.sign(t.text)
	}
	return false
}

// atType reports whether brackets with a type begin here. A name in capitals may also be a pin,
// so alone in round brackets it is a type only when measured.
func (s *speller) atType(measured bool) bool {
	open, name := s.ahead(0).text, s.ahead(1)
	switch {
	case s.isType == nil || !name.isWord() || open != "(" && open != "<":
		return false
	case open == "<" || s.isType(name.text):
		return true
	case name.text[0] >= 'a':
		return false
	}
	n := 2
	for s.ahead(n).text == "*" || s.ahead(n).text == "&&" {
		n++
	}
	after := s.ahead(n).text
	if measured {
		return after == ")" || after == "[" || after == "?"
	}
	return after == ")" && (n > 2 || name.text[0] == '_')
}

// bareType spells the type after `as` or `is`: names with dots or a slash between them, and any pointers.
func (s *speller) bareType() {
	for s.ahead(0).isWord() {
		if s.sign(s.ahead(0).text); s.ahead(0).text != "." && s.ahead(0).text != "/" {
			break
		}
		s.sign(s.ahead(0).text)
	}
	for s.ahead(0).text == "&&" && !s.ahead(1).isWord() && s.ahead(1).text != "(" {
		s.sign("&&")
	}
}

func (s *speller) bracketedType(open, closing string) {
	written := map[string]string{"(": ")", "<": ">"}[s.ahead(0).text]
	s.sign(open)
	s.sign(s.ahead(0).text)
	for s.ahead(0).text == "*" || s.ahead(0).text == "&&" {
		s.either(dialect.StarPointers, "*", "&&")
	}
	for len(s.words) < len(s.tokens) && s.ahead(0).text != written {
		if t := s.ahead(0); t.isWord() || t.literal != nil { // of a length
			s.operand()
		} else {
			s.sign(t.text)
		}
	}
	if len(s.words) < len(s.tokens) {
		s.sign(closing)
	}
}
