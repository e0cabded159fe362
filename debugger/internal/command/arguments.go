package command

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/phrase"
)

// number reads a whole number that is no less than some other.
func number(text string, least int) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < least {
		return 0, errUsage
	}
	return n, nil
}

func repeated(step op.Step) func(string) (op.Op, error) {
	return func(args string) (op.Op, error) {
		times, err := number(args, 1)
		return op.Step{By: step.By, Back: step.Back, Times: times}, err
	}
}

func parseGoTo(args string) (op.Op, error) {
	switch text, isMoment := strings.CutPrefix(args, "@"); {
	case args == "start":
		return op.GoToStart{}, nil
	case args == "end":
		return op.GoToEnd{}, nil
	case isMoment:
		moment, err := strconv.ParseUint(text, 10, 63)
		if err != nil {
			return nil, errUsage
		}
		return op.GoToMoment{Moment: model.Moment(moment)}, nil
	}
	n, err := number(args, 0)
	return op.GoToReaction{Number: n}, err
}

func parseEmit(args string) (op.Op, error) {
	name, _, err := run.SplitEmit(expression.AnyDialect, args)
	if name == "" {
		err = errUsage
	}
	return op.Emit{Input: name, Values: strings.TrimSpace(args[len(name):])}, err
}

func parseWait(args string) (op.Op, error) {
	if args == "next" {
		return op.WaitNext{}, nil
	}
	if rest, ok := strings.CutPrefix(args, "next"); ok {
		n, err := number(strings.TrimSpace(rest), 1)
		return op.WaitNext{Timers: n}, err
	}
	microseconds, err := phrase.ParseTime(args)
	return op.Wait{Time: describe.Duration(microseconds)}, err
}

func parseSet(args string) (op.Op, error) {
	assignment, err := expression.AnyDialect.ParseAssignment(args)
	target := assignment.TargetText
	_, value, _ := strings.Cut(strings.TrimPrefix(args, target), "=")
	return op.Set{Target: target, Value: strings.TrimSpace(value)}, err
}

func parseDevice(args string) (op.Op, error) {
	_, _, err := device.Encode(args)
	return op.Device{Action: args}, err
}

func parseAsyncs(args string) (op.Op, error) {
	if args == "manual" || args == "auto" {
		return op.ManualAsyncs{On: args == "manual"}, nil
	}
	n, err := number(args, 0)
	return op.Asyncs{Steps: n}, err
}

var linePattern = regexp.MustCompile(`^(?:(.+):)?(\d+)$`)

// parseLine reads [FILE:]LINE.
func parseLine(text string) (name string, line int, ok bool) {
	m := linePattern.FindStringSubmatch(text)
	if m == nil {
		return "", 0, false
	}
	line, err := strconv.Atoi(m[2])
	return m[1], line, err == nil
}

var conditionPattern = regexp.MustCompile(`(?:^|\s+)if\b\s*`)

// splitCondition reads SUBJECT [if EXPR].
func splitCondition(args string) (subject, condition string, err error) {
	at := conditionPattern.FindStringIndex(args)
	if at == nil {
		return args, "", nil
	}
	if subject, condition = args[:at[0]], args[at[1]:]; subject == "" || condition == "" {
		err = errUsage
	}
	return subject, condition, err
}

func parseBreak(args string) (op.Op, error) {
	subject, condition, err := splitCondition(args)
	if file, line, ok := parseLine(subject); ok {
		return op.BreakAt{File: file, Line: line, Condition: condition}, err
	}
	return op.BreakOn{Event: subject, Condition: condition}, err
}

func parseWatch(args string) (op.Op, error) {
	subject, condition, err := splitCondition(args)
	return op.Watch{Expr: subject, Condition: condition}, err
}

func parseDelete(args string) (op.Op, error) {
	var o op.Delete
	for word := range strings.FieldsSeq(args) {
		id, err := strconv.Atoi(word)
		if err != nil {
			return nil, fmt.Errorf("there is no breakpoint %s; `breakpoints` lists them", word)
		}
		o.IDs = append(o.IDs, id)
	}
	return o, nil
}

func parsePrint(args string) (op.Op, error) {
	_, err := expression.AnyDialect.Parse(args)
	return op.Print{Expr: args}, err
}

func parseExpect(args string) (op.Op, error) {
	_, err := expression.AnyDialect.Parse(args)
	return op.Expect{Expr: args}, err
}

func parseWhy(args string) (op.Op, error) {
	file, line, ok := parseLine(args)
	switch {
	case !ok:
		return op.Why{Expr: args}, nil
	case line == 0:
		return nil, errors.New("lines count from 1")
	}
	return op.Why{File: file, Line: line}, nil
}

func parseList(args string) (op.Op, error) {
	if file, line, ok := parseLine(args); ok {
		return op.List{File: file, Line: max(line, 1)}, nil
	}
	return nil, errUsage
}

// parsePath takes a path as it is or in quotes, and with ~ for the home folder.
func parsePath(path string) string {
	if unquoted, err := strconv.Unquote(path); err == nil {
		path = unquoted
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		path = filepath.Join(home, path[2:])
	}
	return path
}

func parseSave(args string) (op.Op, error) { return op.Save{Path: parsePath(args)}, nil }

func parseRunScript(args string) (op.Op, error) {
	script, err := ReadScript(parsePath(args))
	if err != nil {
		return nil, &model.Failure{Err: err}
	}
	return op.RunScript{Script: script, Restart: true}, nil
}

func parseWitness(args string) (op.Op, error) {
	n, err := number(args, 1)
	if err != nil {
		return nil, fmt.Errorf("there is no conflict %s: they count from 1", args)
	}
	return op.Witness{Number: n}, nil
}

func parseRuns(args string) (op.Op, error) {
	n, err := number(args, 1)
	return op.SwitchRun{Number: n}, err
}

func parseCompare(args string) (op.Op, error) {
	first, second, both := strings.Cut(strings.Join(strings.Fields(args), " "), " ")
	a, err := number(first, 1)
	if !both || err != nil {
		return op.Compare{A: a}, err
	}
	b, err := number(second, 1)
	return op.Compare{A: a, B: b}, err
}

func parseHelp(args string) (op.Op, error) {
	_, err := Find(args)
	return op.Help{Command: args}, err
}
