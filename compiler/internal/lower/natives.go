package lower

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/internal/ctext"
)

var hasDirective = regexp.MustCompile(`(?m)^[ \t]*#`)

// rawText brackets C that has operators. A name may be a macro that takes arguments, and a type may be one's argument.
func rawText(code string) string {
	if hasDirective.MatchString(code) {
		return "(\n" + code + "\n)"
	}
	tokens := ctext.Code(code)
	if len(tokens) <= 1 {
		return strings.Join(tokens, "")
	}
	code = strings.TrimSpace(code)
	if strings.Contains(code, "//") {
		code += "\n"
	}
	isOperator := func(token string) bool { return strings.ContainsAny(token[:1], "+-*/%<>=&|^?,(") || token == "new" }
	if !slices.ContainsFunc(tokens, isOperator) || tokens[len(tokens)-1] == "*" {
		return code
	}
	return "(" + code + ")"
}

// isArgumentList reports whether e is C with a comma outside its brackets, which a call takes for several arguments.
func isArgumentList(e syntax.Expr) bool {
	raw, ok := e.(*syntax.RawExpr)
	if !ok {
		return false
	}
	depth := 0
	for token := range ctext.Tokens(raw.Code) {
		switch token {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		case ",":
			if depth == 0 {
				return true
			}
		}
	}
	return false
}

// asBool lets C++ bind a `bool &` to a variable that holds a bool as a byte. X is e lowered.
func (l *lowerer) asBool(e syntax.Expr, x ir.Expr) ir.Expr {
	field, _ := e.(*syntax.Field)
	isVariable := l.isPlace(e) && !l.isTemporary(e) && l.info.Tags[field] == nil
	if !isVariable || l.typeOf(e).Value().Kind != types.Bool {
		return x
	}
	return ir.Apply("CEU_BOOL_PLACE", x)
}

// asArgument keeps x, which is e lowered, in one piece inside a macro that puts no brackets around it.
// Only the operators that the program wrote itself stay open.
func asArgument(e syntax.Expr, x ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *syntax.Binary:
		return x
	case *syntax.RawExpr:
		if text, ok := x.(ir.Text); ok && isArgumentList(e) {
			return text[1 : len(text)-1]
		}
	case *syntax.Unary:
		if _, arithmetic := prefixes[e.Op]; arithmetic {
			return x
		}
	}
	return &ir.Argument{X: x}
}

var cInteger = regexp.MustCompile(`^(char|short|int|long|unsigned|byte|word|[us]\d+|u?int\d+_t)$`)

// isInteger reports whether t is a whole number of Céu's, or one of C's by its name.
func isInteger(t *types.Type) bool {
	return t.Kind == types.Int || t.Kind == types.Bool || t.Kind == types.Native && cInteger.MatchString(t.Name)
}

func isAddress(t *types.Type) bool {
	return t.Kind == types.Pointer || t.Kind == types.Null || t.Kind == types.Array
}
