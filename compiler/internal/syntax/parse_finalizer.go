package syntax

import "github.com/ceutui/ceutui/compiler/internal/dialect"

// Finalizer = "finalize" "with" Block "end"
//
// One that ends its statement guards the whole of it; any other belongs to its call.
func (p *parser) call(at ExprAt, fn Expr) *Call {
	if p.has(dialect.Modern) {
		return &Call{ExprAt: at, Fn: fn, Args: p.arguments()}
	}
	call := &Call{ExprAt: at, Fn: fn, Args: enclosed(p, "(", ")", p.expr)}
	if p.atFinalizer() {
		p.begin("")
		call.Finalizer = p.body("with")
		p.finalized, p.finalizedUpTo = call, p.index
	}
	return call
}

func (p *parser) atFinalizer() bool {
	return !p.lost && !p.has(dialect.Modern) && p.tok.kind == tKeyword && p.at("finalize") && p.peek(-1).is(")") && p.peek(1).is("with")
}

func (p *parser) justFinalized() bool { return p.finalized != nil && p.finalizedUpTo == p.index }

// atStatementAfterFinalizer reports whether a `*` or a `(` starts the next line, since the `;` after `end` is optional.
func (p *parser) atStatementAfterFinalizer() bool {
	return p.justFinalized() && p.atAny("*", "(") && !sameLine(p.peek(-1), p.tok)
}

// guarded is s, inside a Finalize if a finalizer ends it.
func (p *parser) guarded(s Stmt) Stmt {
	var body *Block
	switch {
	case p.justFinalized():
		body, p.finalized.Finalizer, p.finalized = p.finalized.Finalizer, nil, nil
	case p.atFinalizer():
		p.begin("")
		body = p.body("with")
	default:
		return s
	}
	return ended(p, &Finalize{StmtAt: stmtAt(s.Pos()), Stmt: s, Body: body})
}
