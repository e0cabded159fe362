package core

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A Span has a Loop move Counter from From to its Range, or without end when that is nil.
// An open end lies one step inside what is written.
type Span struct {
	Counter    syntax.Expr
	From, Step syntax.Expr // Step is positive

	Down               bool
	OpenStart, OpenEnd bool
}

// Rounds is how often a loop with a Span runs its body, if its literals say so.
func (s *Loop) Rounds() (count int64, known bool) {
	from, knownFrom := types.IntValue(s.Span.From)
	to, knownTo := types.IntValue(s.Range)
	step, knownStep := types.IntValue(s.Span.Step)
	if !knownFrom || !knownTo || !knownStep || step <= 0 {
		return 0, false
	}
	distance := to - from
	if s.Span.Down {
		distance = -distance
	}
	for _, open := range []bool{s.Span.OpenStart, s.Span.OpenEnd} {
		if open {
			distance -= step
		}
	}
	if distance < 0 {
		return 0, true
	}
	return distance/step + 1, true
}
