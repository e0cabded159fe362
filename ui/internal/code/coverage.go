package code

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/coverage"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/editor"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// Coverage lists what the whole run has not reached. While it is on, Source marks the same.
type Coverage struct {
	pane.List
	On bool

	of     *debugger.View
	report *coverage.Report
	gaps   []coverage.Gap
}

func newCoverage() *Coverage {
	c := &Coverage{}
	c.List = pane.List{Rows: c.rows, Empty: func(*pane.Context) string { return "Every statement has run, and every await has woken." }}
	return c
}

func (v *Coverage) measure(view *debugger.View) {
	if v.of != view {
		v.of, v.report = view, view.Coverage()
		v.gaps = v.report.Gaps()
	}
}

// Relevant implements pane.Relevant.
func (v *Coverage) Relevant(*pane.Context) bool { return v.On }

// Note implements pane.Noter.
func (v *Coverage) Note(c *pane.Context) draw.Line {
	v.measure(c.View)
	run, woken := v.report.Statements(), v.report.Awaits()
	return draw.Text(draw.Accent, fmt.Sprintf("%d of %d run, %d of %d woken", run.Covered, run.Total, woken.Covered, woken.Total))
}

func (v *Coverage) rows(c *pane.Context, from, n int) (rows []pane.Row, total int) {
	v.measure(c.View)
	for _, gap := range pane.Window(v.gaps, from, n) {
		file := slices.IndexFunc(c.View.Program().Files, func(f debuginfo.File) bool { return f.Path == gap.Path })
		place := debugger.Place{File: file, Name: gap.Name, Line: gap.Line, Col: gap.Col}
		where := fmt.Sprint(":", gap.Line)
		if file != 0 {
			where = filepath.Base(gap.Name) + where
		}
		_, statement := splitAt(gap)
		rows = append(rows, pane.Row{
			Left:   draw.Text(draw.Warning, " "+gap.Kind.String()).Pad(len(" never woken ")).Add(draw.Plain, statement),
			Right:  draw.Text(draw.Dim, where),
			Select: func() { c.Jump(place) },
		})
	}
	return rows, len(v.gaps)
}

// splitAt returns a gap's line before it, and from it on.
func splitAt(gap coverage.Gap) (before, statement string) {
	line := []rune(gap.Source)
	col := max(0, min(gap.Col-1, len(line)))
	return strings.TrimSpace(string(line[:col])), strings.TrimSpace(string(line[col:]))
}

// mark flags the first gap of each line.
func (v *Coverage) mark(marks map[int]editor.Mark, view *debugger.View, file int) {
	if !v.On {
		return
	}
	v.measure(view)
	for _, gap := range v.gaps {
		mark := marks[gap.Line]
		if gap.Path != view.Program().Files[file].Path || mark.NeverRun || mark.NeverWoken {
			continue
		}
		note := gap.Kind.String()
		if before, statement := splitAt(gap); before != "" { // the line's start may well have run
			note += ": " + statement
		}
		mark.NeverRun, mark.NeverWoken = gap.Kind == coverage.NeverRun, gap.Kind == coverage.NeverWoken
		mark.Note = strings.TrimSpace(mark.Note + " " + note)
		marks[gap.Line] = mark
	}
}
