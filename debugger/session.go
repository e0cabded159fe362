// Package debugger turns the records of a running program into a history, and moves a cursor over it.
//
// A Session runs the typed operations of package op on a goroutine of its own, and publishes the state
// at the cursor as an immutable View. Text is a layer above: Parse reads a command of the table
// (see Commands) into an operation, Answer words its result, and Session.Exec does all three.
// The debugger holds no terminal code.
package debugger

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/command"
	"github.com/ceutui/ceutui/debugger/internal/engine"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/player"
	"github.com/ceutui/ceutui/debugger/internal/wording"
	"github.com/ceutui/ceutui/debugger/op"
)

// DefaultBudget is the memory that a history may take unless Options says otherwise.
const DefaultBudget = 256 << 20

// minBudget is the smallest budget that is honoured.
const minBudget = 1 << 20

// Options adjust a Session.
type Options struct {
	// Budget is in bytes; 0 means DefaultBudget.
	Budget int64
	// Rebuild builds the program again, for `reload`.
	Rebuild func(context.Context) (Source, error)
	// Echo gets output, as it was printed, when the cursor first passes it, and the stops that no
	// command waits for. It is called on the session's goroutine.
	Echo func(OutputKind, string)
}

func (o Options) budget() int64 {
	if o.Budget <= 0 {
		return DefaultBudget
	}
	return max(o.Budget, minBudget)
}

func (o Options) config() engine.Config {
	return engine.Config{Budget: o.budget(), Rebuild: o.Rebuild, Words: wording.Fields{}, Echo: o.Echo, Stopped: o.notify}
}

// notify echoes a result that nobody is waiting for.
func (o Options) notify(r op.Result) {
	if lines := Answer(r).Lines; o.Echo != nil && len(lines) > 0 {
		o.Echo(Notice, strings.Join(lines, "\n")+"\n")
	}
}

// ErrClosed is the error of an operation that came after Close.
var ErrClosed = engine.ErrClosed

// ErrQuit is the answer to `quit`. The session stays open until it is closed.
var ErrQuit = engine.ErrQuit

// A Session is one program under the debugger. Its methods are safe on any goroutine.
type Session struct {
	engine  *engine.Session
	player  *player.Player
	options Options
}

// Open starts a program and stops before its first statement. A board goes on running.
func Open(ctx context.Context, src Source, o Options) (*Session, error) {
	return o.session(engine.Open(ctx, src, o.config(), false))
}

func (o Options) session(e *engine.Session, err error) (*Session, error) {
	if err != nil {
		return nil, err
	}
	return &Session{engine: e, player: player.New(e), options: o}, nil
}

// RecordingExtension ends the name of a recording.
const RecordingExtension = engine.RecordingExtension

// OpenRecording opens a .ceurec file at its first statement. One that is cut off or damaged opens
// up to there, and Status.Stop says so.
func OpenRecording(path string, o Options) (*Session, error) {
	s, err := openRecording(path, o)
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	if err != nil {
		return nil, model.Printable(fmt.Errorf("cannot read %s: %w", path, err))
	}
	return s, nil
}

func openRecording(path string, o Options) (*Session, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file") // opening a pipe would wait
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return o.session(engine.OpenRecording(file, o.config()))
}

// Do runs an operation and waits for it; cancelling ctx pauses the program. While the program
// is running, inputs, breakpoints and operations that only look are served on the fly, and any other
// operation pauses it first.
func (s *Session) Do(ctx context.Context, o op.Op) (op.Result, error) {
	if o == nil {
		return op.Result{View: s.View()}, nil
	}
	result, err := s.player.Do(ctx, o)
	return result, command.Explain(o, err)
}

// View returns the latest view, at once.
func (s *Session) View() *View { return s.engine.View() }

// Changed yields when there is a new View, which is about 30 times a second in a run. Close closes it.
func (s *Session) Changed() <-chan struct{} { return s.engine.Changed() }

// Close ends the program, or detaches from the board. The last View stays usable.
func (s *Session) Close() error { return s.engine.Close() }
