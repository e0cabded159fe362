package compiler

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/check"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// A reader makes attempts at one program, and preprocesses it once for each generation.
type reader struct {
	main    *source.File
	options Options
	texts   map[preparation]preprocessed
}

// A preparation is what the preprocessor needs to know of a dialect.
type preparation struct {
	macro   string
	prelude bool
}

type preprocessed struct {
	text  *cpp.Text
	diags diag.List
}

// generationMacro is the predefined name, if any, that lets one include serve every dialect.
func generationMacro(d dialect.Dialect) string {
	switch {
	case d.Has(dialect.Modern):
		return "__CEU_MODERN__"
	case !d.Has(dialect.NativeKeyword):
		return "__CEU_0_1__"
	}
	return ""
}

func (r *reader) preprocess(d dialect.Dialect) preprocessed {
	cBlocks, macro := !d.Has(dialect.NativeKeyword), generationMacro(d)
	key := preparation{macro, d.Has(dialect.ArduinoPrelude) && len(r.options.IncludeDirs) > 0}
	done, ok := r.texts[key]
	if !ok {
		defines := r.options.Defines
		if macro != "" {
			defines = append(slices.Clip(defines), macro)
		}
		var prelude []string
		if key.prelude {
			prelude = arduinoPrelude
		}
		done.text, done.diags = cpp.Run(r.main, cpp.Options{
			IncludeDirs: r.options.IncludeDirs, Defines: defines, Builtin: builtinIncludes, Read: r.options.read, CBlocks: cBlocks, Prelude: prelude,
		})
		r.texts[key] = done
	}
	return done
}

// An attempt is the outcome of reading a program in one dialect.
type attempt struct {
	text *cpp.Text
	syntax.Result
	check.Evidence
	core  *core.Program // nil unless it parsed
	diags diag.List

	// How far it got.
	preprocessed, parsed bool
	errors               int
}

// try takes the program through the stages, and reports the errors of the first that has any.
func (r *reader) try(d dialect.Dialect) *attempt {
	source := r.preprocess(d)
	a := &attempt{text: source.text, Result: syntax.Read(source.text, d), diags: slices.Clone(source.diags)}
	a.preprocessed, a.parsed = !source.diags.HasErrors(), len(a.Errors) == 0
	found := a.Errors
	if a.preprocessed && a.parsed {
		found = guarded(func() (diags diag.List) {
			a.core, diags, a.Evidence = check.Weigh(a.Program)
			return diags
		})
	}
	if d.Has(dialect.Modern) {
		found = r.withoutLibraryWarnings(found)
	}
	for _, d := range found {
		if d.Severity == diag.Error {
			a.errors++
		}
	}
	if a.preprocessed {
		a.diags = append(a.diags, found...)
	}
	return a
}

func (a *attempt) dialect() dialect.Dialect { return a.Program.Dialect }

func (a *attempt) accepted() bool { return !a.diags.HasErrors() }

// tooLarge reports whether the program is over a limit, which it is in every dialect alike.
func (a *attempt) tooLarge() bool { return a.OverLimit || a.text.OverLimit }

// onlyWarnsOf reports whether a lets pass, with a warning, what is an error to b: it then explains the program no better.
func (a *attempt) onlyWarnsOf(b *attempt) bool {
	return slices.ContainsFunc(b.diags, func(refused diag.Diagnostic) bool {
		return refused.Severity == diag.Error && slices.ContainsFunc(a.diags, func(d diag.Diagnostic) bool { return d.Rule == refused.Rule })
	})
}

// beats reports whether a got further than b. The parser goes on after an error, so the number of errors
// says more than the place of the first. A tie goes to b, which was tried first.
func (a *attempt) beats(b *attempt) bool {
	switch {
	case a.parsed != b.parsed:
		return a.parsed
	case a.preprocessed != b.preprocessed && a.parsed:
		return a.preprocessed
	case a.errors != b.errors:
		return a.errors < b.errors
	case b.OlderAliases && !a.OlderAliases:
		return true
	}
	return a.Reached > b.Reached
}
