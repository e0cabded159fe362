package syntax

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/internal/phrase"
)

var (
	integerSpelling = regexp.MustCompile(`^(0[xX][[:xdigit:]]+|0[bB][01]+|0[0-7]*|[1-9][0-9]*)([uU]?(l|L|ll|LL)?|(l|L|ll|LL)[uU])$`)
	floatSpelling   = regexp.MustCompile(`^((\d+\.\d*|\.\d+)([eE][-+]?\d+)?|\d+[eE][-+]?\d+)[fFlL]?$`)
	durationPart    = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)(h|min|ms|us|s|$)`)
)

// number parses a C constant.
func (p *parser) number() Expr {
	t := p.next()
	literal := &Literal{exprAt(t.pos), IntLit, t.text}
	switch {
	case len(t.text) == 1:
	case integerSpelling.MatchString(t.text):
		if _, err := strconv.ParseUint(strings.TrimRight(t.text, "uUlL"), 0, 64); errors.Is(err, strconv.ErrRange) {
			p.complain(t.span(), t.describe()+" does not fit in 64 bits", "")
		}
	case floatSpelling.MatchString(t.text):
		literal.Kind = FloatLit
	case strings.Trim(t.text, "0123456789") == "":
		p.complain(t.span(), t.describe()+" is not an octal number", "a leading 0 makes a number octal")
	case durationPart.MatchString(t.text):
		p.complain(t.span(), "a time such as "+t.describe()+" can only follow `await`, `emit`, `every` or `watching`",
			"a computed time is `(expression)ms`")
	default:
		p.complain(t.span(), t.describe()+" is not a number", "")
	}
	return literal
}

// maxDurationTokens is a number and a name for each unit of time.
const maxDurationTokens = 2 * 5

// unitOf is the length in microseconds of the unit that t names, or 0.
func unitOf(t *token) int64 {
	if t.kind != tLower {
		return 0
	}
	return phrase.TimeUnit(strings.TrimSuffix(t.text, "_"))
}

// Duration = [ number "h" ] [ number "min" ] [ number "s" ] [ number "ms" ] [ number "us" ]
//
// Blanks may come between the parts, as they do when a macro gives the number.
func (p *parser) duration() Expr {
	d := &Duration{ExprAt: exprAt(p.tok.pos)}
	var text string
	for parts := 0; parts < maxDurationTokens && (p.tok.kind == tNumber || unitOf(p.tok) != 0); parts++ {
		text += p.next().text
	}
	if p.has(dialect.SecondClock) {
		text, d.Outside = strings.CutSuffix(text, "_")
	}
	total, previous := 0.0, int64(math.MaxInt64)
	for rest := text; rest != ""; {
		part := durationPart.FindStringSubmatch(rest)
		if part == nil || phrase.TimeUnit(part[2]) == 0 || phrase.TimeUnit(part[2]) >= previous {
			p.complain(ended(p, d), "this is not a time", "give each number a unit, from the longest to the shortest: h, min, s, ms, us, as in `1s500ms`")
			return &BadExpr{d.ExprAt}
		}
		count, _ := strconv.ParseFloat(part[1], 64) // infinite when out of range
		previous, rest = phrase.TimeUnit(part[2]), rest[len(part[0]):]
		total += count * float64(previous)
	}
	// The checker refuses far shorter times than this.
	d.Micros = int64(min(math.Round(total), 1<<62))
	return ended(p, d)
}

// ComputedDuration = "(" Expr ")" ( "h" | "min" | "s" | "ms" | "us" )
func (p *parser) computedDuration() Expr {
	d := &Duration{ExprAt: exprAt(p.next().pos), Count: p.expr(), Micros: 1}
	if p.expect(")") && unitOf(p.tok) != 0 {
		d.Outside = strings.HasSuffix(p.tok.text, "_")
		d.Micros = unitOf(p.next())
	}
	return ended(p, d)
}
