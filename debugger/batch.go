package debugger

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/command"
	"github.com/ceutui/ceutui/debugger/internal/engine"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/op"
)

// A Batch is a run without the debugger's prompt.
type Batch struct {
	// Script moves the clock. Without one the clock is the real one, and commands come from Lines.
	Script *Script
	Lines  <-chan string
	// Interactive says that a person types the Lines, so a mistake does not end the run.
	Interactive bool
	// Record names a .ceurec file to write at the end.
	Record string
	// Cover has the program send its records even if nothing else needs them, so that coverage can be counted.
	Cover  bool
	Budget int64
	// Stdout gets the answers of commands and, when the run is recorded, what the program prints.
	Stdout, Stderr io.Writer
}

// Recorded reports whether a history was asked for. If not, the program must be able to print by itself.
func (b Batch) Recorded() bool {
	return b.Record != "" || b.Cover || b.uses(engine.NeedsHistory)
}

func (b Batch) uses(kind func(op.Op) bool) bool {
	return b.Script != nil && slices.ContainsFunc(b.Script.Lines, func(line op.ScriptLine) bool { return kind(line.Op) })
}

// silent reports whether the run can do without records. A snapshot has all variables, but not the
// text that they point to, so a script that may look at such text needs records too.
func (b Batch) silent(p *debuginfo.Program) bool {
	mayLook := b.uses(engine.ReadsState)
	return !b.Recorded() && (!mayLook || !inspect.PointsToText(p))
}

// Run runs a program until it ends or is idle, and returns the last view, which is nil if it did not start.
func (b Batch) Run(ctx context.Context, src Source) (*View, error) {
	options := Options{Budget: b.Budget, Echo: b.echo}
	s, err := options.session(engine.Open(ctx, src, options.config(), b.silent(src.Info)))
	if err != nil {
		return nil, err
	}
	defer s.Close()
	if b.Script != nil {
		err = b.runScript(ctx, s)
	} else {
		err = b.runLive(ctx, s)
	}
	if b.Record != "" {
		_, saving := s.Do(context.WithoutCancel(ctx), op.Save{Path: b.Record})
		if t := s.View().Timeline(); saving == nil && t.Trimmed {
			fmt.Fprintf(b.Stderr, "note: the recording starts at reaction %d, to stay within %d MiB; --history sets that\n", t.First, t.Budget>>20)
		}
		err = errors.Join(err, saving)
	}
	if ctx.Err() != nil {
		err = ctx.Err()
	}
	return s.View(), err
}

func (b Batch) echo(kind OutputKind, text string) {
	switch kind { // as for the program itself, a failure to print is no reason to stop
	case Stdout:
		_, _ = io.WriteString(b.Stdout, text)
	case Stderr:
		_, _ = io.WriteString(b.Stderr, text)
	}
}

func (b Batch) runScript(ctx context.Context, s *Session) error {
	if err := s.Play(ctx, b.Script, b.Stdout); err != nil {
		return err
	}
	return s.engine.FinishAsyncs(ctx)
}

func (b Batch) runLive(ctx context.Context, s *Session) error {
	if err := s.engine.StartClock(ctx); err != nil {
		return err
	}
	for number := 1; ; number++ {
		line, ok := b.nextLine(ctx, s)
		if !ok {
			return s.engine.AwaitIdle(ctx)
		}
		o, err := command.ParseScriptLine(line)
		if o != nil {
			err = b.runLine(ctx, s, o)
		}
		switch {
		case err == nil:
		case errors.Is(err, ErrQuit), s.View().Status().Phase == Faulted:
			return nil
		case b.Interactive:
			fmt.Fprintln(b.Stderr, "error:", err)
		default:
			return command.ErrorAt(&source.File{Name: "stdin", Text: strings.Repeat("\n", number-1) + line}, number, o, err)
		}
	}
}

func (b Batch) runLine(ctx context.Context, s *Session, o op.Op) error {
	if needsDebugger(o) {
		return fmt.Errorf("`%s` needs the debugger: use `ceutui debug`", command.Name(o))
	}
	result, err := s.engine.Perform(ctx, o, new(engine.Cue))
	if err != nil || o.Effect() == op.Gives {
		return command.Explain(o, err)
	}
	return writeLines(b.Stdout, Answer(result).Lines)
}

// needsDebugger reports whether an operation would stop the clock.
func needsDebugger(o op.Op) bool {
	switch o.(type) {
	case op.BreakAt, op.BreakOn, op.Watch, op.Delete:
		return true
	}
	return o.Effect() >= op.Resumes
}

// lateLines is how long a program that has ended waits for the lines that were on their way.
const lateLines = 20 * time.Millisecond

func (b Batch) nextLine(ctx context.Context, s *Session) (string, bool) {
	for {
		var late <-chan time.Time
		if !s.View().Status().Running {
			late = time.After(lateLines)
		}
		select {
		case line, ok := <-b.Lines:
			return line, ok
		case <-s.Changed():
		case <-late:
			return "", false
		case <-ctx.Done():
			return "", false
		}
	}
}
