package compiler

import (
	"fmt"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// guarded runs a stage, and turns its meeting a node that it has no case for into a diagnostic.
func guarded(stage func() diag.List) (diags diag.List) {
	defer func() {
		switch err := recover().(type) {
		case nil:
		case *syntax.InternalError:
			diags = internalError(err.Node.Pos(), fmt.Sprintf("a pass does not know the node %T", err.Node))
		case *ir.InternalError:
			diags = internalError(err.Pos, err.Message)
		default:
			panic(err)
		}
	}()
	return stage()
}

func internalError(pos source.Pos, message string) diag.List {
	return diag.List{{Pos: pos, Rule: "internal", Message: message, Hint: "this is a fault in ceutui, not in the program"}}
}
