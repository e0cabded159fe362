package compiler

import (
	"context"
	"fmt"

	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/temporal"
	"github.com/ceutui/ceutui/compiler/internal/temporal/flow"
	"github.com/ceutui/ceutui/compiler/source"
)

// Budgets for Analyse, in steps.
const (
	FullBudget  = 10_000_000 // for someone who asked for the analysis
	QuickBudget = 500_000    // on the way to a run
)

// An Analysis is the answer of the temporal analysis.
type Analysis struct {
	Diagnostics    diag.List
	Findings       []automaton.Finding // in the order of the source
	Parts          []*automaton.Part
	Approximations []string // what the answer takes for granted about this program, in words
	States         int
	Files          []*source.File

	// Partial is set when the budget ran out where there may be a conflict. The last diagnostic then says so.
	Partial bool
}

// Analyse looks for what the program does in no set order, and for code that no inputs reach.
// The program must be without errors. When ctx ends, so does the budget.
func (p *Program) Analyse(ctx context.Context, budget int) *Analysis {
	if p.core == nil {
		return &Analysis{Partial: true}
	}
	var r *temporal.Result
	if failed := guarded(func() diag.List {
		r = temporal.Analyse(ctx, p.core, budget)
		return nil
	}); failed != nil {
		return &Analysis{Diagnostics: failed, Files: p.Files()}
	}
	if p.tree.Dialect.Has(dialect.Modern) {
		p.dropLibraryFindings(r)
	}
	a := &Analysis{
		Findings: r.Findings, Parts: r.Parts, Approximations: r.Approximations,
		States: r.States, Files: p.Files(), Partial: r.Unsettled.IsValid(),
	}
	for _, f := range r.Findings {
		a.Diagnostics = append(a.Diagnostics, p.describe(f))
	}
	for _, pos := range r.Unreachable {
		a.Diagnostics = append(a.Diagnostics, diag.Diagnostic{
			Pos: pos, Severity: diag.Warning, Rule: "unreachable",
			Message: "no sequence of inputs and waits reaches this statement",
			Hint:    "what comes before it never wakes, or is always aborted first",
		})
	}
	if a.Partial {
		a.Diagnostics = append(a.Diagnostics, diag.Diagnostic{
			Pos: r.Unsettled, Severity: diag.Warning, Rule: "partial-analysis",
			Message: fmt.Sprintf("the temporal analysis is partial: it stopped after %d states, so a conflict here is not ruled out", r.States),
			Hint:    "timers of very different lengths, and many trails that wake or abort each other, multiply the states",
		})
	}
	return a
}

// RefusesConflicts reports whether nondeterminism is an error in the program's dialect.
func (p *Program) RefusesConflicts() bool { return p.tree.Dialect.Has(dialect.RequiredDeterminism) }

func (p *Program) describe(f automaton.Finding) diag.Diagnostic {
	other := "the other trail " + f.Sides[1].What + " here"
	if f.Sides[1].Skipped {
		other += ", if it goes first"
	}
	d := diag.Diagnostic{
		Pos: f.Sides[0].Pos, Severity: diag.Warning, Rule: "nondeterminism", Message: f.Message,
		Notes: []diag.Note{{Pos: f.Sides[1].Pos, Message: other}},
		Hint:  "reached by " + f.Witness.String(),
	}
	if first, second := f.Sides[0].Pos, f.Sides[1].Pos; first.File == second.File && first.Line != second.Line {
		d.Message += fmt.Sprintf(", here and at line %d", second.Line)
	}
	if f.Witness.Doubt != "" {
		d.Hint += " (" + f.Witness.Doubt + ")"
	}
	if p.RefusesConflicts() {
		d.Severity = diag.Error
		d.Hint += "\ntheir order is not defined in dialect " + p.Dialect()
	} else {
		d.Hint += "\nthey run in the order of the source, so swapping them can change the outcome"
	}
	return d
}

// DOT draws the automaton for Graphviz.
func (a *Analysis) DOT() string { return automaton.DOT(a.Parts, a.Findings) }

// Touches lists what each statement reads, writes, calls and emits. The program must be without errors.
func (p *Program) Touches() *automaton.Touches {
	if p.core == nil {
		return &automaton.Touches{}
	}
	return flow.Touches(p.core)
}

// Recheck is Check on the text that a program was built from, whatever has become of its files.
func Recheck(info *debuginfo.Program) (*Program, diag.List) {
	options := Options{Dialect: info.Dialect, IncludeDirs: info.IncludeDirs, Defines: info.Defines, Overlay: map[string]string{}}
	path := ""
	for i, f := range info.Files {
		if f.Path != "" {
			options.Overlay[f.Path] = f.Text
		}
		if i == 0 {
			path = f.Path
		}
	}
	return Check(path, options)
}
