package syntax

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// Expr = Unary { operator Unary }
func (p *parser) expr() Expr {
	if p.has(dialect.Modern) {
		return p.conversion()
	}
	return p.binary(1)
}

func (p *parser) badExpr() Expr { return &BadExpr{exprAt(p.tok.pos)} }

// Dialect 0.1 has C's precedence. The later ones put all comparisons below the bitwise operators.
var (
	cPrecedence = map[string]int{
		"||": 1, "&&": 2, "|": 3, "^": 4, "&": 5, "==": 6, "!=": 6, "<": 7, ">": 7, "<=": 7, ">=": 7,
		"<<": 8, ">>": 8, "+": 9, "-": 9, "*": 10, "/": 10, "%": 10,
	}
	ceuPrecedence = map[string]int{
		"or": 1, "and": 2, "==": 3, "!=": 3, "<": 3, ">": 3, "<=": 3, ">=": 3, "|": 4, "^": 5, "&": 6,
		"<<": 8, ">>": 8, "+": 9, "-": 9, "*": 10, "/": 10, "%": 10,
	}
)

// precedence is that of the current token, or 0 when it is no binary operator.
func (p *parser) precedence() int {
	switch {
	case p.lost || p.atStatementAfterFinalizer() || p.tok.kind != tSymbol && p.tok.kind != tKeyword:
		return 0
	case p.has(dialect.Modern) && p.atBracketSign():
		return 0
	case !p.has(dialect.WordOperators):
		return cPrecedence[p.tok.text]
	}
	return ceuPrecedence[p.tok.text]
}

// startChain prepares to measure a tree that grows upwards, one link at a time, from its first operand.
// The result goes to endChain.
func (p *parser) startChain() (outer int) {
	outer, p.deepest = p.deepest, p.depth
	return outer
}

func (p *parser) link()              { p.reach(p.deepest + 1) }
func (p *parser) endChain(outer int) { p.deepest = max(p.deepest, outer) }

func (p *parser) binary(lowest int) Expr {
	defer p.endChain(p.startChain())
	at := exprAt(p.tok.pos)
	x := p.unary()
	for level := p.precedence(); level >= lowest; level = p.precedence() {
		op, optional := p.next().text, p.optional
		if level <= 2 {
			op = [...]string{1: "||", 2: "&&"}[level]
			p.optional++
		}
		x = ended(p, &Binary{at, op, x, p.binary(level + 1)})
		p.optional = optional
		p.link()
	}
	return x
}

// Concatenation = Data | Item { ".." Item }
// Item          = "[" Exprs "]" | Expr
func (p *parser) concatenation() Expr {
	if p.atData() {
		return p.data()
	}
	item := func() Expr {
		if p.at("[") && p.has(dialect.Vectors) {
			return p.vectorLit()
		}
		return p.expr()
	}
	defer p.endChain(p.startChain())
	at := exprAt(p.tok.pos)
	x := item()
	for p.has(dialect.Vectors) && p.accept("..") {
		x = ended(p, &Binary{at, "..", x, item()})
		p.link()
	}
	return x
}

func (p *parser) vectorLit() Expr {
	return ended(p, &VectorLit{exprAt(p.tok.pos), enclosed(p, "[", "]", p.expr)})
}

func (p *parser) atData() bool {
	return p.tok.kind == tUpper && p.has(dialect.Data) && (p.peek(1).is("(") || p.peek(1).is("."))
}

// Data = Name [ "." TAG ] "(" [ ( Data | Expr ) { "," ( Data | Expr ) } ] ")"
func (p *parser) data() *Call {
	p.enter()
	defer p.leave()
	call := &Call{ExprAt: exprAt(p.tok.pos), Fn: p.name(tUpper, "a data constructor")}
	if p.accept(".") {
		call.Fn = ended(p, &Field{call.ExprAt, call.Fn, p.peek(-1).pos, p.capitalsName()})
	}
	call.Args = enclosed(p, "(", ")", func() Expr {
		if p.atData() {
			return p.data()
		}
		if p.has(dialect.ArrayLiterals) && p.at("[") {
			return p.vectorLit()
		}
		return p.expr()
	})
	return ended(p, call)
}

func (p *parser) prefixOperator(t *token) (UnaryOp, bool) {
	if t.kind != tSymbol && t.kind != tKeyword {
		return 0, false
	}
	switch t.text {
	case "-":
		return Negate, true
	case "+":
		return Plus, true
	case "~":
		return Complement, true
	case "*":
		return Deref, true
	case "not":
		return Not, true
	case "!":
		return Not, !p.has(dialect.WordOperators)
	case "&&":
		return AddressOf, !p.has(dialect.StarPointers)
	case "&":
		if !p.has(dialect.StarPointers) {
			return AliasOf, true
		}
		return AddressOf, true
	case "$":
		return Length, p.has(dialect.Vectors)
	case "$$":
		return Capacity, p.has(dialect.Vectors)
	}
	return 0, false
}

func (p *parser) atOperand() bool { return p.startsOperand(p.tok) }

func (p *parser) startsOperand(t *token) bool {
	switch t.kind {
	case tLower, tNative, tNumber, tString, tChar, tRaw, tRawCut:
		return true
	case tKeyword, tSymbol:
		switch t.text {
		case "(", "null", "true", "false", "this", "outer", "global", "sizeof", "call":
			return true
		}
		if boolWords[t.text] != "" {
			return true
		}
	}
	_, isPrefix := p.prefixOperator(t)
	return isPrefix
}

// Unary = ( prefix | "(" ( Type | Annotation ) ")" ) Unary | ( "call" | "call/rec" ) Postfix | Postfix
//
// Dialect 0.1 writes a cast as "<" Type ">".
func (p *parser) unary() Expr {
	p.enter()
	defer p.leave()
	at := exprAt(p.tok.pos)
	if op, ok := p.prefixOperator(p.tok); ok {
		p.next()
		return ended(p, &Unary{ExprAt: at, Op: op, X: p.unary()})
	}
	switch {
	case p.has(dialect.Modern):
		return p.modernOperand()
	case p.has(dialect.AngleCasts) && p.at("<"):
		return ended(p, &Cast{at, p.bracketedType(">"), p.unary()})
	case p.at("(") && strings.HasPrefix(p.peek(1).text, "@") && p.peek(2).is(")"):
		p.require(dialect.AnnotatedCalls, "annotations in expressions", "annotate the name in a `native` declaration")
		p.next()
		annotation := p.nativeAnnotation()
		p.expect(")")
		return ended(p, &Annotated{at, annotation, p.unary()})
	case p.atCast():
		return ended(p, &Cast{at, p.bracketedType(")"), p.unary()})
	case p.atExternalCall(0):
		p.fail(p.tok.span(), "an external call cannot be part of an expression", "assign its value to a variable first")
		return p.badExpr()
	case p.accept("call"):
		rec := p.acceptVariant("rec")
		x := p.postfix()
		if call, ok := x.(*Call); ok {
			call.Rec = rec
		} else {
			p.complain(&At{at.Start, x.End()}, "`call` must be followed by a function and its arguments", "")
		}
		return x
	}
	return p.postfix()
}

func (p *parser) bracketedType(closing string) *Type {
	p.next()
	defer p.expect(closing)
	return p.typ()
}

// atCast takes a lone C name in parentheses for a type when an operand follows.
func (p *parser) atCast() bool {
	if p.has(dialect.AngleCasts) || !p.at("(") {
		return false
	}
	after, isType := p.scanParenthesizedType()
	return isType && (after > 3 || p.peek(1).kind != tNative || p.startsOperand(p.peek(after)))
}

// scanParenthesizedType reports whether the parentheses here can hold a type, and how far ahead they end.
func (p *parser) scanParenthesizedType() (after int, isType bool) {
	if p.peek(1).kind == tType {
		return 0, true
	}
	if p.peek(1).kind != tNative && p.peek(1).kind != tUpper {
		return 0, false
	}
	n := 2
	for t := p.peek(n); t.is("*") || t.is("&&") || t.is("&"); t = p.peek(n) {
		n++
	}
	if p.peek(n).is("[") && p.peek(n+1).is("]") {
		n += 2
	}
	return n + 1, p.peek(n).is(")")
}

// Postfix = Operand { "[" Expr "]" | "(" Exprs ")" [ Finalizer ] | ( "." | ":" ) field | "?" | "!" }
//
// Dialect 0.1 writes "->" for ":".
func (p *parser) postfix() Expr {
	defer p.endChain(p.startChain())
	at := exprAt(p.tok.pos)
	x := p.operand()
	for p.tok.kind == tSymbol && !p.lost && !p.atStatementAfterFinalizer() {
		old := !p.has(dialect.WordOperators)
		switch {
		case p.has(dialect.Modern) && p.atBracketSign():
			return x
		case p.accept("["):
			x = &Index{at, x, p.expr()}
			p.expect("]")
		case p.at("("):
			x = p.call(at, x)
		case p.accept("."):
			x = &Field{at, x, p.peek(-1).pos, p.fieldName()}
		case old && p.accept("->"), !old && p.accept(":"):
			x = &Field{at, ended(p, &Unary{ExprAt: at, Op: Deref, X: x}), p.peek(-1).pos, p.fieldName()}
		case !old && p.accept("?"):
			x = &Unary{ExprAt: at, Op: IsSet, X: x}
		case !old && p.accept("!"):
			x = &Unary{ExprAt: at, Op: Unwrap, X: x}
		default:
			return x
		}
		ended(p, x)
		p.link()
	}
	return x
}

// fieldName takes keywords too, since C's structs know nothing of them, but not from the next line.
func (p *parser) fieldName() *Name {
	if p.tok.isWord() && (p.tok.kind != tKeyword || sameLine(p.peek(-1), p.tok)) {
		return p.takeName()
	}
	return p.name(tLower, "the name of a field")
}

// Operand = "(" Expr ")" | Primary
func (p *parser) operand() Expr {
	if p.accept("(") {
		defer p.expect(")")
		return p.expr()
	}
	return ended(p, p.primary())
}

// Primary = name | _name | literal | "this" | "outer" | "global" | Sizeof | "{" C "}"
func (p *parser) primary() Expr {
	at := exprAt(p.tok.pos)
	if x := p.modernPrimary(at); x != nil {
		return x
	}
	switch p.tok.kind {
	case tLower, tNative:
		return p.takeName()
	case tNumber:
		return p.number()
	case tString:
		return &Literal{at, StringLit, p.next().text}
	case tChar:
		return &Literal{at, CharLit, p.next().text}
	case tRaw:
		return &RawExpr{ExprAt: at, Code: p.next().text}
	case tUpper:
		if p.tok.text != strings.ToUpper(p.tok.text) {
			break
		}
		if p.bareMacro == nil {
			p.bareMacro = p.tok.span()
		}
		if p.has(dialect.BareMacros) {
			return &Name{at, "_" + p.next().text}
		}
	}
	switch {
	case p.accept("null"):
		return &Literal{at, NullLit, "NULL"}
	case p.atAny("true", "false"):
		return &Literal{at, BoolLit, p.next().text}
	case p.accept("this"):
		return &Context{at, This}
	case p.accept("outer"):
		return &Context{at, Outer}
	case p.accept("global"):
		return &Context{at, Global}
	case p.accept("sizeof"):
		return p.sizeof(at)
	case p.has(dialect.EmitExpressions) && p.at("emit") && p.peek(1).kind == tUpper:
		return p.emitValue()
	}
	p.expected(wantValue)
	return p.badExpr()
}

// Sizeof = "sizeof" "(" ( Type | Expr ) ")"
//
// Dialect 0.1 writes "sizeof" "<" Type ">".
func (p *parser) sizeof(at ExprAt) Expr {
	if p.has(dialect.AngleSizeof) && p.at("<") {
		return &Sizeof{ExprAt: at, Type: p.bracketedType(">")}
	}
	if _, isType := p.scanParenthesizedType(); p.at("(") && (isType || p.atTypeName(1)) {
		return &Sizeof{ExprAt: at, Type: p.bracketedType(")")}
	}
	p.expect("(")
	defer p.expect(")")
	return &Sizeof{ExprAt: at, X: p.expr()}
}
