package engine

import (
	"fmt"
	"strings"

	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/internal/arith"
)

// expect fails unless an expression is true, showing both sides of the comparison that is not.
func expect(m inspect.Machine, text string) error {
	n, err := m.Syntax().Parse(text)
	if err != nil {
		return &model.Failure{Err: err}
	}
	env := m.In(m.Here())
	holds, err := env.Holds(n)
	if err != nil {
		return &model.Failure{Err: fmt.Errorf("expect %s: %w", text, err)}
	}
	if holds {
		return nil
	}
	return &model.Failure{Err: fmt.Errorf("expect %s failed: %s", text, evidence(env, n, text))}
}

func evidence(env inspect.Env, n expression.Node, text string) string {
	b, ok := n.(expression.Binary)
	show := func(n expression.Node) string {
		value, _ := env.Eval(n) // all of it was evaluated before
		return env.Format(value)
	}
	switch {
	case ok && b.Op == "or":
		return evidence(env, b.X, b.XText) + "; " + evidence(env, b.Y, b.YText)
	case ok && b.Op == "and":
		if left, _ := env.EvalScalar(b.X); !left.True() {
			return evidence(env, b.X, b.XText)
		}
		return evidence(env, b.Y, b.YText)
	case ok && arith.IsComparison(b.Op):
		return fmt.Sprintf("%s is %s, expected %s%s", b.XText, show(b.X), strings.TrimPrefix(b.Op+" ", "== "), show(b.Y))
	}
	return text + " is " + show(n)
}
