package syntax

import "github.com/ceutui/ceutui/compiler/internal/dialect"

// Statement = Declaration | Compound | Jump | Yielding | Lua | Raw | Assignment [ Finalizer ] | Call
func (p *parser) modernStatement() []Stmt {
	if decls := p.modernDeclaration(); decls != nil {
		return decls
	}
	if p.tok.kind == tKeyword {
		for _, rule := range []func() Stmt{p.yielding, p.compound, p.jump} {
			if s := rule(); s != nil {
				return []Stmt{s}
			}
		}
	}
	if s := p.lua(); s != nil {
		return []Stmt{s}
	}
	if p.atRawStatement() {
		at := stmtAt(p.tok.pos)
		code, inserts := p.inserts()
		return []Stmt{&RawStmt{at, code, inserts}}
	}
	if p.at("_") && p.peek(1).is("=") {
		p.complain(p.tok.span(), "`_` stands on the left only in a list", "a value that is not wanted needs no assignment")
	}
	return p.withFinalizer([]Stmt{p.simpleStatement()})
}

// atRawStatement reports whether C between braces starts here, and is not a place to assign.
func (p *parser) atRawStatement() bool {
	if p.tok.kind != tRaw && p.tok.kind != tRawCut {
		return false
	}
	n := 0
	for p.peek(n).kind != tRaw && p.peek(n).kind != tEOF {
		n++
	}
	next := p.peek(n + 1)
	return !next.is("=") && !next.is(".") && !next.is(":") && !next.is("[")
}

// Source = Yielding | "(" Emit ")" | Lua | Value
func (p *parser) source() Node {
	if p.at("(") && p.peek(1).is("emit") {
		p.next()
		defer p.expect(")")
	}
	if p.tok.kind == tKeyword {
		if s := p.yielding(); s != nil {
			p.checkSource(ended(p, s))
			return s
		}
	}
	value := p.built()
	if lua, ok := value.(*LuaValue); ok {
		return lua.Lua
	}
	return value
}

// checkSource refuses the statements that have no value to assign.
func (p *parser) checkSource(s Stmt) {
	switch s.(type) {
	case *Async, *SpawnBlock, *Interrupt, *Finalize:
		p.complain(s, "this statement has no value to assign", "")
	default:
		p.checkYields(s)
	}
}

// Yielding = Do | Await | Emit | Spawn | "watching" Awaited { "," Awaited } "do" Block "end"
func (p *parser) yielding() Stmt {
	switch p.tok.text {
	case "do":
		return p.doBlock()
	case "await":
		return p.modernAwait()
	case "emit":
		return p.modernEmit()
	case "spawn":
		return p.modernSpawn()
	case "watching":
		keyword := p.begin("")
		s := &WatchAny{StmtAt: stmtAt(keyword.pos)}
		for more := true; more; more = !p.lost && p.accept(",") && !p.at("do") {
			s.Events = append(s.Events, p.awaited(keyword))
		}
		s.Body = p.body("do")
		return s
	}
	return nil
}

// Compound = If | Loop | Every | Par
//
//	| ( "pre" | "atomic" | "pause/if" Awaited | "lock" Expr | "catch" Exprs | "lua" Dimension ) "do" Block "end"
func (p *parser) compound() Stmt {
	at := stmtAt(p.tok.pos)
	switch p.tok.text {
	case "if", "par":
		return p.assignable()
	case "loop":
		return p.modernLoop()
	case "every":
		return p.modernEvery()
	case "pre":
		p.begin("")
		return &Pre{at, p.body("do")}
	case "atomic":
		p.begin("")
		return &Atomic{at, p.body("do")}
	case "pause":
		if p.begin(""); !p.acceptVariant("if") {
			p.expected("`/if`")
		}
		return &Pause{at, p.modernEvent(), p.body("do")}
	case "lock":
		p.begin("")
		return &Lock{at, p.expr(), p.body("do")}
	case "catch":
		p.begin("")
		return &Catch{at, list(p, p.expr), p.body("do")}
	case "lua":
		p.begin("")
		return &LuaState{at, p.dimension(false).Len, p.body("do")}
	}
	return nil
}

// Jump = "nothing" | ( "break" | "continue" ) Label | "escape" Label [ Expr ] | "throw" Expr | "kill" Location [ "(" Expr ")" ]
func (p *parser) jump() Stmt {
	at := stmtAt(p.tok.pos)
	switch {
	case p.accept("nothing"):
		return &Nothing{at}
	case p.accept("break"):
		return &Break{at, p.label()}
	case p.accept("continue"):
		return &Continue{at, p.label()}
	case p.accept("escape"):
		s := &Escape{StmtAt: at, Label: p.label()}
		if !p.at(";") {
			s.Value = p.expr()
		}
		return s
	case p.accept("throw"):
		return &Throw{at, p.built()}
	case p.accept("kill"):
		s := &Kill{StmtAt: at}
		var args []Expr
		if s.Org, args = p.locationWithValues(); len(args) > 0 {
			s.Value = args[0]
		}
		if len(args) > 1 {
			p.complain(args[1], "a code ends with one result", "")
		}
		return s
	}
	return nil
}

// Label = [ "/" name ]
func (p *parser) label() *Name {
	if !p.accept("/") {
		return nil
	}
	return p.name(tLower, wantVariable)
}

// locationWithValues parses `Location [ Arguments ]`.
func (p *parser) locationWithValues() (Expr, []Expr) {
	x := p.unary()
	if call, ok := x.(*Call); ok {
		return call.Fn, call.Args
	}
	return x, nil
}

// Do = "do" Label View Block "end" | "do" [ Statement ] Finalizer
func (p *parser) doBlock() Stmt {
	s := &Do{StmtAt: stmtAt(p.begin("finalize").pos), Label: p.label()}
	if p.atView() {
		s.View = p.view()
	}
	s.Body = p.block()
	if p.at("finalize") {
		return p.finalizedDo(s)
	}
	p.end(s.Body)
	return s
}

// atView tells a list of names from a statement that starts with parentheses.
func (p *parser) atView() bool {
	if !p.at("(") {
		return false
	}
	n := 1
	for p.peek(n).kind == tLower || p.peek(n).is(",") {
		n++
	}
	next := p.peek(n + 1)
	return p.peek(n).is(")") && !next.is("=") && !next.is(".") && !next.is(":") && !next.is("!") && !next.is("[")
}

// View = "(" [ name { "," name } ] ")"
func (p *parser) view() *View { return &View{trailing(p, "(", ")", p.entityName)} }

// Await = "await" ( "FOREVER" | Awaited [ "until" Expr ] | ( "async" | "async/thread" ) Shared "do" Block "end" )
func (p *parser) modernAwait() Stmt {
	keyword := p.next()
	s := &Await{StmtAt: stmtAt(keyword.pos)}
	switch {
	case p.accept("FOREVER"):
		return s
	case p.at("async"):
		async := p.async()
		async.span().Start = keyword.pos
		return async
	}
	s.Event = p.awaited(keyword)
	if !p.lost && p.at("until") {
		switch s.Event.(type) {
		case *Duration, *Call:
			p.complain(p.tok.span(), "`until` follows only an event", "put the `await` in a loop that breaks on the condition")
		}
		p.next()
		s.Until = p.expr()
	}
	return s
}

// Awaited = Invocation Outputs | "pause" | "resume" | Event
func (p *parser) awaited(keyword *token) Expr {
	var x Expr
	switch {
	case p.at("/") || isAbstraction(p.tok):
		x = p.invocation(keyword)
	case p.atAny("pause", "resume"):
		return ended(p, &PauseEvent{exprAt(p.tok.pos), p.next().is("resume")})
	default:
		x = p.modernEvent()
	}
	if call, ok := x.(*Call); ok {
		call.Keyword = keyword.text
		p.outputs(call)
	}
	return x
}

// Outputs = [ "->" Arguments ]
func (p *parser) outputs(call *Call) {
	if p.has(dialect.CodeOutputs) && !p.lost && p.accept("->") {
		call.Outputs = p.arguments()
		ended(p, call)
	}
}

// Event = EXTERNAL | Duration [ "/_" ] | Location
func (p *parser) modernEvent() Expr {
	if p.atOperand() && !p.atTime() {
		return p.unary()
	}
	x := p.event()
	if d, ok := x.(*Duration); ok && p.acceptVariant("_") {
		d.Outside = true
		ended(p, d)
	}
	return x
}

func (p *parser) atTime() bool {
	return p.tok.kind == tNumber || p.at("(") && unitOf(p.afterNames()) != 0
}

// Emit = "emit" ( Duration | ( EXTERNAL | Location ) [ Arguments ] )
func (p *parser) modernEmit() Stmt {
	s := &Emit{StmtAt: stmtAt(p.next().pos)}
	switch {
	case p.atTime():
		s.Event = p.modernEvent()
	case p.tok.kind == tUpper:
		if s.Event = p.capitalsName(); p.at("(") {
			s.Args = p.arguments()
		}
	default:
		s.Event, s.Args = p.locationWithValues()
	}
	return s
}

// Spawn = "spawn" ( Invocation Outputs [ "in" Location ] | ( [ View ] | "async/isr" "[" Exprs "]" Shared ) "do" Block "end" )
func (p *parser) modernSpawn() Stmt {
	at := stmtAt(p.tok.pos)
	switch next := p.peek(1); {
	case next.is("async"):
		p.begin("")
		if p.next(); !p.acceptVariant("isr") {
			p.expected("`/isr`")
		}
		return &Interrupt{at, trailing(p, "[", "]", p.expr), p.sharedVariables(), p.body("do")}
	case next.is("do") || next.is("(") && p.afterGroup(1).is("do"):
		s := &SpawnBlock{StmtAt: at}
		if p.begin(""); p.at("(") {
			s.View = p.view()
		}
		s.Body = p.body("do")
		return s
	}
	call, ok := p.invocation(p.next()).(*Call)
	if !ok {
		return &Nothing{at}
	}
	s := &SpawnCode{StmtAt: at, Call: call}
	if p.outputs(call); !p.lost && p.accept("in") {
		s.Pool = p.expr()
	}
	return s
}

// afterGroup is the token after the bracket that opens n tokens ahead.
func (p *parser) afterGroup(n int) *token {
	after, _ := p.scanGroup(n)
	return p.peek(after)
}
