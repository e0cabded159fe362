package debugger

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/command"
	"github.com/ceutui/ceutui/debugger/op"
)

// A Script is a file of commands.
type Script = op.Script

// ReadScript reads a script and checks its syntax. Mistakes come as a diag.List.
func ReadScript(path string) (*Script, error) { return command.ReadScript(path) }

// RunScript reads a script and plays it.
func (s *Session) RunScript(ctx context.Context, path string, out io.Writer) error {
	script, err := ReadScript(path)
	if err != nil {
		return err
	}
	return s.Play(ctx, script, out)
}

// Play runs the commands of a script, and writes the answers of those that are not inputs.
// It ends at the first that fails, whose error is a diag.List, and at a fault. A breakpoint that
// the script did not set holds it, and a later move forwards goes on with it. Only Status.Script tells
// a script that has passed from one that is held or has met a fault.
func (s *Session) Play(ctx context.Context, script *Script, out io.Writer) error {
	write := func(r op.Result) error { return writeLines(out, Answer(r).Lines) }
	result, err := s.player.Do(ctx, op.RunScript{Script: script, Answer: write})
	if failure, ok := errors.AsType[*Failure](err); ok {
		return failure.Err
	}
	if err == nil && result.View.Status().Script.State == ScriptHeld {
		err = write(result)
	}
	return cmp.Or(ctx.Err(), err)
}

func writeLines(out io.Writer, lines []string) error {
	if out == nil || len(lines) == 0 {
		return nil
	}
	_, err := io.WriteString(out, strings.Join(lines, "\n")+"\n")
	return err
}
