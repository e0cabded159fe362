package why

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// Variable returns the statement that last wrote a variable, a field or an item, and the chain that led to it.
func (q Question) Variable(ctx context.Context, text string, value inspect.Value) ([]model.Step, error) {
	if !value.InMemory() {
		return nil, errors.New("only a variable, a field or an item has a last write")
	}
	w, err := q.LastWrite(ctx, value)
	switch {
	case w == nil || !w.State.Inside && !w.State.Settled():
		return cleanSteps(append(q.tooOld(text+" was last written"), q.holderOf(text, value)...), err)
	case !w.State.Inside:
		text = fmt.Sprintf("%s was changed by %s after reaction %d", text, q.outsideWriters(), w.State.Reaction.Number)
		return cleanSteps([]model.Step{{Text: text, Moment: model.Moment(w.State.At)}}, nil)
	}
	deed := model.Step{Depth: 1, Place: w.Place, Moment: w.Moment}
	switch now := q.m.Format(value); w.by {
	case declaration:
		deed.Text = fmt.Sprintf("the declaration starts %s as %s, and nothing has written it since", text, now)
	case loop:
		deed.Text = fmt.Sprintf("the loop sets %s, which is now %s", text, now)
	default:
		deed.Text = fmt.Sprintf("writes %s, which is now %s", text, now)
	}
	return cleanSteps(append(append(q.chain(w.State), deed), q.holderOf(text, value)...), nil)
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
