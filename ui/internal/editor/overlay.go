package editor

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

const menuRows = 8

// footer returns the rows under the text: a prompt, a question, or the cursor line's diagnostic
// in full when it does not fit beside the line.
func (e *Editor) footer() []string {
	var rows []string
	if q := e.doc.asking(); e.prompt != nil {
		rows = e.viewPrompt()
	} else if q != nil {
		rows = e.viewWrapped(ink{e.paint.bar}, q.text, "ctrl+t "+q.takes+"  ctrl+k "+q.keeps)
	} else {
		rows = e.viewProblem()
	}
	return rows[:min(len(rows), e.height)]
}

// viewWrapped puts its parts on one row if they fit, and else each on its own.
func (e *Editor) viewWrapped(i ink, parts ...string) []string {
	if joined := strings.Join(parts, "  "); width(joined) < e.width {
		parts = []string{joined}
	}
	rows := make([]string, len(parts))
	for n, part := range parts {
		r := row{room: e.width}
		r.write(i, " "+part)
		rows[n] = r.finish(i)
	}
	return rows
}

func (e *Editor) viewProblem() []string {
	const leastHeight = 7
	d := e.doc
	line := d.Lines()[d.Cursor.Line]
	p, ok := worst(d.problems[line.ID])
	if !ok || !e.focused || e.height < leastHeight || width(line.Text)+width(p.message)+2 <= e.textColumns() {
		return nil
	}
	parts := wrap(p.message, e.width-1)
	return e.viewWrapped(ink{e.paint.severity(p.severity)}, parts[:min(len(parts), e.height/2)]...)
}

func wrap(s string, width int) []string { return strings.Split(ansi.Wrap(s, max(1, width), ""), "\n") }

func (e *Editor) viewPrompt() []string {
	p := e.prompt
	rows := make([]string, len(p.fields))
	for i, f := range p.fields {
		r, bar := row{room: e.width}, ink{e.paint.bar}
		r.write(bar, " "+f.label+": ")
		e.viewField(&r, f, i == p.active)
		note := f.status
		if withHint := note + "   " + p.hint; i == len(p.fields)-1 && width(withHint) < r.room {
			note = strings.TrimRight(withHint, " ")
		}
		r.write(bar, strings.Repeat(" ", max(1, r.room-width(note)-1))+note)
		rows[i] = r.finish(bar)
	}
	return rows
}

func (e *Editor) viewField(r *row, f *field, active bool) {
	left := max(0, text.X(f.text, f.cursor)+2-r.room)
	for c := range text.Cells(f.text + " ") {
		i := ink{e.paint.bar}
		if active && c.Start == f.cursor {
			i = ink{e.paint.cursor}
			if e.paint.cursor == e.paint.bar {
				i = ink{} // both are reverse video
			}
		} else if active && f.fresh {
			i = ink{e.paint.selection}
		}
		r.put(i, c, max(0, left-c.X))
	}
}

// A menuBox is where the menu is on the screen, and the first name in it.
type menuBox struct{ x, y, width, height, first int }

func (e *Editor) menuBox() menuBox {
	d, m := e.doc, e.menu
	cursorRow := d.Cursor.Line - d.top
	below := e.textRows() - cursorRow - 1
	if m == nil || cursorRow < 0 || below < 0 {
		return menuBox{}
	}
	box := menuBox{y: cursorRow + 1, height: min(len(m.fitting), menuRows, max(below, cursorRow))}
	if box.height > below {
		box.y = cursorRow - box.height
	}
	box.first = max(0, m.chosen-box.height+1)
	for _, c := range m.fitting[box.first : box.first+box.height] {
		box.width = min(e.width, max(box.width, width(c.Name)+width(c.Detail)+4))
	}
	box.x = max(0, min(e.gutterWidth()+text.X(d.Line(m.start.Line), m.start.Col)-d.left-1, e.width-box.width))
	return box
}

func (e *Editor) menuItemAt(x, y int) (int, bool) {
	box := e.menuBox()
	return box.first + y - box.y, box.x <= x && x < box.x+box.width && box.y <= y && y < box.y+box.height
}

func (e *Editor) overlayMenu(rows []string) {
	box := e.menuBox()
	for n := range box.height {
		c, i, pointer := e.menu.fitting[box.first+n], ink{e.paint.popup}, " "
		if box.first+n == e.menu.chosen {
			i, pointer = ink{e.paint.selection}, "›"
		}
		r := row{room: box.width}
		r.write(i, pointer+c.Name)
		r.write(i, strings.Repeat(" ", max(2, r.room-width(c.Detail)-1))+c.Detail)
		rows[box.y+n] = splice(rows[box.y+n], r.finish(i), box.x, box.width, e.width)
	}
}

// splice covers part of a row. A wide character that it cuts becomes a blank.
func splice(under, over string, x, overWidth, total int) string {
	before := ansi.Truncate(under, x, "")
	after, rest := ansi.TruncateLeft(under, x+overWidth, ""), total-x-overWidth
	if ansi.StringWidth(after) > rest {
		after = ansi.TruncateLeft(under, x+overWidth+1, "")
	}
	if strings.Contains(before, "\x1b") {
		before += themes.Reset
	}
	pad := func(n int) string { return strings.Repeat(" ", max(0, n)) }
	return before + pad(x-ansi.StringWidth(before)) + over + pad(rest-ansi.StringWidth(after)) + after
}
