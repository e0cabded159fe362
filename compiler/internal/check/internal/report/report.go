// Package report collects the checker's diagnostics and keeps cascades out of them.
package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/internal/phrase"
)

// maxSuggestions bounds the searches for near names, each of which reads every name in scope.
const maxSuggestions = 100

// A Log holds the diagnostics of one run.
type Log struct {
	Evidence

	dialect     dialect.Dialect
	entries     []*Entry
	failed      map[source.Pos]bool // places that have an error
	sealed      map[source.Pos]bool // lines, with Col 0, that take no more diagnostics
	quiet       map[source.Pos]bool // places that take no more warnings
	suggestions int
}

// An Entry is a diagnostic that can still be given notes and a hint.
type Entry struct {
	diagnostic diag.Diagnostic
	log        *Log
}

// NewLog returns an empty log for a program in dialect d.
func NewLog(d dialect.Dialect) *Log {
	return &Log{
		dialect: d,
		failed:  map[source.Pos]bool{},
		sealed:  map[source.Pos]bool{},
		quiet:   map[source.Pos]bool{},
	}
}

// Error reports something that stops the build.
func (l *Log) Error(at syntax.Node, rule, format string, args ...any) *Entry {
	return l.add(diag.Error, at, rule, fmt.Sprintf(format, args...))
}

// Warn reports something that does not stop the build.
func (l *Log) Warn(at syntax.Node, rule, format string, args ...any) *Entry {
	return l.add(diag.Warning, at, rule, fmt.Sprintf(format, args...))
}

// Strict reports a restriction that is only a warning in the older dialects.
func (l *Log) Strict(at syntax.Node, rule, format string, args ...any) *Entry {
	if l.dialect.Has(dialect.StrictRules) {
		return l.Error(at, rule, format, args...)
	}
	return l.Warn(at, rule, format, args...)
}

func (l *Log) add(severity diag.Severity, at syntax.Node, rule, message string) *Entry {
	pos := at.Pos()
	e := &Entry{diag.Diagnostic{Pos: pos, End: at.End(), Severity: severity, Rule: rule, Message: message}, l}
	if l.failed[pos] || l.sealed[lineOf(pos)] || severity == diag.Warning && l.quiet[pos] {
		return e
	}
	if severity == diag.Error {
		l.failed[pos] = true
	} else {
		l.quiet[pos] = true
	}
	l.entries = append(l.entries, e)
	return e
}

// Quiet drops later warnings at pos, where the checker put code that the user did not write.
func (l *Log) Quiet(pos source.Pos) { l.quiet[pos] = true }

// Seal closes each line that has an error: what later stages find there is likely its echo.
func (l *Log) Seal() {
	for pos := range l.failed {
		l.sealed[lineOf(pos)] = true
	}
}

func lineOf(pos source.Pos) source.Pos {
	pos.Col = 0
	return pos
}

// List returns the diagnostics by line, with files in the order of their first diagnostic.
func (l *Log) List() diag.List {
	var list diag.List
	rank := map[*source.File]int{}
	for _, e := range l.entries {
		if _, ok := rank[e.diagnostic.Pos.File]; !ok {
			rank[e.diagnostic.Pos.File] = len(rank)
		}
		list = append(list, e.diagnostic)
	}
	slices.SortStableFunc(list, func(a, b diag.Diagnostic) int {
		return cmp.Or(cmp.Compare(rank[a.Pos.File], rank[b.Pos.File]),
			cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Col, b.Pos.Col))
	})
	return list
}

// Note points at another place involved.
func (e *Entry) Note(pos source.Pos, format string, args ...any) *Entry {
	if pos.IsValid() && pos != e.diagnostic.Pos {
		e.diagnostic.Notes = append(e.diagnostic.Notes, diag.Note{Pos: pos, Message: fmt.Sprintf(format, args...)})
	}
	return e
}

// Hint says how to fix the problem, replacing any earlier hint.
func (e *Entry) Hint(format string, args ...any) *Entry {
	e.diagnostic.Hint = fmt.Sprintf(format, args...)
	return e
}

// Suggest replaces the hint with the candidate that name seems to misspell, if there is one.
func (e *Entry) Suggest(name string, candidates func() []string) *Entry {
	if e.log.suggestions++; e.log.suggestions > maxSuggestions {
		return e
	}
	if near := diag.Suggest(name, candidates()); near != "" && near != name {
		e.Hint("did you mean `%s`?", near)
		e.diagnostic.Fix = diag.Replace(e.diagnostic.Pos, name, near)
	}
	return e
}

// Count spells "no values", "1 value" or "2 values".
func Count(n int, noun string) string {
	if n == 0 {
		return "no " + noun + "s"
	}
	return phrase.Count(n, noun)
}
