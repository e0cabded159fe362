package editor

import (
	"strings"

	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

const valuesMark = "» "

// A textRow is a row of the view: a line, or values that had no room beside it.
type textRow struct {
	line   int
	values string
}

// shownRows lists the rows from the top of the view on. They may run past the last line.
func (e *Editor) shownRows() []textRow {
	room := e.textRows()
	rows := make([]textRow, 0, room)
	for line := e.doc.top; len(rows) < room; line++ {
		rows = append(rows, textRow{line: line})
		for _, values := range e.valuesBelow(line) {
			rows = append(rows, textRow{line, values})
		}
	}
	return rows[:room]
}

// valuesBelow returns the rows that a line's values need under it. There are none while editing,
// when the text must keep still.
func (e *Editor) valuesBelow(line int) []string {
	d := e.doc
	if e.editing || line >= d.Len() || d.mark(line).Values == "" {
		return nil
	}
	mark, columns := d.mark(line), e.textColumns()
	note, _ := e.note(line)
	values := valuesMark + mark.Values
	if width(d.Line(line))+len(" ")+width(note)+len(" ")+width(values) <= columns+d.left {
		return nil
	}
	indent := max(0, min(width(text.Indentation(d.Line(line)))-d.left, columns-width(values)))
	if width(values) <= columns {
		return []string{strings.Repeat(" ", indent) + values}
	}
	rows := wrap(values, columns)
	return rows[:min(len(rows), max(e.textRows()/4, 1))]
}

// firstFitting returns the highest top that leaves a line in sight with its values, and some rows more.
func (e *Editor) firstFitting(line, more int) int {
	room := e.textRows() - more - 1 - len(e.valuesBelow(line))
	for ; line > 0; line-- {
		if room -= 1 + len(e.valuesBelow(line-1)); room < 0 {
			break
		}
	}
	return line
}

// lineAt returns the line at a row, which may be outside the view.
func (e *Editor) lineAt(y int) int {
	rows := e.shownRows()
	if y < 0 || len(rows) == 0 {
		return max(0, e.doc.top+y)
	}
	last := min(y, len(rows)-1)
	return rows[last].line + y - last
}

func (e *Editor) viewValues(values string) string {
	r := row{room: e.width}
	r.write(ink{}, strings.Repeat(" ", e.gutterWidth()))
	r.write(ink{e.paint.accent}, values)
	return r.finish(ink{})
}
