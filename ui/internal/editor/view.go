package editor

import (
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

const (
	scrollMargin = 2 // lines kept in sight around the cursor
	sideMargin   = 6
	markColumns  = 3 // two before the line number, one after
)

// View returns the rows of the pane, each exactly as wide as it.
func (e *Editor) View() []string {
	e.doc.readAs(e.modern)
	e.scroll()
	d := e.doc
	rows := make([]string, 0, e.height)
	var spans []themes.Span
	for _, r := range e.shownRows() {
		switch {
		case r.line >= d.Len():
			rows = append(rows, strings.Repeat(" ", e.width))
		case r.values != "":
			rows = append(rows, e.viewValues(r.values))
		default:
			spans = d.tokens(r.line, spans[:0])
			rows = append(rows, e.viewLine(r.line, spans))
		}
	}
	e.overlayMenu(rows)
	return append(rows, e.footer()...)
}

func (e *Editor) textRows() int { return e.height - len(e.footer()) }

func (e *Editor) gutterWidth() int { return max(3, len(strconv.Itoa(e.doc.Len()))) + markColumns }

func (e *Editor) textColumns() int { return max(1, e.width-e.gutterWidth()) }

// scroll brings the cursor into sight if it moved, and keeps the view within the text.
func (e *Editor) scroll() {
	d, rows := e.doc, e.textRows()
	if d.follow != stay && rows > 0 {
		line, margin := d.Cursor.Line, min(scrollMargin, (rows-1)/2)
		if d.follow == centre && (line < d.top || line >= d.top+rows) {
			d.top = line - rows/2
		}
		if e.mouse.dragging {
			margin = 0
		}
		d.top = max(min(d.top, line-margin), e.firstFitting(line, margin))
		e.scrollSideways()
		d.follow = stay
	}
	d.top = max(0, min(d.top, e.firstFitting(d.Len()-1, 0)))
}

func (e *Editor) scrollSideways() {
	d, columns := e.doc, e.textColumns()
	line := d.Line(d.Cursor.Line)
	x, margin := text.X(line, d.Cursor.Col), min(sideMargin, (columns-1)/2)
	if d.flush && d.Empty() {
		d.left = max(0, text.X(line, len(text.Indentation(line)))-columns*2/3)
		return
	}
	if x < columns-margin {
		d.left = 0
	}
	d.left = max(0, min(d.left, x-margin), x+margin-columns+1)
}

func (e *Editor) viewLine(line int, spans []themes.Span) string {
	d, p := e.doc, e.paint
	mark, problems := d.mark(line), d.problems[d.Lines()[line].ID]
	r := row{room: e.width}
	r.out.Grow(4 * e.width)
	e.viewGutter(&r, line, mark, problems)

	behind := ""
	if mark.Running {
		behind = p.runningLine
	} else if line == d.Cursor.Line && e.focused {
		behind = p.cursorLine
	}
	e.viewText(&r, line, e.newInker(line, spans, behind, problems))
	note, style := e.note(line)
	r.write(ink{style, behind}, ansi.Truncate(source.PrintableLine(note), r.room, "…"))
	if mark.Values != "" && len(e.valuesBelow(line)) == 0 {
		r.write(ink{p.accent, behind}, " "+valuesMark+mark.Values)
	}
	return r.finish(ink{behind})
}

// note is what follows a line's text, and its style.
func (e *Editor) note(line int) (note, style string) {
	mark, p := e.doc.mark(line), e.paint
	switch problem, ok := worst(e.doc.problems[e.doc.Lines()[line].ID]); {
	case mark.Conflict:
		return " " + mark.Note, p.warning
	case ok:
		return " " + problem.message, p.severity(problem.severity)
	case mark.Note != "":
		return " " + mark.Note, p.dim
	}
	return "", ""
}

func (p *palette) severity(s diag.Severity) string {
	if s == diag.Warning {
		return p.warning
	}
	return p.error
}

func (e *Editor) viewGutter(r *row, line int, mark Mark, problems []problem) {
	p := e.paint
	if mark.Breakpoint {
		r.write(ink{p.breakpoint}, "●")
	} else {
		r.write(ink{}, " ")
	}
	switch {
	case mark.Fault:
		r.write(ink{p.error}, "✗")
	case mark.Running:
		r.write(ink{p.running}, "▶")
	case mark.Chosen:
		r.write(ink{p.accent}, "◆")
	case mark.Waiting:
		r.write(ink{p.waiting}, "◦")
	default:
		r.write(ink{}, " ")
	}
	number, style := strconv.Itoa(line+1), p.dim
	if line == e.doc.Cursor.Line {
		style = p.key
	} else if mark.Waiting {
		style = p.waiting
	}
	r.write(ink{style}, strings.Repeat(" ", e.gutterWidth()-markColumns-len(number))+number)
	switch problem, ok := worst(problems); {
	case mark.Conflict:
		r.write(ink{p.warning}, "↯")
	case ok && problem.severity == diag.Warning:
		r.write(ink{p.warning}, "?")
	case ok:
		r.write(ink{p.error}, "!")
	case mark.NeverRun:
		r.write(ink{p.warning}, "░")
	case mark.NeverWoken:
		r.write(ink{p.warning}, "~")
	case e.doc.left > 0 && e.doc.Line(line) != "":
		r.write(ink{p.dim}, "‹")
	default:
		r.write(ink{}, " ")
	}
}

// viewText writes a line and one cell more, where the cursor or a selected line end may be.
func (e *Editor) viewText(r *row, line int, in inker) {
	d := e.doc
	content := d.Line(line)
	end := text.Cell{Start: len(content), End: len(content) + 1, Width: 1, Shown: " "}
	for c := range text.Cells(content) {
		end.X = c.X + c.Width
		if end.X <= d.left {
			continue
		}
		skip := max(0, d.left-c.X)
		if visible := c.Width - skip; visible > r.room || visible == r.room && c.End < len(content) {
			r.write(ink{in.behind}, strings.Repeat(" ", max(0, r.room-1)))
			r.write(ink{e.paint.dim, in.behind}, "›")
			return
		}
		r.put(in.at(c), c, skip)
	}
	if end.X >= d.left {
		r.put(in.at(end), end, 0)
	}
}

// An inker chooses the ink for each character of a line, from left to right.
type inker struct {
	*palette
	spans            []themes.Span
	behind           string
	cursorAt         int
	selectFrom, upTo int
	matches          []int
	matchLen         int
	problems         []problem
}

func (e *Editor) newInker(line int, spans []themes.Span, behind string, problems []problem) inker {
	d := e.doc
	content := d.Line(line)
	in := inker{palette: e.paint, spans: spans, behind: behind, cursorAt: -1}
	if line == d.Cursor.Line && e.focused && e.prompt == nil {
		in.cursorAt = d.Cursor.Col
	}
	if from, to := d.Range(); from.Line <= line && line <= to.Line {
		if in.upTo = to.Col; line < to.Line {
			in.upTo = len(content) + 1
		}
		if line == from.Line {
			in.selectFrom = from.Col
		}
	}
	if e.prompt != nil && e.prompt.hint != "" {
		in.matches, in.matchLen = slices.Collect(e.search.pattern.In(content)), e.search.pattern.Len()
	}
	for _, p := range problems {
		if p.line == content { // or else its columns are out of date
			in.problems = append(in.problems, p)
		}
	}
	return in
}

func (in *inker) at(c text.Cell) ink {
	for len(in.spans) > 0 && in.spans[0].End <= c.Start {
		in.spans = in.spans[1:]
	}
	for len(in.matches) > 0 && in.matches[0]+in.matchLen <= c.Start {
		in.matches = in.matches[1:]
	}
	i := ink{"", in.behind}
	if c.Escaped {
		i[0] = in.warning
	} else if len(in.spans) > 0 {
		i[0] = in.token(in.spans[0].Type)
	}
	switch {
	case c.Start <= in.cursorAt && in.cursorAt < c.End:
		return ink{in.cursor}
	case in.selectFrom <= c.Start && c.Start < in.upTo:
		return ink{in.selection}
	case len(in.matches) > 0 && in.matches[0] <= c.Start:
		return ink{in.match}
	}
	for _, p := range in.problems {
		if p.start <= c.Start && c.Start < p.end {
			i[0], i[2] = in.severity(p.severity), in.underline
		}
	}
	return i
}
