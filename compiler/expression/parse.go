package expression

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// A Dialect is one as debug info names it. With the name of another language, such as FElm,
// expressions are those of the default dialect, less its casts and sizeof.
type Dialect string

// AnyDialect accepts what some dialect does, to check a text before its program is known.
const AnyDialect Dialect = ""

// BytesAreText reports whether programs in d keep their text in vectors of `byte`.
func (d Dialect) BytesAreText() bool {
	own, isCeu := dialect.Named(string(d))
	return isCeu && own.Has(dialect.Modern)
}

// HasCodes reports whether programs in d have codes and instances, not classes and organisms.
func (d Dialect) HasCodes() bool {
	own, isCeu := dialect.Named(string(d))
	return isCeu && own.Has(dialect.NestedCodes)
}

// SpellType turns the name of a type in debug info into the one that programs in d write.
func (d Dialect) SpellType(name string) string {
	if own, isCeu := dialect.Named(string(d)); isCeu {
		return syntax.RespellType(name, own)
	}
	return name
}

// Parse reads one expression.
func (d Dialect) Parse(text string) (Node, error) {
	tokens, err := scan(text)
	if err != nil {
		return nil, err
	}
	return d.parse(text, tokens)
}

// ParseList reads expressions with commas between them. It accepts none, and brackets around several.
func (d Dialect) ParseList(text string) ([]Node, error) {
	tokens, err := scan(text)
	if err != nil {
		return nil, err
	}
	list, err := d.parseList(text, tokens)
	if last := len(tokens) - 1; err != nil && tokens[0].text == "(" && tokens[last].text == ")" {
		return d.parseList(text, tokens[1:last])
	}
	return list, err
}

func (d Dialect) parseList(text string, tokens []token) ([]Node, error) {
	var list []Node
	for more := len(tokens) > 0; more; {
		var item []token
		item, tokens, more = cut(tokens, ",")
		n, err := d.parse(text, item)
		if err != nil {
			return nil, err
		}
		list = append(list, n)
	}
	return list, nil
}

// An Assignment is `Target = Value`.
type Assignment struct {
	Target, Value Node
	TargetText    string
}

// ParseAssignment reads TARGET = VALUE.
func (d Dialect) ParseAssignment(text string) (Assignment, error) {
	tokens, err := scan(text)
	if err != nil {
		return Assignment{}, err
	}
	left, right, found := cut(tokens, "=")
	a := Assignment{TargetText: textOf(text, left)}
	if a.Target, err = d.parse(text, left); err != nil {
		return a, err
	}
	if !found {
		return a, fmt.Errorf("expected `=` after `%s`", a.TargetText)
	}
	a.Value, err = d.parse(text, right)
	return a, err
}

func cut(tokens []token, sign string) (before, after []token, found bool) {
	i := slices.IndexFunc(tokens, func(t token) bool { return t.text == sign })
	if i < 0 {
		return tokens, nil, false
	}
	return tokens[:i], tokens[i+1:], true
}

func textOf(text string, tokens []token) string {
	if len(tokens) == 0 {
		return ""
	}
	last := tokens[len(tokens)-1]
	return text[tokens[0].at : last.at+len(last.text)]
}

// parse tries the default dialect's grammar second, since an older one has no `$v` or `o?` however they are spelt.
func (d Dialect) parse(text string, tokens []token) (Node, error) {
	own, isCeu := dialect.Named(string(d))
	if !isCeu {
		own = dialect.Default
	}
	var isType func(string) bool
	if isCeu || d == AnyDialect {
		isType = func(word string) bool { return syntax.IsTypeWord(word, own) }
	}
	attempts := []speller{{grammar: own, isType: isType}, {grammar: dialect.Default, isType: isType}}
	if d == AnyDialect {
		attempts[1].isType = nil
		attempts = append(attempts, speller{grammar: dialect.Latest, isType: isType})
	}
	var first error
	for _, s := range attempts {
		s.tokens = tokens
		n, err := parseWords(converter{text: text, tokens: tokens, own: own}, s.respell(), s.grammar)
		if err == nil {
			return n, nil
		} else if first == nil {
			first = err
		}
	}
	return nil, first
}

func parseWords(c converter, words []syntax.Word, grammar dialect.Dialect) (Node, error) {
	text, tokens := c.text, c.tokens
	tree, taken, problems := syntax.ParseWords(words, grammar)
	switch {
	case len(problems) > 0 && problems[0].Rule == "limit":
		return nil, errors.New("the expression is too long")
	case len(problems) > 0 && len(tokens) == 0:
		return nil, errors.New("expected a value")
	case len(problems) > 0 && taken == len(tokens) && lacksOperand(tree):
		return nil, fmt.Errorf("expected a value after `%s`", strings.TrimSpace(textOf(text, tokens)))
	case len(problems) > 0:
		return nil, errors.New(problems[0].Message)
	case taken < len(tokens) && tokens[taken].text == "=":
		return nil, errors.New("unexpected `=`: compare with `==`, or change a variable with `set`")
	case taken < len(tokens):
		return nil, fmt.Errorf("expected an operator, found `%s`", tokens[taken].text)
	}
	n := c.node(tree)
	return n, c.err
}

func lacksOperand(tree syntax.Expr) (lacks bool) {
	syntax.Inspect(tree, func(n syntax.Node) bool {
		_, bad := n.(*syntax.BadExpr)
		lacks = lacks || bad
		return !lacks
	})
	return lacks
}
