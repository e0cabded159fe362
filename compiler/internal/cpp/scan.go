package cpp

import (
	"strings"
	"unicode/utf8"
)

type language uint8

const (
	langCeu language = iota
	langC
	langLua
)

type kind uint8

const (
	space kind = iota // includes a backslash with its newline
	newline
	comment
	openComment // runs to the end of the text
	word
	number
	quoted
	symbol
)

// scan measures the piece that starts a non-empty text.
func scan(text string, lang language) (kind, int) {
	switch c := text[0]; {
	case c == '\n':
		return newline, 1
	case isSpace(c):
		return space, run(text, isSpace)
	case IsDigit(c):
		return number, NumberLength(text)
	case IsWordByte(c):
		return word, WordLength(text)
	case c == '"' || c == '\'':
		if n, closed := QuotedLength(text); closed {
			return quoted, n
		} else if c == '"' || n > maxLoneApostrophe {
			return symbol, n
		}
	case c == '\\':
		if n := 1 + run(text[1:], isSpace); strings.HasPrefix(text[n:], "\n") {
			return space, n + 1
		}
	case lang == langLua:
		if strings.HasPrefix(text, "--") {
			return comment, luaCommentLength(text)
		}
	case strings.HasPrefix(text, "//"):
		return comment, lineLength(text)
	case strings.HasPrefix(text, "/*"):
		return scanBlockComment(text, lang)
	}
	_, n := utf8.DecodeRuneInString(text)
	return symbol, n
}

// An unmatched apostrophe stands alone, unless looking again at the rest of its line would be slow.
const maxLoneApostrophe = 200

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\r' }

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsWordByte reports whether c can be part of an identifier.
func IsWordByte(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || IsDigit(c) }

func run(text string, belongs func(byte) bool) int {
	n := 0
	for n < len(text) && belongs(text[n]) {
		n++
	}
	return n
}

// WordLength measures the identifier that starts text.
func WordLength(text string) int { return run(text, IsWordByte) }

// NumberLength measures what starts text and may be a number or a duration. It stops before `..`.
func NumberLength(text string) int {
	hex := strings.HasPrefix(text, "0x") || strings.HasPrefix(text, "0X")
	n := 1
	for ; n < len(text); n++ {
		c := text[n]
		isPoint := c == '.' && !strings.HasPrefix(text[n:], "..")
		isSign := (c == '+' || c == '-') && !hex && text[n-1]|0x20 == 'e'
		if !IsWordByte(c) && !isPoint && !isSign {
			break
		}
	}
	return n
}

// QuotedLength measures the string or character that starts text. One that is not closed ends with its line.
func QuotedLength(text string) (n int, closed bool) {
	for n = 1; n < len(text) && text[n] != '\n'; n++ {
		switch text[n] {
		case text[0]:
			return n + 1, true
		case '\\':
			n++
		}
	}
	return min(n, len(text)), false
}

func lineLength(text string) int {
	if n := strings.IndexByte(text, '\n'); n >= 0 {
		return n
	}
	return len(text)
}

// scanBlockComment follows C, except that in Céu a comment opened with several stars may hold
// other comments, and then ends at as many stars.
func scanBlockComment(text string, lang language) (kind, int) {
	opening := 1 + run(text[1:], func(c byte) bool { return c == '*' })
	body, closing := 2, "*/"
	if lang == langCeu && opening > 2 {
		inner, _, _ := strings.Cut(text[opening:], "*/")
		isBanner := strings.HasPrefix(inner, "/") && !strings.HasPrefix(inner, "/*")
		if strings.Contains(inner, "/*") && !isBanner {
			body, closing = opening, text[1:opening]+"/"
		}
	}
	n := strings.Index(text[body:], closing)
	if n < 0 {
		return openComment, len(text)
	}
	return comment, body + n + len(closing)
}

// blankLength measures the spaces, line ends and comments that start text.
func blankLength(text string, lang language) int {
	at := 0
	for at < len(text) {
		kind, n := scan(text[at:], lang)
		if kind > comment {
			break
		}
		at += n
	}
	return at
}

// NativeOpening measures the `native do`, `native/pre do` or `native/pos do` that starts text, or with cBlocks the `C do`.
// It returns 0 when there is none.
func NativeOpening(text string, cBlocks bool) int {
	keyword := "native"
	if cBlocks {
		keyword = "C"
	}
	if !strings.HasPrefix(text, keyword) || WordLength(text) != len(keyword) {
		return 0
	}
	at := len(keyword)
	if strings.HasPrefix(text[at:], "/pre") || !cBlocks && strings.HasPrefix(text[at:], "/pos") {
		at += len("/pre")
	}
	at += blankLength(text[at:], langCeu)
	if text[at:at+WordLength(text[at:])] != "do" {
		return 0
	}
	return at + len("do")
}

// NativeLength measures the C that starts text, up to the `end` of its block.
//
// C may have an `end` of its own. The block's is outside comments, strings and directives,
// and either has a line to itself or stands where a C declaration could start.
func NativeLength(text string) (n int, closed bool) {
	depth := 0
	firstLine, lineStart, inDirective, between := true, false, false, true
	for at := 0; at < len(text); at += n {
		var kind kind
		kind, n = scan(text[at:], langC)
		piece := text[at : at+n]
		switch {
		case kind == newline:
			firstLine, lineStart, inDirective = false, true, false
			continue
		case kind == space || kind == comment:
			continue
		case piece == "end" && (firstLine || !inDirective):
			last := endsLine(text[at+n:])
			if last && (lineStart || depth <= 0 && firstLine) || between && depth <= 0 {
				return at, true
			}
			between = false
		case piece == "#" || inDirective:
			inDirective = true
		default:
			depth += strings.Count("{(", piece) - strings.Count("})", piece)
			between = piece == ";" || piece == "}" || piece == ")"
		}
		lineStart = false
	}
	return len(text), false
}

func endsLine(text string) bool {
	text = strings.TrimLeft(text, " \t;")
	return text == "" || text[0] == '\n' || strings.HasPrefix(text, "//")
}

// BracedLength measures the C between braces that starts text, with both braces.
func BracedLength(text string) (n int, closed bool) {
	depth := 0
	for at := 0; at < len(text); at += n {
		_, n = scan(text[at:], langC)
		switch text[at] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return at + 1, true
			}
		}
	}
	return len(text), false
}

// LuaOpening measures the `[[` or `[=[` that starts text, or returns 0.
func LuaOpening(text string) int {
	if !strings.HasPrefix(text, "[") {
		return 0
	}
	n := 1 + run(text[1:], func(c byte) bool { return c == '=' })
	if !strings.HasPrefix(text[n:], "[") {
		return 0
	}
	return n + 1
}

// LuaLength measures the Lua that starts text, up to the bracket that matches an opening of the given length.
func LuaLength(text string, opening int) (n int, closed bool) {
	closing := "]" + strings.Repeat("=", opening-2) + "]"
	if n = strings.Index(text, closing); n < 0 {
		return len(text), false
	}
	// In `[[t[1]]]` the first bracket is still Lua's.
	for open := strings.Count(text[:n], "[") - strings.Count(text[:n], "]"); open > 0; open-- {
		if !strings.HasPrefix(text[n+1:], closing) {
			break
		}
		n++
	}
	return n, true
}

func luaCommentLength(text string) int {
	opening := LuaOpening(text[2:])
	if opening == 0 {
		return lineLength(text)
	}
	n, _ := LuaLength(text[2+opening:], opening)
	return min(2+n+2*opening, len(text))
}

// LuaEscape finds the first `@` of Lua text that is outside strings and comments, or returns its length.
func LuaEscape(text string) int { return firstAt(text, langLua) }

// CEscape is LuaEscape for C.
func CEscape(text string) int { return firstAt(text, langC) }

func firstAt(text string, lang language) int {
	at := 0
	for at < len(text) && text[at] != '@' {
		_, n := scan(text[at:], lang)
		at += n
	}
	return at
}
