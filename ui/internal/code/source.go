// Package code holds the Source, Problems and Coverage panes: it ties the editor to the debugger and the compiler.
package code

import (
	"fmt"
	"path/filepath"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/editor"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// Source shows the program's text with the debugger's marks, and follows execution.
type Source struct {
	*editor.Editor
	// Chosen is the line of the trail or frame picked in another pane.
	Chosen debugger.Place
	// Scope is that trail or frame.
	Scope debugger.Scope
	// Notices stand under the text.
	Notices []string
	// Coverage is the pane that goes with the marks for what never ran.
	Coverage *Coverage

	problems  *Problems
	conflicts []debugger.Conflict
	report    func(editor.Result)
	followed  position
	marked    marking
}

// A position tells one stop from another.
type position struct {
	program *debuginfo.Program
	run     int
	moment  debugger.Moment
	phase   debugger.Phase
}

// A marking is all that the marks depend on.
type marking struct {
	view    *debugger.View
	path    string
	chosen  debugger.Place
	scope   debugger.Scope
	covered bool
}

// New makes both panes. report gets the outcome of all that the editor is given.
func New(host pane.Host, options editor.Options, check Check, report func(editor.Result)) (*Source, *Problems) {
	s := &Source{report: report, Coverage: newCoverage()}
	s.problems = newProblems(host, s, check)
	options.Define, options.Complete = s.problems.define, s.problems.complete
	s.Editor = editor.New(options)
	return s, s.problems
}

// Give passes a message to the editor, and reports whether it meant something there.
func (s *Source) Give(msg tea.Msg) bool {
	result := s.Editor.Update(msg)
	s.report(result)
	return result.Handled
}

// Update implements pane.Pane.
func (s *Source) Update(c *pane.Context, msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.MouseMsg:
		s.Give(msg)
	case pane.Moved:
		if c.View != nil {
			s.follow(c.View)
		}
	}
}

// follow goes to each new stop. While the program runs or the user edits, the text stays put.
func (s *Source) follow(view *debugger.View) {
	status := view.Status()
	now := position{view.Program(), status.Run, status.Moment, status.Phase}
	if now == s.followed || status.Running {
		return
	}
	if now.program != s.followed.program {
		s.SetModern(expression.Dialect(now.program.Dialect).HasCodes())
		s.watchIncludes(view)
	}
	s.followed = now
	if !s.Capturing() {
		_ = s.Jump(view, status.Place) // a file that cannot be read is shown as it was built
	}
}

// watchIncludes opens the program's other files out of sight, so that a change to one on disk is noticed.
func (s *Source) watchIncludes(view *debugger.View) {
	shown := s.Path()
	if s.ReadOnly() {
		return
	}
	for _, file := range view.Program().Files {
		if onDisk(view, file) {
			_ = s.Open(file.Path) // Jump reports one that cannot be read
		}
	}
	_ = s.Open(shown)
}

// Jump shows a place of the running program.
func (s *Source) Jump(view *debugger.View, place debugger.Place) error {
	files := view.Program().Files
	if place.Line == 0 || place.File < 0 || place.File >= len(files) {
		return nil
	}
	err := s.ShowFile(view, place.File)
	line, _ := s.CurrentLine(s.Path(), place.Line)
	s.Visit(line, place.Col)
	return err
}

// ShowFile shows one of the program's files: from the disk if it can, or else as it was built.
func (s *Source) ShowFile(view *debugger.View, index int) (err error) {
	file := view.Program().Files[index]
	if !onDisk(view, file) {
		s.OpenText(file.Name, file.Text)
	} else if err = s.Open(file.Path); err != nil {
		s.OpenText(file.Name, file.Text)
	}
	s.SetBuilt(s.Path(), file.Text)
	return err
}

// onDisk is false for a recording, whose paths mean nothing here and are not to be trusted.
func onDisk(view *debugger.View, file debuginfo.File) bool {
	return file.Path != "" && view.Status().Target != debugger.OnRecording
}

// goTo shows a place that the compiler named.
func (s *Source) goTo(pos source.Pos) error {
	if !pos.IsValid() {
		return nil
	}
	if pos.File.Path == "" {
		s.OpenText(pos.File.Name, pos.File.Text)
	} else if err := s.Open(pos.File.Path); err != nil {
		return err
	}
	s.MoveTo(int(pos.Line), int(pos.Col))
	return nil
}

// fileIndex finds the file on show among the program's, or returns -1.
func (s *Source) fileIndex(view *debugger.View) int {
	return slices.IndexFunc(view.Program().Files, func(f debuginfo.File) bool {
		if s.ReadOnly() {
			return f.Name == s.Path()
		}
		return onDisk(view, f) && f.Path == s.Path()
	})
}

// Place translates a line on show into a place of the running program, which may be nil.
func (s *Source) Place(view *debugger.View, line int) (debugger.Place, error) {
	name := filepath.Base(s.Path())
	if view == nil {
		return debugger.Place{Name: name, Line: line}, nil
	}
	index := s.fileIndex(view)
	if index < 0 {
		return debugger.Place{}, fmt.Errorf("%s is not part of the program that runs", name)
	}
	s.mark(view)
	built, ok := s.BuiltLine(s.Path(), line)
	if !ok {
		return debugger.Place{}, fmt.Errorf("line %d is not in the program yet: ctrl+s saves and rebuilds", line)
	}
	return debugger.Place{File: index, Name: view.Program().Files[index].Name, Line: built}, nil
}

func (s *Source) mark(view *debugger.View) {
	now := marking{view, s.Path(), s.Chosen, s.Scope, s.Coverage.On}
	if now == s.marked {
		return
	}
	if now.path != s.marked.path {
		s.SetDiagnostics(s.problems.all())
	}
	s.marked = now
	var marks map[int]editor.Mark
	if view != nil {
		if index := s.fileIndex(view); index >= 0 {
			s.SetBuilt(s.Path(), view.Program().Files[index].Text)
			marks = marksOf(view, index, s.Chosen)
			markValues(marks, view, index, s.Scope)
			s.markConflicts(marks, index)
			s.Coverage.mark(marks, view, index)
		}
	}
	s.SetMarks(s.Path(), marks)
}

func marksOf(view *debugger.View, file int, chosen debugger.Place) map[int]editor.Mark {
	marks := map[int]editor.Mark{}
	change := func(place debugger.Place, f func(*editor.Mark)) {
		if place.File == file && place.Line > 0 {
			mark := marks[place.Line]
			f(&mark)
			marks[place.Line] = mark
		}
	}
	for line, trails := range view.Marks(file) {
		mark := editor.Mark{Waiting: trails.Waiting+trails.Suspended > 0}
		if n := trails.Waiting + trails.Suspended; n > 1 {
			mark.Note = fmt.Sprintf("×%d", n)
		}
		marks[line] = mark
	}
	for _, b := range view.Breakpoints() {
		change(b.Place, func(m *editor.Mark) {
			if m.Breakpoint = true; b.Condition != "" {
				m.Note += " ● if " + b.Condition
			}
		})
	}
	change(chosen, func(m *editor.Mark) { m.Chosen = true })
	status := view.Status()
	change(status.Place, func(m *editor.Mark) {
		m.Fault = status.Phase == debugger.Faulted
		m.Running = status.Phase == debugger.AtStatement || m.Fault
	})
	return marks
}

// View implements pane.Pane.
func (s *Source) View(c *pane.Context) []string {
	if s.Path() == "" {
		return c.Explain("No file is open. f opens one.")
	}
	s.mark(c.View)
	banner := s.banner(c)
	banner = banner[:min(len(banner), c.Height*2/3)]
	s.SetFocus(c.Focused)
	s.SetSize(c.Width, c.Height-len(banner))
	return append(s.Editor.View(), c.Paint.Rows(banner, c.Width)...)
}

// banner spells out a conflict, the fault, or how to fix the problem under the cursor, and then the notices.
func (s *Source) banner(c *pane.Context) (lines []draw.Line) {
	add := func(role draw.Role, text string) {
		for _, line := range draw.Wrap(role, text, c.Width-2) {
			lines = append(lines, draw.Text(role, "▌").Join(line))
		}
	}
	line, _ := s.Cursor()
	if text, ok := s.conflictBanner(c); ok {
		add(draw.Warning, text)
	} else if c.View != nil && c.View.Status().Phase == debugger.Faulted && !s.Editing() {
		add(draw.Error, "fault: "+c.View.Status().Fault)
	} else if d, ok := s.problems.at(s.Path(), line); ok && d.Hint != "" && (d.Severity != diag.Warning || s.Editing()) {
		add(draw.Dim, describeHint(d))
	}
	for _, notice := range s.Notices {
		add(draw.Warning, notice)
	}
	return lines
}

func severityRole(severity diag.Severity) draw.Role {
	if severity == diag.Warning {
		return draw.Warning
	}
	return draw.Error
}

// Title names the file on show and its state.
func (s *Source) Title() draw.Line {
	if s.Path() == "" {
		return nil
	}
	title := draw.Text(draw.Accent, " "+filepath.Base(s.Path())+" ")
	if slices.Contains(s.Unsaved(), s.Path()) {
		title = title.Add(draw.Warning, "unsaved ")
	}
	return title
}

// Note implements pane.Noter.
func (s *Source) Note(*pane.Context) draw.Line {
	line, col := s.Cursor()
	switch {
	case s.Editing():
		return draw.Text(draw.Changed, " editing").Add(draw.Dim, fmt.Sprintf(" %d:%d ", line, col))
	case s.ReadOnly() && s.Path() != "":
		return draw.Text(draw.Dim, " read-only ")
	}
	return nil
}

// Bindings implements pane.Pane. The editor's own keys go through Give.
func (s *Source) Bindings(*pane.Context) []pane.Binding {
	as := func(key string, real tea.KeyType, help string) pane.Binding {
		return pane.Binding{Keys: []string{key}, Help: help, Run: func() { s.Give(tea.KeyMsg{Type: real}) }}
	}
	return []pane.Binding{as("k", tea.KeyUp, "Up a line"), as("j", tea.KeyDown, "Down a line"), as("d", tea.KeyF12, "Go to the definition")}
}
