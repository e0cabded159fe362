// Package diag holds diagnostics and prints them with their source excerpts.
package diag

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/source"
)

// Severity says whether a diagnostic stops the build.
type Severity uint8

// The severities. A Fault happens at run time.
const (
	Error Severity = iota
	Warning
	Fault
)

func (s Severity) String() string { return [...]string{"error", "warning", "fault"}[s] }

// A Diagnostic is one finding about a program.
type Diagnostic struct {
	Pos      source.Pos
	Severity Severity
	Rule     string // short kebab-case name, shown in brackets
	Message  string
	Notes    []Note // the other places involved
	Hint     string // how to fix it

	End source.Pos // just after the text at fault; it may be invalid, or Pos, for a point
	Fix *Fix       // the edit that the hint proposes, if a tool can make it
}

// A Fix replaces the text Old, which starts at Pos and stays on its line, with New.
type Fix struct {
	Pos      source.Pos
	Old, New string
}

// Replace is the Fix that turns old into text. It is nil when old does not stand at pos, as where a macro gave it.
func Replace(pos source.Pos, old, text string) *Fix {
	if !pos.IsValid() {
		return nil
	}
	line := []rune(pos.File.Line(int(pos.Line)))
	if pos.Col < 1 || int(pos.Col) > len(line) || !strings.HasPrefix(string(line[pos.Col-1:]), old) {
		return nil
	}
	return &Fix{pos, old, text}
}

// A Note points at another place that a diagnostic involves.
type Note struct {
	Pos     source.Pos
	Message string
}

// A List is the diagnostics of one run. It is an error, so that a failed build can return it.
type List []Diagnostic

// HasErrors reports whether anything in l stops the build.
func (l List) HasErrors() bool {
	return slices.ContainsFunc(l, func(d Diagnostic) bool { return d.Severity != Warning })
}

// Headline is the first line of d as printed. It is safe for a terminal.
func (d Diagnostic) Headline() string {
	line := place(d.Pos) + d.Severity.String() + ": " + d.Message
	if d.Rule != "" {
		line += " [" + d.Rule + "]"
	}
	return source.PrintableLine(line)
}

func place(pos source.Pos) string {
	if !pos.IsValid() {
		return ""
	}
	return pos.String() + ": "
}

func (l List) Error() string {
	if len(l) == 0 {
		return "no errors"
	}
	return l[0].Headline()
}

// Headline is n as a line of its own. It is safe for a terminal.
func (n Note) Headline() string { return source.PrintableLine(place(n.Pos) + "note: " + n.Message) }
