package lower

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/internal/arith"
)

// With Options.Int16, casts make C of any width compute as a board does. On a board they change nothing.

var boardInt = arith.Type{Kind: arith.Signed, Size: arith.AVR.Int}

// boardType is the type in which a board has e, unless only C knows that.
func (l *lowerer) boardType(e syntax.Expr) (arith.Type, bool) {
	switch e := e.(type) {
	case *syntax.Literal:
		if e.Kind == syntax.IntLit { // a suffix names one of C's own types
			n, err := arith.AVR.Literal(e.Text)
			return n.Type, err == nil && !strings.ContainsAny(e.Text, "uUlL")
		}
	case *syntax.Unary:
		if e.Op == syntax.Negate || e.Op == syntax.Plus || e.Op == syntax.Complement {
			t, known := l.boardType(e.X)
			return arith.AVR.Promote(t), known
		}
	case *syntax.Binary:
		if l.typeOf(e).Kind != types.Bool {
			return l.boardOperands(e)
		}
	}
	switch l.typeOf(e).Value().Kind {
	case types.Bool:
		return boardInt, true
	case types.Int:
		return arith.AVR.Named(l.numberName(e))
	default:
		return arith.Type{}, false
	}
}

func (l *lowerer) boardOperands(e *syntax.Binary) (arith.Type, bool) {
	x, knowsX := l.boardType(e.X)
	y, knowsY := l.boardType(e.Y)
	return arith.AVR.Operands(e.Op, x, y), knowsX && (knowsY || arith.IsShift(e.Op))
}

// narrowOperands converts a signed operand where a board would: beside an unsigned one of 16 bits.
func (l *lowerer) narrowOperands(e *syntax.Binary, x, y ir.Expr) (ir.Expr, ir.Expr) {
	signMatters := e.Op == "/" || e.Op == "%" || arith.IsComparison(e.Op)
	if !l.options.Int16 || !signMatters {
		return x, y
	}
	if t, known := l.boardOperands(e); !known || t != (arith.Type{Kind: arith.Unsigned, Size: boardInt.Size}) {
		return x, y
	}
	return &ir.Cast{C: narrowed["uint"], X: x}, &ir.Cast{C: narrowed["uint"], X: y}
}

// narrow wraps x, the result of the operator e, if a board computes it in 16 bits.
func (l *lowerer) narrow(e syntax.Expr, x ir.Expr) ir.Expr {
	if !l.options.Int16 || l.typeOf(e).Kind == types.Bool {
		return x
	}
	switch t, known := l.boardType(e); {
	case !known || t.Size != boardInt.Size:
		return x
	case t.Kind == arith.Unsigned:
		return &ir.Cast{C: narrowed["uint"], X: x}
	}
	return &ir.Cast{C: narrowed["int"], X: x}
}
