// Package command is the debugger's language: the table of commands, and the reading and spelling of lines and scripts.
package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/engine"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
)

// A Command is a row of the command table.
type Command struct {
	Name    string
	Aliases []string
	Args    string // "[FILE:]LINE [if EXPR]"; needed unless it is empty or all in brackets
	Group   string
	Help    string
	Key     string // the IDE's default key, as Bubble Tea spells it

	op    op.Op                            // what it stands for; if it takes arguments, a sample
	parse func(args string) (op.Op, error) // nil if it takes none
}

// All returns the table.
func All() []Command { return slices.Clone(table) }

// Disabled says why the command cannot run now, or returns "".
func (c Command) Disabled(v *view.View) string {
	if v == nil {
		return "no program is running"
	}
	if c.op == nil { // a Command that is not from the table
		return ""
	}
	if err := engine.Check(v, c.op); err != nil {
		return err.Error()
	}
	return ""
}

// usage is the name with the arguments.
func (c Command) usage() string { return strings.TrimSpace(c.Name + " " + c.Args) }

func (c Command) needsArgs() bool {
	return c.Args != "" && (c.Args[0] != '[' || strings.HasPrefix(c.Args, "[FILE:]"))
}

// Find finds a command by its name or an alias. The row must not be changed.
func Find(name string) (*Command, error) {
	var names []string
	for i, c := range table {
		if c.Name == name || slices.Contains(c.Aliases, name) {
			return &table[i], nil
		}
		names = append(names, c.Name)
	}
	hint := inspect.DidYouMean(name, names)
	if hint == "" {
		hint = "; `help` lists them"
	}
	return nil, fmt.Errorf("there is no command `%.40s`%s", name, hint)
}

// errUsage is what a parser returns for arguments of the wrong form.
var errUsage = errors.New("usage")

// Parse reads one command line. It returns nil for a line with no command.
func Parse(line string) (op.Op, error) {
	c, args, err := split(line)
	if c == nil {
		return nil, err
	}
	return c.read(args)
}

func split(line string) (c *Command, args string, err error) {
	line = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(stripComment(line)), ";"))
	if line == "" {
		return nil, "", nil
	}
	end := strings.IndexAny(line+" ", " \t")
	c, err = Find(line[:end])
	return c, strings.TrimSpace(line[end:]), model.Printable(err)
}

func (c *Command) read(args string) (o op.Op, err error) {
	switch {
	case args == "" && c.needsArgs(), args != "" && c.parse == nil:
		err = errUsage
	case args == "":
		o = c.op
	default:
		o, err = c.parse(args)
	}
	if err == nil {
		return o, nil
	}
	if errors.Is(err, errUsage) {
		err = errors.New("usage: " + c.usage())
	}
	if _, expects := c.op.(op.Expect); expects {
		err = &model.Failure{Err: err}
	}
	return nil, model.Printable(err)
}

// Explain words the error of an operation for whoever typed its command.
func Explain(o op.Op, err error) error {
	if _, ok := errors.AsType[engine.Obstacle](err); ok {
		err = fmt.Errorf("cannot %s: %w", Name(o), err)
	}
	return model.Printable(err)
}

// Help explains a command or, given no name, lists them all.
func Help(name string) (out []string) {
	if c, err := Find(name); err == nil {
		out = []string{c.usage(), "  " + c.Help}
		if len(c.Aliases) > 0 {
			out = append(out, "  Also: "+strings.Join(c.Aliases, ", "))
		}
		return out
	}
	for i, c := range table {
		if i == 0 || c.Group != table[i-1].Group {
			out = append(out, c.Group)
		}
		out = append(out, fmt.Sprintf("  %-24s %s", c.usage(), c.Help))
	}
	return out
}
