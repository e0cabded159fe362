package diag

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/ceutui/ceutui/compiler/source"
)

const (
	tabWidth = 4
	// A long line is cut to this many characters, of which at most excerptLead come before the caret.
	excerptLength = 110
	excerptLead   = 70
)

// Render is d in full: the headline, the excerpt, the notes and the hint. It ends with a newline
// and is safe for a terminal.
func (d Diagnostic) Render() string {
	var out strings.Builder
	out.WriteString(d.Headline() + "\n" + excerpt(d.Pos, d.End))
	for _, note := range d.Notes {
		out.WriteString("  " + note.Headline() + "\n" + excerpt(note.Pos, note.Pos))
	}
	if d.Hint != "" {
		out.WriteString("  hint: " + strings.ReplaceAll(source.Printable(d.Hint), "\n", "\n        ") + "\n")
	}
	return out.String()
}

// Print writes each diagnostic in full.
func (l List) Print(w io.Writer) error {
	for _, d := range l {
		if _, err := io.WriteString(w, d.Render()); err != nil {
			return err
		}
	}
	return nil
}

// excerpt is the line of pos with a caret under its column, and the rest of the span underlined on that line.
func excerpt(pos, stop source.Pos) string {
	if !pos.IsValid() {
		return ""
	}
	line := []rune(strings.TrimRight(pos.File.Line(int(pos.Line)), " \t"))
	if len(line) == 0 {
		return ""
	}
	at := min(max(int(pos.Col)-1, 0), len(line))
	start := 0
	if len(line) > excerptLength {
		start = max(at-excerptLead, 0)
	}
	end := min(start+excerptLength, len(line))

	before, after := string(line[start:at]), string(line[at:end])
	marked := at
	switch {
	case stop.File != pos.File:
	case stop.Line > pos.Line:
		marked = end
	case stop.Line == pos.Line:
		marked = min(max(int(stop.Col)-1, at), end)
	}
	if start > 0 {
		before = "..." + before
	}
	if end < len(line) {
		after += "..."
	}
	margin := ansi.StringWidth(display(before))
	underline := strings.Repeat("~", max(ansi.StringWidth(display(before+string(line[at:marked])))-margin-1, 0))
	number := strconv.Itoa(int(pos.Line))
	return fmt.Sprintf("%5s | %s\n%*s | %*s^%s\n", number, display(before+after),
		max(len(number), 5), "", margin, "", underline)
}

// display makes text printable and expands its tabs, so that the caret lines up on any terminal.
func display(text string) string {
	var out string
	for i, piece := range strings.Split(source.Printable(text), "\t") {
		if i > 0 {
			out += strings.Repeat(" ", tabWidth-ansi.StringWidth(out)%tabWidth)
		}
		out += piece
	}
	return out
}
