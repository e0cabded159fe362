package editor

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

const (
	wheelLines   = 3
	wheelColumns = 8
	doubleClick  = 400 * time.Millisecond
)

type mouse struct {
	dragging  bool
	lastPlace text.Pos
	lastTime  time.Time
	clicks    int
}

func (e *Editor) point(m tea.MouseMsg) bool {
	d := e.doc
	e.scroll() // so that it acts on what a view would show
	switch {
	case m.Button == tea.MouseButtonWheelLeft, m.Button == tea.MouseButtonWheelUp && m.Shift:
		d.left = max(0, d.left-wheelColumns)
	case m.Button == tea.MouseButtonWheelRight, m.Button == tea.MouseButtonWheelDown && m.Shift:
		d.left = min(d.left+wheelColumns, max(d.left, e.widestShown()-e.textColumns()+1))
	case m.Button == tea.MouseButtonWheelUp:
		d.top -= wheelLines
	case m.Button == tea.MouseButtonWheelDown:
		d.top += wheelLines
	case m.Action == tea.MouseActionRelease:
		e.mouse.dragging = false
	case m.Action == tea.MouseActionMotion && e.mouse.dragging:
		d.Cursor, d.follow = e.placeAt(m.X, m.Y), nearest
	case m.Action == tea.MouseActionPress && m.Button == tea.MouseButtonLeft:
		e.click(m)
	default:
		return false
	}
	e.menu = nil
	return true
}

func (e *Editor) widestShown() int {
	d, widest := e.doc, 0
	for _, line := range d.Lines()[d.top:min(d.top+e.textRows(), d.Len())] {
		widest = max(widest, text.X(line.Text, len(line.Text)))
	}
	return widest
}

func (e *Editor) placeAt(x, y int) text.Pos {
	d := e.doc
	line := e.lineAt(y)
	if line >= d.Len() {
		return d.End()
	}
	return text.Pos{Line: line, Col: text.ColAt(d.Line(line), d.left+x-e.gutterWidth())}
}

func (e *Editor) click(m tea.MouseMsg) {
	d, at := e.doc, e.placeAt(m.X, m.Y)
	switch item, onMenu := e.menuItemAt(m.X, m.Y); {
	case onMenu:
		e.menu.chosen = item
		e.acceptCompletion()
	case m.Y < 0 || m.Y >= e.textRows():
	case m.X < e.gutterWidth():
		if e.lineAt(m.Y) < d.Len() {
			e.events = append(e.events, Event{Kind: GutterClicked, Path: d.path, Line: at.Line + 1})
		}
	case m.Ctrl:
		d.Selection = text.At(at)
		e.goToDefinition()
	default:
		e.prompt, d.goal, d.flush = nil, noGoal, false
		e.selectByClick(at, m.Shift)
	}
}

// selectByClick places the cursor; a second click selects the word and a third the line.
func (e *Editor) selectByClick(at text.Pos, extend bool) {
	d, clicks := e.doc, 1
	if at == e.mouse.lastPlace && time.Since(e.mouse.lastTime) < doubleClick {
		clicks = e.mouse.clicks%3 + 1
	}
	e.mouse = mouse{dragging: clicks == 1, lastPlace: at, lastTime: time.Now(), clicks: clicks}
	if extend {
		d.Cursor = at
		return
	}
	d.Selection = text.At(at)
	switch clicks {
	case 2:
		d.Anchor.Col, d.Cursor.Col = text.WordAt(d.Line(at.Line), at.Col)
	case 3:
		d.Anchor.Col, d.Cursor = 0, d.LineEnd(at.Line)
		d.Cursor = right(d)
	}
}
