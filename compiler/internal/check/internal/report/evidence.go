package report

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// Evidence is what checking shows about which dialect a program is in.
type Evidence struct {
	// Misread says that it is accepted, but is likelier in the next dialect to be tried.
	Misread *Difference

	// OlderAliases says that an error is about an `&` that the older dialects put there, or leave out.
	OlderAliases bool

	// Differences has, for a feature, the first construct whose meaning depends on it.
	Differences []Difference

	// Guesses says, once for each kind, where the meaning was chosen by looking at the rest of the program.
	Guesses []diag.Note
}

// A Difference is a construct that means one thing with a feature and another without.
type Difference struct {
	At            syntax.At
	Feature       dialect.Feature
	Construct     string
	With, Without string // what it does
}

// Differs notes a Difference, unless its feature has one already.
func (e *Evidence) Differs(d Difference) {
	if !slices.ContainsFunc(e.Differences, func(old Difference) bool { return old.Feature == d.Feature }) {
		e.Differences = append(e.Differences, d)
	}
}

// Guess notes a guess, unless one with the same message is noted already.
func (e *Evidence) Guess(pos source.Pos, message string) {
	if !slices.ContainsFunc(e.Guesses, func(old diag.Note) bool { return old.Message == message }) {
		e.Guesses = append(e.Guesses, diag.Note{Pos: pos, Message: message})
	}
}
