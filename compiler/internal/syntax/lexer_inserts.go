package syntax

// The `@` expressions that the modern dialects put into C and Lua.

import (
	"regexp"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// maxInsertNesting bounds C inside an insert inside C, each level of which is read again.
const maxInsertNesting = 8

// braces yields the C between braces in pieces, with the tokens of each `@` expression between them.
func (l *lexer) braces(text string) {
	n, closed := cpp.BracedLength(text)
	switch {
	case !closed:
		l.add(tBad, "this `{` has no `}`", n)
		return
	case !l.dialect.Has(dialect.Modern):
		l.add(tRaw, undouble(text[1:n-1]), n)
		return
	case l.inserts == maxInsertNesting:
		l.add(tBad, "C and `@` are nested too deeply here", n)
		return
	}
	whole, end := l.code, l.at+n-1
	l.code = whole[:end]
	l.inserts++
	for skip := 1; ; skip = 0 {
		rest := l.code[l.at+skip:]
		n := l.nextInsert(rest, cpp.CEscape)
		if n == len(rest) || len(l.tokens) > maxTokens {
			l.add(tRaw, l.unescaped(undouble(rest)), skip+len(rest)+1)
			break
		}
		l.add(tRawCut, l.unescaped(undouble(rest[:n])), skip+n+1)
		l.cArgument()
	}
	l.inserts--
	l.code = whole
}

// nextInsert is the offset of the first `@` that find sees in text and that is not doubled, or the length of text.
func (l *lexer) nextInsert(text string, find func(string) int) int {
	at := find(text)
	for l.dialect.Has(dialect.Modern) && strings.HasPrefix(text[at:], "@@") {
		at += 2 + find(text[at+2:])
	}
	return at
}

func (l *lexer) unescaped(text string) string {
	if !l.dialect.Has(dialect.Modern) {
		return text
	}
	return strings.ReplaceAll(text, "@@", "@")
}

// parenthesizedInsert reads the whole of `@(...)`, if that is what comes.
func (l *lexer) parenthesizedInsert() bool {
	return l.dialect.Has(dialect.Modern) && strings.HasPrefix(l.code[l.at:], "(") && l.luaGroup()
}

// atForeignGroup reports whether brackets start here, inside C, that hold what Céu cannot: `@x.f(@y)` inserts `x.f` and `y`.
func (l *lexer) atForeignGroup() bool {
	rest := l.code[l.at:]
	if l.inserts == 0 || !strings.HasPrefix(rest, "(") && !strings.HasPrefix(rest, "[") {
		return false
	}
	for at, depth := 0, 0; at < len(rest); at++ {
		switch c := rest[at]; {
		case c == '@' || c == '\'' || strings.HasPrefix(rest[at:], "::") || strings.HasPrefix(rest[at:], "->"):
			return true
		case c == '{':
			n, _ := cpp.BracedLength(rest[at:])
			at += n - 1
		case c == '"':
			n, _ := cpp.QuotedLength(rest[at:])
			at += n - 1
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			if depth--; depth == 0 {
				return false
			}
		}
	}
	return false
}

var castAhead = regexp.MustCompile(`^[ \t]+as[ \t]+[\w.]+(&&)*`)

// cArgument reads one operand after an `@`, with any cast. An infix operator after it is left to C, where it means the same.
func (l *lexer) cArgument() {
	if l.parenthesizedInsert() || !l.luaOperand() {
		return
	}
	for end := l.at + len(castAhead.FindString(l.code[l.at:])); l.at < end && l.skipBlanks(); {
		l.plainToken()
	}
}
