package pane

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/ui/internal/draw"
)

// WheelRows is how far one notch of the mouse wheel scrolls.
const WheelRows = 3

// A Row is a line of a List.
type Row struct {
	Left, Right draw.Line
	Select      func()    // runs when the cursor comes to it
	Keys        []Binding // a click on the row under the cursor runs the first
}

// Folded returns a row as several, if that is what it takes to show all of it. Each acts as the whole does.
func (r Row) Folded(c *Context, indent int) []Row {
	room, right := c.Width-1, r.Right
	if beside := room - right.Width() - 1; len(right) > 0 && beside >= room/2 {
		room = beside
	} else {
		right = nil
	}
	var rows []Row
	for _, line := range r.Left.Fold(room, indent) {
		rows = append(rows, Row{Left: line, Select: r.Select, Keys: r.Keys})
	}
	rows[0].Right = right
	return rows
}

// A List is a pane of rows with a cursor. It asks only for the rows in sight.
type List struct {
	// Rows returns up to n rows from an index on, and how many there are in all.
	Rows func(c *Context, from, n int) (rows []Row, total int)
	// Empty says why there are none.
	Empty func(c *Context) string
	// Follow, if set, names the row to bring into sight when the program moves, or -1.
	Follow func(c *Context, total int) int
	// Tail keeps to the last row instead, unless the user is reading further up.
	Tail bool

	cursor, top, total int
	followed           bool
}

// Window returns the part of a slice that Rows was asked for.
func Window[T any](all []T, from, n int) []T {
	from = min(from, len(all))
	return all[from:min(from+n, len(all))]
}

// Grew asks for Follow to be applied, as it is when the program moves.
func (l *List) Grew() { l.followed = false }

// View implements Pane.
func (l *List) View(c *Context) []string {
	l.settle(c)
	if l.total == 0 {
		return c.Explain(l.Empty(c))
	}
	rows, _ := l.Rows(c, l.top, c.Height)
	painted := make([]string, len(rows))
	for i, row := range rows {
		base := draw.Plain
		if c.Focused && l.top+i == l.cursor {
			base, row.Left = draw.Selection, row.Left.Pointed()
		}
		painted[i] = c.Paint.RowOn(base, draw.Spread(row.Left, row.Right, c.Width-1), c.Width)
	}
	return painted
}

// settle catches up with the program, and keeps the cursor and the window inside the list.
func (l *List) settle(c *Context) {
	reading := c.Focused && (l.cursor < l.total-1 || l.top+c.Height < l.total)
	_, l.total = l.Rows(c, 0, 0)
	if !l.followed && l.Tail && !reading {
		l.place(c, l.total-1)
	}
	if !l.followed && l.Follow != nil {
		if row := l.Follow(c, l.total); row >= 0 {
			l.place(c, row)
		}
	}
	l.followed = true
	l.cursor = max(0, min(l.cursor, l.total-1))
	l.top = max(0, min(l.top, l.total-c.Height))
}

func (l *List) place(c *Context, row int) {
	l.cursor = max(0, min(row, l.total-1))
	l.top = max(0, min(l.top, l.cursor), l.cursor-max(c.Height, 1)+1)
}

// Move puts the cursor on a row and selects it.
func (l *List) Move(c *Context, row int) {
	l.settle(c)
	l.place(c, row)
	if row := l.current(c); row.Select != nil {
		row.Select()
	}
}

// Reveal scrolls a row into sight, and leaves the cursor there.
func (l *List) Reveal(c *Context, row int) { l.place(c, row) }

// Cursor returns the index of the row under the cursor.
func (l *List) Cursor() int { return l.cursor }

func (l *List) current(c *Context) Row {
	if rows, _ := l.Rows(c, l.cursor, 1); len(rows) > 0 {
		return rows[0]
	}
	return Row{}
}

// Scroll implements Scroller.
func (l *List) Scroll() (top, total int) { return l.top, l.total }

// Update implements Pane.
func (l *List) Update(c *Context, msg tea.Msg) {
	switch msg := msg.(type) {
	case Moved, tea.WindowSizeMsg:
		l.Grew()
	case tea.MouseMsg:
		l.settle(c)
		switch {
		case msg.Button == tea.MouseButtonWheelUp:
			l.top -= WheelRows
		case msg.Button == tea.MouseButtonWheelDown:
			l.top += WheelRows
		case msg.Button == tea.MouseButtonLeft && msg.Action == tea.MouseActionPress && l.top+msg.Y < l.total:
			l.click(c, l.top+msg.Y)
		}
	}
}

func (l *List) click(c *Context, row int) {
	again := c.Focused && row == l.cursor
	l.Move(c, row)
	if keys := l.current(c).Keys; again && len(keys) > 0 && keys[0].Disabled == "" {
		keys[0].Run()
	}
}

// Bindings implements Pane.
func (l *List) Bindings(c *Context) []Binding {
	l.settle(c)
	return append(l.current(c).Keys, Motions(c.Height, func(by int) { l.Move(c, l.cursor+by) })...)
}

// Motions are the usual keys that move up and down by rows.
func Motions(page int, move func(rows int)) []Binding {
	const far = 1 << 30
	by := func(rows int, help string, keys ...string) Binding {
		return Binding{Keys: keys, Help: help, Run: func() { move(rows) }}
	}
	return []Binding{
		by(-1, "Up a row", "up", "k"), by(1, "Down a row", "down", "j"),
		by(-page, "Up a page", "pgup"), by(page, "Down a page", "pgdown"),
		by(-far, "To the first row", "home"), by(far, "To the last row", "end"),
	}
}
