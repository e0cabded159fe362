package rules

// Vectors: one that nothing can fill stays empty, so each index into it is a fault.
//
// Before vectors the same declaration made a C array, so this is also the mark of an older program.
// The pass takes a vector as filled if it is ever assigned, or lent through an alias or a pointer.

import (
	"cmp"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func checkVectors(p *program) {
	var vectors []*types.Symbol
	filled := map[*types.Symbol]bool{}
	firstIndex := map[*types.Symbol]*syntax.Index{}
	core.Inspect(p.body, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *core.Var:
			if n.Symbol.Type.Kind == types.Vector && !n.Symbol.IsMember() {
				vectors = append(vectors, n.Symbol)
			}
		case core.Stmt:
			for _, target := range targetsOf(n) {
				filled[p.SymbolOf(cmp.Or(syntax.OperandOf(target, syntax.Length), target))] = true
			}
		case *syntax.Unary:
			if n.Op == syntax.AliasOf || n.Op == syntax.AddressOf {
				filled[p.SymbolOf(n.X)] = true
			}
		case *syntax.Index:
			if sym := p.SymbolOf(n.X); firstIndex[sym] == nil {
				firstIndex[sym] = n
			}
		}
		return true
	})
	for _, sym := range vectors {
		if use := firstIndex[sym]; use != nil && !filled[sym] {
			p.Misread = cmp.Or(p.Misread, &report.Difference{
				At: use.At, Feature: dialect.InferredArrays, Construct: "`" + sym.Name + "`", With: "is a plain array", Without: "is a vector that stays empty",
			})
			p.Warn(use, "empty-vector", "`%s` never gets an element, so no index is valid", sym.Name).
				Note(sym.Pos, "a vector starts empty, whatever its limit").
				Hint("fill it with `%s = [1, 2]` or `%[1]s = %[1]s .. [x]`, or use a C array such as `_int[10]`", sym.Name)
		}
	}
}
