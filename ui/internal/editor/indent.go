package editor

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/chroma/v2"

	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

// detectIndent returns one level of indentation as a file's first lines have it.
func detectIndent(lines []text.Line) string {
	const sample, usual = 1000, 4
	var steps [usual + 1]int
	tabs, spaces, previous := 0, 0, 0
	for _, line := range lines[:min(len(lines), sample)] {
		indent := text.Indentation(line.Text)
		switch {
		case len(indent) == len(line.Text):
			continue
		case strings.HasPrefix(indent, "\t"):
			tabs++
		case len(indent) > 1:
			spaces++
		}
		if step := len(indent) - previous; step > 1 && step < len(steps) {
			steps[step]++
		}
		previous = len(indent)
	}
	if tabs > spaces {
		return "\t"
	}
	best := usual
	for step, count := range steps {
		if count > steps[best] {
			best = step
		}
	}
	return strings.Repeat(" ", best)
}

var (
	blockOpeners = []string{"do", "then", "with", "else", "repeat", "finalize"}
	blockClosers = []string{"end", "with", "else", "elseif", "until"}
)

// codeBefore is a line up to a place, without its comment and its blanks.
func (d *document) codeBefore(at text.Pos) string {
	end := 0
	for _, span := range d.tokens(at.Line, nil) {
		if end < at.Col && !span.Type.InCategory(chroma.Comment) {
			end = min(span.End, at.Col)
		} else {
			break
		}
	}
	return strings.TrimSpace(d.Line(at.Line)[:end])
}

func firstWord(code string) string {
	_, end := text.WordAt(code, 0)
	return code[:end]
}

func opensBlock(code string) bool {
	start, _ := text.WordAt(code, len(code))
	isFunction := strings.HasSuffix(code, ")") && (strings.Contains(code, "function ") || strings.Contains(code, "function("))
	return slices.Contains(blockOpeners, code[start:]) || code == "or" || strings.HasSuffix(code, "{") ||
		isFunction && !strings.HasSuffix(code, "end)")
}

// closesBlock judges the rest of a line from a place on.
func (d *document) closesBlock(from text.Pos) bool {
	code := strings.TrimSpace(d.Line(from.Line)[from.Col:])
	if firstWord(code) == "do" {
		return d.inClassInterface(from)
	}
	if d.lexer == themes.ModernCeu && continuesFinalizer.MatchString(code) {
		return firstWord(code) != "finalize" || d.followsStatement(from)
	}
	return slices.Contains(blockClosers, firstWord(code)) || code == "or" || strings.HasPrefix(code, "}")
}

// continuesFinalizer matches the parts of `do ... finalize with ... pause with ... resume with ... end`.
var continuesFinalizer = regexp.MustCompile(`^(finalize|(pause|resume)\s+with)\b`)

// followsStatement is false within a declaration, where `finalize` closes nothing.
func (d *document) followsStatement(at text.Pos) bool {
	for d.codeBefore(at) == "" && at.Line > 0 {
		at = d.LineEnd(at.Line - 1)
	}
	code := d.codeBefore(at)
	return strings.HasSuffix(code, ";") || opensBlock(code)
}

// inClassInterface reports whether a place is between `class X with` and its `do`. Only declarations
// stand there, so the nearest line above that opens or ends a block decides.
func (d *document) inClassInterface(at text.Pos) bool {
	for {
		code := d.codeBefore(at)
		if opensBlock(code) {
			return firstWord(code) == "class" && strings.HasSuffix(code, "with")
		}
		if firstWord(code) == "end" || at.Line == 0 {
			return false
		}
		at = d.LineEnd(at.Line - 1)
	}
}

// indentAfter returns the indentation for a line that follows a place.
func (d *document) indentAfter(at text.Pos) string {
	indent := text.Indentation(d.Line(at.Line)[:at.Col])
	if opensBlock(d.codeBefore(at)) {
		indent += d.indent
	}
	return indent
}

// outdented removes one level, or what there is of one.
func (d *document) outdented(indent string) string {
	if less, ok := strings.CutSuffix(indent, "\t"); ok {
		return less
	}
	level := text.X(d.indent, len(d.indent))
	spaces := len(indent) - len(strings.TrimRight(indent, " "))
	if spaces == 0 {
		return indent
	}
	return indent[:len(indent)-((spaces-1)%level+1)]
}

func (e *Editor) newLine() {
	d := e.doc
	d.Edit(text.Single, func() {
		d.Insert("")
		at, line := d.Cursor, d.Line(d.Cursor.Line)
		if at.Col <= len(text.Indentation(line)) {
			d.Replace(lineStart(d), lineStart(d), "\n") // the line moves down as it is, and leaves no blanks
			return
		}
		indent, rest := d.indentAfter(at), line[at.Col:]
		if d.closesBlock(at) {
			indent = d.outdented(indent)
		}
		d.Anchor.Col += len(text.Indentation(rest))
		d.Insert("\n" + indent)
	})
}

// realign moves a line out as typing makes it `end`, and back in as it goes on to `ending`.
func (d *document) realign(closed bool) {
	at := d.Cursor
	line := d.Line(at.Line)
	above := at.Line - 1
	for above >= 0 && strings.TrimSpace(d.Line(above)) == "" {
		above--
	}
	if d.closesBlock(lineStart(d)) == closed || at.Col < len(line) || above < 0 {
		return
	}
	from := d.indentAfter(d.LineEnd(above))
	to := d.outdented(from)
	if closed {
		from, to = to, from
	}
	if text.Indentation(line) == from {
		d.Replace(lineStart(d), text.Pos{Line: at.Line, Col: len(from)}, to)
	}
}

// indentLeft is backspace's motion: a level at a time in the indentation, else one character.
func indentLeft(d *document) text.Pos {
	before := d.Line(d.Cursor.Line)[:d.Cursor.Col]
	if before == "" || text.Indentation(before) != before {
		return left(d)
	}
	return text.Pos{Line: d.Cursor.Line, Col: len(d.outdented(before))}
}

func (e *Editor) tab() {
	d := e.doc
	if !d.Empty() {
		d.editLines(func(line string) (int, int, string) {
			if line == "" {
				return 0, 0, ""
			}
			return 0, 0, d.indent
		})
		return
	}
	if d.typedWord() != "" && e.complete() {
		return
	}
	fill := d.indent
	if fill != "\t" {
		fill = fill[text.X(d.Line(d.Cursor.Line), d.Cursor.Col)%len(fill):]
	}
	d.Edit(text.Typing, func() { d.Insert(fill) })
}

func (e *Editor) outdentLines() {
	e.doc.editLines(func(line string) (int, int, string) {
		indent := text.Indentation(line)
		keep := len(e.doc.outdented(indent))
		return keep, len(indent) - keep, ""
	})
}
