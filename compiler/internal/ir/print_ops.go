package ir

import (
	"fmt"
	"strings"

	"github.com/ceutui/ceutui/compiler/source"
)

func (w *printer) ops(ops []Op) {
	for _, op := range ops {
		w.op(op)
	}
}

func at(site *Site) string { return fmt.Sprint("@", site.Pos.Line) }

func (w *printer) op(op Op) {
	switch op := op.(type) {
	case *Step:
		w.linef("step %s %s", at(op.Site), op.Site.Kind)
	case *Store:
		w.linef("%s = %s%s", spell(op.Place), spell(op.Value), flag("unrecorded", op.Foreign))
	case *Eval:
		w.linef("eval %s", spell(op.X))
	case *Raw:
		w.linef("raw %q", strings.TrimSpace(spell(op.Code)))
	case *Let:
		w.linef("let %s%s", op.Temp.Name, labelled("=", spell(op.Value)))
	case *Scope:
		w.section("scope", op.Body)
	case *Debug:
		w.section("debug", op.Body)
	case *If:
		w.under("if "+spell(op.Cond), func() { w.ops(op.Then) })
		w.section("else", op.Else)
	case *Loop:
		w.under("loop"+labelled("while", spell(op.Cond)), func() { w.ops(op.Body) })
	case *Switch:
		w.under("switch "+spell(op.Org), func() {
			for i, u := range op.Units {
				w.section("case "+u.Name, op.Bodies[i])
			}
		})
	case *Label:
		w.linef("%s:", op.Name)
	case *Goto:
		w.linef("goto %s", op.To.Name)
	case *Return:
		w.linef("return")
	default:
		w.trailOp(op)
	}
}

func (w *printer) trailOp(op Op) {
	switch op := op.(type) {
	case *Open:
		w.linef("open %s", w.gateName(op.Gate))
	case *Halt:
		w.linef("halt")
	case *Resume:
		w.linef("resume %s", w.gateName(op.Gate))
	case *Enqueue:
		w.linef("enqueue %s rank %s", w.gateName(op.Gate), spell(op.Rank))
	case *Par:
		w.under("par", func() {
			for _, b := range op.Branches {
				w.section("branch"+labelled("from", w.gateName(b.Start)), b.Body)
			}
		})
	case *Abort:
		w.under(fmt.Sprintf("abort slots %d to %d %s%s", op.Region.From, op.Region.To, at(op.Site), flag("empty", op.Empty)), func() {
			if op.Notify != nil {
				w.op(op.Notify)
			}
		})
	case *Suspend:
		w.section("suspend at "+w.gateName(op.Gate)+labelled("cursors", list(op.Cursors, spell)), op.Body)
	case *Emit:
		w.linef("emit %s owner %s values %s", op.Event.Name, spell(op.Owner), spell(op.Values))
	case *Throw:
		w.linef("throw %s from %s", spell(op.Value), spell(op.Catch))
	case *Output:
		w.linef("output %s values %s", op.Event.Name, spell(op.Values))
	case *React:
		w.linef("react %s values %s", op.Event.Name, spell(op.Values))
	case *Post:
		w.linef("post %s values %s", op.Event.Name, spell(op.Values))
	case *Attach:
		w.linef("attach %s to %s%s", op.Handler.C, list(op.Args, spell), flag("undone", op.Detach))
	case *Notify:
		w.linef("notify %s", at(op.Site))
	case *Init:
		w.linef("init %s %s", op.Unit.Name, spell(op.Org))
	case *Launch:
		w.linef("launch %s %s%s", op.Unit.Name, spell(op.Org), flag("tracked", op.Track))
	case *Kill:
		w.linef("kill %s of %s site %s", spell(op.Org), unitNames(op.Units), spell(op.Site))
	case *Finish:
		w.linef("finish %s", at(op.Site))
	default:
		panic(Unknown("the printer", op, source.Pos{}))
	}
}

func spell(x Expr) string {
	switch x := x.(type) {
	case nil:
		return ""
	case Text:
		return string(x)
	case *Temp:
		return x.Name
	case *Deferred:
		return spell(x.X)
	case *Spliced:
		return x.Join(spell)
	case *Argument:
		return spell(x.X)
	case *Select:
		if u, ok := x.X.(*Unary); ok && u.Op == "*" {
			return spellOperand(u.X) + "->" + x.Name
		}
		return spellOperand(x.X) + "." + x.Name
	case *Index:
		return spellOperand(x.X) + "[" + spell(x.Index) + "]"
	case *Unary:
		return x.Op + spellOperand(x.X)
	case *Binary:
		return spellOperand(x.X) + " " + x.Op + " " + spellOperand(x.Y)
	case *Cast:
		return "(" + x.C + ")" + spellOperand(x.X)
	case *Call:
		return spellOperand(x.Fn) + "(" + list(x.Args, spell) + ")"
	case *Choice:
		return spellOperand(x.If) + " ? " + spellOperand(x.Then) + " : " + spellOperand(x.Else)
	case *Exposed:
		return "exposed(" + spell(x.Place) + flag("lent", x.Lent) + labelled("items of", spell(x.ItemSize)) + ")"
	}
	panic(Unknown("the printer", x, source.Pos{}))
}

func spellOperand(x Expr) string {
	switch x := x.(type) {
	case *Deferred:
		return spellOperand(x.X)
	case *Unary, *Binary, *Cast, *Choice:
		return "(" + spell(x) + ")"
	}
	return spell(x)
}
