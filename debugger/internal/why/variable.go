package why

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// LastWrite returns the state just after the last store into a value or its parts.
func (q Question) LastWrite(ctx context.Context, value inspect.Value) (*history.State, error) {
	spans := q.m.Spans(value)
	at, err := q.log.LastRecord(ctx, q.m.State.At, func(r *record.Record) bool {
		if r.Kind != record.Store && r.Kind != record.Zero {
			return false
		}
		size, addr := r.Size, q.m.Address(r.Addr)
		if r.Kind == record.Store {
			size = uint64(len(r.Data))
		}
		return slices.ContainsFunc(spans, func(x inspect.Span) bool { return addr < x.Addr+x.Size && x.Addr < addr+size })
	})
	if at == history.None {
		return nil, err
	}
	return q.log.WalkTo(at).State, nil
}

// Variable returns the statement that last wrote a variable, a field or an item, and the chain that led to it.
func (q Question) Variable(ctx context.Context, text string, value inspect.Value) ([]model.Step, error) {
	if !value.InMemory() {
		return nil, errors.New("only a variable, a field or an item has a last write")
	}
	w, err := q.LastWrite(ctx, value)
	switch {
	case w == nil || !w.Inside && !w.Settled():
		return cleanSteps(q.tooOld(text+" was last written"), err)
	case !w.Inside:
		return cleanSteps([]model.Step{{Text: fmt.Sprintf("%s was changed by %s after reaction %d", text, q.outsideWriters(), w.Reaction.Number), Moment: model.Moment(w.At)}}, nil)
	}
	return cleanSteps(q.explain(w, fmt.Sprintf("writes %s, which is now %s", text, q.m.Format(value))), nil)
}

// outsideWriters names what can write a variable between reactions. The history does not tell them apart.
func (q Question) outsideWriters() string {
	var writers []string
	for _, f := range q.m.Funcs {
		if name := describe.Unrecorded(f.Name); name != "" && !slices.Contains(writers, name) {
			writers = append(writers, name)
		}
	}
	return strings.Join(append(writers, "`set`"), " or ")
}
