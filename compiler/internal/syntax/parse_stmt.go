package syntax

import (
	"fmt"
	"strconv"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// maxTrails bounds one parallel composition, because later passes compare its trails in pairs.
const maxTrails = 1000

// Statement = Declaration | Control | Action | Assignment | Call
//
// A declaration of several names yields several nodes.
func (p *parser) statement() []Stmt {
	if p.has(dialect.Modern) {
		return p.modernStatement()
	}
	if decls := p.declaration(); decls != nil {
		return decls
	}
	if s := p.control(); s != nil {
		return []Stmt{s}
	}
	if s := p.action(); s != nil {
		return []Stmt{s}
	}
	return []Stmt{p.simpleStatement()}
}

// Control = Assignable | Finalize
//
//	| ( "pre" | "sync" | "atomic" | "pause/if" Expr | "interrupt" "[" Exprs "]" ) "do" Block "end"
//	| ( "async/isr" "[" Exprs "]" Shared | "spawn" ) "do" Block "end"
func (p *parser) control() Stmt {
	at := stmtAt(p.tok.pos)
	switch {
	case p.tok.kind == tKeyword && p.at("finalize"):
		return p.finalize()
	case p.peek(1).is("do") && (p.at("pre") && p.has(dialect.Finalizers) || p.at("global") && p.has(dialect.GlobalDo)):
		p.begin("")
		return &Pre{at, p.body("do")}
	case p.has(dialect.Threads) && p.at("sync"):
		p.begin("")
		return &Sync{at, p.body("do")}
	case p.has(dialect.Threads) && p.at("atomic"):
		p.begin("")
		return &Atomic{at, p.body("do")}
	case p.has(dialect.Finalizers) && p.at("pause") && (p.peek(1).is("/") || p.peek(1).kind == tLower):
		p.begin("")
		if !p.acceptVariant("if") {
			p.expected("`/if`")
		}
		return &Pause{at, p.expr(), p.body("do")}
	case p.has(dialect.Threads) && p.atInterrupt():
		p.begin("")
		args := enclosed(p, "[", "]", p.expr)
		p.accept("@rec")
		return &Interrupt{StmtAt: at, Args: args, Body: p.body("do")}
	case p.at("async") && p.peek(1).is("/") && p.peek(2).is("isr"):
		p.require(dialect.AsyncIsr, "`async/isr`", "write `interrupt [n] do`")
		p.begin("")
		p.acceptVariant("isr")
		return &Interrupt{at, enclosed(p, "[", "]", p.expr), p.sharedVariables(), p.body("do")}
	case p.has(dialect.Classes) && p.at("spawn") && p.peek(1).is("do"):
		p.require(dialect.SpawnBlocks, "`spawn do`", "use `par/or`, or spawn an organism")
		p.begin("")
		return &SpawnBlock{StmtAt: at, Body: p.body("do")}
	}
	return p.assignable()
}

func (p *parser) atInterrupt() bool {
	if !p.at("interrupt") && (!p.at("isr") || !p.has(dialect.IsrKeyword)) || !p.peek(1).is("[") {
		return false
	}
	after, _ := p.scanGroup(1)
	return p.peek(after).is("do") || p.peek(after).is("@rec")
}

// Assignable = "do" Block "end" | DoOrg | If | Loop | Every | Par | Watching | Async | Traverse
func (p *parser) assignable() Stmt {
	if p.tok.kind != tKeyword {
		return nil
	}
	switch p.tok.text {
	case "do":
		return p.do()
	case "if":
		p.begin("else")
		s, last := p.branches(p.peek(-1))
		p.end(last)
		return s
	case "loop":
		return p.loop()
	case "every":
		return p.every()
	case "par":
		return p.par()
	case "watching":
		return p.watching()
	case "async":
		return p.async()
	case "traverse":
		return p.traverse()
	}
	return nil
}

// DoOrg = "do" Class [ Made | "(" Exprs ")" ] Constructor
func (p *parser) do() Stmt {
	at := stmtAt(p.tok.pos)
	if p.peek(1).kind == tUpper && p.has(dialect.Classes) {
		p.next()
		return &DoOrg{at, p.className(), p.constructorCall(), p.classArguments(), p.constructor()}
	}
	p.begin("")
	b := p.block()
	b.StmtAt = at
	p.end(b)
	return b
}

// If = "if" Expr "then" Block { ( "else/if" | "elseif" ) Expr "then" Block } [ "else" Block ] "end"
//
// branches starts after the keyword, stops before the `end`, and also returns the last block.
func (p *parser) branches(keyword *token) (s *If, last *Block) {
	s = &If{StmtAt: stmtAt(keyword.pos), Cond: p.expr()}
	p.skipTo("then")
	s.Then = p.block()
	keyword = p.tok
	if !p.accept("else") && (!p.has(dialect.ElseifKeyword) || !p.accept("elseif")) {
		return s, s.Then
	}
	if keyword.is("else") && !p.acceptVariant("if") {
		s.Else = p.block()
		return s, s.Else
	}
	p.enter()
	inner, last := p.branches(keyword)
	p.leave()
	inner.Stop = last.Close
	s.Else = &Block{inner.StmtAt, []Stmt{inner}, last.Close}
	return s, last
}

// Loop = "loop" [ "/" Expr ] [ name [ "in" Expr ] ] "do" Block "end"
//
// Before 0.10 a comma may stand for `in`, and the name of a pool's iterator may follow a cast.
func (p *parser) loop() Stmt {
	s := &Loop{StmtAt: stmtAt(p.begin("").pos)}
	if p.accept("/") {
		s.Max = p.expr()
	}
	if p.has(dialect.LoopCasts) && p.accept("(") {
		s.Cast = p.typ()
		p.expect(")")
	}
	if p.tok.kind == tLower {
		s.Var = p.takeName()
		if p.accept("in") || p.has(dialect.LoopComma) && p.accept(",") {
			s.Range = p.expr()
		}
	}
	s.Body = p.body("do")
	return s
}

// Every = "every" [ Names "in" ] Event "do" Block "end"
//
// Dialect 0.9 also has `every Targets = Event`.
func (p *parser) every() Stmt {
	at := stmtAt(p.begin("").pos)
	if p.has(dialect.EveryAssigns) && p.afterNames().is("=") {
		targets := p.targets()
		p.expect("=")
		return &Every{StmtAt: at, Targets: targets, Event: p.event(), Body: p.body("do")}
	}
	return &Every{StmtAt: at, Vars: p.receivers(), Event: p.event(), Body: p.body("do")}
}

// Watching = "watching" [ Names "in" ] Event "do" Block "end"
func (p *parser) watching() Stmt {
	s := &Watching{StmtAt: stmtAt(p.begin("").pos)}
	for _, name := range p.receivers() {
		s.Vars = append(s.Vars, name)
	}
	s.Event = p.event()
	s.Body = p.body("do")
	return s
}

// afterNames is the token after the name or the parentheses that start here.
func (p *parser) afterNames() *token {
	after := 1
	if p.at("(") {
		after, _ = p.scanGroup(0)
	} else if p.peek(1).is("?") {
		after = len(p.nameParts())
	}
	return p.peek(after)
}

// Names = name | "(" name { "," name } ")"
func (p *parser) receivers() (names []*Name) {
	if !p.afterNames().is("in") {
		return nil
	}
	if p.at("(") {
		names = enclosed(p, "(", ")", p.variableName)
	} else {
		names = []*Name{p.variableName()}
	}
	p.expect("in")
	return names
}

// Par = ( "par" | "par/and" | "par/or" ) "do" Block "with" Block { "with" Block } "end"
func (p *parser) par() Stmt {
	s := &Par{StmtAt: stmtAt(p.begin("with").pos)}
	switch {
	case p.acceptVariant("and"):
		s.Kind = ParAnd
	case p.acceptVariant("or"):
		s.Kind = ParOr
	case p.accept("/"):
		p.expected("`and` or `or`")
		s.Kind = ParOr
	}
	p.skipTo("do")
	for more := true; more; more = p.accept("with") {
		if len(s.Branches) == maxTrails {
			p.abandon(s.Pos(), fmt.Sprintf("this has more than the limit of %d trails", maxTrails), "spawn organisms in a loop instead")
		}
		s.Branches = append(s.Branches, p.block())
	}
	if len(s.Branches) == 1 && p.at("end") {
		p.complain(s, "a parallel composition needs at least two trails", "separate them with `with`")
	}
	p.end(s.Branches[len(s.Branches)-1])
	return s
}

// Async = ( "async" | "async/thread" ) Shared "do" Block "end"
func (p *parser) async() Stmt {
	at := stmtAt(p.begin("").pos)
	if p.has(dialect.Threads) && p.acceptVariant("thread") {
		return &Thread{at, p.sharedVariables(), p.body("do")}
	}
	return &Async{at, p.sharedVariables(), p.body("do")}
}

// Shared = [ "(" name { "," name } ")" ]
//
// Dialect 0.9 may put "&" before a name, to say that the variable is shared; all of them are.
func (p *parser) sharedVariables() []*Name {
	if !p.at("(") {
		return nil
	}
	return enclosed(p, "(", ")", func() *Name {
		if p.has(dialect.AsyncAmpersands) {
			p.accept("&")
		}
		return p.variableName()
	})
}

// Traverse = "traverse" name "in" ( "[" [ Expr ] "]" | Expr ) [ "with" Fields "end" ] "do" Block "end"
func (p *parser) traverse() Stmt {
	if !p.peek(2).is("in") {
		return p.recurse()
	}
	s := &Traverse{StmtAt: stmtAt(p.begin("").pos), Var: p.variableName()}
	p.expect("in")
	if p.at("[") {
		s.Max = p.length()
	} else {
		s.Root = p.expr()
	}
	if p.accept("with") {
		s.Params = p.fields()
		p.accept("end")
	}
	s.Body = p.body("do")
	return s
}

// Recurse = "traverse" [ "/" number ] Expr Constructor
func (p *parser) recurse() Stmt {
	s := &Recurse{StmtAt: stmtAt(p.next().pos)}
	if p.accept("/") {
		if level, err := strconv.ParseUint(p.tok.text, 10, 16); err == nil && p.tok.kind == tNumber {
			s.Level = int(level)
			p.next()
		} else {
			p.expected("the number of an enclosing `traverse`")
		}
	}
	s.Arg = p.expr()
	s.Ctor = p.constructor()
	return s
}

// Finalize = "finalize" [ ( Assignment | Call ) [ ";" ] ] "with" Block "end"
func (p *parser) finalize() Stmt {
	s := &Finalize{StmtAt: stmtAt(p.begin("").pos)}
	if !p.at("with") {
		p.enter()
		s.Stmt = ended(p, p.simpleStatement())
		p.leave()
		for p.accept(";") {
		}
	}
	s.Body = p.body("with")
	return s
}
