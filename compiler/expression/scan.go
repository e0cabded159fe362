package expression

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/internal/arith"
	"github.com/ceutui/ceutui/internal/phrase"
)

// maxTokens bounds the work that one line can cause.
const maxTokens = 4096

// A token is a word, a literal or a sign. The compiler's lexer will not do, since it knows only Céu's.
type token struct {
	text    string
	at      int
	literal Node
}

func (t token) isWord() bool { return t.text != "" && isLetter(t.text[0]) }

var signs = []string{"==", "!=", "<=", ">=", "<<", ">>", "&&", "||", "$$", "->",
	"+", "-", "*", "/", "%", "<", ">", "&", "|", "^", "~", "(", ")", "[", "]", ".", ":", ",", "$", "?", "!", "="}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isLetter(c byte) bool { return c == '_' || c|0x20 >= 'a' && c|0x20 <= 'z' || c >= 0x80 }

func scan(text string) ([]token, error) {
	var tokens []token
	for at := 0; at < len(text); {
		if c := text[at]; c == ' ' || c == '\t' {
			at++
			continue
		}
		t, err := scanToken(text[at:])
		if err != nil {
			return nil, err
		}
		if len(tokens) == maxTokens {
			return nil, errors.New("the expression is too long")
		}
		t.at = at
		tokens, at = append(tokens, t), at+len(t.text)
	}
	return tokens, nil
}

func scanToken(rest string) (token, error) {
	switch c := rest[0]; {
	case isLetter(c):
		n := 1
		for n < len(rest) && (isLetter(rest[n]) || isDigit(rest[n]) || rest[n] == '\'') { // FElm has primes
			n++
		}
		return token{text: rest[:n]}, nil
	case isDigit(c), c == '.' && len(rest) > 1 && isDigit(rest[1]):
		return scanNumber(rest)
	case c == '"' || c == '\'':
		return scanQuoted(rest)
	}
	for _, sign := range signs {
		if strings.HasPrefix(rest, sign) {
			return token{text: sign}, nil
		}
	}
	return token{}, fmt.Errorf("unexpected %q", rest[:1])
}

func scanNumber(rest string) (token, error) {
	hex := strings.HasPrefix(strings.ToLower(rest), "0x")
	n := 1
	for ; n < len(rest); n++ {
		c := rest[n]
		exponent := !hex && (c == '-' || c == '+') && rest[n-1]|0x20 == 'e'
		if !isLetter(c) && !isDigit(c) && c != '.' && !exponent {
			break
		}
	}
	text := rest[:n]
	if micros, err := phrase.ParseTime(text); err == nil {
		return token{text: text, literal: Time(micros)}, nil
	}
	_, err := arith.Wide.Literal(text)
	return token{text: text, literal: Number(text)}, err
}

func scanQuoted(rest string) (token, error) {
	quote := rest[0]
	var value []byte
	for tail := rest[1:]; tail != ""; {
		switch tail[0] {
		case quote:
			t := token{text: rest[:len(rest)-len(tail)+1], literal: String(value)}
			if quote == '\'' && len(value) == 1 {
				t.literal = Char(value[0])
			}
			return t, nil
		case '\\':
			var ok bool
			if value, tail, ok = appendEscape(value, tail); !ok {
				return token{}, fmt.Errorf("unknown escape in %s", rest)
			}
		default:
			value, tail = append(value, tail[0]), tail[1:]
		}
	}
	return token{}, fmt.Errorf("%s has no closing quote", rest)
}

var byteEscape = regexp.MustCompile(`^\\(?:([0-3]?[0-7]{1,2})|x([[:xdigit:]]{1,2})|(['"?]))`)

// appendEscape reads the escape that text begins with: one of C's, or of those that values are shown with.
func appendEscape(value []byte, text string) (longer []byte, rest string, ok bool) {
	m := byteEscape.FindStringSubmatch(text)
	if m == nil {
		r, _, rest, err := strconv.UnquoteChar(text, '"')
		return append(value, string(r)...), rest, err == nil
	}
	if rest = text[len(m[0]):]; m[3] != "" {
		return append(value, m[3]...), rest, true
	}
	digits, base := m[1], 8
	if digits == "" {
		digits, base = m[2], 16
	}
	n, err := strconv.ParseUint(digits, base, 8)
	return append(value, byte(n)), rest, err == nil
}

// QuotedLength is the length of the string or character that text begins with, or 0 if it is not a whole one.
func QuotedLength(text string) int {
	if !strings.HasPrefix(text, `"`) && !strings.HasPrefix(text, "'") {
		return 0
	}
	t, _ := scanQuoted(text) // a failure has no text
	return len(t.text)
}
