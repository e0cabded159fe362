package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// Whether a string brings its final zero into a vector is all that a program of both 0.30 and 0.40 can differ in.

// textUses is what a program does with its vectors of bytes.
type textUses struct {
	joined   syntax.Node // the first string in a concatenation
	given    map[*types.Symbol]bool
	endSeen  bool // it takes the length of one, gives one to Lua, or adds to its end
	dropsEnd bool // it shortens by one a vector that it has given a string, as if to drop the zero
}

func (r *resolver) noteJoin(target syntax.Expr, parts []syntax.Expr) {
	for i, part := range parts {
		t := r.info.TypeOf(part)
		isString := t.Kind == types.Pointer
		if isString && r.text.joined == nil {
			r.text.joined, r.text.given = part, map[*types.Symbol]bool{}
		}
		if isString && target != nil {
			r.text.given[r.info.SymbolOf(target)] = true
		}
		_, listed := part.(*syntax.VectorLit)
		r.text.endSeen = r.text.endSeen || !listed && i < len(parts)-1
	}
}

func (r *resolver) noteShortening(target, value syntax.Expr) {
	vector := r.info.SymbolOf(syntax.OperandOf(target, syntax.Length))
	if less, ok := value.(*syntax.Binary); ok && vector != nil && r.text.given[vector] && less.Op == "-" {
		n, _ := types.IntValue(less.Y)
		r.text.dropsEnd = r.text.dropsEnd || n == 1 && r.info.SymbolOf(syntax.OperandOf(less.X, syntax.Length)) == vector
	}
}

// weighText tells detection what the strings of the whole program show.
func (r *resolver) weighText() {
	if r.text.joined == nil || !r.text.endSeen {
		return
	}
	difference := report.Difference{
		At: syntax.SpanOf(r.text.joined), Feature: dialect.CountedTerminators, Construct: "this string",
		With: "brings its final zero into the vector", Without: "comes without its final zero",
	}
	r.Differs(difference)
	if r.text.dropsEnd && r.has(dialect.NoneKeyword) && !r.has(dialect.CountedTerminators) {
		r.Misread = &difference
	}
}
