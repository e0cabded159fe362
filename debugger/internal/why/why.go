// Package why searches a history for causes: what woke a trail, wrote a variable or aborted an await.
package why

import (
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// A Question is asked at one state of a history. Its methods search the history, and may take a while.
type Question struct {
	log *history.Log
	m   inspect.Machine
}

// At returns the question at a state.
func At(log *history.Log, s *history.State) Question { return Question{log, inspect.Of(s)} }

func (q Question) place(site int) model.Place { return describe.Site(q.m.Program, site) }

func cleanSteps(steps []model.Step, err error) ([]model.Step, error) {
	for i := range steps {
		steps[i].Text, steps[i].Moment = describe.Clean(steps[i].Text), max(steps[i].Moment, 0)
	}
	return steps, model.Printable(err)
}

func (q Question) tooOld(what string) []model.Step {
	return []model.Step{{Text: what + " before the history starts", Moment: model.Moment(q.log.First().At)}}
}

// Graph explains a node of a dataflow program, or with no name its last change. It returns nil if there is no such node.
func (q Question) Graph(name string) (steps []model.Step) {
	for i, cause := range q.m.State.Graph().Why(name) {
		steps = append(steps, model.Step{Depth: min(i, 1), Text: describe.Clean(cause.Text), Place: q.place(cause.Site), Moment: model.Moment(q.m.State.At)})
	}
	return steps
}
