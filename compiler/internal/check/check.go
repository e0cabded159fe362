// Package check resolves the names and types of a parsed program and applies the static rules.
//
// Package resolve, or package modern from Céu 0.20 on, gives every name a symbol and every expression a type.
// The rules on what may stand where then judge the tree as written, and the others judge the core that it is rewritten to.
// All stages run even after errors, so that one run reports as much as it can. None changes the tree.
package check

import (
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/check/internal/modern"
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/check/internal/resolve"
	"github.com/ceutui/ceutui/compiler/internal/check/internal/rules"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/desugar"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

type (
	// Evidence is what checking shows about which dialect a program is in.
	Evidence = report.Evidence

	// A Difference is a construct whose meaning depends on the dialect.
	Difference = report.Difference
)

// Check returns the core of a program that parsed, and what is wrong with it, in source order.
func Check(tree *syntax.Program) (*core.Program, diag.List) {
	program, diags, _ := Weigh(tree)
	return program, diags
}

// Weigh is Check for someone who is choosing among dialects.
func Weigh(tree *syntax.Program) (*core.Program, diag.List, Evidence) {
	log := report.NewLog(tree.Dialect)
	info := resolved(tree, log)
	log.Seal()
	program := desugar.Program(tree, info)
	rules.Apply(tree, program, log)
	return program, log.List(), log.Evidence
}

// Resolve works out what it can of a partial tree, for an editor. What it finds wrong would only echo the syntax errors.
func Resolve(tree *syntax.Program) *types.Info {
	return resolved(tree, report.NewLog(tree.Dialect))
}

func resolved(tree *syntax.Program, log *report.Log) *types.Info {
	if tree.Dialect.Has(dialect.Modern) {
		return modern.Program(tree, log)
	}
	return resolve.Program(tree, log)
}
