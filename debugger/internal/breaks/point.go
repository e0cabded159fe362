// Package breaks resolves breakpoints and watchpoints, and tells at which stops of a history they hold.
package breaks

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// A Point is a breakpoint of any kind, resolved for one run. Its description never changes, so views share it.
type Point struct {
	model.Breakpoint
	condition expression.Node
	sites     []int
	events    []int
	watched   expression.Node
	scope     inspect.Scope
	bound     map[string]inspect.Binding // only the goroutine that calls Value touches it
	unbound   []string                   // names that wait for the first trail that has them in scope
}

// New resolves the Kind, Place.Name, Place.Line, Subject and Condition of a description.
func New(m inspect.Machine, d model.Breakpoint) (x *Point, err error) {
	x = &Point{Breakpoint: d}
	switch d.Kind {
	case model.LineBreak:
		err = x.resolveLine(m)
	case model.EventBreak:
		err = x.resolveEvent(m)
	case model.Watchpoint:
		err = x.resolveWatch(m)
	}
	if err == nil && d.Condition != "" {
		if x.condition, err = m.Syntax().Parse(d.Condition); err == nil {
			err = m.CheckNames(x.condition)
		}
	}
	return x, err
}

// resolveEvent has `break throw` stop before the statement, where all that the exception aborts is still there.
// An error in Lua has no such statement, and stops after it as any event does.
func (x *Point) resolveEvent(m inspect.Machine) (err error) {
	if x.Subject != "throw" || !m.HasCodes() {
		x.events, err = inspect.FindEvents(m, x.Subject, func(debuginfo.Event) bool { return true }, "event")
		return err
	}
	written := map[debuginfo.Pos]bool{}
	for i, s := range m.Sites {
		if s.Step && s.Kind == "throw" {
			x.sites, written[s.Pos] = append(x.sites, i), true
		}
	}
	for i, e := range m.Events {
		if e.Thrown && !written[e.Pos] {
			x.events = append(x.events, i)
		}
	}
	return nil
}

// resolveLine finds the statements of the first line with any, from the one that was asked for.
// The end of a block counts only on that very line, and only if nothing else is there.
func (x *Point) resolveLine(m inspect.Machine) error {
	file, err := inspect.FindFile(m.Program, x.Place.Name)
	if err != nil {
		return err
	}
	stops := func(s debuginfo.Site) bool {
		return s.Pos.File == file && s.Step
	}
	best, onlyEnds := 0, true
	for _, s := range m.Sites {
		if p := s.Pos; stops(s) && (p.Line == x.Place.Line || p.Line > x.Place.Line && s.Kind != "end") && (best == 0 || p.Line <= best) {
			best, onlyEnds = p.Line, s.Kind == "end" && (onlyEnds || p.Line < best)
		}
	}
	if body := unrecordedAt(m, file, x.Place.Line); body != "" && best != x.Place.Line {
		return fmt.Errorf("line %d is in the body of %s, which is not recorded and cannot stop", x.Place.Line, body)
	}
	if best == 0 {
		return fmt.Errorf("%s has no statement at or after line %d", m.Files[file].Name, x.Place.Line)
	}
	for i, s := range m.Sites {
		if stops(s) && s.Pos.Line == best && (onlyEnds || s.Kind != "end") {
			x.sites = append(x.sites, i)
		}
	}
	x.Place = describe.Place(m.Program, debuginfo.Pos{File: file, Line: best})
	return nil
}

// unrecordedAt names the thread or handler that has a statement on a line, if any.
func unrecordedAt(m inspect.Machine, file, line int) string {
	for _, s := range m.Sites {
		if !s.Step && s.Func >= 0 && s.Func < len(m.Funcs) && describe.OnLine(s.Pos, model.Place{File: file, Line: line}) {
			return describe.Unrecorded(m.Funcs[s.Func].Name)
		}
	}
	return ""
}

func (x *Point) resolveWatch(m inspect.Machine) (err error) {
	if x.watched, err = m.Syntax().Parse(x.Subject); err != nil {
		return err
	}
	x.scope, x.bound = m.Here(), map[string]inspect.Binding{}
	if err = m.CheckNames(x.watched); err != nil || m.Dataflow {
		return err
	}
	env := inspect.Env{Machine: m, Scope: x.scope, Bound: x.bound}
	expression.Names(x.watched, func(name string) {
		isVariable := slices.ContainsFunc(m.Vars, func(v debuginfo.Var) bool { return v.Name == name && !v.Hidden })
		if _, problem := env.Eval(expression.Name(name)); errors.Is(problem, inspect.ErrOutOfScope) || errors.Is(problem, inspect.ErrLost) {
			x.unbound = append(x.unbound, name)
		} else if isVariable && err == nil {
			err = problem
		}
	})
	return err
}

// passing reports whether the trail has just come from an earlier statement of the same line.
func (x *Point) passing(w *history.Walker) bool {
	sites := w.Layout.Sites
	return slices.Contains(x.sites, w.Previous) && sites[w.Previous].Pos.Col < sites[w.Site].Pos.Col
}

// Value is the text of a watched expression, or "" where it has none.
func (x *Point) Value(m inspect.Machine) string {
	if v, ok := x.evaluate(m); ok {
		return m.Format(v)
	}
	return ""
}

// A reading is the value of a watched expression at one stop.
type reading struct {
	text  string // "" if it has none
	image string // if the text is cut
}

func (x *Point) read(m inspect.Machine) (r reading) {
	if v, ok := x.evaluate(m); ok {
		if r.text = m.Format(v); inspect.MayBeCut(r.text) {
			r.image = string(m.Image(v))
		}
	}
	return r
}

func (x *Point) evaluate(m inspect.Machine) (none inspect.Value, ok bool) {
	for _, name := range x.unbound {
		if _, found := x.bound[name]; !found {
			b, ok := m.Find(m.Here(), name)
			if !ok {
				return none, false
			}
			x.bound[name] = b
		}
	}
	for _, b := range x.bound {
		if !m.Live(b) {
			return none, false
		}
	}
	v, err := inspect.Env{Machine: m, Scope: x.scope, Bound: x.bound}.Eval(x.watched)
	if err != nil {
		return none, false
	}
	return v, true
}

// Scalar is the value of a watched expression, for one that Value has found.
func (x *Point) Scalar(m inspect.Machine) (inspect.Scalar, error) {
	return inspect.Env{Machine: m, Scope: x.scope, Bound: x.bound}.EvalScalar(x.watched)
}

// Description is the point as clients see it.
func (x *Point) Description() model.Breakpoint {
	b := x.Breakpoint
	b.Subject, b.Condition = describe.Clean(b.Subject), describe.Clean(b.Condition)
	return b
}
