package compiler

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/check"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// Dialects lists the values of Options.Dialect, in the order that detection tries them.
func Dialects() []string {
	names := make([]string, len(dialect.DetectionOrder))
	for i, d := range dialect.DetectionOrder {
		names[i] = d.String()
	}
	return names
}

func dialectsFor(name string) ([]dialect.Dialect, error) {
	if name == "" {
		return dialect.DetectionOrder, nil
	}
	i := slices.Index(Dialects(), name)
	if i < 0 {
		return nil, fmt.Errorf("there is no dialect %q; choose from %s", name, strings.Join(Dialects(), ", "))
	}
	return dialect.DetectionOrder[i : i+1], nil
}

// An attempt is the outcome of reading a program in one dialect.
type attempt struct {
	text  *cpp.Text
	tree  *syntax.Program
	info  *types.Info
	core  *core.Program
	diags diag.List

	// How far it got.
	preprocessed bool
	parsed       bool
	reached      int // tokens before the first syntax error
	errors       int
}

// detect returns the first attempt without errors, or else the one that got furthest.
func detect(main *source.File, options Options, candidates []dialect.Dialect) *attempt {
	var best *attempt
	var text *cpp.Text
	var diags diag.List
	for _, d := range candidates {
		if text == nil || !d.Has(dialect.NativeKeyword) {
			text, diags = preprocess(main, options, d)
		}
		a := try(text, diags, d)
		switch {
		case a.accepted() && a.breaks("empty-vector"):
			// It would fault as 0.10, and is more likely an older program with plain arrays.
			best = a
		case a.accepted() && a.breaks("old-return") && (best == nil || !best.accepted()):
			// Unless it has the declarations of a later dialect, it is a program of 2012.
			best = a
		case a.accepted():
			return a
		case best != nil && best.accepted():
			return best
		case best == nil || a.beats(best):
			best = a
		}
		if a.breaks("limit") { // the same in every dialect
			return best
		}
	}
	if !best.parsed || best.tree.Dialect.Has(dialect.BareCTypes) {
		best.explainLaterRelease()
	}
	return best
}

func preprocess(main *source.File, options Options, d dialect.Dialect) (*cpp.Text, diag.List) {
	defines := options.Defines
	if !d.Has(dialect.NativeKeyword) {
		defines = append(slices.Clip(defines), "__CEU_0_1__") // lets one include serve every dialect
	}
	return cpp.Run(main, cpp.Options{
		IncludeDirs: options.IncludeDirs, Defines: defines, Builtin: builtinIncludes,
		Read: options.read, CBlocks: !d.Has(dialect.NativeKeyword),
	})
}

func (a *attempt) accepted() bool { return !a.diags.HasErrors() }

func (a *attempt) breaks(rule string) bool {
	return slices.ContainsFunc(a.diags, func(d diag.Diagnostic) bool { return d.Rule == rule })
}

// try takes a preprocessed text through the stages, and reports the errors of the first that has any.
func try(text *cpp.Text, textDiags diag.List, d dialect.Dialect) *attempt {
	result := syntax.ParseText(text, d)
	a := &attempt{
		text: text, tree: result.Program, diags: slices.Clone(textDiags),
		preprocessed: !textDiags.HasErrors(), parsed: len(result.Errors) == 0, reached: result.Reached,
	}
	found := result.Errors
	if a.preprocessed && a.parsed {
		a.core, found = check.Check(a.tree)
		a.info = a.core.Info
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

// beats reports whether a got further than b. The parser goes on after an error, so the number of errors
// says more than the place of the first. A tie goes to b, the newer dialect.
func (a *attempt) beats(b *attempt) bool {
	switch {
	case a.parsed != b.parsed:
		return a.parsed
	case a.preprocessed != b.preprocessed && a.parsed:
		return a.preprocessed
	case a.errors != b.errors:
		return a.errors < b.errors
	case b.breaks("bad-alias") && !a.breaks("bad-alias"): // its `&x` is the older spelling of an address
		return true
	}
	return a.reached > b.reached
}

// explainLaterRelease replaces the diagnostics with one if the program is in a Céu newer than ours.
func (a *attempt) explainLaterRelease() {
	spelling, pos := syntax.LaterSpelling(a.text)
	if !pos.IsValid() {
		return
	}
	a.diags = diag.List{{
		Pos: pos, Rule: "dialect",
		Message: "`" + spelling + "` belongs to Céu 0.20 or later, which is not supported",
		Hint:    "ceutui reads Céu 0.1, 0.8, 0.9 and 0.10; release 0.20 changed most of the language",
	}}
}
