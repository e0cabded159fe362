package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// An event that an alias may name, or that is a field of data, is a byte of memory, and is known by its address.

func (l *lowerer) findAddressedEvents(body *core.Block) {
	if !l.dialect.Has(dialect.NestedCodes) {
		return
	}
	for _, data := range l.info.Data {
		for _, field := range data.Fields {
			l.addressed[field] = true
		}
	}
	core.Inspect(body, func(n syntax.Node) bool {
		if named := l.info.SymbolOf(syntax.OperandOf(n, syntax.AliasOf)); named != nil {
			l.addressed[named] = true
		}
		return true
	})
}

func (l *lowerer) hasAddress(event *types.Symbol) bool {
	return event.Type != nil && event.Type.Named().Kind == types.Event && (event.Type.IsReference() || l.addressed[event])
}

func (l *lowerer) shareWalk(e *ir.Event) {
	e.Owned, e.Via = true, l.walked[e.Args]
	if e.Via == nil {
		l.walked[e.Args] = e
	}
}

func (l *lowerer) declareAddressed(event *types.Symbol) {
	if v := l.declare(event); event.Type.Kind == types.Option {
		l.open(v)
	}
}

// A freshAwait wakes for any emit that starts after it. Memory is the part that lasts for the wait.
type freshAwait struct {
	gate   *ir.Gate
	memory *ir.Memory
}

func (l *lowerer) noteFresh(gate *ir.Gate) {
	if l.dialect.Has(dialect.FreshAwaits) && gate.Event.Dir == debuginfo.Internal {
		gate.Eager, l.fresh = true, append(l.fresh, freshAwait{gate, l.memory})
	}
}

// settleDepths gives a depth to the awaits that an emit must mark before it wakes any.
// It need not where its walk looks at a single slot.
func (l *lowerer) settleDepths() {
	byEvent := map[*ir.Event][]*ir.Gate{}
	for _, await := range l.fresh {
		e := await.gate.Event.Walked()
		byEvent[e] = append(byEvent[e], await.gate)
	}
	pauses := slices.ContainsFunc(l.program.Units, func(u *ir.Unit) bool {
		return slices.ContainsFunc(u.Gates, func(gate *ir.Gate) bool { return gate.Kind == debuginfo.PauseGate })
	})
	alone := map[*ir.Event]bool{}
	for e, gates := range byEvent {
		alone[e] = !slices.ContainsFunc(gates, func(gate *ir.Gate) bool {
			inOneInstance := gate.Unit.ID == 0 || e.Owned && gate.Owner == nil && !pauses
			return !inOneInstance || gate.Unit != gates[0].Unit || gate.Slot != gates[0].Slot
		})
	}
	for _, await := range l.fresh {
		if gate := await.gate; !alone[gate.Event.Walked()] {
			c := context{unit: gate.Unit, memory: await.memory, site: gate.Site}
			l.elsewhere(c, func() { gate.Depth = l.hidden("depth", runtimeType("ceu_depth")) })
		}
	}
}
