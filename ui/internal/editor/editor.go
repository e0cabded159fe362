// Package editor is the source pane: it shows files with the debugger's marks, and edits them.
//
// An Editor keeps a document for each file that was opened, and shows one. Its owner passes it
// messages and acts on the Events that come back. Lines and columns count from 1, and columns
// count characters, as in diagnostics. It is used from one goroutine.
package editor

import (
	"errors"
	"path/filepath"
	"slices"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/disk"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

// Options connects an editor to its surroundings. Only the theme is required.
type Options struct {
	Theme    *themes.Theme
	StateDir string // unsaved work is kept under it

	// Define finds the declaration of the name at a place; an invalid Pos means none.
	Define func(path string, line, col int) source.Pos
	// Complete lists the names in scope at a place. The editor picks those that fit what is typed.
	Complete func(path string, line, col int) []Completion
}

// An EventKind says what happened.
type EventKind uint8

// The kinds of event.
const (
	Changed       EventKind = iota // the text of Path changed, for whatever reason
	Saved                          // Path was written
	Unchanged                      // there was nothing to save
	Reloaded                       // Path changed on disk, and the editor took the change
	Copied                         // Text belongs on the system's clipboard
	GutterClicked                  // beside Line of Path
	Notice                         // Text is for the user
	Failed                         // Text is for the user, as an error
)

// An Event is something that the editor's owner may want to act on.
type Event struct {
	Kind EventKind
	Path string
	Line int
	Text string
}

// A Result is the outcome of a message.
type Result struct {
	Handled bool // false for a key that means nothing here
	Cmd     tea.Cmd
	Events  []Event
}

// An Editor shows and edits files.
type Editor struct {
	options Options
	paint   *palette
	watcher *disk.Watcher
	drafts  *disk.Drafts

	docs []*document
	doc  *document // the one shown; never nil

	width, height int
	focused       bool
	editing       bool
	modern        bool // Céu is of 0.20 or later

	clipboard clip
	search    search
	prompt    *prompt
	menu      *menu
	mouse     mouse
	jumps     []place

	events     []Event
	draftTimed bool // a draftMsg is on its way
}

// New returns an editor that shows nothing yet. Close it when done.
func New(options Options) *Editor {
	draftDir := ""
	if options.StateDir != "" {
		draftDir = filepath.Join(options.StateDir, "recovery")
	}
	e := &Editor{options: options, watcher: disk.NewWatcher(), drafts: disk.NewDrafts(draftDir), focused: true}
	e.doc = newFixedDocument("", "")
	e.SetTheme(options.Theme)
	return e
}

// Init starts watching the disk.
func (e *Editor) Init() tea.Cmd { return e.awaitDisk }

// Update takes a key, a mouse event counted from the pane's corner, or any message that the
// owner does not know.
func (e *Editor) Update(msg tea.Msg) Result {
	e.doc.readAs(e.modern)
	switch msg := msg.(type) {
	case tea.KeyMsg:
		return e.result(e.press(msg))
	case tea.MouseMsg:
		return e.result(e.point(msg))
	case diskMsg:
		result := e.Refresh()
		result.Cmd = tea.Batch(result.Cmd, e.awaitDisk)
		return result
	case draftMsg:
		e.draftTimed = false
		if err := e.Preserve(); err != nil {
			e.tell(Failed, "cannot keep a recovery copy: "+err.Error())
		}
		return e.result(true)
	}
	return Result{}
}

func (e *Editor) result(handled bool) Result {
	result := Result{Handled: handled}
	for _, d := range e.docs {
		if d.Edits() != d.announced {
			d.announced = d.Edits()
			result.Events = append(result.Events, Event{Kind: Changed, Path: d.path})
		}
	}
	if len(result.Events) > 0 && !e.draftTimed {
		e.draftTimed, result.Cmd = true, awaitDraft()
	}
	result.Events, e.events = append(result.Events, e.events...), nil
	return result
}

func (e *Editor) tell(kind EventKind, message string) {
	e.events = append(e.events, Event{Kind: kind, Path: e.doc.path, Text: source.PrintableLine(message)})
}

// Open shows a file, as it was left if it was open before. One that does not exist opens empty.
func (e *Editor) Open(path string) error {
	path = source.Abs(path)
	d := e.find(path)
	if d == nil {
		contents, err := disk.Read(path)
		if err != nil {
			return err
		}
		d = newDocument(path, contents)
		e.docs = append(e.docs, d)
		e.watcher.Add(path)
		e.offerDraft(d)
	}
	e.show(d)
	return nil
}

// OpenText shows text that cannot be edited, such as a recording's source. Its name serves as its path.
func (e *Editor) OpenText(name, content string) {
	i := slices.IndexFunc(e.docs, func(d *document) bool { return d.fixed && d.path == name })
	switch {
	case i < 0:
		i = len(e.docs)
		e.docs = append(e.docs, newFixedDocument(name, content))
	case e.docs[i].stored.Text != content:
		e.docs[i] = newFixedDocument(name, content)
	}
	e.show(e.docs[i])
}

// find prefers the document on show, since a text and a file may have the same name.
func (e *Editor) find(path string) *document {
	if e.doc.path == path && !e.doc.fixed {
		return e.doc
	}
	for _, d := range e.docs {
		if d.path == path && !d.fixed {
			return d
		}
	}
	return nil
}

// named finds a text or a file.
func (e *Editor) named(path string) *document {
	if e.doc.path == path {
		return e.doc
	}
	for _, d := range e.docs {
		if d.path == path {
			return d
		}
	}
	return e.find(source.Abs(path))
}

func (e *Editor) show(d *document) {
	if d != e.doc {
		e.doc, e.prompt, e.menu, e.mouse = d, nil, nil, mouse{}
		e.editing = e.editing && !d.fixed
	}
}

// Path returns the absolute path of the file on show, or the name of the text.
func (e *Editor) Path() string { return e.doc.path }

// ReadOnly reports whether what is on show came from OpenText.
func (e *Editor) ReadOnly() bool { return e.doc.fixed }

// Cursor returns where the cursor is.
func (e *Editor) Cursor() (line, col int) {
	at := e.doc.Cursor
	return at.Line + 1, utf8.RuneCountInString(e.doc.Line(at.Line)[:at.Col]) + 1
}

// MoveTo puts the cursor at the nearest place to this one, and scrolls to it.
func (e *Editor) MoveTo(line, col int) {
	e.menu = nil
	e.doc.Selection = text.At(e.doc.locate(line, col))
	e.doc.goal, e.doc.follow, e.doc.flush = noGoal, centre, false
}

// Visit is MoveTo for reading: it shows the line from its start, and undoes any scrolling sideways.
func (e *Editor) Visit(line, col int) {
	e.MoveTo(line, col)
	e.doc.flush = !e.editing
}

// GoToLine puts the cursor on the first word of the nearest line to this one.
func (e *Editor) GoToLine(line int) {
	at := e.doc.Clamp(text.Pos{Line: line - 1})
	e.Visit(at.Line+1, len(text.Indentation(e.doc.Line(at.Line)))+1)
}

// Word returns the selected text, if it is on one line, or else the name at the cursor.
func (e *Editor) Word() string {
	d := e.doc
	if from, to := d.Range(); from.Line == to.Line && from != to {
		return d.Slice(from, to)
	}
	line := d.Line(d.Cursor.Line)
	start, end := text.WordAt(line, d.Cursor.Col)
	return line[start:end]
}

// ErrReadOnly is the answer to editing what came from OpenText.
var ErrReadOnly = errors.New("this text is not a file of yours, so it cannot be edited")

// SetEditing enters or leaves edit mode. Esc leaves it too.
func (e *Editor) SetEditing(on bool) error {
	if on && e.doc.fixed {
		return ErrReadOnly
	}
	e.editing, e.prompt, e.menu = on, nil, nil
	e.doc.follow, e.doc.flush = max(e.doc.follow, nearest), !on
	return nil
}

// Editing reports whether typing changes the text.
func (e *Editor) Editing() bool { return e.editing }

// Capturing reports whether letters are text here, so that the editor should see keys first.
func (e *Editor) Capturing() bool { return e.editing || e.prompt != nil }

// SetTheme changes the colours.
func (e *Editor) SetTheme(theme *themes.Theme) { e.paint = newPalette(theme) }

// SetModern says whether Céu files are in the language of 0.20 and later, whose keywords differ.
func (e *Editor) SetModern(on bool) { e.modern = on }

// SetFocus says whether keys come here, and so whether the cursor shows.
func (e *Editor) SetFocus(on bool) { e.focused = on }

// SetSize sets the size of the view.
func (e *Editor) SetSize(width, height int) {
	if width != e.width || height != e.height {
		e.width, e.height = max(width, 0), max(height, 0)
		e.doc.follow = max(e.doc.follow, nearest)
	}
}
