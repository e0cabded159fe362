package rules

// Slots: where it matters when the room of an organism comes free, which differs between dialects.
//
// It matters for a spawn into a bounded pool that can run in the same reaction as the end of an organism
// of its class. The pass compares the events that each of the two may have waited for last.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/cfg"
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// anyTime stands for every timer, since any two may expire together.
var anyTime = &types.Symbol{}

func findSlotReuse(p *program, graph *cfg.Graph) {
	endsOn := map[*types.Class]map[*types.Symbol]bool{}
	exits := map[*types.Class]*cfg.Node{}
	for _, n := range graph.Nodes {
		if class, ok := n.Stmt.(*core.Class); ok && n.Kind == cfg.Exit {
			exits[class.Class] = n
		}
	}
	for _, n := range graph.Nodes {
		spawn, ok := n.Stmt.(*core.Spawn)
		if !ok || n.Kind != cfg.Begin || exits[spawn.Class] == nil || p.TypeOf(spawn.Pool).Len == nil {
			continue
		}
		if endsOn[spawn.Class] == nil {
			endsOn[spawn.Class] = p.lastAwaited(exits[spawn.Class])
		}
		if len(endsOn[spawn.Class]) == 0 {
			continue
		}
		for event := range p.lastAwaited(n) {
			if endsOn[spawn.Class][event] {
				p.Differs(report.Difference{
					At: spawn.At, Feature: dialect.LateSlots, Construct: "this `spawn`",
					With: "cannot", Without: "can take the room of an organism that ends in the same reaction",
				})
				return
			}
		}
	}
}

// maxSought bounds each search, so that many spawns in one long reaction cost no more than their number.
const maxSought = 1000

// lastAwaited is the events that a path to n may have waited for last.
func (p *program) lastAwaited(n *cfg.Node) map[*types.Symbol]bool {
	events, seen := map[*types.Symbol]bool{}, map[*cfg.Node]bool{}
	for work := slices.Clone(n.Preds); len(work) > 0 && len(seen) < maxSought; work = work[1:] {
		at := work[0]
		await, isAwait := at.Stmt.(*core.Await)
		switch {
		case seen[at]:
		case !isAwait || at.Kind != cfg.Resume:
			work = append(work, at.Preds...)
		case p.SymbolOf(await.Event) != nil:
			events[p.SymbolOf(await.Event)] = true
		default:
			if _, isTime := await.Event.(*syntax.Duration); isTime {
				events[anyTime] = true
			}
		}
		seen[at] = true
	}
	return events
}
