package syntax

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

const (
	maxTokens       = 1_000_000
	maxNumberLength = 1000
)

type lexer struct {
	dialect dialect.Dialect
	code    string // cut short while inside Lua
	at      int
	places  *cpp.Locator
	tokens  []token
	inserts int // how many `@` expressions of C are open
}

// tokenize splits preprocessed text. The last token is tEOF.
// It stops early when there are more than maxTokens.
func tokenize(text *cpp.Text, d dialect.Dialect) []token {
	l := &lexer{dialect: d, code: text.Code, places: text.Locator()}
	l.tokens = make([]token, 0, min(len(l.code)/4, maxTokens)+2)
	for l.skipBlanks() {
		rest := l.code[l.at:]
		if n := cpp.NativeOpening(rest, !d.Has(dialect.NativeKeyword)); n > 0 {
			l.nativeBlock(n)
		} else if n := cpp.LuaOpening(rest); n > 0 && d.Has(dialect.Lua) {
			l.lua(n)
		} else {
			l.plainToken()
		}
	}
	l.add(tEOF, "", 0)
	return l.tokens
}

// skipBlanks reports whether there is more to read.
func (l *lexer) skipBlanks() bool {
	for ; l.at < len(l.code) && len(l.tokens) <= maxTokens; l.at++ {
		c := l.code[l.at]
		if c != ' ' && (c < '\t' || c > '\r') && !strings.HasPrefix(l.code[l.at:], "\\\n") {
			return true
		}
	}
	return false
}

func (l *lexer) add(kind tokenKind, text string, length int) {
	pos := l.places.At(l.at)
	l.tokens = append(l.tokens, token{text, pos, l.places.After(l.at + length), int32(l.at), kind})
	l.at += length
}

func (l *lexer) take(kind tokenKind, length int) { l.add(kind, l.code[l.at:l.at+length], length) }

func (l *lexer) plainToken() {
	rest := l.code[l.at:]
	switch c := rest[0]; {
	case cpp.IsDigit(c) || c == '.' && len(rest) > 1 && cpp.IsDigit(rest[1]):
		if n := cpp.NumberLength(rest); n <= maxNumberLength {
			l.take(tNumber, n)
		} else {
			l.add(tBad, "this number is too long", n)
		}
	case cpp.IsWordByte(c):
		n := cpp.WordLength(rest)
		l.take(l.wordKind(rest[:n]), n)
	case c == '"' || c == '\'':
		l.quoted(rest)
	case c == '{':
		l.braces(rest)
	case c == '@':
		l.take(tSymbol, 1+cpp.WordLength(rest[1:]))
	case c > ' ' && c < unicode.MaxASCII:
		l.take(tSymbol, symbolLength(rest))
	default:
		l.foreignCharacter(rest)
	}
}

func (l *lexer) wordKind(word string) tokenKind {
	switch kind, reserved := reservedIn(l.dialect)[word]; {
	case reserved:
		return kind
	case word[0] == '_' && len(word) > 1:
		return tNative
	case word[0] <= 'Z':
		return tUpper
	}
	return tLower
}

func symbolLength(text string) int {
	if len(text) > 1 {
		switch text[:2] {
		case "==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "=>", ":=", "->", "..", "$$":
			return 2
		}
	}
	return 1
}

func (l *lexer) foreignCharacter(rest string) {
	r, n := utf8.DecodeRuneInString(rest)
	switch {
	case unicode.IsSpace(r): // as the no-break space of text pasted from a page
		l.at += n
	case unicode.In(r, unicode.Pi, unicode.Pf):
		l.add(tBad, fmt.Sprintf("%q is a typographic quote; use \" or '", r), n)
	default:
		l.add(tBad, fmt.Sprintf("the character %q (%U) can stand only in strings and comments", r, r), n)
	}
}

var (
	validString = regexp.MustCompile(`^"([^\\]|\\[^xuU]|\\x[[:xdigit:]]|\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8})*"$`)
	validChar   = regexp.MustCompile(`^'([\x01-\x5b\x5d-\x7f]|\\[^xuU\n]|\\[0-7]{2,3}|\\x[[:xdigit:]]{1,2})'$`)
)

func (l *lexer) quoted(rest string) {
	n, closed := cpp.QuotedLength(rest)
	text := strings.ReplaceAll(rest[:n], "\\\n", "")
	switch isChar := rest[0] == '\''; {
	case !closed:
		l.add(tBad, "this quote is not closed on its line", n)
	case isChar && !validChar.MatchString(text):
		l.add(tBad, "single quotes hold one ASCII character; a string takes double quotes", n)
	case isChar:
		l.add(tChar, text, n)
	case (strings.Contains(text, `\x`) || strings.Contains(strings.ToLower(text), `\u`)) && !validString.MatchString(text):
		l.add(tBad, `this string has a \x or \u without its hexadecimal digits`, n)
	default:
		l.add(tString, text, n)
	}
}

func (l *lexer) nativeBlock(opening int) {
	n, closed := cpp.NativeLength(l.code[l.at+opening:])
	if !closed {
		l.add(tBad, "this block of C has no `end`", opening+n)
		return
	}
	l.take(tNativeOpen, opening)
	l.add(tCode, undouble(l.code[l.at:l.at+n]), n+len("end"))
}

// undouble turns the `##` that hid a directive from our preprocessor into C's `#`.
func undouble(code string) string {
	if !strings.Contains(code, "##") {
		return code
	}
	var out strings.Builder
	for line := range strings.Lines(code) {
		if strings.HasPrefix(strings.TrimLeft(line, " \t"), "##") {
			line = strings.Replace(line, "#", "", 1)
		}
		out.WriteString(line)
	}
	return out.String()
}

// lua yields the text of a Lua block in pieces, with the tokens of each `@` expression between them.
func (l *lexer) lua(opening int) {
	n, closed := cpp.LuaLength(l.code[l.at+opening:], opening)
	if !closed {
		l.add(tBad, "this block of Lua has no closing brackets", opening+n)
		return
	}
	whole, end := l.code, l.at+opening+n
	l.code = whole[:end]
	for skip := opening; ; skip = 0 {
		rest := l.code[l.at+skip:]
		n := l.nextInsert(rest, cpp.LuaEscape)
		if n == len(rest) || len(l.tokens) > maxTokens {
			l.add(tLuaEnd, l.unescaped(rest), 0)
			break
		}
		l.add(tLua, l.unescaped(rest[:n]), skip+n+1)
		if !l.parenthesizedInsert() {
			l.luaArgument()
		}
	}
	l.code, l.at = whole, end+opening
	l.tokens[len(l.tokens)-1].end = l.places.After(l.at)
}

var (
	luaPrefix   = regexp.MustCompile(`^(&&|[-+~*&$]|not\b|call\b)[ \t]*`)
	luaPostfix  = regexp.MustCompile(`^([.:][A-Za-z_]|[?!(\[])`)
	luaOperator = regexp.MustCompile(`^[ \t]*(==|!=|<=|>=|<<|>>|[-+*/%<>&|^]|and\b|or\b)[ \t]*[\w(]`)
)

// luaArgument reads the longest Céu expression after an `@`, on one line but for brackets.
func (l *lexer) luaArgument() {
	for l.luaOperand() && luaOperator.MatchString(l.code[l.at:]) && l.skipBlanks() {
		l.plainToken()
		l.skipBlanks()
	}
}

func (l *lexer) luaOperand() bool {
	for luaPrefix.MatchString(l.code[l.at:]) && l.skipBlanks() {
		l.plainToken()
		l.skipBlanks()
	}
	for more := true; more; {
		if !l.luaGroup() {
			return false
		}
		last, rest := l.tokens[len(l.tokens)-1], l.code[l.at:]
		more = last.is(".") || last.is(":") || luaPostfix.MatchString(rest) && !l.atForeignGroup() || last.is(")") && cpp.WordLength(rest) > 0
	}
	return true
}

// luaGroup reads one token, or a bracket with all that it holds.
func (l *lexer) luaGroup() bool {
	for depth := 0; l.skipBlanks(); {
		l.plainToken()
		if t := l.tokens[len(l.tokens)-1]; t.is("(") || t.is("[") {
			depth++
		} else if t.is(")") || t.is("]") {
			depth--
		}
		if depth <= 0 {
			return true
		}
	}
	return false
}
