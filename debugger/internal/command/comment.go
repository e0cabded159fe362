package command

import (
	"unicode"
	"unicode/utf8"

	"github.com/ceutui/ceutui/compiler/expression"
)

// stripComment removes a comment that begins with a # outside quotes, at the start or after a space.
func stripComment(line string) string {
	for at := 0; at < len(line); at++ {
		before, _ := utf8.DecodeLastRuneInString(line[:at])
		isPrime := line[at] == '\'' && (unicode.IsLetter(before) || before == '_')
		if line[at] == '#' && (at == 0 || before == ' ' || before == '\t') {
			return line[:at]
		}
		if quoted := expression.QuotedLength(line[at:]); quoted > 0 && !isPrime {
			at += quoted - 1
		}
	}
	return line
}
