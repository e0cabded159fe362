package editor

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

// A clip is what was copied. A whole line is pasted above the cursor's.
type clip struct {
	text      string
	wholeLine bool
}

func (e *Editor) typeText(s string) {
	d := e.doc
	if s == " " && d.Cursor.Col > len(text.Indentation(d.Line(d.Cursor.Line))) {
		d.Seal() // undo takes back a word at a time
	}
	d.Edit(text.Typing, func() {
		from, _ := d.Range()
		closed := d.closesBlock(text.Pos{Line: from.Line})
		d.Insert(clean(s))
		d.realign(closed)
	})
}

// Terminals send the line ends of a paste as "\r", and a file with a NUL would not open again.
var cleaner = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "")

func clean(s string) string { return cleaner.Replace(strings.ToValidUTF8(s, "\uFFFD")) }

func (e *Editor) insertPasted(s string) {
	e.menu = nil
	e.doc.Edit(text.Single, func() { e.doc.Insert(clean(s)) })
}

// erase deletes the selection, or else what a motion would pass over.
func (e *Editor) erase(m motion) {
	d := e.doc
	d.Edit(text.Erasing, func() {
		if d.Empty() {
			d.Cursor = m(d)
		}
		d.Insert("")
	})
}

func (e *Editor) undo() {
	if e.doc.follow = centre; !e.doc.Undo() {
		e.tell(Notice, "nothing to undo")
	}
}

func (e *Editor) redo() {
	if e.doc.follow = centre; !e.doc.Redo() {
		e.tell(Notice, "nothing to redo")
	}
}

func (e *Editor) copy() {
	d := e.doc
	e.clipboard = clip{text: d.Slice(d.Range())}
	if d.Empty() {
		e.clipboard = clip{d.Line(d.Cursor.Line) + "\n", true}
	}
	e.events = append(e.events, Event{Kind: Copied, Path: d.path, Text: e.clipboard.text})
}

func (e *Editor) cut() {
	e.copy()
	d := e.doc
	d.Edit(text.Single, func() {
		if line := d.Cursor.Line; d.Empty() && line+1 < d.Len() {
			d.Selection = text.Selection{Anchor: text.Pos{Line: line}, Cursor: text.Pos{Line: line + 1}}
		} else if d.Empty() {
			d.Selection = text.Selection{Anchor: text.Pos{Line: line}, Cursor: d.End()}
		}
		d.Insert("")
	})
}

func (e *Editor) paste() {
	switch d := e.doc; {
	case e.clipboard.text == "":
		e.tell(Notice, "nothing was copied here; the terminal's own paste key brings text from elsewhere")
	case e.clipboard.wholeLine && d.Empty():
		d.Edit(text.Single, func() { d.Replace(lineStart(d), lineStart(d), e.clipboard.text) })
	default:
		e.insertPasted(e.clipboard.text)
	}
}

// selectedLines leaves out a last line of which nothing is selected.
func (d *document) selectedLines() (first, last int) {
	from, to := d.Range()
	if to.Col == 0 && to.Line > from.Line {
		to.Line--
	}
	return from.Line, to.Line
}

func (d *document) shiftSelection(lines int) {
	for _, p := range []*text.Pos{&d.Anchor, &d.Cursor} {
		if p.Line += lines; p.Line >= d.Len() {
			*p = d.End()
		}
	}
}

func (e *Editor) duplicateLines() {
	d := e.doc
	first, last := d.selectedLines()
	d.Edit(text.Single, func() {
		selection, end := d.Selection, d.LineEnd(last)
		d.Replace(end, end, "\n"+d.Slice(text.Pos{Line: first}, end))
		d.Selection = selection
		d.shiftSelection(last - first + 1)
	})
}

func (e *Editor) moveLines(direction int) {
	d := e.doc
	first, last := d.selectedLines()
	d.Edit(text.Single, func() {
		switch {
		case direction == backwards && first > 0:
			d.Rotate(first-1, last, 1)
		case direction == forwards && last+1 < d.Len():
			d.Rotate(first, last+1, last-first+1)
		default:
			return
		}
		d.shiftSelection(direction)
	})
}

// editLines changes the start of each selected line, as one step. A selection of whole lines stays one.
func (d *document) editLines(edit func(line string) (col, remove int, insert string)) {
	first, last := d.selectedLines()
	d.Edit(text.Single, func() {
		before := d.Selection
		for i := first; i <= last; i++ {
			col, remove, insert := edit(d.Line(i))
			d.Replace(text.Pos{Line: i, Col: col}, text.Pos{Line: i, Col: col + remove}, insert)
		}
		if !before.Empty() && before.Anchor.Col == 0 {
			d.Anchor.Col = 0
		}
		if !before.Empty() && before.Cursor.Col == 0 {
			d.Cursor.Col = 0
		}
	})
}

func (e *Editor) toggleComment() {
	d := e.doc
	marker := d.lexer.LineComment()
	first, last := d.selectedLines()
	margin, commented := -1, true
	for _, line := range d.Lines()[first : last+1] {
		if indent := len(text.Indentation(line.Text)); indent < len(line.Text) || first == last {
			commented = commented && strings.HasPrefix(line.Text[indent:], marker)
			if margin < 0 || indent < margin {
				margin = indent
			}
		}
	}
	d.editLines(func(line string) (int, int, string) {
		indent := len(text.Indentation(line))
		switch {
		case indent == len(line) && first != last:
			return 0, 0, ""
		case !commented:
			return margin, 0, marker + " "
		case strings.HasPrefix(line[indent:], marker+" "):
			return indent, len(marker) + 1, ""
		}
		return indent, len(marker), ""
	})
}

// Apply makes a diagnostic's edit in the file on show, as one step of undo. It reports false if
// the line has changed since it was checked.
func (e *Editor) Apply(fix diag.Fix) bool {
	d, checked := e.doc, fix.Pos.File.Line(int(fix.Pos.Line))
	line, found := d.Baseline(fix.Pos.File.Text).Now(d.Buffer, int(fix.Pos.Line)-1)
	if d.fixed || !found || d.Line(line) != checked {
		return false
	}
	from := text.Pos{Line: line, Col: text.Offset(checked, int(fix.Pos.Col)-1)}
	d.Edit(text.Single, func() {
		staysBehind := d.Cursor.Line == line && d.Cursor.Col >= from.Col+len(fix.Old)
		if end := d.Replace(from, text.Pos{Line: line, Col: from.Col + len(fix.Old)}, fix.New); !staysBehind {
			d.Selection = text.At(end)
		}
	})
	d.goal, d.follow, e.menu = noGoal, centre, nil
	return true
}

// Flush returns what has happened outside Update.
func (e *Editor) Flush() Result { return e.result(true) }
