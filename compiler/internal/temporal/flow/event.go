package flow

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (b *builder) await(s *core.Await) {
	top := b.add(Step)
	if b.info.TypeOf(s.Event).MayNameInstance() && b.organism(s.Event) == nil {
		b.optional(func() { b.gate(s.Event, true) }) // it may name nothing
		b.writeAll(s.Into)
		return
	}
	b.gate(s.Event, s.Eager || b.Rules.Queued)
	b.writeAll(s.Into)
	if s.Until == nil || b.tail == nil {
		return
	}
	b.read(s.Until)
	done := b.add(Choose)
	b.otherwise(done)
	b.again(top, false)
	b.tail = done
}

// gate awaits event.
func (b *builder) gate(event syntax.Expr, eager bool) {
	var g Node
	switch sym := b.info.EventNamed(event); {
	case event == nil:
		g.Label = "FOREVER"
	case isShift(event): // any moment that a pause/if may choose
		g = Node{Wait: Timer, Micros: 1, Varies: true, Label: syntax.Describe(event)}
		if b.paused == 0 {
			g.Wait = Forever
		}
	case isDuration(event):
		g = b.timer(event.(*syntax.Duration))
	case sym != nil && sym.Kind == types.EventSym && sym.Dir == syntax.Input:
		g = Node{Wait: Input, Input: b.input(sym), Label: sym.Name}
	case sym != nil && sym.Kind == types.EventSym:
		eager = eager || b.Rules.Marked
		g = Node{Wait: Internal, Event: b.place(event), Label: spell(event), Eager: eager}
		if eager {
			b.touch(b.access(g.Event, Listen, g.Label, event))
		}
	default:
		g = Node{Wait: Internal, Event: b.lifeEvent(event, endEvent), Label: spell(event), Eager: true}
		if org := b.organism(event); org != nil {
			g.Ends = org.region
		}
	}
	b.open(g)
}

// open adds a gate like g.
func (b *builder) open(g Node) *Node {
	n := b.add(Await)
	g.ID, g.Op, g.Pos, g.Region, g.Pausable = n.ID, Await, n.Pos, n.Region, b.paused > 0 && !g.Life
	g.Varies = g.Varies || g.Pausable && g.Wait == Timer
	*n, b.awaited = g, b.pos
	if g.Wait == Forever {
		b.tail = nil
	}
	return n
}

func isShift(e syntax.Expr) bool {
	_, ok := e.(*syntax.PauseEvent)
	return ok
}

func isDuration(e syntax.Expr) bool {
	_, ok := e.(*syntax.Duration)
	return ok
}

func (b *builder) timer(d *syntax.Duration) Node {
	g := Node{Wait: Timer, Micros: max(d.Micros, 1), Label: spell(d)}
	if d.Count != nil {
		b.read(d.Count)
		count, known := b.constant(d.Count)
		if g.Varies = !known || count <= 0 || count > maxMicros/g.Micros; !g.Varies {
			g.Micros *= count
		}
	}
	return g
}

// maxMicros keeps sums of durations far from overflow.
const maxMicros = 1 << 44

func (b *builder) input(sym *types.Symbol) *InputEvent {
	if b.inputs[sym.Name] == nil {
		var values []string
		for _, t := range sym.Params {
			values = append(values, sample(t))
		}
		b.inputs[sym.Name] = &InputEvent{sym.Name, strings.Join(values, ", ")}
	}
	if b.isStart(sym.Name) {
		b.Start = sym.Name
	}
	return b.inputs[sym.Name]
}

func (b *builder) isStart(name string) bool {
	if b.dialect.Has(dialect.StartEvent) {
		return name == "Start"
	}
	return name == "OS_START" && !b.dialect.Has(dialect.Modern)
}

// sample is some value of type t, as a script spells it.
func sample(t *types.Type) string {
	switch {
	case t.Kind == types.Bool:
		return "false"
	case t.Kind == types.Pointer && t.Elem.Name == "char":
		return `""`
	case t.Kind == types.Pointer:
		return "null"
	}
	return "0"
}

func (b *builder) emit(s *core.Emit) {
	sym := b.info.EventNamed(s.Event)
	switch {
	case sym != nil && sym.Body != nil:
		b.readAll(s.Args)
		b.inline(sym.Body, b.main)
	case sym != nil && sym.Dir == syntax.Output:
		b.callC(sym.Name, s.Event, s.Args, false)
	case sym != nil && sym.Kind == types.FuncSym:
		b.readAll(s.Args)
		b.inline(sym, b.main)
	case sym == nil || sym.Dir == syntax.Input:
		b.readAll(s.Args)
		b.Driven = true
		b.emitsBoot = b.emitsBoot || b.dialect.Has(dialect.StartEvent) && sym != nil && b.isStart(sym.Name)
	default:
		b.readAll(s.Args)
		event, name := b.place(s.Event), spell(s.Event)
		b.touch(b.access(event, Send, name, s.Event))
		if b.dialect.Has(dialect.ValuedEvents) && len(s.Args) > 0 {
			b.touch(b.access(event, Write, name, s.Event))
		}
		b.signal(event)
	}
}

func (b *builder) signal(event Place) { b.add(Emit).Event = event }
