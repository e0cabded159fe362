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
	r := &reader{main: main, options: options, texts: map[preparation]preprocessed{}}
	first := r.try(candidates[0])
	best, doubted := r.choose(first, ofGeneration(candidates[1:], first.dialect()))
	chosen := reading{attempt: best}
	if !best.accepted() && !best.tooLarge() {
		signs := syntax.Generations(best.text)
		chosen.attempt = r.chooseGeneration(best, signs, candidates)
		if !chosen.accepted() && chosen.explainGeneration(signs) {
			return chosen
		}
		best = chosen.attempt
	}
	if best != first {
		chosen.noteFallback(first)
	}
	chosen.noteGuesses()
	if doubted != nil && doubted.Misread.With != "" {
		chosen.warnOfDifference(*doubted.Misread, doubted.dialect())
	}
	if best.accepted() {
		chosen.warnOfDifferences(r, ofGeneration(candidates, best.dialect()))
	}
	return chosen
}

// ofGeneration keeps the dialects that are on the same side of the language's rewrite as d.
func ofGeneration(candidates []dialect.Dialect, d dialect.Dialect) []dialect.Dialect {
	return slices.DeleteFunc(slices.Clone(candidates), func(other dialect.Dialect) bool {
		return other.Has(dialect.Modern) != d.Has(dialect.Modern)
	})
}

// chooseGeneration turns to the modern dialects once the older ones have refused a program, so that they
// take none that those accept. If all refuse it, its errors are those of the generation that it shows signs of.
func (r *reader) chooseGeneration(older *attempt, signs syntax.Signs, candidates []dialect.Dialect) *attempt {
	i := slices.IndexFunc(candidates, func(d dialect.Dialect) bool { return d.Has(dialect.Modern) })
	if i <= 0 || signs.Older != nil && signs.Modern == nil {
		return older
	}
	modern, _ := r.choose(r.try(candidates[i]), candidates[i+1:])
	switch {
	case signs.LeanModern():
		return modern
	case modern.accepted() && !modern.onlyWarnsOf(older):
		return modern
	case !modern.accepted() && modern.parsed && !older.parsed:
		return modern
	}
	return older
}

// choose goes on from the first attempt. One that is accepted but seems misread gives way to the next
// dialect, if that accepts it too; it is then returned as doubted.
func (r *reader) choose(first *attempt, others []dialect.Dialect) (best, doubted *attempt) {
	best = first
	for _, d := range others {
		if best.tooLarge() || best.accepted() && best.Misread == nil {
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

// explainGeneration replaces the diagnostics with one if the program is in a Céu that no dialect reads,
// or in another generation than the dialect that was asked for, and reports whether it is.
func (r *reading) explainGeneration(signs syntax.Signs) bool {
	if r.parsed && !r.dialect().Has(dialect.BareCTypes) { // with bare C types, nearly any pair of words parses
		return false
	}
	var found *syntax.Sighting
	var what, hint string
	switch isModern := r.dialect().Has(dialect.Modern); {
	case !isModern && signs.LeanModern():
		found, what = signs.Modern, "belongs to Céu 0.20 and later, not to "+r.dialect().String()
		hint = "leave --dialect out, or choose 0.20, 0.30 or 0.40"
	case !isModern && signs.Of2013 != nil:
		found, what = signs.Of2013, "beside `var` belongs to the Céu of 2013, between releases 0.1 and 0.8, which is not supported"
		hint = "write `native` for `C`, `#include \"file\"` for `@include(file)`, and `escape` for a `return` outside a function"
	default:
		return false
	}
	r.diags = diag.List{{Pos: found.Start, End: found.Stop, Rule: "dialect", Message: "`" + found.Spelling + "` " + what, Hint: hint}}
	return true
}
