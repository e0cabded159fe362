package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/run"
	"github.com/ceutui/ceutui/debugger/internal/runs"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/phrase"
)

// witness starts a new run, replays the way to a conflict, and stops on the first of its statements.
func (p replayer) witness(number int) error {
	old, build := p.run(), p.run().Build
	ctx, end := p.work()
	defer end()
	analysis, err := build.Analysis.Analysis(ctx)
	if err != nil {
		return err
	}
	count := len(analysis.Findings)
	if count == 0 {
		p.report(op.NoConflict{Partial: analysis.Partial})
		return nil
	}
	if number = cmp.Or(number, build.LastWitness%count+1); number < 1 || number > count {
		return fmt.Errorf("there is no conflict %d: the analysis found %s", number, phrase.Count(count, "conflict"))
	}
	f := analysis.Findings[number-1]
	if err := p.start(ctx, build, model.Witnessed, 0); err != nil {
		return err
	}
	build.LastWitness = number
	first, err := p.giveWitness(ctx, f.Witness)
	p.run().Pending, p.movedFrom = nil, nil
	if p.rebind(old); errors.Is(err, errCancelled) {
		return context.Canceled
	} else if err != nil {
		return err
	}
	outcome := op.Witnessed{Number: number, Of: count, Way: f.Witness, Faulted: p.run().Head().Faulted}
	outcome.Conflict, outcome.Reached = arrive(p.run(), first, f)
	p.outcomes = slices.Insert(p.outcomes, 0, op.Outcome(outcome))
	p.report(p.stopped())
	return nil
}

// giveWitness runs a new program through w. It returns the first reaction that the last step may have caused.
func (p replayer) giveWitness(ctx context.Context, w automaton.Witness) (first int, err error) {
	n := p.run()
	give := func(steps []automaton.Step) error {
		for _, step := range steps {
			n.Pending = append(n.Pending, witnessEntry(step))
		}
		return p.rush(ctx, p.newMove(run.InputsOnly))
	}
	last := max(len(w.Steps)-1, 0)
	if err = give(w.Steps[:last]); err == nil && len(w.Steps) > 0 {
		first = n.Head().Reaction.Number + 1
		err = give(w.Steps[last:])
	}
	return first, err
}

func witnessEntry(step automaton.Step) journal.Entry {
	switch {
	case step.Input != "":
		return journal.Entry{Kind: journal.Emit, Text: strings.TrimSpace(step.Input + " " + step.Values)}
	case step.Micros > 0:
		return journal.Entry{Kind: journal.Wait, Time: uint64(step.Micros), Count: 1}
	case step.NextTimer:
		return journal.Entry{Kind: journal.Jump, Count: 1}
	}
	return journal.Entry{Kind: journal.Slices, Count: scriptSlices}
}

// arrive moves the cursor to f, if it happened in a reaction from first on.
func arrive(n *runs.Node, first int, f automaton.Finding) (model.Conflict, bool) {
	at, ok := n.Build.Analysis.Arrival(&n.History.Log, first, f)
	if !ok {
		return model.Conflict{}, false
	}
	n.Cursor.MoveTo(at)
	reached := model.Conflict{Message: describe.Clean(f.Message)}
	for i, side := range f.Sides {
		if side.Skipped {
			side.What += ", if it goes first"
		}
		place := describe.Place(n.Build.Source.Info, n.Build.Analysis.Pos(side.Statement))
		reached.Sides[i] = model.Step{Text: describe.Clean(side.What), Place: place, Moment: history.None}
	}
	reached.Sides[0].Moment = model.Moment(at)
	n.Witnessed = &view.Witnessed{Reaction: n.Cursor.State().Reaction.Number, Conflict: reached}
	return reached, true
}
