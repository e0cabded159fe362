package debugger

import (
	"cmp"
	"context"
	"time"

	"github.com/ceutui/ceutui/debugger/internal/command"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/wording"
	"github.com/ceutui/ceutui/debugger/op"
)

// A Command is a row of the command table.
type Command = command.Command

// A Reply is the answer to a command.
type Reply = wording.Reply

// Commands returns the table.
func Commands() []Command { return command.All() }

// FindCommand finds a command by its name or an alias. The row must not be changed.
func FindCommand(name string) (*Command, error) { return command.Find(name) }

// Parse reads a command line. It returns nil for a line with no command. For `script`, it reads the file.
func Parse(line string) (op.Op, error) { return command.Parse(line) }

// Spell writes an operation as a command line.
func Spell(o op.Op) string { return command.Spell(o) }

// Recipe is the operation that makes one of a view's breakpoints again, also in a session that starts in another folder.
func Recipe(v *View, b Breakpoint) op.Op {
	path := b.Place.Name
	if files := v.Program().Files; b.Place.File >= 0 && b.Place.File < len(files) {
		path = cmp.Or(files[b.Place.File].Path, files[b.Place.File].Name)
	}
	return wording.Recipe(b, path)
}

// Answer words a result as line mode prints it.
func Answer(r op.Result) Reply { return wording.Answer(r) }

// News words a result for a client that shows the view. It leaves out the position, the fault, and that
// the program runs, is paused or is at a line breakpoint.
func News(r op.Result) []string { return wording.News(r) }

// DescribeRun says where a run comes from and how far it has come.
func DescribeRun(r Run) string { return wording.Run(r) }

// FormatTime writes a time as Céu does: "1s500ms".
func FormatTime(d time.Duration) string { return describe.Time(d) }

// Exec is Do for a command line. The answers of a script's lines go to Options.Echo.
func (s *Session) Exec(ctx context.Context, line string) (Reply, error) {
	o, err := Parse(line)
	if script, ok := o.(op.RunScript); ok {
		script.Answer = func(r op.Result) error {
			s.options.notify(r)
			return nil
		}
		o = script
	}
	if err != nil {
		return Reply{}, err
	}
	result, err := s.Do(ctx, o)
	return Answer(result), err
}

// Replay is `reload` for a program that is built already.
func (s *Session) Replay(ctx context.Context, src Source) (Reply, error) {
	result, err := s.player.Replay(ctx, src)
	return Answer(result), model.Printable(err)
}
