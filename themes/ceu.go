package themes

import (
	"strings"

	"github.com/alecthomas/chroma/v2"
)

var ceuWords = newVocabulary(map[chroma.TokenType]string{
	chroma.Keyword: `and break call call/rec class constant continue data deterministic do else else/if end escape
		event function global if in input input/output interface interrupt isr loop native native/pre new nohold not
		nothing or outer output output/input pool pre pure return set sizeof tag then this until var with`,
	chroma.KeywordReserved: `async async/isr async/thread atomic await emit every finalize kill par par/and par/or
		pause/if request spawn sync traverse watching`,
	chroma.KeywordType:     `bool byte char f32 f64 float int s8 s16 s32 s64 u8 u16 u32 u64 uint void word`,
	chroma.KeywordConstant: `true false null FOREVER Forever`,
})

func ceuToken(s *scanner) chroma.TokenType {
	switch s.embedded {
	case inC:
		return nativeToken(s)
	case inLua:
		return embeddedLuaToken(s)
	}
	if kind, ok := cCommentOrDirective(s); ok {
		return kind
	}
	switch c := s.peek(0); {
	case isDigit(c):
		if isTime(s.number()) {
			return chroma.LiteralDate
		}
		return chroma.LiteralNumber
	case isWordByte(c):
		return ceuWord(s)
	case c == '@' && isLower(s.peek(1)):
		s.pos++
		s.takeWhile(isWordByte)
		return chroma.KeywordPseudo
	case s.take("[["):
		s.embedded = inLua
		return chroma.Keyword
	case c == ';':
		s.embedded = notEmbedded
	}
	return s.common(ceuWords)
}

// takePhrase takes a word, or two with a `/` between them if that is a keyword.
func takePhrase(s *scanner, words vocabulary) string {
	start := s.pos
	s.takeWhile(isWordByte)
	if end := s.pos; s.take("/") {
		s.takeWhile(isWordByte)
		if _, ok := words()[s.text[start:s.pos]]; !ok {
			s.pos = end
		}
	}
	return s.text[start:s.pos]
}

func ceuWord(s *scanner) chroma.TokenType {
	start := s.pos
	word := takePhrase(s, ceuWords)
	switch {
	case word == "native", word == "native/pre":
		s.embedded = beforeC
	case word == "C" && strings.TrimSpace(s.text[:start]) == "" && startsWithWord(s.rest(), "do"):
		s.embedded = beforeC // the 0.1 spelling
		return chroma.Keyword
	case word == "do" && s.embedded == beforeC:
		s.embedded = inC
	case word != "pre":
		s.embedded = notEmbedded
	}
	if kind, ok := ceuWords()[word]; ok {
		return kind
	}
	return ceuName(s, start)
}

// ceuName tells the kind of the name that has just been taken.
func ceuName(s *scanner, start int) chroma.TokenType {
	switch word := s.text[start:s.pos]; {
	case start > 0 && s.text[start-1] == ')' && isTime("1"+word):
		return chroma.LiteralDate
	case word[0] == '_':
		return chroma.NameBuiltin
	case !isUpper(word[0]):
		return chroma.Name
	case len(word) > 1 && !strings.ContainsFunc(word, func(r rune) bool { return isLower(byte(r)) }):
		return chroma.NameConstant
	}
	return chroma.NameClass
}

func startsWithWord(text, word string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(text, " \t"), word)
	return ok && (rest == "" || !isWordByte(rest[0]))
}

// isTime reports whether a literal is numbers with units, such as 1s500ms.
func isTime(literal string) bool {
	s := scanner{text: literal}
	for s.pos < len(literal) {
		if s.takeWhile(func(c byte) bool { return isDigit(c) || c == '.' }) == "" {
			return false
		}
		switch s.takeWhile(isLower) {
		case "h", "min", "s", "ms", "us", "ns":
		default:
			return false
		}
	}
	return true
}

// nativeToken lexes the C of a native block, which an `end` that stands alone closes.
func nativeToken(s *scanner) chroma.TokenType {
	if s.open == nothingOpen && s.peek(0) == 'e' && startsWithWord(s.rest(), "end") {
		before := strings.TrimRight(s.text[:s.pos], " \t")
		after := strings.TrimLeft(s.text[s.pos+len("end"):], " \t")
		begins := before == "" || strings.HasSuffix(before, "do") || strings.ContainsAny(before[len(before)-1:], ";}/")
		if begins && (after == "" || after[0] == ';' || after[0] == '/' || isWordByte(after[0])) {
			s.take("end")
			s.embedded = notEmbedded
			return chroma.Keyword
		}
	}
	return cToken(s)
}

func embeddedLuaToken(s *scanner) chroma.TokenType {
	if s.open == nothingOpen && s.peek(2) != ']' && s.take("]]") {
		s.embedded = notEmbedded
		return chroma.Keyword
	}
	return luaToken(s)
}
