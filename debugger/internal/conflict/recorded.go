package conflict

import (
	"cmp"
	"context"
	"slices"

	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/record"
)

// These bound the work on one reaction.
const (
	maxStints    = 20_000
	maxAccesses  = 500_000
	maxConflicts = 100
	keptPerPlace = 32 // accesses that later ones are compared with
	cellSize     = 8  // accesses to memory are filed by cells of this many bytes
	maxCells     = 64
)

// An Access is something that a statement did.
type Access struct {
	What   string // "writes v"
	Site   int
	Moment int64

	touch      *touch
	stint      int
	start, end uint64
}

// A Clash is two accesses of one reaction, in the order in which they ran, of which neither led to the other.
type Clash [2]Access

// A place is where accesses are filed.
type place struct {
	kind automaton.TouchKind
	at   uint64
	name string
}

type scan struct {
	*touches
	order   *ordering
	filed   map[place][]Access
	count   int
	clashes []Clash
}

// Recorded returns the clashes in a reaction, one for each pair of statements. Partial says that
// the reaction is too long, or not whole, for all of it to be looked at.
func (p *Program) Recorded(ctx context.Context, log *history.Log, reaction int) (clashes []Clash, partial bool, err error) {
	if _, err := p.checked(); err != nil {
		return nil, false, err
	}
	s := &scan{touches: p.touches(), order: newOrdering(p.info), filed: map[place][]Access{}}
	w := log.WalkToReaction(reaction)
	if w.Reaction.Number != reaction {
		return nil, true, nil
	}
	partial = w.At != w.Reaction.At
	for w.Inside && w.Reaction.Number == reaction && w.Next() {
		if s.count > maxAccesses || len(s.order.stints) > maxStints || len(s.clashes) >= maxConflicts {
			return s.clashes, true, nil
		}
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		s.order.see(w)
		if onWake, ok := p.runs(w); ok {
			s.statement(w, onWake)
		}
	}
	return s.clashes, partial || w.Lost || w.Inside && !w.Over(), nil
}

// runs reports whether the last record of w starts a statement, or ends its wait.
func (p *Program) runs(w *history.Walker) (onWake, ok bool) {
	r := w.Record()
	if r.Kind == record.Wake {
		g := &p.info.Gates[r.ID]
		return true, inspect.Waits(g) && g.Kind != debuginfo.QueuedGate
	}
	return false, r.Kind == record.Statement
}

func (s *scan) statement(w *history.Walker, onWake bool) {
	for i := range s.bySite[w.Site] {
		t := &s.bySite[w.Site][i]
		if t.OnWake != onWake {
			continue
		}
		s.count++
		a := Access{Site: w.Site, Moment: w.At, touch: t, stint: s.order.top().current, end: 1}
		for _, at := range locate(inspect.Of(w.State), &a) {
			s.compare(a, at)
		}
	}
}

// locate finds out what a really touches, now that the state is known.
func locate(m inspect.Machine, a *Access) []place {
	t := a.touch
	if t.Kind == automaton.Outside {
		return []place{{kind: t.Kind}}
	}
	if t.place == nil {
		owner := m.State.Instance
		if t.global {
			owner = m.Base
		}
		return []place{{t.Kind, owner, cmp.Or(t.event, t.Name)}}
	}
	v, ok := evaluate(m, t)
	if !ok {
		return nil
	}
	if t.Kind == automaton.Event {
		return []place{{t.Kind, v.Addr, t.event}}
	}
	a.start, a.end = v.Addr, v.Addr+m.Size(v)
	var cells []place
	for at := a.start / cellSize; at*cellSize < a.end && len(cells) < maxCells; at++ {
		cells = append(cells, place{kind: t.Kind, at: at})
	}
	return cells
}

// evaluate finds the place of t by the names in scope alone. A variable that is only being declared
// is not among them, and no other trail can know of it yet.
func evaluate(m inspect.Machine, t *touch) (inspect.Value, bool) {
	scope, known := m.Here(), true
	if t.global {
		scope = inspect.Scope{Instance: m.Base, Site: none}
	}
	expression.Names(t.place, func(name string) {
		_, found := m.Find(scope, name)
		known = known && found
	})
	if !known {
		return inspect.Value{}, false
	}
	v, err := m.In(scope).Eval(t.place)
	v = m.Plain(v)
	return v, err == nil && v.InMemory()
}

func (s *scan) compare(a Access, at place) {
	filed := s.filed[at]
	for _, b := range filed {
		overlap := a.start < b.end && b.start < a.end
		if overlap && (a.touch.Changes || b.touch.Changes) && s.order.concurrent(b.stint, a.stint) && !s.safe(a.touch.Name, b.touch.Name) {
			s.add(Clash{b, a})
		}
	}
	if slices.ContainsFunc(filed, func(b Access) bool { return b.touch == a.touch && b.stint == a.stint && b.start == a.start }) {
		return
	}
	if len(filed) == keptPerPlace {
		// The oldest half stays, so that a crowd of organisms does not hide the trail that ran before them.
		filed = slices.Delete(filed, keptPerPlace/2, keptPerPlace/2+1)
	}
	s.filed[at] = append(filed, a)
}

func (s *scan) add(c Clash) {
	for i := range c {
		c[i].What = c[i].touch.Verb + " " + c[i].touch.Name
	}
	i := slices.IndexFunc(s.clashes, func(old Clash) bool {
		return old[0].Site == c[0].Site && old[1].Site == c[1].Site || old[0].Site == c[1].Site && old[1].Site == c[0].Site
	})
	switch {
	case i < 0:
		s.clashes = append(s.clashes, c)
	case c[0].touch.Changes && c[1].touch.Changes && s.clashes[i][0].Moment == c[0].Moment && s.clashes[i][1].Moment == c[1].Moment:
		s.clashes[i] = c // the plainest way to put it
	}
}
