package command

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/op"
)

// Spell writes an operation as the command line that stands for it.
func Spell(o op.Op) string {
	name, args := spell(o)
	return strings.TrimSpace(name + " " + args)
}

// Name is the name of an operation's command.
func Name(o op.Op) string {
	name, _ := spell(o)
	return name
}

// nameOf finds the row of an operation that has no arguments.
func nameOf(o op.Op) string {
	for _, c := range table {
		if c.op == o {
			return c.Name
		}
	}
	return ""
}

func spell(o op.Op) (name, args string) {
	switch o := o.(type) {
	case op.Step:
		return nameOf(op.Step{By: o.By, Back: o.Back}), count(o.Times)
	case op.GoToReaction:
		return "goto", strconv.Itoa(o.Number)
	case op.GoToMoment:
		return "goto", fmt.Sprint("@", o.Moment)
	case op.GoToStart:
		return "goto", "start"
	case op.GoToEnd:
		return "goto", "end"
	case op.Emit:
		return "emit", o.Input + " " + o.Values
	case op.Wait:
		return "wait", describe.Time(o.Time)
	case op.WaitNext:
		return "wait", "next " + count(o.Timers)
	case op.Set:
		return "set", o.Target + " = " + o.Value
	case op.Device:
		return "device", o.Action
	case op.Asyncs:
		return "asyncs", strconv.Itoa(o.Steps)
	case op.ManualAsyncs:
		if o.On {
			return "asyncs", "manual"
		}
		return "asyncs", "auto"
	case op.BreakAt:
		return "break", conditional(place(o.File, o.Line), o.Condition)
	case op.BreakOn:
		return "break", conditional(o.Event, o.Condition)
	case op.Watch:
		return "watch", conditional(o.Expr, o.Condition)
	case op.Delete:
		return "delete", strings.Trim(fmt.Sprint(o.IDs), "[]")
	case op.Print:
		return "print", o.Expr
	case op.Expect:
		return "expect", o.Expr
	case op.Why:
		return "why", cmp.Or(o.Expr, place(o.File, o.Line))
	case op.List:
		return "list", place(o.File, o.Line)
	case op.Save:
		return "save", path(o.Path)
	case op.Witness:
		return "witness", count(o.Number)
	case op.SwitchRun:
		return "runs", count(o.Number)
	case op.Compare:
		return "compare", count(o.A) + " " + count(o.B)
	case op.RunScript:
		if o.Script == nil {
			return "script", ""
		}
		return "script", path(o.Script.File.Name)
	case op.Help:
		return "help", o.Command
	}
	return nameOf(o), ""
}

// count leaves out a number that is not given.
func count(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

func place(file string, line int) string {
	if file == "" {
		return count(line)
	}
	return file + ":" + count(line)
}

func conditional(subject, condition string) string {
	if condition == "" {
		return subject
	}
	return subject + " if " + condition
}

func path(name string) string {
	if quoted := strconv.Quote(name); strings.ContainsAny(name, " #;'`") || quoted != `"`+name+`"` {
		return quoted
	}
	return name
}
