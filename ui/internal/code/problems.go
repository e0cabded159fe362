package code

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"sort"
	"time"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/internal/phrase"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/editor"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// typingPause is how long after a key the program is checked.
const typingPause = 200 * time.Millisecond

// foldIndent is where a problem goes on in its later rows.
const foldIndent = 5

// Check reads a program, with unsaved texts in place of their files. The Program is nil for
// a language other than Céu.
type Check func(path string, overlay map[string]string) (*compiler.Program, diag.List)

// Problems checks the program as it is typed, and lists what is wrong.
type Problems struct {
	pane.List

	host   pane.Host
	source *Source
	check  Check
	path   string // empty when there is nothing to check

	edits    int // tells a stale check from a fresh one
	checking bool
	cancel   context.CancelFunc
	program  *compiler.Program // of the text as it is now, or nil
	checked  diag.List
	built    diag.List // what only the build found, such as errors in C
	items    []item
	visited  bool

	width     int
	folded    []pane.Row // the items at that width
	firstRows []int      // of each item, and then the end
}

// An item is a diagnostic, or one of its notes.
type item struct {
	pos  source.Pos
	text draw.Line
}

func newProblems(host pane.Host, s *Source, check Check) *Problems {
	p := &Problems{host: host, source: s, check: check, cancel: func() {}}
	p.List = pane.List{Rows: p.rows, Empty: func(*pane.Context) string { return "No problem was found." }}
	return p
}

// Watch starts over with a program, or with none.
func (p *Problems) Watch(path string) {
	p.path, p.checked = path, nil
	p.outdate()
	p.publish()
	p.recheck()
}

// Edited checks the program again, once the typing pauses.
func (p *Problems) Edited() {
	p.outdate()
	edits := p.edits
	p.host.After(typingPause, func() {
		if edits == p.edits {
			p.recheck()
		}
	})
}

func (p *Problems) outdate() {
	p.cancel()
	p.edits++
	p.program, p.built = nil, nil
}

// recheck runs one check at a time, and then the slower analysis, which any edit ends.
func (p *Problems) recheck() {
	if p.checking || p.path == "" {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	p.checking, p.cancel = true, cancel
	edits, path, overlay := p.edits, p.path, p.source.Overlay()
	p.host.Go(func(ide context.Context) func() {
		defer context.AfterFunc(ide, cancel)()
		program, list := p.check(path, overlay)
		p.host.Post(func() { p.accept(edits, program, list) })
		var analysed diag.List
		if program != nil && !list.HasErrors() {
			analysis := program.Analyse(ctx, compiler.QuickBudget)
			if analysis.Partial { // `check` may well clear it, and the two must not disagree
				analysis = program.Analyse(ctx, compiler.FullBudget)
			}
			analysed = analysis.Diagnostics
		}
		return func() {
			if len(analysed) > 0 {
				p.accept(edits, program, slices.Concat(list, analysed))
			}
			if p.checking = false; edits != p.edits {
				p.recheck()
			}
		}
	})
}

func (p *Problems) accept(edits int, program *compiler.Program, list diag.List) {
	if edits == p.edits {
		if p.program, p.checked = program, list; program != nil {
			p.source.SetModern(expression.Dialect(program.Dialect()).HasCodes())
		}
		p.publish()
	}
}

// SetBuilt takes what a build reported, and goes to its first error.
func (p *Problems) SetBuilt(list diag.List) {
	p.built = list
	p.publish()
	if i := slices.IndexFunc(list, func(d diag.Diagnostic) bool { return d.Severity != diag.Warning }); i >= 0 {
		p.goTo(list[i].Pos)
		p.host.Show("Problems")
	}
}

func (p *Problems) all() diag.List {
	all := slices.Clone(p.checked)
	for _, d := range p.built {
		if !slices.ContainsFunc(p.checked, func(c diag.Diagnostic) bool { return c.Message == d.Message && c.Pos.Line == d.Pos.Line }) {
			all = append(all, d)
		}
	}
	return all
}

func (p *Problems) publish() {
	all := p.all()
	p.source.SetDiagnostics(all)
	p.items, p.firstRows, p.visited = nil, nil, false
	for _, d := range all {
		mark := " ! "
		if d.Severity == diag.Warning {
			mark = " ? "
		}
		text := draw.Text(severityRole(d.Severity), mark).Join(p.where(d.Pos)).Add(draw.Plain, d.Message)
		if d.Fix != nil {
			text = text.Add(draw.Dim, "; "+d.Hint)
		}
		p.items = append(p.items, item{d.Pos, text})
		for _, note := range d.Notes {
			p.items = append(p.items, item{note.Pos, draw.Text(draw.Border, "   └ ").Join(p.where(note.Pos)).Add(draw.Dim, note.Message)})
		}
	}
}

func (p *Problems) where(pos source.Pos) draw.Line {
	if !pos.IsValid() {
		return nil
	}
	return draw.Text(draw.Dim, fmt.Sprintf("%s:%d ", filepath.Base(pos.File.Name), pos.Line))
}

// at returns the worst problem of a line on show.
func (p *Problems) at(path string, line int) (worst diag.Diagnostic, found bool) {
	for _, d := range slices.Concat(p.checked, p.built) {
		here := d.Pos.IsValid() && int(d.Pos.Line) == line && (d.Pos.File.Path == path || d.Pos.File.Name == path)
		if here && (!found || worst.Severity == diag.Warning && d.Severity != diag.Warning) {
			worst, found = d, true
		}
	}
	return worst, found
}

// Summary counts the errors and warnings, for the header.
func (p *Problems) Summary() (line draw.Line) {
	var counts [2]int
	for _, d := range p.all() {
		if d.Severity == diag.Warning {
			counts[1]++
		} else {
			counts[0]++
		}
	}
	for i, severity := range []diag.Severity{diag.Error, diag.Warning} {
		if counts[i] > 0 {
			line = line.Add(severityRole(severity), phrase.Count(counts[i], severity.String())+" ")
		}
	}
	return line
}

// HasErrors reports whether anything stops a build.
func (p *Problems) HasErrors() bool { return p.checked.HasErrors() || p.built.HasErrors() }

// Relevant implements pane.Relevant.
func (p *Problems) Relevant(*pane.Context) bool { return len(p.items) > 0 }

// Step goes to the next problem, or with -1 to the one before, and around at the ends.
func (p *Problems) Step(c *pane.Context, by int) {
	if p.fold(c); len(p.items) == 0 {
		return
	}
	index := min(sort.SearchInts(p.firstRows, p.Cursor()+1), len(p.items)) - 1
	if line, _ := p.source.Cursor(); p.visited || line == int(p.items[index].pos.Line) {
		index += by + len(p.items)
	}
	index, p.visited = index%len(p.items), true
	p.Reveal(c, p.firstRows[index+1]-1)
	p.Move(c, p.firstRows[index])
}

// fold makes the rows for a width, as many for each item as show all of it.
func (p *Problems) fold(c *pane.Context) {
	if p.firstRows != nil && p.width == c.Width {
		return
	}
	p.width, p.folded, p.firstRows = c.Width, nil, []int{0}
	for _, it := range p.items {
		row := pane.Row{Left: it.text, Select: func() { p.goTo(it.pos) }, Keys: []pane.Binding{
			{Keys: []string{"enter"}, Label: "edit", Help: "Edit at this place", Run: func() {
				p.goTo(it.pos)
				p.host.Run("edit", "")
			}},
		}}
		p.folded = append(p.folded, row.Folded(c, foldIndent)...)
		p.firstRows = append(p.firstRows, len(p.folded))
	}
}

func (p *Problems) rows(c *pane.Context, from, n int) (rows []pane.Row, total int) {
	p.fold(c)
	return pane.Window(p.folded, from, n), len(p.folded)
}

func (p *Problems) goTo(pos source.Pos) {
	if err := p.source.goTo(pos); err != nil {
		p.host.Fail(err)
	}
}

// current returns the program as it is typed. Only a key that beats the background check waits for one.
func (p *Problems) current() *compiler.Program {
	if p.program == nil && p.path != "" {
		p.program, _ = p.check(p.path, p.source.Overlay())
	}
	return p.program
}

func (p *Problems) define(path string, line, col int) (pos source.Pos) {
	if program := p.current(); program != nil {
		pos, _ = program.Definition(path, line, col)
	}
	return pos
}

func (p *Problems) complete(path string, line, col int) (names []editor.Completion) {
	if program := p.current(); program != nil {
		for _, c := range program.Completions(path, line, col) {
			names = append(names, editor.Completion{Name: c.Name, Detail: c.Kind + " " + c.Detail})
		}
	}
	return names
}
