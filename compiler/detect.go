package compiler

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/check"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// A reading is the attempt that was chosen, and what there is to say of the choice.
type reading struct {
	*attempt
	notes []diag.Note
}

// detect returns the first attempt without errors, or else the one that got furthest.
func detect(main *source.File, options Options, candidates []dialect.Dialect) reading {
	r := &reader{main: main, options: options, texts: map[bool]preprocessed{}}
	first := r.try(candidates[0])
	best, doubted := r.choose(first, candidates[1:])
	chosen := reading{attempt: best}
	if !best.accepted() && chosen.explainOtherGeneration() {
		return chosen
	}
	if best != first {
		chosen.noteFallback(first)
	}
	chosen.noteGuesses()
	if doubted != nil && doubted.Misread.With != "" {
		chosen.warnOfDifference(*doubted.Misread, doubted.dialect())
	}
	if best.accepted() {
		chosen.warnOfDifferences(r, candidates)
	}
	return chosen
}

// choose goes on from the first attempt. One that is accepted but seems misread gives way to the next
// dialect, if that accepts it too; it is then returned as doubted.
func (r *reader) choose(first *attempt, others []dialect.Dialect) (best, doubted *attempt) {
	best = first
	for _, d := range others {
		tooLarge := best.OverLimit || best.text.OverLimit // in every dialect alike
		if tooLarge || best.accepted() && best.Misread == nil {
			break
		}
		switch next := r.try(d); {
		case best.accepted() && next.accepted():
			return next, best
		case best.accepted():
			return best, nil
		case next.accepted() || next.beats(best):
			best = next
		}
	}
	return best, nil
}

// noteFallback says which dialect was chosen instead of the first, and what stood against that.
func (r *reading) noteFallback(first *attempt) {
	note := diag.Note{Message: "read as Céu " + r.dialect().String()}
	against := slices.Concat(first.Errors, first.diags)
	if i := slices.IndexFunc(against, func(d diag.Diagnostic) bool { return d.Severity == diag.Error }); i >= 0 {
		note.Pos = against[i].Pos
		note.Message += fmt.Sprintf(", because %s does not take this line", first.dialect())
	} else {
		note.Pos = first.Misread.At.Start
		note.Message += fmt.Sprintf(", because in %s %s %s", first.dialect(), first.Misread.Construct, first.Misread.Without)
	}
	note.Message += "; --dialect chooses another"
	r.notes = append(r.notes, note)
}

func (r *reading) noteGuesses() {
	if r.dialect().Has(dialect.BareMacros) {
		r.notes = append(r.notes, diag.Note{
			Pos:     r.BareMacro.Start,
			Message: "a name in capitals is a C macro throughout this program, because a native block includes a header in quotes",
		})
	}
	r.notes = append(r.notes, r.Guesses...)
}

// warnOfDifferences looks for a dialect that also accepts the program, and gives one of its constructs another meaning.
func (r *reading) warnOfDifferences(from *reader, candidates []dialect.Dialect) {
	for _, other := range candidates {
		differences := slices.DeleteFunc(slices.Clone(r.Differences), func(d check.Difference) bool {
			return other.Has(d.Feature) == r.dialect().Has(d.Feature)
		})
		if len(differences) > 0 && from.try(other).accepted() {
			for _, d := range differences {
				r.warnOfDifference(d, other)
			}
			return
		}
	}
}

func (r *reading) warnOfDifference(d check.Difference, other dialect.Dialect) {
	here, there := d.Without, d.With
	if r.dialect().Has(d.Feature) {
		here, there = there, here
	}
	r.diags = append(r.diags, diag.Diagnostic{
		Pos: d.At.Start, End: d.At.Stop, Severity: diag.Warning, Rule: "ambiguous-dialect",
		Message: fmt.Sprintf("%s %s in Céu %s, but %s in %s", d.Construct, here, r.dialect(), there, other),
		Hint:    fmt.Sprintf("the program is valid in both, and is read as %s; say which with --dialect %[1]s or --dialect %s", r.dialect(), other),
	})
}

// explainOtherGeneration replaces the diagnostics with one if the program is in a Céu that no dialect reads, and reports whether it is.
func (r *reading) explainOtherGeneration() bool {
	if r.parsed && !r.dialect().Has(dialect.BareCTypes) { // with bare C types, nearly any pair of words parses
		return false
	}
	found := syntax.OtherGeneration(r.text)
	if found == nil {
		return false
	}
	d := diag.Diagnostic{Pos: found.Start, End: found.Stop, Rule: "dialect"}
	switch found.Generation {
	case syntax.Rewritten:
		d.Message = "`" + found.Spelling + "` belongs to Céu 0.20 or later, which is not supported"
		d.Hint = "ceutui reads Céu 0.1 and 0.8 to 0.12; release 0.20 changed most of the language"
	case syntax.Of2013:
		d.Message = "`" + found.Spelling + "` beside `var` belongs to the Céu of 2013, between releases 0.1 and 0.8, which is not supported"
		d.Hint = "write `native` for `C`, `#include \"file\"` for `@include(file)`, and `escape` for a `return` outside a function"
	}
	r.diags = diag.List{d}
	return true
}
