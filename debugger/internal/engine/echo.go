package engine

import (
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// An echo passes on each piece of output once, when the cursor first goes by it.
type echo struct {
	write func(model.OutputKind, string) // nil for no echo
	upTo  int64
	muted bool // during a replay, whose output has been seen
}

// advance echoes up to a moment, in as few calls as it can.
func (e *echo) advance(h *history.History, to int64) {
	if e.write == nil || e.muted || to <= e.upTo {
		return
	}
	var text strings.Builder
	var kind model.OutputKind
	for _, piece := range h.Output(e.upTo, to) {
		k, more := describe.Piece(inspect.Of(h.Head), piece)
		if k != kind && text.Len() > 0 {
			e.write(kind, text.String())
			text.Reset()
		}
		kind = k
		text.WriteString(more)
	}
	if e.upTo = to; text.Len() > 0 {
		e.write(kind, text.String())
	}
}
