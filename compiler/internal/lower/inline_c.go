package lower

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// spliced is C between braces with the values of its `@` expressions, to which it may write.
func (l *lowerer) spliced(code string, inserts []syntax.Insert) *ir.Spliced {
	l.callsC()
	l.program.Raw = append(l.program.Raw, code)
	x := &ir.Spliced{Text: []string{code}}
	for _, insert := range inserts {
		l.program.Raw = append(l.program.Raw, insert.After)
		x.Text, x.Values = append(x.Text, insert.After), append(x.Values, l.inserted(insert.X))
		l.noteWrite(insert.X)
	}
	return x
}

func (l *lowerer) inserted(e syntax.Expr) ir.Expr {
	if l.typeOf(e).Value().Kind == types.Vector {
		return ir.Deref(l.vectorPointer(e))
	}
	return l.lent(e, l.forC(e))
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

// nativeField is what C calls a field of its own. The modern dialects put an underscore before one that is a keyword to them.
func (l *lowerer) nativeField(name *syntax.Name) string {
	if l.dialect.Has(dialect.Modern) {
		return strings.TrimPrefix(name.Text, "_")
	}
	return name.Text
}

// resourceOf is the pointer for an alias that is bound to e. One that is not optional cannot take a null from C.
func (l *lowerer) resourceOf(e syntax.Expr, to *types.Type) ir.Expr {
	if isCall(e) && to.Kind == types.Alias && l.typeOf(e).Kind == types.Native && l.dialect.Has(dialect.Modern) {
		return ir.Apply("ceu_resource", l.aliasOf(e), l.here())
	}
	return l.aliasOf(e)
}
