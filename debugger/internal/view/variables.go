package view

import (
	"errors"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// resolve turns a scope, which may be of another view or even another build, into one of this state.
func (v *View) resolve(s Scope) inspect.Scope {
	if !s.set || s.site >= len(v.m.Sites) || s.gate >= len(v.m.Gates) {
		return v.m.Here()
	}
	return inspect.Scope{Instance: s.instance, Frame: s.frame, Site: s.site}
}

// Variables lists what a scope can name.
func (v *View) Variables(s Scope) []Variable {
	var list []Variable
	if v.state.Lost {
		return nil
	}
	for _, name := range v.Graph().Names() {
		value, _ := v.Graph().Lookup(name)
		list = append(list, v.describeNode(name, value))
	}
	for _, b := range v.m.Visible(v.resolve(s)) {
		d := &v.m.Vars[b.Var]
		name := d.Name
		if v.m.IsOuter(v.resolve(s), b.Var) {
			name = "outer." + name
		}
		x := v.describeValue(name, name, v.m.ValueOf(b))
		x.Place = v.place(d.Pos)
		list = append(list, x)
	}
	return list
}

// describeNode is describeValue for a dataflow program.
func (v *View) describeNode(name, value string) Variable {
	x := Variable{Name: describe.Clean(name), Expr: name, Value: describe.Clean(value)}
	if v.before() != nil {
		was, _ := v.before().Graph().Lookup(name)
		x.Changed = was != value
	}
	return x
}

func (v *View) describeValue(name, expression string, value inspect.Value) Variable {
	text := v.m.Format(value)
	return Variable{
		Name: describe.Clean(name), Expr: expression, Type: describe.Clean(v.m.TypeName(value)), Value: describe.Clean(text),
		HasParts: len(v.m.Parts(value, 1)) > 0,
		Changed:  v.before() != nil && value.InMemory() && inspect.Of(v.before()).Format(value) != text,
	}
}

func (v *View) evaluate(s Scope, text string) (expression.Node, inspect.Value, error) {
	n, err := v.m.Syntax().Parse(text)
	if err != nil {
		return nil, inspect.Value{Type: history.None}, err
	}
	value, err := v.m.In(v.resolve(s)).Eval(n)
	return n, value, err
}

// Evaluate returns the value of an expression in a scope.
func (v *View) Evaluate(s Scope, text string) (Variable, error) {
	n, value, err := v.evaluate(s, text)
	if err != nil {
		return Variable{}, model.Printable(err)
	}
	x := v.describeValue(text, text, value)
	if v.before() != nil && !value.InMemory() {
		m := inspect.Of(v.before())
		was, err := m.In(v.resolve(s)).Eval(n)
		x.Changed = err == nil && describe.Clean(m.Format(was)) != x.Value
	}
	return x, nil
}

// ErrUnknownName is the error of a name that the program has nowhere, in scope or not.
var ErrUnknownName = errors.New("unknown name")

// An unknownName is an ErrUnknownName that says which.
type unknownName struct{ error }

func (unknownName) Is(target error) bool { return target == ErrUnknownName }

// CheckNames returns an error for an expression that could have a value nowhere: it is malformed, or has an ErrUnknownName.
func (v *View) CheckNames(text string) error {
	n, err := v.m.Syntax().Parse(text)
	if err != nil {
		return model.Printable(err)
	}
	if err := v.m.CheckNames(n); err != nil {
		return model.Printable(unknownName{err})
	}
	if _, failure := v.Evaluate(Scope{}, text); failure != nil && v.m.Dataflow && !v.isWritten(n) {
		return model.Printable(unknownName{failure})
	}
	return nil
}

// isWritten reports whether the source has each name of an expression. A dataflow program declares none: it makes them as it runs.
func (v *View) isWritten(n expression.Node) bool {
	written := true
	expression.Names(n, func(name string) {
		written = written && slices.ContainsFunc(v.m.Files, func(f debuginfo.File) bool { return strings.Contains(f.Text, name) })
	})
	return written
}

// Parts lists the fields or items of an expression's value; of a long vector or pool, the first thousand.
func (v *View) Parts(s Scope, text string) []Variable {
	n, value, err := v.evaluate(s, text)
	if err != nil {
		return nil
	}
	switch n.(type) {
	case expression.Unary, expression.Binary, expression.Cast:
		text = "(" + text + ")"
	}
	parts := v.m.Parts(value, 0)
	list, _ := window(parts, 0, len(parts), func(_ int, p inspect.Part) Variable {
		return v.describeValue(p.Name, text+p.Suffix, p.Value)
	})
	return list
}
