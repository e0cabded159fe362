package syntax

import "github.com/ceutui/ceutui/compiler/internal/dialect"

// Action = "nothing" | "break" | "continue" | "escape" Expr | "return" [ Expr ] | Await | Emit | Request
//
//	| Spawn | "kill" Expr [ "=>" Expr ] | Lua | "{" C "}"
//
// The `return` of dialect 0.1 is an escape.
func (p *parser) action() Stmt {
	at := stmtAt(p.tok.pos)
	if p.tok.kind == tRaw {
		return &RawStmt{StmtAt: at, Code: p.next().text}
	}
	if p.tok.kind != tKeyword {
		return p.lua()
	}
	switch {
	case p.accept("nothing"):
		return &Nothing{at}
	case p.accept("break"):
		return &Break{StmtAt: at}
	case p.accept("continue"):
		return &Continue{StmtAt: at}
	case p.has(dialect.EscapeKeyword) && p.accept("escape"), !p.has(dialect.EscapeKeyword) && p.accept("return"):
		return &Escape{StmtAt: at, Value: p.expr()}
	case p.accept("return"):
		if p.at(";") {
			return &Return{StmtAt: at}
		}
		return &Return{at, p.expr()}
	case p.accept("kill"):
		s := &Kill{StmtAt: at, Org: p.expr()}
		if p.accept("=>") {
			s.Value = p.expr()
		}
		return s
	}
	return p.communication()
}

// Communication = Await | Emit | Request | Spawn
func (p *parser) communication() Stmt {
	switch {
	case p.tok.kind != tKeyword:
	case p.at("await"):
		return p.await()
	case p.at("emit") || p.atExternalCall(0):
		return p.emit()
	case p.at("request"):
		return &Request{stmtAt(p.next().pos), p.capitalsName(), p.payload()}
	case p.at("spawn"):
		return p.spawn()
	}
	return nil
}

// Await = "await" ( "FOREVER" | Event [ "until" Expr ] )
//
// In dialect 0.1, `await (Expr)` counts microseconds.
func (p *parser) await() Stmt {
	s := &Await{StmtAt: stmtAt(p.next().pos)}
	if p.tok.kind == tKeyword && p.atAny("FOREVER", "Forever", "forever") {
		p.next()
		return s
	}
	s.Event = p.event()
	if p.has(dialect.AwaitUntil) && p.accept("until") {
		s.Until = p.expr()
	}
	return s
}

// Event = EXTERNAL | Duration | Expr
func (p *parser) event() Expr {
	switch {
	case p.tok.kind == tUpper:
		return p.capitalsName()
	case p.tok.kind == tNumber:
		return p.duration()
	case p.at("(") && (p.has(dialect.UnitlessTimes) || unitOf(p.afterNames()) != 0):
		return p.computedDuration()
	case !p.has(dialect.Classes) && !p.has(dialect.Modern):
		return p.name(tLower, "an event or a time")
	case p.atOperand():
		return p.expr()
	}
	p.expected("an event or a time")
	return p.badExpr()
}

func (p *parser) atExternalCall(n int) bool {
	if !p.peek(n).is("call") || !p.has(dialect.Functions) {
		return false
	}
	if p.peek(n + 1).is("/") {
		n += 2
	}
	return p.peek(n+1).kind == tUpper
}

// Emit = "emit" Event Payload | ( "call" | "call/rec" ) EXTERNAL Payload
func (p *parser) emit() *Emit {
	keyword := p.next()
	s := &Emit{StmtAt: stmtAt(keyword.pos), Call: keyword.is("call")}
	s.Rec = s.Call && p.acceptVariant("rec")
	s.Event = p.event()
	if _, isTime := s.Event.(*Duration); !isTime {
		s.Args = p.payload()
	}
	return s
}

// Payload = [ "=>" ( Expr | "(" Exprs ")" ) ]
//
// Dialect 0.1 writes "(" Expr ")" or "=" Expr.
func (p *parser) payload() []Expr {
	switch {
	case !p.has(dialect.ArrowPayloads) && p.at("("):
	case !p.has(dialect.ArrowPayloads) && !p.accept("="), p.has(dialect.ArrowPayloads) && !p.accept("=>"):
		return nil
	case !p.atTuple() && (!p.at("(") || !p.peek(1).is(")")):
		return []Expr{p.expr()}
	}
	return enclosed(p, "(", ")", p.expr)
}

// emitValue parses an `emit` inside an expression. It runs just before its statement, so it cannot be optional.
func (p *parser) emitValue() Expr {
	if p.optional > 0 {
		p.complain(p.tok.span(), "an `emit` cannot stand on the right of `&&` or `||`", "test the left side with an `if` of its own")
	}
	return &EmitValue{exprAt(p.tok.pos), ended(p, p.emit())}
}

// Spawn = "spawn" Class [ Made | "(" Exprs ")" ] [ "in" Expr ] Constructor
//
// Dialect 0.9 may write `new` for `spawn` when it keeps the pointer.
func (p *parser) spawn() Stmt {
	s := &Spawn{StmtAt: stmtAt(p.next().pos), Class: p.className(), Made: p.constructorCall(), Args: p.classArguments()}
	if p.accept("in") {
		s.Pool = p.expr()
	}
	s.Ctor = p.constructor()
	return s
}

// Made = "." name "(" Exprs ")"
func (p *parser) constructorCall() *Call {
	if !p.at(".") || p.lost {
		return nil
	}
	p.require(dialect.ConstructorFunctions, "constructor functions", "set the fields in `with ... end`")
	p.next()
	return ended(p, &Call{ExprAt: exprAt(p.tok.pos), Fn: p.name(tLower, wantVariable), Args: enclosed(p, "(", ")", p.expr)})
}

func (p *parser) classArguments() []Expr {
	if !p.at("(") {
		return nil
	}
	p.require(dialect.ClassArguments, "arguments after a class name", "set the fields in `with ... end`")
	return enclosed(p, "(", ")", p.expr)
}

// require reports a construct that the dialect lacks, and that is parsed all the same.
func (p *parser) require(f dialect.Feature, what, hint string) {
	if !p.has(f) {
		p.complain(p.tok.span(), "dialect "+p.dialect.String()+" has no "+what, hint)
	}
}

// Lua = "[[" { text | "@" Expr } "]]"
func (p *parser) lua() Stmt {
	if p.tok.kind != tLua && p.tok.kind != tLuaEnd {
		return nil
	}
	s := &Lua{StmtAt: stmtAt(p.tok.pos)}
	s.Chunks, s.Args = p.interpolated(tLua, tLuaEnd)
	return s
}

// interpolated parses the pieces of text in another language, and the expressions between them.
func (p *parser) interpolated(cut, last tokenKind) (chunks []string, args []Expr) {
	for p.tok.kind == cut {
		chunks = append(chunks, p.next().text)
		args = append(args, p.expr())
		for p.tok.kind != cut && p.tok.kind != last && p.tok.kind != tEOF {
			p.expected("the end of the expression after `@`")
			p.next()
		}
	}
	return append(chunks, p.next().text), args
}

// Assignment = Targets ( "=" | ":=" ) Value [ Finalizer ]
// Call       = Expr [ Finalizer ]
func (p *parser) simpleStatement() Stmt {
	first := p.tok
	at := stmtAt(first.pos)
	if !p.atOperand() {
		p.fail(first.span(), "expected a statement, found "+first.describe(), p.statementHint(first))
		return &Nothing{at}
	}
	targets := p.targets()
	if p.atAny("=", ":=") {
		return p.guarded(p.assignment(at, targets))
	}
	if call, ok := targets[0].(*Call); ok && len(targets) == 1 {
		return p.guarded(ended(p, &CallStmt{at, call}))
	}
	if hint := p.statementHint(first); p.peek(-1) == first && !p.at(";") && hint != "" {
		p.fail(first.span(), first.describe()+" does not start a statement", hint)
	} else {
		p.expected("an assignment or a call")
	}
	// The editor still completes what is being typed.
	return &Assign{StmtAt: at, Targets: targets, Value: p.badExpr()}
}

// Targets = Expr | "(" Exprs ")"
func (p *parser) targets() []Expr {
	if p.atTuple() {
		return enclosed(p, "(", ")", p.expr)
	}
	return []Expr{p.expr()}
}

// assignment starts at the operator.
func (p *parser) assignment(at StmtAt, targets []Expr) *Assign {
	s := &Assign{StmtAt: at, Targets: targets, Force: p.next().is(":=")}
	if s.Force && p.has(dialect.Modern) {
		p.complain(p.peek(-1).span(), "this dialect has no `:=`", "write `=`")
	}
	isSet := p.has(dialect.SetKeyword) && p.accept("set")
	p.enter()
	s.Value = p.value()
	p.leave()
	if isSet {
		p.lastSet = s
	}
	return ended(p, s)
}

// Value = Assignable | Communication | "(" ( Emit | Request ) ")" | Lua | "new" Data | Item { ".." Item }
func (p *parser) value() Node {
	if p.has(dialect.Modern) {
		return p.source()
	}
	if s := p.assignable(); s != nil {
		p.checkYields(ended(p, s))
		return s
	}
	if s := p.lua(); s != nil {
		return ended(p, s)
	}
	inner := p.peek(1)
	wrapped := p.at("(") && !p.has(dialect.EmitExpressions) && (inner.is("emit") || inner.is("request") || p.atExternalCall(1))
	if wrapped {
		p.next()
		defer p.expect(")")
	}
	if s := p.communication(); s != nil {
		p.checkYields(ended(p, s))
		return s
	}
	if p.tok.kind != tKeyword || !p.at("new") {
		return p.concatenation()
	}
	if p.has(dialect.NewSpawns) && !p.peek(2).is("(") && !p.peek(2).is(".") {
		return ended(p, p.spawn())
	}
	return ended(p, &New{exprAt(p.next().pos), p.data()})
}

// checkYields refuses the statements that have no value to assign.
func (p *parser) checkYields(s Stmt) {
	switch s := s.(type) {
	case *Par:
		if s.Kind != ParNever && !p.has(dialect.AssignedJoins) {
			p.complain(s, "`par/and` and `par/or` can end without a value, so they cannot be assigned",
				"use `par`, or put it in `do ... end` with an `escape` after it")
		}
	case *Async:
		if !p.has(dialect.AssignedJoins) {
			p.complain(s, "an `async` has no value in dialect "+p.dialect.String(), "pass it an alias, as in `async (result) do`, and assign to that")
		}
	case *Await:
		if s.Event == nil {
			p.complain(s, "waiting forever gives no value", "")
		}
	case *Emit:
		if name, ok := s.Event.(*Name); !p.lost && (!ok || name.Text[0] > 'Z') {
			p.complain(s, "only the `emit` of an external event has a value", "")
		}
	}
}
