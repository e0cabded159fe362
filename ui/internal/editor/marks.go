package editor

import (
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

// A Mark is what the debugger shows at a line.
type Mark struct {
	Running    bool
	Waiting    bool
	Breakpoint bool
	Chosen     bool // belongs to the trail or frame picked in another pane
	Fault      bool
	Conflict   bool // with another trail in this reaction; the Note says how
	NeverRun   bool
	NeverWoken bool
	Note       string // follows the line's text
	Values     string // follow the Note or, if there is no room, get a row under the line
}

// A problem is a diagnostic on a line.
type problem struct {
	severity   diag.Severity
	message    string
	line       string // the text that start and end refer to
	start, end int
}

// SetBuilt gives the text of an open file that the running program was built from. Marks, BuiltLine
// and CurrentLine use its line numbers, and follow those lines through edits. At first it is the
// file as opened.
func (e *Editor) SetBuilt(path, content string) {
	if d := e.named(path); d != nil && d.builtText != content {
		d.builtText, d.built = content, d.Baseline(content)
	}
}

// Differs reports whether an open file holds another text than this one now.
func (e *Editor) Differs(path, content string) bool {
	d := e.find(path)
	if d == nil {
		return false
	}
	if c := &d.compared; !c.valid || c.edits != d.Edits() || c.content != content {
		*c = comparison{valid: true, edits: d.Edits(), content: content, differs: d.String() != content}
	}
	return d.compared.differs
}

// A comparison is the last answer of Differs, which is asked for every frame.
type comparison struct {
	edits          int
	content        string
	valid, differs bool
}

// SetMarks replaces the marks of an open file. They are keyed by built line.
func (e *Editor) SetMarks(path string, marks map[int]Mark) {
	if d := e.named(path); d != nil {
		d.marks = marks
	}
}

// BuiltLine returns the built line that a line on show came from. It reports false for a new line.
func (e *Editor) BuiltLine(path string, line int) (int, bool) {
	d := e.named(path)
	if d == nil || line < 1 || line > d.Len() {
		return line, d == nil
	}
	built, ok := d.built.Then(d.Lines()[line-1].ID)
	return built + 1, ok
}

// CurrentLine returns where a built line is now. For one that was deleted, it returns the next
// that is left, and false.
func (e *Editor) CurrentLine(path string, built int) (int, bool) {
	d := e.named(path)
	if d == nil {
		return built, true
	}
	line, ok := d.built.Now(d.Buffer, built-1)
	return line + 1, ok
}

func (d *document) mark(line int) Mark {
	if built, ok := d.built.Then(d.Lines()[line].ID); ok {
		return d.marks[built+1]
	}
	return Mark{}
}

// SetDiagnostics replaces the diagnostics of all open files. They may be about a text that has been
// edited since. Call it again after opening another file.
func (e *Editor) SetDiagnostics(list diag.List) {
	for _, d := range e.docs {
		d.setDiagnostics(list)
	}
}

func (d *document) setDiagnostics(list diag.List) {
	d.problems = map[text.ID][]problem{}
	var checked *text.Baseline
	for _, diagnostic := range list {
		file := diagnostic.Pos.File
		if file == nil || file.Path != d.path && (!d.fixed || file.Name != d.path) {
			continue
		}
		if checked == nil {
			checked = new(d.Baseline(file.Text))
		}
		if id, ok := checked.ID(int(diagnostic.Pos.Line) - 1); ok {
			d.problems[id] = append(d.problems[id], newProblem(diagnostic))
		}
	}
}

func newProblem(diagnostic diag.Diagnostic) problem {
	line := diagnostic.Pos.File.Line(int(diagnostic.Pos.Line))
	start := text.Offset(line, int(diagnostic.Pos.Col)-1)
	_, end := text.WordAt(line, start)
	switch to := diagnostic.End; {
	case to.File != diagnostic.Pos.File:
	case to.Line > diagnostic.Pos.Line:
		end = len(line)
	case to.Line == diagnostic.Pos.Line && to.Col > diagnostic.Pos.Col:
		end = text.Offset(line, int(to.Col)-1)
	}
	return problem{diagnostic.Severity, diagnostic.Message, line, start, max(end, text.Next(line, start))}
}

// worst returns the first error of a line, or else its first warning.
func worst(problems []problem) (problem, bool) {
	for _, p := range problems {
		if p.severity != diag.Warning {
			return p, true
		}
	}
	if len(problems) == 0 {
		return problem{}, false
	}
	return problems[0], true
}
