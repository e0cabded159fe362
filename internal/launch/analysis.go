package launch

import (
	"context"
	"slices"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/dataflow"
)

// A Verdict is all that is known of a program without building it.
type Verdict struct {
	Notes       []diag.Note // on how it was read
	Diagnostics diag.List

	// Analysis is nil for a program that has errors or is not Céu, and for a budget of 0.
	Analysis *compiler.Analysis
}

// Analyse is Check followed by the temporal analysis.
func Analyse(ctx context.Context, path string, budget int, c Config) Verdict {
	if IsRecording(path) || dataflow.Handles(path) {
		return Verdict{Diagnostics: Check(path, c)}
	}
	program, list := compiler.Check(path, c.Compiler)
	v := Verdict{Notes: program.Notes(), Diagnostics: list}
	if !list.HasErrors() && budget > 0 {
		v.Analysis = program.Analyse(ctx, budget)
		v.Diagnostics = c.merge(program, list, v.Analysis)
	}
	return v
}

// vet adds the conflicts of a program that is about to run, in the dialect where they are errors.
func (c Config) vet(program *compiler.Program, list diag.List) diag.List {
	if list.HasErrors() || !program.RefusesConflicts() {
		return list
	}
	return c.merge(program, list, program.Analyse(context.Background(), compiler.QuickBudget))
}

func (c Config) merge(program *compiler.Program, checked diag.List, analysis *compiler.Analysis) diag.List {
	list := slices.Concat(checked, analysis.Diagnostics)
	for i := range list {
		if d := &list[i]; c.AllowNondeterminism {
			d.Severity = diag.Warning
		} else if d.Severity == diag.Error {
			d.Hint += "; --allow-nondeterminism goes on anyway"
		}
	}
	if last := len(list) - 1; analysis.Partial && last >= 0 {
		return append(list[:last:last].Tidy(program.Files()), list[last]) // however many others are cut
	}
	return list.Tidy(program.Files())
}
