package syntax

import "github.com/ceutui/ceutui/compiler/internal/dialect"

// Expr = Unary { operator Unary } { "as" ( Type | "/" Annotation ) | "is" Type }
func (p *parser) conversion() Expr {
	defer p.endChain(p.startChain())
	at := exprAt(p.tok.pos)
	x := p.binary(1)
	if _, isInfix := x.(*Binary); isInfix && x.Pos() == at.Start && x.End() == p.peek(-1).end && p.atAny("as", "is") {
		p.needsParentheses(p.tok)
	}
	for !p.lost && p.atAny("as", "is") {
		keyword := p.next()
		switch {
		case keyword.is("as") && OperandOf(x, AliasOf) != nil && !p.at("/"): // `&x as T` is an alias of the cast
			x = &Unary{ExprAt: at, Op: AliasOf, X: ended(p, &Cast{exprAt(OperandOf(x, AliasOf).Pos()), p.typ(), OperandOf(x, AliasOf)})}
		case keyword.is("is"):
			x = &Is{at, x, p.typ()}
		case p.accept("/"):
			x = &Annotated{at, p.variant("nohold", "plain", "pure"), x}
		default:
			x = &Cast{at, p.typ(), x}
		}
		ended(p, x)
		p.link()
		if p.precedence() > 0 {
			p.fail(keyword.span(), "`"+keyword.text+"` needs parentheses beside another operator", "write `(x "+keyword.text+" T)`")
		}
	}
	return x
}

func (p *parser) needsParentheses(keyword *token) {
	if p.has(dialect.LoneCasts) {
		p.complain(keyword.span(), "`"+keyword.text+"` needs parentheses beside another operator",
			"write `(a + b) "+keyword.text+" T` for the whole, or `a + (b "+keyword.text+" T)` for a part")
	}
}

// atBracketSign reports whether what looks like an operator belongs to the brackets around the expression:
// the star of `[N*]`, or the arrow or the open end of `[a <- b[`.
func (p *parser) atBracketSign() bool {
	next := p.peek(1)
	return p.at("*") && next.is("]") || p.at("[") && (next.is("do") || next.is(",")) || p.ranging && p.atLeftArrow()
}

func (p *parser) atLeftArrow() bool {
	return p.at("<") && p.peek(1).is("-") && p.peek(1).offset == p.tok.offset+1
}

// Operand = "call" ( Invocation | Postfix ) | Postfix
func (p *parser) modernOperand() Expr {
	if !p.at("call") {
		return p.postfix()
	}
	return p.invocation(p.next())
}

// Invocation = { "/" ( "dynamic" | "static" | "recursive" ) } [ Location "." ] Name Arguments
//
// It starts after its keyword. After `call` the function may be C's.
func (p *parser) invocation(keyword *token) Expr {
	var dispatch string
	var recursive bool
	for !p.lost && p.accept("/") {
		if word := p.variant("dynamic", "static", "recursive"); word == "recursive" {
			recursive = true
		} else {
			dispatch = word
		}
	}
	var x Expr
	if p.tok.kind == tUpper {
		x = p.construction()
	} else {
		x = p.postfix()
	}
	call, ok := x.(*Call)
	if !ok {
		p.fail(&At{keyword.pos, x.End()}, "`"+keyword.text+"` must be followed by a name and its arguments", "write `"+keyword.text+" Name(...)`")
		return x
	}
	call.Keyword, call.Dispatch, call.Rec = keyword.text, dispatch, recursive
	return call
}

// Construction = Name { "." Name } Arguments
func (p *parser) construction() *Call {
	p.enter()
	defer p.leave()
	return ended(p, &Call{ExprAt: exprAt(p.tok.pos), Fn: p.dottedName(), Args: p.arguments()})
}

// Arguments = "(" [ Value { "," Value } [ "," ] ] ")"
func (p *parser) arguments() []Expr {
	return trailing(p, "(", ")", func() Expr {
		if isAbstraction(p.tok) {
			return p.construction()
		}
		return p.built()
	})
}

// Value = ( "val" | "new" ) Invocation | Item { ".." Item }
// Item  = "[" Exprs "]" | Lua | Expr
func (p *parser) built() Expr {
	if p.atAny("val", "new") {
		return p.invocation(p.next())
	}
	item := func() Expr {
		at := exprAt(p.tok.pos)
		if lua, ok := p.lua().(*Lua); ok {
			return ended(p, &LuaValue{at, ended(p, lua)})
		}
		if p.at("[") {
			return ended(p, &VectorLit{at, trailing(p, "[", "]", p.expr)})
		}
		return p.expr()
	}
	defer p.endChain(p.startChain())
	at := exprAt(p.tok.pos)
	x := item()
	for !p.lost && p.accept("..") {
		x = ended(p, &Binary{at, "..", x, item()})
		p.link()
	}
	return x
}

// trailing is enclosed, for a list that may end in a comma.
func trailing[T any](p *parser, open, closing string, item func() T) (items []T) {
	if !p.expect(open) {
		return nil
	}
	for !p.at(closing) {
		if items = append(items, item()); p.lost || !p.accept(",") {
			break
		}
	}
	p.expect(closing)
	return items
}

// modernPrimary parses "_", another spelling of a bool, or C with inserts. It returns nil for anything else.
func (p *parser) modernPrimary(at ExprAt) Expr {
	switch t := p.tok; {
	case !p.has(dialect.Modern):
	case p.accept("_"), p.has(dialect.NilKeyword) && p.accept("nil"):
		return &Blank{at}
	case t.kind == tKeyword && boolWords[t.text] != "":
		return &Literal{at, BoolLit, boolWords[p.next().text]}
	case t.kind == tRawCut:
		code, inserts := p.inserts()
		return &RawExpr{at, code, inserts}
	case t.kind == tChar:
		p.complain(t.span(), "this dialect has no character literals", "let C spell it: `{"+t.text+"}`")
	case t.is("global") || t.is("this"):
		return p.takeName()
	}
	return nil
}

// Raw = "{" { C | "@" Expr } "}"
func (p *parser) inserts() (code string, inserts []Insert) {
	chunks, args := p.interpolated(tRawCut, tRaw)
	for i, x := range args {
		inserts = append(inserts, Insert{x, chunks[i+1]})
	}
	return chunks[0], inserts
}
