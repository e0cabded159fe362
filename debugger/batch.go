package debugger

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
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
	return b.Record != "" || b.Cover || b.Script.uses(func(c *Command) bool { return c.history })
}

// silent reports whether the run can do without records. A snapshot has all variables, but not the
// text that they point to, so a script that may look at such text needs records too.
func (b Batch) silent(p *debuginfo.Program) bool {
	mayLook := b.Script.uses(func(c *Command) bool { return c.Group == lookGroup })
	return !b.Recorded() && (!mayLook || !inspect.PointsToText(p))
}

// Run runs a program until it ends or is idle, and returns the last view, which is nil if it did not start.
func (b Batch) Run(ctx context.Context, src Source) (*View, error) {
	s, err := open(ctx, src, Options{Budget: b.Budget, Echo: b.echo}, b.silent(src.Info))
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
		_, saving := s.Exec(context.WithoutCancel(ctx), "save "+strconv.Quote(b.Record))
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
	_, err := s.do(ctx, moves, func(e *engine, r *request) (Reply, error) {
		p := &pace{mode: asyncsOnly, blind: true}
		if e.manualAsyncs {
			p.mode = inputsOnly
		}
		return Reply{}, e.forward(r.ctx, p)
	})
	return err
}

// lateLines is how long a program that has ended waits for the lines that were on their way.
const lateLines = 20 * time.Millisecond

func (b Batch) runLive(ctx context.Context, s *Session) error {
	p := &pace{mode: realTime, blind: true}
	_, err := s.do(ctx, moves, func(e *engine, _ *request) (Reply, error) {
		e.background = p
		return Reply{}, nil
	})
	for number := 1; err == nil; number++ {
		line, ok := b.nextLine(ctx, s)
		if !ok {
			break
		}
		if err = b.runLine(ctx, s, line); errors.Is(err, ErrQuit) || err != nil && s.View().state.Faulted {
			return nil
		} else if err != nil && b.Interactive {
			fmt.Fprintln(b.Stderr, "error:", err)
			err = nil
		} else if err != nil {
			file := &source.File{Name: "stdin", Text: strings.Repeat("\n", number-1) + line}
			return scriptError(source.Pos{File: file, Line: int32(number), Col: 1}, err)
		}
	}
	if err == nil {
		_, err = s.do(ctx, looks, func(e *engine, r *request) (Reply, error) {
			if p.untilIdle = true; e.background == nil {
				return Reply{}, nil
			}
			return e.later(waiter{request: r})
		})
	}
	return err
}

func (b Batch) nextLine(ctx context.Context, s *Session) (string, bool) {
	for {
		var late <-chan time.Time
		if !s.View().status.Running {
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

func (b Batch) runLine(ctx context.Context, s *Session, line string) error {
	c, err := parseCall(line)
	if c == nil || err != nil {
		return err
	}
	if c.command.history && (c.command.effect >= resumes || c.command.Group == breakGroup) {
		return fmt.Errorf("`%s` needs the debugger: use `ceutui debug`", c.command.Name)
	}
	c.scripted = true
	reply, err := s.call(ctx, c)
	if err != nil || c.command.effect == gives {
		return err
	}
	return writeLines(b.Stdout, reply.Lines)
}

// Idle says what a program that has not ended is waiting for.
func (v *View) Idle() string {
	if v.state.Next >= 0 {
		return fmt.Sprintf("idle at %s: the script is used up; the next timer is %s away", FormatTime(duration(v.state.Time)), FormatTime(duration(uint64(v.state.Next))))
	}
	return "idle: nothing is left to wake the program"
}
