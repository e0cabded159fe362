// Package program is the file that the IDE has open, with its debugger session from the start of a build to the end.
package program

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/store"
	"github.com/ceutui/ceutui/ui/internal/work"
)

var dataflowExtensions = []string{".felm", ".lua"}

// CanOpen reports whether a file's name is that of a program or a recording.
func CanOpen(path string) bool {
	extension := filepath.Ext(path)
	return extension == ".ceu" || extension == debugger.RecordingExtension || slices.Contains(dataflowExtensions, extension)
}

// Events tell the IDE what became of the session.
type Events struct {
	// Started gets the error of a remembered breakpoint that could not be set again, or nil.
	Started func(lost error)
	// Failed says that a session did not start. Any before it goes on.
	Failed func(error)
	// Moved says that there is a new view. before is nil for a session's first.
	Moved func(before *debugger.View)
	Ended func()
}

// A Program is used on the IDE's goroutine.
type Program struct {
	// Failure says why nothing runs.
	Failure string

	work   *work.Group
	store  store.Store
	events Events

	path    string
	saved   store.Program
	link    *link          // nil while nothing runs
	opening *link          // takes over from link when it is ready
	view    *debugger.View // nil when link is
}

// New returns a Program with no file.
func New(group *work.Group, s store.Store, events Events) *Program {
	return &Program{work: group, store: s, events: events}
}

// Open ends the session, and returns what is remembered of the next file. Connect runs it.
func (p *Program) Open(path string) store.Program {
	p.opening.close()
	p.opening = nil
	p.drop("")
	p.path, p.saved = path, p.store.Program(source.Abs(path))
	return p.saved
}

// Path is the main file, or empty.
func (p *Program) Path() string { return p.path }

// View is the one that the screen shows. It is nil while nothing runs.
func (p *Program) View() *debugger.View { return p.view }

// Session is nil while nothing runs.
func (p *Program) Session() *debugger.Session {
	if p.link == nil {
		return nil
	}
	return p.link.session
}

// Opening reports whether a session is on its way.
func (p *Program) Opening() bool { return p.opening != nil }

// Attaching reports whether one is on its way on a board.
func (p *Program) Attaching() bool { return p.opening.onBoard() }

// OnBoard reports whether the debugger has the serial port, or is about to.
func (p *Program) OnBoard() bool { return p.link.onBoard() || p.opening.onBoard() }

// IsRecording reports whether a file's name is that of a recording.
func IsRecording(path string) bool {
	return strings.EqualFold(filepath.Ext(path), debugger.RecordingExtension)
}

// Dataflow reports whether the program is FElm or LuaGravity, also when it is seen through a recording.
func (p *Program) Dataflow() bool {
	main := p.path
	if p.view != nil && len(p.view.Program().Files) > 0 {
		main = p.view.Program().Files[0].Name
	}
	return slices.Contains(dataflowExtensions, filepath.Ext(main))
}

// Absence says why the panes have nothing to show.
func (p *Program) Absence() string {
	switch {
	case p.Attaching():
		return "Attaching to the board…"
	case p.Opening():
		return "Building…"
	}
	return cmp.Or(p.Failure, "No program is open. f opens one.")
}
