// Package draw turns text with roles into terminal rows of an exact width.
//
// Text goes through it on its way to the screen, and loses any power to drive the terminal there.
package draw

import (
	"cmp"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/themes"
)

// A Role names one of a theme's styles.
type Role uint8

// The roles; see themes.Theme.
const (
	Plain Role = iota
	Dim
	Accent
	Accent2
	Border
	Focus
	Title
	Tab
	ActiveTab
	Bar
	Key
	Selection
	Cursor
	Match
	Running
	Waiting
	Breakpoint
	Changed
	Error
	Warning
	Success
	Gauge
	GaugeEmpty
	roles
)

// A Span is printable text in one role.
type Span struct {
	role  Role
	text  string
	width int
}

// A Line is a row of spans. The zero Line is empty.
type Line []Span

// Text starts a line.
func Text(role Role, text string) Line { return make(Line, 0, 4).Add(role, text) }

// Add appends text, with its control characters spelt out.
func (l Line) Add(role Role, text string) Line {
	if text == "" {
		return l
	}
	text = source.PrintableLine(text)
	return append(l, Span{role, text, ansi.StringWidth(text)})
}

// Join appends another line.
func (l Line) Join(other Line) Line { return append(l, other...) }

// Width counts cells.
func (l Line) Width() (width int) {
	for _, s := range l {
		width += s.width
	}
	return width
}

// Pad adds spaces up to a width.
func (l Line) Pad(width int) Line { return l.Add(Plain, Repeat(" ", width-l.Width())) }

// Cut shortens the line to a width, with an ellipsis where text is lost.
func (l Line) Cut(width int) Line {
	if l.Width() <= width {
		return l
	}
	for i, s := range l {
		if width <= 0 {
			return l[:i:i]
		}
		if s.width >= width {
			return l[:i:i].Add(s.role, ansi.Truncate(s.text, width-1, "")+"…")
		}
		width -= s.width
	}
	return l
}

// Pointed puts a mark in the line's first cell, if that is free.
func (l Line) Pointed() Line {
	if len(l) == 0 || !strings.HasPrefix(l[0].text, " ") {
		return l
	}
	return Text(Key, "›").Add(l[0].role, l[0].text[1:]).Join(l[1:])
}

// Spread puts two lines at the ends of a width. The right one goes when it would leave the
// left one less than half.
func Spread(left, right Line, width int) Line {
	room := width - right.Width() - 1
	if len(right) == 0 || room < min(left.Width(), width/2) {
		return left.Cut(width)
	}
	return left.Cut(room).Pad(room + 1).Join(right)
}

// Repeat is strings.Repeat that takes a negative count for none.
func Repeat(s string, n int) string { return strings.Repeat(s, max(n, 0)) }

// Wrap breaks text into lines no wider than width, between words where it can.
func Wrap(role Role, text string, width int) []Line {
	text = strings.ReplaceAll(source.Printable(text), "\t", "    ")
	var lines []Line
	for row := range strings.SplitSeq(ansi.Wrap(text, max(width, 1), ""), "\n") {
		lines = append(lines, Text(role, row))
	}
	return lines
}

// Fold breaks a line into pieces no wider than width, between words where it can. Those after the
// first are indented.
func (l Line) Fold(width, indent int) []Line {
	indent = min(indent, width/2)
	lines := []Line{nil}
	add := func(role Role, text string) { lines[len(lines)-1] = lines[len(lines)-1].Add(role, text) }
	used := 0
	for _, s := range l {
		for word := range strings.SplitAfterSeq(s.text, " ") {
			for word != "" {
				needed := ansi.StringWidth(strings.TrimSuffix(word, " "))
				if used > indent && used+needed > width {
					lines, used = append(lines, Line{}.Pad(indent)), indent
				}
				part := word
				if used+needed > width { // no line has room for all of it
					part = cmp.Or(ansi.Truncate(word, width-used, ""), word)
				}
				word = word[len(part):]
				if used += ansi.StringWidth(part); used > width {
					part = strings.TrimSuffix(part, " ")
				}
				add(s.role, part)
			}
		}
	}
	return lines
}

// A Painter writes lines in a theme.
type Painter struct{ on [roles]string }

// NewPainter prepares a theme's escape sequences, which cost far less than rendering each span.
func NewPainter(t *themes.Theme) *Painter {
	var p Painter
	for role, style := range map[Role]lipgloss.Style{
		Dim: t.Dim, Accent: t.Accent, Accent2: t.Accent2, Border: t.Border, Focus: t.Focus,
		Title: t.Title, Tab: t.Tab, ActiveTab: t.ActiveTab, Bar: t.Bar, Key: t.Key,
		Selection: t.Selection, Cursor: t.Cursor, Match: t.Match, Running: t.Running,
		Waiting: t.Waiting, Breakpoint: t.Breakpoint, Changed: t.Changed, Error: t.Error,
		Warning: t.Warning, Success: t.Success, Gauge: t.Gauge, GaugeEmpty: t.GaugeEmpty,
	} {
		p.on[role] = themes.Sequence(style)
	}
	return &p
}

// Row paints a line exactly width cells wide.
func (p *Painter) Row(l Line, width int) string { return p.RowOn(Plain, l, width) }

// RowOn is Row with a role, such as Selection, behind the whole line.
func (p *Painter) RowOn(base Role, l Line, width int) string {
	var b strings.Builder
	b.Grow(width + 32*len(l))
	write := func(role Role, text string) {
		if base == Selection && (role == Dim || role == Border) {
			role = Plain // they would be too faint on it
		}
		b.WriteString(p.on[base])
		b.WriteString(p.on[role])
		b.WriteString(text)
		if p.on[base] != "" || p.on[role] != "" {
			b.WriteString(themes.Reset)
		}
	}
	l = l.Cut(width)
	for _, s := range l {
		write(s.role, s.text)
	}
	if rest := width - l.Width(); rest > 0 {
		write(Plain, Repeat(" ", rest))
	}
	return b.String()
}

// Rows paints several lines.
func (p *Painter) Rows(lines []Line, width int) []string {
	rows := make([]string, len(lines))
	for i, l := range lines {
		rows[i] = p.Row(l, width)
	}
	return rows
}

// Hint is a key and what it does, as the footer shows them.
func Hint(key, action string) Line { return Text(Key, " "+key).Add(Plain, " "+action+" ") }

// Spaced sets a line off with a space at each end, unless it is empty or has them.
func (l Line) Spaced() Line {
	if len(l) == 0 || strings.HasPrefix(l[0].text, " ") {
		return l
	}
	return Text(Plain, " ").Join(l).Add(Plain, " ")
}
