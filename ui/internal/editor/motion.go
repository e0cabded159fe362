package editor

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

const (
	forwards  = 1
	backwards = -1
)

// A motion finds where the cursor would go.
type motion func(*document) text.Pos

var motions = map[string]motion{
	"left": left, "right": right, "home": home,
	"ctrl+left": wordLeft, "alt+left": wordLeft, "alt+b": wordLeft,
	"ctrl+right": wordRight, "alt+right": wordRight, "alt+f": wordRight,
	"end":       func(d *document) text.Pos { return d.LineEnd(d.Cursor.Line) },
	"ctrl+home": func(*document) text.Pos { return text.Pos{} },
	"ctrl+end":  func(d *document) text.Pos { return d.End() },
}

func left(d *document) text.Pos      { return stepBack(d, text.Previous) }
func wordLeft(d *document) text.Pos  { return stepBack(d, text.PreviousWord) }
func right(d *document) text.Pos     { return stepOn(d, text.Next) }
func wordRight(d *document) text.Pos { return stepOn(d, text.NextWord) }
func lineStart(d *document) text.Pos { return text.Pos{Line: d.Cursor.Line} }

func stepBack(d *document, step func(string, int) int) text.Pos {
	at := d.Cursor
	if at.Col == 0 && at.Line > 0 {
		return d.LineEnd(at.Line - 1)
	}
	return text.Pos{Line: at.Line, Col: step(d.Line(at.Line), at.Col)}
}

func stepOn(d *document, step func(string, int) int) text.Pos {
	at := d.Cursor
	if at == d.LineEnd(at.Line) && at != d.End() {
		return text.Pos{Line: at.Line + 1}
	}
	return text.Pos{Line: at.Line, Col: step(d.Line(at.Line), at.Col)}
}

// home goes to the line's first word, and from there to its very start.
func home(d *document) text.Pos {
	at := text.Pos{Line: d.Cursor.Line, Col: len(text.Indentation(d.Line(d.Cursor.Line)))}
	if at == d.Cursor {
		at.Col = 0
	}
	return at
}

// move acts on a key that moves the cursor, and reports whether it was one.
func (e *Editor) move(key string) bool {
	d := e.doc
	name := strings.Replace(key, "shift+", "", 1)
	selecting := name != key
	page := max(1, e.textRows()-1)
	from, to := d.Range()
	switch m := motions[name]; {
	case name == "up":
		d.moveCursor(backwards)
	case name == "down":
		d.moveCursor(forwards)
	case name == "pgup":
		d.top -= page
		d.moveCursor(-page)
	case name == "pgdown":
		d.top += page
		d.moveCursor(page)
	case m == nil:
		return false
	case name == "left" && !selecting && from != to:
		d.Cursor, d.goal = from, noGoal
	case name == "right" && !selecting && from != to:
		d.Cursor, d.goal = to, noGoal
	default:
		d.Cursor, d.goal = m(d), noGoal
	}
	if !selecting {
		d.Anchor = d.Cursor
	}
	d.follow, e.menu = nearest, nil
	if motions[name] != nil || selecting {
		d.flush = false
	}
	return true
}

func (d *document) moveCursor(by int) {
	if d.goal == noGoal {
		d.goal = text.X(d.Line(d.Cursor.Line), d.Cursor.Col)
	}
	switch line := max(0, min(d.Cursor.Line+by, d.Len()-1)); {
	case line != d.Cursor.Line:
		d.Cursor = text.Pos{Line: line, Col: text.ColAt(d.Line(line), d.goal)}
	case by < 0:
		d.Cursor = text.Pos{}
	default:
		d.Cursor = d.End()
	}
}

func (e *Editor) selectAll() { e.doc.Selection = text.Selection{Cursor: e.doc.End()} }

func (e *Editor) escape() {
	if e.doc.Empty() {
		_ = e.SetEditing(false) // only starting can fail
	}
	e.doc.Anchor = e.doc.Cursor
}

// A place is somewhere to come back to.
type place struct {
	doc *document
	at  text.Pos
}

func (e *Editor) goToDefinition() {
	here, there := place{e.doc, e.doc.Cursor}, source.Pos{}
	if e.options.Define != nil {
		line, col := e.Cursor()
		there = e.options.Define(e.doc.path, line, col)
	}
	switch {
	case !there.IsValid() && e.Word() == "":
		e.tell(Notice, "put the cursor on a name to go to its definition")
		return
	case !there.IsValid():
		e.tell(Notice, "no definition of "+e.Word()+" is known")
		return
	case there.File.Path == "":
		e.OpenText(there.File.Name, there.File.Text)
	default:
		if err := e.Open(there.File.Path); err != nil {
			e.tell(Failed, err.Error())
			return
		}
	}
	e.jumps = append(e.jumps, here)
	e.MoveTo(int(there.Line), int(there.Col))
}

func (e *Editor) jumpBack() {
	if len(e.jumps) == 0 {
		e.tell(Notice, "there is no jump to go back from")
		return
	}
	back := e.jumps[len(e.jumps)-1]
	e.jumps = e.jumps[:len(e.jumps)-1]
	e.show(back.doc)
	e.doc.Selection, e.doc.follow, e.doc.flush = text.At(e.doc.Clamp(back.at)), centre, false
}
