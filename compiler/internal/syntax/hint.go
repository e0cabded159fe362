package syntax

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// habits explains spellings that come from C or from another dialect, by the token the parser stops at.
var habits = map[string]string{
	"&&":      "Céu writes `and` for C's `&&`",
	"||":      "Céu writes `or` for C's `||`",
	"!":       "Céu writes `not` for C's `!`",
	"->":      "Céu writes `p:field` for C's `p->field`",
	"[":       "a vector literal can stand only on the right of an assignment",
	"..":      "`..` joins vectors only on the right of an assignment",
	"#":       "a directive must start its line; the length of a vector is `$v`",
	"await":   "`await` is a statement: assign its value to a variable first",
	"emit":    "`emit` is a statement: assign its value to a variable first",
	"spawn":   "`spawn` is a statement: assign its value to a variable first",
	"elseif":  "this dialect writes `else/if`",
	"forever": "this dialect writes `FOREVER`",
}

// hint guesses what was meant where the parser wanted something else.
func (p *parser) hint(wanted string) string {
	t := p.tok
	wantsName := wanted == wantVariable || wanted == wantClass || wanted == wantCapitals
	switch {
	case !sameLine(p.peek(-1), t):
		return ""
	case p.modernHint(wanted) != "":
		return p.modernHint(wanted)
	case wantsName && t.is("*") && !p.has(dialect.StarPointers):
		return "this dialect writes a pointer as `T&&`"
	case wantsName && t.is("&&"):
		return "before dialect 0.10 a pointer is `T*`"
	case wantsName && t.is("&") && (p.peek(-1).is("(") || p.peek(-1).is(",")):
		return "list the name without `&`"
	case wantsName && (t.kind == tKeyword || t.kind == tType):
		return "`" + t.text + "` is a keyword"
	case t.kind == tUpper && wanted == wantValue:
		return "a C name takes an underscore, as in `_" + t.text + "`; data is built only on the right of an assignment"
	case t.kind == tLower && wanted == wantType:
		return p.didYouMean(t, TypeWords(p.dialect), "a C type takes an underscore, as in `_"+t.text+"`")
	case t.is("=") && wanted == "`then`":
		return "a comparison is `==`"
	case t.is("=") && (p.peek(-1).is("+") || p.peek(-1).is("-") || p.peek(-1).is("*")):
		return "there is no `" + p.peek(-1).text + "=`; write `x = x " + p.peek(-1).text + " y`"
	case t.is(";") && p.peek(-1).is("+") && p.peek(-2).is("+"):
		return "there is no `++`; write `x = x + 1`"
	case t.is("(") && p.peek(-2).is("emit"):
		return "this dialect writes `emit E => value`"
	case t.kind == tLower && diag.Suggest(t.text, []string{strings.Trim(wanted, "`")}) != "":
		return p.didYouMean(t, []string{strings.Trim(wanted, "`")}, "")
	case p.has(dialect.WordOperators) && t.kind <= tLower:
		return habits[t.text]
	}
	return ""
}

// statementHint guesses what a statement that starts with t was meant to be.
func (p *parser) statementHint(t *token) string {
	switch {
	case p.has(dialect.Modern) && modernHabits[t.text] != "":
		return modernHabits[t.text]
	case p.has(dialect.Modern) && isAbstraction(t):
		return "run a code with `call`, `await` or `spawn`; a declaration starts with `var`"
	case p.has(dialect.VarKeyword) && (t.kind == tType || t.kind == tNative && p.tok.kind == tLower):
		return "a declaration starts with `var`"
	case !p.has(dialect.VarKeyword) && (t.kind == tLower && reservedLater[t.text] == tKeyword || t.is("escape")):
		return "the rest of the program reads best as dialect 0.1, which has no `" + t.text + "`; --dialect chooses another"
	case t.kind == tUpper:
		return "variables start with a lower-case letter, and C names with an underscore"
	case t.is("while") || t.is("for"):
		return "Céu repeats with `loop do ... end`"
	case t.is("elseif"):
		return habits[t.text]
	case t.kind == tLower:
		return p.didYouMean(t, Keywords(p.dialect), "")
	}
	return ""
}

// A respelling is a word that seems to be a slip for another.
type respelling struct {
	word token
	as   string
}

func (r respelling) hint() string { return "did you mean `" + r.as + "`?" }

func (p *parser) didYouMean(word *token, candidates []string, otherwise string) string {
	near := diag.Suggest(word.text, candidates)
	if near == "" {
		return otherwise
	}
	p.respelling = respelling{*word, near}
	return p.respelling.hint()
}
