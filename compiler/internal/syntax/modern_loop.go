package syntax

import "github.com/ceutui/ceutui/compiler/internal/dialect"

// Loop = "loop" [ "/" Expr ] [ ( name | "_" ) [ "in" ( Range | Location ) ] ] "do" Block "end"
//
// Dialect 0.20 visits a pool with a list of names in parentheses, or with none.
func (p *parser) modernLoop() Stmt {
	at := stmtAt(p.begin("").pos)
	var limit Expr
	if p.accept("/") {
		limit = p.expr()
	}
	if p.has(dialect.CodeOutputs) && p.atAny("(", "in") {
		s := &PoolLoop{StmtAt: at, Max: limit}
		if p.at("(") {
			s.Vars = trailing(p, "(", ")", p.loopVariable)
		}
		p.expect("in")
		s.Pool, s.Body = p.expr(), p.body("do")
		return s
	}
	if p.tok.kind != tLower {
		return &Loop{StmtAt: at, Max: limit, Body: p.body("do")}
	}
	s := &RangeLoop{StmtAt: at, Max: limit, Var: p.loopVariable()}
	if p.accept("in") {
		if !p.atAny("[", "]") {
			return &PoolLoop{at, limit, []Expr{s.Var}, p.expr(), p.body("do")}
		}
		p.numericRange(s)
	}
	s.Body = p.body("do")
	return s
}

func (p *parser) loopVariable() Expr {
	if p.at("_") {
		return p.operand()
	}
	return p.entityName()
}

// Range = ( "[" | "]" ) ( Expr "->" ( Expr | "_" ) | ( Expr | "_" ) "<-" Expr ) ( "]" | "[" ) [ "," Expr ]
func (p *parser) numericRange(s *RangeLoop) {
	s.SkipsFirst = p.next().is("]")
	p.ranging = true
	s.From = p.expr()
	p.ranging = false
	if s.Down = p.atLeftArrow(); s.Down {
		p.next()
		p.next()
	} else if !p.accept("->") {
		p.expected("`->` or `<-`")
		return
	}
	s.To = p.expr()
	if s.SkipsLast = p.accept("["); !s.SkipsLast && !p.accept("]") {
		p.expected("`]` or `[`")
	}
	if s.Down {
		s.From, s.To, s.SkipsFirst, s.SkipsLast = s.To, s.From, s.SkipsLast, s.SkipsFirst
	}
	if IsBlank(s.From) {
		p.complain(s.From, "a range must start at a value", "`_` stands only at the end that the arrow points to")
	}
	if IsBlank(s.To) {
		s.To = nil
	}
	if !p.lost && p.accept(",") {
		s.Step = p.expr()
	}
}

// Every = "every" [ Targets "in" ] Event "do" Block "end"
func (p *parser) modernEvery() Stmt {
	s := &Every{StmtAt: stmtAt(p.begin("").pos)}
	if p.atTuple() {
		s.Targets = p.targets()
		p.expect("in")
	} else if s.Event = p.modernEvent(); !p.lost && p.accept("in") {
		s.Targets = []Expr{s.Event}
	}
	if s.Targets != nil {
		s.Event = p.modernEvent()
	}
	s.Body = p.body("do")
	return s
}
