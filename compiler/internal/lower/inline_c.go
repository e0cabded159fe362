package lower

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// spliced is C between braces with the values of its `@` expressions, to which it may write.
func (l *lowerer) spliced(code string, inserts []syntax.Insert) *ir.Spliced {
	l.callsC()
	l.program.Raw = append(l.program.Raw, code)
	x := &ir.Spliced{Text: []string{code}}
	for _, insert := range inserts {
		l.program.Raw = append(l.program.Raw, insert.After)
		x.Text, x.Values = append(x.Text, insert.After), append(x.Values, l.lent(insert.X, l.forC(insert.X)))
		l.noteWrite(insert.X)
	}
	return x
}

func (l *lowerer) rawStmt(s *core.Raw) {
	l.step(s)
	l.emit(&ir.Raw{Code: l.spliced(s.Code, s.Inserts)})
}

func (l *lowerer) rawExpr(e *syntax.RawExpr) ir.Expr {
	x := l.spliced(e.Code, e.Inserts)
	if len(e.Inserts) == 0 {
		return ir.Text(rawText(e.Code))
	}
	return ir.Bracket(x)
}
