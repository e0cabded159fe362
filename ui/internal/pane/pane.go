// Package pane is what a pane of the IDE implements, and what the IDE offers it.
//
// The IDE alone decides sizes and focus. All methods are called on one goroutine, which must
// never wait: slow work goes through Host.Go. A pane is registered in ui/panes.go.
package pane

import (
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/draw"
)

// A Pane shows one aspect of the program.
type Pane interface {
	// View returns painted rows. The IDE cuts and pads them to the context's size.
	View(c *Context) []string
	// Update gets Moved and tea.WindowSizeMsg even while hidden, a tea.MouseMsg inside the
	// pane counted from its corner, and a tea.KeyMsg while it captures keys.
	Update(c *Context, msg tea.Msg)
	// Bindings are its keys while it has the focus. They come before the IDE's own.
	Bindings(c *Context) []Binding
}

// A Relevant pane has a tab only while it has something to do with this program.
type Relevant interface{ Relevant(c *Context) bool }

// A Capturer may take every key that its Bindings do not, but for those with Ctrl and F1.
// It should bind Esc to let go.
type Capturer interface{ Captures() bool }

// A Tracker may take every move of the mouse while it has the focus, counted from the terminal's corner.
type Tracker interface{ Tracks() bool }

// A Noter has a few words for its bottom edge.
type Noter interface{ Note(c *Context) draw.Line }

// A Scroller shows a window on more rows than fit.
type Scroller interface{ Scroll() (top, total int) }

// Moved says that there is a new debugger view, or that the pane has come into sight.
type Moved struct{}

// A Binding is something that a key does.
type Binding struct {
	Keys     []string // as Bubble Tea spells them
	Label    string   // a word for the footer; without it, the key is only in the help. A key that runs a command has its name.
	Shown    string   // how the footer spells the key, when Label also stands for its neighbours
	Help     string
	Disabled string // why it cannot be used now
	Run      func()
}

// Matches reports whether key is one of b's.
func (b Binding) Matches(key tea.KeyMsg) bool { return slices.Contains(b.Keys, key.String()) }

// A Context is the IDE as one pane sees it during one call.
type Context struct {
	Host
	View   *debugger.View // nil only for a pane that is registered as standalone
	Scope  debugger.Scope // the chosen trail, organism or frame
	Chosen string         // its name; empty for the one that runs
	Path   string         // the program's main file
	Theme  *themes.Theme
	Paint  *draw.Painter

	Width, Height    int
	Columns, Rows    int // of the whole terminal
	Visible, Focused bool
	Busy             bool // commands are still on their way
}

// Explain is the view of an empty pane: it says why.
func (c *Context) Explain(why string) []string {
	lines := draw.Wrap(draw.Dim, why, c.Width-2)
	for i, line := range lines {
		lines[i] = draw.Text(draw.Plain, " ").Join(line)
	}
	return c.Paint.Rows(lines, c.Width)
}

// Host is what a pane can ask of the IDE. It may be kept, but only used on the IDE's goroutine.
type Host interface {
	// Do queues an operation of the debugger. Its answer is shown.
	Do(op.Op)
	// Send is Do for operations that come in streams: only an error is shown.
	Send(op.Op)
	// Run runs a command by its name, with arguments as the user would type them.
	Run(command, args string)
	// Jump shows a place in the Source pane.
	Jump(place debugger.Place)
	// Choose shows a trail, organism or frame: its line, and its variables.
	Choose(name string, scope debugger.Scope, place debugger.Place)
	// Show brings a pane into sight.
	Show(name string)
	// Focus shows a pane and gives it the keys.
	Focus(name string)
	// Say and Fail show a message until the next key.
	Say(text string)
	Fail(err error)
	// Ask reads a line at the bottom of the screen. Typing replaces the suggestion.
	Ask(label, suggestion string, answer func(string))
	// Go runs work on another goroutine, and then what it returns, if not nil, on the IDE's.
	// The context ends with the IDE.
	Go(work func(context.Context) (then func()))
	// Post runs f on the IDE's goroutine. Work that Go started calls it, to report as it goes.
	Post(f func())
	// After runs f on the IDE's goroutine, later.
	After(delay time.Duration, f func())
}
