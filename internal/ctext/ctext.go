// Package ctext reads C and C++ as far as telling code from comments and literals, so that
// nothing in a build depends on what those say. It does not preprocess: both sides of an #if count.
package ctext

import (
	"iter"
	"strings"
)

// LineEnd is the token that ends a line, and with it a directive.
const LineEnd = "\n"

// Tokens yields names, numbers, whole literals, "::", "->", LineEnd and other single characters.
// Comments and blanks yield nothing.
func Tokens(c string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for c != "" {
			n, blank := next(c)
			if !blank && !yield(c[:n]) {
				return
			}
			c = c[n:]
		}
	}
}

// Lines yields the text in pieces that each end with a LineEnd. What a comment, a literal or a
// backslash carries over several lines stays in one piece, so only the start of one can be a directive.
func Lines(c string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for c != "" {
			n := lineLength(c)
			if !yield(c[:n]) {
				return
			}
			c = c[n:]
		}
	}
}

func lineLength(c string) int {
	line, _, ended := strings.Cut(c, LineEnd)
	mayGoOn := strings.Contains(line, "/*") || strings.Contains(line, `R"`) || strings.HasSuffix(line, `\`)
	if ended && !mayGoOn {
		return len(line) + 1
	}
	for at := 0; at < len(c); {
		if c[at] == '\n' {
			return at + 1
		}
		n, _ := next(c[at:])
		at += n
	}
	return len(c)
}

// Directive returns the tokens after the # of a line, or nil when it is no directive.
func Directive(line string) []string {
	var tokens []string
	marked := false
	for token := range Tokens(line) {
		switch {
		case token == "#" && tokens == nil:
			marked = true
		case !marked || token == LineEnd:
			return tokens
		default:
			tokens = append(tokens, token)
		}
	}
	return tokens
}

// Names is the set of the names in c.
func Names(c string) map[string]bool {
	names := map[string]bool{}
	for token := range Tokens(c) {
		if IsName(token) {
			names[token] = true
		}
	}
	return names
}

// Code is the tokens of c without its line ends.
func Code(c string) []string {
	var code []string
	for token := range Tokens(c) {
		if token != LineEnd {
			code = append(code, token)
		}
	}
	return code
}

// IsName reports whether a token is an identifier or a keyword.
func IsName(token string) bool {
	return isWordByte(token[0]) && !isDigit(token[0]) && isWordByte(token[len(token)-1])
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isWordByte(b byte) bool {
	return b == '_' || isDigit(b) || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || b >= 0x80
}

// next measures the token, comment or blank that c starts with.
func next(c string) (n int, blank bool) {
	switch first := c[0]; {
	case isWordByte(first):
		return wordLength(c), false
	case first == '"' || first == '\'':
		return quotedLength(c), false
	case first != '\n' && first <= ' ':
		return 1, true
	case strings.HasPrefix(c, "\\\n"):
		return 2, true
	case strings.HasPrefix(c, "/*"):
		return through(c, 2, "*/"), true
	case strings.HasPrefix(c, "//"):
		return lineCommentLength(c), true
	case strings.HasPrefix(c, "::"), strings.HasPrefix(c, "->"):
		return 2, false
	}
	return 1, false
}

// through is the length of c up to and with the first end after from; without one, all of it.
func through(c string, from int, end string) int {
	if at := strings.Index(c[from:], end); at >= 0 {
		return from + at + len(end)
	}
	return len(c)
}

func lineCommentLength(c string) int {
	for n := 2; n < len(c); n++ {
		if c[n] == '\n' && c[n-1] != '\\' {
			return n
		}
	}
	return len(c)
}

// wordLength takes in the raw string of C++ that a prefix such as R starts.
func wordLength(c string) int {
	const longestDelimiter = 16
	n := 1
	for n < len(c) && isWordByte(c[n]) {
		n++
	}
	switch c[:n] {
	case "R", "LR", "uR", "UR", "u8R":
		head, _, opens := strings.Cut(c[n:min(len(c), n+longestDelimiter+2)], "(")
		if delimiter, quoted := strings.CutPrefix(head, `"`); opens && quoted {
			return through(c, n+len(head), ")"+delimiter+`"`)
		}
	}
	return n
}

// quotedLength ends a literal that is never closed, as in `#error don't`, with its line.
func quotedLength(c string) int {
	for n := 1; n < len(c); n++ {
		switch c[n] {
		case '\\':
			n++
		case '\n':
			return n
		case c[0]:
			return n + 1
		}
	}
	return len(c)
}
