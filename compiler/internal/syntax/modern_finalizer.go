package syntax

import "github.com/ceutui/ceutui/compiler/internal/dialect"

// atFinalizerPart reports whether a keyword here ends a block and starts a part of a Finalizer.
func (p *parser) atFinalizerPart() bool {
	return p.has(dialect.Modern) && (p.at("finalize") || p.atAny("pause", "resume") && p.peek(1).is("with"))
}

// finalizedDo makes the one statement of a `do` the one that the Finalizer here guards.
func (p *parser) finalizedDo(do *Do) Stmt {
	s := &Finalize{StmtAt: do.StmtAt}
	if do.Label != nil || do.View != nil {
		p.complain(do, "a `do` before `finalize` takes no label and no list of names", "")
	}
	for i, guarded := range do.Body.Stmts {
		if i > 0 || !mayBeGuarded(guarded) {
			p.complain(guarded, "`finalize` guards one assignment of a value, one call or the `emit` of an output",
				"write `do finalize with ... end` on its own to guard nothing")
			break
		}
		s.Stmt = guarded
	}
	p.finalizer(s)
	return s
}

func mayBeGuarded(n Node) bool {
	switch n := n.(type) {
	case *Assign:
		_, isExpr := n.Value.(Expr)
		return isExpr || mayBeGuarded(n.Value)
	case *Emit:
		name, ok := n.Event.(*Name)
		return ok && name.Text <= "_"
	case *CallStmt, *RawStmt:
		return true
	}
	return false
}

// withFinalizer lets a Finalizer, with no `;` before it, guard the assignment that ends stmts.
func (p *parser) withFinalizer(stmts []Stmt) []Stmt {
	if p.lost || !p.at("finalize") {
		return stmts
	}
	last := len(stmts) - 1
	s := &Finalize{StmtAt: stmtAt(stmts[last].Pos())}
	switch guarded := stmts[last].(type) {
	case *VarDecl:
		if guarded.Init == nil {
			return stmts
		}
		s.Stmt, guarded.Init = guarded.Init, nil
	case *Assign:
		s.Stmt, stmts = guarded, stmts[:last]
	default:
		return stmts
	}
	p.open = append(p.open, opening{p.tok, p.indent, ""})
	p.finalizer(s)
	return append(stmts, s)
}

// Finalizer = "finalize" [ "(" Exprs ")" ] "with" Block [ "pause" "with" Block ] [ "resume" "with" Block ] "end"
//
// Its construct has begun.
func (p *parser) finalizer(s *Finalize) {
	p.open[len(p.open)-1].divider = ""
	if p.next(); p.at("(") {
		if p.peek(1).is(")") {
			p.complain(p.peek(1).span(), "this list of variables is empty", "leave the parentheses out")
		}
		s.Vars = trailing(p, "(", ")", p.expr)
	}
	p.skipTo("with")
	s.Body = p.block()
	last := s.Body
	part := func(keyword string) *Block {
		if !p.accept(keyword) {
			return nil
		}
		p.next()
		last = p.block()
		return last
	}
	s.OnPause = part("pause")
	s.OnResume = part("resume")
	p.end(last)
}
