package themes

import (
	"strings"

	"github.com/alecthomas/chroma/v2"
)

// Many of these words are common names in older programs, so Céu 0.20 and later has a lexer of its own.
// `high` and `low` are names before 0.40, and are left so.
var modernWords = newVocabulary(map[chroma.TokenType]string{
	chroma.Keyword: `and as break call catch code continue data deterministic do dynamic else else/if end escape event if in input is
		loop lua native new not nothing or outer output pool pre sizeof then throw throws until val var vector with`,
	chroma.KeywordReserved: `async async/isr async/thread atomic await code/await emit every finalize kill lock par par/and par/or
		pause pause/if resume spawn watching`,
	chroma.KeywordType: `bool byte f32 f64 float high/low int integer none on/off r32 r64 real s8 s16 s32 s64 ssize
		u8 u16 u32 u64 uint usize void yes/no`,
	chroma.KeywordConstant: `true false on off yes no null FOREVER NEVER`,
})

// modifiers are the words that follow a `/` in a keyword, as in `code/tight/recursive`.
var modifiers = newVocabulary(map[chroma.TokenType]string{
	chroma.Keyword: `call const dynamic end hold nohold plain pos pre pure recursive static tight`,
})

func modernCeuToken(s *scanner) chroma.TokenType {
	if s.embedded == inC || s.embedded == inLua || s.open != nothingOpen {
		return ceuToken(s)
	}
	switch c := s.peek(0); {
	case isWordByte(c) && !isDigit(c):
		return modernWord(s)
	case c == '/' && takesModifier(s.text[:s.pos]) && takeModifiers(s):
		return chroma.Keyword
	}
	return ceuToken(s)
}

// takesModifier reports whether a line ends as `var&`, `var&?`, `var[]` or `x as` do.
func takesModifier(before string) bool {
	before = strings.TrimRight(before, " \t")
	return strings.HasSuffix(before, " as") || strings.HasSuffix(strings.TrimRight(before, "&?[]"), "var")
}

func takeModifiers(s *scanner) (took bool) {
	for {
		end := s.pos
		if !s.take("/") || modifiers()[s.takeWhile(isWordByte)] == 0 {
			s.pos = end
			return took
		}
		took = true
	}
}

func modernWord(s *scanner) chroma.TokenType {
	start := s.pos
	word := takePhrase(s, modernWords)
	kind, isKeyword := modernWords()[word]
	if isKeyword {
		takeModifiers(s)
	}
	switch {
	case word == "native":
		s.embedded = beforeC
	case word == "do" && s.embedded == beforeC:
		s.embedded = inC
	default:
		s.embedded = notEmbedded
	}
	if isKeyword {
		return kind
	}
	return ceuName(s, start)
}
